"""A table's chosen columns as rows: for how long each value stands, and whether it is a rate, an amount or a total."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from flaretrace.errors import RequestError, in_file, question, quote
from flaretrace.ingest.chosen_table import ChosenTable
from flaretrace.ingest.options import ColumnChoice
from flaretrace.ingest.plans.units import Converted
from flaretrace.ingest.tables.observations import Observed, Times
from flaretrace.readings import counters
from flaretrace.readings.arrays import DAY, Flags, Floats
from flaretrace.readings.frame import BAD, LOST, STREAM, Measure, Timing, frame_of, joined
from flaretrace.readings.steps import distinct, rounded, shown_step, slower_step
from flaretrace.rules.program import Severity
from flaretrace.time_zones import moment

_CHANGES_THAT_SHOW_A_KIND = 20

Stretch = tuple[Timing, Flags | None]
"""Rows that have one timing. None is all of them."""


@dataclass
class ReadChannel:
    chosen: ChosenTable
    name: str
    column: Converted
    observed: Observed
    remarks: list[tuple[str, Severity, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        """Raises RequestError if its times or its kind raise a question."""
        self.times = self.observed.times
        self.utc, self.cells = self.chosen.in_utc(self.times), self._cells()
        self.stretches = self._stretches()
        title, lexicon = self.column.heading.title, self.chosen.lexicon
        says_total = bool(lexicon.meanings(title) & {"total", "totaliser"})
        kind, stands_in = self._kind(says_total), self.name in self.chosen.stand_ins
        self.measure = Measure(
            self.name, self.column.unit, self.column.is_amount, kind, says_total and not kind, stands_in
        )

    def _cells(self) -> Floats:
        cells, bad = self.column.values, np.concatenate((self.column.unreadable, self.observed.flagged))
        if len(bad) or self.times.misfit is not None:
            cells = cells.copy()
            cells[bad] = BAD
            cells[self.times.misfit if self.times.misfit is not None else []] = LOST
        return cells

    def _stretches(self) -> list[Stretch]:
        choice, plan = self.chosen.options.choice(self.name), self.chosen.followed
        if plan and choice.step_seconds and f"columns.{self.name}.step_seconds" not in plan.stated:
            # The plan's step was shown by the rows. It is imposed only if they no longer show it.
            found = list(self._timed(choice.model_copy(update={"step_seconds": None})))
            if all(timing.step in (0, choice.step_seconds) for timing, _ in found):
                return [(timing._replace(step=choice.step_seconds, step_stated=True), kept) for timing, kept in found]
            self.remarks.clear()
        return list(self._timed(choice))

    def _timed(self, choice: ColumnChoice) -> Iterator[Stretch]:
        chosen, utc, step = self.chosen, self.utc.utc, self.utc.step or 0
        marks_end, is_tag, known = (
            chosen.marks_end(self.times),
            self.column.heading.is_tag,
            ~np.isnan(self.column.values),
        )
        if choice.hold_seconds:
            # Among periodic rows the logger has only looked that often.
            periodic = bool(not is_tag and step and not self.utc.stretches and np.ptp(utc % step) == 0)
            is_regular = periodic and np.count_nonzero(np.abs(np.diff(utc)) == step) >= 0.8 * (len(utc) - 1)
            timing = Timing(
                choice.step_seconds or (step if is_regular else 60), marks_end and periodic, choice.hold_seconds
            )
            yield timing, ~np.isnan(self.cells) | (np.arange(len(utc)) == 0)
        elif (lengths := chosen.lengths(self.times)) is not None and self._takes(lengths, choice):
            yield from self._by_own_lengths(lengths, step, marks_end)
        elif not choice.step_seconds and self._has_rows_of_its_own(known, step):
            yield Timing(step, marks_end, 0, True), ~np.isnan(self.cells)
        elif own := choice.step_seconds or (None if is_tag else slower_step(utc, self.column.values, step)):
            is_slower = own != step and known.any() and not known.all()
            if is_slower:
                text = f"In {chosen.name}, {self.name} is logged every {own:,} s, and each value stands for that long."
                self.remarks.append(("slower_channel", "info", text))
            yield Timing(own, marks_end, 0, True), known if is_slower else None
        elif self.utc.stretches:
            yield from self._by_changing_step(marks_end)
        else:
            if known.any() and self._is_sparse(known, step) and np.isinf(self.cells).mean() < 0.1:
                text = f"In {chosen.name}, {quote(self.column.heading.header)} has few readings, and between them {self.name} is missing."
                fix = f"If it is logged on change, set columns.{self.name}.hold_seconds."
                self.remarks.append(("sparse_channel", "warning", f"{text} {fix}"))
            yield Timing(step, marks_end, 0, bool(chosen.options.step_seconds)), None

    def _takes(self, lengths: Floats, choice: ColumnChoice) -> bool:
        """A stated step overrules the rows' own, except that of a day on which the clocks change."""
        stated = choice.step_seconds or self.chosen.options.step_seconds
        return not stated or (
            stated == DAY and not self.chosen.lexicon.first_edition and bool((lengths > DAY / 2).all())
        )

    def _has_rows_of_its_own(self, known: Flags, step: int) -> bool:
        """Whether the logger writes a row for each channel, a few seconds after the one before."""
        if not step or known.mean() > 0.6 or self.column.heading.is_tag or self.chosen.lexicon.first_edition:
            return False
        utc = self.utc.utc
        is_between = 2 * len(np.unique(utc // step)) <= len(distinct(utc)) + 2
        return is_between and shown_step(distinct(utc[known])) == step

    def _is_sparse(self, known: Flags, step: int) -> bool:
        is_thin_tag = self.column.heading.is_tag and (not step or 2 * len(known) * step < np.ptp(self.utc.utc))
        return bool(2 * np.count_nonzero(known) < len(known) or is_thin_tag)

    def _by_own_lengths(self, stated: Floats, step: int, marks_end: bool) -> Iterator[Stretch]:
        whole = np.where(stated % 60 == 59, stated + 1, np.nan_to_num(stated)).astype(np.int64)
        is_day_of_change = (np.abs(whole - DAY) == 3600) & (not self.chosen.lexicon.first_edition)
        lengths = rounded(whole)
        lengths = np.where((lengths + 60 == step) | (lengths <= 0) | (lengths > DAY), step or 60, lengths)
        lengths = np.where(is_day_of_change, whole, lengths)
        for length in (found := np.unique(lengths))[:50].tolist():
            yield Timing(length, marks_end, 0, True), None if len(found) == 1 else lengths == length

    def _by_changing_step(self, marks_end: bool) -> Iterator[Stretch]:
        starts, steps = (np.array(part) for part in zip(*self.utc.stretches, strict=True))
        own = steps[np.maximum(np.searchsorted(starts, self.utc.utc, "left" if marks_end else "right") - 1, 0)]
        yield from ((Timing(step, marks_end, 0, True), own == step) for step in np.unique(own).tolist())
        changes = self.utc.stretches[1:4]
        listed = ", ".join(
            f"to {step:,} s at {moment(time, self.chosen.zone):%Y-%m-%d %H:%M}" for time, step in changes
        )
        text = f"The step of {self.chosen.name} changes {listed}. Each row stands for its own step."
        self.remarks.append(("step_changes", "warning", text))

    def _kind(self, says_total: bool) -> str:
        """Empty if the file is too short to show it."""
        column, name, stated = self.column, self.name, self.chosen.options.choice(self.name).kind
        accumulates = bool(self.chosen.lexicon.vocabulary.channels[name].accumulates)
        is_unitless = accumulates and column.unit == "1"
        if column.heading.is_defined and column.is_amount and not stated:
            return "per_interval"
        if column.is_amount or is_unitless:
            if stated == "rate" and not is_unitless:
                raise self._ask("ambiguous_kind", counters.UNDECIDED.format(name))
            kind = stated or self._shown_kind(says_total)
            return "rate" if is_unitless and kind == "per_interval" else kind
        if stated not in (None, "rate"):
            raise self._ask(
                "ambiguous_unit", f", which is a rate, not {stated}. Leave columns.{name}.kind out, or set its unit."
            )
        if not stated and self.chosen.table.layout.is_toa5 and column.heading.parts[-1:] == ("Tot",):
            fix = f"Set columns.{name}.unit to that of the sum, or its kind to rate."
            raise self._ask("ambiguous_unit", f", but is a sum of samples. {fix}")
        if stated or not accumulates or (np.diff(self._in_order(1000)) < 0).any():
            return "rate"
        if counters.only_climbs(values := self._in_order()):
            raise self._ask("ambiguous_kind", counters.CLIMBS.format(name))
        return "rate" if (np.diff(values) < 0).any() else ""

    def _shown_kind(self, says_total: bool) -> str:
        if (
            np.count_nonzero(np.diff(values := self._in_order())) < _CHANGES_THAT_SHOW_A_KIND
            or self.times.streams is not None
        ):
            return ""
        return counters.kind_of(values, says_total) or ""

    def _in_order(self, most: int | None = None) -> Floats:
        """Its values by time, each time once."""
        utc, values = self.utc.utc[:most], self.column.values[:most]
        known = ~np.isnan(values)
        return values[known][np.unique(utc[known], return_index=True)[1]]

    def _ask(self, code: str, problem: str) -> RequestError:
        message = f"The column {quote(self.column.heading.header)} is in {self.column.stated_unit}{problem}"
        return in_file(question(f"columns/{self.name}", code, message), self.chosen.name)


def rows_of(channels: list[ReadChannel], table: int) -> pl.DataFrame:
    """Channels that are on the same rows stay on them."""
    together: dict[tuple[Times, Timing], list[ReadChannel]] = {}
    frames, finest = [], min((channel.utc.step for channel in channels if channel.utc.step), default=0)
    for channel in channels:
        for timing, kept in channel.stretches:
            timing = timing._replace(step=finest) if channel.column.heading.is_tag and not timing.step else timing
            if kept is None:
                together.setdefault((channel.times, timing), []).append(channel)
            else:
                frames.append(_frame([channel], timing, table).filter(kept))
            if timing.hold:
                frames.append(_breaks(channel, timing, kept, table))
    return joined([*(_frame(own, timing, table) for (_, timing), own in together.items()), *frames])


def _frame(channels: list[ReadChannel], timing: Timing, table: int) -> pl.DataFrame:
    times, values = channels[0].times, {channel.measure: channel.cells for channel in channels}
    frame = frame_of(channels[0].utc.utc, times.rows, timing, values, table)
    return frame if times.streams is None else frame.with_columns(pl.Series(STREAM, times.streams))


def _breaks(channel: ReadChannel, timing: Timing, kept: Flags | None, table: int) -> pl.DataFrame:
    """A row that was set aside may have held a change, so no value holds past the row before it."""
    if (times := channel.chosen.table.times) is None or not len(times.breaks):
        return pl.DataFrame()
    before = np.maximum(np.searchsorted(times.rows, times.breaks) - 1, 0)
    ends = channel.chosen.in_utc(times).utc[before] + timing.step * (1 + timing.marks_end)
    is_new = ~np.isin(ends, channel.utc.utc[kept])
    return frame_of(ends[is_new], times.breaks[is_new], timing, {channel.measure: np.full(is_new.sum(), LOST)}, table)
