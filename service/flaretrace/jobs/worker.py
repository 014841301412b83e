"""Take entries from the queue, and take over those of workers that have gone silent. One to a process."""

import logging
import threading
import time
import uuid
from collections.abc import Callable
from contextlib import suppress

from dbos import DBOS
from sqlalchemy import delete
from sqlmodel import col, select

from flaretrace.errors import UnavailableError
from flaretrace.jobs import items
from flaretrace.jobs.abandoned import queue_again
from flaretrace.jobs.queue import APPLICATION, QUEUE, VERSION, WORKFLOW, JobQueue
from flaretrace.store.database import Database
from flaretrace.store.tables import Heartbeat
from flaretrace.store.workspace import Workspace

_LOG = logging.getLogger("flaretrace.jobs")
_ATTEMPTS = 5
_ABANDONED = ["ERROR", "MAX_RECOVERY_ATTEMPTS_EXCEEDED"]


class Worker:
    def __init__(
        self, database: Database, queue: JobQueue, workspace_of: Callable[[str], Workspace], lease: float
    ) -> None:
        self.id = f"worker_{uuid.uuid4().hex}"
        self._database, self._queue, self._workspace_of, self._lease = database, queue, workspace_of, lease
        self._stopping = threading.Event()
        self._keeper = threading.Thread(target=self._keep, name="heartbeat", daemon=True)

    def start(self) -> None:
        self._beat()
        DBOS(
            config={
                "name": APPLICATION,
                "system_database_url": self._queue.url,
                "application_version": VERSION,
                "executor_id": self.id,
                "run_migrations": False,
                "log_level": "WARNING",
                "sys_db_pool_size": 5,
            }
        )

        @DBOS.workflow(name=WORKFLOW, max_recovery_attempts=_ATTEMPTS)
        def run_items(job: str, first: int, last: int) -> None:
            DBOS.run_step(None, self._run, job, first, last)

        DBOS.launch()
        # Two at once, so that one is always ready while the queue is asked for the next.
        DBOS.register_queue(QUEUE, worker_concurrency=2, polling_interval_sec=0.2)
        self._keeper.start()
        _LOG.info("worker started", extra={"fields": {"worker": self.id}})

    def stop(self) -> None:
        """Runs in progress hand their remaining items back to the queue."""
        self._stopping.set()
        self._keeper.join(5)
        DBOS.destroy(destroy_registry=True, workflow_completion_timeout_sec=20)
        with suppress(UnavailableError), self._database.session() as session:
            session.connection().execute(delete(Heartbeat).where(col(Heartbeat.worker) == self.id))

    def _run(self, job: str, first: int, last: int) -> None:
        at: int | None = first
        while at is not None:
            try:
                if self._stopping.is_set():
                    with self._database.session() as session:
                        return self._queue.enqueue(session, job, at, last)
                at = items.run_batch(self._database, self._workspace_of, job, at, last)
            except UnavailableError:
                if self._stopping.wait(1):
                    raise
        return None

    def _keep(self) -> None:
        while not self._stopping.wait(min(self._lease / 4, 5)):
            try:
                self._beat()
                self._take_over()
            except Exception as error:  # an outage must not end the heartbeat
                _LOG.warning("the heartbeat failed: %s", type(error).__name__)

    def _beat(self) -> None:
        with self._database.session() as session:
            session.merge(Heartbeat(worker=self.id, seen=time.time()))

    def _take_over(self) -> None:
        """DBOS recovers a worker's entries only when told that it is gone. A false alarm costs work, never a result."""
        running = {
            entry.executor_id for entry in DBOS.list_workflows(status="PENDING", load_input=False, load_output=False)
        }
        with self._database.session() as session:
            session.connection().execute(delete(Heartbeat).where(col(Heartbeat.seen) < time.time() - self._lease))
            alive = set(session.exec(select(Heartbeat.worker)))
        if gone := sorted(filter(None, running - alive)):
            _LOG.warning("taking over from lost workers", extra={"fields": {"workers": gone}})
            DBOS.recover_workflows(gone)
        for entry in DBOS.list_workflows(status=_ABANDONED, limit=20):
            if entry.input:
                suspect = not isinstance(entry.error, UnavailableError)
                queue_again(self._database, self._queue, *entry.input["args"], suspect=suspect)
            DBOS.delete_workflow(entry.workflow_id)
        if ended := DBOS.list_workflows(status="SUCCESS", load_input=False, load_output=False, limit=1000):
            DBOS.delete_workflows([entry.workflow_id for entry in ended])
