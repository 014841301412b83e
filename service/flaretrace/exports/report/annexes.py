"""What pins a report down: its files, its digests, and on request every term."""

from collections.abc import Iterator, Mapping
from typing import Any

from flaretrace.engine.answer import cite, term_figure
from flaretrace.engine.intake import file_spans
from flaretrace.errors import RequestError
from flaretrace.exports.documents.model import Block, Facts, Heading, Paragraph, Styled, Table, Text
from flaretrace.exports.figures import minute
from flaretrace.exports.report.material import Material
from flaretrace.exports.subject import Subject

_MOST_TERMS = 6000


def sources(material: Material) -> Iterator[Block]:
    subject, logged = material.subject, {device["id"] for device in material.result["devices"]}
    try:
        files = file_spans(subject.request, material.program, subject.library, logged)
    except RequestError:
        files = []
    period = subject.request.period
    within = [f for f in files if f.first[:10] <= str(period.end) and f.last[:19] > f"{period.start}T00:00:00"]
    rows: list[tuple[Text, ...]] = [
        (
            (f.name, Styled(f"\n{f.sha256}", "code") if f.sha256 else ", listed in the bundle"),
            f.device,
            minute(f.first),
            minute(f.last),
        )
        for f in within
    ]
    read = {
        name for one in subject.request.devices if one.readings and one.id in logged for name in one.readings.datasets
    }
    rows += [
        (("A table among the inputs", Styled(f"\n{dataset[:64]}", "code")), "", "", "")
        for dataset in subject.request.datasets
        if dataset not in read
    ]
    yield Heading("Files and digests" if rows else "Digests", 1, "Annex A")
    if rows:
        yield Table(["File, with its SHA-256", "Device", "From", "To"], rows, weights=(60, 11, 16, 16))
    if others := len(files) - len(within):
        yield Paragraph(
            f"Files with no rows in the period: {others:,}. Rules that look beyond its ends may read them.", "note"
        )
    yield from digests(subject, material.result)


def digests(subject: Subject, result: Mapping[str, Any]) -> Iterator[Block]:
    pinning = [
        row
        for row in subject.identity(result)
        if row[0] not in ("Methodology", "Programme", "Mode", "Period", "Dataset")
    ]
    yield Facts(
        [(label, Styled(value, "code") if len(value) > 30 and " " not in value else value) for label, value in pinning]
    )
    if subject.stored:
        yield Paragraph(
            (
                "To check this calculation, fetch its bundle from its page, and run ",
                Styled("flaretrace verify BUNDLE.zip", "code"),
                " on any computer. The bundle holds the request, the files and the rules. The command checks every hash, works "
                "the result out again, and compares it with the one that was stored.",
            )
        )
    else:
        yield Paragraph(
            "This result is not stored. Store it to get a bundle, with which a verifier can work it out again offline."
        )


def full_trace(material: Material) -> Iterator[Block]:
    yield Heading("Full trace", 1, "Annex B")
    left = _MOST_TERMS
    for vintage in material.result["vintages"]:
        terms = list(vintage["terms"].items())
        rows = [
            (
                (Styled(key, "code"), f"\n{t['description']}"),
                (Styled(t.get("expression", ""), "code"), "\n" if "expression" in t else "", cite(t["source"])),
                term_figure(t),
            )
            for key, t in terms[:left]
        ]
        yield Heading(str(vintage["year"]), 2, "Vintage")
        if rows:
            yield Table(["Term", "Formula and source", "Value"], rows, 2)
        if len(terms) > left:
            yield Paragraph(f"The workbook has {len(terms) - left:,} more terms.", "note")
        left -= len(rows)
