"""Closed periods that would come out otherwise now, because their readings or the project have changed."""

from contextlib import suppress
from datetime import date

from sqlalchemy import update
from sqlmodel import col, select
from typing_extensions import TypedDict

from flaretrace.errors import DamagedError, DiskFullError, RequestError
from flaretrace.exports.replay import differ
from flaretrace.projects.drafts import drafted
from flaretrace.projects.requests import PeriodRequest
from flaretrace.projects.working import reach_of, worked
from flaretrace.readings.record import ALWAYS
from flaretrace.store.device_records import RecordChangedError
from flaretrace.store.records import closed_days, get_calculation
from flaretrace.store.tables import PeriodWatch
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented


@documented
class OutdatedPeriod(TypedDict):
    calculation: str
    start: date
    end: date
    difference: float | None
    """What correcting it would add to its emission reductions. Null if it can no longer be worked out as it was."""


def outdated(workspace: Workspace, project: str) -> list[OutdatedPeriod]:
    with workspace.database.session() as session:
        watches = {
            watch.calculation: watch
            for watch in session.exec(select(PeriodWatch).where(PeriodWatch.project == project))
        }
        closed = [days for days in closed_days(session, project) if days.id in watches]
    found = ((days, _difference(workspace, watches[days.id])) for days in closed)
    return [
        OutdatedPeriod(calculation=days.id, start=days.start, end=days.end, difference=tonnes)
        for days, tonnes in found
        if tonnes != 0
    ]


def _difference(workspace: Workspace, watch: PeriodWatch) -> float | None:
    if watch.checked == watch.changes:
        return watch.difference
    try:
        draft = drafted(workspace, PeriodRequest(supersedes=watch.calculation))
        done, then = (
            worked(workspace, draft),
            get_calculation(workspace, watch.calculation)["emission_reductions"] or 0.0,
        )
        now, span = done.result["emission_reductions"] or 0.0, reach_of(draft.request, done)
        difference = now - then if differ(then, now) else 0.0
    except RecordChangedError:
        raise
    except (RequestError, DamagedError):
        difference, span = None, ALWAYS
    own = col(PeriodWatch.project) == watch.project, col(PeriodWatch.calculation) == watch.calculation
    found = {"checked": watch.changes, "difference": difference, "first_second": span[0], "last_second": span[1]}
    with suppress(DiskFullError), workspace.database.session() as session:
        session.connection().execute(update(PeriodWatch).where(*own).values(found))
    return difference
