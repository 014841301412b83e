"""The pages' templates, with every value escaped."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from flaretrace.engine.answer import cite, span, term_figure
from flaretrace.engine.intake import figure
from flaretrace.exports.documents.charts import Chart
from flaretrace.exports.documents.drawing import colour_of, fluid_svg_of
from flaretrace.exports.documents.typeset import typeset
from flaretrace.exports.figures import amount, fixed, minute, reading, unit_text
from flaretrace.version import __version__


def _drawn(chart: Chart) -> Markup:
    return Markup(fluid_svg_of(chart))


@cache
def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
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
        "drawn": _drawn,
        "colour": colour_of,
    }
    environment.globals |= {"span": span, "version": __version__}
    return environment
