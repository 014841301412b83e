"""Whether two series are the same readings, also if one has been shifted in time or saved in another form."""

from collections.abc import Sequence

import numpy as np

from flaretrace.readings.arrays import Floats, Ints, runs
from flaretrace.readings.track import Track

HOUR = 3600
_RUN, _CHANGES = 12, 8
"""A run of so many readings stands for its meter, if it has so many changes. Two real meters never share one."""
_MIXERS = np.array([0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D, 0x27D4EB2F], np.uint32)
_NO_RUN = np.iinfo(np.uint32).max
_FURTHEST = 27
"""Hours. No two time zones are further apart."""
_IN_A_ROW = 6
"""Hours. Two real meters agree in the mean of one hour now and then, but not in six."""


def signature(tracks: Sequence[Track], start: int, end: int) -> Ints:
    """For each hour, the lowest hash of the runs that begin in it. Each number is that hash and the hour, in order."""
    found = [np.empty(0, np.int64)]
    for track in tracks:
        within = slice(*np.searchsorted(track.starts, (start, end)))
        if len(values := track.values[within]) < _RUN:
            continue
        hashes = values.astype(np.float32).view(np.uint32)
        changes = (hashes[1:] != hashes[:-1]).view(np.uint8)
        changes = np.append(changes, np.uint8(0))
        for mixer, shift in zip(_MIXERS, (1, 2, 4, 4), strict=True):
            hashes = (hashes[:-shift] ^ hashes[:-shift] >> 15) * mixer + hashes[shift:]
        for shift in (1, 2):
            changes = changes[:-shift] + changes[shift:]
        changes = changes[:-8] + changes[4:-4] + changes[8:]
        hashes[changes < _CHANGES] = _NO_RUN
        times = track.starts[within][: len(hashes)]
        hours = np.arange(times[0] // HOUR, times[-1] // HOUR + 1)
        firsts = np.searchsorted(times, hours * HOUR)
        filled = np.diff(firsts, append=len(times)) > 0
        lowest = np.minimum.reduceat(hashes, firsts[filled])
        found.append((lowest.astype(np.int64) << 24 | (hours[filled] & 0xFFFFFF))[lowest != _NO_RUN])
    return np.sort(np.concatenate(found))


def shared_runs(own: Ints, other: Ints) -> int:
    """How many hours of one signature are in the other, up to a day apart. 0 if chance could explain them."""
    if not len(own) or not len(other):
        return 0
    nearest = other[np.minimum(np.searchsorted(other, own - _FURTHEST), len(other) - 1)]
    if np.count_nonzero(shared := np.abs(nearest - own) <= _FURTHEST) < (needed := min(5, max(2, len(own) // 2))):
        return 0
    places = np.flatnonzero(shared[np.argsort(own & 0xFFFFFF)])
    if not (places[needed - 1 :] - places[: len(places) - needed + 1] < 12).any():
        return 0
    return 1 + int(np.where((steps := np.diff(places)) <= _IN_A_ROW, steps, 1).sum())


def shared_means(amounts: Sequence[tuple[Floats, Floats]], others: Sequence[tuple[Floats, Floats]]) -> int:
    """How many hours have the same means in both, as nearly as saving with fewer decimals leaves them."""
    both = np.logical_or.reduce([(one > 0) & (two > 0) for one, two in amounts])
    count = int(np.count_nonzero(both))
    same, is_short = both.copy(), count < _IN_A_ROW
    for one, two in amounts:
        same &= (np.abs(one - two) <= (1e-6 if is_short else 2e-4) * np.abs(two)) | (np.isnan(one) & np.isnan(two))
    if not count or np.count_nonzero(same) < min(_IN_A_ROW, count):
        return 0
    for one, two in others:
        same &= ~(np.abs(one - two) > (1e-6 if is_short else 2e-3) * np.abs(two))
    starts, ends = runs(same[both])
    lengths = ends - starts
    return int(lengths[lengths >= min(_IN_A_ROW, count)].sum())
