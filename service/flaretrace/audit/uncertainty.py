"""A combined interval from the uncertainties of instruments, to first order."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from typing_extensions import TypedDict

from flaretrace.engine.intake import read_number, refuse, unknown_key
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.rules.units import Units
from flaretrace.wire import documented

if TYPE_CHECKING:
    from flaretrace.audit.sensitivity import InputEffect


@documented
class Interval(TypedDict):
    """95 %. Instruments err independently of each other, and each by one share throughout the period."""

    low: float
    high: float
    half_width: float
    """To first order. `low` and `high` are further out where a kink makes an input's real effect larger."""
    contributions: dict[str, float]
    """Each input's own half-width, in tonnes. Their squares add up to the square of `half_width`."""
    across_kinks: list[str]
    """Inputs with a kink within their stated uncertainty."""


def read_share(raw: Any, name: str, at: str, units: Units) -> float:
    share = read_number(raw, name, "fraction", "fraction", at, units)
    if not 0 <= share < 1:
        raise refuse(at, "out_of_range", f'{name} must be a share from 0 to below 1. For 2 %, write "2 %" or 0.02.')
    return share


def read_uncertainties(asked: Mapping[str, Any], effects: Sequence["InputEffect"], units: Units) -> dict[str, float]:
    """Each share, by its input's own name."""
    names = {e["quantity"]: e["name"] for e in effects if e["quantity"]} | {e["name"]: e["name"] for e in effects}
    shares: dict[str, float] = {}
    faults: list[Fault] = []
    for name, raw in asked.items():
        at = pointer("uncertainties", name)
        try:
            if name not in names:
                raise unknown_key(at, "an input of this result", name, names)
            if names[name] in shares:
                raise refuse(at, "given_twice", f"{name} is given under another name too. Give one.")
            shares[names[name]] = read_share(raw, name, at, units)
        except RequestError as error:
            faults += error.faults
    if faults:
        raise RequestError(*faults)
    return shares


def combine(tonnes: float, contributions: dict[str, float], kinked: Mapping[str, Sequence[float]]) -> Interval:
    """`kinked` has the real changes, in tonnes, of the inputs that cross a kink."""
    below, above = (
        math.hypot(
            *(max([own, *(sign * change for change in kinked.get(name, ()))]) for name, own in contributions.items())
        )
        for sign in (-1, 1)
    )
    half = math.hypot(*contributions.values())
    return Interval(
        low=tonnes - below, high=tonnes + above, half_width=half, contributions=contributions, across_kinks=list(kinked)
    )
