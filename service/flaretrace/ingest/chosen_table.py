"""One table as a device reads it: its name, its options, its columns and its clock."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta, tzinfo
from functools import cached_property

import numpy as np

from flaretrace.errors import RequestError, in_file, question, quote
from flaretrace.ingest.files.encodings import OTHER_PAGES, is_garbled
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import Plan, ReadOptions
from flaretrace.ingest.plans.choice import Choice, Choices
from flaretrace.ingest.plans.units import Converted, read_column
from flaretrace.ingest.tables.observations import Observed, Table, Times
from flaretrace.ingest.tables.to_utc import fixed_zone, to_utc
from flaretrace.ingest.tables.values import key_of
from flaretrace.readings.arrays import Ints
from flaretrace.readings.steps import distinct, shown_step, stretches
from flaretrace.time_zones import moment, zone_named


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
    site_zone: str
    lexicon: Lexicon
    followed: Plan | None = None
    offsets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    stand_ins: Collection[str] = ()
    """The channels for which the options name a column that it lacks."""
    _in_utc: dict[Times, UtcTimes] = field(default_factory=dict)

    @property
    def name(self) -> str:
        text, table = self.table.text, self.table
        part = f", {quote(text.part)}" if text.member or len(text.sheets) > 1 else ""
        return self.file_name + part + f" from row {table.lines_before + 1}" * bool(table.section)

    @cached_property
    def columns(self) -> dict[str, tuple[Converted, Observed] | RequestError]:
        return {name: self._column(name, choice) for name, choice in self.choices.found.items()}

    def _column(self, name: str, choice: Choice | RequestError) -> tuple[Converted, Observed] | RequestError:
        try:
            if isinstance(choice, RequestError):
                raise RequestError(*choice.faults)
            if choice.basis == "assumed" and is_garbled(choice.heading.header) and not self.options.encoding:
                raise unknown_encoding(choice.heading.header)
            if isinstance(observed := self.table.observed[key_of(name, choice.heading, self.lexicon)], RequestError):
                raise RequestError(*observed.faults)
            return read_column(
                name, choice.heading, observed.numbers, self.options.choice(name), self.lexicon
            ), observed
        except RequestError as error:
            return in_file(error, self.name)

    @cached_property
    def zone(self) -> tzinfo:
        return zone_named(self.zone_name, self.offsets.get(self.zone_name))

    @cached_property
    def zone_name(self) -> str:
        stated = self.table.zone
        if stated.is_market_time and not self.options.timezone:
            eastern = self.site_zone.startswith("Australia/") and self.site_zone != "Australia/Perth"
            now = moment(self._seconds[0], self.site_zone)
            standard = (now.utcoffset() or timedelta()) - (now.dst() or timedelta())
            return "+10:00" if eastern else fixed_zone(int(standard.total_seconds()))
        return self.options.timezone or stated.zone or self.site_zone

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
        if not (times.marks or self.options.timestamp_marks) and {"end", "ending"} & set(words(times.header)):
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

    def _unlike_site(self) -> str | None:
        """What a title says loosely of the zone, unless the site's own zone fits it."""
        stated = self.table.zone
        if not stated.loosely:
            return None
        around = [moment(int(self._seconds[0]) + days * 86_400, self.site_zone) for days in (0, 120, 240)]
        offsets = [(time.utcoffset() or timedelta()).total_seconds() for time in around]
        initials = "".join(word[0] for word in stated.loosely.split())
        fits = stated.offset == (offsets[0] if stated.is_current else min(offsets)) or {stated.loosely, initials} & {
            time.tzname() for time in around
        }
        return None if fits else quote(stated.loosely)


def unknown_encoding(header: str) -> RequestError:
    message = f"The header {quote(header)} seems to be in another encoding. Set encoding, such as to {OTHER_PAGES}."
    return question("encoding", "ambiguous_encoding", message)
