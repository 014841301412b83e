"""Put the workbook together."""

from collections.abc import Mapping
from tempfile import TemporaryFile
from typing import IO, Any

import numpy as np

from flaretrace import work
from flaretrace.engine.answer import Evaluation, cite, source_of
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import ANY_FACTOR, Graph, Missing, Node
from flaretrace.engine.intake import refuse
from flaretrace.exports.subject import Subject
from flaretrace.exports.workbook import bulk
from flaretrace.exports.workbook.bulk import BulkColumn
from flaretrace.exports.workbook.cells import Cells
from flaretrace.exports.workbook.printer import text_of
from flaretrace.exports.workbook.rows import Rows, TermRow, formula_in
from flaretrace.exports.workbook.series import SeriesSheet, SeriesSheets, refuse_past_last_row
from flaretrace.exports.workbook.sheet import Book, Live, Sheet
from flaretrace.exports.workbook.summary import write_summary
from flaretrace.rules.program import DATE_UNIT, DEVICES, condition_text

MAX_CELLS = 16_000_000
"""In the sheets of intervals. It allows a year of one device by the minute."""

_WIDTHS = {
    "Summary": (26, 24, 16, 18, 18, 18),
    "Inputs": (42, 20, 14, 11, 42, 80),
    "Terms": (9, 34, 10, 20, 13, 60, 11, 38, 13, 60, 60, 9),
    "Sums": (9, 110, 20),
    "Months": (24, 10, 24, 20, 12),
    "Findings": (10, 28, 100, 24, 14, 12, 14, 36),
    "Rulings": (30, 18, 80, 60),
}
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
        self.sheets = {name: Sheet(book, name, widths) for name, widths in _WIDTHS.items()}
        self.rows, self.cells_left = Rows(), MAX_CELLS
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
                for _, formula in graph.program.components
                if rounded
            ]
            self.tonnes[cells.year] = text_of(cells.node(result)), list(map(text_of, parts))
        for term in graph.program.goals[self.subject.request.mode].verdict[:1]:
            self.outcome = self.outcome or text_of(cells.node(graph.node(term, {})))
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
        sheet.add([f"{series.device or 'The site'}, by {series.step}. #N/A is a missing reading."])
        sheet.add(
            [series.timeline.calendar.zone, *(column.note for column in series.columns)],
            ["quiet"] * (len(series.columns) + 1),
        )
        sheet.head(["Start", *(column.title for column in series.columns)])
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
        write_summary(sheets["Summary"], self.subject, result, self.tonnes, self.outcome)
        sheets["Inputs"].head(["Input", "Value", "Unit", "Origin", "Source", "Description"])
        for row in self.rows.inputs:
            values = (row.name, row.value, row.unit, row.origin, row.source, row.description)
            sheets["Inputs"].add(values, ("text", "fixed" if row.fixed else "input"))
        sheets["Terms"].head(
            [
                "Vintage",
                "Term",
                "Equation",
                "Value",
                "Unit",
                "Expression",
                "Origin",
                "Source",
                "Provenance",
                "Description",
                "Note",
                "Role",
            ]
        )
        traces = {vintage["year"]: vintage["terms"] for vintage in result["vintages"]}
        for term in self.rows.terms:
            traced: Mapping[str, Any] = traces[term.year].get(term.node.key, {})
            if traced.get("role", "support") == "support":
                sheets["Terms"].fold_next()
            sheets["Terms"].add((*_term_row(term, traced), traced.get("role")), ("text", "text", "text", "number"))
        sheets["Sums"].head(["Vintage", "Part of a sum", "Value"])
        for part in self.rows.sums:
            sheets["Sums"].add(
                (str(part.year), part.label, Live(formula_in("Sums", part.code), part.value)),
                ("text", "text", "number"),
            )
        self._write_months(result)
        _write_findings(sheets["Findings"], sheets["Rulings"], result)
        for name, used in (("Sums", self.rows.sums), ("Months", result["devices"])):
            if not used:
                sheets[name].page.hide()

    def _write_months(self, result: Evaluation) -> None:
        sheet = self.sheets["Months"]
        sheet.head(["Device", "Month", "Total", "Value", "Unit"])
        for device in result["devices"]:
            for month in device["months"]:
                for name, value in month["values"].items():
                    formula = self.monthly.get((device["id"], month["month"], name))
                    row = (
                        device["id"],
                        month["month"],
                        name,
                        Live(formula, value) if formula else value,
                        device["units"][name],
                    )
                    sheet.add(row, ("text", "text", "text", "tonnes"))


def _values(values: Any, size: int) -> Any:
    return np.broadcast_to(np.nan if type(values) is Missing else values, size)


def _term_row(row: TermRow, traced: Any) -> tuple[Any, ...]:
    node, term = row.node, row.node.term
    source = traced.get("source") or source_of((node.rule or term).citation)
    shown = traced.get("value", node.value)
    written = node.rule and (node.rule.formula or node.rule.test)
    notes = [
        "Only another case would use this." * (not row.used),
        f"When {condition}." if (condition := condition_text(node.cases)) else "",
        f"{', '.join(node.not_needed)} was not given, and {ANY_FACTOR} stands in while it multiplies 0."
        * bool(node.not_needed),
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
        cite(source),
        traced.get("provenance", ""),
        term.description,
        " ".join(filter(None, notes)),
    )


def _write_findings(findings: Sheet, rulings: Sheet, result: Evaluation) -> None:
    findings.head(["Severity", "Code", "Message", "Term", "Vintages", "Hours", "Tonnes", "Source"])
    for f in result["findings"]:
        row = (
            f["severity"],
            f["code"],
            f["message"],
            f["term"],
            ", ".join(map(str, f["vintages"])),
            f.get("hours"),
            f.get("tonnes"),
            cite(f["source"]),
        )
        findings.add(row, ("text", "text", "wrap", "text", "text", "tonnes", "tonnes"))
    rulings.head(["Ruling", "Selected", "Reading", "Reason"])
    for ruling in result["rulings"]:
        rulings.add(
            (ruling["id"], ruling["selected"], ruling["reading"], ruling["reason"]), ("text", "text", "wrap", "wrap")
        )
