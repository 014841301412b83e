"""A linked methodology: one flat graph of terms, with its tools inlined. This is what the engine runs."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from flaretrace.errors import RuleError
from flaretrace.rules.formula import Formula, Guard
from flaretrace.rules.schema.base import Mode, Provenance
from flaretrace.rules.schema.documents import DocumentSpec, RulingSpec
from flaretrace.rules.schema.terms import EarnsSpec, EventSpec, MendedSpec, MonitoringSpec
from flaretrace.rules.vocabulary import Vocabulary, with_kinds
from flaretrace.rules.yaml_file import YamlFile

Scalar = float | bool | str
Severity = Literal["info", "warning", "error"]
Outcome = Literal[
    "formula",
    "test",
    "value",
    "default",
    "table",
    "programme",
    "mode",
    "solves",
    "unclaimed",
    "needs",
    "channel",
    "cases",
]

SIDES = {"baseline": 1, "project": -1, "leakage": -1, "adjustment": 1}
"""Each with its sign in the result."""
DEVICES = "devices"
ADOPTED = "adopted"
OWN = "own"
"""What a formula sees of a category that the request names."""
REDUCTIONS = "reductions"
DATE_UNIT = "date"
"""A date is a number of days since 1970, in a unit of its own."""
TIME_STEPS = ("interval", "minute", "hour", "day", "month")
"""From the finest to the coarsest."""


@dataclass(frozen=True, slots=True)
class Citation:
    source: Mapping[str, str]
    """`document`, with `equation` or `section`."""
    provenance: Provenance
    rulings: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Range:
    text: str
    low: float
    high: float

    @classmethod
    def parse(cls, text: str) -> "Range":
        low, high = map(float, text[1:-1].split(","))
        return cls(text, low, high)

    def __contains__(self, value: float) -> bool:
        return (value >= self.low if self.text[0] == "[" else value > self.low) and (
            value <= self.high if self.text[-1] == "]" else value < self.high
        )

    def excludes(self, values: NDArray[np.float64]) -> NDArray[np.bool_]:
        """False for NaN."""
        below = values < self.low if self.text[0] == "[" else values <= self.low
        return below | (values > self.high if self.text[-1] == "]" else values >= self.high)

    def describe(self) -> str:
        low = f"{'at least' if self.text[0] == '[' else 'above'} {self.low:g}"
        high = f"{'at most' if self.text[-1] == ']' else 'below'} {self.high:g}"
        return " and ".join(text for text, end in ((low, self.low), (high, self.high)) if math.isfinite(end))


@dataclass(eq=False, slots=True)
class Scope:
    """What the names in one document's formulas stand for. Each call of a tool has its own."""

    prefix: str
    terms: dict[str, "Term"] = field(default_factory=dict, repr=False)
    sets: dict[str, "Set"] = field(default_factory=dict, repr=False)
    prepared: dict[Any, Any] = field(default_factory=dict, repr=False)
    """What the engine has worked out from these rules alone. Nothing from a request belongs here."""


@dataclass(eq=False, slots=True)
class Set:
    name: str
    axis: str
    """The name of the set at the root of this one. Terms are indexed by axes."""
    kind: Literal["devices", "years", "categories", "records", "time"]
    scope: Scope
    description: str = ""
    parent: "Set | None" = None
    types: frozenset[str] | None = None
    where: Guard | None = None
    reach: str = "any"
    monthly: bool = False
    categories: Mapping[str, str] = field(default_factory=dict)
    named_by: tuple[str, ...] = ()
    keys_of: tuple[str, ...] = ()
    per_device: bool = False
    linked: str | None = None
    order: Formula | None = None
    key: str | None = None
    is_question: bool = False

    @property
    def owners(self) -> tuple[str, ...]:
        """The axes that must be fixed before it has members."""
        return (DEVICES,) if self.per_device else ()


@dataclass(frozen=True, slots=True)
class Message:
    code: str
    severity: Severity
    template: str
    names: tuple[str, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Rule:
    """How a term gets its value: one outcome, or cases that each hold another rule."""

    id: str
    """The term's name, then the names of the cases that lead here, joined by colons."""
    outcome: Outcome
    citation: Citation
    scope: Scope
    when: Guard | None = None
    """None for a term's only rule, and for `otherwise`."""
    cases: tuple["Rule", ...] = ()
    formula: Formula | None = None
    test: Guard | None = None
    written: str = ""
    """The formula as the file has it, with its unit brackets."""
    value: Scalar = 0.0
    read: str = "value"
    by: tuple[str, ...] = ()
    """The choices that select a table's value. For `solves`, the parameter and the term that it brings to 0."""
    table: Mapping[tuple[str, ...], float] = field(default_factory=dict)
    note: str | None = None
    finding: Message | None = None
    mark: str | None = None
    as_printed: Mapping[str, Formula] = field(default_factory=dict)
    """By a symbol of the formula: what the text prints in its place."""
    applies: bool = False
    """It applies the equation that it cites in another way than the text prints."""
    how: str | None = None
    is_beside: bool = False

    def leaves(self, path: tuple["Rule", ...] = ()) -> Iterator[tuple["Rule", tuple["Rule", ...]]]:
        """Each rule with an outcome of its own, and the cases on the way to it."""
        if not self.cases:
            yield self, path
        for case in self.cases:
            yield from case.leaves((*path, case))


def with_first_case(rule: Rule, case: Rule) -> Rule:
    """The rule, with a case that is tried before all else."""
    if rule.cases:
        return replace(rule, cases=(case, *rule.cases))
    return Rule(rule.id, "cases", rule.citation, rule.scope, cases=(case, rule))


def condition_text(cases: Sequence[Rule]) -> str | None:
    return "; ".join(case.when.text if case.when else "otherwise" for case in cases) or None


@dataclass(eq=False, slots=True)
class Term:
    name: str
    symbol: str
    """The name in its own document, without the prefix of a tool call."""
    role: Literal["input", "parameter", "term", "fact"]
    type: Literal["number", "boolean", "choice"]
    description: str
    citation: Citation
    scope: Scope
    unit: str | None = None
    quantity: str | None = None
    options: Mapping[str, str] = field(default_factory=dict)
    axes: tuple[str, ...] = ()
    time: str | None = None
    """The step of a term that is a series."""
    report: str | None = None
    rule: Rule | None = None
    fact: tuple[str, ...] = ()
    """For what the engine itself knows, such as ("period", "year")."""
    supply: str | None = None
    """How a caller gives it: `amount`, `rate`, `choice`, `boolean` or `date`. None if a caller cannot."""
    key: str = ""
    range: Range = Range.parse("[0, inf)")  # noqa: RUF009 (frozen)
    whole: bool = False
    device_types: frozenset[str] | None = None
    instead_of: tuple[str, ...] = ()
    alias_of: "Term | None" = None
    is_quantity: bool = False
    monitoring: MonitoringSpec | None = None
    checks: tuple["Check", ...] = ()
    yearly: bool = False
    monthly: bool = False
    only_a_weight: bool = False
    looks_beyond: int = 0
    adjusted: tuple["Term", ...] = ()
    """The inputs that take the caller's figure in this term's place, when it is given in their way."""
    stands_for: "Term | None" = None
    """For one of those: the term."""
    given_with: tuple[str, ...] = ()
    is_printed: bool = False
    """It is a symbol of the methodology's or a tool's text."""
    listed_in: str = ""
    """The document that has its table of monitoring."""
    month_of: "Term | None" = None
    """The term of which this is the value in one month."""
    kinds: Mapping[str, str] = field(default_factory=dict)
    """For an option that is a kind of another: that one."""
    is_question: bool = False
    per: tuple[str, ...] = ()
    shows: tuple[str, ...] = ()
    """Both are names in its scope."""
    earns: EarnsSpec | None = None
    mended: MendedSpec | None = None
    event: EventSpec | None = None
    only_explains: bool = False
    """It serves events or intervals, and no result rests on it."""

    @property
    def for_events(self) -> list[str]:
        """The names of the terms that its `mended` and its `event` refer to."""
        named = (
            self.mended and self.mended.mended_to,
            *((self.event.value_from, self.event.limit_from) if self.event else ()),
        )
        return [name for name in named if isinstance(name, str)]

    def with_kinds(self, options: Iterable[str]) -> frozenset[str]:
        return frozenset(with_kinds(options, self.kinds))


@dataclass(frozen=True, eq=False, slots=True)
class Check:
    id: str
    when: Guard
    message: Message
    citation: Citation
    scope: Scope
    time: str | None = None
    effect: Formula | None = None
    monthly: bool = False
    months: str | None = None
    """The set of months for each of which it is run."""


@dataclass(frozen=True, eq=False, slots=True)
class Condition:
    id: str
    text: str
    asked_when: Guard | None
    fails_when: Guard | None
    citation: Citation
    scope: Scope
    withdrawn: str | None = None


@dataclass(frozen=True, slots=True)
class Call:
    name: str
    ref: str
    known_as: str | None
    bindings: Mapping[str, str | bool]
    citation: Citation


@dataclass(frozen=True, slots=True)
class Goals:
    result: Term | None
    required: tuple[Term, ...]
    shown: tuple[Term, ...]
    once: Guard | bool = False
    verdict: tuple[Term, ...] = ()
    """The verdict, and the step that decided it."""
    scenario: str | None = None
    components: tuple[tuple[Literal["baseline", "project"], Formula], ...] = ()
    emissions: Mapping[str, Formula] = field(default_factory=dict)
    """By the keys of `SIDES`. Empty if the document names none."""
    emissions_note: str | None = None
    ledger: Mapping[str, Formula] = field(default_factory=dict)
    """By the vocabulary's ledger lines. Empty if the document has none."""


@dataclass(frozen=True, eq=False, repr=False)
class Program:
    spec: DocumentSpec
    """The document with all that it extends merged in."""
    vocabulary: Vocabulary
    scope: Scope
    terms: Mapping[str, Term]
    sets: Mapping[str, Set]
    goals: Mapping[Mode, Goals]
    conditions: Mapping[str, Condition]
    rulings: Mapping[str, RulingSpec]
    calls: tuple[Call, ...]
    files: Mapping[str, YamlFile]
    """Every document that went into it, by ref."""
    held_back: tuple[str, str] | None = None
    """For a folder's document that does not fit the shipped ones: the release that it builds on, and why."""
    warnings: tuple[RuleError, ...] = ()
    crediting: Formula | None = None
    """For a programme: what it issues for `REDUCTIONS`."""

    @property
    def ledger(self) -> Mapping[str, Formula]:
        """That of the first mode which has one. Empty if the version cannot be compared in tonnes."""
        return next((goals.ledger for goals in self.goals.values() if goals.ledger), {})

    @property
    def documents(self) -> frozenset[str]:
        return frozenset(self.files)

    @cached_property
    def ref(self) -> str:
        return self.spec.ref

    def bare_unit(self, term: Term, name: str) -> str | None:
        """The unit of a number that is given under this name without one."""
        term, vocabulary = term.stands_for or term, self.vocabulary
        if name == term.quantity:
            return vocabulary.quantities[name].unit
        listed = vocabulary.device_inputs.get(name) if vocabulary.spec.shared_device_units else None
        if listed and listed.unit and term.unit and term.axes[:1] == (DEVICES,) and not self._in_records(term):
            return listed.unit if vocabulary.units.converts(listed.unit, term.unit) else term.unit
        return term.unit

    def _in_records(self, term: Term) -> bool:
        return any(self.sets[axis].kind == "records" for axis in term.axes)

    def number_of(self, rule: Rule) -> str | None:
        """The rule's equation number, if this version's own text prints it."""
        return None if rule.applies or rule.is_beside else self.equation_behind(rule)

    def equation_behind(self, rule: Rule) -> str | None:
        """The number of this text's equation that the rule is, or applies."""
        source = rule.citation.source
        return source.get("equation") if source["document"] == self.ref else None

    def rules(self) -> Iterator[tuple[Term, Rule, tuple[Rule, ...]]]:
        for term in self.terms.values():
            if term.rule:
                yield from ((term, rule, path) for rule, path in term.rule.leaves())
