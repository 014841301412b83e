"""A version as the catalogue shows it: its equations, parameters, conditions and rulings."""

from collections.abc import Container, Iterable
from typing import Literal

from typing_extensions import TypedDict

from flaretrace.engine.answer.findings import source_of
from flaretrace.engine.answer.shapes import Role, Source
from flaretrace.engine.rulebook.one_equation import equations_of
from flaretrace.engine.rulebook.printed_symbols import printed_formula
from flaretrace.engine.rulebook.text_order import (
    equation_numbers,
    number_order,
    printed_symbols,
    prose_formulas,
    symbols_of_equation,
)
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.definitions import OUR_RULINGS
from flaretrace.rules.formula import compile_formula, symbols_of
from flaretrace.rules.printers import latex_symbol, latex_text
from flaretrace.rules.program import Program, Rule, Term, condition_text
from flaretrace.rules.schema.base import Mode, Provenance
from flaretrace.rules.schema.documents import BoundarySpec, DutySpec, RulingSpec, ScenarioSpec
from flaretrace.rules.schema.terms import MonitoringSpec
from flaretrace.wire import documented


@documented
class Summary(TypedDict):
    ref: str
    kind: str
    title: str
    issuer: str | None
    provenance: Provenance
    provenance_note: str | None
    in_force_from: str | None
    programme: str
    digest: str
    """Under the version's own programme."""
    modes: list[Mode]


class ToolCall(TypedDict):
    name: str
    ref: str
    known_as: str | None
    bindings: dict[str, str | bool]
    source: Source


class ConditionInfo(TypedDict):
    id: str
    text: str
    asked_when: str | None
    fails_when: str | None
    source: Source


@documented
class EquationInfo(TypedDict):
    id: str
    number: str | None
    """As printed. Null for a rule that the text gives in prose, and for Flaretrace's own."""
    role: Role
    printed: str | None
    """The equation of that number, as the text has it."""
    printed_latex: str | None
    note: str | None
    """When the text uses it, or how it is read."""
    applies: str | None
    """The number of the equation that this applies in another way."""
    how: str | None
    """How it differs from the printed equation."""
    term: str
    description: str
    unit: str | None
    quantity: str | None
    per: list[str]
    condition: str | None
    formula: str
    """As the rule file has it, with the units of its constants."""
    expression: str
    latex: str
    symbols: list[str]
    printed_symbols: list[str]
    """The text's own, where ours differ. The equation can be evaluated from either."""
    source: Source
    provenance: Provenance
    rulings: list[str]


class TableRow(TypedDict):
    key: dict[str, str]
    value: float


@documented
class ValueInfo(TypedDict):
    id: str
    kind: str
    """`value`, `default`, `table`, `unclaimed`, `formula`, or `needs` where the caller must give it."""
    condition: str | None
    value: float | bool | str | None
    rows: list[TableRow]
    note: str | None
    source: Source
    provenance: Provenance


@documented
class ParameterInfo(TypedDict):
    name: str
    key: str | None
    """Its name in `inputs`. Null for a fixed parameter, which only `overrides` can change."""
    quantity: str | None
    role: Literal["input", "fixed", "supplied_or_calculated", "calculated"]
    kind: str | None
    description: str
    unit: str | None
    range: str | None
    options: dict[str, str]
    per: list[str]
    device_types: list[str] | None
    values: list[ValueInfo]
    """What applies when the request gives nothing."""
    monitoring: MonitoringSpec | None
    source: Source


class Parameters(TypedDict):
    parameters: list[ParameterInfo]
    duties: dict[str, DutySpec]


@documented
class SymbolInfo(TypedDict):
    name: str
    description: str
    unit: str | None
    options: dict[str, str]
    note: str | None
    values: list[ValueInfo]
    """The values and defaults that the text fixes, and the rules that it gives in prose."""
    monitoring: MonitoringSpec | None
    source: Source


@documented
class PrintedEquation(TypedDict):
    number: str
    formula: str
    note: str | None
    symbols: list[SymbolInfo]
    """Those that no earlier equation has."""


@documented
class WholeText(TypedDict):
    """What the version's text prints, in its order, whichever files state it. It has none of the wiring."""

    equations: list[PrintedEquation]
    other_symbols: list[SymbolInfo]
    """Those that stand in no numbered equation."""
    duties: dict[str, DutySpec]


@documented
class Detail(Summary):
    digests: dict[str, str]
    """By programme."""
    tools: list[ToolCall]
    conditions: list[ConditionInfo]
    boundary: BoundarySpec | None
    baseline_scenarios: dict[str, ScenarioSpec]
    additionality: str | None
    text: WholeText


def summary(catalogue: Catalogue, program: Program) -> Summary:
    spec, programme = program.spec, catalogue.programme(program, None)
    return Summary(
        ref=program.ref,
        kind=spec.kind,
        title=spec.title,
        issuer=spec.issuer,
        programme=programme.ref,
        provenance=spec.provenance or "unverified",
        provenance_note=spec.provenance_note,
        in_force_from=spec.in_force_from,
        digest=catalogue.digest(program, programme),
        modes=list(program.goals),
    )


def detail(catalogue: Catalogue, program: Program) -> Detail:
    tools = [
        ToolCall(name=c.name, ref=c.ref, known_as=c.known_as, bindings=dict(c.bindings), source=source_of(c.citation))
        for c in program.calls
    ]
    conditions = [
        ConditionInfo(
            id=name,
            text=condition.text,
            asked_when=condition.asked_when.text if condition.asked_when else None,
            fails_when=condition.fails_when.text if condition.fails_when else None,
            source=source_of(condition.citation),
        )
        for name, condition in program.conditions.items()
        if not condition.withdrawn
    ]
    return {
        **summary(catalogue, program),
        "digests": {name: catalogue.digest(program, programme) for name, programme in catalogue.programmes.items()},
        "tools": tools,
        "conditions": conditions,
        "boundary": program.spec.boundary,
        "baseline_scenarios": {name: spec for name, spec in program.spec.baseline_scenarios.items() if spec},
        "additionality": program.spec.additionality,
        "text": whole_text(catalogue, program),
    }


def whole_text(catalogue: Catalogue, program: Program) -> WholeText:
    programme, in_prose = catalogue.programme(program, None), prose_formulas(program)
    left = {name: _symbol_info(program, name, programme, in_prose) for name in printed_symbols(program)}
    printed = []
    for number in equation_numbers(program):
        equation = program.spec.equations[number]
        assert equation is not None
        symbols = [left.pop(name) for name in symbols_of_equation(equation) if name in left]
        printed.append(
            PrintedEquation(number=number, formula=" = ".join(equation.sides), note=equation.note, symbols=symbols)
        )
    return WholeText(equations=printed, other_symbols=list(left.values()), duties=_duties(program))


def _symbol_info(program: Program, name: str, programme: Program, in_prose: Container[str]) -> SymbolInfo:
    term, spec = program.scope.terms[name], program.spec
    stated = spec.terms.get(name) or spec.inputs.get(name) or spec.parameters.get(name)
    values = [_value(rule, path) for rule, path in _definitions(term, programme) if _is_of_the_text(rule, in_prose)]
    return SymbolInfo(
        name=name,
        description=term.description,
        unit=term.unit,
        options=dict(term.options),
        note=stated.note if stated else None,
        values=values,
        monitoring=term.monitoring,
        source=source_of(term.citation),
    )


def _is_of_the_text(rule: Rule, in_prose: Container[str]) -> bool:
    if rule.outcome in ("value", "default", "table"):
        return rule.citation.source["document"] != OUR_RULINGS
    return rule.written in in_prose


def _definitions(term: Term, programme: Program) -> list[tuple[Rule, tuple[Rule, ...]]]:
    rule = term.rule
    if rule and rule.outcome == "programme":
        rule = programme.terms[str(rule.value)].rule
    return list(rule.leaves()) if rule else []


def _duties(program: Program) -> dict[str, DutySpec]:
    return {name: duty for name, duty in program.spec.duties.items() if duty}


def equations(program: Program) -> list[EquationInfo]:
    """The numbered equations first, then the rules that the text gives in prose, each in the text's order."""
    numbers, symbols = _places(equation_numbers(program)), _places(printed_symbols(program))

    def place(info: EquationInfo) -> tuple[bool, int, tuple[int, str], int]:
        number = info["number"] or ""
        return not number, numbers.get(number, 0), number_order(number), symbols.get(info["term"], len(symbols))

    return sorted((equation_info(program, *found) for found in equations_of(program)), key=place)


def _places(names: Iterable[str]) -> dict[str, int]:
    return {name: place for place, name in enumerate(names)}


def equation_info(program: Program, term: Term, rule: Rule, path: tuple[Rule, ...]) -> EquationInfo:
    written, source = rule.formula or rule.test, source_of(rule.citation)
    assert written is not None
    right = rule.formula.latex if rule.formula else latex_text(written.text)
    number, in_text = program.number_of(rule), not source["document"].startswith("Flaretrace") and not rule.applies
    printed = program.spec.equations.get(number or "")
    return EquationInfo(
        id=rule.id,
        number=number,
        role="printed" if term.is_printed and in_text else "support",
        printed=" = ".join(printed.sides) if printed else None,
        note=printed.note if printed else None,
        printed_latex=f"{latex_symbol(printed.sides[0])} = {compile_formula(printed.sides[1]).latex}"
        if printed
        else None,
        applies=program.equation_behind(rule) if rule.applies else None,
        how=rule.how,
        term=term.name,
        description=term.description,
        unit=term.unit,
        quantity=term.quantity,
        per=list(term.axes),
        condition=condition_text(path),
        formula=rule.written,
        expression=written.text,
        latex=f"{latex_symbol(term.symbol)} = {right}",
        symbols=symbols_of(written),
        source=source,
        printed_symbols=symbols_of(printed_formula(term, rule) if rule.formula else written),
        provenance=rule.citation.provenance,
        rulings=list(rule.citation.rulings),
    )


def parameters(catalogue: Catalogue, program: Program) -> Parameters:
    """The text's own come first, in its order."""
    programme, symbols = catalogue.programme(program, None), _places(printed_symbols(program))
    tabled = [term for term in program.terms.values() if term.supply or term.monitoring or term.role == "parameter"]
    tabled.sort(key=lambda term: symbols.get(term.name, len(symbols)))
    return Parameters(parameters=[parameter_info(term, programme) for term in tabled], duties=_duties(program))


def parameter_info(term: Term, programme: Program) -> ParameterInfo:
    return ParameterInfo(
        name=term.name,
        key=term.key if term.supply else None,
        quantity=term.quantity,
        role=_role(term),
        kind=term.supply,
        description=term.description,
        unit=term.unit,
        range=term.range.text if term.unit and (term.supply or term.role == "parameter") else None,
        options=dict(term.options),
        per=list(term.axes),
        device_types=sorted(term.device_types) if term.device_types else None,
        values=[_value(*leaf) for leaf in _definitions(term, programme)],
        monitoring=term.monitoring,
        source=source_of(term.citation),
    )


def _role(term: Term) -> Literal["input", "fixed", "supplied_or_calculated", "calculated"]:
    if term.role == "term":
        return "supplied_or_calculated" if term.supply else "calculated"
    return "input" if term.role == "input" else "fixed"


def _value(rule: Rule, path: tuple[Rule, ...]) -> ValueInfo:
    written = rule.formula or rule.test
    constant = rule.value if rule.outcome in ("value", "default", "unclaimed") else None
    return ValueInfo(
        id=rule.id,
        kind="formula" if written else rule.outcome,
        condition=condition_text(path),
        value=written.text if written else constant,
        rows=[TableRow(key=dict(zip(rule.by, row, strict=True)), value=value) for row, value in rule.table.items()],
        note=rule.note,
        source=source_of(rule.citation),
        provenance=rule.citation.provenance,
    )


def rulings(catalogue: Catalogue, program: Program) -> dict[str, RulingSpec]:
    return {**program.rulings, **catalogue.programme(program, None).rulings}
