"""The sheet Summary: tonnes and credits by vintage, and what pins the result down."""

from collections.abc import Mapping, Sequence

from flaretrace.engine.answer import Evaluation, round_up, settle, whole_tonnes
from flaretrace.exports.subject import Subject
from flaretrace.exports.workbook.printer import Code, code_of
from flaretrace.exports.workbook.sheet import Live, Sheet
from flaretrace.rules.program import REDUCTIONS

_NOTES = (
    "Yellow cells on Inputs can be edited, and every term follows. Grey ones are choices, dates and years, which shaped the formulas.",
    "Terms shows the text's terms and the inputs. Flaretrace's own are folded under them: open them with the + in the margin.",
    "#N/A means that an input is missing or out of range, or that a total from readings no longer holds.",
    "Findings and applicability are not worked out again. Evaluate an edited figure before you rely on it.",
)


def warnings_of(subject: Subject, result: Evaluation) -> list[str]:
    failed = not result["applicable"] and "An applicability condition failed, so there are no credits."
    successor = (subject.stored or {}).get("superseded_by")
    return [
        text
        for text in (failed, subject.drift(result), successor and f"This calculation is superseded by {successor}.")
        if text
    ]


def write_summary(
    sheet: Sheet,
    subject: Subject,
    result: Evaluation,
    tonnes: Mapping[int, tuple[str, list[str]]],
    outcome: str,
    outputs: Sequence[tuple[str, Live, str | None]],
    logged: Mapping[str, str],
) -> dict[int, str]:
    """Returns the cell of each vintage's credits.

    `tonnes` has each vintage's result and its components, and `outcome` the verdict, as formulas. `outputs` are the
    figures of a result without credits, and `logged` says what each sheet of intervals holds.
    """
    forecast, credits = result["mode"] == "ex_ante", {}
    sheet.line(f"{result['methodology']['ref']}: {'forecast' if forecast else 'calculation'}", "title")
    for warning in warnings_of(subject, result):
        sheet.line(warning, "warning")
    sheet.add()
    if result["emission_reductions"] is not None:
        credits = {v["year"]: f"Summary!$E${sheet.row + 2 + n}" for n, v in enumerate(result["vintages"])}
        _write_credits(sheet, subject, result, tonnes, "Forecast credits" if forecast else "Credits")
        sheet.add()
    for row in outputs:
        sheet.add(row, ["", "number", "label"])
    rows = [*subject.identity(result), *logged.items()]
    if verdict := result.get("verdict"):
        sheet.add(
            ["Verdict", Live(f"={outcome}", verdict["outcome"]) if outcome else verdict["outcome"]], ["head", "head"]
        )
        rows[:0] = [
            ("Step", verdict["step_text"]),
            *(("Baseline scenario", scenario) for scenario in verdict["scenario"]),
            *(("Unanswered", question["message"]) for question in verdict["unanswered"]),
        ]
    for label, text in rows:
        sheet.line(text, "wrap", label)
    sheet.add()
    for note in _NOTES:
        sheet.line(note)
    return credits


def _write_credits(
    sheet: Sheet, subject: Subject, result: Evaluation, tonnes: Mapping[int, tuple[str, list[str]]], title: str
) -> None:
    programme = subject.catalogue.programmes[result["programme"]]
    rule, unit = programme.spec.crediting, result.get("credit_unit", "t")
    assert rule is not None
    whole_title = f"Whole {unit}, by {programme.crediting.text}" if programme.crediting else "Whole tonnes"
    deficits = [f"Deficit {when} ({unit})" for when in ("before", "after")]
    sheet.head(
        ["Vintage", "Emission reductions (t)", whole_title, deficits[0], title, deficits[1]], range(1, 6), freeze=False
    )
    first, deficit = sheet.row + 1, round_up(subject.request.deficit_brought_forward, rule)
    for vintage in result["vintages"]:
        row, (total, components), credits = sheet.row + 1, tonnes[vintage["year"]], vintage["credits"] or 0
        signs = ["" if part["side"] == "baseline" else "-" for part in vintage.get("components", [])]
        signed = [sign + code for sign, code in zip(signs, components, strict=True)] or [f"B{row}"]
        whole, code = whole_tonnes(vintage, rule), "+".join(_whole_tonnes(code, rule.decimals) for code in signed)
        if programme.crediting:
            given: dict[str, Code] = {
                **vintage["crediting"]["inputs"],
                REDUCTIONS: f"({code})" if components else f"B{row}",
            }
            slots = dict(zip(programme.crediting.symbols, given.values(), strict=True))
            code = _whole_tonnes(code_of(programme.crediting.expr, slots), rule.decimals)
        _, after = settle(deficit, whole, result["applicable"], rule)
        left = (f"D{row}-MIN(D{row},MAX(C{row},0))" if result["applicable"] else f"D{row}") + (
            f"+MAX(-C{row},0)" if rule.carry_deficit else ""
        )
        sheet.add(
            [
                str(vintage["year"]),
                Live(f"={total}", vintage["emission_reductions"]),
                Live(f"={code}", whole),
                deficit if row == first else Live(f"=F{row - 1}", deficit),
                Live(f"=MAX(C{row}-D{row},0)", credits) if result["applicable"] else 0,
                Live(f"={left}", after),
            ],
            ["text", "tonnes", *["whole"] * 4],
        )
        deficit = after
    sums = [
        Live(f"=SUM({column}{first}:{column}{sheet.row})", value)
        for column, value in (("B", result["emission_reductions"]), ("E", result["credits"]))
    ]
    sheet.add(
        ["Total", sums[0], None, None, sums[1], None], ["total", "total", "total", "total", "whole_total", "total"]
    )


def _whole_tonnes(code: str, decimals: int) -> str:
    """ROUND takes a half away from zero, and the engine to the even tonne. With decimals, a float is never just a half."""
    if decimals:
        return f"INT(ROUND({code},{decimals}))"
    return f"IF(MOD({code},1)=0.5,2*ROUND({code}/2,0),ROUND({code},0))"
