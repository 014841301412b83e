"""Check everything that is stored, and sign what is whole."""

from collections.abc import Callable, Iterator

from sqlmodel import col, select

from flaretrace.errors import DamagedError
from flaretrace.exports.bundle import note_bytes
from flaretrace.exports.canonical import canonical
from flaretrace.store import integrity, records
from flaretrace.store.database import Database
from flaretrace.store.notes import notes_of
from flaretrace.store.tables import Calculation, Dataset, DatasetUse, ReadingMarks, Signature
from flaretrace.store.workspace import Workspace


def inspect_store(database: Database, workspace_of: Callable[[str], Workspace], sign: bool = False) -> Iterator[str]:
    """A sentence for each fault."""
    with database.session() as session:
        calculations = session.exec(
            select(Calculation.tenant, Calculation.id).order_by(col(Calculation.created_at))
        ).all()
        datasets = session.exec(select(Dataset.tenant, Dataset.sha256)).all()
        remembered = {
            *session.exec(select(ReadingMarks.calculation)),
            *session.exec(select(Signature.record)),
            *session.exec(select(DatasetUse.used_by)),
        }
    for identifier in sorted(remembered - {identifier for _, identifier in calculations}):
        if identifier.startswith("calc_"):
            yield f"The stored record {identifier} has been removed. Restore it from a backup."
    for tenant, identifier in calculations:
        try:
            _inspect(workspace_of(tenant), identifier, sign)
        except DamagedError as error:
            yield str(error)
    for tenant, sha256 in datasets:
        if not workspace_of(tenant).datasets.is_whole(sha256):
            yield f"The dataset {sha256} of the tenant {tenant} is damaged. Upload the file again to repair it."


def _inspect(workspace: Workspace, identifier: str, sign: bool) -> None:
    contents, signer = records.contents_of(workspace, identifier), workspace.signer
    documents = [(identifier, canonical(contents.manifest), contents.signatures)]
    documents += [(note["id"], note_bytes(note), note["signatures"]) for note in notes_of(workspace, identifier)]
    for record, message, signatures in documents if sign else ():
        if all(signed["public_key"] != signer.public_key for signed in signatures):
            with workspace.database.session() as session:
                integrity.sign(session, signer, record, message)
