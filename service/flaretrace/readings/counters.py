"""Running totals as amounts by interval."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from flaretrace.readings.arrays import DAY, NOWHERE, Flags, Floats, Ints

_SPIKE, _CATCH_UP = 5.0, 1.75
"""How many times its neighbours a rise must be to count as a jump: anywhere, and straight after a standstill."""
_NEIGHBOURS = 5
_HABIT = 4
"""So many times within a day either way."""
UNDECIDED = ". Set columns.{0}.kind to per_interval or running_total."
CLIMBS = ", but climbs like a running total. Set columns.{0}.unit to that of the total, or its kind to rate."
"""How the two questions about a column's kind end, for its channel."""


class Bridges(NamedTuple):
    """Stretches of time, in order, each with how much a counter rose in it for each second."""

    starts: Ints
    ends: Ints
    rates: Floats


def only_climbs(values: Floats) -> bool:
    """Forty rises or more, to twenty times the start, and never a fall: no rate does that."""
    if (np.diff(values[:100]) < 0).any():
        return False
    known = values[values > 0]
    changes = np.diff(known)
    return bool(np.count_nonzero(changes > 0) >= 40 and (changes >= 0).all() and known[-1] > 20 * known[0])


def kind_of(values: Floats, says_total: bool) -> str | None:
    """A running total hardly ever falls. None if the values and the header do not settle it."""
    changes = np.diff(values[~np.isnan(values)])
    rises, falls = np.count_nonzero(changes > 0), np.count_nonzero(changes < 0)
    if falls <= 0.2 * (rises + falls) and (rises >= 20 or (says_total and rises)):
        return "running_total"
    return "per_interval" if falls >= 0.35 * (rises + falls) and falls >= (4 if says_total else 1) else None


def differences(
    times: Ints, totals: Floats, steps: Ints, reach: float = 0, knows_habits: bool = True
) -> tuple[Floats, Ints, Flags, Bridges]:
    """The rise in a second from each reading to the next, for how long, and where the counter misbehaved.

    Two readings are neighbours if they are the step of either apart, or at most `reach`. Other intervals are missing.
    With `knows_habits`, what it does day after day is no fault.
    """
    totals, faulty = totals.copy(), np.zeros(len(totals), bool)
    unknown = _undo_daily_resets(times, totals) if knows_habits else NOWHERE
    known = np.flatnonzero(~np.isnan(totals))
    seen = totals[known]
    dropped = (seen <= 0) & (np.maximum.accumulate(seen) > 0)
    # One reading that is out of line with both of its neighbours, which agree with each other.
    before, own, after = seen[:-2], seen[1:-1], seen[2:]
    dropped[1:-1] |= (after >= before) & ((own > after) | (own < before))
    totals[known[dropped]], faulty[known[dropped]] = np.nan, True
    faulty[np.maximum(known[dropped] - 1, 0)] = True

    known, seen = known[~dropped], seen[~dropped]
    amounts = np.full(len(totals), np.nan)
    if len(seen) < 2:
        return amounts, steps, faulty, Bridges(times[:0], times[:0], totals[:0])
    rises, lengths = np.diff(seen), np.diff(times[known])
    adjacent = (lengths == steps[known[:-1]]) | (lengths == steps[known[1:]]) | (lengths <= reach)
    steps = steps.copy()
    steps[known[:-1][adjacent]] = lengths[adjacent]
    rates = rises / steps[known[:-1]]
    bad = (rises < 0) | _jumps(rates, times[known[:-1]] if knows_habits else None) | np.isin(known[1:], unknown)
    # After a small fall, the climb back over the old reading would count the same gas twice.
    falls = np.flatnonzero((rises < 0) & (seen[1:] >= seen[:-1] / 2))
    for later in range(1, _NEIGHBOURS + 1):
        places = falls[falls + later < len(rises)]
        bad[places + later] |= seen[places + later] < seen[places]
    amounts[known[:-1]] = np.where(adjacent & ~bad, rises / lengths, np.nan)
    faulty[known[:-1]] |= bad & adjacent
    lost = np.flatnonzero((bad | ~adjacent) & (rises > 0))
    return amounts, steps, faulty, Bridges(times[known[lost]], times[known[lost + 1]], rises[lost] / lengths[lost])


def _undo_daily_resets(times: Ints, totals: Floats) -> Ints:
    """Makes a counter that starts again every day run on. Gives the readings of 0, before which the rise is not known."""
    known = np.flatnonzero(~np.isnan(totals))
    seen = totals[known]
    falls = np.flatnonzero(seen[1:] < seen[:-1] / 2) + 1
    if not len(falls):
        return NOWHERE
    when = times[known[falls]]
    is_daily = sum(_count_within(when, when + shift, 3600) for shift in (-DAY, DAY)) > 0
    stays_low = np.append(seen, 0)[falls + 1] < seen[falls - 1]
    resets = falls[is_daily & stays_low]
    carried = np.zeros(len(seen))
    carried[resets] = seen[resets - 1]
    totals[known] = seen + np.cumsum(carried)
    unknown: Ints = known[resets[seen[resets] == 0]]
    return unknown


def _count_within(times: Ints, of: Ints, reach: int) -> Ints:
    return np.searchsorted(times, of + reach, "right") - np.searchsorted(times, of - reach)


def _jumps(rises: Floats, times: Ints | None) -> Flags:
    """Rises that are far above those on either side, and the standstill that led up to each."""
    moving = np.flatnonzero(rises > 0)
    jumps = np.zeros(len(rises), bool)
    if len(moving) < 2:
        return jumps
    sizes = rises[moving]
    previous = np.insert(moving[:-1], 0, -1)
    limits = np.where(moving - previous > 1, _CATCH_UP, _SPIKE)
    # The median of each side, so that a jump that takes two rows cannot hide behind itself.
    sides = sliding_window_view(np.pad(sizes, _NEIGHBOURS, mode="reflect"), _NEIGHBOURS)
    suspects = np.flatnonzero(
        sizes > limits * np.minimum(sides[: len(sizes)].min(axis=1), sides[_NEIGHBOURS + 1 :].min(axis=1))
    )
    usual = np.maximum(*(np.median(sides[suspects + shift], axis=1) for shift in (0, _NEIGHBOURS + 1)))
    is_jump = sizes[suspects] > limits[suspects] * usual
    jumped = suspects[is_jump]
    if times is not None:
        jumped = jumped[~_are_start_ups(jumped, sizes[jumped] / usual[is_jump], moving - previous, times[moving])]
    for start, end in zip(previous[jumped] + 1, moving[jumped] + 1, strict=True):
        jumps[start:end] = True
    return jumps


def _are_start_ups(jumped: Ints, heights: Floats, spans: Ints, times: Ints) -> Flags:
    """A load that rests and then starts hard, several times a day. It takes far more than a frozen counter would catch up."""
    starts = (spans[jumped] > 1) & (heights > 2 * spans[jumped])
    starts &= _count_within(times[jumped][starts], times[jumped], DAY) >= _HABIT
    return starts | np.isin(jumped - 1, jumped[starts])
