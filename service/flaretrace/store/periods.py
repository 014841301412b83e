"""A period of a project: its days, its whole request, and what only the store can say of its result."""

from dataclasses import dataclass, field
from datetime import date, timedelta

from sqlmodel import Session

from flaretrace.engine.answer.shapes import Evaluation, Finding
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import EvaluationRequest, Period
from flaretrace.store.fixed_amounts import fixed_amounts
from flaretrace.store.project_files import files_in, for_period, latest_file_plans
from flaretrace.store.project_plans import latest_plans
from flaretrace.store.project_requests import PeriodRequest, complete
from flaretrace.store.project_summary import forecast_for
from flaretrace.store.projects import ProjectRecord
from flaretrace.store.records import live_of
from flaretrace.store.standing import Standing, project_of, shared_month, standing_of
from flaretrace.store.twins import Twins, evaluate_marked
from flaretrace.store.workspace import Workspace

_WELL_ABOVE = 1.2
"""Flaretrace's own threshold. A registry asks for the reason of any excess."""


def open_days(session: Session, workspace: Workspace, project: ProjectRecord) -> tuple[date, date] | None:
    """From the end of the last closed period, or else from the first file, to the last day that has a file."""
    span, devices = project.crediting_period, {device.id for device in project.devices}
    if not (files := [file for file in files_in(session, workspace, project.id) if file["device"] in devices]):
        return None
    closed = [live["period_end"] + timedelta(days=1) for live in live_of(session, workspace, project.id, "ex_post")]
    start, end = max(span.start, *closed or [files[0]["first_day"]]), min(span.end, max(f["last_day"] for f in files))
    return (start, end) if start <= end else None


@dataclass(frozen=True)
class Draft:
    """A period as it stands now. Two are equal if nothing that its result rests on has changed."""

    request: EvaluationRequest
    standing: Standing
    replacing: str | None = field(default=None, compare=False)


def draft_of(session: Session, workspace: Workspace, body: PeriodRequest) -> Draft:
    replacing = getattr(body, "supersedes", None)
    if (project := project_of(session, workspace, body.project, replacing, body.mode)) is None:
        return Draft(complete(body, None), Standing(None), replacing)
    period = body.period or _default_period(session, workspace, project, body.mode, replacing)
    standing = standing_of(session, workspace, project, period, body.mode, replacing)
    files = (
        for_period(files_in(session, workspace, project.id), period.start, period.end) if body.mode == "ex_post" else {}
    )
    logged = {*files, *(device.id for device in body.devices if device.readings)}
    plans = latest_plans(session, workspace, project.id, logged, replacing) if logged else {}
    plans = {name: own for name in files if (own := latest_file_plans(session, project.id, name))} | plans
    request = complete(body.model_copy(update={"period": period}), project, standing.deficit, plans, files)
    if body.mode == "ex_post" and not standing.conflict:
        standing = standing._replace(conflict=shared_month(session, workspace, project, request, replacing))
    return Draft(request, standing, replacing)


def _default_period(
    session: Session, workspace: Workspace, project: ProjectRecord, mode: str, replacing: str | None
) -> Period:
    if replacing:
        raise refuse("/period", "missing", "period is required in a correction.")
    span = project.crediting_period
    if not (days := open_days(session, workspace, project) if mode == "ex_post" else (span.start, span.end)):
        raise refuse(
            "/period", "missing", "The project has no files after its last closed period. Add some, or give period."
        )
    return Period(start=days[0], end=days[1])


def drafted(workspace: Workspace, body: EvaluationRequest) -> Draft:
    if not isinstance(body, PeriodRequest):
        return Draft(body, Standing(None))
    with workspace.database.session() as session:
        return draft_of(session, workspace, body)


def evaluate_draft(workspace: Workspace, draft: Draft, trace: bool = True) -> Evaluation:
    """With the findings that storing it would bring."""
    if draft.standing.project is None:
        return workspace.evaluate(draft.request, trace=trace)
    result, added = evaluate_in_project(workspace, draft, trace)
    result["findings"][:0] = added
    return result


def evaluate_in_project(workspace: Workspace, draft: Draft, trace: bool = False) -> tuple[Evaluation, list[Finding]]:
    """The result, and the findings that storing it would add."""
    assert draft.standing.project is not None
    result, own = evaluate_marked(workspace, draft.request, trace)
    found = [
        *Twins(workspace, draft.request, own, draft.standing.project.id, draft.replacing).findings(),
        *project_findings(workspace, draft, result),
    ]
    if conflict := draft.standing.conflict:
        found.append(_warning(conflict.code, conflict.message))
    return result, found


def project_findings(workspace: Workspace, draft: Draft, result: Evaluation) -> list[Finding]:
    if (project := draft.standing.project) is None or result["mode"] != "ex_post":
        return []
    found, period, span = list[Finding](), draft.request.period, project.crediting_period
    if (period.start, period.end) != (span.start, span.end):
        program = workspace.rules_for(draft.request).program(project.methodology)
        found += [_warning(fault.code, fault.message) for fault in fixed_amounts(program, project)]
    if (tonnes := result["emission_reductions"]) is None:
        return found
    forecast = forecast_for(workspace, project.id, result["vintages"], draft.replacing)
    if forecast is not None and tonnes > _WELL_ABOVE * max(forecast, 0):
        message = f"The period's {tonnes:,.0f} t are well above the {forecast:,.0f} t that were forecast for its days. "
        message += "A verifier will ask why."
        found.append(_warning("above_forecast", message) | {"tonnes": tonnes - forecast})
    return found


def _warning(code: str, message: str) -> Finding:
    return Finding(code=code, severity="warning", message=message, term=None, source={}, vintages=[])
