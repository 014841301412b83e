"""One device's readings, as the request names them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from flaretrace.engine.intake.request import Device, EvaluationRequest, Period, Readings
from flaretrace.engine.intake.thin_timeline import timelines
from flaretrace.engine.intake.timeline import Calendar, Timeline, bounds, interval_of
from flaretrace.errors import RequestError, quote
from flaretrace.readings.lexicon import lexicon_of
from flaretrace.readings.library import Library
from flaretrace.readings.notes import Notes
from flaretrace.readings.opening import Reader
from flaretrace.readings.series import Series
from flaretrace.readings.tracks.track import Channel
from flaretrace.rules.program import Program
from flaretrace.time_zones import moment


@dataclass(frozen=True, eq=False)
class Logged:
    """One device's readings."""

    pointer: str
    series: Series | None
    """None if they were refused."""

    def readable(self, channel: str) -> bool:
        return self.series is not None and isinstance(self.series.channels.get(channel), Channel)

    @cached_property
    def channels(self) -> list[Channel]:
        return [found for found in (self.series.channels.values() if self.series else ()) if isinstance(found, Channel)]

    @cached_property
    def interval(self) -> int:
        return interval_of([track for channel in self.channels for track in channel.tracks])


@dataclass
class Clocks:
    """The timelines of a request's devices."""

    logged: Mapping[str, Logged]
    every_step: bool = False
    """A cell for each step, however few the readings are."""
    _found: dict[Calendar, dict[int, Timeline]] = field(default_factory=dict)

    def of(self, calendar: Calendar, device: str) -> Timeline:
        interval = self.logged[device].interval if device in self.logged else 60
        if self.every_step or not self.logged:
            return Timeline(calendar, interval)
        if calendar not in self._found:
            channels: dict[int, list[Channel]] = {}
            for logged in self.logged.values():
                channels.setdefault(logged.interval, []).extend(logged.channels)
            self._found = {**dict(list(self._found.items())[-5:]), calendar: timelines(calendar, channels)}
        return self._found[calendar][interval]


def reader_for(device: Device, period: Period, program: Program) -> Reader:
    notes = Notes(bounds(period.start, period.end, period.zone))
    return Reader(lexicon_of(program.vocabulary), period.timezone, device.type, notes, offsets=period.offsets)


def load(readings: Readings, device: Device, at: str, library: Library, reader: Reader) -> Logged:
    try:
        return Logged(at, library.series(readings.series, readings.datasets, readings, reader))
    except RequestError as error:
        raise located(error, device.id, at) from None


def located(error: RequestError, device: str, at: str) -> RequestError:
    moved = (replace(f, pointer=at + f.pointer, message=f"Device {quote(device)}: {f.message}") for f in error.faults)
    return RequestError(*moved)


@dataclass(frozen=True)
class FileSpan:
    device: str
    name: str
    sha256: str
    first: str
    last: str
    """The times of its first and last rows, on the site's clock."""


def file_spans(request: EvaluationRequest, program: Program, library: Library) -> list[FileSpan]:
    """Each file of each logged device."""
    period, found = request.period, []
    for device, readings in ((device, device.readings) for device in request.devices if device.readings):
        reader, seconds = reader_for(device, period, program), dict[tuple[str, str], list[int]]()
        for source in library.series(readings.series, readings.datasets, readings, reader).sources:
            if (times := source.table.times) is not None and len(utc := source.beat(times).utc):
                seconds.setdefault((source.file_name, source.sha256), []).extend((int(utc.min()), int(utc.max())))
        for (name, sha256), ends in sorted(seconds.items(), key=lambda entry: min(entry[1])):
            first, last = (moment(second, period.zone).isoformat() for second in (min(ends), max(ends)))
            found.append(
                FileSpan(device.id, name[1:-1] if name[0] in "'\"" else name.capitalize(), sha256, first, last)
            )
    return found
