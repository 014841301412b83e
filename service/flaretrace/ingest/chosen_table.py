"""One table as a device reads it: its name, its options, its columns and its clock."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta, tzinfo
from functools import cached_property

import numpy as np

from flaretrace.errors import RequestError, in_file, question, quote
from flaretrace.ingest.beside import Aside, Line, Pinned, Read, Setting, judge
from flaretrace.ingest.beside.aside import ELSEWHERE
from flaretrace.ingest.beside.columns import factors_in
from flaretrace.ingest.files.encodings import OTHER_PAGES, is_garbled
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import Plan, ReadOptions
from flaretrace.ingest.plans.choice import Choice, Choices
from flaretrace.ingest.plans.units import Converted, read_column, unknown_unit
from flaretrace.ingest.reader import Reader
from flaretrace.ingest.tables.headings import must_find
from flaretrace.ingest.tables.layout import cells_of
from flaretrace.ingest.tables.numbers import Numbers
from flaretrace.ingest.tables.observations import Observed, Table, Times
from flaretrace.ingest.tables.to_utc import fixed_zone, real_lengths, to_utc
from flaretrace.ingest.tables.values import key_of
from flaretrace.readings.arrays import DAY, Flags, Floats, Ints
from flaretrace.readings.steps import distinct, shown_step, stretches, usual_step
from flaretrace.time_zones import moment, zone_named

Column = tuple[Converted, Observed]


@dataclass(frozen=True, eq=False)
class UtcTimes:
    """A clock's times in UTC, and the steps that they keep to."""

    utc: Ints
    step: int | None
    stretches: list[tuple[int, int]]


@dataclass(frozen=True, eq=False)
class ChosenTable:
    file_name: str
    """As messages give it."""
    table: Table
    options: ReadOptions
    choices: Choices
    reader: Reader
    followed: Plan | None = None
    earlier: Sequence[Pinned] = ()
    answered: Collection[str] = ()
    stand_ins: Collection[str] = ()
    """The channels for which the options name a column that it lacks."""
    _in_utc: dict[Times, UtcTimes] = field(default_factory=dict)

    @property
    def name(self) -> str:
        text, table = self.table.text, self.table
        part = f", {quote(text.part)}" if text.member or len(text.sheets) > 1 else ""
        return self.file_name + part + (f" from row {table.lines_before + 1}" if table.section else "")

    @property
    def lexicon(self) -> Lexicon:
        return self.reader.lexicon

    @cached_property
    def converted(self) -> dict[str, Column | RequestError]:
        """Each channel's column, before what the file says beside it is heeded."""
        found: dict[str, Column | RequestError] = {}
        for name, choice in self.choices.found.items():
            try:
                found[name] = self._column(name, choice)
            except RequestError as error:
                found[name] = in_file(error, self.name)
        return found

    def _column(self, name: str, choice: Choice | RequestError) -> Column:
        if isinstance(choice, RequestError):
            raise RequestError(*choice.faults)
        heading, is_planned = choice.heading, self.followed is not None
        if choice.basis == "assumed" and is_garbled(heading.header) and not self.options.encoding:
            raise unknown_encoding(heading.header)
        if isinstance(observed := self.table.observed[key_of(name, heading, self.lexicon)], RequestError):
            raise RequestError(*observed.faults)
        column = read_column(name, heading, self._multiplied(name, observed), self.options, self.lexicon, is_planned)
        needs_a_unit = self.reader.device_type in self.lexicon.headers[name].by_unit_for
        if column.unit == "1" and needs_a_unit and not (is_planned or self.lexicon.first_edition):
            raise unknown_unit(name, heading, self.lexicon)
        return column, observed

    def _multiplied(self, name: str, observed: Observed) -> Numbers:
        if not isinstance(header := self.options.choice(name).factor, str):
            return observed.numbers
        index = must_find(self.table.layout.headings, header, None, f"columns/{name}/factor").index
        column = next(
            (column for column in self.table.unread if column.heading.index == index and not column.heading.is_tag),
            None,
        )
        if column is None:
            raise question(f"columns/{name}/factor", "invalid_value", "In this layout, give the factor as a number.")
        factors = factors_in(column, self._step or 3600, self.lexicon)[observed.times.rows - self.table.first_row]
        return replace(observed.numbers, values=observed.numbers.values * factors)

    @cached_property
    def _step(self) -> int | None:
        times = self.table.times
        return self.options.step_seconds or (usual_step(distinct(times.seconds[:50_000])) if times else None)

    @cached_property
    def setting(self) -> Setting:
        specs, reader = self.lexicon.vocabulary.channels, self.reader
        columns = {name: found for name, found in self.converted.items() if isinstance(found, tuple)}
        read = {
            name: Read(c.heading, c.unit, c.is_amount, bool(specs[name].accumulates))
            for name, (c, _) in columns.items()
        }
        width = len(self.table.layout.headers)
        setting = Setting(self.lexicon, self.options, read, width, reader.device_type, reader.device, self.answered)
        if (times := self.table.times) is None or not len(times.seconds):
            return setting
        setting = replace(setting, ends=(int(times.seconds.min()), int(times.seconds.max())))
        if not self.table.unread:
            return setting
        flags = [self._by_row(observed.times, c.values) for name, (c, observed) in columns.items() if specs[name].flag]
        return replace(setting, step=self._step, seconds=self._by_row(times, times.seconds), flags=flags)

    def _by_row(self, times: Times, values: Floats | Ints) -> Floats:
        placed = np.full(len(self.table.unread[0].cells), np.nan)
        placed[times.rows - self.table.first_row] = values
        return placed

    @cached_property
    def beside(self) -> list[Aside]:
        table = self.table
        lines = [Line(0, [table.text.sheet])] if table.text.sheet else []
        lines += [Line(number + table.lines_before, cells) for number, cells in table.layout.lines.items()]
        lines += [Line(number, cells_of(text, table.layout.separator)) for number, text in table.untimed.items()]
        lines += [Line(ELSEWHERE, [note]) for note in table.text.notes]
        taken = {heading.index for heading in self.choices.wanted.values() if not heading.is_tag}
        columns = [column for column in table.unread if column.heading.is_tag or column.heading.index not in taken]
        return judge(lines, columns, self.setting, self.earlier, self.followed) if self.setting.read else []

    @cached_property
    def pinned(self) -> Pinned:
        return Pinned.by(self.setting, self.table.layout.headers, self.beside)

    @cached_property
    def columns(self) -> dict[str, Column | RequestError]:
        found = dict(self.converted)
        for aside in self.beside:
            for name, column in found.items():
                if isinstance(column, tuple) and name in aside.questions:
                    found[name] = in_file(aside.questions[name], self.name)
                elif isinstance(column, tuple) and aside.bad and aside.column:
                    is_bad = aside.column.cells.is_in(list(aside.bad)).fill_null(False).to_numpy()
                    found[name] = _without(column, is_bad[column[1].times.rows - self.table.first_row], aside.label)
        return found

    @cached_property
    def zone(self) -> tzinfo:
        return zone_named(self.zone_name, self.reader.offsets.get(self.zone_name))

    @cached_property
    def zone_name(self) -> str:
        stated = self.table.zone
        if stated.is_market_time and not self.options.timezone:
            eastern = self.reader.zone.startswith("Australia/") and self.reader.zone != "Australia/Perth"
            now = moment(self._seconds[0], self.reader.zone)
            standard = (now.utcoffset() or timedelta()) - (now.dst() or timedelta())
            return "+10:00" if eastern else fixed_zone(int(standard.total_seconds()))
        return self.options.timezone or stated.zone or self.reader.zone

    @property
    def _seconds(self) -> Ints:
        assert self.table.times is not None
        return self.table.times.seconds

    def marks_end(self, times: Times) -> bool:
        return (times.marks or self.options.timestamp_marks) == "end"

    def in_utc(self, times: Times) -> UtcTimes:
        if times not in self._in_utc:
            try:
                utc = self._utc(times)
            except RequestError as error:
                raise in_file(error, self.name) from None
            ordered = utc[:0] if self.options.step_seconds else distinct(utc)
            self._in_utc[times] = UtcTimes(utc, self.options.step_seconds or shown_step(ordered), stretches(ordered))
        return self._in_utc[times]

    def _utc(self, times: Times) -> Ints:
        if (
            not self.options.timezone
            and not times.absolute.all()
            and (said := times.abbreviation or self._unlike_site())
        ):
            message = f"The clock says {said}. Set timezone to its IANA zone, or to a fixed offset such as +01:00."
            raise question("timezone", "ambiguous_date", message)
        if not (times.marks or self.options.timestamp_marks) and self._says_end(times.header):
            message = f"The clock is headed {quote(times.header)}. Set timestamp_marks to end, or to start."
            raise question("timestamp_marks", "ambiguous_date", message)
        marks_end, local = self.marks_end(times) and times.elapsed is None, ~times.absolute
        if local.all():
            utc = to_utc(times.seconds, self.zone, times.rows, marks_end)
        else:
            utc = times.seconds.copy()
            if local.any():
                utc[local] = to_utc(times.seconds[local], self.zone, times.rows[local], marks_end)
        return utc if times.elapsed is None else utc + times.elapsed.astype(np.int64)

    def _says_end(self, header: str) -> bool:
        meanings = self.lexicon.meanings(header)
        return bool({"end", "ending"} & set(words(header))) or ("end" in meanings and "start" not in meanings)

    def lengths(self, times: Times) -> Floats | None:
        """Of each row's interval in real seconds, where the rows say so or are days of the logger's own clock."""
        stated, found = times.lengths, self.in_utc(times)
        if times.absolute.any() or times.elapsed is not None or self.lexicon.first_edition:
            return stated
        if stated is None and (
            found.step != DAY or found.stretches or (times.seconds % DAY != times.seconds[0] % DAY).any()
        ):
            return None
        backwards = stated is None and self.marks_end(times)
        real = real_lengths(times.seconds, found.utc, DAY if stated is None else stated, self.zone, backwards)
        return None if stated is None and (real == DAY).all() else real

    def _unlike_site(self) -> str | None:
        """What a title says loosely of the zone, unless the site's own zone fits it."""
        stated = self.table.zone
        if not stated.loosely:
            return None
        around = [moment(int(self._seconds[0]) + days * 86_400, self.reader.zone) for days in (0, 120, 240)]
        offsets = [(time.utcoffset() or timedelta()).total_seconds() for time in around]
        initials = "".join(word[0] for word in stated.loosely.split())
        fits = stated.offset == (offsets[0] if stated.is_current else min(offsets)) or {stated.loosely, initials} & {
            time.tzname() for time in around
        }
        return None if fits else quote(stated.loosely)


def _without(column: Column, is_bad: Flags, flagged_by: str) -> Column:
    converted, observed = column
    if not len(places := np.flatnonzero(is_bad & ~np.isnan(converted.values))):
        return column
    flagged = replace(observed, flagged=np.union1d(observed.flagged, places), flagged_by=flagged_by)
    return replace(converted, values=np.where(is_bad, np.nan, converted.values)), flagged


def unknown_encoding(header: str) -> RequestError:
    message = f"The header {quote(header)} seems to be in another encoding. Set encoding, such as to {OTHER_PAGES}."
    return question("encoding", "ambiguous_encoding", message)
