"""Connections to SQLite or PostgreSQL."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any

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
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import Session, SQLModel

from flaretrace.errors import DiskFullError, Fault, RequestError, SetupError, UnavailableError, UpgradedError
from flaretrace.exports.signing import Signer
from flaretrace.store import migrating
from flaretrace.store.migrating import FORMAT
from flaretrace.store.sqlite_file import SqliteFile, is_full

_OUTAGES = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)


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
        self._file = SqliteFile(self.url.database or "") if self.is_sqlite else None
        if self.is_sqlite:
            event.listen(self.engine, "connect", self._configure_sqlite)
        else:
            event.listen(self.engine, "commit", _wait_for_the_disk)

    def _configure_sqlite(self, connection: sqlite3.Connection, _: Any) -> None:
        assert self._file is not None
        try:
            self._file.configure(connection)
        except OSError as error:
            raise sqlite3.OperationalError(error.strerror) from None
        connection.create_function("flaretrace_format", 0, lambda: FORMAT)

    @contextmanager
    def session(self) -> Iterator[Session]:
        """Commits at the end of the block. An outage becomes UnavailableError."""
        try:
            with Session(self.engine, expire_on_commit=False) as session, session.begin():
                self._begin(session.connection())
                yield session
        except exc.DataError as error:
            if "NUL" not in str(error.orig):
                raise
            raise RequestError(Fault("", "invalid_value", "A text of the request holds a NUL. Remove it.")) from None
        except (*_OUTAGES, sqlite3.OperationalError) as error:
            cause = getattr(error, "orig", error)
            if not is_full(cause) and getattr(cause, "sqlstate", "") != "53100":
                raise UnavailableError from error
            self.give_back_room()
            raise DiskFullError from error

    def _begin(self, connection: Connection) -> None:
        """No process works on a format that is not its own. Triggers ask it for that format when it stores a record."""
        if self._file:
            driver: Any = connection.connection.driver_connection
            self._file.limit_growth(driver)
            found = driver.execute("SELECT version_num FROM alembic_version").fetchone()[0]
        else:  # the table stays locked against a migration until the transaction ends
            asked = f"SELECT version_num, set_config('flaretrace.format', '{FORMAT}', true) FROM alembic_version"
            found = connection.exec_driver_sql(asked).scalar()
        if found != FORMAT:
            raise UpgradedError

    def give_back_room(self) -> None:
        """After much was deleted. PostgreSQL's own vacuum sees to that."""
        if self._file:
            with suppress(*_OUTAGES, sqlite3.OperationalError), closing(self.engine.raw_connection()) as connection:
                driver: Any = connection.driver_connection
                self._file.give_back_room(driver)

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
        """Until the transaction ends. It must come before the transaction reads anything, or after its first write."""
        if self.is_sqlite:
            driver: Any = session.connection().connection.driver_connection
            if not driver.in_transaction:  # a write holds the whole file already
                session.connection().exec_driver_sql("BEGIN IMMEDIATE")
        else:
            session.connection().execute(select(func.pg_advisory_xact_lock(func.hashtextextended(name, 0))))

    def ping(self) -> None:
        with self.session():
            pass

    def migrate(
        self, upgrade: bool = True, signer: Signer | None = None, seconds: float = migrating.WAIT_SECONDS
    ) -> None:
        """Bring the schema up to date, or with `upgrade` false only check it. Safe to run from many processes."""
        migrating.migrate(self.engine, upgrade, signer or Signer(), seconds)

    def close(self) -> None:
        self.engine.dispose()


def _wait_for_the_disk(connection: Connection) -> None:
    """Whatever the server's default is. It is asked for once, because most servers need no telling."""
    if "durable" not in connection.info:
        connection.info["durable"] = connection.exec_driver_sql("SHOW synchronous_commit").scalar() != "off"
    if not connection.info["durable"]:
        connection.exec_driver_sql("SET LOCAL synchronous_commit = on")
