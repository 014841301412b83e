"""One column of a table of months as figures: a value for each row, and its unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.beside.columns import factors_in, is_running_time
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.monthly.table import MonthlyTable
from flaretrace.ingest.options import ColumnChoice, ReadOptions
from flaretrace.ingest.plans.headers import has_mark
from flaretrace.ingest.plans.scales import doubtful_scale, without_scale
from flaretrace.ingest.plans.units import Converted, read_column
from flaretrace.ingest.tables.headings import Heading, must_find, split_brackets
from flaretrace.ingest.tables.numbers import Numbers
from flaretrace.ingest.tables.observations import Unread
from flaretrace.readings.arrays import DAY, Floats
from flaretrace.readings.frame import Measure
from flaretrace.rules.units import convert_array

_PER_MONTH = re.compile(r"\s*(?:/|\bper\s)\s*month\b", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Figures:
    key: str
    """Under which `columns` answers for it: a channel, or the input."""
    name: str
    """Of the input."""
    heading: Heading
    values: Floats
    unit: str
    is_amount: bool
    is_assumed: bool = False
    hours: Heading | None = None
    """The column that its mean rates were multiplied by."""
    marks: dict[str, str] = field(default_factory=dict)
    """The inputs that its header gives."""


@dataclass(frozen=True)
class Cells:
    key: str
    heading: Heading
    numbers: Numbers
    table: MonthlyTable
    others: Sequence[Unread]
    options: ReadOptions
    lexicon: Lexicon

    @property
    def choice(self) -> ColumnChoice:
        return self.options.choice(self.key)

    def ask(self, code: str, problem: str) -> RequestError:
        return question(f"columns/{self.key}", code, f"The column {self.heading.label} {problem}")

    def column(self, header: str) -> Unread:
        index = must_find([other.heading for other in self.others], header, None, f"columns/{self.key}/factor").index
        return next(other for other in self.others if other.heading.index == index)

    @property
    def seconds(self) -> Floats:
        return np.array([span.days * DAY for span in self.table.spans], float)


def without_per_month(heading: Heading) -> Heading:
    parts = tuple(_PER_MONTH.sub("", part) for part in heading.parts)
    return replace(
        heading, header=_PER_MONTH.sub("", heading.header), unit=_PER_MONTH.sub("", heading.unit), parts=parts
    )


def title_and_unit(heading: Heading, numbers: Numbers | RequestError, lexicon: Lexicon) -> tuple[str, str]:
    """The unit is that in its header, below it, or in its first cell."""
    title, unit = split_brackets(without_scale(heading.header, lexicon)[0])
    suffixes = numbers.suffixes if isinstance(numbers, Numbers) else None
    in_cells = "" if suffixes is None else "".join(suffixes.drop_nulls().head(1))
    return title, unit or split_brackets(without_scale(f"({heading.unit})", lexicon)[0])[1] or in_cells


def of_input(cells: Cells) -> Figures:
    """A column that is headed with an input's own name."""
    vocabulary, name, heading = cells.lexicon.vocabulary, cells.key, cells.heading
    unit = cells.choice.unit or title_and_unit(heading, cells.numbers, cells.lexicon)[1]
    values = _in_one_unit(cells, unit) * _factors(cells)
    spec = vocabulary.device_inputs.get(name) or vocabulary.quantities.get(name)
    plain = _PER_MONTH.sub("", unit) or (spec and spec.unit) or ""
    is_rate = "/" in plain or vocabulary.units.converts(plain, "1") or (not plain and np.nanmax(values, initial=0) <= 1)
    return _checked(cells, Figures(name, name, heading, values, unit, not is_rate))


def _in_one_unit(cells: Cells, unit: str) -> Floats:
    """A cell's own unit holds for it. One that is of another kind makes it unreadable."""
    numbers, units = cells.numbers, cells.lexicon.vocabulary.units
    values = numbers.values.copy()
    for own in () if numbers.suffixes is None else set(numbers.suffixes.drop_nulls()) - {unit}:
        places = (numbers.suffixes == own).fill_null(False).to_numpy()
        converts = units.converts(own, unit or "1")
        values[places] = convert_array(values[places], *units.conversion(own, unit or "1")) if converts else np.nan
    return values


def _factors(cells: Cells) -> Floats | float:
    factor, title = cells.choice.factor, cells.heading.title
    if isinstance(factor, str):
        return factors_in(cells.column(factor), cells.seconds, cells.lexicon)
    if factor or cells.choice.unit:
        return factor or 1.0
    plain, scale = without_scale(title, cells.lexicon)
    if doubt := doubtful_scale(plain, (), cells.lexicon):
        fix = f"Set columns.{cells.key}.factor to what its values must be multiplied by, or to 1."
        raise cells.ask("ambiguous_unit", f"says {quote(doubt[0])}. {fix}")
    return scale


def of_channel(cells: Cells, named: Sequence[Figures]) -> Figures:
    """A column that is headed as a logger heads a channel. `named` are the table's inputs so far."""
    name, lexicon, heading = cells.key, cells.lexicon, without_per_month(cells.heading)
    spec, units = lexicon.vocabulary.channels[name], lexicon.vocabulary.units
    column = read_column(name, heading, cells.numbers, cells.options, lexicon)
    unit = column.stated_unit.partition(" or ")[0]
    own = f"{column.unit}*{spec.accumulates}" if column.is_amount else column.unit
    values = np.array([float(f"{value:.14g}") for value in convert_array(column.values, *units.conversion(own, unit))])
    figures = Figures(name, str(spec.monthly), cells.heading, values, unit, column.is_amount)
    if spec.accumulates:
        figures = _as_amounts(cells, figures, column, named)
    if isinstance(cells.choice.factor, str) and figures.hours is None:
        figures = replace(figures, values=figures.values * _factors(cells))
    marks = [mark for mark, phrases in spec.marks.items() if has_mark(heading.title, phrases)]
    return _checked(
        cells, replace(figures, marks={spec.monthly_mark: marks[0]} if spec.monthly_mark and len(marks) == 1 else {})
    )


def _as_amounts(cells: Cells, figures: Figures, column: Converted, named: Sequence[Figures]) -> Figures:
    """Each month's own, or a rate by the day or the month, which stands for it."""
    lexicon, kind = cells.lexicon, cells.choice.kind
    meanings = frozenset[str]() if lexicon.first_edition else lexicon.meanings(cells.heading.title)
    if column.unit == "1":
        raise cells.ask("ambiguous_unit", f"has no unit. Set columns.{cells.key}.unit to that of each month's amount.")
    if lexicon.vocabulary.units.per_calendar(figures.unit)[1] == "day":
        _refuse_working_days(cells)
        return figures
    if not column.is_amount:
        return _from_mean_rates(cells, figures, column, named)
    if without_per_month(cells.heading) != cells.heading:
        return replace(figures, unit=f"{figures.unit}/month")
    if kind is None and "daily" in meanings:
        return replace(figures, unit=f"{figures.unit}/day", is_amount=False)
    if kind is None and meanings & {"average", "hourly"} and cells.choice.unit is None:
        fix = f"Set columns.{cells.key}.unit to one for each day or hour, or its kind to per_interval if it is the month's."
        raise cells.ask("ambiguous_unit", f"is an average in {figures.unit}, and does not say for how long. {fix}")
    return figures


def _refuse_working_days(cells: Cells) -> None:
    """A rate by the day may be that of the days on which the device ran."""
    is_answered = cells.choice.kind or cells.choice.factor or cells.lexicon.first_edition
    for other in () if is_answered else cells.others:
        is_of_days = "days" in words(other.heading.title) and is_running_time(other.heading, cells.lexicon)
        if is_of_days and (factors_in(other, cells.seconds, cells.lexicon) < 1).any():
            at, header = f"columns.{cells.key}", quote(other.heading.header)
            fix = f"Set {at}.factor to {header} if it is their mean. If it is that of all days, set {at}.kind to rate."
            raise cells.ask("ambiguous_unit", f"is by the day, and {header} has fewer days than a month. {fix}")


def _from_mean_rates(cells: Cells, figures: Figures, column: Converted, named: Sequence[Figures]) -> Figures:
    """Times the hours in which a device worked. It earns in no others, so it is all one which hours the mean is of."""
    amount, factor = Measure(cells.key, column.unit, True).shown_unit, cells.choice.factor
    running = [other for other in cells.others if is_running_time(other.heading, cells.lexicon)]
    worked = [other for other in running if any(one.heading == other.heading for one in named)]
    if hours := cells.column(factor) if isinstance(factor, str) else next(iter(worked), None):
        shares = factors_in(hours, cells.seconds, cells.lexicon)
        values = column.values * shares * cells.seconds / 3600
        return replace(figures, values=values, unit=amount, is_amount=True, hours=hours.heading)
    if cells.choice.kind == "rate":
        return replace(figures, values=column.values * 24, unit=f"{amount}/day")
    by_hours = (
        f"Set columns.{cells.key}.factor to {quote(running[0].heading.header)} if it is their mean. " if running else ""
    )
    fix = f"{by_hours}If it is the mean of all the month's hours, set columns.{cells.key}.kind to rate."
    raise cells.ask("ambiguous_unit", f"is in {figures.unit}, and a table of months needs each month's amount. {fix}")


def _checked(cells: Cells, figures: Figures) -> Figures:
    for row, (cell, value) in enumerate(zip(cells.table.layout.sample, figures.values.tolist(), strict=True)):
        if value != value and cell[figures.heading.index]:
            when = f"{cells.table.spans[row].first:%Y-%m}"
            problem = f"has {quote(cell[figures.heading.index])} for {when}. Write a number, and 0 if there was none."
            raise cells.ask("unreadable", problem)
    if (
        figures.is_amount
        and figures.hours is None
        and _may_be_a_total(cells, figures.values[~np.isnan(figures.values)])
    ):
        fix = f"If it has that, set columns.{cells.key}.kind to per_interval."
        raise cells.ask(
            "ambiguous_kind", f"may be a running total, and a table of months needs each month's own amount. {fix}"
        )
    return figures


def _may_be_a_total(cells: Cells, values: Floats) -> bool:
    kind, rises, header = cells.choice.kind, np.diff(values), cells.heading.header
    says_so = "totaliser" in cells.lexicon.meanings(header) or any(word.startswith("reading") for word in words(header))
    climbs = (rises >= 0).all() and np.count_nonzero(rises) >= 2
    return kind == "running_total" or (kind is None and bool(says_so or climbs))
