"""One channel's observations from several tables, with one value for each time."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from flaretrace.errors import quote
from flaretrace.readings.arrays import Flags, Floats, Ints
from flaretrace.readings.notes import Notes
from flaretrace.readings.options import question
from flaretrace.readings.source import Source
from flaretrace.readings.tables.observations import Times
from flaretrace.readings.tracks.grid import Grid
from flaretrace.time_zones import moment


@dataclass(frozen=True, eq=False)
class Piece:
    """Observations from one table, at one step."""

    source: Source
    times: Times
    utc: Ints
    values: Floats
    spoilt: Flags | None
    """Where a cell held something that is no reading. Unlike a blank, that is news."""

    def taking(self, kept: Flags) -> "Piece":
        spoilt = None if self.spoilt is None else self.spoilt[kept]
        return replace(self, times=self.times.taking(kept), utc=self.utc[kept], values=self.values[kept], spoilt=spoilt)


@dataclass(frozen=True)
class Joined:
    pieces: Sequence[Piece]
    _arrays: dict[str, Any] = field(default_factory=dict)

    def _join(self, name: str, arrays: Any) -> Any:
        if name not in self._arrays:
            arrays = list(arrays)
            self._arrays[name] = arrays[0] if len(arrays) == 1 else np.concatenate(arrays)
        return self._arrays[name]

    @property
    def utc(self) -> Ints:
        return self._join("utc", (piece.utc for piece in self.pieces))  # type: ignore[no-any-return]

    @property
    def values(self) -> Floats:
        return self._join("values", (piece.values for piece in self.pieces))  # type: ignore[no-any-return]

    @property
    def spoilt(self) -> Flags:
        return np.concatenate([np.zeros(len(p.utc), bool) if p.spoilt is None else p.spoilt for p in self.pieces])

    @property
    def rows(self) -> Ints:
        return np.concatenate([piece.times.rows for piece in self.pieces])

    def source_of(self, place: int) -> Source:
        return self.pieces[int(np.searchsorted(np.cumsum([len(p.utc) for p in self.pieces]), place, "right"))].source


def once(name: str, joined: Joined, grid: Grid, adds_up: bool, notes: Notes) -> tuple[Ints, Floats]:
    """One value for each time. A blank beside a value is no conflict."""
    times, values = grid.times, joined.values[grid.order]
    if not (times[1:] == times[:-1]).any():
        return times, values
    places = np.arange(len(joined.values))[grid.order]
    if adds_up and all(piece.times.streams is not None for piece in joined.pieces):
        streams = np.concatenate([piece.times.streams for piece in joined.pieces if piece.times.streams is not None])[
            grid.order
        ]
        if (added := _added(name, joined, times, values, places, streams, notes)) is not None:
            return added
    firsts = np.flatnonzero(np.diff(times, prepend=times[0] - 1))
    return times[firsts], _settled(name, joined, times, values, places, firsts, notes)


def _added(
    name: str, joined: Joined, times: Ints, values: Floats, places: Ints, streams: Ints, notes: Notes
) -> tuple[Ints, Floats] | None:
    """Rows of one time that `where` lists under several values are registers of one meter, unless they are copies."""
    order = np.lexsort((streams, times))
    times, streams = times[order], streams[order]
    firsts = np.flatnonzero(np.diff(times, prepend=times[0] - 1) | np.diff(streams, prepend=-1))
    times, values = times[firsts], _settled(name, joined, times, values[order], places[order], firsts, notes)
    if (
        not (shared := times[1:] == times[:-1]).any()
        or np.mean((values[1:] == values[:-1])[shared & (values[1:] != 0)].tolist() or [0]) > 0.9
    ):
        return None
    firsts = np.flatnonzero(np.insert(~shared, 0, True))
    if notes.inside(times[1:][shared]).any():
        notes.add("rows_added", "info", f"Rows of one time with different values in `where` are added up for {name}.")
    return times[firsts], np.add.reduceat(values, firsts)


def _settled(
    name: str, joined: Joined, times: Ints, values: Floats, places: Ints, firsts: Ints, notes: Notes
) -> Floats:
    low, high = np.fmin.reduceat(values, firsts), np.fmax.reduceat(values, firsts)
    conflicts = np.flatnonzero(high - low > 1e-9 * np.abs(high))
    policy = joined.pieces[0].source.options.duplicates or "refuse"
    inside = conflicts[notes.inside(times[firsts[conflicts]], 3600)]
    if len(inside) and policy == "refuse":
        span = slice(firsts[inside[0]], np.append(firsts[1:], len(values))[inside[0]])
        pair = sorted(int(places[span][find(values[span])]) for find in (np.nanargmin, np.nanargmax))
        raise question(
            "duplicates", "conflicting_rows", _conflict(name, joined, pair, int(times[span.start]), len(inside))
        )
    if len(inside):
        notes.add(
            "conflicting_rows",
            "warning",
            f"{len(inside):,} times have differing rows for {name}, settled as `duplicates` says.",
        )
    if policy in ("drop", "refuse"):
        low[conflicts] = np.nan
    elif len(conflicts):
        known = np.where(np.isnan(values), np.nan, np.arange(len(values)))
        low[conflicts] = values[
            (np.fmin if policy == "first" else np.fmax).reduceat(known, firsts)[conflicts].astype(np.int64)
        ]
    return low


def _conflict(name: str, joined: Joined, pair: list[int], time: int, count: int) -> str:
    one, other = map(joined.source_of, pair)
    rows = [f"row {joined.rows[place]}" for place in pair]
    where = (
        f"{rows[0]} and {rows[1]} of {one.name}"
        if one is other
        else f"{rows[0]} of {one.name} and {rows[1]} of {other.name}"
    )
    text, advice = one.table.text, []
    if one.sha256 == other.sha256 and text.part != other.table.text.part:
        advice.append(
            f"If they are of several devices, set {'sheet' if text.member == other.table.text.member else 'member'}."
        )
    elif one is other:
        labels = [
            h.header
            for h in one.table.headings
            if 1 < len(set(h.sample)) <= len(h.sample) / 2 and not h.sample[0][0].isdigit()
        ]
        advice += [
            f"If the rows are of several devices or registers, set where{f' on {quote(labels[0])}' if labels else ''}."
        ]
        advice += ["If that is the repeated hour of summer time, set timezone."] * (count <= 3600)
        advice += ["If the time of day is in another column, set columns.time."] * (
            time % 900 == 0 and len(joined.utc) > 4 * count
        )
    when = moment(time, one.zone).isoformat(" ")
    advice.append(f"{'Otherwise set' if advice else 'Set'} duplicates to drop, first or last.")
    return f"{name} has different values for {when}, in {where} ({count:,} such times in all). {' '.join(advice)}"
