"""A report's first page, and a verdict on additionality."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta

from flaretrace.engine.answer import Verdict, VintageResult
from flaretrace.exports.documents.charts import bars
from flaretrace.exports.documents.model import Block, Facts, Heading, Math, Paragraph, Styled, Table, Text
from flaretrace.exports.figures import amount, fixed, unit_text
from flaretrace.exports.report.answer import details_of
from flaretrace.exports.report.material import Material
from flaretrace.exports.subject import Subject
from flaretrace.exports.words import SIDE_TITLES, message_in_words
from flaretrace.rules.program import Program

_MOST_COLUMNS = 6


def particulars(subject: Subject, programme: str) -> Facts:
    project, request, stored = subject.context.project or {}, subject.request, subject.stored or {}
    span, days = project.get("crediting_period"), f"{request.period.start} to {request.period.end}, both included"
    devices = [f"{device.id} ({device.type.replace('_', ' ')})" for device in request.devices]
    rows = [
        ("Site", project.get("site")),
        ("Registry number", project.get("reference")),
        ("Methodology", f"{subject.program.ref}: {subject.program.spec.title}"),
        ("Programme", subject.catalogue.programmes[programme].spec.title),
        ("Crediting period", span and request.mode == "ex_post" and f"{span['start']} to {span['end']}"),
        (
            "Monitoring period"
            if request.mode == "ex_post" and subject.program.spec.kind == "methodology"
            else "Period",
            f"{days} ({request.period.timezone})" if request.devices else days,
        ),
        ("Devices", ", ".join([*devices[:12], "and more"] if devices[12:] else devices)),
        ("Calculation", f"{stored['id']}, stored on {str(stored['created_at'])[:10]}" if stored else "Not stored"),
        ("Status", stored.get("status", "").capitalize()),
        ("Made on", str(datetime.now(UTC).date())),
    ]
    return Facts([(label, value) for label, value in rows if value])


def superseded(subject: Subject) -> Iterator[Block]:
    if successor := (subject.stored or {}).get("superseded_by"):
        yield Paragraph(f"This calculation is superseded by {successor}.", "warning")


def cautions(material: Material) -> Iterator[Block]:
    if drift := material.view.drift:
        yield Paragraph(f"{drift} The stored figures are shown.", "warning")
    yield from superseded(material.subject)
    if not material.result["applicable"]:
        failed = " ".join(c["text"] for c in material.result["conditions"] if c["status"] == "failed")
        yield Paragraph(
            ("There are no credits, because this is not met: ", *message_in_words(failed, material.program)), "warning"
        )


def _years(first: date, last: date) -> float:
    """Whole years up to the last anniversary, and the rest by days."""
    end = last + timedelta(days=1)
    whole = end.year - first.year - ((end.month, end.day) < (first.month, first.day))
    anniversary = date(first.year + whole, first.month, 1) + timedelta(days=first.day - 1)
    return whole + (end - anniversary).days / 365


def _against_forecast(material: Material) -> str:
    vintages, forecast = material.result["vintages"], material.subject.context.forecast
    expected = [forecast.get(vintage["year"]) for vintage in vintages]
    if None in expected or not (total := sum(filter(None, expected))):
        return ""
    share = sum(vintage["emission_reductions"] or 0.0 for vintage in vintages) / total - 1
    side = "above" if share > 0 else "below"
    return f"The reductions are {abs(share) * 100:.1f} % {side} the forecast of {fixed(total, 2)} t for these days."


def sides(material: Material) -> Iterator[Block]:
    """How the first page's columns follow from the terms."""
    rows: list[tuple[Text, ...]] = []
    for side, formula in (
        material.program.goals[material.subject.request.mode].emissions.items() if material.sides else ()
    ):
        tonnes = sum(vintage[side] for vintage in material.sides.values())
        if side != "adjustment" or tonnes:
            how = "" if side == "adjustment" else "None counted" if formula.expr.is_Number else Math(formula.latex)
            rows.append((SIDE_TITLES[side], how, fixed(tonnes, 2)))
    if rows:
        rows.append(("Emission reductions", "", fixed(material.result["emission_reductions"], 2)))
        yield Heading("Baseline emissions, project emissions and leakage", 2)
        yield Table(["What", "Taken as", "In the period (tCO\u2082e)"], rows, 2, totals=1, weights=(22, 58, 20))


def remarks_on_forecast(material: Material) -> Iterator[Block]:
    title = "Comparison with the forecast"
    yield Heading(title, 2)
    yield Paragraph(_against_forecast(material) or "No forecast for these days is stored.")
    yield Facts([material.statements.section("forecast_remarks", title)])


def _vintage_named(vintage: VintageResult) -> Text:
    """With its days, if it is part of a year."""
    year, start, end = str(vintage["year"]), vintage["start"][5:], vintage["end"]
    if (start, end[5:]) == ("01-01", "12-31"):
        return year
    return year, Styled(f"\u2002{start} to {end.removeprefix(f'{year}-')}", "quiet")


def _remarks(material: Material) -> Iterator[str]:
    """Under the table of vintages."""
    result, request = material.result, material.subject.request
    if comparison := _against_forecast(material):
        yield comparison
    terms_too = ", after each term is rounded against the project" if request.rounding == "terms" else ""
    yield f"Credits are rounded down in each vintage{terms_too}."
    if crediting := result["vintages"][0].get("crediting"):
        yield f"The programme issues {crediting['expression'].replace('_', ' ')}."
    if request.deficit_brought_forward:
        yield f"A deficit of {fixed(request.deficit_brought_forward)} was brought forward."
    if result["deficit_carried_forward"]:
        yield f"A deficit of {fixed(result['deficit_carried_forward'])} is carried forward."
    if warnings := sum(f["severity"] != "info" for f in (*material.subject.context.findings, *result["findings"])):
        yield f"The findings have {warnings} {'warnings' if warnings > 1 else 'warning'}."


def vintage_table(material: Material) -> Iterator[Block]:
    result, forecast = material.result, material.subject.context.forecast
    vintages, is_forecast = result["vintages"], result["mode"] == "ex_ante"
    unit, reductions = (
        unit_text(material.subject.catalogue.vocabulary.spec.credit_unit),
        [v["emission_reductions"] or 0.0 for v in vintages],
    )
    years = _years(material.subject.request.period.start, material.subject.request.period.end)
    columns: dict[str, list[float | None]] = {}
    if len(material.sides) == len(vintages):
        columns = {title: [material.sides[v["year"]][side] for v in vintages] for side, title in SIDE_TITLES.items()}
        if not any(columns[SIDE_TITLES["adjustment"]]):
            del columns[SIDE_TITLES["adjustment"]]
    columns["Emission reductions"] = list(reductions)
    if any(value is not None for value in forecast.values()):
        columns["Forecast for these days"] = [forecast.get(vintage["year"]) for vintage in vintages]
    decimals, totals = (
        0 if is_forecast else 2,
        [None if None in column else sum(filter(None, column), 0.0) for column in columns.values()],
    )
    rows: list[list[Text]] = [
        [_vintage_named(v), *(fixed(c[n], decimals) for c in columns.values()), fixed(v["credits"])]
        for n, v in enumerate(vintages)
    ]
    rows.append(["Total", *(fixed(total, decimals) for total in totals), fixed(result["credits"])])
    if is_forecast:
        rows.append(
            [
                "Yearly average",
                *(fixed(None if total is None else total / years) for total in (*totals, result["credits"])),
            ]
        )
    credit = f", each of one {unit_text(result['credit_unit'])}" if "credit_unit" in result else ""
    lead = "The forecast is" if is_forecast else "The period earns"
    yield Paragraph(
        (
            Styled(f"{lead} {fixed(result['credits'])} credits{credit}", "strong"),
            f". Emissions and reductions are in {unit}.",
        ),
        "caption",
    )
    yield Table(["Year" if is_forecast else "Vintage", *columns, "Credits"], rows, 1, totals=len(rows) - len(vintages))
    said = [f"The average is over {amount(years, 4)} years."] if is_forecast else []
    yield Paragraph(" ".join([*said, *_remarks(material)]), "note")
    if "Leakage" not in columns:
        yield Paragraph("These rules name no baseline and project emissions that come to the reductions.", "note")
    elif note := material.program.goals[material.subject.request.mode].emissions_note:
        yield Paragraph(note, "note")
    for vintage in (vintage for vintage in vintages if "components" in vintage and len(vintages) <= 3):
        parts = " ".join(
            f"{'+' if c['side'] == 'baseline' else chr(0x2212)} {fixed(c['rounded'])}"
            for c in vintage["components"]
            if c["rounded"]
        )
        yield Paragraph(f"The rounded terms of {vintage['year']}: {parts.removeprefix('+ ') or '0'}.", "note")
    if is_forecast and vintages[1:]:
        yield bars(
            "Emission reductions by year", [str(v["year"]) for v in vintages], {"Emission reductions": reductions}, unit
        )


def headline(material: Material) -> Iterator[Block]:
    """Of a result that has no credits."""
    if "verdict" in material.result:
        yield from verdict(material.result["verdict"], material.program)
    for answer in material.view.answers:
        rows: list[tuple[str, Text]] = [("Outcome", Styled(answer.outcome, "strong"))] if answer.outcome else []
        rows += [(one.label, one.text) for one in answer.figures]
        if rows:
            yield Facts(rows, answer.title)


def verdict(found: Verdict, program: Program) -> Iterator[Block]:
    rows: list[tuple[str, Text]] = [
        ("Verdict", Styled(found["text"], "strong")),
        ("Open at" if found["unanswered"] else "Decided by", found["step_text"]),
    ]
    rows += [("Baseline scenario", scenario) for scenario in found["scenario"]]
    yield Facts(
        rows
        + [("Still unanswered", message_in_words(question["message"], program)) for question in found["unanswered"]]
    )


def in_detail(material: Material) -> Iterator[Block]:
    """Such as rates of return by scenario, and a cash flow by year."""
    named = [listing for answer in material.view.answers for listing in answer.tables]
    for listing in named or details_of(material.program, material.result, "equation"):
        if listing.title:
            yield Heading(listing.title, 2)
        if listing.chart:
            yield listing.chart
        for start in range(1, len(listing.headers), _MOST_COLUMNS):
            headers, *rows = ([row[0], *row[start : start + _MOST_COLUMNS]] for row in (listing.headers, *listing.rows))
            yield Table(headers, rows, 1)
