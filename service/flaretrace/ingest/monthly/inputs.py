"""The columns of a table of months, as inputs by month."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import polars as pl

from flaretrace.errors import RequestError, question, quote, suggest
from flaretrace.ingest.lexicon import lexicon_of, words
from flaretrace.ingest.monthly.table import MonthlyTable
from flaretrace.ingest.options import CLOCK_CHANNELS, ReadOptions
from flaretrace.ingest.plans.choice import choose
from flaretrace.ingest.plans.headers import has_mark, names_a_channel
from flaretrace.ingest.plans.units import read_column
from flaretrace.ingest.tables.headings import Heading, find
from flaretrace.ingest.tables.numbers import Numbers, read_columns
from flaretrace.readings.arrays import Floats
from flaretrace.rules.vocabulary import Vocabulary

_WITH_UNIT = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)
_PER_MONTH = re.compile(r"\s*(?:/|\bper\s)\s*month\b", re.IGNORECASE)


@dataclass
class TableInputs:
    inputs: dict[str, Any] = field(default_factory=dict)
    headers: dict[str, str] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    """The headers of columns that hold figures, and gave no input."""
    assumed: list[tuple[str, str]] = field(default_factory=list)
    """Headers that are only partly understood, each with the input that it gives."""


def table_inputs(
    tables: Sequence[tuple[MonthlyTable, ReadOptions]],
    names: Sequence[str],
    device_type: str | None,
    vocabulary: Vocabulary,
) -> TableInputs:
    """`names` are the inputs that a column may give. A device's may also be headed as a logger heads its channel."""
    found = TableInputs()
    for table, options in tables:
        reader = _Reader(table, options, vocabulary, found, bool(device_type))
        named = reader.named_columns(names)
        channels = reader.channel_columns(names, named, device_type) if device_type else {}
        for name, index in named.items():
            reader.add_named(name, index)
        for channel, index in channels.items():
            reader.add_channel(channel, index)
        found.unread += reader.others({*named.values(), *channels.values()})
    for key in tables[0][1].columns:
        meant = vocabulary.channels[key].monthly if key in vocabulary.channels and key not in names else key
        if (header := tables[0][1].choice(key).header) and key not in CLOCK_CHANNELS and meant not in found.inputs:
            known = [header for table, _ in tables for header in table.layout.headers]
            raise question(f"columns/{key}", "unknown_column", f"No column is {quote(header)}.{suggest(header, known)}")
    if not found.inputs:
        message = "No header of the table of months names an input. Say which column is which in columns, by the inputs' names."
        raise question("columns", "no_channels", message)
    return found


class _Reader:
    def __init__(
        self, table: MonthlyTable, options: ReadOptions, vocabulary: Vocabulary, found: TableInputs, of_device: bool
    ) -> None:
        self.of_device = of_device
        self.table, self.options, self.vocabulary, self.found = table, options, vocabulary, found
        self.layout, self.lexicon = (layout := table.layout), lexicon_of(vocabulary)
        others = [index for index in range(len(layout.headers)) if index not in table.clock]
        self.numbers = read_columns(
            {index: pl.Series([row[index] or None for row in layout.sample], dtype=pl.String) for index in others},
            {index: layout.headings[index].label for index in others},
            options.decimal,
            layout.separator == ",",
            False,
        )

    def _title(self, index: int) -> tuple[str, str]:
        match = _WITH_UNIT.fullmatch(self.layout.headers[index])
        assert match is not None
        numbers = self.numbers.get(index)
        suffixes = numbers.suffixes if isinstance(numbers, Numbers) else None
        in_cells: list[str] = [] if suffixes is None else suffixes.drop_nulls().unique().to_list()
        return match[1], match[2] or self.layout.units[index] or "".join(in_cells if len(in_cells) == 1 else ())

    def named_columns(self, names: Sequence[str]) -> dict[str, int]:
        options, channels = self.options, self.vocabulary.channels if self.of_device else {}
        for key in options.columns.keys() - {*names, *channels, *CLOCK_CHANNELS}:
            raise question(
                "columns", "unknown_name", f"{quote(key)} is not an input here.{suggest(key, [*names, *channels])}"
            )
        choices = {key: options.choice(key) for key in options.columns}
        stated = {
            key: h.index
            for key, c in choices.items()
            if (h := find(self.layout.headings, c.header, c.index, f"columns/{key}"))
        }
        named = {name: index for name, index in stated.items() if name in names and name not in channels}
        for index in self.numbers.keys() - set(stated.values()):
            title, unit = self._title(index)
            name = title if title in names else next((name for name in names if self._heads(name, title)), None)
            if name is None or name in channels or not self._fits(name, unit, channels):
                continue
            if name in named and name not in stated:
                message = f"The columns {' and '.join(self.layout.headings[i].label for i in (named[name], index))} could each be {name}."
                raise question(
                    f"columns/{name}", "ambiguous_column", f"{message} Set columns.{name} to one header or index."
                )
            if name not in options.columns or (options.columns[name] and not options.choice(name).header):
                named.setdefault(name, index)
        return named

    def _heads(self, name: str, title: str) -> bool:
        spec = (self.vocabulary.device_inputs if self.of_device else self.vocabulary.quantities).get(name)
        return any(words(header) == words(title) for header in (name, *(spec.headed if spec else ())))

    def _fits(self, name: str, unit: str, channels: Any) -> bool:
        """A name that is also a channel's word is the input only in the input's unit."""
        if not (channels and names_a_channel(name, self.lexicon)) or "_" in name:
            return True
        units, wanted = self.vocabulary.units, self.vocabulary.device_inputs[name].unit or "1"
        if not (unit := unit or self.options.choice(name).unit or ""):
            message = f"The column {quote(name)} has no unit, and could be several things. Put one in its header, such as ({wanted})."
            raise question(f"columns/{name}", "ambiguous_unit", message)
        return units.converts(units.per_calendar(unit)[0], wanted)

    def channel_columns(self, names: Sequence[str], named: dict[str, int], device_type: str) -> dict[str, int]:
        channels, options = self.vocabulary.channels, self.options
        own = options.model_copy(update={"columns": {k: v for k, v in options.columns.items() if k in channels}})
        taken, places = {*self.table.clock, *named.values()}, {}
        plain = [self._per_month_aside(h.index)[0] for h in self.layout.headings if h.index not in taken]
        for name, choice in choose(plain, own, self.lexicon, device_type).found.items():
            if (target := channels[name].monthly) in names and target not in {
                *named,
                *(options.columns.keys() - channels),
            }:
                if isinstance(choice, RequestError):
                    raise choice
                places[name] = choice.heading.index
                self.found.assumed += [(choice.heading.header, str(target))] * (choice.basis == "assumed")
        return places

    def _per_month_aside(self, index: int) -> tuple[Heading, bool]:
        heading = self.layout.headings[index]
        plain = replace(heading, header=_PER_MONTH.sub("", heading.header), unit=_PER_MONTH.sub("", heading.unit))
        return plain, plain != heading

    def _read(self, key: str, index: int) -> Numbers:
        numbers = self.numbers.get(index)
        if isinstance(numbers, Exception):
            raise numbers
        if numbers is None:
            raise question(
                f"columns/{key}", "invalid_value", f"The column {self.layout.headings[index].label} holds the months."
            )
        return numbers

    def add_named(self, name: str, index: int) -> None:
        unit = self.options.choice(name).unit or self._title(index)[1]
        vocabulary, values = self.vocabulary, self._read(name, index).values
        spec = vocabulary.device_inputs.get(name) or vocabulary.quantities.get(name)
        plain = _PER_MONTH.sub("", unit) or (spec and spec.unit) or ""
        is_rate = (
            "/" in plain or vocabulary.units.converts(plain, "1") or (not plain and np.nanmax(values, initial=0) <= 1)
        )
        self._add(name, name, index, values, unit, not is_rate)

    def add_channel(self, name: str, index: int) -> None:
        spec, layout = self.vocabulary.channels[name], self.layout
        heading, per_month = self._per_month_aside(index)
        column = read_column(name, heading, self._read(name, index), self.options.choice(name), self.lexicon)
        daily = self.vocabulary.units.per_calendar(column.stated_unit)[1] == "day"
        if spec.accumulates and not column.is_amount and not daily:
            stated = f"is in {column.stated_unit}" if column.stated_unit != "1" else "has no unit"
            message = (
                f"The column {layout.headings[index].label} {stated}, and a table of months needs each month's amount."
            )
            raise question(f"columns/{name}", "ambiguous_unit", f"{message} Give that, or set columns.{name}.unit.")
        values, unit = self._read(name, index).values, column.stated_unit + "/month" * per_month
        self._add(name, str(spec.monthly), index, values, unit, column.is_amount)
        title = f"{layout.headers[index]} {layout.units[index]}"
        if (
            spec.monthly_mark
            and len(marks := [mark for mark, phrases in spec.marks.items() if has_mark(title, phrases)]) == 1
        ):
            self.found.inputs[spec.monthly_mark] = marks[0]

    def _add(self, key: str, name: str, index: int, values: Floats, unit: str, is_amount: bool) -> None:
        header, figures = self.layout.headers[index], self.found.inputs.setdefault(name, {})
        self.found.headers[name] = header
        if is_amount:
            self._refuse_running_total(key, index, values[~np.isnan(values)])
        suffixes = self._read(key, index).suffixes
        for place, (month, value, row) in enumerate(
            zip(self.table.months, values.tolist(), self.layout.sample, strict=True)
        ):
            own = None if suffixes is None else suffixes[place]
            if row[index] and (value != value or (own and not self.vocabulary.units.converts(own, unit or "1"))):
                message = f"The column {quote(header)} has {quote(row[index])} for {month}. Write a number, and 0 if there was none."
                raise question(f"columns/{key}", "unreadable", message)
            if value == value and figures.setdefault(month, figure := f"{value!r} {own or unit}".strip()) != figure:
                raise question("dataset", "conflicting_rows", f"Two files differ on {name} for {month}. Leave one out.")

    def _refuse_running_total(self, key: str, index: int, values: Floats) -> None:
        kind, rises = self.options.choice(key).kind, np.diff(values)
        header = self.layout.headers[index]
        says_so = "totaliser" in self.lexicon.meanings(header) or any(
            word.startswith("reading") for word in words(header)
        )
        climbs = (rises >= 0).all() and np.count_nonzero(rises) >= 2
        if kind == "running_total" or (kind is None and (says_so or climbs)):
            message = (
                f"The column {self.layout.headings[index].label} may be a running total, and a table of months needs each month's "
                f"own amount. If it has that, set columns.{key}.kind to per_interval."
            )
            raise question(f"columns/{key}", "ambiguous_kind", message)

    def others(self, read: set[int]) -> list[str]:
        unread = (index for index in self.numbers.keys() - read if self.layout.headers[index] not in self.options.where)
        held = (
            index
            for index in sorted(unread)
            if not isinstance(n := self.numbers[index], Numbers) or not np.isnan(n.values).all()
        )
        return [self.layout.headers[index] for index in held]
