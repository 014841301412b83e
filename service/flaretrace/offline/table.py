"""Rows that show as a table in a notebook and on a terminal."""

import importlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import polars as pl

from flaretrace.engine.intake import figure
from flaretrace.text import escaped

Cell = str | float | bool | None


@dataclass(frozen=True, repr=False)
class Table:
    columns: tuple[str, ...]
    rows: Sequence[tuple[Cell, ...]]

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[dict[str, Cell]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)

    def __getitem__(self, column: str) -> list[Cell]:
        return [row[column] for row in self]

    def to_polars(self) -> pl.DataFrame:
        return pl.DataFrame({column: self[column] for column in self.columns}, strict=False)

    def to_pandas(self) -> Any:
        return importlib.import_module("pandas").DataFrame(list(self.rows), columns=list(self.columns))

    def _texts(self) -> list[list[str]]:
        return [[_text(cell, column) for cell, column in zip(row, self.columns, strict=True)] for row in self.rows]

    def _numeric(self) -> list[bool]:
        return [any(type(cell) in (int, float) for cell in self[column]) for column in self.columns]

    def __repr__(self) -> str:
        lines = [list(self.columns), *([escaped(text) for text in row] for row in self._texts())]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        formats = [f"{'>' if numeric else '<'}{width}" for numeric, width in zip(self._numeric(), widths, strict=True)]
        return "\n".join("  ".join(map(format, line, formats)).rstrip() for line in lines)

    def _repr_html_(self) -> str:
        sides = ["right" if numeric else "left" for numeric in self._numeric()]

        def line(tag: str, texts: Sequence[str]) -> str:
            cells = (f'<{tag} style="text-align:{s}">{escape(t)}</{tag}>' for t, s in zip(texts, sides, strict=True))
            return f"<tr>{''.join(cells)}</tr>"

        body = "".join(line("td", row) for row in self._texts())
        # The classes keep a notebook from typesetting what stands between dollar signs.
        return f'<table class="tex2jax_ignore mathjax_ignore"><thead>{line("th", self.columns)}</thead><tbody>{body}</tbody></table>'


def _text(cell: Cell, column: str) -> str:
    return "" if cell is None else str(cell) if column == "vintage" else figure(cell)
