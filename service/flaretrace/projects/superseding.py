"""A correction starts from what was stored, and says where it departs from that."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from sqlmodel import Session

from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import DamagedError, Fault, quote
from flaretrace.exports.report.instruments import CALIBRATIONS
from flaretrace.ingest.options import ReadOptions
from flaretrace.projects.days import DaySpan, has_readings
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.requests import PeriodRequest
from flaretrace.projects.revisions import definition_at
from flaretrace.store.notes import note_documents, with_later
from flaretrace.store.records import CalculationRecord, record_in
from flaretrace.store.workspace import Workspace

_MAPS = ("inputs", "conditions", "rulings", "overrides")
_OPTIONS = ReadOptions.model_fields.keys() - {"plans"}
_OF_THE_PROJECT = ("methodology", "programme", "digest", "rounding", "deficit_brought_forward")


def own_part(session: Session, project: ProjectRecord, stored: CalculationRecord) -> dict[str, Any]:
    """The stored request, without what the project supplied then."""

    def own(sent: Mapping[str, Any], fixed: Mapping[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in sent.items() if name not in fixed or fixed[name] != value}

    then = definition_at(session, project.id, stored["created_at"])
    body, fixed = {k: v for k, v in stored["request"].items() if k not in _OF_THE_PROJECT}, then.model_dump(mode="json")
    body |= {name: own(body.get(name, {}), fixed[name]) for name in _MAPS}
    stated = with_later(body.pop("statements", {}), note_documents(session, stored["id"]))
    body["statements"] = own(own(stated, then.statements), project.statements)
    body["period"] = {name: value for name, value in body["period"].items() if name != "timezone"}
    days = DaySpan(*(date.fromisoformat(body["period"][end]) for end in DaySpan._fields))
    earlier = {device.id: device.fixed_inputs(then.crediting_period.start) for device in then.devices}
    known, devices = {device.id: device for device in project.devices}, []
    for device in body.get("devices", ()):
        if (now := known.get(name := device["id"])) is None:
            devices.append(device)
        elif now.in_service.meets(*days):
            inputs = own(device.get("inputs", {}), earlier.get(name, {}))
            entry = {
                "id": name,
                "inputs": {k: v for k, v in inputs.items() if not (k == CALIBRATIONS and now.instruments)},
            }
            if (readings := device.get("readings")) and not has_readings(session, project.id, name, days):
                entry["readings"] = {k: v for k, v in readings.items() if k != "plans" or "monitored" in readings}
            devices.append(entry)
    return body | {"devices": devices}


def started_from_stored(
    session: Session, workspace: Workspace, body: PeriodRequest, project: ProjectRecord
) -> tuple[PeriodRequest, ProjectRecord, list[Fault]]:
    """The period's own figures stand, also where the project has fixed them since. The project is given without those."""
    try:
        own = own_part(session, project, record_in(session, workspace, body.supersedes or ""))
    except DamagedError:
        if body.period is None:
            raise refuse("/period", "missing", "What it supersedes is damaged. Give the whole period.") from None
        return body, project, []
    sent, fixed, kept = body.model_dump(mode="json", exclude_unset=True), project.model_dump(mode="json"), list[Fault]()
    whole = body.period is None

    def merge(
        stored: Mapping[str, Any], given: Mapping[str, Any], fixing: dict[str, Any], whose: str
    ) -> dict[str, Any]:
        found = {name: value for name, value in stored.items() if whole or name in fixing} | dict(given)
        for name in [name for name in stored if name in fixing]:
            if (theirs := fixing.pop(name)) != found[name]:
                message = f"{name}{whose} stays the period's own, {quote(found[name])}. The project now fixes it at {quote(theirs)}."
                kept.append(Fault("", "kept_from_stored", f"{message} To take that, give it."))
        return found

    merged = (own if whole else {}) | {name: value for name, value in sent.items() if value is not None}
    merged |= {name: merge(own[name], sent.get(name, {}), fixed[name], "") for name in _MAPS}
    merged["statements"] = own["statements"] | sent.get("statements", {})
    devices, fixing = list(sent.get("devices", ())), {device["id"]: device["inputs"] for device in fixed["devices"]}
    for device in own["devices"]:
        name = device["id"]
        given: dict[str, Any] = next((one for one in devices if one["id"] == name), {})
        inputs = merge(device.get("inputs", {}), given.get("inputs", {}), fixing.get(name, {}), f" of {quote(name)}")
        devices += [given] if not given and (whole or inputs) else []
        given.update((device if whole else {"id": name}) | given | {"inputs": inputs})
    maps = {name: {k: v for k, v in getattr(project, name).items() if k in fixed[name]} for name in _MAPS}
    unfixed = [device.model_copy(update={"inputs": fixing[device.id]}) for device in project.devices]
    return (
        read_request(type(body), merged | {"devices": devices}),
        project.model_copy(update=maps | {"devices": unfixed}),
        kept,
    )


def differences(stored: CalculationRecord, request: EvaluationRequest, digest: str) -> Iterator[str]:
    """In words, for a request that names its datasets."""
    old, new = stored["request"], request.model_dump(mode="json", exclude_unset=True)
    if stored["methodology"]["digest"] != digest:
        yield "The rules have been changed."
    yield from _changed(*({name: one.get(name) for name in _OF_THE_PROJECT if name != "digest"} for one in (old, new)))
    yield from _changed(old["period"], new["period"], whose=" of the period")
    for name in _MAPS:
        yield from _changed(old.get(name, {}), new.get(name, {}))
    if _sources(old.get("table")) != _sources(new.get("table")):
        yield "The site's table of months is another."
    before, after = ({device["id"]: device for device in one.get("devices", ())} for one in (old, new))
    for name in before | after:
        if name in before and name in after:
            yield from _of_device(before[name], after[name], f" of {quote(name)}")
        else:
            yield f"The device {quote(name)} is {'new' if name in after else 'left out'}."


def _of_device(old: Mapping[str, Any], new: Mapping[str, Any], whose: str) -> Iterator[str]:
    yield from _changed(
        *({k: one.get(k) or None for k in ("type", "serves", "in_service")} for one in (old, new)), whose=whose
    )
    yield from _changed(old.get("inputs", {}), new.get("inputs", {}), whose=whose)
    readings = [one.get("readings") or {} for one in (old, new)]
    yield from _changed(
        *({k: v for k, v in one.items() if k in _OPTIONS} for one in readings), whose=f" in the readings{whose}"
    )
    before, after = map(_sources, readings)
    if before != after:
        yield f"Files and batches{whose}: {len(after - before):,} more, and {len(before - after):,} left out."


def _sources(readings: Mapping[str, Any] | None) -> set[str]:
    if not readings:
        return set()
    found = readings.get("dataset") or repr(readings.get("series"))
    return {found} if isinstance(found, str) else set(found)


def _changed(*sides: Mapping[str, Any], whose: str = "") -> Iterator[str]:
    old, new = sides
    for name in {**old, **new}:
        if old.get(name) != new.get(name):
            then, now = ("not given" if one.get(name) is None else quote(one[name]) for one in sides)
            yield f"{name}{whose} was {then}, and is now {now}." if then != now else f"{name}{whose} has been changed."
