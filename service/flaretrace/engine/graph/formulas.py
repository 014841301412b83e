"""The value of a formula. Its names are looked up once for each scope, which leaves a function to call."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from flaretrace.engine.graph.nodes import TIME, At, Bound, Missing, Node, not_computable
from flaretrace.rules.formula import Aggregate, Formula
from flaretrace.rules.program import Scope, Term

if TYPE_CHECKING:
    from flaretrace.engine.graph.evaluator import Evaluator

ANY_FACTOR = 0.5
"""Stands in for a factor that multiplies zero. It is neither 0 nor 1, so that x and 1 - x can both divide."""


def bound_term(term: Term) -> Bound:
    """Gives the term's value at the step that `at` is in."""

    def read(evaluator: "Evaluator", at: At, _: Node, seen: list[Node]) -> Any:
        seen.append(node := evaluator.node(term, at))
        if term.time and term.time != at[TIME] and type(node.value) is np.ndarray:
            return evaluator.lookup.timeline(at).spread(node.value, term.time, at[TIME])
        return node.value

    return read


def bound_formula(formula: Formula, scope: Scope) -> Bound:
    bound: Bound | None = scope.prepared.get(formula)
    if bound is None:
        bound = scope.prepared[formula] = _bind(formula, scope)
    return bound


def arguments(evaluator: "Evaluator", formula: Formula, scope: Scope, at: At, owner: Node) -> list[Any]:
    """The value of each of the formula's slots. A factor that was not needed is Missing."""
    return [_bound_slot(slot, scope)(evaluator, at, owner, []) for slot in formula.slots]


def _bound_slot(slot: str | Aggregate, scope: Scope) -> Bound:
    if isinstance(slot, str):
        return bound_term(scope.terms[slot])
    return lambda evaluator, at, owner, seen: evaluator.aggregate(slot, scope, at, owner, seen)


def _bind(formula: Formula, scope: Scope) -> Bound:
    function, slots = formula.function, [_bound_slot(slot, scope) for slot in formula.slots]
    if formula.syntax.kind == "name":  # a series is passed on, and not copied
        return slots[0]

    def compute(evaluator: "Evaluator", at: At, owner: Node, seen: list[Node]) -> Any:
        values = []
        for slot in slots:  # a comprehension is a call of its own before Python 3.12
            values.append(slot(evaluator, at, owner, seen))
        kinds = set(map(type, values))
        if Missing in kinds:
            _waive_factors(formula, scope, values, owner if seen is owner.operands else None)
            if Missing in map(type, values):
                return Missing.join(values)
        try:
            if np.ndarray in kinds:
                with np.errstate(all="ignore"):
                    series = function(*values)
                return np.where(infinite, np.nan, series) if (infinite := np.isinf(series)).any() else series
            value = function(*values)
        except (ArithmeticError, ValueError):
            value = math.nan
        return value + 0.0 if math.isfinite(value) else _not_finite(formula, values, owner)

    return compute


def _not_finite(formula: Formula, values: list[Any], owner: Node) -> Missing:
    pairs = zip(formula.slots, values, strict=True)
    named = ", ".join(f"{slot} = {value:g}" for slot, value in pairs if type(slot) is str and type(value) is float)
    return not_computable(owner, f"{formula.text} has no finite value with {named or 'these inputs'}")


def _waive_factors(formula: Formula, scope: Scope, values: list[Any], owner: Node | None) -> None:
    """A factor is not required when, wherever it stands, it multiplies a quantity of 0."""
    slots = {slot: index for index, slot in enumerate(formula.slots) if isinstance(slot, str)}
    zeros = {
        name
        for name, i in slots.items()
        if scope.terms[name].is_quantity and type(values[i]) is float and not values[i]
    }
    for name, index in slots.items():
        waivable = type(values[index]) is Missing and not scope.terms[name].is_quantity
        if waivable and all(zeros & cofactors for cofactors in formula.cofactors[index]):
            values[index] = ANY_FACTOR
            if owner and name not in owner.not_needed:
                owner.not_needed += (name,)
