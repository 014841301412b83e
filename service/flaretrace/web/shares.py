"""A share is typed in per cent, and a request takes a bare number as a fraction. This turns one into the other.

A field that has % beside it says so in a hidden field, so that a form is read as it was shown.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from flaretrace.engine.intake.figures import split_figure
from flaretrace.errors import RequestError
from flaretrace.web.draft import text_of, value_of

SHARE = "fraction"
HIDDEN = "share:"
"""Comes before the field's name. It holds how the request is to write the share: with `%`, or as a bare `fraction`."""

_EITHER_WAY = re.compile(r"^(\u00b1|\+ ?/? ?[-\u2212]) *")


def as_shown(text: str) -> tuple[str, str]:
    """A request's share as its field has it, and how the request wrote it. Saving it unchanged then changes nothing."""
    number, unit = split_figure(text) or (text, None)
    if unit == "":
        return _shifted(number, 2), SHARE
    return number if unit == "%" else text, "%"


def with_shares_read(form: Mapping[str, str]) -> dict[str, str]:
    read = {name: text for name, text in form.items() if not name.startswith(HIDDEN)}
    for name, text in read.items():
        if (written := form.get(HIDDEN + name)) and text.strip():
            read[name] = _as_meant(_EITHER_WAY.sub("", text.strip()), written)
    return read


def _as_meant(text: str, written: str) -> str:
    number, unit = split_figure(text) or (text, None)
    if unit == "":
        return _shifted(number, -2) if written == SHARE else f"{number} %"
    with suppress(RequestError):
        if isinstance(by_year := value_of(text, ""), dict):
            return text_of(_with_per_cent(by_year))
    return text


def _with_per_cent(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_per_cent(inner) for key, inner in value.items()}
    return _as_meant(text_of(value), "%")


def _shifted(number: str, places: int) -> str:
    """Through its digits, so that 0.07 is 7 and not 7.000000000000001."""
    return f"{Decimal(number).scaleb(places).normalize():f}"
