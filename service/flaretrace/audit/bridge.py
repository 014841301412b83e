"""The difference between two results, shared among the ledger's lines by Shapley value."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import combinations
from typing import Any

from typing_extensions import TypedDict

from flaretrace.audit.ledger import Behind, Ledgered
from flaretrace.engine.intake import figure, refuse
from flaretrace.rules.formula import Formula, formula_of
from flaretrace.rules.syntax import Syntax, parse
from flaretrace.wire import documented

_MOST_REASONS = 6


class StepVintage(TypedDict):
    year: int
    before: float
    after: float
    tonnes: float


@documented
class Step(TypedDict):
    line: str
    """An open set: expect new lines."""
    description: str
    tonnes: float
    unit: str | None
    """Of the line's own values, which are in `vintages`."""
    vintages: list[StepVintage]
    before: Behind
    after: Behind
    reasons: list[str]
    """What moved it, in words. Empty if it did not move."""


@documented
class Bridge(TypedDict):
    difference: float
    """The later side's emission reductions less the first's. The steps add up to it."""
    credits_difference: int
    """It also holds rounding, deficits, and a failed condition."""
    steps: list[Step]


def bridge(first: Ledgered, second: Ledgered) -> Bridge:
    if (first.spec.formula, first.spec.lines.keys()) != (second.spec.formula, second.spec.lines.keys()):
        raise refuse("/digest", "ledger_mismatch", "These rules have another ledger than the first side's.")
    shares = {year: shapley(first.spec.formula, lines, second.lines[year]) for year, lines in first.lines.items()}
    steps = []
    for name, line in first.spec.lines.items():
        vintages = [
            StepVintage(year=year, before=first.lines[year][name], after=second.lines[year][name], tonnes=share[name])
            for year, share in shares.items()
        ]
        steps.append(
            Step(
                line=name,
                description=line.description,
                tonnes=math.fsum(v["tonnes"] for v in vintages),
                unit=line.unit,
                vintages=vintages,
                before=first.behind[name],
                after=second.behind[name],
                reasons=_reasons(first, second, name) if any(abs(v["tonnes"]) > 5e-4 for v in vintages) else [],
            )
        )
    before, after = first.result, second.result
    return Bridge(
        difference=(after["emission_reductions"] or 0.0) - (before["emission_reductions"] or 0.0),
        credits_difference=(after["credits"] or 0) - (before["credits"] or 0),
        steps=steps,
    )


def shapley(formula: str, before: Mapping[str, float], after: Mapping[str, float]) -> dict[str, float]:
    """Each line's effect, averaged over every order in which the lines could be changed."""
    effects: dict[str, list[float]] = {name: [] for name in before}
    for sign, part in _summands(formula):
        names = [str(slot) for slot in part.slots]
        changed = [name for name in names if before[name] != after[name]]
        worth = {
            frozenset(chosen): sign * part.function(*((after if name in chosen else before)[name] for name in names))
            for size in range(len(changed) + 1)
            for chosen in combinations(changed, size)
        }
        for chosen, value in worth.items():
            for name in set(changed) - chosen:
                orders = len(changed) * math.comb(len(changed) - 1, len(chosen))
                effects[name].append((worth[chosen | {name}] - value) / orders)
    return {name: math.fsum(parts) + 0.0 for name, parts in effects.items()}


@cache
def _summands(formula: str) -> list[tuple[int, Formula]]:
    """Shapley values add, so each summand is a smaller game of its own."""

    def split(syntax: Syntax, sign: int) -> Iterator[tuple[int, Formula]]:
        if syntax.kind in ("+", "-"):
            yield from split(syntax.args[0], sign)
            yield from split(syntax.args[1], sign if syntax.kind == "+" else -sign)
        else:
            yield sign, formula_of(syntax)

    return list(split(parse(formula), 1))


def _reasons(first: Ledgered, second: Ledgered, line: str) -> list[str]:
    """The figures that only one side uses for a line, or else that its equations differ."""
    refs = [side.program.ref for side in (first, second)]
    names = refs if refs[0] != refs[1] else ["the first", "the second"]
    for side, name in zip((first, second), names, strict=True):
        if side.behind[line]["expression"] == "0":
            return [f"It is not counted under {name}."]
    before, after = (side.figures(line) for side in (first, second))
    own, other = (
        {about: _shown(values, about[1]) for about, values in ours.items() if not _are_among(values, theirs)}
        for ours, theirs in ((before, after), (after, before))
    )
    reasons = [f"{about[0]}: {own[about]} becomes {other[about]}." for about in own if about in other]
    for name, found, rest in ((names[0], own, other), (names[1], other, own)):
        reasons += [f"{about[0]}: {text}, only under {name}." for about, text in found.items() if about not in rest]
    warned = [{f["code"] for f in side.result["findings"] if f["severity"] == "warning"} for side in (first, second)]
    also = ["The two differ in their warnings too, which may account for more of it."] if warned[0] != warned[1] else []
    return (reasons[:_MOST_REASONS] or ["The same figures go through other equations."]) + also


def _are_among(values: Iterable[float], figures: Mapping[Any, Iterable[float]]) -> bool:
    """Versions describe one figure in their own words, so only its value can show that both have it. 0 moves nothing."""
    known = [0.0, *(value for listed in figures.values() for value in listed)]
    return all(any(math.isclose(value, other, rel_tol=1e-9) for other in known) for value in values)


def _shown(values: Iterable[float], unit: str | None) -> str:
    return ", ".join(
        f"{100 * value:.5g} %" if unit == "fraction" else figure(value, unit) for value in list(values)[:3]
    )
