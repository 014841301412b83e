"""What is worth saying about how readings were read, as far as it concerns the period."""

import json
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from flaretrace.readings.arrays import Flags, Ints
from flaretrace.readings.frame import REMARK, ROW, TIME
from flaretrace.readings.unknown_columns import counts_in, is_value_remark
from flaretrace.rules.program import Severity

CODES = frozenset(
    {
        "bad_quality",
        "column_assumed",
        "column_not_read",
        "conflicting_rows",
        "events_between_rows",
        "headers_differ",
        "not_understood",
        "part_not_read",
        "plan_changed",
        "plan_followed",
        "readings_corrected",
        "readings_outside_period",
        "rows_added",
        "rows_set_aside",
        "slower_channel",
        "sparse_channel",
        "status_not_read",
        "step_changes",
        "times_adjusted",
        "timezone_assumed",
        "unit_inferred",
        "unreadable_cells",
        "values_held",
    }
)
_MAX_OF_A_KIND = 10


@dataclass
class Remarks:
    period: tuple[int, int] | None = None
    """In UTC seconds. None takes in every time."""
    found: dict[tuple[str, Severity, str], None] = field(default_factory=dict)
    unknown_columns: dict[str, dict[tuple[int, int] | None, Counter[str | None]]] = field(default_factory=dict)
    """By header, and by the days that were looked at: the rows with each value."""

    def values_in_doubt(self) -> dict[str, Counter[str | None]]:
        return {column: sum(counts.values(), Counter()) for column, counts in self.unknown_columns.items()}

    def inside(self, times: Ints, margin: int = 0) -> Flags:
        start, end = self.period or (-np.inf, np.inf)
        return (times >= start - margin) & (times < end + margin)

    def add(self, code: str, severity: Severity, text: str) -> None:
        assert code in CODES
        if (
            sum(known == code for known, _, _ in self.found) >= _MAX_OF_A_KIND
            and (code, severity, text) not in self.found
        ):
            text = "There is more of the same in other files."
        self.found[code, severity, text] = None


def rows_text(rows: Ints) -> str:
    rows = np.unique(rows)
    listed = ", ".join(map(str, rows[:3]))
    return (
        f"row {listed}"
        if len(rows) == 1
        else f"rows {listed}" + (f" and {len(rows) - 3:,} more" if len(rows) > 3 else "")
    )


def row_remark(code: str, severity: Severity, channel: str, before: str, after: str) -> str:
    """As a frame keeps it. The rows that lie in the period will be named between the two texts."""
    return json.dumps([code, severity, channel, before, after])


def remark_on_rows(frame: pl.DataFrame, read: Container[str], remarks: Remarks) -> None:
    if not frame.height:
        return
    inside = frame.filter(remarks.inside(frame[TIME].to_numpy()))
    for column, counts in counts_in(inside).items():
        remarks.unknown_columns.setdefault(column, {})[remarks.period] = counts
    inside = inside.filter(~is_value_remark())
    for remark, rows in inside.group_by(REMARK, maintain_order=True).agg(ROW).rows() if inside.height else ():
        code, severity, channel, before, after = json.loads(remark)
        if not channel or channel in read:
            remarks.add(code, severity, f"{before}({rows_text(np.array(rows))}){after}")
