"""One device's readings, as the request names them."""

from dataclasses import dataclass, replace
from functools import cached_property

from flaretrace.engine.intake.request import Device, Readings
from flaretrace.engine.intake.timeline import interval_of
from flaretrace.errors import RequestError, quote
from flaretrace.readings.library import Library
from flaretrace.readings.opening import Reader
from flaretrace.readings.series import Series
from flaretrace.readings.tracks.track import Channel


@dataclass(frozen=True, eq=False)
class Logged:
    """One device's readings."""

    pointer: str
    series: Series | None
    """None if they were refused."""

    def readable(self, channel: str) -> bool:
        return self.series is not None and isinstance(self.series.channels.get(channel), Channel)

    @cached_property
    def interval(self) -> int:
        channels = self.series.channels.values() if self.series else ()
        return interval_of([track for channel in channels if isinstance(channel, Channel) for track in channel.tracks])


def load(readings: Readings, device: Device, at: str, library: Library, reader: Reader) -> Logged:
    try:
        return Logged(at, library.series(readings.series, readings.datasets, readings, reader))
    except RequestError as error:
        raise located(error, device.id, at) from None


def located(error: RequestError, device: str, at: str) -> RequestError:
    moved = (replace(f, pointer=at + f.pointer, message=f"Device {quote(device)}: {f.message}") for f in error.faults)
    return RequestError(*moved)
