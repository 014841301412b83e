"""A verifier's notes, requests and opinions, and the project's replies."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from flaretrace.audit.claims import Claims, check_claims
from flaretrace.engine.intake.figures import refuse, unknown_key
from flaretrace.engine.intake.request import Prose
from flaretrace.errors import ConflictError, Fault, ForbiddenError, RequestError, pointer, quote
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.projects.history import History
from flaretrace.projects.sample import Draw, sample_of
from flaretrace.store.explaining import stored_events
from flaretrace.store.keys import Caller
from flaretrace.store.notes import Assurance, Attachment, Chain, Kind, NoteRecord, opened_chain
from flaretrace.store.records import CalculationRecord, get_calculation, pinned_request
from flaretrace.store.status import POSITIVE, Opinion
from flaretrace.store.tables import DatasetUse
from flaretrace.store.workspace import Workspace
from flaretrace.wire import Wire

_Id = Annotated[str, Field(max_length=80)]
_SUBJECTS = ("finding", "event", "term")
_ACTS = ("kind", "reply_to", "closes", "sample", "claims", "opinion")


class NoteRequest(Wire):
    """A note or a request, on a finding, an event, a term or the whole. Or one of the other acts."""

    text: Prose
    finding: Annotated[int, Field(ge=0)] | None = None
    """Its place in the calculation's `findings`, from 0."""
    event: Annotated[str, Field(max_length=40)] | None = None
    """An event's `id`."""
    term: Annotated[str, Field(max_length=300)] | None = None
    """A key of the trace."""
    attachments: Annotated[list[_Id], Field(max_length=20)] = []
    """The ids of uploaded files."""
    kind: Kind | None = None
    """Makes it a request: for corrective action, for clarification, or for forward action in the next period."""
    reply_to: _Id | None = None
    """A request's id. This is the one note that the project can add."""
    closes: _Id | None = None
    """A request's id."""
    sample: Draw | None = None
    """Records the sample that was checked, for the verification report."""
    claims: Claims | None = None
    """Records the developer's figures that were checked, for the verification report."""
    opinion: Opinion | None = None
    """The latest sets the status. A positive one needs every CAR and CL closed."""
    assurance: Assurance | None = None
    verified: dict[Annotated[str, Field(max_length=4)], Annotated[float, Field(ge=0, le=1e15)]] | None = None
    """With a positive opinion: the tonnes of each vintage. Default: all that were calculated."""

    @model_validator(mode="after")
    def _one_act(self) -> Self:
        subjects, acts = ([name for name in names if getattr(self, name) is not None] for names in (_SUBJECTS, _ACTS))
        if len(both := subjects + [act for act in acts if act != "kind" or acts[1:]]) > 1:
            raise ValueError(f"give at most one of {' and '.join(both)}")
        if self.assurance and not self.opinion:
            raise ValueError("assurance goes with an opinion")
        if self.verified is not None and self.opinion not in POSITIVE:
            raise ValueError("verified goes with an unmodified or a modified opinion")
        return self


def add_note(
    workspace: Workspace, caller: Caller, identifier: str, body: NoteRequest, key: str | None = None
) -> tuple[NoteRecord, bool]:
    """The note, and whether this call made it."""
    record = get_calculation(workspace, identifier)
    if not caller.may_verify and not body.reply_to:
        message = "Only a key with the role verify can add a note or an opinion. The project can reply to a request."
        raise ForbiddenError(Fault("", "not_a_verifier", message))
    first = body.model_dump(include={"text", "finding", "event", "opinion"})  # as earlier releases hashed a retry
    said = first | body.model_dump(mode="json", exclude_defaults=True)
    sent = canonical_sha256([identifier, caller.key_id, said])
    said |= {"about": _about(workspace, record, body)}
    said |= {"attachments": list(_attachments(workspace, body))} if body.attachments else {}
    _try_out(workspace, record, body)
    with opened_chain(workspace, identifier) as chain:
        if earlier := chain.earlier(key, sent):
            return earlier, False
        if any(getattr(body, act) for act in _ACTS):
            said |= _as_an_act(chain, body)
        for one in said.get("attachments", ()):
            workspace.database.insert_new(
                chain.session, DatasetUse(tenant=workspace.tenant, sha256=one["id"], used_by=identifier)
            )
        return chain.append(caller, said, key, sent), True


def conflict(at: str, code: str, message: str) -> ConflictError:
    return ConflictError(Fault(at, code, message))


def refuse_superseded(record: CalculationRecord) -> None:
    if successor := record["superseded_by"]:
        raise conflict("", "superseded", f"This calculation is superseded by {successor}. Go on with that one.")


def refuse_open_requests(history: History, calculation: str, at: str) -> None:
    if labels := [one["label"] for one in history.requests(calculation) if one["open"] and one["kind"] != "far"]:
        raise conflict(at, "requests_open", f"Still open: {', '.join(labels)}. The verifier must close each first.")


def _as_an_act(chain: Chain, body: NoteRequest) -> dict[str, Any]:
    """What the chain adds to it. Raises ConflictError if it comes out of order."""
    record = chain.record
    history = History(chain.session, chain.workspace, record["project"], record["id"])
    refuse_superseded(record)
    if body.kind:
        return {"number": history.next_number(body.kind)}
    if body.opinion and record["status"] in ("issued", "withdrawn"):
        fix = (
            "Supersede it to verify it again." if record["status"] == "issued" else "It must be submitted again first."
        )
        raise conflict("/opinion", "out_of_order", f"This calculation is {record['status']}. {fix}")
    if body.opinion in POSITIVE:
        refuse_open_requests(history, record["id"], "/opinion")
    if not (named := body.reply_to or body.closes):
        return {}
    at, request = (
        "/reply_to" if body.reply_to else "/closes",
        {one["id"]: one for one in history.requests(record["id"])}.get(named),
    )
    if request is None:
        raise refuse(
            at, "unknown_request", f"This calculation has no request {quote(named)}. Give the id of a CAR, CL or FAR."
        )
    if not request["open"]:
        raise conflict(at, "request_closed", f"{request['label']} is closed. The verifier can raise a new one.")
    return {"about": request["label"]}


def _attachments(workspace: Workspace, body: NoteRequest) -> Iterator[Attachment]:
    for index, sha256 in enumerate(body.attachments):
        if not sha256.isalnum() or (size := workspace.datasets.size(sha256)) is None:
            raise refuse(
                pointer("attachments", index), "unknown_dataset", f"There is no file {quote(sha256)}. Upload it first."
            )
        yield Attachment(id=sha256, name=workspace.datasets.name_of(sha256), bytes=size)


def _try_out(workspace: Workspace, record: CalculationRecord, body: NoteRequest) -> None:
    """A note is for good, so what it records must hold."""
    if body.sample:
        sample_of(workspace, record["id"], body.sample)
    if body.claims:
        request = pinned_request(workspace, record["id"])
        try:
            check_claims(workspace.rules_for(request), request, body.claims, workspace.library, workspace.catalogue)
        except RequestError as error:
            raise RequestError(*(Fault(f"/claims{f.pointer}", f.code, f.message) for f in error.faults)) from None
        for dataset in body.claims.months.datasets if body.claims.months else ():
            workspace.datasets.keep_for(dataset[:64], record["id"])
    ours = {str(vintage["year"]): max(vintage["emission_reductions"] or 0.0, 0.0) for vintage in record["vintages"]}
    for year, tonnes in (body.verified or {}).items():
        if year not in ours:
            raise unknown_key(pointer("verified", year), "a vintage of this calculation", year, ours)
        if tonnes > ours[year] + 1:
            message = f"The calculation has {ours[year]:,.3f} t in {year}. More can be verified only in a correction."
            raise refuse(pointer("verified", year), "out_of_range", message)
    if body.verified is not None and (lacking := sorted(ours.keys() - body.verified.keys())):
        raise refuse(
            "/verified",
            "missing_year",
            f"verified lacks {lacking[0]}. Give every vintage, with 0 where none is verified.",
        )


def _about(workspace: Workspace, record: CalculationRecord, body: NoteRequest) -> str | None:
    if body.finding is not None:
        if body.finding >= len(record["findings"]):
            raise refuse(
                "/finding", "out_of_range", f"The calculation has {len(record['findings'])} findings, counted from 0."
            )
        return record["findings"][body.finding]["message"]
    if body.term is not None:
        terms = {key: term for vintage in record["vintages"] for key, term in vintage["terms"].items()}
        if body.term not in terms:
            raise unknown_key("/term", "a key of the trace", body.term, terms)
        return f"{terms[body.term]['description']} ({body.term})"
    if body.event is None:
        return None
    for event in (event for event in stored_events(workspace, record["id"]) if event["id"] == body.event):
        return f"{event['device']}: {event['description']}, from {event['start'][:16].replace('T', ' ')}"
    raise refuse("/event", "unknown_event", f"The calculation has no event {quote(body.event)}.")
