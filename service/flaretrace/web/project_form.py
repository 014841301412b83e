"""The form of a project, task by task: what stays fixed, its devices, and its register of instruments."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.needs import UNCLAIMED
from flaretrace.errors import Fault
from flaretrace.exports.report.instruments import CALIBRATIONS, instrument_kinds
from flaretrace.projects.files import FileRecord
from flaretrace.rules.program import Program, Scalar, Term
from flaretrace.store.workspace import Workspace
from flaretrace.web.calculate_form import CalculateForm, DeviceForm
from flaretrace.web.cells import steps_of
from flaretrace.web.draft import Draft, body_of, owners_in, under
from flaretrace.web.fields import Field, Fields
from flaretrace.web.needs import Needed, find_needed
from flaretrace.web.shares import SHARE
from flaretrace.web.tables import inputs_of

_BY_PERIOD = "For every period: 0, or a rate such as 600 MWh/yr."


@dataclass(frozen=True)
class Task:
    key: str
    title: str
    owns: tuple[str, ...]
    """The fields of a definition that it edits. Saving keeps those that no task owns."""
    make: Callable[[Fields], list[Field]] | None = None
    """Its fields, if they are a plain list. The template sets the others by their key."""


def _alerts(fields: Fields) -> list[Field]:
    usual = "Left empty, it is 2 hours for a device that sends batches, and 45 days for one that has files."
    return [
        fields.add("/alerts/least_loss", "Least loss that is announced", unit="tCO2e", blank="1"),
        fields.add("/alerts/silence_hours", "Time without readings that is announced", unit="hours", hint=usual),
    ]


TASKS = (
    Task(
        "project", "Project", ("name", "site", "reference", "timezone", "methodology", "programme", "crediting_period")
    ),
    Task("devices", "Devices", ("devices",)),
    Task("instruments", "Instruments", ()),
    Task("figures", "Baseline and factors", ("inputs",)),
    Task("conditions", "Applicability", ("conditions",)),
    Task("rulings", "Rulings", ("rulings", "rounding", "opening_deficit", "overrides")),
    Task("alerts", "Alerts", ("alerts",), _alerts),
)
OWNED = frozenset(name for task in TASKS for name in task.owns)


def task_of(field: str) -> Task | None:
    steps = steps_of(field)
    is_of_the_register = steps[:1] + steps[2:3] == ("devices", "instruments")
    found = (
        task for task in TASKS if (task.key == "instruments" if is_of_the_register else steps and steps[0] in task.owns)
    )
    return next(found, None)


@dataclass
class InstrumentForm:
    at: str
    fields: list[Field]
    certificates: list[list[Field]]
    is_new: bool

    @property
    def has_errors(self) -> bool:
        return any(made.errors for row in (self.fields, *self.certificates) for made in row)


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
        faults: Sequence[Fault] = (),
    ) -> None:
        self._plans, latest = plans, {file["device"]: file for file in files}
        self._samples = {
            at: latest[name] for at in owners_in(draft) if at and (name := draft.get(f"{at}/id")) in latest
        }
        shown = {f"{at}/readings/dataset": file["dataset"] for at, file in self._samples.items()}
        super().__init__(workspace, program, shown | draft, faults)
        self.instruments = {device.at: self._instruments(device.at) for device in self.devices}
        self.plain = {task.key: task.make(self.fields) for task in TASKS if task.make}
        for at, kind in owners_in(draft).items():
            for name, targets in inputs_of(program, kind).items():
                made = self.fields.made.get(f"{at}/inputs/{name}")
                if made and made.kind == "text" and any(isinstance(t, Term) and t.supply == "amount" for t in targets):
                    made.hint = _BY_PERIOD

    def _request(self) -> dict[str, Any]:
        body = body_of(self.fields.draft)[0]
        devices = [self._as_in_a_request(one) for one in body.get("devices", ()) if isinstance(one, dict)]
        days = sorted(str(day) for file in self._samples.values() for day in (file["first_day"], file["last_day"]))
        period = {"start": days[0], "end": days[-1], "timezone": body.get("timezone", "UTC")} if days else None
        shared = {name: value for name, value in body.items() if name in EvaluationRequest.model_fields}
        return shared | {"devices": devices, "period": period}

    def _as_in_a_request(self, device: dict[str, Any]) -> dict[str, Any]:
        own = {name: value for name, value in device.items() if name != "instruments"}
        if isinstance(readings := own.get("readings"), dict) and (plans := self._plans.get(str(own.get("id")))):
            own["readings"] = readings | {"plans": [*plans, *readings.get("plans", ())]}
        return own

    def _asked(self) -> Needed:
        """A device without files is not asked for totals, which belong to a period."""
        needed = find_needed(self._workspace, self._body)
        needed = {at: default for at, default in needed.items() if at.partition("/inputs")[0] in ("", *self._samples)}
        for at in filter(None, owners_in(self.fields.draft)):
            needed |= self._limits(at)
        known = inputs_of(self.program)

        def is_of_a_period(at: str, default: Scalar | None) -> bool:
            targets = known.get(steps_of(at)[1], ()) if at.startswith("/inputs/") else ()
            is_amount = any(not isinstance(target, Term) or target.supply == "amount" for target in targets)
            return CALIBRATIONS in steps_of(at) or is_amount or default == UNCLAIMED

        return {at: default for at, default in needed.items() if not is_of_a_period(at, default)}

    def _basics(self) -> list[Field]:
        add, catalogue = self.fields.add, self._workspace.catalogue
        closed = catalogue.withdrawn - {self.fields.draft.get("/methodology")}
        versions = {
            ref: ref for ref, one in catalogue.programs.items() if one.spec.kind == "methodology" and ref not in closed
        }
        methodology = add("/methodology", "Methodology", options=versions)
        methodology.is_required = True
        return [
            add("/name", "Name of the project"),
            add("/site", "Where it is", blank="Optional"),
            add("/reference", "Registry number", blank="Optional"),
            add("/timezone", "Time zone of the site", "zone", blank="UTC"),
            methodology,
            self._programme(),
            add("/crediting_period/start", "Crediting period: first day", "date"),
            add("/crediting_period/end", "Crediting period: last day", "date"),
        ]

    def _rarely(self) -> list[Field]:
        return [self.fields.add("/opening_deficit", "Deficit from before the first period", unit="t", blank="0")]

    def _add_readings(self, form: DeviceForm) -> None:
        add, at = self.fields.add, form.at
        form.options.append(add(f"{at}/serves", "Devices that its meter serves", "lines", hint="One name a line."))
        form.basics.append(add(f"{at}/in_service/start", "First day in service", "date", blank="Optional"))
        form.basics.append(add(f"{at}/in_service/end", "Last day in service", "date", blank="Optional"))

    def _entries(self, at: str) -> list[str]:
        """Of a list, with an empty one at its end for adding to it."""
        count = len({steps_of(name)[0] for name in under(self.fields.draft, at)})
        return [f"{at}/{number}" for number in range(count + 1)]

    def _instruments(self, device: str) -> list[InstrumentForm]:
        add, kinds, listed = self.fields.add, instrument_kinds(self.program), self._entries(f"{device}/instruments")
        forms = []
        for at in listed:
            fields = [
                add(f"{at}/channel", "Instrument", options=kinds),
                add(f"{at}/serial", "Serial number", blank="Optional"),
                add(f"{at}/make", "Make and model", blank="Optional"),
                add(f"{at}/accuracy", "Permissible error", unit=SHARE),
                add(f"{at}/interval_months", "Calibration interval", unit="months"),
            ]
            certificates = [self._certificate(one) for one in self._entries(f"{at}/certificates")]
            forms.append(InstrumentForm(at, fields, certificates, at == listed[-1]))
        return forms

    def _certificate(self, at: str) -> list[Field]:
        return [
            self.fields.add(f"{at}/done", "Calibrated on", "date"),
            self.fields.add(f"{at}/number", "Certificate number", blank="Optional"),
            self.fields.add(f"{at}/error_found", "Error found", unit=SHARE, blank="If it was late"),
        ]
