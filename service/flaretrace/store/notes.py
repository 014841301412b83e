"""What is said of a stored calculation: verifiers' notes and opinions, and the project's later words for its report.

They are only ever added, each names the one before, and none changes a figure.
"""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, NotRequired, Self, cast

from pydantic import Field, model_validator
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import Evidence
from flaretrace.errors import quote
from flaretrace.exports.bundle import note_bytes
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.signing import Signed
from flaretrace.ingest.ids import sha256_of
from flaretrace.store import integrity
from flaretrace.store.explaining import stored_events
from flaretrace.store.keys import Caller
from flaretrace.store.packing import pack, unpack
from flaretrace.store.records import CalculationRecord, get_calculation
from flaretrace.store.rows import earlier_try, new_id
from flaretrace.store.seals import check_seal, read_seal, write_seal
from flaretrace.store.tables import ApiKey, Note, now
from flaretrace.store.workspace import Workspace
from flaretrace.wire import Wire, documented

Opinion = Literal["unmodified", "modified", "adverse", "disclaimed"]
MAX_NOTES = 2000


class NoteRequest(Wire):
    """A note on a finding, on an event or on the whole, or an opinion."""

    text: Evidence
    finding: Annotated[int, Field(ge=0)] | None = None
    """Its place in the calculation's `findings`, from 0."""
    event: Annotated[str, Field(max_length=40)] | None = None
    """An event's `id`."""
    opinion: Opinion | None = None
    """The latest of a key's opinions is its present one."""

    @model_validator(mode="after")
    def _one_subject(self) -> Self:
        if sum(part is not None for part in (self.finding, self.event, self.opinion)) > 1:
            raise ValueError("give at most one of finding, event and opinion")
        if not self.text.strip():
            raise ValueError("write some text")
        return self


@documented
class NoteRecord(TypedDict):
    id: str
    calculation: str
    created_at: str
    key_id: str | None
    """Null if the service had no keys."""
    key_name: str | None
    text: str
    finding: int | None
    event: str | None
    about: str | None
    """The finding or the event, in words."""
    opinion: Opinion | None
    statement: NotRequired[str]
    """Makes this the project's own words for the report, under this key. An empty text withdraws them."""
    follows: str
    """The `sha256` of the note before it, or for the first the calculation's `manifest_sha256`."""
    sha256: str
    signatures: list[Signed]


class NoteList(TypedDict):
    items: list[NoteRecord]


def notes_of(workspace: Workspace, identifier: str) -> list[NoteRecord]:
    """Oldest first. Raises DamagedError if one was altered or removed."""
    return sealed_notes(workspace, identifier)[0]


def sealed_notes(workspace: Workspace, identifier: str) -> tuple[list[NoteRecord], dict[str, Any]]:
    record = get_calculation(workspace, identifier)
    with workspace.database.session() as session:
        return _chain(session, workspace, record)


def _chain(
    session: Session, workspace: Workspace, record: CalculationRecord
) -> tuple[list[NoteRecord], dict[str, Any]]:
    seal = read_seal(session, record["id"])
    rows = session.exec(select(Note).where(Note.calculation == record["id"]).order_by(col(Note.number))).all()
    signatures, follows, notes = (
        integrity.signatures_of(session, [row.id for row in rows]),
        record["manifest_sha256"],
        [],
    )
    for row in rows:
        note = unpack(row.document)
        if (sha256_of(note_bytes(note)), note.get("follows"), note.get("id")) != (row.sha256, follows, row.id):
            raise integrity.damaged(row.id, "it differs from its hash, or a note before it is gone")
        if fault := workspace.signer.fault(note_bytes(note), signatures[row.id]):
            raise integrity.damaged(row.id, fault)
        notes.append(cast(NoteRecord, note | {"sha256": (follows := row.sha256), "signatures": signatures[row.id]}))
    check_seal(session, workspace.signer, seal, notes)
    return notes, seal


def seal_again(workspace: Workspace, identifier: str) -> None:
    """With the present key."""
    record = get_calculation(workspace, identifier)
    with workspace.database.session() as session:
        workspace.database.lock(session, f"notes of {workspace.tenant}")
        write_seal(session, workspace.signer, identifier, _chain(session, workspace, record)[0])


def add_note(
    workspace: Workspace, caller: Caller, identifier: str, body: NoteRequest, key: str | None = None
) -> tuple[NoteRecord, bool]:
    """The note, and whether this call made it."""
    record, sent = (
        get_calculation(workspace, identifier),
        canonical_sha256([identifier, caller.key_id, body.model_dump()]),
    )
    said = body.model_dump() | {"about": _about(workspace, record, body)}
    with workspace.database.session() as session:
        workspace.database.lock(session, f"notes of {workspace.tenant}")
        notes, _ = _chain(session, workspace, record)
        if earlier := earlier_try(session, Note, workspace.tenant, key, sent):
            return notes[earlier.number], False
        _append(session, workspace, caller, record, notes, said, {"idempotency_key": key, "body_sha256": sent})
    return notes[-1], True


def add_statements(workspace: Workspace, caller: Caller, identifier: str, texts: Mapping[str, str]) -> None:
    """A note for each text that is not the latest under its key already."""
    record = get_calculation(workspace, identifier)
    with workspace.database.session() as session:
        workspace.database.lock(session, f"notes of {workspace.tenant}")
        notes, _ = _chain(session, workspace, record)
        latest = {note["statement"]: note["text"] for note in notes if "statement" in note}
        for key, text in (pair for pair in texts.items() if latest.get(pair[0]) != pair[1]):
            said = {"statement": key, "text": text} | dict.fromkeys(("finding", "event", "opinion", "about"))
            _append(session, workspace, caller, record, notes, said, {"body_sha256": canonical_sha256(said)})


def _append(
    session: Session,
    workspace: Workspace,
    caller: Caller,
    record: CalculationRecord,
    notes: list[NoteRecord],
    said: Mapping[str, Any],
    once: Mapping[str, Any],
) -> None:
    if len(notes) >= MAX_NOTES:
        raise refuse("", "out_of_range", f"A calculation can have {MAX_NOTES:,} notes.")
    holder = session.get(ApiKey, caller.key_id) if caller.key_id else None
    note = {
        "id": new_id("note"),
        "calculation": record["id"],
        "created_at": now(),
        "key_id": caller.key_id,
        "key_name": (holder and holder.name) or None,
        "follows": notes[-1]["sha256"] if notes else record["manifest_sha256"],
        **said,
    }
    own: dict[str, Any] = {"sha256": sha256_of(note_bytes(note)), "document": pack(note), **once}
    session.add(Note(id=note["id"], tenant=workspace.tenant, calculation=record["id"], number=len(notes), **own))
    signatures = integrity.sign(session, workspace.signer, note["id"], note_bytes(note))
    notes.append(cast(NoteRecord, note | {"sha256": own["sha256"], "signatures": signatures}))
    write_seal(session, workspace.signer, record["id"], notes)


def note_documents(session: Session, calculation: str) -> list[Mapping[str, Any]]:
    """Oldest first, and not checked."""
    rows = session.exec(select(Note.document).where(Note.calculation == calculation).order_by(col(Note.number)))
    return list(map(unpack, rows))


def with_later(statements: Mapping[str, str | None], notes: Iterable[Mapping[str, Any]]) -> dict[str, str | None]:
    """None for one that is withdrawn."""
    return {**statements, **{note["statement"]: note["text"] or None for note in notes if "statement" in note}}


def _about(workspace: Workspace, record: CalculationRecord, body: NoteRequest) -> str | None:
    if body.finding is not None:
        if body.finding >= len(record["findings"]):
            raise refuse(
                "/finding", "out_of_range", f"The calculation has {len(record['findings'])} findings, counted from 0."
            )
        return record["findings"][body.finding]["message"]
    if body.event is None:
        return None
    for event in (event for event in stored_events(workspace, record["id"]) if event["id"] == body.event):
        return f"{event['device']}: {event['description']}, from {event['start'][:16].replace('T', ' ')}"
    raise refuse("/event", "unknown_event", f"The calculation has no event {quote(body.event)}.")
