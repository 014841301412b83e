"""Prove at load that exactly one of a term's cases applies, by trying every way their conditions can fall."""

import itertools
import math
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from flaretrace.rules.formula import Guard
from flaretrace.rules.program import Rule
from flaretrace.rules.syntax import FormulaError

MAX_COMBINATIONS = 20_000

COMPARE: Mapping[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def check_exclusive(cases: Sequence[Rule]) -> None:
    guarded = {case.id.rpartition(":")[2]: case.when for case in cases if case.when}
    if len(cases) - len(guarded) > 1:
        raise FormulaError("only one case can be `otherwise`")
    domains: dict[str, set[Any]] = {}
    for atom in (atom for guard in guarded.values() for atom in _atoms(guard)):
        variable, values = _variable(atom, cases[0])
        domains.setdefault(variable, set()).update(values)
    if math.prod(map(len, domains.values())) > MAX_COMBINATIONS:
        raise FormulaError("too many combinations to check: nest the cases")
    for values in itertools.product(*map(sorted, domains.values())):
        state = dict(zip(domains, values, strict=True))
        applying = [name for name, guard in guarded.items() if _holds(guard, state, cases[0])]
        if len(applying) > 1 or (not applying and len(guarded) == len(cases)):
            problem = f"two cases apply ({' and '.join(applying[:2])})" if applying else "no case applies"
            raise FormulaError(f"{problem} when {', '.join(f'{name} is {value}' for name, value in state.items())}")


def _atoms(guard: Guard) -> Iterator[Guard]:
    if guard.kind in ("and", "or", "not"):
        for inner in guard.guards:
            yield from _atoms(inner)
    else:
        yield guard


def _threshold(guard: Guard) -> tuple[str, float, int]:
    """A comparison as a variable, the constant that it is held against, and -1 if the sides were swapped."""
    left, right = guard.sides
    if not right.slots:
        return left.text, right.function(), 1
    if not left.slots:
        return right.text, left.function(), -1
    first, second = sorted((left.text, right.text))
    return f"{first} - ({second})", 0.0, 1 if first == left.text else -1


def _variable(atom: Guard, rule: Rule) -> tuple[str, Sequence[Any]]:
    if atom.kind == "among":
        return atom.name, list(rule.scope.terms[atom.name].options)
    if atom.kind in COMPARE:
        name, constant, _ = _threshold(atom)
        step = max(abs(constant), 1.0) * 1e-9
        return name, (constant - step, constant, constant + step)
    return atom.text, (False, True)


def _holds(guard: Guard, state: Mapping[str, Any], rule: Rule) -> bool:
    if guard.kind in ("and", "or"):
        return (all if guard.kind == "and" else any)(_holds(inner, state, rule) for inner in guard.guards)
    if guard.kind == "not":
        return not _holds(guard.guards[0], state, rule)
    if guard.kind == "among":
        return state[guard.name] in rule.scope.terms[guard.name].with_kinds(guard.options)
    if guard.kind in COMPARE:
        name, constant, direction = _threshold(guard)
        return bool(COMPARE[guard.kind](*(state[name], constant)[::direction]))
    return bool(state[guard.text])
