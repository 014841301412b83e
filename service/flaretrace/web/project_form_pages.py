"""Making a project, and editing one."""

import secrets
from collections.abc import Sequence
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api.projects import ProjectEdit
from flaretrace.api.service import Writer
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import ConflictError, Fault, ForbiddenError, RequestError
from flaretrace.projects.definitions import ProjectRecord, create_project, get_project, replace_project
from flaretrace.projects.files import list_files
from flaretrace.projects.fixed_amounts import fixed_amounts
from flaretrace.projects.requests import ProjectDefinition
from flaretrace.projects.retries import project_made_with
from flaretrace.projects.revisions import get_revision
from flaretrace.projects.summary import summarise_project
from flaretrace.rules.program import Program
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import Draft, body_of, draft_of, text_of, tidied
from flaretrace.web.editing import Editor
from flaretrace.web.merging import Clash, merged
from flaretrace.web.pages import WithSheets, once_of, page, page_router
from flaretrace.web.project_form import OWNED, TASKS, ProjectForm, definition_of, task_of

router = page_router()

_TRIES = 3


@router.get("/projects/new")
def new_project_page(request: Request, workspace: Writer, once: str = "") -> Response:
    """The form's key is in its address, so that it is the same after Back."""
    if not once:
        return RedirectResponse(f"/projects/new?once={secrets.token_hex(16)}", 303)
    return _form_page(request, workspace, None, {"/methodology": _newest(workspace).ref})


@router.post("/projects/new")
def make_project(request: Request, workspace: Writer, form: WithSheets) -> Response:
    draft, faults = _edited(workspace, form)
    key, made = once_of(request.query_params) or once_of(form), None
    if form.get("action") == "save" and not faults:
        try:
            definition = _checked(workspace, _body_in(draft))
            return RedirectResponse(f"/projects/{create_project(workspace, definition, key)[0].id}", 303)
        except ForbiddenError:
            raise
        except RequestError as error:
            is_reused = key and error.faults[0].code == "idempotency_key_reused"
            made = project_made_with(workspace, key) if key and is_reused else None
            faults = [] if made else list(error.faults)
    return _form_page(request, workspace, None, draft, faults, form, made)


@router.get("/projects/{project}/edit")
def edit_project_page(project: str, request: Request, workspace: Writer, task: str = "") -> Response:
    record = get_project(workspace, project)
    draft = _draft_of(workspace, record) | {"/revision": str(record.revision)}
    return _form_page(request, workspace, record, draft, form={"task": task})


@router.post("/projects/{project}/edit")
def edit_project(project: str, request: Request, workspace: Writer, form: WithSheets) -> Response:
    record, (draft, faults) = get_project(workspace, project), _edited(workspace, form)
    if form.get("action") == "save" and not faults:
        try:
            draft, faults = _saved(workspace, record.id, draft)
        except RequestError as error:
            faults = list(error.faults)
        if not faults:
            return RedirectResponse(f"/projects/{record.id}", 303)
    return _form_page(request, workspace, record, draft, faults, form)


def _newest(workspace: Workspace) -> Program:
    usable = (
        program for ref, program in workspace.catalogue.programs.items() if ref not in workspace.catalogue.withdrawn
    )
    versions = (program for program in usable if program.spec.kind == "methodology")
    return max(versions, key=lambda program: program.spec.in_force_from or "")


def _program_of(workspace: Workspace, draft: Draft) -> Program:
    """While none is chosen the form is laid out for the newest, and keeps all that is typed."""
    return workspace.catalogue.programs.get(draft.get("/methodology", "")) or _newest(workspace)


def _edited(workspace: Workspace, form: dict[str, str]) -> tuple[Draft, list[Fault]]:
    draft, faults = Editor(_program_of(workspace, form)).edited(form)
    return draft, faults + body_of(definition_of(draft), of_project=True)[1]


def _body_in(draft: Draft) -> dict[str, Any]:
    body = body_of(definition_of(draft), of_project=True)[0]
    return {name: value for name, value in body.items() if name != "revision"}


def _draft_of(workspace: Workspace, project: ProjectRecord) -> Draft:
    draft = tidied(draft_of(project.model_dump(mode="json", exclude_defaults=True, include=set(OWNED))))
    return Editor(_program_of(workspace, draft)).opened(draft)


def _checked(workspace: Workspace, body: dict[str, Any]) -> ProjectEdit:
    edit = read_request(ProjectEdit, body)
    if repeated := fixed_amounts(workspace.catalogue.program(edit.methodology), edit):
        raise RequestError(*repeated)
    return edit


def _saved(workspace: Workspace, project: str, draft: Draft) -> tuple[Draft, list[Fault]]:
    """Saves it beside what others have saved since the form was opened. Where the two clash, gives both to choose from."""
    opened, number = get_project(workspace, project), draft.get("/revision", "")[:9]
    if number.isdecimal() and int(number) != opened.revision:
        opened = get_revision(workspace, project, int(number))
    for _ in range(_TRIES):
        now, clashes = get_project(workspace, project), list[Clash]()
        base, theirs = (_body_in(_draft_of(workspace, one)) for one in (opened, now))
        body = merged(base, theirs, _body_in(draft), clashes)
        if clashes:
            return tidied(draft_of(body)) | {"/revision": str(now.revision)}, list(map(_fault_of, clashes))
        try:
            if body != theirs:
                not_shown = now.model_dump(
                    mode="json", exclude_unset=True, include=ProjectDefinition.model_fields.keys() - OWNED
                )
                replace_project(workspace, project, _checked(workspace, not_shown | body), now.revision)
            return draft, []
        except ConflictError as error:
            if error.faults[0].code != "stale_revision":
                raise
    return draft, [Fault("", "busy", "Others keep saving the project. Save it again.")]


def _fault_of(clash: Clash) -> Fault:
    at, theirs = clash
    if theirs is None:
        done = "cleared this"
    elif isinstance(theirs, dict | list):
        done = "changed this"
    else:
        done = f"saved \u201c{text_of(theirs)}\u201d here"
    return Fault(
        at, "stale_revision", f"Someone has {done} since you opened the form. Save again, and yours replaces it."
    )


def _form_page(
    request: Request,
    workspace: Workspace,
    project: ProjectRecord | None,
    draft: Draft,
    faults: Sequence[Fault] = (),
    form: dict[str, str] | None = None,
    made: ProjectRecord | None = None,
) -> Response:
    """`made` is the project that this form has made already."""
    files = list_files(workspace, project.id)["items"] if project else []
    plans = summarise_project(workspace, project.id)["plans"] if project else {}
    program = _program_of(workspace, draft)
    shown = ProjectForm(workspace, program, Editor(program).opened(draft), files, plans, faults)
    errors = shown.fields.place(faults, program)
    action, _, target = (form or {}).get("action", "").partition(":")
    asked = target if action == "task" else (form or {}).get("task")
    wrong = [task for task in TASKS if any(task_of(name) is task for name, _ in errors)]
    current = wrong or [next((task for task in TASKS if task.key == asked), TASKS[0])]
    values = {"form": shown, "errors": errors, "project": project, "made": made, "tasks": TASKS, "current": current}
    return page(request, "project_form.html", 422 if faults else 409 if made else 200, **values)
