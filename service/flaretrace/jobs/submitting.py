"""Store a job with its items and its entries in the queue, and cancel one."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from sqlalchemy import insert, update
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col

from flaretrace.engine.intake.figures import refuse
from flaretrace.errors import pointer, quote
from flaretrace.jobs.ending import ending_items
from flaretrace.jobs.queue import JobQueue
from flaretrace.jobs.requests import MAX_ITEMS, JobRequest
from flaretrace.store.packing import pack
from flaretrace.store.records import Filters, summaries
from flaretrace.store.rows import body_sha256, earlier_try, new_id
from flaretrace.store.tables import Calculation, Job, JobItem, now
from flaretrace.store.workspace import Workspace

ITEMS_PER_ENTRY = 250


def submit(workspace: Workspace, queue: JobQueue, request: JobRequest, key: str | None) -> tuple[str, bool]:
    """The job's id, and whether this call made it."""
    if request.under and request.under.methodology:
        workspace.rules(request.under.methodology, request.under.programme, request.under.digest).program(
            request.under.methodology, "/under/methodology"
        )
    try:
        return _store(workspace, queue, request, key)
    except IntegrityError:  # a retry with the same key got there first
        return _store(workspace, queue, request, key)


def _store(workspace: Workspace, queue: JobQueue, request: JobRequest, key: str | None) -> tuple[str, bool]:
    sha256 = body_sha256(request)
    with workspace.database.session() as session:
        if earlier := earlier_try(session, Job, workspace.tenant, key, sha256):
            return earlier.id, False
        chosen = _selected(session, workspace, request) if request.select else request.calculations or []
    for stray in sorted(request.own_inputs.keys() - set(chosen)):
        raise refuse(
            pointer("own_inputs", stray), "unknown_calculation", f"{quote(stray)} is not among the job's calculations."
        )
    reruns = ({"calculation": one, "inputs": request.own_inputs.get(one, {})} for one in chosen)
    definition = request.model_dump(
        mode="json", exclude_unset=True, include={"store", "under", "select", "corrections", "carry_over"}
    )
    job = Job(
        id=new_id("job"),
        tenant=workspace.tenant,
        created_at=now(),
        definition=pack(definition),
        size=len(request.items or chosen),
        idempotency_key=key,
        body_sha256=sha256,
        key=workspace.reach.key,
    )
    rows: Iterator[dict[str, Any]] = (
        {"job": job.id, "number": number, "status": "pending", "request": pack(item)}
        for number, item in enumerate(request.items or reruns)
    )
    with workspace.database.session() as session:
        session.add(job)
        session.flush()
        while batch := list(islice(rows, 1000)):
            session.connection().execute(insert(JobItem), batch)
        # Items that are stored go in order, because a project's deficit passes from one period to the next.
        step = job.size if request.store else min(ITEMS_PER_ENTRY, max(1, job.size // 16))
        for first in range(0, job.size, step):
            queue.enqueue(session, job.id, first, min(first + step, job.size) - 1)
    return job.id, True


def _selected(session: Session, workspace: Workspace, request: JobRequest) -> list[str]:
    assert request.select is not None
    query = summaries(workspace.reach, Filters(**dict(request.select), live=True)).with_only_columns(Calculation.id)
    found = list(session.connection().execute(query.order_by(Calculation.created_at).limit(MAX_ITEMS + 1)).scalars())
    if not found and request.select.methodology:
        workspace.catalogue.program(request.select.methodology, "/select/methodology")
    if not 0 < len(found) <= MAX_ITEMS:
        message = (
            f"A job takes at most {MAX_ITEMS:,} calculations. Narrow it." if found else "No live calculation matches."
        )
        raise refuse("/select", "out_of_range", message)
    return found


def cancel(workspace: Workspace, identifier: str) -> None:
    """Items that have ended keep their results."""
    with workspace.database.session() as session:
        job = workspace.reach.owned(session, Job, identifier)
        pending = update(JobItem).where(col(JobItem.job) == job.id, col(JobItem.status) == "pending")
        with ending_items(session, job.id):
            session.connection().execute(pending.values(status="cancelled", ended_at=now()))
