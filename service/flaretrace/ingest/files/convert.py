"""Workbooks, HTML, Parquet and JSON as CSV text, so that one reader serves every form.

This runs as a child process with a cap on its memory: the native readers allocate whatever a file tells them to.
"""

import csv
import io
import json
import re
import sys
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from fnmatch import fnmatchcase
from typing import IO, Any

from flaretrace.ingest import limits
from flaretrace.ingest.files.cell_formats import CellFormats
from flaretrace.ingest.files.markup import markup_rows

BETWEEN_SHEETS = "\x1e"
"""It counts as white space, and so is in no cell."""
_ONE_DAY = {kind(*day) for kind in (date, datetime) for day in ((1900, 1, 1), (1904, 1, 2))}


class UnconvertibleError(Exception):
    """Carries the option that would help, a code and a message."""


def table_rows(data: Any) -> Iterable[Sequence[Any]]:
    """JSON as rows: a list of records, a list of rows, a map of columns, or one of these under a single key."""
    if isinstance(data, dict):
        lists = {name: value for name, value in data.items() if isinstance(value, list)}
        nested = [value for value in lists.values() if value and isinstance(value[0], dict | list)]
        if len(nested) == 1:
            header = [lists["columns"]] if "columns" in lists and isinstance(nested[0][0], list) else []
            return table_rows(header + nested[0])
        maps = [value for value in data.values() if isinstance(value, dict)]
        if not lists and len(maps) == 1:
            return table_rows(maps[0])
        if maps and len(maps) == len(data) and all(column.keys() == maps[0].keys() for column in maps):
            if all(key[:1].isdigit() for key in data):  # by row, not by column
                return table_rows([{"index": key} | row for key, row in data.items()])
            return [["index", *data], *([key, *(column[key] for column in maps)] for key in maps[0])]
        if lists and not nested and len({len(column) for column in lists.values()}) == 1:
            return [list(lists), *zip(*lists.values(), strict=True)]
    elif isinstance(data, list) and data and all(isinstance(row, dict) for row in data):
        if any(isinstance(value, dict) for value in data[0].values()):
            data = [_flat(row) for row in data]
        names = list(dict.fromkeys(name for row in data for name in row))[: limits.MAX_COLUMNS + 1]
        return (names if row is None else [row.get(name) for name in names] for row in (None, *data))
    elif isinstance(data, list) and data and all(isinstance(row, list) for row in data):
        return data
    raise UnconvertibleError(
        "", "unreadable", "Give a list of records, a list of rows, or a map of equally long columns."
    )


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    pairs = (value.items() if isinstance(value, dict) else [(name, value)] for name, value in record.items())
    return {name: value for group in pairs for name, value in group}


def write_csv(rows: Iterable[Sequence[Any]], output: IO[str]) -> None:
    csv.writer(output, lineterminator="\n").writerows([_cell(value) for value in row] for row in rows)


def _cell(value: Any) -> Any:
    if isinstance(value, datetime):
        # A workbook holds times as fractions of a day, a hair off the second.
        return (value + timedelta(milliseconds=500)).replace(microsecond=0).isoformat(" ")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, float) and len((text := repr(value)).partition(".")[2]) == 3:
        return text + ("0" if "e" not in text else "")  # so that no other column's decimal commas can make it thousands
    return " ".join(value.split()) if isinstance(value, str) else value


def matching(names: Sequence[str], wanted: str | None) -> list[str]:
    return [wanted] if wanted and wanted in names else [name for name in names if fnmatchcase(name, wanted or "*")]


def _workbook(data: bytes, wanted: str | None, as_shown: bool, output: IO[str]) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if not (chosen := matching(names, wanted)):
        message = f"Set sheet to one of the workbook's sheets: {', '.join(map(repr, names[:30]))}."
        raise UnconvertibleError("sheet", "ambiguous_sheet", message)
    formats = CellFormats(data)
    notes = formats.notes if as_shown else []
    for name in chosen:
        sheet = book.get_sheet_by_name(name)
        rows = sheet.to_python(skip_empty_area=False)
        if as_shown:
            _show(rows, formats.percent_cells(name))
            notes += _as_notes(rows) if len(chosen) > 1 else []
        write_csv(_unmerged(rows, sheet.merged_cell_ranges or []), output)
        output.write(BETWEEN_SHEETS)
    return {"read": chosen, "sheets": names[:200], "from_1904": as_shown and formats.is_from_1904, "notes": notes[:100]}


def _as_notes(rows: list[list[Any]]) -> list[str]:
    """The lines of a sheet that has too few figures to be a table."""
    if len(rows) > 60 or sum(isinstance(value, int | float | date) for row in rows for value in row) > 5:
        return []
    return [" ".join(str(_cell(value)) for value in row if value != "")[:400] for row in rows if any(row)]


def _show(rows: list[list[Any]], percent: Iterable[tuple[int, int]]) -> None:
    """A share gets its sign, and a time of day of one whole day is 24:00."""
    for row, column in percent:
        if row < len(rows) and column < len(rows[row]) and type(share := rows[row][column]) in (int, float):
            rows[row][column] = f"{_cell(float(Decimal(repr(share)) * 100))}%"
    for cells in rows:
        for column, value in enumerate(cells):
            if isinstance(value, date) and value in _ONE_DAY:
                cells[column] = timedelta(days=1)


def _unmerged(rows: list[list[Any]], merged: Sequence[Any]) -> list[list[Any]]:
    """A date or a name holds for each row that it spans. A number stays in its first: it may be their sum."""
    for (top, left), (bottom, _) in merged:
        if top < len(rows) and left < len(rows[top]) and not isinstance(value := rows[top][left], int | float):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = value
    return rows


def _parquet(data: bytes) -> None:
    import polars as pl

    lazy = pl.scan_parquet(io.BytesIO(data))
    if lazy.select(pl.len()).collect().item() > limits.MAX_ROWS:
        raise UnconvertibleError("", "too_large", limits.too_large("rows", limits.MAX_ROWS).faults[0].message)
    columns = []
    for name, kind in lazy.collect_schema().items():
        if isinstance(kind, pl.Datetime) and (offset := re.fullmatch(r"([-+])(\d\d):?(\d\d)", kind.time_zone or "")):
            shift = timedelta(hours=int(offset[1] + offset[2]), minutes=int(offset[1] + offset[3]))
            local = pl.col(name).to_physical().cast(pl.Datetime(kind.time_unit)) + shift
            columns.append(local.dt.to_string(f"%Y-%m-%dT%H:%M:%S%.f{offset[0]}"))
        elif not kind.is_nested() and kind not in (pl.Duration, pl.Binary):
            columns.append(pl.col(name))
    lazy.select(columns).collect().write_csv(sys.stdout.buffer)


def _json(data: bytes, output: IO[str]) -> None:
    try:
        parsed = json.loads(data)
    except json.JSONDecodeError:
        parsed = [json.loads(line) for line in data.splitlines() if line.strip()]
    write_csv(table_rows(parsed), output)


def main(form: str, sheet: str | None, as_shown: bool) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (limits.MAX_CONVERSION_MEMORY,) * 2)
    data, facts = sys.stdin.buffer.read(), {}
    output = io.TextIOWrapper(sys.stdout.buffer, "utf-8", errors="replace", newline="")
    try:
        if form == "xlsx":
            facts = _workbook(data, sheet, as_shown, output)
        elif form == "parquet":
            _parquet(data)
        elif form == "html":
            write_csv(markup_rows(data.decode()), output)
        else:
            _json(data, output)
        output.flush()
    except UnconvertibleError as error:
        facts = {"fault": error.args}
    except MemoryError:
        sys.exit(1)
    except Exception as error:
        facts = {"fault": ("", "unreadable", f"The file is not readable as {form}: {str(error)[:200]}")}
    print("\n" + json.dumps(facts), file=sys.stderr)


if __name__ == "__main__":
    main(sys.argv[1], *json.loads(sys.argv[2]))
