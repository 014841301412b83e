"""The vocabularies of all rule folders, joined into one."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flaretrace.errors import RuleError, suggest
from flaretrace.rules.formula import compile_formula
from flaretrace.rules.schema.base import Spec
from flaretrace.rules.schema.vocabulary import (
    ChannelSpec,
    DeviceInputSpec,
    LedgerSpec,
    MadeUpHourSpec,
    SiteQuantitySpec,
    UnitSpec,
    VocabularySpec,
)
from flaretrace.rules.syntax import FormulaError
from flaretrace.rules.units import UnitError, Units, spelling
from flaretrace.rules.yaml_file import YamlFile

_SECTIONS = ("units", "quantities", "device_types", "kind_of", "device_inputs", "channels", "headers", "device_words")
_SWITCHES = ("shared_device_units", "words_outside_digest")
_OUTSIDE_DIGEST = ("headers", "device_words", "words", "made_up_hour")
_OF_A_HEADER = ("spellings", "doubts", "words", "unless", "headed")
_LISTS_OF_TYPES = ("types", "only_for", "owners", "by_unit_for", "device_words")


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

    @property
    def digested(self) -> list[Any]:
        """The content of its files, as far as a digest covers it."""
        if not self.spec.words_outside_digest:
            return [file.data for file in self.files]
        contents = (_without_words(file.data) for file in self.files)
        return [content for content in contents if content.keys() - {"format", "kind"}]


def _without_words(content: Mapping[str, Any]) -> dict[str, Any]:
    kept = {section: value for section, value in content.items() if section not in _OUTSIDE_DIGEST}
    for section in kept.keys() & {"channels", "quantities", "device_inputs"}:
        kept[section] = {
            name: {key: value for key, value in entry.items() if key not in _OF_A_HEADER}
            for name, entry in kept[section].items()
        }
    return kept


def join_vocabularies(files: Sequence[YamlFile]) -> Vocabulary:
    if not files:
        raise RuleError("no rule folder has a vocabulary")
    joined: dict[str, dict[str, Any]] = {section: {} for section in _SECTIONS}
    credit_unit = ledger = made_up_hour = None
    words: dict[str, dict[str, str]] = {}
    yielding, switches = set[str](), dict.fromkeys(_SWITCHES, False)
    for file in files:
        spec = file.validate(VocabularySpec)
        _give_way(joined, yielding, spec)
        for section in _SECTIONS:
            for name, entry in getattr(spec, section).items():
                joined[section][name] = _agreed(joined, section, name, entry, file)
        yielding |= set(spec.yielding)
        switches = {name: is_on or getattr(spec, name) for name, is_on in switches.items()}
        try:
            units = Units(joined["units"])
        except UnitError as error:
            raise file.error(("units",), str(error)) from None
        _check_kinds(file, spec, joined)
        _check_references(file, spec, units, joined["device_types"])
        _check_meanings(file, spec, words, joined["headers"])
        for language, meanings in spec.words.items():
            known = words.setdefault(language, {})
            known |= {meaning: f"{known.get(meaning, '')}, {text}".lstrip(", ") for meaning, text in meanings.items()}
        credit_unit = credit_unit or spec.credit_unit
        if spec.made_up_hour:
            _check_made_up_hour(file, spec.made_up_hour, joined)
            made_up_hour = spec.made_up_hour
        if spec.ledger:
            _check_ledger(file, spec.ledger, ledger)
            ledger = spec.ledger
    whole = {"credit_unit": credit_unit, "ledger": ledger, "made_up_hour": made_up_hour, "words": words, **switches}
    joined |= {
        section: _with_kinds(joined[section], joined["kind_of"], section) for section in _SECTIONS if joined["kind_of"]
    }
    return Vocabulary(spec.model_copy(update={**joined, **whole, "yielding": sorted(yielding)}), units, files)


def with_kinds(types: Iterable[str], kind_of: Mapping[str, str]) -> list[str]:
    """The types, and every kind of them."""
    found = list(types)
    for known in found:
        found += (kind for kind, parent in kind_of.items() if parent == known and kind not in found)
    return found


def _with_kinds(value: Any, kind_of: Mapping[str, str], field: str) -> Any:
    if isinstance(value, Spec):
        return value.model_copy(update={key: _with_kinds(inner, kind_of, key) for key, inner in value})
    if isinstance(value, dict):
        return {key: _with_kinds(inner, kind_of, field) for key, inner in value.items()}
    return with_kinds(value, kind_of) if field in _LISTS_OF_TYPES else value


def _check_meanings(
    file: YamlFile, spec: VocabularySpec, earlier: Mapping[str, Mapping[str, str]], headers: Mapping[str, Spec]
) -> None:
    """A folder's words have a meaning that the shipped words have, or that a header names."""
    known = {meaning for meanings in earlier.values() for meaning in meanings}
    known |= set(re.findall(r"\w+", " ".join(header.model_dump_json() for header in headers.values())))
    for language, meanings in spec.words.items() if earlier else ():
        for meaning in meanings.keys() - known:
            raise file.error(("words", language, meaning), f"nothing reads this meaning.{suggest(meaning, known)}")


def _check_kinds(file: YamlFile, spec: VocabularySpec, joined: dict[str, dict[str, Any]]) -> None:
    for kind, parent in spec.kind_of.items():
        if kind not in spec.device_types:
            raise file.error(("kind_of", kind), "it must be one of this file's device_types")
        if parent not in joined["device_types"]:
            raise file.error(
                ("kind_of", kind), f"{parent} is not a device type.{suggest(parent, joined['device_types'])}"
            )
        if parent in with_kinds([kind], joined["kind_of"]):
            raise file.error(("kind_of", kind), "it is a kind of itself")


def _agreed(joined: dict[str, dict[str, Any]], section: str, name: str, entry: Any, file: YamlFile) -> Any:
    """Two folders may have one name, if they mean the same by it."""
    earlier = joined[section].get(name, entry)
    if isinstance(earlier, UnitSpec) and earlier != entry:
        with suppress(UnitError):
            other = entry.model_copy(update={"aliases": []})
            same = earlier.dimension == entry.dimension and earlier.calendar == entry.calendar
            if same and (
                entry.dimension
                or Units(joined["units"] | {"other0": other}).conversion("other0", name) == (Fraction(1), Fraction(0))
            ):
                return earlier.model_copy(update={"aliases": list(dict.fromkeys(earlier.aliases + entry.aliases))})
    elif section == "device_types" or _meaning(earlier) == _meaning(entry):
        return earlier
    raise file.error((section, name), "an earlier vocabulary defines it otherwise")


def _meaning(entry: Any) -> Any:
    return entry.model_dump(exclude={"description", "headed", "spellings"}) if isinstance(entry, Spec) else entry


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


def _check_made_up_hour(file: YamlFile, hour: MadeUpHourSpec, joined: Mapping[str, Mapping[str, Any]]) -> None:
    for key, section in (
        ("devices", "device_types"),
        ("measured", "channels"),
        ("working", "channels"),
        ("stopped", "channels"),
    ):
        for name in getattr(hour, key).keys() - joined[section].keys():
            raise file.error(("made_up_hour", key, name), f"it is not in {section}.{suggest(name, joined[section])}")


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
