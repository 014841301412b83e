"""The names that a document brings into being, before any formula is read: facts, sets and terms."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Literal

from flaretrace.errors import suggest
from flaretrace.rules.dimensions import set_named
from flaretrace.rules.program import ADOPTED, DATE_UNIT, DEVICES, OWN, TIME_STEPS, Citation, Range, Scope, Set, Term
from flaretrace.rules.schema.documents import DocumentSpec, RulingSpec, SetSpec
from flaretrace.rules.schema.terms import AdjustmentSpec, InputSpec, SuppliedSpec, SymbolSpec, TermSpec
from flaretrace.rules.syntax import FormulaError
from flaretrace.rules.vocabulary import Vocabulary, with_kinds

_REQUEST = Citation({"document": "request"}, "primary")
_PERIOD = {
    "year": "Calendar year in which the vintage's year starts",
    "days": "Days of the period that fall in the vintage",
    "days_in_year": "Days in the vintage's year",
}
_DATES = {
    "period.start": "First day of the vintage",
    "period.end": "Last day of the vintage",
    "period.year_start": "First day of the vintage's year",
    "period.year_end": "Last day of the vintage's year",
    "period.first_day": "First day of the whole period",
    "period.last_day": "Last day of the whole period",
    "day.date": "The day",
}
_MODES = dict.fromkeys(("ex_post", "ex_ante", "additionality"), "")


def declare_fact(name: str, description: str, scope: Scope, options: Mapping[str, str] | None = None) -> Term:
    term = Term(name, name, "fact", "choice" if options is not None else "number", description, _REQUEST, scope)
    term.fact, term.options, term.unit = tuple(name.split(".")), options or {}, "1" if options is None else None
    return term


def builtin_facts(scope: Scope, vocabulary: Vocabulary) -> Iterator[Term]:
    yield from (declare_fact(f"period.{name}", description, scope) for name, description in _PERIOD.items())
    yield declare_fact("mode", "The mode of the request", scope, _MODES)
    device_type = declare_fact("device.type", "The type of the device", scope, vocabulary.device_types)
    device_type.axes, device_type.kinds = (DEVICES,), vocabulary.spec.kind_of
    has_readings = declare_fact("device.has_readings", "Whether the device has readings", scope)
    has_readings.axes, has_readings.type, has_readings.unit = (DEVICES,), "boolean", None
    monitored = declare_fact("interval.monitored", "Whether the device should have a reading", scope)
    monitored.axes, monitored.type, monitored.unit, monitored.time = (DEVICES,), "boolean", None, "interval"
    yield from (device_type, has_readings, monitored)
    for name, description in _DATES.items():
        date = declare_fact(name, description, scope)
        date.unit, date.time = DATE_UNIT, "day" if name == "day.date" else None
        yield date
    for step in TIME_STEPS:
        length = declare_fact(f"{step}.hours", f"Length of the {step}", scope)
        length.unit, length.time, length.axes = "h", step, (DEVICES,) if step == "interval" else ()
        yield length


def builtin_sets(scope: Scope) -> Iterator[Set]:
    yield Set(DEVICES, DEVICES, "devices", scope)
    yield from (Set(step, step, "time", scope, per_device=step == "interval") for step in TIME_STEPS)


def ruling_fact(name: str, ruling: RulingSpec, scope: Scope) -> Term:
    return declare_fact(f"ruling.{name}", ruling.reading, scope, {ADOPTED: ruling.reading} | ruling.alternatives)


def member_facts(name: str, members: Set) -> dict[str, Term]:
    """In a formula, a set of years, months or categories stands for its current member."""
    facts = {}
    if members.kind in ("years", "categories"):
        options = _options_of(members) if members.kind == "categories" else None
        facts[name] = declare_fact(members.name, members.description or members.name, members.scope, options)
        facts[name].fact = ("member", members.axis)
    for end, which in (("start", "First"), ("end", "Last")) if members.kind == "years" else ():
        date = facts[f"{name}.{end}"] = declare_fact(
            f"{members.name}.{end}", f"{which} day of the year or month", members.scope
        )
        date.fact, date.unit = (end, members.axis), DATE_UNIT
    if members.reach == "of_vintage":
        facts[f"{name}.share"] = declare_fact(
            f"{members.name}.share", "Share of the month's days in the period", members.scope
        )
        facts[f"{name}.share"].fact = ("share", members.axis)
    for fact in facts.values():
        fact.axes = (members.axis,)
    return facts


def _options_of(members: Set) -> Mapping[str, str]:
    return {**members.categories, OWN: "One that the request names"} if members.named_by else members.categories


def declare_set(name: str, spec: SetSpec, scope: Scope, vocabulary: Vocabulary) -> Set:
    has_categories = bool(spec.categories or spec.named_by)
    if sum(map(bool, (spec.of, spec.years, spec.months, has_categories, spec.records))) != 1:
        raise FormulaError("give exactly one of `of`, `years`, `months`, `categories` and `records`")
    if spec.of:
        return _declare_subset(name, spec, set_named(spec.of, scope), scope, vocabulary)
    reach = spec.years or spec.months
    if spec.where or spec.types or spec.linked or spec.ordered_by or (spec.per and not spec.records):
        raise FormulaError("`where`, `types`, `linked` and `ordered_by` go with `of`, and `per` with `records`")
    if (spec.key and not spec.years) or (spec.question and not spec.records):
        raise FormulaError("`key` goes with `years`, and `question` with `records`")
    if reach and bool(spec.keys_of) == (reach == "of_vintage"):
        raise FormulaError("years and months need `keys_of`, except `of_vintage`")
    kind: Literal["years", "categories", "records"] = (
        "years" if reach else "categories" if has_categories else "records"
    )
    root = Set(name, name, kind, scope, spec.description, reach=reach or "any", keys_of=tuple(spec.keys_of))
    root.monthly, root.key, root.is_question = bool(spec.months), spec.key, spec.question
    root.categories, root.named_by, root.per_device = spec.categories or {}, tuple(spec.named_by), bool(spec.per)
    if root.named_by and OWN in root.categories:
        raise FormulaError(f"beside `named_by`, {OWN} stands for the request's categories: rename this one")
    if spec.per:
        owners = set_named(spec.per, scope)
        if owners.kind != "devices":
            raise FormulaError("records can only be `per` a set of devices")
        root.types = owners.types
    return root


def _declare_subset(name: str, spec: SetSpec, parent: Set, scope: Scope, vocabulary: Vocabulary) -> Set:
    for unknown in set(spec.types or ()) - set(vocabulary.device_types if parent.kind == "devices" else ()):
        raise FormulaError(f"{unknown} is not a device type.{suggest(unknown, vocabulary.device_types)}")
    listed = frozenset(with_kinds(spec.types or (), vocabulary.spec.kind_of))
    types = parent.types if spec.types is None else listed & (parent.types or listed)
    subset = Set(
        scope.prefix + name, parent.axis, parent.kind, scope, spec.description or parent.description, parent, types
    )
    if parent.kind == "time" or (spec.linked and parent.kind != "devices"):
        raise FormulaError("time has no subsets, and only devices can be linked")
    subset.categories, subset.named_by, subset.linked = parent.categories, parent.named_by, spec.linked
    subset.per_device = parent.per_device or bool(spec.linked)
    return subset


def declare_term(name: str, spec: SymbolSpec, scope: Scope, citation: Citation, vocabulary: Vocabulary) -> Term:
    if not spec.description:
        raise FormulaError("give a description")
    term = Term(scope.prefix + name, name, "parameter", "number", " ".join(spec.description.split()), citation, scope)
    term.unit, term.quantity, term.monitoring, term.key = spec.unit, spec.quantity, spec.monitoring, name
    term.range, term.whole = Range.parse(spec.range), spec.whole
    term.type = "number" if spec.unit else "boolean"
    if isinstance(spec, SuppliedSpec):
        term.key, term.instead_of = spec.key or name, tuple(spec.instead_of)
        term.yearly = spec.yearly
    if isinstance(spec, TermSpec):
        term.role, term.supply, term.report = "term", spec.supply, spec.report
        term.monthly, term.looks_beyond, term.shows = spec.monthly, spec.looks_beyond, tuple(spec.shows)
        term.only_a_weight = spec.only_a_weight
        term.earns, term.mended, term.event = spec.earns, spec.mended, spec.event
        if spec.options and (spec.unit or spec.supply):
            raise FormulaError("a term with `options` has no `unit`, and cannot be supplied")
        term.type, term.options = "choice" if spec.options else term.type, spec.options or {}
    elif isinstance(spec, InputSpec):
        if not spec.kind or bool(spec.unit) != (spec.kind in ("amount", "rate")):
            raise FormulaError("give `kind`, with a `unit` for an amount or a rate and none otherwise")
        if bool(spec.options) != (spec.kind == "choice"):
            raise FormulaError("`options` go with `kind: choice`")
        term.role, term.supply, term.options = "input", spec.kind, spec.options or {}
        term.type, term.is_question = "choice" if spec.options else term.type, spec.question
        if spec.kind == "date":
            term.type, term.unit = "number", DATE_UNIT
    term.is_quantity = bool(spec.unit and vocabulary.units.is_quantity(spec.unit))
    term.per = (spec.per,) if isinstance(spec.per, str) else tuple(spec.per)
    _declare_axes(term, [set_named(name, scope) for name in term.per])
    if term.time and term.type == "choice":
        raise FormulaError("a choice cannot be a series")
    _check_shared_name(term, vocabulary)
    return term


def declare_adjusted(term: Term, name: str, spec: AdjustmentSpec, vocabulary: Vocabulary) -> Term:
    """The input that takes a figure which is given for `term` in this way."""
    if term.supply not in ("amount", "rate"):
        raise FormulaError("only an amount or a rate that a caller can give has `adjustments`")
    unit = spec.unit or term.unit or "1"
    return replace(
        term,
        name=f"{term.name}_{name}",
        symbol=f"{term.symbol}_{name}",
        role="input",
        description=spec.description,
        unit=unit,
        is_quantity=vocabulary.units.is_quantity(unit),
        quantity=None,
        monitoring=None,
        adjusted=(),
        stands_for=term,
        given_with=tuple(spec.given_with),
    )


def _declare_axes(term: Term, per: list[Set]) -> None:
    axes = dict.fromkeys(axis for members in per for axis in (*members.owners, members.axis))
    term.axes = tuple(axis for axis in axes if axis not in TIME_STEPS)
    term.time = next((step for step in TIME_STEPS if step in axes), None)
    if term.time and term.supply:
        raise FormulaError("a series comes from a channel, and cannot be given")
    if term.report and (
        term.axes != (DEVICES,) or not term.time or (term.report == "months") != (term.time == "month")
    ):
        raise FormulaError("`report: months` needs a term per device and month, and `hours` one with a finer step")
    if (term.earns or term.event or term.mended) and (term.axes != (DEVICES,) or not term.time):
        raise FormulaError("`earns`, `mended` and `event` need a term per device and step of time")
    if (term.earns or term.event) and (term.time != "minute" or bool(term.earns) != (term.type == "number")):
        raise FormulaError("`earns` needs a number for each minute, and `event` a condition for each minute")
    keyed = [members.kind for members in per if members.kind in ("years", "categories")]
    if term.supply and len(keyed) > len(set(keyed)):
        raise FormulaError("an input can be by one set of years or months, and one of categories, at most")
    term.device_types = next((members.types for members in per if members.types is not None), None)


def _check_shared_name(term: Term, vocabulary: Vocabulary) -> None:
    if term.quantity is None:
        return
    shared = vocabulary.quantities.get(term.quantity)
    if shared is None:
        raise FormulaError(f"{term.quantity} is not in the vocabulary.{suggest(term.quantity, vocabulary.quantities)}")
    if bool(shared.unit) != bool(term.unit):
        raise FormulaError(f"the vocabulary gives {term.quantity} {'a' if shared.unit else 'no'} unit")
    if shared.unit and term.unit:
        vocabulary.units.conversion(shared.unit, term.unit)


def check_complete(spec: DocumentSpec) -> None:
    needed = {
        "methodology": ("version", "provenance", "programme", "modes"),
        "tool": ("version", "provenance", "programme", "modes"),
        "programme": ("provenance", "crediting"),
    }
    for key in needed[spec.kind]:
        if not getattr(spec, key):
            raise FormulaError(f"a {spec.kind} needs `{key}`")
