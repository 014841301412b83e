"""An example with one device more, whose hour the vocabulary makes up: as readings, as totals, and out of order."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from flaretrace.engine.intake.request import Period
from flaretrace.engine.rulebook.probes.trial import Request, Trial, differ, exceeds, in_tonnes, with_inputs, without
from flaretrace.rules.schema.vocabulary import ChannelSpec, MadeUpHourSpec

_ID = "probe"
_LOWERED = 0.8


def with_made_up_devices(example: Trial) -> Iterator[tuple[str, str]]:
    """Each message with the name of its probe."""
    hour = example.program.vocabulary.spec.made_up_hour
    if hour is None:
        return
    for device_type in hour.devices:
        device = _with_room(_Device(example, example.request, hour, device_type))
        if device.working.is_refused or not differ(device.earned, 0):
            continue
        yield from (("totals", message) for message in _totals_against_readings(device))
        yield from (("totals", message) for message in _channels_that_do_not_count(device))
        yield from (("given_twice", message) for message in _totals_beside_readings(device))
        yield from (("never_works", message) for message in _never_working(device))


@dataclass(frozen=True)
class _Device:
    example: Trial
    site: Request
    """The request that the device is added to."""
    hour: MadeUpHourSpec
    type: str

    @property
    def channels(self) -> Mapping[str, ChannelSpec]:
        return self.example.program.vocabulary.channels

    @cached_property
    def working(self) -> Trial:
        return self.logging(self.hour.measured | self.hour.working)

    @cached_property
    def idle(self) -> Trial:
        """It works, and nothing flows."""
        nothing = {name: 0.0 for name in self.hour.measured if self.channels[name].accumulates}
        return self.logging(self.hour.measured | nothing | self.hour.working)

    @property
    def earned(self) -> float:
        return self.working.tonnes - self.idle.tonnes

    def totals(self, times: float = 1.0) -> dict[str, Any]:
        """The hour as the device's inputs."""
        return {self._input_of(channel): self._total(channel, times) for channel in self.hour.measured}

    def site_totals(self, times: float = 1.0) -> dict[str, Any]:
        """The hour as the site's inputs, by their shared names."""
        return {self._shared_name_of(channel): self._total(channel, times) for channel in self.hour.measured}

    def _input_of(self, channel: str) -> str:
        return self.channels[channel].monthly or channel

    def _shared_name_of(self, channel: str) -> str:
        return self.hour.devices[self.type] if self.channels[channel].accumulates else self._input_of(channel)

    def _total(self, channel: str, times: float) -> Any:
        """An amount lies in the first vintage, as the readings do."""
        value = times * self.hour.measured[channel]
        if not self.channels[channel].accumulates:
            return value
        first, *later = Period.model_validate(self.site["period"]).vintages
        return {str(first.year): value} | {str(vintage.year): 0 for vintage in later}

    def logging(self, values: Mapping[str, float], inputs: Mapping[str, Any] | None = None) -> Trial:
        """With a row of these values for each minute of the hour."""
        header = ",".join(self._title(name) for name in values)
        cells = ",".join(f"{value:g}" for value in values.values())
        rows = [f"{self.site['period']['start']} 12:{minute:02},{cells}" for minute in range(60)]
        series = "\n".join([f"timestamp,{header}", *rows])
        return self.giving(inputs=dict(inputs or {}), readings={"series": series})

    def giving(self, **fields: Any) -> Trial:
        device = {"id": _ID, "type": self.type, **fields}
        return self.example.of(self.site | {"devices": [*self.site.get("devices", []), device]})

    def _title(self, channel: str) -> str:
        unit = self.channels[channel].units[0]
        return channel if unit == "1" else f"{channel} ({unit})"


def _with_room(device: _Device) -> _Device:
    """Without those of the example's inputs that the device would give a second time."""
    twice = [fault.pointer for fault in device.working.faults if fault.code == "given_twice"]
    site = without(device.site, *twice)
    return device if site == device.site else _with_room(replace(device, site=site))


def _totals_against_readings(device: _Device) -> Iterator[str]:
    logged, stated = device.working, device.giving(inputs=device.totals())
    hour = f"An hour of a working {device.type} gives {in_tonnes(logged.tonnes)} as readings"
    if differ(stated.tonnes, logged.tonnes):
        yield f"{hour}, and {in_tonnes(stated.tonnes)} as its totals."
    for fault in stated.faults:
        if fault.code == "missing" and fault.pointer.endswith("/inputs"):
            yield f"The totals of the {device.type} are refused, and no input would mend that: {fault.message}"
    if device.site_totals().keys() <= _not_given(device):
        of_site = device.example.of(with_inputs(device.site, device.site_totals()))
        if differ(of_site.tonnes, logged.tonnes) and not of_site.says_more_than(logged, only_warnings=True):
            yield f"{hour}, and {in_tonnes(of_site.tonnes)} as the site's {' with '.join(device.site_totals())}."


def _channels_that_do_not_count(device: _Device) -> Iterator[str]:
    for name, value in device.hour.measured.items():
        lower = device.logging(device.hour.measured | {name: _LOWERED * value} | device.hour.working)
        if not lower.is_refused and not differ(lower.tonnes, device.working.tonnes):
            yield f"The readings of {name} at the {device.type} do not count: lower ones give the same result."


def _not_given(device: _Device) -> set[str]:
    """The shared names that the version takes, and that the site does not yet give."""
    taken = {term.quantity for term in device.example.program.terms.values() if term.supply and not term.axes}
    given = {(term.stands_for or term).quantity for term, _ in device.working.given.values() if not term.axes}
    return {name for name in taken - given if name}


def _totals_beside_readings(device: _Device) -> Iterator[str]:
    """A total beside the readings that give it must be refused, or leave what the readings earn as it is."""
    for name, value in device.totals(_LOWERED).items():
        twice = device.logging(device.hour.measured | device.hour.working, {name: value})
        if differ(twice.tonnes, device.working.tonnes):
            yield _accepted_twice(f"Its own {name}", device, twice)
    free = _not_given(device)
    lacking = {name: value for name, value in device.site_totals(_LOWERED).items() if name in free}
    for added in [*({name: value} for name, value in lacking.items()), lacking]:
        beside = replace(device, site=with_inputs(device.site, added))
        if added and _changes_what_it_earns(beside, device, device.hour.devices[device.type] in added):
            yield _accepted_twice(f"The site's {' with '.join(added)}", device, beside.working)
            return


def _changes_what_it_earns(beside: _Device, device: _Device, is_the_same_amount: bool) -> bool:
    """A factor for the site may serve other devices, and so move the result."""
    if not differ(beside.working.tonnes, device.working.tonnes):
        return False
    return is_the_same_amount or differ(beside.earned, device.earned)


def _accepted_twice(what: str, device: _Device, twice: Trial) -> str:
    return (
        f"{what} is accepted beside the readings of the {device.type}, and gives {in_tonnes(twice.tonnes)} for "
        f"{in_tonnes(device.working.tonnes)}. Refuse it with `instead_of`, or let the readings count."
    )


def _never_working(device: _Device) -> Iterator[str]:
    evidence = {"shown never to work": device.hour.stopped, "whose logger has no evidence of work": {}}
    for state, values in evidence.items():
        trial = device.logging(device.hour.measured | values)
        warnings = trial.says_more_than(device.working, only_warnings=True)
        is_explained = any(finding.get("device") == _ID for finding in warnings)
        if exceeds(trial.tonnes, device.idle.tonnes):
            yield f"The {device.type} {state} earns {in_tonnes(trial.tonnes - device.idle.tonnes)} in an hour."
        elif not trial.is_refused and not is_explained:
            yield f"The {device.type} {state} earns nothing, and no warning says why."
