"""Store a calculation: once, whole, and never two for one hour of a project."""

from functools import lru_cache
from typing import Any

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session

from flaretrace.engine import marks
from flaretrace.engine.answer.credits import round_up
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import ConflictError, Fault, RequestError
from flaretrace.exports.bundle import REQUEST, RESULT, manifest_of
from flaretrace.exports.canonical import canonical
from flaretrace.readings.ids import split_id
from flaretrace.rules.snapshot import snapshot_of
from flaretrace.store import integrity, projects
from flaretrace.store.packing import pack
from flaretrace.store.periods import Draft, draft_of, project_findings
from flaretrace.store.project_requests import CalculationRequest
from flaretrace.store.records import CalculationRecord, live_of, record_of
from flaretrace.store.rows import body_sha256, earlier_try, new_id
from flaretrace.store.seals import write_seal
from flaretrace.store.tables import Calculation, DatasetUse, ReadingMarks, RuleSnapshot, now
from flaretrace.store.twins import Twins, evaluate_marked
from flaretrace.store.workspace import Workspace

_TRIES = 25


def create_calculation(
    workspace: Workspace, body: CalculationRequest, key: str | None = None
) -> tuple[CalculationRecord, bool]:
    """The record, and whether this call made it.

    The work is done outside any transaction. The write then checks, under the project's lock, that what the work
    assumed still holds, and starts again if it does not.
    """
    database, tenant, sha256 = workspace.database, workspace.tenant, body_sha256(body)
    for _ in range(_TRIES):
        try:
            with database.session() as session:
                if earlier := earlier_try(session, Calculation, tenant, key, sha256):
                    return record_of(session, workspace, earlier), False
                assumed = _free_draft(session, workspace, body)
            record = _work_and_write(workspace, body, assumed, {"idempotency_key": key, "body_sha256": sha256})
        except IntegrityError:
            continue  # a twin with the same key, or another correction, got there first
        except RequestError:  # what is refused may be what a twin with the same key has just stored
            with database.session() as session:
                if earlier_try(session, Calculation, tenant, key, sha256) is None:
                    raise
        else:
            if record:
                return record, True
    raise ConflictError(
        Fault("/project", "busy", "The project kept changing while this was worked out. Send it again.")
    )


def _free_draft(session: Session, workspace: Workspace, body: CalculationRequest) -> Draft:
    if conflict := (draft := draft_of(session, workspace, body)).standing.conflict:
        raise ConflictError(conflict)
    return draft


def _work_and_write(
    workspace: Workspace, body: CalculationRequest, assumed: Draft, once: dict[str, Any]
) -> CalculationRecord | None:
    """None if the project changed meanwhile."""
    database, request = workspace.database, assumed.request
    project = assumed.standing.project.id if assumed.standing.project else None
    result, own = evaluate_marked(workspace, request)
    result["findings"][:0] = project_findings(workspace, assumed, result)
    datasets = {split_id(name)[0] for name in request.datasets}
    for sha256 in datasets:  # the result may have come from parsed columns, and a bundle needs the originals
        workspace.datasets.verify(sha256)
    twins, packed_marks = Twins(workspace, request, own, project, body.supersedes), marks.to_bytes(own)
    while True:
        result["findings"][:0] = twins.findings()
        row, snapshot, manifest = _rows(workspace, body, request, result, project, once)
        with database.session() as session:
            database.lock(session, f"calculations of {workspace.tenant}")
            if project:
                projects.lock_project(session, workspace.tenant, project)
            if (project or body.supersedes) and _free_draft(session, workspace, body) != assumed:
                return None
            if twins.unseen(session):
                continue
            database.insert_new(session, snapshot)
            session.add_all([row, ReadingMarks(calculation=row.id, data=packed_marks)])
            session.add_all(DatasetUse(tenant=row.tenant, sha256=sha256, used_by=row.id) for sha256 in datasets)
            integrity.sign(session, workspace.signer, row.id, manifest)
            write_seal(session, workspace.signer, row.id, [])
            record = record_of(session, workspace, row)
            _note_later_periods(session, workspace, row, record)
            return record


def _rows(
    workspace: Workspace,
    body: CalculationRequest,
    request: EvaluationRequest,
    result: Evaluation,
    project: str | None,
    once: dict[str, Any],
) -> tuple[Calculation, RuleSnapshot, bytes]:
    rules = workspace.rules_for(request)
    pinned, crediting = result["methodology"], rules.programmes[result["programme"]].spec.crediting
    assert crediting is not None
    snapshot = snapshot_of(rules, pinned["ref"], result["programme"])
    document = request.model_dump(mode="json", exclude_unset=True)
    identity: dict[str, Any] = {
        "id": new_id("calc"),
        "created_at": now(),
        "project": project,
        "supersedes": body.supersedes,
    }
    identity |= {"name": body.name} if body.name else {}
    carried = result["deficit_carried_forward"]
    shared: dict[str, Any] = {
        "tenant": workspace.tenant,
        "digest": pinned["digest"],
        "methodology": pinned["ref"],
        "programme": result["programme"],
    }
    row = Calculation(
        **identity,
        **shared,
        **once,
        mode=request.mode,
        period_start=request.period.start,
        period_end=request.period.end,
        emission_reductions=result["emission_reductions"],
        credits=result["credits"],
        deficit_added=0 if carried is None else carried - round_up(request.deficit_brought_forward, crediting),
        request=pack(document),
        result=pack(result),
    )
    manifest = manifest_of(identity, request, document, result, snapshot) | {"summary": integrity.summary_of(row)}
    manifest |= {"metadata": body.metadata} if body.metadata else {}
    row.manifest = pack(manifest)
    integrity.remember(row.request, manifest["files"][REQUEST])
    integrity.remember(row.result, manifest["files"][RESULT])
    return row, RuleSnapshot(**shared, files=_packed_rules(snapshot.files)), canonical(manifest)


_packed_rules = lru_cache(maxsize=32)(pack)


def _note_later_periods(session: Session, workspace: Workspace, row: Calculation, record: CalculationRecord) -> None:
    old = session.get(Calculation, row.supersedes) if row.supersedes else None
    if row.project and row.mode == "ex_post" and row.deficit_added != (old.deficit_added if old else 0):
        live = live_of(session, workspace, row.project, "ex_post")
        if later := [other["id"] for other in live if other["period_start"] > row.period_end]:
            record["notice"] = (
                f"This changes the deficit that later periods assumed ({', '.join(later[:10])}). They stand as stored. "
                "The next new period pays what is still owed. Supersede one that paid too much. See the project's summary."
            )
