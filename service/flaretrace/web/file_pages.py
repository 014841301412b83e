"""A file's page, for a project's file and for one that a form holds. Answers stay in the page until it is confirmed."""

from collections.abc import Mapping
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api.service import Reader, writable_workspace
from flaretrace.engine.intake.json_body import parse_json
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, ForbiddenError, RequestError
from flaretrace.ingest.options import ReadOptions
from flaretrace.projects.files import remove_file
from flaretrace.projects.matching import devices_named
from flaretrace.projects.reading import Reading, ReadingRequest, confirm, stored_hash
from flaretrace.projects.record import current
from flaretrace.store.workspace import Workspace
from flaretrace.web.fields import Fields
from flaretrace.web.file_view import FileView, Readable
from flaretrace.web.pages import Posted, page, page_router

router = page_router()


def answers_in(form: Mapping[str, str], name: str = "answers") -> dict[str, Any]:
    found = parse_json((form.get(name) or "{}").encode())
    read_request(ReadOptions, found)
    return dict(found)


def as_edited(reading: Readable, form: Mapping[str, str]) -> tuple[Any, list[Fault]]:
    """With what the page's fields and the pressed button say. If that is no valid answer, it stays as it was."""
    edited = reading
    try:
        for change in filter(None, [*FileView(reading).changes_in(form), answers_in(form, "answer")]):
            edited = edited.answered(change)
    except RequestError as error:
        return reading, list(error.faults)
    return edited, []


@router.get("/projects/{project}/files/{dataset}")
def project_file_page(
    project: str, dataset: str, request: Request, workspace: Reader, device: str = "", corrects: str = ""
) -> Response:
    return _page(request, workspace, project, dataset, {"device": device, "corrects": corrects})


@router.post("/projects/{project}/files/{dataset}")
def answer_project_file(project: str, dataset: str, request: Request, workspace: Reader, form: Posted) -> Response:
    return _page(request, workspace, project, dataset, form)


def _page(request: Request, workspace: Workspace, identifier: str, dataset: str, form: Mapping[str, str]) -> Response:
    project = current(workspace, identifier)[0]
    name, ids = workspace.datasets.name_of(stored_hash(workspace, dataset)), [one.id for one in project.devices]
    likely = ids if len(ids) == 1 else devices_named(ids, name or "")
    device = form.get("device") or (likely[0] if len(likely) == 1 else "")
    shown: dict[str, Any] = {
        "project": project,
        "name": name or "The file",
        "device": device,
        "corrects": form.get("corrects", ""),
    }
    if not device:
        return page(request, "file.html", view=None, errors=[], **shown)
    is_the_same = form.get("shown", device) == device and form.get("action") != "again"
    reading, faults = (
        Reading(workspace, project, dataset, device, answers_in(form) if is_the_same else {}),
        list[Fault](),
    )
    if is_the_same:
        reading, faults = as_edited(reading, form)
    if form.get("action") == "confirm" and is_the_same and not faults and not reading.account["questions"]:
        try:
            asked = read_request(
                ReadingRequest, {"device": device, "corrects": form.get("corrects", "").strip() or None}
            )
            writer, twins = writable_workspace(request), reading.twins()
            confirm(Reading(writer, project, dataset, device, reading.answers), asked.corrects)
            for twin in twins:
                remove_file(writer, project.id, dataset, twin)
            return RedirectResponse(f"/projects/{project.id}", 303)
        except ForbiddenError:
            raise
        except RequestError as error:
            faults = list(error.faults)
    errors = Fields({}).place(faults)
    return page(
        request,
        "file.html",
        422 if faults else 200,
        view=FileView(reading),
        errors=errors,
        twins=reading.twins(),
        **shown,
    )
