"""Factors that a header or a title states: `in thousands`, `'000 Nm3`, `x0.1`."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache

from flaretrace.ingest.lexicon import Lexicon, words

_WORTH = {"thousand": 1e3, "ten_thousand": 1e4, "lakh": 1e5, "million": 1e6, "crore": 1e7}
_WORD = r"[\u3400-\u9fff]+|[A-Za-z\u00c0-\u024f]+"
_PLAIN = re.compile(
    rf"(?:(?<=[(\[\uff08])(?:in )?|\b(?:[Ii]n|en|em) )(?P<word>{_WORD})(?: of| de)? ?"
    r"|(?<=[(\[])(?P<part>0[.,]0*1) (?=[^\W\d])"
    r"|(?<=[(\[ ])(?:['\u2018\u2019]|(?=000s\b)|1[,.]?(?=000 [^\W\d]))(?P<zeros>000)(?:'?s)? ?"
    r"|(?<=[(\[])10(?:\^(?P<power>[3-6])|(?P<raised>[\u00b3\u2074\u2076])) ?"
)
"""A multiple of the unit. It stands before the unit in its brackets, or after `in`."""
_SIGNED = re.compile(r"(?:(?<![^\s)\]_(\[])[x/]|[\u00d7*]) ?(0[.,]0*1|10+|1e[-+]?\d)(?![\d.,])", re.IGNORECASE)
"""It does not say whether the values have been multiplied, or are still to be."""
_LOOSE = ("k", "x10", "x100", "x1000", "1000")


def worth_of(text: str, lexicon: Lexicon) -> float | None:
    """Of the first word that is a large number."""
    return next((_WORTH[m] for word in lexicon.read(words(text)) for m in word.meanings if m in _WORTH), None)


@lru_cache(maxsize=20_000)
def without_scale(header: str, lexicon: Lexicon) -> tuple[str, float]:
    """The header without the multiple of its unit, and that multiple."""
    for found in _PLAIN.finditer(header):
        if scale := _worth(found, lexicon):
            return (header[: found.start()] + header[found.end() :]).replace("()", ""), scale
    return header, 1.0


def _worth(found: re.Match[str], lexicon: Lexicon) -> float | None:
    if found["word"]:
        return worth_of(found["word"], lexicon) if len(lexicon.read(words(found["word"]))) == 1 else None
    if found["part"]:
        return float(found["part"].replace(",", "."))
    return 1e3 if found["zeros"] else 10.0 ** int(found["power"] or "".join(words(found["raised"])))


def doubtful_scale(header: str, own: Sequence[str], lexicon: Lexicon) -> tuple[str, float | None] | None:
    """What else in a header may be a factor, and its number. `own` are the header's words without its unit."""
    if signed := _SIGNED.search(header):
        number = float(signed[1].replace(",", "."))
        return signed[0], number if math.isfinite(number) else None
    worths = ((word, worth_of(word, lexicon)) for word in own)
    return next(((word, worth) for word, worth in worths if worth or word in _LOOSE), None)
