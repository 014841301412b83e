"""A report's data and parameters: those that are fixed, and those that are monitored."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from flaretrace.exports.documents.model import Block, Facts, Heading, Math, Span, Styled, Table, Text
from flaretrace.exports.figures import unit_text
from flaretrace.exports.report.instruments import CALIBRATIONS, instruments_of
from flaretrace.exports.report.material import Material, Use
from flaretrace.exports.report.member_lists import member_lists
from flaretrace.exports.report.origins import basis_of, is_by_month, known_sources, sources_of
from flaretrace.exports.report.statements import ASPECTS
from flaretrace.exports.words import (
    SIDE_TITLES,
    described,
    is_symbol,
    lowered,
    natural,
    step_in_words,
    unit_in_words,
    value_in_words,
)
from flaretrace.rules.printers import latex_symbol
from flaretrace.rules.program import DEVICES, Term
from flaretrace.rules.schema.terms import MonitoringSpec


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
    """As the text lists it. Of the rest, amounts and series are monitored."""
    if monitoring := use.term.monitoring:
        return monitoring.fixed
    is_default = material.traced(use)["origin"] in ("default", "override")
    return is_default or not (
        use.term.time or use.term.supply == "amount" or use.channels or is_by_month(material, use)
    )


def _values(material: Material, uses: Sequence[Use]) -> str:
    """By member, and by vintage where they differ."""
    by_member: dict[str, list[tuple[int, str]]] = {}
    for use in uses:
        mean = "Mean by days " if use.term.supply == "rate" and is_by_month(material, use) else ""
        by_member.setdefault(material.label(use), []).append(
            (use.year, mean + value_in_words(material.traced(use), use.term))
        )
    lines, is_amount = [], uses[0].term.supply == "amount" and any(material.traced(use).get("value") for use in uses)
    for member, years in by_member.items():
        runs = [(text, [year for year, _ in run]) for text, run in groupby(years, lambda pair: pair[1])]
        for text, run in runs:
            when = f"{run[0]} to {run[-1]}" if run[1:] else str(run[0])
            if is_amount and run[1:]:
                when += ", each"
            elif not runs[1:]:
                when = ""
            whose = ", ".join(filter(None, (member, when)))
            lines.append(f"{whose}: {lowered(text)}" if whose else text)
    return "\n".join(lines)


def _entries(material: Material, uses: Sequence[Use], is_fixed: bool) -> Iterator[tuple[str, Text]]:
    """What the data show, and else the project's words. What the text asks is never given as the project's."""
    term, asks = uses[0].term, uses[0].term.monitoring or MonitoringSpec()
    sides = [title for side, title in SIDE_TITLES.items() if any(side in use.sides for use in uses)]
    bases = dict.fromkeys(basis_of(material, use) for use in uses)

    def entry(aspect: str, known: str, by_text: str | None = None) -> tuple[str, Text]:
        key, by_text = f"parameters.{term.name}.{aspect}", by_text and lowered(by_text)
        label, lasting = ASPECTS[aspect], is_fixed or aspect != "source"  # a period has its own invoices
        return label, material.statements.ask(key, described(term), label, by_text, known, lasting)

    yield "Value", "See the lists below" if _is_listed(uses) else _values(material, uses)
    if not unit_text(term.unit):
        yield ("Unit", unit_in_words(term.unit))
    yield "Purpose", "; ".join(sides) or ("Emission reductions" if any(use.is_read for use in uses) else "A check")
    yield entry("basis", "" if "" in bases else "; ".join(bases))
    yield entry("source", known_sources(material, uses), asks.source)
    if (why := _justification(material, uses[0], is_fixed)) is not None:
        yield entry("justification", why)
    is_none = all(material.traced(use).get("value") == 0 for use in uses)
    if is_fixed or is_none or set(bases) <= {"Default", "Calculated"}:
        return
    channels = {one for use in uses for one in use.channels}
    steps = {step for place in channels for step in material.steps.get(place, ())}
    yield entry("frequency", step_in_words(steps) if steps else "", asks.frequency)
    yield entry("instrument", _instruments(material, uses, channels))
    yield entry("qa", "", asks.qa)


def _justification(material: Material, use: Use, is_fixed: bool) -> str | None:
    """Empty where only the project can justify it. None for what is only worked out or read."""
    traced, monitoring = material.traced(use), use.term.monitoring
    if traced["origin"] == "override":
        return str(traced.get("note", ""))
    if traced["origin"] == "default":
        return "Its source fixes it" if use.term.role == "parameter" else "The default, as no other value was given"
    if monitoring and not is_fixed:
        return "The text asks for it to be monitored"
    return None if basis_of(material, use) else ""


def _is_listed(uses: Sequence[Use]) -> bool:
    return bool(set(uses[0].members) - {DEVICES})


def _instruments(material: Material, uses: Sequence[Use], channels: set[tuple[str, str]]) -> str:
    register = instruments_of(material.subject.request, material.program)
    devices = {use.members.get(DEVICES) for use in uses}
    own = [found for place, found in register.items() if place in channels or (not channels and place[0] in devices)]
    listed = [f"{i.device}: {lowered(i.name)}" + (f", accuracy {i.accuracy}" if i.accuracy else "") for i in own]
    return "\n".join(
        [*listed, "See the instruments of the monitoring system"] if channels - register.keys() else listed
    )


def _split(material: Material) -> tuple[list[list[Use]], list[list[Use]]]:
    """Those that are claimed with one value for the site or a device, and those with one for each member of a set."""
    single, listed = [], []
    for uses in parameters_of(material).values():
        if _is_listed(uses):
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
    numbers = [uses for uses in single if uses not in choices]
    numbers += [uses for uses in listed if uses[0].term.supply == "amount" and any(use.is_given for use in uses)]
    fixed = [uses for uses in numbers if _is_fixed(material, uses[0])]
    yield Heading("Data and parameters")
    for title, groups in (("Fixed", fixed), ("Monitored", [uses for uses in numbers if uses not in fixed])):
        if groups:
            yield Heading(title, 2)
        for uses in groups:
            term = uses[0].term
            table = term.monitoring and term.monitoring.table
            place = material.cite({"document": term.listed_in, "section": table}) if table else ""
            yield Facts(
                list(_entries(material, uses, groups is fixed)),
                (*title_of(term, strong=True), Styled(f"\u2002({place})" if place else "", "quiet")),
            )
    if choices or listed:
        yield Heading("Choices and lists", 2)
        yield from _brief(material, choices)
        yield from member_lists(material, listed)


def parameter_list(material: Material) -> Iterator[Block]:
    """All in one table, and one for each set."""
    single, listed = _split(material)
    yield Heading("Data and parameters")
    yield from _brief(material, single)
    yield from member_lists(material, listed)


def _brief(material: Material, groups: Sequence[Sequence[Use]]) -> Iterator[Block]:
    rows = [(title_of(uses[0].term), _values(material, uses), sources_of(material, uses)) for uses in groups]
    if rows:
        yield Table(["Parameter", "Value", "Source"], rows)
