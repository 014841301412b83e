"""Exports that were joined end to end, and that differ in their columns or units."""

import numpy as np
import polars as pl

from flaretrace.errors import question, quote
from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.tables.cells import Cells
from flaretrace.ingest.tables.layout import Layout, cells_of, is_data, is_header, is_units_row

_MAX_LINES = 200_000


def section_starts(
    cells: Cells, layout: Layout, clock: int, lexicon: Lexicon, is_planned: bool
) -> list[tuple[int, int]]:
    """The byte at which each later section starts, and the number of lines before it."""
    times = cells.columns[clock]
    rows = (
        ((times >= "0") & (times < ":") & (times.str.len_bytes() >= 10)).fill_null(False).not_().arg_true().to_numpy()
    )
    rows = rows[~times.gather(rows).str.contains("[0-9]{2}").fill_null(False).to_numpy()].astype(np.int64)
    if len(rows) > 1000:  # such as the blank end of a short column, or dates that are written once a day
        lettered = [
            column.gather(rows).cast(pl.String).str.contains(r"\pL").fill_null(False).to_numpy()
            for column in cells.columns.values()
        ]
        rows = rows[np.logical_or.reduce(lettered)][:_MAX_LINES]
    starts, current = list[tuple[int, int]](), _signature(layout.above, lexicon)
    for run in np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1) if len(rows) else ():
        if run[-1] + 1 == len(times):
            break
        found = [cells_of(cells.line(row), layout.separator) for row in run[-40:]]
        if not is_planned:
            _refuse_other_device(found, layout, int(run[0]) + layout.first_row, lexicon)
        signature = _signature(found, lexicon)
        if all(row in current for row in signature):
            continue
        if not any(is_header(row, lexicon) and not is_units_row(row, lexicon) for row in found):
            message = f"Row {run[-1] + layout.first_row} gives other units, as {quote(' '.join(signature[-1]))}, and no header."
            raise question("", "unreadable", f"{message} Repeat the header above it, or split the file there.")
        if len(starts) >= limits.MAX_MEMBERS:
            raise limits.too_large("changes of header", limits.MAX_MEMBERS)
        starts.append((int(cells.line_starts[run[0]]), int(run[0]) + layout.first_row - 1))
        current = signature
    return starts


def _refuse_other_device(rows: list[list[str]], layout: Layout, row: int, lexicon: Lexicon) -> None:
    first, later = (
        " ".join(map(" ".join, titles))[:400] for titles in (layout.titles, [r for r in rows if r not in layout.above])
    )
    own = lexicon.numbered(first) if any(is_header(cells, lexicon) for cells in rows) else {}
    if any(own.get(device, number) != number for device, number in lexicon.numbered(later).items()):
        message = f"From row {row} it has another device's readings, under {quote(later)}. Split the file there."
        raise question("", "unreadable", message)


def _signature(rows: list[list[str]], lexicon: Lexicon) -> list[tuple[str, ...]]:
    heading = (row for row in rows if not is_data(row) and (is_header(row, lexicon) or _only_units(row, lexicon)))
    return [tuple("\n".join(row).rstrip("\n").split("\n")) for row in heading]


def _only_units(row: list[str], lexicon: Lexicon) -> bool:
    return is_units_row(row[1:], lexicon) and not any(cell[:1].isdigit() for cell in row[1:])
