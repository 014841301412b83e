"""Methodologies, tools, shared parts and programmes."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, GetJsonSchemaHandler, StringConstraints, model_validator

from flaretrace.rules.schema.answers import AnswerSpec
from flaretrace.rules.schema.base import Cited, Mode, Name, Provenance, Spec
from flaretrace.rules.schema.terms import InputSpec, MonitoringSpec, SymbolSpec, TermSpec

Identifier = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]*$")]
WIRING = ".wiring"
"""Ends the ref of a version's wiring."""
SYMBOL_SECTIONS = ("inputs", "parameters", "terms")
NAMED_SECTIONS = (*SYMBOL_SECTIONS, "sets", "tools")
"""Their entries are what a formula can name."""


class EquationSpec(Spec):
    formula: str
    """As the text prints it: `SYMBOL = ...`."""
    where: dict[Name, str] = {}
    """Printed symbols that this file lists under another name."""
    note: str | None = None
    """When the text uses it, or how it is read."""
    rulings: list[Name] = []

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any) -> Any:
        return {"formula": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _has_two_sides(self) -> Self:
        if not re.match(r"\s*[A-Za-z]\w*\s*=(?!=)", self.formula):
            raise ValueError("write an equation as SYMBOL = formula")
        return self

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"anyOf": [{"type": "string"}, handler(schema)]}

    @property
    def sides(self) -> tuple[str, str]:
        left, _, right = " ".join(self.formula.split()).partition("=")
        return left.strip(), right.strip()


class SetSpec(Spec):
    description: str = ""
    of: str | None = None
    """Makes this a subset of `devices` or of another set."""
    types: list[Name] | None = None
    """Keeps the devices of these types."""
    linked: Literal["serving", "alongside"] | None = None
    """Keeps the device whose meter serves the current one (or itself), or all devices on that meter."""
    where: str | None = None
    """Keeps the members that meet this condition."""
    ordered_by: str | None = None
    """With `of`: a formula by which the members are ordered, highest first, so that `previous` can run along them."""
    key: Name | None = None
    """For years: the name under which a request may give their inputs as one table, with a row for each year."""
    question: bool = False
    """For records: the list is a question, as an input can be."""
    years: Literal["any", "from_period_start", "through_period_end"] | None = None
    """Makes this a run of years without gaps, and says how much of the period it must reach."""
    months: Literal["any", "from_period_start", "through_period_end", "of_vintage"] | None = None
    """The same by month. With `of_vintage`, `NAME.share` is the share of each month that the period covers."""
    categories: dict[Name, str] | None = None
    named_by: list[Name] = []
    """For categories: the inputs under whose keys a request names its own. In a formula, each of those is `"own"`."""
    keys_of: list[Name] = []
    """The inputs whose keys are the members. Categories without it have all their members."""
    records: bool = False
    """Makes this a list that the caller gives under the set's name. Its fields are inputs `per` this set."""
    per: str | None = None
    """For records: the devices that each have such a list."""


class CallSpec(Cited):
    ref: str | None = None
    known_as: str | None = None
    """What the calling text calls the tool."""
    bind: dict[Name, str | bool] = {}
    """The tool's symbols, each with a formula or an option. Unbound inputs become the caller's inputs."""


class CheckSpec(Cited):
    term: str | None = None
    """The check runs wherever this term is part of a result."""
    when: str | None = None
    per: Literal["interval", "minute", "hour", "day", "month"] | None = None
    """Tests each such step, and reports the time ranges. Default: the term's own step."""
    monthly: bool = False
    """Also tests each month, where the request has by month every amount that the check reads."""
    effect: str | None = None
    """A formula for the tonnes that the finding concerns, summed over those steps."""
    code: Name | None = None
    """Defaults to the check's name."""
    severity: Literal["info", "warning", "error"] = "warning"
    """An error refuses the request."""
    message: str | None = None
    """`{symbol}` is replaced by that term's value and unit."""


class ConditionSpec(Cited):
    text: str | None = None
    """A statement that the caller answers with true or false."""
    asked_when: str | None = None
    """Without it, the condition is always asked."""
    fails_when: str | None = None
    """Fails the condition from the data, whatever the answer. It may consult a verdict's terms in any mode."""
    withdrawn: str | None = None
    """Why the condition no longer applies. An answer to it is accepted, and has no effect."""


class RulingSpec(Spec):
    reading: str
    reason: str
    alternatives: dict[Name, str] = {}
    """Readings that a caller can select. Cases test them as `ruling.NAME == "alternative"`."""
    cited_with: list[Name] = []
    """Finding codes, `credits` or `factor_not_needed`: results that have one cite this ruling."""


class ComponentsSpec(Spec):
    """The parts that `rounding: terms` rounds. Baseline less project equals the result."""

    baseline: list[str]
    project: list[str]


class EmissionsSpec(Spec):
    """What a report gives as each side. Baseline, less project and leakage, plus adjustment equals the result."""

    baseline: str
    project: str = "0"
    leakage: str = "0"
    adjustment: str = "0"
    """What a floor or a cap adds."""
    note: str | None = None
    """For the report: where a side is not the text's own term."""


class ModeSpec(Spec):
    result: Name | None = None
    """The term that is credited."""
    require: list[str] = []
    """Further terms that must be computed."""
    show: list[str] = []
    """Terms that are reported when the request has what they need."""
    once: str | bool = False
    """True, or a condition: the answer is about the project as a whole, and has only the period's first vintage."""
    verdict: str | None = None
    """The choice that the answer gives as its verdict."""
    decided_by: str | None = None
    """The choice that names the step which decided it."""
    scenario: str | None = None
    """The set whose members the verdict names as the baseline scenario."""
    components: ComponentsSpec | None = None
    """Replaces the document's in this mode."""
    emissions: EmissionsSpec | None = None
    """A mode that has `components` or a `ledger` of its own does not take the document's."""
    ledger: dict[Name, str] = {}
    """Replaces the document's in this mode."""


class DutySpec(MonitoringSpec):
    description: str = ""
    unit: str | None = None


class EmissionSourceSpec(Spec):
    side: Literal["baseline", "project", "leakage"]
    source: str
    included: list[str]
    excluded: list[str] = []
    note: str | None = None


class BoundarySpec(Spec):
    section: str | None = None
    text: str
    sources: list[EmissionSourceSpec] = []


class ScenarioSpec(Spec):
    text: str
    eligible: bool
    """Whether the methodology can be used when this is the baseline."""
    section: str


class CreditingSpec(Spec):
    decimals: Annotated[int, Field(ge=0, le=12)]
    """Tonnes are rounded to this many places, a half to the even neighbour, and then down to whole credits."""
    carry_deficit: bool
    """Takes a negative vintage from the next."""
    formula: str | None = None
    """What is rounded down to credits, from a vintage's `reductions` and the programme's parameters."""
    unit: str | None = None
    """Of one credit, if the formula gives another than the vocabulary's."""


class ThresholdSpec(Spec):
    share: Annotated[float, Field(gt=0, lt=1)]
    above: float | None = None
    """It holds above so many tonnes a year."""
    at_least: float | None = None
    scale: Name | None = None
    """It holds only where a claim check names this scale."""


class MaterialitySpec(Spec):
    source: str
    thresholds: list[ThresholdSpec]
    """The first that fits holds."""


class DocumentSpec(Spec):
    """A methodology version or a tool, the wiring beside one, a programme, or a part that others extend."""

    format: Literal[1, 2]
    kind: Literal["methodology", "tool", "wiring", "part", "programme"]
    id: Identifier
    version: Identifier | None = None
    title: str = ""
    issuer: str | None = None
    provenance: Provenance | None = None
    provenance_note: str | None = None
    """Where the text was read, and what about it is inferred."""
    numbered_as: str | None = None
    """The ref of the text whose numbers of equations, paragraphs and tables this one borrows. Reports cite that text."""
    in_force_from: Annotated[str, StringConstraints(pattern=r"^\d{4}-\d\d(-\d\d)?$")] | None = None
    programme: str | None = None
    """The programme that applies unless the request names another."""
    extends: str | list[str] = []
    """Documents to start from, each laid over the last. Below, null removes an inherited entry."""
    replaces: list[Name] = []
    """The names of parts that this document defines anew, changes or removes."""
    requires: dict[Name, str] = {}
    """For a part: the names that a document which extends it must define, each with its meaning."""
    uses: dict[Identifier, list[Name]] = {}
    """For a part: the names that it takes from other parts, by part."""
    provides: list[Name] = []
    """For a part: the names that others may use, beside its inputs. The rest are private."""
    equations: dict[str, EquationSpec | None] = {}
    """By number, in the order of print."""
    modes: dict[Mode, ModeSpec | None] = {}
    show: list[str] = []
    """Terms that every mode with a result shows, so that their checks run. Inherited ones cannot be taken away."""
    answer: AnswerSpec | None = None
    """For a tool: what a page or a report of its result opens with."""
    components: ComponentsSpec | None = None
    emissions: EmissionsSpec | None = None
    """A version that has `components` or a `ledger` of its own does not inherit it."""
    ledger: dict[Name, str] = {}
    """Formulas for the lines of the vocabulary's ledger. A line that is left out is 0. Comparisons need it."""
    crediting: CreditingSpec | None = None
    materiality: MaterialitySpec | None = None
    """For a programme: the share of the reductions from which a misstatement is material."""
    sets: dict[Name, SetSpec | None] = {}
    tools: dict[Name, CallSpec | None] = {}
    inputs: dict[Name, InputSpec | None] = {}
    parameters: dict[Name, SymbolSpec | None] = {}
    terms: dict[Name, TermSpec | None] = {}
    checks: dict[Name, CheckSpec | None] = {}
    conditions: dict[Name, ConditionSpec | None] = {}
    rulings: dict[Name, RulingSpec | None] = {}
    duties: dict[Name, DutySpec | None] = {}
    """What must be monitored although no equation here reads it."""
    boundary: BoundarySpec | None = None
    baseline_scenarios: dict[Name, ScenarioSpec | None] = {}
    additionality: str | None = None
    """How the text has additionality shown."""

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        if not self.title and self.kind != "wiring":
            raise ValueError("give a title")
        newer = self.model_fields_set & {"replaces", "requires", "uses", "provides", "equations"}
        if self.format == 1 and (newer or self.kind == "wiring"):
            raise ValueError(f"{min(newer, default='wiring')} needs format: 2")
        if self.kind != "part" and (self.requires or self.uses or self.provides):
            raise ValueError("only a part has `requires`, `uses` and `provides`")
        if self.kind in ("wiring", "part") and self.equations:
            raise ValueError("`equations` belong in the file of the version or tool that prints them")
        return self

    @property
    def ref(self) -> str:
        ref = f"{self.id}@{self.version}" if self.version else self.id
        return ref + WIRING if self.kind == "wiring" else ref

    @property
    def parents(self) -> list[str]:
        return [self.extends] if isinstance(self.extends, str) else self.extends
