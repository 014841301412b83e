"""What was measured in a monitoring period, and what was lost."""

import math
from collections.abc import Iterable, Iterator

from flaretrace.engine.answer import DeviceReport
from flaretrace.exports.documents.charts import bars
from flaretrace.exports.documents.model import Block, Heading, Math, Paragraph, Table, Text
from flaretrace.exports.figures import fixed, minute, reading, unit_text
from flaretrace.exports.report.material import Material, MonthColumn
from flaretrace.exports.report.parameters import title_of
from flaretrace.exports.words import in_words, is_symbol
from flaretrace.rules.printers import latex_symbol

_MOST_COLUMNS, _MOST_EVENTS, _MOST_CHARTS = 8, 60, 6


def _decimals(values: list[float]) -> int:
    largest = max(map(abs, values), default=0)
    return 0 if largest >= 1e4 else 1 if largest >= 100 else 3


def monthly_chart(material: Material) -> Iterator[Block]:
    if any(column.basis == "measured" for column in material.months.values()):
        goal = material.months[material.result["outputs"][0]]
        title, months = f"{goal.term.description} by month", list(goal.values)
        if months[2:]:
            yield bars(title, months, {title: list(goal.values.values())}, unit_text(goal.term.unit))


def monitored_data(material: Material) -> Iterator[Block]:
    is_measured = any(column.basis == "measured" for column in material.months.values())
    shown = _chosen(material) if is_measured else []
    yield from _by_month(shown, material.months.values()) if shown else ()
    for number, device in enumerate(material.result["devices"]):
        yield Heading(f"By month: {device['id']} ({device['type'].replace('_', ' ')})", 2)
        yield from material.view.charts[device["id"]][: number < _MOST_CHARTS]
        only = [month["values"].get(name, 0.0) for month in device["months"] for name in device["units"]]
        yield from () if any(_same(only, column) for column in shown) else _device(material, device)


def _same(values: list[float], column: MonthColumn) -> bool:
    return len(values) == len(column.values) and all(map(math.isclose, values, column.values.values()))


def _chosen(material: Material) -> list[MonthColumn]:
    """As many as a page holds: the result, what was measured, and then the nearest steps between them."""
    goal, kept = material.months[material.result["outputs"][0]], list[MonthColumn]()
    others = [
        column
        for column in material.months.values()
        if column is not goal and is_symbol(column.term) and any(column.values.values())
    ]
    for column in sorted(others, key=lambda c: (c.basis == "days", c.device is not None, c.basis != "measured")):
        if not any(_same(list(column.values.values()), one) for one in kept):
            kept.append(column)
    return [*(column for column in others if any(column is one for one in kept[: _MOST_COLUMNS - 1])), goal]


def _by_month(shown: list[MonthColumn], all_columns: Iterable[MonthColumn]) -> Iterator[Block]:
    goal = shown[-1]
    months, cells = list(goal.values), []
    for column in shown:
        scale, values = 100 if column.term.unit == "fraction" else 1, list(column.values.values())
        decimals = _decimals([scale * value for value in values])
        own = [fixed(scale * column.values.get(month, 0.0), decimals) for month in months]
        cells.append([*own, fixed(sum(values), decimals) if column.adds_up else ""])
    headers: list[Text] = [
        (Math(latex_symbol(c.term.symbol)), f"\n{c.device}" if c.device else "", f"\n{unit_text(c.term.unit)}")
        for c in shown
    ]
    yield Heading("By month: the site", 2)
    yield Table(["Month", *headers], list(zip([*months, "Total"], *cells, strict=True)), 1, totals=1)
    if shared := [
        span
        for column in all_columns
        if column.basis == "days" and any(column.values.values())
        for span in (", ", *title_of(column.term)[:1])
    ]:
        yield Paragraph(
            ("Known only for the whole period, and so shared among the months by days: ", *shared[1:], "."), "note"
        )


def _device(material: Material, device: DeviceReport) -> Iterator[Block]:
    columns = []
    for name, unit in device["units"].items():
        values = [month["values"].get(name) for month in device["months"]]
        known = [value for value in values if value is not None]
        if unit == "fraction":
            columns.append([*("" if value is None else fixed(100 * value, 1) for value in values), ""])
        else:
            columns.append([fixed(value, _decimals(known)) for value in (*values, sum(known))])
    headers = [f"{in_words(name)} ({unit_text(unit)})" for name, unit in device["units"].items()]
    yield Table(
        ["Month", *headers],
        list(zip([*(m["month"] for m in device["months"]), "Total"], *columns, strict=True)),
        1,
        totals=1,
    )
    if states := [hours for hours in device["hours"] if hours["reason"] and hours["hours"]]:
        term = material.program.terms.get(states[0]["term"])
        unit = term.unit if term else None
        rows = [
            (
                h["reason"] or "",
                " to ".join(dict.fromkeys(reading(h[end], unit) for end in ("lowest", "highest"))),
                fixed(h["hours"], 1),
            )
            for h in states
        ]
        yield Table(["State", term.description if term and unit == "fraction" else "Counts as", "Hours"], rows, 1)


def lost_credit(material: Material) -> Iterator[Block]:
    if material.result["devices"] and not material.view.drift:
        yield Heading("Outages, data gaps and other lost credit", 2)
        if material.view.events:
            yield from _events(material)
        else:
            yield Paragraph("The readings show no time in which credit was lost.")


def _events(material: Material) -> Iterator[Block]:
    events, totals = material.view.events, material.view.losses
    yield Paragraph(
        "An event is a run of time in which one device lost credit for one cause. Its tonnes are what the emission reductions "
        "would gain without it, and they are not claimed. In a gap they are an estimate, marked \u2248."
    )
    rows = [
        (
            t["description"],
            t["device"],
            fixed(t["events"]),
            fixed(t["hours"], 1),
            _tonnes(t["tonnes"], 1, t["estimated"]),
        )
        for t in totals
    ]
    rows.append(("All", "", fixed(len(events)), "", fixed(sum(t["tonnes"] for t in totals), 1)))
    yield Table(["Cause", "Device", "Events", "Hours", "Lost (tCO\u2082e)"], rows, 2, totals=1)
    dearest = {event["id"] for event in sorted(events, key=lambda event: -event["tonnes"])[:_MOST_EVENTS]}
    yield Paragraph(
        f"The {_MOST_EVENTS} largest events. The workbook has all."
        if events[_MOST_EVENTS:]
        else "Each event, on the site's clock:",
        "caption",
    )
    listed = [
        (
            minute(e["start"]),
            e["device"],
            e["description"],
            fixed(e["hours"], 2),
            *(reading(e[n], e["unit"]) if e["unit"] else "" for n in ("value", "limit")),
            _tonnes(e["tonnes"], 2, e["estimated"]),
        )
        for e in events
        if e["id"] in dearest
    ]
    yield Table(
        ["From", "Device", "Cause", "Hours", "Worst value", "Limit", "Lost (tCO\u2082e)"],
        listed,
        3,
        weights=(17, 11, 38, 8, 10, 10, 10),
    )


def _tonnes(tonnes: float, decimals: int, is_estimated: bool) -> str:
    return f"\u2248 {fixed(tonnes, decimals)}" if is_estimated else fixed(tonnes, decimals)
