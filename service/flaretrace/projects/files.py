"""A project's files, as they come in. Each belongs to the devices whose readings it holds."""

from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NotRequired

from sqlalchemy import delete, literal, tuple_
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.cores import helpers
from flaretrace.engine.intake.figures import refuse
from flaretrace.errors import Fault, NotFoundError, RequestError, quote
from flaretrace.ingest.ids import dataset_id, sha256_of
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.questions import FileQuestion, Remark
from flaretrace.projects.days import DaySpan, meeting
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.matching import Trial, matched
from flaretrace.projects.record import TRIES, Addition, append, changing, current, next_number, take_out
from flaretrace.projects.remarks import on_days
from flaretrace.projects.waiting import stop_waiting
from flaretrace.store.datasets import compressed, plain_name
from flaretrace.store.device_records import FILES, RecordChangedError
from flaretrace.store.months import pieces_of
from flaretrace.store.packing import pack
from flaretrace.store.paging import Paging, cursor_at, place_of
from flaretrace.store.tables import DatasetUse, DeviceRecord, ProjectFile, now
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented


@documented
class FileRecord(TypedDict):
    device: str
    dataset: str
    name: str | None
    first_day: date
    last_day: date
    added_at: str
    corrects: NotRequired[str]
    """Why its readings replace those that came before it."""


@documented
class FileList(TypedDict):
    items: list[FileRecord]
    next_cursor: NotRequired[str | None]
    """There only if `limit` or `cursor` is given."""


@documented
class AddedFile(FileRecord):
    questions: list[FileQuestion]
    """Answer them once for this form of file, at its `reading`, or for all of the device's files in its `readings`."""
    remarks: list[Remark]


@documented
class AddedFiles(TypedDict):
    items: list[AddedFile]
    """One for each device that reads the file."""


@dataclass
class Upload:
    data: bytes
    name: str | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    sha256: str = ""

    def __post_init__(self) -> None:
        self.sha256, self.name = self.sha256 or sha256_of(self.data), plain_name(self.name)
        self.dataset = dataset_id(self.sha256, self.options)


def _record(file: Any) -> FileRecord:
    record = FileRecord(
        device=file.device,
        dataset=file.dataset,
        name=file.name,
        first_day=file.first_day,
        last_day=file.last_day,
        added_at=file.created_at,
    )
    if file.corrects:
        record["corrects"] = file.corrects
    return record


def _files(project: str, *where: Any) -> Any:
    columns = [column for column in ProjectFile.__table__.c if column.name not in ("plans", "facts")]  # type: ignore[attr-defined]
    query = select(*columns).where(ProjectFile.project == project, col(ProjectFile.kind).in_(FILES), *where)
    return query.order_by(ProjectFile.first_day, ProjectFile.device, ProjectFile.number)


def list_files(workspace: Workspace, project: str, paging: Paging | None = None) -> FileList:
    """In order of their first day."""
    query = _files(current(workspace, project)[0].id)
    if paging and paging.cursor:
        day, device, number = place_of(paging.cursor, tuple[date, str, int])
        key = tuple_(col(ProjectFile.first_day), col(ProjectFile.device), col(ProjectFile.number))
        query = query.where(key > tuple_(*map(literal, (day, device, number))))
    with workspace.database.session() as session:
        rows = session.connection().execute(query.limit(paging and paging.limit + 1)).all()
    if paging is None:
        return FileList(items=list(map(_record, rows)))
    last = rows[paging.limit - 1] if len(rows) > paging.limit else None
    cursor = cursor_at(last.first_day, last.device, last.number) if last else None
    return FileList(items=list(map(_record, rows[: paging.limit])), next_cursor=cursor)


def add_file(
    workspace: Workspace, project: str, upload: Upload, device: str | None = None, corrects: str | None = None
) -> tuple[AddedFiles, bool]:
    """What was added, and whether any of it is new. A readable file that the project refuses is still stored."""
    chunks = helpers.submit(compressed, upload.data)
    for _ in range(TRIES):
        record, records = current(workspace, project)
        try:
            file = workspace.file(upload.sha256, upload.data, upload.name)
            trials = matched(workspace, record, records, file, upload.dataset, upload.name, device)
            rows = [_row(record, trial, upload, corrects) for trial in trials]
        except RequestError:
            workspace.upload(upload.data, upload.options, upload.name, sha256=upload.sha256)
            raise
        with suppress(RecordChangedError):
            return _attach(workspace, record, upload, chunks, dict(zip(trials, rows, strict=True)))
    raise RecordChangedError


def _row(project: ProjectRecord, trial: Trial, upload: Upload, corrects: str | None) -> ProjectFile:
    if trial.described is None:
        faults = [Fault(f"/query/{q['option']}", q["code"], q["message"]) for q in trial.questions]
        raise RequestError(*faults or [Fault("", "unreadable", "The file has no readings with times.")])
    own: dict[str, Any] = {
        "sha256": upload.sha256,
        "dataset": upload.dataset,
        "name": upload.name,
        "corrects": corrects,
    }
    file = ProjectFile(project=project.id, device=trial.device.id, created_at=now(), **own, **trial.described)
    if file.last_day < project.crediting_period.start or project.crediting_period.end < file.first_day:
        message = (
            f"The file has {file.first_day} to {file.last_day}, which is outside the crediting period. Check its dates."
        )
        raise refuse("", "outside_crediting_period", message)
    if corrects and file.kind == "months":
        raise refuse(
            "/query/corrects", "invalid_value", "A table of months is corrected by removing it, and adding the new one."
        )
    return file


def _attach(
    workspace: Workspace,
    project: ProjectRecord,
    upload: Upload,
    chunks: Future[list[bytes]],
    files: dict[Trial, ProjectFile],
) -> tuple[AddedFiles, bool]:
    datasets, sha256, items = workspace.datasets, upload.sha256, list[Any]()
    whole, name = sha256 in datasets and datasets.is_whole(sha256), upload.name or datasets.name_of(sha256)
    with changing(workspace, project) as session:
        datasets.add_in(session, sha256, upload.data, upload.name, chunks.result(), whole)
        number, additions, is_new = next_number(session, project.id), [], False
        for trial, file in files.items():
            file.number, file.name, file.created_at = number, name, now()
            known = session.get(ProjectFile, (project.id, file.device, sha256))
            if known and file.corrects in (None, known.corrects):
                file = _came_before(session, known, file)
            else:
                if known:
                    take_out(session, known)
                    session.flush()
                additions.append(Addition(trial.device, file, pieces_of(trial.opened.rows.of_source(number))))
            is_new |= known is None
            remarks = [*on_days(session, project, trial.device, file), *_overlap(session, file), *trial.remarks]
            items.append({**_record(file), "questions": trial.questions, "remarks": remarks})
        stop_waiting(session, workspace, project.id, sha256)
        if additions:
            append(session, workspace, project, additions)
    return AddedFiles(items=items), is_new


def _came_before(session: Session, known: ProjectFile, file: ProjectFile) -> ProjectFile:
    """It keeps its place, so that sending it again undoes no correction. With other options it is read again."""
    known.name = file.name
    if known.dataset != file.dataset:
        known.dataset, known.plans, known.first_day, known.last_day = (
            file.dataset,
            pack([]),
            file.first_day,
            file.last_day,
        )
        session.get_one(DeviceRecord, (known.project, known.device)).read_as = "{}"
    return known


def _overlap(session: Session, file: ProjectFile) -> Iterator[Remark]:
    shared = meeting(file.project, file.device, DaySpan(file.first_day, file.last_day))
    query = _files(file.project, ProjectFile.sha256 != file.sha256, *shared)
    for other in session.connection().execute(query) if not file.corrects else ():
        first, last = max(file.first_day, other.first_day), min(file.last_day, other.last_day)
        if first < last or any((first, last) == (one.first_day, one.last_day) for one in (file, other)):
            name = quote(other.name or other.dataset[:12])
            fix = "remove that one" + (", or add this again with a reason in corrects" if file.kind != "months" else "")
            message = (
                f"{name}, added at {other.created_at[:16]} UTC, also has {first} to {last}. If this corrects it, {fix}."
            )
            yield Remark(code="days_overlap", severity="warning", message=message)
            return


def remove_file(workspace: Workspace, project: str, dataset: str, device: str | None = None) -> None:
    """A file or a batch, from that device or from all. Stored calculations keep it."""
    record = current(workspace, project)[0]
    with changing(workspace, record) as session:
        rows = (
            [session.get(ProjectFile, (record.id, one.id, dataset[:64])) for one in record.devices]
            if dataset[:64].isalnum()
            else []
        )
        held, was_waiting = [row for row in rows if row], stop_waiting(session, workspace, record.id, dataset[:64])
        if not (chosen := [row for row in held if device in (None, row.device)]) and not was_waiting:
            raise NotFoundError(Fault("", "unknown_dataset", f"The project has no file {quote(dataset)}."))
        for row in chosen:
            take_out(session, row)
        if len(chosen) == len(held):
            use = col(DatasetUse.tenant) == workspace.tenant, col(DatasetUse.sha256) == dataset[:64]
            session.connection().execute(delete(DatasetUse).where(*use, col(DatasetUse.used_by) == record.id))
