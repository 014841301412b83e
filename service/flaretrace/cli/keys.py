"""`flaretrace keys` and `flaretrace migrate`."""

import os
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any, cast

import typer

from flaretrace.cli.console import complain, plain_errors, print_table
from flaretrace.errors import SetupError
from flaretrace.text import is_one_line

if TYPE_CHECKING:
    from flaretrace.store.database import Database

app = typer.Typer(help="Make, list and revoke API keys.", no_args_is_help=True)


class Role(StrEnum):
    write = "write"
    read = "read"
    verify = "verify"
    admin = "admin"


@contextmanager
def open_database(upgrade: bool = False) -> Iterator["Database"]:
    from flaretrace.exports.signing import signer_of
    from flaretrace.settings import Settings
    from flaretrace.store.database import Database

    with plain_errors():
        settings = Settings()
        with closing(Database(settings.database_url.get_secret_value())) as database:
            signer = signer_of(settings) if settings.signing_key_file else None
            database.migrate(upgrade or settings.auto_migrate, signer, settings.migration_wait_seconds)
            yield database


def _tenant(name: str | None) -> str | None:
    if name is not None and not re.fullmatch(r"[A-Za-z0-9][\w.-]{0,62}", name, re.ASCII):
        raise typer.BadParameter("a tenant is letters, digits, dots, dashes and underscores")
    return name


def migrate(
    first_key_for: Annotated[
        str | None,
        typer.Option(
            metavar="TENANT", callback=_tenant, help="If no key exists, register FLARETRACE_KEY for this tenant."
        ),
    ] = None,
) -> None:
    """Bring the database's schema up to date."""
    from flaretrace.jobs.queue import JobQueue
    from flaretrace.settings import Settings
    from flaretrace.store.keys import KEY, has_keys, register_key

    with open_database(upgrade=True) as database:
        JobQueue(database).migrate(Settings().migration_wait_seconds)
        if first_key_for and not has_keys(database):
            if not KEY.fullmatch(key := os.environ.get("FLARETRACE_KEY", "").strip()):
                raise SetupError("FLARETRACE_KEY must be ftk_, 12 hex digits, _, and 43 characters of URL-safe base64.")
            register_key(database, key, first_key_for, "write", "first key")
        typer.echo("The database is up to date.")


@app.command()
def create(
    tenant: Annotated[
        str,
        typer.Option(callback=_tenant, help="Whose data the key reaches. `default` owns what was stored without keys."),
    ],
    role: Annotated[
        Role,
        typer.Option(
            help="`read` can evaluate and compare, but stores nothing. `verify` can also add notes and opinions. "
            "`admin` can write, and make keys for some projects in the API and on a page."
        ),
    ] = Role.write,
    name: Annotated[str, typer.Option(help="A note on who holds it.")] = "",
) -> None:
    """Print a new key. It cannot be shown again. From the first key on, every request needs one."""
    from flaretrace.store.keys import create_key

    if not is_one_line(name):
        raise typer.BadParameter("a name is one line")
    with open_database() as database:
        typer.echo(create_key(database, tenant, cast("Any", role.value), name))


@app.command(name="list")
def list_() -> None:
    """List the keys, without their secrets."""
    from flaretrace.store.keys import list_keys

    with open_database() as database:
        rows = [
            (k.id, k.tenant, k.role, k.name, k.created_at[:19], (k.revoked_at or "")[:19]) for k in list_keys(database)
        ]
    print_table(("Id", "Tenant", "Role", "Name", "Created", "Revoked"), rows)


@app.command()
def revoke(
    identifier: Annotated[str, typer.Argument(metavar="ID", help="From `keys list`, or the key itself.")],
) -> None:
    """Revoke a key."""
    from flaretrace.store.keys import KEY, revoke_key

    with open_database() as database:
        found = revoke_key(database, match[1] if (match := KEY.fullmatch(identifier)) else identifier)
    if not found:
        complain("There is no such key. See `flaretrace keys list`.")
        raise typer.Exit(1)
    typer.echo("Revoked.")
