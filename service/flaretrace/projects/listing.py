"""A device's readings as they count now, each with the dataset and the row that it came from."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from typing import Annotated, Any, NamedTuple

from pydantic import Field, WithJsonSchema
from typing_extensions import TypedDict

from flaretrace.engine.intake.figures import refuse, unknown_key
from flaretrace.engine.intervals import Moment, seconds_at
from flaretrace.projects.record import current
from flaretrace.readings.arrays import DAY
from flaretrace.readings.arrivals import MEASURE, VALUE, statements
from flaretrace.readings.corrections import comparable
from flaretrace.readings.frame import ROW, SOURCE, START, STEP, measure_named, measures_in, with_steps
from flaretrace.readings.record import ALWAYS, Record, Span
from flaretrace.store.paging import Paging, cursor_at, place_of
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import documented

_ROW = {
    "type": "object",
    "required": ["device", "time", "step_seconds", "dataset", "row"],
    "description": "A value for each channel, in `units`, and null for no good reading. `dataset` and `row` are of the "
    "latest source, and `sources` names that of each channel that has another. `set_aside` lists the values that do not count.",
}
_Placed = tuple[tuple[str, int, int], dict[str, Any]]


class ReadingFilters(Paging):
    device: str | None = Field(default=None, description="Default: all, one after the other.")
    start: Moment | None = Field(default=None, description="Without an offset, in the project's zone.")
    end: Moment | None = Field(default=None, description="Not included.")
    limit: Annotated[int, Field(ge=1, le=10_000)] = 1000


@documented
class ReadingPage(TypedDict):
    items: list[Annotated[dict[str, Any], WithJsonSchema(_ROW)]]
    """In order of time. `time` is UTC, and starts the interval."""
    next_cursor: str | None


class _Said(NamedTuple):
    value: float
    measure: str
    source: int
    row: int
    text: str
    counts: bool


def list_readings(workspace: Workspace, identifier: str, filters: ReadingFilters) -> ReadingPage:
    project, records = current(workspace, identifier)
    devices, zone = [device.id for device in project.devices], project.timezone
    if filters.device is not None and filters.device not in devices:
        raise unknown_key("/query/device", "a device of the project", filters.device, devices)
    start, end = seconds_at(filters.start, zone, ALWAYS[0]), seconds_at(filters.end, zone, ALWAYS[1])
    if start >= end:
        raise refuse("/query/end", "out_of_range", "end must be after start.")
    place = place_of(filters.cursor, tuple[str, int, int]) if filters.cursor else ("", 0, 0)

    def rows() -> Iterator[_Placed]:
        for device in sorted(name for name in devices if filters.device in (None, name) and name >= place[0]):
            if device in records and records[device].first_second is not None:
                span = max(start, place[1]) if device == place[0] else start, end
                yield from (
                    one for one in _rows(workspace.records.whole(project.id, device), device, span) if one[0] > place
                )

    found = list(islice(rows(), filters.limit + 1))
    cursor = cursor_at(*found[filters.limit - 1][0]) if len(found) > filters.limit else None
    return ReadingPage(items=[item for _, item in found[: filters.limit]], next_cursor=cursor)


def _rows(record: Record, device: str, span: Span) -> Iterator[_Placed]:
    """A day at a time, so that a page reads little more than it shows."""
    corrections = [number for number, source in record.sources.items() if source.corrects]
    dataset, at = cache(lambda number: record.source(number).dataset[:64]), span[0]
    while (time := record.nearest(at, False)) is not None and (at := max(at, time - DAY)) < span[1]:
        day, times = (at, min(span[1], time + DAY)), defaultdict[Any, Any](lambda: defaultdict(list))
        frame = record.between((day[0] - DAY, day[1] + DAY)).readings
        frame = with_steps(frame) if frame.height else frame
        for channel in dict.fromkeys(measure.channel for measure in measures_in(frame)):
            for counts, part in zip((True, False), statements(frame, channel, corrections), strict=True):
                inside = part.filter(START.is_between(*day, "left")).select(START, STEP, VALUE, MEASURE, SOURCE, ROW)
                for (start, step, *said), text in zip(inside.rows(), comparable(inside[VALUE].to_numpy()), strict=True):
                    times[start, step][channel].append(_Said._make((*said, text, counts)))
        for (start, step), channels in sorted(times.items()):
            item = {"device": device, "time": moment(start, "UTC").strftime("%Y-%m-%dT%H:%M:%SZ"), "step_seconds": step}
            yield (device, start, step), item | _item(channels, record, dataset)
        at = day[1]


def _item(channels: dict[str, list[_Said]], record: Record, dataset: Callable[[int], str]) -> dict[str, Any]:
    def origin(said: _Said) -> dict[str, Any]:
        return {"dataset": dataset(said.source), "row": said.row}

    def figure(said: _Said) -> float | None:
        return float(said.text) if math.isfinite(said.value) else None

    chosen, aside, values = {}, [], dict[str, Any]()
    for channel, all_said in channels.items():
        counted = [said for said in all_said if said.counts]
        news = sorted(
            {said.text: said for said in counted[::-1] if said.value < math.inf}.values(), key=lambda said: said[2:4]
        )
        policy = record.source(news[-1].source).table(0).duplicates if news[1:] else "last"
        chosen[channel] = one = (news or counted or all_said)[0 if policy == "first" else -1]
        is_settled = one.counts and policy in ("first", "last")
        values[channel] = figure(one) if is_settled else None
        others = (said for said in all_said if said.value < math.inf and not (is_settled and said.text == one.text))
        aside += [{"channel": channel, "value": figure(said), **origin(said)} for said in others]
    latest = max(chosen.values(), key=lambda said: said[2:4])
    units = {channel: unit for channel, said in chosen.items() if (unit := measure_named(said.measure).shown_unit)}
    sources = {channel: origin(said) for channel, said in chosen.items() if said[2:4] != latest[2:4]}
    return (
        values
        | origin(latest)
        | {"units": units}
        | {k: v for k, v in (("sources", sources), ("set_aside", aside)) if v}
    )
