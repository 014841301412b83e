"""Headers that are the intervals of a day."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from flaretrace.ingest.tables.stamps import BLOCK, seconds_of_day
from flaretrace.readings.arrays import DAY

PER_DAY = (24, 48, 96, 144, 288)
_NUMBERED = re.compile(r"([^\W\d_]{0,9})[ _.#]?(\d{1,3})(?:\.0)?", re.ASCII)
_COUNTED = {
    "",
    "h",
    "he",
    "hh",
    "hr",
    "hour",
    "hora",
    "p",
    "period",
    "int",
    "interval",
    "block",
    "v",
    "value",
    "kw",
    "kwh",
    "mwh",
}


@dataclass(frozen=True)
class Slots:
    columns: list[int]
    seconds: list[int]
    """Of each column's time, from midnight."""
    marks: str | None
    """None if the headers do not show which end of an interval they are."""
    is_counted: bool = False
    """They count intervals from midnight, and are not times on a clock that may be put back."""


def slots_of(row: Sequence[str]) -> Slots | None:
    if len(row) < 13:
        return None
    cells = dict(enumerate(row[:400]))
    times = {
        i: found for i, cell in cells.items() if ":" in cell and (found := seconds_of_day(_plain(cell))) is not None
    }
    if len(times) >= 12:
        seconds = list(times.values())
        if re.match(BLOCK, _plain(row[min(times)])):
            return Slots(list(times), seconds, "start")
        seconds[-1] = seconds[-1] or DAY
        marks = "end" if seconds[-1] == DAY and seconds[0] else "start" if not seconds[0] else None
        return Slots(list(times), seconds, marks)
    runs: dict[str, dict[int, int]] = {}
    for index, cell in cells.items():
        if match := _NUMBERED.fullmatch(cell):
            runs.setdefault(match[1].lower(), {})[index] = int(match[2])
    whole = [slots for name, numbers in runs.items() if name in _COUNTED and (slots := _counted(numbers))]
    return whole[0] if len(whole) == 1 else None


def _counted(numbers: dict[int, int]) -> Slots | None:
    values = list(numbers.values())
    per_day = next((count for count in PER_DAY if len(values) in (count, count + count // 24)), None)
    if not per_day or values[0] > 1 or any(later != earlier + 1 for earlier, later in pairwise(values)):
        return None
    seconds = [number * DAY // per_day for number in values]
    return Slots(list(numbers), seconds, "end" if values[0] else "start", len(values) > per_day)


def _plain(cell: str) -> str:
    """Without a word or a unit beside the time, or the day that a spreadsheet puts on it."""
    return re.sub(r"^(1(899|900)-\d\d-\d\d |[a-z]+ (?=\d))| ?[(\[].*", "", cell.lower())
