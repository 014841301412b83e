"""Store a calculation: once, whole, and never two for one day of a project."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session

from flaretrace.engine.answer.credits import round_up
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.intake.figures import refuse
from flaretrace.errors import ConflictError, Fault
from flaretrace.exports.bundle import manifest_of
from flaretrace.rules.snapshot import snapshot_of
from flaretrace.store import projects
from flaretrace.store.packing import pack
from flaretrace.store.project_plans import latest_plans
from flaretrace.store.project_requests import CalculationRequest, complete
from flaretrace.store.projects import ProjectRecord
from flaretrace.store.records import CalculationRecord, CalculationSummary, live_of, record_of, successor_of
from flaretrace.store.rows import body_sha256, earlier_try, new_id, owned
from flaretrace.store.tables import Calculation, Project, RuleSnapshot, now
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
                    return record_of(earlier, successor_of(session, earlier.id)), False
                assumed = _standing(session, tenant, body)
            row, snapshot = _compute(workspace, body, *assumed)
            row.idempotency_key, row.body_sha256 = key, sha256
            with database.session() as session:
                if row.project:
                    projects.lock_project(session, tenant, row.project)
                if _standing(session, tenant, body) != assumed:
                    continue
                database.insert_new(session, snapshot)
                session.add(row)
                record = record_of(row, None)
                _note_later_periods(session, row, record)
        except IntegrityError:
            continue  # a twin with the same key, or another correction, got there first
        except ConflictError:
            with database.session() as session:
                if earlier_try(session, Calculation, tenant, key, sha256) is None:
                    raise
        else:
            return record, True
    raise ConflictError(
        Fault("/project", "busy", "The project kept changing while this was worked out. Send it again.")
    )


def _standing(session: Session, tenant: str, body: CalculationRequest) -> tuple[ProjectRecord | None, int]:
    """The project and the deficit that the period inherits. Raises if the period cannot be stored."""
    project_id = body.project
    if body.supersedes is not None:
        old = owned(session, Calculation, tenant, body.supersedes, "/supersedes")
        if successor := successor_of(session, old.id):
            message = f"{old.id} is already superseded by {successor}. Correct that one."
            raise ConflictError(Fault("/supersedes", "already_superseded", message))
        if project_id not in (None, old.project) or old.mode != body.mode:
            raise refuse(
                "/supersedes", "invalid_value", "A correction keeps the project and the mode of what it supersedes."
            )
        project_id = old.project
    if project_id is None:
        return None, 0
    project = projects.record_of(owned(session, Project, tenant, project_id, "/project"))
    others = [other for other in live_of(session, tenant, project.id, body.mode) if other["id"] != body.supersedes]
    for other in others:
        if other["period_start"] <= body.period.end and body.period.start <= other["period_end"]:
            message = (
                f"{other['id']} already covers {other['period_start']} to {other['period_end']}, so this would count "
                "days twice. Change the period, or name that calculation in supersedes."
            )
            raise ConflictError(Fault("/period", "double_counting", message))
    if body.mode != "ex_post":
        return project, 0
    # What earlier periods left, unless a later one has already made it up.
    earlier = [other for other in others if other["period_end"] < body.period.start]
    return project, max(0, min(outstanding(project, earlier), outstanding(project, others)))


def outstanding(project: ProjectRecord, calculations: Sequence[CalculationSummary]) -> int:
    return project.opening_deficit + sum(calculation["deficit_added"] for calculation in calculations)


def _compute(
    workspace: Workspace, body: CalculationRequest, project: ProjectRecord | None, deficit: int
) -> tuple[Calculation, RuleSnapshot]:
    logged, plans = [device.id for device in body.devices if device.readings], {}
    if project and logged:
        with workspace.database.session() as session:
            plans = latest_plans(session, workspace.tenant, project.id, logged)
    request = complete(body, project, deficit, plans)
    rules = workspace.rules_for(request)
    result = evaluate(rules, request, workspace.library)
    pinned, crediting = result["methodology"], rules.programmes[result["programme"]].spec.crediting
    assert crediting is not None
    snapshot = snapshot_of(rules, pinned["ref"], result["programme"])
    document = request.model_dump(mode="json", exclude_unset=True)
    identity: dict[str, Any] = {
        "id": new_id("calc"),
        "created_at": now(),
        "project": project.id if project else None,
        "supersedes": body.supersedes,
    }
    carried = result["deficit_carried_forward"]
    shared = {
        "tenant": workspace.tenant,
        "digest": pinned["digest"],
        "methodology": pinned["ref"],
        "programme": result["programme"],
    }
    row = Calculation(
        **identity,
        **shared,
        mode=request.mode,
        period_start=request.period.start,
        period_end=request.period.end,
        emission_reductions=result["emission_reductions"],
        credits=result["credits"],
        deficit_added=0 if carried is None else carried - round_up(request.deficit_brought_forward, crediting),
        manifest=pack(manifest_of(identity, request, document, result, snapshot)),
        request=pack(document),
        result=pack(result),
    )
    return row, RuleSnapshot(**shared, files=pack(snapshot.files))


def _note_later_periods(session: Session, row: Calculation, record: CalculationRecord) -> None:
    old = session.get(Calculation, row.supersedes) if row.supersedes else None
    if row.project and row.mode == "ex_post" and row.deficit_added != (old.deficit_added if old else 0):
        live = live_of(session, row.tenant, row.project, "ex_post")
        if later := [other["id"] for other in live if other["period_start"] > row.period_end]:
            record["notice"] = (
                f"This changes the deficit that later periods assumed ({', '.join(later[:10])}). They stand as stored. "
                "The next new period pays what is still owed. Supersede one that paid too much. See the project's summary."
            )
