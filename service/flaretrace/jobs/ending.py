"""End items of a job, and say so once when none is left."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import func, update
from sqlmodel import Session, col, select

from flaretrace.store.activity import FinishedJob, announce
from flaretrace.store.tables import Job, JobItem


def counts_of(session: Session, job: str) -> Counter[str]:
    """Of its items, by status."""
    query = select(JobItem.status, func.count()).where(JobItem.job == job).group_by(col(JobItem.status))
    return Counter(dict(session.exec(query).all()))


def _is_under_way(session: Session, job: str) -> bool:
    pending = select(JobItem.number).where(JobItem.job == job, JobItem.status == "pending")
    return session.exec(pending.limit(1)).first() is not None


@contextmanager
def ending_items(session: Session, job: str) -> Iterator[None]:
    """Under the job's lock, so that of two workers that end its last items one sees that they were the last."""
    locked = update(Job).where(col(Job.id) == job).values(size=Job.size).returning(col(Job.tenant), col(Job.key))
    owner = session.connection().execute(locked).first()
    was_under_way = _is_under_way(session, job)
    yield
    if owner and was_under_way and not _is_under_way(session, job):
        counts = counts_of(session, job)
        finished = FinishedJob(job=job, done=counts["done"], failed=counts["failed"], cancelled=counts["cancelled"])
        announce(session, owner.tenant, "job.finished", None, finished, owner.key)
