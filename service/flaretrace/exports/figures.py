"""Numbers, units and times as pages and documents print them."""

import math
import re
from collections.abc import Sequence

_SPELLINGS = {
    "degC": "°C",
    "Pa*m3/Nm3": "Pa",  # the pressure at which a cubic metre is a normal one
    "fraction": "%",
    "1": "",
    "date": "",
    "CO2": "CO\u2082",
    "CH4": "CH\u2084",
    "m3": "m³",
    "ft3": "ft³",
    "at20": " at 20 °C",
    "_": " ",
    "m2": "m²",
}


def fixed(value: float | None, decimals: int = 0, sign: str = "") -> str:
    return "" if value is None else f"{round(value, decimals) + 0.0:{sign},.{decimals}f}"


def may_be_a_year(value: float) -> bool:
    """Such a number has no thousands separator."""
    return 1900 <= value <= 2200 and value == int(value)


def amount(value: float, digits: int = 7) -> str:
    """So many significant digits, and at least the whole part."""
    if may_be_a_year(value):
        return f"{value:.0f}"
    return f"{value:,.0f}" if 10**digits <= abs(value) < 1e15 else f"{value + 0.0:,.{digits}g}"


def unit_text(unit: str | None) -> str:
    return _SPELLINGS.get(
        unit or "1",
        re.sub("CO2|CH4|m3|m2|ft3|at20|_", lambda found: _SPELLINGS[found[0]], unit or "").replace("*", "·"),
    )


def reading(value: float | None, unit: str | None = None, digits: int = 5) -> str:
    """A share is printed in per cent."""
    return (
        ""
        if value is None
        else f"{amount(100 * value if unit == 'fraction' else value, digits)} {unit_text(unit)}".strip()
    )


def minute(time: str) -> str:
    return time[:16].replace("T", " ")


def column_of(values: Sequence[float | None], digits: int = 7) -> list[str]:
    """With one number of decimals: enough for so many digits of the largest, and at most those that any has."""
    known = [abs(value) for value in values if value]
    if all(map(may_be_a_year, known)) or not 1e-3 <= max(known) < 1e15:
        return ["" if value is None else amount(value, digits) for value in values]
    most = min(max(0, digits - 1 - math.floor(math.log10(max(known)))), 3 if max(known) >= 10 else 9)
    decimals = next(n for n in range(most + 1) if all(round(value, n) == round(value, most) for value in known))
    return [fixed(value, decimals) for value in values]
