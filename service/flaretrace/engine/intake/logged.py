"""One device's readings, as the request names them."""

import time
from dataclasses import dataclass, replace

from flaretrace.engine.intake.request import Device, Period, Readings
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.library import Library
from flaretrace.ingest.opening import Reader
from flaretrace.readings.record import ALWAYS, Record, Span
from flaretrace.readings.series import Series
from flaretrace.rules.program import Program


@dataclass(frozen=True, eq=False)
class Logged:
    pointer: str
    series: Series | None
    """None if they were refused."""
    in_service: Span = ALWAYS
    """Readings of other times do not count, and none is missed there."""
    is_open: bool = False
    """More readings are still to come."""

    @property
    def monitored(self) -> Span:
        """The time in which it should have readings: the period, and all from its first reading to its last."""
        assert self.series is not None
        period, (first, last) = self.series.period, self.series.monitored or self.series.period
        return max(min(period[0], first), self.in_service[0]), min(max(period[1], last), self.in_service[1])

    def accountable(self) -> Span:
        """Time that has not come is no loss. While more readings are to come, neither is that after the last."""
        first, last = self.in_service
        if self.series and (self.is_open or self.series.period[1] > time.time()):
            last = min(last, (self.series.monitored or self.series.period)[1])
        return first, last


def reader_for(device: Device, period: Period, program: Program) -> Reader:
    assert device.readings is not None
    pinned = {zone: offsets for zone, offsets in period.offsets.items() if offsets != period.offsets_in(zone)}
    lexicon = lexicon_of(program.vocabulary, device.readings.edition == 1)
    several = len(device.readings.datasets) > 1 and not lexicon.first_edition
    return Reader(lexicon, period.timezone, device.type, offsets=pinned, has_other_files=several, device=device.id)


def record_of(device: Device, period: Period, program: Program, library: Library) -> Record:
    readings = device.readings
    assert readings is not None
    if readings.project is None:
        reader = reader_for(device, period, program)
        return library.record(readings.series, readings.datasets, readings, reader, device.id, readings.corrections)
    if library.projects is None:
        raise question("project", "invalid_value", "Only the service keeps projects. Name the files in dataset.")
    return library.projects.record(readings.project, device.id)


def load(device: Device, at: str, period: Period, program: Program, library: Library) -> Logged:
    readings, lexicon, service = device.readings, lexicon_of(program.vocabulary), device.in_service
    assert readings is not None
    first, last = bounds(service.start or period.start, service.end or period.end, period.zone)
    last = min(last if service.end else ALWAYS[1], int(period.until.timestamp()) if period.until else ALWAYS[1])
    try:
        series = Series(
            record_of(device, period, program, library),
            program.vocabulary,
            lexicon.evidence,
            bounds(period.start, period.end, period.zone),
            _monitored(readings),
            first_edition=readings.edition == 1,
            only=library.only if library.only and library.only.device == device.id else None,
        )
    except RequestError as error:
        raise located(error, device.id, at) from None
    return Logged(at, series, (first if service.start else ALWAYS[0], last), readings.project is not None)


def _monitored(readings: Readings) -> Span | None:
    span = readings.monitored
    return (int(span.start.timestamp()), int(span.end.timestamp())) if span else None


def located(error: RequestError, device: str, at: str) -> RequestError:
    moved = (replace(f, pointer=at + f.pointer, message=f"Device {quote(device)}: {f.message}") for f in error.faults)
    return RequestError(*moved)
