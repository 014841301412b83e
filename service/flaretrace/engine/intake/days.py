"""The devices' readings for the days of one vintage, and for the days beside it at which a rule looks."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from flaretrace import work
from flaretrace.engine.intake.logged import Logged
from flaretrace.engine.intake.thin_timeline import timelines
from flaretrace.engine.intake.timeline import Calendar, Timeline, interval_of
from flaretrace.errors import Fault, RequestError
from flaretrace.readings.arrays import Flags, Ints
from flaretrace.readings.counters import Bridges
from flaretrace.readings.likeness import signature
from flaretrace.readings.record import ALWAYS, Span
from flaretrace.readings.track import Channel, Track, resample
from flaretrace.readings.window import Channels

MAX_INTERVALS = 22_000_000
"""In one vintage, over all devices: 41 devices by the minute. It bounds the memory that a request takes."""
_BYTES_PER_INTERVAL = 110


@dataclass(eq=False)
class Days:
    """Nothing is read until it is asked for."""

    logged: Mapping[str, Logged]
    calendar: Calendar
    every_step: bool = False
    """A cell for each step, however few the readings are."""
    intervals: Mapping[str, int] | None = None
    """Those of the vintage, for days beside it."""
    _channels: dict[str, Channels] = field(default_factory=dict)
    _signatures: dict[str, Ints] = field(default_factory=dict)
    _beside: dict[Calendar, "Days"] = field(default_factory=dict)

    @property
    def span(self) -> Span:
        return self.calendar.start, self.calendar.start + 60 * self.calendar.minutes

    def beside(self, calendar: Calendar) -> "Days":
        if calendar is self.calendar:
            return self
        if calendar not in self._beside:
            self._beside[calendar] = Days(self.logged, calendar, True, self._intervals)
        return self._beside[calendar]

    def channels(self, device: str) -> Channels:
        if device not in self._channels:
            logged = self.logged.get(device)
            found = logged.series.window(self.span) if logged and logged.series else {}
            self._channels[device] = {name: self._fitted(device, name, one) for name, one in found.items()}
        return self._channels[device]

    def _fitted(self, device: str, name: str, channel: Channel | RequestError) -> Channel | RequestError:
        logged = self.logged[device]
        if isinstance(channel, RequestError) or logged.series is None:
            return channel
        if self.intervals:
            spec = logged.series.vocabulary.channels[name]
            tracks = [
                _coarser(track, self.intervals[device], spec.flag or spec.lowest_counts) for track in channel.tracks
            ]
            channel = replace(channel, tracks=tracks)
        return channel if logged.in_service == ALWAYS else _within(channel, logged.in_service)

    def _read(self, device: str) -> list[Channel]:
        return [channel for channel in self.channels(device).values() if isinstance(channel, Channel)]

    @cached_property
    def _intervals(self) -> Mapping[str, int]:
        return self.intervals or {
            device: interval_of([track for channel in self._read(device) for track in channel.tracks])
            for device in self.logged
        }

    def timeline(self, device: str) -> Timeline:
        return self._timelines[self._intervals.get(device, 60)]

    @cached_property
    def _timelines(self) -> dict[int, Timeline]:
        if self.every_step or not self.logged:
            found = {interval: Timeline(self.calendar, interval) for interval in {60, *self._intervals.values()}}
        else:
            channels: dict[int, list[Channel]] = {}
            for device, interval in self._intervals.items():
                channels.setdefault(interval, []).extend(self._read(device))
            found = timelines(self.calendar, channels)
        if self.logged and self.intervals is None:
            _make_room(sum(found[interval].size("interval") for interval in self._intervals.values()))
        return found

    def monitored(self, device: str) -> Flags | bool:
        """For each interval: whether the device should have a reading."""
        if (logged := self.logged.get(device)) is None or logged.series is None:
            return True
        (first, last), timeline = logged.monitored, self.timeline(device)
        if first <= self.span[0] and self.span[1] <= last:
            return True
        starts = timeline.edges("interval", np.arange(timeline.size("interval")))
        return (starts >= first) & (starts < last)

    def amounts(self, device: str) -> list[Track]:
        """Of the first channel that adds up."""
        series = self.logged[device].series
        found = (
            channel.tracks
            for name, channel in self.channels(device).items()
            if isinstance(channel, Channel) and series and series.vocabulary.channels[name].accumulates
        )
        return next(found, [])

    def signature(self, device: str) -> Ints:
        if device not in self._signatures:
            self._signatures[device] = signature(self.amounts(device), *self.span)
        return self._signatures[device]


@dataclass
class HeldDays:
    """Holds the readings of one vintage at a time, so that memory does not grow with the years."""

    logged: Mapping[str, Logged]
    every_step: bool = False
    _current: Days | None = None

    def days(self, calendar: Calendar) -> Days:
        if self._current is None or self._current.calendar is not calendar:
            self._current = Days(self.logged, calendar, self.every_step)
        return self._current


def _make_room(cells: int) -> None:
    if cells > MAX_INTERVALS:
        message = f"A vintage would have {cells:,} intervals, and can have {MAX_INTERVALS:,}. Split the period."
        raise RequestError(Fault("/period", "too_much_work", message))
    work.use(cells * _BYTES_PER_INTERVAL)


def _coarser(track: Track, interval: int, lowest: bool) -> Track:
    if track.step % interval == 0:
        return track
    step = interval * math.ceil(track.step / interval)
    return resample(track.starts, track.starts + track.step, track.values, step, 0, lowest)


def _within(channel: Channel, span: Span) -> Channel:
    def inside(starts: Ints) -> Flags:
        return (starts >= span[0]) & (starts < span[1])

    tracks = [replace(track, values=np.where(inside(track.starts), track.values, np.nan)) for track in channel.tracks]
    bridges = [Bridges._make(part[inside(found.starts)] for part in found) for found in channel.bridges]
    return replace(channel, tracks=tracks, bridges=bridges)
