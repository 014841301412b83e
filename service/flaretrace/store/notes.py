"""What is said of a stored calculation: notes, requests, replies, opinions, its status, and later words for its report.

They are only ever added, each names the one before, and none changes a figure.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal, NotRequired, cast

from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.engine.intake.figures import refuse
from flaretrace.exports.bundle import note_bytes
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.signing import Signed
from flaretrace.ingest.ids import sha256_of
from flaretrace.store import integrity
from flaretrace.store.activity import AddedNote, StatusChange, announce
from flaretrace.store.keys import Caller
from flaretrace.store.packing import pack, unpack
from flaretrace.store.records import CalculationRecord, get_calculation, record_in
from flaretrace.store.rows import earlier_try, new_id
from flaretrace.store.seals import check_seal, read_seal, write_seal
from flaretrace.store.status import Opinion, Status, status_after
from flaretrace.store.tables import ApiKey, Note, now
from flaretrace.store.watches import look_again
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented

Kind = Literal["car", "cl", "far"]
Assurance = Literal["reasonable", "limited"]
MAX_NOTES = 2000


@documented
class Attachment(TypedDict):
    id: str
    """Its SHA-256."""
    name: str | None
    bytes: int


@documented
class NoteRecord(TypedDict):
    id: str
    calculation: str
    created_at: str
    key_id: str | None
    """Null if the service had no keys."""
    key_name: str | None
    role: NotRequired[str]
    """Of that key."""
    text: str
    finding: int | None
    event: str | None
    term: NotRequired[str]
    about: str | None
    """The finding, the event, the term or the request, in words."""
    attachments: NotRequired[list[Attachment]]
    kind: NotRequired[Kind]
    number: NotRequired[int]
    """Among the project's requests of that kind."""
    reply_to: NotRequired[str]
    closes: NotRequired[str]
    sample: NotRequired[dict[str, int]]
    claims: NotRequired[dict[str, Any]]
    opinion: Opinion | None
    assurance: NotRequired[Assurance]
    verified: NotRequired[dict[str, float]]
    status: NotRequired[Status]
    reference: NotRequired[str]
    credits: NotRequired[int]
    """Those that are issued with this step. Any that were issued for a calculation that this one corrects are not among them."""
    vintages: NotRequired[dict[str, int]]
    """The same, by vintage."""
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
        return chain_of(session, workspace, record["id"], record["manifest_sha256"])


def chain_of(
    session: Session, workspace: Workspace, calculation: str, follows: str
) -> tuple[list[NoteRecord], dict[str, Any]]:
    """With its seal. `follows` is the hash of the calculation's manifest."""
    seal, notes = read_seal(session, calculation), []
    rows = session.exec(select(Note).where(Note.calculation == calculation).order_by(col(Note.number))).all()
    signatures = integrity.signatures_of(session, [row.id for row in rows])
    for row in rows:
        note = unpack(row.document)
        if (sha256_of(note_bytes(note)), note.get("follows"), note.get("id")) != (row.sha256, follows, row.id):
            raise integrity.damaged(row.id, "it differs from its hash, or a note before it is gone")
        if fault := workspace.signer.fault(note_bytes(note), signatures[row.id]):
            raise integrity.damaged(row.id, fault)
        notes.append(cast(NoteRecord, note | {"sha256": (follows := row.sha256), "signatures": signatures[row.id]}))
    check_seal(session, workspace.signer, seal, notes)
    return notes, seal


@dataclass
class Chain:
    """A calculation's notes, to which nobody else can add meanwhile."""

    session: Session
    workspace: Workspace
    record: CalculationRecord
    notes: list[NoteRecord]

    def earlier(self, key: str | None, sent: str) -> NoteRecord | None:
        row = earlier_try(self.session, Note, self.workspace.tenant, key, sent)
        return self.notes[row.number] if row else None

    def append(self, caller: Caller, said: Mapping[str, Any], key: str | None = None, sent: str = "") -> NoteRecord:
        session, workspace, notes, calculation = self.session, self.workspace, self.notes, self.record["id"]
        if len(notes) >= MAX_NOTES:
            raise refuse("", "out_of_range", f"A calculation can have {MAX_NOTES:,} notes.")
        holder = session.get(ApiKey, caller.key_id) if caller.key_id else None
        note: dict[str, Any] = dict.fromkeys(("finding", "event", "about", "opinion")) | {
            "id": new_id("note"),
            "calculation": calculation,
            "created_at": now(),
            "key_id": caller.key_id,
            "key_name": (holder and holder.name) or None,
            "follows": notes[-1]["sha256"] if notes else self.record["manifest_sha256"],
        }
        note |= {**said, "role": caller.role} if holder else said
        sha256, once = (
            sha256_of(note_bytes(note)),
            {"idempotency_key": key, "body_sha256": sent or canonical_sha256(said)},
        )
        place: dict[str, Any] = {"tenant": workspace.tenant, "calculation": calculation, "number": len(notes), **once}
        session.add(Note(id=note["id"], sha256=sha256, document=pack(note), **place))
        signatures = integrity.sign(session, workspace.signer, note["id"], note_bytes(note))
        notes.append(cast(NoteRecord, note | {"sha256": sha256, "signatures": signatures}))
        write_seal(session, workspace.signer, calculation, notes)
        if "statement" not in note:
            self._announce(note)
        return notes[-1]

    def _announce(self, note: Mapping[str, Any]) -> None:
        session, tenant, project = self.session, self.workspace.tenant, self.record["project"]
        look_again(session, project)
        if "status" not in note:
            acts = {name: note[name] for name in ("kind", "reply_to", "closes", "opinion") if note.get(name)}
            added = cast(AddedNote, {"calculation": note["calculation"], "note": note["id"], **acts})
            announce(session, tenant, "note.added", project, added)
        before, after = status_after(self.notes[:-1]), status_after(self.notes)
        if after != before:
            change = StatusChange(calculation=note["calculation"], status=after, previous=before)
            announce(session, tenant, "period.status_changed", project, change)


@contextmanager
def opened_chain(workspace: Workspace, identifier: str) -> Iterator[Chain]:
    with workspace.database.session() as session:
        workspace.database.lock(session, f"calculations of {workspace.tenant}")  # nor is it superseded meanwhile
        record = record_in(session, workspace, identifier)
        yield Chain(
            session, workspace, record, chain_of(session, workspace, record["id"], record["manifest_sha256"])[0]
        )


def seal_again(workspace: Workspace, identifier: str) -> None:
    """With the present key."""
    with opened_chain(workspace, identifier) as chain:
        write_seal(chain.session, workspace.signer, identifier, chain.notes)


def add_statements(workspace: Workspace, caller: Caller, identifier: str, texts: Mapping[str, str]) -> None:
    """A note for each text that is not the latest under its key already."""
    with opened_chain(workspace, identifier) as chain:
        latest = {note["statement"]: note["text"] for note in chain.notes if "statement" in note}
        for key, text in (pair for pair in texts.items() if latest.get(pair[0]) != pair[1]):
            chain.append(caller, {"statement": key, "text": text})


def note_documents(session: Session, calculation: str) -> list[Mapping[str, Any]]:
    """Oldest first, and not checked."""
    rows = session.exec(select(Note.document).where(Note.calculation == calculation).order_by(col(Note.number)))
    return list(map(unpack, rows))


def with_later(statements: Mapping[str, str | None], notes: Iterable[Mapping[str, Any]]) -> dict[str, str | None]:
    """None for one that is withdrawn."""
    return {**statements, **{note["statement"]: note["text"] or None for note in notes if "statement" in note}}
