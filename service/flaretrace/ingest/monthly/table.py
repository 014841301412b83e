"""Find the tables that have a row, or a column, for each month or bill."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.beside import Line
from flaretrace.ingest.beside.aside import ELSEWHERE
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.monthly.spans import RowDays, Sheet, Span, month_in, row_days
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.headers import names_a_channel
from flaretrace.ingest.reader import File
from flaretrace.ingest.tables.dates import is_date
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.layout import Layout, Row, headed_layout, is_figure, split_rows
from flaretrace.ingest.tables.stamps import cell_kind, month_number

MAX_BYTES, MAX_ROWS = 1_000_000, 2000

_MARKS = ("*", "\u2020", "\u2021")
_SUMMARY = (
    "total",
    "sub",
    "sum",
    "grand",
    "av",
    "mean",
    "prom",
    "medi",
    "moy",
    "gesamt",
    "mittel",
    "toplam",
    "合计",
    "总计",
)
_PART_OF_A_YEAR = re.compile(
    r"(fy ?)?\d{4}(\.0|[-/]\d\d)?|.*\b([qh][1-4]|[1-4]q|quarter|half|ytd|annual)\b.*", re.IGNORECASE
)


@dataclass(frozen=True)
class MonthlyTable:
    text: Text
    """Without its data."""
    section: int
    """Counts the tables of one sheet, from 0."""
    layout: Layout
    """Its sample has every row."""
    clock: list[int]
    spans: list[Span]
    numbers: list[int]
    """Of those rows in the file. Where the months run across, of their columns."""
    lines: list[Line]
    is_dated: bool
    """Its rows have whole dates, so that beside a logger's files they are readings."""
    is_across: bool = False

    @property
    def months(self) -> list[str]:
        return sorted({f"{part.first:%Y-%m}" for span in self.spans for part in span.by_month()})

    @property
    def title(self) -> str:
        above = (" ".join(filter(None, line.cells)) for line in self.lines if 0 <= line.number < self.layout.first_row)
        return " ".join(filter(None, above))

    def place(self, row: int) -> str:
        return f"{'column' if self.is_across else 'row'} {self.numbers[row]}"


def tables_in(file: File, options: ReadOptions, lexicon: Lexicon) -> list[MonthlyTable]:
    """Empty if the file has none. Raises RequestError only if all that it has raise a question."""
    found, faults = list[MonthlyTable](), list[RequestError]()
    try:
        for text in file.texts(options):
            try:
                found += _tables(text, options, lexicon)
            except RequestError as error:
                faults.append(error)
    except RequestError:
        return []
    if faults and not found:
        raise faults[0]
    return found


def _tables(text: Text, options: ReadOptions, lexicon: Lexicon) -> list[MonthlyTable]:
    if len(text.data) > MAX_BYTES or text.data.count(b"\n") > MAX_ROWS or options.step_seconds:
        return []
    rows, separator = split_rows(text.data)
    names = [Line(0, [text.sheet])] if text.sheet else []
    sheet = Sheet(rows, list(filter(None, [text.sheet])), options, lexicon, text.from_1904)
    if (across := _row_of_months(rows)) is not None:
        names += [Line(number, row) for number, row in enumerate(rows[:across], 1)]
        turned = [list(column) for column in zip_longest(*filter(any, rows[across:]), fillvalue="")]
        sheet = replace(sheet, rows=turned, titles=[" ".join(line.cells) for line in names[::-1]])
    if not (days := row_days(sheet)) or _is_a_log(sheet, days):
        return []
    tables = _stacked(replace(text, data=b""), separator, sheet, days)
    names += [Line(ELSEWHERE, [note]) for note in text.notes]
    return [replace(table, lines=names + table.lines, is_across=across is not None) for table in tables]


def _row_of_months(rows: list[Row]) -> int | None:
    """The row that heads a column for each month, if it names more of them than any column does."""

    def count(cells: Sequence[str]) -> int:
        return sum(month_in(cell) is not None or is_date(cell) or bool(month_number(cell)) for cell in cells if cell)

    most = max(map(count, zip_longest(*(row[:8] for row in rows[:60]), fillvalue="")), default=0)
    return next(
        (index for index, row in enumerate(rows[:20]) if count(row) > max(1, most) and not is_date(row[0])), None
    )


def _is_a_log(sheet: Sheet, days: RowDays) -> bool:
    """A logger's rows may have a column that names their month."""
    repeats = len(set(days.spans.values())) < len(days.spans)
    has_a_clock = any(cell_kind(cell) for row in days.spans for cell in sheet.rows[row] if not is_figure(cell))
    return repeats and has_a_clock and not days.is_dated and not any(span.is_own for span in days.spans.values())


def _heads(row: Row) -> bool:
    return sum(map(bool, row)) > 1 and not any(map(is_figure, row[1:]))


def _stacked(text: Text, separator: str, sheet: Sheet, days: RowDays) -> Iterator[MonthlyTable]:
    """A header between two rows of months starts another table."""
    rows, dated = sheet.rows, sorted(days.spans)
    starts = [dated[0], *(b for a, b in pairwise(dated) if any(map(_heads, rows[a + 1 : b])))]
    top, section = 0, 0
    for first, following in pairwise([*starts, len(rows)]):
        own = [row for row in dated if first <= row < following]
        end = following if following == len(rows) else _end_of(rows, own[-1], following)
        if layout := _layout(separator, rows, top, own, days.columns, sheet.lexicon):
            others = [row for row in range(first, end) if row not in days.spans and any(rows[row])]
            lines = [Line(number, cells) for number, cells in layout.lines.items()]
            lines += _remarks(rows, others, own)
            lines += [
                Line(row + 1, [rows[row][at]]) for row in own for at in days.columns if rows[row][at].endswith(_MARKS)
            ]
            spans, numbers = [days.spans[row] for row in own], [row + 1 for row in own]
            yield MonthlyTable(text, section, layout, days.columns, spans, numbers, lines, days.is_dated)
            section += 1
        top = end


def _end_of(rows: list[Row], last: int, following: int) -> int:
    """A table keeps the rows of totals below it."""
    return next(
        row for row in range(last + 1, following + 1) if row == following or not any(map(is_figure, rows[row][1:]))
    )


def _layout(
    separator: str, rows: list[Row], top: int, own: list[int], clock: list[int], lexicon: Lexicon
) -> Layout | None:
    above = [row for row in range(top, own[0]) if _heads(rows[row]) or _gives_units(rows[row], clock, lexicon)]
    if not above:
        return None
    has_units = len(above) > 1 and _gives_units(rows[above[-1]], clock, lexicon)
    header, seen = above[-1 - has_units], [*([] for _ in range(top)), *rows[top : own[0]]]
    sample = [rows[row] for row in own]
    layout = headed_layout(separator, seen, header, own[0], sample, lexicon, above[-1] if has_units else None)
    for row in own:
        if len(rows[row]) < len(rows[header]) or any(rows[row][len(layout.headers) :]):
            message = f"Row {row + 1} has {len(rows[row])} fields, and the header {len(rows[header])}. Give it one under each."
            raise question("", "unreadable", message)
    return replace(layout, sample=[row + [""] * (len(layout.headers) - len(row)) for row in sample])


def _gives_units(row: Row, clock: Sequence[int], lexicon: Lexicon) -> bool:
    label = " ".join(row[index] for index in clock if index < len(row))
    cells = [cell for cell in row[max(clock) + 1 :] if cell]
    are_names = any(names_a_channel(cell, lexicon) or re.search(r"\w ?[(\[]", cell) for cell in cells)
    is_labelled = not words(label) or lexicon.only(label, "unit")
    return bool(cells) and is_labelled and not are_names and not any(map(is_figure, cells))


def _remarks(rows: list[Row], others: list[int], own: list[int]) -> Iterator[Line]:
    """The rows among and below its months, without those that sum them up."""
    for index in others:
        row = rows[index]
        label = next(filter(None, row))
        if _is_a_summary(label, row) or _adds_up(row, [rows[month] for month in own if month < index]):
            continue
        if index < own[-1] and sum(map(bool, row)) > 1:
            message = f"Row {index + 1} starts with {quote(label)}, which is neither a month nor a total. Write it as 2026-07."
            raise question("", "invalid_date", message)
        yield Line(index + 1, row)


def _is_a_summary(label: str, row: Row) -> bool:
    names_two_months = sum(bool(month_number(word)) for word in words(label)) == 2
    has_the_word = any(word.startswith(_SUMMARY) for word in words(" ".join(row))) and any(map(is_figure, row))
    return names_two_months or has_the_word or bool(_PART_OF_A_YEAR.fullmatch(label))


def _adds_up(row: Row, above: list[Row]) -> bool:
    """Whether one of its figures is the sum of two or more of those straight above it."""
    for index, cell in enumerate(row):
        total, values = number_in(cell), [number_in(other[index]) or 0 for other in above[::-1] if index < len(other)]
        if total and any(math.isclose(sum(values[:count]), total, rel_tol=1e-6) for count in range(2, len(values) + 1)):
            return True
    return False
