"""`flaretrace openapi`, `schema` and `reference`."""

import typer

from flaretrace.cli.arguments import installed_catalogue
from flaretrace.cli.console import plain_errors, print_json


def openapi() -> None:
    """Print the OpenAPI document."""
    from flaretrace.app import create_app

    with plain_errors():
        print_json(create_app().openapi())


def schema() -> None:
    """Print the JSON Schema of rule files."""
    from flaretrace.engine.rulebook.rule_format import rule_format_schema

    print_json(rule_format_schema())


def reference() -> None:
    """Print the reference for authors: parts, programmes, vocabulary and every key of a rule file."""
    from flaretrace.engine.rulebook import reference

    with plain_errors():
        typer.echo(reference.reference(installed_catalogue()), nl=False)
