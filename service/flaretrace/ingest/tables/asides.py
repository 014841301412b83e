"""Columns that hold no readings, and say something about them: whose, in what unit or zone, or what happened."""

import re
from collections.abc import Sequence

import polars as pl

from flaretrace.errors import question, quote
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.plans.headers import is_unit
from flaretrace.ingest.tables.flags import flag_value
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.stated_zones import StatedZone, offset_in
from flaretrace.time_zones import zone_names


def label_columns(headings: Sequence[Heading], lexicon: Lexicon) -> list[Heading]:
    """Such as `Device` or `Direction`."""
    labels = (
        h for h in headings if h.sample and lexicon.only(h.header, "tag", "direction", "meter", *lexicon.device_words)
    )
    return [
        h
        for h in labels
        if 2 * len(set(h.sample)) <= len(h.sample) + 1
        and re.match(r"[^\W\d]", h.sample[0])
        and flag_value(h.sample[0], lexicon) is None
    ]


def refuse_mixed_labels(heading: Heading, cells: pl.Series) -> None:
    if (
        len(
            labels := [
                text for text in cells.str.strip_chars().drop_nulls().unique(maintain_order=True).head(9) if text
            ]
        )
        > 1
    ):
        message = (
            f"The column {heading.label} has {', '.join(map(quote, labels))}, so its rows may not all be this device's. "
            "Set where to the value, or the list of values, that are."
        )
        raise question("where", "ambiguous_rows", message)


def unit_column(of: Heading, headings: Sequence[Heading], lexicon: Lexicon) -> Heading | None:
    """The next column, if it gives this one's unit row by row."""
    after = next((h for h in headings if h.index == of.index + 1 and "unit" in lexicon.meanings(h.header)), None)
    return after if after and after.sample and all(is_unit(cell, lexicon) for cell in after.sample) else None


def with_stops(flags: pl.Series, remarks: pl.Series, lexicon: Lexicon) -> pl.Series:
    """A remark such as `Engine trip` stands in for a blank flag. It is no reading, and so spoils its interval."""
    blank = flags.str.strip_chars().fill_null("") == ""
    stopping, subjects = {"alarm", "negation"}, ("flame", "running", *lexicon.device_words)
    texts = remarks.filter(blank).drop_nulls().unique().head(2000)
    stops = [text for text in texts if lexicon.meanings(text) & stopping and lexicon.only(text, *stopping, *subjects)]
    return remarks.zip_with(blank & remarks.is_in(stops).fill_null(False), flags) if stops else flags


def zone_column(headings: Sequence[Heading], lexicon: Lexicon) -> StatedZone:
    """Its first cell may hold only until the clocks change, so it is not taken for the whole file's offset."""
    for cell in (h.sample[0] for h in headings if h.sample and lexicon.only(h.header, "offset")):
        if "/" in cell and cell in zone_names():
            return StatedZone(cell)
        offset = offset_in(cell if cell[0].isalpha() else "utc" + "+" * cell[0].isdigit() + cell)
        return StatedZone(None, cell[:40], offset, is_current=True)
    return StatedZone()
