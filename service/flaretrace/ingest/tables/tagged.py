"""A table with a row for each tag and time, as historians export them."""

import re
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from flaretrace.errors import question, quote
from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import CLOCK_CHANNELS, ReadOptions
from flaretrace.ingest.plans.headers import is_unit, names_a_channel
from flaretrace.ingest.tables.headings import Heading, must_find, named
from flaretrace.ingest.tables.observations import Table, Times, Unread
from flaretrace.ingest.tables.quality import Status, status_columns
from flaretrace.ingest.tables.rows import read_rows, where_columns
from flaretrace.ingest.tables.unread import is_about_readings
from flaretrace.ingest.tables.values import ChannelCells, flagging, observe
from flaretrace.ingest.tables.wide import Choose, ReadCells

_BETWEEN_PARTS = "\x1f"
_MOST_JUDGED = 6


@dataclass(frozen=True)
class Tagged:
    """Columns of equal length."""

    times: Times
    tags: list[pl.Series]
    values: pl.Series
    units: pl.Series | None = None
    descriptions: pl.Series | None = None
    statuses: list[Status] = field(default_factory=list)
    flags: dict[int, pl.Series] = field(default_factory=dict)
    """The cells of columns that may flag the values, by index."""


def beside_clock(table: Table) -> list[Heading]:
    clock = {index for at in table.clocks for index in at.roles.values()}
    return [heading for heading in table.layout.headings if heading.index not in clock]


def is_tagged(table: Table, options: ReadOptions, lexicon: Lexicon) -> bool:
    others = beside_clock(table)
    choices = [options.choice(name) for name in options.columns if name not in CLOCK_CHANNELS]
    if len(table.clocks) > 1:
        return False
    tags = [choice.tag for choice in choices if choice.tag]
    if any(named(others, tag) for tag in tags):  # each tag has a column of its own
        return False
    if not tags and any(
        choice.index is not None or named(others, choice.header or "")
        for choice in choices
        if choice.header or choice.index is not None
    ):
        return False
    has = all(any(lexicon.only(heading.header, meaning) for heading in others) for meaning in ("tag", "value"))
    channels = any(names_a_channel(heading.title, lexicon) for heading in others)
    return (has and not channels) or (bool(tags) and (has or (not channels and any(map(is_wordy, others)))))


def is_wordy(heading: Heading) -> bool:
    return 2 * sum(bool(re.match(r"\W*[^\W\d]", cell)) for cell in heading.sample) > len(heading.sample)


def read_tagged(table: Table, read_cells: ReadCells, choose: Choose, options: ReadOptions, lexicon: Lexicon) -> None:
    others = beside_clock(table)
    statuses = status_columns(others, options, lexicon)
    taken = {*(status.heading.index for status in statuses), *where_columns(table, options)}
    others = [heading for heading in others if heading.index not in taken]
    units, descriptions = (
        [h for h in others if lexicon.only(h.header, meaning)][:1] for meaning in ("unit", "description")
    )
    stated = {name: choice for name in options.columns if (choice := options.choice(name)).tag}
    values = [
        must_find(others, c.header, c.index, f"columns/{name}")
        for name, c in stated.items()
        if c.header or c.index is not None
    ]
    named_values = bool(values)
    values = list(dict.fromkeys(values)) or [h for h in others if lexicon.only(h.header, "value")]
    rest = [
        h for h in others if h not in (*units, *descriptions, *values) and "remark" not in lexicon.meanings(h.header)
    ]
    tags = [h for h in rest if lexicon.only(h.header, "tag")] or [h for h in rest if is_wordy(h)][:1] or descriptions
    values = values or [heading for heading in rest if heading not in tags and not is_wordy(heading)]
    if (
        not tags
        or not values
        or (len(values) > 1 and not named_values and not any(lexicon.only(h.header, "value") for h in values))
    ):
        name, listed = next(iter(stated), ""), " or ".join(heading.label for heading in (values or others)[:8])
        message = f"It is not plain which column holds the tags' values: {listed}. Give its header beside the tag in columns.{name}."
        raise question(f"columns/{name}".rstrip("/"), "ambiguous_column", message)
    statuses = [Status(status.heading, (), True) for status in statuses]
    asked = [status for name in options.columns for status, _ in flagging(table, name, statuses, options)]
    flags = {status.heading.index for status in (*statuses, *asked)}
    cells = read_cells([*(heading.index for heading in (*tags, *values, *units, *descriptions)), *flags])
    rows = read_rows(table, cells, table.clocks[0], options, lexicon)
    unit, description = (
        next((rows.of(cells.columns[h.index]) for h in found), None) for found in (units, descriptions)
    )
    merged = pl.select(pl.coalesce(rows.of(cells.columns[heading.index]) for heading in values)).to_series()
    tagged = Tagged(
        rows.times,
        [cells.columns[heading.index].filter(rows.keep) for heading in tags],
        merged,
        unit,
        description,
        statuses,
        {index: rows.of(cells.columns[index]) for index in flags},
    )
    unread = observe_tags(
        table, tagged, choose, options, lexicon, values[0].unit or _unit_in(values[0].header, lexicon)
    )
    about_readings = [heading for heading in unread if is_about_readings(heading, lexicon)][:_MOST_JUDGED]
    table.unread = [_beside(table, tagged, heading, unread[heading], len(rows.keep)) for heading in about_readings]


def _beside(table: Table, tagged: Tagged, heading: Heading, places: pl.Series, count: int) -> Unread:
    """A tag as a column: each row gets the tag's latest value."""
    rows = pl.DataFrame(
        {"time": tagged.times.seconds, "cell": tagged.values.str.strip_chars(), "row": tagged.times.rows}
    )
    found = rows.drop("cell").sort("time").join_asof(rows[places].drop("row").sort("time"), on="time")
    cells = pl.repeat(None, count, dtype=pl.String, eager=True)
    return Unread(heading, cells.scatter(found["row"] - table.first_row, found["cell"]))


def _unit_in(header: str, lexicon: Lexicon) -> str:
    return next((text for text in re.findall(r"[(\[]([^()\[\]]+)[)\]]", header) if is_unit(text, lexicon)), "")


def observe_tags(
    table: Table, tagged: Tagged, choose: Choose, options: ReadOptions, lexicon: Lexicon, unit: str = ""
) -> dict[Heading, pl.Series]:
    """Gives the places of each tag that is not read."""
    tags = [column.str.strip_chars().fill_null("") for column in tagged.tags]
    frame = pl.DataFrame(
        {"tag": tags[0] if len(tags) == 1 else pl.select(pl.concat_str(tags, separator=_BETWEEN_PARTS)).to_series()}
    )
    if frame["tag"].unique().str.contains(r"[^\S ]|  ").any():
        frame = frame.select(pl.col("tag").str.replace_all(r"\s+", " "))
    places = frame.with_row_index().group_by("tag", maintain_order=True).agg("index")
    if places.height > limits.MAX_TAGS:
        message = f"It has more than {limits.MAX_TAGS:,} tags, such as {quote(places['tag'][-1])}. Set where, or export fewer."
        raise question("where", "too_large", message)
    table.times, table.headings = tagged.times, []
    for number, tag in enumerate(places["tag"]):
        first = places["index"][number].head(100)
        own_unit, about = (
            "" if column is None else column.gather(first).drop_nulls().head(1).str.join().item().strip()
            for column in (tagged.units, tagged.descriptions)
        )
        parts, sample = tuple(filter(None, tag.split(_BETWEEN_PARTS))), tuple(tagged.values.gather(first).drop_nulls())
        table.headings.append(
            Heading(
                number,
                " ".join(parts)[:200],
                own_unit[:40] or unit,
                parts,
                sample,
                about[:200] if about != tag else "",
                True,
            )
        )
    wanted, columns = choose(table), {}
    for name, heading in wanted.items():
        rows = places["index"][heading.index]
        cells = tagged.values.gather(rows)
        if tagged.units is not None and (units := tagged.units.gather(rows)).drop_nulls().n_unique() > 1:
            cells = cells + " " + units.fill_null("")
        about_it = flagging(table, name, tagged.statuses, options)
        statuses = [(status, good, tagged.flags[status.heading.index].gather(rows)) for status, good in about_it]
        columns[name] = ChannelCells(tagged.times.taking(rows.to_numpy().astype(np.int64)), cells, statuses)
    observe(table, wanted, columns, options, lexicon)
    return {heading: places["index"][heading.index] for heading in table.headings if heading not in wanted.values()}
