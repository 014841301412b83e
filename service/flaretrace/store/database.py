"""Connections to SQLite or PostgreSQL, and the migrations that bring either up to date."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import (
    URL,
    Connection,
    create_engine,
    event,
    exc,
    exists,
    func,
    inspect,
    literal,
    make_url,
    select,
    text,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import Session, SQLModel

from flaretrace.errors import DiskFullError, Fault, RequestError, SetupError, UnavailableError

_OUTAGES = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)
_MIGRATION_LOCK = 0x466C617265


def parse_url(url: str) -> URL:
    try:
        parsed = make_url(url)
    except (exc.ArgumentError, ValueError):
        parsed = URL.create("unknown")
    if parsed.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        return parsed.set(drivername="postgresql+psycopg")
    if parsed.drivername != "sqlite" or parsed.database in (None, "", ":memory:"):
        raise SetupError("FLARETRACE_DATABASE_URL must be sqlite:///FILE or postgresql://USER:PASSWORD@HOST/NAME")
    return parsed


class Database:
    def __init__(self, url: str) -> None:
        self.url = parse_url(url)
        self.is_sqlite = self.url.drivername == "sqlite"
        # A server that has gone silent must not hold a request for long. A pooler passes on no start-up option, and may
        # give each transaction another connection, on which no statement is prepared.
        server = {"connect_timeout": 3, "tcp_user_timeout": 15_000, "prepare_threshold": None}
        arguments = {"timeout": 30} if self.is_sqlite else {k: v for k, v in server.items() if k not in self.url.query}
        self.engine = create_engine(
            self.url,
            connect_args=arguments,
            pool_pre_ping=not self.is_sqlite,
            hide_parameters=True,
            pool_size=5,
            max_overflow=15,
            pool_timeout=20,
        )
        if self.is_sqlite:
            event.listen(self.engine, "connect", _configure_sqlite)
        else:
            event.listen(self.engine, "commit", _wait_for_the_disk)

    @contextmanager
    def session(self) -> Iterator[Session]:
        """Commits at the end of the block. An outage becomes UnavailableError."""
        try:
            with Session(self.engine, expire_on_commit=False) as session, session.begin():
                yield session
        except exc.DataError as error:
            if "NUL" not in str(error.orig):
                raise
            raise RequestError(Fault("", "invalid_value", "A text of the request holds a NUL. Remove it.")) from None
        except _OUTAGES as error:
            raise (DiskFullError if _is_full(error) else UnavailableError) from error

    def insert_new(self, session: Session, row: SQLModel) -> bool:
        """Insert a row unless its key is taken. True if it was new."""
        table, values = inspect(type(row)).tables[0], row.model_dump()
        # On SQLite, the guard against REPLACE would refuse the row before a conflict could be passed over.
        taken = exists().where(*(column == values[column.name] for column in table.primary_key))
        new = select(*(literal(value, table.c[name].type) for name, value in values.items())).where(~taken)
        statement = (sqlite if self.is_sqlite else postgresql).insert(table).from_select(list(values), new)
        statement = statement.on_conflict_do_nothing().execution_options(preserve_rowcount=True)
        return bool(session.connection().execute(statement).rowcount)

    def lock(self, session: Session, name: str) -> None:
        """Until the transaction ends. It must be the transaction's first statement."""
        if self.is_sqlite:
            session.connection().exec_driver_sql("BEGIN IMMEDIATE")
        else:
            session.connection().execute(select(func.pg_advisory_xact_lock(func.hashtextextended(name, 0))))

    def ping(self) -> None:
        with self.session() as session:
            session.connection().execute(text("SELECT 1 FROM api_key LIMIT 1"))

    def migrate(self, upgrade: bool = True) -> None:
        """Bring the schema up to date, or with `upgrade` false only check it. Safe to run from many processes."""
        config = Config()
        config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
        known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
        try:
            with self.engine.begin() as connection:
                self._lock(connection)
                current = MigrationContext.configure(connection).get_current_revision()
                if current not in (None, *known):
                    raise SetupError(f"The database has format {current}, which needs a later release of Flaretrace.")
                if current != known[0] and not upgrade:
                    raise SetupError("The database is not up to date. Run `flaretrace migrate`.")
                if current != known[0]:
                    config.attributes["connection"] = connection
                    command.upgrade(config, "head")
        except exc.DBAPIError as error:
            place = self.url.set(query={}).render_as_string(hide_password=True)
            raise SetupError(f"Cannot open the database {place}: {str(error.orig).splitlines()[0]}") from None

    def _lock(self, connection: Connection) -> None:
        connection.exec_driver_sql(
            "BEGIN IMMEDIATE" if self.is_sqlite else f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"
        )

    def close(self) -> None:
        self.engine.dispose()


def _is_full(error: Exception) -> bool:
    cause = getattr(error, "orig", None)
    return getattr(cause, "sqlite_errorname", "") == "SQLITE_FULL" or getattr(cause, "sqlstate", "") == "53100"


def _wait_for_the_disk(connection: Connection) -> None:
    """Whatever the server's default is. It is asked for once, because most servers need no telling."""
    if "durable" not in connection.info:
        connection.info["durable"] = connection.exec_driver_sql("SHOW synchronous_commit").scalar() != "off"
    if not connection.info["durable"]:
        connection.exec_driver_sql("SET LOCAL synchronous_commit = on")


def _configure_sqlite(connection: sqlite3.Connection, _: Any) -> None:
    connection.execute("PRAGMA page_size=16384")  # for a new file: large uploads then take a quarter of the writes
    for attempt in range(50):
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            break
        except sqlite3.OperationalError as error:
            # Switching a new file to WAL does not wait for another process that is doing the same.
            if "locked" not in str(error) or attempt == 49:
                raise
            time.sleep(0.05)
    connection.execute("PRAGMA synchronous=FULL")
    connection.execute("PRAGMA foreign_keys=ON")
