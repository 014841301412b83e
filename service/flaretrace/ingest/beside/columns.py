"""A column that was not read. The first of these rules that has something to say decides, and else it is not understood."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import polars as pl

from flaretrace.errors import question, quote
from flaretrace.ingest.beside import shapes
from flaretrace.ingest.beside.aside import Aside, Setting
from flaretrace.ingest.beside.lines import factor_fix, with_number
from flaretrace.ingest.beside.owners import is_anothers, names_an_owner, other_number
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import Verdict
from flaretrace.ingest.plans.headers import contradiction
from flaretrace.ingest.tables.asides import is_a_stop
from flaretrace.ingest.tables.flags import flag_value, number_in
from flaretrace.ingest.tables.headings import Heading, named
from flaretrace.ingest.tables.observations import Unread
from flaretrace.readings.arrays import Floats
from flaretrace.text import upper_first

_OF_A_FAULT = ("failure", "doubt", "calibration", "link", "meter", "analyser", "status", "detector")
_SECONDS = {
    "s": 1,
    "sec": 1,
    "seconds": 1,
    "min": 60,
    "mins": 60,
    "minutes": 60,
    "h": 3600,
    "hr": 3600,
    "hrs": 3600,
    "hours": 3600,
    "days": 86_400,
}


def judge_column(column: Unread, setting: Setting) -> Aside:
    aside = Aside("column", column.heading.index, column.heading.header[:200], column=column)
    rules = (
        _is_answered,
        _is_empty,
        _flags_faults,
        _holds_factors,
        _holds_running_times,
        _contradicts_the_unit,
        _says_whose,
        _has_words_for_bad_readings,
        _is_harmless_by_shape,
        _is_constant,
    )
    if column.heading.is_tag:
        return _judge_tag(aside, column, setting)
    verdicts = (rule(aside, column, setting) for rule in rules)
    return next(filter(None, verdicts), replace(aside, verdict="not_understood"))


def _judge_tag(aside: Aside, column: Unread, setting: Setting) -> Aside:
    """A historian has many tags of on and off, so only one whose name is understood counts."""
    rules = [_is_answered, _is_empty, _flags_faults, _holds_factors, _holds_running_times]
    if setting.lexicon.meanings(aside.text) & {"quality", "validity"}:
        rules.append(_has_words_for_bad_readings)
    return next(filter(None, (rule(aside, column, setting) for rule in rules)), aside)


def _is_answered(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    def among(names: Iterable[object]) -> bool:
        return any(isinstance(name, str) and named([column.heading], name) for name in names)

    is_listable = not shapes.has_many_values(column)
    for header in (header for header in setting.options.where if among([header])):
        return replace(aside, verdict="applied", is_pinned=is_listable, selected=setting.options.wanted(header))
    if among(setting.factors().values()):
        return replace(aside, verdict="applied")
    return replace(aside, verdict="ignored", is_pinned=is_listable) if among(setting.options.ignore) else None


def _is_empty(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    return None if column.values else aside


def _flags_faults(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    """Such as `Comm fault` or `Error`, where 0 is none, and any other code is one."""
    lexicon, header = setting.lexicon, column.heading.header
    meanings = lexicon.meanings(header)
    if not meanings & {"failure", "doubt"} and words(header) != ("calibration",):
        return None
    of_a_channel = shapes.quantities(setting) if column.heading.is_tag else ()  # such a column flags just that one
    if not lexicon.only(header, *_OF_A_FAULT, *of_a_channel) or shapes.has_many_values(column):
        return None
    states = {value: flag_value(value, lexicon) for value in column.values}
    if None in states.values() or any(lexicon.cell(value) & {"cell_good", "cell_bad"} for value in states):
        return None
    return replace(aside, verdict="applied", bad=[value for value, state in states.items() if state])


def _holds_factors(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    if "multiplier" not in setting.lexicon.meanings(aside.text):
        return None
    if {number_in(value) for value in column.values} == {1}:
        return aside
    other = next(value for value in column.values if number_in(value) != 1)
    return _ask_for_a_factor(aside, setting, f"has {quote(other)}, which seems to be a factor for the readings")


def _ask_for_a_factor(aside: Aside, setting: Setting, problem: str) -> Aside:
    """Any factor that the caller gives is the answer."""
    message, is_tag = f"{upper_first(aside.label)} {problem}.", bool(aside.column and aside.column.heading.is_tag)
    factor = (number_in(aside.values[0]) or 1) if is_tag else aside.name
    questions = {
        name: question(f"columns/{name}/factor", "ambiguous_factor", f"{message} {factor_fix(name, factor)}")
        for name in setting.amounts
        if name not in setting.factors()
    }
    is_constant = len(aside.values) == 1
    verdict: Verdict = "asked" if questions else "applied"
    return replace(aside, verdict=verdict, questions=questions, factors=[factor], is_pinned=is_constant)


def is_running_time(heading: Heading, lexicon: Lexicon) -> bool:
    meanings = lexicon.meanings(heading.title)
    return ("run_time" in meanings or ("running" in meanings and bool(meanings & {"duration", "clock"}))) and (
        "auxiliary" not in meanings
    )


def seconds_in_unit(heading: Heading, values: Floats, step: float) -> float:
    """Of a column of running times. Without a unit, that in which its highest value is nearest to a whole interval."""
    if "%" in heading.title:
        return step / 100
    stated = [_SECONDS[word] for word in words(heading.title) if word in _SECONDS]
    highest = float(np.nanmax(values, initial=0)) or 1
    return stated[-1] if stated else min((step, 3600, 60, 1), key=lambda unit: abs(np.log(highest * unit / step)))


def factors_in(column: Unread, step: float | Floats, lexicon: Lexicon) -> Floats:
    """For each row. A running time is taken as its share of the row's interval."""
    texts = column.cells.drop_nulls().unique()
    numbers = column.cells.replace_strict(texts, list(map(number_in, texts)), default=None, return_dtype=pl.Float64)
    values: Floats = numbers.to_numpy()
    if is_running_time(column.heading, lexicon):
        return values * seconds_in_unit(column.heading, values, float(np.max(step))) / step
    return values


def _holds_running_times(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    """An interval in which a device did not work throughout earns nothing. A meter's rate may be that of the running time."""
    if not is_running_time(column.heading, setting.lexicon) or not setting.step or shapes.only_rises(column):
        return None
    times = {value: number for value in column.values if (number := number_in(value)) is not None}
    if not times:
        return None
    unit = seconds_in_unit(column.heading, np.array(list(times.values())), setting.step)
    if max(times.values()) * unit > 1.02 * setting.step:
        return aside  # a counter, or the hours of the day so far
    short = [value for value, number in times.items() if number * unit < 0.995 * setting.step]
    if not setting.lexicon.is_meter(setting.device_type):
        return replace(aside, verdict="applied", bad=short)
    if not any(times[value] for value in short) or all(setting.read[name].is_amount for name in setting.amounts):
        return aside
    return _ask_for_a_factor(
        aside, setting, "shows intervals that were run only in part, and the rate may be that of the part"
    )


def _contradicts_the_unit(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    """Such as a column `normalised` that says y, beside a flow in actual cubic metres."""
    lexicon, says = setting.lexicon, words(aside.text)
    states = {flag_value(value, lexicon) for value in column.values}
    for name in setting.amounts if states <= {0, 1} else ():
        read, channel = setting.read[name], lexicon.vocabulary.channels.get(name)
        doubted = [unit for unit, doubts in channel.doubts.items() if contradiction(says, doubts)] if channel else []
        if not doubted or int(read.unit in doubted) not in states:
            continue
        problem = f"{upper_first(aside.label)} has {', '.join(map(quote, column.values))}, against the unit of {read.heading.label}."
        if len(states) > 1:
            return aside.asking(
                setting, question("where", "ambiguous_rows", f"{problem} Set where to the rows of one kind.")
            )
        if setting.options.choice(name).unit is None:
            return aside.asking(
                setting, question(f"columns/{name}", "ambiguous_unit", f"{problem} Set columns.{name}.unit.")
            )
    return None


def _says_whose(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    values, lexicon = column.values, setting.lexicon
    if len(values) > 1 and (_is_a_label(column, lexicon) or _names_several(values, setting)):
        fix = "Set where to the value, or the list of values, that are."
    elif any(is_anothers(value, setting) for value in values):
        fix = "If they are, add it to ignore." if len(values) == 1 else "Set where to the values that are."
    elif len(values) == 1 and names_an_owner(values[0], setting) and other_number(values[0], setting):
        reason = f"has another number than the device {quote(setting.device)}"
        return replace(aside, verdict="not_understood", reason=reason, is_pinned=True)
    else:
        return None
    listed = ", ".join(map(quote, values[:9]))
    message = f"The column {column.heading.label} has {listed}, so its rows may not all be this device's. {fix}"
    return aside.asking(setting, question("where" if len(values) > 1 else "ignore", "ambiguous_rows", message))


def _is_a_label(column: Unread, lexicon: Lexicon) -> bool:
    """Such as `Device` or `Direction`, with names under it."""
    first = column.values[0]
    is_headed_so = lexicon.only(column.heading.header, "tag", "direction", "meter", *lexicon.device_words)
    is_a_name = bool(re.match(r"[^\W\d]", first)) and flag_value(first, lexicon) is None
    return is_headed_so and is_a_name and not shapes.has_many_values(column)


def _names_several(values: list[str], setting: Setting) -> bool:
    numbers = {frozenset(setting.lexicon.numbered(value).items()) for value in values[:20]}
    return len(numbers) > 1 and all(names_an_owner(value, setting) for value in values[:20])


def _has_words_for_bad_readings(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    """Those rows are no readings. The other values must be words for good ones, or for the device's state."""
    lexicon = setting.lexicon
    if shapes.is_numeric(column):
        return None
    is_of_a_part = bool(lexicon.meanings(aside.text) & {"auxiliary", "valve", "part", "pilot"})
    bad = [] if is_of_a_part else [value for value in column.values if _calls_it_bad(value, lexicon)]
    good = [value for value in column.values if "cell_good" in lexicon.cell(value) and len(value) > 1]
    rest = [value for value in column.values if value not in (*bad, *good) and not is_a_stop(value, lexicon)]
    if not rest:
        return replace(aside, verdict="applied", bad=bad)
    return replace(aside, verdict="not_understood", bad=bad) if bad else None


def _calls_it_bad(cell: str, lexicon: Lexicon) -> bool:
    meanings = lexicon.meanings(cell)
    return "cell_bad" in lexicon.cell(cell) or ("doubt" in meanings and "negation" not in meanings)


def _is_harmless_by_shape(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    if setting.lexicon.only(aside.text, "bystander"):
        return aside
    tests = (shapes.repeats_the_clock, shapes.counts_rows, shapes.is_a_measurement, shapes.mirrors_a_flag)
    return aside if any(test(column, setting) for test in tests) else None


def _is_constant(aside: Aside, column: Unread, setting: Setting) -> Aside | None:
    if len(column.counts) != 1:
        return None
    if (number := shapes.power_of_ten(column, setting)) is not None:
        return replace(with_number(aside, number, setting), is_pinned=True)
    return replace(aside, is_pinned=True)
