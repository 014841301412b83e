"""What a workbook says of its cells, and its reader leaves out: which are shown as per cent, its notes, and where its days start."""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

_BUILT_IN_PERCENT = {"9", "10"}
_LITERAL = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')
_CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*)>")
_OLD_1904 = b"\x22\x00\x02\x00\x01\x00"
"""The record with which a binary workbook says so."""


class CellFormats:
    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        settings = self._elements("xl/workbook.xml", "workbookPr")
        self.is_from_1904 = any(found.get("date1904") in ("1", "true") for found in settings) or (
            self._archive is None and _OLD_1904 in data[:8192]
        )
        codes = {one.get("numFmtId"): one.get("formatCode", "") for one in self._elements("xl/styles.xml", "numFmt")}
        percent = _BUILT_IN_PERCENT | {number for number, code in codes.items() if "%" in _LITERAL.sub("", code)}
        self._words = {text.strip() for code in codes.values() for text in re.findall(r'[0#] ?"([^"]{3,14})"', code)}
        styles = [style for listed in self._elements("xl/styles.xml", "cellXfs") for style in listed]
        self._percent = {str(n).encode() for n, style in enumerate(styles) if style.get("numFmtId") in percent}

    @property
    def notes(self) -> list[str]:
        """Its comments, and the words that its formats put after numbers."""
        names = (
            [name for name in self._archive.namelist() if re.match(r"xl/(comments/)?comments?\d+.xml", name)]
            if self._archive
            else []
        )
        comments = ("".join(one.itertext()) for name in names[:20] for one in self._elements(name, "text")[:50])
        return [
            " ".join(text.split())[:400]
            for text in (*comments, *(f"Cells shown in {one}" for one in sorted(self._words)[:20]))
        ]

    def _read(self, name: str) -> bytes:
        return self._archive.read(name) if self._archive and name in self._archive.namelist() else b""

    def _elements(self, name: str, tag: str) -> list[Element]:
        text = self._read(name)
        return fromstring(text).findall(f".//{{*}}{tag}") if text else []

    def _sheet(self, name: str) -> bytes:
        links = {one.get("Id"): one.get("Target", "") for one in self._elements("xl/_rels/workbook.xml.rels", "*")}
        sheets = (sheet for sheet in self._elements("xl/workbook.xml", "sheet") if sheet.get("name") == name)
        paths = (links.get(value, "") for sheet in sheets for key, value in sheet.items() if key.endswith("}id"))
        path = next(paths, "")
        return self._read(path[1:] if path.startswith("/") else f"xl/{path}")

    def percent_cells(self, sheet: str) -> Iterator[tuple[int, int]]:
        """Row and column, from 0."""
        for cell in _CELL.finditer(self._sheet(sheet) if self._percent else b""):
            style, place = re.search(rb'\bs="(\d+)"', cell[1]), re.search(rb'\br="([A-Z]+)(\d+)"', cell[1])
            if style and place and style[1] in self._percent:
                column = sum((letter - 64) * 26**power for power, letter in enumerate(place[1][::-1]))
                yield int(place[2]) - 1, column - 1
