"""The days that each row of a table stands for: a month, or a stretch with its own dates."""

import re
from calendar import monthrange
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import groupby, pairwise, zip_longest
from statistics import median
from typing import NamedTuple

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.dates import is_date, moments_in
from flaretrace.ingest.tables.layout import Row, is_figure
from flaretrace.ingest.tables.stamps import month_number

DAY = timedelta(days=1)
_MONTH_WORDS = {"month", "months", "mes", "mois", "monat", "mese", "ay", "月", "月份", "period"}
_YEAR = r"(?:19|20|21)\d\d"
_YEARS = re.compile(rf"(?<!\d)({_YEAR})(?: ?[-/\u2013] ?((?:19|20)?\d\d))?(?![\d]|[-/.]\d)")
_BETWEEN = re.compile(r" ?[\u2013\u2014~至] ?| (?:-|to|bis|a|al|au|até|hasta) |(?<=\d{4})-(?=\d\d?[/.])")


class Span(NamedTuple):
    first: date
    last: date
    is_own: bool = False
    """The row gives these days itself. Otherwise it only names their month."""

    @classmethod
    def of_month(cls, month: int) -> "Span":
        """Counted from the year 0."""
        year, number = month // 12, month % 12 + 1
        return cls(date(year, number, 1), date(year, number, monthrange(year, number)[1]))

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    def by_month(self) -> Iterator["Span"]:
        for month in range(_month_of(self.first), _month_of(self.last) + 1):
            whole = Span.of_month(month)
            yield Span(max(whole.first, self.first), min(whole.last, self.last))


class RowDays(NamedTuple):
    columns: list[int]
    spans: dict[int, Span]
    """By the index of a row."""
    is_dated: bool = False
    """Each row has one whole date, so that beside a logger's files the rows are readings."""


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    titles: list[str]
    """What else may give the year, such as the sheet's name."""
    options: ReadOptions
    lexicon: Lexicon
    from_1904: bool = False

    @property
    def columns(self) -> list[list[str]]:
        return [list(column) for column in zip_longest(*(row[:8] for row in self.rows), fillvalue="")]


def row_days(sheet: Sheet) -> RowDays | None:
    """None if its rows are no months. A row's own dates come before the month that it is named for."""
    ways = [_in_one_cell, _from_and_to, _named, _beside_their_year, _dated, _under_their_year]
    if sheet.lexicon.first_edition:
        ways = [_named, _beside_their_year, _dated]
    return next(filter(None, (way(sheet) for way in ways)), None)


def _month_of(day: date) -> int:
    return day.year * 12 + day.month - 1


def _is_a_run(months: Sequence[int]) -> bool:
    steps = [later - earlier for earlier, later in pairwise(sorted(set(months)))]
    return bool(months) and 2 * steps.count(1) >= len(steps)


def _as_months(columns: list[int], months: dict[int, int], is_dated: bool = False) -> RowDays | None:
    spans = {index: Span.of_month(month) for index, month in months.items()}
    return RowDays(columns, spans, is_dated) if _is_a_run(list(months.values())) else None


def _says_month(cells: Sequence[str]) -> bool:
    return any(_MONTH_WORDS.intersection(words(cell)) for cell in cells[:20])


def _read(cells: Sequence[str], month: Callable[[str], int | None]) -> dict[int, int]:
    return {index: found for index, cell in enumerate(cells) if (found := month(cell)) is not None}


def month_in(cell: str, is_headed: bool = False) -> int | None:
    """Digits alone may be a reading, so they count only under a header that says month."""
    text = cell.strip("=\"' ")
    numeric = re.fullmatch(rf"({_YEAR})(?:-|/|年|-?M)(\d\d?)月?|(\d\d?)[-/]({_YEAR})", text, re.ASCII)
    if is_headed and not numeric:
        numeric = re.fullmatch(rf"({_YEAR})\.?(\d\d)(?:\.0)?|(\d\d?)\.({_YEAR})", text, re.ASCII)
    if numeric:
        year, number = int(numeric[1] or numeric[4]), int(numeric[2] or numeric[3])
        return year * 12 + number - 1 if 1 <= number <= 12 else None
    parts = [word for word in words(re.sub(r"(?<=[^\W\d])(?=\d)", " ", text[:40])) if word != "de"]
    name, digits = sorted(parts, key=str.isdigit) if len(parts) == 2 else ("", "")
    if (month := month_number(name)) is None or not re.fullmatch(r"(19|20|21)?\d\d", digits, re.ASCII):
        return None
    return (int(digits) + (2000 if len(digits) == 2 else 0)) * 12 + month - 1


def _named(sheet: Sheet) -> RowDays | None:
    """Jul 2026, 2026-07 or 07-26."""
    for index, cells in enumerate(sheet.columns):
        is_headed = _says_month(cells)
        if not is_headed and any("fiscal" in sheet.lexicon.meanings(cell) for cell in cells[:5]):
            continue
        months = _read(cells, lambda cell: month_in(cell, is_headed))  # noqa: B023
        if found := _as_months([index], months or (_in_two_digits(cells, sheet.options) if is_headed else {})):
            parts = {row: span for row, cell in enumerate(cells) if (span := _part_of_a_month(cell))}
            return found if sheet.lexicon.first_edition else found._replace(spans=found.spans | parts)
    return None


def _part_of_a_month(cell: str) -> Span | None:
    """15-31 Jan 2026, or 15 Jan - 31 Jan 2026."""
    found = re.fullmatch(r"(\d\d?)\.?( [^\W\d]+)? ?(?:[-\u2013]|to) ?(\d\d?)\.? (.+)", cell)
    if not found or (month := month_in(found[4])) is None or (found[2] and not found[4].startswith(found[2][1:])):
        return None
    whole, first, last = Span.of_month(month), int(found[1]), int(found[3])
    is_within = 1 <= first <= last <= whole.days
    return Span(whole.first.replace(day=first), whole.first.replace(day=last), True) if is_within else None


def _in_two_digits(cells: Sequence[str], options: ReadOptions) -> dict[int, int]:
    pairs = {
        i: (int(m[1]), int(m[2]))
        for i, cell in enumerate(cells)
        if (m := re.fullmatch(r"(\d\d?)[-/](\d\d)", cell, re.ASCII))
    }
    places = [0, 1] if not options.date_order else [int(options.date_order == "ymd")]
    fitting = [place for place in places if pairs and all(1 <= pair[place] <= 12 for pair in pairs.values())]
    if len(fitting) > 1:
        message = f"In {quote(cells[min(pairs)])} either number may be the year. Set date_order to ymd or dmy."
        raise question("date_order", "ambiguous_date", message)
    return {i: (2000 + pair[1 - place]) * 12 + pair[place] - 1 for place in fitting for i, pair in pairs.items()}


def _month_numbers(cells: Sequence[str], is_headed: bool) -> dict[int, int]:
    def number(cell: str) -> int | None:
        plain = re.fullmatch(r"(0?[1-9]|1[0-2])(?:\.0|月)?", cell) if is_headed else None
        return int(plain[1]) if plain else month_number("".join(words(cell)))

    return _read(cells, number)


def _beside_their_year(sheet: Sheet) -> RowDays | None:
    """It may be written only in its first row, and may be a fiscal year such as 2023-24."""
    columns = sheet.columns
    for index, cells in ((index, cells) for index, cells in enumerate(columns) if _says_month(cells)):
        numbers = _month_numbers(cells, True)
        above = [cell for row in sheet.rows[: min(numbers, default=0)] for cell in row]
        if not numbers or any(set(words(cell)) & {"day", "dia", "jour", "tag", "date"} for cell in above):
            continue
        for other, years in enumerate(columns):
            if other != index and any(
                sheet.lexicon.meanings(cell) & {"year", "fiscal"} for cell in years[: min(numbers)]
            ):
                is_fiscal = any("fiscal" in sheet.lexicon.meanings(cell) for cell in years[: min(numbers)])
                if found := _as_months([other, index], _in_years(_filled_down(years, numbers), numbers, is_fiscal)):
                    return found
    return None


def _filled_down(years: Sequence[str], numbers: dict[int, int]) -> dict[int, str]:
    found, year, last = {}, "", 0
    for index, number in numbers.items():
        is_fiscal = bool((written := _YEARS.search(year)) and written[2])
        year = years[index].removesuffix(".0") or (year if number > last or is_fiscal else "")
        found[index], last = year, number
    return found


def _in_years(years: dict[int, str], numbers: dict[int, int], is_fiscal: bool = False) -> dict[int, int]:
    """Where New Year falls in a fiscal year shows in the order of its months, or in the years beside it."""
    groups = [(_YEARS.search(text), list(rows)) for text, rows in groupby(numbers, years.__getitem__)]
    months: dict[int, int] = {}
    for place, (written, rows) in enumerate(groups):
        if not written:
            continue
        own = [numbers[row] for row in rows]
        new_year = next((at for at in range(1, len(own)) if own[at] < own[at - 1]), None)
        if not (written[2] or is_fiscal):
            new_year = len(own)
        elif written[2] and new_year is None and len(groups) > 1 and place in (0, len(groups) - 1):
            new_year = len(own) if place else 0
        if new_year is None or (is_fiscal and not written[2]):
            message = f"It is not plain which months of the fiscal year {quote(written[0])} lie in which year. Write each as 2026-07."
            raise question("", "invalid_date", message)
        months |= {row: (int(written[1]) + (at >= new_year)) * 12 + own[at] - 1 for at, row in enumerate(rows)}
    return months


def _under_their_year(sheet: Sheet) -> RowDays | None:
    """Names of months, and their year in the nearest line above that has one, or in the sheet's name."""
    for index, cells in enumerate(sheet.columns[:3]):
        numbers = _month_numbers(cells, False) or _month_numbers([c if "月" in c else "" for c in cells], True)
        if len(numbers) < 2 or any(is_date(cell) for row in numbers for cell in sheet.rows[row]):
            continue
        title, years = next((text for text in sheet.titles if _YEARS.search(text)), ""), {}
        for row, line in enumerate(sheet.rows):
            text = " ".join(cell for place, cell in enumerate(line) if not place or not is_figure(cell))
            if row not in numbers and len({found[0] for found in _YEARS.finditer(text)}) == 1:
                title = text
            years[row] = title
        if not all(years[row] for row in numbers):
            message = (
                f"The months, such as {quote(cells[min(numbers)])}, have no year. Write it beside each, or in a title."
            )
            raise question("", "invalid_date", message)
        is_fiscal = any("fiscal" in sheet.lexicon.meanings(years[row]) for row in numbers)
        wraps = any(years[a] == years[b] and b == a + 1 and numbers[b] == 1 for a, b in pairwise(numbers))
        return _as_months([index], _in_years(years, numbers, is_fiscal or wraps))
    return None


def _dates(sheet: Sheet, cells: Sequence[str]) -> list[datetime | None]:
    return moments_in(cells, sheet.options.date_order, sheet.from_1904)


def _in_one_cell(sheet: Sheet) -> RowDays | None:
    """01/01/2024 - 31/01/2024."""
    for index, cells in enumerate(sheet.columns):
        halves = {row: _BETWEEN.split(cell) for row, cell in enumerate(cells) if len(cell) > 12}
        pairs = {row: (two[0], two[1]) for row, two in halves.items() if len(two) == 2 and all(map(is_date, two))}
        if pairs and (found := _between(sheet, [index], pairs)):
            return found
    return None


def _from_and_to(sheet: Sheet) -> RowDays | None:
    columns = sheet.columns
    dated = [index for index, cells in enumerate(columns) if any(map(is_date, cells))]
    for start, end in pairwise(dated):
        pairs = {
            row: pair
            for row, pair in enumerate(zip(columns[start], columns[end], strict=True))
            if all(map(is_date, pair))
        }
        headers = [sheet.lexicon.meanings(" ".join(columns[at][: min(pairs, default=0)][-2:])) for at in (start, end)]
        if pairs and (found := _between(sheet, [start, end], pairs, "start" in headers[0] and "end" in headers[1])):
            return found
    return None


def _between(
    sheet: Sheet, columns: list[int], pairs: dict[int, tuple[str, str]], is_headed: bool = True
) -> RowDays | None:
    """An end that is the next row's start is not one of the row's days."""
    cells = [cell for pair in pairs.values() for cell in pair]
    moments = _dates(sheet, cells) if len(columns) == 1 else _dates_or_none(sheet, cells)
    ends = {row: (a, b) for row, a, b in zip(pairs, moments[::2], moments[1::2], strict=False) if a and b and a <= b}
    if not ends or len(ends) < len(pairs) or median((b - a).days for a, b in ends.values()) < 6:
        return None
    starts = {a.date() for a, _ in ends.values()}
    touching = sum(b.date() in starts for _, b in ends.values())
    following = sum(b.date() + DAY in starts for _, b in ends.values())
    if not is_headed and 2 * (touching + following) < len(ends):
        return None  # such as the day of a reading, and the day of its bill
    is_excluded = touching > following or (not following and all(b.day == 1 for _, b in ends.values()))
    return RowDays(
        columns,
        {row: Span(a.date(), max(a.date(), b.date() - DAY * is_excluded), True) for row, (a, b) in ends.items()},
    )


def _dates_or_none(sheet: Sheet, cells: Sequence[str]) -> list[datetime | None]:
    """A logger's reader asks about an order that is in doubt."""
    try:
        return _dates(sheet, cells)
    except RequestError:
        return []


def _dated(sheet: Sheet) -> RowDays | None:
    """One date in each row, about a month from the next."""
    for index, cells in enumerate(sheet.columns):
        rows = [row for row, cell in enumerate(cells) if is_date(cell, index == 0 or _says_month(cells))]
        moments = _dates_or_none(sheet, [cells[row] for row in rows]) if len(rows) > 1 else []
        read = {row: moment for row, moment in zip(rows, moments, strict=False) if moment}
        if len(set(read.values())) < 2 or len(read) < len(rows):
            continue
        header = " ".join(cells[: rows[0]][-1:])
        if found := _at_month_ends(sheet, index, read, header) or _on_another_day(sheet, index, read, header):
            return found
    return None


def _marks(sheet: Sheet, header: str) -> str | None:
    said = sheet.lexicon.meanings(header) & {"start", "end"}
    return sheet.options.timestamp_marks or (min(said) if len(said) == 1 and not sheet.lexicon.first_edition else None)


def _start_or_end(header: str) -> RequestError:
    problem = f"The days under {quote(header)} may each start a bill or end one."
    return question("timestamp_marks", "ambiguous_date", f"{problem} Set timestamp_marks to start, or to end.")


def _at_month_ends(sheet: Sheet, index: int, read: dict[int, datetime], header: str) -> RowDays | None:
    are_firsts = all(moment.day == 1 for moment in read.values())
    if not (are_firsts or all((moment + DAY).day == 1 for moment in read.values())):
        return None
    if sheet.lexicon.first_edition and any(moment.time() != time() for moment in read.values()):
        return None
    marks = _marks(sheet, header)
    if are_firsts and marks is None and "billed" in sheet.lexicon.meanings(header) and not sheet.lexicon.first_edition:
        raise _start_or_end(header)
    closes_the_last = are_firsts and marks == "end"
    return _as_months([index], {row: _month_of(moment) - closes_the_last for row, moment in read.items()}, True)


def _on_another_day(sheet: Sheet, index: int, read: dict[int, datetime], header: str) -> RowDays | None:
    """Bills. The first or the last has no neighbour to bound it, and is taken to be as long as the one beside it."""
    days = sorted({moment.date() for moment in read.values()})
    gaps = [later - earlier for earlier, later in pairwise(days)]
    if sheet.lexicon.first_edition or len(days) < 3 or not all(25 <= gap.days <= 36 for gap in gaps):
        return None
    if (marks := _marks(sheet, header)) is None:
        raise _start_or_end(header)
    edges = (
        [*days, days[-1] + gaps[-1]] if marks == "start" else [days[0] - gaps[0] + DAY, *(day + DAY for day in days)]
    )
    spans = {
        day: Span(first, following - DAY, True) for day, (first, following) in zip(days, pairwise(edges), strict=True)
    }
    return RowDays([index], {row: spans[moment.date()] for row, moment in read.items()})
