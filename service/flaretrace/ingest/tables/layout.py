"""Find the table in a text: its separator, the rows that head it, and its first row of data."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from flaretrace.errors import question, quote
from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.plans.headers import is_unit, names_a_channel
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.slots import slots_of
from flaretrace.ingest.tables.stamps import cell_kind

SEPARATORS = ("\t", ";", "|", ",")
CLOCK_MEANINGS = frozenset({"clock", "day", "hour"})
_NUMBER = re.compile(r"[-+]?[\d.,' ]*\d")
_DATE_IN_PARTS = re.compile(r"(^|,)(20\d\d(\.0)?(,\d\d?(\.0)?){2}|(\d\d?(\.0)?,){2}20\d\d(\.0)?),")

Row = list[str]


@dataclass(frozen=True)
class Layout:
    separator: str
    headers: list[str]
    units: list[str]
    header_row: int | None
    units_row: int | None
    first_row: int
    """Rows are counted from 1, as an editor does."""
    sample: list[Row]
    stacked: list[Row] = field(default_factory=list)
    """The rows that the headers are made of."""
    above: list[Row] = field(default_factory=list)
    """Every row before the data."""
    titles: list[Row] = field(default_factory=list)
    lines: dict[int, Row] = field(default_factory=dict)
    """By their numbers, the rows before the data that are more than names and units."""

    @property
    def is_toa5(self) -> bool:
        return bool(self.above) and self.above[0][:1] == ["TOA5"]

    @cached_property
    def headings(self) -> list[Heading]:
        return [
            Heading(
                index,
                header[:400],
                self.units[index][:40],
                tuple(row[index] for row in self.stacked if row[index]),
                tuple(row[index] for row in self.sample if index < len(row) and row[index]),
            )
            for index, header in enumerate(self.headers)
        ]


def find_layout(data: bytes, lexicon: Lexicon, separator: str | None = None, header_row: int | None = None) -> Layout:
    for count in (100, 1000):
        lines = [line.rstrip("\r") for line in data[:2_000_000].decode(errors="replace").split("\n", count)[:count]]
        found = [
            (_locate(lines, mark, lexicon, header_row), mark) for mark in ([separator] if separator else SEPARATORS)
        ]
        if located := [(place, mark) for place, mark in found if place]:
            (_, rows, header, first), mark = max(located, key=lambda entry: entry[0][0])
            if first < count - 20 or count > 100 or len(lines) < count:
                return _describe(mark, rows, header, first, lexicon)
    message, filled = "There are no rows of readings.", [line for line in lines if line.strip()]
    if len(filled) > 1:
        message = (
            "No row near the top has a time, such as 2026-03-01 14:05, and a value, separated by a comma, "
            f"semicolon or tab. One of them is {quote(filled[min(len(filled), 100) - 1])}."
        )
    raise question("", "unreadable", message)


def _locate(
    lines: list[str], separator: str, lexicon: Lexicon, header_row: int | None
) -> tuple[tuple[int, int], list[Row], int | None, int] | None:
    rows = [cells_of(line, separator) for line in lines]
    if any(any(row[limits.MAX_COLUMNS :]) for row in rows):
        raise limits.too_large("columns", limits.MAX_COLUMNS)
    if not (timed := [index for index, row in enumerate(rows) if is_data(row)]):
        return None
    # A title may hold a date too, so the data start at the first timed row below the likeliest header.
    untimed = [index for index in sorted(set(range(timed[-1])) - set(timed)) if any(rows[index])]
    scores = {index: header_score(rows[index], lexicon) for index in (*untimed[:60], *untimed[-40:])}
    header = header_row - 1 if header_row else max(scores, key=lambda index: (scores[index], -index), default=-1)
    if not (header_row or scores.get(header, 0) > 0) or header >= timed[-1]:
        return (0, len(timed)), rows, None, timed[0]
    # Exports that are joined end to end have later headers. The first that has rows of its own is this table's.
    for index in untimed if not header_row else ():
        if (
            index < header
            and index + 1 in timed
            and len(rows[index + 1]) >= len(rows[index])
            and is_header(rows[index], lexicon)
        ):
            header = max((i for i in untimed if i <= index), key=lambda i: (scores.get(i, 0), -i))
    first = next((index for index in timed if index > header), timed[-1])
    while first - 1 > header and len(rows[first - 1]) == 1 and cell_kind(rows[first - 1][0]) == "datetime":
        first -= 1  # a row that was cut after its time
    return (scores.get(header, 1), len(timed)), rows, header, first


def split_rows(data: bytes) -> tuple[list[Row], str]:
    """Of a short text, by the separator that parts most of them."""
    lines = data.decode(errors="replace").split("\n")
    tables = [([cells_of(line.rstrip("\r"), mark)[:700] for line in lines], mark) for mark in SEPARATORS]
    rows, separator = max(tables, key=lambda table: sum(len(row) > 1 for row in table[0]))
    return [[" ".join(cell.split()) for cell in row] for row in rows], separator


def is_figure(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def cells_of(line: str, separator: str) -> Row:
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]
    except csv.Error:
        return []


def is_data(row: Sequence[str]) -> bool:
    return len(row) > 1 and (
        any(cell_kind(cell) in ("datetime", "date", "serial") for cell in row[:60] if cell)
        or bool(_DATE_IN_PARTS.search(",".join(row[:8])))
    )


def _names(row: Sequence[str]) -> list[str]:
    return [cell for cell in dict.fromkeys(row[:60]) if cell and not _NUMBER.fullmatch(cell) and not cell_kind(cell)]


def header_score(row: Sequence[str], lexicon: Lexicon) -> int:
    if slots_of(row):
        return 100
    if len(names := _names(row)) < 2:
        return 0
    clock = any(lexicon.meanings(cell) & CLOCK_MEANINGS for cell in names)
    channels = {names_a_channel(cell, lexicon) for cell in names} - {None}
    return len(names) + 5 * clock + 5 * len(channels) - 2 * _unit_cells(row, lexicon)


def is_header(row: Sequence[str], lexicon: Lexicon) -> bool:
    """Whether a row among the data heads another export, and is no remark or total."""
    names, filled = _names(row), [cell for cell in row[:60] if cell]
    if slots_of(row) or len(names) < 2 or any(_NUMBER.fullmatch(cell) or cell_kind(cell) for cell in filled):
        return bool(slots_of(row))
    clock = any(lexicon.meanings(cell) & CLOCK_MEANINGS for cell in names)
    channels = {names_a_channel(cell, lexicon) for cell in names} - {None}
    return clock + len(channels) >= 2 or (clock and len(names) >= 3) or len(names) >= max(4, len(row) - 1)


def _unit_cells(row: Sequence[str], lexicon: Lexicon) -> int:
    return sum(is_unit(cell, lexicon) for cell in row[:60] if cell)


def is_units_row(row: Sequence[str], lexicon: Lexicon) -> bool:
    return 2 * _unit_cells(row, lexicon) > sum(bool(names_a_channel(cell, lexicon)) for cell in _names(row))


def _describe(separator: str, rows: list[Row], header: int | None, first: int, lexicon: Lexicon) -> Layout:
    sample = []
    for row in rows[first:][:100]:
        if is_data(row) or any(cell_kind(cell) == "time" for cell in row[:4]):
            sample.append(row[: limits.MAX_COLUMNS])
        elif is_header(row, lexicon):
            break
    if header is None:
        blank = [""] * max(map(len, sample))
        above, lines = rows[:first], dict(enumerate(rows[:first], 1))
        return Layout(separator, blank, blank, None, None, first + 1, sample, [], above, above, lines)
    return headed_layout(separator, rows, header, first, sample, lexicon)


def headed_layout(
    separator: str,
    rows: list[Row],
    header: int,
    first: int,
    sample: list[Row],
    lexicon: Lexicon,
    units_row: int | None = None,
) -> Layout:
    """`header` and `first` are places in `rows`. Those beside the header may name groups of columns, or give units."""
    top = header
    while top and header - top < 4 and _heads_columns(rows[top - 1], rows[header], lexicon):
        top -= 1
    block = [i for i in range(top, first) if i == header or (any(rows[i][1:]) and not is_data(rows[i]))][:12]
    with_units = [index for index in block if index != header and is_units_row(rows[index], lexicon)]
    units_row = units_row or max(with_units, key=lambda index: _unit_cells(rows[index], lexicon), default=None)
    lengths = [len(rows[index]) for index in block]
    width = min(limits.MAX_COLUMNS, max(lengths) if max(lengths) <= max(map(len, sample)) else len(rows[header]))
    padded = {index: (rows[index] + [""] * width)[:width] for index in block}
    stacked = _spread(
        [padded[i] for i in block if i == header or (i != units_row and _says_something(rows[i]))], lexicon
    )
    headers = [" ".join(dict.fromkeys(filter(None, column))) for column in zip(*stacked, strict=True)]
    units = [""] * width if units_row is None else [cell.strip("()[] ") for cell in padded[units_row]]
    heading = {i for i in block if i == header or not any(_NUMBER.fullmatch(cell) for cell in rows[i])}
    return Layout(
        separator,
        headers,
        units,
        header + 1,
        None if units_row is None else units_row + 1,
        first + 1,
        sample,
        stacked,
        rows[:first],
        rows[:top],
        {index + 1: row for index, row in enumerate(rows[:first]) if index not in heading},
    )


def _heads_columns(row: Row, header: Row, lexicon: Lexicon) -> bool:
    """Whether a row above the header names groups of its columns. A title starts with words of its own."""
    if not any(row[1:]) or is_data(row) or slots_of(header):
        return False
    label = lexicon.only(row[0], "clock", "tag", "description", "remark", "unit") and sum(map(bool, row[1:])) > 1
    return (
        not row[0]
        or row[0] == header[0]
        or label
        or (not header[0] and bool(lexicon.meanings(row[0]) & {*CLOCK_MEANINGS, "month", "period"}))
    )


def _says_something(row: Row) -> bool:
    return any(re.search(r"[^\W\d_]", cell) for cell in row[1:])


def _spread(stacked: list[Row], lexicon: Lexicon) -> list[Row]:
    """A group's name stands over its first column, and holds for those after it that a lower row names."""
    for level, row in enumerate(stacked[:-1]):
        for index in range(2, len(row)):
            opens_group = any(upper[index] != upper[index - 1] for upper in stacked[:level])
            lower = [other[index] for other in stacked[level + 1 :] if other[index]]
            if not row[index] and lower and not opens_group and not lexicon.only(row[index - 1], "clock"):
                row[index] = "" if lexicon.only(lower[0], "remark") else row[index - 1]
    return stacked
