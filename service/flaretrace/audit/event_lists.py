"""Events a page at a time, and as a table."""

import csv
import io
import math
from collections.abc import Sequence
from datetime import datetime
from typing import IO, Annotated

from pydantic import BaseModel, ConfigDict, Field
from typing_extensions import TypedDict

from flaretrace.audit.events import CauseTotal, Event, totals_of
from flaretrace.engine.intake import refuse
from flaretrace.engine.intervals import Moment
from flaretrace.wire import documented, spreadsheet_text


class EventFilters(BaseModel):
    model_config = ConfigDict(extra="forbid")

    device: str | None = None
    cause: str | None = None
    start: Moment | None = Field(
        default=None, description="Keeps events that end after this. Without an offset, in the period's zone."
    )
    end: Moment | None = Field(default=None, description="Keeps events that start before this. Each is kept whole.")

    def keeps(self, event: Event) -> bool:
        return (
            self.device in (None, event["device"])
            and self.cause in (None, event["cause"])
            and (self.start is None or _on_the_clock_of(self.start, event["end"]) > self.start)
            and (self.end is None or _on_the_clock_of(self.end, event["start"]) < self.end)
        )


def _on_the_clock_of(other: datetime, time: str) -> datetime:
    return datetime.fromisoformat(time) if other.tzinfo else datetime.fromisoformat(time).replace(tzinfo=None)


class EventPaging(EventFilters):
    limit: Annotated[int, Field(ge=1, le=5000)] = 500
    cursor: str | None = Field(default=None, description="The `next_cursor` of the page before.")


@documented
class EventPage(TypedDict):
    items: list[Event]
    """In order of time."""
    next_cursor: str | None
    tonnes: float
    """Of all pages, as are the totals."""
    totals: list[CauseTotal]
    """By device and cause, the dearest first."""


def matching(events: Sequence[Event], filters: EventFilters) -> list[Event]:
    start, end = filters.start, filters.end
    if start and end and bool(start.tzinfo) == bool(end.tzinfo) and end <= start:
        raise refuse(
            "/query/end",
            "out_of_range",
            "end must be after start. It is not included, so give the next day for a whole one.",
        )
    return list(filter(filters.keeps, events))


def event_page(events: Sequence[Event], paging: EventPaging) -> EventPage:
    events = matching(events, paging)
    first = next((n for n, event in enumerate(events) if event["id"] == paging.cursor), None) if paging.cursor else 0
    if first is None:
        raise refuse(
            "/query/cursor", "invalid_value", "cursor must be the next_cursor of an earlier page of the same request."
        )
    following = [event["id"] for event in events[first + paging.limit : first + paging.limit + 1]]
    return EventPage(
        items=events[first : first + paging.limit],
        next_cursor=next(iter(following), None),
        tonnes=math.fsum(event["tonnes"] for event in events),
        totals=totals_of(events),
    )


def write_events(events: Sequence[Event], output: IO[bytes]) -> None:
    writer = csv.writer(text := io.StringIO())
    writer.writerow(Event.__annotations__)
    writer.writerows([spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in e.values()] for e in events)
    output.write(text.getvalue().encode("utf-8-sig"))
