"""Charts as shapes with coordinates. The `chart` macro draws them as SVG, and the style sheet colours them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby
from textwrap import wrap

from flaretrace.engine.intake import figure

WIDTH, _LEFT, _RIGHT, _TOP = 880, 76, 12, 26


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float
    kind: str
    title: str = ""
    opacity: float = 1.0


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    anchor: str = "middle"


@dataclass
class Chart:
    description: str
    height: int
    width: int = WIDTH
    boxes: list[Box] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    grid: str = ""
    line: str = ""
    limits: str = ""
    legend: dict[str, str] = field(default_factory=dict)
    """From the kind of a box to its meaning."""


def _axis(chart: Chart, values: Sequence[float], unit: str, below: int = 26) -> Callable[[float], float]:
    """Draw a value axis that includes 0, and return where a value lies on it."""
    low, high = min(0.0, *values), max(0.0, *values)
    rough = (high - low or 1.0) / 4
    step = next(s for m in (1, 2, 5, 10) if (s := m * 10.0 ** math.floor(math.log10(rough))) >= rough)
    first, last = math.floor(low / step), max(math.ceil(high / step), math.floor(low / step) + 1)

    def place(value: float) -> float:
        return _TOP + (chart.height - _TOP - below) * (last - value / step) / (last - first)

    for tick in range(first, last + 1):
        chart.grid += f"M{_LEFT} {place(tick * step):.1f}H{WIDTH - _RIGHT}"
        chart.labels.append(Label(_LEFT - 8, place(tick * step) + 4, figure(tick * step), "end"))
    chart.labels.append(Label(_LEFT - 8, 12, unit, "end"))
    return place


def _bar(x: float, width: float, ends: tuple[float, float], kind: str, title: str) -> Box:
    return Box(x, min(ends), width, max(abs(ends[0] - ends[1]), 1), kind, title)


def bars(description: str, groups: Sequence[str], series: Mapping[str, Sequence[float]], unit: str) -> Chart:
    chart = Chart(
        description, 220, legend={f"series{index}": name for index, name in enumerate(series) if len(series) > 1}
    )
    place = _axis(chart, [value for values in series.values() for value in values], unit)
    room = (WIDTH - _LEFT - _RIGHT) / len(groups)
    width = min(room * 0.8 / len(series), 56)
    for at, group in enumerate(groups):
        middle = _LEFT + room * (at + 0.5)
        for index, (name, values) in enumerate(series.items()):
            x, title = middle + width * (index - len(series) / 2), f"{group}, {name}: {figure(values[at], unit)}"
            chart.boxes.append(_bar(x, width * 0.94, (place(0), place(values[at])), f"series{index}", title))
        if at % math.ceil(len(groups) / 12) == 0:
            chart.labels.append(Label(middle, chart.height - 8, group))
    return chart


def waterfall(first: tuple[str, float], steps: Sequence[tuple[str, float]], last: str, unit: str) -> Chart:
    columns, level = [(first[0], 0.0, first[1], "series0")], first[1]
    for name, change in steps:
        columns.append((name, level, level := level + change, "gain" if change > 0 else "loss"))
    columns.append((last, 0.0, level, "series0"))
    chart = Chart(f"From {first[0]} to {last}, step by step", 340)
    place = _axis(chart, [end for _, _, end, _ in columns], unit, below=58)
    room = (WIDTH - _LEFT - _RIGHT) / len(columns)
    for at, (name, start, end, kind) in enumerate(columns):
        middle, width, top = _LEFT + room * (at + 0.5), min(room * 0.64, 110), min(place(start), place(end))
        amount = f"{end:,.0f}" if kind == "series0" else f"{end - start:+,.{0 if abs(end - start) >= 10 else 2}f}"
        chart.boxes.append(
            _bar(middle - width / 2, width, (place(start), place(end)), kind, f"{name}: {amount} {unit}")
        )
        chart.labels.append(Label(middle, top - 6, amount))
        chart.grid += f"M{middle + width / 2:.1f} {place(end):.1f}h{room - width:.1f}" * (at < len(columns) - 1)
        lines = wrap(name, max(10, int(room / 7)))[:3]
        chart.labels += [Label(middle, chart.height - 40 + 15 * row, text) for row, text in enumerate(lines)]
    return chart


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
    place = _axis(chart, [value for value in (*lows, *highs, *limits) if value == value] or [0.0], unit)
    room, bottom = (WIDTH - _LEFT - _RIGHT) / len(lows), chart.height - 26
    for kind, (_, marks) in shading.items():
        at = 0
        for marked, run in groupby(marks):
            length = len(list(run))
            chart.boxes += [Box(_LEFT + at * room, _TOP, length * room, bottom - _TOP, kind)] * marked
            at += length
    for at, (low, high) in enumerate(zip(lows, highs, strict=True)):
        if low == low:
            start = (
                f"V{place(low):.1f}"
                if at and lows[at - 1] == lows[at - 1]
                else f"M{_LEFT + room * at:.1f} {place(low):.1f}"
            )
            chart.line += start + f"V{place(high):.1f}" * (high != low) + f"H{_LEFT + room * (at + 1):.1f}"
    for limit, name in limits.items():
        chart.limits += f"M{_LEFT} {place(limit):.1f}H{WIDTH - _RIGHT}"
        chart.labels.append(Label(WIDTH - _RIGHT - 4, place(limit) - 4, f"{name}: {figure(limit)}", "end"))
    chart.labels += [
        Label(_LEFT + share * (WIDTH - _LEFT - _RIGHT), chart.height - 8, text, "start")
        for share, text in ticks.items()
        if share < 0.94
    ]
    return chart


def spans(
    description: str, first: date, last: date, listed: Sequence[tuple[date, date, str, str]], legend: dict[str, str]
) -> Chart:
    """Runs of days on a line, each with its kind and its text."""
    chart, days = Chart(description, 74, legend=legend), (last - first).days + 1

    def place(day: date) -> float:
        return (WIDTH - _RIGHT) * (day - first).days / days

    chart.boxes.append(Box(0, 20, WIDTH - _RIGHT, 26, "track"))
    for start, end, kind, text in listed:
        left, right = place(start), place(end + timedelta(days=1))
        chart.boxes.append(Box(left, 20, max(right - left - 1.5, 1), 26, kind, f"{start} to {end}: {text}"))
        chart.labels += [Label((left + right) / 2, 13, text)] * (right - left > 8 * len(text))
    all_days = (first + timedelta(days=n) for n in range(days))
    ticks = [day for day in all_days if days < 45 or (day.day == 1 and (days < 1100 or day.month == 1))]
    for day in (day for day in ticks[:: math.ceil(len(ticks) / 9) or 1] if place(day) < WIDTH - 80):
        chart.grid += f"M{place(day):.1f} 46v8"
        chart.labels.append(
            Label(place(day), 68, day.isoformat()[: 10 if days < 45 else 7 if days < 1100 else 4], "start")
        )
    return chart
