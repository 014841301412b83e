"""The shapes of column that say nothing about the readings, whatever their headers' words."""

import re

import numpy as np
import polars as pl

from flaretrace.errors import RequestError
from flaretrace.ingest.beside.aside import Setting
from flaretrace.ingest.lexicon import words
from flaretrace.ingest.plans.headers import is_unit
from flaretrace.ingest.tables.clock import read_clock
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.observations import Unread
from flaretrace.ingest.tables.stamps import cell_kind, seconds_of_day
from flaretrace.ingest.tables.unread import FEW
from flaretrace.readings.arrays import DAY, Floats

_CALENDAR = ("year", "month", "day", "calendar", "fiscal", "offset", "zone", "hour", "minute", "period", "clock")
_MEASURED = frozenset(
    {"temperature", "pressure", "oxygen", "other_gas", "ambient", "air", "liquid", "steam", "flow", "volume", "power"}
    | {
        "reactive",
        "suction",
        "valve",
        "auxiliary",
        "part",
        "pilot",
        "price",
        "setting",
        "extreme",
        "totaliser",
        "count",
    }
)
_NAMES_OR_CODES = frozenset({"identifier", "tally", "tag", "status", "quality", "link"})
_OTHER_UNITS = re.compile(r"[^\W\d].*/.*|1/\D.*|rpm|ppm\w?|k?hz|[km]?[va]", re.IGNORECASE)
_OF_TIME_OR_SHARE = re.compile(r"%|s|secs?|mins?|minutes?|h|hrs?|hours?|days?|-", re.IGNORECASE)


def is_numeric(column: Unread) -> bool:
    """Loggers write a few words for faults among their numbers."""
    figures = sum(column.counts[value] for value in column.values if number_in(value) is not None)
    return figures >= 0.8 * sum(column.counts[value] for value in column.values)


def has_many_values(column: Unread) -> bool:
    """More than a list of codes has. In a short table, nearly as many as it has rows."""
    filled = sum(column.counts[value] for value in column.values)
    return len(column.values) > FEW or len(column.values) > max(2, 0.7 * filled)


def _numbers(column: Unread) -> Floats:
    cells = column.cells.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    return cells.drop_nulls().to_numpy()


def only_rises(column: Unread) -> bool:
    changes = np.diff(_numbers(column))
    return bool(np.count_nonzero(changes) > 2 and ((changes >= 0).all() or (changes <= 0).all()))


def counts_rows(column: Unread, setting: Setting) -> bool:
    """By number, or with a key of its own for each."""
    steps = np.abs(np.diff(_numbers(column)))
    if len(steps) and is_numeric(column):
        return bool(np.mean(steps == 1) >= 0.9)
    filled = column.cells.drop_nulls()
    is_a_key = all(re.fullmatch(r"[\w-]*\d[\w-]*", value) and not cell_kind(value) for value in column.values[:50])
    return is_a_key and len(filled) > 3 and filled.n_unique() == len(filled)


def is_a_measurement(column: Unread, setting: Setting) -> bool:
    """Numbers of something that has a name or a unit, or else numbers that keep changing."""
    if not is_numeric(column) or cell_kind(column.values[0]) not in (None, "serial"):
        return False
    heading, lexicon = column.heading, setting.lexicon
    written = heading.unit or "".join(re.findall(r"[(\[]([^()\[\]]{1,12})[)\]]", heading.header)[-1:])
    is_a_part = bool(_OF_TIME_OR_SHARE.fullmatch(written))
    is_physical = bool(written) and not is_a_part and bool(_OTHER_UNITS.fullmatch(written) or is_unit(written, lexicon))
    meanings = lexicon.meanings(heading.header.replace(written, "") if is_a_part else heading.header)
    lets_gas_out = "elsewhere" in meanings and not is_physical
    if is_physical or (meanings & (_MEASURED | quantities(setting)) and not lets_gas_out):
        return True
    is_mostly_one = max(column.counts[value] for value in column.values) > 0.6 * sum(
        map(column.counts.__getitem__, column.values)
    )
    return has_many_values(column) and not is_mostly_one


def power_of_ten(column: Unread, setting: Setting) -> float | None:
    """The one value of a column, if it is such as a factor has. 100 is left out, as most are per cent."""
    number, read = number_in(next(iter(column.counts))), setting.lexicon.read(words(column.heading.header))
    is_a_step = number is not None and setting.step in (number, 60 * number)
    is_named = "%" not in column.heading.title and any(word.meanings & _NAMES_OR_CODES for word in read)
    return number if number in (1e-3, 0.01, 0.1, 10, 1000) and not is_a_step and not is_named else None


def quantities(setting: Setting) -> set[str]:
    """The meanings that name a channel of numbers."""
    channels, headers = setting.lexicon.vocabulary.channels, setting.lexicon.headers
    return {phrase for name, spec in headers.items() if not channels[name].flag for phrase in spec.says}


def repeats_the_clock(column: Unread, setting: Setting) -> bool:
    """A part of the row's date, or its time in another form or zone, or the end of its interval."""
    lexicon, header = setting.lexicon, column.heading.header
    kind = cell_kind(column.values[0])
    if kind in (None, "serial") and len(words(header)) < 4 and lexicon.only(header, *_CALENDAR):
        return True
    if kind and ("extreme" in lexicon.meanings(header) or words(header)[-1:] in (("tmx",), ("tmn",))):
        return True  # when a highest or lowest value was reached
    if not kind or setting.seconds is None:
        return False
    places = np.flatnonzero(column.cells.fill_null("") != "")
    places = places[:: 1 + len(places) // 2000]
    return any(
        _keeps_pace(other - setting.seconds[places], kind) for other in _as_times(column.cells.gather(places), kind)
    )


def _as_times(cells: pl.Series, kind: str) -> list[Floats]:
    """In each order of dates that can be read."""
    if kind == "time":
        return [np.array([seconds_of_day(cell) for cell in cells], float)]
    found = []
    for order in ("ymd", "dmy", "mdy"):
        try:
            found.append(read_clock(cells, order, 1).seconds)
        except RequestError:
            continue
    return found


def _keeps_pace(offsets: Floats, kind: str) -> bool:
    if np.isnan(offsets).mean() > 0.1:
        return False
    offsets = offsets[~np.isnan(offsets)]
    if kind == "date":
        return bool((np.abs(offsets + DAY / 2) <= DAY).all())
    minutes = np.round(offsets / 60) % 60 if kind == "time" else np.round(offsets / 60)
    return bool(np.isin(minutes - minutes[0], (-61, -60, -59, -1, 0, 1, 59, 60, 61)).all())  # summer time moves it


def mirrors_a_flag(column: Unread, setting: Setting) -> bool:
    """It has one value while a channel that is read is on, and others only while that is off."""
    for flag in setting.flags:
        if len(column.counts) > 1 and (flag == 0).any():
            on, off = (set(column.cells.filter(flag == state).drop_nulls().unique()) for state in (1, 0))
            if len(on) == 1 and on.isdisjoint(off):
                return True
    return False
