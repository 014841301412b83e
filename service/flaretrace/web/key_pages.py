"""An admin's page of keys."""

from collections.abc import Sequence
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api import keys
from flaretrace.api.service import Admin, CurrentService, Reader
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, RequestError
from flaretrace.projects.definitions import all_projects
from flaretrace.store.keys import KeyRecord, KeyRequest
from flaretrace.store.tables import now
from flaretrace.web.fields import Fields
from flaretrace.web.pages import Posted, page, page_router

router = page_router()

_ROLES = {"verify": "Verifier", "read": "Reader", "write": "Writer", "admin": "Admin"}
_REACHES = {"some": "Ticked projects", "all": "Every project"}


@router.get("/keys")
def keys_page(request: Request, admin: Admin, service: CurrentService, workspace: Reader) -> Response:
    return change_keys(request, admin, service, workspace, {})


@router.post("/keys")
def change_keys(request: Request, admin: Admin, service: CurrentService, workspace: Reader, form: Posted) -> Response:
    if "revoke" in form:
        keys.revoke_key(form["revoke"], admin, service)
        return RedirectResponse("/keys", 303)
    made: KeyRecord | None = None
    faults: Sequence[Fault] = ()
    try:
        made = keys.create_key(_asked(form), admin, service) if form else None
    except RequestError as error:
        faults = error.faults
    fields = Fields({"/role": "verify", "/reach": "some"} | ({} if made else form))
    shown = [
        fields.add("/name", "Who holds it"),
        fields.add("/role", "Role", options=_ROLES),
        fields.add("/expires", "Last day", "date", hint="Leave it empty for no end."),
        fields.add("/reach", "What it reaches", options=_REACHES),
    ]
    listed = {"keys": keys.list_keys(admin, service)["items"], "now": now(), "roles": _ROLES}
    listed |= {"projects": {project.id: project.name for project in all_projects(workspace, workspace.reach)}}
    errors, status = fields.place(faults), 422 if faults else 200
    answer = page(request, "keys.html", status, made=made, fields=shown, draft=fields.draft, errors=errors, **listed)
    answer.headers["Cache-Control"] = "no-store"
    return answer


def _asked(form: dict[str, str]) -> KeyRequest:
    body: dict[str, Any] = {
        name: text for name in ("name", "role", "expires") if (text := form.get(f"/{name}", "").strip())
    }
    if form.get("/reach") != "all":
        body["projects"] = [name for name in form if name.startswith("proj_")]
        if not body["projects"]:
            raise refuse("/reach", "missing", "Tick at least one project, or let the key reach every one.")
    return read_request(KeyRequest, body)
