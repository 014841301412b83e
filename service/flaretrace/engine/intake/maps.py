"""One input as the caller gave it: a single value, or a map by year or month, by category or by both."""

import re
from calendar import isleap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flaretrace.engine.intake.figures import read_scalar, refuse, split_figure, split_rate
from flaretrace.engine.intake.own_categories import OwnCategories, how_to_name
from flaretrace.engine.intake.request import FIRST_YEAR, LAST_YEAR
from flaretrace.engine.intake.vintages import Month, Vintage
from flaretrace.errors import Fault, RequestError, pointer, quote, suggest
from flaretrace.rules.program import DATE_UNIT, Program, Scalar, Set, Term

MAX_STEPS = {False: 150, True: 600}
"""The most years, or months, in one map."""

_MAP_BY = {False: 'a map by year, such as {"2020": 1000}', True: 'a map by month, such as {"2020-01": 1000}'}
_STEP = re.compile(r"(\d{4})(?:-(0[1-9]|1[0-2]))?", re.ASCII)

Key = tuple[int | None, str | None]
"""A year or a month, and a category; None where the value does not depend on it."""


@dataclass(eq=False, slots=True)
class Entry:
    name: str
    pointer: str
    values: dict[Key, Scalar] = field(default_factory=dict)
    """Empty if the input was refused. It then counts as given, so that it is not also reported missing."""
    years: tuple[int, ...] = ()
    """The years, or the months, that it has."""
    year_axis: str | None = None
    """The set that the years belong to. With None they are vintages."""
    category_axis: str | None = None
    reason: str | None = None
    """Set for an override."""
    by_month: bool = False
    """Its values are those of the vintages' months."""
    rates: dict[Key, str] = field(default_factory=dict)
    """The amounts that are given per day, month or year, each with which."""
    doubt: tuple[str, str] | None = None
    """The code and the message of a finding on how it was read."""
    evidence: str | None = None

    def portion(self, key: Key, vintage: Vintage) -> Fraction | int:
        """What an amount is multiplied by, to give the vintage's."""
        when = key[0]
        month = Month(when) if self.by_month and when else None
        if step := self.rates.get(key):
            return vintage.length(step, month)
        if month:  # a project's own years may part in the middle of a month
            return Fraction(vintage.days_of(month), month.days_within(vintage.first_day, vintage.last_day))
        is_shared = when is None and (vintage.start, vintage.end) != (vintage.first_day, vintage.last_day)
        return vintage.share if is_shared else 1


def read_entry(
    raw: Any, term: Term, entry: Entry, program: Program, vintages: Sequence[Vintage], own: OwnCategories
) -> None:
    history, categories = _keyed_by(term, program)
    if categories and categories.name in own:
        categories = replace(
            categories, categories={**categories.categories, **dict.fromkeys(own[categories.name], "")}
        )
    values: dict[Key, Scalar] = {}
    faults: list[Fault] = []
    for key, leaf, at in _leaves(raw, (None, None), entry.pointer, entry.name, categories):
        try:
            values[key] = _read_leaf(leaf, key, at, term, entry, program)
        except RequestError as error:
            faults += error.faults
    if faults:
        raise RequestError(*faults)

    entry.values = _in_time(values, term, entry, history, vintages) if history or isinstance(raw, dict) else values
    entry.year_axis = history.name if history else None
    entry.category_axis = categories.name if categories else None


@lru_cache(maxsize=20_000)
def _keyed_by(term: Term, program: Program) -> tuple[Set | None, Set | None]:
    """The term's set of years or months, and its set of categories."""
    axes = {program.sets[axis].kind: program.sets[axis] for axis in term.axes}
    return axes.get("years"), axes.get("categories")


def _in_time(
    values: dict[Key, Scalar], term: Term, entry: Entry, history: Set | None, vintages: Sequence[Vintage]
) -> dict[Key, Scalar]:
    """Checks that the years or months are whole, and notes them in the entry."""
    if len({type(when) for when, _ in values}) > 1:
        message = f"{entry.name}: give every figure by year, every one by month, or none by either."
        raise refuse(entry.pointer, "invalid_value", message)
    if history:
        values = _history(values, term, entry, history)
    if years := tuple(sorted({when for when, _ in values if when is not None})):
        if not history and isinstance(years[0], Month):
            _refuse_months(term, entry)
        _check_years(entry, years, history, vintages)
        _check_rectangular(entry, values, years)
        entry.years, entry.by_month = years, not history and isinstance(years[0], Month)
    return values


def _read_leaf(leaf: Any, key: Key, at: str, term: Term, entry: Entry, program: Program) -> Scalar:
    units, bare_unit, unit = program.vocabulary.units, program.bare_unit(term, entry.name), term.unit or "1"
    plain, step = split_rate(leaf, unit, units)
    if step and term.supply == "amount":
        leaf, entry.rates[key] = plain, step
    elif step == "year" and term.is_quantity and not term.yearly:
        leaf, entry.doubt = (
            plain,
            ("unit_ignored", f"{entry.name} is not an amount over time, so its /yr changes nothing."),
        )
    value = read_scalar(leaf, term, entry.name, bare_unit, at, units)
    is_bare = term.axes and not ((figure := split_figure(leaf)) and figure[1])
    if is_bare and bare_unit != unit and term.unit and entry.name not in program.vocabulary.spec.yielding:
        message = (
            f"{entry.name} has no unit, and is read as {bare_unit} under every version. {program.ref} works in {unit}."
        )
        entry.doubt = ("unit_assumed", message) if entry.name != term.quantity else None
    return value


def _refuse_months(term: Term, entry: Entry) -> None:
    if entry.reason or term.type != "number" or term.unit in (DATE_UNIT, "yr") or term.whole or term.yearly:
        raise refuse(
            entry.pointer, "invalid_value", f"{entry.name} cannot be by month. Give a value, or {_MAP_BY[False]}."
        )


def _history(values: dict[Key, Scalar], term: Term, entry: Entry, history: Set) -> dict[Key, Scalar]:
    """Each figure is that of a whole year or month, whatever the period covers of it."""
    first, amount = next(iter(values))[0], term.supply == "amount"
    monthly = isinstance(first, Month)
    if (first is None and amount) or (first and monthly != history.monthly and not (monthly and amount)):
        raise refuse(entry.pointer, "invalid_value", f"{entry.name} must be {_MAP_BY[history.monthly]}.")
    for (when, category), step in entry.rates.items():
        assert when is not None
        days_in_year = 365 + isleap(when // 12 if monthly else when)
        days = Month(when).days if monthly else days_in_year
        length = {"day": days, "month": 1 if monthly else 12, "year": days / days_in_year}[step]
        values[when, category] = float(values[when, category]) * length
    entry.rates.clear()
    if monthly == history.monthly or first is None:
        return values
    months = tuple(sorted({when for when, _ in values if when}))
    last = months[-1] // 12 * 12 + 11 if history.reach == "through_period_end" else months[-1]
    _check_run(entry, months, months[0], last)
    _check_rectangular(entry, values, months)
    yearly: dict[Key, Scalar] = {}
    for (when, category), value in values.items():
        key = (when or 0) // 12, category
        yearly[key] = float(yearly.get(key, 0.0)) + float(value)
    return yearly


def depth(raw: Any) -> int:
    return 1 + depth(next(iter(raw.values()), None)) if isinstance(raw, Mapping) else 0


def first_unit(raw: Any) -> str:
    """The unit of the first figure, if it has one."""
    while isinstance(raw, Mapping):
        raw = next(iter(raw.values()), None)
    return figure[1] if (figure := split_figure(raw)) else ""


def _leaves(raw: Any, key: Key, at: str, name: str, categories: Set | None) -> Iterator[tuple[Key, Any, str]]:
    year, category = key
    if not isinstance(raw, dict):
        if categories and category is None:
            raise refuse(
                at, "invalid_value", f"{name} must be a map by {', '.join(categories.categories) or 'category'}."
            )
        yield key, raw, at
        return
    if not raw:
        raise refuse(at, "invalid_value", f"{name} is an empty map: give a value, or leave it out.")
    for step, inner in raw.items():
        step, place = str(step), at + pointer(step)
        if year is None and (dated := _STEP.fullmatch(step)):
            if not FIRST_YEAR <= int(dated[1]) <= LAST_YEAR:
                raise refuse(place, "out_of_range", f"{name}: years run from {FIRST_YEAR} to {LAST_YEAR}.")
            when = Month.of(int(dated[1]), int(dated[2])) if dated[2] else int(step)
            yield from _leaves(inner, (when, category), place, name, categories)
        elif categories and category is None:
            if step not in categories.categories:
                hint = suggest(step, categories.categories) + how_to_name(categories)
                raise refuse(place, "unknown_name", f"{quote(step)} is not a category of {name}.{hint}")
            yield from _leaves(inner, (year, step), place, name, categories)
        else:
            expected = "a value here, not another map" if year else f"a value, {_MAP_BY[False]}, or {_MAP_BY[True]}"
            raise refuse(place, "invalid_value", f"{name} takes {expected}.")


def _check_years(entry: Entry, years: tuple[int, ...], history: Set | None, vintages: Sequence[Vintage]) -> None:
    first, last = vintages[0].year, vintages[-1].year
    if isinstance(years[0], Month):
        first, last = vintages[0].months()[0], vintages[-1].months()[-1]
    if history:
        first = years[0] if history.reach == "any" else min(first, years[0])
        last = max(last, years[-1]) if history.reach == "through_period_end" else years[-1]
    _check_run(entry, years, first, last)


def _check_run(entry: Entry, years: tuple[int, ...], first: int, last: int) -> None:
    step, most = type(years[0]), MAX_STEPS[isinstance(years[0], Month)]
    if len(years) > most:
        raise refuse(entry.pointer, "out_of_range", f"{entry.name} can have at most {most} entries.")
    if lacking := [str(step(year)) for year in sorted(set(range(first, last + 1)).difference(years))]:
        listed = ", ".join(lacking[:12]) + (", ..." if len(lacking) > 12 else "")
        message = f"{entry.name} lacks {listed}. Give every one from {step(first)!s} to {step(last)!s}; write 0 if there was none."
        raise refuse(entry.pointer, "missing_year", message)


def _check_rectangular(entry: Entry, values: Mapping[Key, Scalar], years: tuple[int, ...]) -> None:
    for category in dict.fromkeys(category for _, category in values):
        if lacking := [year for year in years if (year, category) not in values]:
            message = (
                f"{entry.name} has {category} for some years but not for {lacking[0]!s}. Write 0 if there was none."
            )
            raise refuse(entry.pointer, "missing_year", message)
