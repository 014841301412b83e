"""Functions that look along a series: at its gaps, at what surrounds them, and at values that stand still."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from flaretrace.readings.arrays import Flags, Floats, Ints, runs

Window = Callable[[Floats, Floats, "Cells", float], Floats]
"""Takes the series, the one whose values count at its gaps, their cells, and the span in hours."""


@dataclass(frozen=True)
class Cells:
    step: float
    """In hours."""
    weights: Ints | None = None
    """How many steps each cell stands for."""

    @cached_property
    def _opens(self) -> Ints:
        return np.concatenate(([0], np.cumsum(self.weights)))  # type: ignore[arg-type]

    def steps(self, cells: Ints) -> Ints:
        """The number of steps before each of these cells."""
        return cells if self.weights is None else self._opens[cells]

    def hours(self, starts: Ints, ends: Ints) -> Floats:
        """Rounded, so that 360 minutes are not a hair under 6 hours."""
        return ((self.steps(ends) - self.steps(starts)).astype(np.float64) * self.step).round(9)

    def sums(self, values: Any, low: Ints, high: Ints) -> Floats:
        """Between each of these steps and its partner."""
        running = np.concatenate(
            ([0.0], np.cumsum(values if self.weights is None else values * self.weights, dtype=float))
        )
        if self.weights is None:
            return running[np.clip(high, 0, len(values))] - running[np.clip(low, 0, len(values))]
        return np.interp(high, self._opens, running) - np.interp(low, self._opens, running)


def _painted(size: int, starts: Ints, ends: Ints, values: Floats, background: float) -> Floats:
    lengths = ends - starts
    painted = np.full(size, background)
    painted[np.repeat(starts - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())] = np.repeat(
        values, lengths
    )
    return painted


def _gap_hours(values: Floats, taken: Floats, cells: Cells, span: float) -> Floats:
    starts, ends = runs(np.isnan(values))
    return _painted(len(values), starts, ends, cells.hours(starts, ends), 0.0)


def _steady_hours(values: Floats, taken: Floats, cells: Cells, span: float) -> Floats:
    starts, ends = runs(values[1:] == values[:-1])
    steady = _painted(len(values), starts, ends + 1, cells.hours(starts, ends + 1), 0.0)
    if cells.weights is not None:
        alone = np.flatnonzero((steady == 0) & (cells.weights > 1) & ~np.isnan(values))
        steady[alone] = cells.hours(alone, alone + 1)
    return steady


def _moments(values: Floats, counted: Flags, cells: Cells, low: Ints, high: Ints) -> list[Floats]:
    """The count, the sum and the sum of squares of the counted values in each stretch of steps."""
    known = np.where(counted, values, 0.0)
    count, total, squares = (cells.sums(part, low, high) for part in (counted, known, known * known))
    return [count.round(), total, squares]


def _mean_within(values: Floats, taken: Floats, cells: Cells, span: float) -> Floats:
    starts, ends = runs(np.isnan(values))
    count, total, _ = _moments(taken, ~np.isnan(taken), cells, cells.steps(starts), cells.steps(ends))
    return _painted(len(values), starts, ends, total / count, np.nan)


def _around(statistic: Callable[[Floats, Floats, Floats], Floats]) -> Window:
    """A statistic of the readings within `span` hours on both sides of each gap. A gap with only one side has none."""

    def window(values: Floats, taken: Floats, cells: Cells, span: float) -> Floats:
        missing, reach = np.isnan(values), round(min(max(span / cells.step, 0), 1e12))
        starts, ends = runs(missing)
        enclosed = (starts > 0) & (ends < len(values))
        starts, ends = starts[enclosed], ends[enclosed]
        low, high = cells.steps(starts) - reach, cells.steps(ends) + reach
        moments = _moments(taken, ~missing & ~np.isnan(taken), cells, low, high)
        return _painted(len(values), starts, ends, statistic(*moments), np.nan)

    return window


_intervals_around = _around(lambda count, total, squares: count)

WINDOW: Mapping[str, Window] = {
    "gap_hours": _gap_hours,
    "steady_hours": _steady_hours,
    "mean_within": _mean_within,
    "readings_around": _around(lambda count, total, squares: total.round(6)),
    "hours_around": lambda values, taken, cells, span: _intervals_around(values, taken, cells, span) * cells.step,
    "count_around": _intervals_around,
    "mean_around": _around(lambda count, total, squares: total / count),
    "spread_around": _around(
        lambda count, total, squares: np.sqrt(np.maximum(squares / count - (total / count) ** 2, 0))
    ),
}
