"""Writing cells. A string is always text, whoever wrote it; only `Live` becomes a formula."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Any

import numpy as np
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from flaretrace import work
from flaretrace.engine.graph import Missing
from flaretrace.exports.workbook import rows

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "text_wrap": True},
    "head": {"bold": True, "bottom": 1, "bg_color": "#E8EDF2", "text_wrap": True, "valign": "top"},
    "head_right": {
        "bold": True,
        "bottom": 1,
        "bg_color": "#E8EDF2",
        "text_wrap": True,
        "valign": "top",
        "align": "right",
    },
    "quiet_right": {"font_color": "#5A6672", "text_wrap": True, "valign": "bottom", "align": "right", "font_size": 9},
    "strong": {"bold": True},
    "text": {"valign": "top"},
    "label": {"text_wrap": True, "valign": "top", "align": "left", "indent": 1},
    "label_head": {
        "bold": True,
        "bottom": 1,
        "bg_color": "#E8EDF2",
        "text_wrap": True,
        "valign": "top",
        "align": "left",
        "indent": 1,
    },
    "share": {"num_format": "0.00%", "valign": "top"},
    "wrap": {"text_wrap": True, "valign": "top"},
    "quiet": {"font_color": "#5A6672", "text_wrap": True, "valign": "top"},
    "warning": {"bold": True, "text_wrap": True, "font_color": "#A11D1D"},
    "tonnes": {"num_format": "#,##0.000", "valign": "top"},
    "whole": {"num_format": "#,##0", "valign": "top"},
    "total": {"num_format": "#,##0.000", "bold": True, "top": 1},
    "whole_total": {"num_format": "#,##0", "bold": True, "top": 1},
    "number": {"num_format": "#,##0.0########", "valign": "top"},
    "input": {"num_format": "#,##0.0########", "font_color": "#0B4FA8", "bg_color": "#FFF9E0", "valign": "top"},
    "fixed": {"font_color": "#5A6672", "align": "right", "valign": "top", "text_wrap": True},
    "minute": {"num_format": "yyyy-mm-dd hh:mm", "valign": "top"},
    "time": {"num_format": "yyyy-mm-dd hh:mm:ss"},
}
_PAGE_WIDTH, _LINE = 190, 15
"""In characters, at the smallest size that prints legibly; and a line's height in points."""


@dataclass(frozen=True, slots=True)
class Live:
    formula: str
    value: Any
    """What the cell shows until the spreadsheet is recalculated."""


def cached(value: Any) -> Any:
    if type(value) is Missing or value != value:
        return "#N/A"
    return value.item() if isinstance(value, np.generic) else value


class Book:
    def __init__(self, output: Any) -> None:
        self.file = xlsxwriter.Workbook(output, {"constant_memory": True, "use_zip64": True})
        self.styles = {name: self.file.add_format(style) for name, style in _STYLES.items()}

    def close(self) -> None:
        """Also removes its temporary files."""
        try:
            self.file.close()
        except FileCreateError as error:
            raise error.args[0] from None


class Sheet:
    def __init__(self, book: Book, name: str, widths: Sequence[float]) -> None:
        self.page, self.styles, self.row = book.file.add_worksheet(name), book.styles, 0
        self._numeric: list[int] = []
        self.set_widths(widths)
        self.page.set_paper(9)
        self.page.set_margins(0.5, 0.5, 0.6, 0.7)
        self.page.set_footer("&L&A&RPage &P of &N")
        self.page.set_landscape()

    def set_widths(self, widths: Sequence[float]) -> None:
        self._widths = widths
        self.page.fit_to_pages(max(1, math.ceil(sum(widths) / _PAGE_WIDTH)), 0)
        for index, width in enumerate(widths):
            self.page.set_column(index, index, width)

    def head(self, titles: Sequence[str], numeric: Iterable[int] = (), freeze: bool = True) -> None:
        """The titles of `numeric` columns stand to the right, as their numbers do."""
        self._numeric = list(numeric)
        self.add(titles, [self._beside(n, "head_right", "label_head", "head") for n in range(len(titles))])
        if freeze:
            self.page.freeze_panes(self.row, 1)
            self.page.repeat_rows(self.row - 1)
            self.page.repeat_columns(0, 1)

    def _beside(self, column: int, number: str, after_a_number: str, other: str) -> str:
        return number if column in self._numeric else after_a_number if column - 1 in self._numeric else other

    def line(self, text: str, style: str = "quiet", label: str | None = None) -> None:
        """Across the sheet, in as many lines as it takes."""
        first, last = int(label is not None), min(len(self._widths), 8) - 1
        width = sum(self._widths[first : last + 1])
        self.page.merge_range(self.row, first, self.row, last, "", self.styles[style])
        height = 22 * _lines(text, width / 1.45) if style == "title" else _LINE * _lines(text, width)
        self.add([label, text] if first else [text], ["text", style] if first else [style], height)

    def add(
        self, values: Sequence[Any] = (), styles: Sequence[str] = (), height: float = 0, folded: bool = False
    ) -> None:
        """A `folded` row is in a group that the reader opens with its + button."""
        if self.row >= rows.LAST_ROW:  # XlsxWriter would pass over the row in silence
            raise rows.too_many_rows(self.page.name)
        work.check()
        if not height and len(values) > 1:  # not every spreadsheet fits a row to its text when it opens a file
            line, room = (12, 1.25) if styles[:1] and styles[0] == "quiet_right" else (_LINE, 1)
            height = 3 + line * max(
                _lines(value, width * room) for value, width in zip(values, self._widths, strict=False)
            )
        if height > _LINE + 3 or folded:
            self.page.set_row(self.row, min(height, 400) or None, None, {"level": int(folded), "hidden": folded})
        for column, value in enumerate(values):
            style = self.styles[
                (styles[column] if column < len(styles) else "") or self._beside(column, "number", "label", "wrap")
            ]
            if isinstance(value, Live):
                self.page.write_formula(self.row, column, value.formula, style, cached(value.value))
            elif isinstance(value, str):
                # XlsxWriter takes a string that starts with <r> for markup of its own.
                self.page.write_string(
                    self.row, column, ((" " if value.startswith("<r>") else "") + value)[:32_000], style
                )
            elif isinstance(value, bool):
                self.page.write_boolean(self.row, column, value, style)
            elif value is None:
                self.page.write_blank(self.row, column, None, style)
            else:
                self.page.write_number(self.row, column, value, style)
        self.row += 1


def _lines(value: Any, width: float) -> int:
    if not isinstance(value, str) or (len(value) < width and "\n" not in value):
        return 1
    return sum(
        len(wrap(line, max(1, int(width) - 1), break_on_hyphens=False)) or 1 for line in value[:3000].split("\n")
    )
