"""Read one number, choice or boolean from a request."""

import math
import re
from fractions import Fraction
from typing import Any

from flaretrace.engine.intake.request import MAX_MAGNITUDE, read_day
from flaretrace.engine.intake.vintages import day_number, day_text
from flaretrace.errors import Fault, RequestError, quote, suggest
from flaretrace.rules.program import DATE_UNIT, Scalar, Term
from flaretrace.rules.units import UnitError, Units

_WITH_UNIT = re.compile(
    r"([-+]?(?:\d{1,3}(?: \d{3})+(?:\.\d*)?|\d+\.?\d*|\.\d+))"
    r"(?:[eE]([-+]?\d{1,3})| ?[x\u00d7] ?10(\^[-+]?\d\d?|⁻?[⁰¹²³⁴-⁹]{1,2}))? *([^\d,.\s^⁰¹²³⁴-⁹].*|1/.*|)",
    re.ASCII,
)
_PLAIN = str.maketrans("\u2212⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", "^")
_MAX_LENGTH = 80


def refuse(at: str, code: str, message: str) -> RequestError:
    return RequestError(Fault(at, code, message))


def read_scalar(raw: Any, term: Term, name: str, bare_unit: str | None, at: str, units: Units) -> Scalar:
    """`name` is what the caller called the term, and `bare_unit` the unit of a number given without one."""
    if term.type == "boolean":
        if not isinstance(raw, bool):
            raise refuse(at, "invalid_value", f"{name} must be true or false.")
        return raw
    if term.type == "choice":
        if not isinstance(raw, str) or raw not in term.options:
            raise refuse(at, "invalid_choice", f"{name} must be one of: {', '.join(term.options)}.")
        return raw
    if term.unit == DATE_UNIT:
        try:
            return day_number(read_day(raw))
        except ValueError as error:
            raise refuse(at, "invalid_value", f"{name}: {error}.") from None
    unit = term.unit or "1"
    value = read_number(_of_a_year(raw, units) if term.yearly else raw, name, bare_unit or unit, unit, at, units)
    if value not in term.range:
        plain = not units.parse(unit).dimensionality
        message = f"{name} must be {term.range.describe()}{'' if plain else ' ' + unit}, and is {value:g}."
        if plain and not isinstance(raw, str) and value > 1 and value / 100 in term.range:
            message += f' For a percentage write "{value:g} %" or {value / 100:g}.'
        raise refuse(at, "out_of_range", message)
    if term.whole and value % 1:
        raise refuse(at, "invalid_value", f"{name} must be a whole number, and is {value:g}.")
    return value


def split_figure(raw: Any) -> tuple[str, str] | None:
    """A text's number in plain digits, and its unit, which may be empty."""
    if not isinstance(raw, str) or len(raw) > _MAX_LENGTH:
        return None
    if not (match := _WITH_UNIT.fullmatch(" ".join(raw.split()).replace("\u2212", "-"))):
        return None
    power = (match[2] or match[3] or "").translate(_PLAIN)
    return match[1].replace(" ", "") + (power and f"e{power}"), match[4]


def split_rate(raw: Any, unit: str, units: Units) -> tuple[Any, str | None]:
    """An amount of `unit` that is given per day, month or year: the figure without that, and which of them it is."""
    if figure := split_figure(raw):
        number, given_in = figure
        rest, step = units.per_calendar(given_in)
        own = step and units.converts(given_in, unit) and units.years_in(given_in) == units.years_in(unit)
        if step and not own and units.converts(rest, unit):
            return f"{number} {rest}" if rest != "1" else number, step
    return raw, None


def _of_a_year(raw: Any, units: Units) -> Any:
    if figure := split_figure(raw):
        rest, step = units.per_calendar(figure[1])
        if step == "year":
            return f"{figure[0]} " if rest == "1" else f"{figure[0]} {rest}"
    return raw


def read_number(raw: Any, name: str, bare_unit: str, unit: str, at: str, units: Units) -> float:
    if type(raw) in (float, int) and bare_unit == unit and abs(raw) <= MAX_MAGNITUDE:
        return float(raw) + 0.0
    given_in = bare_unit
    if figure := split_figure(raw):
        raw, given_in = Fraction(figure[0]), figure[1] or bare_unit
    elif isinstance(raw, bool) or not isinstance(raw, int | float):
        example = "0.5" if bare_unit in ("1", "fraction") else f'120.5 or "120.5 {bare_unit}"'
        fix = "Leave it out if you have no value." if raw is None else "Use a decimal point and no thousands separator."
        raise refuse(at, "invalid_value", f"{name} must be a number, such as {example}, not {_kind(raw)}. {fix}")
    if (isinstance(raw, float) and not math.isfinite(raw)) or abs(raw) > MAX_MAGNITUDE:
        raise refuse(at, "out_of_range", f"{name} must be a finite number no larger than {MAX_MAGNITUDE:g}.")
    if given_in == unit:
        return float(raw) + 0.0
    try:
        scale, shift = units.conversion(given_in, unit)
    except UnitError as error:
        raise refuse(at, "invalid_unit", f"{name}: {error} A bare number is read as {bare_unit}.") from None
    if given_in != bare_unit and units.years_in(given_in) not in (0, units.years_in(unit)):
        wanted = "a plain number or %" if unit in ("1", "fraction") else unit
        message = (
            f"{name} is in {wanted}, so the years or months in {quote(given_in)} have no meaning here. Leave them out."
        )
        raise refuse(at, "invalid_unit", message)
    # Through its decimal digits, so that one quantity in two units is the same float.
    return float(Fraction(repr(raw) if isinstance(raw, float) else raw) * scale + shift)


def unknown_key(at: str, what: str, name: str, known: Any) -> RequestError:
    return refuse(at, "unknown_name", f"{quote(name)} is not {what}.{suggest(name, known)}")


def _kind(raw: Any) -> str:
    if isinstance(raw, bool):
        return str(raw).lower()
    return "null" if raw is None else quote(raw) if isinstance(raw, str) else "a list or a map"


def figure(value: float | bool | str, unit: str | None = None) -> str:
    if isinstance(value, bool | str):
        return str(value).lower() if isinstance(value, bool) else value
    if unit == DATE_UNIT:
        return day_text(value)
    if unit == "yr":
        return f"{value:g}"
    number = f"{value:,.3f}".rstrip("0").rstrip(".") if abs(value) >= 1 else f"{value:.6g}"
    return number if unit in (None, "1", "fraction") else f"{number} {unit}"
