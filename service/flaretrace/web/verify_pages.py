"""What a verifier does with a stored calculation."""

from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api import audits, calculations
from flaretrace.api.service import Reader, Verifier
from flaretrace.audit.claims import Claims
from flaretrace.audit.sensitivity import Uncertainties
from flaretrace.engine.answer.printed_view import role_in
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.projects.definitions import get_project
from flaretrace.store import notes, records
from flaretrace.store.notes import NoteRequest
from flaretrace.store.records import CalculationRecord
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import value_of
from flaretrace.web.fields import Fields
from flaretrace.web.pages import Posted, format_of, once_of, page, page_router
from flaretrace.web.pasted import pairs_in

router = page_router()

_PASTED, _MOST_FIELDS = "/pasted", 14


def _page(
    request: Request, workspace: Workspace, stored: CalculationRecord, template: str, status: int = 200, **values: Any
) -> Response:
    project = get_project(workspace, stored["project"]) if stored["project"] else None
    shown = {
        "stored": stored,
        "project": project,
        "base": f"/calculations/{stored['id']}",
        "period": stored["request"]["period"],
    }
    return page(request, template, status, **shown, **values)


@router.get("/calculations/{calculation}/claim")
def claim_form(calculation: str, request: Request, workspace: Reader) -> Response:
    return check_claim(calculation, request, workspace, {})


@router.post("/calculations/{calculation}/claim")
def check_claim(calculation: str, request: Request, workspace: Reader, form: Posted) -> Response:
    stored, check, faults = records.get_calculation(workspace, calculation), None, list[Fault]()
    fields = Fields({name: text.strip() for name, text in form.items() if name.startswith("/") and text.strip()})
    try:
        if chosen := format_of(form):
            return audits.create_calculation_claim_check_report(calculation, _claims(fields.draft), workspace, chosen)
        if form:
            check = audits.create_calculation_claim_check(calculation, _claims(fields.draft), workspace)
    except RequestError as error:
        faults = list(error.faults)
    terms = {key: term for vintage in stored["vintages"] for key, term in vintage["terms"].items()}
    reported = [
        fields.add(pointer("claims", key), term["description"], symbol=key, unit=term["unit"] or "")
        for key, term in terms.items()
        if role_in(term) != "support" and isinstance(value := term.get("value"), float) and value and key.isidentifier()
        if term["origin"] == "equation" and (term["unit"] or "1") not in ("1", "fraction")
    ][:_MOST_FIELDS]
    hint = "Two columns from a spreadsheet, or one on each line as BE: 12345. Any term of the trace can be named."
    pasted = fields.add(_PASTED, "Or paste the report's figures", "lines", hint=hint)
    limits = [
        fields.add("/materiality", "Materiality", blank="0.5 %"),
        fields.add("/tolerance", "Tolerance", blank="0.01 %"),
    ]
    errors = fields.place(
        Fault(_PASTED, f.code, f.message) if f.pointer.startswith("/claims") and f.pointer not in fields.made else f
        for f in faults
    )
    shown = {"check": check, "reported": reported, "pasted": pasted, "limits": limits, "errors": errors, "terms": terms}
    return _page(request, workspace, stored, "claim.html", 422 if faults else 200, **shown)


def _claims(draft: dict[str, str]) -> Claims:
    typed = {
        name.removeprefix("/claims/"): value_of(text, name)
        for name, text in draft.items()
        if name.startswith("/claims/")
    }
    text = draft.get(_PASTED, "")
    pasted = list(pairs_in(text, _PASTED)) if "\t" in text else value_of(text, _PASTED) if text else {}
    if not isinstance(pasted, dict | list) or (isinstance(pasted, list) and "\t" not in text):
        raise refuse(_PASTED, "invalid_value", "Write one figure on each line, as BE: 12345.")
    if len(claims := typed | dict(pasted)) < len(typed) + len(pasted) or not claims:
        raise refuse(
            _PASTED,
            "invalid_value",
            "Give each of the report's figures once." if claims else "Give at least one figure.",
        )
    limits = {
        name: value_of(draft[f"/{name}"], f"/{name}") for name in ("materiality", "tolerance") if f"/{name}" in draft
    }
    return read_request(Claims, {"claims": claims, **limits})


@router.get("/calculations/{calculation}/sensitivity")
def sensitivity_page(calculation: str, request: Request, workspace: Reader) -> Response:
    found = audits.create_calculation_sensitivity(calculation, Uncertainties(), workspace)
    return _page(request, workspace, records.get_calculation(workspace, calculation), "sensitivity.html", found=found)


@router.get("/calculations/{calculation}/rulings")
def rulings_page(calculation: str, request: Request, workspace: Reader) -> Response:
    found = audits.get_calculation_ruling_prices(calculation, workspace)
    return _page(request, workspace, records.get_calculation(workspace, calculation), "ruling_prices.html", found=found)


@router.get("/calculations/{calculation}/replay")
def replay_page(calculation: str, request: Request, workspace: Reader) -> Response:
    found = calculations.replay_calculation(calculation, workspace)
    return _page(request, workspace, records.get_calculation(workspace, calculation), "replay.html", found=found)


@router.get("/calculations/{calculation}/notes")
def notes_page(calculation: str, request: Request, workspace: Reader) -> Response:
    listed = notes.notes_of(workspace, calculation)
    return _page(request, workspace, records.get_calculation(workspace, calculation), "notes.html", notes=listed)


@router.post("/calculations/{calculation}/notes")
def add_note(calculation: str, workspace: Reader, verifier: Verifier, form: Posted) -> Response:
    kind, _, which = form.get("about", "").partition(":")
    about = (
        {kind: int(which) if kind == "finding" and which.isascii() and which.isdigit() and len(which) < 9 else which}
        if kind
        else {}
    )
    note, _ = notes.add_note(
        workspace,
        verifier,
        calculation,
        read_request(NoteRequest, about | {"text": form.get("text", "")}),
        once_of(form),
    )
    return RedirectResponse(f"/calculations/{note['calculation']}/notes#{note['id']}", 303)
