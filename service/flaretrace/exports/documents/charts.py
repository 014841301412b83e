"""Charts as shapes with coordinates. `drawing` draws them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from flaretrace.engine.intake import figure

WIDTH, LEFT, _RIGHT, _TOP, _BELOW = 880, 76, 12, 26, 26
_PLOT = WIDTH - LEFT - _RIGHT
_ROW = 38
_PHONE = 0.33
"""How much of a chart's width a phone has."""
_LETTER = 7


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float
    kind: str
    title: str = ""


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    anchor: str = "middle"
    is_minor: bool = False
    """A phone has no room for it."""


@dataclass
class Chart:
    description: str
    height: int
    boxes: list[Box] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    grid: str = ""
    line: str = ""
    limits: str = ""
    legend: dict[str, str] = field(default_factory=dict)
    """From the kind of a box to its meaning."""
    has_axis: bool = False
    """Of values, on its left."""


class Bar(NamedTuple):
    name: str
    start: float
    end: float
    kind: str
    amount: str
    """As it is printed."""


def _axis(chart: Chart, values: Sequence[float], unit: str) -> Callable[[float], float]:
    """Draw a value axis that includes 0, and return where a value lies on it."""
    low, high = min(0.0, *values), max(0.0, *values)
    rough = (high - low or 1.0) / 4
    magnitude = 10.0 ** math.floor(math.log10(rough))
    step = next(times * magnitude for times in (1, 2, 5, 10) if times * magnitude >= rough)
    first, last = math.floor(low / step), max(math.ceil(high / step), math.floor(low / step) + 1)

    def place(value: float) -> float:
        return _TOP + (chart.height - _TOP - _BELOW) * (last - value / step) / (last - first)

    for tick in range(first, last + 1):
        chart.grid += f"M{LEFT} {place(tick * step):.1f}H{WIDTH - _RIGHT}"
        chart.labels.append(Label(LEFT - 8, place(tick * step) + 4, figure(tick * step), "end"))
    chart.labels.append(Label(LEFT - 8, 12, unit, "end"))
    chart.has_axis = True
    return place


def _thinned(labels: Sequence[Label]) -> list[Label]:
    """Of labels in a row, those are minor that would run into the one before, or off the edge, on a phone."""
    thinned, free_from = [], -math.inf
    for label in labels:
        length = _LETTER * (len(label.text) + 1) / _PHONE
        start = label.x if label.anchor == "start" else label.x - length / 2
        fits = free_from <= start and start + length <= WIDTH + 30
        thinned.append(replace(label, is_minor=not fits))
        if fits:
            free_from = start + length
    return thinned


def bars(description: str, groups: Sequence[str], series: Mapping[str, Sequence[float]], unit: str) -> Chart:
    legend = {f"series{index}": name for index, name in enumerate(series)}
    chart = Chart(description, 220, legend=legend if len(series) > 1 else {})
    place = _axis(chart, [value for values in series.values() for value in values], unit)
    room = _PLOT / len(groups)
    width, names = min(room * 0.8 / len(series), 56), []
    for at, group in enumerate(groups):
        middle = LEFT + room * (at + 0.5)
        for index, (name, values) in enumerate(series.items()):
            x, title = middle + width * (index - len(series) / 2), f"{group}, {name}: {figure(values[at], unit)}"
            top, bottom = sorted((place(0), place(values[at])))
            chart.boxes.append(Box(x, top, width * 0.94, max(bottom - top, 1), f"series{index}", title))
        names.append(Label(middle, chart.height - 8, group))
    chart.labels += _thinned(names[:: math.ceil(len(groups) / 12)])
    return chart


def bar_rows(description: str, listed: Sequence[Bar], limit: tuple[str, float] | None = None) -> Chart:
    """Each bar lies under its name and its amount. A `limit`, with its name, is a line across them all."""
    chart = Chart(description, _ROW * len(listed) + (22 if limit else 0))
    ends = [0.0, *(bar.start for bar in listed), *(bar.end for bar in listed), 1.1 * limit[1] if limit else 0.0]
    low, length = min(ends), max(ends) - min(ends) or 1.0

    def place(value: float) -> float:
        return 1 + (WIDTH - 2) * (value - low) / length

    for row, bar in enumerate(listed):
        top, (left, right) = _ROW * row, sorted((place(bar.start), place(bar.end)))
        chart.boxes.append(Box(0, top + 19, WIDTH, 12, "track"))
        chart.boxes.append(Box(left, top + 19, max(right - left, 2), 12, bar.kind, f"{bar.name}: {bar.amount}"))
        chart.labels += [Label(0, top + 14, bar.name, "start"), Label(WIDTH, top + 14, bar.amount, "end")]
        if limit:
            chart.limits += f"M{place(limit[1]):.1f} {top + 17}v16"
    if limit:
        at = place(limit[1])
        chart.labels.append(Label(at, chart.height - 8, limit[0], "end" if at > WIDTH / 2 else "start"))
    return chart


def waterfall(first: tuple[str, float], steps: Sequence[tuple[str, float]], last: str, unit: str) -> Chart:
    name, level = first
    listed = [Bar(name, 0.0, level, "series0", f"{level:,.0f}")]
    for name, change in steps:
        amount = f"{change:+,.0f}" if abs(change) >= 10 else f"{change:+.2f}"
        listed.append(Bar(name, level, level + change, "gain" if change > 0 else "loss", amount))
        level += change
    listed.append(Bar(last, 0.0, level, "series0", f"{level:,.0f}"))
    return bar_rows(f"From {first[0]} to {last}, step by step, in {unit}", listed)


def timeline(
    description: str,
    extremes: tuple[Sequence[float], Sequence[float]],
    shading: Mapping[str, tuple[str, Sequence[bool]]],
    ticks: Mapping[float, str],
    unit: str,
    limits: Mapping[float, str],
) -> Chart:
    """A line through the lowest and the highest value of equal stretches of time, so that it hides no excursion."""
    lows, highs = extremes
    chart = Chart(description, 210, legend={kind: meaning for kind, (meaning, marks) in shading.items() if any(marks)})
    place = _axis(chart, [value for value in (*lows, *highs, *limits) if not math.isnan(value)] or [0.0], unit)
    room = _PLOT / len(lows)
    for kind, (_, marks) in shading.items():
        at = 0
        for is_marked, run in groupby(marks):
            length = len(list(run))
            if is_marked:
                chart.boxes.append(Box(LEFT + at * room, _TOP, length * room, chart.height - _BELOW - _TOP, kind))
            at += length
    chart.line = _line_through([place(low) for low in lows], [place(high) for high in highs], room)
    for limit, name in limits.items():
        chart.limits += f"M{LEFT} {place(limit):.1f}H{WIDTH - _RIGHT}"
        chart.labels.append(Label(WIDTH - _RIGHT - 4, place(limit) - 4, f"{name}: {figure(limit)}", "end"))
    times = [Label(LEFT + at * _PLOT, chart.height - 8, text, "start") for at, text in ticks.items() if at < 0.94]
    chart.labels += _thinned(times)
    return chart


def _line_through(lows: Sequence[float], highs: Sequence[float], room: float) -> str:
    path, is_drawing = "", False
    for at, (low, high) in enumerate(zip(lows, highs, strict=True)):
        if math.isnan(low):
            is_drawing = False
            continue
        path += f"V{low:.1f}" if is_drawing else f"M{LEFT + room * at:.1f} {low:.1f}"
        if high != low:
            path += f"V{high:.1f}"
        path += f"H{LEFT + room * (at + 1):.1f}"
        is_drawing = True
    return path


def spans(
    description: str, first: date, last: date, listed: Sequence[tuple[date, date, str, str]], legend: dict[str, str]
) -> Chart:
    """Runs of days on a line, each with its kind and its text. The legend keeps the kinds that occur."""
    kinds, days = {kind for _, _, kind, _ in listed}, (last - first).days + 1
    chart = Chart(description, 74, legend={kind: meaning for kind, meaning in legend.items() if kind in kinds})

    def place(day: date) -> float:
        return WIDTH * (day - first).days / days

    chart.boxes.append(Box(0, 20, WIDTH, 26, "track"))
    texts = []
    for start, end, kind, text in listed:
        left, right = place(start), place(end + timedelta(days=1))
        chart.boxes.append(Box(left, 20, max(right - left - 2, 1), 26, kind, f"{start} to {end}: {text}"))
        if right - left > _LETTER * (len(text) + 1):
            texts.append(Label((left + right) / 2, 13, text))
    ticks = [Label(place(day), 68, text, "start") for day, text in _round_days(first, days) if place(day) < WIDTH - 80]
    chart.grid = "".join(f"M{tick.x:.1f} 46v8" for tick in ticks)
    chart.labels = _thinned(texts) + _thinned(ticks)
    return chart


def _round_days(first: date, count: int) -> list[tuple[date, str]]:
    """At most nine of so many days, each with its name."""
    days = [first + timedelta(days=n) for n in range(count)]
    if count < 45:
        named = [(day, str(day)) for day in days]
    elif count < 1100:
        named = [(day, f"{day:%Y-%m}") for day in days if day.day == 1]
    else:
        named = [(day, str(day.year)) for day in days if (day.month, day.day) == (1, 1)]
    return named[:: math.ceil(len(named) / 9) or 1]
