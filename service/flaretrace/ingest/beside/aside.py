"""A line or a column that holds no readings, what it is judged against, and what is made of it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from flaretrace.errors import RequestError, quote
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import Plan, PlannedAside, ReadOptions, Verdict
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.observations import Unread
from flaretrace.readings.arrays import Floats

ELSEWHERE = -1
"""The place of a workbook's comments, formats and sheets of notes. Of those, only factors and units are looked at."""


class Line(NamedTuple):
    number: int
    """0 for a sheet's name."""
    cells: Sequence[str]


class Read(NamedTuple):
    """A column that is read."""

    heading: Heading
    unit: str
    is_amount: bool
    accumulates: bool


@dataclass(frozen=True)
class Setting:
    """How the table is read, and for whom."""

    lexicon: Lexicon
    options: ReadOptions
    read: Mapping[str, Read]
    """By the name under which `columns` answers for it."""
    width: int
    device_type: str | None = None
    device: str = ""
    answered: Collection[str] = ()
    """What the caller's own options ignore or select on, whatever a plan has seen in it."""
    step: int | None = None
    seconds: Floats | None = None
    """The time of each row from the table's first, on the logger's clock."""
    flags: Sequence[Floats] = ()
    """The channels of on and off, by those rows."""
    ends: tuple[int, int] | None = None
    """The first and the last of those times."""
    by_month: bool = False

    @property
    def amounts(self) -> list[str]:
        """The columns whose size the tonnes follow."""
        return [name for name, read in self.read.items() if read.accumulates] or list(self.read)[:1]

    @property
    def titles(self) -> frozenset[str]:
        return frozenset(read.heading.title for read in self.read.values())

    def factors(self) -> dict[str, float | str]:
        return {name: factor for name in self.read if (factor := self.options.choice(name).factor) is not None}


@dataclass(frozen=True)
class Aside:
    kind: Literal["line", "column"]
    place: int
    """A line's number, or a column's index."""
    text: str
    verdict: Verdict = "harmless"
    lasting: str = ""
    """A line without what changes from file to file."""
    is_pinned: bool = False
    """The plan holds it, so that a later file that differs reopens the point."""
    column: Unread | None = None
    bad: Sequence[str] = ()
    """The values whose rows are no readings."""
    questions: Mapping[str, RequestError] = field(default_factory=dict)
    """By the column that cannot be read without the answer."""
    factors: Sequence[float | str] = ()
    """Those that it suggests."""
    numbers: Sequence[float] = ()
    """Those in a line that is not understood, which may be factors."""
    selected: Sequence[str] = ()
    """The values that `where` keeps."""
    reason: str = ""
    """Why it is not understood, if that is more than its words."""

    @property
    def is_open(self) -> bool:
        return self.verdict in ("asked", "not_understood")

    @property
    def parts_rows(self) -> bool:
        """Whether it is not understood, and differs from row to row."""
        return (
            self.verdict == "not_understood" and not self.reason and len(self.column.counts if self.column else ()) > 1
        )

    @property
    def key(self) -> tuple[str, str]:
        return self.kind, self.lasting or self.text

    @property
    def label(self) -> str:
        if self.kind == "column":
            what = "tag" if self.column and self.column.heading.is_tag else "column"
            return f"the {what} {quote(self.text)}" if self.text else f"the column of index {self.place}"
        what = {0: "sheet's name", ELSEWHERE: "note"}.get(self.place, "line")
        return f"the {what} {quote(self.text)}"

    @property
    def name(self) -> str:
        """As `ignore` and `where` take it."""
        return self.text or f"#{self.place}"

    @property
    def values(self) -> list[str]:
        return sorted(value[:200] for value in self.column.values[:100]) if self.column else []

    def asking(self, setting: Setting, error: RequestError) -> "Aside":
        return replace(self, verdict="asked", questions=dict.fromkeys(setting.amounts, error))

    def planned(self) -> PlannedAside:
        values = self.values if self.is_pinned and self.verdict != "not_understood" else []
        return PlannedAside.model_construct(kind=self.kind, text=self.key[1], verdict=self.verdict, values=values)

    def warning(self) -> str:
        """For what is not understood, and is the same in every row."""
        shown = f", which has {', '.join(map(quote, self.values[:5]))}," if self.values else ""
        doubt = self.reason or "is not understood, and may scale or date the readings"
        return f"{self.label}{shown} {doubt}. It was not applied. If it says nothing about them, add it to ignore."


class Pinned(NamedTuple):
    """What an earlier file of some form had beside its readings."""

    titles: frozenset[str]
    """Of the columns that were read, which is what makes a form."""
    headers: Sequence[str]
    beside: Sequence[PlannedAside]
    factors: Mapping[str, float | str]

    @classmethod
    def by(cls, setting: Setting, headers: Sequence[str], asides: Sequence[Aside]) -> "Pinned":
        kept = [aside.planned() for aside in asides if aside.is_pinned or aside.verdict != "harmless"]
        kept.sort(key=lambda one: one.verdict == "harmless")
        return cls(setting.titles, headers, kept[:300], setting.factors())

    @classmethod
    def of(cls, plan: Plan) -> "Pinned":
        columns = {name: column for name, column in plan.columns.items() if column}
        factors = {
            name: column.factor
            for name, column in columns.items()
            if f"columns.{name}.factor" in plan.stated and column.factor
        }
        return cls(frozenset(column.title for column in columns.values()), plan.headers, plan.beside, factors)
