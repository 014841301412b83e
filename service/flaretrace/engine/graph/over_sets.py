"""Sums and their kin, over the members of a set or over time."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from flaretrace.engine.graph.along_series import WINDOW, Cells
from flaretrace.engine.graph.by_calendar import by_calendar
from flaretrace.engine.graph.conditions import holds, members
from flaretrace.engine.graph.nodes import TIME, At, Missing, Node, not_computable, upstream
from flaretrace.engine.graph.previous import previous
from flaretrace.engine.graph.reducers import AGGREGATE
from flaretrace.engine.intake.timeline import Timeline
from flaretrace.rules.formula import Aggregate, Formula, Guard
from flaretrace.rules.program import Scope
from flaretrace.rules.syntax import BY_CALENDAR, WINDOWS

if TYPE_CHECKING:
    from flaretrace.engine.graph.evaluator import Evaluator

_ACROSS_SERIES = {"sum": np.add, "mean": np.add, "count": np.add, "lowest": np.minimum, "highest": np.maximum}


def aggregate(evaluator: "Evaluator", slot: Aggregate, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any:
    over = scope.sets[slot.over]

    def body(place: At) -> Any:
        if isinstance(slot.body, Formula):
            return evaluator.compute(slot.body, scope, place, owner, seen)
        return slot.body is None or holds(evaluator, slot.body, scope, place, owner, seen)

    if slot.function == "previous":
        return previous(evaluator, slot, scope, at, owner, seen)
    if slot.function in WINDOWS:
        return _along(evaluator, slot, scope, at, owner, seen)
    if over.kind == "time":
        if type(inner := body({**at, TIME: over.name})) is Missing:
            return inner
        with np.errstate(all="ignore"):
            value = over_time(slot.function, inner, evaluator.lookup.timeline(at), over.name, at.get(TIME))
        if type(value) is np.ndarray or math.isfinite(value):
            return value
        return not_computable(owner, f"{slot.text} lacks readings in {evaluator.lookup.vintage.year}")

    found = members(evaluator, over, at, owner)
    if isinstance(found, Missing):
        return Missing.join([found, *_probe(evaluator, slot.body, scope, at)])
    values = [body({**at, over.axis: member}) for member in found]
    return _combined(slot, values, owner)


def _combined(slot: Aggregate, values: list[Any], owner: Node) -> Any:
    kinds = set(map(type, values))
    if Missing in kinds:
        return Missing.join(values)
    if np.ndarray in kinds and slot.function in _ACROSS_SERIES:
        total = reduce(_ACROSS_SERIES[slot.function], [1.0 * v for v in values] if slot.function == "count" else values)
        return total / len(values) if slot.function == "mean" else total
    try:
        return AGGREGATE[slot.function](values)
    except (ArithmeticError, ValueError, TypeError) as error:
        return not_computable(owner, str(error) if values else f"{slot.over} is empty")


def _along(evaluator: "Evaluator", slot: Aggregate, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any:
    assert isinstance(slot.body, Formula)
    place, formulas = {**at, TIME: slot.over}, [slot.body, *filter(None, [slot.other])]
    own = [evaluator.compute(formula, scope, place, owner, seen) for formula in formulas]
    span = evaluator.compute(slot.span, scope, at, owner, seen) if slot.span else 0.0
    if Missing in map(type, (*own, span)):
        return Missing.join((*own, span))
    timeline = evaluator.lookup.timeline(at)
    series, skipped, lines = [timeline.full(values, slot.over) for values in own], 0, [timeline]
    if slot.function in BY_CALENDAR:
        return by_calendar(evaluator, slot, scope, place, owner, series[0])
    if slot.function == "readings_around":
        series = [series[0], _share_of_a_reading(evaluator, slot.body, scope, place, owner)]

    def beyond(side: "Evaluator", index: int) -> Any:
        if index and slot.function == "readings_around":
            return _share_of_a_reading(side, formulas[0], scope, place, owner)
        values = side.compute(formulas[index], scope, place, Node(owner.term, owner.key, place), [])
        return side.lookup.timeline(at).full(np.nan if type(values) is Missing else values, slot.over)

    if owner.term.looks_beyond:
        before, after = evaluator.beside(owner.term.looks_beyond)
        series = [np.concatenate((beyond(before, n), own, beyond(after, n))) for n, own in enumerate(series)]
        lines = [before.lookup.timeline(at), timeline, after.lookup.timeline(at)]
        skipped = lines[0].size(slot.over)
    with np.errstate(all="ignore"):
        found = WINDOW[slot.function](series[0], series[-1], _cells(lines, slot.over), float(np.max(span)))
    return found[skipped : skipped + timeline.size(slot.over)].copy() if skipped else found


def _cells(lines: list[Timeline], level: str) -> Cells:
    step, weights = lines[0].interval / 3600, [line.weights(level) for line in lines]
    if all(found is None for found in weights):
        return Cells(step)
    pairs = zip(lines, weights, strict=True)
    return Cells(step, np.concatenate([np.ones(line.size(level), int) if own is None else own for line, own in pairs]))


def _share_of_a_reading(evaluator: "Evaluator", series: Formula, scope: Scope, at: At, owner: Node) -> Any:
    """For each interval, of the longest of the readings that the series is made from."""
    read: list[Node] = []
    evaluator.compute(series, scope, at, Node(owner.term, owner.key, at), read)
    lookup, timeline = evaluator.lookup, evaluator.lookup.timeline(at)
    seconds = np.full(timeline.size("interval"), float(timeline.interval))
    for node in upstream(read, set()):
        if node.rule and node.rule.outcome == "channel":
            own = Node(replace(node.term, unit="s"), node.key, node.at)
            step = lookup.channel(own, replace(node.rule, read="step", mark=None))
            same_clock = np.size(step) in (1, len(seconds))
            seconds = seconds if type(step) is Missing else np.fmax(seconds, step if same_clock else np.nanmax(step))
    return timeline.interval / seconds


def over_time(function: str, values: Any, timeline: Timeline, fine: str, coarse: str | None) -> Any:
    """A sum with a missing reading is missing. The others pass over missing readings."""
    if function in ("sum", "count"):
        return timeline.gather(np.add, values, fine, coarse, float)
    if type(values) is not np.ndarray:
        return 0.0 if function == "stdev" else values
    if function in ("lowest", "highest"):
        return timeline.gather(np.fmin if function == "lowest" else np.fmax, values, fine, coarse)
    missing = np.isnan(values)
    count = np.float64(1) * timeline.gather(np.add, ~missing, fine, coarse, float)
    result = timeline.gather(np.add, np.where(missing, 0.0, values), fine, coarse) / count
    if function == "stdev":
        deviations = np.where(missing, 0.0, values - (timeline.spread(result, coarse, fine) if coarse else result))
        result = np.sqrt(timeline.gather(np.add, deviations**2, fine, coarse) / np.maximum(count - 1, 0))
    return result if coarse else float(result)


def _probe(evaluator: "Evaluator", body: Formula | Guard | None, scope: Scope, at: At) -> Iterator[Any]:
    """What a sum over a missing set would need in any case, so that one error can list it too."""
    lookup = evaluator.lookup
    for slot in body.slots if isinstance(body, Formula) else ():
        if isinstance(slot, Aggregate):
            root = lookup.program.sets[scope.sets[slot.over].axis]
            yield None if root.per_device or root.kind == "time" else lookup.members(root, at)
            yield from _probe(evaluator, slot.body, scope, at) if slot.function != "previous" else ()
        elif at.keys() >= set((term := scope.terms[slot]).axes):
            yield evaluator.node(term, at).value
        elif term.rule and not term.supply:
            usual = term.rule.cases[-1] if term.rule.cases and term.rule.cases[-1].when is None else term.rule
            choices = (usual.scope.terms[name] for name in usual.by)
            yield from (evaluator.node(choice, at).value for choice in choices if not choice.axes)
            yield from _probe(evaluator, term.rule.formula, term.rule.scope, at)
