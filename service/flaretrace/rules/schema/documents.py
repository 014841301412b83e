"""Methodologies, tools, shared parts and programmes."""

from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from flaretrace.rules.schema.base import Cited, Mode, Name, Provenance, Spec
from flaretrace.rules.schema.terms import InputSpec, MonitoringSpec, SymbolSpec, TermSpec

Identifier = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]*$")]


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
    years: Literal["any", "from_period_start", "through_period_end"] | None = None
    """Makes this a run of years without gaps, and says how much of the period it must reach."""
    months: Literal["any", "from_period_start", "through_period_end", "of_vintage"] | None = None
    """The same by month. With `of_vintage`, `NAME.share` is the share of each month that the period covers."""
    categories: dict[Name, str] | None = None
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
    fails_when: str | None = None
    """Fails the condition from the data, whatever the answer."""
    withdrawn: str | None = None
    """Why the condition no longer applies. An answer to it is accepted, and has no effect."""


class RulingSpec(Spec):
    reading: str
    reason: str
    alternatives: dict[Name, str] = {}
    """Readings that a caller can select. Cases test them as `ruling.NAME == "alternative"`."""
    cited_with: list[Name] = []
    """Finding codes, `credits` or `factor_not_needed`: results that have one cite this ruling."""


class ModeSpec(Spec):
    result: Name | None = None
    """The term that is credited."""
    require: list[str] = []
    """Further terms that must be computed."""
    show: list[str] = []
    """Terms that are reported when the request has what they need."""


class ComponentsSpec(Spec):
    """The parts that `rounding: terms` rounds. Baseline less project equals the result."""

    baseline: list[str]
    project: list[str]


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
    """Tonnes are rounded to this many places before they are rounded down to whole credits."""
    carry_deficit: bool


class DocumentSpec(Spec):
    """A methodology version, a tool, a programme, or a part that others extend."""

    format: Literal[1]
    kind: Literal["methodology", "tool", "part", "programme"]
    id: Identifier
    version: Identifier | None = None
    title: str
    issuer: str | None = None
    provenance: Provenance | None = None
    provenance_note: str | None = None
    """Where the text was read, and what about it is inferred."""
    in_force_from: Annotated[str, StringConstraints(pattern=r"^\d{4}-\d\d(-\d\d)?$")] | None = None
    programme: str | None = None
    """The programme that applies unless the request names another."""
    extends: str | list[str] = []
    """Documents to start from, each laid over the last. Below, null removes an inherited entry."""
    modes: dict[Mode, ModeSpec | None] = {}
    components: ComponentsSpec | None = None
    ledger: dict[Name, str] = {}
    """A formula for every line of the vocabulary's ledger. Comparisons need it."""
    crediting: CreditingSpec | None = None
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

    @property
    def ref(self) -> str:
        return f"{self.id}@{self.version}" if self.version else self.id
