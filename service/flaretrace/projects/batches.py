"""Batches of readings, as programs add them to a project."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from itertools import islice

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import ConflictError, Fault, RequestError, pointer, quote
from flaretrace.ingest.batches import Batch, check_batch, read_batches, stored_form
from flaretrace.ingest.ids import sha256_of
from flaretrace.ingest.questions import Remark
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.record import TRIES, Addition, append, changing, current, days_between, next_number
from flaretrace.projects.remarks import on_days
from flaretrace.readings.arrays import DAY
from flaretrace.readings.arrivals import Clash, compare_with
from flaretrace.readings.frame import Rows
from flaretrace.readings.record import span_of
from flaretrace.store.datasets import compressed
from flaretrace.store.device_records import FILES, RecordChangedError
from flaretrace.store.months import Months, pieces_of
from flaretrace.store.packing import pack, unpack
from flaretrace.store.rows import earlier_try
from flaretrace.store.tables import BatchAnswer, ProjectFile, now
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import documented

_NAMED = 50


@documented
class AddedReadings(TypedDict):
    dataset: str | None
    """The id under which the batch is kept. Null if it brought nothing new, and so is not."""
    rows: int
    added: int
    """Rows with a reading for a time that had none."""
    corrected: int
    """Rows that replace or withdraw a reading."""
    remarks: list[Remark]


def add_batch(workspace: Workspace, project: str, batch: Batch, key: str | None = None) -> tuple[AddedReadings, bool]:
    """The answer, and whether this call changed the record. A batch is taken or refused whole."""
    for _ in range(TRIES):
        record = current(workspace, project)[0]
        check_batch(batch, workspace.vocabulary(record.methodology), [device.id for device in record.devices])
        _refuse_other_years(batch, record)
        data = stored_form(batch)
        body = sha256_of(record.id.encode() + data)
        # Another project may have taken the same key meanwhile, which the next try finds.
        with suppress(RecordChangedError, IntegrityError), changing(workspace, record) as session:
            if earlier := earlier_try(session, BatchAnswer, workspace.tenant, key, body):
                return unpack(earlier.answer), False
            answer = _add(session, workspace, record, batch, data)
            if key:
                session.add(
                    BatchAnswer(tenant=workspace.tenant, idempotency_key=key, body_sha256=body, answer=pack(answer))
                )
            return answer, bool(answer["added"] or answer["corrected"])
    raise RecordChangedError


def _refuse_other_years(batch: Batch, project: ProjectRecord) -> None:
    """A day on each side is let in: a running total needs it."""
    span = project.crediting_period
    first, last = bounds(span.start, span.end, project.timezone)
    times = {row["time"] for row in batch.rows}
    if outside := {time for time in times if not first - DAY <= datetime.fromisoformat(time).timestamp() < last + DAY}:
        text = f"is outside the crediting period, {span.start} to {span.end}. Check its date."
        faults = (
            Fault(pointer("rows", index, "time"), "outside_crediting_period", f"Row {index + 1}: {row['time']} {text}")
            for index, row in enumerate(batch.rows)
            if row["time"] in outside
        )
        raise RequestError(*islice(faults, _NAMED))


def _add(session: Session, workspace: Workspace, project: ProjectRecord, batch: Batch, data: bytes) -> AddedReadings:
    sha256, number = sha256_of(data), next_number(session, project.id)
    answer = AddedReadings(dataset=sha256, rows=len(batch.rows), added=0, corrected=0, remarks=[])
    frames = read_batches([(number, data)], workspace.vocabulary(project.methodology)).rows
    additions, faults = [], list[Fault]()
    devices = [
        one
        for one in project.devices
        if one.id in frames and not session.get(ProjectFile, (project.id, one.id, sha256))
    ]
    for device in devices:
        span = span_of(rows := Rows(frames[device.id]))
        held = (
            Months(session, project.id, device.id)
            .around((span[0] - batch.step_seconds, span[1] + batch.step_seconds))
            .readings
        )
        corrections = _corrections(session, project.id, device.id) if held.height else []
        new, clashes = compare_with(held, rows.readings, corrections, bool(batch.corrects))
        answer["added"] += len(new - {clash.row for clash in clashes})
        answer["corrected"] += len({clash.row for clash in clashes})
        faults += () if batch.corrects else _conflicts(session, project, device.id, batch, clashes[:_NAMED])
        file = ProjectFile(
            project=project.id,
            device=device.id,
            sha256=sha256,
            dataset=sha256,
            created_at=now(),
            number=number,
            kind="correction" if batch.corrects else "batch",
            corrects=batch.corrects,
            first_second=span[0],
            last_second=span[1],
            plans=b"",
            **days_between(*span, project.timezone),
        )
        if new or clashes:
            additions.append(Addition(device, file, pieces_of(rows)))
            answer["remarks"] += [
                one for one in on_days(session, project, device, file) if one not in answer["remarks"]
            ]
    if faults:
        raise ConflictError(*faults[:_NAMED])
    if additions:
        workspace.datasets.add_in(session, sha256, data, None, compressed(data))
        append(session, workspace, project, additions)
    elif len(devices) == len(frames):
        answer["dataset"] = None
    return answer


def _corrections(session: Session, project: str, device: str) -> list[int]:
    own = (
        ProjectFile.project == project,
        col(ProjectFile.kind).in_((*FILES, "correction")),
        ProjectFile.device == device,
    )
    return list(session.exec(select(ProjectFile.number).where(*own, col(ProjectFile.corrects).is_not(None))))


def _conflicts(
    session: Session, project: ProjectRecord, device: str, batch: Batch, clashes: list[Clash]
) -> Iterator[Fault]:
    for clash in clashes:
        own = select(ProjectFile).where(ProjectFile.project == project.id, ProjectFile.number == clash.held_source)
        file, sent = session.exec(own.limit(1)).one(), batch.rows[clash.row - 1][clash.channel]
        source = (
            f"the file {quote(file.name or '')} ({file.sha256})" if file.kind in FILES else f"the batch {file.sha256}"
        )
        given = "null" if sent is None else f"{float(sent):.10g} {batch.units.get(clash.channel, '')}".strip()
        message = (
            f"Row {clash.row} gives {quote(device)} the {clash.channel} {given} for {moment(clash.time, 'UTC').isoformat()}, "
            f"and row {clash.held_row} of {source} gave {clash.held}. To replace that, say why in corrects."
        )
        yield Fault(pointer("rows", clash.row - 1, clash.channel), "conflicting_readings", message)
