"""Lost credit, and the readings behind it: of a stored calculation, of a project's open period, or of a result in hand."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

from fastapi import Depends, Request, Response
from pydantic import BaseModel

from flaretrace.api.events import events_csv
from flaretrace.api.service import Reader
from flaretrace.audit.envelopes import Envelope, Zoom, envelopes_of
from flaretrace.audit.event_lists import EventFilters, EventPaging, event_page
from flaretrace.audit.events import Event, events_of, totals_of
from flaretrace.engine.answer import DeviceReport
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
from flaretrace.web.clocks import clock
from flaretrace.web.own_units import OwnUnits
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
    devices: Callable[[], list[DeviceReport]]
    shown: dict[str, Any]
    """For the templates: `base` is where its links lead. Without one, buttons post its `body`."""

    def units(self) -> OwnUnits:
        return OwnUnits.of(self.workspace.rules_for(self.request).program(self.request.methodology), {}, self.devices())


def _stored(calculation: str, workspace: Reader) -> Source:
    record = records.get_calculation(workspace, calculation)
    shown: dict[str, Any] = {
        "base": f"/calculations/{record['id']}",
        "stored": record,
        "notes": notes.notes_of(workspace, calculation),
    }
    shown["project"] = get_project(workspace, record["project"]) if record["project"] else None
    request = records.pinned_request(workspace, calculation)
    return Source(workspace, request, lambda: stored_events(workspace, calculation), lambda: record["devices"], shown)


def _unstored(workspace: Workspace, request: EvaluationRequest, **shown: Any) -> Source:
    def events() -> list[Event]:
        return events_of(workspace.rules_for(request), request, workspace.library)

    return Source(workspace, request, events, lambda: workspace.evaluate(request, trace=False)["devices"], shown)


def _open(project: str, workspace: Reader) -> Source:
    record = get_project(workspace, project)
    request = (open_period(workspace, record.id)[1] or drafted(workspace, PeriodRequest(project=record.id))).request
    return _unstored(workspace, request, base=f"/projects/{record.id}", project=record)


def _posted(workspace: Reader, form: Posted) -> Source:
    body = form.get("request", "")
    asked = read_request(EvaluationRequest, parse_json(body.encode()))
    return _unstored(
        workspace, asked, body=body, posted={name: form[name] for name in ("day", "device") if form.get(name)}
    )


def _page(request: Request, template: str, source: Source, **values: Any) -> Response:
    blank: dict[str, Any] = {"base": None, "stored": None, "project": None, "notes": [], "body": ""}
    return page(request, template, period=source.request.period, **blank | source.shown | values)


def _events_page(request: Request, source: Source) -> Response:
    events, paging = source.events(), filters_of(request, EventPaging)
    listing = event_page(events, paging.model_copy(update={"limit": min(paging.limit, 200)}))
    return _page(
        request, "events.html", source, listing=listing, units=source.units(), losses=totals_of(events), filters=paging
    )


def _events_csv(request: Request, source: Source) -> Response:
    return events_csv(source.events(), filters_of(request, EventFilters))


class _View(BaseModel):
    device: str = ""
    event: str = ""
    start: Moment | None = None
    end: Moment | None = None
    day: date | None = None


def _readings_page(request: Request, source: Source) -> Response:
    view = read_request(_View, filters_of(request, _View).model_dump() | source.shown.get("posted", {}))
    events, asked, zone = source.events(), source.request, source.request.period.zone
    event = next((event for event in events if event["id"] == view.event), None)
    if view.event and event is None:
        message = "There is no such event. Its readings may have been mended since."
        raise NotFoundError(Fault("", "unknown_event", message))
    device, units = _device_shown(asked, event["device"] if event else view.device), source.units()
    start, end = _window(view, event, asked)
    zoom = Zoom(device=device, start=start, end=end)
    found = envelopes_of(source.workspace.rules_for(asked), asked, source.workspace.library, zoom)
    first, last = seconds_of(found["start"]), seconds_of(found["end"])
    edges, own = edges_of(first, last), [e for e in events if e["device"] == (event["device"] if event else device)]
    near = [e for e in own if seconds_of(e["start"]) < last and first < seconds_of(e["end"])]
    channels = [_in_the_files_unit(channel, units, device) for channel in found["channels"]]
    channels.sort(key=lambda channel: not event or channel["channel"] != event["channel"])
    shaded = [e for e in near if e["channel"] or e is event]
    times = [moment(second, zone) for second in edges[:-1]] if last - first <= 60 * _MOST_ROWS else []
    rows = [
        (when, clock(when.isoformat(), zone)[11:], [(one["lowest"][n], one["highest"][n]) for one in channels])
        for n, when in enumerate(times)
    ]
    windows = _windows_around(first, last, event, asked)
    return _page(
        request,
        "readings.html",
        source,
        device=device,
        devices=[device.id for device in asked.devices if device.readings],
        event=event,
        near=near,
        found=found,
        units=units,
        channels=channels,
        charts=[channel_chart(channel, edges, zone, shaded) for channel in channels],
        windows={name: window | {"device": device, "event": view.event} for name, window in windows.items()},
        rows=rows,
        within=[datetime.fromisoformat(event["start"]), datetime.fromisoformat(event["end"])] if event else None,
    )


def _device_shown(request: EvaluationRequest, wanted: str) -> str:
    """One without readings of its own is shown by those of the meter that serves it."""
    logged = [device for device in request.devices if device.readings]
    if any(device.id == wanted for device in logged):
        return wanted
    return next((device.id for device in logged if not wanted or wanted in device.serves), wanted)


def _window(view: _View, event: Event | None, request: EvaluationRequest) -> tuple[datetime | None, datetime | None]:
    """A day outside the period gives the nearest within it."""
    if view.day:
        midnight = datetime.combine(min(max(view.day, request.period.start), request.period.end), time.min)
        return midnight, midnight + timedelta(days=1)
    if view.start or event is None:
        return view.start, view.end
    first, last = seconds_of(event["start"]), seconds_of(event["end"])
    margin = max(15, (last - first) // 240) * 60
    return moment(first - margin, request.period.zone), moment(last + margin, request.period.zone)


def _windows_around(
    first: int, last: int, event: Event | None, request: EvaluationRequest
) -> dict[str, dict[str, str]]:
    """Those that the page leads to, by name."""
    zone = request.period.zone
    earliest, latest = bounds(request.period.start, request.period.end, zone)

    def window(start: int, length: int) -> dict[str, str]:
        start = max(earliest, min(start // 60 * 60, latest - length))
        return {"start": moment(start, zone).isoformat(), "end": moment(min(start + length, latest), zone).isoformat()}

    middle = seconds_of(event["start"]) if event and first <= seconds_of(event["start"]) < last else (first + last) // 2
    found = {
        name: window(middle - length // 2, length) for name, length in _ZOOMS.items() if length < latest - earliest
    }
    found["Whole period"] = window(earliest, latest - earliest)
    if first > earliest:
        found["Earlier"] = window(2 * first - last, last - first)
    if last < latest:
        found["Later"] = window(last, last - first)
    return found


def _in_the_files_unit(envelope: Envelope, units: OwnUnits, device: str) -> Envelope:
    unit, convert = units.of_channel(device, envelope["channel"], envelope["unit"])
    return envelope | {
        "unit": unit,
        "lowest": [None if value is None else convert(value) for value in envelope["lowest"]],
        "highest": [None if value is None else convert(value) for value in envelope["highest"]],
        "limits": [limit | {"value": convert(limit["value"])} for limit in envelope["limits"]],
    }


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
