"""One channel's rows as regular series."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from flaretrace.errors import RequestError, in_file, question, quote
from flaretrace.readings import counters
from flaretrace.readings.arrays import LONGEST_DAY, Floats, Ints
from flaretrace.readings.frame import SOURCE, TABLE, Measure
from flaretrace.readings.grid import Grid, in_order, lay_out
from flaretrace.readings.merging import once
from flaretrace.readings.observations import Context, Observations
from flaretrace.readings.remarks import rows_text
from flaretrace.readings.steps import TOLERANCE, distinct, is_proved, usual_step
from flaretrace.readings.track import Channel, Track, resample
from flaretrace.time_zones import moment


@dataclass(frozen=True, eq=False)
class _Laid:
    """Rows of one timing on their grid, with one value for each time."""

    found: Observations
    grid: Grid
    times: Ints
    values: Floats


def build_channel(measure: Measure, groups: Sequence[Observations], context: Context) -> Channel:
    name, spec = measure.channel, context.vocabulary.channels[measure.channel]
    laid = sorted((_lay(name, found, context) for found in groups), key=lambda group: -group.grid.step)
    _refuse_overlap(name, laid, context)
    channel = Channel(measure.unit, measure.kind or _kind(measure, laid, context))
    per_second = float(context.vocabulary.units.conversion(spec.accumulates or "s", "s")[0])
    if channel.kind == "running_total":
        _add_counter(channel, laid, per_second, not context.first_edition)
        return channel
    per_time, lowest = per_second if channel.kind == "per_interval" else None, spec.flag or spec.lowest_counts
    for group in laid:
        build = _resampled if group.grid.drifts else _periodic
        channel.tracks.append(build(name, group, per_time, lowest, context))
    return channel


def _lay(name: str, found: Observations, context: Context) -> _Laid:
    timing, key = found.timing, (id(found.frame), found.timing)

    def ask(option: str, message: str) -> RequestError:
        return in_file(question(option, "ambiguous_step", message), context.table_at(found, 0).name)

    if timing.hold:
        grid = in_order(found.times, timing.step or 60)
    elif key in context.grids:
        grid = context.grids[key][0]
    else:
        if (step := timing.step or usual_step(distinct(found.times))) is None:
            raise ask("step_seconds", "One time does not show how long an interval is. Set step_seconds.")
        if step > LONGEST_DAY:
            raise ask("step_seconds", "The rows are more than a day apart. Give totals, or set step_seconds.")
        grid = lay_out(found.times, step, timing.marks_end)
        context.grids[key] = grid, found.frame
    unproved = not timing.step and not is_proved(distinct(found.times), grid.step)
    if unproved or (grid.is_uneven and not timing.step_stated):
        message = (
            f"The rows of {name} keep to no step. If it is logged on change, set columns.{name}.hold_seconds to the longest that a "
            "value holds. If rows were lost or added, set step_seconds to the logger's step."
        )
        raise ask(f"columns/{name}/hold_seconds", message)
    if moved := np.count_nonzero(context.remarks.inside(grid.moved)):
        message = f"{moved:,} rows were a little off their step, and were moved onto it."
        context.remarks.add("times_adjusted", "info", message)
    return _Laid(found, grid, *once(name, found, grid, context))


def _kind(measure: Measure, laid: list[_Laid], context: Context) -> str:
    """Where no file is long enough to show it, all of them together may."""
    name, is_unitless = measure.channel, measure.unit == "1"
    if measure.is_amount or is_unitless:
        kind = counters.kind_of(max(laid, key=lambda group: len(group.values)).values, measure.says_total)
        if kind == "running_total" or (kind and not is_unitless):
            return kind
        problem = "" if is_unitless else counters.UNDECIDED
    else:
        problem = counters.CLIMBS if any(counters.only_climbs(group.values) for group in laid) else ""
    if not problem:
        return "rate"
    table = context.table_at(laid[0].found, 0)
    message = f"The column {quote(table.columns[name].header)} is in {table.columns[name].unit}{problem.format(name)}"
    raise in_file(question(f"columns/{name}", "ambiguous_kind", message), table.name)


def _periodic(name: str, group: _Laid, per_second: float | None, lowest: bool, context: Context) -> Track:
    """A reading between two periodic rows can spoil its interval, and never adds to it."""
    grid, values, highs = group.grid, group.values, None
    extra = group.found.values[grid.events]
    places = np.minimum(np.searchsorted(group.times, grid.event_times), len(values) - 1)
    news = (group.times[places] == grid.event_times) & (~np.isnan(extra) | group.found.spoilt[grid.events])
    if news.any():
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
    _remark_on_events(name, group, values, context)
    starts = group.times - grid.step if group.found.timing.marks_end else group.times
    return Track(starts, values * (per_second / grid.step) if per_second else values, grid.step, highs)


def _remark_on_events(name: str, group: _Laid, values: Floats, context: Context) -> None:
    grid, remarks = group.grid, context.remarks
    if not (inside := remarks.inside(grid.event_times)).any():
        return
    spoilt = (values != group.values) & ~np.isnan(group.values) & ~(values > group.values / 2)
    stops = inside & np.isin(grid.event_times, group.times[spoilt])
    rows, table = group.found.rows[grid.events], context.table_at(group.found, int(grid.events[inside][0]))
    message = f"In {table.name}, {rows_text(rows[inside])} lie between periodic rows, and add nothing."
    remarks.add("events_between_rows", "info", message)
    if stops.any():
        message = f"In {table.name}, {name} stops or leaps between periodic rows, at {rows_text(rows[stops])}."
        remarks.add("events_between_rows", "warning", f"{message} Those intervals are spoilt.")


def _resampled(name: str, group: _Laid, per_second: float | None, lowest: bool, context: Context) -> Track:
    """For a clock that drifts, and for values that hold until they change."""
    times, step, (_, marks_end, hold, _) = group.times, group.grid.step, group.found.timing
    if hold:
        starts, lengths = times - step * marks_end, np.full(len(times), step)
        last = context.last if marks_end else context.last + max(step, context.finest)
        ends = np.minimum(np.append(starts[1:], last), starts + hold)
        starts, ends = (np.clip(edge, *context.span) for edge in (starts, ends))
        message = f"The request declares that {name} is logged on change. Each value holds until the next, for at most {hold:,} s."
        context.remarks.add("values_held", "warning", message)
    else:
        lengths = np.diff(times, prepend=times[0] - step) if marks_end else np.diff(times, append=times[-1] + step)
        lengths = np.where(lengths <= step * (1 + TOLERANCE), lengths, step)
        starts, ends = (times - lengths, times) if marks_end else (times, times + lengths)
        if context.remarks.inside(times).any():
            message = f"The clock drifts against a step of {step:,} s. Each interval takes the rows that cover it."
            context.remarks.add("times_adjusted", "info", message)
    values = group.values * per_second / np.maximum(lengths, step * (1 - TOLERANCE)) if per_second else group.values
    return resample(starts, ends, values, step, 0 if hold and step <= 60 else _origin(times, step), lowest)


def _origin(times: Ints, step: int) -> int:
    return int(times[0]) // math.gcd(step, 60) * math.gcd(step, 60)


def _add_counter(channel: Channel, laid: list[_Laid], per_second: float, knows_habits: bool) -> None:
    """A counter is read at its row's own time, whichever end of an interval that is."""
    drifting, periodic = ([group for group in laid if group.grid.drifts == drifts] for drifts in (True, False))
    for groups in filter(None, [*([group] for group in drifting), periodic]):
        times, totals = (np.concatenate([getattr(group, part) for group in groups]) for part in ("times", "values"))
        steps, first = np.concatenate([np.full(len(group.times), group.grid.step) for group in groups]), groups[0]
        if len(groups) > 1:
            times, kept = np.unique(times, return_index=True)
            totals, steps = totals[kept], steps[kept]
        reach = first.found.timing.hold or first.grid.step * (1 + TOLERANCE) if first.grid.drifts else 0
        rates, lengths, faulty, bridges = counters.differences(times, totals, steps, reach, knows_habits)
        channel.bridges.append(bridges._replace(rates=bridges.rates * per_second))
        for step in dict.fromkeys(group.grid.step for group in groups):
            own = lengths == step if len(groups) > 1 else slice(None)
            spoilt = times[own][faulty[own]]
            if first.grid.drifts:
                ends = np.minimum(times + lengths, np.append(times[1:], times[-1]))
                track = resample(times, ends, rates * per_second, step, _origin(times, step), False)
                spoilt = spoilt - (spoilt - track.starts[0]) % step
            else:
                track = Track(times[own], rates[own] * per_second, step)
            if len(track.starts):
                channel.tracks.append(track)
            if len(spoilt):
                channel.faults.append((spoilt, step))


def _refuse_overlap(name: str, laid: list[_Laid], context: Context) -> None:
    """Tables of different steps that cover the same time. Within one table, the finer step holds."""
    for index, group in enumerate(laid):
        for other in laid[:index]:
            own, others = (
                g.times[~np.isnan(g.values)] - g.grid.step * g.found.timing.marks_end for g in (group, other)
            )
            following = np.searchsorted(others, own - other.grid.step, "right")
            clash = np.append(others, np.iinfo(np.int64).max)[following] < own + group.grid.step
            if not (clash := clash & context.remarks.inside(own)).any():
                continue
            if set.intersection(*(set(g.found.frame.select(SOURCE, TABLE).unique().rows()) for g in (group, other))):
                continue
            time = int(own[clash.argmax()])
            places = [int(np.abs(g.found.times - time).argmin()) for g in (other, group)]
            one, another = (context.table_at(g.found, place) for g, place in zip((other, group), places, strict=True))
            same_file = other.found.frame[SOURCE][places[0]] == group.found.frame[SOURCE][places[1]]
            option = one.part_option if same_file else "dataset"
            message = (
                f"{one.name} (every {other.grid.step} s) and {another.name} (every {group.grid.step} s) both have {name} at "
                f"{moment(time, one.zone).isoformat(' ')}. Leave one out of {option}."
            )
            raise question(option, "conflicting_rows", message)
