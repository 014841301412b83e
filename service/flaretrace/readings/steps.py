"""How often a logger wrote: its step, a step that changes, and a channel that is slower than its rows."""

import numpy as np

from flaretrace.readings.arrays import DAY, Floats, Ints

TOLERANCE = 0.12
"""The share of a step by which a clock may be early or late."""
_USUAL = np.array([1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600, 7200, 21_600, DAY])
_ROWS_THAT_SHOW_A_STEP = 20


def distinct(times: Ints) -> Ints:
    return times if (np.diff(times) > 0).all() else np.unique(times)


def rounded(steps: Ints, tolerance: float = TOLERANCE) -> Ints:
    """Each distance as the usual step that it is close to."""
    nearest = _USUAL[np.searchsorted(np.sqrt(_USUAL[1:] * _USUAL[:-1]), steps)]
    return np.where(np.abs(steps - nearest) <= tolerance * nearest, nearest, steps)


def usual_step(times: Ints) -> int | None:
    """Of distinct times in order. It allows for a clock that is a little late, for lost rows, and for events."""
    steps = np.diff(times)
    if not len(steps := steps[:: 1 + 2 * (len(steps) // 40_000)]):
        return None
    middle = int(np.median(steps))
    if np.mean(steps == middle) > 0.9 and not (steps < middle).any():
        return int(rounded(np.array([middle]), 0.05)[0])
    values, counts = np.unique(rounded(steps), return_counts=True)
    # Where rows are often missing the commonest distance is too long, and would stretch each row over its gap.
    frequent = values[counts >= 0.2 * counts.max()].tolist()
    step = next(value for value in frequent if values[counts.argmax()] % value == 0)
    for longer in sorted({*frequent, *_USUAL.tolist()}):
        if longer > step and _is_beat(times[:100_000], longer, step):
            step = longer
    return int(step)


def _is_beat(times: Ints, longer: int, step: int) -> bool:
    """Whether rows keep to the longer step without fail, and those between them are far too few to be the same log."""
    phases, counts = np.unique(times % longer, return_counts=True)
    off = (times - phases[counts.argmax()] + longer // 2) % longer - longer // 2
    on = times[np.abs(off) <= min(TOLERANCE * step, 3)]
    between, on_finer = len(times) - len(on), np.count_nonzero(np.abs((off + step // 2) % step - step // 2) <= 3)
    # Rows in between that keep to no finer step either are events, however short the file.
    enough = 4 if longer >= 5 * step or 2 * (on_finer - len(on)) < between else _ROWS_THAT_SHOW_A_STEP
    if len(on) < enough or np.mean(rounded(np.diff(on)) == longer) < 0.8:
        return False
    few = between <= len(on) * (3 if len(on) >= _ROWS_THAT_SHOW_A_STEP else 0.6)
    return bool(few and len(on) * (longer / step - 1) >= 3 * between)


def shown_step(times: Ints) -> int | None:
    """None if the rows are too few and too uneven to show one."""
    even = len(times) >= 4 and len(np.unique(np.diff(times[:_ROWS_THAT_SHOW_A_STEP]))) == 1
    step = usual_step(times)
    on_beat = step and len(times) >= 8 and step >= 300 and _is_beat(times, step, 1)
    return step if even or on_beat or len(times) >= _ROWS_THAT_SHOW_A_STEP else None


def stretches(times: Ints) -> list[tuple[int, int]]:
    """Where the step changes: each stretch's first time and its step. Empty if there is only one."""
    steps = np.diff(times)
    if len(steps) < 6 or (steps == steps[0]).all():
        return []
    steps = rounded(steps)
    firsts = np.flatnonzero(np.diff(steps, prepend=0))
    counts, values = np.diff(firsts, append=len(steps)), steps[firsts]
    if not (long := counts >= _ROWS_THAT_SHOW_A_STEP).any():
        long = counts == counts.max()
    # A few rows show a step too, if it is so far from the others that lost rows or events cannot look like it.
    main = values[long][(counts * values)[long].argmax()]
    apart = (
        (counts >= 3) & np.isin(values, _USUAL) & (values >= 5 * main) & (times[firsts] % np.minimum(values, 900) == 0)
    )
    kept = (long | apart) & (values <= DAY) & (counts >= 3)
    if not kept.any():
        return []
    coarsest = values[kept][(counts * values)[kept].argmax()]
    kept &= counts * values >= coarsest  # a burst of rows inside one interval is an event
    found: list[tuple[int, int]] = []
    ended = 0
    for first, count, step in zip(firsts[kept].tolist(), counts[kept].tolist(), values[kept].tolist(), strict=True):
        if not found or found[-1][1] != step:  # the rows between two stretches belong to the finer
            found.append((int(times[ended if found and step < found[-1][1] else first]), step))
        ended = first + count
    if len(found) < 2:
        return []
    # Lost rows and changes of value also fall into runs by chance, but then most distances lie outside them.
    own = np.maximum(np.searchsorted([start for start, _ in found], times[:-1], "right") - 1, 0)
    kept_to = np.bincount(own, steps == np.array([step for _, step in found])[own]) / np.maximum(np.bincount(own), 1)
    return found if kept_to.min() >= 0.7 and np.average(kept_to, weights=np.bincount(own)) >= 0.85 else []


def is_proved(times: Ints, step: int) -> bool:
    """Whether a few rows keep so closely to a step that each may stand for all of it."""
    steps = rounded(np.diff(times))
    return step <= 60 or bool(np.mean(steps == step) >= 0.6 and steps.min() >= step)


def slower_step(times: Ints, values: Floats, row_step: int | None) -> int | None:
    """The step of a column that is filled in every so many rows, from the table's start to its end."""
    known = ~np.isnan(values)
    if not 2 <= np.count_nonzero(known) <= 0.6 * len(values):
        return None
    own = distinct(times[known])
    step = usual_step(own)
    if not step or step not in _USUAL or step <= (row_step or 0):
        return None
    slots = len(np.unique((times - own[0]) // step))
    return step if np.mean(rounded(np.diff(own)) == step) >= 0.8 and len(own) >= 0.8 * slots - (slots > 3) else None
