"""What a workbook or a report is made from."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from flaretrace import work
from flaretrace.engine.answer import Evaluation, Finding, Verdict
from flaretrace.engine.evaluation import Visit, evaluate
from flaretrace.engine.intake import EvaluationRequest
from flaretrace.exports.replay import misreading
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import Program

_MOST_DATASETS = 2000
"""Listed in a document. A bundle's manifest has them all."""


@dataclass(frozen=True)
class Context:
    """What a document says that its request does not. None of it changes a figure."""

    title: str | None = None
    project: Mapping[str, Any] | None = None
    forecast: Mapping[int, float | None] = field(default_factory=dict)
    """The project's, for the days of each vintage."""
    verdict: Verdict | None = None
    findings: Sequence[Finding] = ()
    """Those that storing the result would add."""
    notes: Sequence[Mapping[str, Any]] = ()
    statements: Mapping[str, str | None] | None = None
    """In place of the request's: those of a stored calculation, as they stand now."""


@dataclass(frozen=True)
class Subject:
    catalogue: Catalogue
    request: EvaluationRequest
    library: Library
    stored: Mapping[str, Any] | None = None
    """The record, if this is a stored calculation. The catalogue is then its snapshot."""
    context: Context = field(default_factory=Context)

    @property
    def title(self) -> str:
        named = self.context.title or (self.context.project or self.stored or {}).get("name")
        return named or ("Project under " if self.program.spec.kind == "methodology" else "") + self.request.methodology

    @property
    def program(self) -> Program:
        return self.catalogue.program(self.request.methodology)

    def evaluate(self, visit: Visit, every_step: bool = False) -> Evaluation:
        work.use()
        return evaluate(self.catalogue, self.request, self.library, visit=visit, every_step=every_step)

    def drift(self, result: Evaluation) -> str | None:
        """A warning, if today's engine does not give the stored figures."""
        if self.stored is None:
            return None
        if wrong := misreading(self.catalogue, self.stored["request"], self.stored, self.library):
            return wrong["message"]
        then, now = self.stored["emission_reductions"] or 0.0, result["emission_reductions"] or 0.0
        if self.stored["credits"] == result["credits"] and math.isclose(then, now, rel_tol=1e-9, abs_tol=1e-9):
            return None
        return (
            f"The stored calculation has {then:,.3f} t and {self.stored['credits']} credits. Engine {result['engine']} "
            f"gives {now:,.3f} t and {result['credits']} from the same rules and data. Replay it to see where they differ."
        )

    def identity(self, result: Mapping[str, Any]) -> list[tuple[str, str]]:
        """What pins the result down, as labels and values."""
        period, stored, datasets = self.request.period, self.stored or {}, self.request.datasets
        tables = [table for device in result["devices"] for plan in device.get("plans", ()) for table in plan["tables"]]
        names = {table["sha256"]: table["name"] for table in tables if table["name"][0] in "'\""}
        rows = [
            ("Methodology", f"{result['methodology']['ref']}, {self.program.spec.title}"),
            ("Provenance", result["methodology"]["provenance"]),
            ("Programme", result["programme"]),
            ("Mode", result["mode"]),
            ("Period", f"{period.start} to {period.end}, {period.timezone}"),
            ("Engine", f"Flaretrace {result['engine']}"),
            ("Digest of the rules", result["methodology"]["digest"]),
            ("Calculation", stored.get("id")),
            ("Stored at", stored.get("created_at")),
            ("Supersedes", stored.get("supersedes")),
            ("Superseded by", stored.get("superseded_by")),
            ("Digest of the manifest", stored.get("manifest_sha256")),
            *(("Dataset", f"{dataset} {names.get(dataset[:64], '')}".strip()) for dataset in datasets[:_MOST_DATASETS]),
            ("Dataset", f"and {len(datasets) - _MOST_DATASETS:,} more" if len(datasets) > _MOST_DATASETS else ""),
        ]
        return [(label, value) for label, value in rows if value]
