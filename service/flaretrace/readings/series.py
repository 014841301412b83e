"""Join a device's tables into one series for each channel."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from flaretrace.errors import RequestError
from flaretrace.readings.arrays import DAY
from flaretrace.readings.files.encodings import is_garbled
from flaretrace.readings.lexicon import Lexicon
from flaretrace.readings.notes import Notes
from flaretrace.readings.options import Plan, in_file
from flaretrace.readings.plans.choice import describe
from flaretrace.readings.plans.record import plans_of
from flaretrace.readings.remarks import remark_on
from flaretrace.readings.source import Source, unknown_encoding
from flaretrace.readings.tables.headings import no_column
from flaretrace.readings.tracks.channel import Shared, build_channel
from flaretrace.readings.tracks.track import Channel


@dataclass(eq=False)
class Series:
    sources: Sequence[Source]
    shared: Shared
    channels: dict[str, Channel | RequestError] = field(default_factory=dict)
    passed_over: dict[str, RequestError] = field(default_factory=dict)
    """For channels that it lacks: the question about the columns that resemble them."""

    @property
    def rows(self) -> int:
        return sum(len(source.table.times.rows) for source in self.sources if source.table.times)

    @property
    def plans(self) -> list[Plan]:
        return plans_of(self.sources, self.channels, self.shared.steps)

    def titles(self, channel: str) -> list[str]:
        return [heading.title for source in self.sources if (heading := source.choices.wanted.get(channel))]

    def unread(self) -> str:
        """What to add to a message about a channel that is needed, and that no column was taken for."""
        if asked := [
            error
            for name, error in self.passed_over.items()
            if not self.shared.lexicon.headers[name].evidence or name not in self.channels
        ]:
            return " " + " ".join(error.faults[0].message for error in asked[:3])
        source = self.sources[0]
        others = [describe(h) for h in source.table.headings if h not in source.choices.wanted.values() and h.sample]
        return f" In {source.name}, these were not read: {', '.join(others[:10])}." * bool(others)


def assemble(sources: Sequence[Source], lexicon: Lexicon, notes: Notes) -> Series:
    """A table that lies wholly outside the period raises no question, if another lies inside."""
    current = [source for source in sources if _is_near(source, notes)] or list(sources)
    series = Series(sources, Shared(notes, lexicon))
    _measure(series.shared, sources)
    for name in lexicon.vocabulary.channels:
        having = [source for source in sources if name in source.columns]
        choice = sources[0].options.choice(name)
        if not having and (header := choice.tag or choice.header):
            raise in_file(
                no_column([h for s in current for h in s.table.headings], header, f"columns/{name}"), current[0].name
            )
        errors = [found for source in current if isinstance(found := source.columns.get(name), RequestError)]
        read = {source: found for source in having if isinstance(found := source.columns[name], tuple)}
        try:
            if errors or read:
                series.channels[name] = errors[0] if errors else build_channel(name, read, series.shared)
        except RequestError as error:
            series.channels[name] = RequestError(*error.faults)
        doubted = (
            in_file(source.choices.passed_over[name], source.name)
            for source in current
            if name in source.choices.passed_over
        )
        if name not in series.channels and (doubt := next(doubted, None)):
            series.passed_over[name] = doubt
    if not any(lexicon.headers[name].evidence for name in series.channels):
        series.channels |= {name: doubt for name, doubt in series.passed_over.items() if lexicon.headers[name].evidence}
    garbled = [
        (s, h.header) for s in current if not s.options.encoding for h in s.table.headings if is_garbled(h.header)
    ]
    if garbled and not garbled[0][0].choices.found:
        raise in_file(unknown_encoding(garbled[0][1]), garbled[0][0].name)
    remark_on(sources, series.channels, notes)
    return series


def _is_near(source: Source, notes: Notes) -> bool:
    seconds = source.table.times.seconds if source.table.times else np.zeros(1, np.int64)
    return notes.period is None or bool(seconds.max() > notes.period[0] - DAY and seconds.min() < notes.period[1] + DAY)


def _measure(shared: Shared, sources: Sequence[Source]) -> None:
    for source in sources:
        for times in {found[1].times for found in source.columns.values() if isinstance(found, tuple)}:
            with suppress(RequestError):  # each channel on this clock raises it again
                beat = source.beat(times)
                shared.finest = min(filter(None, (shared.finest, beat.step)), default=None)
                shared.last = max(shared.last, int(beat.utc.max()))
