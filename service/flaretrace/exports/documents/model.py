"""What a document is made of. A string is always text, whoever wrote it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Literal

from flaretrace.exports.documents.charts import Chart

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Math:
    latex: str
    """From rule files and numbers only."""


@dataclass(frozen=True)
class Styled:
    text: str
    style: Literal["strong", "quiet", "code"]


Span = str | Math | Styled
Text = Span | tuple[Span, ...]


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    label: str = ""
    """Its number. Left empty, `Document.of` counts it."""


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: Literal["plain", "note", "warning", "caption"] = "plain"
    """A caption stays on the page of what follows it."""


@dataclass(frozen=True)
class Facts:
    rows: Sequence[tuple[str, Text]]
    title: Text = ""
    """With one, the rows are a ruled table of their own."""


@dataclass(frozen=True)
class Table:
    headers: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    numbers_from: int | None = None
    """The first of the columns that hold numbers."""
    totals: int = 0
    """How many of the last rows sum up."""
    weights: Sequence[float] = ()
    """The columns' widths, in any unit. Without them, they follow from the text."""

    def is_numeric(self, column: int) -> bool:
        return self.numbers_from is not None and column >= self.numbers_from

    @property
    def widths(self) -> list[float]:
        """Shares of the page, so that a short column is not broken and long ones share the rest."""
        sizes = list(self.weights)
        for header, *cells in () if sizes else zip(self.headers, *self.rows, strict=True):
            longest = max((len(line) for cell in cells for line in plain(cell).split("\n")), default=0)
            word = min(24, max((len(word) + 1 for cell in (header, *cells) for word in plain(cell).split()), default=0))
            sizes.append(
                3
                + max(
                    word,
                    min(len(plain(header)), 12),
                    len(plain(header)) / 4,
                    longest if longest <= 24 else 9 + min(longest, 200) ** 0.87,
                )
            )
        return [size / sum(sizes) for size in sizes]


@dataclass(frozen=True)
class Equation:
    latex: str
    label: str = ""


@dataclass(frozen=True)
class Contents:
    """It ends the first page."""


Block = Heading | Paragraph | Facts | Table | Equation | Chart | Contents


@dataclass(frozen=True)
class Document:
    kind: str
    title: str
    subtitle: str
    blocks: Sequence[Block]

    @classmethod
    def of(cls, kind: str, title: str, subtitle: str, blocks: Iterable[Block], lettered: bool = False) -> "Document":
        counts, counted = [0, 0], list[Block]()
        for block in blocks:
            if isinstance(block, Heading) and not block.label:
                counts = [counts[0] + 1, 0] if block.level == 1 else [counts[0], counts[1] + 1]
                parts = (ascii_uppercase[counts[0] - 1] if lettered else str(counts[0]), str(counts[1]))
                block = Heading(block.text, block.level, ".".join(parts[: block.level]))
            counted.append(block)
        return cls(kind, title, subtitle, counted)

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]


def spans_of(text: Text) -> tuple[Span, ...]:
    return text if isinstance(text, tuple) else (text,)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def plain(text: Text) -> str:
    """For judging a width."""
    return "".join(
        re.sub(r"\\[a-zA-Z]+|[{}_^,]", "", s.latex) if isinstance(s, Math) else s if isinstance(s, str) else s.text
        for s in spans_of(text)
    )
