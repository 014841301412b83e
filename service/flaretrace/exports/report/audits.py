"""A verifier's findings: the check of a claim, or a comparison, as a short document."""

from collections.abc import Iterator
from typing import Literal

from flaretrace.audit.bridge import Bridge, Step
from flaretrace.audit.claims import CheckedClaim, ClaimCheck
from flaretrace.audit.comparison import Comparison
from flaretrace.audit.ledger import Behind
from flaretrace.exports.documents.charts import Chart, waterfall
from flaretrace.exports.documents.model import Block, Document, Facts, Heading, Paragraph, Styled, Table, Text
from flaretrace.exports.figures import amount, fixed, reading, unit_text
from flaretrace.exports.report.assumptions import findings_table
from flaretrace.exports.report.outcome import particulars, superseded
from flaretrace.exports.report.parameters import title_of
from flaretrace.exports.subject import Subject
from flaretrace.exports.words import message_in_words, source_in_words
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import Program
from flaretrace.version import __version__

_KIND = "Verifier's findings"
_STATUS = {
    "agrees": "Agrees",
    "departs": "Departs",
    "follows": "Follows from an earlier one",
    "unknown": "Not known by month",
}


def claim_findings(subject: Subject, check: ClaimCheck) -> Document:
    period = subject.request.period
    return Document.of(
        _KIND, subject.title, f"Check of the figures claimed for {period.start} to {period.end}", _claim(subject, check)
    )


def _claim(subject: Subject, check: ClaimCheck) -> Iterator[Block]:
    program = subject.program
    programme = subject.catalogue.programme(program, subject.request.programme)
    yield particulars(subject, programme.ref)
    yield from superseded(subject)
    yield Heading("Conclusion")
    yield from misstatements(subject, check)
    yield Heading("Findings of the calculation")
    yield from findings_table(check["findings"], program)
    digest = subject.catalogue.digest(program, programme)
    yield Paragraph((f"Worked out by Flaretrace {__version__}, under the rules ", Styled(digest, "code"), "."), "note")


def misstatements(subject: Subject, check: ClaimCheck) -> Iterator[Block]:
    program, unit = subject.program, unit_text(check["unit"])
    yield Paragraph(
        message_in_words(check["summary"].partition(" Read the findings")[0], program),
        "warning" if check["material"] else "plain",
    )
    material = {True: "Yes", False: "No", None: "It cannot be told"}[check["material"]]
    rows = [
        ("Claimed", f"{fixed(check['claimed_emission_reductions'], 2)} {unit}"),
        ("Worked out again", f"{fixed(check['emission_reductions'], 2)} {unit}"),
        ("Overstatement, net", f"{fixed(check['overstatement'], 2)} {unit}"),
        ("Misstatement, gross", f"{fixed(check['gross_misstatement'], 2)} {unit}"),
        (
            "Material, net",
            f"{material}, at a threshold of {reading(check['materiality'], 'fraction')}, {check['materiality_source']}",
        ),
    ]
    if program.spec.kind == "methodology":
        rows.append(("Credits, as calculated", fixed(check["credits"])))
    yield Facts(rows)
    yield Heading("The figures, from inputs to result", 2)
    yield Table(
        ["Figure", "Status", "Vintage", "Claimed", "Ours", f"Adds ({unit})"],
        [_claimed(claim, program) for claim in check["claims"]],
        2,
    )
    if subject.request.period.vintages[1:]:
        yield Paragraph(
            "If one total was claimed for several vintages, it is shared among them as our own figure is.", "note"
        )
    if months := check["months"]:
        listed = [
            (m["term"], m["month"], _STATUS[m["status"]], amount(m["claimed"]), reading(m["ours"], None, 7))
            for m in months
        ]
        yield Heading("Month by month", 2)
        yield Table(["Figure", "Month", "Status", "Claimed", "Ours"], listed, 3)


def _claimed(claim: CheckedClaim, program: Program) -> list[Text]:
    name, _, members = claim["term"].partition("[")
    title = title_of(term) if (term := program.terms.get(name)) else (name,)
    where = ", ".join(
        filter(None, (members[:-1], unit_text(claim["unit"]).strip("%"), source_in_words(claim["source"])))
    )
    about = (*title, Styled(f"\n{where}", "quiet"))
    adds = fixed(claim["tonnes"], 2, "+") if claim["status"] == "departs" else ""
    return [about, _STATUS[claim["status"]], str(claim["year"]), amount(claim["claimed"]), amount(claim["ours"]), adds]


def bridge_chart(comparison: Comparison, index: int = 0) -> Chart:
    steps = [(s["description"], s["tonnes"]) for s in comparison["bridges"][index]["steps"] if round(s["tonnes"], 3)]
    first = comparison["labels"][0], comparison["results"][0]["emission_reductions"] or 0.0
    return waterfall(first, steps, comparison["labels"][index + 1], "tCO\u2082e")


def comparison_findings(comparison: Comparison, catalogue: Catalogue, title: str | None = None) -> Document:
    vintages = comparison["results"][0]["vintages"]
    subtitle = f"Comparison for {vintages[0]['start']} to {vintages[-1]['end']}"
    return Document.of(
        _KIND, title or " against ".join(comparison["labels"][:2]), subtitle, _comparison(comparison, catalogue)
    )


def _comparison(comparison: Comparison, catalogue: Catalogue) -> Iterator[Block]:
    labels, results = comparison["labels"], comparison["results"]
    programs = [catalogue.program(result["methodology"]["ref"]) for result in results]
    differences = ["", *(fixed(bridge["difference"], 2, "+") for bridge in comparison["bridges"])]
    rows = [
        (label, r["programme"].upper(), fixed(r["emission_reductions"], 2), d, fixed(r["credits"]))
        for label, r, d in zip(labels, results, differences, strict=True)
    ]
    yield Heading("Results")
    yield Table(["Under", "Programme", "Reductions (tCO\u2082e)", "Difference (tCO\u2082e)", "Credits"], rows, 2)
    yield from (
        Paragraph(message_in_words(f["message"], programs[f["side"]]), "warning") for f in comparison["findings"]
    )
    for index, bridge in enumerate(comparison["bridges"]):
        yield Heading(f"From {labels[0]} to {labels[index + 1]}")
        yield bridge_chart(comparison, index)
        yield _steps(bridge)
    yield Heading("Findings of each calculation")
    for label, result, program in zip(labels, results, programs, strict=True):
        yield Heading(label, 2)
        yield from findings_table(result["findings"], program)
        yield Paragraph(
            (
                f"Worked out by Flaretrace {result['engine']}, under the rules ",
                Styled(result["methodology"]["digest"], "code"),
                ".",
            ),
            "note",
        )


def step_amounts(step: Step) -> dict[Literal["before", "after"], str]:
    """An amount is summed over the vintages, and a factor is given with each value that it has."""
    is_amount = step["unit"] != "fraction" and "/" not in (step["unit"] or "")

    def shown(values: list[float]) -> str:
        return ", ".join(dict.fromkeys(reading(v, step["unit"], 7) for v in ([sum(values)] if is_amount else values)))

    return {side: shown([vintage[side] for vintage in step["vintages"]]) for side in ("before", "after")}


def _steps(bridge: Bridge) -> Table:
    rows: list[list[Text]] = []
    for step in (step for step in bridge["steps"] if round(step["tonnes"], 3)):
        sides = [(text, Styled(_behind(step[side]), "quiet")) for side, text in step_amounts(step).items()]
        why = Styled("".join(f"\n{reason}" for reason in step["reasons"]), "quiet")
        rows.append([(step["description"], why), *sides, fixed(step["tonnes"], 2, "+")])
    return Table(
        ["What differs", "Before", "After", "Worth (tCO\u2082e)"],
        [*rows, ["Difference", "", "", fixed(bridge["difference"], 2, "+")]],
        3,
        totals=1,
    )


def _behind(behind: Behind) -> str:
    sources = [one["source"] for one in behind["equations"]] or [one["source"] for one in behind["parameters"]]
    return "".join(f"\n{text}" for text in list(dict.fromkeys(map(source_in_words, sources)))[:4])
