"""Between a site's clock and UTC, for whole arrays of times."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo

import numpy as np

from flaretrace.readings.arrays import Ints
from flaretrace.readings.options import FIXED_OFFSET, question

_DAY = 86_400
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def zone_named(name: str) -> tzinfo:
    if fixed := FIXED_OFFSET.fullmatch(name):
        return timezone(timedelta(hours=int(fixed[2]), minutes=int(fixed[3])) * (-1 if fixed[1] == "-" else 1))
    return ZoneInfo(name)


def moment(seconds: int, zone: str) -> datetime:
    return (_EPOCH + timedelta(seconds=int(seconds))).astimezone(zone_named(zone))


def wall_clock(seconds: int) -> str:
    return moment(seconds, "UTC").strftime("%Y-%m-%d %H:%M:%S")


def _offset(seconds: int, zone: str) -> int:
    return int((moment(seconds, zone).utcoffset() or timedelta()).total_seconds())


@lru_cache(maxsize=256)
def _changes(zone: str, first_day: int, last_day: int) -> tuple[Ints, Ints]:
    """The instants at which the zone's offset changes, and the offset before the first and after each."""
    instants, offsets = [], [_offset(first_day * _DAY, zone)]
    for day in range(first_day, last_day + 7, 7):
        low, high = day * _DAY, (day + 7) * _DAY
        if _offset(high, zone) != offsets[-1]:
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (middle, high) if _offset(middle, zone) == offsets[-1] else (low, middle)
            instants.append(high)
            offsets.append(_offset(high, zone))
    return np.array(instants, np.int64), np.array(offsets, np.int64)


def _around(seconds: Ints, zone: str) -> tuple[Ints, Ints]:
    return _changes(zone, int(seconds.min()) // _DAY - 2, int(seconds.max()) // _DAY + 2)


def to_local(utc: Ints, zone: str) -> Ints:
    instants, offsets = _around(utc, zone)
    return utc + (offsets[np.searchsorted(instants, utc, "right")] if len(instants) else offsets[0])


def roughly_utc(local: Ints, zone: str) -> Ints:
    """It may be an hour out beside a change of the clocks."""
    return 2 * local - to_local(local, zone) if len(local) else local


def fixed_zone(offset: int) -> str:
    return f"{'-' if offset < 0 else '+'}{abs(offset) // 3600:02}:{abs(offset) % 3600 // 60:02}"


def to_utc(local: Ints, zone: str, rows: Ints, marks_end: bool) -> Ints:
    """`local` is in the file's order, which alone tells the two passes through a repeated hour apart."""
    instants, offsets = _around(local, zone)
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
                f"Row {rows[index]} has {wall_clock(local[index])}, which summer time skips in {zone}. If the logger "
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
