"""The form for a calculation: what the version and the choices so far call for."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.needs import WORKED_FROM, limits_of, needed_inputs
from flaretrace.errors import RequestError, pointer
from flaretrace.rules.program import Program, Scalar, Term
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import Draft, body_of, device_count
from flaretrace.web.fields import YES_OR_NO, Field, Fields, input_fields, inputs_of

MODES = {"ex_post": "Monitored (ex post)", "ex_ante": "Forecast (ex ante)", "additionality": "Additionality"}

PASTE_MONTHS = "Paste the columns from a spreadsheet, with their headings and units, such as {}."
PASTE_SITE = PASTE_MONTHS.format("Month, LFG to flares (Nm3) and CH4 (%)")
_OF_DEVICE = re.compile(r"/devices/(\d+)/inputs/(\w+)", re.ASCII)
_ANY_PERIOD = {"start": "2020-01-01", "end": "2020-12-31"}


@dataclass
class DeviceForm:
    index: int
    basics: list[Field]
    upload: Field
    inputs: list[Field] = field(default_factory=list)
    others: dict[str, dict[str, str]] = field(default_factory=dict)
    files: int = 0
    pasted: Field | None = None
    options: list[Field] = field(default_factory=list)


def find_needed(workspace: Workspace, body: Mapping[str, Any]) -> dict[str, Scalar | None]:
    """A request that is not yet well formed is tried again with less of it.

    What an amount calls for shows only once it is above 0, so each that a device still lacks is tried at 1.
    """
    core = {name: body[name] for name in ("methodology", "programme", "mode", "inputs", "rulings") if name in body}
    plain = core | {"period": _ANY_PERIOD}
    for tried in (body, plain | {"devices": body.get("devices", [])}, plain):
        with suppress(RequestError):
            request = read_request(EvaluationRequest, tried)
            needed = needed_inputs(workspace.catalogue, request, workspace.library)
            lacking = [
                match for name, default in needed.items() if default is None and (match := _OF_DEVICE.fullmatch(name))
            ]
            for match in lacking:
                request.devices[int(match[1])].inputs.setdefault(match[2], 1)
            offered = _try_offered(request, workspace.catalogue.program(request.methodology), needed)
            behind = needed_inputs(workspace.catalogue, request, workspace.library) if lacking or offered else {}
            more = {
                name: default for name, default in behind.items() if name.startswith("/inputs/") and name not in offered
            }
            return needed | more
    return {}


def _try_offered(request: EvaluationRequest, program: Program, needed: Mapping[str, Scalar | None]) -> list[str]:
    """Gives the request each amount that the form offers in place of a result, so that its factors are asked for too."""
    known, tried = inputs_of(program), []
    for at in (at for at, default in needed.items() if default == WORKED_FROM):
        name = at.rpartition("/")[2]
        if isinstance(term := next(iter(known.get(name, ())), None), Term) and len(term.axes) < 2:
            request.inputs[name] = {str(request.period.start.year): 1} if term.axes else 1
            tried.append(at)
    return tried


class CalculateForm:
    def __init__(self, workspace: Workspace, program: Program, draft: Draft, added: str = "") -> None:
        self.program, self._workspace, self.fields = program, workspace, Fields(draft)
        self._body, add = self._request(), self.fields.add
        self._needed = self._asked() | {added: None}
        self.basics = self._basics()
        self.inputs, self.others = input_fields(self.fields, program, "/inputs", self._needed)
        self.devices = [self._device(index) for index in range(device_count(draft))]
        self.conditions, self.tools_conditions = (
            [
                add(pointer("conditions", name), c.text, options=YES_OR_NO, blank="Not answered")
                for name, c in program.conditions.items()
                if not c.withdrawn and bool(c.scope.prefix) == of_a_tool
            ]
            for of_a_tool in (False, True)
        )
        self.advanced = [
            *(
                add(
                    pointer("rulings", name),
                    ruling.reading,
                    options=ruling.alternatives,
                    symbol=name,
                    blank="As adopted",
                )
                for name, ruling in program.rulings.items()
                if ruling.alternatives
            ),
            add("/rounding", "Rounding", options={"terms": "Each component"}, blank="The total"),
            *self._rarely(),
            add(
                "/overrides",
                "Overrides of fixed parameters",
                "lines",
                hint='One a line, as NAME: {value: 25, reason: "…"}',
            ),
        ]

    def _request(self) -> dict[str, Any]:
        return body_of(self.fields.draft)[0]

    def _asked(self) -> dict[str, Scalar | None]:
        needed = find_needed(self._workspace, self._body)
        for index in range(device_count(self.fields.draft)):
            at = pointer("devices", index)
            has_totals = any(name.startswith(f"{at}/inputs/") and name in needed for name in self.fields.draft)
            if f"{at}/readings/dataset" in self.fields.draft or not has_totals:
                needed |= self._limits(at)
        return needed

    def _limits(self, at: str) -> dict[str, Scalar | None]:
        return {f"{at}/inputs/{key}": None for key in limits_of(self.program, self.fields.draft.get(f"{at}/type", ""))}

    def _programme(self) -> Field:
        programmes = {name: found.spec.title for name, found in self._workspace.catalogue.programmes.items()}
        return self.fields.add(
            "/programme", "Programme", options=programmes, blank=f"Default: {self.program.spec.programme}"
        )

    def _basics(self) -> list[Field]:
        add = self.fields.add
        self.pasted = add("/table/series", "The site's figures by month", "lines", hint=PASTE_SITE)
        return [
            add("/mode", "Mode", options={mode: MODES[mode] for mode in self.program.goals}, blank=MODES["ex_post"]),
            self._programme(),
            add("/period/start", "First day", "date"),
            add("/period/end", "Last day", "date"),
            add("/period/timezone", "Time zone of the site", "zone", blank="UTC"),
        ]

    def _rarely(self) -> list[Field]:
        return [
            self.fields.add("/period/year_starts", "First day of a forecast's years", blank="01-01", hint="As MM-DD."),
            self.fields.add("/deficit_brought_forward", "Deficit brought forward", unit="t", blank="0"),
        ]

    def _device(self, index: int) -> DeviceForm:
        at, add, draft = pointer("devices", index), self.fields.add, self.fields.draft
        types = {name: name.replace("_", " ").capitalize() for name in self.program.vocabulary.device_types}
        basics = [add(f"{at}/id", "Name"), add(f"{at}/type", "Type", options=types, blank="Choose")]
        form = DeviceForm(index, basics, add(at, "Logger files"))
        form.inputs, form.others = input_fields(
            self.fields, self.program, f"{at}/inputs", self._needed, draft.get(f"{at}/type", "")
        )
        self._add_readings(form, at)
        return form

    def _add_readings(self, form: DeviceForm, at: str) -> None:
        add, draft = self.fields.add, self.fields.draft
        form.files = len(draft.get(f"{at}/readings/dataset", "").split())
        if not form.files:
            is_meter = self._workspace.reader().lexicon.is_meter(draft.get(f"{at}/type"))
            hint = PASTE_MONTHS.format(
                "Month and Electricity (MWh)" if is_meter else "Month, LFG flow (Nm3) and CH4 (%)"
            )
            form.pasted = add(f"{at}/readings/series", "Its readings, or its figures by month", "lines", hint=hint)
        if form.files or f"{at}/serves" in draft:
            form.options.append(add(f"{at}/serves", "Devices that its meter serves", "lines", hint="One name a line."))
