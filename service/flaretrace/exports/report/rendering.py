"""Templates, with every value escaped, and the report itself."""

from functools import cache
from importlib.resources import files

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from flaretrace.engine.answer import cite, span, term_figure
from flaretrace.engine.intake import figure
from flaretrace.exports.documents.typeset import typeset
from flaretrace.exports.figures import amount, fixed, minute, reading, unit_text
from flaretrace.version import __version__


@cache
def templates(*packages: str) -> Environment:
    """Those of the report, and those of `packages`."""
    loader = ChoiceLoader([PackageLoader(package) for package in (*packages, __package__)])
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "figure": figure,
        "cite": cite,
        "term_figure": term_figure,
        "typeset": typeset,
        "fixed": fixed,
        "amount": amount,
        "reading": reading,
        "unit": unit_text,
        "minute": minute,
    }
    environment.globals |= {"span": span, "version": __version__}
    return environment


@cache
def base_style() -> str:
    return (files(__package__) / "templates" / "base.css").read_text("utf-8")
