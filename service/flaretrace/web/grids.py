"""A table as a page shows it: a grid of fields, with a box for pasting into and a template to download."""

from collections.abc import Collection, Sequence
from datetime import date
from urllib.parse import urlencode

from flaretrace.errors import pointer
from flaretrace.ingest.answers import CHOICES
from flaretrace.rules.program import Program
from flaretrace.web.cells import MONTH, WHEN, YEAR, Path, Row, has_figures, steps_of
from flaretrace.web.draft import SHOWN, under
from flaretrace.web.fields import Field, Fields
from flaretrace.web.sheets import LEFT_OUT, PASTE, SHARES
from flaretrace.web.tables import BY_MONTH, BY_YEAR, Column, Table
from flaretrace.web.wording import short_name

SPARE, _YEARS = "/~spare", "/~years"
MORE_ROWS, _SPARE_ROWS, _FIRST_YEARS, _MOST_TIMES = 10, 3, 3, 132
_QUESTIONS = {
    "decimal": ("Decimal mark", CHOICES["decimal"]),
    "date_order": ("Order of dates", CHOICES["date_order"]),
    "shares": ("How shares are written", SHARES),
    "year": ("Year of the columns that name none", {}),
}


def following(when: str, count: int) -> list[str]:
    """The years or months after one."""
    if YEAR.fullmatch(when):
        return [str(int(when) + n) for n in range(1, count + 1)]
    first = int(when[:4]) * 12 + int(when[5:]) if MONTH.fullmatch(when) else None
    return [f"{month // 12}-{month % 12 + 1:02}" for month in range(first, first + count)] if first else []


class Grid:
    def __init__(
        self,
        fields: Fields,
        program: Program,
        table: Table,
        at: str,
        rows: list[Row],
        asked: Collection[str],
        days: tuple[date, date] | None,
    ) -> None:
        """`asked` are the inputs that must have a column, and `days` the period's first and last."""
        self.table, self.at, self._fields, self._draft, self._days = table, at, fields, fields.draft, days
        self._owner, self._filled = at.rpartition("/")[0], rows
        symbol = "" if table.name in (BY_MONTH, BY_YEAR) else short_name(table.name.removeprefix("@"))
        self.place = fields.add(f"{at}/~table", table.title, "place", symbol=symbol)
        self._years = self._years_of_columns()
        self.columns = self._columns(asked)
        self.is_upright = self._is_one_row(program)
        if self.is_upright:
            self.columns = self.columns[1:]
        self.rows = [self._cells(number, row) for number, row in enumerate(self._rows_shown())]
        given = {path[0] for row in rows for path in row} if table.is_by_time else {table.name}
        for name in table.inputs | given:
            fields.answers_for(self._owner + pointer(name), self.place)
        self.has_none = self._draft.get(at) == "[]" and bool(self._draft.pop(at))
        self.may_have_none = self.has_none or not (table.is_by_time or rows or at in self._draft)
        self.place.holes = self._holes()
        self.paste = fields.add(f"{at}{PASTE}/text", "Cells from a spreadsheet, with their headings", "lines")
        self.questions = [self._question(name) for name in list(self._draft) if self._is_question(name)]

    @property
    def others(self) -> dict[str, str]:
        """The columns that can be added, by what the draft would hold for each."""
        shown = {(column.path[0], column.category) for column in self.columns}
        left = (one for one in self.table.columns.values() if (one.path[0], one.category) not in shown)
        listed = {self.at + SHOWN + pointer(*one.path): one.heading for one in left if not one.is_shared_name}
        if self._years:
            for year in (int(self._years[0]) - 1, int(self._years[-1]) + 1):
                listed = {self.at + SHOWN + pointer(year): f"The year {year}"} | listed
        return {} if self.is_upright else listed

    @property
    def template(self) -> str:
        query = [("name", self.table.name.removeprefix("@")), *(("heading", one.heading) for one in self.columns)]
        times = [row[0].value for row in self.rows if self.table.is_by_time and row[0].value]
        return "/template?" + urlencode([*query, *(("row", when) for when in times[:_MOST_TIMES])])

    @property
    def _used(self) -> list[Path]:
        return list(dict.fromkeys(path for row in self._filled for path in row))

    @property
    def _added(self) -> list[Path]:
        return [steps_of(name) for name in under(self._draft, self.at + SHOWN)]

    def _columns(self, asked: Collection[str]) -> list[Column]:
        used, added, columns = self._used, self._added, []
        dated = {(path[0], *path[2:]) for path in used if _year_of(path)}
        for path, column in self.table.columns.items():
            is_asked = self.table.is_by_time and not column.category and path[0] in asked
            is_wanted = is_asked or path in self.table.usual or path in added
            if path in used or (is_wanted and not column.needs_year and path not in dated):
                columns.append(column)
            if path in dated or (is_wanted and column.needs_year):
                columns += map(column.in_year, self._years)
        strays = (path for path in used if self.table.column(path) is None)
        return columns + [Column(path, " ".join(map(short_name, path))) for path in strays]

    def _years_of_columns(self) -> list[str]:
        """A record's start as the last whole years before the period, and stay once a row is typed."""
        years = set(filter(None, map(_year_of, self._used)))
        if not (years or any(column.needs_year for column in self.table.columns.values())):
            return []
        if self._filled:
            years |= set(filter(YEAR.fullmatch, self._draft.get(self.at + _YEARS, "").split()))
        first = (self._days[0] if self._days else date.today()).year
        years = years or {str(year) for year in range(first - _FIRST_YEARS, first)}
        years |= {path[0] for path in self._added if YEAR.fullmatch(path[0])}
        self._draft[self.at + _YEARS] = " ".join(sorted(years))
        return sorted(years)

    def _rows_shown(self) -> list[Row]:
        """The period's months or years, or else those that are typed and a few empty ones."""
        spare = MORE_ROWS if self._draft.pop(self.at + SPARE, None) else _SPARE_ROWS
        if self.is_upright:
            return self._filled or [{}]
        if not self._filled and (times := self._times()):
            return [{WHEN: when} for when in times]
        return [*self._filled, *({} for _ in range(spare))]

    def _is_one_row(self, program: Program) -> bool:
        """Categories that no year divides stand below each other."""
        terms = [column.term for column in self.columns if column.term]
        has_years = any(program.sets[axis].kind == "years" for term in terms for axis in term.axes)
        is_typed_by_time = self._filled[1:] or any(WHEN in row for row in self._filled)
        return bool(self.table.is_by_time and self.table.inputs and not (has_years or is_typed_by_time))

    def _times(self) -> Sequence[str]:
        if self._days is None or self.table.name not in (BY_MONTH, BY_YEAR):
            return []
        first, last = (str(day)[: 7 if self.table.name == BY_MONTH else 4] for day in self._days)
        return [first, *(when for when in following(first, _MOST_TIMES) if when <= last)]

    def _cells(self, number: int, row: Row) -> list[Field]:
        cells = []
        for column in self.columns:
            name, term = self.at + pointer(number, *column.path), column.term
            cell = self._fields.of_term(name, term, column.unit) if term else self._fields.add(name, column.title)
            cell.label, cell.symbol, cell.table = column.title, "", None if self.is_upright else self.place
            if column.path == WHEN:
                cell.value = row.get(WHEN, "")
                cell.blank = "All" if number == 0 and self._may_hold_for_all else ""
            elif self.is_upright or (self.table.is_by_time and column.path in row):
                when = [row[WHEN]] if WHEN in row else []
                self._fields.answers_for(self._owner + pointer(column.path[0], *when, *column.path[1:]), cell)
            cells.append(cell)
        return cells

    @property
    def _may_hold_for_all(self) -> bool:
        return any(one.category and one.term and one.term.supply != "amount" for one in self.columns[1:2])

    def _holes(self) -> list[Field]:
        names = (self.at + pointer(number, *path) for number, path in holes_in(self.table, self._filled))
        return [self._fields.made[name] for name in names if name in self._fields.made]

    def _is_question(self, name: str) -> bool:
        asked = name.removeprefix(f"{self.at}{PASTE}/")
        return asked != name and (asked in (*_QUESTIONS, "sheet") or asked.startswith("is/"))

    def _question(self, name: str) -> Field:
        kind, *heading = steps_of(name.removeprefix(self.at + PASTE))
        if kind == "is":
            own = (one for one in self.table.columns.values() if not one.is_shared_name)
            options = {pointer(*one.path): one.title for one in own} | {LEFT_OUT: "None of these: leave it out"}
            return self._fields.add(name, f"The column \u201c{heading[0]}\u201d is", options=options)
        if kind == "sheet":
            sheets = [steps_of(one)[-1] for one in self._draft if one.startswith(f"{self.at}{PASTE}/sheets/")]
            return self._fields.add(name, "Sheet", options={sheet: sheet for sheet in sheets})
        label, options = _QUESTIONS[kind]
        return self._fields.add(name, label, options=options)


def holes_in(table: Table, rows: Sequence[Row]) -> list[tuple[int, Path]]:
    """The empty cells that 0 could fill: those of a series that has figures in other years or months."""
    used = dict.fromkeys(path for row in rows for path in row)
    series = [path for path in used if (column := table.column(path)) and column.can_be_none]
    if table.is_by_time:
        filled = [number for number, row in enumerate(rows) if has_figures(row)]
        within = range(filled[0], filled[-1] + 1) if filled else ()
        return [(number, path) for number in within for path in series if path not in rows[number]]
    dated, holes = [path for path in series if _year_of(path)], []
    years = sorted({path[1] for path in dated})
    for number, row in enumerate(rows):
        whole = {(path[0], year, *path[2:]) for path in dated if path in row for year in years}
        holes += [(number, path) for path in sorted(whole - row.keys())]
    return holes


def _year_of(path: Path) -> str | None:
    return path[1] if path[1:] and YEAR.fullmatch(path[1]) else None
