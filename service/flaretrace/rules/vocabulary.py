"""The vocabularies of all rule folders, joined into one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from flaretrace.errors import RuleError
from flaretrace.rules.formula import compile_formula
from flaretrace.rules.schema.vocabulary import (
    ChannelSpec,
    DeviceInputSpec,
    LedgerSpec,
    SiteQuantitySpec,
    VocabularySpec,
)
from flaretrace.rules.syntax import FormulaError
from flaretrace.rules.units import UnitError, Units, spelling
from flaretrace.rules.yaml_file import YamlFile

_SECTIONS = ("units", "quantities", "device_types", "device_inputs", "channels", "headers", "device_words")


@dataclass(frozen=True, eq=False)
class Vocabulary:
    spec: VocabularySpec
    units: Units
    files: Sequence[YamlFile]

    @property
    def quantities(self) -> Mapping[str, SiteQuantitySpec]:
        return self.spec.quantities

    @property
    def device_types(self) -> Mapping[str, str]:
        return self.spec.device_types

    @property
    def device_inputs(self) -> Mapping[str, DeviceInputSpec]:
        return self.spec.device_inputs

    @property
    def channels(self) -> Mapping[str, ChannelSpec]:
        return self.spec.channels


def join_vocabularies(files: Sequence[YamlFile]) -> Vocabulary:
    if not files:
        raise RuleError("no rule folder has a vocabulary")
    joined: dict[str, dict[str, Any]] = {section: {} for section in _SECTIONS}
    credit_unit = ledger = None
    words: dict[str, dict[str, str]] = {}
    yielding, shared_device_units = set[str](), False
    for file in files:
        spec = file.validate(VocabularySpec)
        _give_way(joined, yielding, spec)
        for section in _SECTIONS:
            for name, entry in getattr(spec, section).items():
                if name in joined[section]:
                    raise file.error((section, name), "already defined by an earlier vocabulary")
                joined[section][name] = entry
        yielding, shared_device_units = yielding | set(spec.yielding), shared_device_units or spec.shared_device_units
        try:
            units = Units(joined["units"])
        except UnitError as error:
            raise file.error(("units",), str(error)) from None
        _check_references(file, spec, units, joined["device_types"])
        for language, meanings in spec.words.items():
            known = words.setdefault(language, {})
            known |= {meaning: f"{known.get(meaning, '')}, {text}".lstrip(", ") for meaning, text in meanings.items()}
        credit_unit = credit_unit or spec.credit_unit
        if spec.ledger:
            _check_ledger(file, spec.ledger, ledger)
            ledger = spec.ledger
    whole = {"credit_unit": credit_unit, "ledger": ledger, "shared_device_units": shared_device_units, "words": words}
    return Vocabulary(spec.model_copy(update={**joined, **whole, "yielding": sorted(yielding)}), units, files)


def _give_way(joined: dict[str, dict[str, Any]], yielding: set[str], later: VocabularySpec) -> None:
    """Drop the yielding names, and the spellings of yielding units, that a later vocabulary defines."""
    taken = {spelling(text) for name, unit in later.units.items() for text in (name, *unit.aliases)}
    for name in yielding & joined["units"].keys():
        unit = joined["units"][name]
        joined["units"][name] = unit.model_copy(
            update={"aliases": [a for a in unit.aliases if spelling(a) not in taken]}
        )
    for section in _SECTIONS:
        for name in yielding & (taken if section == "units" else getattr(later, section).keys()):
            joined[section].pop(name, None)


def _check_ledger(file: YamlFile, ledger: LedgerSpec, earlier: LedgerSpec | None) -> None:
    if earlier:
        raise file.error(("ledger",), "already defined by an earlier vocabulary")
    try:
        slots = compile_formula(ledger.formula).slots
    except FormulaError as error:
        raise file.error(("ledger", "formula"), str(error)) from None
    if set(slots) != ledger.lines.keys():
        raise file.error(("ledger", "formula"), "it must use every line, and nothing else")


def _check_references(file: YamlFile, spec: VocabularySpec, units: Units, device_types: Mapping[str, str]) -> None:
    for section in ("quantities", "device_inputs"):
        for name, entry in getattr(spec, section).items():
            try:
                units.parse(entry.unit or "1")
            except UnitError as error:
                raise file.error((section, name, "unit"), str(error)) from None
            if unknown := set(getattr(entry, "types", ())) - set(device_types):
                raise file.error((section, name, "types"), f"{min(unknown)} is not a device type")
    for name, channel in spec.channels.items():
        try:
            for unit in (*channel.units, *channel.spellings.values(), *channel.unstated):
                units.parse(unit)
            if channel.accumulates:
                units.conversion(channel.accumulates, "s")
        except UnitError as error:
            raise file.error(("channels", name), str(error)) from None
        if unknown := {kind for types in channel.only_for.values() for kind in types} - set(device_types):
            raise file.error(("channels", name, "only_for"), f"{min(unknown)} is not a device type")
