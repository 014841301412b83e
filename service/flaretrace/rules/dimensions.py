"""Check the names, types and units of a formula or condition.

Units must agree in scale as well as in dimension. Nothing is converted inside a formula, so a factor such as
`1000 [kg/t]` is written where the text prints it, and what is shown is what runs.
"""

import re
from fractions import Fraction

from flaretrace.errors import suggest
from flaretrace.rules.formula import Aggregate, Formula, Guard, formula_of
from flaretrace.rules.program import DATE_UNIT, Scope, Set, Term
from flaretrace.rules.syntax import AGGREGATES, COUNTS_AROUND, ROUNDINGS, FormulaError, Syntax, UndefinedError
from flaretrace.rules.units import Unit, Units

_MAX_ROUNDING = 0.02
"""A conversion that is printed with two digits is within this share of the true one."""


def term_named(name: str, scope: Scope, wanted: str | None = None) -> Term:
    term = scope.terms.get(name)
    if term is None:
        raise UndefinedError(name, f"{name} is not defined.{suggest(name, scope.terms)}")
    if wanted and term.type != wanted:
        raise FormulaError(f"{name} is a {term.type}, where a {wanted} is needed")
    return term


def set_named(name: str, scope: Scope) -> Set:
    if name not in scope.sets:
        raise UndefinedError(name, f"{name} is not a set.{suggest(name, scope.sets)}")
    return scope.sets[name]


def check_formula(formula: Formula, unit: str, scope: Scope, units: Units) -> None:
    found = _unit(formula.syntax, scope, units)
    if found is not None and not units.same(found, units.parse(unit)):
        raise FormulaError(f"the formula gives {units.show(found)}, but the unit is {unit}")


def compares_choices(guard: Guard, scope: Scope) -> bool:
    first = scope.terms.get(guard.sides[0].text) if guard.kind in ("==", "!=") else None
    return first is not None and first.type == "choice"


def check_guard(guard: Guard, scope: Scope, units: Units) -> None:
    if compares_choices(guard, scope):
        for side in guard.sides:
            term_named(side.text, scope, "choice")
    elif guard.sides:
        _common([side.syntax for side in guard.sides], scope, units)
    elif guard.kind == "flag":
        term_named(guard.name, scope, "boolean")
    elif guard.kind == "among":
        options = term_named(guard.name, scope, "choice").options
        for option in guard.options - options.keys():
            raise FormulaError(f"{option} is not an option of {guard.name}.{suggest(option, options)}")
    elif guard.kind in ("any", "all"):
        set_named(guard.name, scope)
    elif guard.name and not (guard.kind == "given" and guard.name in scope.sets):
        term_named(guard.name, scope)
    for inner in guard.guards:
        check_guard(inner, scope, units)


def _unit(syntax: Syntax, scope: Scope, units: Units) -> Unit | None:
    """None stands for a bare zero, which fits any unit."""
    kind, args = syntax.kind, syntax.args
    if kind == "number":
        return _literal(syntax, units)
    if kind == "name":
        return units.parse(term_named(syntax.text, scope, "number").unit or "1")
    if kind in AGGREGATES:
        return _aggregate(syntax, scope, units)
    if kind in ("min", "max"):
        return _common(list(args), scope, units)
    if kind in ("shifted", "months_after", *ROUNDINGS):
        return _of_first_value(syntax, scope, units)
    return _of_arithmetic(syntax, scope, units)


def _of_first_value(syntax: Syntax, scope: Scope, units: Units) -> Unit | None:
    kind, args = syntax.kind, syntax.args
    subject, count = _unit(args[0], scope, units), _unit(args[1], scope, units) if args[1:] else None
    if count is not None and not units.same(count, units.one):
        raise FormulaError(f"{syntax.text}: the second value must be a plain number")
    if kind == "months_after" and (subject is None or not units.same(subject, units.parse(DATE_UNIT))):
        raise FormulaError(f"{syntax.text}: the first value must be a date")
    return subject


def _of_arithmetic(syntax: Syntax, scope: Scope, units: Units) -> Unit | None:
    kind, args = syntax.kind, syntax.args
    found = [_common(list(args), scope, units)] if kind in "+-" else [_unit(arg, scope, units) for arg in args]
    if any(unit is not None and units.has_offset(unit) for unit in found):
        raise FormulaError(f"{syntax.text}: a unit that does not start at zero can only be compared")
    if kind in ("+", "-", "neg", "abs"):
        return found[0]
    left, right = (units.one if unit is None else unit for unit in (found[0], found[-1]))
    if kind in ("*", "/"):
        return left * right if kind == "*" else left / right
    if kind == "sqrt":
        return left ** Fraction(1, 2)
    if kind == "^" and args[1].kind == "number" and args[1].text.isdigit() and int(args[1].text) < 10:
        if any(abs(power) > 4 for power in left._units.values()):
            raise FormulaError(f"{syntax.text} raises a unit to too high a power")
        return left ** int(args[1].text)
    if not (units.same(left, units.one) and units.same(right, units.one)):
        raise FormulaError(f"{syntax.text} needs plain numbers, without a unit")
    return units.one


def _literal(syntax: Syntax, units: Units) -> Unit | None:
    if syntax.unit is None:
        return units.one if float(syntax.text) else None
    written, rounded = re.subn(r",\s*rounded\s*$", "", syntax.unit)
    unit = units.parse(written)
    scale = units.ratio(unit, units.one)
    if rounded and scale is None:
        raise FormulaError(
            f"[{written}] converts nothing, because its units measure different things. Use two of one kind, or drop `rounded`"
        )
    if "/" not in written or scale is None or scale == 1:
        return unit
    error = abs(float(syntax.text) * scale - 1)
    if error > (_MAX_ROUNDING if rounded else 1e-9):
        fix = f". If the text prints it so, write [{written}, rounded]" if error <= _MAX_ROUNDING else ""
        raise FormulaError(f"{syntax.text} [{written}] is a wrong conversion: it is {float(1 / scale):.12g}{fix}")
    return unit


def _aggregate(syntax: Syntax, scope: Scope, units: Units) -> Unit | None:
    (aggregate,) = formula_of(syntax).slots
    assert isinstance(aggregate, Aggregate)
    over = set_named(aggregate.over, scope)
    if isinstance(aggregate.body, Guard):
        check_guard(aggregate.body, scope, units)
    if not isinstance(aggregate.body, Formula):
        return units.one
    if aggregate.function == "previous":
        _check_previous(aggregate, over, scope, units)
        return _common(list(syntax.args[1:3]), scope, units)
    unit = _unit(aggregate.body.syntax, scope, units)
    unit = _unit(aggregate.other.syntax, scope, units) if aggregate.other else unit
    if aggregate.span and aggregate.function == "sum_in_months":
        if aggregate.span.text not in map(str, range(1, 13)):
            raise FormulaError("sum_in_months() takes a whole number of months, from 1 to 12")
    elif aggregate.span:
        check_formula(aggregate.span, "h", scope, units)
    if "hours" in aggregate.function:
        return units.parse("h")
    if not aggregate.function.startswith("irr"):
        return units.one if aggregate.function in COUNTS_AROUND else unit
    if over.kind != "years" or over.parent or over.monthly:
        raise FormulaError(f"{aggregate.function}() needs a whole set of years")
    return units.one


def _check_previous(aggregate: Aggregate, over: Set, scope: Scope, units: Units) -> None:
    in_a_run = over.kind == "years" and not over.parent and over.reach != "of_vintage"
    if not (in_a_run or over.order or over.name in ("hour", "day", "month")):
        raise FormulaError(
            "previous() needs hour, day, month, a whole set of years or months with `keys_of`, or a set with `ordered_by`"
        )
    if aggregate.span and over.kind == "time":
        raise FormulaError("along a series, previous() goes back one step only")
    if aggregate.span:
        check_formula(aggregate.span, "1", scope, units)


def _common(parts: list[Syntax], scope: Scope, units: Units) -> Unit | None:
    known = [(part, unit) for part in parts if (unit := _unit(part, scope, units)) is not None]
    for part, unit in known[1:]:
        if not units.same(unit, known[0][1]):
            first, first_unit = known[0]
            raise FormulaError(f"{first.text} is in {units.show(first_unit)}, but {part.text} is in {units.show(unit)}")
    return known[0][1] if known else None
