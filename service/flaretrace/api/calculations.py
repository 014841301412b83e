"""Calculations: evaluations that are kept."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.downloads import ZIP, download, file_response
from flaretrace.api.evaluations import Trace
from flaretrace.api.problems import problems
from flaretrace.api.service import IdempotencyKey, Reader, Writer
from flaretrace.engine.answer.printed_view import as_asked
from flaretrace.engine.intervals import IntervalPage, Window, interval_page
from flaretrace.exports.bundle import write_bundle
from flaretrace.exports.replay import Replay, replay
from flaretrace.projects import closing
from flaretrace.projects.requests import CalculationRequest
from flaretrace.store import notes, records
from flaretrace.store.records import CalculationPage, CalculationRecord, Filters

router = APIRouter(prefix="/v1/calculations", tags=["Calculations"], route_class=JsonRoute)


@router.post(
    "",
    status_code=201,
    response_model=CalculationRecord,
    responses={200: {"model": CalculationRecord, "description": "A retry"}, **problems(409, 413, 422)},
)
def create_calculation(
    body: CalculationRequest, workspace: Writer, key: IdempotencyKey = None, trace: Trace = True
) -> Response:
    """Evaluate, and keep the request, the result and the rules. The answer comes once they are durable."""
    record, new = closing.create_calculation(workspace, body, key)
    return json_response(as_asked(record, trace), 201 if new else 200, {"Location": f"/v1/calculations/{record['id']}"})


@router.get("", responses=problems(422))
def list_calculations(filters: Annotated[Filters, Query()], workspace: Reader) -> CalculationPage:
    """Newest first."""
    return records.list_calculations(workspace, filters)


@router.get("/{calculation}", response_model=CalculationRecord, responses=problems(404, 422))
def get_calculation(calculation: str, workspace: Reader, trace: Trace = True) -> Response:
    """The result as it was stored. Nothing is worked out again."""
    return json_response(as_asked(records.get_calculation(workspace, calculation), trace))


@router.post("/{calculation}/replay", responses=problems(404, 422))
def replay_calculation(calculation: str, workspace: Reader) -> Replay:
    """Work it out again from its own snapshot of the rules, and say whether it still matches."""
    return replay(records.contents_of(workspace, calculation), workspace.originals)


@router.get("/{calculation}/intervals", response_model=IntervalPage, responses=problems(404, 422))
def list_calculation_intervals(calculation: str, window: Annotated[Window, Query()], workspace: Reader) -> Response:
    """One device's terms, step by step, for a window of time."""
    request = records.pinned_request(workspace, calculation)
    return json_response(interval_page(workspace.rules_for(request), request, workspace.library, window))


@router.get("/{calculation}/bundle", response_class=Response, responses=file_response(ZIP) | problems(404, 422))
def get_calculation_bundle(calculation: str, workspace: Reader) -> Response:
    """A zip of the request, raw files, rule files and result, which `flaretrace verify` checks offline."""
    chain, seal = notes.sealed_notes(workspace, calculation)
    contents = replace(records.contents_of(workspace, calculation), notes=chain, seal=seal)
    contents = replace(contents, superseded_by=records.get_calculation(workspace, calculation)["superseded_by"])
    return download(
        lambda output: write_bundle(contents, workspace.datasets.in_turn, output), f"{calculation}.zip", ZIP
    )
