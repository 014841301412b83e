"""The base of everything that a caller sends, and small types that requests and answers share."""

from collections.abc import Sequence
from typing import Any, get_args, get_origin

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
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def visible(text: str) -> str:
    if is_blank(text) or not is_one_line(text):
        raise ValueError("give some text, on one line and without control characters")
    return text


def fields_at(annotation: Any, path: Sequence[str | int]) -> set[str]:
    """Those of the object at this place in a value of the type. Where it can have several types, those of all."""
    origin, inner = get_origin(annotation), get_args(annotation)
    if isinstance(annotation, type) and origin is None and issubclass(annotation, BaseModel):
        fields = {field.alias or name: field.annotation for name, field in annotation.model_fields.items()}
        return fields_at(fields.get(str(path[0])), path[1:]) if path else set(fields)
    if origin in (list, dict):
        return fields_at(inner[-1], path[1:]) if path else set()
    return {name for one in inner for name in fields_at(one, path)}
