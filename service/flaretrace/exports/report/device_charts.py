"""A logged device's charts."""

from collections.abc import Iterator, Sequence
from datetime import datetime

import numpy as np

from flaretrace.audit.envelopes import Envelope
from flaretrace.audit.events import Event
from flaretrace.engine.answer import DeviceReport
from flaretrace.exports.documents.charts import Chart, bars, timeline
from flaretrace.exports.figures import unit_text
from flaretrace.readings.arrays import DAY, Ints
from flaretrace.readings.zones import to_local
from flaretrace.time_zones import Zone

BUCKETS = 720
_TICKS = (60, 300, 600, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600, DAY, 2 * DAY, 7 * DAY, 14 * DAY)


def seconds_of(time: str) -> int:
    return int(datetime.fromisoformat(time).timestamp())


def edges_of(start: int, end: int, buckets: int = BUCKETS) -> Ints:
    """Of buckets of whole minutes."""
    return np.append(np.arange(start, end, 60 * -((start - end) // (60 * buckets))), end)


def channel_chart(envelope: Envelope, edges: Ints, zone: Zone, events: Sequence[Event], title: str = "") -> Chart:
    """Shaded wherever one of the events lies."""
    shading = {
        "lost": ("Credit was lost", np.zeros(len(edges) - 1, bool)),
        "gap": ("A reading is missing", np.zeros(len(edges) - 1, bool)),
    }
    for event in events:
        first, last = (
            np.searchsorted(edges[1:], seconds_of(event["start"]), "right"),
            np.searchsorted(edges[:-1], seconds_of(event["end"])),
        )
        shading["gap" if event["estimated"] else "lost"][1][first:last] = True
    scale, unit = (100, "%") if envelope["unit"] == "fraction" else (1, unit_text(envelope["unit"]))
    lows, highs = ((scale * np.array(values, float)).tolist() for values in (envelope["lowest"], envelope["highest"]))
    limits = {scale * limit["value"]: limit["description"] for limit in envelope["limits"]}
    marks = {kind: (meaning, mask.tolist()) for kind, (meaning, mask) in shading.items()}
    return timeline(
        title or envelope["description"],
        (lows, highs),
        marks,
        _ticks(int(edges[0]), int(edges[-1]), zone),
        unit,
        limits,
    )


def _ticks(start: int, end: int, zone: Zone) -> dict[float, str]:
    """At round times of the site's clock."""
    step = next((step for step in _TICKS if (end - start) / step <= 8), None)
    utc = np.arange(start, end, 60 if end - start < 3 * DAY else 900)
    local = to_local(utc, zone)
    stamps = local.astype("datetime64[s]")
    found = np.flatnonzero(local % step == 0 if step else stamps == stamps.astype("datetime64[M]"))
    texts = {}
    for index in found[:: -(-len(found) // 12) or 1]:
        time = stamps[index].item()
        form = "%b %Y" if step is None else "%H:%M" if local[index] % DAY else "%d %b"
        texts[float(utc[index] - start) / (end - start)] = f"{time:{form}}"
    return texts


def monthly_charts(device: DeviceReport) -> Iterator[Chart]:
    """The totals that share the commonest unit."""
    units = [unit for unit in device["units"].values() if unit not in (None, "fraction")]
    if units and device["months"][1:]:
        unit, months = max(units, key=units.count), device["months"]
        names = [
            name for name, own in device["units"].items() if own == unit and all(name in m["values"] for m in months)
        ]
        series = {name.replace("_", " ").capitalize(): [month["values"][name] for month in months] for name in names}
        if series:
            yield bars("Totals by month", [month["month"] for month in months], series, unit or "")
