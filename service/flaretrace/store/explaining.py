"""The events of a stored calculation."""

from flaretrace.audit.events import Event, events_of
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import ConflictError, Fault
from flaretrace.exports.replay import differ
from flaretrace.store.records import stored_subject
from flaretrace.store.workspace import Workspace


def stored_events(workspace: Workspace, identifier: str) -> list[Event]:
    """Rules from before events name no causes. Today's rules then stand in, if they give the stored tonnes."""
    subject = stored_subject(workspace, identifier)
    rules, request = subject.catalogue, subject.request
    assert subject.stored is not None
    if subject.stored["devices"] and not any(term.earns for term in subject.program.terms.values()):
        rules, request = (
            workspace.catalogue,
            EvaluationRequest.model_validate(request.model_dump(exclude_unset=True) | {"digest": None}),
        )
        if differ(
            subject.stored["emission_reductions"], workspace.evaluate(request, trace=False)["emission_reductions"]
        ):
            message = "Its rules are from before events, and today's give other tonnes. Supersede it to see its events."
            raise ConflictError(Fault("", "corrections_exist", message))
    return events_of(rules, request, workspace.library)
