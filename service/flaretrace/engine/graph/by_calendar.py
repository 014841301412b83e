"""Functions that see a device's whole months and years, so that their value does not depend on where a period is cut."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from typing import TYPE_CHECKING, Any

import numpy as np

from flaretrace.engine.graph.nodes import At, Missing, Node
from flaretrace.engine.intake.timeline import bounds
from flaretrace.engine.intake.vintages import Month
from flaretrace.readings.arrays import Floats
from flaretrace.rules.formula import Aggregate, Formula
from flaretrace.rules.program import DEVICES, Scope

if TYPE_CHECKING:
    from flaretrace.engine.graph.evaluator import Evaluator

_DAY = timedelta(days=1)


def by_calendar(evaluator: "Evaluator", slot: Aggregate, scope: Scope, at: At, owner: Node, own: Floats) -> Floats:
    """`own` is the series within the vintage. Outside it, only the time in which the device was monitored counts."""
    vintage, timeline = evaluator.vintage, evaluator.timeline(at)
    months = vintage.months()
    if slot.function == "highest_in_year":
        whole = range(Month.of(vintage.start.year, 1), Month.of(vintage.end.year, 12) + 1)
        parts = [own, *(values for _, values in _outside(evaluator, slot, scope, at, owner, whole))]
        return np.full(len(own), np.fmax.reduce([np.fmax.reduce(part) for part in parts]))
    assert slot.span is not None
    count = int(slot.span.text)
    totals = np.concatenate((np.zeros(count - 1), timeline.gather(np.add, np.nan_to_num(own), "interval", "month")))
    whole = range(months[0] - count + 1, months[-1] + 1)
    for month, values in _outside(evaluator, slot, scope, at, owner, whole):
        totals[month - whole[0]] += np.nansum(values)
    sums: Floats = timeline.spread(np.convolve(totals, np.ones(count), "valid").round(9), "month", "interval")
    return sums


def _outside(
    evaluator: "Evaluator", slot: Aggregate, scope: Scope, at: At, owner: Node, months: range
) -> Iterator[tuple[int, Any]]:
    """Month by month, the series on the days that are not the vintage's."""
    assert isinstance(slot.body, Formula)
    lookup, vintage = evaluator.lookup, evaluator.vintage
    if (logged := lookup.given.logged.get(at[DEVICES])) is None or logged.series is None:
        return
    for month in map(Month, months):
        for start, end in _days_without(*vintage.ends_of(month), vintage.start, vintage.end):
            first, last = bounds(start, end, lookup.zone)
            if first < logged.monitored[1] and logged.monitored[0] < last:
                side = evaluator.for_days(replace(vintage, start=start, end=end))
                if (
                    type(values := side.compute(slot.body, scope, at, Node(owner.term, owner.key, at), []))
                    is not Missing
                ):
                    full = side.timeline(at).full(values, "interval")
                    yield month, np.where(side.lookup.days.monitored(at[DEVICES]), full, np.nan)


def _days_without(first: date, last: date, start: date, end: date) -> list[tuple[date, date]]:
    parts = (first, min(last, start - _DAY)), (max(first, end + _DAY), last)
    return [part for part in parts if part[0] <= part[1]]
