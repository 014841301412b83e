"""A logged device's charts."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from flaretrace.engine.answer import DeviceReport
from flaretrace.engine.graph import Graph, Node
from flaretrace.exports.report.charts import Chart, bars, timeline
from flaretrace.rules.program import DEVICES

_STRETCHES = 720


def readings_chart(device: str, nodes: Sequence[Node], graph: Graph) -> Chart | None:
    """Its first channel of amounts, shaded where a reading is missing or a term that is reported by the hour is 0."""
    time, channels = graph.timeline({DEVICES: device}), graph.program.vocabulary.channels
    own = [node for node in nodes if node.at.get(DEVICES) == device and node.term.time]
    read = [
        (node, channels[str(node.rule.value)])
        for node in own
        if node.rule
        and node.rule.outcome == "channel"
        and node.rule.read == "value"
        and graph.is_given(node.term, node.at)
    ]
    if not read:
        return None
    shown = next((node for node, channel in read if channel.accumulates), read[0][0])
    length = 60 * time.calendar.minutes
    edges = np.unique(np.linspace(0, length, _STRETCHES + 1).astype(int)) + time.calendar.start

    def anywhere(mask: Any) -> list[bool]:
        return list((time.extremes(mask, "interval", edges)[1] > 0).tolist())

    missing = np.any([np.isnan(node.value) for node, _ in read], axis=0)
    lost = np.zeros(time.size("interval"), bool)
    for node in (node for node in own if node.term.report == "hours" and node.term.time):
        lost |= time.spread(time.full(node.value, node.term.time or "") == 0, node.term.time or "", "interval")
    shading = {
        "lost": ("Earning nothing", anywhere(lost & ~missing)),
        "gap": ("A reading is missing", anywhere(missing)),
    }
    lows, highs = time.extremes(shown.value, "interval", edges)
    step = "month" if graph.vintage.days > 93 else "day"
    starts = time.edges(
        step, np.arange(0, time.size(step), math.ceil(time.size(step) / (12 if step == "month" else 8)))
    )
    ticks = {(at - time.calendar.start) / length: time.show(at)[: 7 if step == "month" else 10] for at in starts}
    return timeline(
        f"{shown.term.description}, {graph.vintage.year}",
        (lows.tolist(), highs.tolist()),
        shading,
        ticks,
        shown.term.unit or "",
    )


def monthly_charts(device: DeviceReport) -> Iterator[Chart]:
    """The totals that share the commonest unit."""
    units = [unit for unit in device["units"].values() if unit not in (None, "fraction")]
    if units and device["months"]:
        unit, months = max(units, key=units.count), device["months"]
        names = [
            name for name, own in device["units"].items() if own == unit and all(name in m["values"] for m in months)
        ]
        series = {name.replace("_", " ").capitalize(): [month["values"][name] for month in months] for name in names}
        yield from [bars("Totals by month", [month["month"] for month in months], series, unit or "")] if series else ()
