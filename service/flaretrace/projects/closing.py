"""Store a calculation: once, whole, and never two for one hour of a project."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from sqlalchemy import insert
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, select

from flaretrace.engine.answer.credits import round_up
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import ConflictError, Fault, RequestError
from flaretrace.exports.bundle import REQUEST, RESULT, manifest_of
from flaretrace.exports.canonical import canonical
from flaretrace.exports.replay import differ
from flaretrace.projects.corrections import add_tonnes
from flaretrace.projects.days import DaySpan, has_readings
from flaretrace.projects.definitions import lock_project
from flaretrace.projects.double_counting import Neighbours, fingerprint_rows
from flaretrace.projects.drafts import Draft, drafted
from flaretrace.projects.issuance import issued_for
from flaretrace.projects.record import TRIES, records_in
from flaretrace.projects.requests import CalculationRequest
from flaretrace.projects.review import on_superseding, project_findings, review_of
from flaretrace.projects.shared_months import shared_months
from flaretrace.projects.standing import project_named, standing_of
from flaretrace.projects.working import Worked, reach_of, with_datasets, work_out, worked
from flaretrace.rules.snapshot import snapshot_of
from flaretrace.store import integrity
from flaretrace.store.activity import ClosedPeriod, announce
from flaretrace.store.device_records import RecordChangedError, mark_stale
from flaretrace.store.packing import pack, unpack
from flaretrace.store.records import CalculationRecord, closed_days, live_of, record_of
from flaretrace.store.rows import body_sha256, earlier_try, new_id
from flaretrace.store.seals import write_seal
from flaretrace.store.tables import (
    Calculation,
    DatasetUse,
    NoteSeal,
    PeriodWatch,
    ProjectFile,
    RuleSnapshot,
    StoredSights,
    now,
)
from flaretrace.store.watches import look_again
from flaretrace.store.workspace import Workspace, wording_key


def create_calculation(
    workspace: Workspace, body: CalculationRequest, key: str | None = None
) -> tuple[CalculationRecord, bool]:
    """The record, and whether this call made it.

    The work is done outside any transaction. The write then checks, under the project's lock, that what the work
    assumed still holds, and starts again if it does not.
    """
    database, tenant, sha256 = workspace.database, workspace.tenant, body_sha256(body)
    for attempt in range(TRIES):
        try:
            with database.session() as session:
                if earlier := earlier_try(session, Calculation, tenant, key, sha256):
                    return record_of(session, workspace, earlier), False
            draft = drafted(workspace, body)
            if draft.standing.conflict:
                raise ConflictError(draft.standing.conflict)
            request, done = _from_the_originals(workspace, body, draft, is_first=attempt == 0)
            return _write(workspace, body, draft, request, done, {"idempotency_key": key, "body_sha256": sha256}), True
        except (IntegrityError, RecordChangedError):
            continue  # the project changed, or another request with the same key or the same correction got there first
        except RequestError:  # what is refused may be what a request with the same key has just stored
            with database.session() as session:
                if earlier_try(session, Calculation, tenant, key, sha256) is None:
                    raise
    raise ConflictError(
        Fault("/project", "busy", "The project kept changing while this was worked out. Send it again.")
    )


def _from_the_originals(
    workspace: Workspace, body: CalculationRequest, draft: Draft, is_first: bool
) -> tuple[EvaluationRequest, Worked]:
    """The request as it is stored, and its result. A record only says which datasets those are."""
    request, project = draft.request, draft.standing.project
    if project is None and workspace.reach.projects is not None:
        raise refuse("/project", "missing", "This key is for some projects only. Name one of them in project.")
    if project is None and body.supersedes is None:
        workspace.refuse_withdrawn(request.methodology, request.programme)
    if request.period.until:
        raise refuse("/period/until", "invalid_value", "A provisional figure cannot be stored. Leave until out.")
    if body.reviewed is not None and project is None:
        raise refuse("/reviewed", "invalid_value", "Only a project's period has a review. Leave reviewed out.")
    if not draft.reads_records:
        seen = done = work_out(workspace, request, True)
        workspace.datasets.verify_all(list({name[:64] for name in request.datasets}))  # they may have been in memory
    else:
        seen = worked(workspace, draft)
        _refuse_unreviewed(body, draft, seen)
        request = with_datasets(workspace, draft, seen)
        done = work_out(workspace, request, True, to_keep=True)
        if not differ(seen.result["emission_reductions"], done.result["emission_reductions"]):
            done.result["findings"] = seen.result["findings"]  # they also say how each plan came to be
        elif is_first and project:
            mark_stale(workspace.database, project.id)
            raise RecordChangedError
        else:
            seen = done
    _refuse_unreviewed(body, draft, seen)
    add_tonnes(workspace, draft, done.result["findings"])
    done.result["findings"][:0] = list(project_findings(workspace, draft, seen))
    return request, done


def _refuse_unreviewed(body: CalculationRequest, draft: Draft, done: Worked) -> None:
    if body.reviewed is not None and body.reviewed != review_of(draft, done.result):
        figure = "" if (tonnes := done.result["emission_reductions"]) is None else f" It now has {tonnes:,.3f} t."
        message = f"The period, its readings or the project changed after it was reviewed.{figure} Review it again."
        raise ConflictError(Fault("/reviewed", "changed_since_review", message))


def _write(
    workspace: Workspace,
    body: CalculationRequest,
    draft: Draft,
    request: EvaluationRequest,
    done: Worked,
    once: dict[str, Any],
) -> CalculationRecord:
    database, result, datasets = workspace.database, done.result, {name[:64] for name in request.datasets}
    project = draft.standing.project.id if draft.standing.project else None
    neighbours = Neighbours(workspace, request, done.fingerprints, project, body.supersedes)
    with database.session() as session:
        was, issued = _status(session, body.supersedes), issued_for(session, workspace, body.supersedes)
    if (was == "issued" or issued is not None) and not body.reason:
        raise refuse(
            "/reason",
            "missing",
            f"Credits were issued for the period of {body.supersedes}. Give the reason for correcting it.",
        )
    result["findings"][:0] = on_superseding(workspace, body.supersedes, result, body.reason)
    while True:
        result["findings"][:0] = neighbours.findings()
        row, snapshot, manifest = _rows(workspace, body, request, result, project, once)
        with database.session() as session:
            database.lock(session, f"calculations of {workspace.tenant}")
            if not _still_holds(session, workspace, draft) or _status(session, body.supersedes) != was:
                raise RecordChangedError
            if neighbours.unseen(session):
                continue
            _keep_rules(session, workspace, snapshot, unpack(row.manifest))
            session.add_all([row, *fingerprint_rows(row.id, done.fingerprints)])
            if uses := [{"tenant": row.tenant, "sha256": sha256, "used_by": row.id} for sha256 in sorted(datasets)]:
                session.connection().execute(insert(DatasetUse), uses)
            if project and request.mode == "ex_post":
                session.add(_watch(session, project, row.id, draft, done))
            if done.sights:
                session.add(StoredSights(calculation=row.id, release=result["engine"], data=pack(done.sights)))
            integrity.sign(session, workspace.signer, row.id, manifest)
            write_seal(session, workspace.signer, row.id, [])
            record = record_of(session, workspace, row)
            _note_later_periods(session, workspace, row, record)
            if request.mode == "ex_post":
                _announce(session, row)
            return record


def _announce(session: Session, row: Calculation) -> None:
    closed = ClosedPeriod(
        calculation=row.id,
        start=row.period_start,
        end=row.period_end,
        emission_reductions=row.emission_reductions,
        credits=row.credits,
        supersedes=row.supersedes,
    )
    look_again(session, row.project)
    announce(session, row.tenant, "period.closed", row.project, closed)


def _status(session: Session, calculation: str | None) -> str | None:
    return (
        session.exec(select(NoteSeal.status).where(NoteSeal.calculation == calculation)).first()
        if calculation
        else None
    )


def _watch(session: Session, project: str, calculation: str, draft: Draft, done: Worked) -> PeriodWatch:
    """Readings that came meanwhile lie outside the period, but a rule may look at them."""
    first, last = reach_of(draft.request, done)
    then, since = (
        {name: one.number for name, one in found.items()} for found in (draft.records, records_in(session, project))
    )
    return PeriodWatch(
        project=project, calculation=calculation, first_second=first, last_second=last, changes=int(then != since)
    )


def _still_holds(session: Session, workspace: Workspace, draft: Draft) -> bool:
    """Whether the project is as the work assumed. Readings for other days may have come."""
    request, project = draft.request, draft.standing.project
    if project and lock_project(session, workspace.reach, project.id).revision != project.revision:
        return False
    project_named(session, workspace, None, draft.replacing, request.mode)
    if project is None:
        return True
    if standing_of(session, workspace, project, request.period, request.mode, draft.replacing) != draft.standing:
        return False
    if request.mode != "ex_post":
        return True
    days = DaySpan(request.period.start, request.period.end)
    for name, state in records_in(session, project.id).items():
        then = draft.records.get(name)
        number = then.number if then else 0
        if (then and then.epoch != state.epoch) or (
            number != state.number and has_readings(session, project.id, name, days, ProjectFile.number > number)
        ):
            return False
    is_as_it_was = [closed.id for closed in closed_days(session, project.id)] == draft.closed
    return is_as_it_was or not any(shared_months(session, workspace, project.id, request, draft.replacing, False))


def _keep_rules(session: Session, workspace: Workspace, snapshot: RuleSnapshot, manifest: Mapping[str, Any]) -> None:
    first = session.get(RuleSnapshot, (snapshot.tenant, snapshot.digest))
    if first and first.files != snapshot.files:
        snapshot.digest = wording_key(snapshot.digest, manifest["files"])
    workspace.database.insert_new(session, snapshot)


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
