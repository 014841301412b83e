"""Projects."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.problems import problems
from flaretrace.api.service import IdempotencyKey, Reader, Writer
from flaretrace.demo.project import demo_project
from flaretrace.projects import definitions, revisions
from flaretrace.projects.definitions import ProjectFilters, ProjectPage, ProjectRecord
from flaretrace.projects.open_period import OpenPeriod, open_period
from flaretrace.projects.requests import ProjectDefinition, ProjectPatch
from flaretrace.projects.revisions import Revision, RevisionPage
from flaretrace.projects.summary import ProjectSummary, summarise_project
from flaretrace.store.paging import Paging

router = APIRouter(prefix="/v1/projects", tags=["Projects"], route_class=JsonRoute)


class ProjectEdit(ProjectDefinition):
    revision: int | None = None
    """If given, the edit is refused with 409 unless the project is still at this revision."""
    id: str | None = None
    """Ignored, as are the times, so that what was read can be sent back."""
    created_at: str | None = None
    saved_at: str | None = None


@router.post(
    "", status_code=201, responses={200: {"model": ProjectRecord, "description": "A retry"}, **problems(413, 422)}
)
def create_project(
    definition: ProjectDefinition, workspace: Writer, response: Response, key: IdempotencyKey = None
) -> ProjectRecord:
    """Keep what stays fixed, so that each monitoring period sends only what is new."""
    record, new = definitions.create_project(workspace, definition, key)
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
    return definitions.list_projects(workspace, paging)


@router.get("/{project}", responses=problems(404, 422))
def get_project(project: str, workspace: Reader) -> ProjectRecord:
    return definitions.get_project(workspace, project)


@router.put("/{project}", responses=problems(404, 409, 413, 422))
def replace_project(project: str, edit: ProjectEdit, workspace: Writer) -> ProjectRecord:
    """Replace the definition. Stored calculations do not change."""
    return definitions.replace_project(workspace, project, edit, edit.revision)


@router.patch("/{project}", responses=problems(404, 413, 422))
def patch_project(project: str, patch: ProjectPatch, workspace: Writer) -> ProjectRecord:
    """Archive it, or change its reference, metadata or alerts. A field that is left out stays as it is."""
    return definitions.patch_project(workspace, project, patch)


@router.get("/{project}/summary", responses=problems(404, 422))
def get_project_summary(project: str, workspace: Reader) -> ProjectSummary:
    """Credits by vintage from the live calculations, against the live forecast."""
    return summarise_project(workspace, project)


@router.get("/{project}/open-period", responses=problems(404, 422))
def get_open_period(project: str, workspace: Reader) -> OpenPeriod:
    """A provisional figure for the days since the last closed period, and what it still lacks."""
    return open_period(workspace, project)[0]


@router.get("/{project}/revisions", responses=problems(404, 422))
def list_project_revisions(project: str, paging: Annotated[Paging, Query()], workspace: Reader) -> RevisionPage:
    """Each definition that the project has had, newest first."""
    return revisions.list_revisions(workspace, project, paging)


@router.get("/{project}/revisions/{revision}", responses=problems(404, 422))
def get_project_revision(project: str, revision: int, workspace: Reader) -> Revision:
    return revisions.get_revision(workspace, project, revision)
