"""What `sum(set, ...)` and its kin do with the values of a set's members."""

import math
import statistics
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.polynomial import Polynomial


def rates_of_return(flows: Sequence[float]) -> list[float]:
    """Every rate above -100 % at which yearly `flows` have a present value of zero.

    Financial libraries answer with one root, silently, when there are several.
    """
    coefficients = np.trim_zeros(np.array(flows))
    if len(coefficients) < 2:
        return []
    # In the discount factor v = 1 / (1 + rate), the present value is a polynomial.
    value = Polynomial(coefficients / np.abs(coefficients).max())
    slope, size = value.deriv(), Polynomial(np.abs(value.coef))
    factors: list[float] = []
    with np.errstate(all="ignore"):
        try:
            roots = value.roots()
        except np.linalg.LinAlgError:
            raise ArithmeticError("the flows differ too much in size") from None
        for root in map(complex, roots):
            factor = float(root.real)
            if factor <= 0 or abs(root.imag) > 1e-4 * abs(root):
                continue
            for _ in range(60):
                if abs(value(factor)) <= 1e-16 * size(factor):
                    break
                factor -= float(value(factor) / slope(factor))
            found = factor > 0 and abs(value(factor)) <= 1e-12 * size(factor) < math.inf
            if found and not any(math.isclose(factor, other, rel_tol=1e-4) for other in factors):
                factors.append(factor)
    return sorted(1 / factor - 1 for factor in factors)


def _only_rate(flows: Sequence[float]) -> float:
    rates = rates_of_return(flows)
    if len(rates) != 1:
        raise ArithmeticError(f"the flows have {len(rates)} rates of return")
    return rates[0]


AGGREGATE: Mapping[str, Callable[[Sequence[float]], float]] = {
    "sum": math.fsum,
    "count": math.fsum,
    "mean": lambda values: math.fsum(values) / len(values),
    "stdev": statistics.stdev,
    "lowest": min,
    "highest": max,
    "irr": _only_rate,
    "irr_count": lambda flows: float(len(rates_of_return(flows))),
}
