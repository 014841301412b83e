"""Where a result bends or jumps: a case that changes, or a minimum or maximum that changes sides."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np
from typing_extensions import TypedDict

from flaretrace.engine.graph import Graph, Missing, Node
from flaretrace.rules.formula import formula_of
from flaretrace.rules.syntax import AGGREGATES, Syntax
from flaretrace.wire import documented


@documented
class Kink(TypedDict):
    term: str
    kind: Literal["threshold", "min_max"]
    at: Literal["here", "within_one_percent"]
    """`here`: the slope differs on the two sides of the present value."""


def switched(base: Graph, moved: Graph, series: bool = True) -> Iterator[tuple[str, Literal["threshold", "min_max"]]]:
    """The terms that take another branch in `moved`."""
    for index, node in moved.nodes.items():
        old = base.nodes.get(index)
        if (
            old is None
            or old is node
            or (node.term.time and not series)
            or node.operands is old.operands
            or Missing in (type(old.value), type(node.value))
        ):
            continue
        if _cases(old) != _cases(node):
            yield node.key, "threshold"
        elif _winners(base, old) != _winners(moved, node):
            yield node.key, "min_max"


def _cases(node: Node) -> Any:
    truth = int(np.count_nonzero(node.value)) if node.term.type == "boolean" else None
    return truth, [(part.rule, np.count_nonzero(part.mask)) for part in node.parts] or node.rule


def _winners(graph: Graph, node: Node) -> list[Any]:
    winners, owner = [], Node(node.term, node.key, node.at)
    for rule in node.rules:
        for extreme in _extremes(rule.formula.syntax) if rule.formula else ():
            values = [graph.compute(formula_of(arg), rule.scope, node.at, owner, []) for arg in extreme.args]
            if Missing not in map(type, values):
                stack = np.array(np.broadcast_arrays(*values, *([0.0] if extreme.kind == "abs" else [])))
                best = stack.min(0) if extreme.kind == "min" else stack.max(0)
                winners.append([np.count_nonzero(row == best) for row in stack])
    return winners


def _extremes(syntax: Syntax) -> Iterator[Syntax]:
    if syntax.kind in ("min", "max", "abs"):
        yield syntax
    for arg in syntax.args if syntax.kind not in AGGREGATES else ():
        yield from _extremes(arg)
