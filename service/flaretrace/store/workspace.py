"""One tenant's view of the service: its datasets, its rule snapshots, and evaluation with both."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.evaluation import Visit, evaluate
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import DamagedError, quote
from flaretrace.exports.subject import Subject
from flaretrace.readings.account import Account, examine
from flaretrace.readings.lexicon import lexicon_of
from flaretrace.readings.library import Library, ParseCache
from flaretrace.readings.opening import Reader
from flaretrace.readings.options import ReadOptions
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.releases import pinned_rules
from flaretrace.rules.snapshot import Snapshot
from flaretrace.store.database import Database
from flaretrace.store.datasets import Datasets
from flaretrace.store.packing import unpack
from flaretrace.store.tables import RuleSnapshot


@dataclass(frozen=True)
class Workspace:
    database: Database
    tenant: str
    catalogue: Catalogue
    cache: ParseCache

    @cached_property
    def datasets(self) -> Datasets:
        return Datasets(self.database, self.tenant)

    @cached_property
    def library(self) -> Library:
        return Library(self.datasets, self.cache, self.tenant)

    def examine(
        self,
        sha256: str,
        options: ReadOptions,
        data: bytes | None = None,
        name: str | None = None,
        device_type: str | None = None,
    ) -> Account:
        """How a stored file reads, or with `data` one that is being uploaded."""
        name, lexicon = name or self.datasets.name_of(sha256), lexicon_of(self.catalogue.vocabulary)
        file = self.library.file(sha256, quote(name) if name else "the file", lexicon, data)
        size = (self.datasets.size(sha256) or 0) if data is None else len(data)
        account = examine(file, size, options, Reader(lexicon, device_type=device_type))
        account["name"] = name
        return account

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
        return pinned_rules(self.catalogue, ref, programme_name, digest, self.snapshot)

    def subject(self, request: EvaluationRequest, stored: Mapping[str, Any] | None = None) -> Subject:
        return Subject(self.rules_for(request), request, self.library, stored)

    def evaluate(self, request: EvaluationRequest, *, trace: bool = True, visit: Visit | None = None) -> Evaluation:
        return evaluate(self.rules_for(request), request, self.library, trace=trace, visit=visit)
