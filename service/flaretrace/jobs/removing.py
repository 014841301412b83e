"""Remove jobs that have ended. The calculations that they stored stay."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import delete, exists
from sqlmodel import Session, col, select

from flaretrace.errors import ConflictError, Fault
from flaretrace.store.database import Database
from flaretrace.store.rows import owned
from flaretrace.store.tables import Job, JobItem
from flaretrace.store.workspace import Workspace

_UNDER_WAY = exists().where(col(JobItem.job) == Job.id, col(JobItem.status) == "pending")


def remove_job(workspace: Workspace, identifier: str) -> None:
    with workspace.database.session() as session:
        job = owned(session, Job, workspace.tenant, identifier)
        if session.exec(select(Job.id).where(Job.id == job.id, _UNDER_WAY)).first():
            raise ConflictError(Fault("", "job_under_way", "The job still has pending items. Cancel it first."))
        _remove(session, job.id)


def remove_old_jobs(database: Database, days: int) -> int:
    """Of every tenant. Returns how many."""
    before = (datetime.now(UTC) - timedelta(days=days)).isoformat()
    recent = exists().where(col(JobItem.job) == Job.id, col(JobItem.ended_at) >= before)
    with database.session() as session:
        old = session.exec(select(Job.id).where(Job.created_at < before, ~_UNDER_WAY, ~recent)).all()
    for identifier in old:
        with database.session() as session:
            _remove(session, identifier)
    return len(old)


def _remove(session: Session, identifier: str) -> None:
    session.connection().execute(delete(JobItem).where(col(JobItem.job) == identifier))
    session.connection().execute(delete(Job).where(col(Job.id) == identifier))
