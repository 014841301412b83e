"""A process's background work: entries of the queue, also those of workers that have gone silent, and looks at projects."""

import logging
import threading
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial

from dbos import DBOS
from sqlalchemy import delete
from sqlmodel import col, select

from flaretrace.errors import BusyError, UnavailableError
from flaretrace.jobs import items
from flaretrace.jobs.abandoned import queue_again
from flaretrace.jobs.queue import APPLICATION, DELIVERY_QUEUE, DELIVERY_WORKFLOW, QUEUE, VERSION, WORKFLOW, JobQueue
from flaretrace.portfolio import looking
from flaretrace.store.database import Database
from flaretrace.store.reach import Reach
from flaretrace.store.tables import Heartbeat
from flaretrace.store.watches import Kind
from flaretrace.store.workspace import Workspace
from flaretrace.webhooks.delivering import deliver, webhooks_due
from flaretrace.work import Budget, Work, doing

_LOG = logging.getLogger("flaretrace.jobs")
_ATTEMPTS = 5
_AT_ONCE = 2
"""So that one run is always ready while the queue is asked for the next."""
_POLL_SECONDS = 0.5
_ABANDONED = ["ERROR", "MAX_RECOVERY_ATTEMPTS_EXCEEDED"]


class _Turns:
    """Runs share the process, unless one needs it to itself."""

    def __init__(self) -> None:
        self._entering, self._places = threading.Lock(), threading.Semaphore(_AT_ONCE)

    @contextmanager
    def taken(self, alone: bool) -> Iterator[None]:
        count = _AT_ONCE if alone else 1
        with self._entering:
            for _ in range(count):
                self._places.acquire()
        try:
            yield
        finally:
            self._places.release(count)


def _is_recovered(entry: str | None) -> bool:
    status = DBOS.get_workflow_status(entry) if entry else None
    return status is not None and (status.recovery_attempts or 0) > 1


class Worker:
    def __init__(
        self,
        database: Database,
        queue: JobQueue,
        workspace_of: Callable[[Reach], Workspace],
        lease: float,
        budget: Budget,
        webhook_hosts: Sequence[str] = (),
    ) -> None:
        self.id = f"worker_{uuid.uuid4().hex}"
        self._database, self._queue, self._workspace_of, self._lease = database, queue, workspace_of, lease
        self._budget, self._turns, self._stopping = budget, _Turns(), threading.Event()
        self._hosts = webhook_hosts
        # Alerts have a thread of their own, so that they never wait behind a long open period.
        rounds: dict[str, tuple[Callable[[], None], float]] = {
            "heartbeat": (self._keep, min(lease / 4, 5)),
            "alerts": (partial(self._look, "alerts"), _POLL_SECONDS),
            "figures": (partial(self._look, "figures"), 2 * _POLL_SECONDS),
            "webhooks": (self._queue_deliveries, _POLL_SECONDS),
        }
        self._threads = [
            threading.Thread(target=self._repeat, args=job, name=name, daemon=True) for name, job in rounds.items()
        ]

    def start(self) -> None:
        self._beat()
        looking.after_an_upgrade(self._database)
        DBOS(
            config={
                "name": APPLICATION,
                "system_database_url": self._queue.url,
                "application_version": VERSION,
                "executor_id": self.id,
                "run_migrations": False,
                "log_level": "WARNING",
                "sys_db_pool_size": 5,
                "db_engine_kwargs": {} if self._database.is_sqlite else {"connect_args": {"prepare_threshold": None}},
            }
        )

        @DBOS.workflow(name=WORKFLOW, max_recovery_attempts=_ATTEMPTS)
        def run_items(job: str, first: int, last: int) -> None:
            DBOS.run_step(None, self._run, job, first, last, DBOS.workflow_id)

        @DBOS.workflow(name=DELIVERY_WORKFLOW, max_recovery_attempts=_ATTEMPTS)
        def run_deliveries(webhook: str) -> None:
            DBOS.run_step(None, deliver, self._database, self._hosts, webhook, self._stopping.is_set)

        DBOS.launch()
        DBOS.register_queue(DELIVERY_QUEUE, polling_interval_sec=_POLL_SECONDS)
        DBOS.register_queue(QUEUE, worker_concurrency=_AT_ONCE, polling_interval_sec=0.2)
        for thread in self._threads:
            thread.start()
        _LOG.info("worker started", extra={"fields": {"worker": self.id}})

    def stop(self) -> None:
        """Runs in progress hand their remaining items back to the queue."""
        self._stopping.set()
        for thread in self._threads:
            thread.join(5)
        DBOS.destroy(destroy_registry=True, workflow_completion_timeout_sec=20)
        with suppress(UnavailableError), self._database.session() as session:
            session.connection().execute(delete(Heartbeat).where(col(Heartbeat.worker) == self.id))

    def _run(self, job: str, first: int, last: int, entry: str | None) -> None:
        """A run whose worker was lost goes on with no other beside it, so that only a guilty item is ever blamed."""
        at, alone = first, None
        while True:
            try:
                if self._stopping.is_set():
                    with self._database.session() as session:
                        return self._queue.enqueue(session, job, at, last)
                alone = _is_recovered(entry) if alone is None else alone
                with self._turns.taken(alone):
                    following = items.run_batch(self._database, self._workspace_of, job, at, last, alone, self._budget)
            except (UnavailableError, BusyError) as error:
                if self._stopping.wait(1) and isinstance(error, UnavailableError):
                    raise
            else:
                if following is None:
                    return None
                at = following

    def _repeat(self, job: Callable[[], None], seconds: float) -> None:
        while not self._stopping.wait(seconds):
            try:
                job()
            except Exception as error:  # an outage must not end the thread
                _LOG.warning("the round for %s failed: %s", threading.current_thread().name, type(error).__name__)
                self._stopping.wait(2)

    def _look(self, kind: Kind) -> None:
        while waiting := looking.due(self._database, kind, time.time(), 20):
            for tenant, watch in waiting:
                if self._stopping.is_set():
                    return
                with doing(Work(self._budget)):
                    looking.look_or_log(self._workspace_of(Reach(tenant)), watch)

    def _queue_deliveries(self) -> None:
        for webhook in webhooks_due(self._database):
            self._queue.enqueue_deliveries(webhook)

    def _keep(self) -> None:
        self._beat()
        self._take_over()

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
            if entry.input and entry.name == WORKFLOW:  # deliveries that are due get a new run by themselves
                suspect = entry.status == "ERROR" and not isinstance(entry.error, UnavailableError)
                queue_again(self._database, self._queue, *entry.input["args"], suspect=suspect)
            DBOS.delete_workflow(entry.workflow_id)
        if ended := DBOS.list_workflows(status="SUCCESS", load_input=False, load_output=False, limit=1000):
            DBOS.delete_workflows([entry.workflow_id for entry in ended])
