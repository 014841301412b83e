"""One channel's rows in a window, and what building any of its channels needs to know."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl

from flaretrace.readings.arrays import Flags, Floats, Ints
from flaretrace.readings.frame import ROW, SOURCE, TABLE, TIME, Timing
from flaretrace.readings.grid import Grid
from flaretrace.readings.record import Record, Span
from flaretrace.readings.remarks import Remarks
from flaretrace.readings.sources import SourceTable
from flaretrace.rules.vocabulary import Vocabulary


@dataclass(frozen=True, eq=False)
class Observations:
    """Of one timing, in the order in which they came."""

    timing: Timing
    frame: pl.DataFrame
    cells: Floats
    """With BAD and LOST."""

    @property
    def times(self) -> Ints:
        return self.frame[TIME].to_numpy()

    @property
    def rows(self) -> Ints:
        return self.frame[ROW].to_numpy()

    @cached_property
    def spoilt(self) -> Flags:
        """Where a cell held something that is no reading. Unlike a blank, that is news."""
        return np.isinf(self.cells)

    @cached_property
    def values(self) -> Floats:
        return np.where(self.spoilt, np.nan, self.cells) if self.spoilt.any() else self.cells


@dataclass
class Context:
    record: Record
    vocabulary: Vocabulary
    remarks: Remarks
    span: Span
    """Held values are not carried beyond it."""
    first_edition: bool = False
    """Rows of one time are settled as releases up to 0.2.0 did."""
    finest: int = 0
    """The finest step that any row has."""
    last: int = 0
    """The time of the device's last row. No value holds past that row's interval."""
    grids: dict[tuple[int, Timing], tuple[Grid, pl.DataFrame]] = field(default_factory=dict)
    """Channels that are on the same rows share one."""

    def table_at(self, found: Observations, place: int) -> SourceTable:
        return self.record.source(found.frame[SOURCE][place]).table(found.frame[TABLE][place])

    def tables_of(self, found: Observations) -> list[SourceTable]:
        """Of the files. Batches have none."""
        places = found.frame.select(SOURCE, TABLE).unique(maintain_order=True).rows()
        sources = self.record.sources
        return [
            sources[number].tables[index] for number, index in places if number in sources and sources[number].tables
        ]
