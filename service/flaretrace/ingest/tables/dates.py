"""Cells that name a day, in any form in which a logger writes one."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

import polars as pl

from flaretrace.ingest.tables.clock import read_clock
from flaretrace.ingest.tables.stamps import cell_kind
from flaretrace.readings.arrays import DAYS_TO_1904

_OFFSET = re.compile(r"(:\d\d(?:\.\d+)?) ?(?:Z|UTC|[-+]\d\d:?\d\d)$")
_OLD = re.compile(r"\b19[0-8]\d\b")
_CYCLE = 112
"""Years after which the calendar is the same, until 2100. A logger's clock reads no day before 1990."""


def is_date(cell: str, or_serial: bool = False) -> bool:
    kind = cell_kind(cell) if cell else None
    return kind in ("date", "datetime") or (or_serial and kind == "serial")


def moments_in(cells: Sequence[str], date_order: str | None, from_1904: bool = False) -> list[datetime | None]:
    """On the writer's own clock. Raises RequestError if together they can be read in two orders."""
    texts = [_OLD.sub(lambda year: str(int(year[0]) + _CYCLE), _OFFSET.sub(r"\1", cell)) for cell in cells]
    seconds = read_clock(pl.Series([text or None for text in texts], dtype=pl.String), date_order, 1).seconds
    found: list[datetime | None] = []
    for cell, second in zip(cells, seconds.tolist(), strict=True):
        moment = None if second != second else datetime(1970, 1, 1) + timedelta(seconds=second)
        if moment and from_1904 and re.fullmatch(r"\d{5}([.,]\d+)?", cell):
            moment += timedelta(days=DAYS_TO_1904)
        found.append(moment.replace(year=moment.year - _CYCLE) if moment and _OLD.search(cell) else moment)
    return found
