"""Check a developer's figures against a stored calculation: typed, pasted, or their table of months."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api import audits
from flaretrace.api.service import Reader
from flaretrace.api.verification import attach
from flaretrace.audit.claims import Claims
from flaretrace.engine.answer import TracedTerm
from flaretrace.engine.answer.printed_view import role_in
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.ingest.monthly.table import tables_in
from flaretrace.ingest.options import ReadOptions
from flaretrace.projects.verifying import NoteRequest, add_note
from flaretrace.store import records
from flaretrace.store.notes import notes_of
from flaretrace.store.records import CalculationRecord
from flaretrace.store.workspace import Workspace
from flaretrace.web.cells import YEAR, steps_of
from flaretrace.web.draft import Draft, text_of, under, value_of
from flaretrace.web.fields import Field, Fields
from flaretrace.web.pages import WithFiles, format_of, once_for, page_router
from flaretrace.web.pasted import pairs_in
from flaretrace.web.shares import SHARE
from flaretrace.web.verify_pages import stored_page
from flaretrace.web.wording import short_name

router = page_router()

_PASTED, _TABLE, _COLUMN, _MOST_FIELDS = "/pasted", "/months/dataset", "/column/", 14


@router.get("/calculations/{calculation}/claim")
def claim_form(calculation: str, request: Request, workspace: Reader, note: str = "") -> Response:
    """Opens with the check that this note records, or else with the latest."""
    stored, recorded = records.get_calculation(workspace, calculation), None
    for one in notes_of(workspace, calculation):
        if "claims" in one and note in ("", one["id"]):
            recorded = one
    fields, check, faults = Fields(_draft_of(recorded["claims"]) if recorded else {}), None, list[Fault]()
    try:
        claims = read_request(Claims, recorded["claims"]) if recorded else None
        check = claims and audits.create_calculation_claim_check(calculation, claims, workspace)
    except RequestError as error:
        faults += error.faults
    return _page(request, workspace, stored, fields, faults, check=check, recorded=recorded)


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
        check = audits.create_calculation_claim_check(calculation, claims := _claims(fields.draft), workspace)
        if form.get("action") == "record":
            said = {"text": form.get("/text", ""), "claims": claims.model_dump(mode="json", exclude_unset=True)}
            note, _ = add_note(workspace, caller, calculation, read_request(NoteRequest, said), once_for(form, said))
            return RedirectResponse(f"/calculations/{calculation}/notes#{note['id']}", 303)
    except RequestError as error:
        faults = list(error.faults)
    return _page(request, workspace, stored, fields, faults, check=check, recorded=None)


def _page(
    request: Request, workspace: Workspace, stored: CalculationRecord, fields: Fields, faults: list[Fault], **shown: Any
) -> Response:
    shown |= _fields(workspace, stored, fields)
    errors = fields.place(_in_the_pages_words(fault, fields) for fault in faults)
    return stored_page(request, workspace, stored, "claim.html", 422 if faults else 200, errors=errors, **shown)


def _in_the_pages_words(fault: Fault, fields: Fields) -> Fault:
    if fault.pointer.startswith("/months") and fault.code == "no_channels":
        return Fault("/months", fault.code, "Say below which figure each column of the table is.")
    is_typed = fault.pointer in fields.draft or under(fields.draft, fault.pointer)
    return replace(fault, pointer=_PASTED) if fault.pointer.startswith("/claims") and not is_typed else fault


def _draft_of(claims: Mapping[str, Any]) -> Draft:
    draft = {f"/{name}": text_of(claims[name]) for name in ("materiality", "tolerance", "scale") if claims.get(name)}
    for key, value in claims.get("claims", {}).items():
        is_by_year = isinstance(value, dict) and all(map(YEAR.fullmatch, value))
        parts = {pointer(year): one for year, one in value.items()} if is_by_year else {"": value}
        draft |= {pointer("claims", key) + year: text_of(one) for year, one in parts.items()}
    months = claims.get("months") or {}
    if isinstance(months.get("dataset"), str):
        named = {_COLUMN + header: key for key, header in months.get("columns", {}).items() if isinstance(header, str)}
        draft |= named | {_TABLE: months["dataset"]}
    return draft


def _fields(workspace: Workspace, stored: CalculationRecord, fields: Fields) -> dict[str, Any]:
    terms = {key: term for vintage in stored["vintages"] for key, term in vintage["terms"].items()}
    amounts = {
        key: term
        for key, term in terms.items()
        if role_in(term) != "support" and isinstance(value := term.get("value"), float) and value
        if (term["unit"] or "1") not in ("1", "fraction") and "/" not in (term["unit"] or "")
    }
    usual = [key for key, term in amounts.items() if term["origin"] == "equation" and key.isidentifier()][:_MOST_FIELDS]
    years = [str(vintage["year"]) for vintage in stored["vintages"]] if stored["vintages"][1:] else []
    by_year = [_claimed(fields, terms, key, year) for year in years for key in usual]
    wanted = dict.fromkeys([*((key,) for key in usual), *map(steps_of, under(fields.draft, "/claims"))])
    reported = [_claimed(fields, terms, *path[:2]) for path in wanted if pointer("claims", *path) not in fields.made]
    hint = "Two columns from a spreadsheet, or one on each line as BE: 12345. Any term of the trace can be named."
    programme = workspace.catalogue.programmes.get(stored["programme"])
    thresholds = programme.spec.materiality.thresholds if programme and programme.spec.materiality else []
    limits = [
        fields.add("/materiality", "Materiality", unit=SHARE, blank="The programme's" if thresholds else "0.5"),
        fields.add("/tolerance", "Tolerance", unit=SHARE, blank="0.01"),
    ]
    if scales := {one.scale: one.scale.capitalize() for one in thresholds if one.scale}:
        limits.append(fields.add("/scale", "Scale of the project", options=scales, blank="Large"))
    options = {key: f"{term['description']} ({key}, {term['unit']})" for key, term in amounts.items()}
    return {
        "terms": terms,
        "reported": [*reported, fields.add(_PASTED, "Or paste the report's figures", "lines", hint=hint)],
        "by_year": by_year,
        "months": fields.add("/months", "The table of months", "place"),
        "limits": limits,
        "table": fields.draft.get(_TABLE),
        "columns": _columns(workspace, fields, options),
        "text": fields.add("/text", "What you make of it", "words"),
    }


def _claimed(fields: Fields, terms: Mapping[str, TracedTerm], key: str, year: str = "") -> Field:
    label, unit = (terms[key]["description"], terms[key]["unit"]) if key in terms else (key, "")
    at, label = (pointer("claims", key, year), f"{label}, in {year}") if year else (pointer("claims", key), label)
    return fields.add(at, label, symbol=short_name(key), unit=unit)


def _columns(workspace: Workspace, fields: Fields, options: dict[str, str]) -> list[Field]:
    with suppress(RequestError):
        if (sha256 := fields.draft.get(_TABLE, "")).isalnum() and sha256 in workspace.datasets:
            tables = tables_in(workspace.file(sha256), ReadOptions(), workspace.reader().lexicon)
            headings = (one for table in tables for one in table.layout.headings if one.index not in table.clock)
            headers = dict.fromkeys(one.header for one in headings if one.header)
            return [
                fields.add(_COLUMN + header, header, options=options, blank="By its header")
                for header in list(headers)[:60]
            ]
    return []


def _typed(draft: Draft) -> dict[str, Any]:
    typed: dict[str, Any] = {}
    for name, text in under(draft, "/claims").items():
        (key, *year), at = steps_of(name), f"/claims{name}"
        if year and pointer("claims", key) in draft:
            raise refuse(at, "given_twice", "Give the total or the vintages, and not both.")
        typed[key] = typed.get(key, {}) | {year[0]: value_of(text, at)} if year else value_of(text, at)
    return typed


def _claims(draft: Draft) -> Claims:
    typed = _typed(draft)
    text = draft.get(_PASTED, "")
    pasted = list(pairs_in(text, _PASTED)) if "\t" in text else value_of(text, _PASTED) if text else {}
    if not isinstance(pasted, dict | list) or (isinstance(pasted, list) and "\t" not in text):
        raise refuse(_PASTED, "invalid_value", "Write one figure on each line, as BE: 12345.")
    if len(claims := typed | dict(pasted)) < len(typed) + len(pasted):
        raise refuse(_PASTED, "invalid_value", "Give each of the report's figures once.")
    if not claims and _TABLE not in draft:
        raise refuse(_PASTED, "invalid_value", "Give at least one figure, or the table of months.")
    body: dict[str, Any] = {"claims": claims} | ({"scale": draft["/scale"]} if "/scale" in draft else {})
    body |= {
        name: value_of(draft[f"/{name}"], f"/{name}") for name in ("materiality", "tolerance") if f"/{name}" in draft
    }
    if _TABLE in draft:
        columns = {key: name.removeprefix(_COLUMN) for name, key in draft.items() if name.startswith(_COLUMN)}
        body["months"] = {"dataset": draft[_TABLE], "columns": columns}
    return read_request(Claims, body)
