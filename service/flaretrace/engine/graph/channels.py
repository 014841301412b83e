"""Give a device's channels to the terms that read them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from flaretrace.engine.graph.nodes import Missing, Node
from flaretrace.engine.intake.days import Days
from flaretrace.engine.intake.logged import located
from flaretrace.engine.intake.timeline import Timeline
from flaretrace.errors import RequestError
from flaretrace.ingest.plans.headers import has_mark
from flaretrace.readings.track import Channel, Track
from flaretrace.rules.program import Rule, Term
from flaretrace.rules.units import convert_array
from flaretrace.rules.vocabulary import Vocabulary


def has_channel(days: Days, device: str, term: Term, rule: Rule, vocabulary: Vocabulary) -> bool:
    """A channel that could not be read counts as given, so that its fault is reported if it is needed."""
    if (logged := days.logged.get(device)) is None or logged.series is None:
        return logged is not None
    channel = days.channels(device).get(str(rule.value))
    if rule.read == "highest" and not (
        isinstance(channel, Channel) and any(t.highs is not None for t in channel.tracks)
    ):
        return False
    if channel is not None and rule.read in ("value", "once", "across", "highest"):
        units = vocabulary.units
        unit = channel.unit if isinstance(channel, Channel) else vocabulary.channels[str(rule.value)].units[0]
        return units.ratio(units.parse(unit), units.parse(term.unit or "1")) is not None
    return channel is not None


def read_channel(node: Node, rule: Rule, device: str, days: Days, vocabulary: Vocabulary) -> Any:
    """The channel by interval, NaN where it has no reading. Readings outside the term's range count as none."""
    term, logged, timeline = node.term, days.logged.get(device), days.timeline(device)
    if rule.mark:
        words, series = vocabulary.channels[str(rule.value)].marks[rule.mark], logged and logged.series
        return float(any(has_mark(title, words) for title in (series.titles(str(rule.value)) if series else ())))
    if logged is None or not has_channel(days, device, term, rule, vocabulary):
        return np.broadcast_to(np.nan, timeline.size("interval"))
    if logged.series is None:
        return Missing()
    channel = days.channels(device)[str(rule.value)]
    if isinstance(channel, RequestError):
        return Missing(located(channel, device, logged.pointer).faults)
    if rule.read == "logged":
        return _days_with_rows(channel.tracks, timeline)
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


def _days_with_rows(tracks: Sequence[Track], timeline: Timeline) -> Any:
    edges = timeline.edges("day", np.arange(timeline.size("day") + 1))
    has_rows = np.logical_or.reduce(
        [
            np.searchsorted(one.starts, edges[1:]) > np.searchsorted(one.starts, edges[:-1] - one.step, "right")
            for one in tracks
        ]
    )
    return (
        1.0
        if has_rows.all()
        else timeline.spread(np.broadcast_to(has_rows, len(edges) - 1).astype(float), "day", "interval")
    )
