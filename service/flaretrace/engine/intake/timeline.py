"""A vintage as nested runs of time: intervals, minutes, and the clock hours, days and months of the site's zone."""

import math
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from flaretrace.readings.arrays import Floats, Ints, runs
from flaretrace.readings.counters import Bridges
from flaretrace.readings.track import Track
from flaretrace.readings.zones import to_local
from flaretrace.time_zones import Zone, moment, zone_named
from flaretrace.wire import TimeRange

MAX_RANGES = 100
"""Listed in one finding. All of them are counted."""


def bounds(first: date, last: date, zone: Zone) -> tuple[int, int]:
    """The UTC seconds at which the first day starts, and at which the last has ended."""
    start, end = (datetime.combine(day, time(), zone_named(zone)) for day in (first, last + timedelta(days=1)))
    return int(start.timestamp()), int(end.timestamp())


class Calendar:
    def __init__(self, first: date, last: date, zone: Zone) -> None:
        self.start, end = bounds(first, last, zone)
        self.zone, self.minutes = zone, (end - self.start) // 60

    def _local(self, minutes: Ints) -> Ints:
        return to_local(self.start + 60 * minutes, self.zone) // 60

    @cached_property
    def firsts(self) -> dict[str, Ints]:
        """The minute with which each hour, day and month opens."""
        # An hour also opens where the clock is put back to the same hour.
        local = self._local(np.arange(self.minutes))
        hours = np.flatnonzero((local % 60 == 0) | (np.diff(local, prepend=-1) != 1))
        dates = np.maximum.accumulate(local[hours] // 1440)
        months = dates.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)
        opens = {"day": dates, "month": months}
        return {"hour": hours} | {name: hours[np.diff(keys, prepend=keys[0] - 1) > 0] for name, keys in opens.items()}

    @cached_property
    def dates(self) -> Floats:
        """Of each day, counted from 1970."""
        return (self._local(self.firsts["day"]) // 1440).astype(float)


calendar_of = lru_cache(maxsize=128)(Calendar)


class Timeline:
    """A calendar as one device sees it. Its interval is a minute, or shorter if its logger's step is.

    A series has one cell for each step here. In a subclass a cell may stand for several, so count with `weights`.
    """

    def __init__(self, calendar: Calendar, interval: int = 60) -> None:
        self.calendar, self.interval = calendar, interval

    def _unit(self, level: str) -> int:
        return self.interval if level == "interval" else 60

    def size(self, level: str) -> int:
        calendar = self.calendar
        return (
            calendar.minutes * 60 // self._unit(level)
            if level in ("interval", "minute")
            else len(calendar.firsts[level])
        )

    def edges(self, level: str, indices: Ints) -> Ints:
        """The UTC second at which each of these steps starts. The index after the last gives the end."""
        if level in ("interval", "minute"):
            return self.calendar.start + indices * self._unit(level)
        minutes: Ints = np.append(self.calendar.firsts[level], self.calendar.minutes)[indices]
        return self.calendar.start + 60 * minutes

    def weights(self, level: str) -> Ints | None:
        """How many steps each cell stands for. None if each is one."""
        return None

    def cells_at(self, level: str, seconds: Ints) -> Ints:
        """The cell in which each of these UTC seconds lies."""
        if level in ("interval", "minute"):
            return (seconds - self.calendar.start) // self._unit(level)
        return np.searchsorted(self.calendar.firsts[level], (seconds - self.calendar.start) // 60, "right") - 1

    def count(self, mask: Any, level: str) -> int:
        """The steps in which it is true."""
        if (weights := self.weights(level)) is not None:
            return int(weights[self.full(mask, level)].sum())
        return int(np.count_nonzero(mask)) if type(mask) is np.ndarray else mask * self.size(level)

    def total(self, values: Any, level: str) -> float:
        """Over the steps that have a value."""
        weights = self.weights(level)
        values = self.full(values, level) if weights is None else self.full(values, level) * weights
        return total if (total := float(values.sum())) == total else float(np.nansum(values))

    def extremes(self, values: Any, level: str, edges: Ints) -> tuple[Floats, Floats]:
        """The lowest and the highest value between each of these UTC seconds and the next. NaN if there is none."""
        firsts, lasts = self.cells_at(level, edges[:-1]), self.cells_at(level, edges[1:] - 1)
        values = np.asarray(self.full(values, level), float)
        low, high = (find(find.reduceat(values[: lasts[-1] + 1], firsts), values[lasts]) for find in (np.fmin, np.fmax))
        return low, high

    def hours(self, level: str) -> float | Floats:
        if level in ("interval", "minute"):
            return self._unit(level) / 3600
        return np.diff(self.calendar.firsts[level], append=self.calendar.minutes) / 60

    def _firsts(self, fine: str, coarse: str) -> Ints | None:
        """Where each coarse step starts among the fine ones. None if they are the same steps."""
        if fine == coarse or (coarse == "minute" and self.interval == 60):
            return None
        opening = np.arange(self.calendar.minutes) if coarse == "minute" else self.calendar.firsts[coarse]
        if fine in ("interval", "minute"):
            return opening * (60 // self._unit(fine))
        return np.searchsorted(self.calendar.firsts[fine], opening)

    def spread(self, values: Any, coarse: str, fine: str) -> Any:
        firsts = self._firsts(fine, coarse)
        return values if firsts is None else np.repeat(values, np.diff(firsts, append=self.size(fine)))

    def full(self, values: Any, level: str) -> Any:
        return values if type(values) is np.ndarray else np.full(self.size(level), values)

    def gather(self, operation: np.ufunc, values: Any, fine: str, coarse: str | None, dtype: Any = None) -> Any:
        """Reduce fine steps to coarse ones, or with None to the whole vintage."""
        values = self.full(values, fine)
        if coarse is None:
            return operation.reduce(values, dtype=dtype).item()
        firsts = self._firsts(fine, coarse)
        return (
            values.astype(dtype or values.dtype, copy=False)
            if firsts is None
            else operation.reduceat(values, firsts, dtype=dtype)
        )

    def duration(self, mask: Any, level: str) -> float:
        hours = self.hours(level)
        if isinstance(hours, float):
            return self.count(mask, level) * self._unit(level) / 3600
        return float(hours[self.full(mask, level)].sum())

    def ranges(self, mask: Any, level: str) -> tuple[list[TimeRange], int]:
        starts, ends = runs(self.full(mask, level))
        listed = zip(self.edges(level, starts[:MAX_RANGES]), self.edges(level, ends[:MAX_RANGES]), strict=True)
        return [TimeRange(start=self.show(start), end=self.show(end)) for start, end in listed], len(starts)

    def show(self, seconds: int) -> str:
        return moment(seconds, self.calendar.zone).isoformat()

    def place(self, tracks: Sequence[Track], once: bool = False) -> Floats:
        """Readings by interval, NaN where there is none. With `once`, a long reading fills only its first interval."""
        size, start = self.size("interval"), self.calendar.start
        placed = None
        for track in tracks:
            low, high = np.searchsorted(track.starts, (start - track.step + 1, start + size * self.interval))
            values, each = track.values[low:high], 1 if once else track.step // self.interval
            if len(tracks) == 1 and track.step == self.interval and len(values) == size:
                return values
            placed = np.full(size, np.nan) if placed is None else placed
            slots = (track.starts[low:high] - start) // self.interval
            if len(tracks) > 1:
                slots, values = slots[~np.isnan(values)], values[~np.isnan(values)]
            if track.step != self.interval:
                slots, values = (slots[:, None] + np.arange(each)).ravel(), np.repeat(values, each)
                slots, values = slots[inside := (slots >= 0) & (slots < size)], values[inside]
            placed[slots] = values
        return np.full(size, np.nan) if placed is None else placed

    def span(self, bridges: Sequence[Bridges]) -> Floats:
        """Each stretch's rate in the intervals that it covers, and NaN in the others."""
        placed = np.full(self.size("interval"), np.nan)
        for starts, ends, rates in (found for found in bridges if len(found.starts)):
            times = self.edges("interval", np.arange(len(placed)))
            latest = np.searchsorted(starts, times, "right") - 1
            np.copyto(placed, rates[latest], where=(latest >= 0) & (times < ends[latest]))
        return placed


def interval_of(tracks: Sequence[Track]) -> int:
    return math.gcd(60, *(track.step for track in tracks))
