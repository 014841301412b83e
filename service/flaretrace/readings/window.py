"""Some days of a device's rows, as a channel for each thing that it measures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from flaretrace.errors import RequestError, question
from flaretrace.readings.arrays import DAY
from flaretrace.readings.channel import build_channel
from flaretrace.readings.corrections import covered, replaced
from flaretrace.readings.frame import (
    HOLD,
    SOURCE,
    STEP,
    TABLE,
    TIME,
    Measure,
    Rows,
    Timing,
    measures_in,
    timing_of,
    with_steps,
)
from flaretrace.readings.observations import Context, Observations
from flaretrace.readings.record import Record, Span
from flaretrace.readings.track import Channel, Track

Channels = dict[str, Channel | RequestError]


def rows_around(record: Record, span: Span, measures: Sequence[Measure]) -> tuple[Rows, Span]:
    """With a day on each side. A running total also needs its nearest readings, however far off they are."""
    first, last = span
    for channel in {measure.channel for measure in measures if measure.kind in ("running_total", "")}:
        first = min(first, record.nearest(span[0], True, channel) or first)
        last = max(last, record.nearest(span[1], False, channel) or last)
    return record.between(wider := (first - DAY, last + DAY)), wider


def build_channels(frame: pl.DataFrame, wanted: Mapping[str, Measure], context: Context) -> Channels:
    """Each is there, in its measure's unit, even if these days have no row of it."""
    if not frame.height:
        return {name: _empty(measure, context) for name, measure in wanted.items()}
    frame, channels = frame.with_columns(frame[TIME].rechunk()), Channels()
    sorter = _Sorter(frame, measures_in(frame), context)
    if frame[HOLD].max():
        context.finest = frame.select(pl.col(STEP).filter(pl.col(STEP).gt(0), pl.col(HOLD).eq(0)).min()).item() or 0
    context.last = max(context.last, frame.select(pl.col(TIME).max()).item())
    for name, measure in wanted.items():
        try:
            groups = list(sorter.observations(measure))
            channels[name] = build_channel(measure, groups, context) if groups else _empty(measure, context)
        except RequestError as error:
            channels[name] = RequestError(*error.faults)
    return channels


def _empty(measure: Measure, context: Context) -> Channel:
    return Channel(measure.unit, measure.kind or "rate", [Track(np.array([context.span[0]]), np.array([np.nan]), 60)])


@dataclass
class _Sorter:
    frame: pl.DataFrame
    measures: list[Measure]
    context: Context

    def __post_init__(self) -> None:
        self._corrections = [number for number, source in self.context.record.sources.items() if source.corrects]
        self._of_all_rows: list[tuple[Timing, pl.DataFrame]] | None = None

    def observations(self, wanted: Measure) -> Iterator[Observations]:
        own = [measure for measure in self.measures if _agree(measure, wanted)]
        if not own:
            return
        value = pl.coalesce(measure.name for measure in own)
        if (frame := self._counted(own, value)) is self.frame:
            groups = self._of_all_rows = self._of_all_rows or list(_by_timing(frame, self.context.first_edition))
        else:
            groups = list(_by_timing(frame, self.context.first_edition))
        for timing, rows in groups:
            yield Observations(timing, rows, rows.select(value).to_series().to_numpy())

    def _counted(self, own: list[Measure], value: pl.Expr) -> pl.DataFrame:
        """The rows that have the channel, and that give way to no other."""
        frame = self.frame
        if all(frame[measure.name].has_nulls() for measure in own):
            frame = frame.filter(value.is_not_null())
        if len({measure.stands_in for measure in own}) > 1:
            is_named = frame.select(pl.coalesce(m.name for m in own if not m.stands_in).is_not_null()).to_series()
            if is_named.any():
                frame = frame.filter(is_named.to_numpy() | ~covered(frame, frame.filter(is_named)))
        if self._corrections and frame[SOURCE].is_in(self._corrections).any():
            frame = frame.filter(~replaced(frame, frame.select(value).to_series().to_numpy(), self._corrections))
        return frame


def _agree(one: Measure, other: Measure) -> bool:
    return one[:3] == other[:3] and (one.kind == other.kind or not one.kind or not other.kind)


def _by_timing(frame: pl.DataFrame, first_edition: bool) -> Iterator[tuple[Timing, pl.DataFrame]]:
    for timing, rows in _by_step(frame):
        are_days = timing.step == DAY and not (timing.hold or first_edition)
        for own in _by_midnight(rows) if are_days else [rows]:
            yield timing._replace(step_stated=timing.step_stated or own is not rows), own


def _by_midnight(days: pl.DataFrame) -> list[pl.DataFrame]:
    """Summer time moves the start of a day by an hour, and so days before and after it lie on two grids."""
    phases = (days[TIME] % DAY).alias("phase")
    if phases.n_unique() != 2 or (phases % 900).max():
        return [days]
    return days.with_columns(phases).partition_by("phase", include_key=False)


def _by_step(frame: pl.DataFrame) -> Iterator[tuple[Timing, pl.DataFrame]]:
    fields = list(Timing._fields)
    if frame.height and (timing := timing_of(frame)):
        yield timing, frame
        return
    frame = with_steps(frame)
    stated = set(frame.filter(fields[3])[STEP].unique())
    for (step, marks_end, hold), rows in frame.partition_by(fields[:3], as_dict=True).items():
        yield Timing(step, marks_end, hold, step in stated), rows


def one_measure(record: Record, span: Span, measures: Sequence[Measure]) -> Measure:
    """What a channel's columns in these days have in common. Raises RequestError if they are not one series."""
    first, name = max(measures, key=lambda measure: bool(measure.kind)), measures[0].channel
    if (other := next((measure for measure in measures if not _agree(measure, first)), None)) is None:
        return first._replace(says_total=any(measure.says_total for measure in measures))
    frame, sides = record.between(span).readings, []
    for measure in (first, other):
        number, index = frame.filter(pl.col(measure.name).is_not_null()).select(SOURCE, TABLE).row(0)
        table = record.source(number).table(index)
        unit = table.columns[name].unit if name in table.columns else measure.shown_unit
        sides.append(f"{_KINDS[measure.kind] if first[:3] == other[:3] else f'in {unit}'} in {table.name}")
    code = "ambiguous_kind" if first[:3] == other[:3] else "ambiguous_unit"
    message = f"{name} is {sides[0]}, and {sides[1]}. Export them alike, or give each its own period."
    raise question(f"columns/{name}", code, message)


_KINDS = {"rate": "a rate", "per_interval": "by interval", "running_total": "a running total"}
