"""A report's data and parameters: those that are fixed, and those that are monitored."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from flaretrace.exports.documents.model import Block, Facts, Heading, Math, Span, Styled, Table, Text
from flaretrace.exports.report.instruments import CALIBRATIONS, instruments_of
from flaretrace.exports.report.material import Material, Use
from flaretrace.exports.report.member_lists import member_lists
from flaretrace.exports.report.origins import is_by_month, sources_of
from flaretrace.exports.words import (
    described,
    in_words,
    is_symbol,
    lowered,
    natural,
    source_in_words,
    unit_in_words,
    value_in_words,
)
from flaretrace.rules.printers import latex_symbol
from flaretrace.rules.program import DEVICES, Term


def title_of(term: Term, strong: bool = False) -> tuple[Span, ...]:
    description = Styled(described(term), "strong") if strong else described(term)
    return (Math(latex_symbol(term.symbol)), "\u2002", description) if is_symbol(term) else (description,)


def _is_data(material: Material, use: Use) -> bool:
    if use.role == "support" or use.is_idle or CALIBRATIONS in use.members or use.term.month_of:
        return False
    if (traced := material.traced(use))["origin"] != "equation" or is_by_month(material, use):
        return True
    return bool(use.term.monitoring) and "equation" not in traced["source"]


def parameters_of(material: Material) -> dict[str, list[Use]]:
    """By term: first those that the methodology lists, in its order, then its tools', and then the readings."""
    places = {name: n for n, name in enumerate(material.program.terms)}

    def order(term: Term) -> tuple[bool, bool, list[str], int]:
        table = term.monitoring and term.monitoring.table
        is_own = (term.listed_in if table else term.citation.source["document"]) == material.program.ref
        return (
            bool(term.time),
            not is_own,
            natural(table or term.citation.source.get("section", "~")),
            places.get(term.name, 0),
        )

    groups: dict[str, list[Use]] = {}
    for use in sorted(material.uses, key=lambda use: order(use.term)):
        if _is_data(material, use):
            groups.setdefault(use.term.name, []).append(use)
    return groups


def _is_fixed(material: Material, use: Use) -> bool:
    term, origin = use.term, material.traced(use)["origin"]
    if origin in ("default", "override") or term.type != "number":
        return True
    if term.time or term.supply == "amount" or origin == "equation":
        return False
    project = material.subject.context.project or {}
    fixed = [*project.get("inputs", ()), *(name for device in project.get("devices", ()) for name in device["inputs"])]
    return bool({term.key, term.quantity} & set(fixed)) or bool(term.monitoring and term.monitoring.fixed)


def _values(material: Material, uses: Sequence[Use]) -> str:
    """By member, and by vintage where they differ."""
    by_member: dict[str, list[tuple[int, str]]] = {}
    for use in uses:
        mean = "Mean by days " * (use.term.supply == "rate" and is_by_month(material, use))
        by_member.setdefault(material.label(use), []).append(
            (use.year, mean + value_in_words(material.traced(use), use.term))
        )
    lines, is_amount = [], uses[0].term.supply == "amount" and any(material.traced(use).get("value") for use in uses)
    for member, years in by_member.items():
        runs = [(text, [year for year, _ in run]) for text, run in groupby(years, lambda pair: pair[1])]
        for text, run in runs:
            when = f"{run[0]} to {run[-1]}" + ", each" * is_amount if run[1:] else str(run[0])
            whose = ", ".join(filter(None, (member, when * bool(runs[1:] or (is_amount and run[1:])))))
            lines.append(f"{whose}: {lowered(text)}" if whose else text)
    return "\n".join(lines)


def _frequency(material: Material, uses: Sequence[Use]) -> str:
    steps = {
        column["step_seconds"]
        for device in material.result["devices"]
        for plan in device.get("plans", ())
        for channel, column in plan.get("columns", {}).items()
        if column and column.get("step_seconds") and any((device["id"], channel) in use.channels for use in uses)
    }
    said = [uses[0].term.monitoring.frequency] if uses[0].term.monitoring else []
    said += [
        "Logged every " + " and ".join(f"{s // 60} min" if s % 60 == 0 else f"{s} s" for s in sorted(steps))
    ] * bool(steps)
    return ". ".join(filter(None, said)) or ("Monthly" if is_by_month(material, uses[0]) else "Given for the period")


def _monitored(material: Material, uses: Sequence[Use]) -> Iterator[tuple[str, Text]]:
    term, register = uses[0].term, instruments_of(material.subject.request, material.program)
    channels, devices = {one for use in uses for one in use.channels}, {use.members.get(DEVICES) for use in uses}
    own = [found for place, found in register.items() if place in channels or (not channels and place[0] in devices)]
    yield "Frequency", _frequency(material, uses)
    if own:
        yield (
            "Instrument",
            "\n".join(f"{i.device}: {lowered(i.name)}" + f", accuracy {i.accuracy}" * bool(i.accuracy) for i in own),
        )
        yield "Calibration", "\n".join(f"{i.name}: {lowered(i.calibration)}" for i in own)
    else:
        yield "Instrument, calibration", "Not stated"
    is_logged = any(rule.outcome == "channel" for rule in uses[0].rules)
    checks = [
        term.monitoring and term.monitoring.qa,
        is_logged and "Readings out of the physical range count as missing, and gaps are listed",
    ]
    yield "QA/QC", ". ".join(text for text in checks if text) or "Not stated"


def _split(material: Material) -> tuple[list[list[Use]], list[list[Use]]]:
    """Those that are claimed with one value for the site or a device, and those with one for each member of a set."""
    single, listed = [], []
    for uses in parameters_of(material).values():
        if set(uses[0].members) - {DEVICES}:
            listed.append(uses)
        elif not _is_unclaimed(uses):
            single.append(uses)
    return single, listed


def _is_unclaimed(uses: Sequence[Use]) -> bool:
    return all(rule.outcome == "unclaimed" for use in uses for rule in use.rules) and not any(
        use.is_given for use in uses
    )


def parameter_tables(material: Material) -> Iterator[Block]:
    single, listed = _split(material)
    choices = [uses for uses in single if uses[0].term.type != "number"]
    fixed = [uses for uses in single if _is_fixed(material, uses[0]) and uses not in choices]
    yield Heading("Data and parameters")
    for title, groups in (("Fixed", fixed), ("Monitored", [g for g in single if g not in fixed and g not in choices])):
        yield from [Heading(title, 2)] * bool(groups)
        for uses in groups:
            term = uses[0].term
            rows: list[tuple[str, Text]] = [
                ("Unit", unit_in_words(term.unit)),
                ("Value", _values(material, uses)),
                ("Source", sources_of(material, uses)),
            ]
            table = term.monitoring and term.monitoring.table
            place = source_in_words({"document": term.listed_in, "section": table}) if table else ""
            rows += _monitored(material, uses) if title == "Monitored" else ()
            yield Facts(rows, (*title_of(term, strong=True), Styled(f"\u2002({place})" * bool(place), "quiet")))
    if choices or listed:
        yield Heading("Choices and lists", 2)
        yield from _brief(material, choices)
        yield from member_lists(material, listed)
    if duties := [(name, duty) for name, duty in material.program.spec.duties.items() if duty]:
        yield Heading("What else the text asks to be monitored", 2)
        rows_of_duties = [
            (d.description or in_words(name), d.table or "", d.frequency or "", d.qa or "") for name, d in duties
        ]
        yield Table(["What", "Where in the text", "Frequency", "QA/QC"], rows_of_duties)


def parameter_list(material: Material) -> Iterator[Block]:
    """All in one table, and one for each set."""
    single, listed = _split(material)
    yield Heading("Data and parameters")
    yield from _brief(material, single)
    yield from member_lists(material, listed)


def _brief(material: Material, groups: Sequence[Sequence[Use]]) -> Iterator[Block]:
    rows = [(title_of(uses[0].term), _values(material, uses), sources_of(material, uses)) for uses in groups]
    yield from [Table(["Parameter", "Value", "Source"], rows)] * bool(rows)
