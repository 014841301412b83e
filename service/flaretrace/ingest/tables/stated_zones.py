"""The time zone that a clock's header, or a title above the table, states."""

import re
from dataclasses import dataclass

from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.tables.stamps import ZONE_ABBREVIATION
from flaretrace.ingest.tables.to_utc import fixed_zone
from flaretrace.time_zones import zone_names

_OFFSET = re.compile(r"(?:^|[^a-z]|time|stamp|date|zeit|ts)(?:utc|gmt)\s*(?:([-+])\s*(\d\d?):?(\d\d)?)?", re.IGNORECASE)
"""As a word, or run together with a word for the clock, but not inside `Dutch` or `MGMT`."""


@dataclass(frozen=True)
class StatedZone:
    zone: str | None = None
    loosely: str | None = None
    """Words that may mean several zones, or one with summer time or without."""
    offset: int | None = None
    """The offset among those words."""
    is_current: bool = False
    """The offset is that of the first row, and not the zone's standard one."""
    is_market_time: bool = False
    """The format keeps its market's standard time all year."""


def offset_in(text: str) -> int | None:
    text = re.sub("北京时间|(?i:beijing time)", " utc+8 ", text)
    if not (stated := _OFFSET.search(text.replace("\u2212", "-"))):
        return None
    offset = (int(stated[2] or 0) * 3600 + int(stated[3] or 0) * 60) * (-1 if stated[1] == "-" else 1)
    return offset if abs(offset) < 15 * 3600 else None


def abbreviation_in(text: str) -> str | None:
    found = re.search(rf"\b{ZONE_ABBREVIATION}\b", text.replace("_", " "))
    return found[0] if found else None


def zone_in(titles: list[list[str]], lexicon: Lexicon) -> StatedZone:
    for row in titles:
        for index, cell in enumerate(row[:20]):
            labelled = "zone" in lexicon.meanings(cell)
            text = " ".join(filter(None, row[index : index + 2 + labelled] if labelled else [cell]))[:200]
            timed = re.search(r"(?<![-+\d ]) +\d{1,2}:\d\d|\d[ T]\d{1,2}:\d\d", text)  # such as the time of the export
            if names := [name for name in re.findall(r"[A-Z][a-z]+(?:/[\w-]+)+", text) if name in zone_names()]:
                return StatedZone(names[0])
            if timed and not labelled:
                continue
            if (offset := offset_in(text)) is not None:
                with_cities = re.search(r"\d\) *[A-Z]", text)
                return StatedZone(None, text, offset) if with_cities else StatedZone(fixed_zone(offset))
            if labelled and (signed := re.search(r"([-+])(0?\d|1[0-4]):?([0-5]\d)\b", text)):
                return StatedZone(f"{signed[1]}{int(signed[2]):02}:{signed[3]}")
            if labelled and (abbreviation := abbreviation_in(text)):
                return StatedZone(None, abbreviation)
            if labelled and (named := re.search(r"[A-Z][\w. ]+ (Standard|Daylight|Summer) Time", text)):
                return StatedZone(None, named[0])
    return StatedZone()
