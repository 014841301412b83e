"""Bring a database to this release's format, without holding up its users for long."""

import time
from collections.abc import Callable
from pathlib import Path

from sqlalchemy import Connection, Engine, exc, inspect

from flaretrace.errors import SetupError
from flaretrace.exports.signing import Signer

FORMAT = "7"
WAIT_SECONDS = 60.0
LOCK_TIMEOUT = "SET LOCAL lock_timeout = '2s'"
"""Requests queue behind a migration that waits for a table, so it lets them pass and tries again."""
_MIGRATION_LOCK = 0x466C617265
_IN_THE_WAY = ("55P03", "40P01")
"""PostgreSQL's codes for a lock that did not come, and for a deadlock."""


def migrate(engine: Engine, upgrade: bool, signer: Signer, seconds: float) -> None:
    def apply(connection: Connection) -> None:
        from alembic import command
        from alembic.config import Config

        if (found := _format_of(connection)) == FORMAT:
            return
        if found and connection.dialect.name == "postgresql":
            connection.exec_driver_sql("LOCK TABLE alembic_version")  # every transaction of a service reads it first
        config = Config(attributes={"connection": connection, "signer": signer})
        config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
        command.upgrade(config, FORMAT)

    try:
        with engine.connect() as connection:
            if _format_of(connection) == FORMAT:
                return
        if not upgrade:
            raise SetupError("The database is not up to date. Run `flaretrace migrate`.")
        alone(engine, apply, seconds)
    except exc.DBAPIError as error:
        place = engine.url.set(query={}).render_as_string(hide_password=True)
        raise SetupError(f"Cannot open the database {place}: {str(error.orig).splitlines()[0]}") from None


def _format_of(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if found and not (found.isdigit() and int(found) <= int(FORMAT)):
        raise SetupError(f"The database has format {found}, which needs a later release of Flaretrace.")
    return found


def alone(engine: Engine, change: Callable[[Connection], None], seconds: float) -> None:
    """Make a change while no other migration runs. The lock is the transaction's, so a pooler cannot lose it."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            with engine.begin() as connection:
                if _lock(connection):
                    return change(connection)
        except exc.OperationalError as error:
            if getattr(error.orig, "sqlstate", "") not in _IN_THE_WAY and "is locked" not in str(error.orig):
                raise
        if time.monotonic() > deadline:
            raise SetupError(
                f"For {seconds:g} s another transaction or migration has held what this migration must change. "
                "Nothing is half done. End that one, or raise FLARETRACE_MIGRATION_WAIT_SECONDS, and run it again."
            )
        time.sleep(0.5)


def _lock(connection: Connection) -> bool:
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        return True
    connection.exec_driver_sql(LOCK_TIMEOUT)
    return bool(connection.exec_driver_sql(f"SELECT pg_try_advisory_xact_lock({_MIGRATION_LOCK})").scalar())
