"""One value for each time, where a channel has several rows for it."""

import numpy as np
import polars as pl

from flaretrace.errors import question, quote
from flaretrace.readings.arrays import Floats, Ints
from flaretrace.readings.corrections import comparable
from flaretrace.readings.frame import BAD, SOURCE, STREAM
from flaretrace.readings.grid import Grid
from flaretrace.readings.observations import Context, Observations
from flaretrace.time_zones import moment


def once(name: str, found: Observations, grid: Grid, context: Context) -> tuple[Ints, Floats]:
    """A blank beside a value is no conflict."""
    times = grid.times
    if not (times[1:] == times[:-1]).any():
        return times, found.values[grid.order]
    places = np.arange(len(found.values))[grid.order]
    has_streams = STREAM in found.frame.columns and not found.frame[STREAM].has_nulls()
    if has_streams and context.vocabulary.channels[name].accumulates:
        added = _added(name, found, times, places, context)
        if added is not None:
            return added
    firsts = np.flatnonzero(np.diff(times, prepend=times[0] - 1))
    return times[firsts], _settled(name, found, times, places, firsts, context)


def _added(name: str, found: Observations, times: Ints, places: Ints, context: Context) -> tuple[Ints, Floats] | None:
    """Rows of one time that `where` lists under several values are registers of one meter, unless they are copies."""
    streams = found.frame[STREAM].to_numpy()[places]
    order = np.lexsort((streams, times))
    times, streams = times[order], streams[order]
    firsts = np.flatnonzero(np.diff(times, prepend=times[0] - 1) | np.diff(streams, prepend=-1))
    times, values = times[firsts], _settled(name, found, times, places[order], firsts, context)
    shared = times[1:] == times[:-1]
    if not shared.any() or np.mean((values[1:] == values[:-1])[shared & (values[1:] != 0)].tolist() or [0]) > 0.9:
        return None
    firsts = np.flatnonzero(np.insert(~shared, 0, True))
    if context.remarks.inside(times[1:][shared]).any():
        message = f"Rows of one time with different values in `where` are added up for {name}."
        context.remarks.add("rows_added", "info", message)
    return times[firsts], np.add.reduceat(values, firsts)


def _settled(name: str, found: Observations, times: Ints, places: Ints, firsts: Ints, context: Context) -> Floats:
    """`places` are the rows in order of time, and `firsts` says where each time's begin."""
    values, policy = found.values[places], _policy(found, context)
    low, high = np.fmin.reduceat(values, firsts), np.fmax.reduceat(values, firsts)
    differing, inside = high - low > 1e-9 * np.abs(high), context.remarks.inside(times[firsts], 3600)
    groups = np.repeat(np.arange(len(firsts)), np.diff(firsts, append=len(places)))
    if policy == "refuse" and len(refused := np.flatnonzero(differing & inside)):
        own = groups == refused[0]
        pair = sorted(int(places[own][find(values[own])]) for find in (np.nanargmin, np.nanargmax))
        message = _conflict(name, found, pair, int(times[own][0]), len(refused), context)
        raise question("duplicates", "conflicting_rows", message)
    said = values if context.first_edition else _statements(found, places, groups, firsts, policy)
    disputed = np.logical_or.reduceat(said == BAD, firsts) & ~np.isnan(low)
    if count := np.count_nonzero((differing | disputed) & inside):
        how = (
            "One calls the reading bad, so it is missing"
            if policy == "refuse"
            else "They are settled as `duplicates` says"
        )
        context.remarks.add("conflicting_rows", "warning", f"{count:,} times have differing rows for {name}. {how}.")
    low[differing | disputed] = np.nan
    if policy in ("first", "last") and (own := (differing | disputed)[groups] & ~np.isnan(said)).any():
        news = pl.DataFrame({"group": groups[own], "value": said[own], "text": comparable(said[own])})
        if not context.first_edition:  # what was said before is no news, so a resent original undoes nothing
            news = news.unique(["group", "text"], keep="first", maintain_order=True)
        chosen = news.unique("group", keep="first" if policy == "first" else "last")
        low[chosen["group"].to_numpy()] = chosen["value"].replace(BAD, np.nan).to_numpy()
    return low


def _policy(found: Observations, context: Context) -> str:
    policies = [table.duplicates for table in context.tables_of(found)]
    return next(filter(None, policies[:1] if context.first_edition else policies[::-1]), "refuse")


def _statements(found: Observations, places: Ints, groups: Ints, firsts: Ints, policy: str) -> Floats:
    """What each row says: a value, BAD, or with NaN nothing. Where the last counts, a later file's blank withdraws."""
    values = found.values[places]
    withdraws = found.cells[places] == BAD
    if policy == "last":
        sources = found.frame[SOURCE].to_numpy()[places].astype(float)
        first_with_a_value = np.fmin.reduceat(np.where(np.isnan(values), np.nan, sources), firsts)
        withdraws |= np.isnan(found.cells[places]) & (sources > first_with_a_value[groups])
    return np.where(withdraws, BAD, values)


def _conflict(name: str, found: Observations, pair: list[int], time: int, count: int, context: Context) -> str:
    one, other = (context.table_at(found, place) for place in pair)
    rows, advice = [f"row {found.rows[place]}" for place in pair], []
    where = f"{rows[0]} of {one.name} and {rows[1]} of {other.name}"
    if found.frame[SOURCE][pair[0]] != found.frame[SOURCE][pair[1]]:
        if one.name == other.name:
            ids = [context.record.source(found.frame[SOURCE][place]).dataset[:12] for place in pair]
            where += f", which are the datasets {ids[0]} and {ids[1]}"
        advice.append("If the later corrects the earlier, say so with corrects.")
    elif one.part != other.part:
        advice.append(f"If they are of several devices, set {one.part_option}.")
    elif one == other:
        where, label = f"{rows[0]} and {rows[1]} of {one.name}", f" on {quote(one.label)}" if one.label else ""
        advice.append(f"If the rows are of several devices or registers, set where{label}.")
        if count <= 3600:
            advice.append("If that is the repeated hour of summer time, set timezone.")
        if time % 900 == 0 and len(found.cells) > 4 * count:
            advice.append("If the time of day is in another column, set columns.time.")
            advice.append("If each day has a row for each interval, in order, set step_seconds.")
    when = moment(time, one.zone).isoformat(" ")
    advice.append(f"{'Otherwise set' if advice else 'Set'} duplicates to drop, first or last.")
    return f"{name} has different values for {when}, in {where} ({count:,} such times in all). {' '.join(advice)}"
