"""Look at the columns that were not read, so that none is passed over unseen."""

from collections.abc import Sequence

import numpy as np

from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.cells import read_cells
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.headings import Heading, named
from flaretrace.ingest.tables.observations import Observed, Table, Unread
from flaretrace.ingest.tables.rows import where_columns
from flaretrace.ingest.tables.stamps import cell_kind
from flaretrace.readings.arrays import Flags

FEW = 12
"""A column with no more values than this may be a list of codes."""
_ABOUT_READINGS = frozenset({"multiplier", "duration", "run_time", "length", "minute", "clock", "failure", "doubt"})


def unread_columns(table: Table, data: bytes, options: ReadOptions, lexicon: Lexicon) -> list[Unread]:
    layout, selecting = table.layout, where_columns(table, options)
    factors = [h for name in options.columns for h in factor_columns(layout.headings, options, name)]
    doubtful = (h for h in layout.headings if h.index not in table.used and not _is_plainly_measured(h, lexicon))
    headings = list(dict.fromkeys([*doubtful, *factors, *(layout.headings[index] for index in selecting)]))
    if not headings or table.times is None:
        return []
    found, at_once = [], max(1, limits.MAX_CELLS // (data.count(b"\n") + 1) - 4)
    for start in range(0, len(headings), at_once):
        some = headings[start : start + at_once]
        cells = read_cells(data, layout, [heading.index for heading in some], lexicon)
        counts = _rows_that_count(table, len(cells.misfit)) & ~cells.misfit
        for heading in some:
            texts = cells.columns[heading.index].str.strip_chars().fill_null("")
            own = counts | (~cells.misfit & _are_timed(table, len(texts))) if heading.index in selecting else counts
            found.append(Unread(heading, texts.scatter(np.flatnonzero(~own), None)))
    return found


def factor_columns(headings: Sequence[Heading], options: ReadOptions, channel: str) -> list[Heading]:
    factor = options.choice(channel).factor
    return named(headings, factor)[:1] if isinstance(factor, str) else []


def is_about_readings(heading: Heading, lexicon: Lexicon) -> bool:
    meanings = lexicon.meanings(heading.title)
    is_a_time = "running" in meanings and bool(meanings & {"duration", "clock"})
    return is_a_time or bool(meanings & {"multiplier", "run_time", "failure", "doubt", "quality", "validity"})


def _is_plainly_measured(heading: Heading, lexicon: Lexicon) -> bool:
    """Whether its first rows are numbers that keep changing, under a header that is not about other readings."""
    sample = heading.sample
    if len(set(sample)) <= max(FEW, len(sample) / 2) or lexicon.meanings(heading.title) & _ABOUT_READINGS:
        return False
    return cell_kind(sample[0]) is None and sum(number_in(cell) is not None for cell in sample) >= 0.9 * len(sample)


def _rows_that_count(table: Table, count: int) -> Flags:
    assert table.times is not None
    read = {found.times for found in table.observed.values() if isinstance(found, Observed)} or {table.times}
    counts = np.zeros(count, bool)
    for times in read:
        counts[times.rows - table.first_row] = True
    return counts


def _are_timed(table: Table, count: int) -> Flags:
    timed = np.ones(count, bool)
    for aside in table.set_aside:
        timed[aside.rows - table.first_row] = False
    return timed
