"""Projects."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import Field

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.datasets import FILE_BODY, UploadOptions, receive_upload
from flaretrace.api.problems import problems
from flaretrace.api.service import IdempotencyKey, Reader, Writer
from flaretrace.demo.project import demo_project
from flaretrace.store import project_files, projects
from flaretrace.store.file_matching import AddedFiles, add_file, edit_project
from flaretrace.store.project_files import FileList
from flaretrace.store.project_requests import ProjectDefinition
from flaretrace.store.project_summary import ProjectSummary, summarise_project
from flaretrace.store.projects import ProjectFilters, ProjectPage, ProjectRecord

router = APIRouter(prefix="/v1/projects", tags=["Projects"], route_class=JsonRoute)


class ProjectEdit(ProjectDefinition):
    revision: int | None = None
    """If given, the edit is refused with 409 unless the project is still at this revision."""
    id: str | None = None
    """Ignored, as is `created_at`, so that what was read can be sent back."""
    created_at: str | None = None


@router.post(
    "", status_code=201, responses={200: {"model": ProjectRecord, "description": "A retry"}, **problems(413, 422)}
)
def create_project(
    definition: ProjectDefinition, workspace: Writer, response: Response, key: IdempotencyKey = None
) -> ProjectRecord:
    """Keep what stays fixed, so that each monitoring period sends only what is new."""
    record, new = projects.create_project(workspace, definition, key)
    response.status_code, response.headers["Location"] = 201 if new else 200, f"/v1/projects/{record.id}"
    return record


@router.post("/demo", status_code=201, responses={200: {"model": ProjectRecord, "description": "It exists already"}})
def create_demo_project(workspace: Writer, response: Response) -> ProjectRecord:
    """A synthetic site, with a forecast, two closed periods and an open one."""
    record, new = demo_project(workspace)
    response.status_code, response.headers["Location"] = 201 if new else 200, f"/v1/projects/{record.id}"
    return record


@router.get("", responses=problems(422))
def list_projects(paging: Annotated[ProjectFilters, Query()], workspace: Reader) -> ProjectPage:
    """Newest first."""
    return projects.list_projects(workspace, paging)


@router.get("/{project}", responses=problems(404, 422))
def get_project(project: str, workspace: Reader) -> ProjectRecord:
    return projects.get_project(workspace, project)


@router.put("/{project}", responses=problems(404, 409, 413, 422))
def replace_project(project: str, edit: ProjectEdit, workspace: Writer) -> ProjectRecord:
    """Replace the definition. Stored calculations do not change."""
    return edit_project(workspace, project, edit, edit.revision)


@router.get("/{project}/summary", responses=problems(404, 422))
def get_project_summary(project: str, workspace: Reader) -> ProjectSummary:
    """Credits by vintage from the live calculations, against the live forecast."""
    return summarise_project(workspace, project)


class ProjectFileOptions(UploadOptions):
    device: str | None = Field(
        default=None, description="Default: the device whose plan the file fits, or that its name has."
    )


@router.post(
    "/{project}/files",
    status_code=201,
    responses={200: {"model": AddedFiles, "description": "The project had it already"}, **problems(404, 413, 422)},
    openapi_extra={"requestBody": FILE_BODY},
)
async def add_project_file(
    project: str,
    request: Request,
    response: Response,
    options: Annotated[ProjectFileOptions, Query()],
    workspace: Writer,
) -> AddedFiles:
    """Store a logger file, and give it to its device. Evaluations and calculations of the project then use it."""
    record = await run_in_threadpool(projects.get_project, workspace, project)
    account, _, name = await receive_upload(request, workspace, options)
    added, new = await run_in_threadpool(add_file, workspace, record, account["id"], options.device, name)
    response.status_code = 201 if new else 200
    return added


@router.get("/{project}/files", responses=problems(404, 422))
def list_project_files(project: str, workspace: Reader) -> FileList:
    """In order of their first day."""
    return FileList(items=project_files.list_files(workspace, project))


@router.delete("/{project}/files/{dataset}", status_code=204, responses=problems(404, 422))
def remove_project_file(project: str, dataset: str, workspace: Writer, device: str | None = None) -> None:
    """Take a file away from the project, or from one `device`. Stored calculations keep it."""
    project_files.detach(workspace, project, dataset, device)
