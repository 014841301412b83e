"""Workbooks and reports."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.downloads import DOCUMENT, XLSX, AsFormat, document_response, download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.requests import EvaluationRequest
from flaretrace.api.service import Reader
from flaretrace.exports.documents.formats import Format
from flaretrace.exports.report.reports import report_of
from flaretrace.exports.subject import Subject
from flaretrace.exports.workbook.writer import write_workbook
from flaretrace.projects.subjects import subject_of, subject_of_stored

router = APIRouter(prefix="/v1", tags=["Workbooks and reports"], route_class=JsonRoute)

Intervals = Annotated[bool, Query(description="Add a row for each interval of the readings, with its formulas.")]
AllTerms = Annotated[bool, Query(description="Add the full trace as an annex.")]
Title = Annotated[str | None, Query(max_length=200, description="The project's name, for a request that names none.")]


def _name(subject: Subject) -> str:
    period = subject.request.period
    return str(subject.stored["id"]) if subject.stored else f"flaretrace-{period.start}-to-{period.end}"


def workbook(subject: Subject, intervals: bool) -> Response:
    return download(lambda output: write_workbook(subject, output, intervals), f"{_name(subject)}.xlsx", XLSX)


def report(subject: Subject, form: Format, all_terms: bool = False) -> Response:
    return document_response(report_of(subject, all_terms), form, _name(subject))


@router.post("/evaluations/workbook", response_class=Response, responses=file_response(XLSX) | problems(409, 413, 422))
def create_evaluation_workbook(
    request: EvaluationRequest, workspace: Reader, intervals: Intervals = False, title: Title = None
) -> Response:
    """A spreadsheet in which every term is a live formula."""
    return workbook(subject_of(workspace, request, title), intervals)


@router.post("/evaluations/report", response_class=Response, responses=DOCUMENT | problems(409, 413, 422))
def create_evaluation_report(
    request: EvaluationRequest,
    workspace: Reader,
    format: AsFormat = "html",
    all_terms: AllTerms = False,
    title: Title = None,
) -> Response:
    """The monitoring report, or in mode `ex_ante` the forecast, as one file."""
    return report(subject_of(workspace, request, title), format, all_terms)


@router.get(
    "/calculations/{calculation}/workbook",
    response_class=Response,
    responses=file_response(XLSX) | problems(404, 409, 422),
)
def get_calculation_workbook(calculation: str, workspace: Reader, intervals: Intervals = False) -> Response:
    """The same for a stored calculation, under its own rules."""
    return workbook(subject_of_stored(workspace, calculation), intervals)


@router.get(
    "/calculations/{calculation}/report",
    response_class=Response,
    responses=DOCUMENT | problems(404, 409, 422),
)
def get_calculation_report(
    calculation: str, workspace: Reader, format: AsFormat = "html", all_terms: AllTerms = False
) -> Response:
    """The same for a stored calculation, under its own rules."""
    return report(subject_of_stored(workspace, calculation), format, all_terms)
