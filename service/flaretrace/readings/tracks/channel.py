"""One channel of a device, from the observations in all its tables."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from flaretrace.errors import RequestError, quote
from flaretrace.readings.arrays import DAY, Floats, Ints
from flaretrace.readings.lexicon import Lexicon
from flaretrace.readings.notes import Notes, rows_text
from flaretrace.readings.options import in_file, question
from flaretrace.readings.plans.units import Column
from flaretrace.readings.source import Source
from flaretrace.readings.tables.observations import Observed, Times
from flaretrace.readings.tracks import counters
from flaretrace.readings.tracks.grid import Grid, in_order, lay_out
from flaretrace.readings.tracks.joining import Joined, Piece, once
from flaretrace.readings.tracks.pieces import Pace, pieces_of
from flaretrace.readings.tracks.steps import TOLERANCE, distinct, is_proved, usual_step
from flaretrace.readings.tracks.track import Channel, Track, resample
from flaretrace.time_zones import moment

Read = Mapping[Source, tuple[Column, Observed]]


@dataclass
class Shared:
    """What a device's channels have in common."""

    notes: Notes
    lexicon: Lexicon
    finest: int | None = None
    """The finest step that any of its tables shows."""
    last: int = 0
    """The time of its last row. No value holds past that row's interval."""
    grids: dict[tuple[tuple[Times, ...], Pace], Grid] = field(default_factory=dict)
    steps: dict[tuple[str, Source], set[int]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class _Laid:
    pace: Pace
    joined: Joined
    grid: Grid
    times: Ints
    values: Floats


def build_channel(name: str, read: Read, shared: Shared) -> Channel:
    (source, (first, _)), spec = next(iter(read.items())), shared.lexicon.vocabulary.channels[name]
    for other, (column, _) in read.items():
        if (column.unit, column.is_amount) != (first.unit, first.is_amount):
            message = f"{name} is in {first.stated_unit} in {source.name}, and in {column.stated_unit} in {other.name}."
            raise question(
                f"columns/{name}", "ambiguous_unit", f"{message} Export them alike, or give each its own period."
            )
    found = [
        entry
        for source, (column, observed) in read.items()
        for entry in pieces_of(name, source, column, observed, shared.notes)
    ]
    # A table that is too short to show its step takes the finest of the others'.
    finest = min((pace.step for pace, _ in found if pace.step), default=shared.finest if first.heading.is_tag else None)
    groups: dict[Pace, list[Piece]] = {}
    for pace, piece in found:
        groups.setdefault(pace._replace(step=pace.step or finest, is_stated=False), []).append(piece)
    stated = {pace.step for pace, _ in found if pace.is_stated}
    laid = [
        _lay(name, pace, Joined(pieces), pace.step in stated, bool(spec.accumulates), shared)
        for pace, pieces in groups.items()
    ]
    laid.sort(key=lambda group: -group.grid.step)
    _refuse_overlap(name, laid, shared.notes)
    channel, lowest = Channel(first.unit, _kind(name, read, laid, shared.lexicon)), spec.flag or spec.lowest_counts
    per_second = float(shared.lexicon.vocabulary.units.conversion(spec.accumulates or "s", "s")[0])
    if channel.kind == "running_total":
        _add_counter(channel, laid, per_second)
        return channel
    for group in laid:
        per_time = per_second if channel.kind == "per_interval" else None
        track = (
            _resampled(name, group, per_time, lowest, shared)
            if group.grid.drifts
            else _periodic(name, group, per_time, lowest, shared.notes)
        )
        channel.tracks.append(track)
    return channel


def _lay(name: str, pace: Pace, joined: Joined, is_stated: bool, adds_up: bool, shared: Shared) -> _Laid:
    source, key = joined.pieces[0].source, (tuple(piece.times for piece in joined.pieces), pace)
    if pace.hold:
        joined = Joined(
            [
                piece.taking(
                    ~np.isnan(piece.values)
                    | (False if piece.spoilt is None else piece.spoilt)
                    | (np.arange(len(piece.utc)) == 0)
                )
                for piece in joined.pieces
            ]
        )
        grid = in_order(joined.utc, pace.step or 60)
    elif (grid := shared.grids.get(key)) is None:  # type: ignore[assignment]
        if (step := pace.step or usual_step(distinct(joined.utc))) is None or step > DAY:
            message = (
                "The rows are more than a day apart. Give totals, or set"
                if step
                else "One time does not show how long an interval is. Set"
            )
            raise in_file(question("step_seconds", "ambiguous_step", f"{message} step_seconds."), source.name)
        grid = shared.grids[key] = lay_out(joined.utc, step, pace.marks_end)
    if (grid.is_uneven and not is_stated) or (pace.step is None and not is_proved(distinct(joined.utc), grid.step)):
        message = (
            f"The rows of {name} keep to no step. If it is logged on change, set columns.{name}.hold_seconds to the longest that a "
            "value holds. If rows were lost or added, set step_seconds to the logger's step."
        )
        raise in_file(question(f"columns/{name}/hold_seconds", "ambiguous_step", message), source.name)
    for piece in joined.pieces:
        shared.steps.setdefault((name, piece.source), set()).add(grid.step)
    if moved := np.count_nonzero(shared.notes.inside(grid.moved)):
        shared.notes.add(
            "times_adjusted", "info", f"{moved:,} rows were a little off their step, and were moved onto it."
        )
    return _Laid(pace, joined, grid, *once(name, joined, grid, adds_up, shared.notes))


def _kind(name: str, read: Read, laid: list[_Laid], lexicon: Lexicon) -> str:
    (source, (column, _)), spec = next(iter(read.items())), lexicon.vocabulary.channels[name]
    stated, unitless = source.options.choice(name).kind, bool(spec.accumulates) and column.unit == "1"

    def ask(code: str, problem: str) -> RequestError:
        return in_file(
            question(
                f"columns/{name}",
                code,
                f"The column {quote(column.heading.header)} is in {column.stated_unit}{problem}",
            ),
            source.name,
        )

    if column.heading.is_defined and column.is_amount and not stated:
        return "per_interval"
    if not column.is_amount and not unitless:
        if stated not in (None, "rate"):
            raise ask(
                "ambiguous_unit", f", which is a rate, not {stated}. Leave columns.{name}.kind out, or set its unit."
            )
        if not stated and source.table.layout.is_toa5 and column.heading.parts[-1:] == ("Tot",):
            raise ask(
                "ambiguous_unit",
                f", but is a sum of samples. Set columns.{name}.unit to that of the sum, or its kind to rate.",
            )
        if spec.accumulates and not stated and any(counters.only_climbs(group.values) for group in laid):
            raise ask(
                "ambiguous_kind",
                f", but climbs like a running total. Set columns.{name}.unit to that of the total, or its kind to rate.",
            )
        return "rate"
    says_total = bool(lexicon.meanings(column.heading.title) & {"total", "totaliser"})
    if column.is_amount and not stated and len(read) > 1:
        kinds = {
            counters.kind_of(c.values[np.argsort(s.beat(o.times).utc)], says_total): s
            for s, (c, o) in read.items()
            if len(c.values) > 50
        }
        if "running_total" in kinds and "per_interval" in kinds:
            message = f"{name} is a running total in {kinds['running_total'].name}, and by interval in {kinds['per_interval'].name}."
            raise question(f"columns/{name}", "ambiguous_kind", f"{message} Export them alike.")
    kind = stated or counters.kind_of(max(laid, key=lambda group: len(group.values)).values, says_total)
    if unitless and kind != "running_total":
        return "rate"
    if kind in (None, "rate"):
        raise ask("ambiguous_kind", f". Set columns.{name}.kind to per_interval or running_total.")
    return str(kind)


def _periodic(name: str, group: _Laid, per_second: float | None, lowest: bool, notes: Notes) -> Track:
    """A reading between two periodic rows can spoil its interval, and never adds to it."""
    grid, values, highs = group.grid, group.values, None
    extra = group.joined.values[grid.events]
    places = np.minimum(np.searchsorted(group.times, grid.event_times), len(values) - 1)
    if (
        len(extra)
        and (
            news := (group.times[places] == grid.event_times) & (~np.isnan(extra) | group.joined.spoilt[grid.events])
        ).any()
    ):
        places, extra, values = places[news], extra[news], values.copy()
        if lowest:
            highs = values.copy()
            with np.errstate(invalid="ignore"):
                np.minimum.at(values, places, extra)
                np.maximum.at(highs, places, extra)
        else:
            own = np.abs(values[places])
            alike = extra == 0 if per_second else (np.abs(extra) >= own / 2) & (np.abs(extra) <= 2 * own)
            values[places[~alike]] = np.nan
    if (inside := notes.inside(grid.event_times)).any():
        stops = inside.copy()
        stops[inside] = np.isin(
            grid.event_times[inside],
            group.times[(values != group.values) & ~np.isnan(group.values) & ~(values > group.values / 2)],
        )
        rows, source = group.joined.rows[grid.events], group.joined.source_of(int(grid.events[inside][0]))
        notes.add(
            "events_between_rows",
            "info",
            f"In {source.name}, {rows_text(rows[inside])} lie between periodic rows, and add nothing.",
        )
        if stops.any():
            notes.add(
                "events_between_rows",
                "warning",
                f"In {source.name}, {name} stops or leaps between periodic rows, at {rows_text(rows[stops])}. Those intervals are spoilt.",
            )
    starts = group.times - grid.step if group.pace.marks_end else group.times
    return Track(starts, values * (per_second / grid.step) if per_second else values, grid.step, highs)


def _resampled(name: str, group: _Laid, per_second: float | None, lowest: bool, shared: Shared) -> Track:
    """For a clock that drifts, and for values that hold until they change."""
    times, values, step, hold = group.times, group.values, group.grid.step, group.pace.hold
    if hold:
        starts = times - step * group.pace.marks_end
        ends = np.minimum(
            np.append(starts[1:], shared.last + max(step, shared.finest or 0) * (not group.pace.marks_end)),
            starts + hold,
        )
        ends = np.minimum(
            ends, np.append(breaks := _breaks(group.joined, step), ends.max())[np.searchsorted(breaks, starts, "right")]
        )
        if shared.notes.period:  # gaps are filled from the days around the period
            starts, ends = (
                np.clip(edge, shared.notes.period[0] - 12 * DAY, shared.notes.period[1] + 12 * DAY)
                for edge in (starts, ends)
            )
        message = f"The request declares that {name} is logged on change. Each value holds until the next, for at most {hold:,} s."
        shared.notes.add("values_held", "warning", message)
        lengths = np.full(len(times), step)
    else:
        lengths = (
            np.diff(times, prepend=times[0] - step) if group.pace.marks_end else np.diff(times, append=times[-1] + step)
        )
        lengths = np.where(lengths <= step * (1 + TOLERANCE), lengths, step)
        starts, ends = (times - lengths, times) if group.pace.marks_end else (times, times + lengths)
        if shared.notes.inside(times).any():
            shared.notes.add(
                "times_adjusted",
                "info",
                f"The clock drifts against a step of {step:,} s. Each interval takes the rows that cover it.",
            )
    origin = 0 if hold and step <= 60 else _origin(times, step)
    return resample(
        starts,
        ends,
        values * per_second / np.maximum(lengths, step * (1 - TOLERANCE)) if per_second else values,
        step,
        origin,
        lowest,
    )


def _origin(times: Ints, step: int) -> int:
    return int(times[0]) // math.gcd(step, 60) * math.gcd(step, 60)


def _breaks(joined: Joined, step: int) -> Ints:
    """A row that was set aside may have held a change, so no value holds past the row before it."""
    found = [np.empty(0, np.int64)]
    for source in {piece.source for piece in joined.pieces}:
        if (times := source.table.times) is not None and len(times.breaks):
            before = np.maximum(np.searchsorted(times.rows, times.breaks) - 1, 0)
            found.append(source.beat(times).utc[before] + step)
    return np.unique(np.concatenate(found))


def _add_counter(channel: Channel, laid: list[_Laid], per_second: float) -> None:
    """A counter is read at its row's own time, whichever end of an interval that is."""
    periodic = [group for group in laid if not group.grid.drifts]
    for groups in [[group] for group in laid if group.grid.drifts] + [periodic] * bool(periodic):
        times, totals = (
            np.concatenate([group.times for group in groups]),
            np.concatenate([group.values for group in groups]),
        )
        steps, first = np.concatenate([np.full(len(group.times), group.grid.step) for group in groups]), groups[0]
        if len(groups) > 1:
            times, kept = np.unique(times, return_index=True)
            totals, steps = totals[kept], steps[kept]
        reach = (first.pace.hold or first.grid.step * (1 + TOLERANCE)) * first.grid.drifts
        rates, lengths, faulty, bridges = counters.differences(times, totals, steps, reach)
        channel.bridges.append(bridges._replace(rates=bridges.rates * per_second))
        for step in dict.fromkeys(group.grid.step for group in groups):
            own = lengths == step if len(groups) > 1 else slice(None)
            if first.grid.drifts:
                ends = np.minimum(times + lengths, np.append(times[1:], times[-1]))
                track = resample(times, ends, rates * per_second, step, _origin(times, step), False)
            else:
                track = Track(times[own], rates[own] * per_second, step)
            channel.tracks += [track] * bool(len(track.starts))
            spoilt = times[own][faulty[own]]
            channel.faults += (
                [(spoilt - (spoilt - track.starts[0]) % step * first.grid.drifts, step)] if len(spoilt) else []
            )


def _refuse_overlap(name: str, laid: list[_Laid], notes: Notes) -> None:
    """Tables of different steps that cover the same time. Within one table, the finer step holds."""
    for index, group in enumerate(laid):
        for other in laid[:index]:
            if {piece.source for piece in group.joined.pieces} & {piece.source for piece in other.joined.pieces}:
                continue
            own, others = (g.times[~np.isnan(g.values)] - g.grid.step * g.pace.marks_end for g in (group, other))
            following = np.searchsorted(others, own - other.grid.step, "right")
            clash = (np.append(others, np.iinfo(np.int64).max)[following] < own + group.grid.step) & notes.inside(own)
            if clash.any():
                one, another = (g.joined.pieces[0].source for g in (other, group))
                option = "dataset" if one.sha256 != another.sha256 else "member" if one.table.text.member else "sheet"
                message = (
                    f"{one.name} (every {other.grid.step} s) and {another.name} (every {group.grid.step} s) both have {name} at "
                    f"{moment(own[clash.argmax()], one.zone).isoformat(' ')}. Leave one out of {option}."
                )
                raise question(option, "conflicting_rows", message)
