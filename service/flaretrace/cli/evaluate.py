"""`flaretrace evaluate`."""

from typing import Annotated

import typer

from flaretrace.cli.arguments import AllTerms, AsJson, InMode, RequestFile, rules_for
from flaretrace.cli.console import plain_console, plain_errors, print_json


def evaluate(
    request: RequestFile,
    as_json: AsJson = False,
    trace: Annotated[bool, typer.Option(help="Show the terms.")] = True,
    all_terms: AllTerms = False,
    mode: InMode = None,
) -> None:
    """Evaluate a request and print its trace as a tree. A device's `dataset` is a path, a pattern, or a list of them."""
    from flaretrace.cli.progress import progress
    from flaretrace.cli.tree import print_evaluation
    from flaretrace.engine import evaluation
    from flaretrace.engine.answer.printed_view import as_asked
    from flaretrace.engine.intake.request import EvaluationRequest, read_request
    from flaretrace.ingest.library import Library
    from flaretrace.offline.files import LocalFiles, read_document

    with plain_errors():
        files = LocalFiles(request.parent)
        body = read_request(EvaluationRequest, files.adopt(read_document(request)))
        body = body.model_copy(update={"mode": mode}) if mode else body
        catalogue = rules_for(body)
        with progress(files, len(body.period.vintages)) as advance:
            answer = evaluation.evaluate(
                catalogue,
                body,
                Library(files),
                trace=trace,
                visit=lambda done, _: advance(f"{done.lookup.vintage.year} done"),
            )
    if as_json:
        print_json(answer)
    else:
        print_evaluation(as_asked(answer, "printed" if trace and not all_terms else trace), plain_console())
