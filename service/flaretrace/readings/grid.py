"""Put rows on a regular grid of intervals, and find those that were logged between them."""

import math
from dataclasses import dataclass, field

import numpy as np

from flaretrace.readings.arrays import NOWHERE, Ints
from flaretrace.readings.steps import TOLERANCE


@dataclass(frozen=True, eq=False)
class Grid:
    step: int
    times: Ints
    """Of the periodic rows, in order. Equal times are repeats."""
    order: Ints | slice
    """Where each of those rows was."""
    events: Ints = field(default_factory=lambda: NOWHERE)
    """Where the other rows were."""
    event_times: Ints = field(default_factory=lambda: NOWHERE)
    """For each of them, the periodic time that stands for the interval in which it lies."""
    moved: Ints = field(default_factory=lambda: NOWHERE)
    """The times of rows that were a little off the grid."""
    drifts: bool = False
    """The rows slip past the grid, so `times` are their own."""
    is_uneven: bool = False


def in_order(times: Ints, step: int) -> Grid:
    order: Ints | slice = np.argsort(times, kind="stable") if (times[1:] < times[:-1]).any() else slice(None)
    return Grid(step, times[order], order, drifts=True)


def lay_out(times: Ints, step: int, marks_end: bool) -> Grid:
    own = in_order(times, step)
    times, remainders, unit = own.times, own.times % step, math.gcd(step, 60)
    if remainders[0] % unit == 0 and (remainders == remainders[0]).all():
        return Grid(step, times, own.order)

    phases, counts = np.unique(remainders, return_counts=True)
    phase, slack = int(phases[counts.argmax()]), max(1, TOLERANCE * step)
    slots = (times - phase + step // 2) // step * step + phase
    distance = np.abs(times - slots)
    in_step = np.abs(np.diff(times) - step) <= TOLERANCE * step
    if (in_step & (np.diff(slots) != step)).any() and np.mean(in_step | (np.diff(times) == 0)) > 0.8:
        return own
    # Where the logger keeps good time, a row that is out of step with all others is an event, even beside a gap.
    periodic = np.ones(len(times), bool)
    if len(np.unique(slots[distance <= slack])) >= 0.8 * len(np.unique(slots)):
        follows = (
            np.searchsorted(times, times + shift + slack, "right") > np.searchsorted(times, times + shift - slack)
            for shift in (-step, step)
        )
        periodic = (distance <= slack) | np.logical_or(*follows)
    # Of two different times in one slot, the nearer stands for it.
    firsts = np.flatnonzero(np.diff(slots, prepend=slots[0] - 1))
    closeness = 2 * distance + (times > slots)
    near = periodic & (
        closeness == np.repeat(np.minimum.reduceat(closeness, firsts), np.diff(firsts, append=len(slots)))
    )
    exact = np.unique(slots[near & (distance <= slack)])
    complete = len(exact) > max(1, 0.8 * len(firsts)) and np.mean(np.diff(exact) == step) >= 0.8
    scattered = len(exact) < 0.5 * len(firsts) and np.mean(np.abs(np.diff(np.unique(times)) - step) <= 0.4 * step) < 0.5
    uneven = (near.mean() < 0.8 or scattered) and not complete
    shift = (phase + unit // 12) // unit * unit - phase  # 00:00:37 is in the first minute, and 00:00:58 opens the next
    within = (times[~near] - phase + (step - 1) * marks_end) // step * step + phase + shift
    order, slots = np.arange(len(times)) if isinstance(own.order, slice) else own.order, slots + shift
    return Grid(
        step, slots[near], order[near], order[~near], within, times[near & (slots != times)], is_uneven=bool(uneven)
    )
