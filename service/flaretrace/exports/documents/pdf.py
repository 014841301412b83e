"""A document as PDF, set by Typst from data. No text of a document is ever Typst source."""

import json
import re
import unicodedata
from functools import cache
from importlib.resources import files
from typing import Any
from xml.etree.ElementTree import Element

import typst

from flaretrace.exports.documents.charts import Chart
from flaretrace.exports.documents.drawing import svg_of
from flaretrace.exports.documents.model import (
    Block,
    Document,
    Equation,
    Facts,
    Heading,
    Math,
    Paragraph,
    Table,
    Text,
    plain,
    printable,
    spans_of,
)
from flaretrace.exports.documents.typeset import mathml, pieces_of

_PROBE = b"""#set document(title: "probe")
#set text(font: json(bytes(sys.inputs.fonts)), fallback: false)
#for character in sys.inputs.text.codepoints() { box(character) + " " }"""
_NO_FONT = (
    "No font where this PDF was made has some of its characters, so each stands as its code point, such as {}. "
    "The Word and HTML forms keep them. Or install a font for their script, such as Noto."
)
_PICTURE = (
    b'#set page(width: 170mm, height: auto, margin: 0mm)\n#image(bytes(sys.inputs.svg), format: "svg", width: 100%)'
)


@cache
def _fonts() -> typst.Fonts:
    """Typst's own, and those of the system."""
    return typst.Fonts()


def _families(for_letters: bool) -> list[str]:
    """Fonts for mathematics have letters of some scripts as symbols, and cannot join them into words."""
    others = (
        name for name in _fonts().families() if not (for_letters and re.search("Math|Symbol|Computer Modern", name))
    )
    return ["Libertinus Serif", *others]


def _compiled(source: bytes, inputs: dict[str, str], **options: Any) -> bytes:
    made = typst.Compiler(font_paths=_fonts()).compile(source, sys_inputs=inputs, **options)
    assert isinstance(made, bytes)
    return made


def png_of(chart: Chart) -> bytes:
    return _compiled(_PICTURE, {"svg": svg_of(chart)}, format="png", ppi=200)


def pdf_of(document: Document) -> bytes:
    texts = {"kind": document.kind, "title": document.title, "subtitle": document.subtitle}
    data: dict[str, Any] = {name: printable(text) for name, text in texts.items()}
    data["blocks"] = list(map(_block, document.blocks))
    rare = sorted({c for c in _json(data) if c > "\u017f"})
    letters = [c for c in rare if unicodedata.category(c)[0] in "LM"]
    lacking = _without_a_font(letters, True) + _without_a_font([c for c in rare if c not in letters], False)
    data["fonts"] = _families(True) if letters else []
    if lacking:
        data["blocks"].insert(0, _block(Paragraph(_NO_FONT.format(_code_point(lacking[0])), "warning")))
    source = (files(__package__) / "templates" / "document.typ").read_bytes()
    return _compiled(source, {"document": _json(data).translate({ord(c): _code_point(c) for c in lacking})})


def _json(data: Any) -> str:
    return json.dumps(data, ensure_ascii=False)


def _code_point(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def _without_a_font(characters: list[str], are_letters: bool) -> list[str]:
    """Typst draws an empty box in silence, but refuses it in an archival PDF, and names what it refused."""
    if not characters:
        return []
    try:
        _compiled(_PROBE, {"text": "".join(characters), "fonts": _json(_families(are_letters))}, pdf_standards="a-2b")
    except typst.TypstError as error:
        named = {chr(int(code, 16)) for code in re.findall(r"\\u\{(\w+)\}", error.diagnostic)} | set(error.diagnostic)
        named &= set(characters) - set("\u250c\u2500\u2502")  # those frame the message
        return (
            sorted([*named, *_without_a_font([c for c in characters if c not in named], are_letters)]) if named else []
        )
    return []


def _block(block: Block) -> dict[str, Any]:
    match block:
        case Heading():
            return {"kind": "heading", "level": block.level, "label": block.label, "text": printable(block.text)}
        case Paragraph():
            return {"kind": "paragraph", "style": block.style, "text": _text(block.text)}
        case Facts():
            lines = [_lines(value) for _, value in block.rows]
            rows = [(printable(label), _text(value)) for label, value in block.rows]
            return {"kind": "facts", "title": _text(block.title), "rows": rows, **_lengths(lines, sum(lines) > 14)}
        case Table():
            cells = [cell for row in block.rows for cell in row]
            return {
                "kind": "table",
                "headers": list(map(_text, block.headers)),
                "rows": [list(map(_text, row)) for row in block.rows],
                "numeric": [block.is_numeric(n) for n in range(len(block.headers))],
                "widths": block.widths,
                "totals": block.totals,
                **_lengths(
                    [_lines(cell) for cell in cells], len(block.rows) > 6 or len("".join(map(plain, cells))) > 900
                ),
            }
        case Equation():
            return {"kind": "equation", "label": block.label, "pieces": list(map(_formula, pieces_of(block.latex)))}
        case Chart():
            return {"kind": "chart", "text": printable(block.description), "svg": svg_of(block)}
    return {"kind": "contents"}


def _lines(text: Text) -> int:
    return sum(1 + len(line) // 90 for line in plain(text).split("\n"))


def _lengths(lines: list[int], is_long: bool) -> dict[str, bool]:
    """What may not break runs off the page."""
    has_long_cell = max(lines, default=0) > 5
    return {"is_long": is_long or has_long_cell, "has_long_cell": has_long_cell}


def _text(text: Text) -> list[tuple[str, Any]]:
    return [
        ("math", _formula(mathml(span.latex)))
        if isinstance(span, Math)
        else ("text", printable(span))
        if isinstance(span, str)
        else (span.style, printable(span.text))
        for span in spans_of(text)
        if span
    ]


def _formula(element: Element) -> tuple[str, Any]:
    tag, text = element.tag, element.text or ""
    if tag == "mo" and text:
        return ("sign" if len(text) == 1 else "operator"), text
    if tag in ("mi", "mn", "mtext"):
        return ("name" if tag == "mi" and element.get("mathvariant") != "normal" else "text"), text
    is_fenced = tag == "mrow" and len(element) and element[0].get("fence") == "true"
    return "fenced" if is_fenced else tag, list(map(_formula, element))
