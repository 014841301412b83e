"""Tables of months as inputs by month, for the days of one period."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from flaretrace.errors import RequestError, question, quote, suggest
from flaretrace.ingest.monthly.columns import MonthlyColumns
from flaretrace.ingest.monthly.figures import Figures
from flaretrace.ingest.monthly.spans import DAY, Span
from flaretrace.ingest.options import CLOCK_CHANNELS
from flaretrace.ingest.tables.headings import named
from flaretrace.readings.unknown_columns import MAX_VALUES, Only
from flaretrace.rules.program import Severity

_ROOM = 1.25
"""How far a part of a month may lie above the busiest other month, day for day, before it looks like a whole one."""


@dataclass(frozen=True)
class Wanted:
    period: Span
    amounts: Container[str]
    """The inputs that add up over time."""
    is_measured: bool
    """The figures are to be readings, and no forecast."""
    shares_by_days: bool = True
    only: Only | None = None


@dataclass
class TableInputs:
    inputs: dict[str, Any] = field(default_factory=dict)
    headers: dict[str, str] = field(default_factory=dict)
    notes: list[tuple[str, Severity, str]] = field(default_factory=list)
    """Each goes on from `its`."""
    unknown_columns: dict[str, Counter[str | None]] = field(default_factory=lambda: defaultdict(Counter))
    taken_whole: set[str] = field(default_factory=set)
    """The months of which the period has a part, and takes the whole row."""


class _Part(NamedTuple):
    """What one row gives to one month."""

    days: Span
    value: float
    weight: float
    unit: str
    place: str
    register: tuple[str, ...]
    """Its values in the columns of which `where` lists several."""


def table_inputs(tables: Sequence[MonthlyColumns], wanted: Wanted) -> TableInputs:
    found, parts = TableInputs(), defaultdict[tuple[str, str], list[_Part]](list)
    for columns in tables:
        for error in columns.questions:
            raise error
    _refuse_lacking_columns(tables)
    for columns in tables:
        _refuse_doubtful_rows(columns, wanted)
        spans = [_days_of(columns, row, tables, wanted, found) for row in range(len(columns.table.spans))]
        for one in columns.figures:
            found.headers[one.name], found.inputs = one.heading.header, found.inputs | one.marks
            for part in _parts(columns, one, spans, wanted):
                parts[one.name, f"{part.days.first:%Y-%m}"].append(part)
        _remark(columns, wanted, found)
    _refuse_lacking_registers(parts)
    for (name, month), own in sorted(parts.items(), key=lambda entry: entry[0][1]):
        value = _of_all_registers(name, month, own, wanted)
        found.inputs.setdefault(name, {}).update({} if value != value else {month: f"{value!r} {own[0].unit}".strip()})
    if not parts and found.headers:
        months = [month for columns in tables for month in columns.table.months]
        message = f"The table has {min(months)} to {max(months)}, and lacks {wanted.period.first:%Y-%m}."
        raise question("dataset", "missing_year", f"{message} Give every month of the period.")
    return found


def _refuse_lacking_registers(parts: Mapping[tuple[str, str], Sequence[_Part]]) -> None:
    """Where months have several, each must have all."""
    counts = {month: len({part.register for part in own}) for (_, month), own in parts.items()}
    for month in (month for month, count in counts.items() if count < max(counts.values())):
        message = (
            f"{month} has rows for fewer of the values in where than other months. Add them, with 0 if there was none."
        )
        raise question("where", "missing_year", message)


def _of_all_registers(name: str, month: str, parts: Sequence[_Part], wanted: Wanted) -> float:
    registers = [[part for part in parts if part.register == one] for one in dict.fromkeys(p.register for p in parts)]
    values = [_joined(name, _once(name, month, own), name in wanted.amounts, wanted.period) for own in registers]
    if name in wanted.amounts or len(values) == 1:
        return sum(values)
    weights = [sum(part.weight for part in own) for own in registers]
    return float(np.average(values, weights=weights if sum(weights) > 0 else None))


def _refuse_lacking_columns(tables: Sequence[MonthlyColumns]) -> None:
    options, read = tables[0].options, {one.key for columns in tables for one in columns.figures}
    for key in options.columns.keys() - read - set(CLOCK_CHANNELS):
        known = [header for columns in tables for header in columns.table.layout.headers]
        if (header := options.choice(key).header) and header not in known:
            raise question(f"columns/{key}", "unknown_column", f"No column is {quote(header)}.{suggest(header, known)}")
    if not read:
        raise no_inputs()


def no_inputs() -> RequestError:
    message = (
        "No header of the table of months names an input. Say which column is which in columns, by the inputs' names."
    )
    return question("columns", "no_channels", message)


def _within(span: Span, period: Span) -> Span | None:
    shared = Span(max(span.first, period.first), min(span.last, period.last))
    return shared if shared.days > 0 else None


def _refuse_doubtful_rows(columns: MonthlyColumns, wanted: Wanted) -> None:
    """A month without a measured figure is missing, and is not 0."""
    for aside in (aside for aside in columns.beside if aside.bad and wanted.is_measured):
        for span, cell in zip(columns.table.spans, aside.column.cells if aside.column else (), strict=True):
            if cell in aside.bad and _within(span, wanted.period):
                message = (
                    f"For {span.first:%Y-%m}, {aside.label} has {quote(cell)}, so that row is no measurement. Give the measured "
                    "figure, or end the period before it. If it is one, add the column to ignore."
                )
                raise question("ignore", "ambiguous_rows", message)


def _days_of(
    columns: MonthlyColumns, row: int, tables: Sequence[MonthlyColumns], wanted: Wanted, found: TableInputs
) -> Span:
    """A row that only names a month may be of all its days, or of those that the period has."""
    span, period = columns.table.spans[row], wanted.period
    inside = _within(span, period)
    if not inside or inside.days == span.days or not any(one.is_amount for one in columns.figures):
        return span
    answer = columns.options.part_months if wanted.shares_by_days else "period"
    others = [other for one in tables for other in one.table.spans]
    goes_on = any(o.last < span.first < period.first or period.last < span.last < o.first for o in others)
    if span.is_own or answer == "whole" or (answer is None and goes_on):
        text = f"row of {span.first} to {span.last} counts for {inside.days} of its {span.days} days, as if they were all alike."
        found.notes.append(("shared_by_days", "warning", text))
        return span
    if answer is None:
        _refuse_if_whole(columns, row, inside)
        text = f"row of {span.first:%Y-%m} is taken to be that of {inside.first} to {inside.last} alone."
        found.notes.append(
            ("month_taken_whole", "warning", f"{text} If it is the whole month's, set part_months to whole.")
        )
    found.taken_whole.add(f"{span.first:%Y-%m}")
    return inside


def _refuse_if_whole(columns: MonthlyColumns, row: int, inside: Span) -> None:
    spans = columns.table.spans
    for one in (one for one in columns.figures if one.is_amount):
        daily = [
            value / span.days for value, span in zip(one.values.tolist(), spans, strict=True) if span != spans[row]
        ]
        if (busiest := np.nanmax([0, *daily])) and one.values[row] / inside.days > _ROOM * busiest:
            message = (
                f"The period has {inside.days} days of {inside.first:%Y-%m}, and that row of {quote(one.heading.header)} looks like "
                "the whole month's. Set part_months to whole to share it out by days, or to period if it is of those days alone."
            )
            raise question("part_months", "ambiguous_date", message)


def _parts(columns: MonthlyColumns, one: Figures, spans: Sequence[Span], wanted: Wanted) -> Iterator[_Part]:
    """A rate is weighted by the table's first amount, so that their product is the sum of the rows' products."""
    weights = next(
        (other.values for other in columns.figures if other.is_amount and other.name in wanted.amounts), None
    )
    adds_up, counted = _adds_up(one.name in wanted.amounts, one.unit), _counted(columns, wanted.only)
    layout, options = columns.table.layout, columns.options
    listed = [h.index for header in options.where if options.wanted(header)[1:] for h in named(layout.headings, header)]
    for row, span in enumerate(spans):
        for days in filter(None, (_within(part, wanted.period) for part in span.by_month())):
            share, value = (
                days.days / span.days,
                float(one.values[row]) * (counted[row] or one.name not in wanted.amounts),
            )
            weight = (
                days.days
                if weights is None or one.name in wanted.amounts
                else float(np.nan_to_num(weights[row])) * share
            )
            place = (
                f"{columns.table.place(row)} of {quote(columns.table.title)}"
                if columns.table.title
                else columns.table.place(row)
            )
            yield _Part(
                days,
                value * share if adds_up else value,
                weight,
                one.unit,
                place,
                tuple(layout.sample[row][at] for at in listed),
            )


def _adds_up(is_an_amount: bool, unit: str) -> bool:
    return is_an_amount and "/" not in unit and " per " not in unit


def _counted(columns: MonthlyColumns, only: Only | None) -> list[bool]:
    for aside in columns.beside if only else ():
        if only and aside.column and aside.parts_rows and aside.name == only.column:
            return [_listed(cell, aside.column.counts) == only.value for cell in aside.column.cells]
    return [True] * len(columns.table.spans)


def _listed(cell: str, counts: dict[str, int]) -> str | None:
    return cell if cell in list(counts)[:MAX_VALUES] else None


def _once(name: str, month: str, parts: list[_Part]) -> list[_Part]:
    """Two files may both have a month, if they agree."""
    said = (
        sorted({(part.days, repr(part.value), part.unit): part for part in parts if part.value == part.value}.values())
        or parts[:1]
    )
    for earlier, later in pairwise(said):
        if later.days.first <= earlier.days.last or later.unit != earlier.unit:
            fix = "If they are of several devices, set where, sheet or section. Otherwise leave one out."
            message = f"Two rows differ on {name} for {month}: {earlier.place} and {later.place}. {fix}"
            raise question("where", "conflicting_rows", message)
    return said


def _joined(name: str, parts: list[_Part], is_an_amount: bool, period: Span) -> float:
    month = _within(Span.of_month(parts[0].days.first.year * 12 + parts[0].days.first.month - 1), period)
    assert month is not None
    ends = [month.first - DAY, *(part.days.last for part in parts)]
    starts = [*(part.days.first for part in parts), month.last + DAY]
    for end, start in zip(ends, starts, strict=True):
        if end + DAY < start:
            message = f"No row gives {name} for {end + DAY} to {start - DAY}. Add one, with 0 if there was none."
            raise question("dataset", "missing_year", message)
    values, weights = [part.value for part in parts], [part.weight for part in parts]
    if _adds_up(is_an_amount, parts[0].unit) or len(parts) == 1:
        return sum(values)
    return float(np.average(values, weights=weights if sum(weights) > 0 else None))


def _remark(columns: MonthlyColumns, wanted: Wanted, found: TableInputs) -> None:
    if columns.unread:
        text = f"table has figures under {', '.join(map(quote, columns.unread[:20]))}, which were not read."
        found.notes.append(("column_not_read", "warning", f"{text} To use one, name it in columns."))
    if columns.others:
        text = f"file has other tables, which were not read: {', '.join(map(quote, columns.others[:20]))}."
        found.notes.append(("part_not_read", "warning", f"{text} To choose one, set sheet or section."))
    for one in (one for one in columns.figures if one.is_assumed):
        text = (
            f"column {quote(one.heading.header)} is taken as {one.name}, although its header is only partly understood."
        )
        found.notes.append(("column_assumed", "warning", f"{text} To confirm or change that, name it in columns."))
    for aside in (aside for aside in columns.beside if aside.verdict == "not_understood"):
        if aside.parts_rows and aside.column:
            cells = zip(columns.table.spans, aside.column.cells, strict=True)
            inside = (_listed(cell, aside.column.counts) for span, cell in cells if _within(span, wanted.period))
            found.unknown_columns[aside.name].update(inside)
        else:
            found.notes.append(("not_understood", "warning", f"table is in doubt: {aside.warning()}"))
