"""A table with a day in each row and a column for each interval, as electricity meters export them."""

import re
from dataclasses import replace

import numpy as np
import polars as pl

from flaretrace.errors import question
from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.headers import is_unit, names_a_channel
from flaretrace.ingest.tables.cells import filled
from flaretrace.ingest.tables.observations import Table
from flaretrace.ingest.tables.quality import status_columns
from flaretrace.ingest.tables.rows import read_rows
from flaretrace.ingest.tables.slots import Slots
from flaretrace.ingest.tables.tagged import Tagged, beside_clock, is_wordy, observe_tags
from flaretrace.ingest.tables.values import flagging
from flaretrace.ingest.tables.wide import Choose, ReadCells
from flaretrace.readings.arrays import DAY


def read_days(
    table: Table, slots: Slots, read_cells: ReadCells, choose: Choose, options: ReadOptions, lexicon: Lexicon
) -> None:
    if not (marks := slots.marks or options.timestamp_marks):
        message = "The times that head its columns may be starts or ends. Set timestamp_marks to start, or to end."
        raise question("timestamp_marks", "ambiguous_date", message)
    others = [heading for heading in beside_clock(table) if heading.index not in slots.columns]
    statuses = status_columns(others, options, lexicon)
    asked = [status for name in options.columns for status, _ in flagging(table, name, statuses, options)]
    flags = {status.heading.index for status in (*statuses, *asked)}
    units = [
        h
        for h in others
        if lexicon.only(h.header, "unit") or (h.sample and is_wordy(h) and is_unit(h.sample[0], lexicon))
    ][:1]
    tags = [
        h
        for h in others
        if h not in units
        and h.index not in flags
        and not lexicon.meanings(h.header) & {"remark", "day", "total"}
        and (is_wordy(h) or lexicon.meanings(h.header) & {"tag", "meter"})
    ]
    cells = read_cells([*slots.columns, *flags, *(heading.index for heading in (*tags, *units))])
    rows = read_rows(table, cells, table.clocks[0], options, lexicon)
    count = len(rows.times.rows)
    if count * len(slots.columns) > limits.MAX_ROWS:
        raise limits.too_large("readings", limits.MAX_ROWS)
    day, slot = np.divmod(np.arange(count * len(slots.columns)), len(slots.columns))
    values = pl.concat([rows.of(cells.columns[index]) for index in slots.columns]).gather(slot * count + day)
    if (kept := filled(values)).any():  # the hour that summer time skips has blank cells
        day, slot, values = day[kept], slot[kept], values.filter(kept)
    times, of_day = rows.times.taking(day), np.array(slots.seconds)[slot]
    midnight = times.seconds if times.absolute.any() else times.seconds // DAY * DAY
    times = replace(
        times,
        marks=marks,
        seconds=midnight + of_day * (not slots.is_counted),
        elapsed=of_day * 1.0 if slots.is_counted else None,
    )
    title, unit = _title(table, slots, lexicon)
    tagged = Tagged(
        times,
        [rows.of(cells.columns[h.index]).gather(day) for h in tags] or [pl.Series([title]).gather(day * 0)],
        values,
        next((rows.of(cells.columns[heading.index]).gather(day) for heading in units), None),
        pl.Series([title]).gather(day * 0),
        statuses,
        {index: rows.of(cells.columns[index]).gather(day) for index in flags},
    )
    observe_tags(table, tagged, choose, options, lexicon, unit)


def _title(table: Table, slots: Slots, lexicon: Lexicon) -> tuple[str, str]:
    """What the rows above the table say that it holds, and in what unit."""
    layout = table.layout
    cells = [cell for row in layout.titles for cell in row if cell]
    texts = [layout.headings[slots.columns[0]].title, *cells]
    unit = next(
        (
            word
            for text in texts
            for word in re.findall(r"[^\s()\[\],:_]{2,}", text)
            if word[0].isalpha() and is_unit(word, lexicon)
        ),
        "",
    )
    return next((cell for cell in cells if names_a_channel(cell, lexicon)), ""), unit
