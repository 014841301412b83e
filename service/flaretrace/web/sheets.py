"""Cells from a spreadsheet, pasted or in a file, as the rows of a table. What can be read in two ways is asked."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise, zip_longest
from typing import IO

from flaretrace.engine.intake.figures import split_figure
from flaretrace.engine.intake.row_tables import LABEL, MAX_RECORDS
from flaretrace.errors import Fault, RequestError, pointer, question, quote
from flaretrace.exports.figures import unit_text
from flaretrace.exports.words import described
from flaretrace.ingest.answers import CHOICES
from flaretrace.ingest.files.containers import Text, unwrap
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.listed import ListedColumn, Listing, read_listing
from flaretrace.ingest.options import FileOptions, ReadOptions
from flaretrace.ingest.tables.headings import split_brackets
from flaretrace.ingest.tables.layout import cells_of, is_figure, split_rows
from flaretrace.rules.program import DATE_UNIT
from flaretrace.rules.units import UnitError
from flaretrace.web.cells import WHEN, YEAR, Path, Row, is_time, steps_of
from flaretrace.web.shares import SHARE
from flaretrace.web.tables import Column, Table

PASTE = "/~paste"
"""After a table's pointer: the `text` that is not read yet, and the answers about it."""
LEFT_OUT = "none"
SHARES = {"%": "In per cent: 50 is a half", SHARE: "As fractions: 0.5 is a half"}

_MOST_BYTES = 3_000_000
_WHEN = Column(WHEN, "Year")
_A_YEAR = re.compile(r"(?<![\d.])(?:19|20|21)\d\d(?!\d)", re.ASCII)
_DASHES = ("-", "\u2013", "\u2014")
_MONTHS = ("%Y-%m-01", "%Y-%m-01 00:00:00", "%Y-%m-01T00:00:00", "%b %Y", "%B %Y", "%b-%Y", "%m/%Y")
_ADVICE = {
    "/decimal": (r" Set decimal .*", " Choose its decimal mark."),
    "/date_order": (r" Set date_order .*", " Choose their order."),
    "/ignore": (r" Put it into .*", " Give the figures in full, and remove that line."),
}

Cells = list[list[str]]


def as_pasted(file: IO[bytes], lexicon: Lexicon) -> dict[str, str]:
    """What a draft holds of a file: its `text`, its several `sheets`, or why it is `refused`."""
    try:
        texts = [text for text in unwrap(file.read(_MOST_BYTES + 1), FileOptions(), lexicon) if text.data.strip()]
    except RequestError as error:
        return {"/refused": f"{error.faults[0].message.partition(' Set ')[0]} Paste its cells here instead."}
    if not texts or max(file.tell(), sum(len(text.data) for text in texts)) > _MOST_BYTES:
        return {"/refused": "The file is empty, or too large for this table. Paste its cells here instead."}
    if len(texts) == 1:
        return {"/text": texts[0].data.decode(errors="replace")}
    return {pointer("sheets", text.part): text.data.decode(errors="replace") for text in texts}


@dataclass(frozen=True)
class Sheet:
    """Its faults point to the answer that would settle them, or else to nothing."""

    table: Table
    answers: Mapping[str, str]
    """With its `/text`."""
    lexicon: Lexicon

    def rows(self, start: Sequence[Path] = ()) -> tuple[list[Row], bool]:
        """Also whether it had headings. Without them, its cells are those of the columns from `start` on."""
        cells, separator = self._cells(bool(start))
        try:
            if self._has_headings(cells):
                return self._under_headings(cells, separator), True
            return self._by_place(cells, separator, start), False
        except RequestError as error:
            raise RequestError(*map(_with_the_pages_advice, error.faults)) from None

    def _cells(self, is_from_a_cell: bool) -> tuple[Cells, str]:
        text = self.answers["/text"]
        if is_from_a_cell or "\t" in text:
            cells, separator = [cells_of(line, "\t") or [""] for line in text.split("\n")], "\t"
        else:
            cells, separator = split_rows(text.encode())
        if len(cells) > MAX_RECORDS + 30:
            raise question("", "too_large", f"A table can have at most {MAX_RECORDS:,} rows.")
        width = max(map(len, cells))
        cells = [["" if cell in _DASHES else cell for cell in row] + [""] * (width - len(row)) for row in cells]
        while all(row[1:] and not row[0] for row in cells) and not is_from_a_cell:
            cells = [row[1:] for row in cells]
        return self._upright(cells) if self.table.is_by_time else cells, separator

    def _upright(self, cells: Cells) -> Cells:
        """Turns a sheet that has its years across."""
        top = _first_row(cells)
        years = [int(cell[:4]) for cell in cells[top][1:] if re.fullmatch(r"\d{4}(\.0)?", cell)]
        is_across = years[1:] and all(later == year + 1 for year, later in pairwise(years))
        if not is_across or len(years) < sum(map(bool, cells[top][1:])) - 1:
            return cells
        turned = [list(row) for row in zip(*filter(any, cells[top:]), strict=True)]
        turned[0][0] = turned[0][0] if is_figure(turned[0][0]) else self.table.columns[WHEN].title
        return [*cells[:top], *turned]

    def _has_headings(self, cells: Cells) -> bool:
        first = [cell for cell in cells[_first_row(cells)] if cell]
        if any(map(is_figure, first)) or not first[1:]:
            return False
        is_known = any(self._column_named(cell) for cell in first)
        return is_known or (self.table.is_by_time and not any(map(split_figure, first)))

    def _options(self) -> ReadOptions:
        chosen = {name: self.answers.get(f"/{name}") for name in ("decimal", "date_order")}
        return ReadOptions.model_validate({name: value for name, value in chosen.items() if value in CHOICES[name]})

    def _under_headings(self, cells: Cells, separator: str) -> list[Row]:
        csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="\n").writerows(cells)
        listing = read_listing(Text(text.getvalue().encode(), "csv"), self._options(), self.lexicon)
        for aside in listing.beside:
            raise question("", "not_understood", f"Remove {aside.label}, if it does not change the figures.")
        columns = {listed: self._column_of(listed.header) for listed in listing.columns}
        if unknown := [listed.header for listed in columns if self._is_unknown(listed.header)]:
            message = "Say which column this is, or leave it out."
            raise RequestError(*(Fault(pointer("is", header), "unknown_column", message) for header in unknown))
        read = {listed: column for listed, column in columns.items() if column}
        paths = [column.path for column in read.values()]
        for column in (column for column in read.values() if paths.count(column.path) > 1):
            raise question(
                "", "ambiguous_column", f"Two columns are both {quote(column.title)}. Add them up, or keep one."
            )
        rows = self._read(listing, read)
        return rows if self.table.is_by_time else self._with_years(rows)

    def _by_place(self, cells: Cells, separator: str, start: Sequence[Path]) -> list[Row]:
        is_two_columns = self.table.is_by_time and len(self.table.usual) == 2
        paths = start or (sorted(self.table.usual) if is_two_columns else ())
        filled = [list(column) for column in zip_longest(*cells, fillvalue="")]
        if any(map(any, filled[len(paths) :])):
            fix = "They have more columns than the table has from there." if start else "The template has them."
            raise question("", "unknown_column", f"Paste the cells with a row of headings. {fix}")
        columns = [column for path in paths if (column := self.table.column(path))]
        read = {ListedColumn(column.title, own): column for column, own in zip(columns, filled, strict=False)}
        lines = list(range(1, len(cells) + 1))
        rows = self._read(Listing(list(read), lines, separator, self._options(), [], False), read)
        return [dict.fromkeys((column.path for column in read.values()), "") | row for row in rows]

    def _column_named(self, header: str) -> Column | None:
        title = _words(_A_YEAR.sub("", split_brackets(header)[0]))
        if title in ("year", "month", "calendar year"):
            return self.table.columns.get(WHEN) or (_WHEN if self._has_years else None)
        found = [one for one in self.table.columns.values() if title in self._names(one)]
        return found[0] if len(found) == 1 else None

    @property
    def _has_years(self) -> bool:
        return any(column.needs_year for column in self.table.columns.values())

    def _names(self, column: Column) -> set[str]:
        name, category = column.path[0], column.path[1:]
        if column.term is None or column.is_shared_name:
            return {_words(name)}
        subjects = [name, described(column.term)]
        if category and len(self.table.inputs) == 1 and self.table.is_by_time:
            subjects.append("")
        kinds = (*category, column.category) if category else ("",)
        return {_words(column.title), *(_words(f"{subject} {kind}") for subject in subjects for kind in kinds)}

    def _column_of(self, header: str) -> Column | None:
        answer = self.answers.get(pointer("is", header))
        column = self.table.columns.get(steps_of(answer)) if answer else self._column_named(header)
        year = _A_YEAR.search(split_brackets(header)[0]) or _A_YEAR.fullmatch(split_brackets(header)[1])
        return column.in_year(year[0]) if column and column.term and year and not self.table.is_by_time else column

    def _is_unknown(self, header: str) -> bool:
        return self._column_of(header) is None and self.answers.get(pointer("is", header)) != LEFT_OUT

    def _read(self, listing: Listing, columns: Mapping[ListedColumn, Column]) -> list[Row]:
        texts = [self._texts(listing, listed, column) for listed, column in columns.items()]
        paths = [column.path for column in columns.values()]
        return [{path: text for path, text in zip(paths, row, strict=True) if text} for row in zip_longest(*texts)]

    def _texts(self, listing: Listing, listed: ListedColumn, column: Column) -> Sequence[str | None]:
        term = column.term
        if term is None:
            return [_time_of(cell) if column.path == WHEN else cell for cell in listed.cells]
        if term.type == "choice":
            options = {_words(text): key for key, title in term.options.items() for text in (key, title)}
            return [options.get(_words(cell), cell) for cell in listed.cells]
        if term.type == "boolean":
            return [None if flag is None else str(flag).lower() for flag in listing.flags(listed, self.lexicon)]
        if term.unit == DATE_UNIT:
            for cell in (cell for cell in listed.cells if re.fullmatch(r"[\d.]{1,7}", cell)):
                raise question("", "invalid_value", f"Write {quote(cell)} under {quote(listed.header)} as a date.")
            return listing.days(listed)
        unit = _A_YEAR.sub("", split_brackets(listed.header)[1]) if listed.header != column.title else ""
        is_the_templates = column.unit != SHARE and unit == unit_text(column.unit)  # a cell may then have another
        return self._figures(listed.header, column, listing.figures(listed, "" if is_the_templates else unit))

    def _figures(self, header: str, column: Column, figures: Sequence[float | str | None]) -> list[str | None]:
        bare = [figure for figure in figures if isinstance(figure, float)]
        if column.unit == SHARE and any(bare):
            written = "%" if max(bare) > 1 else self.answers.get("/shares")
            if written not in SHARES:
                message = (
                    f"The shares under {quote(header)} have no unit, and none is above 1. Say how they are written."
                )
                raise question("shares", "ambiguous_unit", message)
            figures = [f"{one!r} {written}" if isinstance(one, float) else one for one in figures]
        return [None if figure is None else self._figure(header, column, str(figure)) for figure in figures]

    def _figure(self, header: str, column: Column, figure: str) -> str:
        number, _, unit = figure.partition(" ")
        units = self.lexicon.vocabulary.units
        try:
            is_its_own = not unit or units.parse(unit) == units.parse(column.unit or "1")
        except UnitError as error:
            message = f"Under {quote(header)}, {str(error).partition(' Known:')[0]} Give the figures in full, in a unit of the template."
            raise question("", "invalid_unit", message) from None
        return number.removesuffix(".0") + ("" if is_its_own else f" {unit}")

    def _with_years(self, rows: list[Row]) -> list[Row]:
        """A record's amounts get the year of their row, or the one that is answered. Its rows are joined by its name."""
        records: dict[object, Row] = {}
        for number, row in enumerate(rows):
            year, name = row.pop(WHEN, None), row.get((LABEL,))
            record = records.setdefault(name if year and name else number, {})
            for path, text in row.items():
                if record.setdefault(self._dated(path, year), text) != text:
                    column = self.table.column(path)
                    raise question(
                        "", "given_twice", f"{quote(name)} has two values of {quote(column and column.title)}."
                    )
        return list(records.values())

    def _dated(self, path: Path, year: str | None) -> Path:
        column = self.table.column(path)
        if column is None or not (column.needs_year or (year and column.may_have_year)):
            return path
        if not YEAR.fullmatch(year := year or self.answers.get("/year", "")):
            raise question(
                "year", "missing_year", f"{quote(column.title)} names no year. Give it here, or in its heading."
            )
        return column.in_year(year).path


def _first_row(cells: Cells) -> int:
    """Titles, which fill one cell of their row, may stand above it."""
    return next((number for number, row in enumerate(cells) if sum(map(bool, row)) > 1), 0)


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def _time_of(cell: str) -> str:
    """What is neither a year nor a month stays as it is, and is then marked in the grid."""
    if is_time(cell.removesuffix(".0")):
        return cell.removesuffix(".0")
    for form in _MONTHS:
        with suppress(ValueError):
            return f"{datetime.strptime(cell, form):%Y-%m}"
    return cell


def _with_the_pages_advice(fault: Fault) -> Fault:
    old, new = _ADVICE.get(fault.pointer, ("^$", ""))
    return Fault("" if fault.pointer == "/ignore" else fault.pointer, fault.code, re.sub(old, new, fault.message))
