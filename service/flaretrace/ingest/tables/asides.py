"""Lines and columns that describe the readings: what an input measures, in what unit or zone, or what happened."""

import re
from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.plans.headers import is_unit, names_a_channel, spelled_unit, split_unit
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.layout import Layout
from flaretrace.ingest.tables.stated_zones import StatedZone, offset_in
from flaretrace.time_zones import zone_names


def described(heading: Heading, layout: Layout, lexicon: Lexicon) -> Heading:
    """With what the lines above the table say of it."""
    if lexicon.first_edition:
        return heading
    if _is_an_input(heading, layout.headings):
        lines = (row for row in layout.titles if row[1:] and row[0] in heading.parts and re.search(r"[^\W\d]", row[1]))
        heading = replace(heading, is_numbered=True, about=heading.about or next((row[1][:200] for row in lines), ""))
    channel = lexicon.vocabulary.channels.get(names_a_channel(heading.header, lexicon) or "")
    if channel and not split_unit(heading, channel, lexicon)[2]:
        stated = (
            unit for unit in _units_in(layout.titles, lexicon) if spelled_unit(unit, channel, lexicon.vocabulary.units)
        )
        return replace(heading, unit=next(stated, ""))
    return heading


def _is_an_input(heading: Heading, headings: Sequence[Heading]) -> bool:
    """Whether it is one of three or more such as `CH1`, `CH2` and `CH3`."""
    if not (own := re.fullmatch(r"([a-z]{1,3})(\d\d?)", "".join(words(heading.header)[:1]))):
        return False
    names = {words(other.header)[:1] for other in headings}
    return sum((f"{own[1]}{int(own[2]) + shift}",) in names for shift in (-2, -1, 1, 2)) >= 2


def _units_in(lines: Sequence[Sequence[str]], lexicon: Lexicon) -> list[str]:
    pairs = (re.split(r"\s*[:=\t]\s*", "\t".join(filter(None, row)), maxsplit=1) for row in lines)
    return [pair[1].strip() for pair in pairs if pair[1:] and lexicon.only(pair[0], "unit")]


def unit_column(of: Heading, headings: Sequence[Heading], lexicon: Lexicon) -> Heading | None:
    """The next column, if it gives this one's unit row by row."""
    after = next((h for h in headings if h.index == of.index + 1 and "unit" in lexicon.meanings(h.header)), None)
    return after if after and after.sample and all(is_unit(cell, lexicon) for cell in after.sample) else None


def with_stops(flags: pl.Series, remarks: pl.Series, lexicon: Lexicon) -> pl.Series:
    """A remark such as `Engine trip` stands in for a blank flag. It is no reading, and so spoils its interval."""
    blank = flags.str.strip_chars().fill_null("") == ""
    stops = [text for text in remarks.filter(blank).drop_nulls().unique().head(2000) if is_a_stop(text, lexicon)]
    return remarks.zip_with(blank & remarks.is_in(stops).fill_null(False), flags) if stops else flags


def is_a_stop(remark: str, lexicon: Lexicon) -> bool:
    stopping, subjects = {"alarm", "negation"}, ("flame", "running", *lexicon.device_words)
    return bool(lexicon.meanings(remark) & stopping) and lexicon.only(remark, *stopping, *subjects)


def zone_column(headings: Sequence[Heading], lexicon: Lexicon) -> StatedZone:
    """Its first cell may hold only until the clocks change, so it is not taken for the whole file's offset."""
    for cell in (h.sample[0] for h in headings if h.sample and lexicon.only(h.header, "offset")):
        if "/" in cell and cell in zone_names():
            return StatedZone(cell)
        offset = offset_in(cell if cell[0].isalpha() else "utc" + ("+" if cell[0].isdigit() else "") + cell)
        return StatedZone(None, cell[:40], offset, is_current=True)
    return StatedZone()
