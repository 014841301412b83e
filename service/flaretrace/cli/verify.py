"""`flaretrace verify`."""

from pathlib import Path
from typing import Annotated

import typer

from flaretrace.cli.arguments import installed_catalogue
from flaretrace.cli.console import plain_errors, printable


def verify(bundle: Annotated[Path, typer.Argument(exists=True, dir_okay=False, help="A calculation's zip.")]) -> None:
    """Recompute a bundle offline, and name any file or term that differs."""
    from flaretrace.exports import verification

    with plain_errors(), bundle.open("rb") as file:
        verdict, installed = verification.verify(file), installed_catalogue()
    manifest = verdict.manifest
    program, programme = installed.programs.get(manifest.methodology), installed.programmes.get(manifest.programme)
    same = program is not None and programme is not None and installed.digest(program, programme) == manifest.digest
    lines = [
        f"Calculation {manifest.calculation.get('id')}, {manifest.methodology} under {manifest.programme}",
        f"Manifest {verdict.manifest_sha256}",
        f"Rules {manifest.digest} ({'the same as' if same else 'NOT the same as'} those installed here)",
        *verdict.problems,
    ]
    for difference in verdict.replay["differences"] if verdict.replay else ():
        lines.append(f"{difference['where']}: stored {difference['stored']}, recomputed {difference['recomputed']}")
    if verdict.replay and "misreading" in verdict.replay:
        lines.append(verdict.replay["misreading"]["message"])
    credits = "" if verdict.credits is None else f" Credits: {verdict.credits}."
    lines.append(
        f"Verified: every file has its hash, and the result is reproduced.{credits}"
        if verdict.holds
        else "NOT verified."
    )
    typer.echo("\n".join(map(printable, lines)))
    raise typer.Exit(int(not verdict.holds))
