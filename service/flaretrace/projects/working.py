"""Work a period out from its devices' records, and name the datasets that the result rests on."""

import pickle
from dataclasses import dataclass
from typing import Any

from sqlmodel import select

from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.fingerprints import Fingerprint, fingerprints_of
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Node
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.intake.timeline import bounds
from flaretrace.exports.report.sights import SightFinder, Sights
from flaretrace.ingest.plans.record import plans_of
from flaretrace.projects.drafts import Draft
from flaretrace.readings.arrays import DAY
from flaretrace.readings.record import Span
from flaretrace.store.device_records import FILES
from flaretrace.store.tables import ProjectFile
from flaretrace.store.workspace import Workspace


@dataclass
class Worked:
    result: Evaluation
    fingerprints: list[Fingerprint]
    looked_at: dict[str, set[Span]]
    """By device."""
    sights: Sights | None = None


def work_out(
    workspace: Workspace, request: EvaluationRequest, trace: bool, fingerprints: bool = True, to_keep: bool = False
) -> Worked:
    """What is to be kept is read afresh from the originals, and gets its sights."""
    rules, found, asked = workspace.rules_for(request), list[Fingerprint](), dict[str, set[Span]]()
    finder = SightFinder(rules.program(request.methodology), request) if to_keep else None

    def visit(evaluator: Evaluator, nodes: list[Node]) -> None:
        found.extend(fingerprints_of(evaluator, nodes) if fingerprints and request.mode == "ex_post" else ())
        asked.update(
            {name: one.series.record.asked for name, one in evaluator.lookup.given.logged.items() if one.series}
        )
        if finder:
            finder.visit(evaluator, nodes)

    result = evaluate(rules, request, workspace.originals if to_keep else workspace.library, trace=trace, visit=visit)
    return Worked(result, found, asked, finder.sights if finder else None)


def worked(workspace: Workspace, draft: Draft, trace: bool = False, fingerprints: bool = False) -> Worked:
    """Kept until a record changes. Each caller gets a copy of its own."""
    if not draft.reads_records or draft.standing.project is None:
        return work_out(workspace, draft.request, trace, fingerprints)
    key = "result", workspace.tenant, trace, fingerprints, *draft.state
    kept = workspace.cache.fetch(
        key, lambda: pickle.dumps(work_out(workspace, draft.request, trace, fingerprints)), len
    )
    found: Worked = pickle.loads(kept)
    return found


def reach_of(request: EvaluationRequest, done: Worked) -> Span:
    """The period, and all at which the rules looked beside it."""
    own = bounds(request.period.start, request.period.end, request.period.zone)
    firsts, lasts = zip(own, *(span for spans in done.looked_at.values() for span in spans), strict=True)
    return min(firsts), max(lasts)


def with_datasets(workspace: Workspace, draft: Draft, done: Worked) -> EvaluationRequest:
    """The request that stands by itself: each device has the files and batches that the rules can look at, with their plans."""
    if not draft.reads_records:
        return draft.request
    request, document = draft.request, draft.request.model_dump(mode="json", exclude_unset=True)
    terms = workspace.rules_for(request).program(request.methodology).terms.values()
    reach = DAY * (1 + max(term.looks_beyond for term in terms))
    start, end = bounds(request.period.start, request.period.end, request.period.zone)
    for name, readings in ((device["id"], device.get("readings") or {}) for device in document["devices"]):
        if project := readings.pop("project", None):
            firsts, lasts = zip((start - reach, end + reach), *done.looked_at.get(name, ()), strict=True)
            known = [ProjectFile.number <= draft.records[name].number] if name in draft.records else []
            readings |= _datasets(
                workspace,
                project,
                name,
                ProjectFile.first_second < max(lasts),
                ProjectFile.last_second > min(firsts),
                *known,
            )
    return read_request(EvaluationRequest, document)


def _datasets(workspace: Workspace, project: str, device: str, *where: Any) -> dict[str, Any]:
    record, query = (
        workspace.records.whole(project, device),
        select(ProjectFile.number, ProjectFile.dataset, ProjectFile.kind),
    )
    with workspace.database.session() as session:
        own = query.where(ProjectFile.project == project, ProjectFile.device == device, *where)
        rows: list[Any] = sorted(map(tuple, session.connection().execute(own)))
    files = {dataset: record.sources.get(number) for number, dataset, kind in rows if kind in FILES}
    read = {dataset: source for dataset, source in files.items() if source and source.tables}
    datasets = [dataset for _, dataset, _ in rows if dataset in read or dataset not in files]
    corrections = {dataset: source.corrects for dataset, source in read.items() if source.corrects}
    return {"dataset": datasets, "plans": plans_of(read.values())} | (
        {"corrections": corrections} if corrections else {}
    )
