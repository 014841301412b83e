"""The rows of the interval sheets, written as XML a block at a time, and put into the workbook that XlsxWriter made.

XlsxWriter takes a call for each cell, and a month of minutes has over a million.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import IO, Any
from xml.sax.saxutils import escape

import numpy as np
import polars as pl
from xlsxwriter.utility import xl_col_to_name

from flaretrace import work
from flaretrace.exports.workbook.series import FIRST_ROW

_BLOCK = 4000
_END = b"</sheetData>"


@dataclass(frozen=True)
class BulkColumn:
    values: Any
    """Numbers or flags, one for each row. NaN is a missing reading."""
    formula: tuple[Sequence[str], Sequence[Any]] | None = None
    """As `SeriesSheets.template` gives it."""


def join(book: IO[bytes], sheets: Mapping[int, Sequence[BulkColumn]], output: IO[bytes]) -> None:
    """`sheets` has the columns that go under the headings of each sheet, by its number from 1."""
    parts = {f"xl/worksheets/sheet{number}.xml": columns for number, columns in sheets.items()}
    with (
        zipfile.ZipFile(book) as source,
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
        ThreadPoolExecutor(1) as compressor,
    ):
        for name in source.namelist():
            if (columns := parts.get(name)) is None:
                target.writestr(name, source.read(name))
                continue
            head, _, tail = source.read(name).partition(_END)
            size, style = len(columns[0].values), re.search(rb'<col min="1" [^>]*style="(\d+)"', head)
            assert style is not None
            corner = f'<dimension ref="A1:{xl_col_to_name(len(columns) - 1)}{FIRST_ROW + size - 1}"'.encode()
            with target.open(name, "w", force_zip64=size * len(columns) > 2_000_000) as entry:
                writing = compressor.submit(entry.write, re.sub(rb'<dimension ref="[^"]*"', corner, head, count=1))
                try:
                    for block in _blocks(columns, int(style[1])):
                        writing.result()
                        writing = compressor.submit(entry.write, block)
                finally:
                    writing.result()
                entry.write(_END + tail)


def _blocks(columns: Sequence[BulkColumn], first_style: int) -> Iterator[bytes]:
    for low in range(0, len(columns[0].values), _BLOCK):
        work.check()
        rows, data = slice(low, low + _BLOCK), dict[str, Any]()
        data["row"] = np.arange(len(columns[0].values[rows])) + low + FIRST_ROW
        parts = [pl.lit('<row r="'), pl.col("row"), pl.lit('">')]
        for index, column in enumerate(columns):
            parts += _cell(column, f' s="{first_style}"' if index == 0 else "", rows, data)
        frame = pl.DataFrame(data, nan_to_null=True).select(pl.all().cast(pl.String))
        frame.select(pl.concat_str([*parts, pl.lit("</row>")])).write_csv(
            text := io.BytesIO(), include_header=False, quote_style="never", line_terminator=""
        )
        yield text.getvalue()


def _cell(column: BulkColumn, style: str, rows: slice, data: dict[str, Any]) -> list[pl.Expr]:
    """A cell has no address, so it is the one after the last."""
    values, is_flag = column.values[rows], column.values.dtype == bool
    data[name := str(len(data))] = values.astype(np.int8) if is_flag else values
    value, kind = pl.col(name), ' t="b"' if is_flag and column.formula is not None else ""
    opening, lacks = pl.lit(f"<c{style}{kind}>"), not is_flag and bool(np.isnan(values).any())
    if lacks:
        opening = (
            pl.when(value.is_null())
            .then(pl.lit('<c t="e">' + ("<f>NA()</f>" if column.formula is None else "")))
            .otherwise(opening)
        )
        value = value.fill_null("#N/A")
    formula = []
    if column.formula:
        pieces, numbers = column.formula
        formula.append(pl.lit("<f>" + escape(pieces[0].removeprefix("="))))
        for found, piece in zip(numbers, pieces[1:], strict=True):
            data[key := f"row {id(found)}"] = found[rows]
            formula += [pl.col(key), pl.lit(escape(piece))]
        formula.append(pl.lit("</f>"))
    return [opening, *formula, pl.lit("<v>"), value, pl.lit("</v></c>")]
