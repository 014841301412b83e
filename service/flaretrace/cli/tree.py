"""An evaluation as a tree that opens from the result down to each input."""

from collections.abc import Iterable, Mapping

from rich.console import Console
from rich.text import Text
from rich.tree import Tree

from flaretrace.cli.console import print_table
from flaretrace.engine.answer.shapes import DeviceReport, Evaluation, Finding, TracedTerm, Verdict, VintageResult
from flaretrace.engine.answer.term_tables import member_tables, reported_beside
from flaretrace.engine.answer.wording import cite, span, term_figure
from flaretrace.engine.intake.figures import figure
from flaretrace.text import escaped

_STYLES = {"error": "red", "warning": "yellow", "info": "dim"}


def print_evaluation(answer: Evaluation, console: Console) -> None:
    ref = answer["methodology"]["ref"]
    console.print(Text(f"{ref}, programme {answer['programme']}, {answer['mode']}", "bold"))
    for vintage in answer["vintages"]:
        console.print()
        terms = vintage.get("terms", {})
        beside = reported_beside(terms, answer["outputs"]) if answer["mode"] == "additionality" else []
        console.print(_vintage(vintage, answer["outputs"], ref, set(beside)))
        for table in member_tables(terms, beside):
            console.print()
            rows = ([escaped(member), *map(term_figure, row.values())] for member, row in table.rows.items())
            print_table(["", *table.columns], rows, range(1, len(table.columns) + 1))
    for device in answer["devices"]:
        _print_device(device, console)
    console.print()
    print_findings(answer["findings"], console)
    if answer["rulings"]:
        console.print(Text(f"Rulings: {', '.join(ruling['id'] for ruling in answer['rulings'])}", "dim"))
    if "verdict" in answer:
        _print_verdict(answer["verdict"], answer["applicable"], console)
    if answer["emission_reductions"] is not None:
        total = f"\nEmission reductions: {figure(answer['emission_reductions'], 'tCO2e')}\n"
        total += f"{'Credits' if answer['mode'] == 'ex_post' else 'Forecast credits'}: {answer['credits']:,}"
        total += f" {answer['credit_unit']}" if "credit_unit" in answer else ""
        total += "" if answer["applicable"] else " (the methodology is not applicable)"
        if deficit := answer["deficit_carried_forward"]:
            total += f"\nDeficit carried forward: {deficit:,} {answer.get('credit_unit', 't')}"
        console.print(Text(total, "bold"))


def _print_verdict(verdict: Verdict, applicable: bool, console: Console) -> None:
    aside = "" if applicable else ", but the methodology is not applicable"
    console.print(Text(f"\nVerdict: {verdict['text']}{aside}", "bold"))
    console.print(f"{'Open at' if verdict['unanswered'] else 'Decided by'}: {verdict['step_text']}")
    for scenario in verdict["scenario"]:
        console.print(f"Baseline scenario: {escaped(scenario)}")
    for question in verdict["unanswered"]:
        console.print(f"Unanswered {question['pointer']}: {escaped(question['message'])}")


def print_findings(findings: Iterable[Finding], console: Console) -> None:
    for finding in findings:
        years = f" ({', '.join(map(str, finding['vintages']))})" if finding["vintages"] else ""
        tonnes = f" [{figure(round(finding['tonnes'], 1), 'tCO2e')}]" if "tonnes" in finding else ""
        label = f"{finding['severity']} {finding['code']}{years}"
        console.print(Text.assemble((label, _STYLES[finding["severity"]]), f": {escaped(finding['message'])}", tonnes))


def _print_device(device: DeviceReport, console: Console) -> None:
    console.print(Text(f"\n{device['id']} ({device['type']})", "bold"))
    units = device["units"]
    rows = [
        [m["month"], *(figure(m["values"][n]) if n in m["values"] else "" for n in units)] for m in device["months"]
    ]
    print_table(["Month", *(f"{name} ({unit})" for name, unit in units.items())], rows, range(1, len(units) + 1))
    for case in device["hours"]:
        level = span(case["lowest"], case["highest"], None)
        console.print(f"{case['hours']:>10,.1f} h  {case['term']} = {level}  {case['reason'] or ''}")


def _vintage(vintage: VintageResult, outputs: list[str], ref: str, tabled: set[str]) -> Tree:
    credits = "" if vintage["credits"] is None else f": {vintage['credits']:,} credits"
    tree = Tree(Text(f"{vintage['start']} to {vintage['end']}{credits}", "bold"))
    terms = vintage.get("terms", {})
    inner = {key for term in terms.values() for key in (*term["depends_on"], *term.get("decided_by", ()))}
    seen = set(tabled)
    # Series that only the checks read would swamp the tree. The JSON has them.
    for key in (*outputs, *(key for key, term in terms.items() if key not in inner and "summary" not in term)):
        if key in terms and key not in seen:
            _grow(tree, key, terms, seen, ref)
    return tree


def _grow(parent: Tree, key: str, terms: Mapping[str, TracedTerm], seen: set[str], ref: str, role: str = "") -> None:
    term = terms[key]
    label = Text.assemble((role, "dim"), (key, "cyan"), " = ", term_figure(term))
    if key in seen and term["depends_on"]:
        parent.add(label.append("  (shown elsewhere)", "dim"))
        return
    seen.add(key)
    place = cite(term["source"], ref) if term["origin"] in ("equation", "default") else ""
    origin = "" if term["origin"] == "equation" else term["origin"]
    marks = [origin, place, "unverified" if term["provenance"] == "unverified" else ""]
    label.append(f"  [{', '.join(filter(None, marks))}]", "green")
    if remark := "  ".join(filter(None, (term.get("expression") or term.get("note"), term.get("how")))):
        label.append(f"  {remark}", "dim")
    branch = parent.add(label)
    for child in term["depends_on"]:
        _grow(branch, child, terms, seen, ref)
    for child in term.get("decided_by", ()):
        if child not in seen:
            _grow(branch, child, terms, seen, ref, "because ")
