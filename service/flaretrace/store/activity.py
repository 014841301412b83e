"""The feed of what happened. An entry is written in the transaction that caused it."""

from datetime import date
from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field
from sqlalchemy import func, insert
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.engine.intake.figures import refuse
from flaretrace.store.packing import pack, unpack
from flaretrace.store.paging import Paging
from flaretrace.store.reach import Reach
from flaretrace.store.rows import ID, new_id
from flaretrace.store.status import Opinion, Status
from flaretrace.store.tables import Activity, Project, now
from flaretrace.wire import documented

EntryType = Literal[
    "loss.started",
    "loss.ended",
    "loss.retracted",
    "device.silent",
    "calibration.due",
    "period.closed",
    "period.status_changed",
    "note.added",
    "job.finished",
]


@documented
class Loss(TypedDict):
    """A device's events of one cause, as long as each follows the last within five minutes."""

    id: str
    """The same when it starts and when it ends."""
    device: str
    cause: str
    description: str
    start: str
    end: str
    """While it goes on, as far as the readings reach."""
    ongoing: bool
    tonnes: float
    """So far. 0 if later readings or a correction have shown that there was no loss."""
    estimated: bool


@documented
class Silence(TypedDict):
    device: str
    readings_until: str | None
    """The end of its last reading. Null if it has had none."""


class CalibrationDue(TypedDict):
    device: str
    channel: str
    serial: str | None
    last: date | None
    due: date


class ClosedPeriod(TypedDict):
    calculation: str
    start: date
    end: date
    emission_reductions: float | None
    credits: int | None
    supersedes: str | None


class StatusChange(TypedDict):
    calculation: str
    status: Status
    previous: Status


class AddedNote(TypedDict):
    calculation: str
    note: str
    kind: NotRequired[str]
    reply_to: NotRequired[str]
    closes: NotRequired[str]
    opinion: NotRequired[Opinion]


class FinishedJob(TypedDict):
    job: str
    done: int
    failed: int
    cancelled: int


Data = Loss | Silence | CalibrationDue | ClosedPeriod | StatusChange | AddedNote | FinishedJob

MEANINGS: dict[EntryType, tuple[type, str]] = {
    "loss.started": (Loss, "A device has begun to lose credit, and has lost the project's `least_loss`."),
    "loss.ended": (Loss, "A loss that was announced is over."),
    "loss.retracted": (Loss, "Later readings or a correction have shown that a loss which was announced was none."),
    "device.silent": (Silence, "A device's last reading is older than the project's `silence_hours`."),
    "calibration.due": (CalibrationDue, "An instrument's calibration is due within 30 days, or is late."),
    "period.closed": (ClosedPeriod, "A monitoring period, or a correction of one, was stored."),
    "period.status_changed": (StatusChange, "A calculation was submitted, verified, rejected, issued or withdrawn."),
    "note.added": (AddedNote, "A note, request, reply or opinion was added to a calculation."),
    "job.finished": (FinishedJob, "A job has no pending item left."),
}


@documented
class Entry(TypedDict):
    id: str
    type: str
    """An open set: pass over those that you do not know. The document's `webhooks` describe each."""
    project: str | None
    timestamp: str
    data: Data


@documented
class ActivityPage(TypedDict):
    items: list[Entry]
    """Oldest first."""
    next_cursor: str | None
    """The `id` of the last item. Null if nothing is new: ask again later, with the cursor that you have."""


class ActivityFilters(Paging):
    limit: Annotated[int, Field(ge=1, le=1000)] = 200
    cursor: str | None = Field(default=None, description="The `id` of the last entry that you have.")
    project: str | None = None
    type: EntryType | None = None


def announce(
    session: Session, tenant: str, kind: EntryType, project: str | None, data: Data, key: str | None = None
) -> None:
    """The tenant's next entry waits for this commit, so no reader sees a later one first. Take every other lock before."""
    connection = session.connection()
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(func.hashtextextended(f"activity of {tenant}", 0))))
    entry = Entry(id=new_id("act"), type=kind, project=project, timestamp=now(), data=data)
    row = {"tenant": tenant, "id": entry["id"], "type": kind, "project": project, "key": key, "document": pack(entry)}
    connection.execute(insert(Activity).values(number=latest(tenant).scalar_subquery() + 1, **row))


def latest(tenant: Any) -> Any:
    """A query for the number of its last entry."""
    return select(func.coalesce(func.max(Activity.number), 0)).where(Activity.tenant == tenant)


def number_of(session: Session, reach: Reach, entry: str) -> int | None:
    own = select(Activity.number).where(reach.rows(Activity), Activity.id == entry)
    return session.exec(own).first() if ID.fullmatch(entry) else None


def list_activity(session: Session, reach: Reach, filters: ActivityFilters) -> ActivityPage:
    query = select(Activity.document).where(reach.rows(Activity))
    if filters.cursor is not None:
        if (number := number_of(session, reach, filters.cursor)) is None:
            raise refuse("/query/cursor", "invalid_value", "cursor must be the id of an entry.")
        query = query.where(Activity.number > number)
    if filters.project is not None:
        query = query.where(Activity.project == reach.owned(session, Project, filters.project, "/query/project").id)
    if filters.type is not None:
        query = query.where(Activity.type == filters.type)
    items = [unpack(document) for document in session.exec(query.order_by(col(Activity.number)).limit(filters.limit))]
    return ActivityPage(items=items, next_cursor=items[-1]["id"] if items else None)
