"""Numbers, units and times as pages and documents print them."""

import re

_SPELLINGS = {
    "degC": "°C",
    "fraction": "%",
    "1": "",
    "date": "",
    "CO2": "CO\u2082",
    "CH4": "CH\u2084",
    "m3": "m³",
    "m2": "m²",
}


def fixed(value: float | None, decimals: int = 0, sign: str = "") -> str:
    return "" if value is None else f"{round(value, decimals) + 0.0:{sign},.{decimals}f}"


def amount(value: float, digits: int = 7) -> str:
    """So many significant digits, and at least the whole part."""
    return f"{value:,.0f}" if 10**digits <= abs(value) < 1e15 else f"{value + 0.0:,.{digits}g}"


def unit_text(unit: str | None) -> str:
    return _SPELLINGS.get(
        unit or "1", re.sub("CO2|CH4|m3|m2", lambda found: _SPELLINGS[found[0]], unit or "").replace("*", "·")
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
