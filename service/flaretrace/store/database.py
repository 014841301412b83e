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
from sqlalchemy import URL, Connection, create_engine, event, exc, make_url, text
from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import Session, SQLModel

from flaretrace.errors import SetupError, UnavailableError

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
        # A commit must have reached the disk, and a server that has gone silent must not hold a request for long.
        server = {"connect_timeout": 3, "tcp_user_timeout": 15_000, "options": "-c synchronous_commit=on"}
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

    @contextmanager
    def session(self) -> Iterator[Session]:
        """Commits at the end of the block. An outage becomes UnavailableError."""
        try:
            with Session(self.engine, expire_on_commit=False) as session, session.begin():
                yield session
        except _OUTAGES as error:
            raise UnavailableError from error

    def insert_new(self, session: Session, row: SQLModel) -> bool:
        """Insert a row unless its key is taken. True if it was new."""
        statement = (sqlite if self.is_sqlite else postgresql).insert(type(row)).values(row.model_dump())
        statement = statement.on_conflict_do_nothing().execution_options(preserve_rowcount=True)
        return bool(session.connection().execute(statement).rowcount)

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
