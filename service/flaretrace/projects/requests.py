"""What a project fixes, and how a monitoring period's request is completed from it."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from flaretrace.engine.intake.request import (
    MAX_DEVICES,
    MAX_MAGNITUDE,
    Day,
    Device,
    EvaluationRequest,
    InService,
    Label,
    Override,
    Period,
    Prose,
    Statements,
    Value,
    Zone,
    read_request,
)
from flaretrace.errors import Fault, RequestError, pointer, quote, suggest
from flaretrace.exports.report.instruments import CALIBRATIONS
from flaretrace.ingest.options import ReadOptions
from flaretrace.wire import Wire, visible

Metadata = Annotated[dict[Label, Annotated[str, Field(max_length=500)]], Field(max_length=30)]

_FIXED_MAPS = ("inputs", "rulings", "overrides")


class CreditingPeriod(Wire):
    start: Day
    end: Day


class Certificate(Wire):
    done: Day
    """The day of the calibration."""
    number: Label | None = None
    error_found: Value = None
    """As a share of the reading. It is needed if the calibration was late."""


class Instrument(Wire):
    channel: Label
    """What it measures, such as `flow`. A meter that replaces another carries on its entry."""
    serial: Label | None = None
    make: Label | None = None
    accuracy: Value
    """Its maximum permissible error, such as "2 %"."""
    interval_months: Annotated[int, Field(ge=1, le=240)]
    certificates: Annotated[list[Certificate], Field(max_length=240)] = []

    def records(self, since: date) -> list[dict[str, Any]]:
        """As the device input `calibrations` has them. Without a certificate, a calibration has been due all along."""
        shared = {"instrument": self.channel, "max_permissible_error": self.accuracy, "name": self.serial}
        listed = [
            {
                "done": str(c.done),
                "interval_months": self.interval_months,
                "error_found": c.error_found,
                "evidence": c.number,
            }
            for c in self.certificates
        ]
        return [{k: v for k, v in (shared | own).items() if v is not None} for own in listed or [{"due": str(since)}]]


class ProjectDevice(Wire):
    id: Label
    type: str
    inputs: dict[str, Value] = Field(default_factory=dict)
    readings: ReadOptions | None = None
    """How its files are read."""
    serves: list[Label] = Field(default_factory=list, max_length=MAX_DEVICES)
    in_service: InService = InService()
    """Periods that lie outside these days leave the device out."""
    instruments: Annotated[list[Instrument], Field(max_length=20)] = []
    """The register from which late calibration follows."""

    @model_validator(mode="after")
    def _one_register(self) -> Self:
        if len({instrument.channel for instrument in self.instruments}) < len(self.instruments):
            raise ValueError("list each channel's instrument once, with all its certificates")
        if self.instruments and CALIBRATIONS in self.inputs:
            raise ValueError(f"give either instruments or the input {CALIBRATIONS}")
        return self

    def fixed_inputs(self, since: date) -> dict[str, Any]:
        records = [record for instrument in self.instruments for record in instrument.records(since)]
        return self.inputs | ({CALIBRATIONS: records} if records else {})


class Alerts(Wire):
    least_loss: Annotated[float, Field(ge=0, le=MAX_MAGNITUDE)] = 1.0
    """In tCO2e. A loss is announced once it has come to this."""
    silence_hours: Annotated[float, Field(gt=0, le=100_000)] | None = None
    """The age of its last reading at which a device is silent. Default: 2 if it sends batches, and otherwise 45 days.

    If it is set, a device that has never had a reading is silent too.
    """


class ProjectDefinition(Wire):
    name: Label
    site: Annotated[str, Field(max_length=300), AfterValidator(visible)] | None = None
    """Where it is."""
    reference: Label | None = None
    """Its number in a registry."""
    methodology: str
    programme: str | None = None
    crediting_period: CreditingPeriod
    timezone: Zone = "UTC"
    devices: list[ProjectDevice] = Field(default_factory=list, max_length=MAX_DEVICES)
    inputs: dict[str, Value] = Field(default_factory=dict)
    """Parameters fixed at validation."""
    conditions: dict[str, bool] = Field(default_factory=dict)
    """A period's request may answer them anew."""
    rulings: dict[str, str] = Field(default_factory=dict)
    overrides: dict[str, Override] = Field(default_factory=dict)
    rounding: Literal["total", "terms"] = "total"
    opening_deficit: Annotated[int, Field(ge=0, le=int(MAX_MAGNITUDE))] = 0
    """Tonnes owed from before the first stored period."""
    statements: Statements = Field(default_factory=dict)
    """Its own words for every period's report. A period's request may word them anew."""
    metadata: Metadata = {}
    """Your own keys and texts, which come back with the project and in the portfolio."""
    alerts: Alerts = Alerts()
    archived: bool = False
    """Keeps it out of the lists and the portfolio, and ends its alerts. All else works as before."""


class ProjectPatch(Wire):
    """What can be changed without the rest. None of it bears on a figure."""

    reference: Label | None = None
    metadata: Metadata = {}
    """Replaces all of it."""
    alerts: Alerts = Alerts()
    """A setting that is left out stays as it is."""
    archived: bool = False


class PeriodDevice(Device):
    type: str | None = None  # type: ignore[assignment]
    """May be left out if the project has it."""


class PeriodRequest(EvaluationRequest):
    methodology: str | None = None  # type: ignore[assignment]
    """Required, unless the project has it."""
    period: Period | None = None  # type: ignore[assignment]
    """Required, unless there is a project: the default is then its open period, up to the last day that has readings."""
    devices: list[PeriodDevice] = Field(default_factory=list, max_length=MAX_DEVICES)  # type: ignore[assignment]
    project: str | None = None
    """Supplies what it fixes, and its readings for the period."""
    supersedes: str | None = None
    """The id of the calculation that this one corrects. Without `period`, a project's correction starts from all that was stored."""


class CalculationRequest(PeriodRequest):
    reviewed: Annotated[str, Field(max_length=100)] | None = None
    """The `review` of an evaluation in the project. If the request, the project or a figure has changed since, the answer is 409."""
    reason: Prose | None = None
    """Why it supersedes. It is needed if credits were issued for that calculation."""
    name: Label | None = None
    metadata: Metadata = {}
    """Your own keys and texts, which come back with the calculation and in lists."""


def complete(
    body: PeriodRequest,
    project: ProjectDefinition | None,
    deficit: int = 0,
    plans: Mapping[str, Any] | None = None,
    sources: Mapping[str, dict[str, Any]] | None = None,
) -> EvaluationRequest:
    """The whole request. The period's devices keep their places, so that pointers hold.

    `sources` says where the project has each device's readings.
    """
    sent = body.model_dump(mode="json", exclude_unset=True, include=set(EvaluationRequest.model_fields))
    if project is None:
        return read_request(EvaluationRequest, {name: value for name, value in sent.items() if value is not None})
    fixed, faults = project.model_dump(mode="json"), list[Fault]()
    span = project.crediting_period
    assert body.period is not None
    if not span.start <= body.period.start <= body.period.end <= span.end:
        message = f"The period must lie within the project's crediting period, {span.start} to {span.end}."
        faults.append(Fault("/period", "outside_crediting_period", message))
    if "deficit_brought_forward" in sent:
        message = "The project carries its own deficit. Leave deficit_brought_forward out."
        faults.append(Fault("/deficit_brought_forward", "fixed_by_project", message))
    if body.period.offsets:
        faults.append(
            Fault("/period/offsets", "fixed_by_project", "A project keeps its zone's own time. Leave offsets out.")
        )
    request = _laid_over({name: fixed[name] for name in ("methodology", "programme", "rounding")}, sent, (), faults)
    request["period"] = _laid_over({"timezone": project.timezone}, sent["period"], ("period",), faults)
    request |= {name: _laid_over(fixed[name], sent.get(name, {}), (name,), faults) for name in _FIXED_MAPS}
    request["conditions"] = project.conditions | body.conditions
    if statements := project.statements | request.pop("statements", {}):
        request["statements"] = statements
    sent_readings = {device["id"]: dict(device.get("readings") or {}) for device in sent.get("devices", [])}
    request["devices"] = _devices(
        project, sent.get("devices", []), body.mode == "ex_post", body.period, sources or {}, faults
    )
    for device in request["devices"]:
        if (
            plans
            and device["id"] in plans
            and device.get("readings")
            and "project" not in device["readings"]
            and "plans" not in sent_readings.get(device["id"], {})
        ):
            device["readings"]["plans"] = [*plans[device["id"]], *device["readings"].get("plans", ())]
    request["deficit_brought_forward"] = deficit
    if faults:
        raise RequestError(*faults)
    return read_request(EvaluationRequest, request)


def _laid_over(
    fixed: dict[str, Any], sent: dict[str, Any], path: tuple[str | int, ...], faults: list[Fault]
) -> dict[str, Any]:
    for name in fixed.keys() & sent.keys():
        if sent[name] not in (fixed[name], None):
            message = f"The project fixes {name} at {quote(fixed[name])}. Leave it out, or edit the project."
            faults.append(Fault(pointer(*path, name), "fixed_by_project", message))
    return sent | fixed


def _devices(
    project: ProjectDefinition,
    sent: list[dict[str, Any]],
    all_of_them: bool,
    period: Period,
    sources: Mapping[str, dict[str, Any]],
    faults: list[Fault],
) -> list[Any]:
    known = {device.id: device for device in project.devices}
    idle = {name for name, device in known.items() if not device.in_service.meets(period.start, period.end)}
    sent = [device for device in sent if device["id"] not in idle or device.get("inputs") or device.get("readings")]
    unsent = [{"id": name} for name in known if all_of_them and name not in idle | {device["id"] for device in sent}]
    devices = []
    for index, device in enumerate([*sent, *unsent]):
        if (device.get("readings") or {}).get("project"):
            message = "A project's period takes its own record. Leave readings out, or name files in dataset."
            faults.append(Fault(pointer("devices", index, "readings", "project"), "fixed_by_project", message))
        if (own := known.get(device["id"])) is None:
            if known:
                message = f"The project has no device {quote(device['id'])}. Edit the project to add one.{suggest(device['id'], known)}"
                faults.append(Fault(pointer("devices", index, "id"), "unknown_name", message))
            devices.append(device)
            continue
        if own.id in idle:
            message = f"{quote(own.id)} is not in service in this period. Leave it out, or edit its in_service in the project."
            faults.append(Fault(pointer("devices", index, "id"), "not_in_service", message))
        facts: dict[str, Any] = {"type": own.type, "serves": [name for name in own.serves if name not in idle]}
        if days := own.in_service.model_dump(mode="json", exclude_none=True):
            facts["in_service"] = days
        merged = _laid_over(facts, device, ("devices", index), faults)
        fixed = own.fixed_inputs(project.crediting_period.start)
        merged["inputs"] = _laid_over(fixed, device.get("inputs", {}), ("devices", index, "inputs"), faults)
        if readings := device.get("readings") or sources.get(own.id):
            merged["readings"] = (
                own.readings.model_dump(mode="json", exclude_unset=True) if own.readings else {}
            ) | readings
        devices.append(merged)
    return devices
