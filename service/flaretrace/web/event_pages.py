"""Lost credit, and the readings behind it: of a stored calculation, of a project's open period, or of a result in hand."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from fastapi import Depends, Request, Response
from pydantic import BaseModel

from flaretrace.api.events import events_csv
from flaretrace.api.service import Reader
from flaretrace.audit.envelopes import Zoom, envelopes_of
from flaretrace.audit.event_lists import EventFilters, EventPaging, event_page
from flaretrace.audit.events import Event, events_of, totals_of
from flaretrace.engine.intake.json_body import parse_json
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.intake.timeline import bounds
from flaretrace.engine.intervals import Moment
from flaretrace.errors import Fault, NotFoundError
from flaretrace.exports.report.device_charts import channel_chart, edges_of, seconds_of
from flaretrace.projects.definitions import get_project
from flaretrace.projects.drafts import drafted
from flaretrace.projects.open_period import open_period
from flaretrace.projects.requests import PeriodRequest
from flaretrace.store import notes, records
from flaretrace.store.explaining import stored_events
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.web.pages import Posted, filters_of, page, page_router

router = page_router()

_HOUR = 3600
_ZOOMS = {
    "Hour": _HOUR,
    "6 hours": 6 * _HOUR,
    "Day": 24 * _HOUR,
    "Week": 168 * _HOUR,
    "Month": 744 * _HOUR,
    "Year": 8784 * _HOUR,
}
_MOST_ROWS = 360


@dataclass(frozen=True)
class Source:
    workspace: Workspace
    request: EvaluationRequest
    events: Callable[[], list[Event]]
    shown: dict[str, Any]
    """For the templates: `base` is where its links lead. Without one, buttons post its `body`."""


def _stored(calculation: str, workspace: Reader) -> Source:
    record = records.get_calculation(workspace, calculation)
    shown: dict[str, Any] = {
        "base": f"/calculations/{record['id']}",
        "stored": record,
        "notes": notes.notes_of(workspace, calculation),
    }
    shown["project"] = get_project(workspace, record["project"]) if record["project"] else None
    return Source(
        workspace, records.pinned_request(workspace, calculation), lambda: stored_events(workspace, calculation), shown
    )


def _unstored(workspace: Workspace, request: EvaluationRequest, **shown: Any) -> Source:
    return Source(
        workspace, request, lambda: events_of(workspace.rules_for(request), request, workspace.library), shown
    )


def _open(project: str, workspace: Reader) -> Source:
    record = get_project(workspace, project)
    request = (open_period(workspace, record.id)[1] or drafted(workspace, PeriodRequest(project=record.id))).request
    return _unstored(workspace, request, base=f"/projects/{record.id}", project=record)


def _posted(workspace: Reader, form: Posted) -> Source:
    body = form.get("request", "")
    return _unstored(workspace, read_request(EvaluationRequest, parse_json(body.encode())), body=body)


def _page(request: Request, template: str, source: Source, **values: Any) -> Response:
    blank: dict[str, Any] = {"base": None, "stored": None, "project": None, "notes": [], "body": ""}
    return page(request, template, period=source.request.period, **blank | source.shown | values)


def _events_page(request: Request, source: Source) -> Response:
    events, paging = source.events(), filters_of(request, EventPaging)
    listing = event_page(events, paging.model_copy(update={"limit": min(paging.limit, 200)}))
    return _page(request, "events.html", source, listing=listing, losses=totals_of(events), filters=paging)


def _events_csv(request: Request, source: Source) -> Response:
    return events_csv(source.events(), filters_of(request, EventFilters))


class _View(BaseModel):
    device: str = ""
    event: str = ""
    start: Moment | None = None
    end: Moment | None = None


def _readings_page(request: Request, source: Source) -> Response:
    view, events, asked = filters_of(request, _View), source.events(), source.request
    zone, whole = asked.period.zone, bounds(asked.period.start, asked.period.end, asked.period.zone)
    event = next((event for event in events if event["id"] == view.event), None)
    if view.event and event is None:
        raise NotFoundError(
            Fault("", "unknown_event", "There is no such event. Its readings may have been mended since.")
        )
    logged = [device for device in asked.devices if device.readings]
    device = event["device"] if event else view.device or next((device.id for device in logged), "")
    served = (own.id for own in logged if device in own.serves and all(other.id != device for other in logged))
    device, start, end = next(served, device), view.start, view.end
    if event and not start:
        first, last = seconds_of(event["start"]), seconds_of(event["end"])
        margin = max(15, (last - first) // 240) * 60
        start, end = moment(first - margin, zone), moment(last + margin, zone)
    found = envelopes_of(
        source.workspace.rules_for(asked), asked, source.workspace.library, Zoom(device=device, start=start, end=end)
    )
    first, last = seconds_of(found["start"]), seconds_of(found["end"])
    edges, own = edges_of(first, last), [e for e in events if e["device"] == (event["device"] if event else device)]
    near = [e for e in own if seconds_of(e["start"]) < last and first < seconds_of(e["end"])]
    channels = sorted(found["channels"], key=lambda channel: not event or channel["channel"] != event["channel"])
    shaded = [e for e in near if e["channel"] or e is event]

    def window(start: int, length: int) -> dict[str, str]:
        start = max(whole[0], min(start // 60 * 60, whole[1] - length))
        times = (moment(second, zone).isoformat() for second in (start, min(start + length, whole[1])))
        return dict(zip(("start", "end"), times, strict=True)) | {"device": device, "event": view.event}

    middle = seconds_of(event["start"]) if event and first <= seconds_of(event["start"]) < last else (first + last) // 2
    zooms = {
        name: window(middle - length // 2, length) for name, length in _ZOOMS.items() if length < whole[1] - whole[0]
    }
    moves = {"Earlier": window(2 * first - last, last - first)} if first > whole[0] else {}
    moves |= {"Later": window(last, last - first)} if last < whole[1] else {}
    rows = [
        (moment(second, zone), [(channel["lowest"][n], channel["highest"][n]) for channel in channels])
        for n, second in enumerate(edges[:-1] if last - first <= 60 * _MOST_ROWS else ())
    ]
    return _page(
        request,
        "readings.html",
        source,
        device=device,
        devices=[device.id for device in logged],
        event=event,
        near=near,
        found=found,
        channels=channels,
        charts=[channel_chart(channel, edges, zone, shaded) for channel in channels],
        zooms=zooms | {"Whole period": window(whole[0], whole[1] - whole[0])},
        moves=moves,
        rows=rows,
        within=[datetime.fromisoformat(event[end]) for end in ("start", "end")] if event else None,
    )


def _route(
    method: str, path: str, source_of: Callable[..., Source], answer: Callable[[Request, Source], Response]
) -> None:
    def handle(request: Request, source: Source = Depends(source_of)) -> Response:  # noqa: B008 (how FastAPI is told)
        return answer(request, source)

    router.add_api_route(path, handle, methods=[method])


for _method, _base, _source in (
    ("GET", "/calculations/{calculation}", _stored),
    ("GET", "/projects/{project}", _open),
    ("POST", "/result", _posted),
):
    for _path, _answer in (("/events", _events_page), ("/events/csv", _events_csv), ("/readings", _readings_page)):
        _route(_method, _base + _path, _source, _answer)
