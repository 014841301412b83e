"""A stored calculation's verification: its status, its requests and notes, and a sample of its readings."""

import secrets
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

from anyio import to_thread
from fastapi import Depends, Request, Response
from fastapi.responses import RedirectResponse
from starlette.datastructures import UploadFile

from flaretrace.api import verification
from flaretrace.api.datasets import upload_of
from flaretrace.api.service import Party, Reader, writable_workspace
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, ForbiddenError, NotFoundError, RequestError
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.ingest import limits
from flaretrace.ingest.options import FileOptions
from flaretrace.projects.files import Upload
from flaretrace.projects.history import requests_of
from flaretrace.projects.issuance import AFTER, StatusRequest, set_status
from flaretrace.projects.sample import Draw, sample_of
from flaretrace.projects.verifying import NoteRequest, add_note
from flaretrace.store import notes, records
from flaretrace.store.status import POSITIVE
from flaretrace.store.workspace import Workspace
from flaretrace.web.pages import form_of, once_of, page_router, texts_of
from flaretrace.web.verify_pages import stored_page

router = page_router()


async def _with_files(request: Request) -> tuple[dict[str, str], list[Upload]]:
    async with form_of(request, limits.MAX_FILE_BYTES) as form:
        files = [one for _, one in form.multi_items() if isinstance(one, UploadFile) and one.filename]
        return texts_of(form), [
            await to_thread.run_sync(upload_of, one.file, FileOptions(), one.filename) for one in files
        ]


WithFiles = Annotated[tuple[dict[str, str], list[Upload]], Depends(_with_files)]


def once_for(form: Mapping[str, str], said: Any) -> str | None:
    """A page that the browser went back to has its old key, and may say something new."""
    return once_of(form) and canonical_sha256([once_of(form), said])


@router.get("/calculations/{calculation}/notes")
def notes_page(calculation: str, request: Request, workspace: Reader) -> Response:
    return _notes_page(request, workspace, calculation, {})


def _notes_page(
    request: Request, workspace: Workspace, calculation: str, form: Mapping[str, str], faults: Sequence[Fault] = ()
) -> Response:
    stored = records.get_calculation(workspace, calculation)
    shown = {
        "notes": notes.notes_of(workspace, calculation),
        "requests": requests_of(workspace, calculation)["items"],
        "steps": [step for step, before in AFTER.items() if stored["status"] in before],
        "errors": [("", fault.message) for fault in faults],
    }
    return stored_page(request, workspace, stored, "notes.html", 422 if faults else 200, form=form, **shown)


@router.post("/calculations/{calculation}/notes")
def act(calculation: str, request: Request, workspace: Reader, party: Party, posted: WithFiles) -> Response:
    form, files = posted
    try:
        if step := form.get("status"):
            said = {name: form[name].strip() for name in ("reference", "reason") if form.get(name, "").strip()} | {
                "status": step
            }
            asked = read_request(StatusRequest, said)
            note, _ = set_status(writable_workspace(request), party, calculation, asked, once_for(form, said))
        else:
            body = read_request(NoteRequest, said := _note_in(form))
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


def _note_in(form: Mapping[str, str]) -> dict[str, Any]:
    said: dict[str, Any] = {name: form[name] for name in ("kind", "reply_to", "closes", "assurance") if form.get(name)}
    subject, _, which = form.get("about", "").partition(":")
    said |= {subject: _number(which) if subject == "finding" else which} if subject else {}
    said |= {"sample": {name: _number(form.get(name, "")) for name in ("size", "seed")}} if "seed" in form else {}
    tonnes = {
        name[9:]: _number(text.strip()) for name, text in form.items() if name.startswith("verified:") and text.strip()
    }
    return (
        said
        | ({"verified": tonnes} if tonnes and said.get("opinion") in POSITIVE else {})
        | {"text": form.get("text", "")}
    )


@router.get("/calculations/{calculation}/sample")
def sample_page(calculation: str, request: Request, workspace: Reader, size: str = "25", seed: str = "") -> Response:
    stored, sample, errors = records.get_calculation(workspace, calculation), None, []
    asked = {"size": size.strip(), "seed": seed.strip() or str(secrets.randbelow(10**6))}
    try:
        sample = sample_of(workspace, calculation, read_request(Draw, asked))
    except RequestError as error:
        errors = [("", fault.message) for fault in error.faults]
    return stored_page(
        request, workspace, stored, "sample.html", 422 if errors else 200, sample=sample, asked=asked, errors=errors
    )


# The same downloads as the API's, at paths where the pages' cookie counts.
router.get("/calculations/{calculation}/sample/sheet")(verification.get_sample_sheet)
router.get("/calculations/{calculation}/verification-report")(verification.get_verification_report)
router.get("/calculations/{calculation}/attachments/{attachment}")(verification.get_attachment)
