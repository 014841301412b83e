"""Rows that give way to others: to a later correction, or to the column that they only stand in for."""

from collections.abc import Collection

import numpy as np
import polars as pl

from flaretrace.readings.arrays import Flags, Floats, Ints
from flaretrace.readings.frame import SOURCE, START, STEP


def covered(frame: pl.DataFrame, by: pl.DataFrame) -> Flags:
    """The rows that share the middle of their interval, or of another's, with one of those rows."""
    (starts, ends), (other_starts, other_ends) = _intervals(frame), _intervals(by.sort(START))
    middles, other_middles = (starts + ends) / 2, np.sort((other_starts + other_ends) / 2)
    latest = np.searchsorted(other_starts, middles, "right") - 1
    inside = (latest >= 0) & (middles < np.maximum.accumulate(other_ends)[latest])
    found: Flags = inside | (np.searchsorted(other_middles, ends) > np.searchsorted(other_middles, starts, "right"))
    return found


def _intervals(frame: pl.DataFrame) -> tuple[Ints, Ints]:
    starts = frame.select(START).to_series().to_numpy()
    return starts, starts + np.maximum(frame[STEP].to_numpy().astype(np.int64), 1)


def replaced(frame: pl.DataFrame, cells: Floats, corrections: Collection[int]) -> Flags:
    """Those of one channel's rows that a correction has replaced, and their copies that came after it.

    So sending an original again never undoes its correction.
    """
    sources, (starts, ends) = frame[SOURCE].to_numpy(), _intervals(frame)
    corrects = np.isin(sources, list(corrections))
    latest = np.full(len(sources), -1)
    for number in np.unique(sources[corrects]):
        own = sources == number
        near = np.flatnonzero((starts < ends[own].max()) & (ends > starts[own].min()))
        latest[near[covered(frame[near], frame.filter(own))]] = number
    gone: Flags = sources < latest
    if len(later := np.flatnonzero((latest >= 0) & ~gone & ~corrects)):
        known = set(zip(starts[gone].tolist(), comparable(cells[gone]), strict=True))
        gone[later] = [said in known for said in zip(starts[later].tolist(), comparable(cells[later]), strict=True)]
    return gone


def comparable(cells: Floats) -> list[str]:
    """Equal for values that differ only by the conversion of a unit."""
    return [f"{cell:.10g}" for cell in cells.tolist()]
