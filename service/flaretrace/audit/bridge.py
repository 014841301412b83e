"""The difference between two results, shared among the ledger's lines by Shapley value."""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations

from typing_extensions import TypedDict

from flaretrace.audit.ledger import Behind, Ledgered
from flaretrace.engine.intake import figure, refuse
from flaretrace.rules.formula import Formula, formula_of
from flaretrace.rules.syntax import Syntax, parse
from flaretrace.wire import documented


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


def causes(step: Step) -> list[str]:
    """A step's equations and parameters in brief, with the parameters that both sides share left out."""
    lines = []
    for own, other in ((step["before"], step["after"]), (step["after"], step["before"])):
        shared = {(fixed["value"], fixed["unit"]) for fixed in other["parameters"]}
        fixed = [
            f"{p['name']} = {figure(p['value'])}" for p in own["parameters"] if (p["value"], p["unit"]) not in shared
        ]
        numbers: dict[str, dict[str, None]] = {}
        for equation in own["equations"]:
            numbers.setdefault(equation["source"]["document"], {})[equation["source"]["equation"]] = None
        cited = [f"{document} eq. {', '.join(found)}" for document, found in numbers.items()]
        notes = "; ".join([*cited, *fixed[:4]])
        lines.append("none" if own["expression"] == "0" else own["expression"] + (f" ({notes})" if notes else ""))
    return [lines[0], f"to {lines[1]}"]
