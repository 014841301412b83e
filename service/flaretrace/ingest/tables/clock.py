"""Times as loggers write them, as seconds since 1970 on the logger's own clock."""

import re
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from flaretrace.cores import side_by_side
from flaretrace.errors import question, quote
from flaretrace.ingest.tables.stamps import BLOCK, SERIAL, STAMP, lowered, month_number, rewritten
from flaretrace.readings.arrays import DAY, EXCEL_EPOCH_DAYS, Flags, Floats, Ints

_BY_HOUR = r"^20[0-9]{2}(0[1-9]|1[0-2])([0-2][0-9]|3[01])([01][0-9]|2[0-4])$"
_FAST = {16: "%H:%M", 19: "%H:%M:%S"}
"""By the length of a cell: the form of its time of day."""
_EARLIEST, _LATEST = 631_152_000, 7_258_118_400  # 1990 and 2200
_BUDDHIST_ERA = 543


@dataclass(frozen=True)
class Clock:
    seconds: Floats
    """NaN where a row has no readable time."""
    absolute: Flags
    """True where the time came with an offset, and so is UTC."""
    date_order: str | None = None
    """None if no date could be read in two ways."""
    abbreviation: str | None = None
    """Of a zone, beside the times. It may mean several."""
    lengths: Floats | None = None
    """Of each row's interval, where the file gives its end too."""
    reset: Flags | None = None
    """Rows from a clock that had lost the date."""


def join(dates: pl.Series, times: pl.Series) -> pl.Series:
    """A date column and a time column as one. Spreadsheets put a midnight on the date, and a day on the time."""
    dates = dates.str.strip_chars().replace("", None).str.replace(r"[ T](0?0:00(:00)?|12:00(:00)? ?[Aa][Mm])$", "")
    return dates + " " + times.str.strip_chars().str.replace(r"^1(899|900|970)-\d\d-\d\d[ T]", "")


def read_clock(cells: pl.Series, date_order: str | None, first_row: int) -> Clock:
    first = cells.head(100).drop_nulls().head(1).str.join().item()
    seconds, absolute = np.full(len(cells), np.nan), np.zeros(len(cells), bool)
    if len(first) in _FAST and re.match(r"\d{4}-\d\d-\d\d[ T]\d\d:", first):
        seconds = _in_one_form(cells, f"%Y-%m-%d{first[10]}{_FAST[len(first)]}")
    elif typed := _year_last(cells, first, date_order):
        return typed
    clock, rest = Clock(seconds, absolute), np.flatnonzero(~(seconds >= _EARLIEST))
    if len(rest):
        other = _any_form(lowered(cells.gather(rest)), date_order, rest + first_row, len(rest) < len(cells))
        seconds[rest], absolute[rest], lengths = other.seconds, other.absolute, None
        if other.lengths is not None:
            lengths = np.full(len(cells), np.nan)
            lengths[rest] = other.lengths
        clock = replace(other, seconds=_whole(seconds), absolute=absolute, lengths=lengths)
    reset = _reset(clock.seconds)
    clock.seconds[reset | (clock.seconds > _LATEST)] = np.nan
    return replace(clock, reset=reset)


def _in_one_form(cells: pl.Series, pattern: str) -> Floats:
    def read(half: pl.Series) -> Floats:
        return half.str.to_datetime(pattern, time_unit="ms", strict=False, cache=False).to_physical().to_numpy()

    return np.concatenate(side_by_side(read, [cells[: len(cells) // 2], cells[len(cells) // 2 :]], len(cells))) / 1000


def _year_last(cells: pl.Series, first: str, date_order: str | None) -> Clock | None:
    """If every cell with a digit is like 31.01.2026 14:05, in the stated order or in the only one that fits."""
    form = re.match(r"\d\d([-/.])\d\d\1\d{4} \d\d:", first)
    if not form or len(first) not in _FAST or date_order == "ymd":
        return None
    sample = cells.gather_every(1 + len(cells) // 1000)
    above_12 = [(sample.str.slice(at, 2).cast(pl.Int8, strict=False) > 12).any() for at in (0, 3)]
    if not (order := date_order or {(True, False): "dmy", (False, True): "mdy"}.get((above_12[0], above_12[1]))):
        return None
    seconds = _in_one_form(cells, form[1].join([f"%{order[0]}", f"%{order[1]}", f"%Y {_FAST[len(first)]}"]))
    if cells.gather(np.flatnonzero(np.isnan(seconds))).str.contains(r"\d").any() or _reset(seconds).any():
        return None
    return None if (seconds > _LATEST).any() else Clock(seconds, np.zeros(len(cells), bool), order)


def _reset(seconds: Floats) -> Flags:
    """A clock that loses power starts again from a New Year long ago, such as 1970's or 2000's."""
    reset, year = seconds < _EARLIEST, 365 * DAY
    if len(seconds) and np.fmax.reduce(seconds) - np.fmin.reduce(seconds) > 2 * year:
        known = np.flatnonzero(~np.isnan(seconds))
        leaps = np.flatnonzero(np.abs(np.diff(seconds[known])) > 2 * year)
        for run in np.split(known, leaps + 1) if 0 < len(leaps) < 1000 else ():
            start = np.datetime64(int(seconds[run].min()), "s")
            new_year = start - start.astype("datetime64[Y]") < np.timedelta64(1, "D")
            reset[run] |= new_year and seconds[run].max() < np.fmax.reduce(seconds) - 8 * year
    return reset


def _any_form(text: pl.Series, date_order: str | None, rows: Ints, beside_others: bool) -> Clock:
    if text.head(200).str.contains("^/date").any():
        text = text.str.replace(r"^/date\(([0-9]+).*", "${1}")
    counted = text.str.contains(f"^(?:{SERIAL})$").fill_null(False).to_numpy()
    if counted.any() and text.filter(counted).str.contains(_BY_HOUR).all():  # 2026031405 is no Unix time
        text, counted = text.zip_with(pl.Series(~counted), text + "00"), np.zeros_like(counted)
    written = text.zip_with(pl.Series(~counted), pl.Series([None], dtype=pl.String))
    if (odd := ~written.str.contains(STAMP).fill_null(True)).any():
        written = written.scatter(odd.arg_true(), rewritten(written.filter(odd)))
    written, lengths = _blocks(written)
    clock = _written(written, date_order, rows, beside_others)
    clock.seconds[counted], clock.absolute[counted] = _serials(text.filter(counted))
    if counted.any() and not counted.all():
        clock.seconds[text.str.contains("^[0-9]{1,9}$").fill_null(False).to_numpy() & ~counted] = 0  # Unix's 1970
    return replace(clock, lengths=lengths)


def _blocks(text: pl.Series) -> tuple[pl.Series, Floats | None]:
    """The start of each block of time, and its length. An offset looks like an end, but keeps to one or two values."""
    if not text.drop_nulls().head(200).str.contains(BLOCK).any():
        return text, None
    parts = text.str.extract_groups(BLOCK).struct.unnest()
    lengths = (_of_day(parts["end"]) - _of_day(parts["start"]) - 1) % DAY + 1
    ends, known = parts["end"].drop_nulls().unique(), lengths[~np.isnan(lengths)]
    plain = parts["day"].is_null().all() and text.head(200).str.contains(r"[0-9]-(0[0-9]|1[0-2]):(00|30)$").any()
    if plain and len(ends) <= 2 and (np.ptp(known) > 0 or len(ends) == 1) and not (known <= 3600).all():
        return text, None
    return (parts["start"] + parts["zone"].fill_null("")).fill_null(text), lengths


def _of_day(text: pl.Series) -> Floats:
    parts = text.str.extract_groups(
        r"(?:^|[ t])([0-9]{1,2})[:h]([0-9]{2})(?::([0-9]{2}))?[0-9.,]* ?([ap]m)?"
    ).struct.unnest()
    hour, minute, second = (parts[name].cast(pl.Float64).to_numpy() for name in "123")
    hour = np.where(
        parts["4"].is_null().to_numpy(), hour, hour % 12 + 12 * (parts["4"] == "pm").fill_null(False).to_numpy()
    )
    of_day: Floats = hour * 3600 + minute * 60 + np.nan_to_num(second)
    return of_day


def _whole(seconds: Floats) -> Floats:
    """Rounded about the logger's own beat, so that readings at .49 and .52 of a second stay a second apart."""
    turns = 2 * np.pi * (seconds[np.isfinite(seconds)] % 1)
    beat = float(np.arctan2(np.sin(turns).sum(), np.cos(turns).sum())) / (2 * np.pi)
    whole: Floats = (seconds - beat).round()
    return whole


def _serials(text: pl.Series) -> tuple[Floats, Flags]:
    numbers = text.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False).to_numpy()
    unix = numbers > 1e8
    parts_of_a_second = 1000.0 ** np.floor((np.log10(numbers) - 8.5) / 3)
    seconds: Floats = np.where(unix, numbers / parts_of_a_second, (numbers - EXCEL_EPOCH_DAYS) * DAY)
    return seconds, unix


def _written(text: pl.Series, date_order: str | None, rows: Ints, beside_others: bool) -> Clock:
    parts = text.str.extract_groups(STAMP).struct.unnest()

    def number(name: str) -> Floats:
        return parts[name].str.replace(",", ".", literal=True).cast(pl.Float64, strict=False).to_numpy(writable=True)

    def is_(name: str, value: str) -> Flags:
        return (parts[name] == value).fill_null(False).to_numpy()

    a, b, c = number("a"), number("b"), number("c")
    year_first, month_named_first, month_named_second = a > 31, np.isnan(a) & ~np.isnan(c), np.isnan(b) & ~np.isnan(c)
    for name, values, named in (("a", a, month_named_first), ("b", b, month_named_second)):
        if named.any():
            names = parts[name].filter(named)
            months = {word: month_number(word) for word in names.unique().head(1000)}
            values[named] = names.replace_strict(months, default=None, return_dtype=pl.Float64).to_numpy()
    undated = (a == 0) | (b == 0)
    open_ = ~np.isnan(c) & ~year_first & ~month_named_first & ~month_named_second & ~undated
    if open_.any() and not date_order and (beside_others or year_first.any()):
        index = int(open_.argmax())
        message = (
            f"Row {rows[index]} has {quote(text[index])}, and other rows another form. A spreadsheet may have swapped"
        )
        raise question(
            "date_order", "ambiguous_date", f"{message} their days and months. If it has not, set date_order."
        )
    order = _order(a[open_], b[open_], c[open_], date_order, text.filter(open_), rows[open_]) if open_.any() else None
    year_first |= open_ & (order == "ymd")
    month_first = month_named_first | (open_ & (order == "mdy"))
    year, month = np.where(year_first, a, c), np.where(month_first, a, b)
    day = np.where(year_first, c, np.where(month_first, b, a))
    year = np.where(
        year < 100, year + np.where(year < 70, 2000, 1900), np.where(year > 2500, year - _BUDDHIST_ERA, year)
    )

    hour, minute, second = (np.nan_to_num(number(name)) for name in "hms")
    morning, afternoon = is_("half", "a"), is_("half", "p")
    hour = np.where((morning | afternoon) & (hour <= 12), hour % 12 + 12 * afternoon, hour)
    of_day = hour * 3600 + minute * 60 + second
    offset = (np.nan_to_num(number("oh")) * 3600 + np.nan_to_num(number("om")) * 60) * np.where(is_("sign", "-"), -1, 1)
    seconds = _days(year, month, day) * DAY + of_day - offset
    seconds[(of_day > DAY) | (minute > 59) | (second > 60)] = np.nan
    seconds[undated] = 0
    absolute, zones = (parts["utc"].is_not_null() | parts["sign"].is_not_null()).to_numpy(), parts["zone"].drop_nulls()
    return Clock(seconds, absolute, order, zones[0].upper() if len(zones) else None)


def _days(year: Floats, month: Floats, day: Floats) -> Floats:
    valid = (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("int64").astype("datetime64[M]")
    first, following = (start.astype("datetime64[D]").astype("int64") for start in (months, months + 1))
    return np.where(valid & (day <= following - first), first + day - 1, np.nan)


def _order(a: Floats, b: Floats, c: Floats, stated: str | None, text: pl.Series, rows: Ints) -> str | None:
    """None if each day is its month's number, which proves no order."""

    def row(where: Flags) -> str:
        index = int(where.argmax())
        return f"row {rows[index]} has {quote(text[index])}"

    refutes = {"dmy": b > 12, "mdy": a > 12, "ymd": (b > 12) | (c > 31)}
    if stated:
        if refutes[stated].any():
            raise question("date_order", "invalid_date", f"date_order is {stated}, but {row(refutes[stated])}.")
        return stated
    possible = [order for order, refuted in refutes.items() if not refuted.any()]
    # With two-digit years, a first number that changes more often than the last is a day.
    if "ymd" in possible and len(np.unique(a)) > len(np.unique(c)):
        possible.remove("ymd")
    if not possible:
        message = (
            f"The dates mix two orders: {row(refutes['mdy'])}, and {row(refutes['dmy'])}. Export them again in one."
        )
        raise question("date_order", "invalid_date", message)
    if len(possible) > 1 and ("ymd" in possible or (a != b).any()):
        message = f"The dates can be read in two ways: {row(a != b)}. Set date_order to {' or '.join(possible)}."
        raise question("date_order", "ambiguous_date", message)
    return None if possible[1:] else possible[0]
