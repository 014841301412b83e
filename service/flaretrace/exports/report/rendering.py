"""Templates, with every value escaped, and the report itself."""

import base64
import hashlib
from functools import cache
from importlib.resources import files

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from flaretrace.engine.answer import cite, span, term_figure
from flaretrace.engine.intake import figure
from flaretrace.exports.report.figures import amount, fixed, minute, reading, unit_text
from flaretrace.exports.report.typeset import typeset
from flaretrace.exports.report.view import ResultView
from flaretrace.exports.subject import Subject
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


def report_policy() -> str:
    """The content security policy that lets the report have its one style sheet, and nothing else."""
    digest = base64.b64encode(hashlib.sha256(base_style().encode()).digest()).decode()
    return f"default-src 'none'; style-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'"


def render_report(subject: Subject, all_terms: bool = False) -> str:
    page = templates().get_template("report.html")
    return page.render(view=ResultView(subject, all_terms), style=Markup(base_style()), policy=report_policy())
