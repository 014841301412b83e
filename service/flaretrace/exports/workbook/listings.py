"""The sheets that list what a result reports: its devices' months, events, findings and rulings."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from flaretrace.audit.events import Event
from flaretrace.engine.answer import Evaluation, Finding
from flaretrace.exports.figures import unit_text
from flaretrace.exports.words import in_words, source_in_words
from flaretrace.exports.workbook.sheet import Live, Sheet
from flaretrace.readings.arrays import EXCEL_EPOCH_DAYS
from flaretrace.rules.program import Program


def write_months(
    sheet: Sheet, result: Evaluation, formulas: Mapping[tuple[str, str, str], str], program: Program
) -> None:
    sheet.head(["Device", "Month", "Total", "Value", "Unit", "Description"], [3])
    for device in result["devices"]:
        for month in device["months"]:
            for name, value in month["values"].items():
                cell = (
                    Live(formula, value) if (formula := formulas.get((device["id"], month["month"], name))) else value
                )
                row = (device["id"], month["month"], name, cell, device["units"][name], program.terms[name].description)
                sheet.add(row, ("", "", "", "tonnes"))


def write_events(sheet: Sheet, events: Sequence[Event]) -> None:
    titles = [
        "From",
        "To",
        "Device",
        "Cause",
        "Channel",
        "Worst value",
        "Limit",
        "Unit",
        "Hours",
        "Lost (tCO2e)",
        "Estimate",
    ]
    sheet.head(titles, [0, 1, 5, 6, 8, 9])
    for e in events:
        what = (
            e["device"],
            e["description"],
            in_words(e["channel"] or ""),
            e["value"],
            e["limit"],
            unit_text(e["unit"]) if e["unit"] != "fraction" else e["unit"],
        )
        row = (
            _serial(e["start"]),
            _serial(e["end"]),
            *what,
            e["hours"],
            e["tonnes"],
            "yes" if e["estimated"] else "",
        )
        sheet.add(row, ("minute", "minute", "", "", "", "", "", "", "tonnes", "tonnes"))
    total = Live(f"=SUM(J2:J{sheet.row})", sum(event["tonnes"] for event in events)) if events else 0
    sheet.add(["Total", *[None] * 8, total, None], ["total"] * 11)


def _serial(time: str) -> float:
    """On the site's clock."""
    return (datetime.fromisoformat(time[:19]) - datetime(1970, 1, 1)) / timedelta(days=1) + EXCEL_EPOCH_DAYS


def write_findings(sheet: Sheet, rulings: Sheet, result: Evaluation, findings: Sequence[Finding]) -> None:
    sheet.head(["Severity", "Code", "Message", "Term", "Vintages", "Hours", "Tonnes", "Source"], [5, 6])
    for f in findings:
        years, source = ", ".join(map(str, f["vintages"])), source_in_words(f["source"])
        row = (f["severity"], f["code"], f["message"], f["term"], years, f.get("hours"), f.get("tonnes"), source)
        sheet.add(row, ("", "", "", "", "", "tonnes", "tonnes"))
    rulings.head(["Ruling", "Selected", "Reading", "Reason"])
    for ruling in result["rulings"]:
        rulings.add((ruling["id"], ruling["selected"], ruling["reading"], ruling["reason"]))
