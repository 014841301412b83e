"""A device's channels over any window, as each bucket's lowest and highest reading, with the limits that they must meet."""

from typing import Annotated

import numpy as np
from pydantic import Field
from typing_extensions import TypedDict

from flaretrace import work
from flaretrace.audit.events import devices_of, limit_of
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import Graph, Node
from flaretrace.engine.intake import EvaluationRequest
from flaretrace.engine.intervals import Span, seconds_of
from flaretrace.ingest.library import Library
from flaretrace.readings.arrays import Floats, Ints
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import DEVICES, Term
from flaretrace.time_zones import moment
from flaretrace.wire import documented


class Zoom(Span):
    buckets: Annotated[int, Field(ge=1, le=4000)] = Field(
        default=720, description="At most so many, each of whole minutes."
    )


class Limit(TypedDict):
    description: str
    value: float


@documented
class Envelope(TypedDict):
    channel: str
    description: str
    unit: str | None
    lowest: list[float | None]
    """Null for a bucket without a reading."""
    highest: list[float | None]
    limits: list[Limit]


@documented
class Envelopes(TypedDict):
    start: str
    end: str
    bucket_seconds: int
    """The last bucket may be shorter."""
    channels: list[Envelope]


def envelopes_of(catalogue: Catalogue, request: EvaluationRequest, library: Library, zoom: Zoom) -> Envelopes:
    work.use()
    start, end = seconds_of(request, zoom)
    length, zone = 60 * -((start - end) // (60 * zoom.buckets)), request.period.zone
    finder = EnvelopeFinder(zoom.device, np.append(np.arange(start, end, length), end))
    years = [
        v.year
        for v in request.period.vintages
        if v.start <= moment(end - 1, zone).date() and moment(start, zone).date() <= v.end
    ]
    evaluate(catalogue, request, library, trace=False, visit=finder.visit, only_year=None if years[1:] else years[0])
    first, last = (moment(second, zone).isoformat() for second in (start, end))
    return Envelopes(start=first, end=last, bucket_seconds=length, channels=finder.channels)


class EnvelopeFinder:
    def __init__(self, device: str, edges: Ints) -> None:
        self._device, self._edges = device, edges
        self._found: dict[str, tuple[Term, Floats, Floats, dict[float, str]]] = {}

    def visit(self, graph: Graph, nodes: list[Node]) -> None:
        timeline = graph.timeline(at := {DEVICES: self._device})
        edges = np.clip(self._edges, timeline.calendar.start, timeline.calendar.start + 60 * timeline.calendar.minutes)
        if not len(inside := np.flatnonzero(np.diff(edges))):
            return
        for channel, node in _channels(graph, at).items():
            blank = np.full((2, len(edges) - 1), np.nan)
            _, lows, highs, limits = self._found.setdefault(channel, (node.term, blank[0], blank[1], {}))
            low, high = timeline.extremes(node.value, "interval", edges[inside[0] : inside[-1] + 2])
            lows[inside], highs[inside] = np.fmin(lows[inside], low), np.fmax(highs[inside], high)
            limits |= _limits(graph, self._device, channel, node.term.unit)

    @property
    def channels(self) -> list[Envelope]:
        def plain(values: Floats) -> list[float | None]:
            return [value if value == value else None for value in values.tolist()]

        return [
            Envelope(
                channel=channel,
                description=term.description,
                unit=None if term.unit == "1" else term.unit,
                lowest=plain(lows),
                highest=plain(highs),
                limits=[Limit(description=text, value=value) for value, text in sorted(limits.items())],
            )
            for channel, (term, lows, highs, limits) in self._found.items()
        ]


def _channels(graph: Graph, at: dict[str, str]) -> dict[str, Node]:
    """Each logged channel, in the first term that reads it with its unit."""
    found: dict[str, Node] = {}
    for read in ("value", "number"):
        for term in graph.program.terms.values():
            reads = term.rule and term.rule.outcome == "channel" and term.rule.read == read and not term.rule.mark
            if (
                reads
                and term.rule
                and graph.is_given(term, at)
                and type((node := graph.node(term, at)).value) is np.ndarray
            ):
                found.setdefault(str(term.rule.value), node)
    return {name: found[name] for name in graph.program.vocabulary.channels if name in found}


def _limits(graph: Graph, device: str, channel: str, unit: str | None) -> dict[float, str]:
    found = {}
    for cause in graph.program.terms.values():
        if (spec := cause.event) and spec.channel == channel and spec.value_from and device in devices_of(graph, cause):
            comparable = cause.scope.terms[spec.value_from].unit == unit != "1"
            if comparable and (limit := limit_of(graph, cause, device)) is not None:
                found[limit] = "Lower limit" if spec.worst == "lowest" else "Upper limit"
    return found
