"""Hold the figures of a monitoring report against our own."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Literal

from pydantic import Field
from typing_extensions import TypedDict

from flaretrace.audit.claimed_months import CheckedMonth, checked_months, lacking, read_months, totals_of
from flaretrace.audit.claimed_vintage import ClaimedVintage, agrees, rounding_of
from flaretrace.audit.materiality import materiality_of
from flaretrace.audit.uncertainty import read_share
from flaretrace.engine.answer import Finding, Source, cite, source_of
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import Graph, Node
from flaretrace.engine.intake import (
    Entry,
    EvaluationRequest,
    Label,
    Readings,
    Value,
    Vintage,
    figure,
    read_number,
    refuse,
    split_rate,
    unknown_key,
)
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import Term
from flaretrace.rules.units import Units
from flaretrace.wire import Wire, documented

Claimed = dict[int, float] | float
"""By vintage, or one total for several."""


class Claims(Wire):
    claims: dict[str, Value] = Field(default_factory=dict, max_length=200)
    """By a key of the trace or a shared name: a number, a string with a unit, or a map by year or month."""
    months: Readings | None = None
    """The developer's table of months, read as any other file. `columns` says which column is which key of the trace."""
    tolerance: Value = "0.01 %"
    """The share by which a figure may differ from ours. So may one of three digits or more, by half of its last."""
    tolerance_tonnes: float = Field(default=1.0, ge=0, le=1e6)
    """A figure in the unit of a credit may also differ by this much, as reports round to whole tonnes."""
    materiality: Value = None
    """A share of our emission reductions. Default: the programme's, or else Flaretrace's own 0.5 %."""
    scale: Label | None = None
    """Where the programme has thresholds by scale, such as the CDM's `small` and `micro`."""


class ClaimRequest(EvaluationRequest, Claims):
    pass


@documented
class CheckedClaim(TypedDict):
    term: str
    year: int
    claimed: float
    ours: float
    expected: float | None
    """What our equation gives from the claims before this one."""
    unit: str | None
    status: Literal["agrees", "departs", "follows"]
    """`follows`: it differs from ours only because an earlier claim does."""
    tonnes: float | None
    """What this departure adds to the claimed reductions, or what a figure that agrees again takes back.
    Null if it cannot be carried through to the result."""
    expression: str | None
    source: Source


@documented
class ClaimCheck(TypedDict):
    methodology: str
    summary: str
    first_departure: CheckedClaim | None
    applicable: bool
    result: str
    """The term that the departures are carried to. For a tool it is its result, and the figures below are in `unit`."""
    unit: str | None
    emission_reductions: float
    credits: int
    """Ours, after any deficit, and 0 if a condition failed."""
    claimed_emission_reductions: float
    """As claimed, or else as it follows from the claims that depart."""
    overstatement: float
    """In tonnes, net. An understatement is negative."""
    gross_misstatement: float
    """The departures' tonnes, without letting one offset another."""
    materiality: float
    materiality_source: str
    material: bool | None
    """Whether the net misstatement is past the threshold, or a condition failed. Null if a departure has no tonnes, or
    claimed months could not be checked."""
    claims: list[CheckedClaim]
    """In the order of the graph, from inputs to result."""
    months: list[CheckedMonth]
    """Of the developer's table. Its sums by vintage are among the `claims`."""
    findings: list[Finding]
    """The evaluation's. A report can agree with its own inputs, and those still be wrong."""


def check_claims(
    catalogue: Catalogue,
    request: EvaluationRequest,
    asked: Claims,
    library: Library,
    installed: Catalogue | None = None,
) -> ClaimCheck:
    """A programme's materiality is that of the `installed` rules, as the older ones that a request may pin have none."""
    if not (asked.claims or asked.months):
        raise refuse("/claims", "missing", "Give at least one figure in claims, or a table in months.")
    goal, units = _goal(catalogue, request, asked), catalogue.vocabulary.units
    tolerance = read_share(asked.tolerance, "tolerance", "/tolerance", units)
    vintages: dict[int, ClaimedVintage] = {}

    def keep(graph: Graph, nodes: list[Node]) -> None:
        vintages[graph.vintage.year] = ClaimedVintage(graph, nodes, goal.name, asked.months is not None)

    answer, checked = evaluate(catalogue, request, library, trace=False, visit=keep), list[CheckedClaim]()
    by_month, doubts = (
        read_months(asked.months, vintages, request, catalogue.vocabulary, library) if asked.months else ({}, [])
    )
    months = list(checked_months(by_month, vintages, tolerance))
    sums = {key: totals_of(key, own, vintages, request) for key, own in by_month.items()}
    is_open = any(int(one["month"][:4]) not in sums[one["term"]] for one in months)
    claims: dict[str, Claimed] = {key: totals for key, totals in sums.items() if totals}
    claims |= _read_claims(asked.claims, vintages, request, catalogue)
    # A report that rounds each component can be up to a tonne out for each.
    slack = max(asked.tolerance_tonnes, *(len(vintage.get("components", ())) for vintage in answer["vintages"]))
    for key in sorted(claims, key=lambda key: max(v.depths.get(key, 0) for v in vintages.values())):
        having = {year: vintage for year, vintage in vintages.items() if key in vintage.figures}
        in_tonnes = next(iter(having.values())).figures[key].term.unit == catalogue.vocabulary.spec.credit_unit
        allowed = (slack if key == goal.name else asked.tolerance_tonnes) * in_tonnes
        if tolerance:
            allowed += sum(map(rounding_of, by_month.get(key, {}).values()))
        checked += _check(key, claims[key], having, tolerance, allowed)
    stated = {claim["year"]: claim["claimed"] - claim["ours"] for claim in checked if claim["term"] == goal.name}
    rest = [claim["tonnes"] for claim in checked if claim["year"] not in stated]
    tonnes = math.fsum(vintage.result.value for vintage in vintages.values())
    excess = math.fsum([*stated.values(), *filter(None, rest)])
    programme = (installed or catalogue).programmes.get(answer["programme"]) or catalogue.programmes[
        answer["programme"]
    ]
    materiality, whose = materiality_of(programme.spec, request.period, tonnes, asked.scale)
    if asked.materiality is not None:
        materiality, whose = read_share(asked.materiality, "materiality", "/materiality", units), "as it was given"
    material = abs(excess) > materiality * abs(tonnes) or not answer["applicable"]
    check = ClaimCheck(
        methodology=request.methodology,
        summary="",
        applicable=answer["applicable"],
        result=goal.name,
        unit=goal.unit,
        first_departure=next((claim for claim in checked if claim["status"] == "departs"), None),
        emission_reductions=tonnes,
        credits=answer["credits"] or 0,
        claimed_emission_reductions=tonnes + excess,
        overstatement=excess,
        gross_misstatement=math.fsum(abs(claim["tonnes"] or 0.0) for claim in checked if claim["status"] == "departs"),
        materiality=materiality,
        materiality_source=whose,
        material=None if (None in rest or is_open) and not material else material,
        claims=checked,
        months=months,
        findings=[*map(_on_the_table, [*doubts, *lacking(by_month, request)]), *answer["findings"]],
    )
    check["summary"] = _summary(check, len(vintages), answer["credits"] is not None)
    return check


def _on_the_table(text: str) -> Finding:
    message = f"The developer's file: {text}"
    return Finding(code="claimed_table", severity="warning", message=message, term=None, source={}, vintages=[])


def _goal(catalogue: Catalogue, request: EvaluationRequest, asked: Claims) -> Term:
    """The credited result. Of a tool's results, the first that is claimed, or else its first."""
    goals = catalogue.program(request.methodology).goals.get(request.mode)
    numbers = [term for term in goals.required if term.type == "number"] if goals else []
    if goals is None or not numbers:
        raise refuse(
            "/mode", "invalid_choice", f"{request.methodology} gives no figure to check in the mode {request.mode}."
        )
    return goals.result or next(
        (term for term in numbers if {term.name, term.quantity} & asked.claims.keys()), numbers[0]
    )


def _read_claims(
    claims: Mapping[str, Any], vintages: Mapping[int, ClaimedVintage], request: EvaluationRequest, catalogue: Catalogue
) -> dict[str, Claimed]:
    terms = {key: node.term for vintage in vintages.values() for key, node in vintage.figures.items()}
    keys = {term.quantity: key for key, term in terms.items() if term.quantity and not term.axes} | {
        k: k for k in terms
    }
    claimed: dict[str, Claimed] = {}
    faults: list[Fault] = []
    for name, raw in claims.items():
        at = pointer("claims", name)
        try:
            if name not in keys:
                raise unknown_key(at, "a figure in the trace of this result", name, keys)
            if (key := keys[name]) in claimed:
                raise refuse(at, "given_twice", f"{name} is claimed under another name too. Give one.")
            bare = catalogue.vocabulary.quantities[name].unit if name != key else terms[key].unit
            ours = {year: vintage.figures[key].value for year, vintage in vintages.items() if key in vintage.figures}
            entry, spans = Entry(name, at), [span for span in request.period.vintages if span.year in ours]
            units, months = catalogue.vocabulary.units, _months_claimed(key, raw, vintages)
            if not months:
                claimed[key] = _read_claim(raw, entry, terms[key], bare or "1", ours, spans, units)
            for month, (year, of_month) in months.items():
                span = next(span for span in spans if span.year == year)
                entry.by_month = terms[key].is_quantity
                when = next(own for own in span.months() if str(own) == month)
                claimed[of_month] = {year: _read_figure(raw[month], when, span, entry, terms[key], bare or "1", units)}
        except RequestError as error:
            faults += error.faults
    if faults:
        raise RequestError(*faults)
    return claimed


def _months_claimed(key: str, raw: Any, vintages: Mapping[int, ClaimedVintage]) -> dict[str, tuple[int, str]]:
    """By month, its vintage and the key of our own figure. Empty unless we have one for every month claimed."""
    ours = {
        month: (year, node.key) for year, vintage in vintages.items() for month, node in vintage.months(key).items()
    }
    return {month: ours[month] for month in raw} if isinstance(raw, dict) and raw.keys() <= ours.keys() else {}


def _read_figure(raw: Any, when: int | None, span: Vintage, entry: Entry, term: Term, bare: str, units: Units) -> float:
    unit, at = term.unit or "1", entry.pointer + (pointer(str(when)) if when else "")
    plain, step = split_rate(raw, unit, units) if term.is_quantity else (raw, None)
    value = read_number(plain, entry.name, bare, unit, at, units)
    entry.rates = {(when, None): step} if step and not term.yearly else {}
    return value * entry.portion((when, None), span) if entry.rates or entry.by_month else value


def _read_claim(
    raw: Any, entry: Entry, term: Term, bare: str, ours: dict[int, float], spans: Sequence[Vintage], units: Units
) -> Claimed:
    name, at = entry.name, entry.pointer

    def read(figure: Any, when: int | None, span: Vintage) -> float:
        return _read_figure(figure, when, span, entry, term, bare, units)

    if not isinstance(raw, dict):
        values = {span.year: read(raw, None, span) for span in spans}
        if term.is_quantity and len(ours) > 1 and not entry.rates:
            return values[spans[0].year]
        if not term.is_quantity and not math.isclose(min(ours.values()), max(ours.values())):
            raise refuse(at, "invalid_value", f"{name} differs between the vintages. Claim it as a map by year.")
        return values
    if not raw:
        raise refuse(at, "invalid_value", f"{name} is an empty map: give a figure, or leave it out.")
    entry.by_month = term.is_quantity and all("-" in step for step in raw)
    steps = {span: span.months() if entry.by_month else [span.year] for span in spans}
    known = [str(step) for own in steps.values() for step in own]
    for step in raw.keys() - set(known):
        raise unknown_key(
            at + pointer(step), f"a {'month' if entry.by_month else 'vintage'} that has {name}", step, known
        )
    claimed = {span: own for span, own in steps.items() if any(str(step) in raw for step in own)}
    for month in (step for own in claimed.values() for step in own if str(step) not in raw):
        raise refuse(
            at, "missing_year", f"{name} lacks {month!s}. Months are checked by their vintage's sum: give every one."
        )
    return {span.year: math.fsum(read(raw[str(step)], step, span) for step in own) for span, own in claimed.items()}


def _check(
    key: str, claim: Claimed, vintages: Mapping[int, ClaimedVintage], tolerance: float, tonnes: float
) -> list[CheckedClaim]:
    """A claim that departs is put into the graph, so that later ones are judged on the report's own figures."""
    expected = {year: vintage.expected(key) for year, vintage in vintages.items()}
    total = None if isinstance(claim, dict) else claim
    if not isinstance(claim, dict):
        known = {
            year: vintages[year].figures[key].value if value is None else value for year, value in expected.items()
        }
        excess, size = claim - math.fsum(known.values()), sum(map(abs, known.values()))
        claim = {year: own + excess * (abs(own) / size if size else 1 / len(known)) for year, own in known.items()}
    checked = []
    for year, claimed in claim.items():
        vintage, node = vintages[year], vintages[year].figures[key]
        ours, expected[year] = vintage.nearest_mean(key, claimed) or (node.value, expected[year])
        slack = (
            max(tonnes * len(claim), rounding_of(total) if tolerance else 0) * abs(claimed / total) if total else tonnes
        )
        is_ours, follows = (
            value is not None and agrees(claimed, value, tolerance, slack) for value in (ours, expected[year])
        )
        rule = node.rule
        checked.append(
            CheckedClaim(
                term=key,
                year=year,
                claimed=claimed,
                ours=ours,
                expected=expected[year],
                unit=node.term.unit,
                status="agrees" if is_ours else "follows" if follows else "departs",
                tonnes=0.0 if follows else vintage.take(key, claimed, expected[year]),
                expression=rule.formula.text if rule and rule.formula else None,
                source=source_of(rule.citation) if rule else {"document": "request"},
            )
        )
    return checked


def _summary(check: ClaimCheck, vintages: int, credited: bool) -> str:
    result, unit = check["result"], "t" if credited else check["unit"]
    first, excess, ours = check["first_departure"], check["overstatement"], check["emission_reductions"]
    departures, sentences = sum(claim["status"] == "departs" for claim in check["claims"]), []
    warnings = [f for f in check["findings"] if f["severity"] == "warning"]
    if not check["applicable"]:
        sentences.append("An applicability condition fails, so the project earns no credits, whatever its figures.")
    elif credited and abs(check["credits"] - ours) > 10 * vintages:
        sentences.append(
            f"After deficits and the programme's rules, our {figure(ours)} t give {check['credits']:,} credits."
        )
    if departing := [one for one in check["months"] if one["status"] == "departs"]:
        one = departing[0]
        sentences.append(
            f"Months that depart: {len({one['month'] for one in departing})}. The first is {one['month']}, where {one['term']} is "
            f"{figure(one['claimed'], one['unit'])} against our {figure(one['ours'] or 0.0, one['unit'])}."
        )
    if first is None and departing:
        if check["claims"]:
            sentences.append("The sums agree with ours.")
    elif first is None and check["material"] is None:
        sentences.append("Not every claimed figure could be checked.")
    elif first is None:
        but = ", but the evaluation has warnings." if warnings else "."
        sentences.append(f"Every claimed figure agrees with ours, within the tolerance{but}")
    else:
        worth = f", worth {first['tonnes']:+,.0f} {unit}" if first["tonnes"] is not None and departures > 1 else ""
        sentences.append(
            f"The claim first departs at {first['term']} ({cite(first['source'])}) in {first['year']}: "
            f"{figure(first['claimed'], first['unit'])} against our {figure(first['ours'], first['unit'])}{worth}."
        )
    if departures > 1:
        sentences.append(
            f"There are {departures} departures, of {figure(check['gross_misstatement'], unit)} in all, whatever their signs."
        )
    if check["material"] is None:
        sentences.append(f"Not every figure can be carried through to the result. Claim {result} too, for a verdict.")
    elif first or abs(excess) > check["materiality"] * abs(ours):
        past = abs(excess) > check["materiality"] * abs(ours)
        sentences.append(
            f"It {'understates' if excess < 0 else 'overstates'} {'the reductions' if credited else result}"
            + f" by {figure(round(abs(excess), 3), unit)}"
            + (f", or {abs(excess / ours):.2%}" if ours else "")
            + f", which is {'past' if past else 'within'} the materiality threshold of {100 * check['materiality']:g} %"
            + f" ({check['materiality_source']})."
        )
    if warnings:
        sentences.append(f"Read the findings too: {', '.join(dict.fromkeys(f['code'] for f in warnings))}.")
    return " ".join(sentences)
