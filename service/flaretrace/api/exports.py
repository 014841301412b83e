"""Workbooks and reports."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.downloads import DOCUMENT, XLSX, AsFormat, document_response, download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.requests import EvaluationRequest
from flaretrace.api.service import Reader, Writer
from flaretrace.engine.intake.request import Statements
from flaretrace.exports.documents.formats import Format
from flaretrace.exports.report.reports import report_of, statements_of
from flaretrace.exports.report.statements import StatementList
from flaretrace.exports.subject import Subject
from flaretrace.exports.workbook.writer import write_workbook
from flaretrace.projects.subjects import add_statements, subject_of, subject_of_stored
from flaretrace.wire import Wire

router = APIRouter(prefix="/v1", tags=["Workbooks and reports"], route_class=JsonRoute)

Intervals = Annotated[bool, Query(description="Add a row for each interval of the readings, with its formulas.")]
AllTerms = Annotated[bool, Query(description="Add the full trace as an annex.")]
Title = Annotated[str | None, Query(max_length=200, description="The project's name, for a request that names none.")]


class LaterStatements(Wire):
    statements: Statements
    """Others stay as they are. Null withdraws one."""


def _name(subject: Subject, kind: str) -> str:
    period = subject.request.period
    return f"{subject.title[:80]} {kind} {period.start} to {period.end}"


def workbook(subject: Subject, intervals: bool) -> Response:
    return download(
        lambda output: write_workbook(subject, output, intervals), f"{_name(subject, 'workbook')}.xlsx", XLSX
    )


def report(subject: Subject, form: Format, all_terms: bool = False) -> Response:
    document = report_of(subject, all_terms)
    return document_response(document, form, _name(subject, document.kind.partition(" of ")[0].lower()))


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


@router.post("/evaluations/statements", responses=problems(409, 413, 422))
def create_evaluation_statements(request: EvaluationRequest, workspace: Reader) -> StatementList:
    """What the monitoring report asks of the project, and what of it is still unstated."""
    return statements_of(subject_of(workspace, request))


@router.get("/calculations/{calculation}/statements", responses=problems(404, 409, 422))
def get_calculation_statements(calculation: str, workspace: Reader) -> StatementList:
    """The same for a stored calculation."""
    return statements_of(subject_of_stored(workspace, calculation))


@router.patch("/calculations/{calculation}/statements", responses=problems(404, 409, 413, 422))
def add_calculation_statements(
    calculation: str, body: LaterStatements, workspace: Writer, request: Request
) -> StatementList:
    """Give or change a stored calculation's words. Each change joins its chain of notes, and no figure changes."""
    add_statements(workspace, request.state.caller, calculation, body.statements)
    return get_calculation_statements(calculation, workspace)
