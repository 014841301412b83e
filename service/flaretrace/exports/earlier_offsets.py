"""The offsets that a result may have had, if it is from before results recorded them.

It was worked out with its machine's database of time zones, which may not yet have known of a change in the law.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from flaretrace.engine.intake import Period
from flaretrace.time_zones import Zone, offsets_of, zone_names

_OLDEST_DATABASE = 2022


def earlier_offsets(name: str, period: Period) -> list[list[str]]:
    """Other than today's: those of this machine, and those of the zones whose time it shared until it changed."""
    zones: list[Zone] = list(_former_companions(name, period.end.year + 1))
    with suppress(ZoneInfoNotFoundError):
        zones.insert(0, ZoneInfo(name))
    found = dict.fromkeys(tuple(period.offsets_in(zone)) for zone in zones)
    return [list(offsets) for offsets in found if list(offsets) != period.offsets_in(name)]


@lru_cache(maxsize=64)
def _former_companions(name: str, until: int) -> tuple[str, ...]:
    years = list(_last_years_before_a_change(name, until))
    return tuple(
        other
        for other in (sorted(zone_names()) if years else ())
        if any(offsets_of(other, year, year) == offsets_of(name, year, year) for year in years)
    )


def _last_years_before_a_change(name: str, until: int) -> Iterator[int]:
    def pattern(year: int) -> list[str]:
        return [start[-6:] for start in offsets_of(name, year, year)]

    return (year for year in range(_OLDEST_DATABASE - 1, until) if pattern(year) != pattern(year + 1))
