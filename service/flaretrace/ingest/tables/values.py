"""The cells of the chosen columns, as observations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from flaretrace.errors import RequestError, question
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import QualityColumn, ReadOptions
from flaretrace.ingest.tables.flags import read_flags
from flaretrace.ingest.tables.headings import Heading, must_find
from flaretrace.ingest.tables.numbers import Numbers, as_text, read_columns, read_typed, without_register_ends
from flaretrace.ingest.tables.observations import Key, Observed, Table, Times
from flaretrace.ingest.tables.quality import Status, flagged

Wanted = Mapping[str, Heading]
"""By channel."""
Flagging = list[tuple[Status, Sequence[str | int] | None]]
"""Status columns, each with the good flags that the caller lists for it."""

_TOA5_CEILING = 7999


@dataclass(frozen=True)
class ChannelCells:
    times: Times
    cells: pl.Series
    statuses: Sequence[tuple[Status, Sequence[str | int] | None, pl.Series]] = ()


def key_of(channel: str, heading: Heading, lexicon: Lexicon) -> Key:
    return heading.index, lexicon.vocabulary.channels[channel].flag


def flagging(table: Table, channel: str, detected: list[Status], options: ReadOptions) -> Flagging:
    """What the caller says of a status column for one channel holds for every channel that it flags."""

    def stated(quality: QualityColumn, name: str) -> Heading | None:
        if quality.header is None and quality.index is None:
            return None
        return must_find(table.layout.headings, quality.header, quality.index, f"columns/{name}/quality")

    own = options.choice(channel).quality
    if own is False:
        return []
    if own and (heading := stated(own, channel)):
        return [(Status(heading, (), True), own.good)]
    if own and not detected:
        message = f"No column was taken to flag {channel}. Give its header or index in columns.{channel}.quality."
        raise question(f"columns/{channel}/quality", "unknown_column", message)
    others = {
        name: found for name in options.columns if isinstance(found := options.choice(name).quality, QualityColumn)
    }
    answers = {heading.index: found.good for name, found in others.items() if (heading := stated(found, name))}
    dismissed = any(options.choice(name).quality is False for name in options.columns)
    return [
        (
            replace(status, is_sure=False) if dismissed and len(status.about) != 1 else status,
            own.good if own else answers.get(status.heading.index),
        )
        for status in detected
    ]


def observe(
    table: Table,
    wanted: Wanted,
    columns: Mapping[str, ChannelCells],
    options: ReadOptions,
    lexicon: Lexicon,
    mark: str | None = None,
) -> None:
    """Adds each wanted channel's observations to the table. `mark` is that of cells which are numbers already."""
    specs, toa5 = lexicon.vocabulary.channels, table.layout.is_toa5
    figures = {heading.index: (heading, columns[name]) for name, heading in wanted.items() if not specs[name].flag}
    cells = {index: column.cells for index, (_, column) in figures.items()}
    numbers = read_typed(cells, mark) or read_columns(
        {index: as_text(column, mark) for index, column in cells.items()},
        {index: heading.label for index, (heading, _) in figures.items()},
        options.decimal,
        table.layout.separator == ",",
    )
    for name, heading in wanted.items():
        column, true_when = columns[name], options.choice(name).true_when
        read = read_flags(column.cells, lexicon, true_when) if specs[name].flag else numbers[heading.index]
        if isinstance(read, Numbers) and not (specs[name].flag or lexicon.first_edition):
            read = without_register_ends(read)
        found = (
            read
            if isinstance(read, RequestError)
            else Observed(column.times, _as_toa5(read, specs[name].flag) if toa5 else read)
        )
        for status, good, flags in column.statuses:
            found = found if isinstance(found, RequestError) else flagged(found, status, flags, good, name, lexicon)
        table.observed[key_of(name, heading, lexicon)] = found


def _as_toa5(numbers: Numbers, is_flag: bool) -> Numbers:
    """Such a logger writes true as -1, and a value past its range as the range's end."""
    if is_flag:
        return replace(numbers, values=np.where(numbers.values == -1, 1.0, numbers.values))
    clipped = np.flatnonzero(np.abs(numbers.values) == _TOA5_CEILING)
    return numbers.spoilt(clipped) if len(clipped) else numbers
