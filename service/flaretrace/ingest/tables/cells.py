"""A table's columns as text, and the rows whose width does not fit its header."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from flaretrace.errors import question
from flaretrace.ingest import limits
from flaretrace.ingest.files.encodings import line_count, places
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.tables.layout import Layout
from flaretrace.readings.arrays import Flags, Ints

_SLAB_BYTES = 8 << 20


@dataclass(frozen=True)
class Cells:
    columns: dict[int, pl.Series]
    widths: Ints | None
    """None if every row fits."""
    misfit: Flags
    data: bytes
    start: int

    @cached_property
    def line_starts(self) -> Ints:
        return np.concatenate(
            ([self.start], places(memoryview(self.data)[self.start :], "\n") + self.start + 1, [len(self.data) + 1])
        )

    def line(self, row: int) -> str:
        return (
            self.data[self.line_starts[row] : self.line_starts[row + 1] - 1][:20_000]
            .decode(errors="replace")
            .rstrip("\r")
        )


def filled(cells: pl.Series) -> Flags:
    return (cells.str.strip_chars() != "").fill_null(False).to_numpy()


def read_cells(data: bytes, layout: Layout, wanted: Sequence[int], lexicon: Lexicon) -> Cells:
    start, width = 0, len(layout.headers)
    for _ in range(layout.first_row - 1):
        start = data.index(b"\n", start) + 1
    named = max((index + 1 for index, header in enumerate(layout.headers) if header), default=width)
    needed = named
    while needed > 2 and lexicon.meanings(layout.headers[needed - 1]) & {"remark"}:
        needed -= 1
    indices = sorted({*wanted, needed - 1, named - 1, width - 1, width})
    lines = line_count(data) - layout.first_row + 2 - data.endswith(b"\n")
    if lines * len(indices) > limits.MAX_CELLS:
        raise limits.too_large("cells in the columns that are read", limits.MAX_CELLS)
    columns, quoted = _read(data, start, layout, indices, lines)
    if not columns[width - 1].has_nulls() and columns[width].null_count() == lines:
        return Cells(columns, None, np.zeros(lines, bool), data, start)
    widths = np.concatenate([_widths(slab, layout.separator, quoted) for slab in _slabs(data, start)])
    usual = _usual_width(layout, needed, named)
    fits = widths == usual
    if usual < named:  # rows end where their remarks would start, so a remark could take a lost field's place
        last = columns[needed - 1]
        is_figure = last.str.contains(r"^\W*\d").fill_null(False).to_numpy()
        fits = (widths > usual) & (widths <= width) | fits & (is_figure | ~filled(last) | (is_figure.mean() < 0.5))
    if not fits.all():
        fits |= (widths >= named) & (widths <= max(usual, width) + 1) & filled(columns[named - 1])
    overflows = filled(columns[width])
    if named < width and not lexicon.first_edition:  # the header ends in a separator, whose place a new column takes
        overflows = overflows | (filled(columns[width - 1]) & (widths > width))
    return Cells(columns, widths, ~fits | overflows, data, start)


def _usual_width(layout: Layout, needed: int, named: int) -> int:
    """The header's, unless the rows all end in one more separator, or leave out the remarks."""
    width = len(layout.headers)
    usual = Counter(map(len, layout.sample)).most_common(1)[0][0]
    rows = [row for row in layout.sample if len(row) == usual]
    if usual > width:
        return width if any(any(row[width:]) for row in rows) else usual
    return usual if usual >= needed and any(row[min(usual, named) - 1] for row in rows) else width


def _read(data: bytes, start: int, layout: Layout, indices: list[int], lines: int) -> tuple[dict[int, pl.Series], bool]:
    names = layout.separator.join(f"c{index}" for index in range(len(layout.headers) + 1)).encode()
    for quote_mark in ('"', None) if b'"' in data else (None,):
        try:
            frame = pl.concat(
                pl.read_csv(
                    io.BytesIO(b"\n".join((names, slab))),
                    separator=layout.separator,
                    infer_schema=False,
                    quote_char=quote_mark,
                    columns=[f"c{index}" for index in indices],
                    truncate_ragged_lines=True,
                    encoding="utf8-lossy",
                )
                for slab in _slabs(data, start)
            )
        except pl.exceptions.PolarsError:
            continue
        if frame.height == lines:
            return {index: frame[f"c{index}"] for index in indices}, quote_mark is not None
    raise question("", "unreadable", "It is not readable as a table. Look for a stray quotation mark.")


def _widths(slab: memoryview, separator: str, quoted: bool) -> Ints:
    marks, ends = places(slab, separator), places(slab, "\n")
    if quoted:
        marks = marks[np.searchsorted(places(slab, '"'), marks) % 2 == 0]
    before_end: Ints = np.searchsorted(marks, ends if bytes(slab[-1:]) == b"\n" else np.append(ends, len(slab)))
    return np.diff(before_end, prepend=0) + 1


def _slabs(data: bytes, start: int) -> Iterator[memoryview]:
    """Whole lines, a few megabytes at a time. Small copies reuse memory, where one large one must be given new pages."""
    while (end := data.find(b"\n", start + _SLAB_BYTES) + 1) not in (0, len(data)):
        yield memoryview(data)[start:end]
        start = end
    yield memoryview(data)[start:]
