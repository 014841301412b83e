"""Account for every column, row and cell of a device's tables that was not simply read."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from flaretrace.errors import RequestError, quote
from flaretrace.readings.notes import Notes, rows_text
from flaretrace.readings.plans.choice import Choice
from flaretrace.readings.source import Source
from flaretrace.readings.tables.flags import flag_value
from flaretrace.readings.tracks.track import Channel
from flaretrace.readings.zones import roughly_utc


def remark_on(sources: Sequence[Source], channels: Mapping[str, Channel | RequestError], notes: Notes) -> None:
    read = {name for name, channel in channels.items() if isinstance(channel, Channel)}
    inside = [source for source in sources if _concerns(source, notes)]
    for source in inside:
        _rows(source, notes)
        for name in read & source.columns.keys():
            _column(source, name, notes)
        if not source.choices.found and source.followed is None:
            notes.add(
                "column_not_read",
                "warning",
                f"No header of {source.name} names a channel, so none of it was read. Set columns.",
            )
        for name, doubt in source.choices.passed_over.items():
            if name in read or source.lexicon.headers[name].evidence:
                notes.add(
                    "column_not_read",
                    "warning" if name in read else "info",
                    f"In {source.name}: {doubt.faults[0].message}",
                )
    _headers(inside, read, notes)
    for source in inside:
        _unknown_flags(source, read, notes)
        _multipliers(source, notes)
    tracks = [track for channel in channels.values() if isinstance(channel, Channel) for track in channel.tracks]
    if notes.period and any(t.starts[0] + t.step <= notes.period[0] or t.starts[-1] > notes.period[1] for t in tracks):
        notes.add("readings_outside_period", "info", "Readings outside the period were left out.")


def _concerns(source: Source, notes: Notes) -> bool:
    with suppress(RequestError):
        if (times := source.table.times) is not None:
            return bool(notes.inside(source.beat(times).utc - (source.marks(times) == "end")).any())
    return False


def _rows(source: Source, notes: Notes) -> None:
    absolute = source.table.times is not None and source.table.times.absolute.all()
    for loses in (True, False):
        listed = [
            f"{aside.reason} ({rows_text(rows)})"
            for aside in source.table.set_aside
            if aside.loses_readings == loses
            and len(rows := aside.rows[notes.inside(aside.near if absolute else roughly_utc(aside.near, source.zone))])
        ]
        if listed:
            text = (
                f"Rows of {source.name} were set aside: {'; '.join(listed)}." + " Their readings are missing." * loses
            )
            notes.add("rows_set_aside", "warning" if loses else "info", text)


def _column(source: Source, name: str, notes: Notes) -> None:
    found, choice = source.columns[name], source.choices.found[name]
    if isinstance(found, RequestError) or not isinstance(choice, Choice):
        return
    (column, observed), header = found, quote(found[0].heading.header)
    utc, rows = source.beat(observed.times).utc, observed.times.rows
    if choice.basis == "assumed":
        reason = f", although {choice.doubt}" * bool(choice.doubt)
        notes.add(
            "column_assumed",
            "warning",
            f"{header} is taken as {name}{reason}. To confirm or change that, set columns.{name}.",
        )
    elif choice.doubt:
        message = f"{header} is read as {name}, although it says {quote(choice.doubt)}. If it is reversed, set columns.{name}.true_when."
        notes.add("column_assumed", "warning", message)
    if column.unit_from == "values":
        notes.add("unit_inferred", "info", f"{name} has no unit. Its values are read as {column.stated_unit}.")
    if len(places := column.unreadable[notes.inside(utc[column.unreadable])]):
        shown = ", ".join(map(quote, column.examples[:5]))
        notes.add(
            "unreadable_cells",
            "warning",
            f"In {source.name}, cells such as {shown} count as missing in {name} ({rows_text(rows[places])}).",
        )
    if len(places := observed.flagged[notes.inside(utc[observed.flagged])]):
        message = f"In {source.name}, {observed.flagged_by} flags {name} as not good, so it counts as missing ({rows_text(rows[places])})."
        notes.add("bad_quality", "warning", message)
    if observed.unread_status:
        message = f"In {source.name}, {observed.unread_status}, and was not read. If it flags bad readings, set a column's quality."
        notes.add("status_not_read", "warning", message)
    if np.isnan(column.values[:1]).all() and np.isnan(column.values).all() and not len(column.unreadable):
        notes.add("unreadable_cells", "warning", f"In {source.name}, {header} is empty, so {name} is missing.")


def _unknown_flags(source: Source, read: set[str], notes: Notes) -> None:
    """A column of on and off under a header that is not understood may show stops that the other evidence hides."""
    lexicon, options = source.lexicon, source.options
    flags = [name for name, channel in lexicon.vocabulary.channels.items() if channel.flag]
    if source.followed or read.intersection(flags) or any(map(options.ignores, flags)) or len(read) < 2:
        return
    for heading in source.table.headings:
        unknown = not lexicon.meanings(heading.title) - {"harmless", "status", "tag", *lexicon.device_words}
        layout = source.table.layout
        fitting = [
            row[heading.index] for row in layout.sample if len(row) == len(layout.headers) and not heading.is_tag
        ]
        values = {flag_value(cell, lexicon) for cell in fitting or heading.sample if cell}
        if unknown and 1 in values and values <= {0, 1} and heading not in source.choices.wanted.values():
            fix = f"If it is {' or '.join(flags)}, name it in columns, or else set that to null."
            message = f"{heading.label} holds on and off, and was not read. {fix}"
            notes.add("column_not_read", "warning", f"In {source.name}, {message}")


def _multipliers(source: Source, notes: Notes) -> None:
    for heading in source.table.headings:
        if "multiplier" in source.lexicon.meanings(heading.header) and {*heading.sample} - {"1", "1.0"}:
            message = f"{heading.label} has {quote(heading.sample[0])}, and was not applied. If the readings lack it, multiply them first."
            notes.add("column_not_read", "warning", f"In {source.name}, {message}")


def _headers(sources: Sequence[Source], read: set[str], notes: Notes) -> None:
    """Tables that share a channel are exports of one logger, and should have the same columns."""
    kinds = {frozenset(read & source.choices.wanted.keys()): source for source in sources}
    for name in sorted(read):
        if len(titles := list(dict.fromkeys(h.title for s in sources if (h := s.choices.wanted.get(name))))) > 1:
            notes.add(
                "headers_differ",
                "warning",
                f"Its files give {name} under different headers: {', '.join(map(quote, titles[:5]))}.",
            )
        for own, source in kinds.items():
            if name not in own and any(name in other and own & other for other in kinds):
                notes.add(
                    "headers_differ",
                    "warning",
                    f"No column of {source.name} was taken as {name}, which its other exports have.",
                )
