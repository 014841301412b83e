"""Rows of readings, as a frame: a time in UTC, its step, a value for each channel, and where the row came from."""

import io
import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, cast

import polars as pl

from flaretrace.readings.arrays import Floats, Ints

TIME, STEP, MARKS_END, HOLD, STEP_STATED = "time", "step", "marks_end", "hold", "step_stated"
SOURCE, TABLE, ROW, STREAM, REMARK = "source", "table", "row", "stream", "remark"

BAD, LOST = -math.inf, math.inf
"""In place of a value: the logger calls the reading bad, or its row was damaged.

A blank cell is NaN. Null means that the row has no such column at all.
"""

START = pl.col(TIME) - pl.col(STEP).cast(pl.Int64) * pl.col(MARKS_END)
END = START + pl.max_horizontal(STEP, HOLD, 1).cast(pl.Int64)
"""Of the time for which a row may stand."""


class Measure(NamedTuple):
    """What one column of values holds. Its name in the frame spells this out."""

    channel: str
    unit: str
    """The channel's own. An amount is in that unit times the channel's unit of time."""
    is_amount: bool = False
    kind: str = ""
    """`rate`, `per_interval` or `running_total`. Empty if its file is too short to show which."""
    says_total: bool = False
    stands_in: bool = False
    """It is read only at times that no other column covers."""

    @property
    def shown_unit(self) -> str:
        if not self.is_amount:
            return "" if self.unit == "1" else self.unit
        return self.unit.rpartition("/")[0] or f"{self.unit}h"

    @property
    def name(self) -> str:
        flags = [flag for flag in ("is_amount", "says_total", "stands_in") if getattr(self, flag)]
        return "|".join([self.channel, self.unit, self.kind, *flags])


@lru_cache(maxsize=1024)
def measure_named(name: str) -> Measure:
    channel, unit, kind, *flags = name.split("|")
    return Measure(channel, unit, "is_amount" in flags, kind, "says_total" in flags, "stands_in" in flags)


def measures_in(frame: pl.DataFrame) -> list[Measure]:
    return [measure_named(column.name) for column in frame if "|" in column.name and column.null_count() < len(column)]


class Timing(NamedTuple):
    """For how long a row stands."""

    step: int
    """In seconds. 0 if its file is too short to show it."""
    marks_end: bool = False
    hold: int = 0
    """For a channel that is logged on change: how long a value may hold."""
    step_stated: bool = False


def timing_of(frame: pl.DataFrame) -> Timing | None:
    """If all its rows have the same."""
    ends = [(frame[name].min(), frame[name].max()) for name in Timing._fields]
    return Timing._make(low for low, _ in ends) if all(low == high for low, high in ends) else None


def with_steps(frame: pl.DataFrame, otherwise: int = 0) -> pl.DataFrame:
    """Rows whose file is too short to show its step take the finest of the others'."""
    return frame.with_columns(pl.col(STEP).replace(0, min(filter(None, frame[STEP].unique()), default=otherwise)))


def extent(frame: pl.DataFrame) -> tuple[int, int, int]:
    """Where its first row starts, where its last starts, and where the time ends for which its rows may stand."""
    if (timing := timing_of(frame)) is None:
        first, last, end = frame.select(first=START.min(), last=START.max(), end=END.max()).row(0)
        return first, last, end
    first, last = (cast(int, time) - timing.step * timing.marks_end for time in (frame[TIME].min(), frame[TIME].max()))
    return first, last, last + max(timing.step, timing.hold, 1)


def frame_of(
    times: Ints, rows: Any, timing: Timing, values: Mapping[Measure, Floats | pl.Series], table: int = 0
) -> pl.DataFrame:
    columns = {TIME: times, ROW: pl.Series(rows).cast(pl.Int32)} | {
        measure.name: one for measure, one in values.items()
    }
    return pl.DataFrame(columns).with_columns(
        pl.lit(timing.step, pl.UInt32).alias(STEP),
        pl.lit(timing.marks_end).alias(MARKS_END),
        pl.lit(timing.hold, pl.UInt32).alias(HOLD),
        pl.lit(timing.step_stated).alias(STEP_STATED),
        pl.lit(table, pl.UInt16).alias(TABLE),
    )


def joined(frames: Iterable[pl.DataFrame]) -> pl.DataFrame:
    filled = [frame for frame in frames if frame.height]
    return pl.concat(filled, how="diagonal", rechunk=False) if filled else pl.DataFrame()


class Rows(NamedTuple):
    readings: pl.DataFrame
    remarks: pl.DataFrame = pl.DataFrame()
    """What is to be said of single rows, each with its time."""

    @property
    def size(self) -> int:
        return int(self.readings.estimated_size() + self.remarks.estimated_size()) + 5000

    def of_source(self, number: int) -> "Rows":
        source = pl.lit(number, pl.UInt32).alias(SOURCE)
        return Rows(*(frame.with_columns(source) if frame.height else frame for frame in self))

    def where(self, condition: pl.Expr) -> "Rows":
        return Rows(*(frame.filter(condition) if frame.height else frame for frame in self))


def joined_rows(parts: Iterable[Rows]) -> Rows:
    listed = list(parts)
    return Rows(joined(part.readings for part in listed), joined(part.remarks for part in listed))


def to_parquet(rows: Rows) -> bytes:
    """The remarks follow the readings."""
    joined(rows).write_parquet(output := io.BytesIO(), compression="zstd", compression_level=1, statistics=False)
    return output.getvalue()


def from_parquet(data: bytes) -> Rows:
    frame = pl.read_parquet(data)
    if REMARK not in frame.columns:
        return Rows(frame)
    count = frame[REMARK].null_count()
    return Rows(frame[:count].drop(REMARK), frame[count:].select(TIME, ROW, SOURCE, REMARK))
