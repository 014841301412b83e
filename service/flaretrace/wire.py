"""The base of everything that a caller sends, and small types that requests and answers share."""

from functools import cache
from zoneinfo import available_timezones

from pydantic import BaseModel, ConfigDict, with_config
from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from flaretrace.errors import quote, suggest

documented = with_config(ConfigDict(use_attribute_docstrings=True))


class Wire(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, use_attribute_docstrings=True)


@documented
class TimeRange(TypedDict):
    start: str
    end: str
    """Not included."""


@cache
def _zones() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime"})


def known_zone(name: str) -> str:
    if name not in _zones():
        raise ValueError(f"{quote(name)} is not an IANA time zone such as Asia/Kolkata.{suggest(name, _zones())}")
    return name


def spreadsheet_text(text: str) -> str:
    """For a cell of a CSV file. A spreadsheet would run what starts like a formula."""
    return "'" * text.lstrip().startswith(("=", "+", "-", "@")) + text
