"""`flaretrace verify`."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from flaretrace.cli.arguments import installed_catalogue
from flaretrace.cli.console import plain_errors
from flaretrace.text import escaped

if TYPE_CHECKING:
    from flaretrace.exports.verification import Verdict


def verify(
    bundle: Annotated[Path, typer.Argument(exists=True, dir_okay=False, help="A calculation's zip.")],
    public_key: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY", help="A key from /v1/signing-keys, or a file that holds one. It must have signed the bundle."
        ),
    ] = None,
) -> None:
    """Recompute a bundle offline, check its signatures, and name any file or term that differs."""
    from flaretrace.exports import signing, verification

    with plain_errors(), bundle.open("rb") as file:
        texts = (
            Path(key).read_text("utf-8-sig", "replace") if os.path.isfile(key) else key for key in public_key or ()
        )
        verdict, installed = verification.verify(file, signing.public_keys(texts)), installed_catalogue()
    manifest = verdict.manifest
    program, programme = installed.programs.get(manifest.methodology), installed.programmes.get(manifest.programme)
    same = program is not None and programme is not None and installed.digest(program, programme) == manifest.digest
    lines = [
        f"Calculation {manifest.calculation.get('id')}, {manifest.methodology} under {manifest.programme}",
        f"Manifest {verdict.manifest_sha256}",
        f"Rules {manifest.digest} ({'the same as' if same else 'NOT the same as'} those installed here)",
        *(
            f"Signed by {key}" + ("" if public_key else " (compare it with the key that the service publishes)")
            for key in verdict.signed_by
        ),
        *([] if verdict.signed_by else ["Not signed"]),
        *_standing(verdict),
        *(f"The offsets of {name} are NOT the same as those installed here" for name in verdict.other_offsets),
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
    typer.echo("\n".join(map(escaped, lines)))
    raise typer.Exit(int(not verdict.holds))


def _standing(verdict: "Verdict") -> Iterator[str]:
    """Only the latest opinion stands, and only until the calculation is superseded."""
    if verdict.superseded_by:
        yield f"SUPERSEDED by {verdict.superseded_by}"
    opinions = [note for note in verdict.notes if note.get("opinion")]
    for note in reversed(opinions):
        lapsed = (
            " (before it was superseded)"
            if verdict.superseded_by
            else (" (replaced)" if note is not opinions[-1] else "")
        )
        yield f"Opinion of {note.get('key_name') or note.get('key_id')}: {note['opinion']}{lapsed}"
    for note in (note for note in verdict.notes if note.get("status")):
        step = f"{str(note['status']).capitalize()} on {str(note.get('created_at'))[:10]} {note.get('reference', '')}"
        yield step.strip() + (f": {note['credits']} credits" if "credits" in note else "")
