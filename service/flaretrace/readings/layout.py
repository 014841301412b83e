"""Find the table in a text file: its separator, its header, its units row and its first row of data."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from flaretrace.errors import quote
from flaretrace.readings import limits
from flaretrace.readings.clock import cell_kind
from flaretrace.readings.headers import CLOCK_WORDS, is_unit, likely_channel, words
from flaretrace.readings.options import question
from flaretrace.rules.vocabulary import Vocabulary

SEPARATORS = ("\t", ";", "|", ",")
_HEAD_LINES = 100
_NUMBER = re.compile(r"[-+]?[\d.,' ]*\d")
_SLAB_BYTES = 8 << 20


@dataclass(frozen=True)
class Layout:
    separator: str
    headers: list[str]
    units: list[str]
    header_row: int | None
    units_row: int | None
    first_row: int
    """Rows are counted from 1, as an editor does."""
    sample: list[list[str]]


def tidy_lines(data: bytes) -> bytes:
    if b"\x00" in data:
        data = data.replace(b"\x00", b"")
    if b"\r" in data[:65536] and b"\n" not in data[:65536]:
        data = data.replace(b"\r", b"\n")
    if _line_breaks(data) > limits.MAX_ROWS:
        raise limits.too_large("rows", limits.MAX_ROWS)
    return data.removesuffix(b"\x1a")


def find_layout(data: bytes, vocabulary: Vocabulary, converted: bool) -> Layout:
    lines = [
        line.rstrip("\r") for line in data[:1_000_000].decode(errors="replace").split("\n", _HEAD_LINES)[:_HEAD_LINES]
    ]
    best: tuple[tuple[int, int], str, list[list[str]], int] | None = None
    for separator in (",",) if converted else SEPARATORS:
        rows = [_cells(line, separator) for line in lines]
        if any(len(row) > limits.MAX_COLUMNS and any(row[limits.MAX_COLUMNS :]) for row in rows):
            raise limits.too_large("columns", limits.MAX_COLUMNS)
        timed = [index for index, row in enumerate(rows) if _is_data(row)]
        if timed:
            # A title may hold a date too, so the data start at the first timed row below the likeliest header.
            above = [index for index in range(timed[-1]) if index not in timed][-40:]
            scores = [(_header_score(rows[index], vocabulary), -index) for index in above]
            score, header = max(scores, default=(0, 0))
            first = next(index for index in timed if index > -header or not score)
            if best is None or (score, len(timed)) > best[0]:
                best = (score, len(timed)), separator, rows, first
    if best is None:
        filled = [line for line in lines if line.strip()]
        message = "The file has no rows of readings."
        if len(filled) > 1:
            message = (
                f"No row near the top has a time, such as 2026-03-01 14:05, and a value, separated by a comma, "
                f"semicolon or tab. One of them is {quote(filled[-1])}."
            )
        raise question("", "unreadable", message)
    return _describe(*best[1:], vocabulary)


def _cells(line: str, separator: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]
    except csv.Error:
        return []


def _is_data(row: Sequence[str]) -> bool:
    return len(row) > 1 and any(cell_kind(cell) in ("datetime", "date", "serial") for cell in row)


def _header_score(row: Sequence[str], vocabulary: Vocabulary) -> int:
    named = [cell for cell in row[:60] if cell and not _NUMBER.fullmatch(cell)]
    if len(named) < 2:
        return 0
    channels = {likely_channel(cell, vocabulary.channels, vocabulary.units) for cell in named}
    clock = any(CLOCK_WORDS.intersection(words(cell)) for cell in named)
    return len(named) + 5 * clock + 5 * sum(score >= 10 for _, score in channels)


def _describe(separator: str, rows: list[list[str]], first: int, vocabulary: Vocabulary) -> Layout:
    def unit_cells(index: int) -> int:
        return sum(is_unit(cell, vocabulary.channels, vocabulary.units) for cell in rows[index][:60] if cell)

    above = [index for index in range(max(0, first - 40), first) if any(rows[index]) and not _is_data(rows[index])]
    scored = [(_header_score(rows[index], vocabulary) - 2 * unit_cells(index), -index) for index in above]
    score, header = max(scored, default=(0, 0))
    sample = [row for row in rows[first:] if _is_data(row)]
    if score <= 0:
        width = max(map(len, sample))
        return Layout(separator, [""] * width, [""] * width, None, None, first + 1, sample)
    headers = rows[-header][: limits.MAX_COLUMNS]
    units_row = max((index for index in above if index > -header and unit_cells(index)), key=unit_cells, default=None)
    units = [] if units_row is None else [cell.strip("()[] ") for cell in rows[units_row]]
    units = (units + [""] * len(headers))[: len(headers)]
    return Layout(
        separator, headers, units, 1 - header, None if units_row is None else units_row + 1, first + 1, sample
    )


def read_cells(data: bytes, layout: Layout, wanted: Sequence[int]) -> dict[int, pl.Series]:
    """The wanted columns as text, and one past the last header, which shows rows that have too many fields."""
    start = 0
    for _ in range(layout.first_row - 1):
        start = data.index(b"\n", start) + 1
    indices = sorted({*wanted, len(layout.headers)})
    breaks = _line_breaks(data)
    if breaks * len(indices) > limits.MAX_CELLS:
        raise limits.too_large("cells in the columns that are read", limits.MAX_CELLS)
    lines = breaks - layout.first_row + 2 - data.endswith(b"\n")
    names = layout.separator.join(f"c{index}" for index in range(len(layout.headers) + 1)).encode()
    for quote_mark in ('"', None):
        # A quoted field may span lines, so only a file without quotes can be cut between any two.
        slabs = _slabs(data, start, len(data) if quote_mark and b'"' in data else _SLAB_BYTES)
        try:
            frame = pl.concat(
                pl.read_csv(
                    io.BytesIO(b"\n".join((names, slab))), separator=layout.separator, infer_schema=False,
                    quote_char=quote_mark, columns=[f"c{index}" for index in indices], truncate_ragged_lines=True,
                    encoding="utf8-lossy",
                )
                for slab in slabs
            )  # fmt: skip
        except pl.exceptions.PolarsError:
            continue
        # A stray quote swallows the lines after it. A few lines fewer are remarks that span lines.
        if quote_mark is None or frame.height > 0.98 * lines - 20:
            return {index: frame[f"c{index}"] for index in indices}
    raise question("", "unreadable", "The file is not readable as a table. Look for a stray quotation mark.")


def _slabs(data: bytes, start: int, size: int) -> Iterator[memoryview]:
    """Whole lines, a few megabytes at a time. Small copies reuse memory, where one large one must be given new pages."""
    while (end := data.find(b"\n", start + size) + 1) not in (0, len(data)):
        yield memoryview(data)[start:end]
        start = end
    yield memoryview(data)[start:]


def _line_breaks(data: bytes) -> int:
    """Several times quicker than `bytes.count`."""
    values, block = np.frombuffer(data, np.uint8), 1 << 18
    return sum(int(np.count_nonzero(values[at : at + block] == ord("\n"))) for at in range(0, len(values), block))
