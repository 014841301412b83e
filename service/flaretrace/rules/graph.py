"""What refers to what: cycles, reachability, and the axes along which each term varies."""

from collections.abc import Iterable, Iterator

from flaretrace.rules.formula import Aggregate, Formula, Guard
from flaretrace.rules.program import TIME_STEPS, Rule, Scope, Set, Term
from flaretrace.rules.syntax import PRESENCE, WINDOWS

MAX_DEPTH = 70
"""The longest chain of terms. It keeps evaluation, which recurses, inside Python's stack."""

_EARLIER = "before "
"""Among the axes that a use is bound by: it reads the member before the current one."""

Use = tuple[Term | Set, frozenset[str], bool]
"""What is referred to; the axes that enclosing sums run over; and whether its value is read or only its presence."""


class GraphError(Exception):
    def __init__(self, term: Term | Set, message: str) -> None:
        super().__init__(message)
        self.term = term


def uses(node: Formula | Guard | None, scope: Scope, bound: frozenset[str] = frozenset()) -> Iterator[Use]:
    if isinstance(node, Formula):
        for slot in node.slots:
            if isinstance(slot, Aggregate) and slot.function in WINDOWS:
                yield scope.terms["interval.hours"], bound, True
                yield from (use for part in slot.parts for use in uses(part, scope, bound))
            elif isinstance(slot, Aggregate) and slot.function == "previous":
                over = scope.sets[slot.over]
                member = scope.terms.get(f"{slot.over}.hours" if over.kind == "time" else slot.over)
                yield from [(member, bound, True)] if member else uses(over.order, over.scope, bound)
                yield from [(over, bound, True), *uses(slot.other, scope, bound), *uses(slot.span, scope, bound)]
                yield from uses(slot.body, scope, bound | {_EARLIER + over.axis})
            elif isinstance(slot, Aggregate):
                yield from _over(scope.sets[slot.over], slot.body, scope, bound)
            else:
                yield scope.terms[slot], bound, True
    elif node is None:
        return
    elif node.kind in ("any", "all"):
        yield from _over(scope.sets[node.name], node.guards[0], scope, bound)
    elif node.kind == "given" and node.name in scope.sets:
        yield from _over(scope.sets[node.name], None, scope, bound)
    elif node.name:
        yield scope.terms[node.name], bound, node.kind not in PRESENCE
    else:
        for inner in node.parts:
            yield from uses(inner, scope, bound)


def _over(members: Set, body: Formula | Guard | None, scope: Scope, bound: frozenset[str]) -> Iterator[Use]:
    yield members, bound, True
    yield from uses(body, scope, bound | covered(members.axis))


def covered(axis: str | None) -> frozenset[str]:
    """Within an hour, the day and the month are known too."""
    return frozenset(TIME_STEPS[TIME_STEPS.index(axis) :] if axis in TIME_STEPS else filter(None, [axis]))


def rule_uses(rule: Rule, given: frozenset[Term] = frozenset()) -> Iterator[Use]:
    """Where a case requires that a site's input is given, the case does not rest on that input's own rule."""
    yield from uses(rule.when, rule.scope)
    given |= {term for name in _required(rule.when) if (term := rule.scope.terms.get(name)) and not term.axes}
    for node in (rule.formula, rule.test):
        yield from ((target, bound, read and target not in given) for target, bound, read in uses(node, rule.scope))
    yield from ((rule.scope.terms[name], frozenset(), True) for name in rule.by)
    for case in rule.cases:
        yield from rule_uses(case, given)


def _required(guard: Guard | None) -> list[str]:
    if guard is None or guard.kind not in ("and", "given"):
        return []
    return [guard.name] if guard.name else [name for inner in guard.guards for name in _required(inner)]


def _edges(item: Term | Set) -> Iterator[Use]:
    if isinstance(item, Term):
        for target, bound, read in rule_uses(item.rule) if item.rule else ():
            recurs = target is item and any(_EARLIER + axis in bound and axis not in bound for axis in item.axes)
            yield target, bound, read and not recurs
    else:
        yield from (use for part in (item.where, item.order) for use in uses(part, item.scope, frozenset([item.axis])))
        yield from [(item.parent, frozenset(), True)] if item.parent else ()


def varies_by(members: Set) -> frozenset[str]:
    """The axes on which the choice of a set's members rests, once the axes of terms are settled."""
    edges = (
        (varies_by(target) if isinstance(target, Set) else {*target.axes}) - bound
        for target, bound, _ in _edges(members)
    )
    return frozenset[str]().union(*edges)


class Graph:
    def __init__(self, sets: dict[str, Set]) -> None:
        self._sets = sets
        self._axes: dict[Term | Set, frozenset[str]] = {}
        self._depths: dict[Term | Set, int] = {}
        self._path: list[Term | Set] = []

    def axes(self, item: Term | Set) -> frozenset[str]:
        """The axes that must be fixed before `item` has a value (for a set: members). Raises on a cycle."""
        if item in self._axes:
            return self._axes[item]
        if item in self._path:
            cycle = [*self._path[self._path.index(item) :], item]
            raise GraphError(item, f"defined in terms of itself: {' -> '.join(step.name for step in cycle)}")
        if len(self._path) > MAX_DEPTH:
            raise GraphError(item, f"part of a chain of more than {MAX_DEPTH} terms")
        self._path.append(item)
        edges = list(_edges(item))
        declared = [*item.axes, *covered(item.time)] if isinstance(item, Term) else item.owners
        self._axes[item] = self.free_axes(edges).union(declared)
        self._path.pop()
        self._depths[item] = 1 + max((self._depths[target] for target, _, read in edges if read), default=0)
        if self._depths[item] > MAX_DEPTH:
            raise GraphError(item, f"part of a chain of more than {MAX_DEPTH} terms")
        return self._axes[item]

    def free_axes(self, edges: Iterable[Use]) -> frozenset[str]:
        free: set[str] = set()
        for target, bound, read in edges:
            if isinstance(target, Term) and not read:
                # Whether a map was given does not depend on its keys, only on the device or record that has it.
                owner = target.alias_of or target
                free |= {axis for axis in owner.axes if self._sets[axis].kind in ("devices", "records")} - bound
            else:
                free |= self.axes(target) - bound
        return frozenset(free)


def reachable(
    roots: Iterable[Term | Set], with_events: bool = True, with_checks: bool = True, with_asked: bool = True
) -> set[Term | Set]:
    """Everything that evaluating `roots`, with their checks and findings, can touch.

    Without `with_asked`, a term is left out if checks only ask about it and never read its value.
    """
    found: set[Term | Set] = set()
    pending = list(roots)
    while pending:
        if (item := pending.pop()) in found:
            continue
        found.add(item)
        pending += [target for target, _, _ in _edges(item)]
        if isinstance(item, Term):
            for shown in (item.scope.terms[name] for name in item.shows):
                pending += [shown, *(shown.scope.sets[name] for name in shown.per)]
            pending += [item.scope.terms[name] for name in item.for_events if with_events]
            together = [item.earns.mended_with] if item.earns and item.earns.mended_with else []
            pending += [item.scope.sets[name] for name in (*together, *(item.per if item.earns or item.event else ()))]
            for check in item.checks if with_checks else ():
                used = (use for part in (check.when, check.effect) for use in uses(part, check.scope))
                pending += [target for target, _, is_read in used if is_read or with_asked]
                pending += [check.scope.terms[name] for name in check.message.names]
            for rule, _ in item.rule.leaves() if item.rule else ():
                pending += [rule.scope.terms[name] for name in (rule.finding.names if rule.finding else ())]
    return found


def misplaced_step(node: Formula | Guard | None, scope: Scope, step: str | None) -> str | None:
    """Why a sum in `node` cannot be taken within `step`, if so."""
    if isinstance(node, Formula):
        sums = [slot for slot in node.slots if isinstance(slot, Aggregate)]
        for slot in (slot for slot in sums if slot.function == "previous"):
            if scope.sets[slot.over].kind == "time" and slot.over != step:
                return f"previous({slot.over}, ...) needs a term per {slot.over}"
        inner = [(slot.over, slot.body, slot.function in (*WINDOWS, "previous")) for slot in sums]
    elif node is not None and node.kind in ("any", "all"):
        inner = [(node.name, node.guards[0], False)]
    else:
        return next(filter(None, (misplaced_step(part, scope, step) for part in (node.parts if node else ()))), None)
    for name, body, window in inner:
        over = scope.sets[name]
        if over.kind == "time" and not window and name in covered(step):
            return f"{name} is not finer than {step}"
        if over.kind == "devices" and step == "interval":
            return "devices have different intervals: combine them by the minute"
        if problem := misplaced_step(body, scope, name if over.kind == "time" else step):
            return problem
    return None
