"""The original bytes of logger files, compressed. They are in the database, so that every replica has them."""

import hashlib
import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import zstandard
from sqlalchemy import and_, delete, func, insert, true
from sqlmodel import Session, col, select

from flaretrace import work
from flaretrace.errors import ConflictError, DamagedError, Fault, TooLargeError
from flaretrace.ingest.batches import is_batch
from flaretrace.store.database import Database
from flaretrace.store.reach import Reach
from flaretrace.store.tables import Dataset, DatasetChunk, DatasetHolder, DatasetName, DatasetPermit, DatasetUse, now
from flaretrace.text import without_controls

CHUNK_BYTES = 4 << 20
"""Before it is compressed."""
_CODEC = "zstd"
_AT_ONCE = 1000


def plain_name(name: str | None) -> str | None:
    """Without its folders, and without what a message cannot show."""
    return without_controls(re.split(r"[/\\]", name or "")[-1]).strip()[:200] or None


def compressed(data: bytes) -> list[bytes]:
    compressor, view = zstandard.ZstdCompressor(1), memoryview(data)
    return [compressor.compress(view[start : start + CHUNK_BYTES]) for start in range(0, len(data), CHUNK_BYTES)]


@dataclass(frozen=True)
class Datasets:
    database: Database
    reach: Reach
    quota: int | None = None
    """For the tenant's files, as they were uploaded."""

    @property
    def tenant(self) -> str:
        return self.reach.tenant

    def _reached(self, sha256: str) -> Any:
        return select(Dataset.size).where(self.reach.rows(Dataset), Dataset.sha256 == sha256)

    def _of(self, table: Any, sha256: str) -> tuple[Any, ...]:
        return table.tenant == self.tenant, table.sha256 == sha256

    def size(self, sha256: str) -> int | None:
        with self.database.session() as session:
            return session.exec(self._reached(sha256)).first()  # type: ignore[no-any-return]

    def name_of(self, sha256: str) -> str | None:
        with self.database.session() as session:
            named = select(DatasetName.name).where(*self._of(DatasetName, sha256), self._reached(sha256).exists())
            return session.exec(named.where(self.reach.names)).first()

    def __contains__(self, sha256: str) -> bool:
        return self.size(sha256) is not None

    def chunks(self, sha256: str) -> Iterator[bytes]:
        """Raises DamagedError at the latest after the last, so pass none on before then."""
        left, digest, number = self.size(sha256) or 0, hashlib.sha256(), 0
        stored = select(DatasetChunk.data, DatasetChunk.codec).where(*self._of(DatasetChunk, sha256))
        while left > 0:
            work.check()
            with self.database.session() as session:
                row = session.exec(stored.where(DatasetChunk.number == number)).first()
            if not (chunk := _opened(row[0], row[1], zstandard.ZstdDecompressor()) if row else b""):
                break
            digest.update(chunk)
            left, number = left - len(chunk), number + 1
            yield chunk
        if left or digest.hexdigest() != sha256:
            raise _damaged(sha256)

    def __getitem__(self, sha256: str) -> bytes:
        work.use(2 * (self.size(sha256) or 0))
        return b"".join(self.chunks(sha256))

    def verify(self, sha256: str) -> None:
        for _ in self.chunks(sha256):
            pass

    def is_whole(self, sha256: str) -> bool:
        try:
            self.verify(sha256)
        except DamagedError:
            return False
        return True

    def batches_among(self, hashes: Sequence[str]) -> dict[str, bytes]:
        """In one go, because a year may have a hundred thousand. Raises DamagedError."""
        same = and_(col(DatasetChunk.tenant) == Dataset.tenant, col(DatasetChunk.sha256) == Dataset.sha256)
        query = select(Dataset.sha256, DatasetChunk.data, DatasetChunk.codec).outerjoin(DatasetChunk, same)
        query = query.where(self.reach.rows(Dataset), col(Dataset.sha256).in_(hashes), Dataset.is_batch == true())
        found, decompressor = defaultdict[str, bytes](bytes), zstandard.ZstdDecompressor()
        with self.database.session() as session:
            for sha256, data, codec in session.connection().execute(query.order_by(col(DatasetChunk.number))):
                found[sha256] += _opened(data, codec, decompressor)
        for sha256 in (sha256 for sha256, data in found.items() if hashlib.sha256(data).hexdigest() != sha256):
            raise _damaged(sha256)
        return dict(found)

    def in_turn(self, hashes: Sequence[str]) -> Iterator[tuple[str, Iterable[bytes]]]:
        """Each with its chunks. Batches are fetched many at a time."""
        for start in range(0, len(hashes), _AT_ONCE):
            batches = self.batches_among(part := hashes[start : start + _AT_ONCE])
            yield from ((sha256, [batches[sha256]] if sha256 in batches else self.chunks(sha256)) for sha256 in part)

    def verify_all(self, hashes: Sequence[str]) -> None:
        for _, chunks in self.in_turn(hashes):
            deque(chunks, maxlen=0)

    def add(self, sha256: str, data: bytes, name: str | None = None, chunks: Sequence[bytes] | None = None) -> bool:
        """True if the tenant did not have the file. A damaged copy is replaced. It keeps the first name that it was given.

        One transaction writes it all, so that a failure leaves nothing behind.
        """
        whole = sha256 in self and self.is_whole(sha256)
        chunks = () if whole else compressed(data) if chunks is None else chunks
        with self.database.session() as session:
            return self.add_in(session, sha256, data, name, chunks, whole)

    def _lock(self, session: Session, sha256: str) -> None:
        """Only a quota makes a tenant's datasets wait for each other."""
        self.database.lock(
            session, f"datasets of {self.tenant}" if self.quota is not None else f"{self.tenant} {sha256}"
        )

    def add_in(
        self, session: Session, sha256: str, data: bytes, name: str | None, chunks: Sequence[bytes], whole: bool = False
    ) -> bool:
        self._lock(session, sha256)
        known, own = session.get(Dataset, (self.tenant, sha256)), {"tenant": self.tenant, "sha256": sha256}
        is_new = known is None or session.exec(self._reached(sha256)).first() is None
        if known is None:
            self.make_room(session, len(data))
            facts = {"size": len(data), "created_at": now(), "is_batch": is_batch(data)}
            session.connection().execute(insert(Dataset), own | facts)
        if known is None or not whole:
            with self._permit(session, sha256):
                if known:
                    known.size = len(data)
                session.connection().execute(delete(DatasetChunk).where(*self._of(DatasetChunk, sha256)))
                for number, chunk in enumerate(chunks or compressed(data)):
                    session.connection().execute(
                        insert(DatasetChunk), own | {"codec": _CODEC, "number": number, "data": chunk}
                    )
        if name:
            self.database.insert_new(session, DatasetName(tenant=self.tenant, sha256=sha256, name=name))
        if self.reach.key:
            self.database.insert_new(session, DatasetHolder(tenant=self.tenant, sha256=sha256, key=self.reach.key))
        return is_new

    def keep_for(self, sha256: str, user: str) -> bool:
        """Mark it as in use, if it is not. False if there is no such dataset."""
        with self.database.session() as session:
            if session.get(DatasetUse, (self.tenant, sha256, user)) is None:
                if session.exec(self._reached(sha256)).first() is None:
                    return False
                self.database.insert_new(session, DatasetUse(tenant=self.tenant, sha256=sha256, used_by=user))
        return True

    def used_bytes(self, session: Session, reach: Reach | None = None) -> int:
        return int(session.exec(select(func.sum(Dataset.size)).where((reach or self.reach).rows(Dataset))).one() or 0)

    def make_room(self, session: Session, size: int) -> None:
        if self.quota is not None and (used := self.used_bytes(session, Reach(self.tenant))) + size > self.quota:
            message = (
                f"The file has {size:,} bytes, and your datasets take {used:,} of the {self.quota:,} that you may store. "
                "Delete some that no calculation uses, or ask for more room."
            )
            raise TooLargeError(Fault("", "quota_exceeded", message))

    def remove(self, sha256: str) -> None:
        with self.database.session() as session:
            self._lock(session, sha256)
            # The row's lock waits for a calculation that is just being stored with it.
            session.exec(select(Dataset.size).where(*self._of(Dataset, sha256)).with_for_update()).first()
            users = select(DatasetUse.used_by).where(*self._of(DatasetUse, sha256)).limit(10)
            if seen := session.exec(users.where(self.reach.uses)).all():
                raise ConflictError(Fault("", "dataset_in_use", f"It is used by {', '.join(seen)}, and must be kept."))
            holders = delete(DatasetHolder).where(*self._of(DatasetHolder, sha256))
            if self.reach.key:  # the tenant may have the same file, so such a key only gives up its own hold
                session.connection().execute(holders.where(col(DatasetHolder.key) == self.reach.key))
                return
            session.connection().execute(holders)
            with self._permit(session, sha256):
                for table in (DatasetName, DatasetChunk, Dataset):
                    session.connection().execute(delete(table).where(*self._of(table, sha256)))
        self.database.give_back_room()

    @contextmanager
    def _permit(self, session: Session, sha256: str) -> Iterator[None]:
        session.connection().execute(insert(DatasetPermit).values(tenant=self.tenant, sha256=sha256))
        yield
        session.flush()
        session.connection().execute(delete(DatasetPermit).where(col(DatasetPermit.tenant) == self.tenant))


def _damaged(sha256: str) -> DamagedError:
    return DamagedError(f"The stored dataset {sha256} no longer has that hash. Upload the file again to repair it.")


def _opened(data: bytes, codec: str | None, decompressor: zstandard.ZstdDecompressor) -> bytes:
    if not isinstance(data, bytes):
        return b""
    try:
        if codec and 0 <= zstandard.frame_content_size(data) <= CHUNK_BYTES:
            return decompressor.decompress(data)
        return b"" if codec else data
    except zstandard.ZstdError:
        return b""
