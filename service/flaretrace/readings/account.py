"""Say how a file was read, and what the caller still has to settle."""

from dataclasses import asdict
from typing import Any, cast

import numpy as np
from typing_extensions import TypedDict

from flaretrace.errors import RequestError, TooLargeError
from flaretrace.readings.columns import Column, label
from flaretrace.readings.headers import likely_channel
from flaretrace.readings.layout import Layout, find_layout
from flaretrace.readings.library import Library, cache_key, dataset_id, open_plain
from flaretrace.readings.months import find_months
from flaretrace.readings.options import ReadOptions, question
from flaretrace.readings.parsing import ParsedFile, parse
from flaretrace.readings.series import Channel, Series, Source, assemble
from flaretrace.readings.zones import moment
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.wire import TimeRange, documented

_MAX_GAPS = 50


@documented
class ColumnAccount(TypedDict, total=False):
    index: int
    header: str
    channel: str | None
    """The likely one. A device's `readings.columns` can say otherwise."""
    unit: str
    unit_from: str
    """`header`, `request`, `values` or `channel`."""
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


class Question(TypedDict):
    option: str
    code: str
    message: str


@documented
class Account(TypedDict, total=False):
    id: str
    sha256: str
    bytes: int
    ready: bool
    """False if there are questions. An evaluation that needs their answers is refused until its options give them."""
    questions: list[Question]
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


def examine(data: bytes, sha256: str, options: ReadOptions, vocabulary: Vocabulary, library: Library) -> Account:
    """Raises RequestError only if no option could make the file readable."""
    account = Account(id=dataset_id(sha256, options), sha256=sha256, bytes=len(data), ready=False, questions=[])
    problems: list[RequestError] = []
    try:
        with library.cache.turn:
            text = open_plain(data, options)
            account.update(
                {"format": text.format, "compressed": text.compressed, "encoding": text.encoding, "sheet": text.sheet}
            )
            table = find_months(text.data, options)
            layout = table.layout if table else find_layout(text.data, vocabulary, text.format != "csv")
            account.update({"sheets": text.sheets, "separator": layout.separator if text.format == "csv" else None})
            account.update({"header_row": layout.header_row, "units_row": layout.units_row})
            account["columns"] = _guessed(layout, vocabulary)
            if table:
                account.update({"months": table.months, "rows": len(table.months), "ready": True})
                return account
            file = parse(text, layout, options, vocabulary)
        library.cache.put(cache_key(library.owner, sha256, options, vocabulary), file)
        series = assemble([Source("the file", file, options, options.timezone or "UTC")], vocabulary)
        _describe(account, file, series, options.timezone)
        problems += [channel for channel in series.channels.values() if isinstance(channel, RequestError)]
        problems += _lacking(file, vocabulary)
    except RequestError as error:
        if isinstance(error, TooLargeError) or not error.faults[0].pointer:
            raise
        problems.append(error)
    faults = {fault.pointer: fault for problem in reversed(problems) for fault in problem.faults}.values()
    account["questions"] = [
        Question(option=f.pointer[1:].replace("/", "."), code=f.code, message=f.message) for f in faults
    ]
    account["ready"] = not faults
    return account


def _guessed(layout: Layout, vocabulary: Vocabulary) -> list[ColumnAccount]:
    likely = (likely_channel(header, vocabulary.channels, vocabulary.units)[0] for header in layout.headers)
    return [ColumnAccount(index=i, header=layout.headers[i][:200], channel=name) for i, name in enumerate(likely)]


def _describe(account: Account, file: ParsedFile, series: Series, zone: str | None) -> None:
    columns = account["columns"]
    for described in columns:
        if not isinstance(file.columns.get(described["channel"] or ""), RequestError):
            described["channel"] = None
    for index, name in zip(file.clock, ("date", "time") if file.clock[1:] else ("timestamp",), strict=True):
        columns[index]["channel"] = name
    for name, column in file.columns.items():
        if isinstance(column, Column):
            columns[column.index].update(_column(name, column, series.channels[name]))
            account["decimal"] = column.decimal
    account.update({"rows": len(file.seconds), "date_order": file.date_order})
    account["timezone"] = zone or ("UTC" if file.absolute.all() else None)
    account["set_aside"] = [cast(RowsSetAside, asdict(aside)) for aside in series.set_aside]
    for grid in series.grids.values():
        shift = grid.step if series.sources[0].options.timestamp_marks == "end" else 0

        def between(start: int, end: int, shift: int = shift) -> TimeRange:
            first, last = (moment(time - shift, zone or "UTC") for time in (start, end))
            if not account["timezone"]:
                first, last = first.replace(tzinfo=None), last.replace(tzinfo=None)
            return TimeRange(start=first.isoformat(), end=last.isoformat())

        steps = np.diff(grid.times)
        gaps = np.flatnonzero(steps > grid.step)
        ranges = [between(grid.times[gap] + grid.step, grid.times[gap + 1]) for gap in gaps[:_MAX_GAPS]]
        account["gaps"] = Gaps(count=len(gaps), hours=float((steps[gaps] - grid.step).sum() / 3600), ranges=ranges)
        account.update({"step_seconds": grid.step, "span": between(grid.times[0], grid.times[-1] + grid.step)})


def _column(name: str, column: Column, channel: Any) -> ColumnAccount:
    count = len(column.values) - int(np.count_nonzero(np.isnan(column.values)))
    described = ColumnAccount(channel=name, unit=column.stated_unit, unit_from=column.unit_from, readings=count)
    described.update({"unreadable": column.unreadable, "examples": column.examples})
    if isinstance(channel, Channel):
        described["kind"], values = channel.kind, channel.tracks[0].values
        if not np.isnan(low := float(np.fmin.reduce(values))):
            described.update({"lowest": low, "highest": float(np.fmax.reduce(values)), "value_unit": channel.unit})
    return described


def _lacking(file: ParsedFile, vocabulary: Vocabulary) -> list[RequestError]:
    if not file.columns:
        return [
            question("columns", "no_channels", "No header names a known channel. Say which column is which in columns.")
        ]
    problems = []
    for name, column in file.columns.items():
        needs = vocabulary.channels[name].needs.get(column.unit, []) if isinstance(column, Column) else []
        if isinstance(column, Column) and (lacking := [other for other in needs if other not in file.columns]):
            message = (
                f"The column {label(file.layout, column.index)} is in {column.stated_unit}, which needs "
                f"{' and '.join(lacking)}. Add them, in this file or another, or set columns.{name}.unit if it is wrong."
            )
            problems.append(question(f"columns/{name}", "ambiguous_unit", message))
    return problems
