"""The durable queue, which is DBOS, in the service's own database. An entry is a run of one job's items, or of one webhook's deliveries."""

import logging
from functools import cached_property
from typing import TYPE_CHECKING

from sqlalchemy import Connection, event
from sqlalchemy.exc import DBAPIError
from sqlmodel import Session

from flaretrace.errors import SetupError
from flaretrace.store.database import Database
from flaretrace.store.migrating import LOCK_TIMEOUT, WAIT_SECONDS, alone

if TYPE_CHECKING:
    from dbos import DBOSClient, EnqueueOptions

APPLICATION = "flaretrace"
QUEUE = "items"
WORKFLOW = "run_items"
DELIVERY_QUEUE = "deliveries"
DELIVERY_WORKFLOW = "deliver"
_SCHEMA = "dbos"
VERSION = "items-1"
"""Of the workflow's arguments. It stays the same across releases, so that new workers take over old entries."""


class JobQueue:
    def __init__(self, database: Database) -> None:
        self._database = database
        self.url = database.url.render_as_string(hide_password=False).replace("postgresql+psycopg:", "postgresql:", 1)
        # DBOS adds a handler with a format of its own unless it finds one.
        logging.getLogger("dbos").handlers[:] = [logging.NullHandler()]
        logging.getLogger("dbos").setLevel(logging.WARNING)

    def migrate(self, seconds: float = WAIT_SECONDS) -> None:
        from dbos import DBOS
        from dbos import error as dbos_error

        try:
            if self._database.is_sqlite:
                DBOS.migrate(self.url)
            else:
                self._migrate_postgresql(seconds)
        except (DBAPIError, dbos_error.DBOSException) as error:
            raise SetupError(
                f"Cannot set up the job queue: {type(error).__name__}. Run `flaretrace migrate`."
            ) from error

    def _migrate_postgresql(self, seconds: float) -> None:
        """The steps of `DBOS.migrate`, under our lock. Its own is a session's, which a pooler leaves held for ever."""
        from dbos._migration import ensure_dbos_schema, run_dbos_migrations, should_migrate

        engine = self._database.engine.execution_options()  # a copy, for a listener of its own

        @event.listens_for(engine, "begin")
        def wait_briefly(connection: Connection) -> None:
            if connection.get_execution_options().get("isolation_level") != "AUTOCOMMIT":
                connection.exec_driver_sql(LOCK_TIMEOUT)

        def apply(_: Connection) -> None:
            ensure_dbos_schema(engine, _SCHEMA)
            run_dbos_migrations(engine, _SCHEMA, use_listen_notify=True)

        if should_migrate(engine, _SCHEMA, use_listen_notify=True):
            alone(self._database.engine, apply, seconds)

    @cached_property
    def _client(self) -> "DBOSClient":
        from dbos import DBOSClient

        return DBOSClient(system_database_engine=self._database.engine, application_name=APPLICATION, lazy=True)

    def enqueue(self, session: Session, job: str, first: int, last: int) -> None:
        """Within the session's transaction, so that a job is never stored without its entries."""
        self._client.enqueue_in_transaction(
            session, {"workflow_name": WORKFLOW, "queue_name": QUEUE, "app_version": VERSION}, job, first, last
        )

    def enqueue_deliveries(self, webhook: str) -> None:
        """A webhook has one run at a time, and each has a thread of its own, so a dead receiver holds up only itself."""
        options: EnqueueOptions = {
            "workflow_name": DELIVERY_WORKFLOW,
            "queue_name": DELIVERY_QUEUE,
            "app_version": VERSION,
            "deduplication_id": webhook,
            "duplication_policy": "return-existing",
        }
        self._client.enqueue(options, webhook)
