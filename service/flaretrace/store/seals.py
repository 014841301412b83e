"""The seal at the end of each calculation's notes. It is written with the calculation, and again with every note."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlmodel import Session, select

from flaretrace.exports.bundle import SEALED_FROM, note_bytes, reaches, seal_of
from flaretrace.exports.signing import ALGORITHM, Signed, Signer
from flaretrace.store.integrity import damaged
from flaretrace.store.packing import unpack
from flaretrace.store.status import status_after
from flaretrace.store.tables import Calculation, NoteSeal

Notes = Sequence[Mapping[str, Any]]


def write_seal(session: Session, signer: Signer, calculation: str, notes: Notes) -> None:
    row = NoteSeal(**(seal := seal_of(calculation, notes)), status=status_after(notes))
    signed = signer.sign(note_bytes(seal))
    row.public_key, row.signature = (signed["public_key"], signed["signature"]) if signed else (None, None)
    session.merge(row)


def read_seal(session: Session, calculation: str) -> dict[str, Any]:
    """Read it before the notes, which may grow meanwhile."""
    if (row := session.get(NoteSeal, calculation)) is None:
        raise damaged(calculation, "the seal of its notes is gone")
    signed = Signed(algorithm=ALGORITHM, public_key=row.public_key or "", signature=row.signature or "")
    return row.model_dump(include={"calculation", "notes", "last"}) | {"signatures": [signed] if row.signature else []}


def check_seal(session: Session, signer: Signer, seal: Mapping[str, Any], notes: Notes) -> None:
    calculation = seal["calculation"]
    if not reaches(calculation, notes, seal):
        raise damaged(calculation, "its newest note is gone")
    row = session.get_one(NoteSeal, calculation)
    if row.status != status_after(notes[: row.notes]) and row.notes <= len(notes):
        raise damaged(calculation, "its status is not that of its notes")
    if fault := signer.fault(note_bytes(seal), seal["signatures"]):
        manifest = unpack(session.exec(select(Calculation.manifest).where(Calculation.id == calculation)).one())
        # A migration that ran without the key left such a seal unsigned. `check-store` asks for it to be signed.
        if seal["signatures"] or manifest["format"] >= SEALED_FROM:
            raise damaged(calculation, f"of the seal of its notes, {fault}")
