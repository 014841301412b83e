"""The pages' templates, with every value escaped."""

from functools import cache

from jinja2 import Environment
from markupsafe import Markup

from flaretrace.engine.answer import cite
from flaretrace.engine.intake import figure
from flaretrace.exports.documents.charts import Chart
from flaretrace.exports.documents.drawing import colour_of, fluid_svg_of
from flaretrace.exports.documents.templating import templates_of
from flaretrace.exports.figures import amount, fixed, minute, reading, unit_text
from flaretrace.exports.words import members_in_words
from flaretrace.version import __version__
from flaretrace.web.clocks import clock
from flaretrace.web.own_units import span, traced_in_words
from flaretrace.web.wording import FILL_WITH_0, NO_ROWS, plain_name, short_name, worded


def _drawn(chart: Chart) -> Markup:
    return Markup(fluid_svg_of(chart))


@cache
def templates() -> Environment:
    environment = templates_of(__package__)
    environment.filters |= {
        "figure": figure,
        "cite": cite,
        "traced": traced_in_words,
        "members": members_in_words,
        "channel": plain_name,
        "clock": clock,
        "fixed": fixed,
        "amount": amount,
        "reading": reading,
        "unit": unit_text,
        "minute": minute,
        "worded": worded,
        "short_name": short_name,
        "drawn": _drawn,
        "colour": colour_of,
    }
    environment.globals |= {"span": span, "version": __version__, "no_rows": NO_ROWS, "fill_with_0": FILL_WITH_0}
    return environment
