"""Remove jobs that have ended. The calculations that they stored stay."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from sqlalchemy import delete, exists, update
from sqlmodel import col, select

from flaretrace.errors import ConflictError, Fault
from flaretrace.store.database import Database
from flaretrace.store.tables import Job, JobItem
from flaretrace.store.workspace import Workspace

_ITEMS_AT_ONCE = 500
_NOBODY = ""
_UNDER_WAY = exists().where(col(JobItem.job) == Job.id, col(JobItem.status) == "pending")


def remove_job(workspace: Workspace, identifier: str) -> None:
    with workspace.database.session() as session:
        job = workspace.reach.owned(session, Job, identifier)
        if session.exec(select(Job.id).where(Job.id == job.id, _UNDER_WAY)).first():
            raise ConflictError(Fault("", "job_under_way", "The job still has pending items. Cancel it first."))
    _remove(workspace.database, [job.id])


def remove_old_jobs(database: Database, days: int) -> int:
    """Of every tenant. Returns how many."""
    before = (datetime.now(UTC) - timedelta(days=days)).isoformat()
    recent = exists().where(col(JobItem.job) == Job.id, col(JobItem.ended_at) >= before)
    with database.session() as session:
        is_old = (col(Job.created_at) < before) & ~_UNDER_WAY & ~recent
        old = session.exec(select(Job.id).where(is_old | (col(Job.tenant) == _NOBODY))).all()
    _remove(database, old)
    return len(old)


def _remove(database: Database, identifiers: Sequence[str]) -> None:
    """In steps that a full disk has room to log. A job loses its tenant first, so that nobody sees half of it."""
    for identifier in identifiers:
        with database.session() as session:
            hidden = update(Job).where(col(Job.id) == identifier).values(tenant=_NOBODY, idempotency_key=None)
            size = session.connection().execute(hidden.returning(col(Job.size))).scalar() or 0
        for end in range(_ITEMS_AT_ONCE, size + _ITEMS_AT_ONCE, _ITEMS_AT_ONCE):
            with database.session() as session:
                session.connection().execute(
                    delete(JobItem).where(col(JobItem.job) == identifier, col(JobItem.number) < end)
                )
        with database.session() as session:
            session.connection().execute(delete(Job).where(col(Job.id) == identifier))
    database.give_back_room()
