"""Find a table that has a row, or a column, for each month."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise, zip_longest

from flaretrace.errors import question, quote
from flaretrace.ingest.lexicon import words
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.layout import SEPARATORS, Layout
from flaretrace.ingest.tables.stamps import cell_kind, month_number

MAX_BYTES, MAX_ROWS = 1_000_000, 2000

_MONTH_WORDS = {"month", "months", "mes", "mois", "monat", "mese", "ay", "月", "月份", "period"}
_YEAR_WORDS = {"year", "ano", "annee", "jahr", "anno", "yil", "年", "年份"}
_SUMMARY = tuple("total sub sum grand av mean prom medi moy gesamt mittel toplam 合计 总计".split())  # noqa: SIM905
_DATE = re.compile(r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ T]00?:00(?::00)?)?", re.ASCII)

Rows = list[list[str]]
Months = dict[int, int]
"""By the index of a row: its month, counted from the year 0."""


@dataclass(frozen=True)
class MonthlyTable:
    layout: Layout
    clock: list[int]
    months: list[str]
    """As 2026-07, for each row of the layout's sample."""
    is_dated: bool
    """Its rows have whole dates, so that beside a logger's files they are readings."""


def find_months(data: bytes, options: ReadOptions) -> MonthlyTable | None:
    """None if the text is not such a table."""
    if len(data) > MAX_BYTES or data.count(b"\n") > MAX_ROWS or options.step_seconds:
        return None
    tables = [(_rows(data, separator), separator) for separator in SEPARATORS]
    rows, separator = max(tables, key=lambda table: sum(len(row) > 1 for row in table[0]))
    if table := _table(rows, separator, options):
        return table
    across = next((i for i, row in enumerate(rows[:20]) if sum(_month(cell) is not None for cell in row) > 1), None)
    turned = [] if across is None else [list(column) for column in zip_longest(*rows[across:], fillvalue="")]
    return _table(turned, separator, options)


def _rows(data: bytes, separator: str) -> Rows:
    try:
        lines = csv.reader(
            io.StringIO(data.decode(errors="replace"), newline=""), delimiter=separator, skipinitialspace=True
        )
        return [[" ".join(cell.split()) for cell in row[:700]] for row in lines]
    except csv.Error:
        return []


def _table(rows: Rows, separator: str, options: ReadOptions) -> MonthlyTable | None:
    if not (found := _find_clock(rows, options)):
        return None
    clock, months, is_dated = found
    first = min(months)
    above = [index for index in range(first) if sum(map(bool, rows[index])) > 1 or _is_units(rows[index], clock)]
    if not above:
        return None
    has_units = len(above) > 1 and _is_units(rows[above[-1]], clock)
    header = above[-1 - has_units]
    headers = rows[header]
    units = [cell.strip("()[] ") for cell in rows[above[-1]]] if has_units else []
    units = (units + [""] * len(headers))[: len(headers)]
    kept = {index: month for index, month in months.items() if _matches(rows[index], headers, options)}
    if (
        len(set(kept.values())) < len(kept)
        and any(cell_kind(cell) for index in kept for cell in rows[index])
        and not is_dated
    ):
        return None  # a logger's rows, with a column that names their month
    _refuse_odd_rows(rows, months, kept, headers)
    sample = [rows[index] + [""] * (len(headers) - len(rows[index])) for index in sorted(kept, key=kept.__getitem__)]
    layout = Layout(separator, headers, units, header + 1, above[-1] + 1 if has_units else None, first + 1, sample)
    return MonthlyTable(layout, clock, [_text(month) for month in sorted(kept.values())], is_dated)


def _text(month: int) -> str:
    return f"{month // 12}-{month % 12 + 1:02}"


def _is_units(row: Sequence[str], clock: Sequence[int]) -> bool:
    own = [word for index in clock if index < len(row) for word in words(row[index])]
    return any(row[max(clock) + 1 :]) and set(own) <= {"unit", "units", "unidad", "unidade", "unite", "einheit"}


def _matches(row: Sequence[str], headers: Sequence[str], options: ReadOptions) -> bool:
    cells = dict(zip(headers, row, strict=False))
    return all(cells.get(header) in options.wanted(header) for header in options.where)


def _refuse_odd_rows(rows: Rows, months: Months, kept: Months, headers: Sequence[str]) -> None:
    if not kept:
        raise question("where", "invalid_value", "No row of the table of months has those values.")
    seen: dict[int, int] = {}
    for index, month in kept.items():
        if (other := seen.setdefault(month, index)) != index:
            message = (
                f"Rows {other + 1} and {index + 1} are both {_text(month)}. If they are of several devices, set where."
            )
            raise question("where", "conflicting_rows", message)
        if len(rows[index]) < len(headers) or any(rows[index][len(headers) :]):
            message = (
                f"Row {index + 1} has {len(rows[index])} fields, and the header {len(headers)}. Give it one under each."
            )
            raise question("", "unreadable", message)
    for index in range(min(months), max(months)):
        label = next(filter(None, rows[index]), "")
        summary = any(word.startswith(_SUMMARY) for word in words(" ".join(rows[index]))) or re.fullmatch(
            r"\d{4}", label
        )
        if index not in months and sum(map(bool, rows[index])) > 1 and rows[index] != headers and not summary:
            message = f"Row {index + 1} starts with {quote(label)}, which is neither a month nor a total. Write it as 2026-07."
            raise question("", "invalid_date", message)


def _find_clock(rows: Rows, options: ReadOptions) -> tuple[list[int], Months, bool] | None:
    columns = [list(column) for column in zip_longest(*(row[:8] for row in rows), fillvalue="")]
    for index, cells in enumerate(columns):
        named = any(_MONTH_WORDS.intersection(words(cell)) for cell in cells[:20])
        if _is_a_run(months := _read(cells, lambda cell, named=named: _month(cell, named))):  # type: ignore[misc]
            return [index], months, False
        for other, years in enumerate(columns if named else ()):
            if any(set(words(cell)) & _YEAR_WORDS for cell in years[:20]) and _is_a_run(
                months := _paired(years, cells)
            ):
                daily = any(
                    set(words(cell)) & {"day", "dia", "jour", "tag", "date"}
                    for row in rows[: min(months)]
                    for cell in row
                )
                return None if daily else ([other, index], months, False)
    for index, cells in enumerate(columns):
        if dated := _dated(cells, options):
            return [index], dated, True
    return None


def _read(cells: Sequence[str], month: Callable[[str], int | None]) -> Months:
    return {index: found for index, cell in enumerate(cells) if (found := month(cell)) is not None}


def _is_a_run(months: Months) -> bool:
    steps = [later - earlier for earlier, later in pairwise(sorted(set(months.values())))]
    return bool(months) and 2 * steps.count(1) >= len(steps)


def _month(cell: str, named: bool = False) -> int | None:
    """Digits alone may be a reading, so they count only under a header that says month."""
    text = cell.strip("=\"' ")
    numeric = re.fullmatch(r"((?:19|20|21)\d\d)(?:-|/|年|-?M)(\d\d?)月?|(\d\d?)[-/]((?:19|20|21)\d\d)", text, re.ASCII)
    numeric = numeric or (
        re.fullmatch(r"((?:19|20|21)\d\d)\.?(\d\d)|(\d\d?)\.((?:19|20|21)\d\d)", text, re.ASCII) if named else None
    )
    if numeric:
        year, number = int(numeric[1] or numeric[4]), int(numeric[2] or numeric[3])
        return year * 12 + number - 1 if 1 <= number <= 12 else None
    parts = [word for word in words(re.sub(r"(?<=[^\W\d])(?=\d)", " ", text[:40])) if word != "de"]
    name, digits = sorted(parts, key=str.isdigit) if len(parts) == 2 else ("", "")
    if (month := month_number(name)) is None or not re.fullmatch(r"(19|20|21)?\d\d", digits, re.ASCII):
        return None
    return (int(digits) + 2000 * (len(digits) == 2)) * 12 + month - 1


def _paired(years: Sequence[str], cells: Sequence[str]) -> Months:
    """A year may be written only in its first row."""
    months, year, last = Months(), None, -1
    for index, (stated, cell) in enumerate(zip(years, cells, strict=True)):
        plain = re.fullmatch(r"(0?[1-9]|1[0-2])(\.0)?", cell)
        number = int(plain[1]) if plain else month_number("".join(words(cell)))
        if number is not None:
            written = re.fullmatch(r"((?:19|20|21)\d\d)(\.0)?", stated)
            year = int(written[1]) if written else year if not stated and number > last else None
            months |= {index: year * 12 + number - 1} if year else {}
            last = number
    return months


def _dated(cells: Sequence[str], options: ReadOptions) -> Months | None:
    """Whole dates are months if each is a month's first day, or each its last, however they may be read."""
    stamps = {index: match.groups() for index, cell in enumerate(cells) if (match := _DATE.fullmatch(cell))}
    if len(stamps) < 2 or len(stamps) < sum(cell_kind(cell) in ("date", "datetime") for cell in cells):
        return None
    readings = []
    for order in [options.date_order] if options.date_order else ["ymd", "dmy", "mdy"]:
        try:
            days = {i: date(*(int(parts[order.index(key)]) for key in "ymd")) for i, parts in stamps.items()}
        except ValueError:
            continue
        readings += [days] if all(1900 < day.year < 2200 for day in days.values()) else []
    if len(readings) != 1:
        return None
    (days,), one_day = readings, timedelta(days=1)
    firsts, lasts = (all((day + shift).day == 1 for day in days.values()) for shift in (timedelta(), one_day))
    closing = firsts and options.timestamp_marks == "end"
    months = {index: day.year * 12 + day.month - 1 - closing for index, day in days.items()}
    return months if (firsts or lasts) and len(set(months.values())) > 1 and _is_a_run(months) else None
