"""The hourly means of a result's readings. They stay the same when a file is saved in another form, or under another name."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Node
from flaretrace.engine.graph.over_sets import over_time
from flaretrace.engine.intake.timeline import runs
from flaretrace.readings.tracks.track import Channel
from flaretrace.readings.zones import to_local
from flaretrace.rules.program import DEVICES

_CLOCKS = ("utc", "logger")
_AMOUNT = "amount "
_IN_A_ROW = 6
"""Hours. Two real meters agree so closely in one hour now and then, but not in six."""
_ROUNDING = {True: 2e-4, False: 2e-3}
"""What saving with fewer decimals may do to an hour's mean: of an amount, and of any other channel."""


@dataclass(frozen=True)
class Marks:
    """One device's hours in which an amount was above 0, on both clocks, and the mean of each channel in them."""

    device: str
    columns: dict[str, Any]


def marks_of(evaluator: Evaluator, nodes: list[Node]) -> Iterator[Marks]:
    used, specs = {node.at.get(DEVICES) for node in nodes if node.term.time}, evaluator.program.vocabulary.channels
    for device, logged in evaluator.lookup.given.logged.items():
        if device not in used or logged.series is None:
            continue
        timeline, means = evaluator.timeline({DEVICES: device}), {}
        for name, channel in logged.series.channels.items():
            if isinstance(channel, Channel) and not specs[name].flag:
                with np.errstate(all="ignore"):
                    mean = over_time("mean", timeline.place(channel.tracks), timeline, "interval", "hour")
                    means[f"{_AMOUNT * bool(specs[name].accumulates)}{name} {channel.unit}"] = mean.astype(np.float32)
        kept = np.flatnonzero(sum(np.atleast_1d(mean > 0) for name, mean in means.items() if name.startswith(_AMOUNT)))
        if len(kept):
            utc = timeline.edges("hour", kept)
            clocks = dict(zip(_CLOCKS, (utc, to_local(utc, logged.series.sources[0].zone)), strict=True))
            yield Marks(device, clocks | {name: mean[kept] for name, mean in means.items()})


def shared_hours(own: Marks, other: Marks) -> int:
    """How many hours have the same readings in both, by either clock. 0 if chance could explain them."""
    names = sorted((own.columns.keys() & other.columns.keys()) - set(_CLOCKS))
    found = [0]
    for clock in _CLOCKS if any(name.startswith(_AMOUNT) for name in names) else ():
        _, mine, theirs = np.intersect1d(own.columns[clock], other.columns[clock], return_indices=True)
        same = np.ones(len(mine), bool)
        for name in names:
            one, two, is_amount = own.columns[name][mine], other.columns[name][theirs], name.startswith(_AMOUNT)
            close = np.isclose(one, two, _ROUNDING[is_amount] if len(mine) >= _IN_A_ROW else 1e-6, 0, equal_nan=True)
            same &= close if is_amount else close | np.isnan(one + two)
        starts, ends = runs(same)
        found.append(int((ends - starts)[ends - starts >= min(_IN_A_ROW, len(mine))].sum()))
    return max(found)


def to_bytes(marks: Sequence[Marks]) -> bytes:
    arrays: dict[str, Any] = {"devices": np.array([found.device for found in marks], str)}
    arrays |= {
        f"{number} {name}": values for number, found in enumerate(marks) for name, values in found.columns.items()
    }
    np.savez_compressed(output := io.BytesIO(), **arrays)
    return output.getvalue() if marks else b""


def from_bytes(data: bytes) -> list[Marks]:
    if not data:
        return []
    with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
        marks = [Marks(str(device), {}) for device in arrays["devices"]]
        for number, _, name in (key.partition(" ") for key in arrays if key != "devices"):
            marks[int(number)].columns[name] = arrays[f"{number} {name}"]
    return marks
