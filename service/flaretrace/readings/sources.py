"""Where a device's rows came from, and what is known of that without opening it again."""

from dataclasses import dataclass, field

from flaretrace.errors import Fault
from flaretrace.rules.program import Severity


@dataclass(frozen=True)
class SourceColumn:
    header: str
    title: str
    """All that heads it."""
    index: int
    unit: str
    """As it was written."""


@dataclass(frozen=True)
class SourceTable:
    """A file, a sheet, a member of a zip, or one of several exports that were joined end to end."""

    name: str
    """As messages give it."""
    first: int = 0
    last: int = 0
    """The UTC seconds between which its rows lie."""
    part: str = ""
    section: int = 0
    part_option: str = "sheet"
    """The option that chooses among the parts of its file."""
    zone: str = "UTC"
    zone_assumed: bool = False
    plan: str = ""
    """As JSON, without its tables."""
    duplicates: str | None = None
    where: str = ""
    label: str = ""
    """The header of a column that may say whose each row is."""
    columns: dict[str, SourceColumn] = field(default_factory=dict)
    questions: dict[str, tuple[Fault, ...]] = field(default_factory=dict)
    """By channel: why its column cannot be read yet."""
    passed_over: dict[str, Fault] = field(default_factory=dict)
    """For a channel without a column: the question about those that resemble it, should it be needed."""
    lacking: dict[str, Fault] = field(default_factory=dict)
    """For a channel whose column the options name, and that it does not have."""
    unread: tuple[str, ...] = ()
    switches: tuple[str, ...] = ()
    """A remark on each unread column of on and off. They matter if the device has no flag."""
    remarks: tuple[tuple[str, Severity, str, str], ...] = ()
    """A code, a severity, a text, and the channel that it is about, if any."""


@dataclass(frozen=True)
class Source:
    """A file or a batch."""

    dataset: str
    name: str
    """As messages give it."""
    first: int = 0
    last: int = 0
    corrects: str | None = None
    """Why its rows replace those that came before it."""
    tables: tuple[SourceTable, ...] = ()
    faults: tuple[Fault, ...] = ()
    """Why it cannot be read at all."""

    def table(self, index: int) -> SourceTable:
        return self.tables[index] if self.tables else SourceTable(self.name)


def batch_named(dataset: str) -> str:
    return f"the batch {dataset[:12]}"
