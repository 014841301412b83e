"""A channel's readings on a grid, and how readings of any length get onto one."""

from dataclasses import dataclass, field

import numpy as np

from flaretrace.errors import question
from flaretrace.readings.arrays import Floats, Ints
from flaretrace.readings.counters import Bridges

_MAX_INTERVALS = 12_000_000


@dataclass(frozen=True, eq=False)
class Track:
    """A stretch of one channel at one step. `starts` are UTC seconds, in order and each once."""

    starts: Ints
    values: Floats
    step: int
    highs: Floats | None = None
    """The highest reading of each interval, where some have several."""


@dataclass(eq=False)
class Channel:
    unit: str
    kind: str = "rate"
    tracks: list[Track] = field(default_factory=list)
    """The coarsest first. Where they overlap, the finer holds."""
    faults: list[tuple[Ints, int]] = field(default_factory=list)
    """The intervals, with their step, in which a running total misbehaved."""
    bridges: list[Bridges] = field(default_factory=list)
    """A running total's mean rate over the stretches that count as missing."""


def resample(starts: Ints, ends: Ints, values: Floats, step: int, origin: int, lowest: bool) -> Track:
    """Each interval takes the mean, or the lowest, of the readings that cover it. One that they leave open is missing."""
    kept = ends > starts
    starts, ends, values = starts[kept] - origin, ends[kept] - origin, values[kept]
    if not len(starts):
        return Track(np.array([origin]), np.array([np.nan]), step)
    counts = (ends - 1) // step - starts // step + 1
    if counts.sum() > 2 * _MAX_INTERVALS:
        raise question(
            "columns",
            "too_large",
            f"The values that hold would fill more than {_MAX_INTERVALS:,} intervals. Split the period.",
        )
    reading = np.repeat(np.arange(len(starts)), counts)
    cells = (np.arange(len(reading)) + (starts // step - (np.cumsum(counts) - counts))[reading]) * step
    lengths, values = np.minimum(ends[reading], cells + step) - np.maximum(starts[reading], cells), values[reading]
    firsts = np.flatnonzero(np.diff(cells, prepend=cells[0] - 1))
    lows, highs = np.minimum.reduceat(values, firsts), np.maximum.reduceat(values, firsts)
    found = lows if lowest else np.where(lows == highs, lows, np.add.reduceat(values * lengths, firsts) / step)
    whole = np.add.reduceat(lengths, firsts) >= step
    return Track(
        cells[firsts] + origin, np.where(whole, found, np.nan), step, np.where(whole, highs, np.nan) if lowest else None
    )
