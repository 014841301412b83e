"""`flaretrace methodologies` and `flaretrace --version`."""

from typing import Annotated

import typer

from flaretrace.cli.arguments import installed_catalogue
from flaretrace.cli.console import plain_errors, print_json, print_table
from flaretrace.version import __version__


def methodologies(as_json: Annotated[bool, typer.Option("--json", help="Print a list, with digests.")] = False) -> None:
    """List the versions and tools that a request can name."""
    from flaretrace import offline
    from flaretrace.engine.rulebook.description import summary

    with plain_errors():
        if as_json:
            catalogue = installed_catalogue()
            print_json([summary(catalogue, program) for program in catalogue.programs.values()])
        else:
            columns = ("ref", "provenance", "modes", "title")
            rows = [[str(row[column]) for column in columns] for row in offline.methodologies()]
            print_table([column.capitalize() for column in columns], rows, ())


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"flaretrace {__version__}")
        raise typer.Exit


def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Carbon credits for landfill-gas projects, with every term traced to its equation."""
