"""Put the workbook together."""

from collections.abc import Mapping
from tempfile import TemporaryFile
from typing import IO, Any

import numpy as np

from flaretrace import work
from flaretrace.audit.events import EventFinder
from flaretrace.engine.answer import Evaluation, source_of
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import Graph, Missing, Node
from flaretrace.engine.intake import refuse
from flaretrace.exports.subject import Subject
from flaretrace.exports.words import source_in_words
from flaretrace.exports.workbook import bulk
from flaretrace.exports.workbook.bulk import BulkColumn
from flaretrace.exports.workbook.by_month import MonthSheet
from flaretrace.exports.workbook.cells import Cells
from flaretrace.exports.workbook.listings import write_events, write_findings, write_months
from flaretrace.exports.workbook.printer import text_of
from flaretrace.exports.workbook.rows import Rows, TermRow, formula_in
from flaretrace.exports.workbook.series import SeriesSheet, SeriesSheets, refuse_past_last_row
from flaretrace.exports.workbook.sheet import Book, Live, Sheet
from flaretrace.exports.workbook.summary import warnings_of, write_summary
from flaretrace.rules.program import DATE_UNIT, DEVICES, condition_text

MAX_CELLS = 16_000_000
"""In the sheets of intervals. It allows a year of one device by the minute."""

_WIDTHS = {
    "Summary": (26, 24, 18, 18, 18, 18),
    "Inputs": (34, 17, 14, 11, 36, 56),
    "Terms": (8, 36, 10, 20, 14, 60, 10, 36, 13, 60, 60, 9),
    "Sums": (9, 110, 20),
    "Months": (24, 10, 22, 18, 12, 56),
    "Events": (17, 17, 14, 36, 20, 11, 11, 9, 9, 12, 10),
    "Findings": (10, 26, 72, 22, 11, 9, 11, 30),
    "Rulings": (30, 18, 66, 50),
}
_TERM_TITLES = "Vintage,Term,Equation,Value,Unit,Expression,Origin,Source,Provenance,Description,Note,Role".split(",")  # noqa: SIM905
_BYTES_PER_CELL = 30


def write_workbook(subject: Subject, output: IO[bytes], intervals: bool = False) -> None:
    if intervals:
        evaluate(subject.catalogue, subject.request, subject.library, trace=False, visit=_refuse_long_sheets)
    with TemporaryFile() as headed:
        writer = _Writer(subject, Book(headed), intervals)
        try:
            writer.finish(subject.evaluate(writer.vintage, every_step=intervals))
        finally:
            writer.book.close()
        bulk.join(headed, writer.bulk, output)


def _refuse_long_sheets(graph: Graph, nodes: list[Node]) -> None:
    """Before a cell is made for every step."""
    for node in (node for node in nodes if node.term.time == "interval"):
        refuse_past_last_row(graph.timeline(node.at).count(True, "interval"))


class _Writer:
    def __init__(self, subject: Subject, book: Book, intervals: bool) -> None:
        self.subject, self.book, self.intervals = subject, book, intervals
        request = subject.request
        goals = subject.program.goals.get(request.mode)
        goal = goals and goals.result
        self.months = MonthSheet(subject, book) if goal else None
        self.finder = EventFinder(goal.name) if goal else None
        self.logged: dict[str, str] = {}
        self.outputs: list[tuple[str, Live, str | None]] = []
        self.sheets = {name: Sheet(book, name, widths) for name, widths in _WIDTHS.items()}
        self.rows = Rows(by_vintage=len(request.period.vintages) > 1, devices=[device.id for device in request.devices])
        self.cells_left = MAX_CELLS
        self.tonnes: dict[int, tuple[str, list[str]]] = {}
        self.outcome = ""
        self.bulk: dict[int, list[BulkColumn]] = {}
        self.monthly: dict[tuple[str, str, str], str] = {}

    def vintage(self, graph: Graph, nodes: list[Node]) -> None:
        cells = Cells(graph, nodes, self.rows, self.intervals)
        if goal := graph.program.goals[self.subject.request.mode].result:
            result, rounded = graph.node(goal, {}), self.subject.request.rounding == "terms"
            parts = [
                cells.formula(formula, graph.program.scope, {}, result)
                for _, formula in graph.goals.components
                if rounded
            ]
            self.tonnes[cells.year] = text_of(cells.node(result)), list(map(text_of, parts))
            if self.months and self.finder:
                self.months.add(cells, result)
                self.finder.visit(graph, nodes)
        for term in graph.program.goals[self.subject.request.mode].verdict[:1]:
            self.outcome = self.outcome or text_of(cells.node(graph.node(term, {})))
        if goal is None:
            goals = graph.program.goals[self.subject.request.mode]
            shown = (
                node
                for node in nodes
                if node.term in (*goals.required, *goals.shown) and not node.at and type(node.value) is float
            )
            self.outputs += [
                (
                    f"{node.term.description}, {cells.year}",
                    Live(f"={text_of(cells.node(node))}", node.value),
                    node.term.unit,
                )
                for node in shown
            ]
        if cells.series is None:
            return
        for node in (node for node in nodes if node.term.report == "months"):
            formulas = cells.series.formulas(cells.series.of(node.at, "month"), cells.node(node), "Months")
            for month, formula in zip(graph.vintage.months(), formulas, strict=True):
                self.monthly[node.at[DEVICES], str(month), node.term.name] = formula
        filled = sorted(
            (sheet for sheet in cells.series.sheets if sheet.columns), key=lambda s: (s.name.split("_")[0], -s.size)
        )
        self.cells_left -= sum(sheet.size * (len(sheet.columns) + 1) for sheet in filled)
        if self.cells_left < 0:
            message = f"The intervals would fill more than {MAX_CELLS:,} cells. Shorten the period, or leave them out."
            raise refuse("/query/intervals", "too_many_rows", message)
        work.use((MAX_CELLS - self.cells_left) * _BYTES_PER_CELL)
        for sheet in filled:
            self._write_series(sheet, cells.series)

    def _write_series(self, series: SeriesSheet, all_sheets: SeriesSheets) -> None:
        sheet = Sheet(self.book, series.name, [20] + [18] * len(series.columns))
        whose = f"Device {series.device}" if series.device else "The site"
        self.logged[series.name] = f"{whose}, by {series.step}"
        sheet.add([f"{whose}, by {series.step}. #N/A is a missing reading."], ["strong"])
        notes = [str(series.timeline.calendar.zone), *(column.note for column in series.columns)]
        sheet.add(notes, ["quiet_right"] * len(notes))
        sheet.head(["Start", *(column.title for column in series.columns)], range(len(notes)))
        sheet.page.set_column(0, 0, 20, sheet.styles["time"])
        self.bulk[sheet.page.index + 1] = [
            BulkColumn(series.times()),
            *(
                BulkColumn(
                    _values(column.values, series.size),
                    None if column.code is None else all_sheets.template(series, column.code),
                )
                for column in series.columns
            ),
        ]

    def finish(self, result: Evaluation) -> None:
        sheets = self.sheets
        credits = write_summary(
            sheets["Summary"], self.subject, result, self.tonnes, self.outcome, self.outputs, self.logged
        )
        if self.months:
            self.months.write(result, credits, warnings_of(self.subject, result))
        for name, cell in self.rows.names.values():
            self.book.file.define_name(name, f"={cell}")
        sheets["Inputs"].head(["Input", "Value", "Unit", "Origin", "Source", "Description"], [1])
        for row in self.rows.inputs:
            values = (row.name, row.value, row.unit, row.origin, row.source, row.description)
            sheets["Inputs"].add(values, ("", "fixed" if row.fixed else "input"))
        sheets["Terms"].head(_TERM_TITLES, [3])
        traces = {vintage["year"]: vintage["terms"] for vintage in result["vintages"]}
        for term in self.rows.terms:
            traced: Mapping[str, Any] = traces[term.year].get(term.node.key, {})
            is_ours = traced.get("role", "support") == "support"
            sheets["Terms"].add((*_term_row(term, traced), traced.get("role")), folded=is_ours)
        sheets["Sums"].head(["Vintage", "Part of a sum", "Value"], [2])
        for part in self.rows.sums:
            sheets["Sums"].add(
                (str(part.year), part.label, Live(formula_in("Sums", part.code), part.value)),
            )
        write_months(sheets["Months"], result, self.monthly, self.subject.program)
        write_events(sheets["Events"], events := self.finder.events if self.finder else [])
        write_findings(
            sheets["Findings"], sheets["Rulings"], result, [*self.subject.context.findings, *result["findings"]]
        )
        for name, used in (
            ("Sums", self.rows.sums),
            ("Months", result["devices"]),
            ("Events", events or result["devices"]),
        ):
            if not used:
                sheets[name].page.hide()


def _values(values: Any, size: int) -> Any:
    return np.broadcast_to(np.nan if type(values) is Missing else values, size)


def _term_row(row: TermRow, traced: Any) -> tuple[Any, ...]:
    node, term = row.node, row.node.term
    source = traced.get("source") or source_of((node.rule or term).citation)
    shown = traced.get("value", node.value)
    written = node.rule and (node.rule.formula or node.rule.test)
    notes = [
        "" if row.used else "Only another case would use this.",
        f"When {condition}." if (condition := condition_text(node.cases)) else "",
        (
            f"{', '.join(node.not_needed)} was not given. It is not needed while it multiplies 0."
            if node.not_needed
            else ""
        ),
        traced.get("note", ""),
    ]
    plain = term.fact or term.unit == DATE_UNIT
    return (
        str(row.year),
        node.key,
        source.get("equation", ""),
        shown if plain else Live(formula_in("Terms", row.code), shown),
        None if term.unit == DATE_UNIT else term.unit,
        written.text if written else "",
        traced.get("origin", ""),
        source_in_words(source),
        traced.get("provenance", ""),
        term.description,
        " ".join(filter(None, notes)),
    )
