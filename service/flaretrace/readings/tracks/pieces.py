"""Sort a channel's observations by the step at which they were logged."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from flaretrace.errors import quote
from flaretrace.readings.arrays import DAY
from flaretrace.readings.notes import Notes
from flaretrace.readings.options import ColumnChoice
from flaretrace.readings.plans.units import Column
from flaretrace.readings.source import Source
from flaretrace.readings.tables.observations import Observed
from flaretrace.readings.tracks.joining import Piece
from flaretrace.readings.tracks.steps import rounded, slower_step
from flaretrace.time_zones import moment


class Pace(NamedTuple):
    step: int | None
    """None for a table that is too short to show it."""
    marks_end: bool
    hold: int | None = None
    is_stated: bool = False


def pieces_of(name: str, source: Source, column: Column, observed: Observed, notes: Notes) -> list[tuple[Pace, Piece]]:
    choice = source.options.choice(name)
    if source.followed and choice.step_seconds and f"columns.{name}.step_seconds" not in source.followed.stated:
        # The plan's step was shown by the rows. It is imposed only if they no longer show it.
        found = list(_pieces(name, source, column, observed, choice.model_copy(update={"step_seconds": None}), notes))
        if all(pace.step in (None, choice.step_seconds) for pace, _ in found):
            return [(pace._replace(step=choice.step_seconds, is_stated=True), piece) for pace, piece in found]
    return list(_pieces(name, source, column, observed, choice, notes))


def _pieces(
    name: str, source: Source, column: Column, observed: Observed, choice: ColumnChoice, notes: Notes
) -> Iterator[tuple[Pace, Piece]]:
    times, beat = observed.times, source.beat(observed.times)
    spoilt = None if times.misfit is None else times.misfit.copy()
    if len(places := np.concatenate((column.unreadable, observed.flagged))):
        spoilt = np.zeros(len(beat.utc), bool) if spoilt is None else spoilt
        spoilt[places] = True
    piece, marks_end = Piece(source, times, beat.utc, column.values, spoilt), source.marks(times) == "end"
    concerns = bool(notes.inside(beat.utc[:: max(1, len(beat.utc) // 2000)]).any())
    if choice.hold_seconds:
        # Among periodic rows the logger has only looked that often.
        periodic = not column.heading.is_tag and beat.step and not beat.stretches and np.ptp(beat.utc % beat.step) == 0
        step = choice.step_seconds or (
            beat.step
            if periodic and np.count_nonzero(np.abs(np.diff(beat.utc)) == beat.step) >= 0.8 * (len(beat.utc) - 1)
            else 60
        )
        yield Pace(step, marks_end and bool(periodic), choice.hold_seconds), piece
    elif times.lengths is not None and not choice.step_seconds and not source.options.step_seconds:
        lengths = rounded(
            np.where(times.lengths % 60 == 59, times.lengths + 1, np.nan_to_num(times.lengths)).astype(np.int64)
        )
        lengths = np.where(
            (lengths + 60 == (beat.step or 0)) | (lengths <= 0) | (lengths > DAY), beat.step or 60, lengths
        )
        for length in (found := np.unique(lengths))[:50].tolist():
            yield Pace(length, False, None, True), piece if len(found) == 1 else piece.taking(lengths == length)
    elif own := choice.step_seconds or (
        None if column.heading.is_tag else slower_step(beat.utc, column.values, beat.step)
    ):
        known = ~np.isnan(column.values)
        if own != beat.step and known.any() and not known.all():
            piece = piece.taking(known)
            if concerns:
                notes.add(
                    "slower_channel",
                    "info",
                    f"In {source.name}, {name} is logged every {own:,} s, and each value stands for that long.",
                )
        yield Pace(own, marks_end, None, True), piece
    elif beat.stretches:
        starts, steps = (np.array(part) for part in zip(*beat.stretches, strict=True))
        own_step = steps[np.maximum(np.searchsorted(starts, beat.utc, "left" if marks_end else "right") - 1, 0)]
        for step in np.unique(own_step).tolist():
            yield Pace(step, marks_end, None, True), piece.taking(own_step == step)
        if changes := [(time, step) for time, step in beat.stretches[1:] if notes.inside(np.array(time))]:
            listed = ", ".join(
                f"to {step:,} s at {moment(time, source.zone):%Y-%m-%d %H:%M}" for time, step in changes[:3]
            )
            notes.add(
                "step_changes",
                "warning",
                f"The step of {source.name} changes {listed}. Each row stands for its own step.",
            )
    else:
        blank = np.isnan(column.values)
        sparse = blank.mean() > 0.5 or (
            column.heading.is_tag and (not beat.step or 2 * len(blank) * beat.step < np.ptp(beat.utc))
        )
        if concerns and sparse and not blank.all() and (spoilt is None or spoilt.mean() < 0.1):
            message = (
                f"In {source.name}, {quote(column.heading.header)} has few readings, and between them {name} is missing. "
                f"If it is logged on change, set columns.{name}.hold_seconds."
            )
            notes.add("sparse_channel", "warning", message)
        yield Pace(beat.step, marks_end, None, bool(source.options.step_seconds)), piece
