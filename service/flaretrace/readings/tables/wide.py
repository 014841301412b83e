"""A table with a column for each channel."""

from collections.abc import Callable
from dataclasses import replace

from flaretrace.readings.lexicon import Lexicon, words
from flaretrace.readings.options import ReadOptions
from flaretrace.readings.tables.cells import Cells
from flaretrace.readings.tables.observations import Table
from flaretrace.readings.tables.quality import status_columns
from flaretrace.readings.tables.rows import read_rows
from flaretrace.readings.tables.values import Column, Wanted, flagging, observe

Choose = Callable[[Table], Wanted]
ReadCells = Callable[[list[int]], Cells]
"""Gives these columns, with those of the clock and of `where`."""


def read_wide(table: Table, read_cells: ReadCells, choose: Choose, options: ReadOptions, lexicon: Lexicon) -> None:
    clock = {index for at in table.clocks for index in at.roles.values()}
    others = [heading for heading in table.layout.headings if heading.index not in clock]
    statuses = status_columns(others, options, lexicon)
    flags = {status.heading.index for status in statuses} - {options.choice(name).index for name in options.columns}
    table.headings = [
        replace(h, about=_beside_its_clock(table, h.index, lexicon)) for h in others if h.index not in flags
    ]
    wanted = choose(table)
    about = {
        name: flagging(table, name, [s for s in statuses if h.index in s.about], options) for name, h in wanted.items()
    }
    cells = read_cells(
        [*(h.index for h in wanted.values()), *(s.heading.index for found in about.values() for s, _ in found)]
    )
    columns = {}
    for at in table.clocks:
        served = {name: h for name, h in wanted.items() if at.serves is None or h.index in at.serves}
        if served or table.times is None:
            rows = read_rows(table, cells, at, options, lexicon)
            table.times = table.times or rows.times
            for name, heading in served.items():
                flagged = [(status, good, rows.of(cells.columns[status.heading.index])) for status, good in about[name]]
                columns[name] = Column(rows.times, rows.of(cells.columns[heading.index]), flagged)
    observe(table, wanted, columns, options, lexicon)


def _beside_its_clock(table: Table, index: int, lexicon: Lexicon) -> str:
    """A historian may write a tag's name over its times, and nothing or `Value` over its values."""
    header = table.layout.headers[index]
    for at in table.clocks:
        if at.serves and at.serves[0] == index and (not words(header) or lexicon.only(header, "value")):
            over_clock = table.layout.headers[min(at.roles.values())]
            return "" if lexicon.only(over_clock, "clock") else over_clock
    return ""
