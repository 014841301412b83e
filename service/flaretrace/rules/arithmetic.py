"""The functions that compiled formulas call. Each takes floats or arrays of floats."""

import math
from functools import lru_cache, reduce
from typing import Any

import mpmath
import numpy as np


def _has_array(values: tuple[Any, ...]) -> bool:
    return any(type(value) is np.ndarray for value in values)


def _minimum(*values: Any) -> Any:
    return reduce(np.minimum, values) if _has_array(values) else min(values)


def _maximum(*values: Any) -> Any:
    return reduce(np.maximum, values) if _has_array(values) else max(values)


def _exp(value: Any) -> Any:
    return np.exp(value) if type(value) is np.ndarray else math.exp(value)


def _power(base: Any, exponent: Any) -> Any:
    # Python's ** would answer a negative base with a complex number; math.pow raises.
    return np.power(base, exponent) if _has_array((base, exponent)) else math.pow(base, exponent)


@lru_cache(maxsize=4096)
def _quantile(probability: float, freedom: float) -> float:
    if not (0.5 <= probability < 1 and freedom >= 1):
        return math.nan
    # Rounding the degrees of freedom down widens the interval. Past 500 they hardly matter, and mpmath slows.
    half = min(math.floor(freedom + 1e-9), 500) / 2
    low, high = 0.0, 1.0
    for _ in range(60):
        middle = (low + high) / 2
        beyond = mpmath.betainc(half, 0.5, 0, middle, regularized=True) / 2
        low, high = (middle, high) if beyond < 1 - probability else (low, middle)
    return math.sqrt(2 * half * (1 - high) / high)


def _student_t(probability: Any, freedom: Any) -> Any:
    """The quantile of Student's t distribution."""
    if type(probability) is np.ndarray:
        raise ValueError("the probability must be one number")
    if type(freedom) is not np.ndarray:
        return _quantile(probability, min(freedom, 500))
    quantiles, known = np.full(len(freedom), np.nan), ~np.isnan(freedom)
    distinct, places = np.unique(np.minimum(np.floor(freedom[known] + 1e-9), 500), return_inverse=True)
    quantiles[known] = np.array([_quantile(probability, float(value)) for value in distinct])[places]
    return quantiles


def months_after(day: Any, months: Any) -> Any:
    """The same day of a later month, or that month's last day. Days count from 1970."""
    start = np.asarray(day).astype(np.int64).astype("datetime64[D]")
    own = start.astype("datetime64[M]")
    later = own + np.asarray(months).astype(np.int64)
    last = (later + 1).astype("datetime64[D]") - 1
    found = np.minimum(later.astype("datetime64[D]") + (start - own.astype("datetime64[D]")), last).astype(float)
    return np.where(np.isnan(day + months), np.nan, found) if _has_array((day, months)) else float(found)


def _floor(value: Any) -> Any:
    """Rounded to nine places first, so that 2.9999999999999996 is 3."""
    whole = np.floor(np.round(value, 9))
    return whole if type(value) is np.ndarray else float(whole)


def _round(value: Any, places: Any = 0.0) -> Any:
    """A half goes away from zero, as in a spreadsheet."""
    scale = _power(10.0, np.trunc(places))
    rounded = np.copysign(_floor(abs(value) * scale + 0.5), value) / scale
    return rounded if _has_array((value, places)) else float(rounded)


STEPWISE = {"student_t": _student_t, "months_after": months_after}
"""The functions that are not sympy's. They depend on whole numbers, so they have no slope."""
NAMESPACE = {"Min": _minimum, "Max": _maximum, "Abs": abs, "exp": _exp, "Pow": _power, **STEPWISE}
NAMESPACE |= {"round": _round, "floor": _floor, "ceil": lambda value: -_floor(-value)}
