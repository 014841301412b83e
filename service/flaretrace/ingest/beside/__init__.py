"""What a file says beside its readings. A line or a column is harmless by its shape, acted on, asked about, or reported.

`lines` and `columns` judge them, and `changes` holds them against the earlier files of the same form.
"""

from collections.abc import Iterable, Sequence

from flaretrace.ingest.beside.aside import Aside, Line, Pinned, Read, Setting
from flaretrace.ingest.beside.changes import as_planned, reopened
from flaretrace.ingest.beside.columns import judge_column
from flaretrace.ingest.beside.lines import judge_line
from flaretrace.ingest.options import Plan
from flaretrace.ingest.tables.observations import Unread

__all__ = ["Aside", "Line", "Pinned", "Read", "Setting", "judge"]


def judge(
    lines: Iterable[Line],
    columns: Iterable[Unread],
    setting: Setting,
    earlier: Sequence[Pinned] = (),
    followed: Plan | None = None,
) -> list[Aside]:
    if setting.lexicon.first_edition:
        return []
    of_lines = {aside.key: aside for line in lines if any(line.cells) and (aside := judge_line(line, setting))}
    found = [*of_lines.values(), *(judge_column(column, setting) for column in columns)]
    return as_planned(found, followed) if followed else reopened(found, earlier, setting)
