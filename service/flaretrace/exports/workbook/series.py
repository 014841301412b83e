"""Sheets with one row for each step of time, for one device and one vintage.

A column's formula is a template. `{r3}` is the row of sheet 3 that holds the same time, and `{a3}` and `{b3}` are the
first and last rows of the finer sheet 3 that lie within this row.
"""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from flaretrace.engine.graph import At, Graph
from flaretrace.engine.intake import Timeline, refuse
from flaretrace.exports.workbook.printer import Code
from flaretrace.exports.workbook.rows import formula_in
from flaretrace.readings.arrays import EXCEL_EPOCH_DAYS
from flaretrace.readings.zones import to_local
from flaretrace.rules.program import DEVICES

FIRST_ROW = 4
MAX_ROWS = 1_048_576 - FIRST_ROW + 1

_TOKEN = re.compile(r"\{([rab])(\d+)\}")
_OWN_CELL = re.compile(r"\w+!\$([A-Z]+)\{r(\d+)\}")


@dataclass
class SheetColumn:
    title: str
    note: str
    code: Code | None
    """None for readings, and for what a spreadsheet cannot work out."""
    values: Any


@dataclass(eq=False)
class SeriesSheet:
    number: int
    name: str
    device: str | None
    step: str
    timeline: Timeline
    columns: list[SheetColumn] = field(default_factory=list)
    _known: dict[Hashable, str] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return self.timeline.size(self.step)

    def starts(self) -> Any:
        return self.timeline.edges(self.step, np.arange(self.size))

    def times(self) -> Any:
        """On the site's clock, as a spreadsheet counts days."""
        return to_local(self.starts(), self.timeline.calendar.zone) / 86_400 + EXCEL_EPOCH_DAYS

    def add(self, column: SheetColumn) -> str:
        """The column's cell in the current row. Two columns with one formula are one."""
        key = column.code if column.code is not None else (column.title,)
        if isinstance(key, str) and (own := _OWN_CELL.fullmatch(key)) and int(own[2]) == self.number:
            return key
        if key not in self._known:
            self.columns.append(column)
            self._known[key] = f"{self.name}!${xl_col_to_name(len(self.columns))}{{r{self.number}}}"
        return self._known[key]

    def span(self, cell: str, whole: bool) -> str:
        """The rows of a column that lie within the current row of a coarser sheet, or all of them."""
        letter = cell.partition("$")[2].partition("{")[0]
        first, last = (
            (f"${FIRST_ROW}", f"${FIRST_ROW + self.size - 1}")
            if whole
            else (f"{{a{self.number}}}", f"{{b{self.number}}}")
        )
        return f"{self.name}!${letter}{first}:${letter}{last}"


class SeriesSheets:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._by_place: dict[tuple[str | None, str], SeriesSheet] = {}
        self._row_numbers: dict[tuple[int, str, int], Any] = {}
        self.sheets: list[SeriesSheet] = []

    def of(self, at: At, step: str) -> SeriesSheet:
        device, timeline = at.get(DEVICES), self._graph.timeline(at)
        step = "minute" if step == "interval" and timeline.interval == 60 else step
        if (device, step) not in self._by_place:
            refuse_past_last_row(timeline.size(step))
            owner = "Site" if device is None else f"Device{list(self._graph.devices).index(device) + 1}"
            sheet = SeriesSheet(len(self.sheets), f"{owner}_{self._graph.vintage.year}_{step}", device, step, timeline)
            self._by_place[device, step] = sheet
            self.sheets.append(sheet)
        return self._by_place[device, step]

    def template(self, sheet: SeriesSheet, code: Code, within: str | None = None) -> tuple[list[str], list[Any]]:
        """The pieces of a formula's text, and between each two the number that it has in each row."""
        first, *rest = _TOKEN.split(formula_in(within or sheet.name, code))
        numbers = [self._rows(sheet, kind, int(number)) for kind, number in zip(rest[::3], rest[1::3], strict=True)]
        return [first, *rest[2::3]], numbers

    def _rows(self, sheet: SeriesSheet, kind: str, number: int) -> Any:
        if (key := (sheet.number, kind, number)) not in self._row_numbers:
            starts, other = sheet.starts(), self.sheets[number].starts()
            ends = np.append(starts[1:], np.iinfo(np.int64).max)
            found = np.searchsorted(other, ends) - 1 if kind == "b" else np.searchsorted(other, starts, "right") - 1
            self._row_numbers[key] = found + FIRST_ROW
        return self._row_numbers[key]

    def formulas(self, sheet: SeriesSheet, code: Code, within: str | None = None) -> Iterator[str]:
        """A template as the formula of each row."""
        pieces, numbers = self.template(sheet, code, within)
        for row in range(sheet.size):
            yield pieces[0] + "".join(f"{found[row]}{piece}" for found, piece in zip(numbers, pieces[1:], strict=True))


def refuse_past_last_row(rows: int) -> None:
    if rows > MAX_ROWS:
        message = f"A sheet holds {MAX_ROWS:,} rows, and this needs {rows:,}. Shorten the period."
        raise refuse("/query/intervals", "too_many_rows", message)


def is_plain(code: Code) -> bool:
    """True if it is the same in every row, or just another column."""
    return not isinstance(code, str) or not _TOKEN.search(code) or bool(_OWN_CELL.fullmatch(code))
