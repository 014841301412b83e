"""What an upload must settle before it can be evaluated, as far as the file alone shows."""

from itertools import pairwise

import numpy as np

from flaretrace.errors import RequestError, in_file, question, quote
from flaretrace.ingest.chosen_table import ChosenTable
from flaretrace.ingest.plans.choice import choose, describe
from flaretrace.ingest.tables.headings import Heading
from flaretrace.readings.series import Series
from flaretrace.readings.track import Channel


def open_questions(series: Series, chosen: ChosenTable) -> list[RequestError]:
    lexicon = chosen.lexicon
    problems = [channel for channel in series.channels.values() if isinstance(channel, RequestError)]
    if not series.channels:
        message = f"No header names a known channel. Say which column is which in columns.{series.unread()}"
        return [question("columns", "no_channels", message)]
    problems += [doubt for name, doubt in series.passed_over.items() if lexicon.headers[name].expects]
    for name, spec in lexicon.headers.items():
        if spec.expects and series.channels.keys() >= set(spec.expects):
            problems += _expected(series, chosen, name)
    for name, channel in series.channels.items():
        if isinstance(channel, Channel):
            needed = lexicon.vocabulary.channels[name].needs.get(channel.unit, [])
            problems += [in_file(problem, chosen.name) for other in needed for problem in _needed(series, name, other)]
            problems += [found for other in lexicon.headers[name].expects for found in _expected(series, chosen, other)]
            if all(np.isnan(track.values).all() for track in channel.tracks) and lexicon.headers[name].expects:
                problems.append(
                    in_file(
                        question(f"columns/{name}", "unreadable", f"No reading of {name} can be used."), chosen.name
                    )
                )
    return problems


def _needed(series: Series, name: str, other: str) -> list[RequestError]:
    channel, spec = series.channels.get(other), series.vocabulary.channels[other]
    if channel is None:
        fix = f"Add that, in this file or another, or set columns.{name}.unit if it is wrong."
        message = f"The column {quote(series.titles(name)[0])} is in a unit that needs {other}. {fix}"
        return [question(f"columns/{name}", "ambiguous_unit", message)]
    if isinstance(channel, Channel) and spec.possible and channel.unit == spec.units[0]:
        low, high = spec.possible
        if not any(((track.values >= low) & (track.values <= high)).any() for track in channel.tracks):
            others = ", ".join(dict.fromkeys(spec.spellings.values()))
            message = f"No value of {quote(series.titles(other)[0])} is possible in its unit. Set columns.{other}.unit to one of {others}."
            return [question(f"columns/{other}", "ambiguous_unit", message)]
    return []


def _expected(series: Series, chosen: ChosenTable, other: str) -> list[RequestError]:
    """Another file may have that channel, but first this one's unread columns must be ruled out."""
    if other in series.channels or chosen.options.ignores(other):
        return []
    if other in series.passed_over:
        return [series.passed_over[other]]
    lexicon, read = chosen.lexicon, chosen.choices.wanted.values()
    unknown = [h for h in chosen.table.headings if h not in read and h.sample and h.sample[0][0].isdigit()]
    unknown = [
        h for h in unknown if not lexicon.meanings(h.header) - {"harmless", "share", "gas", "quality", "analyser"}
    ]
    spellings = lexicon.vocabulary.channels[other].unstated
    unknown = [
        h for h in unknown if h.is_tag or not spellings or any(unit in f"{h.title} {h.sample[0]}" for unit in spellings)
    ]
    if not (unknown := [heading for heading in unknown if not _counts_rows(heading)]):
        return []
    message = f"No column is understood as {other}. Set columns.{other} to one of {', '.join(map(describe, unknown[:8]))}, or to null."
    return [in_file(question(f"columns/{other}", "ambiguous_column", message), chosen.name)]


def _counts_rows(heading: Heading) -> bool:
    numbers = [int(cell) for cell in heading.sample if cell.isascii() and cell.isdigit() and len(cell) < 20]
    return len(numbers) == len(heading.sample) and all(
        abs(later - earlier) == 1 for earlier, later in pairwise(numbers)
    )


def suited_types(series: Series, chosen: ChosenTable) -> list[str]:
    def suits(device_type: str) -> bool:
        own = choose(chosen.table.headings, chosen.options, chosen.lexicon, device_type).wanted
        units = {name: channel.unit for name, channel in series.channels.items() if isinstance(channel, Channel)}
        lacks_unit = any(
            unit == "1" and device_type in chosen.lexicon.headers[name].by_unit_for for name, unit in units.items()
        )
        return own == chosen.choices.wanted and not lacks_unit

    return list(filter(suits, chosen.lexicon.vocabulary.device_types)) if len(chosen.table.headings) <= 60 else []
