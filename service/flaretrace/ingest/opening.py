"""One file, read once: its rows, and what is known of them. Or else the table of months that it is."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import polars as pl

from flaretrace.errors import Fault, RequestError, TooLargeError, in_file, question
from flaretrace.ingest import remarks
from flaretrace.ingest.choosing import Chosen, File, Reader, choose_tables
from flaretrace.ingest.chosen_table import ChosenTable, unknown_encoding
from flaretrace.ingest.files.encodings import is_garbled
from flaretrace.ingest.monthly.table import MAX_ROWS, MonthlyTable, find_months
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.choice import describe
from flaretrace.ingest.plans.record import plan_of
from flaretrace.ingest.rows import ReadChannel, rows_of
from flaretrace.ingest.tables.headings import no_column
from flaretrace.readings.arrays import DAY
from flaretrace.readings.frame import START, STEP, Rows, extent, joined_rows, timing_of
from flaretrace.readings.sources import Source, SourceColumn, SourceTable

__all__ = ["File", "Opened", "Reader", "open_file", "unknown_column"]


@dataclass(frozen=True)
class Opened:
    source: Source
    rows: Rows = field(default_factory=lambda: Rows(pl.DataFrame()))
    months: MonthlyTable | None = None
    """A table of whole dates has rows too, because beside a logger's files it is readings."""
    error: RequestError | None = None
    """Why it is no logger's file."""
    tables: Sequence[ChosenTable] = ()
    """With all their cells, so they are not kept."""


def open_file(file: File, options: ReadOptions, reader: Reader) -> Opened:
    """Raises RequestError only for a file that is too large, or a table of months that raises a question."""
    try:
        chosen = choose_tables(file, options, reader)
        _refuse_garbled(chosen.tables)
    except TooLargeError:
        raise
    except RequestError as error:
        source, months = Source(file.sha256, file.name, faults=error.faults), _months(file, options)
        return Opened(source, months=months, error=error.with_traceback(None))
    read = [_read(chosen, index, options) for index in range(len(chosen.tables))]
    tables = tuple(table for table, _ in read)
    source = Source(file.sha256, file.name, min(t.first for t in tables), max(t.last for t in tables), tables=tables)
    months = None if any(map(_has_times_of_day, chosen.tables)) else _months(file, options)
    return Opened(source, joined_rows(rows for _, rows in read), months, None, chosen.tables)


def _refuse_garbled(tables: Sequence[ChosenTable]) -> None:
    garbled = (
        (t, h.header) for t in tables if not t.options.encoding for h in t.table.headings if is_garbled(h.header)
    )
    if (first := next(garbled, None)) and not first[0].choices.found:
        raise in_file(unknown_encoding(first[1]), first[0].name)


def _has_times_of_day(chosen: ChosenTable) -> bool:
    times = chosen.table.times
    return times is not None and (
        len(times.seconds) > MAX_ROWS or times.elapsed is not None or bool((times.seconds % DAY).any())
    )


def _months(file: File, options: ReadOptions) -> MonthlyTable | None:
    found, faults = list[MonthlyTable](), list[RequestError]()
    try:
        for text in file.texts(options):
            try:
                found += filter(None, [find_months(text.data, options)])
            except RequestError as error:
                faults.append(error)
    except RequestError:
        return None
    if faults and not found:
        raise faults[0]
    if len(found) > 1:
        message = f"{file.name} has several tables of months. Set sheet, or member in a zip, to one."
        raise question("sheet", "ambiguous_sheet", message)
    return found[0] if found else None


def _read(file: Chosen, index: int, options: ReadOptions) -> tuple[SourceTable, Rows]:
    chosen, channels, questions = file.tables[index], [], {}
    for name, found in chosen.columns.items():
        try:
            if isinstance(found, RequestError):
                raise RequestError(*found.faults)
            channels.append(ReadChannel(chosen, name, *found))
        except RequestError as error:
            questions[name] = error.faults
    table, wanted, rows = chosen.table, chosen.choices.wanted, rows_of(channels, index)
    first, last = _span(chosen, rows)
    units = {channel.name: channel.column.stated_unit for channel in channels}
    labels = (h for h in table.headings if 1 < len(set(h.sample)) <= len(h.sample) / 2 and not h.sample[0][0].isdigit())
    names_no_zone = not (
        chosen.options.timezone or table.zone.zone or table.times is None or table.times.absolute.all()
    )
    facts = SourceTable(
        name=chosen.name,
        first=first,
        last=last,
        part=table.text.part,
        section=table.section,
        part_option="member" if len({other.table.text.member for other in file.tables}) > 1 else "sheet",
        zone=chosen.zone_name,
        zone_assumed=names_no_zone,
        plan=plan_of(chosen, channels, questions),
        duplicates=chosen.options.duplicates,
        where=repr(chosen.options.where),
        label=next((heading.header for heading in labels), ""),
        columns={
            name: SourceColumn(h.header or h.about, h.title, h.index, units.get(name, "")) for name, h in wanted.items()
        },
        questions=questions,
        passed_over={name: doubt.faults[0] for name, doubt in chosen.choices.passed_over.items()},
        lacking={} if chosen.followed else dict(_lacking(chosen, options)),
        unread=tuple(describe(h) for h in table.headings if h not in wanted.values() and h.sample)[:10],
        switches=tuple(remarks.on_switches(chosen)),
        remarks=(*file.remarks, *remarks.on_table(chosen, channels)),
    )
    return facts, Rows(rows, remarks.on_rows(chosen, channels))


def _span(chosen: ChosenTable, rows: pl.DataFrame) -> tuple[int, int]:
    if rows.height:
        first, last, _ = extent(rows)
        if timing := timing_of(rows):
            return first, last + max(1, timing.step)
        return first, rows.select((START + pl.max_horizontal(STEP, 1)).max()).item()
    times = chosen.table.times
    return (0, 0) if times is None else (int(times.seconds.min()) - DAY // 2, int(times.seconds.max()) + DAY // 2)


def _lacking(chosen: ChosenTable, options: ReadOptions) -> Iterator[tuple[str, Fault]]:
    for name in chosen.lexicon.vocabulary.channels:
        header = options.choice(name).tag or options.choice(name).header
        if header and (name not in chosen.columns or name in chosen.stand_ins):
            yield name, in_file(no_column(chosen.table.headings, header, f"columns/{name}"), chosen.name).faults[0]


def unknown_column(sources: Iterable[Source]) -> RequestError | None:
    """If the options name a column that none of the files has."""
    tables = [table for source in sources for table in source.tables]
    lacking = (
        (fault for name, fault in tables[0].lacking.items() if all(name in t.lacking for t in tables)) if tables else ()
    )
    return next(map(RequestError, lacking), None)
