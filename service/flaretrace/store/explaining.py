"""The events and the charts of a stored calculation."""

from contextlib import suppress

from flaretrace.audit.events import Event, events_of
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import ConflictError, DamagedError, Fault
from flaretrace.exports.replay import differ
from flaretrace.exports.report.sights import Sights
from flaretrace.store.packing import unpack
from flaretrace.store.records import stored_subject
from flaretrace.store.tables import StoredSights
from flaretrace.store.workspace import Workspace
from flaretrace.version import __version__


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


def stored_sights(workspace: Workspace, identifier: str) -> Sights | None:
    with workspace.database.session() as session:
        row = session.get(StoredSights, identifier)
    with suppress(DamagedError):
        return unpack(row.data) if row and row.release == __version__ else None
    return None
