"""Lost credit, and the readings behind it."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.downloads import download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.requests import EvaluationRequest, whole
from flaretrace.api.service import Reader
from flaretrace.audit.envelopes import Envelopes, Zoom, envelopes_of
from flaretrace.audit.event_lists import EventFilters, EventPage, EventPaging, event_page, matching, write_events
from flaretrace.audit.events import Event, events_of
from flaretrace.projects.events import project_events
from flaretrace.store.explaining import stored_events
from flaretrace.store.records import pinned_request

router = APIRouter(prefix="/v1", tags=["Events"], route_class=JsonRoute)

_CSV = file_response("text/csv")


def events_csv(events: Sequence[Event], filters: EventFilters) -> Response:
    return download(lambda output: write_events(matching(events, filters), output), "events.csv", "text/csv")


@router.post("/evaluations/events", response_model=EventPage, responses=problems(413, 422))
def list_evaluation_events(
    request: EvaluationRequest, paging: Annotated[EventPaging, Query()], workspace: Reader
) -> Response:
    """Each run of time in which one device lost credit for one cause, with its tonnes."""
    body = whole(workspace, request)
    return json_response(event_page(events_of(workspace.rules_for(body), body, workspace.library), paging))


@router.post("/evaluations/events/csv", response_class=Response, responses=_CSV | problems(413, 422))
def create_evaluation_events_csv(
    request: EvaluationRequest, filters: Annotated[EventFilters, Query()], workspace: Reader
) -> Response:
    """The same as one table."""
    body = whole(workspace, request)
    return events_csv(events_of(workspace.rules_for(body), body, workspace.library), filters)


@router.post("/evaluations/channels", response_model=Envelopes, responses=problems(413, 422))
def list_evaluation_channels(request: EvaluationRequest, zoom: Annotated[Zoom, Query()], workspace: Reader) -> Response:
    """For a chart: one device's channels, as the lowest and highest reading of each bucket, with their limits."""
    body = whole(workspace, request)
    return json_response(envelopes_of(workspace.rules_for(body), body, workspace.library, zoom))


@router.get("/projects/{project}/events", response_model=EventPage, responses=problems(404, 422))
def list_project_events(project: str, paging: Annotated[EventPaging, Query()], workspace: Reader) -> Response:
    """From its readings as they are now: in the open period, or between `start` and `end`. The tonnes are provisional."""
    return json_response(event_page(project_events(workspace, project, paging), paging))


@router.get("/calculations/{calculation}/events", response_model=EventPage, responses=problems(404, 422))
def list_calculation_events(calculation: str, paging: Annotated[EventPaging, Query()], workspace: Reader) -> Response:
    """The events of a stored calculation."""
    return json_response(event_page(stored_events(workspace, calculation), paging))


@router.get("/calculations/{calculation}/events/csv", response_class=Response, responses=_CSV | problems(404, 422))
def get_calculation_events_csv(
    calculation: str, filters: Annotated[EventFilters, Query()], workspace: Reader
) -> Response:
    """The same as one table."""
    return events_csv(stored_events(workspace, calculation), filters)


@router.get("/calculations/{calculation}/channels", response_model=Envelopes, responses=problems(404, 422))
def list_calculation_channels(calculation: str, zoom: Annotated[Zoom, Query()], workspace: Reader) -> Response:
    """The channels of a stored calculation's device."""
    request = pinned_request(workspace, calculation)
    return json_response(envelopes_of(workspace.rules_for(request), request, workspace.library, zoom))
