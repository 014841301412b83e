"""Inputs, parameters and terms, and the cases that define them."""

from typing import Annotated, Literal, Self

from pydantic import Field, JsonValue, StringConstraints, model_validator

from flaretrace.rules.schema.base import Cited, Mode, Name, Spec

_BOUND = r"-?(inf|\d+(\.\d+)?(e-?\d+)?)"
RangeText = Annotated[str, StringConstraints(pattern=rf"^[\[(]{_BOUND}, ?{_BOUND}[\])]$")]

OUTCOMES = (
    "printed",
    "formula",
    "value",
    "default",
    "table",
    "dated",
    "from_programme",
    "from_mode",
    "solves",
    "unclaimed",
    "needs",
    "channel",
    "cases",
)


class FindingSpec(Spec):
    code: Name
    severity: Literal["info", "warning"] = "warning"
    message: str
    """`{symbol}` is replaced by that term's value and unit."""


class TableSpec(Spec):
    by: list[str]
    """The choices that select a value, outermost first."""
    values: dict[str, JsonValue]
    """Null where the source gives none."""


class SolveSpec(Spec):
    changing: str
    """A parameter."""
    zeroes: str
    """A term that rests on it."""


class DatedSpec(Cited):
    first_year: int | None = None
    last_year: int | None = None
    value: float
    note: str | None = None


class RuleSpec(Cited):
    printed: str | None = None
    """The number of one of the text's `equations`, which is run as it stands. With `formula` and `how`, in that form."""
    applies: str | None = None
    """The number of the equation that `formula` applies in another way, such as device by device."""
    how: str | None = None
    """How `formula` differs from the printed equation."""
    formula: str | None = None
    value: float | bool | str | None = None
    """A value that the source fixes."""
    default: float | bool | str | None = None
    """A value that stands in when the caller gives none. The result reports it."""
    table: TableSpec | None = None
    dated: list[DatedSpec] | None = None
    """Values by calendar year, without gaps or overlaps."""
    from_programme: Name | None = None
    """The programme's parameter of this name."""
    from_mode: Mode | None = None
    """For a term per a set of years: the credits that the same request earns in that mode, and 0 outside its period."""
    solves: SolveSpec | None = None
    """The value of a parameter, within this term's `range`, at which another term is 0."""
    unclaimed: str | None = None
    """Zero, because an activity was left out. The text goes into the trace."""
    needs: str | None = None
    """The caller must give the value. The text is added to the error."""
    channel: Name | None = None
    """A device's readings, by interval. Those outside the term's `range` are reported and count as missing."""
    read: Literal["value", "number", "once", "step", "across", "highest", "logged"] = "value"
    """`number` ignores the unit, `once` has a long reading only in its first interval, and `step` is its length.
    `across` is a running total's mean rate where `value` has a gap. `highest` is given only where an interval has
    several readings. `logged` is 1 on each day that has a row with the channel, even a blank one, and else 0."""
    mark: Name | None = None
    """In place of the readings: 1 if the channel's header has this one of the vocabulary's marks, and else 0."""
    as_printed: dict[str, str] = {}
    """For a numbered equation: each symbol of ours in it, with what the text prints in its place.
    Under the term's own name stands the whole formula, where the text's has another shape."""
    cases: dict[Name, "CaseSpec | None"] | None = None
    """Exactly one applies. Under `extends`, a case replaces the one of its name, and null removes it."""
    note: str | None = None
    finding: FindingSpec | None = None
    """Reported whenever this rule is used."""

    @model_validator(mode="after")
    def _one_outcome(self) -> Self:
        stated = [key for key in OUTCOMES if getattr(self, key) is not None]
        if len(stated) > 1 and stated != ["printed", "formula"]:
            raise ValueError(f"give only one of {' and '.join(stated)}")
        if bool(self.how) != bool(self.formula and (self.printed or self.applies)) or (self.applies and not self.how):
            raise ValueError("a `formula` with `printed` or `applies` needs `how`, and `how` needs both")
        return self


class CaseSpec(RuleSpec):
    when: str = ""
    """A condition, or `otherwise`. A text's file may leave it to the wiring."""


class MonitoringSpec(Spec):
    table: str | None = None
    """The table or ID in the source."""
    frequency: str | None = None
    source: str | None = None
    qa: str | None = None
    fixed: bool = False
    """The text fixes it in advance, so a report lists it with the fixed parameters."""


class SymbolSpec(RuleSpec):
    description: str | None = None
    unit: str | None = None
    """`fraction` or "1" for a plain number. Left out for choices and for true or false."""
    quantity: Name | None = None
    """The shared name in the vocabulary."""
    per: str | list[str] = []
    """The sets over which this has one value for each member."""
    range: RangeText = "[0, inf)"
    """What a caller may give, as an interval: a round bracket excludes its end."""
    whole: bool = False
    """A caller may give only whole numbers."""
    monitoring: MonitoringSpec | None = None


class AdjustmentSpec(Cited):
    """A figure that is given in this way becomes the input `TERM_NAME`, and the term is that input times a factor."""

    description: str
    times: str
    unit: str | None = None
    """Applies to a figure in a unit that converts to this one."""
    given_with: list[Name] = []
    """Applies if any of these names stands beside the figure in the request."""

    @model_validator(mode="after")
    def _one_trigger(self) -> Self:
        if bool(self.unit) == bool(self.given_with):
            raise ValueError("give either unit or given_with")
        return self


class SuppliedSpec(SymbolSpec):
    yearly: bool = False
    """A rate that is the figure of a whole year, so that its unit may say so."""
    adjustments: dict[Name, AdjustmentSpec] = {}
    key: Name | None = None
    """The name in a request, if it is not the symbol."""
    instead_of: list[str] = []
    """Inputs or sets that give the same thing another way. Giving both is an error."""


class InputSpec(SuppliedSpec):
    kind: Literal["amount", "rate", "choice", "boolean", "date"] | None = None
    """One amount for several years is shared out by days; a rate holds in each."""
    options: dict[Name, str] | None = None
    question: bool = False
    """A person answers it. While it is unanswered, `known()` is false for what rests on it, and the verdict lists it."""


class EarnsSpec(Spec):
    """The term is what a device earns in each minute, in any unit. Events are the runs of time in which it could be more."""

    loss: Name
    """A name that ties this term to those that are `mended`, and to the causes."""
    mended_with: str | None = None
    """The set of devices whose terms are mended together with this device's. Default: its own alone."""


class MendedSpec(Spec):
    """What the term would be if nothing had gone wrong."""

    loss: Name
    mended_to: Literal[True] | float | str
    """True, a number, or the name of a term."""


class EventSpec(Spec):
    """The term is a cause of lost credit: a condition for each minute. Of several that hold, the first is named."""

    loss: Name
    code: Name | None = None
    """Default: the term's name."""
    channel: Name | None = None
    value_from: str | None = None
    """The series whose worst value is reported."""
    worst: Literal["lowest", "highest"] = "lowest"
    limit_from: float | str | None = None
    """A number, or the name of a term."""
    estimated: bool = False
    """The tonnes rest on an estimate of what was not recorded."""
    last_resort: bool = False
    """Named only where no other cause holds in the same clock hour."""


class TermSpec(SuppliedSpec):
    supply: Literal["amount", "rate"] | None = None
    """Lets the caller give this term in place of its calculation."""
    options: dict[Name, str] | None = None
    """Makes the term a choice. Each case gives an option as its `value`, or another choice as its `formula`."""
    shows: list[str] = []
    """Terms that are reported wherever this one is, for every member of the sets that they are `per`."""
    report: Literal["months", "hours", "intervals"] | None = None
    """Lists the term under each logged device: by month, as the hours that each of its cases held, or among its intervals."""
    earns: EarnsSpec | None = None
    mended: MendedSpec | None = None
    event: EventSpec | None = None
    monthly: bool = False
    """A ratio or a mean that is worked out for each month, when the request has figures by month."""
    only_a_weight: bool = False
    """A share or a mean that credits nothing itself. `feeds` is false for what only this term reads."""
    looks_beyond: Annotated[int, Field(ge=0, le=60)] = 0
    """Days on each side of the vintage that this term's functions along a series see too."""
