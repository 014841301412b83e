"""Diffs, comparisons, prices of rulings, sensitivities and checks of claims. Nothing here is stored."""

from typing import Annotated

from fastapi import APIRouter, Body, Query, Response

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.downloads import DOCUMENT, AsFormat, document_response
from flaretrace.api.evaluations import Trace
from flaretrace.api.exports import Title
from flaretrace.api.problems import problems
from flaretrace.api.requests import EvaluationRequest, whole
from flaretrace.api.service import Reader
from flaretrace.audit.claims import ClaimCheck, ClaimRequest, Claims, check_claims
from flaretrace.audit.comparison import Comparison
from flaretrace.audit.diff import Diff, diff
from flaretrace.audit.pricing import RulingPrices, price_rulings
from flaretrace.audit.sensitivity import Sensitivity, SensitivityRequest, Uncertainties, sensitivity
from flaretrace.audit.sides import ComparisonRequest
from flaretrace.engine.answer.printed_view import as_asked
from flaretrace.exports.report.audits import claim_findings, comparison_findings
from flaretrace.projects.subjects import subject_of, subject_of_stored
from flaretrace.store.records import compare_stored, pinned_request

router = APIRouter(prefix="/v1", tags=["Audit"], route_class=JsonRoute)


@router.get("/diff", responses=problems(422))
def get_diff(
    before: Annotated[str, Query(alias="from", examples=["ACM0001@05"])],
    after: Annotated[str, Query(alias="to", examples=["ACM0001@07"])],
    workspace: Reader,
) -> Diff:
    """What changed in the rules between any two versions."""
    return diff(workspace.catalogue, before, after)


@router.post("/comparisons", response_model=Comparison, responses=problems(404, 409, 413, 422))
def create_comparison(request: ComparisonRequest, workspace: Reader, trace: Trace = True) -> Response:
    """One body under several versions, programmes or rulings, with each difference bridged by the ledger."""
    comparison = compare_stored(workspace, request, bool(trace))
    for result in comparison["results"]:
        as_asked(result, trace)
    return json_response(comparison)


@router.post("/ruling-prices", responses=problems(409, 413, 422))
def create_ruling_prices(request: EvaluationRequest, workspace: Reader) -> RulingPrices:
    """What each alternative reading would change, in tonnes."""
    body = whole(workspace, request)
    return price_rulings(workspace.rules_for(body), body, workspace.library)


@router.post("/sensitivities", responses=problems(409, 413, 422))
def create_sensitivity(request: SensitivityRequest, workspace: Reader) -> Sensitivity:
    """Tonnes per unit and per cent for each input, and a 95 % interval from instruments' uncertainties."""
    return sensitivity(workspace.rules_for(request), request, request, workspace.library)


@router.post("/claim-checks", responses=problems(409, 413, 422))
def create_claim_check(request: ClaimRequest, workspace: Reader) -> ClaimCheck:
    """Where the figures of a monitoring report first depart from ours, and by how many tonnes."""
    return check_claims(workspace.rules_for(request), request, request, workspace.library, workspace.catalogue)


@router.get("/calculations/{calculation}/ruling-prices", responses=problems(404, 409, 422))
def get_calculation_ruling_prices(calculation: str, workspace: Reader) -> RulingPrices:
    """The same for a stored calculation, under its own rules."""
    request = pinned_request(workspace, calculation)
    return price_rulings(workspace.rules_for(request), request, workspace.library)


@router.post("/calculations/{calculation}/sensitivity", responses=problems(404, 409, 413, 422))
def create_calculation_sensitivity(
    calculation: str, asked: Annotated[Uncertainties, Body()], workspace: Reader
) -> Sensitivity:
    """The same for a stored calculation, under its own rules. The body may be `{}`."""
    request = pinned_request(workspace, calculation)
    return sensitivity(workspace.rules_for(request), request, asked, workspace.library)


@router.post("/calculations/{calculation}/claim-check", responses=problems(404, 409, 413, 422))
def create_calculation_claim_check(calculation: str, asked: Claims, workspace: Reader) -> ClaimCheck:
    """The same for a stored calculation, under its own rules."""
    request = pinned_request(workspace, calculation)
    return check_claims(workspace.rules_for(request), request, asked, workspace.library, workspace.catalogue)


@router.post("/claim-checks/report", response_class=Response, responses=DOCUMENT | problems(409, 413, 422))
def create_claim_check_report(
    request: ClaimRequest, workspace: Reader, format: AsFormat = "html", title: Title = None
) -> Response:
    """The check of a claim, as a verifier's findings."""
    findings = claim_findings(subject_of(workspace, request, title), create_claim_check(request, workspace))
    return document_response(findings, format, "findings")


@router.post(
    "/calculations/{calculation}/claim-check/report",
    response_class=Response,
    responses=DOCUMENT | problems(404, 409, 413, 422),
)
def create_calculation_claim_check_report(
    calculation: str, asked: Claims, workspace: Reader, format: AsFormat = "html"
) -> Response:
    """The same for a stored calculation, under its own rules."""
    check = create_calculation_claim_check(calculation, asked, workspace)
    return document_response(claim_findings(subject_of_stored(workspace, calculation), check), format, "findings")


@router.post("/comparisons/report", response_class=Response, responses=DOCUMENT | problems(404, 409, 413, 422))
def create_comparison_report(
    request: ComparisonRequest, workspace: Reader, format: AsFormat = "html", title: Title = None
) -> Response:
    """A comparison, as a verifier's findings."""
    comparison = compare_stored(workspace, request, trace=False)
    title = title or (subject_of_stored(workspace, request.calculation).title if request.calculation else None)
    return document_response(comparison_findings(comparison, workspace.catalogue, title), format, "findings")
