"""A document as one HTML file, with no script and nothing to fetch."""

import base64
import hashlib
from functools import cache
from importlib.resources import files

from jinja2 import Environment
from markupsafe import Markup

from flaretrace.exports.documents.charts import Chart
from flaretrace.exports.documents.drawing import svg_of
from flaretrace.exports.documents.model import Document, printable, spans_of
from flaretrace.exports.documents.templating import templates_of


@cache
def _style() -> str:
    return (files(__package__) / "templates" / "document.css").read_text("utf-8")


def html_policy() -> str:
    """The content security policy that lets the file have its one style sheet, and nothing else."""
    digest = base64.b64encode(hashlib.sha256(_style().encode()).digest()).decode()
    return f"default-src 'none'; style-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'"


def _drawn(chart: Chart) -> Markup:
    return Markup(svg_of(chart))


@cache
def _templates() -> Environment:
    environment = templates_of(__package__)
    environment.filters |= {
        "spans": spans_of,
        "drawn": _drawn,
        "kind": lambda it: type(it).__name__,
    }
    return environment


def html_of(document: Document) -> bytes:
    page = _templates().get_template("document.html")
    return printable(page.render(document=document, style=Markup(_style()), policy=html_policy())).encode()
