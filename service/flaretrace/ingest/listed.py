"""A plain table with one header row, such as a list of power plants. Every cell is read, or is a question."""

import csv
import io
import re
from dataclasses import dataclass
from datetime import date

import polars as pl

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.flags import flag_value
from flaretrace.ingest.tables.layout import SEPARATORS
from flaretrace.ingest.tables.numbers import read_columns

MAX_BYTES = 5_000_000

_DAY = re.compile(r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ T]00?:00(?::00)?(?:\.0+)?)?", re.ASCII)
_TOTAL = re.compile(r"(grand |sub-? ?)?totals?:?|sum", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class ListedColumn:
    header: str
    cells: list[str]


@dataclass(frozen=True)
class Listing:
    columns: list[ListedColumn]
    lines: list[int]
    """The number of each row in the file."""
    separator: str
    options: ReadOptions

    def _refuse(self, column: ListedColumn, index: int, wanted: str) -> RequestError:
        message = (
            f"Row {self.lines[index]} has {quote(column.cells[index])} under {quote(column.header)}. Write {wanted}."
        )
        return question("", "invalid_value", message)

    def figures(self, column: ListedColumn, unit: str) -> list[float | str | None]:
        """With the unit of the header or of the cell, as a request writes them. The other columns may prove the decimal mark."""
        own = self.columns.index(column)
        cells = {
            i: pl.Series([c or None for c in other.cells], dtype=pl.String) for i, other in enumerate(self.columns)
        }
        names = {i: quote(other.header) for i, other in enumerate(self.columns)}
        numbers = read_columns(cells, names, self.options.decimal, self.separator == ",", False)[own]
        if isinstance(numbers, RequestError):
            raise numbers
        suffixes = [None] * len(column.cells) if numbers.suffixes is None else numbers.suffixes.to_list()
        found: list[float | str | None] = []
        for index, (cell, value, suffix) in enumerate(
            zip(column.cells, numbers.values.tolist(), suffixes, strict=True)
        ):
            if cell and (value != value or (suffix and unit and suffix != unit)):
                raise self._refuse(column, index, "a plain number, or nothing if it is not known")
            found.append(None if not cell else f"{value!r} {suffix or unit}" if suffix or unit else value)
        return found

    def flags(self, column: ListedColumn, lexicon: Lexicon) -> list[bool | None]:
        values = [flag_value(cell, lexicon) if cell else None for cell in column.cells]
        for index, (cell, value) in enumerate(zip(column.cells, values, strict=True)):
            if cell and value not in (0, 1):
                raise self._refuse(column, index, "yes or no")
        return [None if value is None else bool(value) for value in values]

    def days(self, column: ListedColumn) -> list[str | None]:
        orders = [self.options.date_order] if self.options.date_order else ["ymd", "dmy", "mdy"]
        readings = [[_day(cell, order) for cell in column.cells] for order in orders]
        whole = {
            tuple(days)
            for days in readings
            if all(day or not cell for day, cell in zip(days, column.cells, strict=True))
        }
        if len(whole) > 1:
            message = f"The days under {quote(column.header)} can be read in two ways. Set date_order to dmy or mdy."
            raise question("date_order", "ambiguous_date", message)
        if not whole:
            best = min(readings, key=lambda days: days.count(None))
            raise self._refuse(
                column, next(i for i, d in enumerate(best) if column.cells[i] and not d), "it as YYYY-MM-DD"
            )
        return list(whole.pop())


def _day(cell: str, order: str) -> str | None:
    match = _DAY.fullmatch(cell)
    if not match or len(match[order.index("y") + 1]) != 4:
        return None
    try:
        return date(*(int(match[order.index(key) + 1]) for key in "ymd")).isoformat()
    except ValueError:
        return None


def read_listing(text: Text, options: ReadOptions) -> Listing:
    """Titles and notes, which fill one cell of their row, may stand above the header."""
    if len(text.data) > MAX_BYTES:
        raise question("dataset", "too_large", f"A table of inputs can have at most {MAX_BYTES:,} bytes.")
    tables = [(_rows(text.data, separator), separator) for separator in SEPARATORS]
    rows, separator = max(tables, key=lambda table: sum(len(row) > 1 for row in table[0].values()))
    first = next((line for line, row in rows.items() if sum(map(bool, row)) > 1 and row[0][:1] != "#"), None)
    if first is None or first == max(rows):
        raise question("", "unreadable", "The table needs a header row with two columns or more, and rows below it.")
    headers, body = rows[first], {line: row for line, row in rows.items() if line > first}
    for line, row in body.items():
        if len(row) < len(headers) or any(row[len(headers) :]):
            message = f"Row {line} has {len(row)} fields, and the header {len(headers)}. Give it one under each."
            raise question("", "unreadable", message)
        if any(map(_TOTAL.fullmatch, row)):
            raise question("", "unreadable", f"Row {line} is a total, which would be counted twice. Remove it.")
    if unknown := options.where.keys() - set(headers):
        raise question("where", "unknown_column", f"No column is {quote(min(unknown))}.")
    tested = {headers.index(header): options.wanted(header) for header in options.where}
    body = {line: row for line, row in body.items() if all(row[index] in cells for index, cells in tested.items())}
    if not body:
        raise question("where", "invalid_value", "No row has those values.")
    columns = [ListedColumn(header, [row[index] for row in body.values()]) for index, header in enumerate(headers)]
    kept = [column for index, column in enumerate(columns) if any(column.cells) and index not in tested]
    return Listing(kept, list(body), separator, options)


def _rows(data: bytes, separator: str) -> dict[int, list[str]]:
    try:
        lines = csv.reader(io.StringIO(data.decode(errors="replace"), newline=""), delimiter=separator)
        rows = ((number, [" ".join(cell.split()) for cell in row[:300]]) for number, row in enumerate(lines, 1))
        return {number: row for number, row in rows if any(row)}
    except csv.Error:
        return {}
