"""The sheet that opens: a row for each month, from what was measured to the result, and each vintage's totals."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from flaretrace.audit.months import DAYS, MonthColumn, Months, Whole
from flaretrace.engine.answer import Evaluation, source_of
from flaretrace.engine.graph import Node
from flaretrace.exports.figures import unit_text
from flaretrace.exports.subject import Subject
from flaretrace.exports.words import described, in_words, source_in_words
from flaretrace.exports.workbook import totals
from flaretrace.exports.workbook.cells import Cells
from flaretrace.exports.workbook.printer import code_of, text_of
from flaretrace.exports.workbook.rows import FIRST_ROW, formula_in
from flaretrace.exports.workbook.sheet import Book, Live, Sheet

_MOST_DEVICES = 6
_BASES = {"measured": "As measured", "days": "Shared by days"}
_NOTES = (
    "Each row works the text's equations from left to right. A name, such as one in a formula here, is a cell of the sheet Terms.",
    "To try another figure, edit the yellow cells of Inputs. Check says whether the rows still add up to the vintage's own result.",
    "An amount that is known only for the whole period is shared by days. Credits are issued by vintage, as the sheet Summary shows.",
)


@dataclass(frozen=True)
class _Head:
    title: str
    key: str
    unit: str | None
    how: str
    adds_up: bool = True


@dataclass
class _Vintage:
    year: int
    labels: list[str]
    days: list[int]
    result: str
    cells: dict[str, list[tuple[str, float]]]
    """By column and row: a formula, in which `{N}` is a column's cell in the row, and its value."""


@dataclass
class MonthSheet:
    subject: Subject
    book: Book
    heads: dict[str, _Head] = field(default_factory=dict)
    vintages: list[_Vintage] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.by_month = self.subject.request.mode == "ex_post"
        self.name = "By month" if self.by_month else "By year"
        self._sheet, self._numbers = Sheet(self.book, self.name, ()), dict[str, int]()

    def add(self, cells: Cells, result: Node) -> None:
        months = Months(cells.graph, result, self.by_month)
        for column in months.columns.values():
            self.heads.setdefault(column.key, self._head(column))
        self.heads[result.key] = self.heads.pop(result.key)
        found = {key: self._formulas(cells, months, column) for key, column in months.columns.items()}
        self.vintages.append(_Vintage(cells.year, months.labels, months.days, text_of(cells.node(result)), found))

    def _head(self, column: MonthColumn) -> _Head:
        term, rule = column.node.term, column.cited.rule
        cited = source_in_words(source_of(rule.citation)) if rule and not column.cited.entry else "From Inputs"
        how = _BASES.get(column.basis, cited) if self.by_month else cited
        return _Head(described(term), column.key, term.unit, how, column.adds_up)

    def _mark(self, key: str) -> str:
        return f"{{{self._numbers.setdefault(key, len(self._numbers))}}}"

    def _formulas(self, cells: Cells, months: Months, column: MonthColumn) -> list[tuple[str, float]]:
        codes: dict[Any, list[Any]] = {}
        for symbol in column.expr.free_symbols:
            meaning, rows = months.meanings.get(symbol), range(len(months.labels))
            if symbol == DAYS:
                codes[symbol] = ["{days}"] * len(rows)
            elif isinstance(meaning, MonthColumn):
                codes[symbol] = [self._mark(meaning.key)] * len(rows)
            elif isinstance(meaning, Whole):
                code = cells.node(meaning.of) if isinstance(meaning.of, Node) else totals.total(cells, *meaning.of)
                codes[symbol] = [
                    code if meaning.shares is None else f"({text_of(code)}*{text_of(float(meaning.shares[n]))})"
                    for n in rows
                ]
            else:
                codes[symbol] = [cells.node(node) for node in meaning or ()]
        return [
            (code_of(column.expr, {s: own[n] for s, own in codes.items()}), float(value))
            for n, value in enumerate(column.values)
        ]

    def write(self, result: Evaluation, credits: Mapping[int, str], warnings: list[str]) -> None:
        """`credits` has the cell of each vintage's."""
        sheet, period = self._sheet, self.subject.request.period
        logged = self._logged(result)
        heads = [*(head for head, _ in logged), *self.heads.values()]
        sizes = [sum(abs(cell.value) for cell in months.values()) for _, months in logged]
        sizes += [sum(abs(value) for v in self.vintages for _, value in v.cells.get(key, ())) for key in self.heads]
        widths = (
            max(len(f"{size:,.3f}") + 3, min(26, max(13, len(head.key.partition("[")[0]) + 3, len(head.title) // 5)))
            for head, size in zip(heads, sizes, strict=True)
        )
        sheet.set_widths([13, 7, *widths, 12, 12])
        sheet.line(self.subject.title, "title")
        sheet.line(f"{result['methodology']['ref']}, {period.start} to {period.end}")
        for warning in warnings:
            sheet.line(warning, "warning")
        unit = result.get("credit_unit") or unit_text(self.subject.catalogue.vocabulary.spec.credit_unit)
        sheet.add(["", "", *(head.title for head in heads)], ["quiet_right"] * (len(heads) + 2))
        sheet.add(["", "", *(head.how for head in heads)], ["quiet_right"] * (len(heads) + 2))
        titles = [f"{head.key.replace('[', ' [')}\n({unit_text(head.unit) or 'number'})" for head in heads]
        sheet.head(
            ["Month" if self.by_month else "Year", "Days", *titles, f"Credits\n({unit})", "Check"],
            range(1, len(heads) + 3),
        )
        sums = [
            self._write_vintage(v, logged, own["credits"], credits[v.year])
            for v, own in zip(self.vintages, result["vintages"], strict=True)
        ]
        if sums[1:]:
            columns = zip(*(values for _, values in sums), strict=True)
            cells = [
                Live("=" + "+".join(f"{xl_col_to_name(n)}{row}" for row, _ in sums), sum(filter(None, values)))
                if set(values) != {None}
                else None
                for n, values in enumerate(columns, 1)
            ]
            sheet.add(["Total", *cells], ["total", "whole_total", *["total"] * len(heads), "whole_total"])
        sheet.add()
        for note in _NOTES[: 3 if self.by_month else 2]:
            sheet.line(note)

    def _logged(self, result: Evaluation) -> list[tuple[_Head, dict[str, Live]]]:
        """Each logged device's first two amounts, from the sheet Months."""
        columns, row = dict[tuple[str, str], tuple[_Head, dict[str, Live]]](), FIRST_ROW
        for device in result["devices"] if self.by_month and len(result["devices"]) <= _MOST_DEVICES else ():
            for name in [name for name, unit in device["units"].items() if unit != "fraction"][:2]:
                columns[device["id"], name] = (
                    _Head(in_words(name), device["id"], device["units"][name], "From the readings"),
                    {},
                )
            for month in device["months"]:
                for name, value in month["values"].items():
                    if (device["id"], name) in columns:
                        columns[device["id"], name][1][month["month"]] = Live(f"=Months!$D${row}", value)
                    row += 1
        return list(columns.values())

    def _write_vintage(
        self, vintage: _Vintage, logged: list[tuple[_Head, dict[str, Live]]], credits: int | None, cell: str
    ) -> tuple[int, list[Any]]:
        """The row of its totals, and their values."""
        sheet, heads = self._sheet, [*(head for head, _ in logged), *self.heads.values()]
        first, letters = sheet.row + 1, {key: xl_col_to_name(n) for n, key in enumerate(self.heads, 2 + len(logged))}
        last = first + len(vintage.labels) - 1 + self.by_month
        styles = ["text", "whole", *("share" if head.unit == "fraction" else "tonnes" for head in heads), "whole"]
        rows: list[list[Any]] = []
        for n, label in enumerate(vintage.labels):
            marks = [f"{letters.get(key)}{first + n}" for key in self._numbers]
            own = (vintage.cells[key][n] if key in vintage.cells else None for key in self.heads)
            worked = [
                one and Live(formula_in(self.name, one[0].format(*marks, days=f"($B{first + n}/$B${last})")), one[1])
                for one in own
            ]
            rows.append([label, vintage.days[n], *(months.get(label) for _, months in logged), *worked])
        columns = list(zip(*rows, strict=True))[1:]
        adding = [True, *(head.adds_up for head in heads)]
        sums = [
            sum(getattr(one, "value", one) for one in column if one) if adds and any(column) else None
            for column, adds in zip(columns, adding, strict=True)
        ]
        result = f"{xl_col_to_name(len(heads) + 1)}{last}"
        agrees = f'=IF(ABS({result}-{vintage.result})<=1E-6+1E-9*ABS({result}),"Adds up","Differs: see Summary")'
        ending = [Live(f"={cell}", credits), Live(agrees, "Adds up")]
        for row in rows:
            sheet.add(row if self.by_month else row + ending, styles)
        if self.by_month:
            added = [
                None if value is None else Live(f"=SUM({(c := xl_col_to_name(n))}{first}:{c}{last - 1})", value)
                for n, value in enumerate(sums, 1)
            ]
            sheet.add(
                [f"Vintage {vintage.year}", *added, *ending],
                ["total", "whole_total", *["total"] * len(heads), "whole_total"],
            )
        return last, [*sums, credits]
