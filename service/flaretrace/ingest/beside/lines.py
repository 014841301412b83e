"""A line above, among or below a table's rows, or a sheet's name. It is harmless if it has no number that could scale them."""

import re
from dataclasses import replace

from flaretrace.errors import question, quote
from flaretrace.ingest.beside.aside import Aside, Line, Setting
from flaretrace.ingest.beside.owners import other_number
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.plans.scales import without_scale, worth_of
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.stamps import cell_kind, month_number
from flaretrace.text import upper_first

_WHEN = re.compile(
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}T?|\d{4} ?[年년](?: ?\d\d? ?[月월日일]){0,2}|(?:utc|gmt) ?[-+] ?\d\d?(?::?\d\d)?"
    r"|(?<![\d:])(?:[01]?\d|2[0-4]):[0-5]\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m\b|z\b)?(?: ?[-+]\d\d:?\d\d)?|\b[qh][1-4]\b"
    r"|\b20\d\d[01]\d(?:[0-3]\d)?\b|\b\d\d?[-/.]20\d\d\b",
    re.IGNORECASE,
)
_YEAR = re.compile(r"(?<![\d.,/])(?:199|20[0-6])\d(?:[-/.](?:20)?\d\d)?(?![\d/]|[.,]\d)")
_NAMED_MONTH = re.compile(
    r"(?:\b\d\d?(?:st|nd|rd|th|\.)?[ -])?\b([^\W\d_]{3,10})\b(?:[ -]\d\d?(?:st|nd|rd|th)?\b(?![.:]\d))?"
)
_NUMBER = re.compile(
    r"(?<![^\W_])(?<![^\W\d_][-_.#])(?<!\d[-_./,:])[x\u00d7]?(\d+(?:[.,]\d+)*)(?:[/:](\d+))?", re.IGNORECASE
)
"""One that stands by itself. `R10` and `FT-101` are names."""
_AFTER_UNSPACED = re.compile(r"(?<=[\u3040-\ud7af])(?=\d)")
_LABELS = ("identifier", "tally", "period", "calendar", "day", "month", "zone", "offset")
_SUMMARIES = frozenset({"tally", "total", "average", "extreme"})
_MARK = "…"


def judge_line(line: Line, setting: Setting) -> Aside | None:
    """None for what a format defines, and for a row of totals."""
    lexicon, cells = setting.lexicon, [cell for cell in line.cells if cell]
    if cells[0] == "TOA5" or _sums_up(line, setting):
        return None
    text = " ".join(" ".join(cells).split())[:400]
    aside = Aside("line", line.number, text, lasting=_lasting(cells, line.number == 0, lexicon)[:400])
    if any(_is_same(aside, ignored, lexicon) for ignored in setting.options.ignore):
        return replace(aside, verdict="ignored", is_pinned=True)
    rules = (_states_a_factor, _calls_them_doubtful, _names_another_device, _has_a_number)
    verdicts = (rule(aside, line, setting) for rule in rules)
    return next(filter(None, verdicts), replace(aside, is_pinned=line.number > 0))


def _is_same(aside: Aside, ignored: str, lexicon: Lexicon) -> bool:
    """A message shows only the start of a long line."""
    is_its_start = ignored.endswith("...") and len(ignored) > 40 and aside.text.startswith(ignored[:-3])
    return (
        is_its_start or ignored in (aside.text, aside.lasting) or _lasting([ignored], False, lexicon) == aside.lasting
    )


def _sums_up(line: Line, setting: Setting) -> bool:
    label = next(filter(None, line.cells))
    meanings = setting.lexicon.meanings(label)
    has_figures = any(number_in(cell) is not None for cell in line.cells if cell != label)
    return has_figures and bool(meanings & _SUMMARIES) and "multiplier" not in meanings


def _lasting(cells: list[str], is_sheet: bool, lexicon: Lexicon) -> str:
    """Without its dates, and the counts and file names that are new each time."""

    def month(found: re.Match[str]) -> str:
        return _MARK if month_number(found[1]) else found[0]

    text = " ".join(_MARK if cell_kind(cell) in ("date", "datetime") else cell for cell in cells)
    text = _WHEN.sub(_MARK, _AFTER_UNSPACED.sub(" ", " ".join(text.split())))
    meanings = lexicon.meanings(text)
    if "multiplier" in meanings:
        return text
    text = _NAMED_MONTH.sub(month, _YEAR.sub(_MARK, text))
    if is_sheet:
        text = re.sub(r"^\d\d?(?:[-._]\d\d?)?$| \(\d\)$", _MARK, text)
    numbered = re.compile(r"([^\W\d_]+)([\s:#.]+)\S*\d\S*")
    is_named_file = len(cells) > 1 and "tally" in lexicon.meanings(cells[0])
    text = numbered.sub(
        lambda found: found[1] + found[2] + _MARK if "tally" in lexicon.meanings(found[1]) else found[0], text
    )
    return re.sub(r"\S*\d\S*", _MARK, text) if is_named_file else text


def _numbers(text: str) -> list[re.Match[str]]:
    return list(_NUMBER.finditer(text))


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
            [worth] if worth != 1 else [factor for found in _numbers(aside.lasting) if (factor := _ratio(found)) != 1]
        )
        stated = dict.fromkeys(setting.amounts if factors else (), factors)
    if not stated:
        return replace(aside, is_pinned=True)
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


def _ratio(found: re.Match[str]) -> float:
    is_grouped = re.fullmatch(r"[1-9]\d{0,2}(,000|\.000)+", found[1])
    number = float(re.sub("[.,]", "", found[1])) if is_grouped else number_in(found[1]) or 1
    return number / (float(found[2] or 1) or 1)


def _calls_them_doubtful(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    if "doubt" not in setting.lexicon.meanings(aside.text):
        return None
    return replace(aside, verdict="not_understood", reason="may say that some of the readings were not measured")


def _names_another_device(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    if not other_number(aside.text, setting):
        return None
    return replace(
        aside, verdict="not_understood", reason=f"has another number than the device {quote(setting.device)}"
    )


def _has_a_number(aside: Aside, line: Line, setting: Setting) -> Aside | None:
    text, start, lexicon = aside.lasting, 0, setting.lexicon
    for found in _numbers(text):
        label, start = text[start : found.start()], found.end()
        is_a_step = bool(re.match(r"[ -]?(min|sec|s\b|h\b|hour|ms\b)", text[start:], re.IGNORECASE))
        if not (is_a_step or _is_labelled(label, lexicon)):
            return replace(
                aside, verdict="not_understood", numbers=[n for n in [_ratio(found)] if 1e-9 < n < 1e9 and n != 1]
            )
    return None


def _is_labelled(label: str, lexicon: Lexicon) -> bool:
    """Whether the words before a number say that it names or counts something."""
    last = label.strip(" :=#.,").split()[-1:]
    return bool(last) and not lexicon.meanings(last[0]).isdisjoint({*_LABELS, *lexicon.device_words})
