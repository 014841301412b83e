"""Check everything that is stored, and sign what is whole."""

from collections.abc import Callable, Iterator
from typing import Any

from sqlmodel import col, select

from flaretrace.errors import DamagedError
from flaretrace.exports.bundle import note_bytes, reaches, seal_of
from flaretrace.exports.canonical import canonical
from flaretrace.store import integrity, records
from flaretrace.store.database import Database
from flaretrace.store.notes import seal_again, sealed_notes
from flaretrace.store.tables import Calculation, Dataset, DatasetUse, Note, NoteSeal, Signature, StoredFingerprint
from flaretrace.store.workspace import Workspace

Witness = dict[str, dict[str, Any]]
"""Each calculation's seal as an earlier check saw it. It is kept outside the database."""


def inspect_store(
    database: Database, workspace_of: Callable[[str], Workspace], sign: bool = False, witness: Witness | None = None
) -> Iterator[str]:
    """A sentence for each fault. The witness is brought up to date with what is whole."""
    witness = {} if witness is None else witness
    with database.session() as session:  # traces first, so that what is stored meanwhile is not missed
        traces = (
            StoredFingerprint.calculation,
            NoteSeal.calculation,
            Note.calculation,
            Signature.record,
            DatasetUse.used_by,
        )
        remembered = {*witness, *(identifier for column in traces for identifier in session.exec(select(column)))}
        in_order = select(Calculation.tenant, Calculation.id).order_by(col(Calculation.created_at))
        calculations, notes = session.exec(in_order).all(), session.exec(select(Note.id)).all()
        datasets = session.exec(select(Dataset.tenant, Dataset.sha256)).all()
    for identifier in sorted(remembered - {*notes, *(identifier for _, identifier in calculations)}):
        if identifier.startswith(("calc_", "note_")):
            yield f"The stored record {identifier} has been removed. Restore it from a backup."
    for tenant, identifier in calculations:
        try:
            yield from _inspect(workspace_of(tenant), identifier, sign, witness)
        except DamagedError as error:
            yield str(error)
    for tenant, sha256 in datasets:
        if not workspace_of(tenant).datasets.is_whole(sha256) and sha256 in workspace_of(tenant).datasets:
            yield f"The dataset {sha256} of the tenant {tenant} is damaged. Upload the file again to repair it."


def _inspect(workspace: Workspace, identifier: str, sign: bool, witness: Witness) -> Iterator[str]:
    contents, signer = records.contents_of(workspace, identifier), workspace.signer
    notes, seal = sealed_notes(workspace, identifier)
    if identifier in witness and not reaches(identifier, notes, witness[identifier]):
        raise integrity.damaged(identifier, "a note that the witness saw is gone")
    witness[identifier] = seal_of(identifier, notes)
    for name, sha256 in contents.manifest["files"].items():
        if name.startswith("data/") and not workspace.datasets.keep_for(sha256, identifier):
            yield f"The dataset {sha256} of {identifier} is missing. Upload the file again, and then repeat this check."
    if signer.required and not seal["signatures"]:
        yield f"The seal of the notes of {identifier} is not signed. If none is missing, run `check-store --sign`."
    if not sign:
        return
    documents = [(identifier, canonical(contents.manifest), contents.signatures)]
    documents += [(note["id"], note_bytes(note), note["signatures"]) for note in notes]
    for record, message, signatures in documents:
        if all(signed["public_key"] != signer.public_key for signed in signatures):
            with workspace.database.session() as session:
                integrity.sign(session, signer, record, message)
    if all(signed["public_key"] != signer.public_key for signed in seal["signatures"]):
        seal_again(workspace, identifier)
