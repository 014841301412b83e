"""The original bytes of logger files. They are in the database, so that every replica has them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from sqlmodel import col, select

from flaretrace.errors import DamagedError
from flaretrace.readings.library import sha256_of
from flaretrace.store.database import Database
from flaretrace.store.tables import Dataset, DatasetChunk, DatasetName, now

CHUNK_BYTES = 4 << 20
"""Part of the database format: an upload that is retried reuses the chunks that are already there."""
_CHUNKS_AT_ONCE = 8


def plain_name(name: str | None) -> str | None:
    """Without its folders, and without what a message cannot show."""
    return "".join(filter(str.isprintable, re.split(r"[/\\]", name or "")[-1])).strip()[:200] or None


@dataclass(frozen=True)
class Datasets:
    database: Database
    tenant: str

    def size(self, sha256: str) -> int | None:
        with self.database.session() as session:
            dataset = session.get(Dataset, (self.tenant, sha256))
            return dataset.size if dataset else None

    def name_of(self, sha256: str) -> str | None:
        with self.database.session() as session:
            known = session.get(DatasetName, (self.tenant, sha256))
            return known.name if known else None

    def __contains__(self, sha256: str) -> bool:
        return self.size(sha256) is not None

    def chunks(self, sha256: str) -> Iterator[bytes]:
        own = (col(DatasetChunk.tenant) == self.tenant, col(DatasetChunk.sha256) == sha256)
        for number in range(-(-(self.size(sha256) or 0) // CHUNK_BYTES)):
            with self.database.session() as session:
                chunk = session.exec(select(DatasetChunk.data).where(*own, DatasetChunk.number == number)).first()
            yield chunk or b""

    def __getitem__(self, sha256: str) -> bytes:
        data = b"".join(self.chunks(sha256))
        if sha256_of(data) != sha256:
            raise DamagedError(f"The stored dataset {sha256} no longer has that hash. Restore it from a backup.")
        return data

    def add(self, sha256: str, data: bytes, name: str | None = None) -> bool:
        """True if the tenant did not have the file. It keeps the first name that it was given."""
        if name:
            with self.database.session() as session:
                self.database.insert_new(session, DatasetName(tenant=self.tenant, sha256=sha256, name=name))
        if sha256 in self:
            return False
        starts = range(0, len(data), CHUNK_BYTES)
        # In several transactions, so that a large file never holds SQLite's one write lock for long.
        for batch in range(0, len(starts), _CHUNKS_AT_ONCE):
            with self.database.session() as session:
                for number, start in list(enumerate(starts))[batch : batch + _CHUNKS_AT_ONCE]:
                    chunk = DatasetChunk(
                        tenant=self.tenant, sha256=sha256, number=number, data=data[start : start + CHUNK_BYTES]
                    )
                    self.database.insert_new(session, chunk)
        with self.database.session() as session:
            return self.database.insert_new(
                session, Dataset(tenant=self.tenant, sha256=sha256, size=len(data), created_at=now())
            )
