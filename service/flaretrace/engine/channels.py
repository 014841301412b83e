"""Load each device's readings, and give its channels to the terms that read them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from flaretrace.engine.nodes import Gap, Node
from flaretrace.engine.request import Device, Readings
from flaretrace.engine.timeline import Timeline, interval_of
from flaretrace.errors import RequestError, quote
from flaretrace.readings.library import Library
from flaretrace.readings.opening import Reader
from flaretrace.readings.plans.headers import has_mark
from flaretrace.readings.series import Series
from flaretrace.readings.tracks.track import Channel, Track
from flaretrace.rules.program import Rule, Term
from flaretrace.rules.units import convert_array
from flaretrace.rules.vocabulary import Vocabulary


@dataclass(frozen=True, eq=False)
class Logged:
    """One device's readings."""

    pointer: str
    series: Series | None
    """None if they were refused."""

    def readable(self, channel: str) -> bool:
        return self.series is not None and isinstance(self.series.channels.get(channel), Channel)

    @cached_property
    def interval(self) -> int:
        channels = self.series.channels.values() if self.series else ()
        return interval_of([track for channel in channels if isinstance(channel, Channel) for track in channel.tracks])


def load(readings: Readings, device: Device, at: str, library: Library, reader: Reader) -> Logged:
    try:
        return Logged(at, library.series(readings.series, readings.datasets, readings, reader))
    except RequestError as error:
        raise located(error, device.id, at) from None


def located(error: RequestError, device: str, at: str) -> RequestError:
    moved = (replace(f, pointer=at + f.pointer, message=f"Device {quote(device)}: {f.message}") for f in error.faults)
    return RequestError(*moved)


def has_channel(logged: Logged | None, term: Term, rule: Rule, vocabulary: Vocabulary) -> bool:
    """A channel that could not be read counts as given, so that its fault is reported if it is needed."""
    if logged is None or logged.series is None:
        return logged is not None
    channel = logged.series.channels.get(str(rule.value))
    if rule.read == "highest" and not (
        isinstance(channel, Channel) and any(t.highs is not None for t in channel.tracks)
    ):
        return False
    if channel is not None and rule.read in ("value", "once", "across", "highest"):
        units = vocabulary.units
        unit = channel.unit if isinstance(channel, Channel) else vocabulary.channels[str(rule.value)].units[0]
        return units.ratio(units.parse(unit), units.parse(term.unit or "1")) is not None
    return channel is not None


def read_channel(
    node: Node, rule: Rule, device: str, logged: Logged | None, timeline: Timeline, vocabulary: Vocabulary
) -> Any:
    """The channel by interval, NaN where it has no reading. Readings outside the term's range count as none."""
    term = node.term
    if rule.mark:
        words, series = vocabulary.channels[str(rule.value)].marks[rule.mark], logged and logged.series
        return float(any(has_mark(title, words) for title in (series.titles(str(rule.value)) if series else ())))
    if logged is None or not has_channel(logged, term, rule, vocabulary):
        return np.broadcast_to(np.nan, timeline.size("interval"))
    if logged.series is None:
        return Gap()
    channel = logged.series.channels[str(rule.value)]
    if isinstance(channel, RequestError):
        return Gap(located(channel, device, logged.pointer).faults)
    if rule.read == "step":
        scale, _ = vocabulary.units.conversion("s", term.unit or "s")
        steps = [Track(t.starts, np.broadcast_to(float(t.step * scale), len(t.starts)), t.step) for t in channel.tracks]
        return float(channel.tracks[0].step * scale) if len(steps) == 1 else timeline.place(steps)
    across, once = rule.read == "across", rule.read == "once"
    tracks = [
        replace(t, values=t.highs) if rule.read == "highest" and t.highs is not None else t for t in channel.tracks
    ]
    values = timeline.span(channel.bridges) if across else timeline.place(tracks, once)
    if rule.read != "number":
        values = convert_array(values, *vocabulary.units.conversion(channel.unit, term.unit or "1"))
    if (outside := term.range.excludes(values)).any():
        node.rejected, values = (outside, values[outside]), np.where(outside, np.nan, values)
    return values
