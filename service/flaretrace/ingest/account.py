"""Say how a file was read, and what the caller still has to settle."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Any

import numpy as np
from typing_extensions import TypedDict

from flaretrace.errors import RequestError, TooLargeError
from flaretrace.ingest.ids import dataset_id
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.opening import File, Opened, Reader, open_file
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.headers import judgements
from flaretrace.ingest.plans.record import plans_of
from flaretrace.ingest.plans.units import Converted
from flaretrace.ingest.questions import Beside, FileQuestion, Remark, appraise, asked_of, beside_of
from flaretrace.ingest.readiness import suited_types
from flaretrace.ingest.tables.dataset import UnreadTableError
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.observations import Table
from flaretrace.readings.frame import ROW
from flaretrace.readings.series import Series
from flaretrace.readings.sources import Source
from flaretrace.readings.track import Channel
from flaretrace.time_zones import moment, zone_named
from flaretrace.wire import TimeRange, documented

_MAX_GAPS = 50


@documented
class ColumnAccount(TypedDict, total=False):
    index: int
    header: str
    is_tag: bool
    """It is one of the tags in a file of tags, times and values."""
    basis: str
    """`named`, `understood`, or `assumed` if some of its header is not."""
    channel: str | None
    """The likely one. A device's `readings.columns` can say otherwise."""
    unit: str
    unit_from: str
    """`header`, `request`, `cells`, `values` or `channel`."""
    kind: str
    readings: int
    unreadable: int
    examples: list[str]
    """Of the unreadable cells."""
    lowest: float
    highest: float
    value_unit: str
    """Of `lowest` and `highest`."""


class RowsSetAside(TypedDict):
    reason: str
    count: int
    rows: list[int]


class Gaps(TypedDict):
    count: int
    hours: float
    ranges: list[TimeRange]


@documented
class Account(TypedDict, total=False):
    id: str
    sha256: str
    name: str | None
    bytes: int
    ready: bool
    """False if there are questions. An evaluation that needs their answers is refused until its options give them."""
    questions: list[FileQuestion]
    remarks: list[Remark]
    """The findings that its reading will bring."""
    device_types: list[str]
    """Those for which it is ready. Its headers name another device than the others."""
    beside: list[Beside]
    """What it says beside its readings, and what was made of that."""
    plans: list[dict[str, Any]]
    parts: list[str]
    """The sheets, or the files of a zip, that are read. The fields below describe the first."""
    layout: str
    format: str
    compressed: bool
    encoding: str | None
    sheet: str | None
    sheets: list[str]
    separator: str | None
    decimal: str | None
    header_row: int | None
    units_row: int | None
    columns: list[ColumnAccount]
    rows: int
    months: list[str]
    """Those that it has, if it is a table of months. Its columns are matched to inputs when a request names it."""
    date_order: str
    timezone: str | None
    """Null if the file's times have no offset and no option names a zone: an evaluation then uses its period's."""
    step_seconds: int
    span: TimeRange
    gaps: Gaps
    set_aside: list[RowsSetAside]


def examine(file: File, size: int, options: ReadOptions, reader: Reader) -> Account:
    """Raises RequestError only if no option could make the file readable."""
    opened = tried(file, options, reader)
    if (
        opened.error
        and not opened.months
        and (isinstance(opened.error, TooLargeError) or not opened.error.faults[0].pointer)
    ):
        raise type(opened.error)(*opened.error.faults)
    return account_of(file, opened, options, reader) | {"bytes": size}


def tried(file: File, options: ReadOptions, reader: Reader) -> Opened:
    try:
        return open_file(file, options, reader)
    except RequestError as error:
        return Opened(Source(file.sha256, file.name, faults=error.faults), error=error.with_traceback(None))


def account_of(file: File, opened: Opened, options: ReadOptions, reader: Reader) -> Account:
    questions, remarks, series = appraise(opened, reader, asked_of(opened, options, reader, file))
    account = Account(id=dataset_id(file.sha256, options), sha256=file.sha256, ready=not questions, questions=questions)
    account["remarks"], account["beside"] = remarks, [beside_of(aside, opened) for aside in opened.beside]
    if opened.months:
        _describe_months(account, opened, reader.lexicon)
    elif isinstance(opened.error, UnreadTableError):
        _describe_table(account, opened.error.table, reader.lexicon)
    elif series:
        _describe_table(account, opened.tables[0].table, reader.lexicon)
        _describe(account, opened, series)
        account["device_types"] = suited_types(series, opened.tables[0])
    return account


def _describe_months(account: Account, opened: Opened, lexicon: Lexicon) -> None:
    first = opened.figures[0].table if opened.figures else opened.months[0]
    _describe_table(account, Table(first.text, 0, 0, first.layout, "months", first.layout.headings), lexicon)
    account.update({"months": opened.month_names, "rows": len(first.spans), "plans": opened.plans})


def _describe_table(account: Account, table: Table, lexicon: Lexicon) -> None:
    text, layout = table.text, table.layout
    account.update(
        {"format": text.format, "compressed": text.compressed, "encoding": text.encoding, "sheet": text.sheet}
    )
    account.update({"sheets": text.sheets, "separator": layout.separator if text.format == "csv" else None})
    account.update({"header_row": layout.header_row, "units_row": layout.units_row, "layout": table.form})
    tags = [heading for heading in table.headings if heading.is_tag]
    account["columns"] = [_guessed(heading, lexicon) for heading in tags or layout.headings]


def _guessed(heading: Heading, lexicon: Lexicon) -> ColumnAccount:
    likely = next((found.channel for found in judgements(heading, lexicon, None) if found.is_candidate), None)
    return ColumnAccount(index=heading.index, header=heading.header[:200], is_tag=heading.is_tag, channel=likely)


def _describe(account: Account, opened: Opened, series: Series) -> None:
    chosen, columns = opened.tables[0], account["columns"]
    table, times = chosen.table, chosen.table.times
    for described in columns:
        if not isinstance(chosen.columns.get(described["channel"] or ""), RequestError):
            described["channel"] = None
    for at in table.clocks if table.form == "wide" else ():
        for role, index in at.roles.items():
            columns[index]["channel"] = (
                "time" if role == "number" else role if role in ("timestamp", "date", "time") else None
            )
    for name, found in chosen.columns.items():
        if isinstance(found, tuple):
            columns[found[0].heading.index].update(_column(name, found[0], series.channels.get(name)))
            columns[found[0].heading.index]["basis"] = getattr(chosen.choices.found[name], "basis", "named")
            account["decimal"] = found[0].decimal or account.get("decimal")
    zone = (
        chosen.zone_name
        if chosen.options.timezone or table.zone.zone
        else "UTC"
        if times and times.absolute.all()
        else None
    )
    count = sum(len(one.table.times.rows) for one in opened.tables if one.table.times)
    account.update({"rows": count, "date_order": table.date_order or "ymd", "timezone": zone})
    account["plans"] = plans_of([opened.source])
    account["parts"] = list(dict.fromkeys(filter(None, (one.table.text.part for one in opened.tables))))
    aside = [(found.reason, found.rows) for one in opened.tables for found in one.table.set_aside]
    if series.context.grids:
        grid, frame = max(series.context.grids.values(), key=lambda entry: len(entry[0].times))
        rows = frame[ROW].to_numpy()
        aside += [
            ("between two periodic rows", rows[grid.events]),
            ("repeats a time", rows[grid.order][1:][np.diff(grid.times) == 0]),
        ]
        account["step_seconds"] = grid.step
        _describe_span(account, series, zone)
    account["set_aside"] = [
        RowsSetAside(reason=reason, count=len(rows), rows=np.sort(rows)[:10].tolist())
        for reason, rows in aside
        if len(rows)
    ]


def _describe_span(account: Account, series: Series, zone: str | None) -> None:
    def between(start: int, end: int) -> TimeRange:
        first, last = (moment(time, zone or "UTC") for time in (start, end))
        return TimeRange(
            start=(first if zone else first.replace(tzinfo=None)).isoformat(),
            end=(last if zone else last.replace(tzinfo=None)).isoformat(),
        )

    channels = [channel.tracks for channel in series.channels.values() if isinstance(channel, Channel)]
    if not (tracks := max(channels, key=lambda found: sum(len(track.starts) for track in found), default=[])):
        return
    starts, ends = tracks[0].starts, tracks[0].starts + tracks[0].step
    if tracks[1:]:
        starts, ends = (
            np.sort(np.concatenate([track.starts + track.step * end for track in tracks])) for end in (0, 1)
        )
    gaps = np.flatnonzero(starts[1:] > ends[:-1])
    ranges = [between(ends[gap], starts[gap + 1]) for gap in gaps[:_MAX_GAPS]]
    account["gaps"] = Gaps(count=len(gaps), hours=float((starts[gaps + 1] - ends[gaps]).sum() / 3600), ranges=ranges)
    account["span"] = between(starts[0], ends[-1])


def _column(name: str, column: Converted, channel: Any) -> ColumnAccount:
    count = len(column.values) - int(np.count_nonzero(np.isnan(column.values)))
    described = ColumnAccount(channel=name, unit=column.stated_unit, unit_from=column.unit_from, readings=count)
    described.update({"unreadable": len(column.unreadable), "examples": column.examples})
    if isinstance(channel, Channel) and channel.tracks:
        described["kind"] = channel.kind
        lows, highs = ([float(find.reduce(track.values)) for track in channel.tracks] for find in (np.fmin, np.fmax))
        if not np.isnan(low := float(np.fmin.reduce(lows))):
            described.update({"lowest": low, "highest": float(np.fmax.reduce(highs)), "value_unit": channel.unit})
    return described


def days_of(account: Account, zone: str) -> tuple[date, date] | None:
    """The first and the last day that a file has. A single row past midnight, as a running total needs, is no day."""
    if months := account.get("months"):
        return days_of_months(months)
    if "span" not in account:
        return None
    start, end = (datetime.fromisoformat(text) for text in (account["span"]["start"], account["span"]["end"]))
    start, end = (time.astimezone(zone_named(zone)) if time.tzinfo else time for time in (start, end))
    step = account.get("step_seconds", 0)
    return start.date(), max(start, end - timedelta(seconds=1 + (step if step < 86_400 else 0))).date()


def days_of_months(months: Sequence[str]) -> tuple[date, date]:
    first, last = (date.fromisoformat(f"{month}-01") for month in (min(months), max(months)))
    return first, (last + timedelta(days=31)).replace(day=1) - timedelta(days=1)


class AccountedFile:
    """A file with how to read it. It is read once, when it is first asked about."""

    file: File
    options: ReadOptions
    reader: Reader

    @cached_property
    def opened(self) -> Opened:
        return tried(self.file, self.options, self.reader)

    @cached_property
    def account(self) -> Account:
        return account_of(self.file, self.opened, self.options, self.reader)
