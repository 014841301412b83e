"""The rows of the sheets Inputs, Terms and Sums, gathered over all vintages."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

from flaretrace.engine.graph import Node
from flaretrace.engine.intake import refuse
from flaretrace.errors import RequestError
from flaretrace.exports.workbook.printer import Code, text_of, unbracketed

MAX_FORMULA = 8000
FIRST_ROW = 2
LAST_ROW = 1_048_576
_MOST_NAMES = 4000
"""More would slow a spreadsheet down. Further cells are referred to by their address."""
_LIKE_A_CELL = re.compile(r"[A-Z]{1,3}\d+$|[RC]\d|RC\d|(R|C|RC|TRUE|FALSE)?$|\d", re.IGNORECASE)


@dataclass
class InputRow:
    name: str
    value: Any
    unit: str | None
    origin: str
    source: str
    description: str
    fixed: bool = False
    """A choice, a date or a year. It shaped the formulas, so editing it changes nothing."""


@dataclass
class TermRow:
    year: int
    node: Node
    used: bool
    """False for a term that only another case would need."""
    code: Code = 0.0


@dataclass
class SumRow:
    year: int
    label: str
    code: Code
    value: Any


@dataclass
class Rows:
    inputs: list[InputRow] = field(default_factory=list)
    terms: list[TermRow] = field(default_factory=list)
    sums: list[SumRow] = field(default_factory=list)
    by_vintage: bool = False
    """There are several, so a term's name ends in its year."""
    devices: Sequence[str] = ()
    """A name has a device's number, as a sheet of intervals does, and none of a user's text."""
    names: dict[str, tuple[str, str]] = field(default_factory=dict)
    """Each named range and its cell, by its name in lower case: a spreadsheet takes no note of case."""
    _input_cells: dict[Hashable, str] = field(default_factory=dict)

    def input(self, key: Hashable, row: InputRow, name: str = "") -> str:
        if key not in self._input_cells:
            self._input_cells[key] = self._named(
                name or f"{row.name}_input", f"Inputs!$B${len(self.inputs) + FIRST_ROW}"
            )
            self.inputs.append(row)
        return self._input_cells[key]

    def term(self, row: TermRow) -> str:
        self.terms.append(row)
        return self._named(
            row.node.key + (f"_{row.year}" if self.by_vintage else ""), f"Terms!$D${len(self.terms) - 1 + FIRST_ROW}"
        )

    def _named(self, wanted: str, cell: str) -> str:
        if len(self.names) >= _MOST_NAMES:
            return cell
        head, _, members = wanted.partition("[")
        owners = (d for d in self.devices if members.startswith((f"{d}]", f"{d},")))
        if (device := max(owners, key=len, default=None)) is not None:
            wanted = f"{head}_device{self.devices.index(device) + 1}{members[len(device) :]}"
        name = re.sub(r"[^A-Za-z0-9]+", "_", wanted).strip("_")[:100]
        if _LIKE_A_CELL.match(name):
            name = f"_{name}"
        if name.lower() in self.names:
            name += f"_{len(self.names)}_"
        self.names[name.lower()] = name, cell
        return name

    def sum(self, rows: list[SumRow]) -> str:
        """The range of these rows, which lie together."""
        first = len(self.sums) + FIRST_ROW
        self.sums += rows
        if len(self.sums) >= LAST_ROW:
            raise too_many_rows("Sums")
        return f"Sums!$C${first}" + (f":$C${first + len(rows) - 1}" if rows[1:] else "")


def too_many_rows(sheet: str) -> RequestError:
    return refuse(
        "/period", "too_many_rows", f"The sheet {sheet} would pass a spreadsheet's {LAST_ROW:,} rows. Split the period."
    )


def formula_in(sheet: str, code: Code) -> str:
    text = unbracketed(text_of(code)).replace(f"{sheet}!", "")
    if len(text) > MAX_FORMULA:
        raise refuse("/devices", "too_much_work", "A formula would be too long for a spreadsheet. Merge some devices.")
    return "=" + text
