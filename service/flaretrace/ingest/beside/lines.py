"""A line above, among or below a table's rows, or a sheet's name. It is harmless if it has no number that could scale them."""

import re
from dataclasses import replace

from flaretrace.errors import question, quote
from flaretrace.ingest.beside.aside import ELSEWHERE, Aside, Line, Setting
from flaretrace.ingest.beside.line_text import hours_in, joined, lasting, numbers_in, ratio, scales
from flaretrace.ingest.beside.owners import names_another_kind, other_number
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.plans.headers import spelled_unit, split_unit
from flaretrace.ingest.plans.scales import without_scale, worth_of
from flaretrace.ingest.tables.flags import number_in
from flaretrace.readings.arrays import DAY
from flaretrace.text import upper_first

_LABELS = ("identifier", "tally", "period", "calendar", "day", "month", "zone", "offset")
_SUMMARIES = frozenset({"tally", "total", "average", "extreme"})
_IN_A_UNIT = re.compile(r"\b(?:in|en|em|units?:?) ([^\s,;()]{3,12})", re.IGNORECASE)
_HOUR = 3600


def judge_line(line: Line, setting: Setting) -> Aside | None:
    """None for what a format defines, and for a row of totals."""
    lexicon, cells = setting.lexicon, joined(line.cells)
    if cells[0] == "TOA5" or _sums_up(line, setting):
        return None
    text = " ".join(" ".join(cells).split())[:400]
    aside = Aside("line", line.number, text, lasting=lasting(cells, line.number == 0, lexicon)[:400])
    if any(_is_same(aside, ignored, lexicon) for ignored in setting.options.ignore):
        return replace(aside, verdict="ignored", is_pinned=True)
    rules = [_states_a_factor, _states_another_unit]
    if line.number == ELSEWHERE:
        return next(filter(None, (rule(aside, line, setting) for rule in rules)), None)
    rules += [_calls_them_doubtful, _names_another_device, _names_some_hours, _says_per_day, _has_a_number]
    verdicts = (rule(aside, line, setting) for rule in rules)
    return next(filter(None, verdicts), replace(aside, is_pinned=line.number > 0))


def _is_same(aside: Aside, ignored: str, lexicon: Lexicon) -> bool:
    """A message shows only the start of a long line, and none of its separators."""
    is_its_start = ignored.endswith("...") and len(ignored) > 40 and aside.text.startswith(ignored[:-3])
    as_cells = " ".join(joined(re.split("[,;\t]", ignored))).split()
    return (
        is_its_start or as_cells == aside.text.split() or aside.lasting in (ignored, lasting([ignored], False, lexicon))
    )


def _sums_up(line: Line, setting: Setting) -> bool:
    label = next(filter(None, line.cells))
    meanings = setting.lexicon.meanings(label)
    has_figures = any(number_in(cell) is not None for cell in line.cells if cell != label)
    return has_figures and bool(meanings & _SUMMARIES) and not scales(label, setting.lexicon)


def _doubted(aside: Aside, reason: str) -> Aside:
    return replace(aside, verdict="not_understood", reason=reason)


def _states_a_factor(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    lexicon = setting.lexicon
    worth = worth_of(aside.text, lexicon) or without_scale(f"({aside.text})", lexicon)[1]
    names_one = "multiplier" in lexicon.meanings(aside.text)
    if not (names_one or worth != 1):
        return None
    if names_one and len(line.cells) >= setting.width > 2 and sum(map(bool, line.cells)) > 2:
        own = {name: number_in(line.cells[read.heading.index]) for name, read in setting.read.items()}
        stated = {name: [factor] for name, factor in own.items() if factor and factor != 1}
    else:
        factors = (
            [worth] if worth != 1 else [factor for found in numbers_in(aside.lasting) if (factor := ratio(found)) != 1]
        )
        stated = dict.fromkeys(setting.amounts if factors else (), factors)
    if not stated:
        return None if "amount_in_words" in lexicon.meanings(aside.text) else replace(aside, is_pinned=True)
    problem = f"{upper_first(aside.label)} seems to give a factor for the readings, which was not applied."
    questions = {
        name: question(f"columns/{name}/factor", "ambiguous_factor", f"{problem} {factor_fix(name, factors[0])}")
        for name, factors in stated.items()
        if name not in setting.factors()
    }
    suggested = [factor for factors in stated.values() for factor in factors]
    return replace(
        aside, verdict="asked" if questions else "applied", is_pinned=True, questions=questions, factors=suggested
    )


def factor_fix(name: str, factor: float | str) -> str:
    shown = quote(factor) if isinstance(factor, str) else f"{factor:g}"
    return f"Set columns.{name}.factor to {shown} to multiply them, or to 1 if they have been multiplied already."


def _states_another_unit(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    lexicon = setting.lexicon
    for name in (name for name in setting.amounts if name in lexicon.vocabulary.channels):
        channel, heading = lexicon.vocabulary.channels[name], setting.read[name].heading
        own = setting.options.choice(name).unit or split_unit(heading, channel, lexicon)[1]
        stated = {
            spelled_unit(text.rstrip("."), channel, lexicon.vocabulary.units) for text in _IN_A_UNIT.findall(aside.text)
        }
        if own and stated - {None} and own not in stated:
            return _doubted(aside, f"has another unit than {heading.label}")
    return None


def _calls_them_doubtful(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    if "doubt" in setting.lexicon.meanings(aside.text):
        return _doubted(aside, "may say that some of the readings were not measured")
    is_marked = setting.by_month and re.search(r"\w ?[*\u2020\u2021]+$", aside.text)
    return _doubted(aside, "has the mark of a footnote") if is_marked else None


def _names_another_device(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    if other_number(aside.text, setting):
        return _doubted(aside, f"has another number than the device {quote(setting.device)}")
    if names_another_kind(aside.lasting, setting):
        return _doubted(aside, f"names what a device of the type {setting.device_type} is not")
    return None


def _names_some_hours(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    """A stretch that is not the table's own, nor a whole day."""
    if not (hours := hours_in(aside.text)) or setting.ends is None:
        return None

    def are_near(*ends: int) -> bool:
        return all(min((a - b) % DAY, (b - a) % DAY) <= _HOUR for a, b in zip(hours, ends, strict=True))

    if are_near(*setting.ends) or are_near(hours[0], hours[0]):
        return None
    return _doubted(aside, "names some hours, and may say that their readings do not count")


def _says_per_day(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    meanings = setting.lexicon.meanings(aside.text)
    is_a_mean = meanings & {"daily", "hourly"} and ("average" in meanings or "per" in words(aside.text))
    if setting.by_month and is_a_mean and any(read.is_amount and read.accumulates for read in setting.read.values()):
        return _doubted(aside, "may say that the figures are not each month's own amount")
    return None


def _has_a_number(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    text, start, lexicon, is_named = aside.lasting, 0, setting.lexicon, False
    for found in numbers_in(text):
        label, start = text[start : found.start()], found.end()
        goes_on = is_named and not label.strip() and found[0].isdigit() and len(found[0]) > 2  # as a telephone's does
        is_a_step = bool(re.match(r"[ -]?(min|sec|s\b|h\b|hour|ms\b)", text[start:], re.IGNORECASE))
        if not (is_a_step or (is_named := goes_on or _is_labelled(label, lexicon))):
            return with_number(aside, ratio(found), setting)
    return replace(aside, verdict="not_understood") if "amount_in_words" in lexicon.meanings(text) else None


def with_number(aside: Aside, number: float, setting: Setting) -> Aside:
    """It may be a factor. It is settled once the caller has given it as one."""
    if number != 1 and number in setting.factors().values():
        return replace(aside, verdict="applied", is_pinned=True, factors=[number])
    return replace(aside, verdict="not_understood", numbers=[number] if 1e-9 < number < 1e9 and number != 1 else [])


def _is_labelled(label: str, lexicon: Lexicon) -> bool:
    """Whether the words before a number say that it names or counts something."""
    last = label.strip(" :=#.,").split()[-1:]
    return bool(last) and not lexicon.meanings(last[0]).isdisjoint({*_LABELS, *lexicon.device_words})
