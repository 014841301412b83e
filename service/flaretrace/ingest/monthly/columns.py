"""Which column of a table of months gives which input, and in what unit."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from flaretrace.errors import RequestError, question, quote, suggest
from flaretrace.ingest.beside import Aside, Pinned, Read, Setting, judge
from flaretrace.ingest.beside.owners import is_for_another
from flaretrace.ingest.lexicon import words
from flaretrace.ingest.monthly.figures import Cells, Figures, of_channel, of_input, title_and_unit, without_per_month
from flaretrace.ingest.monthly.spans import month_in
from flaretrace.ingest.monthly.table import MonthlyTable
from flaretrace.ingest.options import CLOCK_CHANNELS, ColumnPlan, FileOptions, Plan, ReadOptions
from flaretrace.ingest.plans.choice import choose
from flaretrace.ingest.plans.following import as_answers
from flaretrace.ingest.plans.headers import names_a_channel
from flaretrace.ingest.reader import Reader
from flaretrace.ingest.tables.asides import described, unit_column
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.headings import Heading, find, must_find
from flaretrace.ingest.tables.numbers import Numbers, read_columns
from flaretrace.ingest.tables.observations import Unread
from flaretrace.ingest.tables.stamps import month_number


@dataclass
class MonthlyColumns:
    table: MonthlyTable
    """With only the rows that `where` keeps."""
    options: ReadOptions
    figures: list[Figures] = field(default_factory=list)
    questions: list[RequestError] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """The headers of columns that hold figures, and give no input."""
    beside: list[Aside] = field(default_factory=list)
    pinned: Pinned = field(default_factory=lambda: Pinned(frozenset(), (), (), {}))
    others: list[str] = field(default_factory=list)
    """The titles of the file's tables that are not the reader's."""
    by_plan: bool = False
    headings: list[Heading] = field(default_factory=list)
    """Of the columns that may give an input."""

    @property
    def plan(self) -> Plan:
        options, layout = self.options, self.table.layout
        columns: dict[str, ColumnPlan | None] = {name: None for name in options.columns if options.ignores(name)}
        for one in self.figures:
            read: dict[str, Any] = {
                "header": one.heading.header[:200],
                "index": one.heading.index,
                "title": one.heading.title,
            }
            read["basis"] = "assumed" if one.is_assumed else "understood"
            columns[one.key] = ColumnPlan.model_construct(**dict(options.choice(one.key)) | read)
        return Plan.model_construct(
            **options.model_dump(include=set(FileOptions.model_fields)),
            layout="months",
            where=options.where,
            ignore=options.ignore,
            headers=[header[:200] for header in layout.headers],
            beside=self.pinned.beside,
            columns=columns,
            stated=options.stated,
        )


def input_names(reader: Reader) -> list[str]:
    vocabulary, own = reader.lexicon.vocabulary, reader.device_type
    if not own:
        return [*reader.site_inputs, *vocabulary.quantities]
    return [name for name, spec in vocabulary.device_inputs.items() if spec.unit and own in (spec.types or [own])]


def columns_of(tables: Sequence[MonthlyTable], options: ReadOptions, reader: Reader) -> list[MonthlyColumns]:
    """Of a file's tables, those that the options choose, that are not another device's, and that give an input."""
    earlier, found = [*reader.earlier, *map(Pinned.of, options.plans)], list[MonthlyColumns]()
    for table in tables:
        plans = (
            plan for plan in options.plans[::-1] if plan.layout == "months" and plan.headers == table.layout.headers
        )
        answered = next((answers for plan in plans for answers in as_answers(plan, options)), options)
        if answered.section in (None, table.section + 1):
            found.append(_Matcher(table, answered, reader).read(earlier, [*options.ignore, *options.where]))
            found[-1].by_plan = answered is not options
    if not found:
        raise question(
            "section", "ambiguous_sheet", f"It has {len(tables)} tables of months. Set section to one, from 1."
        )
    setting = Setting(reader.lexicon, options, {}, 0, reader.device_type, reader.device)
    giving = [one for one in found if one.figures or one.questions] or found[:1]
    own = [one for one in giving if not is_for_another(one.table.title, setting)] or giving
    own[0].others = [
        one.table.title or f"table {one.table.section + 1}" for one in found if not any(one is o for o in own)
    ]
    for later in own[1:]:  # the tables of one file are held against its first
        later.beside = (
            _Matcher(later.table, later.options, reader).read([*earlier, own[0].pinned], options.ignore).beside
        )
    return own


class _Matcher:
    def __init__(self, table: MonthlyTable, options: ReadOptions, reader: Reader) -> None:
        self.whole, self.table, self.options, self.reader = table, _selected(table, options), options, reader
        self.lexicon, self.names, layout = reader.lexicon, input_names(reader), self.table.layout
        self.channels = self.lexicon.vocabulary.channels if reader.device_type else {}
        others = [heading for heading in layout.headings if heading.index not in table.clock]
        self.units = {
            h.index: unit.index for h in others if not h.unit and (unit := unit_column(h, others, self.lexicon))
        }
        self.headings = {
            h.index: described(h, layout, self.lexicon) for h in others if h.index not in self.units.values()
        }
        cells = {
            index: pl.Series([self._cell(row, index) for row in layout.sample], dtype=pl.String)
            for index in self.headings
        }
        labels = {index: heading.label for index, heading in self.headings.items()}
        self.numbers = read_columns(cells, labels, options.decimal, layout.separator == ",", False)

    def _cell(self, row: Sequence[str], index: int) -> str | None:
        unit = row[self.units[index]] if index in self.units else ""
        return f"{row[index]} {unit}".strip() if row[index] else None

    def read(self, earlier: Sequence[Pinned], answered: Sequence[str]) -> MonthlyColumns:
        found, reader, headers = MonthlyColumns(self.table, self.options), self.reader, self.table.layout.headers
        try:
            self._add_figures(found.figures)
        except RequestError as error:
            found.questions.append(RequestError(*error.faults))
        read = {one.key: Read(one.heading, one.unit, one.is_amount, one.is_amount) for one in found.figures}
        setting = Setting(
            self.lexicon, self.options, read, len(headers), reader.device_type, reader.device, answered, by_month=True
        )
        taken = {heading.index for one in found.figures for heading in (one.heading, one.hours) if heading}
        taken |= {column.heading.index for column in self._columns if _is_of_the_calendar(column, self.table)}
        columns = [column for column in self._columns if column.heading.index not in taken]
        found.beside = judge(self.table.lines, columns, setting, earlier) if read and not found.questions else []
        found.questions += [error for aside in found.beside for error in aside.questions.values()]
        found.pinned, found.headings = Pinned.by(setting, headers, found.beside), list(self.headings.values())
        taken |= {aside.place for aside in found.beside if aside.kind == "column" and aside.verdict != "harmless"}
        taken |= {column.heading.index for column in columns if column.heading.header in self.options.where}
        found.unread = [
            h.header for index, h in self.headings.items() if index not in taken and self._has_figures(index)
        ]
        return found

    def _add_figures(self, figures: list[Figures]) -> None:
        self._refuse_unknown_names()
        named = self._named_columns()
        figures += [of_input(self._cells(name, index)) for name, index in named.items()]
        for name, index, is_assumed in self._channel_columns(named):
            one = replace(of_channel(self._cells(name, index), figures), is_assumed=is_assumed)
            figures[:] = [*(other for other in figures if other.heading != one.hours), one]
        if not self.channels and not any(one.is_amount for one in figures) and not self.lexicon.first_edition:
            self._refuse_a_devices_column(set(named.values()))

    def _refuse_a_devices_column(self, taken: set[int]) -> None:
        """A site has several amounts that such a header could mean."""
        channels = self.lexicon.vocabulary.channels
        for heading in (
            h for index, h in self.headings.items() if index not in taken and h.header not in self.options.ignore
        ):
            if (name := names_a_channel(heading.title, self.lexicon)) and channels[name].accumulates:
                message = f"The column {heading.label} does not say which of the site's amounts it is."
                raise question("columns", "no_channels", f"{message} Say so in columns, by the input's name.")

    @cached_property
    def _columns(self) -> list[Unread]:
        """One that `where` selects on has the rows that it leaves out too."""
        found = []
        for index, heading in self.headings.items():
            rows = (self.whole if heading.header in self.options.where else self.table).layout.sample
            found.append(Unread(heading, pl.Series([row[index] for row in rows], dtype=pl.String)))
        return found

    def _has_figures(self, index: int) -> bool:
        numbers = self.numbers[index]
        return not isinstance(numbers, Numbers) or not np.isnan(numbers.values).all()

    def _cells(self, key: str, index: int) -> Cells:
        if isinstance(numbers := self.numbers[index], RequestError):
            raise numbers
        return Cells(key, self.headings[index], numbers, self.table, self._columns, self.options, self.lexicon)

    def _refuse_unknown_names(self) -> None:
        known = [*self.names, *self.channels]
        for key in self.options.columns.keys() - {*known, *CLOCK_CHANNELS}:
            raise question("columns", "unknown_name", f"{quote(key)} is not an input here.{suggest(key, known)}")

    def _stated(self) -> dict[str, int]:
        stated = {}
        for key in self.options.columns.keys() - set(CLOCK_CHANNELS):
            choice = self.options.choice(key)
            if heading := find(self.table.layout.headings, choice.header, choice.index, f"columns/{key}"):
                if heading.index not in self.headings:
                    raise question(f"columns/{key}", "invalid_value", f"The column {heading.label} holds no figures.")
                stated[key] = heading.index
        return stated

    def _named_columns(self) -> dict[str, int]:
        """Those that are headed with an input's name, or that the options name for one."""
        options, stated = self.options, self._stated()
        named = {name: index for name, index in stated.items() if name in self.names and name not in self.channels}
        for index in sorted(self.headings.keys() - set(stated.values())):
            if (name := self._input_headed(index)) is None or name in stated:
                continue
            if name in named:
                both = " and ".join(self.headings[place].label for place in (named[name], index))
                message = f"The columns {both} could each be {name}. Set columns.{name} to one header or index."
                raise question(f"columns/{name}", "ambiguous_column", message)
            if not options.ignores(name) and not options.choice(name).header:
                named[name] = index
        return named

    def _input_headed(self, index: int) -> str | None:
        title, unit = title_and_unit(self.headings[index], self.numbers[index], self.lexicon)
        vocabulary = self.lexicon.vocabulary
        specs: Mapping[str, Any] = vocabulary.device_inputs if self.channels else vocabulary.quantities
        headers = {name: (name, *(specs[name].headed if name in specs else ())) for name in self.names}
        alike = (name for name in self.names if words(title) in map(words, headers[name]))
        name = title if title in self.names else next(alike, None)
        return name if name and name not in self.channels and self._fits(name, unit) else None

    def _fits(self, name: str, unit: str) -> bool:
        """A name that is also a channel's word is the input only in the input's unit."""
        if not (self.channels and names_a_channel(name, self.lexicon)) or "_" in name:
            return True
        vocabulary = self.lexicon.vocabulary
        wanted = vocabulary.device_inputs[name].unit or "1"
        if not (unit := unit or self.options.choice(name).unit or ""):
            message = f"The column {quote(name)} has no unit, and could be several things. Put one such as ({wanted}) after it."
            raise question(f"columns/{name}", "ambiguous_unit", message)
        return vocabulary.units.converts(vocabulary.units.per_calendar(unit)[0], wanted)

    def _channel_columns(self, named: dict[str, int]) -> Iterator[tuple[str, int, bool]]:
        """Those that are headed as a logger heads a channel, each with whether that is only assumed."""
        options, channels = self.options, self.channels
        own = options.model_copy(update={"columns": {k: v for k, v in options.columns.items() if k in channels}})
        free = [without_per_month(heading) for index, heading in self.headings.items() if index not in named.values()]
        free = [heading for heading in free if heading.header not in options.ignore]
        given = {*named, *(options.columns.keys() - channels.keys())}
        choices = choose(free, own, self.lexicon, self.reader.device_type).found if channels else {}
        is_meter = self.lexicon.is_meter(self.reader.device_type) and not self.lexicon.first_edition
        for name, choice in choices.items():
            if is_meter and self.reader.device_type not in self.lexicon.headers[name].by_unit_for:
                continue
            if channels[name].monthly in self.names and channels[name].monthly not in given:
                if isinstance(choice, RequestError):
                    raise choice
                yield name, choice.heading.index, choice.basis == "assumed"


def _is_of_the_calendar(column: Unread, table: MonthlyTable) -> bool:
    """A row that has its own dates is often named for a month too, and may count its days."""
    names_months = all(month_in(cell) is not None or month_number(cell) for cell in column.values)
    counts_days = list(map(number_in, column.cells)) == [span.days for span in table.spans]
    return bool(column.values) and (names_months or counts_days)


def _selected(table: MonthlyTable, options: ReadOptions) -> MonthlyTable:
    """Its rows that `where` keeps, in order of time."""
    layout = table.layout
    wanted = {
        must_find(layout.headings, header, None, "where").index: options.wanted(header) for header in options.where
    }
    rows = [
        row
        for row, cells in enumerate(layout.sample)
        if all(cells[i] in v or cells[i].removesuffix(".0") in v for i, v in wanted.items())
    ]
    if not rows:
        raise question("where", "invalid_value", "No row of the table of months has those values.")
    rows.sort(key=table.spans.__getitem__)
    sample, spans, numbers = ([listed[row] for row in rows] for listed in (layout.sample, table.spans, table.numbers))
    return replace(table, layout=replace(layout, sample=sample), spans=spans, numbers=numbers)  # type: ignore[arg-type]
