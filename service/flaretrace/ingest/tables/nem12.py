"""NEM12, the interval data of Australia's electricity meters."""

import re
from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl

from flaretrace.errors import question
from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.layout import cells_of
from flaretrace.ingest.tables.observations import SetAside, Table, Times
from flaretrace.ingest.tables.quality import Status
from flaretrace.ingest.tables.stated_zones import StatedZone
from flaretrace.ingest.tables.tagged import Tagged, observe_tags
from flaretrace.ingest.tables.values import Wanted
from flaretrace.ingest.tables.wide import Choose
from flaretrace.readings.arrays import DAY

_DIRECTIONS = {"E": "import", "B": "export"}
"""By the first letter of a stream's suffix. The format names them from the grid's side, and we from the site's."""


def is_nem12(data: bytes) -> bool:
    return bool(re.match(rb'\s*"?(100"?,"?NEM12|200,[^\n]*\n"?300"?,"?\d{8})', data[:2000]))


def read_nem12(table: Table, data: bytes, choose: Choose, options: ReadOptions, lexicon: Lexicon) -> None:
    stream: list[str] = []
    days: list[tuple[int, int, list[str]]] = []
    values, flags, unread, count = list[str](), list[str](), list[int](), 0
    for row, line in enumerate(data.decode(errors="replace").split("\n"), 1):
        cells = cells_of(line, ",") + [""] * 9
        if cells[0] == "200":
            stream = cells
        elif cells[0] == "300":
            per_day = 1440 // int(stream[8]) if stream and stream[8] in ("1", "5", "10", "15", "30", "60") else 0
            day, quality = _day(cells[1]), "".join(cells[2 + per_day : 3 + per_day])
            count = per_day if day and re.match("[AEFNSV]", quality) else 0
            if count:
                days.append((row, day, stream))
            else:
                unread.append(row)
            values += cells[2 : 2 + count]
            flags += [_flag(quality)] * count
        elif cells[0] == "400" and all(re.fullmatch("[0-9]{1,4}", cell) for cell in cells[1:3]):
            for number in range(max(1, int(cells[1])), min(count, int(cells[2])) + 1):
                flags[number - 1 - count] = _flag(cells[3])
        if len(values) > limits.MAX_ROWS:
            raise limits.too_large("readings", limits.MAX_ROWS)
    if not days:
        raise question("", "unreadable", "It starts as NEM12, but has no whole 300 record under a 200 record.")
    steps = np.array([60 * int(stream[8]) for _, _, stream in days])
    each = np.repeat(np.arange(len(days)), DAY // steps)
    slots = np.concatenate([np.arange(0, DAY, step) for step in steps])
    rows, midnights = (np.array([day[part] for day in days])[each] for part in (0, 1))
    times = Times(midnights + slots, np.zeros(len(each), bool), rows, marks="start", lengths=steps[each] * 1.0)
    if unread:
        table.set_aside.append(
            SetAside("not a whole day's record", np.array(unread), np.full(len(unread), midnights[0]), True)
        )

    def column(texts: list[str]) -> pl.Series:
        return pl.Series(texts).gather(each)

    tagged = Tagged(
        times,
        [column([stream[part] for _, _, stream in days]) for part in (1, 4)],
        pl.Series(values),
        column([stream[7] for _, _, stream in days]),
        column([_DIRECTIONS.get(stream[4][:1], "reactive") for _, _, stream in days]),
        [Status(Heading(0, "Quality"), (), True)],
        {0: pl.Series(flags)},
    )
    table.zone = StatedZone(is_market_time=True)

    def defined(table: Table) -> Wanted:
        table.headings = [replace(heading, is_defined=True) for heading in table.headings]
        return choose(table)

    observe_tags(table, tagged, defined, options, lexicon)


def _day(text: str) -> int:
    try:
        return (
            (date.fromisoformat(text) - date(1970, 1, 1)).days * DAY
            if re.fullmatch("(199|20[0-9])[0-9]{5}", text)
            else 0
        )
    except ValueError:
        return 0


def _flag(quality: str) -> str:
    """Only an actual reading is one. The others are estimates and substitutes."""
    return "actual" if quality.startswith("A") else "estimated"
