"""The import paths of earlier releases, for the modules that have moved since."""

import importlib
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "audit.what_if": "engine.graph.what_if",
    "cli.local_files": "offline.files",
    "engine.aggregates": "engine.graph.reducers",
    "engine.applicability": "engine.answer.applicability",
    "engine.channels": "engine.graph.channels",
    "engine.coverage": "engine.rulebook.coverage",
    "engine.credits": "engine.answer.credits",
    "engine.description": "engine.rulebook.description",
    "engine.devices": "engine.answer.device_reports",
    "engine.entries": "engine.intake.maps",
    "engine.equation": "engine.rulebook.one_equation",
    "engine.evaluator": "engine.graph.evaluator",
    "engine.examples": "engine.rulebook.examples",
    "engine.formulas": "engine.graph.formulas",
    "engine.given": "engine.intake.matching",
    "engine.guards": "engine.graph.conditions",
    "engine.leftovers": "engine.answer.unused_inputs",
    "engine.listed_sums": "engine.rulebook.listed_sums",
    "engine.lookup": "engine.graph.vintage_inputs",
    "engine.nodes": "engine.graph.nodes",
    "engine.payload": "engine.intake.json_body",
    "engine.printed": "engine.rulebook.printed_symbols",
    "engine.report": "engine.answer.findings",
    "engine.request": "engine.intake.request",
    "engine.request_schema": "engine.intake.request_schema",
    "engine.result": "engine.answer.shapes",
    "engine.review": "engine.answer.checks",
    "engine.rule_format": "engine.rulebook.rule_format",
    "engine.scalars": "engine.intake.figures",
    "engine.summaries": "engine.answer.series_summaries",
    "engine.sums": "engine.graph.over_sets",
    "engine.tables": "engine.intake.monthly_tables",
    "engine.timeline": "engine.intake.timeline",
    "engine.trace": "engine.answer.trace",
    "engine.vintages": "engine.intake.vintages",
    "engine.windows": "engine.graph.along_series",
    "engine.wording": "engine.answer.wording",
    "readings.clock": "ingest.tables.clock",
    "readings.columns": "ingest.plans.choice",
    "readings.containers": "ingest.files.containers",
    "readings.convert": "ingest.files.convert",
    "readings.headers": "ingest.plans.headers",
    "readings.layout": "ingest.tables.layout",
    "readings.lexicon": "ingest.lexicon",
    "readings.library": "ingest.library",
    "readings.limits": "ingest.limits",
    "readings.numbers": "ingest.tables.numbers",
    "readings.opening": "ingest.opening",
    "readings.options": "ingest.options",
    "readings.parsing": "ingest.tables.dataset",
    "readings.rows": "ingest.tables.rows",
    "readings.tracks": "readings",
    "readings.tracks.counters": "readings.counters",
    "readings.tracks.grid": "readings.grid",
    "readings.tracks.track": "readings.track",
    "rules.inheritance": "rules.layers.inheritance",
}
MOVED_NAMES = {
    "audit.what_if": {"result_term": "audit.goal:result_term"},
    "cli.local_files": {"progress": "cli.progress:progress"},
    "engine.channels": {"load": "engine.intake.logged:load"},
    "engine.nodes": {"Gap": "engine.graph.nodes:Missing"},
    "engine.report": {"Report": "engine.answer.findings:Findings"},
    "engine.review": {"Reviewer": "engine.answer.checks:Checks"},
}
"""What an old module had, and its new one has under another name or not at all."""


class _OldPaths(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        return ModuleSpec(name, self) if package == __package__ and rest in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        """The old path gives the new module itself, so that a name that is set on one is set on both."""
        old = module.__name__.partition(".")[2]
        sys.modules[module.__name__] = new = importlib.import_module(f"{__package__}.{MOVED[old]}")
        for name, place in MOVED_NAMES.get(old, {}).items():
            home, _, now = place.partition(":")
            setattr(new, name, getattr(importlib.import_module(f"{__package__}.{home}"), now))


def keep_old_paths() -> None:
    sys.meta_path.insert(0, _OldPaths())
