"""A device's readings in one period: which channels it has, any window of them, and what is to be said of them."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property

from flaretrace.errors import RequestError, in_file, quote
from flaretrace.readings.arrays import DAY
from flaretrace.readings.frame import Measure
from flaretrace.readings.observations import Context
from flaretrace.readings.record import ALWAYS, Record, Span, meet
from flaretrace.readings.remarks import Remarks, remark_on_rows
from flaretrace.readings.sources import Source, SourceTable
from flaretrace.readings.track import Channel
from flaretrace.readings.unknown_columns import Only, with_only
from flaretrace.readings.window import Channels, build_channels, one_measure, rows_around
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.time_zones import moment


@dataclass(eq=False)
class Series:
    record: Record
    vocabulary: Vocabulary
    evidence: Collection[str]
    """The channels that show whether a device works."""
    period: Span = ALWAYS
    monitored: Span | None = None
    """From the device's first reading to its last, where the record holds only some of them."""
    first_edition: bool = False
    """Releases up to 0.2.0 joined all the files that a request named, whatever its period."""
    only: Only | None = None
    remarks: Remarks = field(default_factory=Remarks)

    def __post_init__(self) -> None:
        self.monitored = self.monitored or self.record.span
        sources = self.record.sources.values()
        for source in (
            source for source in sources if source.faults and meet((source.first, source.last), self.period)
        ):
            raise RequestError(*source.faults)
        self.tables = [table for source in sources for table in source.tables]
        near = (self.period[0] - DAY, self.period[1] + DAY) if self.first_edition else self.period
        self.current = [table for table in self.tables if meet((table.first, table.last), near)]
        """A table that lies outside the period raises no question, if anything lies inside."""
        self.asked = self.current if self.current or self.record.measures_in(self.period) else self.tables

    @cached_property
    def measures(self) -> dict[str, Measure | RequestError]:
        """The channels that it has, each with what its columns hold, or with why they cannot be read."""
        span = ALWAYS if self.first_edition else self.period
        if not (found := self.record.measures_in(span)):
            time = self.record.nearest(span[0], True) or self.record.nearest(span[1], False) or span[0]
            found = self.record.measures_in(span := (time - DAY, time + DAY))
        measures: dict[str, Measure | RequestError] = {}
        for name in self.vocabulary.channels:
            try:
                if faults := next((table.questions[name] for table in self.asked if name in table.questions), None):
                    raise RequestError(*faults)
                if own := [measure for measure in found if measure.channel == name]:
                    measures[name] = one_measure(self.record, span, own)
            except RequestError as error:
                measures[name] = RequestError(*error.faults)
        if measures.keys().isdisjoint(self.evidence):
            measures |= {name: doubt for name, doubt in self._doubts.items() if name in self.evidence}
        return measures

    @cached_property
    def _doubts(self) -> dict[str, RequestError]:
        doubts = {name: (fault, table) for table in self.asked[::-1] for name, fault in table.passed_over.items()}
        return {name: in_file(RequestError(fault), table.name) for name, (fault, table) in doubts.items()}

    @property
    def passed_over(self) -> dict[str, RequestError]:
        """For channels that it lacks: the question about the columns that resemble them."""
        return {name: doubt for name, doubt in self._doubts.items() if self.measures.get(name, doubt) is doubt}

    @cached_property
    def _whole(self) -> tuple[Channels, Context]:
        return self._built(self.period, self.period)

    @property
    def channels(self) -> Channels:
        """For the whole period at once."""
        return self._whole[0]

    @property
    def context(self) -> Context:
        return self._whole[1]

    def window(self, span: Span) -> Channels:
        """Days outside the period are looked at by a rule, and bring no remark and no question of their own."""
        if self.first_edition:
            return self.channels
        is_inside = self.period[0] <= span[0] and span[1] <= self.period[1]
        return self._built(span, span if is_inside else None)[0]

    def _built(self, span: Span, remarked: Span | None) -> tuple[Channels, Context]:
        assert self.monitored is not None
        wanted = {name: measure for name, measure in self.measures.items() if isinstance(measure, Measure)}
        if self.first_edition:
            rows, wider = self.record.between(ALWAYS), (span[0] - 12 * DAY, span[1] + 12 * DAY)
        else:
            rows, wider = rows_around(self.record, span, list(wanted.values()))
        rows = with_only(rows, self.only) if self.only else rows
        remarks = replace(self.remarks, period=remarked) if remarked else Remarks((ALWAYS[0], ALWAYS[0]))
        context = Context(self.record, self.vocabulary, remarks, wider, self.first_edition)
        context.last = wider[1] if self.monitored[1] > wider[1] and not self.first_edition else 0
        built = build_channels(rows.readings, wanted, context)
        for channel in (one for one in built.values() if isinstance(one, Channel) and not self.first_edition):
            inside = [track for track in channel.tracks if meet((track.starts[0], track.starts[-1] + track.step), span)]
            channel.tracks = inside or channel.tracks
        read = {name for name, channel in built.items() if isinstance(channel, Channel)}
        remark_on_rows(rows.remarks, read, remarks)
        if remarked:
            self._remark_on_tables(read)
        return {
            name: one if isinstance(one, RequestError) else built[name] for name, one in self.measures.items()
        }, context

    def titles(self, channel: str) -> list[str]:
        tables = self.tables if self.first_edition else self.asked
        return list(dict.fromkeys(table.columns[channel].title for table in tables if channel in table.columns))

    def unread(self) -> str:
        """What to add to a message about a channel that is needed, and that no column was taken for."""
        if asked := [doubt for name, doubt in self.passed_over.items() if name not in self.measures]:
            return " " + " ".join(doubt.faults[0].message for doubt in asked[:3])
        if self.asked and (table := self.asked[0]).unread:
            return f" In {table.name}, these were not read: {', '.join(table.unread)}."
        return ""

    def _remark_on_tables(self, read: set[str]) -> None:
        remarks = self.remarks
        has_flag = any(self.vocabulary.channels[name].flag for name in read)
        for table in self.current:
            for code, severity, text, channel in table.remarks:
                if not channel or channel in read:
                    remarks.add(code, severity, text)
            for name, doubt in table.passed_over.items():
                if name in read or name in self.evidence:
                    remarks.add(
                        "column_not_read", "warning" if name in read else "info", f"In {table.name}: {doubt.message}"
                    )
            for text in table.switches if not has_flag and len(read) > 1 else ():
                remarks.add("column_not_read", "warning", text)
        _remark_on_headers(self.current, read, remarks)
        for source in self.record.sources.values():
            if source.corrects and meet((source.first, source.last), self.period):
                remarks.found["readings_corrected", "warning", correction_text(source)] = None
        if self.record.span[0] < self.period[0] or self.record.span[1] > self.period[1] + DAY:
            remarks.add("readings_outside_period", "info", "Readings outside the period were left out.")


def correction_text(source: Source) -> str:
    first, last = (moment(time, "UTC").strftime("%Y-%m-%d %H:%M") for time in (source.first, source.last))
    return (
        f"Its readings from {first} to {last} UTC are corrected by {source.name}, with the reason “{source.corrects}”."
    )


def _remark_on_headers(tables: list[SourceTable], read: set[str], remarks: Remarks) -> None:
    """Tables that share a channel are exports of one logger, and should have the same columns."""
    forms = list({table.plan: table for table in tables}.values())
    kinds = {frozenset(read & table.columns.keys()): table for table in forms}
    for name in sorted(read):
        if (
            len(titles := list(dict.fromkeys(table.columns[name].title for table in forms if name in table.columns)))
            > 1
        ):
            message = f"Its files give {name} under different headers: {', '.join(map(quote, titles[:5]))}."
            remarks.add("headers_differ", "warning", message)
        for own, table in kinds.items():
            if name not in own and any(name in other and own & other for other in kinds):
                message = f"No column of {table.name} was taken as {name}, which its other exports have."
                remarks.add("headers_differ", "warning", message)
