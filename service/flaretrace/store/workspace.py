"""One caller's view of the service: its datasets, its rule snapshots, and evaluation with both."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from flaretrace.cache import Cache
from flaretrace.cores import helpers
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.evaluation import Visit, evaluate
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.rulebook.examples import ready_requests
from flaretrace.errors import ConflictError, DamagedError, Fault, RequestError, RuleError, quote
from flaretrace.exports.signing import Signer
from flaretrace.exports.subject import Subject
from flaretrace.ingest.account import Account, examine
from flaretrace.ingest.batches import is_batch
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.library import Library, sha256_of
from flaretrace.ingest.opening import File, Reader
from flaretrace.ingest.options import ReadOptions
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.releases import pinned_rules
from flaretrace.rules.snapshot import Snapshot
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.store.database import Database
from flaretrace.store.datasets import Datasets, compressed, plain_name
from flaretrace.store.device_records import DeviceRecords
from flaretrace.store.packing import unpack
from flaretrace.store.publications import Published
from flaretrace.store.reach import Reach
from flaretrace.store.tables import RuleSnapshot


def wording_key(digest: str, hashes: Mapping[str, str]) -> str:
    """Of a snapshot whose comments or header words are not those of the first that was stored under its digest."""
    listed = sorted(f"{name} {sha256}" for name, sha256 in hashes.items() if name.startswith("rules/"))
    return f"{digest}~{sha256_of(' '.join(listed).encode())}"


@dataclass(frozen=True)
class Workspace:
    database: Database
    reach: Reach
    installed: Catalogue
    cache: Cache
    signer: Signer = field(default_factory=Signer)
    quota: int | None = None

    @property
    def tenant(self) -> str:
        return self.reach.tenant

    @cached_property
    def published(self) -> Published:
        return Published(self.database, self.tenant, self.installed, self.cache)

    @property
    def catalogue(self) -> Catalogue:
        """The installed rules, and those that the tenant has published."""
        return self.published.catalogue

    @property
    def examples(self) -> dict[tuple[str, str], dict[str, Any]]:
        """A request for each version and mode."""
        return self.cache.fetch(("examples", self.catalogue), lambda: ready_requests(self.catalogue), lambda _: 500_000)

    @cached_property
    def datasets(self) -> Datasets:
        return Datasets(self.database, self.reach, self.quota)

    @cached_property
    def library(self) -> Library:
        return Library(self.datasets, self.cache, f"{self.tenant} {self.reach.key}", projects=self.records)

    @cached_property
    def records(self) -> DeviceRecords:
        return DeviceRecords(self.database, self.reach, self.cache)

    @property
    def originals(self) -> Library:
        """Parses every file afresh from its checked bytes."""
        return Library(self.datasets)

    def vocabulary(self, ref: str | None = None) -> Vocabulary:
        """That of a version. A later publication does not change how its files are read."""
        return self.published.rules(ref, None).vocabulary if ref else self.installed.vocabulary

    def reader(self, zone: str = "UTC", device_type: str | None = None, ref: str | None = None) -> Reader:
        return Reader(lexicon_of(self.vocabulary(ref)), zone, device_type)

    def refuse_withdrawn(self, ref: str, programme: str | None) -> None:
        if withdrawn := self.published.withdrawn_among(ref, programme):
            message = f"{withdrawn} is withdrawn from new use. Choose another version."
            raise ConflictError(Fault("/methodology" if withdrawn == ref else "/programme", "withdrawn", message))

    def file(self, sha256: str, data: bytes | None = None, name: str | None = None) -> File:
        """A stored one, or with `data` one that is being uploaded."""
        name = self.datasets.name_of(sha256) or name
        return self.library.file(sha256, quote(name) if name else "the file", self.reader().lexicon, data)

    def examine(
        self,
        sha256: str,
        options: ReadOptions,
        data: bytes | None = None,
        name: str | None = None,
        device_type: str | None = None,
    ) -> Account:
        """How it reads."""
        size = (self.datasets.size(sha256) or 0) if data is None else len(data)
        if is_batch(data) if data is not None else self.datasets.batches_among([sha256]):
            account = Account(id=sha256, sha256=sha256, bytes=size, ready=True, questions=[], format="batch")
        else:
            file, reader = self.file(sha256, data, name), self.reader(device_type=device_type)
            account = examine(file, size, options, reader)
        account["name"] = self.datasets.name_of(sha256) or name
        return account

    def upload(
        self, data: bytes, options: ReadOptions, name: str | None, strict: bool = False, sha256: str | None = None
    ) -> tuple[Account, bool]:
        """How it reads, and whether it is new. It is compressed while it is parsed, and stored once it has proved readable."""
        sha256, chunks = sha256 or sha256_of(data), helpers.submit(compressed, data)
        account = self.examine(sha256, options, data, plain_name(name))
        if strict and not account["ready"]:
            raise RequestError(*(Fault(f"/query/{q['option']}", q["code"], q["message"]) for q in account["questions"]))
        return account, self.datasets.add(sha256, data, account["name"], chunks.result())

    def snapshot(self, digest: str) -> Snapshot | None:
        with self.database.session() as session:
            row = session.get(RuleSnapshot, (self.tenant, digest))
        return Snapshot(row.methodology, row.programme, tuple(map(tuple, unpack(row.files)))) if row else None

    def stored_rules(self, digest: str, hashes: Mapping[str, str] = {}) -> Snapshot:
        """With the hashes of a manifest's files, those very texts, where several have the digest."""
        if (snapshot := self.snapshot(wording_key(digest, hashes)) or self.snapshot(digest)) is None:
            raise DamagedError(f"The rule snapshot {digest} is missing. Restore it from a backup.")
        return snapshot

    def rules_for(self, request: EvaluationRequest) -> Catalogue:
        return self.rules(request.methodology, request.programme, request.digest)

    def rules(self, ref: str, programme_name: str | None, digest: str | None) -> Catalogue:
        try:
            return pinned_rules(self.published.rules(ref, programme_name), ref, programme_name, digest, self.snapshot)
        except RuleError:
            raise DamagedError(f"The rule snapshot {digest} no longer loads. Restore it from a backup.") from None

    def subject(self, request: EvaluationRequest, stored: Mapping[str, Any] | None = None) -> Subject:
        return Subject(self.rules_for(request), request, self.library, stored)

    def evaluate(self, request: EvaluationRequest, *, trace: bool = True, visit: Visit | None = None) -> Evaluation:
        return evaluate(self.rules_for(request), request, self.library, trace=trace, visit=visit)
