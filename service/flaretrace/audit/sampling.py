"""What a result's devices earn in any stretch of time, so that a sample can follow the tonnes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from flaretrace.audit.events import devices_of
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import Graph, Missing, Node
from flaretrace.engine.intake import EvaluationRequest
from flaretrace.ingest.library import Library
from flaretrace.readings.arrays import Floats, Ints
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import DEVICES


@dataclass(frozen=True)
class Earnings:
    """Of one device in one vintage."""

    device: str
    unit: str | None
    edges: Ints
    """Of its minutes."""
    so_far: Floats
    """At each edge."""

    def between(self, starts: Ints, ends: Ints) -> Floats:
        earned: Floats = np.interp(ends, self.edges, self.so_far) - np.interp(starts, self.edges, self.so_far)
        return earned


def earnings_of(catalogue: Catalogue, request: EvaluationRequest, library: Library) -> list[Earnings]:
    """By the first term that the rules mark with `earns`."""
    found: list[Earnings] = []

    def visit(graph: Graph, _: list[Node]) -> None:
        found.extend(_of_a_vintage(graph))

    evaluate(catalogue, request, library, trace=False, visit=visit)
    return found


def _of_a_vintage(graph: Graph) -> Iterator[Earnings]:
    if (term := next((term for term in graph.program.terms.values() if term.earns), None)) is None:
        return
    for device in devices_of(graph, term):
        if type(value := graph.node(term, {DEVICES: device}).value) is not Missing:
            line = graph.timeline({})
            weights = line.weights("minute")
            minutes = np.nan_to_num(line.full(value, "minute")) * (1 if weights is None else weights)
            edges = line.edges("minute", np.arange(len(minutes) + 1))
            yield Earnings(device, term.unit, edges, np.concatenate(([0], np.cumsum(np.maximum(minutes, 0)))))
