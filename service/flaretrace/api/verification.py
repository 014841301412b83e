"""From closed to issued: notes, requests and opinions, evidence, the sample, the verification report, and the status."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.datasets import FILE_BODY, UploadOptions, received
from flaretrace.api.downloads import BYTES, DOCUMENT, AsFormat, document_response, download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.service import IdempotencyKey, Party, Reader, Writer
from flaretrace.engine.intake.figures import refuse
from flaretrace.errors import Fault, NotFoundError, quote
from flaretrace.exports.documents.formats import Format
from flaretrace.exports.documents.model import Document
from flaretrace.projects import verification_report
from flaretrace.projects.files import Upload
from flaretrace.projects.history import ActionRequests, requests_of
from flaretrace.projects.issuance import StatusRequest, set_status
from flaretrace.projects.sample import Draw, Sample, sample_of
from flaretrace.projects.verifying import NoteRequest, add_note
from flaretrace.store import notes, records
from flaretrace.store.notes import Attachment, NoteList, NoteRecord
from flaretrace.store.workspace import Workspace

router = APIRouter(prefix="/v1/calculations/{calculation}", tags=["Verification"])
_with_json = APIRouter(route_class=JsonRoute)
_ADDED = {200: {"model": NoteRecord, "description": "A retry"}, **problems(404, 409, 413, 422)}


class SheetOptions(Draw):
    format: Format = "html"


@_with_json.post("/notes", status_code=201, response_model=NoteRecord, responses=_ADDED)
def create_note(
    calculation: str, body: NoteRequest, workspace: Reader, party: Party, key: IdempotencyKey = None
) -> Response:
    """A verifier adds a note, a request or an opinion, and the project a reply. It cannot be changed, and changes no figure."""
    note, new = add_note(workspace, party, calculation, body, key)
    return json_response(note, 201 if new else 200)


@_with_json.post("/status", status_code=201, response_model=NoteRecord, responses=_ADDED)
def set_calculation_status(
    calculation: str, body: StatusRequest, workspace: Writer, party: Party, key: IdempotencyKey = None
) -> Response:
    """Record that it is submitted, issued or withdrawn. A step out of order is refused with 409."""
    note, new = set_status(workspace, party, calculation, body, key)
    return json_response(note, 201 if new else 200)


router.include_router(_with_json)


@router.get("/notes", responses=problems(404, 422))
def list_notes(calculation: str, workspace: Reader) -> NoteList:
    """Oldest first."""
    return NoteList(items=notes.notes_of(workspace, calculation))


@router.get("/requests", responses=problems(404, 422))
def list_requests(calculation: str, workspace: Reader) -> ActionRequests:
    """Its CARs, CLs and FARs with their replies: also those of what it corrects, and the FARs that earlier periods left."""
    return requests_of(workspace, calculation)


def attach(workspace: Workspace, calculation: str, upload: Upload) -> Attachment:
    records.get_calculation(workspace, calculation)
    if not upload.data:
        raise refuse("/file", "missing", "The file is empty. Send its bytes.")
    workspace.datasets.add(upload.sha256, upload.data, upload.name)
    return Attachment(id=upload.sha256, name=workspace.datasets.name_of(upload.sha256), bytes=len(upload.data))


@router.post(
    "/attachments", status_code=201, responses=problems(404, 413, 422), openapi_extra={"requestBody": FILE_BODY}
)
async def create_attachment(
    calculation: str,
    request: Request,
    workspace: Reader,
    _: Party,
    name: Annotated[str | None, Query(max_length=1000)] = None,
) -> Attachment:
    """Store a file of any kind, for a note's `attachments` or a claim check's `months`."""
    return await received(request, UploadOptions(name=name), lambda upload, _: attach(workspace, calculation, upload))


@router.get("/attachments/{attachment}", response_class=Response, responses=file_response(BYTES) | problems(404, 422))
def get_attachment(calculation: str, attachment: str, workspace: Reader) -> Response:
    """Always as a download, whatever it holds."""
    threads = (note for request in requests_of(workspace, calculation)["items"] for note in request["notes"])
    for note in (*notes.notes_of(workspace, calculation), *threads):
        for one in (one for one in note.get("attachments", ()) if one["id"] == attachment):
            return download(
                lambda output: output.writelines(workspace.datasets.chunks(attachment)),
                one["name"] or attachment,
                BYTES,
            )
    raise NotFoundError(Fault("", "unknown_attachment", f"No note of this calculation has {quote(attachment)}."))


@router.get("/sample", responses=problems(404, 422))
def get_sample(calculation: str, draw: Annotated[Draw, Query()], workspace: Reader) -> Sample:
    """Intervals of its readings, drawn in proportion to their tonnes."""
    return sample_of(workspace, calculation, draw)


def _named(document: Document, form: Format) -> Response:
    return document_response(document, form, f"{document.title[:80]} {document.kind.lower()} {document.subtitle}")


@router.get("/sample/sheet", response_class=Response, responses=DOCUMENT | problems(404, 422))
def get_sample_sheet(calculation: str, asked: Annotated[SheetOptions, Query()], workspace: Reader) -> Response:
    """The same, with room to write down what is seen on site."""
    return _named(verification_report.sample_sheet(workspace, calculation, asked), asked.format)


@router.get("/verification-report", response_class=Response, responses=DOCUMENT | problems(404, 422))
def get_verification_report(calculation: str, workspace: Reader, format: AsFormat = "html") -> Response:
    """From the verifier's notes: the opinion, the sample, each request, and misstatements against materiality."""
    return _named(verification_report.verification_report(workspace, calculation), format)
