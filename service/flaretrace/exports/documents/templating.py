"""How documents and pages fill their templates: every value is escaped, and an unknown name is an error."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from flaretrace.exports.documents.typeset import typeset


def templates_of(package: str) -> Environment:
    environment = Environment(
        loader=PackageLoader(package),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["typeset"] = typeset
    return environment
