"""The verification report, and the sheet of a sample. Every judgement in them is a verifier's own note."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from flaretrace.audit.claims import Claims, check_claims
from flaretrace.audit.materiality import materiality_of
from flaretrace.engine.intake.request import read_request
from flaretrace.exports.documents.model import (
    Block,
    Contents,
    Document,
    Facts,
    Heading,
    Paragraph,
    Span,
    Styled,
    Table,
    Text,
)
from flaretrace.exports.figures import amount, fixed, minute, reading, unit_text
from flaretrace.exports.replay import replay
from flaretrace.exports.report.annexes import digests
from flaretrace.exports.report.assumptions import findings_table
from flaretrace.exports.report.audits import misstatements
from flaretrace.exports.report.outcome import particulars, superseded
from flaretrace.exports.subject import Subject
from flaretrace.projects.history import ActionRequest, requests_of
from flaretrace.projects.issuance import verified_credits
from flaretrace.projects.sample import Draw, FileRow, Sample, sample_of
from flaretrace.projects.subjects import subject_of_stored
from flaretrace.store.records import contents_of
from flaretrace.store.status import POSITIVE
from flaretrace.store.workspace import Workspace

Note = Mapping[str, Any]
_KINDS = {"car": "Corrective action request", "cl": "Clarification request", "far": "Forward action request"}


def _document(kind: str, subject: Subject, blocks: Sequence[Block]) -> Document:
    period, stored = subject.request.period, subject.stored or {}
    head = [particulars(subject, stored["programme"]), *superseded(subject)]
    return Document.of(kind, subject.title, f"{period.start} to {period.end}", [*head, *blocks])


def sample_sheet(workspace: Workspace, identifier: str, draw: Draw) -> Document:
    subject = subject_of_stored(workspace, identifier)
    return _document("Sample of readings", subject, list(_sample(sample_of(workspace, identifier, draw), True)))


def verification_report(workspace: Workspace, identifier: str) -> Document:
    subject = subject_of_stored(workspace, identifier)
    stored, notes = subject.stored or {}, subject.context.notes
    opinion, sample, claims = (
        next((n for n in reversed(notes) if n.get(act) is not None), None) for act in ("opinion", "sample", "claims")
    )
    blocks: list[Block] = [
        *_opinion(subject, opinion),
        Contents(),
        *_scope(subject),
        *_recalculated(workspace, subject),
        Heading("Sample"),
    ]
    if sample:
        blocks += [
            Facts([_said("What was found", sample)]),
            *_sample(sample_of(workspace, identifier, read_request(Draw, sample["sample"]))),
        ]
    else:
        blocks.append(Paragraph("The verifier has recorded no sample."))
    blocks += [
        *_requests(requests_of(workspace, identifier)["items"]),
        *_misstatements(workspace, subject, opinion, claims),
    ]
    acts = {"statement", "status", "kind", "reply_to", "closes"}
    if others := [n for n in notes if not n.keys() & acts and n not in (opinion, sample, claims)]:
        labels = [
            f"A replaced opinion: {n['opinion']}" if n["opinion"] else n["about"] or "On the whole" for n in others
        ]
        blocks += [Heading("Other notes"), Facts(list(map(_said, labels, others)))]
    return _document(
        "Verification report", subject, [*blocks, Heading("Digests", 1, "Annex A"), *digests(subject, stored)]
    )


def _said(label: str, note: Note) -> tuple[str, Text]:
    files = "".join(
        f"\nAttached: {one['name'] or 'a file'}, SHA-256 {one['id']}" for one in note.get("attachments", ())
    )
    who = note["key_name"] or (f"Key {note['key_id']}" if note["key_id"] else "No key")
    return label, (note["text"], Styled(f"\n{who}, {minute(note['created_at'])} UTC{files}", "quiet"))


def _opinion(subject: Subject, opinion: Note | None) -> Iterator[Block]:
    yield Heading("Opinion")
    if opinion is None:
        yield Paragraph("No opinion has been given. This report is a draft.", "warning")
        return
    assurance = opinion.get("assurance", "not stated").capitalize()
    yield Facts(
        [
            ("Opinion", Styled(opinion["opinion"].capitalize(), "strong")),
            ("Assurance", assurance),
            _said("In words", opinion),
        ]
    )
    vintages = (subject.stored or {})["vintages"]
    ours, is_positive = [v["emission_reductions"] or 0.0 for v in vintages], opinion["opinion"] in POSITIVE
    verified = [
        opinion.get("verified", {}).get(str(v["year"]), own) * is_positive
        for v, own in zip(vintages, ours, strict=True)
    ]
    credits = [count * is_positive for count in verified_credits(vintages, opinion).values()]
    lines = [
        *zip((str(v["year"]) for v in vintages), ours, verified, credits, strict=True),
        ("Total", sum(ours), sum(verified), sum(credits)),
    ]
    rows = [(year, fixed(own, 2), fixed(tonnes, 2), fixed(count)) for year, own, tonnes, count in lines]
    yield Table(["Vintage", "Calculated (tCO\u2082e)", "Verified (tCO\u2082e)", "Credits"], rows, 1, totals=1)


def _scope(subject: Subject) -> Iterator[Block]:
    stored, period = subject.stored or {}, subject.request.period
    logged = ", ".join(device["id"] for device in stored["devices"]) or "None"
    yield Heading("Scope")
    yield Facts(
        [
            ("Subject", f"The emission reductions of {period.start} to {period.end}, as {stored['id']} states them"),
            (
                "Criteria",
                f"{subject.program.ref}, under the programme's rules and the rulings that the calculation cites",
            ),
            ("Devices with readings", logged),
            ("Files and batches", f"{len(stored['datasets']):,}, each pinned by its hash"),
        ]
    )


def _recalculated(workspace: Workspace, subject: Subject) -> Iterator[Block]:
    stored = subject.stored or {}
    again = replay(contents_of(workspace, stored["id"]), workspace.originals)
    yield Heading("What was recalculated")
    done = (
        "For this report, Flaretrace read the original files again, and worked out every term under the stored rules."
    )
    if again["matches"]:
        yield Paragraph(f"{done} All match the stored calculation.")
    else:
        places = ", ".join(one["where"] for one in again["differences"][:8]) or "its rules or its files"
        yield Paragraph(f"{done} The result differs from the stored one, in {places}.", "warning")
    yield Heading("Findings of the calculation", 2)
    yield from findings_table(stored["findings"], subject.program)


def _cells(row: FileRow) -> tuple[Span, ...]:
    pairs = (
        f"{header}: {cell}" if header else cell
        for header, cell in zip([*row["headers"], *[""] * 60], row["cells"], strict=False)
        if cell
    )
    return Styled(f"{row['file']}, row {row['row']}\n", "quiet"), "; ".join(pairs)[:600], "\n"


def _sample(sample: Sample, for_the_site: bool = False) -> Iterator[Block]:
    unit = unit_text(sample["unit"])
    yield Paragraph(
        f"{len(sample['items'])} of the {sample['intervals']:,} intervals that earn, drawn in proportion to their "
        f"{amount(sample['tonnes'])} {unit}. The size {sample['size']} and the seed {sample['seed']} draw them again."
    )
    rows: list[list[Text]] = [
        [
            minute(one["start"]),
            one["device"],
            tuple(span for row in (one, *one["other_rows"]) for span in _cells(row))[:-1],
            amount(one["tonnes"], 4),
            "",
        ]
        for one in sample["items"]
    ]
    width, headers = 4 + for_the_site, ["From", "Device", "File, row and cells", unit, "Seen on site"]
    yield Table(headers[:width], [row[:width] for row in rows], weights=(16, 11, 52, 10, 20)[:width])


def _requests(requests: Sequence[ActionRequest]) -> Iterator[Block]:
    yield Heading("Requests")
    if not requests:
        yield Paragraph("None was raised.")
    for request in requests:
        raised, *later = request["notes"]
        rows = [*([("On", raised["about"])] if raised["about"] else []), _said("Request", raised)]
        rows += [_said("Closed" if "closes" in note else "Reply", note) for note in later]
        outcome = (
            "Closed"
            if not request["open"]
            else "Open, and left to the next period"
            if request["kind"] == "far"
            else "Open"
        )
        yield Facts(
            [*rows, ("Outcome", Styled(outcome, "strong"))],
            (Styled(request["label"], "strong"), f"\u2002{_KINDS[request['kind']]}"),
        )


def _misstatements(
    workspace: Workspace, subject: Subject, opinion: Note | None, claims: Note | None
) -> Iterator[Block]:
    stored, request = subject.stored or {}, subject.request
    yield Heading("Misstatements against materiality")
    tonnes, programmes = (
        stored["emission_reductions"] or 0.0,
        {**subject.catalogue.programmes, **workspace.catalogue.programmes},
    )
    share, whose = materiality_of(programmes[stored["programme"]].spec, request.period, tonnes, None)
    if claims:
        check = check_claims(
            subject.catalogue, request, read_request(Claims, claims["claims"]), subject.library, workspace.catalogue
        )
        share, whose = check["materiality"], check["materiality_source"]
        yield from (Facts([_said("The developer's figures", claims)]), *misstatements(subject, check))
    else:
        yield Paragraph("The verifier has recorded no check of figures that were worked out elsewhere.")
    threshold = f"The threshold is {reading(share, 'fraction')}, or {fixed(share * abs(tonnes), 1)} t: {whose}."
    if opinion and "verified" in opinion:
        short = tonnes - sum(opinion["verified"].values())
        side = "past" if abs(short) > share * abs(tonnes) else "within"
        threshold += f" The calculation has {fixed(short, 2)} t more than were verified, which is {side} it."
    yield Paragraph(threshold)
