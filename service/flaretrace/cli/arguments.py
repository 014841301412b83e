"""What the commands that take a request share: its argument, and the rules that it is answered under."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer
from pydantic import BaseModel

from flaretrace.cli.console import plain_errors

if TYPE_CHECKING:
    from flaretrace.ingest.library import Library
    from flaretrace.rules.catalogue import Catalogue

RequestFile = Annotated[Path, typer.Argument(help="A JSON or YAML request, or - for standard input.", allow_dash=True)]
AllTerms = Annotated[
    bool, typer.Option("--all-terms", help="Add Flaretrace's own terms to those that the texts print.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the answer as the API gives it.")]
Model = TypeVar("Model", bound=BaseModel)
Answer = TypeVar("Answer")


def installed_catalogue() -> "Catalogue":
    from flaretrace.rules.catalogue import load_catalogue
    from flaretrace.settings import Settings

    return load_catalogue(Settings().rule_folders)


def rules_for(body: BaseModel) -> "Catalogue":
    """The installed rules, or those of the release whose digest the request pins."""
    from flaretrace.engine.intake.request import EvaluationRequest
    from flaretrace.rules.catalogue import load_for
    from flaretrace.rules.releases import pinned_rules
    from flaretrace.settings import Settings

    if not isinstance(body, EvaluationRequest):
        return installed_catalogue()
    if body.digest is None:
        return load_for(body.methodology, body.programme, Settings().rule_folders)
    return pinned_rules(installed_catalogue(), body.methodology, body.programme, body.digest)


def answer_from(path: Path, model: type[Model], work: "Callable[[Catalogue, Model, Library], Answer]") -> Answer:
    from flaretrace.engine.intake.request import read_request
    from flaretrace.ingest.library import Library
    from flaretrace.offline.files import LocalFiles, read_document

    with plain_errors():
        files = LocalFiles(path.parent)
        body = read_request(model, files.adopt(read_document(path)))
        return work(rules_for(body), body, Library(files))


InMode = Annotated[
    str | None, typer.Option("--mode", help="ex_post, ex_ante or additionality, in place of the request's.")
]
