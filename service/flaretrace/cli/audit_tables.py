"""The audit commands' answers as tables."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from flaretrace.audit.bridge import Step
from flaretrace.audit.changes import TOPICS
from flaretrace.audit.claims import ClaimCheck
from flaretrace.audit.comparison import Comparison
from flaretrace.audit.diff import Diff, TermSide
from flaretrace.audit.pricing import RulingPrices
from flaretrace.audit.sensitivity import Sensitivity
from flaretrace.cli.console import plain_console, print_table
from flaretrace.cli.tree import print_findings
from flaretrace.engine.answer.shapes import Finding
from flaretrace.engine.answer.wording import cite
from flaretrace.engine.intake.figures import figure
from flaretrace.text import escaped


def _say(text: str) -> None:
    plain_console().print(escaped(text), end="\n\n")


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[int] = ()) -> None:
    print_table(headers, (["\n".join(map(escaped, cell.split("\n"))) for cell in row] for row in rows), numeric)
    plain_console().print()


def _findings(findings: Sequence[Finding], title: str = "Findings") -> None:
    if findings:
        _say(f"{title}:")
        print_findings(findings, plain_console())
        plain_console().print()


def _signed(tonnes: float | None) -> str:
    return "unknown" if tonnes is None else f"{tonnes:+,.3f}" if round(tonnes, 3) else "0"


def _definition(side: TermSide | None) -> str:
    if side is None:
        return ""
    formulas = [f for f in side["formulas"] if f["number"]] or side["formulas"]
    lines = [f"{side['symbol']} = {f['expression']}" + (f"  ({f['number']})" if f["number"] else "") for f in formulas]
    return "\n".join(lines) or f"{side['symbol']} ({side['role']})"


def print_diff(diff: Diff) -> None:
    _say(diff["summary"])
    rows = (
        (
            term["name"],
            ", ".join(term["how"]) or term["status"],
            _definition(term["before"]),
            _definition(term["after"]),
        )
        for term in diff["terms"]
        if term["status"] != "same"
    )
    if listed := list(rows):
        _table(("Term", "Change", diff["before"], diff["after"]), listed)
    topics: Any = diff
    for key, title in TOPICS.items():
        if topics[key]:
            changes = ((c["name"], c["status"], c["before"] or "", c["after"] or "") for c in topics[key])
            _table((title, "Change", diff["before"], diff["after"]), changes)


def _values(step: Step, side: Literal["before", "after"]) -> str:
    values = [vintage[side] for vintage in step["vintages"]]
    return "\n".join(dict.fromkeys(figure(value, step["unit"]) for value in values))


def print_comparison(comparison: Comparison) -> None:
    labels = comparison["labels"]
    sides = zip(labels, comparison["results"], strict=True)
    rows = (
        (
            label,
            r["programme"],
            f"{r['emission_reductions']:,.3f}",
            f"{r['credits']:,} {r.get('credit_unit', '')}".strip(),
        )
        for label, r in sides
    )
    _table(("Side", "Programme", "Emission reductions (t)", "Credits"), rows, (2, 3))
    for label, bridge in zip(labels[1:], comparison["bridges"], strict=True):
        steps = [
            (s["description"], _signed(s["tonnes"]), _values(s, "before"), _values(s, "after"), "\n".join(s["reasons"]))
            for s in bridge["steps"]
            if round(s["tonnes"], 3)
        ]
        total = ("Difference", _signed(bridge["difference"]), "", "", "")
        _table(("Line", "Tonnes", labels[0], label, "Behind it"), [*steps, total], (1, 2, 3))
    for finding in comparison["findings"]:
        _say(f"{finding['severity']}: {labels[finding['side']]}: {finding['message']}")
    for label, result in zip(labels, comparison["results"], strict=True):
        _findings(result["findings"], f"Findings under {label}")


def print_prices(prices: RulingPrices) -> None:
    _say(f"{prices['methodology']} gives {prices['emission_reductions']:,.3f} t.")
    rows = [
        (ruling["id"], price["choice"], _signed(price["tonnes"]), price["problem"] or price["reading"])
        for ruling in prices["rulings"]
        for price in ruling["prices"]
    ]
    if rows:
        _table(("Ruling", "Alternative", "Tonnes", "Reading"), rows, (2,))
    if single := [ruling["id"] for ruling in prices["rulings"] if not ruling["prices"]]:
        _say(f"With one reading only: {', '.join(single)}.")
    _findings(prices["findings"])


def print_sensitivity(answer: Sensitivity) -> None:
    _say(f"{answer['methodology']} gives {answer['emission_reductions']:,.3f} t, and {answer['credits']:,} credits.")
    rows = []
    for effect in answer["inputs"]:
        notes = [
            f"{kink['kind']} in {kink['term']}, {kink['at']}".replace("_one_", " 1 ") for kink in effect["kinks"][:3]
        ]
        if not effect["agrees"]:
            notes.append("the finite difference disagrees")
        value, per_unit = effect["value"], effect["tonnes_per_unit"]
        rows.append(
            (
                effect["name"],
                effect["origin"],
                "" if value is None else figure(value, effect["unit"]),
                _signed(effect["tonnes_per_percent"]),
                "" if per_unit is None else figure(per_unit),
                "\n".join(notes),
            )
        )
    _table(("Input", "Origin", "Value", "t per 1 %", "t per unit", "Kinks"), rows, (2, 3, 4))
    if interval := answer["interval"]:
        _say(f"95 % interval: {interval['low']:,.1f} to {interval['high']:,.1f} t. It does not alter the credits.")
    _findings(answer["findings"])


def print_claims(check: ClaimCheck) -> None:
    _say(check["summary"])
    rows = (
        (
            c["term"],
            str(c["year"]),
            cite(c["source"], check["methodology"]),
            figure(c["claimed"], c["unit"]),
            figure(c["ours"], c["unit"]),
            c["status"],
            _signed(c["tonnes"]),
        )
        for c in check["claims"]
    )
    _table(("Term", "Vintage", "Source", "Claimed", "Ours", "Status", "Tonnes"), rows, (3, 4, 6))
    _findings(check["findings"])
