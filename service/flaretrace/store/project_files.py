"""A project's files, as they come in. Each belongs to the devices whose readings it holds."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from sqlalchemy import delete
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.errors import Fault, NotFoundError, quote
from flaretrace.readings.ids import split_id, unknown_dataset
from flaretrace.store.packing import pack, unpack
from flaretrace.store.projects import ProjectRecord, get_project, lock_project
from flaretrace.store.tables import Dataset, DatasetUse, ProjectFile
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented

_BESIDE = timedelta(days=1)
"""A running total needs the row after the period's last, and a file may be on another clock than the site."""


@documented
class FileRecord(TypedDict):
    device: str
    dataset: str
    name: str | None
    first_day: date
    last_day: date
    added_at: str


class FileList(TypedDict):
    items: list[FileRecord]


def files_in(session: Session, workspace: Workspace, project: str) -> list[FileRecord]:
    """In order of their first day."""
    query = select(ProjectFile).where(ProjectFile.project == project)
    rows = session.exec(
        query.order_by(col(ProjectFile.first_day), col(ProjectFile.device), col(ProjectFile.created_at))
    )
    return [
        FileRecord(
            device=f.device,
            dataset=f.dataset,
            name=f.name,
            first_day=f.first_day,
            last_day=f.last_day,
            added_at=f.created_at,
        )
        for f in rows
    ]


def list_files(workspace: Workspace, project: str) -> list[FileRecord]:
    get_project(workspace, project)
    with workspace.database.session() as session:
        return files_in(session, workspace, project)


def for_period(files: Sequence[FileRecord], start: date, end: date) -> dict[str, list[str]]:
    """The datasets of each device that has a file within these days, in the order in which they came."""
    files = sorted(files, key=lambda file: file["added_at"])
    having = {file["device"] for file in files if file["first_day"] <= end and start <= file["last_day"]}
    near = [file for file in files if file["first_day"] <= end + _BESIDE and start - _BESIDE <= file["last_day"]]
    return {device: [file["dataset"] for file in near if file["device"] == device] for device in sorted(having)}


def latest_file_plans(session: Session, project: str, device: str) -> list[dict[str, Any]]:
    own = select(ProjectFile.plans).where(ProjectFile.project == project, ProjectFile.device == device)
    packed = session.exec(own.order_by(col(ProjectFile.created_at).desc()).limit(1)).first()
    return list(unpack(packed)) if packed else []


class EditedError(Exception):
    """The project has been edited since it was read."""


def attach(workspace: Workspace, record: ProjectRecord, files: Sequence[tuple[FileRecord, Any]]) -> bool:
    """Each with its plans, as they were read under this revision of the project. True if any was new."""
    new, project = False, record.id
    with workspace.database.session() as session:
        if lock_project(session, workspace.tenant, project).revision != record.revision:
            raise EditedError
        for file, plans in files:
            sha256 = split_id(file["dataset"])[0]
            held = select(Dataset.size).where(Dataset.tenant == workspace.tenant, Dataset.sha256 == sha256)
            if session.exec(held.with_for_update(read=True)).first() is None:
                raise unknown_dataset(file["dataset"])
            known = session.get(ProjectFile, (project, file["device"], sha256))
            days = {"first_day": file["first_day"], "last_day": file["last_day"], "name": file["name"]}
            own: dict[str, Any] = {
                "dataset": file["dataset"],
                "plans": pack(plans),
                "created_at": file["added_at"],
                **days,
            }
            session.merge(ProjectFile(project=project, device=file["device"], sha256=sha256, **own))
            workspace.database.insert_new(session, DatasetUse(tenant=workspace.tenant, sha256=sha256, used_by=project))
            new |= known is None
    return new


def detach(workspace: Workspace, project: str, dataset: str, device: str | None = None) -> None:
    """From that device, or from all. Stored calculations keep the file."""
    with workspace.database.session() as session:
        lock_project(session, workspace.tenant, project)
        rows = [
            row
            for row in session.exec(select(ProjectFile).where(ProjectFile.project == project))
            if row.sha256 == dataset[:64]
        ]
        if not (chosen := [row for row in rows if device in (None, row.device)]):
            raise NotFoundError(Fault("", "unknown_dataset", f"The project has no file {quote(dataset)}."))
        for row in chosen:
            session.delete(row)
        if len(chosen) == len(rows):
            use = col(DatasetUse.used_by) == project, col(DatasetUse.sha256) == dataset[:64]
            session.connection().execute(delete(DatasetUse).where(*use))
