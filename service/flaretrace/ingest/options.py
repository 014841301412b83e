"""What a caller can say about how to read a file."""

import codecs
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from flaretrace.time_zones import FIXED_OFFSET, known_zone
from flaretrace.wire import Wire

Kind = Literal["rate", "per_interval", "running_total"]
Short = Annotated[str, Field(max_length=200)]

_ORDERS = {"day_first": "dmy", "month_first": "mdy", "year_first": "ymd"}


def _zone(name: str) -> str:
    return name if FIXED_OFFSET.fullmatch(name) else known_zone(name)


def _encoding(name: str) -> str:
    try:
        codec = codecs.lookup(name).name
    except (LookupError, ValueError):
        codec = ""
    if not codec.startswith(
        ("utf-8", "utf-16", "utf-32", "cp", "iso", "mac", "gb", "big5", "shift", "euc", "koi", "ascii")
    ):
        raise ValueError("name a text encoding, such as utf-8 or cp1252")
    return codec


def _order(value: object) -> object:
    return _ORDERS.get(value.lower(), value.lower()) if isinstance(value, str) else value


Index = Annotated[int, Field(ge=0, le=10_000)]
Step = Annotated[int, Field(ge=1, le=86_400)]
Cells = Annotated[list[Short | int], Field(min_length=1, max_length=100)]
Where = Annotated[dict[Short, Short | Cells], Field(max_length=5)]
Ignored = Annotated[list[Annotated[str, Field(max_length=400)]], Field(max_length=200)]


class QualityColumn(Wire):
    """The column that flags each reading. Without `header` and `index`, it is the one that was detected."""

    header: Short | None = None
    index: Index | None = None
    good: Cells
    """A reading with any other flag is missing."""


class ColumnChoice(Wire):
    header: Short | None = None
    index: Index | None = None
    """Counted from 0. It tells two columns of the same name apart."""
    tag: Short | None = None
    """The channel's tag, in a file of tags, times and values."""
    unit: Annotated[str, Field(max_length=40)] | None = None
    factor: Annotated[float, Field(ge=1e-9, le=1e9)] | Short | None = None
    """What its values are multiplied by: a number, or the header of a column of factors or of running times."""
    kind: Kind | None = None
    """For a column of amounts: whether each is that of its interval, or a running total."""
    hold_seconds: Annotated[int, Field(ge=1, le=32 * 86_400)] | None = None
    """For a channel that is logged on change: a value holds for at most this long."""
    step_seconds: Step | None = None
    """For a channel with a step of its own."""
    quality: QualityColumn | Literal[False] | None = None
    """False says that no column flags this one."""
    true_when: Cells | None = None
    """For a flag: the cells that mean on. Every other cell means off."""


class FileOptions(Wire):
    """Options that an upload can set. The dataset's id then carries them."""

    sheet: Short | None = None
    """A workbook's sheet, or a pattern such as `2026-*`."""
    member: Short | None = None
    """A file in a zip, or a pattern such as `flare/*.csv`."""
    section: Annotated[int, Field(ge=1, le=1000)] | None = None
    """Which of the tables of months that a sheet has one below another, counted from 1."""
    encoding: Annotated[str, Field(max_length=40), AfterValidator(_encoding)] | None = None
    decimal: Literal["point", "comma"] | None = None
    date_order: Annotated[Literal["dmy", "mdy", "ymd"], BeforeValidator(_order)] | None = None
    timezone: Annotated[str, AfterValidator(_zone)] | None = None
    """Of times without an offset: an IANA zone, or +01:00 for a clock that ignores summer time. Default: the period's."""
    timestamp_marks: Literal["start", "end"] | None = None
    """Which end of its interval a row's time is. Default: the start."""
    step_seconds: Step | None = None
    """The length of a row's interval, if the rows are too few or too sparse to show it."""
    duplicates: Literal["refuse", "first", "last", "drop"] | None = None
    """What to do with different values for one time. Default: refuse."""
    odd_rows: Literal["set_aside", "read"] | None = None
    """For rows with too few or too many fields. `read` declares that the difference is at the row's end."""
    part_months: Literal["whole", "period"] | None = None
    """What a table's row covers if the period has only part of its month: the `whole` month, or the days of the `period`."""


class ColumnPlan(ColumnChoice):
    title: Annotated[str, Field(max_length=1000)] = ""
    """All that heads the column. Another file fits the plan if it has the same."""
    basis: Literal["named", "understood", "assumed"] = "named"
    unit_from: Literal["request", "header", "cells", "values", "channel"] = "request"
    decimal: Literal["point", "comma"] | None = None
    stands_in: bool = False
    """The options name another column, which this file lacks. Where a file has that one, this is not read."""


class PlannedTable(Wire):
    sha256: Short
    name: Annotated[str, Field(max_length=1000)] = ""
    part: Annotated[str, Field(max_length=1000)] = ""
    """The sheet or the member of a zip."""
    section: Index = 0
    """Counts the exports that were joined end to end."""


Verdict = Literal["harmless", "ignored", "applied", "asked", "not_understood"]


class PlannedAside(Wire):
    """A line or a column that holds no readings, and what was made of it."""

    kind: Literal["line", "column"]
    text: Annotated[str, Field(max_length=400)]
    """The line without its dates, or the column's header."""
    verdict: Verdict = "harmless"
    values: Annotated[list[Short], Field(max_length=100)] = []
    """Those that the column had. Another in a later file reopens the point."""


class Plan(FileOptions):
    """How some tables were read. It is followed for those, and gives the answers for any other that has its columns."""

    tables: Annotated[list[PlannedTable], Field(max_length=50_000)] = []
    layout: Literal["wide", "tags", "days", "months"] = "wide"
    separator: Literal["\t", ";", "|", ","] | None = None
    header_row: Index | None = None
    """Counted from 1, within the section."""
    clock: dict[Literal["timestamp", "date", "time"], Short | ColumnChoice] = {}
    where: Where = {}
    ignore: Ignored = []
    headers: Annotated[list[Short], Field(max_length=500)] = []
    """All of them, in their places."""
    beside: Annotated[list[PlannedAside], Field(max_length=300)] = []
    columns: Annotated[dict[str, ColumnPlan | None], Field(max_length=40)] = {}
    unsettled: Annotated[dict[str, Annotated[str, Field(max_length=4000)]], Field(max_length=40)] = {}
    """The questions that were left open, by channel. No rule needed their answers."""
    passed_over: Annotated[dict[str, Annotated[str, Field(max_length=4000)]], Field(max_length=40)] = {}
    """The same for channels that have no column, but one that resembles them."""
    stated: Annotated[list[Short], Field(max_length=60)] = []
    """The options that the caller gave. The others were proved from the file."""

    def document(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True) | {"layout": self.layout}


class ReadOptions(FileOptions):
    columns: dict[str, Short | ColumnChoice | None] = Field(default_factory=dict, max_length=40)
    """Channel to column. `timestamp`, or `date` and `time`, name the clock. Null ignores a channel."""
    where: Where = Field(default_factory=dict)
    """Keeps only the rows with this value, or one of these values, under each header."""
    ignore: Ignored = Field(default_factory=list)
    """Lines, headers and units that say nothing about the readings, as a question or a finding quotes them."""
    plans: Annotated[list[Plan], Field(max_length=5000)] = Field(default_factory=list)
    """From an earlier answer's `devices`."""

    def choice(self, channel: str) -> ColumnChoice:
        choice = self.columns.get(channel)
        return ColumnChoice(header=choice) if isinstance(choice, str) else choice or _NO_CHOICE

    @property
    def stated(self) -> list[str]:
        """As a plan lists them: those of its answers that a file could have shown by itself."""
        of_columns = [(name, key) for name in self.columns for key in ("step_seconds", "factor")]
        return [name for name in FileOptions.model_fields if getattr(self, name) is not None] + [
            f"columns.{name}.{key}" for name, key in of_columns if getattr(self.choice(name), key) is not None
        ]

    def ignores(self, channel: str) -> bool:
        return self.columns.get(channel, "") is None

    def wanted(self, header: str) -> list[str]:
        values = self.where[header]
        return [values] if isinstance(values, str) else [str(value) for value in values]


_NO_CHOICE = ColumnChoice()
CLOCK_CHANNELS = ("timestamp", "date", "time")
