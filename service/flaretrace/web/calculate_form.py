"""The form for a calculation: what the version and the choices so far call for."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from flaretrace.engine.needs import limits_of
from flaretrace.errors import Fault, pointer
from flaretrace.exports.words import described, in_words
from flaretrace.rules.program import DEVICES, Program
from flaretrace.store.workspace import Workspace
from flaretrace.web.cells import steps_of
from flaretrace.web.draft import SHOWN, Draft, body_of, owners_in, under
from flaretrace.web.fields import Field, Fields
from flaretrace.web.inputs import Inputs, input_groups
from flaretrace.web.needs import Needed, find_needed
from flaretrace.web.wording import YES_OR_NO, short_name, worded

MODES = {"ex_post": "Monitored (ex post)", "ex_ante": "Forecast (ex ante)", "additionality": "Additionality"}


@dataclass
class DeviceForm:
    at: str
    basics: list[Field]
    upload: Field
    inputs: Inputs
    files: int = 0
    pasted: Field | None = None
    options: list[Field] = field(default_factory=list)


def pasted_columns(fields: Fields, owner: str) -> Field | None:
    """Those of the site or of a device, if a grid has left them to the file's page."""
    at = f"{owner}/readings/series" if owner else "/table/series"
    return fields.add(at, "The pasted columns", "lines") if at in fields.draft else None


class CalculateForm:
    def __init__(self, workspace: Workspace, program: Program, draft: Draft, faults: Sequence[Fault] = ()) -> None:
        self.program, self._workspace, self.fields = program, workspace, Fields(draft)
        owners, self._body = owners_in(draft), self._request()
        needed = self._asked()
        self.basics = self._basics()
        self.site, *own = input_groups(self.fields, program, owners, needed, faults)
        self.pasted = pasted_columns(self.fields, "")
        self.takes_devices = bool(own) or any(DEVICES in term.axes for term in program.terms.values())
        self.all_devices = self.fields.add("/devices", "Devices", "place")
        self.devices = [self._device(at, inputs) for at, inputs in zip(list(owners)[1:], own, strict=True)]
        self.conditions, self.tools_conditions = self._conditions(of_tools=False), self._conditions(of_tools=True)
        self.advanced = [*self._rulings(), *self._rarely(), *self._overrides()]

    @property
    def parameters(self) -> dict[str, str]:
        """Those that can be overridden, by what the draft would hold for each."""
        fixed = (term for term in self.program.terms.values() if term.role == "parameter" and term.type == "number")
        listed = {
            pointer("overrides", term.name) + SHOWN: f"{described(term)} ({short_name(term.name)})" for term in fixed
        }
        return dict(sorted(listed.items(), key=lambda item: item[1].casefold()))

    def _request(self) -> dict[str, Any]:
        return body_of(self.fields.draft)[0]

    def _asked(self) -> Needed:
        needed, draft = find_needed(self._workspace, self._body), self.fields.draft
        for at in filter(None, owners_in(draft)):
            has_totals = any(
                name.startswith(f"{at}/inputs/@") or name in needed
                for name in draft
                if name.startswith(f"{at}/inputs/")
            )
            if f"{at}/readings/dataset" in draft or not has_totals:
                needed |= self._limits(at)
        return needed

    def _limits(self, at: str) -> Needed:
        return {f"{at}/inputs/{key}": None for key in limits_of(self.program, self.fields.draft.get(f"{at}/type", ""))}

    def _programme(self) -> Field:
        programmes = {name: found.spec.title for name, found in self._workspace.catalogue.programmes.items()}
        own = programmes.get(self.program.spec.programme or "")
        return self.fields.add("/programme", "Programme", options=programmes, blank=f"Default: {own}")

    def _basics(self) -> list[Field]:
        add = self.fields.add
        self.fields.draft.setdefault("/mode", next(iter(self.program.goals)))
        mode = add("/mode", "Mode", options={mode: MODES[mode] for mode in self.program.goals})
        mode.is_required = True
        return [
            mode,
            self._programme(),
            add("/period/start", "First day", "date"),
            add("/period/end", "Last day", "date"),
            add("/period/timezone", "Time zone of the site", "zone", blank="UTC"),
        ]

    def _conditions(self, of_tools: bool) -> list[Field]:
        asked = (one for one in self.program.conditions.items() if not one[1].withdrawn)
        return [
            self.fields.add(pointer("conditions", name), condition.text, options=YES_OR_NO, blank="Not answered")
            for name, condition in asked
            if bool(condition.scope.prefix) == of_tools
        ]

    def _rulings(self) -> list[Field]:
        add, program = self.fields.add, self.program
        rulings = [
            add(
                pointer("rulings", name),
                worded(ruling.reading, program),
                options=ruling.alternatives,
                blank="As adopted",
            )
            for name, ruling in program.rulings.items()
            if ruling.alternatives
        ]
        rounding = [add("/rounding", "What is rounded", options={"terms": "Each component"}, blank="The total")]
        return rulings + rounding if self._has_credits else rulings

    @property
    def _has_credits(self) -> bool:
        return any(goals.result for goals in self.program.goals.values())

    def _rarely(self) -> list[Field]:
        add = self.fields.add
        years = [add("/period/year_starts", "First day of a forecast's years", blank="01-01", hint="As MM-DD.")]
        deficit = (
            [add("/deficit_brought_forward", "Deficit brought forward", unit="t", blank="0")]
            if self._has_credits
            else []
        )
        return years + deficit

    def _overrides(self) -> list[Field]:
        add, made = self.fields.add, []
        if "/overrides" in self.fields.draft:
            made.append(add("/overrides", "Overrides", "lines", hint="Clear this, and choose each parameter below."))
        fixed = [term for term in self.program.terms.values() if term.role == "parameter"]
        for name in dict.fromkeys(steps_of(at)[0] for at in under(self.fields.draft, "/overrides")):
            at, term = (
                pointer("overrides", name),
                next((t for t in fixed if name in (t.name, t.quantity, t.symbol)), None),
            )
            label, unit = (described(term), self.program.bare_unit(term, name)) if term else (name, "")
            made.append(add(f"{at}/value", label, unit=unit, symbol=short_name(name)))
            made.append(add(f"{at}/reason", f"Why {short_name(name)} is overridden"))
        return made

    def _device(self, at: str, inputs: Inputs) -> DeviceForm:
        add = self.fields.add
        types = {name: in_words(name) for name in self.program.vocabulary.device_types}
        basics = [add(f"{at}/id", "Name"), add(f"{at}/type", "Type", options=types)]
        name = self.fields.draft.get(f"{at}/id", "Device")
        form = DeviceForm(at, basics, add(at, name, "place"), inputs)
        self._add_readings(form)
        return form

    def _add_readings(self, form: DeviceForm) -> None:
        add, draft, at = self.fields.add, self.fields.draft, form.at
        form.files = len(draft.get(f"{at}/readings/dataset", "").split())
        if not form.files:
            hint = "From a spreadsheet, with their times, headings and units."
            form.pasted = add(f"{at}/readings/series", "Its readings", "lines", hint=hint)
        if form.files or f"{at}/serves" in draft:
            form.options.append(add(f"{at}/serves", "Devices that its meter serves", "lines", hint="One name a line."))
