"""What becomes of a run that the queue has given up on."""

from sqlmodel import select

from flaretrace.jobs import items
from flaretrace.jobs.queue import JobQueue
from flaretrace.store.database import Database
from flaretrace.store.packing import unpack
from flaretrace.store.tables import Job


def queue_again(database: Database, queue: JobQueue, job: str, first: int, last: int, *, suspect: bool) -> None:
    """If the run is `suspect` of an error that will come again, narrow that down to one item, and fail only that one."""
    with database.session() as session:
        pending = items.pending_numbers(session, job, first, last)
        if not pending:
            return
        in_order = unpack(session.exec(select(Job.definition).where(Job.id == job)).one()).get("store")
    if suspect and not in_order and first < last:
        runs = [(number, number) for number in pending]
    elif suspect and pending[0] == first:
        # Every attempt began with this item, alone, and none got past it.
        items.give_up(database, job, first)
        runs = [(number, last) for number in pending[1:2]]
    else:
        runs = [(pending[0], last)]
    with database.session() as session:
        for run in runs:
            queue.enqueue(session, job, *run)
