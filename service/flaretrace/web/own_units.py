"""Figures in the units that the person gave them in. The rules work in others, such as kelvins and fractions."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from flaretrace.audit.events import Event
from flaretrace.audit.sensitivity import InputEffect
from flaretrace.engine.answer import DeviceReport, TracedTerm
from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.maps import first_unit
from flaretrace.exports.figures import reading, unit_text
from flaretrace.rules.program import Program, Term
from flaretrace.web.shares import SHARE
from flaretrace.web.tables import inputs_of
from flaretrace.web.wording import YES_OR_NO

Conversion = tuple[str | None, Callable[[float], float]]
"""The unit to show, and how a figure comes to be in it."""


@dataclass(frozen=True)
class OwnUnits:
    program: Program
    channels: Mapping[tuple[str, str], str]
    """By device and channel: that of its latest file."""
    inputs: Mapping[str, str]
    """By name, which for a device's input is `device.name`."""

    @classmethod
    def of(cls, program: Program, body: Mapping[str, Any], devices: Iterable[DeviceReport]) -> "OwnUnits":
        channels: dict[tuple[str, str], str] = {}
        for device in devices:
            columns = (pair for plan in device.get("plans", ()) for pair in plan.get("columns", {}).items())
            channels |= {(device["id"], name): one["unit"] for name, one in columns if one and one.get("unit")}
        return cls(program, channels, dict(_units_given(program, body)))

    def of_channel(self, device: str, channel: str | None, unit: str | None) -> Conversion:
        """Readings that came in no file are shown as a total of theirs would be typed."""
        vocabulary = self.program.vocabulary
        spec = vocabulary.channels.get(channel or "")
        total = vocabulary.device_inputs.get(spec.monthly or "") if spec else None
        usual = (total.unit if total else None, *(spec.units if spec else ()))
        return self._to(unit, self.channels.get((device, channel or "")), *usual)

    def of_input(self, name: str, unit: str | None) -> Conversion:
        return self._to(unit, self.inputs.get(name))

    def reading(self, event: Event, value: float | None) -> str:
        unit, convert = self.of_channel(event["device"], event["channel"], event["unit"])
        return "" if value is None else reading(convert(value), unit)

    def effect(self, effect: InputEffect) -> str:
        unit, convert = self.of_input(effect["name"], effect["unit"])
        return "" if effect["value"] is None else reading(convert(effect["value"]), unit)

    def _to(self, unit: str | None, *wanted: str | None) -> Conversion:
        """The first of `wanted` that fits. A share stays one, and is printed in per cent."""
        units = self.program.vocabulary.units
        own = next((one for one in wanted if one and unit and units.converts(unit, one)), None)
        if not unit or not own or not units.parse(unit).dimensionality or units.years_in(own) != units.years_in(unit):
            return unit, float
        scale, shift = map(float, units.conversion(unit, own))
        return own, lambda value: round(value * scale + shift, 9)


def _units_given(program: Program, body: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    devices = ((f"{one['id']}.", one.get("type"), one.get("inputs", {})) for one in body.get("devices", ()))
    for whose, kind, inputs in (("", None, body.get("inputs", {})), *devices):
        known = inputs_of(program, kind)
        for name in inputs.keys() & known.keys():
            if isinstance(term := known[name][0], Term):
                yield whose + name, first_unit(inputs[name]) or program.bare_unit(term, name) or ""


def span(lowest: float | None, highest: float | None, unit: str | None) -> str:
    if lowest is None or highest is None:
        return "no readings"
    return _printed(lowest, unit) if lowest == highest else f"{_number(lowest, unit)} to {_printed(highest, unit)}"


def traced_in_words(traced: TracedTerm, key: str, program: Program, units: OwnUnits) -> str:
    """A value of the trace. What was logged or typed is in its own unit."""
    name, _, whose = key.removesuffix("]").partition("[")
    term, value = program.terms.get(name), traced.get("value")
    if isinstance(value, bool):
        return YES_OR_NO[figure(value)]
    if isinstance(value, str):
        return term.options.get(value, value) if term else value
    unit, convert = units.of_input("", traced["unit"])
    if term and term.rule and traced["origin"] == "readings" and term.rule.outcome == "channel":
        unit, convert = units.of_channel(whose, str(term.rule.value), unit)
    elif "pointer" in traced:
        given = traced["pointer"].rpartition("/")[2]
        unit, convert = units.of_input(f"{whose}.{given}" if traced["pointer"].startswith("/devices") else given, unit)
    if value is not None:
        return _printed(convert(value), unit)
    summary = traced["summary"]
    if unit is None:
        return f"Yes for {100 * (summary['mean'] or 0):.1f} % of the time"
    ends = (None if end is None else convert(end) for end in (summary["lowest"], summary["highest"]))
    return f"{span(next(ends), next(ends), unit)} by {summary['step']}"


def _number(value: float, unit: str | None) -> str:
    return figure(100 * value) if unit == SHARE else figure(value, "yr" if unit == "yr" else None)


def _printed(value: float, unit: str | None) -> str:
    return f"{_number(value, unit)} {'' if unit == 'yr' else unit_text(unit)}".strip()
