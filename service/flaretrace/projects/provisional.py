"""A figure for days that are not closed yet. What is still missing is left out of it, and named."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal

from typing_extensions import TypedDict

from flaretrace.engine.intake.matching import accepted_names
from flaretrace.engine.intake.request import EvaluationRequest, Period, read_request
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import ConflictError, Fault, RequestError, quote
from flaretrace.projects.days import DaySpan
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.drafts import Draft, drafted
from flaretrace.projects.requests import PeriodDevice, PeriodRequest
from flaretrace.projects.working import worked
from flaretrace.rules.program import DEVICES, Program, Set
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import documented

Document = dict[str, Any]

_PLACE = re.compile(r"(?:/devices/(\d+))?(?:/inputs/([^/]+)$)?")
_ROUNDS = 12


@documented
class Awaited(TypedDict):
    kind: Literal["input", "device"]
    name: str
    """The input's, or the device's id."""
    device: str | None
    """Whose input it is. Null for the site's."""
    message: str


@dataclass
class Provisional:
    draft: Draft | None = None
    """Without what is awaited. None if no figure can be given without that."""
    awaiting: list[Awaited] = field(default_factory=list)


def awaited_device(name: str, message: str) -> Awaited:
    return Awaited(kind="device", name=name, device=name, message=message)


Attempt = Callable[[Draft], object]
"""Works a draft out, or raises RequestError."""


def provisional(
    workspace: Workspace, project: ProjectRecord, days: DaySpan, *devices: PeriodDevice, attempt: Attempt | None = None
) -> Provisional:
    """`devices` have other readings than their records. The last call of `attempt` is for the draft that is returned."""
    try:
        period = Period(start=days.start, end=days.end)
        draft = drafted(workspace, PeriodRequest(project=project.id, period=period, devices=list(devices)))
    except RequestError as error:
        return Provisional(None, [_awaited_input(fault, None) for fault in error.faults])
    if attempt:
        return _without_the_missing(workspace, draft, attempt)
    work_out = partial(_without_the_missing, workspace, draft, partial(worked, workspace))
    return workspace.cache.fetch(("provisional", project.id, *draft.state), work_out, lambda _: 50_000)


def _without_the_missing(workspace: Workspace, draft: Draft, attempt: Attempt) -> Provisional:
    document, awaiting = _until_the_last_reading(draft), list[Awaited]()
    program = workspace.rules_for(draft.request).program(draft.request.methodology)
    for _ in range(_ROUNDS):
        if not (faults := _faults(attempt, draft, document)):
            return Provisional(replace(draft, request=read_request(EvaluationRequest, document)), awaiting)
        left_out, is_filled = dict[str, str](), False
        for fault in faults:
            device = _device_of(fault, document)
            if device and not device.get("readings"):
                left_out[device["id"]] = (
                    f"{quote(device['id'])} has no readings for these days. Add them, or give its totals with the period."
                )
            elif (filled := _fill(device or document, fault, program)) or not device:
                awaiting += (
                    [one] if (one := _awaited_input(fault, device["id"] if device else None)) not in awaiting else []
                )
                is_filled |= filled
            else:
                left_out.setdefault(device["id"], fault.message)
        if not left_out and not is_filled:
            idle = _idle_type(attempt, draft, document, faults)
            if not (
                left_out := {
                    name: f"{quote(name)} is left out until the inputs that it needs are given." for name in idle
                }
            ):
                break
        for device in (one for one in document["devices"] if not left_out.keys().isdisjoint(one.get("serves", ()))):
            left_out.setdefault(device["id"], f"{quote(device['id'])} is left out with a device that it serves.")
        awaiting += [awaited_device(*entry) for entry in left_out.items()]
        document = _without(document, set(left_out))
    return Provisional(None, awaiting)


def _until_the_last_reading(draft: Draft) -> Document:
    document, period = draft.request.model_dump(mode="json", exclude_unset=True), draft.request.period
    ends = [
        one.readings.monitored.end.timestamp()
        for one in draft.request.devices
        if one.readings and one.readings.monitored
    ]
    if ends and max(ends) < bounds(period.start, period.end, period.zone)[1]:
        document["period"]["until"] = moment(int(max(ends)), "UTC").isoformat()
    return document


def _faults(attempt: Attempt, draft: Draft, document: Document) -> tuple[Fault, ...]:
    try:
        attempt(replace(draft, request=read_request(EvaluationRequest, document)))
    except ConflictError:
        raise
    except RequestError as error:
        return error.faults
    return ()


def _place(fault: Fault) -> tuple[str | None, str | None]:
    """The index of its device, and the name of its input."""
    found = _PLACE.match(fault.pointer)
    assert found is not None
    return found[1], found[2]


def _device_of(fault: Fault, document: Document) -> Document | None:
    return document["devices"][int(index)] if (index := _place(fault)[0]) else None


def _awaited_input(fault: Fault, device: str | None) -> Awaited:
    name = _place(fault)[1] or fault.pointer.removeprefix("/inputs").lstrip("/")
    return Awaited(kind="input", name=name, device=device, message=fault.message)


def _fill(owner: Document, fault: Fault, program: Program) -> bool:
    """Leave a missing amount or list out of the figure."""
    index, name = _place(fault)
    if not name or fault.code not in ("missing", "missing_year"):
        return False
    targets = accepted_names(program)[(DEVICES,) if index else ()].get(name, ())
    lists = [target for target in targets if isinstance(target, Set) and target.kind == "records"]
    amounts = [
        target for target in targets if not isinstance(target, Set) and target.supply == "amount" and 0 in target.range
    ]
    if owner.setdefault("inputs", {}).get(name) in (0, []) or not (lists or amounts):
        return False
    owner["inputs"][name] = [] if lists else 0
    return True


def _idle_type(attempt: Attempt, draft: Draft, document: Document, faults: tuple[Fault, ...]) -> list[str]:
    """The devices of one type, if without them the site's missing inputs are not needed."""
    for kind in dict.fromkeys(device["type"] for device in document["devices"][::-1]):
        own = [device["id"] for device in document["devices"] if device["type"] == kind]
        rest = _without(document, set(own))
        if rest["devices"] and set(faults).isdisjoint(_faults(attempt, draft, rest)):
            return own
    return []


def _without(document: Document, names: set[str]) -> Document:
    return document | {"devices": [device for device in document["devices"] if device["id"] not in names]}
