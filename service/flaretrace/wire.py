"""The base of everything that a caller sends, and small types that requests and answers share."""

from pydantic import BaseModel, ConfigDict, with_config
from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from flaretrace.text import is_blank, is_one_line

documented = with_config(ConfigDict(use_attribute_docstrings=True))


class Wire(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, use_attribute_docstrings=True)


@documented
class TimeRange(TypedDict):
    start: str
    end: str
    """Not included."""


def spreadsheet_text(text: str) -> str:
    """For a cell of a CSV file. A spreadsheet would run what starts like a formula."""
    return "'" * text.lstrip().startswith(("=", "+", "-", "@")) + text


def visible(text: str) -> str:
    if is_blank(text) or not is_one_line(text):
        raise ValueError("give some text, on one line and without control characters")
    return text
