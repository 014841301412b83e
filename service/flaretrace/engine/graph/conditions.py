"""Whether a condition holds, and which members a set has."""

from collections.abc import Callable, Container, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from flaretrace.engine.graph.formulas import bound_formula, bound_term
from flaretrace.engine.graph.nodes import TIME, At, Bound, Missing, Node
from flaretrace.rules.exclusivity import COMPARE
from flaretrace.rules.formula import Guard
from flaretrace.rules.graph import varies_by
from flaretrace.rules.program import DEVICES, Scope, Set

if TYPE_CHECKING:
    from flaretrace.engine.graph.evaluator import Evaluator


def holds(evaluator: "Evaluator", guard: Guard, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any:
    """True, false, a gap, or an array of true and false. A comparison with a missing reading is false."""
    return bound_guard(guard, scope)(evaluator, at, owner, seen)


def bound_guard(guard: Guard, scope: Scope) -> Bound:
    """The guard with its names looked up, once for each scope."""
    bound: Bound | None = scope.prepared.get(guard)
    if bound is None:
        bound = scope.prepared[guard] = _BINDERS.get(guard.kind, _comparison)(guard, scope)
    return bound


def _given(guard: Guard, scope: Scope) -> Bound:
    if guard.name not in scope.sets:
        term = scope.terms[guard.name]
        return lambda evaluator, at, owner, seen: evaluator.lookup.is_given(term, at)
    over = scope.sets[guard.name]

    def test(evaluator: "Evaluator", at: At, owner: Node, _: list[Node]) -> bool:
        found = members(evaluator, over, at, owner)
        if isinstance(found, Missing):
            return not found.faults
        return bool(found) or (over.kind == "records" and over.parent is None)

    return test


def _overridden(guard: Guard, scope: Scope) -> Bound:
    term = scope.terms[guard.name]
    return lambda evaluator, at, owner, seen: term in evaluator.lookup.given.overrides


def _readable(guard: Guard, scope: Scope) -> Bound:
    term = scope.terms[guard.name]
    return lambda evaluator, at, owner, seen: evaluator.lookup.is_readable(term, at)


def _feeds(guard: Guard, scope: Scope) -> Bound:
    term = scope.terms[guard.name]
    return lambda evaluator, at, owner, seen: evaluator.feeds(term, at)


def _of_entry(guard: Guard, scope: Scope) -> Bound:
    """`stated` is `given` for the term itself, and not through one of its adjustments."""
    term = scope.terms[guard.name]

    def test(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> bool:
        entry = evaluator.lookup.entry(term, at)
        if entry is not None and guard.kind == "dated":
            return bool(entry.years)
        if entry is None or guard.kind == "by_month":
            return entry is not None and entry.by_month
        return not entry.category_axis or any(category == at[entry.category_axis] for _, category in entry.values)

    return test


def _comparison(guard: Guard, scope: Scope) -> Bound:
    first, second = (bound_formula(side, scope) for side in guard.sides)
    compare: Callable[[Any, Any], Any] = _differ if guard.kind == "!=" else COMPARE[guard.kind]

    def test(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> Any:
        left, right = first(evaluator, at, owner, seen), second(evaluator, at, owner, seen)
        return Missing.join((left, right)) if type(left) is Missing or type(right) is Missing else compare(left, right)

    return test


def _differ(left: Any, right: Any) -> Any:
    """Unlike !=, false for a missing reading."""
    return (left < right) | (left > right)


def _of_term(guard: Guard, scope: Scope) -> Bound:
    read, options = bound_term(scope.terms[guard.name]), scope.terms[guard.name].with_kinds(guard.options)

    def test(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> Any:
        if type(value := read(evaluator, at, owner, seen)) is Missing:
            return value
        return value in options if guard.kind == "among" else type(value) is not np.ndarray or ~np.isnan(value)

    return read if guard.kind == "flag" else test


def _known(guard: Guard, scope: Scope) -> Bound:
    """Only a question may stay open. Any other input that is lacking is an error, as elsewhere."""
    read = bound_term(scope.terms[guard.name])

    def test(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> Any:
        if type(value := read(evaluator, at, owner, seen)) is not Missing:
            return True
        others = tuple(fault for fault in value.faults if fault not in evaluator.lookup.questions)
        if others or not value.faults:
            return Missing(others)
        owner.asks += value.faults
        return False

    return test


def _negation(guard: Guard, scope: Scope) -> Bound:
    inner = bound_guard(guard.guards[0], scope)

    def test(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> Any:
        answer = inner(evaluator, at, owner, seen)
        return not answer if type(answer) is bool else answer if type(answer) is Missing else ~answer

    return test


def _junction(guard: Guard, scope: Scope) -> Bound:
    decisive, parts = guard.kind == "or", [bound_guard(part, scope) for part in guard.guards]

    return lambda evaluator, at, owner, seen: _combined(decisive, parts, (at,), evaluator, owner, seen)


def _quantifier(guard: Guard, scope: Scope) -> Bound:
    decisive, over, inner = guard.kind == "any", scope.sets[guard.name], bound_guard(guard.guards[0], scope)

    def in_time(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> Any:
        answer = inner(evaluator, {**at, TIME: over.name}, owner, seen)
        if type(answer) is not np.ndarray:
            return answer
        return evaluator.lookup.timeline(at).gather(_OPERATION[decisive], answer, over.name, at.get(TIME))

    def in_set(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> Any:
        if isinstance(found := members(evaluator, over, at, owner), Missing):
            return found
        return _combined(decisive, (inner,), ({**at, over.axis: member} for member in found), evaluator, owner, seen)

    return in_time if over.kind == "time" else in_set


def _combined(
    decisive: bool, tests: Sequence[Bound], places: Iterable[At], evaluator: "Evaluator", owner: Node, seen: list[Node]
) -> Any:
    """`false and missing` is false, and `true or missing` is true. No test is made after the one that decides."""
    missing: tuple[Missing, ...] = ()
    result: Any = not decisive
    for at in places:
        for test in tests:
            answer = test(evaluator, at, owner, seen)
            if type(answer) is np.ndarray:
                result = answer if type(result) is bool else _OPERATION[decisive](result, answer)
                answer = decisive if (result.all() if decisive else not result.any()) else None
            if answer is decisive:
                return decisive
            if type(answer) is Missing:
                missing += (answer,)
    return Missing.join(missing) if missing else result


_OPERATION = {True: np.logical_or, False: np.logical_and}
_BINDERS = {
    "given": _given,
    "overridden": _overridden,
    "flag": _of_term,
    "among": _of_term,
    "recorded": _of_term,
    "known": _known,
    "readable": _readable,
    "feeds": _feeds,
    "by_month": _of_entry,
    "dated": _of_entry,
    "stated": _of_entry,
    "not": _negation,
    "and": _junction,
    "or": _junction,
    "any": _quantifier,
    "all": _quantifier,
}


def members(evaluator: "Evaluator", over: Set, at: At, owner: Node) -> Sequence[Any] | Missing:
    if over.kind == "devices" and not evaluator.lookup.given.devices:
        return ()
    found, seen = selection(evaluator, over, at, owner)
    evaluator.spend(len(seen) + (0 if isinstance(found, Missing) else len(found)))
    owner.deciders += seen
    return found


def selection(evaluator: "Evaluator", over: Set, at: At, owner: Node) -> tuple[Sequence[Any] | Missing, list[Node]]:
    """The members, and the nodes that selected them."""
    idle: Container[str] | None = over.scope.prepared.get(over)
    if idle is None:
        keys = {name for name, root in evaluator.program.sets.items() if root.kind in ("years", "categories")}
        own = set() if over.per_device else {over.axis}
        idle = over.scope.prepared[over] = {TIME, *(keys - varies_by(over)), *own}
    index = (over, *[item for item in at.items() if item[0] not in idle])
    if index not in evaluator.selections:
        seen: list[Node] = []
        found = _select(evaluator, over, at, owner, seen)
        if over.order and not isinstance(found, Missing):
            ranks = [evaluator.compute(over.order, over.scope, {**at, over.axis: m}, owner, seen) for m in found]
            ranked = () if Missing in map(type, ranks) else sorted(zip(ranks, found, strict=True), key=lambda p: -p[0])
            found = Missing.join(ranks) if found and not ranked else [member for _, member in ranked]
        evaluator.selections[index] = found, seen
    return evaluator.selections[index]


def _select(evaluator: "Evaluator", over: Set, at: At, owner: Node, seen: list[Node]) -> Sequence[Any] | Missing:
    lookup = evaluator.lookup
    if over.parent is None:
        return lookup.members(over, at)
    found: Sequence[Any] | Missing
    if over.linked:
        found = lookup.linked(over.linked, at[DEVICES])
    elif over.parent.order or over.kind != "years":
        found = _select(evaluator, over.parent, at, owner, seen)
    else:
        found, behind = selection(evaluator, over.parent, at, owner)
        seen += behind
    if isinstance(found, Missing):
        return found
    if over.kind == "devices" and over.types is not None:
        found = [member for member in found if lookup.given.devices[member].type in over.types]
    if over.where is None:
        return found
    tests = [holds(evaluator, over.where, over.scope, {**at, over.axis: member}, owner, seen) for member in found]
    return Missing.join(tests) if Missing in map(type, tests) else [m for m, ok in zip(found, tests, strict=True) if ok]
