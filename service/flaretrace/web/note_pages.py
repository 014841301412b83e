"""A stored calculation's verification: its status, its requests and notes, and a sample of its readings."""

import secrets
from collections.abc import Mapping, Sequence
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api import verification
from flaretrace.api.service import Party, Reader, writable_workspace
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, ForbiddenError, NotFoundError, RequestError
from flaretrace.projects.history import requests_of
from flaretrace.projects.issuance import AFTER, StatusRequest, set_status
from flaretrace.projects.sample import Draw, sample_of
from flaretrace.projects.verifying import NoteRequest, add_note
from flaretrace.store import notes, records
from flaretrace.store.records import CalculationRecord
from flaretrace.store.status import POSITIVE
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import text_of
from flaretrace.web.fields import Fields
from flaretrace.web.pages import WithFiles, once_for, page_router
from flaretrace.web.verify_pages import stored_page

router = page_router()


_LABELS = {
    "text": "Your text",
    "attachments": "Evidence",
    "opinion": "Opinion",
    "reference": "The registry's reference",
    "reason": "Reason",
}


@router.get("/calculations/{calculation}/notes")
def notes_page(calculation: str, request: Request, workspace: Reader) -> Response:
    return _notes_page(request, workspace, calculation, {})


def _notes_page(
    request: Request, workspace: Workspace, calculation: str, form: Mapping[str, str], faults: Sequence[Fault] = ()
) -> Response:
    stored = records.get_calculation(workspace, calculation)
    fields, listed = Fields({}), notes.notes_of(workspace, calculation)
    for name, label in _LABELS.items():
        own = f"{name}-{form.get('form', 'note')}" if name in ("text", "attachments") else name
        fields.answers_for(f"/{name}", fields.add(own, label))
    for year in (vintage["year"] for vintage in stored["vintages"]):
        fields.answers_for(f"/verified/{year}", fields.add(f"verified-{year}", f"Verified in {year}"))
    shown = {
        "notes": listed,
        "fields": fields.made,
        "last_opinion": _as_typed(next((note for note in reversed(listed) if note["opinion"]), {})),
        "requests": requests_of(workspace, calculation)["items"],
        "steps": [step for step, before in AFTER.items() if stored["status"] in before],
        "errors": fields.place(faults),
    }
    return stored_page(request, workspace, stored, "notes.html", 422 if faults else 200, form=form, **shown)


def _as_typed(opinion: Mapping[str, Any]) -> dict[str, str]:
    """What the next opinion starts from."""
    tonnes = {f"verified:{year}": text_of(tonnes) for year, tonnes in opinion.get("verified", {}).items()}
    return tonnes | {"assurance": opinion.get("assurance", "")}


@router.post("/calculations/{calculation}/notes")
def act(calculation: str, request: Request, workspace: Reader, party: Party, posted: WithFiles) -> Response:
    form, files = posted
    try:
        if step := form.get("status"):
            said = {name: form[name].strip() for name in ("reference", "reason") if form.get(name, "").strip()}
            said["status"] = step
            asked = read_request(StatusRequest, said)
            note, _ = set_status(writable_workspace(request), party, calculation, asked, once_for(form, said))
        else:
            body = read_request(NoteRequest, said := _note_in(form, records.get_calculation(workspace, calculation)))
            body.attachments = [verification.attach(workspace, calculation, upload)["id"] for upload in files[:20]]
            note, _ = add_note(workspace, party, calculation, body, once_for(form, [said, body.attachments]))
    except (ForbiddenError, NotFoundError):
        raise
    except RequestError as error:
        return _notes_page(request, workspace, calculation, form, error.faults)
    return RedirectResponse(f"/calculations/{calculation}/notes#{note['id']}", 303)


def _number(text: str) -> Any:
    """What is no number is left for the model to refuse."""
    try:
        return int(text) if text.isdigit() else float(text)
    except ValueError:
        return text


def _note_in(form: Mapping[str, str], stored: CalculationRecord) -> dict[str, Any]:
    said: dict[str, Any] = {name: form[name] for name in ("kind", "reply_to", "closes", "assurance") if form.get(name)}
    subject, _, which = form.get("about", "").partition(":")
    if subject:
        said[subject] = _number(which) if subject == "finding" else which
    if "seed" in form:
        said["sample"] = {name: _number(form.get(name, "")) for name in ("size", "seed")}
    ours = {str(vintage["year"]): max(vintage["emission_reductions"] or 0.0, 0.0) for vintage in stored["vintages"]}
    typed = {year: _number(text) for year in ours if (text := form.get(f"verified:{year}", "").strip())}
    if typed and said.get("opinion") in POSITIVE:
        said["verified"] = ours | typed
    return said | {"text": form.get("text", "")}


@router.get("/calculations/{calculation}/sample")
def sample_page(calculation: str, request: Request, workspace: Reader, size: str = "25", seed: str = "") -> Response:
    stored, sample, errors = records.get_calculation(workspace, calculation), None, []
    asked = {"size": size.strip(), "seed": seed.strip() or str(secrets.randbelow(10**6))}
    try:
        sample = sample_of(workspace, calculation, read_request(Draw, asked))
    except RequestError as error:
        fields = Fields({})
        for name, label in (("size", "Intervals"), ("seed", "Seed")):
            fields.answers_for(f"/{name}", fields.add(name, label))
        errors = fields.place(error.faults)
    return stored_page(
        request, workspace, stored, "sample.html", 422 if errors else 200, sample=sample, asked=asked, errors=errors
    )


# The same downloads as the API's, at paths where the pages' cookie counts.
router.get("/calculations/{calculation}/sample/sheet")(verification.get_sample_sheet)
router.get("/calculations/{calculation}/verification-report")(verification.get_verification_report)
router.get("/calculations/{calculation}/attachments/{attachment}")(verification.get_attachment)
