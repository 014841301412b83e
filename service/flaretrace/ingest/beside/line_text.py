"""A line's text: what of it lasts from file to file, and the numbers and times of day in it."""

import re
from collections.abc import Sequence

from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.stamps import cell_kind, month_number

_MARK, _MONTH = "…", "\0"
_DAY = (
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}T?|\d{4} ?[年년](?: ?\d\d? ?[月월日일]){0,2}|\b[qh][1-4]\b"
    r"|\b20\d\d[01]\d(?:[0-3]\d)?\b|\b\d\d?[-/.]20\d\d\b"
)
_TIME = r"(?<![\d:])(?:[01]?\d|2[0-4]):[0-5]\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m\b|z\b)?(?!\d)"
_WHEN = re.compile(rf"{_DAY}|(?:utc|gmt) ?[-+] ?\d\d?(?::?\d\d)?|{_TIME}(?: ?[-+]\d\d:?\d\d)?", re.IGNORECASE)
_RATIO = re.compile(r"(?<![\d:])1:[1-5]0(?![\d:]| ?[ap]m\b)", re.IGNORECASE)
"""It is a time only beside a date."""
_YEAR = re.compile(r"(?<![\d.,/])(?:199|20[0-6])\d(?:[-/.](?:20)?\d\d)?(?![\d/]|[.,]\d)")
_ORDINAL = r"\d\d?(?:st|nd|rd|th)?"
_AROUND_A_MONTH = re.compile(rf"(?:\b{_ORDINAL}\.?[ -])?{_MONTH}(?:[ -]{_ORDINAL}\b(?![.:]\d))?")
_NUMBERED = re.compile(r"([^\W\d_]+(?: n[or]\b| number)?)([\s:#.]+)\S*\d\S*(?: [^\W\d_]{2,3} \d+\b)?", re.IGNORECASE)
_NUMBER = re.compile(
    r"(?<![^\W_])(?<![^\W\d_][-_.#])(?<!\d[-_./,:])[x\u00d7]?(\d+(?:[.,]\d+)*)(?:[/:](\d+))?", re.IGNORECASE
)
"""One that stands by itself. `R10` and `FT-101` are names."""
_AFTER_UNSPACED = re.compile(r"(?<=[\u3040-\ud7af])(?=\d)")


def joined(cells: Sequence[str]) -> list[str]:
    """Its filled cells. A decimal comma in a line of text may have been taken for a separator."""
    found: list[str] = []
    for cell in filter(None, cells):
        if found and cell.isdigit() and re.search(r"[^\W\d_].*\s0$", found[-1]):
            found[-1] += f",{cell}"
        else:
            found.append(cell)
    return found


def scales(text: str, lexicon: Lexicon) -> bool:
    return "multiplier" in lexicon.meanings(text) or bool(re.search(r"(?<![^\s(\[])[x\u00d7]\d", text))


def lasting(cells: Sequence[str], is_sheet: bool, lexicon: Lexicon) -> str:
    """Without its dates, and the counts and file names that are new each time."""

    def of_the_calendar(word: re.Match[str]) -> str:
        return _MONTH if month_number(word[0]) else _MARK if "weekday" in lexicon.meanings(word[0]) else word[0]

    def counted(found: re.Match[str]) -> str:
        return found[1] + found[2] + _MARK if "tally" in lexicon.meanings(found[1]) else found[0]

    text = " ".join(_MARK if cell_kind(cell) in ("date", "datetime") else cell for cell in cells)
    text = _AFTER_UNSPACED.sub(" ", " ".join(text.replace(_MONTH, "").split()))
    is_dated = bool(re.search(_DAY, text) or _YEAR.search(text))
    text = _WHEN.sub(lambda found: found[0] if _RATIO.fullmatch(found[0]) and not is_dated else _MARK, text)
    if scales(text, lexicon):
        return text
    text = _AROUND_A_MONTH.sub(_MARK, re.sub(r"\b[^\W\d_]{3,10}\b", of_the_calendar, _YEAR.sub(_MARK, text)))
    if is_sheet:
        text = re.sub(r"^\d\d?(?:[-._]\d\d?)?$| \(\d\)$", _MARK, text)
    is_named_file = len(cells) > 1 and "tally" in lexicon.meanings(cells[0])
    return re.sub(r"\S*\d\S*", _MARK, text) if is_named_file else _NUMBERED.sub(counted, text)


def numbers_in(text: str) -> list[re.Match[str]]:
    return list(_NUMBER.finditer(text))


def ratio(found: re.Match[str]) -> float:
    is_grouped = re.fullmatch(r"[1-9]\d{0,2}(,000|\.000)+", found[1])
    number = float(re.sub("[.,]", "", found[1])) if is_grouped else number_in(found[1]) or 1
    return number / (float(found[2] or 1) or 1)


def hours_in(text: str) -> tuple[int, int] | None:
    """The ends of a stretch that the text names, such as `10:00 to 16:00`, in seconds of the day."""
    clock = r"(?<![\d:+])([01]?\d|2[0-4]):([0-5]\d)(?::\d\d)?"
    found = re.search(
        rf"{clock}(?: ?[\u2013~] ?| - | [^\W\d_]{{1,5}} )(?:[\d/.-]{{6,10}}[ T])?{clock}(?! ?[ap]m)",
        text,
        re.IGNORECASE,
    )
    return found and (int(found[1]) * 3600 + int(found[2]) * 60, int(found[3]) * 3600 + int(found[4]) * 60)
