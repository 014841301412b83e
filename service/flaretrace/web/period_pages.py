"""A project's period, forecast or correction: the few figures that it still needs, its result, and closing it."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from functools import partial
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api.service import Reader, writable_workspace
from flaretrace.engine.answer import Evaluation
from flaretrace.engine.intake.json_body import parse_json
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import ConflictError, Fault, NotFoundError, RequestError, pointer
from flaretrace.projects.closing import create_calculation
from flaretrace.projects.days import DaySpan, open_days, unclaimed
from flaretrace.projects.definitions import ProjectRecord, get_project
from flaretrace.projects.drafts import drafted
from flaretrace.projects.record import current
from flaretrace.projects.requests import CalculationRequest
from flaretrace.projects.review import added_findings, review_of
from flaretrace.projects.superseding import own_part
from flaretrace.projects.working import worked
from flaretrace.rules.program import Scalar
from flaretrace.rules.schema.base import Mode
from flaretrace.store.records import get_calculation
from flaretrace.store.workspace import Workspace
from flaretrace.web.calculate_form import MODES, PASTE_SITE, find_needed
from flaretrace.web.draft import Draft, added_input, body_of, device_count, draft_of, tidied
from flaretrace.web.fields import Fields, input_fields
from flaretrace.web.held_files import HeldFiles
from flaretrace.web.pages import Posted, once_of, page, page_router
from flaretrace.web.pasted import with_columns_read
from flaretrace.web.results import result_page

router = page_router()


@router.get("/projects/{project}/period")
def period_form(
    project: str,
    request: Request,
    workspace: Reader,
    mode: Mode = "ex_post",
    supersedes: str = "",
    start: date | None = None,
    end: date | None = None,
) -> Response:
    record, stored = current(workspace, project)[0], get_calculation(workspace, supersedes) if supersedes else None
    if stored and stored["project"] != record.id:
        raise NotFoundError(Fault("", "unknown_calculation", "The project has no such calculation."))
    with workspace.database.session() as session:
        if stored:
            body = own_part(session, record, stored) | {
                "supersedes": supersedes,
                "name": stored["name"],
                "metadata": stored["metadata"],
            }
        else:
            span = record.crediting_period
            days = (
                open_days(session, record) or next(unclaimed(session, record), None)
                if mode == "ex_post"
                else DaySpan(span.start, span.end)
            )
            body = _new_period(record, mode, DaySpan(start, end) if start and end else days)
    return _form_page(request, workspace, record, tidied(draft_of(body)))


def _new_period(project: ProjectRecord, mode: Mode, days: DaySpan | None) -> dict[str, Any]:
    devices = [
        {"id": one.id} for one in project.devices if mode == "ex_post" and (not days or one.in_service.meets(*days))
    ]
    return {"mode": mode, "devices": devices} | (
        {"period": {"start": str(days.start), "end": str(days.end)}} if days else {}
    )


@router.post("/projects/{project}/period")
def submit_period(project: str, request: Request, workspace: Reader, form: Posted) -> Response:
    record, action = get_project(workspace, project), form.get("action", "update")
    program = workspace.catalogue.program(record.methodology)
    files = HeldFiles(request, workspace, program, partial(_result, workspace, record))
    if "sent" in form and isinstance(sent := parse_json(form["sent"].encode()), dict):
        draft, body, faults = tidied(draft_of(sent)), sent, list[Fault]()
    else:
        draft, faults = with_columns_read(tidied(form), program)
        draft, file_page = files.answer(draft, form)
        if file_page:
            return file_page
        body, unreadable = body_of(draft)
        faults += unreadable
    try:
        if action in ("calculate", "store") and not faults:
            asked = read_request(CalculationRequest, body | {"project": record.id})
            changed = None
            if action == "store":
                try:
                    asked.reviewed = form.get("reviewed") or None
                    stored, _ = create_calculation(writable_workspace(request), asked, once_of(form))
                    return RedirectResponse(f"/calculations/{stored['id']}", 303)
                except ConflictError as error:
                    if (changed := error.faults[0]).code != "changed_since_review":
                        raise
            return _review_page(request, workspace, record, asked, body, changed)
    except RequestError as error:
        if error.faults[0].code == "read_only_key":
            raise
        faults += error.faults
    asking = files.asking(draft, [fault.pointer for fault in faults])
    return asking or _form_page(request, workspace, record, draft, faults, added_input(form))


def _result(workspace: Workspace, project: ProjectRecord, body: dict[str, Any]) -> Evaluation:
    whole = drafted(workspace, read_request(CalculationRequest, body | {"project": project.id}))
    return worked(workspace, whole).result


def _review_page(
    request: Request,
    workspace: Workspace,
    project: ProjectRecord,
    asked: CalculationRequest,
    body: dict[str, Any],
    changed: Fault | None,
) -> Response:
    whole = drafted(workspace, asked)
    body["period"] = body.get("period") or {end: str(getattr(whole.request.period, end)) for end in ("start", "end")}
    done = worked(workspace, whole, fingerprints=True)
    shown: dict[str, Any] = {
        "conflict": whole.standing.conflict,
        "changed": changed,
        "review": review_of(whole, done.result),
    }
    findings = added_findings(workspace, whole, done) + done.result["findings"]
    subject = workspace.subject(whole.request)
    response = result_page(request, subject, project, body, findings, **shown)
    response.status_code = 409 if changed else 200
    return response


def _needed(workspace: Workspace, project: ProjectRecord, draft: Draft) -> dict[str, Scalar | None]:
    body = body_of(draft)[0] | {"project": project.id}
    span = project.crediting_period.model_dump(mode="json")
    for tried in (body, {"project": project.id, "mode": body.get("mode", "ex_post"), "period": span}):
        with suppress(RequestError):
            whole = drafted(workspace, read_request(CalculationRequest, tried)).request
            return find_needed(workspace, whole.model_dump(mode="json", exclude_unset=True))
    return {}


def _form_page(
    request: Request,
    workspace: Workspace,
    project: ProjectRecord,
    draft: Draft,
    faults: Sequence[Fault] = (),
    added: str = "",
) -> Response:
    program, fields, needed = (
        workspace.catalogue.program(project.methodology),
        Fields(draft),
        _needed(workspace, project, draft),
    )
    needed |= {fault.pointer: None for fault in faults if fault.code == "missing"} | {added: None}
    known, groups = {device.id: device for device in project.devices}, list[dict[str, Any]]()
    for at in ("", *(pointer("devices", index) for index in range(device_count(draft)))):
        device = known.get(draft.get(f"{at}/id", "")) if at else None
        fixed = device.fixed_inputs(project.crediting_period.start) if device else () if at else project.inputs
        open_here = {
            name: default
            for name, default in needed.items()
            if name.removeprefix(f"{at}/inputs/").split("/")[0] not in fixed
        }
        kind = device.type if device else draft.get(f"{at}/type", "") if at else None
        inputs, others = input_fields(fields, program, f"{at}/inputs", open_here, kind)
        groups.append({"title": draft.get(f"{at}/id"), "inputs": inputs, "others": others})
    basics = [
        fields.add("/name", "Name", blank="Optional"),
        fields.add("/period/start", "First day", "date"),
        fields.add("/period/end", "Last day", "date"),
    ]
    if "/supersedes" in draft:
        basics.append(fields.add("/reason", "Why it is corrected", hint="Needed if credits were issued for it."))
    mode = draft.get("/mode", "ex_post")
    basics += (
        [fields.add("/period/year_starts", "First day of its years", blank="01-01", hint="As MM-DD.")]
        if mode == "ex_ante"
        else []
    )
    pasted = fields.add("/table/series", "The site's figures by month", "lines", hint=PASTE_SITE)
    shown = {
        "project": project,
        "basics": basics,
        "groups": groups,
        "pasted": pasted,
        "mode": mode if mode in MODES else "ex_post",
    }
    return page(request, "period.html", 422 if faults else 200, fields=fields, errors=fields.place(faults), **shown)
