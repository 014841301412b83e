"""What a result's readings are known by in another, whatever file, name or clock they come under there."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Node
from flaretrace.engine.graph.over_sets import over_time
from flaretrace.readings.arrays import Floats, Ints
from flaretrace.readings.likeness import HOUR, shared_means, shared_runs
from flaretrace.readings.track import Channel
from flaretrace.readings.zones import to_local
from flaretrace.rules.program import DEVICES


@dataclass(frozen=True, eq=False)
class Fingerprint:
    """Of one device in one vintage."""

    device: str
    start: int
    offsets: list[int]
    """From UTC to the logger's clock, in seconds."""
    channels: list[str]
    """Each with its unit."""
    amounts: int
    """So many of them, the first, are amounts."""
    means: Floats
    """For each channel and hour."""
    signature: Ints


def fingerprints_of(evaluator: Evaluator, nodes: list[Node]) -> Iterator[Fingerprint]:
    used, specs = {node.at.get(DEVICES) for node in nodes if node.term.time}, evaluator.program.vocabulary.channels
    for device, logged in evaluator.lookup.given.logged.items():
        if device not in used or logged.series is None:
            continue
        days, timeline = evaluator.lookup.days, evaluator.timeline({DEVICES: device})
        read = {name: one for name, one in days.channels(device).items() if isinstance(one, Channel)}
        names = sorted((name for name in read if not specs[name].flag), key=lambda name: not specs[name].accumulates)
        if not (amounts := sum(bool(specs[name].accumulates) for name in names)):
            continue
        with np.errstate(all="ignore"):
            means = [over_time("mean", timeline.place(read[n].tracks), timeline, "interval", "hour") for n in names]
        days_start = timeline.edges("day", np.arange(timeline.size("day")))
        zone = next((table.zone for table in logged.series.current), "UTC")
        yield Fingerprint(
            device,
            timeline.calendar.start,
            np.unique(to_local(days_start, zone) - days_start).tolist(),
            [f"{name} {read[name].unit}" for name in names],
            amounts,
            np.array(means, np.float32),
            days.signature(device),
        )


def shared_hours(own: Fingerprint, other: Fingerprint) -> int:
    """How many hours have the same readings in both. 0 if chance could explain them."""
    shifts = {mine - theirs for mine in own.offsets for theirs in other.offsets} - {0}
    by_means = max(_by_means(own, other, 0), sum(_by_means(own, other, shift) for shift in shifts))
    by_runs = shared_runs(own.signature, other.signature)
    return by_means if 2 * by_means >= by_runs else by_runs


def _by_means(own: Fingerprint, other: Fingerprint, shift: int) -> int:
    ahead, rest = divmod(own.start + shift - other.start, HOUR)
    first, last = max(0, -ahead), min(own.means.shape[1], other.means.shape[1] - ahead)
    pairs = {
        number: (own.means[number, first:last], other.means[other.channels.index(name), first + ahead : last + ahead])
        for number, name in enumerate(own.channels)
        if name in other.channels
    }
    amounts = [pair for number, pair in pairs.items() if number < own.amounts]
    if rest or first >= last or not amounts:
        return 0
    return shared_means(amounts, [pair for number, pair in pairs.items() if number >= own.amounts])
