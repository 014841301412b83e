"""Work out a job's items. An item may be worked out twice after a crash, but only the first outcome is kept."""

import logging
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import asdict
from typing import Any

from sqlalchemy import bindparam, or_, update
from sqlmodel import Session, col, select

from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import BusyError, DamagedError, Fault, RequestError, UnavailableError
from flaretrace.jobs.ending import ending_items
from flaretrace.jobs.requests import is_rerun
from flaretrace.jobs.reruns import Outcome, brief, corrected, rerun
from flaretrace.metrics import JOB_ITEMS
from flaretrace.projects.closing import create_calculation
from flaretrace.projects.requests import CalculationRequest
from flaretrace.store.database import Database
from flaretrace.store.keys import reach_of
from flaretrace.store.packing import pack, unpack
from flaretrace.store.reach import Reach
from flaretrace.store.tables import Job, JobItem, now
from flaretrace.store.workspace import Workspace
from flaretrace.work import Budget, Work, doing

_BATCH, _BATCH_SECONDS = 50, 1.0
_MAX_ERRORS = 20
_TRIES = 2
_LOST: Outcome = {
    "errors": [
        asdict(
            Fault(
                "",
                "worker_lost",
                "Every worker that took this item on was lost. It may need more memory than they have.",
            )
        )
    ]
}


def run_batch(
    database: Database,
    workspace_of: Callable[[Reach], Workspace],
    job_id: str,
    first: int,
    last: int,
    alone: bool = False,
    budget: Budget | None = None,
) -> int | None:
    """End the next few pending items of a run. Returns the number to go on from, or None when none are left.

    `alone` says that the process runs no other item, so that this one is to blame if the process dies.
    """
    with database.session() as session:
        if (job := session.get(Job, job_id)) is None:
            return None
        definition = unpack(job.definition)
        pending = select(JobItem.number, JobItem.request, JobItem.tries).where(*_within(job_id, first, last))
        most = 1 if alone or definition.get("store") else _BATCH
        items = session.exec(pending.order_by(col(JobItem.number)).limit(most)).all()
        for number, _, tries in items if alone else ():
            begun = update(JobItem).where(*_within(job_id, number, number)).values(tries=(tries or 0) + 1)
            session.connection().execute(begun)
    workspace = workspace_of(reach_of(database, job.tenant, job.key))
    outcomes, until = {}, time.monotonic() + _BATCH_SECONDS
    try:
        for number, request, tries in items:
            work = Work(budget) if budget else None
            with doing(work) if work else nullcontext():
                outcomes[number] = (
                    _LOST
                    if (tries or 0) >= _TRIES
                    else _outcome(workspace, definition, unpack(request), f"{job_id}:{number}")
                )
                if work:
                    work.failed = "errors" in outcomes[number]
            if time.monotonic() > until:
                break
    except (UnavailableError, BusyError):
        if alone:  # neither is the item's doing
            with suppress(UnavailableError), database.session() as session:
                session.connection().execute(
                    update(JobItem).where(*_within(job_id, number, number)).values(tries=tries)
                )
        raise
    _end(database, job_id, outcomes, bool(definition.get("store")))
    return max(outcomes) + 1 if outcomes else None


def pending_numbers(session: Session, job_id: str, first: int, last: int) -> list[int]:
    return list(session.exec(select(JobItem.number).where(*_within(job_id, first, last)).order_by(col(JobItem.number))))


def give_up(database: Database, job_id: str, number: int) -> None:
    _end(database, job_id, {number: _LOST}, False)


def _within(job_id: str, first: int, last: int) -> tuple[Any, ...]:
    return JobItem.job == job_id, col(JobItem.number).between(first, last), JobItem.status == "pending"


def _end(database: Database, job_id: str, outcomes: dict[int, Outcome], stored: bool) -> None:
    # A calculation that was stored just as its job was cancelled must still be reported.
    open_to_change = or_(*(col(JobItem.status) == status for status in ("pending", "cancelled")[: 1 + stored]))
    statement = update(JobItem).where(
        col(JobItem.job) == job_id, col(JobItem.number) == bindparam("which"), open_to_change
    )
    rows = [
        {
            "which": number,
            "status": "failed" if "errors" in outcome else "done",
            "outcome": pack(outcome),
            "ended_at": now(),
        }
        for number, outcome in outcomes.items()
    ]
    if rows:
        with database.session() as session, ending_items(session, job_id):
            session.connection().execute(statement, rows)
    for row in rows:
        JOB_ITEMS.labels(row["status"]).inc()


def _outcome(workspace: Workspace, definition: dict[str, Any], body: dict[str, Any], key: str) -> Outcome:
    try:
        if not isinstance(body.pop("reference", ""), str):
            raise refuse("/reference", "invalid_value", "reference must be text.")
        if definition.get("corrections"):
            return corrected(workspace, body["calculation"])
        if is_rerun(definition):
            under = definition["under"] | {"inputs": definition["under"].get("inputs", {}) | body.get("inputs", {})}
            return rerun(workspace, body["calculation"], under, definition.get("carry_over", False))
        if definition.get("store"):
            record, _ = create_calculation(workspace, read_request(CalculationRequest, body), key)
            return {"calculation": record["id"], "result": brief(record)}
        return {"result": brief(workspace.evaluate(read_request(EvaluationRequest, body), trace=False))}
    except RequestError as error:
        return {
            "errors": [
                asdict(f) | {"pointer": f.pointer.replace("/versions/0", "/under")} for f in error.faults[:_MAX_ERRORS]
            ]
        }
    except DamagedError as error:
        return {"errors": [asdict(error.fault)]}
    except (UnavailableError, BusyError):
        raise
    except Exception:
        logging.getLogger("flaretrace.jobs").exception("item %s failed", key)
        return {"errors": [asdict(Fault("", "internal_error", "The service failed. Its log has the cause."))]}
