"""Functions that look along a series: at its gaps, at what surrounds them, and at values that stand still."""

from collections.abc import Callable, Mapping

import numpy as np

from flaretrace.engine.intake.timeline import runs
from flaretrace.readings.arrays import Flags, Floats, Ints

Window = Callable[[Floats, Floats, float, float], Floats]
"""Takes the series, the one whose values count at its gaps, and the step and the span in hours."""


def _painted(size: int, starts: Ints, ends: Ints, values: Floats, background: float) -> Floats:
    lengths = ends - starts
    painted = np.full(size, background)
    painted[np.repeat(starts - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())] = np.repeat(
        values, lengths
    )
    return painted


def _hours(steps: Ints, step: float) -> Floats:
    """Rounded, so that 360 minutes are not a hair under 6 hours."""
    return (steps.astype(np.float64) * step).round(9)


def _gap_hours(values: Floats, taken: Floats, step: float, span: float) -> Floats:
    starts, ends = runs(np.isnan(values))
    return _painted(len(values), starts, ends, _hours(ends - starts, step), 0.0)


def _steady_hours(values: Floats, taken: Floats, step: float, span: float) -> Floats:
    starts, ends = runs(values[1:] == values[:-1])
    return _painted(len(values), starts, ends + 1, _hours(ends + 1 - starts, step), 0.0)


def _moments(values: Floats, counted: Flags, low: Ints, high: Ints) -> list[Floats]:
    """The count, the sum and the sum of squares of the counted values in each stretch."""
    known = np.where(counted, values, 0.0)
    sums = (np.concatenate(([0.0], np.cumsum(part, dtype=float))) for part in (counted, known, known * known))
    return [running[high] - running[low] for running in sums]


def _mean_within(values: Floats, taken: Floats, step: float, span: float) -> Floats:
    starts, ends = runs(np.isnan(values))
    count, total, _ = _moments(taken, ~np.isnan(taken), starts, ends)
    return _painted(len(values), starts, ends, total / count, np.nan)


def _around(statistic: Callable[[Floats, Floats, Floats], Floats]) -> Window:
    """A statistic of the readings within `span` hours on both sides of each gap. A gap with only one side has none."""

    def window(values: Floats, taken: Floats, step: float, span: float) -> Floats:
        missing, reach = np.isnan(values), round(min(max(span / step, 0), len(values)))
        starts, ends = runs(missing)
        enclosed = (starts > 0) & (ends < len(values))
        starts, ends = starts[enclosed], ends[enclosed]
        low, high = np.maximum(starts - reach, 0), np.minimum(ends + reach, len(values))
        moments = _moments(taken, ~missing & ~np.isnan(taken), low, high)
        return _painted(len(values), starts, ends, statistic(*moments), np.nan)

    return window


_intervals_around = _around(lambda count, total, squares: count)

WINDOW: Mapping[str, Window] = {
    "gap_hours": _gap_hours,
    "steady_hours": _steady_hours,
    "mean_within": _mean_within,
    "readings_around": _around(lambda count, total, squares: total.round(6)),
    "hours_around": lambda values, taken, step, span: _intervals_around(values, taken, step, span) * step,
    "count_around": _intervals_around,
    "mean_around": _around(lambda count, total, squares: total / count),
    "spread_around": _around(
        lambda count, total, squares: np.sqrt(np.maximum(squares / count - (total / count) ** 2, 0))
    ),
}
