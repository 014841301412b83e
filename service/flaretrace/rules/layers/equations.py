"""Put a text's numbered equations into the terms that run them."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

from flaretrace.errors import RuleError, RuleFaults, suggest
from flaretrace.rules.layers.names import by_table, in_formula, names_in, rules_in
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, DocumentSpec, EquationSpec
from flaretrace.rules.schema.terms import OUTCOMES, RuleSpec
from flaretrace.rules.syntax import FormulaError, Syntax, parse, substituted

Rule = TypeVar("Rule", bound=RuleSpec)
Blame = Callable[[tuple[str, ...], str], RuleError]


def with_equations(spec: DocumentSpec, error: Blame) -> DocumentSpec:
    """A term that has no definition takes the one equation that gives it."""
    equations = {number: equation for number, equation in spec.equations.items() if equation}
    faults, fields, unused = RuleFaults(), dict[str, Any](), set(equations)
    gives = {number: one.where.get(one.sides[0], one.sides[0]) for number, one in equations.items()}
    for section in SYMBOL_SECTIONS:
        fields[section] = dict(getattr(spec, section))
        for name, entry in fields[section].items():
            giving = [number for number, symbol in gives.items() if symbol == name]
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


def symbols_in(equations: Mapping[str, EquationSpec]) -> set[str]:
    return {name for equation in equations.values() for name in names_in(_ours(equation), "formula")}


def _ours(equation: EquationSpec) -> str:
    return in_formula(equation.formula, by_table(equation.where))


def outdated_wiring(parent: DocumentSpec, spec: DocumentSpec, error: Blame) -> Iterator[RuleError]:
    """Where a document changes an equation that its parent's wiring has in a form of its own, and leaves that form."""
    for section in SYMBOL_SECTIONS:
        for name, entry in getattr(parent, section).items():
            for rule, path in rules_in(entry, ()) if entry else ():
                number = rule.applies or (rule.printed if rule.formula else None) or ""
                old, new = parent.equations.get(number), spec.equations.get(number)
                if old and new and _ours(old).split() != _ours(new).split() and not _restates(spec, name, path):
                    place = ".".join((section, name, *path))
                    message = (
                        f"the wiring of {parent.ref} has its old form in {place}. Restate that too, or set it to null"
                    )
                    yield error(("equations", number), message)


def _restates(spec: DocumentSpec, name: str, path: tuple[str, ...]) -> bool:
    for rule in (getattr(spec, section)[name] for section in SYMBOL_SECTIONS if name in getattr(spec, section)):
        if rule is None or (rule.cases and path[1:] and path[1] in rule.cases):
            return True
        if not rule.cases and any(getattr(rule, key) is not None for key in OUTCOMES):
            return True
    return False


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
