"""A project's readings: files, batches and corrections."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.datasets import FILE_BODY, UploadOptions, received
from flaretrace.api.problems import problems
from flaretrace.api.service import IdempotencyKey, Reader, Writer
from flaretrace.ingest.batches import Batch, Reason
from flaretrace.projects import files
from flaretrace.projects.batches import AddedReadings, add_batch
from flaretrace.projects.corrections import CorrectionPage, list_corrections
from flaretrace.projects.definitions import get_project
from flaretrace.projects.files import AddedFiles, FileList, Upload
from flaretrace.projects.listing import ReadingFilters, ReadingPage, list_readings
from flaretrace.projects.questions import OpenQuestions, open_questions
from flaretrace.projects.reading import FileReading, ReadingRequest, confirm, reading_of, review
from flaretrace.store.paging import Paging

router = APIRouter(prefix="/v1/projects/{project}", tags=["Projects"], route_class=JsonRoute)


@router.post(
    "/readings",
    status_code=201,
    response_model=AddedReadings,
    responses={200: {"model": AddedReadings, "description": "Nothing was new"}, **problems(404, 409, 413, 422)},
)
def add_project_readings(project: str, batch: Batch, workspace: Writer, key: IdempotencyKey = None) -> Response:
    """Add a batch of rows, for one device or several. Another value for a time that is held needs `corrects`."""
    answer, new = add_batch(workspace, project, batch, key)
    return json_response(answer, 201 if new else 200)


@router.get("/readings", response_model=ReadingPage, responses=problems(404, 422))
def list_project_readings(project: str, filters: Annotated[ReadingFilters, Query()], workspace: Reader) -> Response:
    """The rows of files and batches alike, after corrections, each with its source."""
    return json_response(list_readings(workspace, project, filters))


@router.get("/corrections", responses=problems(404, 422))
def list_project_corrections(project: str, paging: Annotated[Paging, Query()], workspace: Reader) -> CorrectionPage:
    """The files and batches that correct readings, newest first, each with its tonnes."""
    return list_corrections(workspace, project, paging)


class ProjectFileOptions(UploadOptions):
    device: str | None = Field(
        default=None, description="Default: the device whose plan the file fits, or that its name has."
    )
    corrects: Reason | None = Field(default=None, description="Why its readings replace those that are held.")


@router.post(
    "/files",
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

    def add(upload: Upload, options: ProjectFileOptions) -> tuple[AddedFiles, bool]:
        if options.strict:
            workspace.upload(upload.data, upload.options, upload.name, True, upload.sha256)
        return files.add_file(workspace, project, upload, options.device, options.corrects)

    await run_in_threadpool(get_project, workspace, project)
    added, new = await received(request, options, add)
    response.status_code = 201 if new else 200
    return added


class FilePaging(BaseModel):
    limit: Annotated[int, Field(ge=1, le=500)] | None = Field(default=None, description="Default: all, in one answer.")
    cursor: str | None = Field(default=None, description="The `next_cursor` of the page before.")


@router.get("/files", responses=problems(404, 422))
def list_project_files(project: str, paging: Annotated[FilePaging, Query()], workspace: Reader) -> FileList:
    """In order of their first day. Batches are not among them."""
    given = paging.model_dump(exclude_none=True)
    return files.list_files(workspace, project, Paging(**given) if given else None)


@router.delete("/files/{dataset}", status_code=204, responses=problems(404, 422))
def remove_project_file(project: str, dataset: str, workspace: Writer, device: str | None = None) -> None:
    """Take a file or a batch away from the project, or from one `device`. Stored calculations keep it."""
    files.remove_file(workspace, project, dataset, device)


@router.get("/questions", responses=problems(404, 422))
def list_project_questions(project: str, workspace: Reader) -> OpenQuestions:
    """What its files leave to be settled, once for each form of file."""
    return open_questions(workspace, project)


@router.post("/files/{dataset}/reading", responses=problems(404, 413, 422))
def review_project_file(project: str, dataset: str, asked: ReadingRequest, workspace: Reader) -> FileReading:
    """How a device reads a stored file with these answers, and the tonnes under each further one. Nothing is kept."""
    return review(reading_of(workspace, project, dataset, asked))


@router.put("/files/{dataset}/reading", responses=problems(404, 409, 413, 422))
def confirm_project_file(project: str, dataset: str, asked: ReadingRequest, workspace: Writer) -> AddedFiles:
    """Keep these answers for every file of this form, as a plan in the device's `readings`, and add the file."""
    return confirm(reading_of(workspace, project, dataset, asked), asked.corrects)
