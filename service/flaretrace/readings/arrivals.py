"""New rows beside those that a device has: which bring news, and which say something else."""

from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from flaretrace.readings.corrections import comparable, covered, replaced
from flaretrace.readings.frame import (
    BAD,
    END,
    ROW,
    SOURCE,
    START,
    STEP,
    TIME,
    Measure,
    extent,
    measure_named,
    measures_in,
    with_steps,
)

VALUE, MEASURE = "value", "measure"


class Clash(NamedTuple):
    row: int
    channel: str
    time: int
    held: str
    held_source: int
    held_row: int


def statements(frame: pl.DataFrame, channel: str, corrections: Collection[int]) -> tuple[pl.DataFrame, pl.DataFrame]:
    """One channel's rows, with `value` and `measure`: those that count, and those that a correction replaced."""
    names = [measure.name for measure in measures_in(frame) if measure.channel == channel]
    if not names:
        return pl.DataFrame(), pl.DataFrame()
    whose = pl.coalesce(pl.when(pl.col(name).is_not_null()).then(pl.lit(name)) for name in names)
    own = frame.with_columns(pl.coalesce(names).alias(VALUE), whose.alias(MEASURE)).drop_nulls(VALUE)
    gone = replaced(own, own[VALUE].to_numpy(), corrections)
    return own.filter(~gone), own.filter(gone)


def compare_with(
    held: pl.DataFrame, new: pl.DataFrame, corrections: Collection[int], corrects: bool
) -> tuple[set[int], list[Clash]]:
    """The new rows that fill an open time, and the clashes. Saying again what a correction replaced is neither, unless this corrects."""
    first, _, last = extent(new)
    if not held.height or not (held := with_steps(held, new[STEP][0]).filter(END.gt(first), START.lt(last))).height:
        return set(new[ROW]), []
    fresh, clashes = set[int](), list[Clash]()
    for measure in measures_in(new):
        own, (counted, gone) = statements(new, measure.channel, ())[0], statements(held, measure.channel, corrections)
        if counted.height:
            said = counted.filter(pl.col(VALUE).lt(np.inf))
            known = set(_keys(said)) | (set() if corrects else set(_keys(gone)))
            if corrects and len(known) > len({key[0] for key in known}):  # where files differ, choosing one is news
                known = set()
            own = own.filter(np.array([key not in known for key in _keys(own)], bool))
            if said.height and own.height and (hit := covered(own, said)).any():
                clashes += _clashes(own.filter(hit), said, measure)
                own = own.filter(~hit)
        fresh |= set(own[ROW])
    return fresh, sorted(clashes)


def _keys(frame: pl.DataFrame) -> list[tuple[Any, ...]]:
    starts, units = frame.select(START).to_series(), (measure_named(name)[1:3] for name in frame[MEASURE])
    return list(zip(starts, frame[STEP], units, comparable(frame[VALUE].to_numpy()), strict=True))


def _clashes(own: pl.DataFrame, said: pl.DataFrame, measure: Measure) -> list[Clash]:
    held = said.select(START.alias(TIME), VALUE, MEASURE, SOURCE, held_row=ROW, held_step=STEP)
    pairs = own.select(TIME, ROW, STEP).sort(TIME).join_asof(held.sort(TIME), on=TIME, strategy="nearest")
    return [
        Clash(
            row,
            measure.channel,
            time,
            _shown(value, measure_named(name)) + (f" for {other:,} s" if other != step else ""),
            source,
            held_row,
        )
        for time, row, step, value, name, source, held_row, other in pairs.rows()
    ]


def _shown(value: float, measure: Measure) -> str:
    return "no good reading" if value == BAD else f"{value:.10g} {measure.shown_unit}".strip()
