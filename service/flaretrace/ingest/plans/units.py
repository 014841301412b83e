"""A column's numbers in its channel's own unit."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ColumnChoice, ReadOptions
from flaretrace.ingest.plans.headers import canonical_unit, contradiction, spelled_unit, split_unit
from flaretrace.ingest.plans.scales import doubtful_scale, without_scale
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.numbers import Numbers
from flaretrace.readings.arrays import Flags, Floats, Ints
from flaretrace.rules.schema.vocabulary import ChannelSpec
from flaretrace.rules.units import Units, convert_array

UnitFrom = Literal["request", "header", "cells", "values", "channel"]
_EITHER = " or "


@dataclass(frozen=True, eq=False)
class Converted:
    heading: Heading
    stated_unit: str
    unit_from: UnitFrom
    unit: str
    """The channel's own unit, which `values` are in. For amounts, times the unit of time."""
    is_amount: bool
    values: Floats
    unreadable: Ints
    examples: list[str]
    decimal: str | None
    factor: float = 1.0


@dataclass(frozen=True)
class _Column:
    name: str
    heading: Heading
    numbers: Numbers
    options: ReadOptions
    lexicon: Lexicon
    is_planned: bool

    @property
    def channel(self) -> ChannelSpec:
        return self.lexicon.vocabulary.channels[self.name]

    @property
    def units(self) -> Units:
        return self.lexicon.vocabulary.units

    @property
    def choice(self) -> ColumnChoice:
        return self.options.choice(self.name)

    def ask(self, problem: str, code: str = "ambiguous_unit") -> RequestError:
        message = f"The {'tag' if self.heading.is_tag else 'column'} {self.heading.label} {problem}"
        return question(f"columns/{self.name}", code, message)


def read_column(
    name: str, heading: Heading, numbers: Numbers, options: ReadOptions, lexicon: Lexicon, is_planned: bool = False
) -> Converted:
    """A planned column's unit has been proved or answered, and is not held against its header again."""
    column = _Column(name, heading, numbers, options, lexicon, is_planned or lexicon.first_edition)
    factor = _factor(column)
    column = replace(column, numbers=_scaled(column, factor))
    numbers, channel, units = column.numbers, column.channel, column.units
    suffixes = {text: spelled_unit(text, channel, units) for text in _commonest(numbers)}
    stated, source = _stated_unit(column, next(filter(None, suffixes.values()), None))
    first, *others = stated.split(_EITHER)
    found = canonical_unit(first, channel, units)
    assert found is not None
    (unit, is_amount), unreadable, examples = found, numbers.unreadable, numbers.examples
    target = f"{unit}*{channel.accumulates}" if is_amount else unit
    values = convert_array(numbers.values, *units.conversion(first, target))
    for other in others:
        in_other = convert_array(numbers.values, *units.conversion(other, target))
        values = np.where(_are_usual(values, channel), values, in_other)
    if numbers.suffixes is not None:
        values, odd = _by_cell(values, numbers, suffixes, target, units, _overrules_cells(column, suffixes, target))
        unreadable = np.union1d(unreadable, odd)
        examples = [*examples, *(f"{numbers.values[i]:g} {numbers.suffixes[int(i)]}" for i in odd[:1])]
    converted = Converted(
        heading, stated, source, unit, is_amount, values, unreadable, examples, numbers.decimal, factor
    )
    for check in (_has_no_readable_cell, _has_minus_one_for_on, _is_unlike_its_unit, _mixes_two_units):
        if asked := check(column, converted):
            raise asked
    return converted


def _factor(column: _Column) -> float:
    """The caller's number, or else the multiple that the header gives its own unit."""
    choice, heading = column.choice, column.heading
    if choice.factor is not None or choice.unit is not None or column.channel.flag:
        return choice.factor if isinstance(choice.factor, float) else 1.0
    own, unit, _ = split_unit(heading, column.channel, column.lexicon)
    if doubt := doubtful_scale(heading.title, own if unit else (), column.lexicon):
        fix = f"Set columns.{column.name}.factor to what its values must be multiplied by, or to 1."
        if unit or (column.channel.accumulates and not column.lexicon.first_edition):
            also = f"{unit}, but also " if unit else ""
            raise column.ask(f"says {also}{quote(doubt[0])}. {fix}")
    return without_scale(heading.title, column.lexicon)[1]


def _scaled(column: _Column, factor: float) -> Numbers:
    """A dashboard writes 1.02 K among values such as 985."""
    numbers = column.numbers if factor == 1 else replace(column.numbers, values=column.numbers.values * factor)
    if numbers.suffixes is None or not column.channel.accumulates or column.lexicon.first_edition:
        return numbers
    in_thousands = numbers.suffixes.is_in(["k", "K"]).fill_null(False)
    suffixes = numbers.suffixes.clone().scatter(in_thousands.arg_true(), None)
    return replace(numbers, values=np.where(in_thousands, numbers.values * 1000, numbers.values), suffixes=suffixes)


def _overrules_cells(column: _Column, suffixes: dict[str, str | None], target: str) -> bool:
    """A stated unit holds for cells with a text after them that is no unit, or that is to be ignored."""
    if column.choice.unit is None or len(suffixes) != 1:
        return False
    ((text, unit),) = suffixes.items()
    is_exact = unit is not None and column.units.converts(unit, target)
    return not is_exact or text in column.options.ignore or column.lexicon.first_edition


def _has_no_readable_cell(column: _Column, read: Converted) -> RequestError | None:
    is_flag, has_digits = column.channel.flag, any(map(str.isdigit, "".join(read.examples)))
    if len(read.unreadable) < 2 or not (is_flag or has_digits) or not np.isnan(read.values).all():
        return None
    fix = (
        f"Set columns.{column.name}.true_when to the cells that mean on"
        if is_flag
        else "Export plain numbers, or set decimal"
    )
    return column.ask(f"has no readable cell: {quote(read.examples[0])} is not one. {fix}.", "unreadable")


def _has_minus_one_for_on(column: _Column, read: Converted) -> RequestError | None:
    if not column.channel.flag or column.choice.true_when or not (read.values == -1).any() or (read.values == 1).any():
        return None
    fix = f'If -1 means on, set columns.{column.name}.true_when to ["-1"], and else to ["1"].'
    return column.ask(f"has -1 and no 1. {fix}", "unreadable")


def _is_unlike_its_unit(column: _Column, read: Converted) -> RequestError | None:
    if read.unit_from not in ("header", "cells") or _is_usual(read.values, column.channel):
        return None
    return column.ask(f"says {read.stated_unit}, which its values do not look like. Set columns.{column.name}.unit.")


def _mixes_two_units(column: _Column, read: Converted) -> RequestError | None:
    own = read.stated_unit
    if read.unit_from == "request" or not (
        other := _second_unit(read.values, column.numbers, own, column.channel, column.units)
    ):
        return None
    fix = f'Set columns.{column.name}.unit to "{own}{_EITHER}{other}", or to one of them.'
    return column.ask(f"has values that look like {own}, and others like {other}. {fix}")


def _commonest(numbers: Numbers) -> list[str]:
    if numbers.suffixes is None:
        return []
    return numbers.suffixes.drop_nulls().value_counts(sort=True, name="rows").to_series().head(8).to_list()


def _by_cell(
    values: Floats, numbers: Numbers, suffixes: dict[str, str | None], target: str, units: Units, overruled: bool
) -> tuple[Floats, Ints]:
    """A cell's own unit holds for it. A number with any other text after it is no reading."""
    assert numbers.suffixes is not None
    odd, values = numbers.suffixes.is_not_null().to_numpy(writable=True), values.copy()
    for text, unit in suffixes.items():
        own = (numbers.suffixes == text).fill_null(False).to_numpy()
        if overruled and own.mean() > 0.5:
            odd &= ~own
        elif unit and units.converts(unit, target):
            values[own], odd = convert_array(numbers.values[own], *units.conversion(unit, target)), odd & ~own
    values[odd] = np.nan
    return values, np.flatnonzero(odd)


def _stated_unit(column: _Column, in_cells: str | None) -> tuple[str, UnitFrom]:
    channel, units = column.channel, column.units
    own, unit, written = split_unit(column.heading, channel, column.lexicon)
    source: UnitFrom = "cells" if in_cells and not unit else "header"
    unit = unit or in_cells
    target = canonical_unit(unit, channel, units) if unit else None
    doubt = contradiction(own, channel.doubts.get(target[0], ())) if target else None
    if column.choice.unit is not None:
        is_sure = source == "header" and not doubt and not doubtful_scale(column.heading.title, own, column.lexicon)
        return _answered_unit(column, column.choice.unit, unit if is_sure else None), "request"
    if doubt:
        raise column.ask(f"says {unit}, but also {quote(doubt)}. Set columns.{column.name}.unit.")
    if unit:
        return unit, source
    if "1" in channel.units:
        return "1", "channel"
    for candidate in () if written else channel.unstated:
        if _is_usual(convert_array(column.numbers.values, *units.conversion(candidate, channel.units[0])), channel):
            return candidate, "values"
    raise unknown_unit(
        column.name, column.heading, column.lexicon, written or next(iter(_commonest(column.numbers)), None)
    )


def _answered_unit(column: _Column, answer: str, own: str | None) -> str:
    """An answer about one file must not overrule the plain unit of another."""
    spelled = [spelled_unit(part, column.channel, column.units) or "" for part in answer.split(_EITHER)]
    if not all(spelled) or (len(spelled) > 1 and not set(spelled) <= set(column.channel.unstated)):
        raise unknown_unit(column.name, column.heading, column.lexicon, answer)
    if own and own not in spelled and _stands_against(column, own, spelled[0]):
        fix = f"Leave columns.{column.name}.unit out. If the file is wrong, add {quote(own)} to ignore."
        raise column.ask(f"says {own}, and the unit that is given for it is {spelled[0]} ({quote(answer)}). {fix}")
    return _EITHER.join(spelled)


def _stands_against(column: _Column, own: str, answer: str) -> bool:
    """Whether the file's unit is as good as the answer, and the caller has not seen it."""
    channel, units, lexicon = column.channel, column.units, column.lexicon
    seen = Heading(0, column.choice.header or "")
    if column.is_planned or own in column.options.ignore or split_unit(seen, channel, lexicon)[1] == own:
        return False
    if without_scale(column.heading.title, lexicon)[1] != 1 or (found := canonical_unit(own, channel, units)) is None:
        return False
    if units.converts(own, answer) and units.conversion(own, answer) == units.conversion(own, own):
        return False
    if channel.needs.get(found[0]) or (channel.possible and not units.converts(own, answer)):
        return False  # a header seldom says whether a volume is normal, or a pressure absolute
    target = f"{found[0]}*{channel.accumulates}" if found[1] else found[0]
    return _is_usual(convert_array(column.numbers.values, *units.conversion(own, target)), channel)


def unknown_unit(name: str, heading: Heading, lexicon: Lexicon, written: str | None = None) -> RequestError:
    problem = f"has the unit {quote(written)}, which {name} cannot have" if written else "has no unit"
    fix = f"Set columns.{name}.unit to one of {', '.join(units_of(lexicon.vocabulary.channels[name]))}."
    message = f"The {'tag' if heading.is_tag else 'column'} {heading.label} {problem}. {fix}"
    return question(f"columns/{name}", "ambiguous_unit", message)


def units_of(channel: ChannelSpec) -> list[str]:
    return [unit for unit in dict.fromkeys((*channel.units, *channel.spellings.values())) if unit != "1"]


def _are_usual(values: Floats, channel: ChannelSpec) -> Flags:
    low, high = channel.usual or (-np.inf, np.inf)
    return (values >= low) & (values <= high)


def _is_usual(values: Floats, channel: ChannelSpec) -> bool:
    sample = values[:: max(1, len(values) // 5000)] if channel.usual else values[:0]
    positive = sample[sample > 0]
    return not len(positive) or bool(_are_usual(np.quantile(positive, [0.75]), channel)[0])


def _second_unit(values: Floats, numbers: Numbers, stated: str, channel: ChannelSpec, units: Units) -> str | None:
    """The unit in which many unusual values would be just like the others, as in cells that are formatted as per cent."""
    if stated not in channel.unstated:
        return None
    usual = _are_usual(values, channel)
    if np.count_nonzero(odd := ~usual & (values > 0)) < min(10, max(2, len(values) // 20)) or not usual.any():
        return None
    low, high = np.quantile(values[usual][:: 1 + len(values) // 5000], [0.05, 0.95])
    for other in channel.unstated:
        converted = convert_array(numbers.values[odd], *units.conversion(other, channel.units[0]))
        if np.mean((converted > 0.85 * low) & (converted < 1.15 * high)) > 0.9 and len(np.unique(converted)) > 1:
            return other
    return None
