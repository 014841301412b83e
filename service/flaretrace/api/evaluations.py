"""Evaluations: computed, and not stored."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.concurrency import run_in_threadpool

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.problems import problems
from flaretrace.api.requests import EvaluationRequest, whole
from flaretrace.api.service import Reader
from flaretrace.engine.answer.printed_view import TraceChoice, as_asked
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.intake import request as engine
from flaretrace.engine.intervals import IntervalPage, Window, interval_page
from flaretrace.projects.drafts import drafted
from flaretrace.projects.requests import PeriodRequest
from flaretrace.projects.review import evaluate_draft

router = APIRouter(prefix="/v1/evaluations", tags=["Evaluations"], route_class=JsonRoute)

Trace = Annotated[
    TraceChoice, Query(description="False leaves `terms` out. `printed` keeps those of the text, and the inputs.")
]


@router.post("", response_model=Evaluation, responses=problems(409, 413, 422))
async def create_evaluation(request: EvaluationRequest, workspace: Reader, trace: Trace = True) -> Response:
    """Work out emission reductions and credits, with every term traced. Nothing is stored."""

    def answer() -> Response:
        return json_response(as_asked(evaluate_draft(workspace, drafted(workspace, request), bool(trace)), trace))

    is_brief = _is_brief(request) and workspace.published.is_installed(request.methodology or "", request.programme)
    return answer() if is_brief else await run_in_threadpool(answer)


def _is_brief(request: engine.EvaluationRequest) -> bool:
    """A year or two of plain totals reads no database, and takes less time than handing it to a thread would."""
    if isinstance(request, PeriodRequest):
        return False
    values = [*request.inputs.values(), *(value for device in request.devices for value in device.inputs.values())]
    return (
        request.digest is None
        and request.mode == "ex_post"
        and request.period.end.year - request.period.start.year < 2
        and request.table is None
        and len(request.devices) <= 8
        and not any(device.readings for device in request.devices)
        and not any(isinstance(value, dict | list) for value in values)
        and len(values) + len(request.overrides) + len(request.conditions) + len(request.rulings) <= 60
    )


@router.post("/intervals", response_model=IntervalPage, responses=problems(409, 413, 422))
def list_evaluation_intervals(
    request: EvaluationRequest, window: Annotated[Window, Query()], workspace: Reader
) -> Response:
    """One device's terms, step by step, for a window of time."""
    body = whole(workspace, request)
    return json_response(interval_page(workspace.rules_for(body), body, workspace.library, window))
