"""From one common body to each side's own request."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import Field

from flaretrace.engine.intake import (
    MAX_DEVICES,
    MAX_MAGNITUDE,
    Device,
    Digest,
    Label,
    Override,
    Period,
    Readings,
    Value,
    accepted_names,
    unknown_key,
)
from flaretrace.errors import Fault, pointer, quote
from flaretrace.rules.program import DEVICES, Program, Term
from flaretrace.rules.schema.base import Mode
from flaretrace.wire import Wire

MAX_SIDES = 12

Body = dict[str, Any]


class DevicePatch(Wire):
    """Laid over the common device of this id, or added if there is none."""

    id: Label
    type: str | None = None
    inputs: dict[str, Value | None] = Field(default_factory=dict)
    readings: dict[str, Any] | None = None
    """Laid over the common readings, field by field. Null removes them."""
    serves: list[Label] | None = None
    remove: bool = False
    """Leaves the device out of this side."""


class Side(Wire):
    """Fields that are laid over the common ones. Null removes one."""

    methodology: str | None = None
    """May be left out beside `calculation`, to keep its version and its rules."""
    programme: str | None = None
    digest: Digest | None = None
    mode: Mode | None = None
    inputs: dict[str, Value | None] = Field(default_factory=dict)
    """An input replaces the common one of the same quantity, under whichever name."""
    devices: Annotated[list[DevicePatch], Field(max_length=MAX_DEVICES)] | None = Field(default_factory=list)
    table: Readings | None = None
    conditions: dict[str, bool | None] = Field(default_factory=dict)
    rulings: dict[str, str | None] = Field(default_factory=dict)
    overrides: dict[str, Override | None] = Field(default_factory=dict)
    rounding: Literal["total", "terms"] | None = None
    deficit_brought_forward: Annotated[float, Field(ge=0, le=MAX_MAGNITUDE)] | None = None


class ComparisonRequest(Wire):
    """An evaluation body with `versions` in place of `methodology`."""

    versions: Annotated[list[Side], Field(min_length=1, max_length=MAX_SIDES)]
    """Two or more, or one or more beside `calculation`."""
    calculation: str | None = None
    """A stored calculation's id. It is the first side, and its request is the common body."""
    period: Period | None = None
    inputs: dict[str, Value] = Field(default_factory=dict)
    devices: list[Device] = Field(default_factory=list, max_length=MAX_DEVICES)
    table: Readings | None = None
    mode: Mode = "ex_post"
    programme: str | None = None
    conditions: dict[str, bool] = Field(default_factory=dict)
    evidence: dict[str, str] = Field(default_factory=dict)
    """It changes no figure, and is left out of the sides."""
    rulings: dict[str, str] = Field(default_factory=dict)
    overrides: dict[str, Override] = Field(default_factory=dict)
    rounding: Literal["total", "terms"] = "total"
    deficit_brought_forward: Annotated[float, Field(ge=0, le=MAX_MAGNITUDE)] = 0.0


@dataclass
class Overlay:
    """One side's request, and where each part of it came from."""

    program: Program
    others: Sequence[Program]
    at: str
    """The side's place in the comparison's body."""
    body: Body = field(default_factory=dict)
    origins: dict[str, str] = field(default_factory=dict)
    unused: dict[str, str | None] = field(default_factory=dict)
    """Common inputs and overrides that only other sides can use, each with its shared name."""
    faults: list[Fault] = field(default_factory=list)

    def lay(self, common: Body, side: Side) -> None:
        own = side.model_dump(mode="json", exclude_unset=True)
        self.body = {name: value for name, value in (common | own).items() if value is not None and name != "evidence"}
        self.origins |= {
            pointer(name): pointer(name)
            for name in ("period", "programme", "table")
            if name in common.keys() - own.keys()
        }
        for section, find in (("inputs", _input), ("overrides", _parameter)):
            self.body[section] = self._by_quantity(section, common.get(section, {}), own.get(section, {}), find)
        for section in ("conditions", "rulings"):
            known = {name for program in self.others for name in getattr(program, section)}
            foreign = known - getattr(self.program, section).keys()
            kept = {name: value for name, value in common.get(section, {}).items() if name not in foreign}
            self.body[section] = _patched(kept, own.get(section, {}))
            self._refuse_stray_nulls(
                self.at + pointer(section), own.get(section, {}), [*known, *getattr(self.program, section)]
            )
        patches = own.get("devices", [])
        self.body["devices"] = [] if patches is None else self._devices(common.get("devices", []), patches)
        self._refuse_two_readings((), "/inputs", common.get("inputs", {}), self.body["inputs"], own.get("inputs", {}))
        for index, device in enumerate(common.get("devices", [])):
            laid = [
                other["inputs"] for other in self.body["devices"] if other["id"] == device["id"] and "inputs" in other
            ]
            patch = [other.get("inputs", {}) for other in patches or () if other["id"] == device["id"]]
            at = pointer("devices", index, "inputs")
            self._refuse_two_readings((DEVICES,), at, device.get("inputs", {}), *(laid or [{}]), *(patch[:1] or [{}]))

    def _refuse_two_readings(self, axes: tuple[str, ...], at: str, common: Body, laid: Body, own: Body) -> None:
        """A common number without a unit, which this side and another would read in different ones."""
        units = self.program.vocabulary.units
        bare = [name for name in common if _with_unit(common[name], "1") != common[name]]
        for name in (name for name in bare if name in laid and name not in own):
            ours, *theirs = (_bare_unit(program, axes, name) for program in (self.program, *self.others))
            for other in filter(None, theirs):
                if ours and not (units.converts(other, ours) and list(units.conversion(other, ours)) == [1, 0]):
                    both = " and as ".join(sorted((ours, other)))
                    message = f"{name} has no unit, and the sides would read it as {both}. Give it one."
                    self.faults.append(Fault(at + pointer(name), "invalid_unit", message))

    def _refuse_stray_nulls(self, at: str, own: Body, known: Collection[str]) -> None:
        for name in (name for name, value in own.items() if value is None and name not in known):
            self.faults += unknown_key(at + pointer(name), "anything that null could remove", name, known).faults

    def locate(self, at: str) -> str:
        """A pointer into the side's request, as one into the comparison's body."""
        for inner, outer in self.origins.items():
            if at == inner or at.startswith(inner + "/"):
                return outer + at.removeprefix(inner)
        return self.at + at

    def _by_quantity(self, section: str, common: Body, own: Body, find: Callable[[Program, str], Term | bool]) -> Body:
        def meaning(name: str) -> tuple[str, Term | None]:
            found = next(filter(None, (find(program, name) for program in (self.program, *self.others))), None)
            term = found if isinstance(found, Term) else None
            return (term and term.quantity) or name, term

        named = [name for name in own if any(find(program, name) for program in (self.program, *self.others))]
        self._refuse_stray_nulls(self.at + pointer(section), own, [*common, *named])
        replaced, merged = {meaning(name)[0] for name in own}, {}
        for name, value in common.items():
            shared, term = meaning(name)
            if shared in replaced:
                continue
            key = name
            if not find(self.program, name) and any(find(program, name) for program in self.others):
                if shared in common.keys() - {name} or not find(self.program, shared):
                    self.unused[name] = term.quantity if term else None
                    # A version accepts a shared name that it has no term for, and reports it itself.
                    known = any(other.quantity == shared for other in self.program.terms.values())
                    if section != "inputs" or name != self.unused[name] or known:
                        continue
                key = shared
                if (
                    name != shared
                    and term
                    and term.unit
                    and term.unit != self.program.vocabulary.quantities[shared].unit
                ):
                    value = (
                        _with_unit(value, term.unit) if section == "inputs" else _override_with_unit(value, term.unit)
                    )
            merged[key], self.origins[pointer(section, key)] = value, pointer(section, name)
        return _patched(merged, own)

    def _devices(self, common: list[Body], patches: list[Body]) -> list[Body]:
        devices = [(device, pointer("devices", index)) for index, device in enumerate(common)]
        for index, patch in enumerate(patches):
            at = self.at + pointer("devices", index)
            place = next((i for i, (device, _) in enumerate(devices) if device["id"] == patch["id"]), None)
            if any(earlier["id"] == patch["id"] for earlier in patches[:index]):
                self.faults.append(
                    Fault(f"{at}/id", "given_twice", f"The device {quote(patch['id'])} is listed twice.")
                )
            elif patch.pop("remove", False) or ("type" in patch and patch["type"] is None):
                if place is None:
                    self.faults.append(
                        Fault(f"{at}/id", "unknown_name", f"There is no device {quote(patch['id'])} to remove.")
                    )
                else:
                    del devices[place]
            elif place is None:
                devices.append((_device_patched({}, patch), at))
            else:
                self._refuse_stray_nulls(f"{at}/inputs", patch.get("inputs", {}), self.program.vocabulary.device_inputs)
                devices[place] = _device_patched(devices[place][0], patch), at
        self.origins |= {pointer("devices", index): at for index, (_, at) in enumerate(devices)}
        return [device for device, _ in devices]


def _input(program: Program, name: str) -> Term | bool:
    targets = accepted_names(program)[()].get(name)
    return bool(targets) and (targets[0] if targets and isinstance(targets[0], Term) else True)


def _bare_unit(program: Program, axes: tuple[str, ...], name: str) -> str | None:
    terms = [target for target in accepted_names(program)[axes].get(name, ()) if isinstance(target, Term)]
    return program.bare_unit(terms[0], name) if terms else None


def _parameter(program: Program, name: str) -> Term | bool:
    fixed = (term for term in program.terms.values() if term.role == "parameter")
    return next((term for term in fixed if name in (term.name, term.quantity, term.symbol)), False)


def _patched(common: Mapping[str, Any], own: Mapping[str, Any]) -> Body:
    return {name: value for name, value in common.items() if name not in own} | {
        name: value for name, value in own.items() if value is not None
    }


def _device_patched(device: Body, patch: Body) -> Body:
    merged = _patched(device, patch)
    merged["inputs"] = _patched(device.get("inputs", {}), patch.get("inputs", {}))
    if patch.get("readings"):
        # A stored plan would overrule the options that the side changes.
        merged["readings"] = _patched(device.get("readings") or {}, {"plans": None} | patch["readings"])
    return merged


def _with_unit(value: Any, unit: str) -> Any:
    """A bare number was in its symbol's unit, which the shared name does not have."""
    if isinstance(value, dict):
        return {key: _with_unit(inner, unit) for key, inner in value.items()}
    try:
        float(value)
    except (TypeError, ValueError):
        return value
    return value if isinstance(value, bool) else f"{value} {unit}"


def _override_with_unit(override: Body, unit: str) -> Body:
    return override | {"value": _with_unit(override["value"], unit)}
