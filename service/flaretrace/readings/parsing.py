"""One file, read as far as it can be without knowing its time zone or its companions."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl

from flaretrace.errors import RequestError
from flaretrace.readings.clock import ZONE_ABBREVIATION, Flags, Ints, join, read_clock
from flaretrace.readings.columns import Column, channel_columns, clock_columns, header_index, label, read_column
from flaretrace.readings.containers import Text
from flaretrace.readings.layout import Layout, read_cells
from flaretrace.readings.numbers import read_columns
from flaretrace.readings.options import ReadOptions, question
from flaretrace.readings.rows import SetAside, usable_rows
from flaretrace.rules.vocabulary import Vocabulary

_OFFSET = re.compile(r"(?:^|[^a-z]|time|stamp|date|zeit|ts)(?:utc|gmt)\s*(?:([-+])\s*(\d\d?):?(\d\d)?)?", re.IGNORECASE)
"""As a word, or run together with a word for the clock, but not inside `Dutch` or `MGMT`."""


@dataclass(frozen=True, eq=False)
class ParsedFile:
    text: Text
    """Without its data."""
    layout: Layout
    clock: list[int]
    date_order: str
    seconds: Ints
    absolute: Flags
    zone_abbreviation: str | None
    rows: Any
    """The row of the file that each reading is in."""
    columns: dict[str, Column | RequestError]
    set_aside: list[SetAside]

    def title(self, channel: str) -> str:
        """All that heads the channel's column."""
        column = self.columns.get(channel)
        return f"{column.header} {self.layout.units[column.index]}" if isinstance(column, Column) else ""

    @property
    def size(self) -> int:
        return len(self.seconds) * (13 + 8 * len(self.columns))


def parse(text: Text, layout: Layout, options: ReadOptions, vocabulary: Vocabulary) -> ParsedFile:
    clock_at = clock_columns(layout, options)
    places = channel_columns(layout, options, vocabulary, clock_at)
    indices = {index for index in places.values() if isinstance(index, int)}
    wanted = {header_index(layout, header, "where"): value for header, value in options.where.items()}
    cells = read_cells(text.data, layout, [*clock_at, *indices, *wanted])

    stamps = cells[clock_at[0]] if len(clock_at) == 1 else join(*(cells[index] for index in clock_at))
    clock = read_clock(stamps, options.date_order, layout.first_row)
    keep, set_aside = usable_rows(cells, stamps, np.isnan(clock.seconds), layout, clock_at[0], vocabulary)
    if wanted and not (keep := keep & _matching(cells, wanted, layout)).any():
        raise question("where", "invalid_value", "No row with those values has a time.")
    kept = slice(None) if keep.all() else keep
    seconds, absolute = clock.seconds[kept].astype(np.int64), clock.absolute[kept]
    offset, abbreviation = _header_zone(" ".join(f"{layout.headers[i]} {layout.units[i]}" for i in clock_at))
    if offset is not None:
        seconds, absolute = np.where(absolute, seconds, seconds - offset), np.ones(len(seconds), bool)

    numbers = read_columns(
        {index: cells[index] if keep.all() else cells[index].filter(keep) for index in indices},
        {index: label(layout, index) for index in indices},
        {index for name, index in places.items() if isinstance(index, int) and vocabulary.channels[name].flag},
        options.decimal,
        layout.separator == ",",
    )
    columns: dict[str, Column | RequestError] = {}
    for name, index in places.items():
        try:
            read = numbers[index] if isinstance(index, int) else index
            if isinstance(read, Exception):
                raise read
            assert isinstance(index, int)
            columns[name] = read_column(name, index, read, layout, options, vocabulary)
        except RequestError as error:
            # A fresh error, because the old one's traceback would keep the file's text alive in the cache.
            columns[name] = RequestError(*error.faults)
    return ParsedFile(
        replace(text, data=b""), layout, clock_at, clock.date_order, seconds, absolute,
        abbreviation or clock.abbreviation,
        np.arange(layout.first_row, layout.first_row + len(keep), dtype=np.int32)[kept], columns, set_aside,
    )  # fmt: skip


def _matching(cells: dict[int, pl.Series], wanted: dict[int, str], layout: Layout) -> Flags:
    matching = np.logical_and.reduce(
        [(cells[i].str.strip_chars() == text).fill_null(False).to_numpy() for i, text in wanted.items()]
    )
    if not matching.any():
        raise question(
            "where", "invalid_value", f"No row has those values in {', '.join(label(layout, i) for i in wanted)}."
        )
    flags: Flags = matching
    return flags


def _header_zone(header: str) -> tuple[int | None, str | None]:
    """The offset that a clock's header states, or else a zone's abbreviation in it, which may mean several."""
    if stated := _OFFSET.search(header.replace("\u2212", "-")):
        return (int(stated[2] or 0) * 3600 + int(stated[3] or 0) * 60) * (-1 if stated[1] == "-" else 1), None
    abbreviation = re.search(rf"\b{ZONE_ABBREVIATION}\b", header.replace("_", " "))
    return None, abbreviation[0] if abbreviation else None
