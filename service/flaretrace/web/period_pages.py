"""A project's period, forecast or correction: the few figures that it still needs, its result, and closing it."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import partial
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse
from sqlmodel import Session

from flaretrace.api.service import Reader, writable_workspace
from flaretrace.engine.answer import Evaluation
from flaretrace.engine.intake.json_body import parse_json
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import ConflictError, DamagedError, Fault, ForbiddenError, NotFoundError, RequestError, pointer
from flaretrace.projects.closing import create_calculation
from flaretrace.projects.days import DaySpan, open_days, unclaimed
from flaretrace.projects.definitions import ProjectRecord, get_project
from flaretrace.projects.drafts import drafted
from flaretrace.projects.issuance import issued_for
from flaretrace.projects.record import current
from flaretrace.projects.requests import CalculationRequest
from flaretrace.projects.review import added_findings, review_of
from flaretrace.projects.superseding import own_part
from flaretrace.projects.working import worked
from flaretrace.rules.schema.base import Mode
from flaretrace.store.records import get_calculation, live_of
from flaretrace.store.workspace import Workspace
from flaretrace.web.calculate_form import MODES, pasted_columns
from flaretrace.web.draft import Draft, body_of, draft_of, owners_in, tidied
from flaretrace.web.editing import Editor
from flaretrace.web.fields import Fields
from flaretrace.web.held_files import HeldFiles
from flaretrace.web.inputs import input_groups
from flaretrace.web.needs import Needed, find_needed
from flaretrace.web.pages import WithSheets, once_of, page, page_router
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
            days = DaySpan(start, end) if start and end else _days_left(session, workspace, record, mode)
            body = _new_period(record, mode, days)
    return _form_page(request, workspace, record, tidied(draft_of(body)))


def _days_left(session: Session, workspace: Workspace, project: ProjectRecord, mode: Mode) -> DaySpan | None:
    """Those with readings that no period has; or for a forecast, those after the last one, or else all."""
    if mode == "ex_post":
        return open_days(session, project) or next(unclaimed(session, project), None)
    span, ends = project.crediting_period, [one["period_end"] for one in live_of(session, workspace, project.id, mode)]
    return DaySpan(ends[-1] + timedelta(days=1) if ends and ends[-1] < span.end else span.start, span.end)


def _new_period(project: ProjectRecord, mode: Mode, days: DaySpan | None) -> dict[str, Any]:
    devices = [
        {"id": one.id} for one in project.devices if mode == "ex_post" and (not days or one.in_service.meets(*days))
    ]
    return {"mode": mode, "devices": devices} | (
        {"period": {"start": str(days.start), "end": str(days.end)}} if days else {}
    )


@router.post("/projects/{project}/period")
def submit_period(project: str, request: Request, workspace: Reader, form: WithSheets) -> Response:
    record, action = get_project(workspace, project), form.get("action", "update")
    program = workspace.catalogue.program(record.methodology)
    files = HeldFiles(request, workspace, program, partial(_result, workspace, record))
    if "sent" in form and isinstance(sent := parse_json(form["sent"].encode()), dict):
        body = sent | ({"supersedes": form["replaces"]} if "replaces" in form else {})
        draft, faults = tidied(draft_of(body)), list[Fault]()
    else:
        draft, faults = Editor(program).edited(_with_types(form, record))
        draft, file_page = files.answer(draft, form)
        if file_page:
            return file_page
        body, unreadable = body_of(draft)
        faults += unreadable
    is_sent = action in ("calculate", "store") or "replaces" in form
    if is_sent and not (faults := faults + _unexplained(workspace, draft)):
        try:
            return _reviewed_or_stored(request, workspace, record, body, form)
        except ForbiddenError:
            raise
        except RequestError as error:
            faults += error.faults
    asking = files.asking(draft, [fault.pointer for fault in faults])
    return asking or _form_page(request, workspace, record, draft, faults)


def _with_types(draft: Draft, project: ProjectRecord) -> Draft:
    """A device's type is the project's."""
    types, ids = (
        {device.id: device.type for device in project.devices},
        {at: draft.get(f"{at}/id") for at in owners_in(draft)},
    )
    return draft | {f"{at}/type": types[name] for at, name in ids.items() if at and name in types}


def _is_issued(workspace: Workspace, draft: Draft) -> bool:
    """Whether it corrects a period for which credits were issued."""
    with suppress(RequestError, DamagedError):
        corrected = get_calculation(workspace, draft.get("/supersedes", ""))["id"]
        with workspace.database.session() as session:
            return issued_for(session, workspace, corrected) is not None
    return False


def _unexplained(workspace: Workspace, draft: Draft) -> list[Fault]:
    if "/reason" in draft or not _is_issued(workspace, draft):
        return []
    return [Fault("/reason", "missing", "Credits were issued for this period. Say why it is corrected.")]


def _reviewed_or_stored(
    request: Request,
    workspace: Workspace,
    project: ProjectRecord,
    body: dict[str, Any],
    form: dict[str, str],
) -> Response:
    asked, changed = read_request(CalculationRequest, body | {"project": project.id}), None
    if form.get("action") == "store":
        try:
            asked.reviewed = form.get("reviewed") or None
            stored, _ = create_calculation(writable_workspace(request), asked, once_of(form))
            return RedirectResponse(f"/calculations/{stored['id']}", 303)
        except ConflictError as error:
            if (changed := error.faults[0]).code != "changed_since_review":
                raise
    return _review_page(request, workspace, project, asked, body, changed)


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
    shown["rival"] = _rival_forecast(workspace, project, whole.standing.conflict, asked)
    findings = added_findings(workspace, whole, done) + done.result["findings"]
    subject = workspace.subject(whole.request)
    response = result_page(request, subject, project, body, findings, **shown)
    response.status_code = 409 if changed else 200
    return response


def _rival_forecast(
    workspace: Workspace, project: ProjectRecord, conflict: Fault | None, asked: CalculationRequest
) -> str | None:
    """The stored one that this could replace. A monitoring period is replaced only through its own Correct."""
    if conflict is None or asked.mode == "ex_post" or asked.supersedes:
        return None
    with workspace.database.session() as session:
        live = live_of(session, workspace, project.id, asked.mode)
    return next((one["id"] for one in live if one["id"] in conflict.message), None)


def _needed(workspace: Workspace, project: ProjectRecord, draft: Draft) -> Needed:
    body = body_of(draft)[0] | {"project": project.id}
    span = project.crediting_period.model_dump(mode="json")
    for tried in (body, {"project": project.id, "mode": body.get("mode", "ex_post"), "period": span}):
        with suppress(RequestError):
            whole = drafted(workspace, read_request(CalculationRequest, tried)).request
            return find_needed(workspace, whole.model_dump(mode="json", exclude_unset=True))
    return {}


def _fixed_by(project: ProjectRecord, draft: Draft) -> set[str]:
    """The pointers of the inputs that it supplies."""
    devices, fixed = (
        {device.id: device for device in project.devices},
        {pointer("inputs", name) for name in project.inputs},
    )
    for at in owners_in(draft):
        if at and (device := devices.get(draft.get(f"{at}/id", ""))):
            fixed |= {at + pointer("inputs", name) for name in device.fixed_inputs(project.crediting_period.start)}
    return fixed


def _form_page(
    request: Request, workspace: Workspace, project: ProjectRecord, draft: Draft, faults: Sequence[Fault] = ()
) -> Response:
    program = workspace.catalogue.program(project.methodology)
    draft = Editor(program).opened(_with_types(draft, project))
    needed, fields, mode = _needed(workspace, project, draft), Fields(draft), draft.get("/mode", "ex_post")
    basics = [
        fields.add("/name", "Name", blank="Optional"),
        fields.add("/period/start", "First day", "date"),
        fields.add("/period/end", "Last day", "date"),
    ]
    if mode == "ex_ante":
        basics.append(fields.add("/period/year_starts", "First day of its years", blank="01-01", hint="As MM-DD."))
    reason = None
    if "/supersedes" in draft:
        hint = "Credits were issued for it, so this is needed." if _is_issued(workspace, draft) else "Optional."
        reason = fields.add("/reason", "Why it is corrected", "words", hint=hint)
    owners, fixed = owners_in(draft), _fixed_by(project, draft)
    groups = input_groups(fields, program, owners, needed, faults, fixed)
    for fault in (fault for fault in faults if _is_the_projects(fault, fixed, fields)):
        fields.lead(fault, "/~project")
    shown = {
        "project": project,
        "of_project": fields.add("/~project", "In the project", "place"),
        "basics": basics,
        "reason": reason,
        "groups": [
            (draft.get(f"{at}/id"), group, pasted_columns(fields, at)) for at, group in zip(owners, groups, strict=True)
        ],
        "mode": mode if mode in MODES else "ex_post",
    }
    errors = fields.place(faults, program)
    return page(request, "period.html", 422 if faults else 200, fields=fields, errors=errors, **shown)


def _is_the_projects(fault: Fault, fixed: set[str], fields: Fields) -> bool:
    """It is mended in the project's own form, or on the page of one of its files."""
    if fault.pointer in fields.made or fault.pointer in fields.draft:
        return False
    is_fixed = any(f"{fault.pointer}/".startswith(f"{at}/") for at in fixed)
    is_the_periods = fault.pointer.startswith(("/period", "/table")) or "/inputs" in fault.pointer
    return is_fixed or not is_the_periods
