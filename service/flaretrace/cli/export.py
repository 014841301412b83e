"""`flaretrace export`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from flaretrace.cli.arguments import AllTerms, InMode, RequestFile
from flaretrace.cli.console import plain_errors
from flaretrace.errors import SetupError


def export(
    request: RequestFile,
    output: Annotated[
        Path, typer.Argument(help="A name that ends in .xlsx for a workbook, or in .pdf, .docx or .html for a report.")
    ],
    intervals: Annotated[bool, typer.Option("--intervals", help="Add the readings' rows to a workbook.")] = False,
    all_terms: AllTerms = False,
    title: Annotated[str | None, typer.Option(help="The project's name, for the first page.")] = None,
    mode: InMode = None,
) -> None:
    """Write a request's workbook or report."""
    from flaretrace import offline

    if output.suffix.lower() not in (".xlsx", ".pdf", ".docx", ".html"):
        raise typer.BadParameter("it must end in .xlsx, .pdf, .docx or .html", param_hint="OUTPUT")
    fields: dict[str, Any] = {"mode": mode} if mode else {}
    with plain_errors():
        try:
            offline.export(request, output, intervals=intervals, all_terms=all_terms, title=title, **fields)
        except OSError as error:
            raise SetupError(f"{output}: {error.strerror}") from None
