"""Which columns are the clock. A table may have one beside each of its tags."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise

from flaretrace.errors import question
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import CLOCK_CHANNELS, ReadOptions
from flaretrace.ingest.tables.headings import Heading, must_find
from flaretrace.ingest.tables.layout import CLOCK_MEANINGS, Layout
from flaretrace.ingest.tables.stamps import cell_kind


@dataclass(frozen=True)
class ClockColumns:
    roles: dict[str, int]
    """`timestamp`, or `date` (or `year`, `month` and `day`) with `time` or `number`.

    `minute`, `part`, `end` and `end_date` may go with them.
    """
    serves: tuple[int, ...] | None = None
    """The columns whose clock it is. None is all."""


def find_clocks(layout: Layout, options: ReadOptions, lexicon: Lexicon) -> list[ClockColumns]:
    stated = {
        name: must_find(layout.headings, choice.header, choice.index, f"columns/{name}")
        for name in CLOCK_CHANNELS
        if (choice := options.choice(name)).header or choice.index is not None
    }
    kinds = {heading.index: _kind(heading, lexicon) for heading in layout.headings}
    paired = _paired(layout, kinds, lexicon)
    if paired and all(any(h.index in clock.roles.values() for clock in paired) for h in stated.values()):
        return paired
    return [ClockColumns(_single(layout, stated, kinds, lexicon))]


def length_column(layout: Layout, lexicon: Lexicon) -> Heading | None:
    """One that may say how long each row lasts."""
    named = (h for h in layout.headings if "length" in lexicon.meanings(h.header) and h.sample)
    return next((h for h in named if lexicon.only(h.header, "length", "minute", "duration", "calendar")), None)


def _kind(heading: Heading, lexicon: Lexicon) -> str | None:
    seen = Counter(map(cell_kind, heading.sample))
    kind = "datetime" if seen["datetime"] > seen[None] else seen.most_common(1)[0][0] if seen else None
    return kind if kind != "serial" or lexicon.meanings(heading.header) & CLOCK_MEANINGS or heading.index == 0 else None


def _paired(layout: Layout, kinds: dict[int, str | None], lexicon: Lexicon) -> list[ClockColumns]:
    def ticks(heading: Heading) -> bool:
        of_extreme = lexicon.meanings(heading.header) & {"extreme", "calibration"} or layout.is_toa5
        varies = kinds[heading.index] == "date" or len(set(heading.sample)) >= 0.5 * len(heading.sample)
        return bool(kinds[heading.index]) and varies and not of_extreme

    runs = [(is_clock, [h.index for h in run]) for is_clock, run in groupby(layout.headings, ticks)]
    runs = runs if runs[0][0] or not runs[-1][0] else runs[::-1]  # each clock may stand after its column
    clocks = []
    for (is_clock, run), (_, served) in pairwise(runs):
        forms = [kinds[index] for index in run]
        if is_clock and forms in (["datetime"], ["serial"], ["date", "time"]):
            clocks.append(
                ClockColumns(
                    dict(zip(("date", "time") if run[1:] else ("timestamp",), run, strict=True)), tuple(served)
                )
            )
    if len(clocks) < 2:
        return []
    others = kinds.keys() - {index for clock in clocks for index in (*clock.roles.values(), *(clock.serves or ()))}
    return [ClockColumns(clocks[0].roles, (*(clocks[0].serves or ()), *others)), *clocks[1:]]


def _single(
    layout: Layout, stated: dict[str, Heading], kinds: dict[int, str | None], lexicon: Lexicon
) -> dict[str, int]:
    def of(kind: str) -> list[Heading]:
        return [heading for heading in layout.headings if kinds[heading.index] == kind]

    def counting(*meanings: str) -> list[Heading]:
        plain = (
            h
            for h in layout.headings
            if h.sample and all(re.fullmatch(r"\d{1,6}([.,]\d+)?", cell) for cell in h.sample)
        )
        return [heading for heading in plain if lexicon.only(heading.header, *meanings, "start", "end")]

    if "timestamp" in stated:
        return {"timestamp": stated["timestamp"].index}
    days = [stated["date"]] if "date" in stated else of("date") or of("datetime") or of("serial")
    times = [stated["time"]] if "time" in stated else of("time")
    parts = {role: found[0].index for role in ("year", "month", "day") if (found := counting(role))}
    in_parts = len(parts) == 3 and not of("date") + of("datetime") and "date" not in stated
    if not times and (in_parts or (len(days) == 1 and _repeats_days(days[0]))):
        times = counting("hour") or counting("period") or [h for h in counting("clock") if h not in days]
    if "date" not in stated and of("datetime") and not (times and _repeats_days(of("datetime")[0])):
        days, times = [h for h in of("datetime") if words(h.header) == ("timestamp",)] or of("datetime"), []
    roles = dict(parts) if in_parts else {}
    for role, found in (("date", [] if in_parts else days), ("time", times)):
        starts, ends = ([h for h in found if meaning in lexicon.meanings(h.header)] for meaning in ("start", "end"))
        if len(found) == 2 and len(starts) == len(ends) == 1 and starts != ends:
            found, roles["end_date" if role == "date" and times else "end"] = starts, ends[0].index
        if len(found) > 1 or (role == "date" and not (found or in_parts)):
            listed = " and ".join(heading.label for heading in found[:6])
            problem = f"The columns {listed} could each be the clock." if found else "No column holds times."
            fix = "Set columns.timestamp, or columns.date and columns.time."
            raise question("columns/timestamp", "ambiguous_column", f"{problem} {fix}")
        roles |= {role: found[0].index} if found else {}
    if "end_date" in roles and "end" not in roles:
        del roles["end_date"]
    if "time" in roles and kinds[roles["time"]] not in ("time", "datetime"):
        roles["number"] = roles.pop("time")
        roles |= {"minute": minutes[0].index} if (minutes := counting("minute")) else {}
        within = [h.index for h in counting("period") if h.index != roles["number"] and not minutes]
        roles |= {"part": within[0]} if within else {}
    if "date" in roles and not roles.keys() & {"time", "number"}:
        roles["timestamp"] = roles.pop("date")
    return roles


def _repeats_days(heading: Heading) -> bool:
    """Whether it gives only the day, and the same in several rows."""
    midnight = re.compile(r"[^:]*$|.*[ T](0?0:00(:00(\.0+)?)?|12:00(:00)? AM)$")
    return all(map(midnight.match, heading.sample)) and len(set(heading.sample)) < max(2, len(heading.sample))
