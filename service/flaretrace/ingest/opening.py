"""One file, read once: its rows, and what is known of them. Or else the table of months that it is."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import polars as pl

from flaretrace.errors import Fault, RequestError, TooLargeError, in_file
from flaretrace.ingest import remarks
from flaretrace.ingest.beside import Aside, Pinned
from flaretrace.ingest.choosing import Chosen, choose_tables
from flaretrace.ingest.chosen_table import ChosenTable, unknown_encoding
from flaretrace.ingest.files.encodings import is_garbled
from flaretrace.ingest.monthly.columns import MonthlyColumns, columns_of
from flaretrace.ingest.monthly.table import MAX_ROWS, MonthlyTable, tables_in
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.choice import describe
from flaretrace.ingest.plans.record import plan_of, plans_of
from flaretrace.ingest.reader import File, Reader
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
    months: Sequence[MonthlyTable] = ()
    """A table of whole dates has rows too, because beside a logger's files it is readings."""
    error: RequestError | None = None
    """Why it is no logger's file."""
    tables: Sequence[ChosenTable] = ()
    """With all their cells, so they are not kept."""
    figures: Sequence[MonthlyColumns] = ()
    """Of those tables of months that are the reader's."""
    pinned: Sequence[Pinned] = ()

    @property
    def beside(self) -> list[Aside]:
        """Each once, and as it was judged in a table that leaves it open, if any does."""
        asides = [aside for table in (self.figures if self.months else self.tables) for aside in table.beside]
        return list({aside.key: aside for aside in sorted(asides, key=lambda aside: aside.is_open)}.values())[:300]

    @property
    def amounts(self) -> list[str]:
        """The columns whose size the tonnes follow."""
        of_months = [one.key for columns in self.figures for one in columns.figures if one.is_amount]
        return of_months or [name for table in self.tables[:1] for name in table.setting.amounts]

    @property
    def plans(self) -> list[dict[str, Any]]:
        """For later files. None while a question is open."""
        if self.months:
            settled = (columns.plan for columns in self.figures if columns.figures and not columns.questions)
            return [plan.document() for plan in settled][-5:]
        is_ready = not any(table.questions for table in self.source.tables)
        return plans_of([self.source], with_tables=False)[-5:] if is_ready else []

    @property
    def month_names(self) -> list[str]:
        """As 2026-07."""
        tables = [columns.table for columns in self.figures] or self.months
        return sorted({month for table in tables for month in table.months})


def open_file(file: File, options: ReadOptions, reader: Reader) -> Opened:
    """Raises RequestError only for a file that is too large, or a table of months that raises a question."""
    try:
        chosen = choose_tables(file, options, reader)
        _refuse_garbled(chosen.tables)
    except TooLargeError:
        raise
    except RequestError as error:
        unread = Opened(Source(file.sha256, file.name, faults=error.faults), error=error.with_traceback(None))
        return _with_months(unread, file, options, reader)
    read = [_read(chosen, index, options) for index in range(len(chosen.tables))]
    tables = tuple(table for table, _ in read)
    source = Source(file.sha256, file.name, min(t.first for t in tables), max(t.last for t in tables), tables=tables)
    pinned = [table.pinned for table in chosen.tables if not table.followed]
    opened = Opened(source, joined_rows(rows for _, rows in read), tables=chosen.tables, pinned=pinned)
    return opened if any(map(_is_a_log, chosen.tables)) else _with_months(opened, file, options, reader)


def _refuse_garbled(tables: Sequence[ChosenTable]) -> None:
    garbled = (
        (t, h.header) for t in tables if not t.options.encoding for h in t.table.headings if is_garbled(h.header)
    )
    if (first := next(garbled, None)) and not first[0].choices.found:
        raise in_file(unknown_encoding(first[1]), first[0].name)


def _is_a_log(chosen: ChosenTable) -> bool:
    """Whether it has times of day that lie within a week of each other, or more rows than a table of months."""
    if (times := chosen.table.times) is None:
        return False
    if len(times.seconds) > MAX_ROWS or times.elapsed is not None:
        return True
    days = np.unique(times.seconds)
    are_far_apart = len(days) > 1 and np.median(np.diff(days)) >= 7 * DAY and not chosen.lexicon.first_edition
    return bool((days % DAY).any()) and not are_far_apart


def _with_months(opened: Opened, file: File, options: ReadOptions, reader: Reader) -> Opened:
    if not (tables := tables_in(file, options, reader.lexicon)):
        return opened
    figures = columns_of(tables, options, reader) if reader.device_type or reader.site_inputs else []
    return replace(opened, months=tables, figures=figures, pinned=[columns.pinned for columns in figures])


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
