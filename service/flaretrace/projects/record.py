"""Keep each device's record in step with its files, its batches and the project's answers about them."""

import json
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from importlib.metadata import version
from typing import Any

from sqlalchemy import func, update
from sqlmodel import Session, col, select

from flaretrace import work
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import Fault, RequestError
from flaretrace.ingest.account import days_of_months
from flaretrace.ingest.batches import read_batches
from flaretrace.ingest.ids import split_id
from flaretrace.ingest.opening import File, Opened, Reader, open_file
from flaretrace.ingest.options import FileOptions, ReadOptions
from flaretrace.projects.definitions import ProjectRecord, get_project, lock_project
from flaretrace.projects.requests import ProjectDevice
from flaretrace.readings.arrays import DAY
from flaretrace.readings.frame import STEP, extent
from flaretrace.readings.record import ALWAYS, Span
from flaretrace.readings.sources import Source
from flaretrace.store.device_records import FILES, RecordChangedError, mark_stale, packed_facts
from flaretrace.store.months import Months, Piece, SpoiltPieceError, folded, packed_only, pieces_of
from flaretrace.store.packing import pack, unpack
from flaretrace.store.tables import DatasetUse, DeviceRecord, ProjectFile
from flaretrace.store.watches import touch
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.version import __version__

Form = dict[str, Any]
"""A plan without its tables."""
Records = dict[str, DeviceRecord]

_ZONES = version("tzdata")
_MOST_FORMS = 20
_AT_ONCE = 1000
TRIES = 25


def read_as(workspace: Workspace, project: ProjectRecord, device: ProjectDevice) -> str:
    options = device.readings.model_dump(mode="json", exclude_unset=True) if device.readings else {}
    means = {
        "lexicon": workspace.reader(ref=project.methodology).lexicon.digest,
        "release": __version__,
        "zones": _ZONES,
    }
    return json.dumps({"type": device.type, "zone": project.timezone, "options": options, **means}, sort_keys=True)


def reader_of(workspace: Workspace, project: ProjectRecord, device: ProjectDevice) -> Reader:
    reader = workspace.reader(project.timezone, device.type, project.methodology)
    return replace(reader, has_other_files=True, device=device.id)


def options_for(dataset: str, device: ProjectDevice, forms: Sequence[Form]) -> dict[str, Any]:
    """The plans that were confirmed come last, and so are tried first."""
    stated = split_id(dataset)[1].model_dump(exclude_none=True)
    stated |= device.readings.model_dump(exclude_unset=True) if device.readings else {}
    return stated | {"plans": [*forms, *stated.get("plans", ())]}


def read_file(file: File, dataset: str, device: ProjectDevice, forms: Sequence[Form], reader: Reader) -> Opened:
    return open_file(file, ReadOptions.model_validate(options_for(dataset, device, forms)), reader)


def described(opened: Opened, zone: str) -> dict[str, Any] | None:
    """The columns of a project's file that follow from its reading. None if it has nothing to count."""
    source, rows = opened.source, opened.rows.readings
    found = {
        "kind": "months" if opened.months else "file",
        "first_second": source.first,
        "last_second": source.last,
        "plans": pack(opened.plans),
        "facts": packed_facts(source) if rows.height else None,
    }
    if opened.months:
        first, last = days_of_months(opened.month_names)
        return found | {"first_day": first, "last_day": last}
    if not rows.height:
        return None
    # A single row past midnight, as a running total needs, is no day.
    end = extent(rows)[1] + (DAY if rows[STEP].min() == DAY else 0)
    return found | days_between(source.first, max(source.first + 1, end), zone)


def days_between(first: int, last: int, zone: str) -> dict[str, Any]:
    return {"first_day": moment(first, zone).date(), "last_day": moment(last - 1, zone).date()}


def _with_forms(forms: Sequence[Form], newer: Sequence[Form]) -> list[Form]:
    return [*(form for form in forms if form not in newer), *newer][-_MOST_FORMS:]


def records_in(session: Session, project: str) -> Records:
    return {row.device: row for row in session.exec(select(DeviceRecord).where(DeviceRecord.project == project))}


def current(workspace: Workspace, identifier: str, at: str = "") -> tuple[ProjectRecord, Records]:
    """The project, and the records of the devices that have any. One that an edit or an upgrade has outdated is made again."""
    for _ in range(TRIES):
        project = get_project(workspace, identifier, at)
        with workspace.database.session() as session:
            records = records_in(session, project.id)
            stale = [
                device
                for device in project.devices
                if (
                    records[device.id].read_as != read_as(workspace, project, device)
                    if device.id in records
                    else _has_files(session, project.id, device.id)
                )
            ]
        if not stale:
            return project, records
        for device in stale:
            with suppress(RecordChangedError):
                _rebuild(workspace, project, device, records.get(device.id))
    raise RecordChangedError


def _has_files(session: Session, project: str, device: str) -> bool:
    own = select(ProjectFile.number).where(ProjectFile.project == project, ProjectFile.device == device)
    return session.exec(own.limit(1)).first() is not None


@contextmanager
def changing(workspace: Workspace, project: ProjectRecord) -> Iterator[Session]:
    """A transaction in which the project is as it was read."""
    try:
        with workspace.database.session() as session:
            if lock_project(session, workspace.reach, project.id).revision != project.revision:
                raise RecordChangedError
            yield session
    except SpoiltPieceError:
        mark_stale(workspace.database, project.id)
        raise RecordChangedError from None


def next_number(session: Session, project: str) -> int:
    return 1 + (session.exec(select(func.max(ProjectFile.number)).where(ProjectFile.project == project)).one() or 0)


@dataclass(frozen=True)
class Addition:
    device: ProjectDevice
    file: ProjectFile
    pieces: list[Piece]


def append(session: Session, workspace: Workspace, project: ProjectRecord, additions: Sequence[Addition]) -> None:
    """Of one dataset, which is stored. It touches only its own months."""
    for device, file, pieces in ((one.device, one.file, one.pieces) for one in additions):
        state = session.get(DeviceRecord, (project.id, device.id)) or _new_record(workspace, project, device)
        state.number = file.number
        if file.kind in FILES:
            state.plans = pack(_with_forms(unpack(state.plans), unpack(file.plans)))
        if pieces:
            state.first_second = min(file.first_second, state.first_second or file.first_second)
            state.last_second = max(file.last_second, state.last_second or file.last_second)
        session.add_all([file, state])
        Months(session, project.id, device.id).add(pieces)
        workspace.records.remember(pieces if file.kind in FILES else ())
    spans = [_span(one.file) for one in additions]
    touch(session, project.id, (min(first for first, _ in spans), max(last for _, last in spans)))
    use = DatasetUse(tenant=workspace.tenant, sha256=additions[0].file.sha256, used_by=project.id)
    workspace.database.insert_new(session, use)


def _span(file: ProjectFile) -> Span:
    return ALWAYS if file.kind == "months" else (file.first_second, file.last_second)


def _new_record(workspace: Workspace, project: ProjectRecord, device: ProjectDevice) -> DeviceRecord:
    how = read_as(workspace, project, device)
    return DeviceRecord(project=project.id, device=device.id, read_as=how, epoch=uuid.uuid4().hex, plans=pack([]))


def take_out(session: Session, file: ProjectFile) -> None:
    session.delete(file)
    touch(session, file.project, _span(file))
    if state := session.get(DeviceRecord, (file.project, file.device)):
        Months(session, file.project, file.device).remove(file.number, (file.first_second, file.last_second))
        _take_stock(session, state)


def _take_stock(session: Session, state: DeviceRecord) -> None:
    own = ProjectFile.project == state.project, ProjectFile.device == state.device
    has_rows = col(ProjectFile.facts).is_not(None) | col(ProjectFile.kind).not_in(FILES)
    span = select(func.min(ProjectFile.first_second), func.max(ProjectFile.last_second)).where(*own, has_rows)
    state.first_second, state.last_second = session.exec(span).one()
    forms: list[Form] = []
    for plans in session.exec(
        select(ProjectFile.plans).where(*own, col(ProjectFile.kind).in_(FILES)).order_by(col(ProjectFile.number))
    ):
        forms = _with_forms(forms, unpack(plans))
    state.number = session.exec(select(func.max(ProjectFile.number)).where(*own)).one() or 0
    state.plans, state.epoch = pack(forms), uuid.uuid4().hex


def _rebuild(workspace: Workspace, project: ProjectRecord, device: ProjectDevice, old: DeviceRecord | None) -> None:
    """From the originals, in the order in which they came."""
    work.use()
    with workspace.database.session() as session:
        own = select(*ProjectFile.__table__.c).where(ProjectFile.project == project.id, ProjectFile.device == device.id)  # type: ignore[attr-defined]
        files = session.connection().execute(own.order_by(col(ProjectFile.number))).all()
    state, reader = _new_record(workspace, project, device), reader_of(workspace, project, device)
    before = json.loads(old.read_as).get("options", {}) if old else {}
    changes, pieces, forms = list[dict[str, Any]](), list[Piece](), list[Form]()
    for file in (file for file in files if file.kind in FILES):
        work.check()
        earlier = [
            _without_withdrawn(form, before, json.loads(state.read_as)["options"]) for form in unpack(file.plans)
        ]
        change, found = _read_again(workspace, file, device, _with_forms(forms, earlier), reader)
        changes.append(change)
        forms, pieces = _with_forms(forms, unpack(change.get("plans", file.plans))), pieces + packed_only(found)
    batches = [file for file in files if file.kind not in FILES]
    changes += [days_between(file.first_second, file.last_second, project.timezone) for file in batches]
    for start in range(0, len(batches), _AT_ONCE):
        work.check()
        held = workspace.datasets.batches_among([file.sha256 for file in batches[start : start + _AT_ONCE]])
        numbered = ((file.number, held[file.sha256]) for file in batches[start : start + _AT_ONCE])
        pieces += packed_only(pieces_of(read_batches(numbered, reader.lexicon.vocabulary).rows_of(device.id)))
    pieces, updates = folded(pieces), []
    for file, change in zip([*(file for file in files if file.kind in FILES), *batches], changes, strict=True):
        if any(value != getattr(file, name) for name, value in change.items()):
            updates.append({"project": project.id, "device": device.id, "sha256": file.sha256} | change)
    with changing(workspace, project) as session:
        now = session.get(DeviceRecord, (project.id, device.id))
        if (now and (now.epoch, now.number)) != (old and (old.epoch, old.number)):
            raise RecordChangedError
        if updates:
            session.execute(update(ProjectFile), updates)
        Months(session, project.id, device.id).replace(pieces)
        _take_stock(session, session.merge(state))
        touch(session, project.id)


def _read_again(
    workspace: Workspace, file: Any, device: ProjectDevice, forms: Sequence[Form], reader: Reader
) -> tuple[dict[str, Any], list[Piece]]:
    """A file that can no longer be read keeps its days, and raises its question for the periods that have them."""
    original = workspace.file(file.sha256)
    try:
        opened = read_file(original, file.dataset, device, forms, reader)
    except RequestError as error:
        opened = Opened(Source(file.sha256, original.name, faults=error.faults))
    if found := described(opened, reader.zone):
        return found, pieces_of(opened.rows.of_source(file.number))
    first, last = bounds(file.first_day, file.last_day, reader.zone)
    faults = opened.source.faults or tuple(f for t in opened.source.tables for own in t.questions.values() for f in own)
    unread = Source(
        file.sha256,
        original.name,
        first,
        last,
        faults=faults or (Fault("", "no_channels", f"No column of {original.name} is read. Set columns."),),
    )
    return {"first_second": first, "last_second": last, "facts": packed_facts(unread)}, []


def _without_withdrawn(form: Form, before: dict[str, Any], now: dict[str, Any]) -> Form:
    """A file keeps the answers that it was read with, except those that the project has taken back."""
    gone = {name for name in (*FileOptions.model_fields, "where", "ignore") if before.get(name) and not now.get(name)}
    columns = before.get("columns", {}).keys() - now.get("columns", {}).keys()
    kept = {name: value for name, value in form.items() if name not in gone}
    kept |= {part: {k: v for k, v in form.get(part, {}).items() if k not in columns} for part in ("columns", "clock")}
    return kept | {"stated": [name for name in form.get("stated", ()) if name not in gone]}
