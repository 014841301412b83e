"""Workbooks and reports."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.downloads import XLSX, download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.requests import EvaluationRequest, whole
from flaretrace.api.service import Reader
from flaretrace.exports.report.rendering import render_report, report_policy
from flaretrace.exports.subject import Subject
from flaretrace.exports.workbook.writer import write_workbook
from flaretrace.store.records import stored_subject

router = APIRouter(prefix="/v1", tags=["Workbooks and reports"], route_class=JsonRoute)

Intervals = Annotated[bool, Query(description="Add a row for each interval of the readings, with its formulas.")]
AllTerms = Annotated[bool, Query(description="Add Flaretrace's own terms to those that the texts print.")]


def _name(subject: Subject) -> str:
    period = subject.request.period
    return str(subject.stored["id"]) if subject.stored else f"flaretrace-{period.start}-to-{period.end}"


def workbook(subject: Subject, intervals: bool) -> Response:
    return download(lambda output: write_workbook(subject, output, intervals), f"{_name(subject)}.xlsx", XLSX)


def report(subject: Subject, all_terms: bool = False) -> Response:
    headers = {
        "Content-Security-Policy": report_policy(),
        "Content-Disposition": f'attachment; filename="{_name(subject)}.html"',
    }
    return Response(render_report(subject, all_terms), headers=headers, media_type="text/html")


@router.post("/evaluations/workbook", response_class=Response, responses=file_response(XLSX) | problems(409, 413, 422))
def create_evaluation_workbook(request: EvaluationRequest, workspace: Reader, intervals: Intervals = False) -> Response:
    """A spreadsheet in which every term is a live formula."""
    return workbook(workspace.subject(whole(workspace, request)), intervals)


@router.post(
    "/evaluations/report", response_class=Response, responses=file_response("text/html") | problems(409, 413, 422)
)
def create_evaluation_report(request: EvaluationRequest, workspace: Reader, all_terms: AllTerms = False) -> Response:
    """One HTML file, for reading and printing."""
    return report(workspace.subject(whole(workspace, request)), all_terms)


@router.get(
    "/calculations/{calculation}/workbook",
    response_class=Response,
    responses=file_response(XLSX) | problems(404, 409, 422),
)
def get_calculation_workbook(calculation: str, workspace: Reader, intervals: Intervals = False) -> Response:
    """The same for a stored calculation, under its own rules."""
    return workbook(stored_subject(workspace, calculation), intervals)


@router.get(
    "/calculations/{calculation}/report",
    response_class=Response,
    responses=file_response("text/html") | problems(404, 409, 422),
)
def get_calculation_report(calculation: str, workspace: Reader, all_terms: AllTerms = False) -> Response:
    """The same for a stored calculation, under its own rules."""
    return report(stored_subject(workspace, calculation), all_terms)
