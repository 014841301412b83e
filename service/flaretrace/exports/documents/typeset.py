"""LaTeX as MathML, which browsers draw with no script and no font of ours, and from which PDF and Word are set."""

import html
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

from flaretrace.exports.figures import may_be_a_year
from flaretrace.rules.formula import Formula
from flaretrace.rules.printers import LatexPrinter

_BREAKS = ("=", "+", "\N{MINUS SIGN}", "-")
_TIMES = ("\N{MIDDLE DOT}", "\N{DOT OPERATOR}")
_LONG = 40


def mathml(latex: str) -> Element:
    """One row. A symbol of several letters is one `mi`."""
    root = convert_to_element(latex)
    for element in root.iter():
        element.text = element.text and html.unescape(element.text).replace(r"\_", "_").replace(r"\^{}", "^")
    return root[0]


def pieces_of(latex: str) -> list[Element]:
    """One `math` element for each summand and each part of a long product, so that a line can break between them."""
    pieces: list[Element] = []
    for child in _opened(mathml(latex)):
        is_sign = child.tag == "mo" and bool(pieces)
        if not pieces or (
            is_sign and (child.text in _BREAKS or (child.text in _TIMES and _size(pieces[-1]) > _LONG / 2))
        ):
            pieces.append(Element("math", displaystyle="true"))
            if is_sign:
                child.set("form", "infix")
        pieces[-1].append(child)
    return pieces


def _size(element: Element) -> int:
    return len("".join(element.itertext()))


def _opened(row: Element) -> Iterator[Element]:
    """A long bracket's parts lie in the row itself."""
    for child in row:
        is_long = child.tag == "mrow" and _size(child) > _LONG and child[0].get("fence") == "true"
        for end in (child[0], child[-1]) if is_long else ():
            end.attrib = {"stretchy": "false"}
        yield from _opened(child) if is_long else [child]


@lru_cache(maxsize=4096)
def typeset(latex: str, display: bool = True) -> Markup:
    pieces = pieces_of(latex)
    for piece in () if display else pieces:
        piece.attrib.clear()
    return Markup("".join(tostring(piece, encoding="unicode") for piece in pieces))


def number(value: float) -> str:
    if may_be_a_year(value):
        return rf"\text{{{value:.0f}}}"
    digits, _, power = (
        f"{value:,.7g}".partition("e") if abs(value) < 1e3 else (f"{value:,.3f}".rstrip("0").rstrip("."), "", "")
    )
    return rf"\text{{{digits.replace('-', chr(0x2212))}}}" + (rf" \times 10^{{{int(power)}}}" if power else "")


def with_numbers(formula: Formula, values: Sequence[Any]) -> str:
    """A value of None is a factor that was not needed."""
    names = {
        symbol: r"\text{(not needed)}"
        if value is None
        else rf"\left({number(value)}\right)"
        if value < 0
        else number(value)
        for symbol, value in zip(formula.symbols, values, strict=True)
    }
    return str(LatexPrinter(names).doprint(formula.expr))
