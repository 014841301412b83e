"""Lists come newest first, a page at a time. A cursor marks a place, so new rows never shift a page."""

import base64
import re
from collections.abc import Sequence
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter
from pydantic_core import to_json
from sqlalchemy import literal, tuple_

from flaretrace.engine.intake.figures import refuse
from flaretrace.errors import RequestError

Statement = TypeVar("Statement", bound=Any)

_PLACE = re.compile(r"([\dT:.Z-]{27}) ([a-z]+_[0-9a-f]{32}|[0-9a-f]{64})", re.ASCII)


class Paging(BaseModel):
    model_config = ConfigDict(extra="forbid")  # a mistyped filter must not list everything

    limit: Annotated[int, Field(ge=1, le=500)] = 50
    cursor: str | None = Field(default=None, description="The `next_cursor` of the page before.")


def page_of(statement: Statement, table: Any, paging: Paging, key: str = "id") -> Statement:
    """Asks for one row more than the limit, to learn whether another page follows."""
    identifier = getattr(table, key)
    if paging.cursor is not None:
        try:
            place = _PLACE.fullmatch(base64.urlsafe_b64decode(paging.cursor + "==").decode())
        except ValueError:
            place = None
        if place is None:
            raise _no_cursor()
        statement = statement.where(tuple_(table.created_at, identifier) < tuple_(*map(literal, place.groups())))
    paged: Statement = statement.order_by(table.created_at.desc(), identifier.desc()).limit(paging.limit + 1)
    return paged


def next_cursor(rows: Sequence[Any], paging: Paging) -> str | None:
    if len(rows) <= paging.limit:
        return None
    last = rows[paging.limit - 1]
    return base64.urlsafe_b64encode(f"{last.created_at} {last.id}".encode()).decode().rstrip("=")


def cursor_at(*place: Any) -> str:
    """For a list that has an order of its own."""
    return base64.urlsafe_b64encode(to_json(place)).decode().rstrip("=")


def place_of(cursor: str, shape: Any) -> Any:
    try:
        place = TypeAdapter(shape).validate_json(base64.urlsafe_b64decode(cursor + "=="))
        if all(abs(part) < 1 << 40 for part in place if isinstance(part, int)):
            return place
    except ValueError:
        pass
    raise _no_cursor()


def _no_cursor() -> RequestError:
    return refuse("/query/cursor", "invalid_value", "cursor must be the next_cursor of an earlier page.")
