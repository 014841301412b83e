"""A day's log, which has its date once above the table and a time of day in each row."""

import re

from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.tables.stamps import cell_kind

_TIMED_ROW = re.compile(rb"^(?=\d\d?:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?[,;\t|])", re.MULTILINE)
_MAX_BYTES = 20_000_000


def with_title_date(data: bytes, lexicon: Lexicon) -> bytes:
    """The text with that date in each row. Only a date that is labelled as nothing but the date is taken."""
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
