"""A period's whole request, from what its project holds."""

from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.store.project_plans import latest_plans
from flaretrace.store.project_requests import CalculationRequest, complete
from flaretrace.store.standing import Standing
from flaretrace.store.workspace import Workspace


def completed(workspace: Workspace, body: CalculationRequest, standing: Standing) -> EvaluationRequest:
    logged, plans = [device.id for device in body.devices if device.readings], {}
    if standing.project and logged:
        with workspace.database.session() as session:
            plans = latest_plans(session, workspace, standing.project.id, logged, body.supersedes)
    return complete(body, standing.project, standing.deficit, plans)
