"""What a result rests on besides its figures: findings, conditions, defaults, overrides and rulings."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from flaretrace.engine.answer import Finding
from flaretrace.exports.documents.model import Block, Heading, Paragraph, Span, Styled, Table
from flaretrace.exports.figures import fixed, minute
from flaretrace.exports.report.material import Material
from flaretrace.exports.words import in_words, message_in_words, value_in_words
from flaretrace.rules.program import ADOPTED, Program

_LEFT_OUT = ("default_used", "input_not_used", "plan_followed")
"""As notes. Defaults have a table of their own."""
ON_TONNES = (
    "A finding's tonnes give the size of what it concerns, mostly before any deduction, and do not add up. Where the same "
    "time is listed as lost credit, the tonnes there are what the reductions would gain after all deductions, so the two differ."
)
_STATUS = {"met": "Met", "failed": "Not met", "unanswered": "Assumed, not answered"}


def findings_table(findings: Iterable[Finding], program: Program) -> Iterator[Block]:
    """Of many that say the same of one device, the first stands for all."""
    kinds: dict[tuple[str, str | None], list[Finding]] = {}
    for finding in (
        finding for finding in findings if finding["code"] not in _LEFT_OUT or finding["severity"] != "info"
    ):
        kinds.setdefault((finding["code"], finding.get("device")), []).append(finding)
    rows = []
    for same in kinds.values():
        shown = same[:1] if len(same) > 3 and not any("tonnes" in finding for finding in same) else same
        more = f" There are {len(same) - 1} more of this kind, which the workbook lists." if shown != same else ""
        rows += [
            ("Note" if f["severity"] == "info" else "Warning", (*_message(f, program), more), fixed(f.get("tonnes"), 1))
            for f in shown
        ]
    width = 2 + any(row[2] for row in rows)
    headers = ["Kind", "Finding", "Concerns (tCO\u2082e)"]
    yield (
        Table(headers[:width], [row[:width] for row in rows], 2, weights=(9, 82, 10)[:width])
        if rows
        else Paragraph("There are none.")
    )
    if width > 2:
        yield Paragraph(ON_TONNES, "note")


def _message(finding: Finding, program: Program) -> tuple[Span, ...]:
    if finding["code"] == "conditions_unanswered":
        count = finding["message"].rpartition(": ")[2].count(",") + 1
        return (f"The result assumes {count} of the applicability conditions, which were not answered.",)
    years = [str(year) for year in finding["vintages"]]
    when = f" ({' to '.join(dict.fromkeys([years[0], years[-1]]))})" if years and "ranges" not in finding else ""
    return (*message_in_words(finding["message"], program), Styled(when, "quiet"))


def assumptions(material: Material) -> Iterator[Block]:
    result, context = material.result, material.subject.context
    yield Heading("Findings and assumptions")
    yield Heading("Findings", 2)
    yield from findings_table([*context.findings, *result["findings"]], material.program)
    if result["conditions"]:
        yield Heading("Applicability", 2)
        rows = [
            (
                (
                    *message_in_words(c["text"], material.program),
                    Styled(f"\n{c['evidence']}", "quiet") if "evidence" in c else "",
                ),
                _STATUS[c["status"]],
            )
            for c in result["conditions"]
        ]
        yield Table(["Condition", "Status"], rows, weights=(3.2, 1))
    yield from _defaults(material)
    if rulings := result["rulings"]:
        yield Heading("Rulings", 2)
        yield Paragraph(
            "Where a text is silent or can be read in two ways, the calculation reads it as follows.", "caption"
        )
    readings = [
        (
            in_words(r["id"]),
            (
                *message_in_words(r["reading"], material.program),
                " The project chose this alternative." if r["selected"] != ADOPTED else "",
            ),
        )
        for r in rulings
    ]
    if readings:
        yield Table(["On", "Reading"], readings, weights=(1, 4))
    if note := material.program.spec.provenance_note:
        yield Paragraph(f"Provenance of {material.program.ref}: {note}", "note")
    if later := [note for note in context.notes if "statement" in note]:
        days = ", ".join(dict.fromkeys(note["created_at"][:10] for note in later))
        yield Paragraph(f"The project added to its words after this calculation was stored, on {days}.", "note")
    elif (context.statements or {}).keys() - material.subject.request.statements.keys():
        yield Paragraph("The project added to its words after this calculation was stored.", "note")
    if verifiers := [note for note in context.notes if not note.keys() & {"statement", "status"}]:
        yield Heading("Verifier's notes")
        yield Table(
            ["Recorded (UTC)", "Key", "On", "Note"],
            [
                (
                    minute(n["created_at"]),
                    n["key_name"] or n["key_id"] or "",
                    _subject_of(n),
                    n["text"],
                )
                for n in verifiers
            ],
        )


def _subject_of(note: Mapping[str, Any]) -> str:
    request = f"{note['kind'].upper()} {note['number']}" if "kind" in note else ""
    return (
        ": ".join(filter(None, (request, note["opinion"] and "Opinion", note["about"] or note["opinion"])))
        or "The whole"
    )


def _defaults(material: Material) -> Iterator[Block]:
    rows: dict[tuple[str, str, str], dict[str, None]] = {}
    for use in material.uses:
        traced = material.traced(use)
        if traced["origin"] == "override":
            why = f"Overridden: {traced.get('note', '')}"
        elif any(rule.outcome == "default" for rule in use.rules) and not use.term.time:
            why = f"Not given. {material.cite(traced['source'])}"
        else:
            continue
        rows.setdefault((use.term.description, value_in_words(traced, use.term), why), {})[material.label(use)] = None
    if rows:
        yield Heading("Defaults and overrides", 2)
        listed = [
            (what + (f" ({', '.join(list(whose)[:8])})" if any(whose) else ""), value, why)
            for (what, value, why), whose in rows.items()
        ]
        yield Table(["What", "Taken as", "Why"], listed)
