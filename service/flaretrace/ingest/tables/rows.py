"""Which rows of a table hold readings, when they were taken, and why the others are set aside."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import polars as pl

from flaretrace.errors import question, quote
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.cells import Cells, filled
from flaretrace.ingest.tables.clock_cells import RowClock, row_clock
from flaretrace.ingest.tables.clock_columns import ClockColumns, length_column
from flaretrace.ingest.tables.headings import must_find
from flaretrace.ingest.tables.layout import cells_of
from flaretrace.ingest.tables.observations import SetAside, Table, Times
from flaretrace.ingest.tables.stated_zones import abbreviation_in, offset_in
from flaretrace.readings.arrays import DAY, DAYS_TO_1904, Flags, Ints

_UNREAD_TIME = "no readable time"
_NO_TIME = "no time, as in a totals row or a remark"


@dataclass(frozen=True)
class Rows:
    times: Times
    keep: Flags

    def of(self, cells: pl.Series) -> pl.Series:
        """The cells of the rows that are kept. Those of a row that does not fit its header are blank."""
        cells = cells if len(cells) == len(self.times.rows) else cells.filter(self.keep)
        return cells if self.times.misfit is None else cells.clone().scatter(np.flatnonzero(self.times.misfit), None)


def where_columns(table: Table, options: ReadOptions) -> dict[int, list[str]]:
    return {must_find(table.layout.headings, name, None, "where").index: options.wanted(name) for name in options.where}


def read_rows(table: Table, cells: Cells, at: ClockColumns, options: ReadOptions, lexicon: Lexicon) -> Rows:
    """Adds what it sets aside to the table."""
    layout, first_row = table.layout, table.layout.first_row + table.lines_before
    found = row_clock(at.roles, cells.columns, layout.headings, first_row, options, lexicon)
    clock, table.date_order = found.clock, table.date_order or found.clock.date_order
    if table.text.from_1904:
        clock.seconds[found.texts.str.contains(r"^\s*[0-9]{5}([.,][0-9]+)?\s*$").fill_null(False)] += DAYS_TO_1904 * DAY
    keep = ~np.isnan(clock.seconds)
    misfit = cells.misfit & keep & (options.odd_rows != "read")
    if cells.widths is not None:
        keep &= cells.widths > max(at.roles.values()) + 1 - (
            cells.widths == len(layout.headers)
        )  # else the time may be cut
    aside = list(_untimed(table, cells, at, found, keep)) if not keep.all() else []
    if (misfit := misfit & keep).any():
        _refuse_mostly_misfit(table, cells, misfit, int(keep.sum()), options)
        aside.append(("not as many fields as the header has names", np.flatnonzero(misfit), True))
    timed = np.flatnonzero(keep) if aside else None
    for reason, rows, loses in (entry for entry in aside if len(entry[1]) and timed is not None):
        assert timed is not None
        near = clock.seconds[timed[np.maximum(np.searchsorted(timed, rows, "right") - 1, 0)]].astype(np.int64)
        table.set_aside.append(SetAside(reason, rows + first_row, near, loses))
    table.untimed.update((row + first_row, line) for row, line in _lines_among(aside, cells, layout.separator))
    streams = None
    if wanted := where_columns(table, options):
        matching, streams = _matching(table, cells, wanted)
        if not (keep := keep & matching).any():
            raise question("where", "invalid_value", "No row with those values has a time.")

    header = " ".join(layout.headings[index].title for index in at.roles.values())
    breaks = [rows + first_row for _, rows, loses in aside if loses]
    times = Times(
        clock.seconds,  # type: ignore[arg-type]
        clock.absolute,
        np.arange(first_row, first_row + len(keep), dtype=np.int32),
        header,
        abbreviation_in(header) or clock.abbreviation,
        found.marks or ("end" if layout.is_toa5 and not options.timestamp_marks else None),
        clock.lengths,
        found.elapsed,
        streams,
        misfit if misfit.any() else None,
        np.sort(np.concatenate([np.empty(0, np.int64), *breaks])),
    )
    times = times if keep.all() else times.taking(keep)
    seconds = times.seconds.astype(np.int64)
    if (offset := offset_in(header)) is not None:
        seconds = np.where(times.absolute, seconds, seconds - offset)
        times = replace(times, absolute=np.ones(len(seconds), bool))
    return Rows(_with_lengths(replace(times, seconds=seconds), table, cells, keep, lexicon), keep)


def _lines_among(aside: list[tuple[str, Ints, bool]], cells: Cells, separator: str) -> Iterator[tuple[int, str]]:
    """The rows that are text. A note may start with a number, and so look like a damaged time."""
    for reason, rows, _ in aside:
        for row in rows[:200].tolist() if reason in (_NO_TIME, _UNREAD_TIME) else ():
            line = cells.line(row)
            is_a_note = sum(map(bool, cells_of(line, separator))) <= 2 and re.search(r"[^\W\d_]{3}", line)
            if reason == _NO_TIME or is_a_note:
                yield row, line


def _with_lengths(times: Times, table: Table, cells: Cells, keep: Flags, lexicon: Lexicon) -> Times:
    """A column of durations gives each row's length, if nearly all of them reach just to the next row or the last."""
    heading = length_column(table.layout, lexicon)
    if not heading or heading.index not in cells.columns or times.lengths is not None or times.elapsed is not None:
        return times
    stated = cells.columns[heading.index].filter(keep).str.strip_chars().str.replace(",", ".")
    lengths, distances = stated.cast(pl.Float64, strict=False).to_numpy(), np.diff(times.seconds)
    for unit, (marks, own) in product((1, 60, 3600), (("start", lengths[:-1]), ("end", lengths[1:]))):
        if len(distances) and np.mean(own * unit == distances) >= 0.9:
            table.used.add(heading.index)
            varies = np.nanmin(lengths) != np.nanmax(lengths)
            return replace(times, lengths=lengths * unit, marks=marks) if varies else times
    return times


def _untimed(
    table: Table, cells: Cells, at: ClockColumns, found: RowClock, keep: Flags
) -> Iterator[tuple[str, Ints, bool]]:
    rows, layout = np.flatnonzero(~keep), table.layout
    own = [
        column
        for index, column in cells.columns.items()
        if at.serves is None or index in (*at.serves, *at.roles.values())
    ]
    blank = ~np.logical_or.reduce([filled(column.gather(rows)) for column in own])
    first = min(at.roles.values())
    heads = [row[first] for row in layout.above if row[first:] and row[first]]
    header = cells.columns[first].gather(rows).str.strip_chars().is_in(heads).fill_null(False).to_numpy() & ~blank
    reset = found.clock.reset[rows] if found.clock.reset is not None else np.zeros(len(rows), bool)
    dated = (
        cells.columns[first]
        .gather(rows)
        .fill_null(found.texts.gather(rows))
        .str.contains("^.{0,4}[0-9]")
        .fill_null(False)
        .to_numpy()
    )
    figures = np.logical_or.reduce(
        [column.gather(rows).cast(pl.String).str.contains(r"\d").fill_null(False).to_numpy() for column in own]
    )
    undated = figures & ~filled(cells.columns[first].gather(rows))
    unread, timed = (dated | undated) & ~header & ~reset, len(keep) - len(rows)
    # A few rows without a time are totals or remarks. Many that begin like a time are a second way of writing one.
    if not timed or unread.sum() > max(10, timed / 4):
        row = int(rows[(unread | reset).argmax()])
        shown = f"row {row + layout.first_row + table.lines_before} has {quote(found.texts[row] or '')}"
        message = f"Many rows have no readable time: {shown}. Write each as 2026-03-01 14:05, from 1990 on, or set columns.timestamp."
        raise question("columns/timestamp", "invalid_date", message)
    yield "blank", rows[blank] if at.serves is None else rows[:0], False
    yield "repeated header", rows[header], False
    yield "from a clock that was reset", rows[reset], True
    yield _UNREAD_TIME, rows[unread], True
    yield _NO_TIME, rows[~(blank | header | reset | unread)], False


def _refuse_mostly_misfit(table: Table, cells: Cells, misfit: Flags, timed: int, options: ReadOptions) -> None:
    if options.odd_rows or misfit.sum() <= timed / 2:
        return
    row, width = int(misfit.argmax()), len(table.layout.headers)
    longer = bool(cells.widths is None or cells.widths[row] > width)
    commas = (
        " If the numbers have decimal commas, separate the fields with semicolons."
        if longer and table.layout.separator == ","
        else ""
    )
    message = (
        f"Row {row + table.layout.first_row + table.lines_before} and {misfit.sum() - 1:,} others have {'more' if longer else 'fewer'} "
        f"fields than the header, which has {width}.{commas} If the difference is at the end of each row, set odd_rows to read. "
        "Otherwise put a header that fits above those rows, or set odd_rows to set_aside and lose them."
    )
    raise question("odd_rows", "unreadable", message)


def _matching(table: Table, cells: Cells, wanted: dict[int, list[str]]) -> tuple[Flags, Ints | None]:
    streams = np.zeros(len(cells.misfit))
    for index, values in wanted.items():
        texts = cells.columns[index].str.strip_chars()
        texts = texts.fill_null("") if "" in values else texts
        if "xlsx" in table.text.format:
            texts = texts.zip_with(texts.is_in(values).fill_null(False), texts.str.replace(r"^(\d+)\.0$", "${1}"))
        numbered = texts.replace_strict(
            {value: n for n, value in enumerate(values)}, default=None, return_dtype=pl.Float64
        )
        if numbered.null_count() == len(numbered):
            known = ", ".join(map(quote, texts.drop_nulls().unique(maintain_order=True).head(12)))
            message = f"No row has those values in {table.layout.headings[index].label}. It has {known}."
            raise question("where", "invalid_value", message)
        streams = streams * len(values) + numbered.to_numpy()
    several = any(len(values) > 1 for values in wanted.values())
    return ~np.isnan(streams), np.nan_to_num(streams).astype(np.int64) if several else None
