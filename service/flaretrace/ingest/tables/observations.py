"""What every layout is read into."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from flaretrace.errors import RequestError
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.options import QualityColumn
from flaretrace.ingest.tables.clock_columns import ClockColumns
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.layout import Layout
from flaretrace.ingest.tables.numbers import Numbers
from flaretrace.ingest.tables.stated_zones import StatedZone
from flaretrace.readings.arrays import NOWHERE, Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Times:
    """Of some rows, in the file's order."""

    seconds: Ints
    absolute: Flags
    """True where `seconds` is UTC, and not the logger's own clock."""
    rows: Ints
    header: str = ""
    abbreviation: str | None = None
    marks: str | None = None
    lengths: Floats | None = None
    elapsed: Floats | None = None
    streams: Ints | None = None
    """Which of the values that `where` lists each row has."""
    misfit: Flags | None = None
    """Rows whose time is known, and whose other cells are not."""
    breaks: Ints = field(default_factory=lambda: NOWHERE)
    """The rows that held readings, and no time."""

    def taking(self, places: Ints | Flags) -> "Times":
        arrays = {f.name: value for f in fields(self) if isinstance(value := getattr(self, f.name), np.ndarray)}
        taken: dict[str, Any] = {name: values[places] for name, values in arrays.items() if name != "breaks"}
        return replace(self, **taken)


@dataclass(frozen=True, eq=False)
class Observed:
    times: Times
    numbers: Numbers
    flagged: Ints = field(default_factory=lambda: NOWHERE)
    """The places of readings that a quality flag makes missing."""
    flagged_by: str = ""
    quality: QualityColumn | None = None
    unread_status: str = ""
    """A column of codes that may flag it, and that nothing explains."""


@dataclass(frozen=True, eq=False)
class SetAside:
    reason: str
    rows: Ints
    near: Ints
    """The time of a row beside each, on the logger's clock."""
    loses_readings: bool = False


@dataclass(frozen=True, eq=False)
class Unread:
    heading: Heading
    cells: pl.Series
    """Of every row from the table's first, without blanks around them. Null in a row that does not count."""

    @cached_property
    def counts(self) -> dict[str, int]:
        """Its commonest values, in that order."""
        frame = self.cells.drop_nulls().alias("cell").value_counts(name="rows")
        return dict(frame.sort("rows", "cell", descending=[True, False]).head(1000).iter_rows())

    @cached_property
    def values(self) -> list[str]:
        return [value for value in self.counts if value]


Key = tuple[int, bool]
"""A heading's index, and whether it is read as a flag."""


@dataclass(eq=False)
class Table:
    text: Text
    """Without its data."""
    section: int
    lines_before: int
    layout: Layout
    form: str
    headings: list[Heading]
    """Of the columns, or the tags, that hold readings."""
    clocks: list[ClockColumns] = field(default_factory=list)
    zone: StatedZone = field(default_factory=StatedZone)
    is_planned: bool = False
    """It is read by its own stored plan, which no later question may stop."""
    date_order: str | None = None
    times: Times | None = None
    """Of its first clock."""
    observed: dict[Key, Observed | RequestError] = field(default_factory=dict)
    set_aside: list[SetAside] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    """The columns that give its times, tags, values and units, and those that flag one column or another."""
    untimed: dict[int, str] = field(default_factory=dict)
    """By their numbers, the lines among and below its rows."""
    unread: list[Unread] = field(default_factory=list)
    """Its other columns and tags, except those whose first rows show them to be measurements."""

    @property
    def first_row(self) -> int:
        return self.layout.first_row + self.lines_before

    @property
    def size(self) -> int:
        read = [found for found in self.observed.values() if isinstance(found, Observed)]
        clocks = {found.times for found in read} | ({self.times} if self.times else set())
        return 8 * sum(len(found.numbers.values) for found in read) + 13 * sum(len(times.rows) for times in clocks)
