"""A table's columns as text or as plain numbers, and the rows whose width does not fit its header."""

import io
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from flaretrace.errors import question
from flaretrace.ingest import limits
from flaretrace.ingest.files.encodings import line_count, places
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.tables.layout import Layout
from flaretrace.ingest.tables.numbers import decimal_evidence
from flaretrace.readings.arrays import Flags, Ints

_SLAB_BYTES, _WORTH_TYPES = 8 << 20, 500_000


@dataclass(frozen=True)
class Cells:
    columns: dict[int, pl.Series]
    """Text, except figures of which every cell proved to be a plain number or blank."""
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
    if cells.dtype != pl.String:
        return cells.is_not_null().to_numpy()
    return (cells.str.strip_chars() != "").fill_null(False).to_numpy()


def read_cells(
    data: bytes, layout: Layout, wanted: Sequence[int], lexicon: Lexicon, figures: Collection[int] = ()
) -> Cells:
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
    typed = _typed(data, start, layout, indices, figures, lines) if len(data) > _WORTH_TYPES else None
    columns, quoted = (typed, False) if typed else _read(data, start, layout, indices, lines)
    if not columns[width - 1].has_nulls() and columns[width].null_count() == lines:
        return Cells(columns, None, np.zeros(lines, bool), data, start)
    widths = np.concatenate([_widths(slab, layout.separator, quoted) for slab in _slabs(data, start)])
    usual = _usual_width(layout, needed, named)
    fits = widths == usual
    if usual < named:  # rows end where their remarks would start, so a remark could take a lost field's place
        last = columns[needed - 1].cast(pl.String)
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


def _frame(data: bytes, start: int, layout: Layout, indices: list[int], **options: Any) -> dict[int, pl.Series]:
    names = layout.separator.join(f"c{index}" for index in range(len(layout.headers) + 1)).encode()
    wanted = [f"c{index}" for index in indices]
    options |= {"separator": layout.separator, "columns": wanted, "infer_schema": False, "truncate_ragged_lines": True}
    frame = pl.concat(pl.read_csv(io.BytesIO(b"\n".join((names, slab))), **options) for slab in _slabs(data, start))
    return {index: frame[name] for index, name in zip(indices, wanted, strict=True)}


def _read(data: bytes, start: int, layout: Layout, indices: list[int], lines: int) -> tuple[dict[int, pl.Series], bool]:
    for quote_mark in ('"', None) if b'"' in data else (None,):
        with suppress(pl.exceptions.PolarsError):
            columns = _frame(data, start, layout, indices, quote_char=quote_mark, encoding="utf8-lossy")
            if len(columns[indices[0]]) == lines:
                return columns, quote_mark is not None
    raise question("", "unreadable", "It is not readable as a table. Look for a stray quotation mark.")


def mark_of(layout: Layout, figures: Collection[int]) -> str | None:
    """The decimal mark that the first rows prove, if they have nothing but plain numbers under these columns."""
    cells = [cell for heading in layout.headings if heading.index in figures for cell in heading.sample]
    marks = decimal_evidence(pl.Series(cells, dtype=pl.String))
    are_plain = all(re.fullmatch(r"-?\d+([.,]\d+)?", cell, re.ASCII) for cell in cells)
    return marks.pop() if are_plain and len(marks) == 1 else None


def _typed(
    data: bytes, start: int, layout: Layout, indices: list[int], figures: Collection[int], lines: int
) -> dict[int, pl.Series] | None:
    """In one pass. None if any cell of the figures is something else, which the text then explains."""
    if not (mark := mark_of(layout, figures)) or b'"' in data:
        return None
    others = sum(cell.count(".") for index, cell in enumerate(layout.sample[0]) if index not in figures)
    if mark == "comma" and data.count(b".", start) != others * lines:  # polars would take 1.020 for a decimal too
        return None
    types = {f"c{index}": pl.Float64 for index in figures}
    with suppress(pl.exceptions.PolarsError):
        columns = _frame(
            data, start, layout, indices, quote_char=None, schema_overrides=types, decimal_comma=mark == "comma"
        )
        are_numbers = all(columns[index].is_finite().all() for index in figures)
        return columns if are_numbers and len(columns[indices[0]]) == lines else None
    return None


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
