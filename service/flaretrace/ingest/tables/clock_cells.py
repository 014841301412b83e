"""One time for each row, from the one or more columns that give it."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from flaretrace.errors import question
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.tables.clock import Clock, join, read_clock
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.slots import PER_DAY
from flaretrace.ingest.tables.stamps import SERIAL
from flaretrace.readings.arrays import DAY, Floats


@dataclass(frozen=True)
class RowClock:
    clock: Clock
    texts: pl.Series
    marks: str | None = None
    """Which end of its interval each time is, where the file shows it."""
    elapsed: Floats | None = None
    """For intervals that are counted from midnight. The clock then holds the midnight."""


def row_clock(
    roles: dict[str, int],
    cells: dict[int, pl.Series],
    headings: list[Heading],
    first_row: int,
    options: ReadOptions,
    lexicon: Lexicon,
) -> RowClock:
    column = {role: cells[index] for role, index in roles.items()}
    if "year" in column:
        year, month, day = (column[role].str.strip_chars().str.strip_suffix(".0") for role in ("year", "month", "day"))
        column["date" if column.keys() & {"time", "number"} else "timestamp"] = year + "-" + month + "-" + day
    if "timestamp" in column:
        found = RowClock(read_clock(column["timestamp"], options.date_order, first_row), column["timestamp"])
    else:
        beside = column["time" if "time" in column else "number"]
        dates, filled = _filled_down(column["date"], beside)
        if "time" in column and not dates.head(20).str.contains(f"^(?:{SERIAL})$").any():
            found = RowClock(read_clock(texts := join(dates, beside), options.date_order, first_row), texts)
        else:
            days = read_clock(dates, options.date_order, first_row)
            found = _on_days(days, dates, column, headings[roles.get("number", roles.get("time", 0))], options, lexicon)
        _stop_at_midnight(found.clock.seconds, filled)
    if "end" in column:
        ends = join(column.get("end_date", column["date"]), column["end"]) if "time" in column else column["end"]
        lengths = read_clock(ends, found.clock.date_order, first_row).seconds - found.clock.seconds
        found = replace(found, clock=replace(found.clock, lengths=np.where(lengths <= 0, lengths + DAY, lengths)))
    if found.clock.lengths is not None:
        return replace(found, marks="start")
    if (elapsed := _counted_by_row(found, options.step_seconds)) is not None:
        return replace(found, marks="start", elapsed=elapsed)
    return replace(found, marks="end") if not options.timestamp_marks and _closes_days(found) else found


def _counted_by_row(found: RowClock, step: int | None) -> Floats | None:
    """For rows with a date alone: each day has a row for each of its intervals, in order."""
    days = found.clock.seconds
    if not step or step == DAY or found.elapsed is not None or (np.nan_to_num(days[:5000]) % DAY).any():
        return None
    frame = pl.DataFrame({"day": days}).select(place=pl.int_range(pl.len()).over("day"), rows=pl.len().over("day"))
    if not frame["rows"].filter(~np.isnan(days)).is_in([hours * 3600 // step for hours in (23, 24, 25)]).all():
        return None
    elapsed: Floats = frame["place"].to_numpy() * float(step)
    return elapsed


def _closes_days(found: RowClock) -> bool:
    """Days that run to 24:00, and have no 00:00, are logged at the end of each interval."""
    first = found.clock.seconds[:100_000]
    midnights = found.texts.gather(np.flatnonzero(first % DAY == 0))
    return len(midnights) > 0 and bool(midnights.str.contains("[ T]24:00").all())


def _filled_down(dates: pl.Series, times: pl.Series) -> tuple[pl.Series, pl.Series]:
    """A report may write the date only in each day's first row."""
    dates = dates.str.strip_chars().replace("", None)
    filled = dates.is_null() & times.str.contains(r"^\s*\d").fill_null(False)
    return dates.forward_fill().zip_with(filled, dates), filled


def _stop_at_midnight(seconds: Floats, filled: pl.Series) -> None:
    """A date that was filled down does not hold once the times have started again."""
    if filled.any():
        borrowed, places = filled.to_numpy(), np.arange(len(seconds))
        back = borrowed & (np.diff(seconds, prepend=np.nan) < -3600)
        last_back, last_dated = (np.maximum.accumulate(np.where(mask, places, -1)) for mask in (back, ~borrowed))
        seconds[last_back > last_dated] = np.nan


def _on_days(
    days: Clock,
    dates: pl.Series,
    column: dict[str, pl.Series],
    heading: Heading,
    options: ReadOptions,
    lexicon: Lexicon,
) -> RowClock:
    def numbers(role: str) -> Floats:
        values = column[role].str.strip_chars().str.replace(",", ".").cast(pl.Float64, strict=False).to_numpy()
        return np.where((values >= 0) & (values < 240_001), values, np.nan)

    def at(of_day: Floats, marks: str | None = None) -> RowClock:
        return RowClock(replace(days, seconds=(days.seconds // DAY * DAY + of_day).round()), dates, marks)

    if "time" in column:
        return at(read_clock("2001-01-01 " + column["time"].str.strip_chars(), None, 1).seconds - 978_307_200)
    number, is_hour = numbers("number"), "hour" in lexicon.meanings(heading.header)
    if "part" in column and (parts := np.fmax.reduce(numbers("part"))) in (2, 4, 6, 12):  # counted within each hour
        return at((number - _first_hour(number, heading, options, lexicon) + numbers("part") / parts) * 3600, "end")
    seen = np.unique(number[~np.isnan(number + days.seconds)])
    if "minute" in column or not len(seen):
        return at(number * 3600 + (numbers("minute") * 60 if len(seen) else 0))
    if (seen % 1).any():
        return at(number * (DAY if seen[-1] <= 1 else 3600))
    if seen[-1] > PER_DAY[-1] + 12 or (seen[-1] > 25 and (np.diff(seen) > 40).any()):  # 1015 is a quarter past ten
        number = number if seen[-1] > 2400 else number * 100
        return at(number // 10_000 * 3600 + number // 100 % 100 * 60 + number % 100)
    per_day = (
        DAY // options.step_seconds if options.step_seconds else next(n for n in PER_DAY if seen[-1] <= n + n // 24)
    )
    if not options.step_seconds and seen[-1] < per_day - 1 and not (is_hour and per_day == 24):
        message = (
            f"The column {heading.label} counts intervals up to {seen[-1]:g}, and no day is whole. Set step_seconds."
        )
        raise question("step_seconds", "ambiguous_step", message)
    marks = "end" if seen[0] > 0 and (seen[-1] >= per_day or not is_hour) else options.timestamp_marks
    marks = marks or ("end" if _first_hour(seen, heading, options, lexicon) else "start")
    of_day = number * (DAY // per_day)
    if _counts_elapsed(days.seconds, number + (seen[0] == 0), per_day):
        return replace(at(of_day * 0, marks), elapsed=of_day)
    return at(of_day, marks)


def _first_hour(hours: Floats, heading: Heading, options: ReadOptions, lexicon: Lexicon) -> int:
    if (hours == 0).any() or options.timestamp_marks == "start":
        return 0
    if (hours == 24).any() or options.timestamp_marks == "end" or "end" in lexicon.meanings(heading.header):
        return 1
    message = f"The hours of {heading.label} may count from 0 or from 1. Set timestamp_marks to start, or to end."
    raise question("timestamp_marks", "ambiguous_date", message)


def _counts_elapsed(days: Floats, number: Floats, per_day: int) -> bool:
    """Whether a day of summer time has an hour's intervals more or fewer, numbered without a break."""
    frame = pl.DataFrame({"day": days, "number": number}).drop_nans()
    counts = frame.group_by("day").agg(last=pl.col("number").max(), count=pl.col("number").n_unique())
    whole = counts.filter(pl.col("last") == pl.col("count"))["last"]
    return bool((whole > per_day).any() or (whole == per_day - per_day // 24).any())
