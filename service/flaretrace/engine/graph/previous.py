"""`previous`: a formula's value for the member of a set, or the month, day or hour, before the current one."""

from dataclasses import replace
from datetime import timedelta
from itertools import takewhile
from typing import TYPE_CHECKING, Any

import numpy as np

from flaretrace.engine.graph.conditions import members, selection
from flaretrace.engine.graph.nodes import At, Missing, Node, not_computable
from flaretrace.rules.formula import Aggregate, Formula
from flaretrace.rules.program import Scope

if TYPE_CHECKING:
    from flaretrace.engine.graph.evaluator import Evaluator


def earlier(evaluator: "Evaluator", slot: Aggregate, scope: Scope, at: At, owner: Node) -> tuple[Formula, At]:
    """In a set: the formula that gives the value, and the member for which it does."""
    assert isinstance(slot.body, Formula)
    assert slot.other is not None
    over = scope.sets[slot.over]
    found, _ = selection(evaluator, over, at, owner)
    steps = evaluator.compute(slot.span, scope, at, owner, owner.deciders) if slot.span else 1
    if (
        isinstance(found, Missing)
        or at[over.axis] not in found
        or (place := found.index(at[over.axis]) - int(steps)) < 0
    ):
        members(evaluator, over, at, owner)  # the first member rests on the order, and the others on the first
        return slot.other, at
    return slot.body, {**at, over.axis: found[place]}


def previous(evaluator: "Evaluator", slot: Aggregate, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any:
    over = scope.sets[slot.over]
    if over.kind == "time":
        return _shifted(evaluator, slot, scope, at, owner, seen)
    found, _ = selection(evaluator, over, at, owner)
    steps = evaluator.compute(slot.span, scope, at, owner, []) if slot.span else 1
    if isinstance(found, Missing) or isinstance(steps, Missing):
        return Missing.join((found, steps))
    if steps < 1 or steps % 1:
        return not_computable(owner, f"{slot.text} goes back {steps:g} steps")
    run = (slot.text, owner.term, *(member for axis, member in at.items() if axis != over.axis))
    if over.axis in owner.term.axes and run not in evaluator.selections:
        # From the first member on, so that a term that reads its own previous value never recurses far.
        evaluator.selections[run] = (), []
        for member in takewhile(lambda member: member != at[over.axis], found):
            evaluator.node(owner.term, {**at, over.axis: member})
    formula, place = earlier(evaluator, slot, scope, at, owner)
    return evaluator.compute(formula, scope, place, owner, seen)


def _shifted(evaluator: "Evaluator", slot: Aggregate, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any:
    """Only the period's first step takes the first value. A later vintage's looks back into the one before."""
    assert isinstance(slot.body, Formula)
    assert slot.other is not None
    lookup, vintage = evaluator.lookup, evaluator.lookup.vintage
    own = evaluator.compute(slot.body, scope, at, owner, seen)
    if vintage.start == vintage.first_day:
        first = evaluator.compute(slot.other, scope, at, owner, seen)
        first = first[0] if type(first) is np.ndarray else first
    else:
        end = vintage.start - timedelta(days=1)
        start = max(end.replace(day=1), vintage.first_day) if slot.over == "month" else end
        before = evaluator.for_days(replace(vintage, year=vintage.year - 1, start=start, end=end))
        first = before.compute(slot.body, scope, at, Node(owner.term, owner.key, at), [])
        first = first[-1] if type(first) is np.ndarray else first
    if Missing in map(type, (own, first)):
        return Missing.join((own, first))
    return np.concatenate(([first], lookup.timeline(at).full(own, slot.over)[:-1]))
