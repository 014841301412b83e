"""The two sides of a comparison, each with the inputs that it alone needs."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from flaretrace.audit.sides import ComparisonRequest, Overlay, Side
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, RequestError
from flaretrace.rules.program import Program
from flaretrace.store.workspace import Workspace
from flaretrace.web.cells import steps_of
from flaretrace.web.draft import Draft, body_of, owners_in, under
from flaretrace.web.editing import Editor
from flaretrace.web.fields import Fields
from flaretrace.web.inputs import Inputs, input_groups
from flaretrace.web.needs import Needed, find_needed
from flaretrace.web.tables import inputs_of, tables_of

_LABEL = re.compile(r"^Side \d+, \S+: ")


@dataclass(frozen=True)
class SideForm:
    at: str
    program: Program
    other: Program
    common: Mapping[str, Any]

    def edited(self, form: Mapping[str, str]) -> tuple[Draft, list[Fault]]:
        """Its part of the draft, with the common devices, and without what its version does not take."""
        own = {name: text for name, text in form.items() if name.startswith(f"{self.at}/") or name[:1] != "/"}
        devices = self.common.get("devices")
        listed = [one for one in devices if isinstance(one, dict)] if isinstance(devices, list) else []
        for index, device in enumerate(listed):
            own |= {f"{self.at}/devices/{index}/{name}": str(device.get(name, "")) for name in ("id", "type")}
        draft, faults = Editor(self.program).edited(own)
        types = dict(list(owners_in(under(draft, self.at)).items())[: len(listed) + 1])
        return {
            self.at + name: text for name, text in under(draft, self.at).items() if self._takes(name, types)
        }, faults

    def _takes(self, name: str, types: Mapping[str, str | None]) -> bool:
        owner, _, rest = name.partition("/inputs")
        if not rest:
            return name == "/programme" or name.rpartition("/")[0] in types
        known = (inputs_of(self.program, types[owner]), tables_of(self.program, types[owner])) if owner in types else ()
        return any(steps_of(rest)[0] in names for names in known)

    def body(self, draft: Draft) -> dict[str, Any]:
        body, faults = body_of(under(draft, self.at))
        if faults:
            raise RequestError(*(replace(fault, pointer=self.at + fault.pointer) for fault in faults))
        return body | {"methodology": self.program.ref}

    def own(self, faults: Sequence[Fault]) -> list[Fault]:
        """Its faults, and those of an input that the common request lacks and that it takes."""
        found = []
        for fault in faults:
            is_shared = fault.code == "missing" and fault.pointer.removeprefix("/inputs/") in inputs_of(self.program)
            if is_shared or fault.pointer.startswith(f"{self.at}/"):
                at = self.at + fault.pointer.removeprefix(self.at)
                found.append(Fault(at, fault.code, _LABEL.sub("", fault.message)))
        return found

    def groups(self, workspace: Workspace, fields: Fields, faults: Sequence[Fault]) -> list[tuple[str, Inputs]]:
        """Of the site and of each device, with the device's name."""
        owners = {self.at + at: kind for at, kind in owners_in(under(fields.draft, self.at)).items()}
        made = input_groups(fields, self.program, owners, self._needed(workspace, fields.draft), faults)
        return [(fields.draft.get(f"{at}/id", ""), group) for at, group in zip(owners, made, strict=True)]

    def _needed(self, workspace: Workspace, draft: Draft) -> Needed:
        """What its version reads, or could, beyond what both sides share."""
        with suppress(RequestError):
            shared = {name: value for name, value in self.common.items() if name in ComparisonRequest.model_fields}
            read_request(ComparisonRequest, shared | {"versions": [{}]})
            bare, whole = (self._laid(shared, side) for side in ({"methodology": self.program.ref}, self.body(draft)))
            given = {f"/inputs/{name}" for name in bare["inputs"]}
            for index, device in enumerate(bare["devices"]):
                given |= {f"/devices/{index}/inputs/{name}" for name in device.get("inputs", ())}
            needed = find_needed(workspace, whole).items()
            return {
                self.at + at: default
                for at, default in needed
                if not any(f"{at}/".startswith(f"{one}/") for one in given)
            }
        return {}

    def _laid(self, shared: dict[str, Any], side: dict[str, Any]) -> dict[str, Any]:
        overlay = Overlay(self.program, [self.other], self.at)
        overlay.lay(shared, read_request(Side, side))
        return overlay.body
