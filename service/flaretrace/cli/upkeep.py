"""`flaretrace check-store`, `prune` and `signing-key`."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer
from pydantic import TypeAdapter, ValidationError

from flaretrace.cli.console import complain, plain_errors
from flaretrace.cli.keys import open_database
from flaretrace.errors import SetupError


def check_store(
    sign: Annotated[
        bool, typer.Option("--sign", help="Sign each whole record that the signing key has not signed.")
    ] = False,
    witness: Annotated[
        Path | None,
        typer.Option(
            dir_okay=False,
            help="A file outside the database that remembers each check, so that the next finds what is gone.",
        ),
    ] = None,
) -> None:
    """Hold every stored calculation, note and dataset against its hashes and signatures."""
    from flaretrace.api.service import Service
    from flaretrace.settings import Settings
    from flaretrace.store.inspection import inspect_store

    with plain_errors():
        settings = Settings()
        service = Service.of(settings.model_copy(update={"require_signatures": False}) if sign else settings)
        if sign and not service.signer.key:
            raise SetupError("--sign needs FLARETRACE_SIGNING_KEY_FILE.")
        with closing(service.database):
            service.database.migrate(settings.auto_migrate, service.signer, settings.migration_wait_seconds)
            with _remembered(witness) as seen:
                faults = list(inspect_store(service.database, service.workspace, sign, seen))
    for fault in faults:
        complain(fault)
    typer.echo(f"Faults: {len(faults)}." if faults else "Everything that is stored is whole.")
    raise typer.Exit(int(bool(faults)))


@contextmanager
def _remembered(path: Path | None) -> Iterator[dict[str, dict[str, Any]]]:
    form = TypeAdapter(dict[str, dict[str, Any]])
    try:
        seen = form.validate_json(path.read_bytes()) if path and path.exists() else {}
        yield seen
        if path:
            draft = path.with_name(f"{path.name}.new")
            draft.write_bytes(form.dump_json(seen))
            draft.replace(path)
    except OSError as error:
        raise SetupError(f"{path}: {error.strerror}") from None
    except ValidationError:
        raise SetupError(f"{path} is not a file that --witness wrote.") from None


def prune(
    days: Annotated[
        int, typer.Option("--jobs-older-than", min=0, max=36_500, metavar="DAYS", help="Since they ended.")
    ],
) -> None:
    """Remove old jobs with their results. The calculations that they stored stay."""
    from flaretrace.jobs.removing import remove_old_jobs

    with open_database() as database:
        typer.echo(f"Jobs removed: {remove_old_jobs(database, days)}.")


def signing_key(file: Annotated[Path, typer.Argument(help="Where to write it. It must not exist.")]) -> None:
    """Make an Ed25519 key for FLARETRACE_SIGNING_KEY_FILE, and print its public key."""
    from flaretrace.exports.signing import Signer, new_key, read_key

    with plain_errors():
        try:
            with open(file, "xb", opener=lambda path, flags: os.open(path, flags, 0o600)) as output:
                output.write(new_key())
        except OSError as error:
            raise SetupError(f"{file}: {error.strerror}") from None
        typer.echo(Signer(read_key(file)).public_key)
