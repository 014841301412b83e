"""One tenant's view of the service: its datasets, its rule snapshots, and evaluation with both."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from flaretrace.cores import helpers
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.evaluation import Visit, evaluate
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import DamagedError, Fault, RequestError, RuleError, quote
from flaretrace.exports.signing import Signer
from flaretrace.exports.subject import Subject
from flaretrace.readings.account import Account, examine
from flaretrace.readings.lexicon import lexicon_of
from flaretrace.readings.library import Library, ParseCache, sha256_of
from flaretrace.readings.opening import Reader
from flaretrace.readings.options import ReadOptions
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.releases import pinned_rules
from flaretrace.rules.snapshot import Snapshot
from flaretrace.store.database import Database
from flaretrace.store.datasets import Datasets, compressed, plain_name
from flaretrace.store.packing import unpack
from flaretrace.store.parsed import ParsedShelf
from flaretrace.store.tables import RuleSnapshot


@dataclass(frozen=True)
class Workspace:
    database: Database
    tenant: str
    catalogue: Catalogue
    cache: ParseCache
    signer: Signer = field(default_factory=Signer)
    quota: int | None = None

    @cached_property
    def datasets(self) -> Datasets:
        return Datasets(self.database, self.tenant, self.quota)

    @cached_property
    def library(self) -> Library:
        return Library(self.datasets, self.cache, self.tenant, shelf=self._shelf())

    @property
    def originals(self) -> Library:
        """Parses every file afresh from its checked bytes."""
        return Library(self.datasets)

    def _shelf(self) -> ParsedShelf:
        return ParsedShelf(self.database, self.tenant, self.signer.key.private_bytes_raw() if self.signer.key else b"")

    def examine(
        self,
        sha256: str,
        options: ReadOptions,
        data: bytes | None = None,
        name: str | None = None,
        device_type: str | None = None,
        library: Library | None = None,
    ) -> Account:
        """How a stored file reads, or with `data` one that is being uploaded."""
        name, lexicon = name or self.datasets.name_of(sha256), lexicon_of(self.catalogue.vocabulary)
        file = (library or self.library).file(sha256, quote(name) if name else "the file", lexicon, data)
        size = (self.datasets.size(sha256) or 0) if data is None else len(data)
        account = examine(file, size, options, Reader(lexicon, device_type=device_type))
        account["name"] = name
        return account

    def upload(
        self, data: bytes, options: ReadOptions, name: str | None, strict: bool = False, sha256: str | None = None
    ) -> tuple[Account, bool]:
        """How it reads, and whether it is new. It is compressed while it is parsed, and stored once it has proved readable."""
        sha256, shelf, pending = sha256 or sha256_of(data), self._shelf(), list[Callable[[], None]]()
        chunks, shelf.pending = helpers.submit(compressed, data), pending
        name = self.datasets.name_of(sha256) or plain_name(name)
        account = self.examine(sha256, options, data, name, library=replace(self.library, shelf=shelf))
        if strict and not account["ready"]:
            raise RequestError(*(Fault(f"/query/{q['option']}", q["code"], q["message"]) for q in account["questions"]))
        new = self.datasets.add(sha256, data, name, chunks.result())
        for write in pending:
            write()
        return account, new

    def snapshot(self, digest: str) -> Snapshot | None:
        with self.database.session() as session:
            row = session.get(RuleSnapshot, (self.tenant, digest))
        return Snapshot(row.methodology, row.programme, tuple(map(tuple, unpack(row.files)))) if row else None

    def stored_rules(self, digest: str) -> Snapshot:
        if (snapshot := self.snapshot(digest)) is None:
            raise DamagedError(f"The rule snapshot {digest} is missing. Restore it from a backup.")
        return snapshot

    def rules_for(self, request: EvaluationRequest) -> Catalogue:
        return self.rules(request.methodology, request.programme, request.digest)

    def rules(self, ref: str, programme_name: str | None, digest: str | None) -> Catalogue:
        try:
            return pinned_rules(self.catalogue, ref, programme_name, digest, self.snapshot)
        except RuleError:
            raise DamagedError(f"The rule snapshot {digest} no longer loads. Restore it from a backup.") from None

    def subject(self, request: EvaluationRequest, stored: Mapping[str, Any] | None = None) -> Subject:
        return Subject(self.rules_for(request), request, self.library, stored)

    def evaluate(self, request: EvaluationRequest, *, trace: bool = True, visit: Visit | None = None) -> Evaluation:
        return evaluate(self.rules_for(request), request, self.library, trace=trace, visit=visit)
