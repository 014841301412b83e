"""What heads a column, and how a caller's name finds it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from flaretrace.errors import RequestError, question, quote, suggest
from flaretrace.ingest.lexicon import words


@dataclass(frozen=True)
class Heading:
    index: int
    header: str
    unit: str = ""
    """From a row or a column of units."""
    parts: tuple[str, ...] = ()
    """The rows of a stacked header."""
    sample: tuple[str, ...] = ()
    """Its first cells that are not blank."""
    about: str = ""
    """What else the file says of it, such as a tag's description."""
    is_tag: bool = False
    is_defined: bool = False
    """Its format says what it holds: `about`, as an amount for each interval."""
    is_numbered: bool = False
    """Its header is one of a recorder's inputs, which may look like a word by chance."""

    @property
    def title(self) -> str:
        return " ".join(filter(None, (self.header, self.about, self.unit and f"({self.unit})")))[:1000]

    @property
    def label(self) -> str:
        return quote(self.header) if self.is_tag else f"{quote(self.header)} (index {self.index})"


def named(headings: Sequence[Heading], name: str) -> list[Heading]:
    """By its whole header, by one row of it, or by the same words. One without a header is `#` and its index."""
    name = name.strip()
    return (
        [heading for heading in headings if not heading.header and name == f"#{heading.index}"]
        or [heading for heading in headings if heading.header == name]
        or [heading for heading in headings if name in heading.parts]
        or [h for h in headings if words(name) and words(name) in map(words, (h.header, *h.parts))]
    )


def find(headings: Sequence[Heading], header: str | None, index: int | None, option: str) -> Heading | None:
    """None if the file lacks that header: another file may have it."""
    if index is not None:
        if found := [heading for heading in headings if heading.index == index]:
            return found[0]
        raise question(option, "unknown_column", f"There is no column of index {index}. The first has index 0.")
    if len(found := [] if header is None else named(headings, header)) > 1:
        fix = "Give the whole of one" if found[0].is_tag else "Give the index of one"
        message = f"{quote(header)} heads {' and '.join(heading.label for heading in found[:6])}. {fix}."
        raise question(option, "ambiguous_column", message)
    return found[0] if found else None


def must_find(headings: Sequence[Heading], header: str | None, index: int | None, option: str) -> Heading:
    if (found := find(headings, header, index, option)) is None:
        raise no_column(headings, header or "", option)
    return found


def no_column(headings: Sequence[Heading], header: str, option: str) -> RequestError:
    what = "tag" if any(heading.is_tag for heading in headings) else "column"
    hint = suggest(header, [heading.header[:80] for heading in headings])
    return question(option, "unknown_column", f"No {what} is {quote(header)}.{hint}")


def split_brackets(header: str) -> tuple[str, str]:
    """A header without the unit in brackets at its end, and that unit."""
    found = re.fullmatch(r"(.*?)\s*(?:[(\[](?:(?:in|en|em) )?([^()\[\]]*)[)\]])?\s*", header, re.DOTALL)
    assert found is not None
    return found[1], found[2] or ""
