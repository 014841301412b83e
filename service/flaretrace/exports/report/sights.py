"""What a result's page shows beside its figures: its events, and each device's channels for a chart."""

from typing_extensions import TypedDict

from flaretrace.audit.envelopes import Envelope, EnvelopeFinder
from flaretrace.audit.events import Event, EventFinder
from flaretrace.engine.graph import Graph, Node
from flaretrace.engine.intake import EvaluationRequest, bounds
from flaretrace.exports.report.device_charts import edges_of
from flaretrace.rules.program import Program


class Sights(TypedDict):
    events: list[Event]
    channels: dict[str, list[Envelope]]
    """By device."""


class SightFinder:
    def __init__(self, program: Program, request: EvaluationRequest) -> None:
        goals = program.goals.get(request.mode)
        self.edges = edges_of(*bounds(request.period.start, request.period.end, request.period.zone))
        self._events = EventFinder(goals.result.name) if goals and goals.result else None
        self._envelopes = {
            device.id: EnvelopeFinder(device.id, self.edges) for device in request.devices if device.readings
        }

    def visit(self, graph: Graph, nodes: list[Node]) -> None:
        for finder in self._envelopes.values():
            finder.visit(graph, nodes)
        if self._events:
            self._events.visit(graph, nodes)

    @property
    def sights(self) -> Sights:
        channels = {device: finder.channels for device, finder in self._envelopes.items()}
        return Sights(events=self._events.events if self._events else [], channels=channels)
