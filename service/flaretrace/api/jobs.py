"""Jobs: a batch, or stored calculations run again under other rules."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.downloads import download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.service import CurrentService, IdempotencyKey, Reader, Writer
from flaretrace.jobs import reading, removing, submitting, table
from flaretrace.jobs.reading import ItemPage, ItemPaging, JobPage, JobRecord
from flaretrace.jobs.requests import JobRequest
from flaretrace.store.paging import Paging

router = APIRouter(prefix="/v1/jobs", tags=["Jobs"], route_class=JsonRoute)


@router.post(
    "",
    status_code=202,
    response_model=JobRecord,
    responses={200: {"model": JobRecord, "description": "A retry"}, **problems(413, 422)},
)
def create_job(request: JobRequest, workspace: Writer, service: CurrentService, key: IdempotencyKey = None) -> Response:
    """The answer comes once the job is durable. Follow it at `Location`."""
    identifier, new = submitting.submit(workspace, service.queue, request, key)
    return json_response(
        reading.get_job(workspace, identifier), 202 if new else 200, {"Location": f"/v1/jobs/{identifier}"}
    )


@router.get("", responses=problems(422))
def list_jobs(paging: Annotated[Paging, Query()], workspace: Reader) -> JobPage:
    """Newest first."""
    return reading.list_jobs(workspace, paging)


@router.get("/{job}", responses=problems(404, 422))
def get_job(job: str, workspace: Reader) -> JobRecord:
    """Its progress, and in the end its totals with the summed bridge."""
    return reading.get_job(workspace, job)


@router.post("/{job}/cancel", responses=problems(404, 422))
def cancel_job(job: str, workspace: Writer) -> JobRecord:
    """Pending items are cancelled. The others keep their results."""
    submitting.cancel(workspace, job)
    return reading.get_job(workspace, job)


@router.delete("/{job}", status_code=204, responses=problems(404, 422))
def delete_job(job: str, workspace: Writer) -> None:
    """Remove a job that has ended, with its results. The calculations that it stored stay."""
    removing.remove_job(workspace, job)


@router.get("/{job}/items", response_model=ItemPage, responses=problems(404, 422))
def list_job_items(job: str, paging: Annotated[ItemPaging, Query()], workspace: Reader) -> Response:
    """Each item's result or errors, in the order of the request."""
    return json_response(reading.list_items(workspace, job, paging))


@router.get("/{job}/csv", response_class=Response, responses=file_response("text/csv") | problems(404, 422))
def get_job_csv(job: str, workspace: Reader) -> Response:
    """All items, and the totals, as one table."""
    return download(lambda output: table.write_csv(workspace, job, output), f"{job}.csv", "text/csv")
