"""A table in a draft. Each cell is a field, named by its table, its row and its column.

A list of records has its input's own name: `/inputs/NAME/0/COLUMN`. A table whose rows are years or months has a name
that starts with @, and may hold several inputs: `/inputs/@NAME/0/INPUT`, with the row's year in `/inputs/@NAME/0/@`.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from flaretrace.engine.intake.row_tables import RECORD_TEXTS
from flaretrace.errors import Fault, pointer

Path = tuple[str, ...]
"""Of a column: its input, then its year and its category if it has them."""
Row = dict[Path, str]

WHEN: Path = ("@",)
YEAR, MONTH = re.compile(r"\d{4}", re.ASCII), re.compile(r"\d{4}-(0[1-9]|1[0-2])", re.ASCII)
OWNER = r"(?:/versions/\d)?(?:/devices/\d{1,4})?"
"""Whose inputs they are: the site's or a device's, in a request or on one side of a comparison."""
CELL = re.compile(rf"({OWNER}/inputs/[^/]+/)(\d{{1,4}})(/.+)", re.ASCII)
NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?|\d(\.\d+)?e-0\d", re.ASCII)


def steps_of(at: str) -> Path:
    return tuple(step.replace("~1", "/").replace("~0", "~") for step in at.split("/")[1:])


def is_by_time(table: str) -> bool:
    return table.rpartition("/")[2].startswith("@")


def is_time(text: str) -> bool:
    return bool(YEAR.fullmatch(text) or MONTH.fullmatch(text))


def has_figures(row: Row) -> bool:
    return bool(row.keys() - {WHEN})


def tables_in(draft: Mapping[str, str]) -> dict[str, list[Row]]:
    """By each table's pointer."""
    numbered: dict[str, dict[int, Row]] = {}
    for name, text in draft.items():
        if cell := CELL.fullmatch(name):
            numbered.setdefault(cell[1][:-1], {}).setdefault(int(cell[2]), {})[steps_of(cell[3])] = text
    return {table: [rows[number] for number in sorted(rows)] for table, rows in numbered.items()}


def cells_of(table: str, rows: Iterable[Row], first: int = 0) -> dict[str, str]:
    numbered = enumerate(rows, first)
    return {table + pointer(number, *path): text for number, row in numbered for path, text in row.items()}


def leaves_of(table: str, rows: list[Row]) -> Iterator[tuple[Path, Any]]:
    """Each cell's place in the request, with its value. A record's place has its number."""
    for number, row in enumerate(rows):
        for path, text in row.items():
            if not is_by_time(table):
                yield (*steps_of(table), str(number), *path), text if path[0] in RECORD_TEXTS else _value(text)
            elif path != WHEN:
                when = [row[WHEN]] if WHEN in row else []
                yield (*steps_of(table)[:-1], path[0], *when, *path[1:]), _value(text)


def faults_of(table: str, rows: list[Row]) -> Iterator[Fault]:
    """Of its years or months. One row of categories needs none, and then holds for all."""
    filled = {number: row for number, row in enumerate(rows) if has_figures(row) and is_by_time(table)}
    seen = set[str]()
    for number, row in filled.items():
        at, when = table + pointer(number, *WHEN), row.get(WHEN, "")
        holds_for_all = not when and len(filled) == 1 and all(path[1:] for path in row)
        if not (is_time(when) or holds_for_all):
            yield Fault(at, "invalid_value", "Write a year as 2026, and a month as 2026-01.")
        elif when in seen:
            yield Fault(at, "given_twice", f"{when} has two rows. Keep one.")
        seen.add(when)


def _value(text: str) -> Any:
    if NUMBER.fullmatch(text):
        return int(text) if text.removeprefix("-").isdigit() else float(text)
    return {"true": True, "false": False}.get(text, text)
