"""`flaretrace export`."""

import io
from pathlib import Path
from typing import Annotated

import typer

from flaretrace.cli.arguments import AllTerms, RequestFile, answer_from
from flaretrace.cli.console import plain_errors
from flaretrace.errors import SetupError


def export(
    request: RequestFile,
    output: Annotated[Path, typer.Argument(help="A name that ends in .xlsx for a workbook, or .html for a report.")],
    intervals: Annotated[bool, typer.Option("--intervals", help="Add the readings' rows to a workbook.")] = False,
    all_terms: AllTerms = False,
) -> None:
    """Write a request's workbook or report."""
    from flaretrace.engine.request import EvaluationRequest
    from flaretrace.exports.report.rendering import render_report
    from flaretrace.exports.subject import Subject
    from flaretrace.exports.workbook.writer import write_workbook

    if output.suffix.lower() not in (".xlsx", ".html"):
        raise typer.BadParameter("it must end in .xlsx or .html", param_hint="OUTPUT")
    subject, data = answer_from(request, EvaluationRequest, Subject), io.BytesIO()
    with plain_errors():
        if output.suffix.lower() == ".html":
            data.write(render_report(subject, all_terms).encode())
        else:
            write_workbook(subject, data, intervals)
        try:
            output.write_bytes(data.getbuffer())
        except OSError as error:
            raise SetupError(f"{output}: {error.strerror}") from None
