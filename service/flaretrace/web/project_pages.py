"""Projects: the list, one project with its periods and files, and the form that makes and edits it."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse
from starlette.datastructures import UploadFile

from flaretrace.api.datasets import upload_of
from flaretrace.api.readings import ProjectFileOptions
from flaretrace.api.service import Reader, Writer
from flaretrace.demo.project import demo_project
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import NotFoundError, RequestError, quote
from flaretrace.ingest import limits
from flaretrace.ingest.options import FileOptions
from flaretrace.projects import definitions
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.files import AddedFile, add_file, remove_file
from flaretrace.projects.matching import devices_named
from flaretrace.projects.waiting import Waiting, wait
from flaretrace.store.paging import Paging
from flaretrace.store.workspace import Workspace
from flaretrace.web.pages import files_of, form_of, page, page_router, texts_of
from flaretrace.web.project_view import ProjectView

router = page_router()


@router.get("/")
def home_page(request: Request, workspace: Reader) -> Response:
    versions = [program for program in workspace.catalogue.programs.values() if program.spec.kind == "methodology"]
    return page(request, "home.html", listing=definitions.list_projects(workspace, Paging(limit=8)), versions=versions)


@router.post("/projects/demo")
def start_demo(workspace: Writer) -> Response:
    return RedirectResponse(f"/projects/{demo_project(workspace)[0].id}", 303)


@router.get("/projects/{project}")
def project_page(project: str, request: Request, paging: Annotated[Paging, Query()], workspace: Reader) -> Response:
    return _project_page(request, workspace, project, paging)


@router.get("/projects/{project}/files")
def files_page(project: str, workspace: Reader) -> Response:
    """The address that a browser has after files were dropped."""
    return RedirectResponse(f"/projects/{definitions.get_project(workspace, project).id}", 303)


def _project_page(
    request: Request, workspace: Workspace, project: str, paging: Paging, status: int = 200, **told: Any
) -> Response:
    view = ProjectView(workspace, definitions.get_project(workspace, project), paging)
    return page(
        request,
        "project.html",
        status,
        view=view,
        today=date.today(),
        **{"added": [], "refused": []} | told,
    )


@router.post("/projects/{project}/files")
async def add_files(project: str, request: Request, workspace: Writer) -> Response:
    record, drop = await run_in_threadpool(definitions.get_project, workspace, project), _Drop()
    async with form_of(request, limits.MAX_FILE_BYTES) as form:
        texts = texts_of(form)
        device, corrects = texts.get("device", ""), texts.get("corrects", "").strip()
        for _, file in files_of(form):
            await run_in_threadpool(drop.take, workspace, record, file, device, corrects)
    if removed := texts.get("remove"):
        dataset, _, device = removed.partition(" ")
        with suppress(NotFoundError):  # a second click has already removed it
            await run_in_threadpool(remove_file, workspace, project, dataset, device or None)
        return RedirectResponse(f"/projects/{project}#added", 303)
    if drop.asking and not drop.refused:
        query = urlencode({"device": drop.asking[0].device} | ({"corrects": corrects} if corrects else {}))
        return RedirectResponse(f"/projects/{project}/files/{drop.asking[0].dataset}?{query}", 303)
    refused = drop.refused or ([] if drop.added else ["Choose a file first."])
    told = {"added": drop.added, "refused": refused}
    return await run_in_threadpool(
        _project_page, request, workspace, project, Paging(), 422 if refused else 200, **told
    )


@dataclass
class _Drop:
    """What became of the files that were dropped together."""

    added: list[AddedFile] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)
    asking: list[Waiting] = field(default_factory=list)

    def take(self, workspace: Workspace, project: ProjectRecord, file: UploadFile, device: str, corrects: str) -> None:
        upload, name = None, quote(file.filename)
        try:
            reason = read_request(ProjectFileOptions, {"corrects": corrects or None}).corrects
            upload = upload_of(file.file, FileOptions(), file.filename)
            added = add_file(workspace, project.id, upload, device or None, reason)[0]["items"]
        except RequestError as error:
            is_a_question = any(f.pointer.startswith("/query/") and f.code != "unknown_name" for f in error.faults)
            if upload and is_a_question and project.devices and upload.sha256 in workspace.datasets:
                ids = [one.id for one in project.devices]
                likely = [device] if device else ids if len(ids) == 1 else devices_named(ids, upload.name or "")
                self.asking.append(Waiting(upload.sha256, likely[0] if len(likely) == 1 else ""))
                wait(workspace, project.id, self.asking[-1])
            else:
                self.refused += [f.message if name in f.message else f"{name}: {f.message}" for f in error.faults]
            return
        self.added += added
        self.asking += [Waiting(one["dataset"], one["device"]) for one in added if one["questions"]]
