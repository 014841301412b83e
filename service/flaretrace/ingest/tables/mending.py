"""Texts that become a plain table once each row has a separator between its cells, and its whole time."""

import re

import numpy as np
import polars as pl

from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import FileOptions
from flaretrace.ingest.tables.clock import read_clock
from flaretrace.ingest.tables.layout import cells_of
from flaretrace.ingest.tables.stamps import cell_kind

_TIMED_ROW = re.compile(rb"^(?=\d\d?:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?[,;\t|])", re.MULTILINE)
_ELAPSED_ROW = re.compile(rb"^ *\+?(\d{1,9}(?:\.\d*)?(?:[eE][-+]?\d\d?)?)([,;\t])", re.MULTILINE)
_MAX_BYTES = 20_000_000


def mended(data: bytes, options: FileOptions, lexicon: Lexicon) -> bytes:
    """It keeps its lines, so that a row's number holds."""
    return _with_start(_with_title_date(_with_tabs(data), lexicon), options, lexicon)


def _with_tabs(data: bytes) -> bytes:
    """For columns that are lined up with blanks. A blank cell then shortens its row, which is set aside."""
    rows = [line.strip() for line in data[:20_000].splitlines()[:-1][-20:] if line.strip()]
    if not rows or any(re.search(rb"[;\t|]|\D,|,\D|:\d\d,", row) or b" " not in row for row in rows):
        return data
    gap = rb" {2,}" if all(b"  " in row for row in rows) else rb" +(?![(\[])"
    return re.sub(gap, b"\t", re.sub(rb"(?m)^ +| +(?=\r?$)", b"", data))


def _with_start(data: bytes, options: FileOptions, lexicon: Lexicon) -> bytes:
    """A recorder gives the time at which it started, and in each row the seconds since then."""
    if not (first := _ELAPSED_ROW.search(data, 0, 8000)) or float(first[1]) or len(data) > _MAX_BYTES:
        return data
    separator, lines = first[2].decode(), data[: first.start()].decode(errors="replace").splitlines()
    above = [cells for line in lines if (cells := cells_of(line, separator))]
    starts = [cell for cells in above for cell in cells if cell_kind(cell) == "datetime"]
    own = cells_of(data[first.start() : first.start() + 2000].decode(errors="replace").splitlines()[0], separator)
    if len(starts) != 1 or any(map(cell_kind, own)) or not lexicon.only(above[-1][0], "clock", "calendar"):
        return data
    start = read_clock(pl.Series(starts), options.date_order, 1).seconds[0]

    def stamp(row: re.Match[bytes]) -> bytes:
        return f"{np.datetime64(round(min(start + float(row[1]), 7e9)), 's')}".encode() + row[2]

    return data if np.isnan(start) else data[: first.start()] + _ELAPSED_ROW.sub(stamp, data[first.start() :])


def _with_title_date(data: bytes, lexicon: Lexicon) -> bytes:
    """A day's log has its date once above the table. Only one that is labelled as nothing but the date is taken."""
    if len(data) > _MAX_BYTES or not (first := _TIMED_ROW.search(data, 0, 4000)):
        return data
    above, row = (
        data[: first.start()].decode(errors="replace"),
        data[first.start() : first.start() + 2000].partition(b"\n")[0],
    )
    cells = [cell.strip() for cell in re.split(r"[,;\t|\n]|:(?!\d)", above) if cell.strip()]
    dated = [
        (label, cell)
        for label, cell in zip(["", *cells], cells, strict=False)
        if cell_kind(cell) in ("date", "datetime")
    ]
    own = any(cell_kind(cell) in ("date", "datetime") for cell in re.split(r"[,;\t|]", row.decode(errors="replace")))
    if own or len(dated) != 1 or not lexicon.only(dated[0][0], "clock", "day"):
        return data
    day = re.sub(r"[ T]00:00(:00)?$", "", dated[0][1])
    return _TIMED_ROW.sub(lambda _: f"{day} ".encode(), data) if cell_kind(day) == "date" else data
