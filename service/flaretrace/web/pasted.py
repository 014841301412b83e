"""A report's figures, pasted from a spreadsheet as names and values."""

import re
from collections.abc import Iterator

from flaretrace.errors import Fault, RequestError, quote

_UNIT = re.compile(r".*[(\[](.+)[)\]]")
_FIGURE = re.compile(r"[-+]?\.?\d")


def pairs_in(text: str, at: str) -> Iterator[tuple[str, str]]:
    """Two columns, or two rows. A heading gives its unit to every value, and so must make plain whether it has one."""
    rows = [[cell.strip() for cell in line.split("\t")] for line in text.splitlines() if line.strip()]
    if all(len(row) == 3 and _FIGURE.match(row[1]) and row[2][:1].isalpha() for row in rows):
        rows = [[key, f"{value} {unit}"] for key, value, unit in rows]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2:
        rows = [list(pair) for pair in zip(*rows, strict=True)]
    if any(len(row) != 2 or not row[1] for row in rows):
        raise RequestError(Fault(at, "invalid_value", "Paste two full columns: the names, and their values."))
    unit = ""
    if not _FIGURE.match((heading := rows[0][1]).lstrip("(")):
        if not (found := _UNIT.fullmatch(heading)) and heading.casefold() != "value":
            message = f"The heading {quote(heading)} may hold a unit. Put that in brackets, or leave the heading out."
            raise RequestError(Fault(at, "invalid_value", message))
        unit, rows = f" {found[1]}" if found else "", rows[1:]
    if rows[1:] and all(re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", value) for _, value in rows):
        message = f"In {quote(rows[0][1])} the point may mark thousands. Paste the numbers without it, or without their last 0."
        raise RequestError(Fault(at, "ambiguous_number", message))
    return ((key, value + unit) for key, value in rows)
