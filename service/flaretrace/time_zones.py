"""Time zones, from the `tzdata` package and never from the machine, or with the offsets that a result recorded."""

import io
import re
import struct
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from importlib.resources import files
from itertools import pairwise
from zoneinfo import ZoneInfo

from flaretrace.errors import quote, suggest

FIXED_OFFSET = re.compile(r"([-+])(0\d|1[0-4]):([0-5]\d)", re.ASCII)
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_WEEK = 7 * 86_400

Zone = str | tzinfo
"""An IANA name, a fixed offset such as +01:00, or a zone itself. `str` of any of them gives its name."""


@cache
def zone_names() -> frozenset[str]:
    return frozenset((files("tzdata") / "zones").read_text("ascii").split())


def known_zone(name: str) -> str:
    if name not in zone_names():
        raise ValueError(f"{quote(name)} is not an IANA time zone such as Asia/Kolkata.{suggest(name, zone_names())}")
    return name


def zone_named(zone: Zone, offsets: Sequence[str] | None = None) -> tzinfo:
    """With `offsets`, as `offsets_of` lists them, it keeps to those whatever its law has become."""
    if not isinstance(zone, str):
        return zone
    return _recorded(zone, tuple(offsets)) if offsets else _installed(zone)


@cache
def _installed(name: str) -> tzinfo:
    if fixed := FIXED_OFFSET.fullmatch(name):
        offset = timedelta(hours=int(fixed[2]), minutes=int(fixed[3]))
        return timezone(-offset if fixed[1] == "-" else offset, name)
    with (files("tzdata") / "zoneinfo" / known_zone(name)).open("rb") as file:
        return ZoneInfo.from_file(file, name)


@lru_cache(maxsize=256)
def _recorded(name: str, offsets: tuple[str, ...]) -> tzinfo:
    """Written as the file that `zoneinfo` reads (RFC 9636), so that it settles repeated and skipped hours as ever."""
    starts = [datetime.fromisoformat(text) for text in offsets]
    seconds = [_seconds_ahead(start) for start in starts]
    kinds = list(dict.fromkeys(seconds))
    header = struct.Struct(">5s15x6l")
    data = header.pack(b"TZif2", 0, 0, 0, 0, 0, 0) + header.pack(b"TZif2", 0, 0, 0, len(starts), len(kinds), 1)
    data += b"".join(struct.pack(">q", int(start.timestamp())) for start in starts) + bytes(map(kinds.index, seconds))
    data += b"".join(struct.pack(">lBB", kind, 0, 0) for kind in kinds) + b"\0\n\n"
    return ZoneInfo.from_file(io.BytesIO(data), name)


def moment(seconds: int, zone: Zone) -> datetime:
    return (_EPOCH + timedelta(seconds=int(seconds))).astimezone(zone_named(zone))


def _seconds_ahead(time: datetime) -> int:
    return int((time.utcoffset() or timedelta()).total_seconds())


@lru_cache(maxsize=1024)
def changes_of(zone: Zone, start: int, end: int) -> tuple[tuple[int, int], ...]:
    """The UTC second from which each offset holds, and the offset in seconds. The first is that at `start`."""

    def offset(second: int) -> int:
        return _seconds_ahead(moment(second, zone))

    found = [(start, offset(start))]
    for low in range(start, end, _WEEK):
        if offset(high := low + _WEEK) != found[-1][1]:
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (middle, high) if offset(middle) == found[-1][1] else (low, middle)
            found.append((high, offset(high)))
    return tuple(found)


def offsets_of(zone: Zone, first_year: int, last_year: int) -> list[str]:
    """The time from which each of its offsets holds, on the clock that it sets."""
    start, end = (int(datetime(year, 1, 1, tzinfo=UTC).timestamp()) for year in (first_year, last_year + 1))
    return [moment(second, zone).isoformat() for second, _ in changes_of(zone, start, end)]


def sound_offsets(offsets: list[str]) -> list[str]:
    try:
        starts = [datetime.fromisoformat(text) for text in offsets]
    except ValueError:
        starts = []
    if not starts or any(start.tzinfo is None or not 1800 < start.year < 2300 for start in starts):
        raise ValueError("give times with their offsets, such as 2026-03-08T03:00:00-07:00")
    if any(later - earlier < timedelta(weeks=1) for earlier, later in pairwise(starts)):
        raise ValueError("give the times in order, and a week or more apart")
    if len({start.utcoffset() for start in starts}) > 20:
        raise ValueError("a zone can have 20 different offsets")
    return offsets
