"""Columns that are not understood, and may say which rows count. Each row keeps its value, so that it can be priced."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import polars as pl

from flaretrace.errors import quote
from flaretrace.readings.frame import REMARK, ROW, SOURCE, TIME, Rows
from flaretrace.text import in_quotes

CODE = "not_understood"
MAX_VALUES = 6
_START = json.dumps([CODE])[:-1]

Counts = Mapping[str | None, int]
"""Rows by value. None stands for all the rarer values."""


class Only(NamedTuple):
    """Asks for a result in which only the rows with this value count."""

    device: str | None
    """None for the site's table."""
    column: str
    value: str | None


def value_remark(column: str, value: str | None) -> str:
    return json.dumps([CODE, column, value])


def is_value_remark() -> pl.Expr:
    return pl.col(REMARK).str.starts_with(_START)


def counts_in(remarks: pl.DataFrame) -> dict[str, Counter[str | None]]:
    found = defaultdict[str, Counter[str | None]](Counter)
    for remark, rows in remarks.filter(is_value_remark()).group_by(REMARK).len().sort(REMARK).rows():
        _, column, value = json.loads(remark)
        found[column][value] += rows
    return found


def with_only(rows: Rows, only: Only) -> Rows:
    if not rows.remarks.height:
        return rows
    of_the_column = pl.col(REMARK).str.starts_with(json.dumps([CODE, only.column])[:-1] + ",")
    others = rows.remarks.filter(of_the_column, pl.col(REMARK) != value_remark(only.column, only.value))
    return rows._replace(readings=rows.readings.join(others, [SOURCE, ROW, TIME], "anti", maintain_order="left"))


def warning(column: str, counts: Counts, tonnes: Mapping[str | None, float] = {}) -> str:
    """`tonnes` are the result's with only each value's rows."""
    parts = []
    for value, rows in sorted(counts.items(), key=lambda entry: -entry[1]):
        shown = "other values" if value is None else quote(value) if value else "nothing"
        worth = f", which alone give {tonnes[value]:,.3f} t" if value in tonnes else ""
        parts.append(f"{shown} in {rows:,} {'row' if rows == 1 else 'rows'}{worth}")
    return (
        f"The column {in_quotes(column)} is not understood, and may say which rows count. It has {'; '.join(parts)}. "
        "All were counted. Set where to the values that count, or add the column to ignore."
    )
