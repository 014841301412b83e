"""Check a developer's figures against a stored calculation: typed, pasted, or their table of months."""

import re
from contextlib import suppress
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api import audits
from flaretrace.api.service import Reader
from flaretrace.api.verification import attach
from flaretrace.audit.claims import Claims
from flaretrace.engine.answer.printed_view import role_in
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.ingest.monthly.table import tables_in
from flaretrace.ingest.options import ReadOptions
from flaretrace.projects.verifying import NoteRequest, add_note
from flaretrace.store import records
from flaretrace.store.records import CalculationRecord
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import Draft, value_of
from flaretrace.web.fields import Field, Fields
from flaretrace.web.note_pages import WithFiles, once_for
from flaretrace.web.pages import format_of, page_router
from flaretrace.web.pasted import pairs_in
from flaretrace.web.verify_pages import stored_page

router = page_router()

_PASTED, _TABLE, _COLUMN, _MOST_FIELDS = "/pasted", "/months/dataset", "/column/", 14


@router.get("/calculations/{calculation}/claim")
def claim_form(calculation: str, request: Request, workspace: Reader) -> Response:
    return check_claim(calculation, request, workspace, ({}, []))


@router.post("/calculations/{calculation}/claim")
def check_claim(calculation: str, request: Request, workspace: Reader, posted: WithFiles) -> Response:
    (form, files), stored, caller = posted, records.get_calculation(workspace, calculation), request.state.caller
    fields = Fields({name: text.strip() for name, text in form.items() if name.startswith("/") and text.strip()})
    check, faults = None, list[Fault]()
    try:
        for upload in files[:1] if caller.may_verify or caller.may_write else ():
            fields.draft = {k: v for k, v in fields.draft.items() if not k.startswith(_COLUMN)}
            fields.draft[_TABLE] = attach(workspace, calculation, upload)["id"]
        if chosen := format_of(form):
            return audits.create_calculation_claim_check_report(calculation, _claims(fields.draft), workspace, chosen)
        if form:
            check = audits.create_calculation_claim_check(calculation, claims := _claims(fields.draft), workspace)
        if form.get("action") == "record":
            said = {"text": form.get("/text", ""), "claims": claims.model_dump(mode="json", exclude_unset=True)}
            note, _ = add_note(workspace, caller, calculation, read_request(NoteRequest, said), once_for(form, said))
            return RedirectResponse(f"/calculations/{calculation}/notes#{note['id']}", 303)
    except RequestError as error:
        faults = list(error.faults)
    shown = _fields(workspace, stored, fields)
    errors = fields.place(map(_in_the_pages_words, faults))
    return stored_page(
        request, workspace, stored, "claim.html", 422 if faults else 200, check=check, errors=errors, **shown
    )


def _in_the_pages_words(fault: Fault) -> Fault:
    if fault.pointer.startswith("/months") and fault.code == "no_channels":
        return Fault("", fault.code, "Say below which figure each column of the table is.")
    return (
        Fault(_PASTED, fault.code, fault.message)
        if fault.pointer.startswith("/claims") and fault.code != "missing"
        else fault
    )


def _fields(workspace: Workspace, stored: CalculationRecord, fields: Fields) -> dict[str, Any]:
    terms = {key: term for vintage in stored["vintages"] for key, term in vintage["terms"].items()}
    amounts = {
        key: term
        for key, term in terms.items()
        if role_in(term) != "support" and isinstance(value := term.get("value"), float) and value
        if (term["unit"] or "1") not in ("1", "fraction") and "/" not in (term["unit"] or "")
    }
    reported = [
        fields.add(pointer("claims", key), term["description"], symbol=key, unit=term["unit"] or "")
        for key, term in amounts.items()
        if term["origin"] == "equation" and key.isidentifier()
    ][:_MOST_FIELDS]
    hint = "Two columns from a spreadsheet, or one on each line as BE: 12345. Any term of the trace can be named."
    programme = workspace.catalogue.programmes.get(stored["programme"])
    thresholds = programme.spec.materiality.thresholds if programme and programme.spec.materiality else []
    limits = [
        fields.add("/materiality", "Materiality", unit="%", blank="The programme's" if thresholds else "0.5"),
        fields.add("/tolerance", "Tolerance", unit="%", blank="0.01"),
    ]
    if scales := {one.scale: one.scale.capitalize() for one in thresholds if one.scale}:
        limits.append(fields.add("/scale", "Scale of the project", options=scales, blank="Large"))
    options = {key: f"{term['description']} ({key}, {term['unit']})" for key, term in amounts.items()}
    return {
        "terms": terms,
        "reported": [*reported, fields.add(_PASTED, "Or paste the report's figures", "lines", hint=hint)],
        "limits": limits,
        "table": fields.draft.get(_TABLE),
        "columns": _columns(workspace, fields, options),
        "text": fields.add("/text", "What you make of it", "words"),
    }


def _columns(workspace: Workspace, fields: Fields, options: dict[str, str]) -> list[Field]:
    with suppress(RequestError):
        if (sha256 := fields.draft.get(_TABLE, "")).isalnum() and sha256 in workspace.datasets:
            tables = tables_in(workspace.file(sha256), ReadOptions(), workspace.reader().lexicon)
            headers = dict.fromkeys(
                h.header for t in tables for h in t.layout.headings if h.index not in t.clock and h.header
            )
            return [
                fields.add(_COLUMN + header, header, options=options, blank="By its header")
                for header in list(headers)[:60]
            ]
    return []


def _claims(draft: Draft) -> Claims:
    typed = {
        name.removeprefix("/claims/"): value_of(text, name)
        for name, text in draft.items()
        if name.startswith("/claims/")
    }
    text = draft.get(_PASTED, "")
    pasted = list(pairs_in(text, _PASTED)) if "\t" in text else value_of(text, _PASTED) if text else {}
    if not isinstance(pasted, dict | list) or (isinstance(pasted, list) and "\t" not in text):
        raise refuse(_PASTED, "invalid_value", "Write one figure on each line, as BE: 12345.")
    if len(claims := typed | dict(pasted)) < len(typed) + len(pasted):
        raise refuse(_PASTED, "invalid_value", "Give each of the report's figures once.")
    if not claims and _TABLE not in draft:
        raise refuse(_PASTED, "invalid_value", "Give at least one figure, or the table of months.")
    body: dict[str, Any] = {"claims": claims} | ({"scale": draft["/scale"]} if "/scale" in draft else {})
    for name in (name for name in ("materiality", "tolerance") if f"/{name}" in draft):
        body[name] = re.sub(r"^([\d.]+)$", r"\1 %", draft[f"/{name}"])
    if _TABLE in draft:
        columns = {key: name.removeprefix(_COLUMN) for name, key in draft.items() if name.startswith(_COLUMN)}
        body["months"] = {"dataset": draft[_TABLE], "columns": columns}
    return read_request(Claims, body)
