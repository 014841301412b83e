"""Columns that say on or off, as 1 and 0."""

import re
from collections.abc import Sequence

import numpy as np
import polars as pl

from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.tables.numbers import Numbers

_MAX_WORDS = 2000


def plain_cell(cell: object) -> str:
    """So that `1`, `1.0` and `1,0` are one cell, and so are `Good` and `GOOD`."""
    text = str(cell).strip("=\"' \t\u00a0").casefold()
    try:
        return f"{float(text.replace(',', '.')):g}"
    except ValueError:
        return text


def number_in(cell: str) -> float | None:
    """With either decimal mark, and without a unit after it. It is enough to tell a column's shape, not to read it."""
    found = re.fullmatch(
        r"%?([-+]?\d*[.,]?\d+(?:[eE][-+]?\d+)?)(?:[.,]\d+)* ?(?:[^\d\s:/.,-].{0,9})?", cell.strip("=\"' ")
    )
    return float(found[1].replace(",", ".")) if found else None


def flag_value(cell: str, lexicon: Lexicon) -> float | None:
    try:
        return float(plain_cell(cell))
    except ValueError:
        meanings = lexicon.cell(cell)
        return 1.0 if "cell_on" in meanings else 0.0 if "cell_off" in meanings else None


def read_flags(cells: pl.Series, lexicon: Lexicon, true_when: Sequence[object] | None) -> Numbers:
    numbers = cells.cast(pl.Float64, strict=False)
    if true_when is None and numbers.null_count() == cells.null_count():
        values, odd = numbers.to_numpy(writable=True), np.zeros(len(cells), bool)
    else:
        texts, on = cells.drop_nulls().unique().head(_MAX_WORDS), set(map(plain_cell, true_when or ()))
        meant = {
            text: float(plain_cell(text) in on) if on else flag_value(text, lexicon) for text in texts if text.strip()
        }
        values = cells.replace_strict(meant, default=None if on else numbers, return_dtype=pl.Float64).to_numpy(
            writable=True
        )
        odd = np.isnan(values) & (cells.str.strip_chars() != "").fill_null(False).to_numpy()
    unreadable = np.flatnonzero(odd | (np.abs(values) > 900))
    values[unreadable] = np.nan
    examples = [
        text[:40] for text in cells.gather(unreadable[:10_000]).cast(pl.String).unique(maintain_order=True).head(5)
    ]
    return Numbers(values, unreadable, examples, None)
