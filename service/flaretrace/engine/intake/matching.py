"""Match the names in a request to a program's terms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from flaretrace.engine.intake.days import HeldDays
from flaretrace.engine.intake.figures import read_number, refuse, split_rate, unknown_key
from flaretrace.engine.intake.logged import Logged
from flaretrace.engine.intake.maps import Entry, depth, first_unit, read_entry
from flaretrace.engine.intake.monthly_tables import Tabled, Tables, read_tables
from flaretrace.engine.intake.own_categories import OwnCategories, own_categories
from flaretrace.engine.intake.request import Device, EvaluationRequest
from flaretrace.engine.intake.row_tables import (
    EVIDENCE,
    LABEL,
    MAX_RECORDS,
    RECORD_TEXTS,
    Names,
    by_year,
    columns_of,
    read_row_tables,
    read_text,
)
from flaretrace.engine.intake.vintages import Vintage
from flaretrace.errors import Fault, RequestError, pointer, quote
from flaretrace.ingest.library import Library
from flaretrace.rules.monthly.derived import by_month
from flaretrace.rules.monthly.month_terms import NotByMonthError
from flaretrace.rules.program import DEVICES, Program, Set, Term
from flaretrace.rules.schema.vocabulary import QuantitySpec

Owner = tuple[str | int, ...]
"""Whose input it is: () for the site, then a device's id, then a record's number."""


@dataclass(frozen=True, slots=True)
class Records:
    pointer: str
    count: int | None
    """None if the list was refused."""


@dataclass(slots=True)
class Given:
    devices: dict[str, Device] = field(default_factory=dict)
    pointers: dict[Owner, str] = field(default_factory=lambda: {(): "/inputs"})
    entries: dict[tuple[Term, Owner], Entry] = field(default_factory=dict)
    overrides: dict[Term, Entry] = field(default_factory=dict)
    records: dict[tuple[str, Owner], Records] = field(default_factory=dict)
    logged: dict[str, Logged] = field(default_factory=dict)
    served_by: dict[str, str] = field(default_factory=dict)
    foreign: list[tuple[str, str]] = field(default_factory=list)
    """The name and pointer of each shared input that this version has no use for."""
    faults: list[Fault] = field(default_factory=list)
    tables: Tables = field(default_factory=Tables)
    labels: dict[Owner, str] = field(default_factory=dict)
    """The names of records."""
    own_categories: OwnCategories = field(default_factory=dict)
    held: HeldDays = field(init=False)

    def __post_init__(self) -> None:
        self.held = HeldDays(self.logged)


@lru_cache(maxsize=256)
def owner_axes(program: Program) -> Mapping[Term, tuple[str, ...]]:
    kinds = ("devices", "records")
    return {term: tuple(a for a in term.axes if program.sets[a].kind in kinds) for term in program.terms.values()}


@lru_cache(maxsize=256)
def accepted_names(program: Program) -> Mapping[tuple[str, ...], Names]:
    """What may be given, by the axes of its owner: () for the site, (devices,) for a device, and so on."""
    names: dict[tuple[str, ...], dict[str, list[Term | Set]]] = {(): {}, (DEVICES,): {}}
    for term, axes in owner_axes(program).items():
        if term.supply and not term.stands_for:
            for name in dict.fromkeys(filter(None, (term.key, term.quantity))):
                names.setdefault(axes, {}).setdefault(name, []).append(term)
    for members in program.sets.values():
        if members.kind == "records" and not members.parent:
            names[members.owners][members.name] = [members]
        elif members.key:
            names[()][members.key] = [members]
    return names


def take_in(request: EvaluationRequest, program: Program, library: Library) -> tuple[Program, Given]:
    """What the request gives, and the program to run: the version's own, or its form for figures by month."""
    tables, vintages = (
        read_tables(request, program, accepted_names(program), library),
        request.period.vintages,
    )
    tables.rows = read_row_tables(request.inputs, accepted_names(program), program, library, tables.notes)
    given = read_given(request, program, vintages, tables)
    if monthly := {term.name: entry for (term, _), entry in given.entries.items() if entry.by_month}:
        try:
            program = by_month(program, frozenset(monthly))
        except NotByMonthError as error:
            message = (
                f"Figures by month would make {error} differ by month, which it cannot. Give by year what it rests on."
            )
            raise refuse(next(iter(monthly.values())).pointer, "invalid_value", message) from None
        given = read_given(request, program, vintages, tables)
    return program, given


def read_given(
    request: EvaluationRequest, program: Program, vintages: Sequence[Vintage], tables: Tables | None = None
) -> Given:
    tables = tables or Tables()
    reader = _Reader(program, vintages, Given(tables=tables, own_categories=own_categories(request.inputs, program)))
    reader.read_inputs(request.inputs | tables.rows, (), (), tables.inputs.get(None))
    reader.attach(request.evidence, request.conditions)
    for index, device in enumerate(request.devices):
        reader.read_device(device, pointer("devices", index), tables.inputs.get(index))
    for name, override in request.overrides.items():
        reader.read_override(name, override.value, override.reason)
    reader.refuse_duplicates()
    reader.link_meters()
    return reader.given


@dataclass(slots=True)
class _Reader:
    program: Program
    vintages: Sequence[Vintage]
    given: Given

    def read_device(self, device: Device, at: str, table: Tabled | None) -> None:
        types = self.program.vocabulary.device_types
        if device.type not in types:
            self.given.faults += unknown_key(f"{at}/type", "a device type", device.type, types).faults
        elif device.id in self.given.devices:
            message = f"Two devices have the id {quote(device.id)}: give each its own."
            self.given.faults.append(Fault(f"{at}/id", "given_twice", message))
        else:
            self.given.devices[device.id] = device.model_copy(update={"readings": None}) if table else device
            self.given.pointers[device.id,] = f"{at}/inputs"
            self.read_inputs(device.inputs, (device.id,), (DEVICES,), table)

    def read_inputs(
        self, inputs: Mapping[str, Any], owner: Owner, axes: tuple[str, ...], table: Tabled | None = None
    ) -> None:
        names = accepted_names(self.program).get(axes, {})
        device_type = self.given.devices[str(owner[0])].type if axes == (DEVICES,) else None
        figures = [(name, raw, self.given.pointers[owner]) for name, raw in inputs.items()]
        figures += [(name, raw, table.pointer) for name, raw in table.inputs.items()] if table else ()
        for name, raw, place in figures:
            targets = names.get(name, ())
            at = place + pointer(name)
            if device_type:
                targets = [target for target in targets if takes(target, device_type)]
            try:
                if not targets and name in RECORD_TEXTS and axes and not device_type:
                    text = read_text(raw, name, at)
                    self.given.labels |= {owner: text} if name == LABEL else {}
                elif not targets:
                    self._read_foreign(name, raw, at, axes, device_type)
                elif isinstance(targets[0], Set) and targets[0].kind == "years":
                    columns = by_year(raw, name, at, columns_of(targets[0], accepted_names(self.program)))
                    self.read_inputs({}, (), (), Tabled(at, columns))
                elif isinstance(targets[0], Set):
                    self._read_records(targets[0], raw, at, owner, axes)
                else:
                    term = targets[0] if len(targets) == 1 else _nearest(targets, raw, owner)
                    for twice in (term, *term.adjusted):
                        if other := self.given.entries.get((twice, owner)):
                            same = other.name if other.name != name else other.pointer
                            raise refuse(at, "given_twice", f"{name} and {same} are the same input: give only one.")
                    term = next((way for way in term.adjusted if self._applies(way, raw, inputs)), term)
                    entry = self.given.entries[term, owner] = Entry(name, at, {})
                    if axes and EVIDENCE not in names and isinstance(evidence := inputs.get(EVIDENCE), str):
                        entry.evidence = evidence
                    read_entry(raw, term, entry, self.program, self.vintages, self.given.own_categories)
            except RequestError as error:
                self.given.faults += error.faults

    def attach(self, evidence: Mapping[str, str], conditions: Mapping[str, bool]) -> None:
        """Evidence for a list or a table stands for each entry that has none of its own."""
        known = {entry.pointer.split("/")[2]: None for entry in self.given.entries.values()}
        known |= dict.fromkeys(name for name, _ in self.given.records)
        for name, text in evidence.items():
            if name not in known and name not in conditions:
                what = "an input that the request gives, or a condition that it answers"
                self.given.faults += unknown_key(pointer("evidence", name), what, name, [*known, *conditions]).faults
            for entry in self.given.entries.values():
                if f"{entry.pointer}/".startswith(pointer("inputs", name) + "/"):
                    entry.evidence = entry.evidence or text

    def _applies(self, way: Term, raw: Any, inputs: Mapping[str, Any]) -> bool:
        if way.given_with:
            return any(name in inputs for name in way.given_with)
        units, unit = self.program.vocabulary.units, first_unit(raw)
        return bool(unit) and units.converts(units.per_calendar(unit)[0], way.unit or "1")

    def _read_records(self, members: Set, raw: Any, at: str, owner: Owner, axes: tuple[str, ...]) -> None:
        valid = isinstance(raw, list) and len(raw) <= MAX_RECORDS and all(isinstance(item, dict) for item in raw)
        self.given.records[members.name, owner] = Records(at, len(raw) if valid else None)
        if not valid:
            message = f"{members.name} must be a list of at most {MAX_RECORDS:,} objects; write [] if there were none."
            raise refuse(at, "invalid_value", message)
        for index, record in enumerate(raw):
            self.given.pointers[*owner, members.name, index + 1] = f"{at}/{index}"
            self.read_inputs(record, (*owner, members.name, index + 1), (*axes, members.name))

    def _read_foreign(self, name: str, raw: Any, at: str, axes: tuple[str, ...], device_type: str | None) -> None:
        program, vocabulary = self.program, self.program.vocabulary
        shared: Mapping[str, QuantitySpec] = {} if axes else vocabulary.quantities
        if device_type:
            shared = {k: v for k, v in vocabulary.device_inputs.items() if not v.types or device_type in v.types}
        for term in () if axes else program.terms.values():
            if name in (term.name, term.quantity) and term.role == "parameter":
                raise refuse(
                    at, "fixed_parameter", f"{name} is fixed. To change it, put it in overrides with a reason."
                )
            if name in (term.name, term.quantity) and not term.supply:
                raise refuse(at, "not_an_input", f"{name} is calculated and cannot be given. Give what it depends on.")
        if name in shared:
            self._check_numbers(raw, name, shared[name].unit, at)
            self.given.foreign.append((name, at))
            return
        if name in vocabulary.device_inputs and axes in ((), (DEVICES,)):
            types = ", ".join(vocabulary.device_inputs[name].types) or "any type"
            raise refuse(at, "unknown_name", f"{name} belongs in the inputs of a device ({types}).")
        own = accepted_names(program).get(axes, {}) if not device_type else {}
        place = f"a device of type {device_type}" if device_type else axes[-1] if axes else program.ref
        raise unknown_key(at, f"an input of {place}", name, [*own, *shared])

    def _check_numbers(self, raw: Any, name: str, unit: str | None, at: str) -> None:
        if isinstance(raw, dict):
            for key, inner in raw.items():
                self._check_numbers(inner, name, unit, at + pointer(key))
        elif unit and not (first_unit(raw) and self._is_another_form(first_unit(raw), name)):
            units = self.program.vocabulary.units
            read_number(split_rate(raw, unit, units)[0], name, unit, unit, at, units)

    def _is_another_form(self, unit: str, name: str) -> bool:
        vocabulary = self.program.vocabulary
        spec, plain = (
            vocabulary.quantities.get(name) or vocabulary.device_inputs[name],
            vocabulary.units.per_calendar(unit)[0],
        )
        return any(vocabulary.units.converts(plain, other) for other in spec.other_units)

    def read_override(self, name: str, raw: Any, reason: str) -> None:
        parameters = [term for term in self.program.terms.values() if term.role == "parameter"]
        targets = [term for term in parameters if name in (term.name, term.quantity)]
        at = pointer("overrides", name)
        try:
            if not targets and name in accepted_names(self.program)[()]:
                raise refuse(at, "not_a_parameter", f"{name} is not a fixed parameter: give it in inputs.")
            # A tool's own symbol reaches that parameter in every call of the tool.
            targets = targets or [term for term in parameters if term.symbol == name]
            if not targets:
                raise unknown_key(at, f"a parameter of {self.program.ref}", name, [term.name for term in parameters])
            for term in targets:
                if other := self.given.overrides.get(term):
                    raise refuse(at, "given_twice", f"{name} and {other.name} are the same parameter: give only one.")
                entry = self.given.overrides[term] = Entry(name, f"{at}/value", reason=reason)
                read_entry(raw, term, entry, self.program, self.vintages, self.given.own_categories)
        except RequestError as error:
            self.given.faults += error.faults

    def link_meters(self) -> None:
        given = self.given
        for meter in given.devices.values():
            for name in dict.fromkeys(name for name in meter.serves if name != meter.id):
                at = given.pointers[meter.id,].removesuffix("inputs") + "serves"
                if name not in given.devices:
                    given.faults += unknown_key(at, "the id of a device", name, given.devices).faults
                elif name in given.served_by or set(given.devices[name].serves) - {name}:
                    message = f"The device {quote(name)} is already on a shared meter. Name it under one meter only."
                    given.faults.append(Fault(at, "given_twice", message))
                elif meter.readings is None:
                    message = (
                        "serves needs the meter's readings. With totals, leave it out and give each device its own."
                    )
                    given.faults.append(Fault(at.removesuffix("serves") + "readings", "missing", message))
                else:
                    given.served_by[name] = meter.id

    def refuse_duplicates(self) -> None:
        for (term, owner), entry in self.given.entries.items():
            for name in term.instead_of:
                if rival := self._rival(term.scope.sets.get(name) or term.scope.terms[name], owner):
                    message = f"{entry.name} is given, and so is {rival}, from which it would be worked out. Give one."
                    self.given.faults.append(Fault(entry.pointer, "given_twice", message))

    def _rival(self, target: Term | Set, owner: Owner) -> str | None:
        given = self.given
        if isinstance(target, Term):
            for (term, at), entry in given.entries.items():
                if (term.stands_for or term) is target and at[: len(owner)] == owner:
                    return f"{entry.name} ({entry.pointer})"
            return None
        if target.kind == "records":
            return target.name if (target.name, owner) in given.records else None
        for device in given.devices.values():
            if takes(target, device.type):
                return f"the device {quote(device.id)}"
        return None


def _nearest(targets: Sequence[Term | Set], raw: Any, owner: Owner) -> Term:
    """Two inputs may share a name if one has more levels, such as a total by year and the same by year and type."""
    terms = (term for term in reversed(targets) if isinstance(term, Term))  # of equals, the extending document's
    return min(terms, key=lambda term: abs(len(term.axes) - len(owner) - depth(raw)))


def takes(target: Term | Set, device_type: str | None) -> bool:
    types = target.types if isinstance(target, Set) else target.device_types
    return device_type is None or types is None or device_type in types
