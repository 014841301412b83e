"""Work out one formula from plain values, with a list for each symbol that varies inside a sum."""

from collections.abc import Iterator, Mapping
from typing import Any

from flaretrace.engine.graph.reducers import AGGREGATE
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.rulebook.printed_symbols import Variant
from flaretrace.errors import pointer
from flaretrace.rules.formula import Aggregate, Formula, symbols_of


def compute(variant: Variant, values: Mapping[str, Any], formula: Formula | None = None) -> float:
    formula = formula or variant.formula
    arguments = [values[slot] if isinstance(slot, str) else _sum(variant, slot, values) for slot in formula.slots]
    for slot, argument in zip(formula.slots, arguments, strict=True):
        if isinstance(argument, list):
            raise refuse(pointer("inputs", slot), "invalid_value", f"{slot} has one level of list too many here.")
    return float(formula.function(*arguments))


def _sum(variant: Variant, aggregate: Aggregate, values: Mapping[str, Any]) -> float:
    body, sets = aggregate.body, variant.rule.scope.sets
    if not isinstance(body, Formula) or aggregate.function not in AGGREGATE:
        raise refuse("", "not_computable", f"{aggregate.text} needs a site's devices or readings: evaluate a request.")
    axis, inner_axes = sets[aggregate.over].axis, {sets[inner.over].axis for inner in _sums_in(body)}

    def varies_here(name: str) -> bool:
        axes = variant.terms[name].axes
        return _depth(values[name]) > (0 if axis in axes else len(inner_axes.intersection(axes)))

    lists = {name: values[name] for name in symbols_of(body) if varies_here(name)}
    if len({len(items) for items in lists.values()}) > 1:
        message = f"The lists in {aggregate.text} must be equally long: {', '.join(lists)}."
        raise refuse("/inputs", "invalid_value", message)
    members = [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)] if lists else [{}]
    for count in _stated_sizes(variant, aggregate.over, values):
        if count != len(members):
            message = f"The equation is for {count:g} values in {aggregate.text}, and there are {len(members)}."
            raise refuse("/inputs", "invalid_value", message)
    return AGGREGATE[aggregate.function]([compute(variant, {**values, **member}, body) for member in members])


def _sums_in(formula: Formula) -> Iterator[Aggregate]:
    for slot in formula.slots:
        if isinstance(slot, Aggregate):
            yield slot
            yield from _sums_in(slot.body) if isinstance(slot.body, Formula) else ()


def _depth(value: Any) -> int:
    return 1 + max(map(_depth, value), default=0) if isinstance(value, list) else 0


def _stated_sizes(variant: Variant, over: str, values: Mapping[str, Any]) -> Iterator[float]:
    """The value of each symbol that counts the set's members, or the number that the text prints in its place."""
    rule = variant.rule
    printed = {name: new.text for name, new in rule.as_printed.items()}
    for name in {*symbols_of(rule.formula), *printed}:
        counter = rule.scope.terms[name].rule
        if counter and counter.formula and counter.formula.text == f"count({over})":
            shown = printed.get(name, name)
            yield values.get(name, values.get(shown, float(shown) if shown.isdigit() else 0.0))
