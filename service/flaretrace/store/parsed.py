"""Parsed columns beside their datasets, so that no replica parses a file again. They can always be made anew."""

import hashlib
import hmac
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass

from sqlalchemy import delete
from sqlmodel import col, select

from flaretrace import work
from flaretrace.cores import helpers
from flaretrace.errors import UnavailableError
from flaretrace.readings import columnar
from flaretrace.readings.tables.dataset import Dataset as Parsed
from flaretrace.store.database import Database
from flaretrace.store.tables import Dataset, ParsedColumns, now

_KEPT = 3
"""Parsings of one file, each with other options."""
_WORTH_KEEPING = 500
"""Rows. Fewer are parsed as quickly as they are fetched."""
_MAX_BYTES = 500_000_000


@dataclass
class ParsedShelf:
    database: Database
    tenant: str
    secret: bytes = b""
    """From outside the database. Without one, a seal shows damage, but whoever alters the columns could renew it."""
    pending: list[Callable[[], None]] | None = None
    """For an upload, whose dataset is not stored yet: the writes that are left to do."""

    def _seal(self, sha256: str, key: str, data: bytes) -> str:
        return hmac.new(self.secret, f"{self.tenant} {sha256} {key} ".encode() + data, hashlib.sha256).hexdigest()

    def load(self, sha256: str, key: str) -> Parsed | None:
        with self.database.session() as session:
            row = session.get(ParsedColumns, (self.tenant, sha256, key))
        if row is None or not isinstance(row.data, bytes) or row.seal != self._seal(sha256, key, row.data):
            return None
        work.use(20 * len(row.data))
        return columnar.from_bytes(row.data)

    def save(self, sha256: str, key: str, parsed: Parsed) -> None:
        if sum(len(table.times.rows) for table in parsed.tables if table.times) < _WORTH_KEEPING:
            return
        packed = helpers.submit(columnar.to_bytes, parsed)
        if self.pending is None:
            self._write(sha256, key, packed)
        else:
            self.pending.append(lambda: self._write(sha256, key, packed))

    def _write(self, sha256: str, key: str, packed: "Future[bytes]") -> None:
        if len(data := packed.result()) > _MAX_BYTES:
            return
        own = col(ParsedColumns.tenant) == self.tenant, col(ParsedColumns.sha256) == sha256
        others = (
            select(ParsedColumns.key)
            .where(*own, ParsedColumns.key != key)
            .order_by(col(ParsedColumns.created_at).desc())
        )
        seal = self._seal(sha256, key, data)
        with suppress(UnavailableError), self.database.session() as session:
            self.database.lock(session, f"datasets of {self.tenant}")
            if session.get(Dataset, (self.tenant, sha256)):
                kept = session.exec(others.limit(_KEPT - 1)).all()
                session.connection().execute(delete(ParsedColumns).where(*own, col(ParsedColumns.key).not_in(kept)))
                session.add(
                    ParsedColumns(tenant=self.tenant, sha256=sha256, key=key, created_at=now(), seal=seal, data=data)
                )
