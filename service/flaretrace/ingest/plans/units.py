"""A column's numbers in its channel's own unit."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import ColumnChoice
from flaretrace.ingest.plans.headers import canonical_unit, contradiction, spelled_unit, split_unit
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


def read_column(name: str, heading: Heading, numbers: Numbers, choice: ColumnChoice, lexicon: Lexicon) -> Converted:
    channel, units = lexicon.vocabulary.channels[name], lexicon.vocabulary.units

    def ask(problem: str, code: str = "ambiguous_unit") -> RequestError:
        return question(
            f"columns/{name}", code, f"The {'tag' if heading.is_tag else 'column'} {heading.label} {problem}"
        )

    suffixes = (
        {} if numbers.suffixes is None else {text: spelled_unit(text, channel, units) for text in _commonest(numbers)}
    )
    stated, source = _stated_unit(name, heading, numbers, choice, next(filter(None, suffixes.values()), None), lexicon)
    first, *others = stated.split(_EITHER)
    found = canonical_unit(first, channel, units)
    assert found is not None
    (unit, is_amount), unreadable, examples = found, numbers.unreadable, numbers.examples
    target = f"{unit}*{channel.accumulates}" if is_amount else unit
    values = convert_array(numbers.values, *units.conversion(first, target))
    for other in others:
        values = np.where(
            _are_usual(values, channel), values, convert_array(numbers.values, *units.conversion(other, target))
        )
    if numbers.suffixes is not None:
        values, odd = _by_cell(values, numbers, suffixes, target, units, choice.unit is not None and len(suffixes) == 1)
        unreadable, examples = (
            np.union1d(unreadable, odd),
            [*examples, *(f"{numbers.values[i]:g} {numbers.suffixes[int(i)]}" for i in odd[:1])],
        )
    if len(unreadable) > 1 and (channel.flag or any(map(str.isdigit, "".join(examples)))) and np.isnan(values).all():
        fix = (
            f"Set columns.{name}.true_when to the cells that mean on"
            if channel.flag
            else "Export plain numbers, or set decimal"
        )
        raise ask(f"has no readable cell: {quote(examples[0])} is not one. {fix}.", "unreadable")
    if channel.flag and not choice.true_when and (values == -1).any() and not (values == 1).any():
        raise ask(
            f'has -1 and no 1. If -1 means on, set columns.{name}.true_when to ["-1"], and else to ["1"].', "unreadable"
        )
    if source in ("header", "cells") and not _is_usual(values, channel):
        raise ask(f"says {stated}, which its values do not look like. Set columns.{name}.unit.")
    if source != "request" and (other_unit := _second_unit(values, numbers, first, channel, units)):
        either = f"{first}{_EITHER}{other_unit}"
        raise ask(
            f'has values that look like {first}, and others like {other_unit}. Set columns.{name}.unit to "{either}", or to one of them.'
        )
    return Converted(heading, stated, source, unit, is_amount, values, unreadable, examples, numbers.decimal)


def _commonest(numbers: Numbers) -> list[str]:
    assert numbers.suffixes is not None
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


def _stated_unit(
    name: str, heading: Heading, numbers: Numbers, choice: ColumnChoice, in_cells: str | None, lexicon: Lexicon
) -> tuple[str, UnitFrom]:
    channel, units = lexicon.vocabulary.channels[name], lexicon.vocabulary.units
    source: UnitFrom = "request"
    if (written := choice.unit) is not None:
        spelled = [spelled_unit(part, channel, units) or "" for part in written.split(_EITHER)]
        unit = (
            _EITHER.join(spelled)
            if all(spelled) and (len(spelled) == 1 or set(spelled) <= set(channel.unstated))
            else None
        )
    else:
        (own, unit, written), source = split_unit(heading, channel, lexicon), "header"
        if not unit and in_cells:
            unit, source = in_cells, "cells"
        target = canonical_unit(unit, channel, units) if unit else None
        if (
            target
            and target[0] != "1"
            and (doubt := contradiction(heading.title, own, channel.doubts.get(target[0], ())))
        ):
            message = f"The column {heading.label} says {unit}, but also {quote(doubt)}. Set columns.{name}.unit."
            raise question(f"columns/{name}", "ambiguous_unit", message)
    if unit:
        return unit, source
    if "1" in channel.units:
        return "1", "channel"
    for candidate in () if written else channel.unstated:
        if _is_usual(convert_array(numbers.values, *units.conversion(candidate, channel.units[0])), channel):
            return candidate, "values"
    written = written or next(iter(_commonest(numbers) if numbers.suffixes is not None else ()), None)
    problem = f"has the unit {quote(written)}, which {name} cannot have" if written else "has no unit"
    known = ", ".join(dict.fromkeys((*channel.units, *channel.spellings.values())))
    message = f"The {'tag' if heading.is_tag else 'column'} {heading.label} {problem}. Set columns.{name}.unit to one of {known}."
    raise question(f"columns/{name}", "ambiguous_unit", message)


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
