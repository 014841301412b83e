"""The answer to an evaluation. These are plain dicts at run time, so that a large trace serialises quickly."""

from typing import Any, Literal, NotRequired

from typing_extensions import TypedDict

from flaretrace.rules.program import Severity
from flaretrace.rules.schema.base import Mode, Provenance
from flaretrace.wire import TimeRange, documented

Origin = Literal["equation", "input", "readings", "default", "override"]
Role = Literal["printed", "input", "support"]


@documented
class Source(TypedDict, total=False):
    document: str
    equation: str
    section: str
    """Where the text gives the rule in prose."""


@documented
class CaseSummary(TypedDict):
    rule: str
    condition: str | None
    expression: str | None
    reason: str | None
    source: Source
    hours: float
    lowest: float | None
    highest: float | None


@documented
class SeriesSummary(TypedDict):
    """A series, in brief. True and false count as 1 and 0."""

    step: str
    count: int
    missing: int
    lowest: float | None
    highest: float | None
    mean: float | None
    cases: NotRequired[list[CaseSummary]]


@documented
class TracedTerm(TypedDict):
    value: NotRequired[float | bool | str]
    """A series has `summary` instead."""
    summary: NotRequired[SeriesSummary]
    unit: str | None
    description: str
    origin: Origin
    role: NotRequired[Role]
    """`printed` in the methodology or a tool, an `input`, or Flaretrace's own `support`. A calculation that was stored
    by release 0.1.0 has none in its full trace."""
    source: Source
    provenance: Provenance
    depends_on: list[str]
    """Keys of the terms that the expression read."""
    expression: NotRequired[str]
    how: NotRequired[str]
    """How the expression differs from the equation that `source` names."""
    rule: NotRequired[str]
    """The id of the equation or case that applied."""
    condition: NotRequired[str]
    """Why that case applied."""
    decided_by: NotRequired[list[str]]
    """Keys of the terms that the condition read."""
    not_needed: NotRequired[list[str]]
    """Factors in the expression that were not given, and that multiply a quantity of 0."""
    quantity: NotRequired[str]
    """The shared name."""
    pointer: NotRequired[str]
    """Where the request gave the value."""
    label: NotRequired[str]
    """The `name` of the record that the term belongs to."""
    evidence: NotRequired[str]
    """What the request offers in support of the value."""
    note: NotRequired[str]
    rulings: NotRequired[list[str]]


@documented
class Finding(TypedDict):
    code: str
    """An open set: expect new codes."""
    severity: Severity
    message: str
    term: str | None
    source: Source
    vintages: list[int]
    """Empty if the finding is about the request as a whole."""
    device: NotRequired[str]
    hours: NotRequired[float]
    range_count: NotRequired[int]
    ranges: NotRequired[list[TimeRange]]
    """The first hundred."""
    tonnes: NotRequired[float]
    """What the finding concerns, in the unit of a credit and before the baseline is taken off."""


class Component(TypedDict):
    side: Literal["baseline", "project"]
    expression: str
    value: float
    rounded: int


@documented
class Crediting(TypedDict):
    """What a programme's formula makes of a vintage's reductions, before it is rounded down."""

    expression: str
    inputs: dict[str, float]
    value: float


@documented
class VintageResult(TypedDict):
    year: int
    start: str
    end: str
    emission_reductions: float | None
    credits: int | None
    components: NotRequired[list[Component]]
    """With `rounding: terms`."""
    crediting: NotRequired[Crediting]
    terms: NotRequired[dict[str, TracedTerm]]


@documented
class CitedRuling(TypedDict):
    id: str
    selected: str
    """`adopted`, or the alternative that the request chose."""
    reading: str
    reason: str
    alternatives: list[str]
    terms: list[str]


@documented
class ConditionResult(TypedDict):
    id: str
    text: str
    status: Literal["met", "failed", "unanswered"]
    source: Source
    evidence: NotRequired[str]


class Question(TypedDict):
    pointer: str
    message: str


@documented
class Verdict(TypedDict):
    outcome: str
    """In the shipped rules: `additional`, `not_additional` or `undecided`."""
    text: str
    step: str
    """The step that decided it, or the first that is still open."""
    step_text: str
    scenario: list[str]
    """The baseline scenario, once it is known."""
    unanswered: list[Question]


class MonthTotals(TypedDict):
    month: str
    values: dict[str, float]


@documented
class HoursAt(TypedDict):
    """How long one case of a term held."""

    term: str
    rule: str
    reason: str | None
    hours: float
    lowest: float | None
    highest: float | None


@documented
class DeviceReport(TypedDict):
    id: str
    type: str
    columns: dict[str, str]
    """How each channel was read."""
    plans: NotRequired[list[dict[str, Any]]]
    """The same in full, in the form that `readings.plans` takes. Calculations of release 0.1.0 have none."""
    units: dict[str, str | None]
    """Of the monthly values."""
    months: list[MonthTotals]
    hours: list[HoursAt]


class Pinned(TypedDict):
    ref: str
    digest: str
    provenance: Provenance


@documented
class Evaluation(TypedDict):
    methodology: Pinned
    programme: str
    engine: str
    mode: Mode
    applicable: bool
    """False if a condition failed. There are then no credits."""
    emission_reductions: float | None
    """Unrounded and net of leakage. Null for tools and for `additionality`."""
    credits: int | None
    credit_unit: NotRequired[str]
    """Of credits and deficits, where the programme's is not the tonne."""
    deficit_carried_forward: int | None
    verdict: NotRequired[Verdict]
    """In mode `additionality`. Where there are several vintages, that of the first."""
    outputs: list[str]
    """The keys from which the trace starts."""
    vintages: list[VintageResult]
    findings: list[Finding]
    conditions: list[ConditionResult]
    rulings: list[CitedRuling]
    devices: list[DeviceReport]
    """Those with readings."""
    review: NotRequired[str]
    """For a period of a project. Send it as `reviewed`, and closing stores these figures or none."""
    offsets: NotRequired[dict[str, list[str]]]
    """For each time zone that was used: the time from which each of its offsets holds. `period.offsets` takes them."""
