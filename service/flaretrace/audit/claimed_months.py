"""A developer's table of months, each held against ours from the readings."""

import math
from collections.abc import Iterator, Mapping
from typing import Literal

from typing_extensions import TypedDict

from flaretrace.audit.claimed_vintage import ClaimedVintage, agrees
from flaretrace.engine.intake import EvaluationRequest, Readings, read_number, refuse
from flaretrace.errors import Fault, RequestError
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.library import Library
from flaretrace.ingest.monthly.inputs import Wanted, table_inputs
from flaretrace.ingest.monthly.spans import Span
from flaretrace.ingest.reader import Reader
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.wire import documented

ByMonth = dict[str, dict[str, float]]
"""By a key of the trace, in its term's unit."""


@documented
class CheckedMonth(TypedDict):
    term: str
    month: str
    claimed: float
    ours: float | None
    """Null if we know it only for the whole period."""
    unit: str | None
    status: Literal["agrees", "departs", "unknown"]


def read_months(
    table: Readings,
    vintages: Mapping[int, ClaimedVintage],
    request: EvaluationRequest,
    vocabulary: Vocabulary,
    library: Library,
) -> tuple[ByMonth, list[str]]:
    """With the warnings on how it was read."""
    terms = {key: vintage.figures[key].term for vintage in vintages.values() for key in vintage.by_month}
    keys = {term.quantity: key for key, term in terms.items() if term.quantity and not term.axes} | {
        key: key for key in terms
    }
    reader = Reader(lexicon_of(vocabulary), request.period.timezone, site_inputs=tuple(keys))
    try:
        if table.project or not (tables := library.months(table.series, table.datasets, table, reader)):
            raise refuse("", "unreadable", "It has no table with a row or a column for each month.")
        found = table_inputs(tables, Wanted(Span(request.period.start, request.period.end), keys, True))
        claimed: ByMonth = {}
        for name, months in ((name, months) for name, months in found.inputs.items() if name in keys):
            unit = terms[keys[name]].unit or "1"
            bare = unit if name in terms else vocabulary.quantities[name].unit or "1"
            claimed[keys[name]] = {
                month: read_number(raw, name, bare, unit, f"/columns/{name}", vocabulary.units)
                for month, raw in months.items()
            }
        if not claimed:
            raise refuse(
                "/columns", "no_channels", "No column is an amount of the trace. Say which is which in columns."
            )
    except RequestError as error:
        raise RequestError(*(Fault(f"/months{f.pointer}", f.code, f.message) for f in error.faults)) from None
    return claimed, [f"Its {text}" for _, severity, text in found.notes if severity == "warning"]


def checked_months(
    claimed: ByMonth, vintages: Mapping[int, ClaimedVintage], tolerance: float
) -> Iterator[CheckedMonth]:
    for key, months in claimed.items():
        having = [vintage for vintage in vintages.values() if key in vintage.figures]
        ours, unit = (
            {month: value for vintage in having for month, value in vintage.by_month[key].items()},
            having[0].figures[key].term.unit,
        )
        for month, value in months.items():
            own = ours.get(month)
            status: Literal["agrees", "departs", "unknown"] = (
                "unknown" if own is None else "agrees" if agrees(value, own, tolerance) else "departs"
            )
            yield CheckedMonth(term=key, month=month, claimed=value, ours=own, unit=unit, status=status)


def totals_of(
    key: str, months: Mapping[str, float], vintages: Mapping[int, ClaimedVintage], request: EvaluationRequest
) -> dict[int, float]:
    """A month that is not claimed counts as ours. A vintage with one that we do not know either is left out."""
    found = {}
    for vintage in request.period.vintages:
        own, known = set(map(str, vintage.months())), {**vintages[vintage.year].by_month.get(key, {}), **months}
        if own & months.keys() and own <= known.keys():
            found[vintage.year] = math.fsum(known[month] for month in own)
    return found


def lacking(claimed: ByMonth, request: EvaluationRequest) -> Iterator[str]:
    for key, months in claimed.items():
        listed = [str(month) for vintage in request.period.vintages for month in vintage.months()]
        if absent := [month for month in listed if month not in months]:
            yield f"It has no {key} for {', '.join(absent)}. Sums take ours there, where we know it."
