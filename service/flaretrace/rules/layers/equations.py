"""Put a text's numbered equations into the terms that run them."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from flaretrace.errors import RuleError, RuleFaults, suggest
from flaretrace.rules.layers.names import by_table, in_formula, rules_in
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, DocumentSpec, EquationSpec
from flaretrace.rules.schema.terms import OUTCOMES, RuleSpec
from flaretrace.rules.syntax import FormulaError, Syntax, parse, substituted

Rule = TypeVar("Rule", bound=RuleSpec)
Blame = Callable[[tuple[str, ...], str], RuleError]


def with_equations(spec: DocumentSpec, error: Blame) -> DocumentSpec:
    """A term that has no definition takes the one equation that gives it."""
    equations = {number: equation for number, equation in spec.equations.items() if equation}
    faults, fields, unused = RuleFaults(), dict[str, Any](), set(equations)
    for section in SYMBOL_SECTIONS:
        fields[section] = dict(getattr(spec, section))
        for name, entry in fields[section].items():
            giving = [n for n, e in equations.items() if e.where.get(e.sides[0], e.sides[0]) == name]
            if len(giving) == 1 and all(getattr(entry, key) is None for key in OUTCOMES):
                entry = entry.model_copy(update={"printed": giving[0]})
            with faults.noted():
                unused -= {rule.printed for rule, _ in rules_in(entry, ())}
                fields[section][name] = _filled(entry, name, (section, name), equations, error)
    for number in (number for number in equations if number in unused):
        symbol = equations[number].sides[0]
        faults.add(
            error(("equations", number), f'nothing runs it: list {symbol} under `terms`, or write printed: "{number}"')
        )
    faults.raise_any()
    return spec.model_copy(update=fields)


def _filled(rule: Rule, name: str, path: tuple[str, ...], equations: Mapping[str, EquationSpec], error: Blame) -> Rule:
    if rule.cases:
        cases = {
            key: case and _filled(case, name, (*path, "cases", key), equations, error)
            for key, case in rule.cases.items()
        }
        numbers = {case.equation for case in cases.values() if case}
        shared = {"equation": numbers.pop()} if len(numbers) == 1 and not (rule.section or rule.equation) else {}
        own = all(case.printed or case.applies for case in cases.values() if case)
        return rule.model_copy(update={"cases": cases} | (shared if own else {}))
    if not (number := rule.printed or rule.applies):
        return rule
    if number not in equations:
        raise error(path, f"the text has no equation {number}.{suggest(number, equations)}")
    equation = equations[number]
    fields: dict[str, Any] = {"equation": number, "section": None}
    if rule.printed:
        fields["rulings"] = list(dict.fromkeys([*equation.rulings, *rule.rulings]))
        try:
            fields |= _in_our_names(rule, name, equation)
        except FormulaError as fault:
            raise error(("equations", number), str(fault)) from None
    return rule.model_copy(update=fields)


def _in_our_names(rule: RuleSpec, name: str, equation: EquationSpec) -> dict[str, Any]:
    left, right = equation.sides
    as_printed = {ours: printed for printed, ours in equation.where.items() if printed != left or ours != name}
    as_printed |= rule.as_printed
    ours = in_formula(right, by_table({printed: own for own, printed in as_printed.items()}))
    if not rule.formula:
        return {"formula": ours, "as_printed": as_printed}
    reduced = substituted(parse(rule.formula), {own: parse(printed) for own, printed in as_printed.items()})
    return {"as_printed": as_printed | ({} if _shape(reduced) == _shape(parse(right)) else {name: ours})}


def _shape(syntax: Syntax) -> tuple[Any, ...]:
    return (syntax.kind, *map(_shape, syntax.args)) if syntax.args else (syntax.text,)
