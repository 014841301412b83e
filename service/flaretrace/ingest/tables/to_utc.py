"""From a logger's own clock to UTC, through the hours that summer time repeats and skips."""

from collections import defaultdict

import numpy as np

from flaretrace.errors import question
from flaretrace.readings.arrays import DAY, Floats, Ints
from flaretrace.readings.zones import changes_around, to_local
from flaretrace.time_zones import Zone, moment


def roughly_utc(local: Ints, zone: Zone) -> Ints:
    """It may be an hour out beside a change of the clocks."""
    return 2 * local - to_local(local, zone) if len(local) else local


def fixed_zone(offset: int) -> str:
    return f"{'-' if offset < 0 else '+'}{abs(offset) // 3600:02}:{abs(offset) % 3600 // 60:02}"


def to_utc(local: Ints, zone: Zone, rows: Ints, marks_end: bool) -> Ints:
    """`local` is in the file's order, which alone tells the two passes through a repeated hour apart."""
    instants, offsets = changes_around(local, zone)
    if not len(instants):
        return local - offsets[0] if offsets[0] else local
    before, after = instants + offsets[:-1], instants + offsets[1:]
    # Up to the later of the two clock readings at a change, the old offset holds.
    era = np.searchsorted(np.maximum(before, after), local, "right")
    utc = local - offsets[era]
    near = np.flatnonzero(era < len(instants))
    near = near[local[near] >= np.minimum(before, after)[era[near]]]
    ascending = np.count_nonzero(np.diff(local) > 0) >= np.count_nonzero(np.diff(local) < 0)
    for change in np.unique(era[near]):
        inside = near[era[near] == change]
        if after[change] < before[change]:
            inside = inside if ascending else inside[::-1]
            starts_inside = not (local < after[change]).any()
            runs_on = starts_inside and bool((local >= before[change]).any())
            for export in _exports(inside, local):
                utc[export[_second_pass(local[export].tolist(), runs_on)]] += before[change] - after[change]
            # A logger that stamps the ends of intervals may close the first pass with the hour that never comes.
            closing = np.flatnonzero(local == before[change])
            if marks_end and len(closing) == 2:
                utc[closing[0 if ascending else 1]] = instants[change]
        elif len(skipped := inside[local[inside] > before[change]]) or (local == after[change]).any():
            index = (skipped if len(skipped) else inside)[0]
            message = (
                f"Row {rows[index]} has {moment(local[index], 'UTC'):%Y-%m-%d %H:%M:%S}, which summer time skips in {zone}. If the logger "
                "ignores summer time, set timezone to its fixed offset, such as +01:00."
            )
            raise question("timezone", "invalid_date", message)
    return utc


def _exports(inside: Ints, local: Ints) -> list[Ints]:
    """The rows of a repeated hour, apart for each of several overlapping exports that have both its passes."""
    runs = np.split(inside, np.flatnonzero(np.abs(np.diff(inside)) > 1) + 1)
    return runs if all(len(np.unique(local[run])) < len(run) for run in runs) else [inside]


def _second_pass(times: list[int], runs_on: bool) -> list[int]:
    """Which of the rows in a repeated hour, oldest first, belong to its second pass."""
    passes: list[list[int]] = [[0]]
    for index in range(1, len(times)):
        if times[index] < times[index - 1]:
            passes.append([])
        passes[-1].append(index)
    if len(passes) > 1:
        return [index for later in passes[1::2] for index in later]
    places = defaultdict(list)
    for index, time in enumerate(times):
        places[time].append(index)
    # With no step back there is one pass, unless the file is hourly or was sorted by its clock.
    if all(len(found) == 1 for found in places.values()):
        return passes[0] if runs_on else []
    return [index for found in places.values() for index in found[(len(found) + 1) // 2 :]]


def real_lengths(local: Ints, utc: Ints, stated: Floats | int, zone: Zone, backwards: bool = False) -> Floats:
    """An interval that the clocks change in is an hour longer or shorter than its two times say."""
    lengths = np.broadcast_to(stated, len(local)).astype(float)
    sign, written = -1 if backwards else 1, np.nan_to_num(lengths).astype(np.int64)
    for shift in np.unique(np.abs(np.diff(changes_around(local, zone)[1]))).tolist():
        # An end that is no later than its start was taken for the next day's. The last that fits is taken.
        for real in (written - shift, written + shift, written + shift - DAY, written):
            fits = (real > 0) & ((to_local(utc + sign * real, zone) - local - sign * written) % DAY == 0)
            lengths[fits] = real[fits]
    return lengths
