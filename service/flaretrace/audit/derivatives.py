"""The derivative of a result by everything that it rests on: sympy's partial derivatives, chained back through the graph."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
import sympy

from flaretrace.engine.graph import ANY_FACTOR, TIME, At, Graph, Missing, Node, in_order, over_time
from flaretrace.rules import arithmetic
from flaretrace.rules.formula import Aggregate, Formula, evaluated
from flaretrace.rules.program import Scope
from flaretrace.rules.syntax import COUNTS_AROUND, ROUNDINGS

_STEPWISE = ("count", "irr_count", "gap_hours", "steady_hours", *COUNTS_AROUND)
_CHAINED = ("sum", "mean", "stdev", "lowest", "highest")


@lru_cache(maxsize=4096)
def partials(formula: Formula) -> Callable[..., list[Any]]:
    """One for each slot. A quantile of Student's t depends only on a count, so it is a constant here.

    Rounding is left out: its steps are small beside the change that a slope stands for.
    """
    expr = evaluated(formula.expr).replace(lambda part: type(part).__name__ in ROUNDINGS, lambda part: part.args[0])
    constants = {call: sympy.Dummy(real=True) for call in expr.atoms(sympy.core.function.AppliedUndef)}
    restored = {dummy: call for call, dummy in constants.items()}
    slopes = [expr.xreplace(constants).diff(symbol).xreplace(restored) for symbol in formula.symbols]
    modules = [arithmetic.STEPWISE, "numpy"]
    function: Callable[..., list[Any]] = sympy.lambdify(formula.symbols, slopes, modules, dummify=True)
    return function


class Gradient:
    """`slopes` has tonnes per unit of each node that is not worked out from others. For a series it is a series."""

    def __init__(self, graph: Graph, result: Node) -> None:
        self._graph = graph
        self.slopes: dict[Node, Any] = {result: 1.0}
        self.opaque: set[Node] = set()
        """Nodes that reach the result through a function with no derivative here."""
        with np.errstate(all="ignore"):
            for node in reversed(in_order([result])):
                if node in self.slopes and any(rule.formula for rule in node.rules):
                    self._push(node, self.slopes.pop(node))

    def _push(self, node: Node, slope: Any) -> None:
        owner = Node(node.term, node.key, node.at)
        for rule, mask in [(part.rule, part.mask) for part in node.parts] or [(node.rules[0], True)]:
            if rule.formula:
                self._formula(
                    rule.formula, rule.scope, node.at, owner, slope if mask is True else np.where(mask, slope, 0.0)
                )

    def _formula(self, formula: Formula, scope: Scope, at: At, owner: Node, slope: Any) -> None:
        graph = self._graph
        values = [ANY_FACTOR if type(one) is Missing else one for one in graph.arguments(formula, scope, at, owner)]
        nodes = [graph.node(scope.terms[slot], at) if isinstance(slot, str) else None for slot in formula.slots]
        waived = [node is not None and type(node.value) is Missing for node in nodes]
        found = partials(formula)(*(np.float64(1) * value for value in values))
        if any(waived):
            # A slope that rests on a factor that was not given is unknown.
            again = partials(formula)(
                *(np.float64(0.25 if gap else 1) * v for v, gap in zip(values, waived, strict=True))
            )
            found = [np.where(one == other, one, np.nan) for one, other in zip(found, again, strict=True)]
        for slot, node, partial, gap in zip(formula.slots, nodes, found, waived, strict=True):
            inner: Any = np.where(slope == 0, 0.0, slope * partial)
            if TIME in at:  # a missing reading counts for nothing
                size = graph.timeline(at).size(at[TIME])
                inner = np.broadcast_to(np.where(np.isfinite(inner), inner, 0.0), size)
            else:
                inner = float(inner)
            if isinstance(slot, Aggregate):
                self._aggregate(slot, scope, at, owner, inner)
            elif node and not gap:
                self._add(node, at, inner)

    def _add(self, node: Node, at: At, slope: Any) -> None:
        if TIME in at and node.term.time != at[TIME]:
            slope = self._graph.timeline(at).gather(np.add, slope, at[TIME], node.term.time)
        self.slopes[node] = self.slopes.get(node, 0.0) + slope

    def _aggregate(self, slot: Aggregate, scope: Scope, at: At, owner: Node, slope: Any) -> None:
        body, over, graph = slot.body, scope.sets[slot.over], self._graph
        if slot.function in _STEPWISE or not isinstance(body, Formula):
            return
        if slot.function == "previous" and over.kind != "time":
            formula, place = graph.earlier(slot, scope, at, owner)
            self._formula(formula, scope, place, owner, slope)
            return
        if over.kind == "time":
            places = [{**at, TIME: over.name}]
        else:
            found = graph.members(over, at, owner)
            places = [] if isinstance(found, Missing) else [{**at, over.axis: member} for member in found]
        seen: list[Node] = []
        values = [] if slot.function == "sum" else [graph.compute(body, scope, p, owner, seen) for p in places]
        if slot.function not in _CHAINED:
            self.opaque.update(in_order(seen))
        elif over.kind == "time":
            self._formula(body, scope, places[0], owner, self._over_time(slot, at, values, slope))
        else:
            weights = [1.0] * len(places) if slot.function == "sum" else _weights(slot.function, values)
            for place, weight in zip(places, weights, strict=True):
                self._formula(body, scope, place, owner, slope * weight)

    def _over_time(self, slot: Aggregate, at: At, values: list[Any], slope: Any) -> Any:
        timeline, fine, coarse = self._graph.timeline(at), slot.over, at.get(TIME)

        def spread(value: Any) -> Any:
            return (
                timeline.spread(timeline.full(value, coarse), coarse, fine)
                if coarse
                else np.full(timeline.size(fine), value)
            )

        def reduced(function: str, series: Any) -> Any:
            return spread(over_time(function, series, timeline, fine, coarse))

        if slot.function == "sum":
            return spread(slope)
        series = timeline.full(values[0], fine)
        counted = ~np.isnan(series) if slot.function in ("mean", "stdev") else series == reduced(slot.function, series)
        weight = 1 / reduced("count", counted)
        if slot.function == "stdev":
            weight = (series - reduced("mean", series)) / ((reduced("count", counted) - 1) * reduced("stdev", series))
        return np.where(counted, spread(slope) * np.nan_to_num(weight), 0.0)


def _weights(function: str, values: list[Any]) -> list[Any]:
    stack = np.array(np.broadcast_arrays(*values), dtype=float)
    if function == "mean":
        return [1 / len(values)] * len(values)
    if function == "stdev":
        return list(np.nan_to_num((stack - stack.mean(0)) / ((len(values) - 1) * stack.std(0, ddof=1))))
    extreme = stack == (stack.min(0) if function == "lowest" else stack.max(0))
    return list(extreme / np.maximum(extreme.sum(0), 1))
