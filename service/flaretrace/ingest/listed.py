"""A plain table with one header row, such as a list of power plants. Every cell is read, or is a question."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import polars as pl

from flaretrace.errors import RequestError, in_file, question, quote
from flaretrace.ingest.beside import Aside, Line, Read, Setting, judge
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.dates import is_date, moments_in
from flaretrace.ingest.tables.flags import flag_value
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.layout import is_figure, split_rows
from flaretrace.ingest.tables.numbers import read_columns
from flaretrace.text import upper_first

MAX_BYTES = 5_000_000

_MONEY = re.compile(r"^(?:[A-Z]{0,2}[$\u20ac\u00a3\u00a5\u20b9\u20ba]|Rs\.?|(?!BTU|SCF|PPM|[KMGT]WH)[A-Z]{3})(?=$|/)")
"""A currency's sign or code, at the start of a unit."""
_PRICE = re.compile(r"^(-?)([A-Z]{0,2}[$\u20ac\u00a3\u00a5\u20b9\u20ba]) ?(-?[\d.,' ]*\d)$")
_ANY_CURRENCY = "currency"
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
    beside: list[Aside]
    """Its titles and notes."""
    from_1904: bool
    _currencies: set[str] = field(default_factory=set)
    """Of the columns that have been read."""

    def _refuse(self, column: ListedColumn, index: int, wanted: str) -> RequestError:
        message = (
            f"Row {self.lines[index]} has {quote(column.cells[index])} under {quote(column.header)}. Write {wanted}."
        )
        return question("", "invalid_value", message)

    def figures(self, column: ListedColumn, unit: str) -> list[float | str | None]:
        """With the unit of the header or of the cell, as a request writes them. The other columns may prove the decimal mark."""
        own = self.columns.index(column)
        cells = {i: _with_signs_last(other.cells) for i, other in enumerate(self.columns)}
        names = {i: quote(other.header) for i, other in enumerate(self.columns)}
        numbers = read_columns(cells, names, self.options.decimal, self.separator == ",", False)[own]
        if isinstance(numbers, RequestError):
            raise numbers
        suffixes = [None] * len(column.cells) if numbers.suffixes is None else numbers.suffixes.to_list()
        self._refuse_two_currencies(filter(None, (unit, *suffixes)))
        unit, found = _MONEY.sub(_ANY_CURRENCY, unit), list[float | str | None]()
        for index, (cell, value) in enumerate(zip(column.cells, numbers.values.tolist(), strict=True)):
            own_unit = _MONEY.sub(_ANY_CURRENCY, suffixes[index] or unit)
            if cell and (math.isnan(value) or unit not in ("", own_unit)):
                raise self._refuse(column, index, "a plain number, or nothing if it is not known")
            figure = f"{value!r} {own_unit}" if own_unit else value
            found.append(figure if cell else None)
        return found

    def _refuse_two_currencies(self, units: Iterable[str]) -> None:
        """Any one will do. A sign may stand for a code, so signs are held only against signs."""
        self._currencies.update(found[0] for unit in units if (found := _MONEY.match(unit)))
        codes = {name for name in self._currencies if name.isalpha() and name.isupper()}
        for names in (codes, self._currencies - codes):
            if len(names) > 1:
                message = f"The table has both {' and '.join(sorted(names))}. Give every figure in one currency."
                raise question("", "invalid_unit", message)

    def flags(self, column: ListedColumn, lexicon: Lexicon) -> list[bool | None]:
        values = [flag_value(cell, lexicon) if cell else None for cell in column.cells]
        for index, (cell, value) in enumerate(zip(column.cells, values, strict=True)):
            if cell and value not in (0, 1):
                raise self._refuse(column, index, "yes or no")
        return [None if value is None else bool(value) for value in values]

    def days(self, column: ListedColumn) -> list[str | None]:
        dates = [cell if is_date(cell, or_serial=True) else "" for cell in column.cells]
        try:
            moments = moments_in(dates, self.options.date_order, self.from_1904)
            # Among later days, a New Year long ago is taken for a logger's clock that was reset. Alone it is not.
            for index in (index for index, day in enumerate(dates) if day and not moments[index]):
                moments[index] = moments_in([dates[index]], self.options.date_order, self.from_1904)[0]
        except RequestError as error:
            raise in_file(error, f"the column {quote(column.header)}") from None
        for index, (cell, moment) in enumerate(zip(column.cells, moments, strict=True)):
            if cell and not moment:
                raise self._refuse(column, index, "it as YYYY-MM-DD")
        return [moment.date().isoformat() if moment else None for moment in moments]


def _with_signs_last(cells: list[str]) -> pl.Series:
    """A currency's sign then reads as a unit does."""
    return pl.Series([_PRICE.sub(r"\1\3 \2", cell) or None for cell in cells], dtype=pl.String)


def read_listing(text: Text, options: ReadOptions, lexicon: Lexicon) -> Listing:
    """Titles and notes, which fill one cell of their row, may stand above the header."""
    if len(text.data) > MAX_BYTES:
        raise question("dataset", "too_large", f"A table of inputs can have at most {MAX_BYTES:,} bytes.")
    split, separator = split_rows(text.data)
    rows = {number: row[:300] for number, row in enumerate(split, 1) if any(row)}
    first = next((line for line, row in rows.items() if sum(map(bool, row)) > 1 and row[0][:1] != "#"), None)
    if first is None or first == max(rows):
        raise question("", "unreadable", "The table needs a header row with two columns or more, and rows below it.")
    headers, body = rows[first], {line: row for line, row in rows.items() if line > first}
    if len(body) > 1 and _gives_units(body[min(body)], lexicon):
        units = [cell.strip("()[] ") for cell in body.pop(min(body))] + [""] * len(headers)
        headers = [f"{header} ({unit})" if unit else header for header, unit in zip(headers, units, strict=False)]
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
    lines = [Line(0, [text.sheet or ""]), *(Line(line, row) for line, row in rows.items() if line < first)]
    setting = Setting(lexicon, options, {"": Read(Heading(0, ""), "", True, True)}, 0)
    beside = [aside for aside in judge(lines, [], setting) if aside.is_open]
    for aside in (aside for aside in beside if aside.questions):
        fix = "Put it into the units of the headers, and add the line to ignore."
        raise question(
            "ignore", "ambiguous_factor", f"{upper_first(aside.label)} seems to give a factor for the figures. {fix}"
        )
    return Listing(kept, list(body), separator, options, beside, text.from_1904)


def _gives_units(row: list[str], lexicon: Lexicon) -> bool:
    def is_a_unit(cell: str) -> bool:
        return not is_figure(cell) and lexicon.vocabulary.units.converts(cell, cell)

    cells = [cell.strip("()[] ") for cell in row if cell]
    return all(map(is_a_unit, cells)) and not row[0]
