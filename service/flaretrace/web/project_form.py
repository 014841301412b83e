"""The form of a project: what stays fixed, its devices, and its register of instruments."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any

from flaretrace.engine.needs import UNCLAIMED
from flaretrace.errors import pointer
from flaretrace.exports.report.instruments import CALIBRATIONS, instrument_kinds
from flaretrace.projects.files import FileRecord
from flaretrace.rules.program import Program, Scalar, Term
from flaretrace.store.workspace import Workspace
from flaretrace.web.calculate_form import CalculateForm, DeviceForm, find_needed
from flaretrace.web.draft import Draft, body_of, device_count
from flaretrace.web.fields import Field, inputs_of

_BY_PERIOD = "For every period: 0, or a rate such as 600 MWh/yr."
_NOT_OF_A_REQUEST = ("name", "site", "reference", "crediting_period", "timezone", "opening_deficit", "revision")


@dataclass
class InstrumentForm:
    at: str
    fields: list[Field]
    certificates: list[list[Field]]
    is_new: bool


def definition_of(draft: Draft) -> Draft:
    """Without the file that stands in for each device, so that the form asks what its readings call for."""
    return {name: text for name, text in draft.items() if not name.endswith("/readings/dataset")}


class ProjectForm(CalculateForm):
    def __init__(
        self,
        workspace: Workspace,
        program: Program,
        draft: Draft,
        files: list[FileRecord],
        plans: Mapping[str, list[Any]],
        added: str = "",
    ) -> None:
        self._plans, latest = plans, {file["device"]: file for file in files}
        samples = {
            at: latest.get(draft.get(f"{at}/id", ""))
            for at in (pointer("devices", n) for n in range(device_count(draft)))
        }
        self._samples = [file for file in samples.values() if file]
        shown = {f"{at}/readings/dataset": file["dataset"] for at, file in samples.items() if file}
        super().__init__(workspace, program, shown | draft, added)
        self.instruments = [self._instruments(device.index) for device in self.devices]
        known = {
            **inputs_of(program),
            **{k: v for kind in program.vocabulary.device_types for k, v in inputs_of(program, kind).items()},
        }
        for made in (
            made for group in (self.inputs, *(d.inputs for d in self.devices)) for made in group if made.kind == "text"
        ):
            if any(isinstance(target, Term) and target.supply == "amount" for target in known.get(made.symbol, ())):
                made.hint = _BY_PERIOD

    def _request(self) -> dict[str, Any]:
        body = body_of(self.fields.draft)[0]
        devices = [
            {k: v for k, v in one.items() if k != "instruments"}
            for one in body.get("devices", ())
            if isinstance(one, dict)
        ]
        for one in devices:
            if isinstance(readings := one.get("readings"), dict) and (plans := self._plans.get(str(one.get("id")))):
                one["readings"] = readings | {"plans": [*plans, *readings.get("plans", ())]}
        days = sorted(str(file[end]) for file in self._samples for end in ("first_day", "last_day"))
        period = {"start": days[0], "end": days[-1], "timezone": body.get("timezone", "UTC")} if days else None
        return {k: v for k, v in body.items() if k not in _NOT_OF_A_REQUEST} | {"devices": devices, "period": period}

    def _asked(self) -> dict[str, Scalar | None]:
        """A device without files is not asked for totals, which belong to a period."""
        logged = {name.partition("/readings")[0] for name in self.fields.draft if name.endswith("/readings/dataset")}
        needed = find_needed(self._workspace, self._body)
        needed = {name: default for name, default in needed.items() if name.partition("/inputs")[0] in ("", *logged)}
        for index in range(device_count(self.fields.draft)):
            needed |= self._limits(pointer("devices", index))
        known = inputs_of(self.program)

        def is_of_a_period(name: str, default: Scalar | None) -> bool:
            targets = known.get(name.removeprefix("/inputs/"), ())
            is_amount = any(not isinstance(target, Term) or target.supply == "amount" for target in targets)
            return name.endswith(CALIBRATIONS) or (is_amount and name not in self.fields.draft) or default == UNCLAIMED

        return {name: default for name, default in needed.items() if not is_of_a_period(name, default)}

    def _basics(self) -> list[Field]:
        add, programs = self.fields.add, self._workspace.catalogue.programs
        return [
            add("/name", "Name of the project"),
            add("/site", "Where it is", blank="Optional"),
            add("/reference", "Registry number", blank="Optional"),
            add("/timezone", "Time zone of the site", "zone", blank="UTC"),
            add(
                "/methodology",
                "Methodology",
                options={ref: ref for ref, p in programs.items() if p.spec.kind == "methodology"},
            ),
            self._programme(),
            add("/crediting_period/start", "Crediting period: first day", "date"),
            add("/crediting_period/end", "Crediting period: last day", "date"),
        ]

    def _rarely(self) -> list[Field]:
        return [self.fields.add("/opening_deficit", "Deficit from before the first period", unit="t", blank="0")]

    def _add_readings(self, form: DeviceForm, at: str) -> None:
        form.options.append(
            self.fields.add(f"{at}/serves", "Devices that its meter serves", "lines", hint="One name a line.")
        )
        days = {"start": "First day in service", "end": "Last day in service"}
        form.basics += [
            self.fields.add(f"{at}/in_service/{end}", label, "date", blank="Optional") for end, label in days.items()
        ]

    def _instruments(self, device: int) -> list[InstrumentForm]:
        """Each list ends in an empty entry, for adding one."""
        add, draft = self.fields.add, self.fields.draft
        kinds = instrument_kinds(self.program)

        def entries(at: str) -> list[str]:
            there = list(
                takewhile(lambda one: any(name.startswith(f"{one}/") for name in draft), (f"{at}/{n}" for n in count()))
            )
            return [*there, f"{at}/{len(there)}"]

        listed = entries(pointer("devices", device, "instruments"))
        return [
            InstrumentForm(
                at,
                [
                    add(f"{at}/channel", "Instrument", options=kinds),
                    add(f"{at}/serial", "Serial number"),
                    add(f"{at}/make", "Make and model", blank="Optional"),
                    add(f"{at}/accuracy", "Permissible error", blank="Such as 2 %"),
                    add(f"{at}/interval_months", "Calibration interval", unit="months"),
                ],
                [
                    [
                        add(f"{one}/done", "Calibrated on", "date"),
                        add(f"{one}/number", "Certificate number", blank="Optional"),
                        add(f"{one}/error_found", "Error found", blank="If it was late"),
                    ]
                    for one in entries(f"{at}/certificates")
                ],
                at == listed[-1],
            )
            for at in listed
        ]
