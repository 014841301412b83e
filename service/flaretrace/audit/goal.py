"""The term that an audit carries its changes to."""

from flaretrace.engine.intake import EvaluationRequest, refuse
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import Term


def result_term(catalogue: Catalogue, request: EvaluationRequest) -> Term:
    program = catalogue.program(request.methodology)
    goals = program.goals.get(request.mode)
    if goals is None or goals.result is None:
        at = "/mode" if program.spec.kind == "methodology" else "/methodology"
        raise refuse(at, "invalid_choice", "This gives no tonnes. Use a methodology, in the mode ex_post or ex_ante.")
    return goals.result
