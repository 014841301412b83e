"""The terms behind a result, step by step, for one device and a window of time."""

import re
from datetime import datetime
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BaseModel, BeforeValidator, Field
from typing_extensions import TypedDict

from flaretrace.engine.answer.findings import source_of
from flaretrace.engine.answer.shapes import Source
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Missing, Node
from flaretrace.engine.intake.figures import refuse, unknown_key
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.intake.timeline import Timeline, bounds
from flaretrace.ingest.library import Library
from flaretrace.readings.arrays import Ints
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.graph import covered
from flaretrace.rules.program import DEVICES
from flaretrace.time_zones import Zone, moment, zone_named
from flaretrace.wire import documented

Step = Literal["interval", "minute", "hour", "day", "month"]


def _restore_plus(value: Any) -> Any:
    """In a query that was not encoded, the + of an offset arrives as a space."""
    return re.sub(r"(:\d\d) (\d\d:\d\d)$", r"\1+\2", value) if isinstance(value, str) else value


Moment = Annotated[datetime, BeforeValidator(_restore_plus)]


class Span(BaseModel):
    device: str = Field(description="The device's id.")
    start: Moment | None = Field(
        default=None, description="Without an offset, in the period's zone. Default: the period's start."
    )
    end: Moment | None = Field(default=None, description="Not included.")


class Window(Span):
    step: Step = Field(default="interval", description="Terms with this step or a longer one are listed.")
    limit: Annotated[int, Field(ge=1, le=10_000)] = 1000


class IntervalColumn(TypedDict):
    key: str
    description: str
    unit: str | None
    step: str
    source: Source


class IntervalRow(TypedDict):
    start: str
    values: list[float | bool | None]


@documented
class IntervalPage(TypedDict):
    columns: list[IntervalColumn]
    """A term with a longer step repeats its value in each row."""
    rows: list[IntervalRow]
    next: str | None
    """The `start` of the next page. A page ends with its vintage."""


def seconds_of(request: EvaluationRequest, window: Span) -> tuple[int, int]:
    """The part of the window that lies in the period."""
    period, zone = request.period, request.period.zone
    logged = [device.id for device in request.devices if device.readings]
    if window.device not in logged:
        raise unknown_key("/query/device", "a device with readings", window.device, logged)
    first, last = bounds(period.start, period.end, zone)
    start, end = max(first, seconds_at(window.start, zone, first)), min(last, seconds_at(window.end, zone, last))
    if start >= end:
        raise refuse("/query/start", "out_of_range", "The window lies outside the period, or ends before it starts.")
    return start, end


def interval_page(catalogue: Catalogue, request: EvaluationRequest, library: Library, window: Window) -> IntervalPage:
    (start, end), period, zone = seconds_of(request, window), request.period, request.period.zone
    page = IntervalPage(columns=[], rows=[], next=None)

    def visit(evaluator: Evaluator, nodes: list[Node]) -> None:
        timeline = evaluator.lookup.timeline({DEVICES: window.device})
        steps = Timeline(timeline.calendar, timeline.interval)
        low, last = (int(cell) for cell in steps.cells_at(window.step, np.array([start, end - 1])))
        high = min(last + 1, low + window.limit, steps.size(window.step))
        edges = steps.edges(window.step, np.arange(low, high + 1))
        shown = series_of(nodes, window.device, window.step)
        extra = (t for t in evaluator.program.terms.values() if t.report == "intervals" and t.time == window.step)
        worked = (evaluator.node(term, {DEVICES: window.device}) for term in extra)
        shown += [node for node in worked if type(node.value) is not Missing and node not in shown]
        columns = [values_at(node, timeline, edges[:-1]) for node in shown]
        page["columns"] = [
            IntervalColumn(
                key=node.term.name,
                description=node.term.description,
                unit=node.term.unit,
                step=node.term.time or "",
                source=source_of(node.rule.citation if node.rule else None),
            )
            for node in shown
        ]
        page["rows"] = [
            IntervalRow(start=timeline.show(edges[row]), values=[column[row] for column in columns])
            for row in range(high - low)
        ]
        page["next"] = timeline.show(edges[-1]) if edges[-1] < end else None

    year = next(vintage.year for vintage in period.vintages if moment(start, zone).date() <= vintage.end)
    evaluate(catalogue, request, library, trace=False, visit=visit, only_year=year)
    return page


def series_of(nodes: list[Node], device: str, step: str) -> list[Node]:
    """The device's series with this step or a longer one, readings first and results last."""
    own = (node for node in reversed(nodes) if node.at.get(DEVICES) == device and not node.term.fact)
    shown = [
        node for node in own if node.term.time in covered(step) and (node.term.report != "months" or step == "month")
    ]
    return sorted(shown, key=lambda node: not (node.rule and node.rule.outcome == "channel"))


def values_at(node: Node, timeline: Timeline, seconds: Ints) -> list[Any]:
    if type(node.value) is not np.ndarray:
        return [node.value] * len(seconds)
    found = node.value[timeline.cells_at(node.term.time or "", seconds)].tolist()
    return [value if value == value else None for value in found]


def seconds_at(time: datetime | None, zone: Zone, otherwise: int) -> int:
    if time is None:
        return otherwise
    time = time.replace(year=min(max(time.year, 1800), 2400), day=28) if not 1800 <= time.year <= 2400 else time
    return int((time if time.tzinfo else time.replace(tzinfo=zone_named(zone))).timestamp())
