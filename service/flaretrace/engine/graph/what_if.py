"""One vintage's graph, worked out again with some values replaced."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from flaretrace import work
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.interface import Graph
from flaretrace.engine.graph.nodes import At, Missing, Node
from flaretrace.engine.intake.vintages import Vintage
from flaretrace.rules.program import Term


def in_order(roots: list[Node]) -> list[Node]:
    """Each node after all that it was worked out from."""
    done: dict[Node, None] = {}
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        node, opened = pending.pop()
        if opened:
            done[node] = None
        elif node not in done:
            pending += [(node, True), *((other, False) for other in reversed([*node.deciders, *node.operands]))]
    return list(done)


class _Varied(Evaluator):
    factors: Mapping[str, float] = {}

    def for_days(self, vintage: Vintage) -> Evaluator:
        beside = _Scaled(self.lookup.for_days(vintage), self.programme, self.budget)
        beside.factors = self.factors
        return beside


class _Scaled(_Varied):
    def node(self, term: Term, at: At) -> Node:
        is_new = ((term, *[at[axis] for axis in term.axes]) if term.axes else term) not in self.nodes
        node = super().node(term, at)
        if is_new and node.key in self.factors and not isinstance(node.value, Missing):
            node.value = node.value * self.factors[node.key]
        return node


class WhatIf:
    def __init__(self, graph: Graph) -> None:
        assert isinstance(graph, Evaluator)
        self._base = evaluator = graph
        self._users: dict[Node, set[Node]] = {}
        for node in evaluator.nodes.values():
            for other in {*node.operands, *node.deciders}:
                self._users.setdefault(other, set()).add(node)

    @contextmanager
    def scaling(self, nodes: Sequence[Node], factor: float) -> Iterator[Graph]:
        """The same for the days before and after the vintage, where a formula looks at them."""
        with self.replacing({node: node.value * factor for node in nodes}) as graph:
            assert isinstance(graph, _Varied)
            graph.factors = {node.key: factor for node in nodes}
            yield graph

    @contextmanager
    def replacing(self, values: Mapping[Node, Any]) -> Iterator[Graph]:
        """An evaluator that has these values, and keeps every node that does not rest on them."""
        work.check()
        stale, pending = set[Node](), list(values)
        while pending:
            fresh = self._users.get(pending.pop(), set()) - stale
            stale |= fresh
            pending += fresh
        evaluator = _Varied(self._base.lookup, self._base.programme, self._base.budget + len(self._base.nodes))
        for index, node in self._base.nodes.items():
            if node in values:
                evaluator.nodes[index] = replace(node, value=values[node])
            elif node not in stale and node.value is not None:  # a series that was released is read again
                evaluator.nodes[index] = node
        try:
            yield evaluator
        finally:
            evaluator.nodes.clear()
            evaluator.selections.clear()
