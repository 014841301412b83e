"""What a project fixes, and how a monitoring period's request is completed from it."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from flaretrace.engine.intake.request import (
    MAX_DEVICES,
    MAX_MAGNITUDE,
    Day,
    Device,
    EvaluationRequest,
    Label,
    Override,
    Value,
    Zone,
    read_request,
)
from flaretrace.errors import Fault, RequestError, pointer, quote, suggest
from flaretrace.readings.options import ReadOptions
from flaretrace.wire import Wire

_FIXED_MAPS = ("inputs", "rulings", "overrides")


class CreditingPeriod(Wire):
    start: Day
    end: Day


class ProjectDevice(Wire):
    id: Label
    type: str
    inputs: dict[str, Value] = Field(default_factory=dict)
    readings: ReadOptions | None = None
    """How its files are read. A period's request adds the dataset, and may change these."""
    serves: list[Label] = Field(default_factory=list, max_length=MAX_DEVICES)


class ProjectDefinition(Wire):
    name: Label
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


class PeriodDevice(Device):
    type: str | None = None  # type: ignore[assignment]
    """May be left out if the project has it."""


class CalculationRequest(EvaluationRequest):
    methodology: str | None = None  # type: ignore[assignment]
    """Required, unless the project has it."""
    devices: list[PeriodDevice] = Field(default_factory=list, max_length=MAX_DEVICES)  # type: ignore[assignment]
    project: str | None = None
    supersedes: str | None = None
    """The id of the calculation that this one corrects."""
    name: Label | None = None
    metadata: Annotated[dict[Label, Annotated[str, Field(max_length=500)]], Field(max_length=30)] = {}
    """Your own keys and texts, which come back with the calculation and in lists."""


def complete(
    body: CalculationRequest,
    project: ProjectDefinition | None,
    deficit: int = 0,
    plans: Mapping[str, Any] | None = None,
) -> EvaluationRequest:
    """The whole request, which is what is stored. The period's devices keep their places, so that pointers hold."""
    sent = body.model_dump(mode="json", exclude_unset=True, exclude={"project", "supersedes", "name", "metadata"})
    if project is None:
        return read_request(EvaluationRequest, {name: value for name, value in sent.items() if value is not None})
    fixed, faults = project.model_dump(mode="json"), list[Fault]()
    span = project.crediting_period
    if not span.start <= body.period.start <= body.period.end <= span.end:
        message = f"The period must lie within the project's crediting period, {span.start} to {span.end}."
        faults.append(Fault("/period", "outside_crediting_period", message))
    if "deficit_brought_forward" in sent:
        message = "The project carries its own deficit. Leave deficit_brought_forward out."
        faults.append(Fault("/deficit_brought_forward", "fixed_by_project", message))
    request = _laid_over({name: fixed[name] for name in ("methodology", "programme", "rounding")}, sent, (), faults)
    request["period"] = _laid_over({"timezone": project.timezone}, sent["period"], ("period",), faults)
    request |= {name: _laid_over(fixed[name], sent.get(name, {}), (name,), faults) for name in _FIXED_MAPS}
    request["conditions"] = project.conditions | body.conditions
    sent_readings = {device["id"]: dict(device.get("readings") or {}) for device in sent.get("devices", [])}
    request["devices"] = _devices(project, sent.get("devices", []), body.mode == "ex_post", faults)
    for device in request["devices"]:
        if plans and device["id"] in plans and "plans" not in sent_readings.get(device["id"], {}):
            device["readings"]["plans"] = device["readings"].get("plans") or plans[device["id"]]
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
    project: ProjectDefinition, sent: list[dict[str, Any]], all_of_them: bool, faults: list[Fault]
) -> list[Any]:
    known = {device.id: device for device in project.devices}
    unsent = [{"id": name} for name in known if all_of_them and all(device["id"] != name for device in sent)]
    devices = []
    for index, device in enumerate([*sent, *unsent]):
        if (own := known.get(device["id"])) is None:
            if known:
                message = f"The project has no device {quote(device['id'])}. Edit the project to add one.{suggest(device['id'], known)}"
                faults.append(Fault(pointer("devices", index, "id"), "unknown_name", message))
            devices.append(device)
            continue
        merged = _laid_over({"type": own.type, "serves": own.serves}, device, ("devices", index), faults)
        merged["inputs"] = _laid_over(own.inputs, device.get("inputs", {}), ("devices", index, "inputs"), faults)
        if own.readings and device.get("readings"):
            merged["readings"] = own.readings.model_dump(mode="json", exclude_unset=True) | device["readings"]
        devices.append(merged)
    return devices
