"""A table with a column for each channel."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Protocol

from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.asides import described, unit_column, with_stops
from flaretrace.ingest.tables.cells import Cells, mark_of
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.observations import Table
from flaretrace.ingest.tables.quality import status_columns
from flaretrace.ingest.tables.rows import read_rows
from flaretrace.ingest.tables.values import ChannelCells, Wanted, flagging, observe

Choose = Callable[[Table], Wanted]


class ReadCells(Protocol):
    def __call__(self, wanted: list[int], figures: Collection[int] = ()) -> Cells:
        """These columns, with those of the clock and of `where`. The `figures` among them may come as numbers."""


def read_wide(table: Table, read_cells: ReadCells, choose: Choose, options: ReadOptions, lexicon: Lexicon) -> None:
    clock = {index for at in table.clocks for index in at.roles.values()}
    others = [heading for heading in table.layout.headings if heading.index not in clock]
    statuses = status_columns(others, options, lexicon)
    flags = {status.heading.index for status in statuses} - {options.choice(name).index for name in options.columns}
    units = {h.index: unit for h in others if not h.unit and (unit := unit_column(h, others, lexicon))}
    flags |= {unit.index for unit in units.values()}
    table.headings = [
        described(replace(h, about=_about(table, h, lexicon)), table.layout, lexicon)
        for h in others
        if h.index not in flags
    ]
    wanted = choose(table)
    about = {
        name: flagging(table, name, [s for s in statuses if h.index in s.about], options) for name, h in wanted.items()
    }
    unread = [heading for heading in table.headings if heading.index not in {h.index for h in wanted.values()}]
    has_flag = any(lexicon.vocabulary.channels[name].flag for name in wanted)
    remarks = [heading for heading in unread if has_flag and lexicon.only(heading.header, "remark", "description")]
    beside = [*remarks, *units.values(), *(status.heading for found in about.values() for status, _ in found)]
    figures = {heading.index for heading in wanted.values()}
    is_plain = not beside and not any(options.choice(name).true_when for name in wanted) and not lexicon.first_edition
    mark = mark_of(table.layout, figures) if is_plain else None
    cells = read_cells(
        [*figures, *(h.index for h in beside)], figures if mark and options.decimal in (None, mark) else ()
    )
    table.used |= {status.heading.index for status in statuses}
    table.used -= {heading.index for heading in (*remarks, *(s.heading for s in statuses if not s.is_sure))}
    table.used |= {status.heading.index for found in about.values() for status, good in found if good}
    columns = {}
    for at in table.clocks:
        served = {name: h for name, h in wanted.items() if at.serves is None or h.index in at.serves}
        if served or table.times is None:
            rows = read_rows(table, cells, at, options, lexicon)
            table.times = table.times or rows.times
            for name, heading in served.items():
                own = rows.of(cells.columns[heading.index])
                if heading.index in units:
                    own = (own + " " + rows.of(cells.columns[units[heading.index].index])).fill_null(own)
                for remark in remarks if lexicon.vocabulary.channels[name].flag else ():
                    own = with_stops(own, rows.of(cells.columns[remark.index]), lexicon)
                flagged = [(status, good, rows.of(cells.columns[status.heading.index])) for status, good in about[name]]
                columns[name] = ChannelCells(rows.times, own, flagged)
    observe(table, wanted, columns, options, lexicon, mark)


def _about(table: Table, heading: Heading, lexicon: Lexicon) -> str:
    """A historian may write a tag's name over its times, and nothing or `Value` over its values."""
    index, header = heading.index, heading.header
    if table.layout.is_toa5 and heading.parts[-1:] == ("Std",):
        return "standard deviation"
    for at in table.clocks:
        if at.serves and at.serves[0] == index and (not words(header) or lexicon.only(header, "value")):
            over_clock = table.layout.headers[min(at.roles.values())]
            return "" if lexicon.only(over_clock, "clock") else over_clock
    return ""
