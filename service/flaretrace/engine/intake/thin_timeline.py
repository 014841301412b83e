"""A timeline for readings that are few or far apart. Steps between which nothing changes share one cell.

Memory and time then follow the readings, and not the length of the period. All devices share the cells of minutes,
and those with one interval share the cells of intervals, so that their series line up.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from flaretrace.engine.intake.timeline import Calendar, Timeline
from flaretrace.readings.arrays import Floats, Ints
from flaretrace.readings.track import Channel, Track


class ThinTimeline(Timeline):
    def __init__(self, calendar: Calendar, interval: int, minutes: Ints, intervals: Ints) -> None:
        """Each array has the step with which each cell opens, and then the number of steps."""
        super().__init__(calendar, interval)
        self._cuts = {"minute": minutes, "interval": intervals}
        self._weights = {level: np.diff(cuts) for level, cuts in self._cuts.items()}

    def size(self, level: str) -> int:
        return len(self._weights[level]) if level in self._cuts else super().size(level)

    def edges(self, level: str, indices: Ints) -> Ints:
        return super().edges(level, self._cuts[level][indices] if level in self._cuts else indices)

    def weights(self, level: str) -> Ints | None:
        return self._weights.get(level)

    def cells_at(self, level: str, seconds: Ints) -> Ints:
        steps = super().cells_at(level, seconds)
        return np.searchsorted(self._cuts[level], steps, "right") - 1 if level in self._cuts else steps

    def _firsts(self, fine: str, coarse: str) -> Ints | None:
        if fine not in self._cuts or fine == coarse or (coarse == "minute" and self.interval == 60):
            return super()._firsts(fine, coarse)
        opening = self._cuts["minute"][:-1] if coarse == "minute" else self.calendar.firsts[coarse]
        return np.searchsorted(self._cuts[fine], opening * (60 // self._unit(fine)))

    def gather(self, operation: np.ufunc, values: Any, fine: str, coarse: str | None, dtype: Any = None) -> Any:
        if operation is np.add and fine in self._cuts:
            own = self._weights[fine]
            values = values * (own // self.spread(self._weights[coarse], coarse, fine) if coarse in self._cuts else own)
        return super().gather(operation, values, fine, coarse, dtype)

    def place(self, tracks: Sequence[Track], once: bool = False) -> Floats:
        cells = self._cuts["interval"][:-1]
        placed = np.full(len(cells), np.nan)
        for track in tracks:
            within = _within(track.starts, track.step, self.calendar)
            slots, values = (track.starts[within] - self.calendar.start) // self.interval, track.values[within]
            if len(tracks) > 1:
                slots, values = slots[~np.isnan(values)], values[~np.isnan(values)]
            if len(slots):
                latest, each = np.searchsorted(slots, cells, "right") - 1, 1 if once else track.step // self.interval
                np.copyto(placed, values[latest], where=(latest >= 0) & (cells < slots[latest] + each))
        return placed


def timelines(calendar: Calendar, channels: Mapping[int, Sequence[Channel]]) -> dict[int, Timeline]:
    """For each interval, with the channels of the devices that have it."""
    plain = {interval: Timeline(calendar, interval) for interval in {60, *channels}}
    if any(_fills(calendar, own, 60) for interval, own in channels.items() if interval == 60):
        minutes, changes = None, {}
    else:
        changes = {i: _changes(plain[i], own) for i, own in channels.items() if not _fills(calendar, own, i)}
        minutes = _minutes(calendar, changes) if len(changes) == len(channels) else None
    found: dict[int, Timeline] = {}
    for interval, timeline in plain.items():
        own = channels.get(interval, ())
        if minutes is None and (interval == 60 or _fills(calendar, own, interval)):
            found[interval] = timeline
            continue
        cuts = np.arange(calendar.minutes + 1) if minutes is None else minutes
        steps = changes[interval] if interval in changes else _changes(timeline, own)
        fine = cuts if interval == 60 else np.union1d(cuts * (60 // interval), steps)
        found[interval] = ThinTimeline(calendar, interval, cuts, fine)
    return found


def _within(starts: Ints, step: int, calendar: Calendar) -> slice:
    return slice(*np.searchsorted(starts, (calendar.start - step + 1, calendar.start + 60 * calendar.minutes)))


def _fills(calendar: Calendar, channels: Sequence[Channel], interval: int) -> bool:
    """Whether there are so many readings that a cell for each step costs no more."""
    spans = (_within(track.starts, track.step, calendar) for channel in channels for track in channel.tracks)
    return any(4 * (span.stop - span.start) * interval >= 60 * calendar.minutes for span in spans)


def _changes(timeline: Timeline, channels: Sequence[Channel]) -> Ints:
    """The intervals with which a value may differ from the one before."""
    calendar, interval = timeline.calendar, timeline.interval

    def steps() -> Iterator[Ints]:
        for channel in channels:
            for starts, step in (*((track.starts, track.step) for track in channel.tracks), *channel.faults):
                slots = (starts[_within(starts, step, calendar)] - calendar.start) // interval
                yield from (slots + after for after in {0, 1, step // interval})
            for bridges in channel.bridges:
                yield from (-((calendar.start - ends) // interval) for ends in (bridges.starts, bridges.ends))

    found = np.unique(np.concatenate([np.zeros(1, np.int64), *steps()])).astype(np.int64)
    return found[(found >= 0) & (found <= timeline.size("interval"))]


def _minutes(calendar: Calendar, changes: Mapping[int, Ints]) -> Ints | None:
    """A minute within which something changes is a cell of its own. None if that leaves too many to gain from."""
    opens = np.zeros(calendar.minutes + 1, bool)
    opens[calendar.firsts["hour"]] = opens[-1] = True
    for interval, steps in changes.items():
        opens[steps * interval // 60] = opens[-(-steps * interval // 60)] = True
    return np.flatnonzero(opens) if 2 * np.count_nonzero(opens) < calendar.minutes else None
