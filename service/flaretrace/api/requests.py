"""The body of the routes that evaluate and store nothing."""

from typing import Any

from pydantic import ModelWrapValidatorHandler, model_validator

from flaretrace.engine.intake import request as engine
from flaretrace.projects.drafts import drafted
from flaretrace.projects.requests import PeriodRequest
from flaretrace.store.workspace import Workspace


class EvaluationRequest(PeriodRequest):
    """A whole request, or with `project` one that the project completes."""

    @model_validator(mode="wrap")
    @classmethod
    def _whole_without_a_project(cls, data: Any, handler: ModelWrapValidatorHandler[Any]) -> Any:
        if isinstance(data, dict) and data.get("project") is None and data.get("supersedes") is None:
            data = {name: value for name, value in data.items() if name not in ("project", "supersedes")}
            return engine.EvaluationRequest.model_validate(data)
        return handler(data)


def whole(workspace: Workspace, body: engine.EvaluationRequest) -> engine.EvaluationRequest:
    return drafted(workspace, body).request
