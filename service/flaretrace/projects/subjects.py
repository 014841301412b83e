"""A result as the subject of a document: with its project, the project's forecast, and the verifiers' notes."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from flaretrace.engine.answer.shapes import Verdict, VintageResult
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import DamagedError
from flaretrace.exports.report.statements import check_statements
from flaretrace.exports.subject import Context, Subject
from flaretrace.projects.definitions import get_project
from flaretrace.projects.drafts import drafted
from flaretrace.projects.review import added_findings
from flaretrace.projects.summary import forecasts_for
from flaretrace.projects.working import with_datasets, worked
from flaretrace.store import notes, records
from flaretrace.store.keys import Caller
from flaretrace.store.workspace import Workspace


def subject_of_stored(workspace: Workspace, identifier: str) -> Subject:
    subject = records.stored_subject(workspace, identifier)
    assert subject.stored is not None
    context = _context(workspace, subject.stored["project"], subject.request)
    chain, of_project = notes.notes_of(workspace, identifier), (context.project or {}).get("statements", {})
    statements = notes.with_later(of_project | subject.request.statements, chain)
    return replace(subject, context=replace(context, notes=chain, statements=statements))


def add_statements(workspace: Workspace, caller: Caller, identifier: str, texts: Mapping[str, str | None]) -> None:
    """To a stored calculation. None withdraws one."""
    subject = subject_of_stored(workspace, identifier)
    check_statements(texts, subject.program)
    now = subject.context.statements or {}
    changed = {key: text or "" for key, text in texts.items() if now.get(key) != text}
    notes.add_statements(workspace, caller, identifier, changed)


def subject_of(workspace: Workspace, body: EvaluationRequest, title: str | None = None) -> Subject:
    draft = drafted(workspace, body)
    request, project = draft.request, draft.standing.project
    context = replace(_context(workspace, project.id if project else None, request), title=title)
    if project:
        done = worked(workspace, draft, fingerprints=True)
        request, context = (
            with_datasets(workspace, draft, done),
            replace(context, findings=added_findings(workspace, draft, done)),
        )
    return replace(workspace.subject(request), context=context)


def _context(workspace: Workspace, project: str | None, request: EvaluationRequest) -> Context:
    if project is None:
        return Context()
    context = Context(project=get_project(workspace, project).model_dump(mode="json"))
    if request.mode != "ex_post":
        return replace(context, verdict=_verdict(workspace, project))
    days = [
        VintageResult(year=v.year, start=str(v.start), end=str(v.end), emission_reductions=0.0, credits=0)
        for v in request.period.vintages
    ]
    with suppress(DamagedError):  # another of the project's calculations, which this document does not rest on
        context = replace(context, forecast=forecasts_for(workspace, project, days))
    return context


def _verdict(workspace: Workspace, project: str) -> Verdict | None:
    with workspace.database.session() as session:
        live = records.live_of(session, workspace, project, "additionality")
    return records.get_calculation(workspace, live[-1]["id"]).get("verdict") if live else None
