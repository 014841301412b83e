"""A project's lost credit on any of its days, from its readings as they are now."""

from collections.abc import Mapping
from datetime import date, timedelta

from flaretrace.audit.event_lists import EventFilters
from flaretrace.audit.events import Event, events_of
from flaretrace.errors import Fault, RequestError
from flaretrace.projects.days import DaySpan, open_days, with_readings
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.drafts import Draft
from flaretrace.projects.provisional import Awaited, provisional
from flaretrace.projects.record import current
from flaretrace.readings.record import Span
from flaretrace.store.workspace import Workspace


def events_on(
    workspace: Workspace, project: ProjectRecord, days: DaySpan, spans: Mapping[str, Span] = {}
) -> tuple[list[Event], list[Awaited]]:
    """Also what their tonnes leave out. Raises RequestError if there are none without that."""
    events: list[Event] = []

    def attempt(draft: Draft) -> None:
        events[:] = events_of(workspace.rules_for(draft.request), draft.request, workspace.library, spans)

    found = provisional(workspace, project, days, attempt=attempt)
    if found.draft is None:
        raise RequestError(*(Fault("", "missing", one["message"]) for one in found.awaiting))
    return events, found.awaiting


def project_events(workspace: Workspace, identifier: str, filters: EventFilters) -> list[Event]:
    """Those of the open period, or of the days in the filters' range and one more on each side."""
    project = current(workspace, identifier)[0]
    first, last, day = project.crediting_period.start, project.crediting_period.end, timedelta(days=1)

    def within(wanted: date) -> date:
        return min(max(wanted, first), last)

    start = within(within(filters.start.date()) - day) if filters.start else first
    end = within(within(filters.end.date()) + day) if filters.end else last
    with workspace.database.session() as session:
        is_ranged = filters.start or filters.end
        days = with_readings(session, project, DaySpan(start, end)) if is_ranged else open_days(session, project)
    return events_on(workspace, project, days)[0] if days else []
