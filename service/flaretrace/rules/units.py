"""A closed list of units. pint does the algebra, and knows only the units that the vocabulary defines."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np
import pint
from numpy.typing import NDArray

from flaretrace.errors import quote, suggest
from flaretrace.rules.schema.vocabulary import UnitSpec

Unit = Any  # pint builds a Unit class for each registry

_SPELLING = str.maketrans("¹²³₂₄º·\u22c5\u2215\u2044", "12324°**//", ".^")
_INVERSE = re.compile(r"(?:^|[\s·\u22c5.*])([^\s·\u22c5.*/]+?)\^?[-\u2212\u2013⁻]([123¹²³])(?=$|[\s·\u22c5.*/])")
"""A factor with a negative power, which may also be written with a hyphen."""
_MAX_FACTORS = 6


class UnitError(ValueError):
    pass


class UnknownUnitError(UnitError):
    def __init__(self, name: str, known: Iterable[str]) -> None:
        super().__init__(f"{quote(name)} is not a known unit.{suggest(name, known)}")
        self.name = name


def spelling(text: str) -> str:
    """A unit as documents print it, in plain characters and without spaces."""
    text = _INVERSE.sub(lambda found: f"/{found[1]}{found[2].strip('1¹')}", text.strip())
    plain = "".join(re.sub(r"(?:^|\s)per\s", "/", text).split()).translate(_SPELLING)
    return "1" + plain if plain.startswith("/") else plain


def convert_array(values: NDArray[np.float64], scale: Fraction, shift: Fraction) -> NDArray[np.float64]:
    if scale != 1:
        values = values * float(scale.numerator) / float(scale.denominator)
    # Rounded, so that 932 degF is not a hair above 500 degC.
    return np.round(values + float(shift), 9) if shift else values


class Units:
    def __init__(self, specs: Mapping[str, UnitSpec]) -> None:
        # Fractions keep "52 %" exactly 0.52 and let two units be compared without a tolerance.
        self._registry: Any = pint.UnitRegistry(None, non_int_type=Fraction, cache_folder=None)
        self._names: dict[str, str] = {}
        self._offsets: dict[Unit, Fraction] = {}
        self._calendar: dict[str, str] = {}
        self._parsed: dict[str, Unit] = {}
        self._conversions: dict[tuple[Unit, Unit], tuple[Fraction, Fraction]] = {}
        self._ratios: dict[tuple[Unit, Unit], Fraction | None] = {}
        self.one: Unit = self._registry.dimensionless
        for name, spec in specs.items():
            self._define(name, spec)

    def _define(self, name: str, spec: UnitSpec) -> None:
        # A suffix keeps pint from reading a plural or one of its own words into our names.
        internal = f"{name}_"
        if spec.dimension:
            self._registry.define(f"{internal} = [{spec.dimension}]")
        else:
            base = f"{self.parse(spec.of):D}".replace("dimensionless", "1")
            self._registry.define(f"{internal} = ({Fraction(spec.times)}) * ({base})")
        for text in (name, *spec.aliases):
            if self._names.setdefault(spelling(text), internal) != internal:
                raise UnitError(f"{text} names two units")
        if spec.calendar:
            self._calendar[internal] = spec.calendar
        if spec.offset:
            self._offsets[self._registry.Unit(internal)] = Fraction(spec.offset)

    def parse(self, text: str) -> Unit:
        """Read `a`, `a/b` or `a*b/c/d`, where each name is on the list."""
        if (unit := self._parsed.get(text)) is not None:
            return unit
        parts = re.split(r"([*/])", spelling(text))
        if len(parts) > 2 * _MAX_FACTORS:
            raise UnitError(f"{quote(text)} is not a known unit.")
        unit = self.one
        for operator, name in zip(["*", *parts[1::2]], parts[::2], strict=True):
            if name != "1" and name not in self._names:
                raise UnknownUnitError(name, self._names)
            factor = self.one if name == "1" else self._registry.Unit(self._names[name])
            if len(parts) > 1 and self.has_offset(factor):
                raise UnitError(f"{name} does not start at zero, so it cannot be part of another unit.")
            unit = unit * factor if operator == "*" else unit / factor
        if len(self._parsed) < 4096:
            self._parsed[text] = unit
        return unit

    def per_calendar(self, text: str) -> tuple[str, str | None]:
        """For a unit per day, month or year: the rest of it, and which of the three that is."""
        parts = re.split(r"(?=[*/])", spelling(text))
        for index, part in enumerate(parts):
            if part[:1] == "/" and (step := self._calendar.get(self._names.get(part[1:], ""))):
                return "".join(parts[:index] + parts[index + 1 :]), step
        return text, None

    def years_in(self, text: str) -> int:
        """The power of the years and months in a unit. They are plain numbers, so that no conversion shows them."""
        powers = self.parse(text)._units.items()
        return int(sum(power for name, power in powers if self._calendar.get(name) in ("month", "year")))

    def converts(self, source: str, target: str) -> bool:
        try:
            return self.ratio(self.parse(source), self.parse(target)) is not None
        except UnitError:
            return False

    def has_offset(self, unit: Unit) -> bool:
        return unit in self._offsets

    def ratio(self, source: Unit, target: Unit) -> Fraction | None:
        """How many `target` make one `source`; None if they measure different things."""
        if (pair := (source, target)) not in self._ratios:
            alike = source.dimensionality == target.dimensionality
            found = Fraction(self._registry.Quantity(Fraction(1), source).to(target).magnitude) if alike else None
            if len(self._ratios) > 20_000:
                return found
            self._ratios[pair] = found
        return self._ratios[pair]

    def same(self, first: Unit, second: Unit) -> bool:
        return bool(first == second) or (
            self.ratio(first, second) == 1 and self._offsets.get(first) == self._offsets.get(second)
        )

    def conversion(self, source: str, target: str) -> tuple[Fraction, Fraction]:
        """The scale and shift that turn a number in `source` into one in `target`."""
        pair = self.parse(source), self.parse(target)
        if pair not in self._conversions:
            scale = self.ratio(*pair)
            if scale is None:
                wanted = "a plain number or %" if not pair[1].dimensionality else target
                raise UnitError(f"{source} cannot be converted to {wanted}: they measure different things.")
            shift = self._offsets.get(pair[0], 0) * scale - self._offsets.get(pair[1], 0)
            self._conversions[pair] = scale, shift
        return self._conversions[pair]

    def is_quantity(self, text: str) -> bool:
        """True for a unit that counts something (MWh), false for a factor (t/MWh) or a share."""
        return "/" not in text and bool(self.parse(text).dimensionality) and not self.has_offset(self.parse(text))

    def show(self, unit: Unit) -> str:
        powers = [(name.removesuffix("_"), Fraction(power)) for name, power in unit._units.items()]
        above, below = (
            [name + (f"^{abs(power)}" if abs(power) != 1 else "") for name, power in powers if (power > 0) == side]
            for side in (True, False)
        )
        return "/".join(["*".join(above) or "1", *below])
