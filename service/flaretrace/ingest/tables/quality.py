"""Columns that flag readings as good or bad, and the columns that each is about."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.lexicon import HARMLESS, Lexicon, words
from flaretrace.ingest.options import QualityColumn, ReadOptions
from flaretrace.ingest.plans.headers import names_a_channel
from flaretrace.ingest.tables.flags import flag_value, plain_cell
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.observations import Observed

_SURE = frozenset({"quality", "validity"})
_FLAGGING = _SURE | {"status"}
_OPC_GOOD = 192


@dataclass(frozen=True)
class Status:
    heading: Heading
    about: tuple[int, ...]
    is_sure: bool
    """False for a lone `Status`, which may as well be the device's state."""


def status_columns(headings: Sequence[Heading], options: ReadOptions, lexicon: Lexicon) -> list[Status]:
    """A column that `where` selects on, that is ignored, or that is named as a channel, is not one."""
    named = {*options.where, *options.ignore, *(options.choice(name).header for name in options.columns)}
    flagging = [
        h
        for h in headings
        if (lexicon.meanings(h.header) & _FLAGGING or _is_doubt(h, lexicon) or _is_opc(h))
        and h.header not in named
        and _holds_codes(h)
    ]
    data = [heading for heading in headings if heading not in flagging]
    found, nameless = [], []
    for heading in flagging:
        read = lexicon.read(words(heading.header))
        left = [w for w in read if not w.meanings & (_FLAGGING | {"analyser", "meter", "doubt"}) and w.text != "q"]
        left = [w for w in left if not (w.meanings & {"alarm", "detector"} and _is_doubt(heading, lexicon))]
        stem = {part for w in left if w.text.isdigit() or not w.meanings & HARMLESS for part in w.text.split()}
        sure = _is_sure(heading, lexicon)
        about = [
            other
            for other in data
            if stem <= {part for w in lexicon.read(words(other.header)) for part in w.text.split()}
        ]
        if all(word.isdigit() or word == "code" for word in stem):
            nameless.append(heading)
        elif names_a_channel(heading.header, lexicon) or lexicon.devices_in(" ".join(stem)):
            # `Flame status` is the flame, unless `Flame` stands beside it. `Flare status` is about no one column.
            channel = names_a_channel(" ".join(w.text for w in left), lexicon)
            if channel and (about := [other for other in about if names_a_channel(other.header, lexicon) == channel]):
                found.append(Status(heading, tuple(other.index for other in about), True))
        elif about or sure:
            found.append(Status(heading, tuple(other.index for other in about or data), True))
    return found + _by_place(nameless, data, lexicon)


def _is_doubt(heading: Heading, lexicon: Lexicon) -> bool:
    """A flag that is on where a reading is bad: `Questionable`, or an instrument's fault."""
    meanings = lexicon.meanings(heading.header)
    says_so = "doubt" in meanings or ("alarm" in meanings and meanings & {"meter", "analyser"})
    return (
        bool(says_so) and all(flag_value(cell, lexicon) in (0, 1) for cell in heading.sample) and bool(heading.sample)
    )


def _is_opc(heading: Heading) -> bool:
    return words(heading.header)[-1:] == ("q",) and 2 * heading.sample.count(str(_OPC_GOOD)) > len(heading.sample)


def _is_sure(heading: Heading, lexicon: Lexicon) -> bool:
    return bool(lexicon.meanings(heading.header) & _SURE) or _is_doubt(heading, lexicon) or _is_opc(heading)


def _holds_codes(heading: Heading) -> bool:
    has_decimals = any(re.fullmatch(r"\d+[.,]\d*[1-9]\d*", cell) for cell in heading.sample)
    return not has_decimals and {"%", "percent", "pct"}.isdisjoint(words(heading.title))


def _by_place(nameless: list[Heading], data: list[Heading], lexicon: Lexicon) -> list[Status]:
    """One such column is about the whole row. Several each stand after their column, or each before it."""
    if len({heading.index for heading in nameless}) < 2 or len(data) < 2:
        return [Status(h, tuple(other.index for other in data), _is_sure(h, lexicon)) for h in nameless]
    measured = [
        h.index
        for h in data
        if not lexicon.only(h.header, "setting", "alarm") and not lexicon.meanings(h.header) & _FLAGGING
    ]
    before = not any(index < nameless[0].index for index in measured)
    found = []
    for heading in nameless:
        beside = (
            [i for i in measured if i > heading.index][:1]
            if before
            else [i for i in measured if i < heading.index][-1:]
        )
        found.append(Status(heading, tuple(beside), True))
    return found


def flagged(
    observed: Observed,
    status: Status,
    cells: pl.Series,
    good: Sequence[str | int] | None,
    channel: str,
    lexicon: Lexicon,
) -> Observed | RequestError:
    """The observations without those that the status column's cells flag as bad."""
    cells = cells.fill_null("")
    counts = dict(cells.value_counts(sort=True, name="rows").head(1000).iter_rows())
    codes = {text: plain_cell(text) for text in counts}
    accepted = set(map(plain_cell, good)) if good else _good_codes(set(codes.values()), status, lexicon)
    if accepted is None:
        listed = ", ".join(f"{quote(text)} ({count:,} rows)" for text, count in list(counts.items())[:8])
        if not status.is_sure:
            return replace(observed, unread_status=f"{status.heading.label} has {listed}")
        example = f'{{"index": {status.heading.index}, "good": ["{codes[next(iter(counts))][:40]}"]}}'
        message = (
            f"The column {status.heading.label} seems to flag {channel}, and has {listed}. Set columns.{channel}.quality to "
            f"the flags of good readings, as in {example}, or to false if it flags nothing."
        )
        return question(f"columns/{channel}/quality", "ambiguous_quality", message)
    bad = ~cells.is_in([text for text, code in codes.items() if code in accepted]).to_numpy()
    places = np.flatnonzero(bad & ~np.isnan(observed.numbers.values))
    if not len(places) and not good:
        return observed
    kept: list[str | int] = [code[:200] for code in sorted(accepted)[:100]] or ["good"]
    return replace(
        observed,
        numbers=observed.numbers.without(places),
        flagged=np.union1d(observed.flagged, places),
        flagged_by=status.heading.label,
        quality=None
        if observed.flagged_by or len(accepted) > 100
        else QualityColumn(index=status.heading.index, good=kept),
    )


def _good_codes(codes: set[str], status: Status, lexicon: Lexicon) -> set[str] | None:
    """None if the codes differ, and nothing says which of them are good."""
    said = {code: lexicon.cell(code) or lexicon.cell(" ".join(words(code)[:1])) for code in codes}
    good, bad = ({code for code in codes if meaning in said[code]} for meaning in ("cell_good", "cell_bad"))
    if _is_doubt(status.heading, lexicon):
        return {"", *(code for code in codes if flag_value(code, lexicon) == 0)}
    if "validity" in lexicon.meanings(status.heading.header):
        return {"", "1", *good, *(code for code in codes if "cell_on" in said[code])}
    if not status.is_sure and (bad or any(said.values())):
        return codes - bad
    if good or bad:
        return {"", *good} if good else codes - bad if len(codes - bad - {""}) <= 1 else None
    if str(_OPC_GOOD) in codes:
        return {"", *(code for code in codes if code.isascii() and code.isdigit() and _OPC_GOOD <= int(code) < 256)}
    return codes if len(codes) == 1 else None
