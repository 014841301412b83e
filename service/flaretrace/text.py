"""Which characters a caller's text may have, and how the others are shown."""

import re

_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
"""Controls, line breaks, what turns the direction of the text after it, and what no file can hold.

`str.isprintable` refuses more: the spaces and joiners of many scripts, and any letter that is newer than this Python.
"""


def is_one_line(text: str) -> bool:
    return not _UNSAFE.search(text)


def is_readable(text: str) -> bool:
    """It may have tabs and several lines."""
    return is_one_line("".join(text.split()))


def is_blank(text: str) -> bool:
    return not re.search(r"[^\s\xad\u061c\u180e\u200b-\u200f\u2060-\u2064\ufeff]", text)


def escaped(text: str) -> str:
    """Safe for a terminal."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)


def without_controls(text: str) -> str:
    return _UNSAFE.sub("", text)


def in_quotes(text: str) -> str:
    """As Python writes a string, except that every script is left as it is."""
    mark = '"' if "'" in text and '"' not in text else "'"
    return mark + escaped(text.replace("\\", "\\\\").replace(mark, "\\" + mark)) + mark


def upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]
