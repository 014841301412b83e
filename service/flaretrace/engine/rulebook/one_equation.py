"""Evaluate one equation alone, from the values of the symbols in it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Annotated, Any, NotRequired

from pydantic import Field
from typing_extensions import TypedDict

from flaretrace.engine.answer.findings import source_of
from flaretrace.engine.answer.shapes import Origin, Source
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Missing
from flaretrace.engine.graph.vintage_inputs import Lookup
from flaretrace.engine.intake.figures import read_number, read_scalar, refuse, split_rate, unknown_key
from flaretrace.engine.intake.matching import Given
from flaretrace.engine.intake.request import FIRST_YEAR, LAST_YEAR, Value
from flaretrace.engine.intake.vintages import cut
from flaretrace.engine.rulebook.listed_sums import compute
from flaretrace.engine.rulebook.printed_symbols import Variant, variant_for
from flaretrace.errors import Fault, NotFoundError, RequestError, pointer, quote, suggest
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import Program, Rule, Term, condition_text
from flaretrace.rules.schema.base import Provenance
from flaretrace.wire import Wire


class EquationRequest(Wire):
    inputs: dict[str, Value] = Field(default_factory=dict)
    """By symbol. Inside a sum, a list gives one value for each member; inside two sums, a list for each
    member of the outer one."""
    year: Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)] | None = None
    """Selects the value of a parameter that changes with the year, if that is not among the inputs."""
    programme: str | None = None


class Operand(TypedDict):
    value: Any
    unit: str | None
    origin: Origin


class EquationResult(TypedDict):
    id: str
    term: str
    value: float
    unit: str | None
    expression: str
    source: Source
    provenance: Provenance
    condition: NotRequired[str]
    warning: NotRequired[str]
    inputs: dict[str, Operand]


def equations_of(program: Program) -> Iterator[tuple[Term, Rule, tuple[Rule, ...]]]:
    """The version's own formulas. Those of a tool are listed under the tool."""
    for term, rule, path in program.rules():
        if (rule.formula or rule.test) and not term.scope.prefix:
            yield term, rule, path


def evaluate_equation(catalogue: Catalogue, program: Program, name: str, request: EquationRequest) -> EquationResult:
    """`name` is a printed number, a term, or an equation's id. Among its variants, the inputs choose."""
    variant = _find(program, name, request.inputs)
    term, rule, formula = variant.term, variant.rule, variant.formula
    operands = _Operands(catalogue, program, variant, request)
    values = operands.read()
    try:
        value = compute(variant, values)
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        raise refuse("/inputs", "not_computable", f"{formula.text} has no finite value with these inputs.")
    result = EquationResult(
        id=rule.id,
        term=term.name,
        value=value,
        unit=term.unit,
        expression=formula.text,
        source=source_of(rule.citation),
        provenance=rule.citation.provenance,
        inputs=operands.used,
    )
    if condition := condition_text(variant.path):
        result["condition"] = condition
    if value > term.range.high:
        result["warning"] = f"{term.name} is never above {term.range.high:g} {term.unit}. Check the inputs' units."
    return result


def _find(program: Program, name: str, inputs: Mapping[str, Any]) -> Variant:
    equations = [found for found in equations_of(program) if found[1].formula]
    candidates = [
        variant_for(term, rule, path, inputs)
        for term, rule, path in equations
        if name == program.equation_behind(rule) or f"{rule.id}:".startswith(f"{name}:")
    ]
    if not candidates:
        known = [
            *filter(None, (program.number_of(rule) for _, rule, _ in equations)),
            *(term.name for term, _, _ in equations),
        ]
        message = f"{program.ref} has no equation {quote(name)}.{suggest(name, known)}"
        raise NotFoundError(Fault("", "unknown_equation", message))
    fitting = [variant for variant in candidates if variant.fits]
    fitting = [variant for variant in fitting if variant.respelt == min(other.respelt for other in fitting)]
    if len({(variant.formula.text, *(term.name for term in variant.left_out)) for variant in fitting}) > 1:
        ids = ", ".join(variant.rule.id for variant in fitting)
        raise refuse("", "ambiguous_equation", f"Several formulas fit {quote(name)}. Ask for one of: {ids}.")
    # Of those that lack something, the first in the file is the one that the text prints.
    return min(
        fitting or candidates,
        key=lambda variant: (len(variant.unknown), variant.rule.applies, not variant.rule.as_printed),
    )


@dataclass
class _Operands:
    catalogue: Catalogue
    program: Program
    variant: Variant
    request: EquationRequest
    used: dict[str, Operand] = field(default_factory=dict)

    def read(self) -> dict[str, Any]:
        variant, faults = self.variant, list[Fault]()
        for name in variant.unknown:
            faults += unknown_key(pointer("inputs", name), f"a symbol of {variant.rule.id}", name, variant.terms).faults
        for name, term in variant.terms.items():
            given = variant.keys.get(name)
            at = pointer("inputs", given or name)
            try:
                value = (
                    self._given(self.request.inputs[given], term, name, at) if given else self._fixed(term, name, at)
                )
                self.used[name] = Operand(value=value, unit=term.unit, origin="input" if given else "default")
            except RequestError as error:
                faults += error.faults
        if faults:
            raise RequestError(*faults)
        return {name: operand["value"] for name, operand in self.used.items()}

    def _given(self, raw: Any, term: Term, name: str, at: str) -> Any:
        units = self.program.vocabulary.units
        if isinstance(raw, list):
            return [self._given(item, term, name, f"{at}/{index}") for index, item in enumerate(raw)]
        plain, step = split_rate(raw, term.unit or "1", units)
        raw = plain if step == "year" and term.is_quantity else raw  # the texts' equations are those of one year
        if term.role in ("term", "fact") and not term.supply and term.unit:
            return read_number(raw, name, term.unit, term.unit, at, units)
        return read_scalar(raw, term, name, term.unit, at, units)

    def _fixed(self, term: Term, name: str, at: str) -> Any:
        """A fixed parameter needs no input, if it has one value or the request names the year."""
        programme = self.catalogue.programme(self.program, self.request.programme)
        values = set()
        if term.role == "parameter" and not term.axes:
            for year in [self.request.year] if self.request.year else range(FIRST_YEAR, LAST_YEAR + 1):
                (vintage,) = cut(date(year, 1, 1), date(year, 12, 31))
                values.add(
                    Evaluator(Lookup(self.program, Given(), vintage, "ex_post", {}, "UTC"), programme)
                    .node(term, {})
                    .value
                )
        if len(values) == 1 and not isinstance(value := values.pop(), Missing):
            return value
        fix = " It changes with the year: give it, or give year." if len(values) > 1 else ""
        raise refuse(at, "missing", f"{name} is required: {term.description.rstrip('.')} [{term.unit}].{fix}")
