"""From tonnes to whole credits, with deficits carried from vintage to vintage."""

import math
from collections.abc import Sequence

from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.answer.shapes import Component, Crediting, VintageResult
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Missing, Node
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import MAX_MAGNITUDE
from flaretrace.errors import RequestError
from flaretrace.rules.formula import Formula
from flaretrace.rules.program import REDUCTIONS
from flaretrace.rules.schema.documents import CreditingSpec


def round_down(tonnes: float, crediting: CreditingSpec) -> int:
    """Rounds first, so that 99.99999999999997 is 100."""
    return math.floor(round(tonnes, crediting.decimals))


def round_up(tonnes: float, crediting: CreditingSpec) -> int:
    return -round_down(-tonnes, crediting)


def whole_tonnes(vintage: VintageResult, rule: CreditingSpec) -> int:
    return round_down(vintage["crediting"]["value"] if "crediting" in vintage else _net(vintage), rule)


def _net(vintage: VintageResult) -> float:
    if "components" in vintage:
        return sum(part["rounded"] * (1 if part["side"] == "baseline" else -1) for part in vintage["components"])
    return vintage["emission_reductions"] or 0.0


def components(evaluator: Evaluator, result: Node, crediting: CreditingSpec) -> list[Component]:
    program, parts = evaluator.lookup.program, []
    for side, formula in evaluator.goals.components:
        value = evaluator.compute(formula, program.scope, {}, Node(result.term, result.key, {}), [])
        if isinstance(value, Missing):
            raise RequestError(*value.faults)
        if abs(value) > MAX_MAGNITUDE:
            raise refuse("/inputs", "out_of_range", f"{formula.text} is {value:g} t. Check the units.")
        rounded = (round_down if side == "baseline" else round_up)(value, crediting)
        parts.append(Component(side=side, expression=formula.text, value=value, rounded=rounded))
    net = math.fsum(part["value"] if part["side"] == "baseline" else -part["value"] for part in parts)
    if not math.isclose(net, result.value, abs_tol=1e-6 + 1e-12 * max(abs(part["value"]) for part in parts)):
        message = f"The components that {program.ref} lists do not add up to its result. Use rounding: total."
        raise refuse("/rounding", "not_computable", message)
    return parts


def by_formula(evaluator: Evaluator, formula: Formula, vintage: VintageResult) -> Crediting:
    terms = evaluator.programme.scope.terms
    inputs = {
        name: float(_net(vintage)) if name == REDUCTIONS else evaluator.node(terms[name], {}).value
        for name in map(str, formula.slots)
    }
    try:
        value = math.nan if Missing in map(type, inputs.values()) else float(formula.function(*inputs.values()))
    except (ArithmeticError, ValueError):
        value = math.nan
    if not abs(value) <= MAX_MAGNITUDE:
        raise refuse("/programme", "not_computable", f"The programme's formula {formula.text} has no value here.")
    return Crediting(expression=formula.text, inputs=inputs, value=value)


def settle(deficit: int, whole: int, applicable: bool, rule: CreditingSpec) -> tuple[int, int]:
    """What a vintage of `whole` tonnes repays of the deficit, and the deficit after it."""
    repaid = min(deficit, max(whole, 0)) if applicable else 0
    return repaid, deficit - repaid + (max(-whole, 0) if rule.carry_deficit else 0)


def issue(
    vintages: Sequence[VintageResult], brought_forward: float, applicable: bool, rule: CreditingSpec, findings: Findings
) -> int:
    """Set each vintage's credits, and return the deficit that is left."""
    deficit, unit = round_up(brought_forward, rule), rule.unit or "t"
    findings.events.add("credits")
    for vintage in vintages:
        year, whole = vintage["year"], whole_tonnes(vintage, rule)
        repaid, deficit = settle(deficit, whole, applicable, rule)
        vintage["credits"] = max(whole, 0) - repaid if applicable else 0
        if repaid:
            message = f"{repaid:,} {unit} of this vintage make up for an earlier deficit."
            findings.find("deficit_deducted", "info", message, year=year)
        if whole < 0 and rule.carry_deficit:
            message = (
                f"This vintage is {-whole:,} {unit} short. It earns nothing, and the deficit is taken from the next."
            )
            findings.find("negative_carried_forward", "warning", message, year=year)
        elif whole < 0:
            findings.find("negative_vintage", "warning", f"This vintage is {-whole:,} {unit} short.", year=year)
    return deficit
