"""The words of a stored period's report: what is still unstated, and a form to give them."""

from collections.abc import Mapping, Sequence

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api.exports import LaterStatements
from flaretrace.api.service import Reader, Writer
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.exports.report.reports import statements_of
from flaretrace.exports.report.statements import Statement
from flaretrace.exports.subject import Subject
from flaretrace.projects.definitions import get_project, replace_project
from flaretrace.projects.subjects import add_statements, subject_of_stored
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import Draft
from flaretrace.web.fields import Field, Fields
from flaretrace.web.pages import Posted, page, page_router

router = page_router()


@router.get("/calculations/{calculation}/statements")
def statements_page(calculation: str, request: Request, workspace: Reader) -> Response:
    return unstated_page(request, subject_of_stored(workspace, calculation))


def unstated_page(request: Request, subject: Subject) -> Response:
    """Only a stored calculation's words can be given here."""
    asked = statements_of(subject)["items"]
    texts = {_name(one): one["text"] or "" for one in asked}
    return _page(request, subject, asked, texts | {f"was{name}": text for name, text in texts.items()})


@router.post("/calculations/{calculation}/statements")
def save_statements(calculation: str, request: Request, workspace: Writer, form: Posted) -> Response:
    subject = subject_of_stored(workspace, calculation)
    asked = statements_of(subject)["items"]
    edited = [one for one in asked if form.get(_name(one), "").strip() != form.get(f"was{_name(one)}", "").strip()]
    try:
        typed = {one["key"]: form.get(_name(one), "").strip() or None for one in edited}
        texts = read_request(LaterStatements, {"statements": typed}).statements
        add_statements(workspace, request.state.caller, calculation, texts)
    except RequestError as error:
        return _page(request, subject, asked, dict(form), error.faults)
    if (project := subject.context.project) and "keep" in form:
        _keep(workspace, project["id"], [one for one in edited if one["lasting"]], texts)
    return RedirectResponse(f"/calculations/{calculation}/statements?saved=1", 303)


def _keep(workspace: Workspace, identifier: str, edited: Sequence[Statement], texts: Mapping[str, str | None]) -> None:
    """Where the project has other words than the period had, those are newer, and stay."""
    project = get_project(workspace, identifier)
    own = {one["key"]: texts[one["key"]] for one in edited if project.statements.get(one["key"]) in (None, one["text"])}
    if (kept := {key: text for key, text in (project.statements | own).items() if text}) != project.statements:
        replace_project(workspace, identifier, project.model_copy(update={"statements": kept}), project.revision)


def _name(statement: Statement) -> str:
    return pointer("statements", statement["key"])


def _page(
    request: Request, subject: Subject, asked: Sequence[Statement], draft: Draft, faults: Sequence[Fault] = ()
) -> Response:
    fields, groups = Fields(draft), dict[str, list[Field]]()
    for one in asked:
        hint = f"The text asks: {one['asked_by_text']}." if one["asked_by_text"] else ""
        groups.setdefault(one["about"], []).append(fields.add(_name(one), one["question"], "words", hint=hint))
    shown = {
        "stored": subject.stored,
        "period": subject.request.period,
        "project": subject.context.project,
        "base": f"/calculations/{subject.stored['id']}" if subject.stored else None,
        "unstated": sum(one["text"] is None for one in asked),
    }
    errors = fields.place(faults)
    return page(request, "statements.html", 422 if faults else 200, groups=groups, errors=errors, draft=draft, **shown)
