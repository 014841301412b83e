"""The instruments that a request lists for its devices, with their calibrations."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from flaretrace.engine.intake import EvaluationRequest
from flaretrace.exports.figures import reading
from flaretrace.exports.words import in_words
from flaretrace.rules.program import Program

CALIBRATIONS = "calibrations"


@dataclass
class Instrument:
    device: str
    kind: str
    records: list[dict[str, Any]] = field(default_factory=list)

    def _all(self, name: str) -> list[Any]:
        found = (record[name] for record in self.records if record.get(name) is not None)
        return list({repr(one): one.get("value") if isinstance(one, dict) else one for one in found}.values())

    @property
    def name(self) -> str:
        return " ".join([self.kind, *map(str, self._all("name"))])

    @property
    def accuracy(self) -> str:
        return ", ".join(map(_share, self._all("max_permissible_error")))

    @property
    def calibration(self) -> str:
        every = [f"Every {months} months" for months in self._all("interval_months")]
        return ". ".join([*every, *(in_words(", ".join(_certificate(record))) for record in self.records)]) + "."


def _share(value: Any) -> str:
    return reading(value, "fraction") if isinstance(value, int | float) else str(value)


def _certificate(record: dict[str, Any]) -> Iterator[str]:
    if record.get("due"):
        yield f"due {record['due']}"
    yield f"made {record['done']}" if record.get("done") else "not made"
    if record.get("evidence"):
        yield f"certificate {record['evidence']}"
    if record.get("error_found") is not None:
        yield f"error found {_share(record['error_found'])}"


def instruments_of(request: EvaluationRequest, program: Program) -> dict[tuple[str, str], Instrument]:
    """By device and channel."""
    kinds, found = instrument_kinds(program), dict[tuple[str, str], Instrument]()
    for device in request.devices:
        listed: Any = device.inputs.get(CALIBRATIONS)
        for record in (one for one in (listed if isinstance(listed, list) else ()) if isinstance(one, dict)):
            channel = str(record.get("instrument"))
            found.setdefault((device.id, channel), Instrument(device.id, kinds.get(channel, channel))).records.append(
                record
            )
    return found


def instrument_kinds(program: Program) -> dict[str, str]:
    """What the version calls the instrument of each channel."""
    return next((dict(term.options) for term in program.terms.values() if term.key == "instrument"), {})
