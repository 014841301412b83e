"""The files behind a request's readings, for a document to list."""

from dataclasses import dataclass

from flaretrace.engine.intake.logged import record_of
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.ingest.library import Library
from flaretrace.rules.program import Program
from flaretrace.time_zones import moment


@dataclass(frozen=True)
class FileSpan:
    device: str
    name: str
    sha256: str
    """Empty for a device's batches, which share one entry."""
    first: str
    last: str
    """The time that its rows cover, on the site's clock."""


def file_spans(request: EvaluationRequest, program: Program, library: Library, logged: set[str]) -> list[FileSpan]:
    found = []
    for device in (device for device in request.devices if device.readings and device.id in logged):
        assert device.readings is not None
        record = record_of(device, request.period, program, library)
        entries = [
            (s.name[1:-1] if s.name[0] in "'\"" else s.name.capitalize(), s.dataset[:64], s.first, s.last)
            for s in sorted(record.sources.values(), key=lambda source: source.first)
        ]
        if (batches := len(set(device.readings.datasets)) - len(entries)) > 0:
            entries.append((f"Batches of readings ({batches:,})", "", *record.span))
        for name, sha256, first, last in entries:
            start, end = (moment(second, request.period.zone).isoformat() for second in (first, last))
            found.append(FileSpan(device.id, name, sha256, start, end))
    return found
