"""Say how a file was read, and what the caller still has to settle."""

from typing import Any

import numpy as np
from typing_extensions import TypedDict

from flaretrace.errors import RequestError, TooLargeError
from flaretrace.readings.ids import dataset_id
from flaretrace.readings.lexicon import Lexicon
from flaretrace.readings.library import monthly_table
from flaretrace.readings.opening import File, Reader, sources_of
from flaretrace.readings.options import ReadOptions
from flaretrace.readings.plans.headers import judgements
from flaretrace.readings.plans.units import Column
from flaretrace.readings.readiness import open_questions, suited_types
from flaretrace.readings.series import Series, assemble
from flaretrace.readings.tables.dataset import UnreadTableError
from flaretrace.readings.tables.headings import Heading
from flaretrace.readings.tables.observations import Table
from flaretrace.readings.tracks.track import Channel
from flaretrace.time_zones import moment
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


class Remark(TypedDict):
    code: str
    severity: str
    message: str


class Question(TypedDict):
    option: str
    code: str
    message: str


@documented
class Account(TypedDict, total=False):
    id: str
    sha256: str
    name: str | None
    bytes: int
    ready: bool
    """False if there are questions. An evaluation that needs their answers is refused until its options give them."""
    questions: list[Question]
    remarks: list[Remark]
    """The findings that its reading will bring."""
    device_types: list[str]
    """Those for which it is ready. Its headers name another device than the others."""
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
    account = Account(id=dataset_id(file.sha256, options), sha256=file.sha256, bytes=size, ready=False, questions=[])
    try:
        if table := monthly_table(file, options, reader):
            text, layout = next(iter(file.texts(options))), table.layout
            _describe_table(account, Table(text, 0, 0, layout, "months", layout.headings), reader.lexicon)
            account.update({"months": table.months, "rows": len(table.months), "ready": True})
            return account
        sources = sources_of(file, options, reader)
        _describe_table(account, sources[0].table, reader.lexicon)
        series = assemble(sources, reader.lexicon, reader.notes)
        _describe(account, series)
        problems = open_questions(series)
        account["device_types"] = suited_types(series)
    except RequestError as error:
        if isinstance(error, TooLargeError) or not error.faults[0].pointer:
            raise
        if isinstance(error, UnreadTableError):
            _describe_table(account, error.table, reader.lexicon)
        problems = [RequestError(*error.faults)]  # without its traceback, which keeps the file
    faults = {fault.pointer: fault for problem in reversed(problems) for fault in problem.faults}.values()
    account["questions"] = [
        Question(option=f.pointer[1:].replace("/", "."), code=f.code, message=f.message) for f in faults
    ]
    account["remarks"] = [
        Remark(code=code, severity=severity, message=text) for code, severity, text in reader.notes.found
    ]
    account["ready"] = not faults
    return account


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


def _describe(account: Account, series: Series) -> None:
    source, columns = series.sources[0], account["columns"]
    table, times = source.table, source.table.times
    for described in columns:
        if not isinstance(source.columns.get(described["channel"] or ""), RequestError):
            described["channel"] = None
    for at in table.clocks if table.form == "wide" else ():
        for role, index in at.roles.items():
            columns[index]["channel"] = (
                "time" if role == "number" else role if role in ("timestamp", "date", "time") else None
            )
    for name, found in source.columns.items():
        if isinstance(found, tuple):
            columns[found[0].heading.index].update(_column(name, found[0], series.channels[name]))
            columns[found[0].heading.index]["basis"] = getattr(source.choices.found[name], "basis", "named")
            account["decimal"] = found[0].decimal or account.get("decimal")
    zone = (
        source.zone_name
        if source.options.timezone or table.zone.zone
        else "UTC"
        if times and times.absolute.all()
        else None
    )
    account.update({"rows": series.rows, "date_order": table.date_order or "ymd", "timezone": zone})
    account["plans"] = [plan.document() for plan in series.plans]
    account["parts"] = list(dict.fromkeys(filter(None, (source.table.text.part for source in series.sources))))
    aside = [(found.reason, found.rows) for source in series.sources for found in source.table.set_aside]
    if series.shared.grids:
        (clocks, _), grid = max(series.shared.grids.items(), key=lambda entry: len(entry[1].times))
        rows = np.concatenate([clock.rows for clock in clocks])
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


def _column(name: str, column: Column, channel: Any) -> ColumnAccount:
    count = len(column.values) - int(np.count_nonzero(np.isnan(column.values)))
    described = ColumnAccount(channel=name, unit=column.stated_unit, unit_from=column.unit_from, readings=count)
    described.update({"unreadable": len(column.unreadable), "examples": column.examples})
    if isinstance(channel, Channel) and channel.tracks:
        described["kind"] = channel.kind
        lows, highs = ([float(find.reduce(track.values)) for track in channel.tracks] for find in (np.fmin, np.fmax))
        if not np.isnan(low := float(np.fmin.reduce(lows))):
            described.update({"lowest": low, "highest": float(np.fmax.reduce(highs)), "value_unit": channel.unit})
    return described
