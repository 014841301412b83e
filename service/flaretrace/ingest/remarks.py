"""Account for every column, row and cell of a table that was not simply read."""

from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl

from flaretrace.errors import quote
from flaretrace.ingest.beside import Aside
from flaretrace.ingest.chosen_table import ChosenTable
from flaretrace.ingest.plans.choice import Choice
from flaretrace.ingest.rows import ReadChannel
from flaretrace.ingest.tables.flags import flag_value
from flaretrace.ingest.tables.to_utc import roughly_utc
from flaretrace.readings.arrays import Ints
from flaretrace.readings.frame import REMARK, ROW, TIME, joined
from flaretrace.readings.remarks import row_remark
from flaretrace.readings.unknown_columns import MAX_VALUES, value_remark
from flaretrace.rules.program import Severity
from flaretrace.text import upper_first

Remark = tuple[str, Severity, str, str]
"""A code, a severity, a text, and the channel that it is about, if any."""


def on_rows(chosen: ChosenTable, channels: Sequence[ReadChannel]) -> pl.DataFrame:
    """Each with its row's time, so that a period names only its own."""
    frames, is_absolute = [], chosen.table.times is not None and chosen.table.times.absolute.all()
    for aside in chosen.table.set_aside:
        before, loses = f"Rows of {chosen.name} were set aside: {aside.reason} ", aside.loses_readings
        after = ". Their readings are missing." if loses else "."
        remark = row_remark("rows_set_aside", "warning" if loses else "info", "", before, after)
        frames.append(_frame(aside.near if is_absolute else roughly_utc(aside.near, chosen.zone), aside.rows, remark))
    for channel in channels:
        name, shown = channel.name, ", ".join(map(quote, channel.column.examples[:5]))
        flagged = f"{channel.observed.flagged_by} flags {name} as not good, so it counts as missing"
        for code, places, text in (
            ("unreadable_cells", channel.column.unreadable, f"cells such as {shown} count as missing in {name}"),
            ("bad_quality", channel.observed.flagged, flagged),
        ):
            if len(places):
                remark = row_remark(code, "warning", name, f"In {chosen.name}, {text} ", ".")
                frames.append(_frame(channel.utc.utc[places], channel.times.rows[places], remark))
    for unknown in (one for one in chosen.beside if one.parts_rows):
        frames += [
            _values_of(unknown, chosen, one) for one in {channel.times: channel for channel in channels}.values()
        ]
    return joined(frames)


def _values_of(aside: Aside, chosen: ChosenTable, channel: ReadChannel) -> pl.DataFrame:
    """Each row with its value in a column that is not understood."""
    assert aside.column is not None
    listed = {value: value_remark(aside.name, value[:200]) for value in list(aside.column.counts)[:MAX_VALUES]}
    cells = aside.column.cells.gather(channel.times.rows - chosen.table.first_row)
    remarks = cells.replace_strict(listed, default=value_remark(aside.name, None), return_dtype=pl.String)
    return _frame(channel.utc.utc, channel.times.rows, "").with_columns(remarks.alias(REMARK))


def _frame(times: Ints, rows: Ints, remark: str) -> pl.DataFrame:
    frame = pl.DataFrame({TIME: times, ROW: rows}, schema={TIME: pl.Int64, ROW: pl.Int32})
    return frame.with_columns(pl.lit(remark).alias(REMARK))


def on_table(chosen: ChosenTable, channels: Sequence[ReadChannel]) -> Iterator[Remark]:
    for channel in channels:
        yield from ((*remark, channel.name) for remark in (*channel.remarks, *_on_column(chosen, channel)))
    if not chosen.choices.found and chosen.followed is None:
        text = f"No header of {chosen.name} names a channel, so none of it was read. Set columns."
        yield "column_not_read", "warning", text, ""
    for aside in chosen.beside:
        if aside.verdict == "not_understood" and not aside.parts_rows:
            yield "not_understood", "warning", f"In {chosen.name}, {aside.warning()}", ""


def _on_column(chosen: ChosenTable, channel: ReadChannel) -> Iterator[tuple[str, Severity, str]]:
    name, column, choice = channel.name, channel.column, chosen.choices.found[channel.name]
    header = quote(column.heading.header)
    assert isinstance(choice, Choice)
    if name in chosen.stand_ins:
        text = f"{chosen.name} lacks the column that is named for {name}, so its {header} is taken."
        yield "column_assumed", "warning", upper_first(text)
    elif choice.basis == "assumed":
        reason = f", although {choice.doubt}" if choice.doubt else ""
        yield (
            "column_assumed",
            "warning",
            f"{header} is taken as {name}{reason}. To confirm or change that, set columns.{name}.",
        )
    elif choice.doubt:
        text = f"{header} is read as {name}, although it says {quote(choice.doubt)}. If it is reversed, set columns.{name}.true_when."
        yield "column_assumed", "warning", text
    if column.unit_from == "values":
        yield "unit_inferred", "info", f"{name} has no unit. Its values are read as {column.stated_unit}."
    if status := channel.observed.unread_status:
        text = f"In {chosen.name}, {status}, and was not read. If it flags bad readings, set a column's quality."
        yield "status_not_read", "warning", text
    if np.isnan(column.values[:1]).all() and np.isnan(column.values).all() and not len(column.unreadable):
        yield "unreadable_cells", "warning", f"In {chosen.name}, {header} is empty, so {name} is missing."


def on_switches(chosen: ChosenTable) -> Iterator[str]:
    """A column of on and off under a header that is not understood may show stops that the other evidence hides."""
    lexicon, layout = chosen.lexicon, chosen.table.layout
    flags = [name for name, channel in lexicon.vocabulary.channels.items() if channel.flag]
    if chosen.followed or any(map(chosen.options.ignores, flags)):
        return
    for heading in (heading for heading in chosen.table.headings if heading not in chosen.choices.wanted.values()):
        if lexicon.meanings(heading.title) - {"harmless", "status", "tag", *lexicon.device_words}:
            continue
        fitting = [
            row[heading.index] for row in layout.sample if len(row) == len(layout.headers) and not heading.is_tag
        ]
        values = {flag_value(cell, lexicon) for cell in fitting or heading.sample if cell}
        if 1 in values and values <= {0, 1}:
            fix = f"If it is {' or '.join(flags)}, name it in columns, or else set that to null."
            yield f"In {chosen.name}, {heading.label} holds on and off, and was not read. {fix}"
