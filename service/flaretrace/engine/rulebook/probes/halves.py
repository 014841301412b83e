"""Two halves of a period against the whole."""

from collections.abc import Iterator
from copy import deepcopy
from datetime import date, timedelta
from typing import Any

from flaretrace.engine.intake.figures import split_figure, split_rate
from flaretrace.engine.intake.request import Period
from flaretrace.engine.intake.vintages import Month
from flaretrace.engine.rulebook.probes.trial import Request, Trial, differ, exceeds, holder_of, in_tonnes
from flaretrace.rules.program import Term
from flaretrace.rules.units import Units

Days = tuple[date, date]
_DAY = timedelta(days=1)
_LIKELY_CAUSES = (
    "A figure for a whole year must be multiplied by period.days / period.days_in_year, and an input of the kind amount "
    "must not be. Check each input's kind too."
)


def against_the_whole(example: Trial) -> Iterator[str]:
    """Each half has its share, by days, of every amount. With readings the halves may earn less, but never more."""
    whole = _of_two_days_or_more(example)
    if whole.is_refused:
        return
    period = Period.model_validate(whole.request["period"])
    middle = _middle(period)
    spans = [(period.start, middle - _DAY), (middle, period.end)]
    first, second = (whole.of(_part(whole, period, days)).tonnes for days in spans)
    has_readings = any("readings" in device for device in whole.request.get("devices", []))
    disagree = exceeds if has_readings else differ
    if disagree(first + second, whole.tonnes):
        yield (
            f"The days before {middle} earn {in_tonnes(first)} and the rest {in_tonnes(second)}, but they earn "
            f"{in_tonnes(whole.tonnes)} as one period. {_LIKELY_CAUSES}"
        )


def _of_two_days_or_more(example: Trial) -> Trial:
    period = Period.model_validate(example.request["period"])
    if period.start < period.end:
        return example
    return example.of(example.request | {"period": example.request["period"] | {"end": str(period.end + _DAY)}})


def _middle(period: Period) -> date:
    """The first day of the second half. It lies in the longest vintage, and opens a month if it can."""
    vintage = max(period.vintages, key=lambda vintage: vintage.days)
    day = vintage.start + timedelta(days=vintage.days // 2)
    firsts = [vintage.ends_of(month)[0] for month in vintage.months()[1:]]
    return min(firsts, key=lambda first: abs(first - day), default=max(day, period.start + _DAY))


def _part(whole: Trial, period: Period, days: Days) -> Request:
    request = deepcopy(whole.request)
    request["period"] |= {"start": str(days[0]), "end": str(days[1])}
    units = whole.program.vocabulary.units
    for pointer, (term, entry) in whole.given.items():
        found = holder_of(request, pointer)
        if found and term.supply == "amount" and not entry.year_axis:
            holder, key = found
            holder[key] = _shared_out(holder[key], term, units, period, (period.start, period.end), days)
    return request


def _shared_out(raw: Any, term: Term, units: Units, period: Period, covered: Days, days: Days) -> Any:
    """What `days` have of an amount that is given for the days `covered`."""
    if isinstance(raw, dict):
        return {
            key: _shared_out(inner, term, units, period, _common(covered, _days_under(key, period)), days)
            for key, inner in raw.items()
        }
    is_per_time = split_rate(raw, term.unit or "1", units)[1] is not None
    if is_per_time or not _length(covered):
        return raw
    share = _length(_common(covered, days)) / _length(covered)
    if written := split_figure(raw):
        return f"{float(written[0]) * share!r} {written[1]}"
    return raw * share


def _days_under(key: str, period: Period) -> Days:
    """A map's key is a year, a month or a category."""
    year, _, month = key.partition("-")
    if not year.isdecimal():
        return period.start, period.end
    return period.vintages[0].ends_of(Month.of(int(year), int(month)) if month else int(year))


def _common(first: Days, second: Days) -> Days:
    return max(first[0], second[0]), min(first[1], second[1])


def _length(days: Days) -> int:
    return max(0, (days[1] - days[0]).days + 1)
