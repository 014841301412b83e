"""The project, its implementation and its monitoring system: its own words, and what its data show."""

from collections.abc import Iterator

from flaretrace.engine.intake import Device
from flaretrace.exports.documents.model import Block, Facts, Heading, Paragraph, Styled, Table, Text
from flaretrace.exports.figures import fixed
from flaretrace.exports.report.instruments import instrument_kinds, instruments_of
from flaretrace.exports.report.material import Material
from flaretrace.exports.report.monitoring import lost_credit
from flaretrace.exports.words import in_words, lowered, message_in_words, step_in_words

_UNREGISTERED = "It is not in the register of instruments, so its calibration was not checked."
_CORRECTED = "readings_corrected"


def project(material: Material) -> Iterator[Block]:
    title, record = "The project", material.subject.context.project or {}
    stated, span = material.statements.section, record.get("crediting_period")
    yield Heading(title)
    yield Facts(
        [
            stated("description", title),
            stated("participants", title),
            stated("location", title, record.get("site") or ""),
            stated("technology", title),
            ("Methodology and tools", "\n".join(_texts(material))),
            stated("registration", title, f"Number {record['reference']}" if record.get("reference") else ""),
            *([("Crediting period", f"{span['start']} to {span['end']}")] if span else []),
            stated("responsible", title),
        ]
    )


def _texts(material: Material) -> Iterator[str]:
    used = {rule.citation.source.get("document") for use in material.uses if not use.is_idle for rule in use.rules}
    tools = dict.fromkeys(call.ref for call in material.program.calls if call.ref in used)
    yield from map(material.named, (material.program.ref, *tools))


def implementation(material: Material) -> Iterator[Block]:
    title = "Implementation"
    yield Heading(title)
    yield Facts([material.statements.section(key, title) for key in ("report_version", "implementation", "deviations")])
    if material.subject.request.overrides:
        yield Paragraph("The project overrides values that the texts fix. They are listed with the assumptions.")
    yield from lost_credit(material)
    if corrected := [finding for finding in material.result["findings"] if finding["code"] == _CORRECTED]:
        rows = [(message_in_words(f["message"], material.program), fixed(f.get("tonnes"), 1, "+")) for f in corrected]
        yield Heading("Corrections to the readings", 2)
        yield Table(["Correction", "Effect (tCO\u2082e)"], rows, 1, weights=(6, 1))


def monitoring_system(material: Material) -> Iterator[Block]:
    title, devices = "Monitoring system", material.subject.request.devices
    yield Heading(title)
    yield Facts([material.statements.section("monitoring_system", title)])
    if devices:
        rows = [(one.id, in_words(one.type), _data_of(material, one), _remarks(one)) for one in devices]
        width = 3 + any(row[3] for row in rows)
        yield Heading("Devices and meters", 2)
        yield Table(["Device", "Kind", "Its data", "Also"][:width], [row[:width] for row in rows])
    yield from _instruments(material)
    yield from _duties(material)


def _data_of(material: Material, device: Device) -> str:
    by_step: dict[str, list[str]] = {}
    for (name, channel), steps in material.steps.items():
        by_step.setdefault(step_in_words(steps), []).append(channel.replace("_", " ")) if name == device.id else None
    if by_step:
        return "\n".join(f"{step}: {', '.join(channels)}" for step, channels in by_step.items())
    return "A table of months" if device.readings else "No readings"


def _remarks(device: Device) -> str:
    days = device.in_service
    ends = [f"{word} {day}" for word, day in (("from", days.start), ("until", days.end)) if day]
    said = [f"Its meter serves {', '.join(device.serves)}"] if device.serves else []
    if ends:
        said.append(f"In service {' '.join(ends)}")
    return ". ".join(said)


def _instruments(material: Material) -> Iterator[Block]:
    """A channel that the version knows an instrument for is open until it has one."""
    register, kinds = instruments_of(material.subject.request, material.program), instrument_kinds(material.program)
    rows: list[tuple[Text, ...]] = [(i.device, i.name, i.accuracy, i.calibration) for i in register.values()]
    for device, channel in (place for place in material.steps if place[1] in kinds and place not in register):
        question = f"{kinds[channel]} of {device}: its make, accuracy and calibration"
        said = material.statements.ask(f"instruments.{device}.{channel}", "Instruments", question)
        rows.append((device, kinds[channel], "", (*said, Styled(f"\n{_UNREGISTERED}", "quiet"))))
    if rows:
        yield Heading("Instruments and calibration", 2)
        yield Table(["Device", "Instrument", "Accuracy", "Calibration"], rows)
    if register:
        late = [f["message"] for f in material.result["findings"] if f["code"] == "late_calibration"]
        tonnes = sum(total["tonnes"] for total in material.view.losses if total["cause"] == "late_calibration")
        yield from map(Paragraph, late or ["No deduction was made for late calibration."])
        if tonnes:
            yield Paragraph(f"The emission reductions are {fixed(tonnes, 2)} tCO\u2082e lower for it.")


def _duties(material: Material) -> Iterator[Block]:
    title, rows = "What else the text asks to be monitored", list[tuple[Text, ...]]()
    for name, duty in material.program.spec.duties.items():
        if duty:
            what = duty.description or in_words(name)
            asked = "; ".join(lowered(text) for text in (duty.frequency, duty.source, duty.qa) if text) or None
            place = material.cite({"document": material.program.ref, "section": duty.table}) if duty.table else ""
            said = material.statements.ask(f"duties.{name}", title, what, asked)
            rows.append(((what, Styled(f"\n{place}" if place else "", "quiet")), said))
    yield from (Heading(title, 2), Table(["What", "How the project does it"], rows, weights=(2, 3))) if rows else ()
