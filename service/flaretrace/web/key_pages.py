"""An admin's page of keys."""

from collections.abc import Sequence
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api import keys
from flaretrace.api.service import Admin, CurrentService, Reader, Service
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, RequestError
from flaretrace.projects.definitions import all_projects
from flaretrace.store.keys import Caller, KeyRequest, identify
from flaretrace.store.tables import now
from flaretrace.store.workspace import Workspace
from flaretrace.web.fields import Fields
from flaretrace.web.pages import Posted, page, page_router
from flaretrace.web.session_pages import is_secure

router = page_router()

_MADE = "flaretrace_new_key"
_ROLES = {"verify": "Verifier", "read": "Reader", "write": "Writer", "admin": "Admin"}
_REACHES = {"some": "Ticked projects", "all": "Every project"}


@router.get("/keys")
def keys_page(request: Request, admin: Admin, service: CurrentService, workspace: Reader) -> Response:
    return _page(request, admin, service, workspace, {})


@router.post("/keys")
def change_keys(request: Request, admin: Admin, service: CurrentService, workspace: Reader, form: Posted) -> Response:
    """A new key rides in a cookie to the page that shows it once, so that reloading that page makes no other."""
    answer = RedirectResponse("/keys", 303)
    if "revoke" in form:
        keys.revoke_key(form["revoke"], admin, service)
        return answer
    try:
        key = keys.create_key(_asked(form), admin, service)["key"]
    except RequestError as error:
        return _page(request, admin, service, workspace, form, error.faults)
    answer.set_cookie(_MADE, key, 60, path="/keys", secure=is_secure(request), httponly=True, samesite="strict")
    return answer


def _page(
    request: Request,
    admin: Caller,
    service: Service,
    workspace: Workspace,
    form: dict[str, str],
    faults: Sequence[Fault] = (),
) -> Response:
    made = request.cookies.get(_MADE, "")
    holder = identify(service.database, made)
    fields = Fields({"/role": "verify", "/reach": "some"} | form)
    shown = [
        fields.add("/name", "Who holds it"),
        fields.add("/role", "Role", options=_ROLES),
        fields.add("/expires", "Last day", "date", hint="Leave it empty for no end."),
        fields.add("/reach", "What it reaches", options=_REACHES),
    ]
    fields.answers_for("/projects", shown[-1])
    listed: dict[str, Any] = {"made": made if holder and holder.tenant == admin.tenant else None}
    listed |= {"keys": keys.list_keys(admin, service)["items"], "now": now(), "roles": _ROLES}
    listed |= {"projects": {project.id: project.name for project in all_projects(workspace, workspace.reach)}}
    errors, status = fields.place(faults), 422 if faults else 200
    answer = page(request, "keys.html", status, fields=shown, draft=fields.draft, errors=errors, **listed)
    answer.headers["Cache-Control"] = "no-store"
    if made:
        answer.delete_cookie(_MADE, "/keys")
    return answer


def _asked(form: dict[str, str]) -> KeyRequest:
    body: dict[str, Any] = {
        name: text for name in ("name", "role", "expires") if (text := form.get(f"/{name}", "").strip())
    }
    if form.get("/reach") != "all":
        body["projects"] = [name for name in form if name.startswith("proj_")]
        if not body["projects"]:
            raise refuse("/reach", "missing", "Tick at least one project, or let the key reach every one.")
        if body.get("role") == "admin":
            raise refuse("/reach", "invalid_value", "An admin can make keys for any project. Let it reach every one.")
    return read_request(KeyRequest, body)
