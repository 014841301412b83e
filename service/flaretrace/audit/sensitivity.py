"""What each input is worth to a result."""

import math
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from pydantic import Field
from typing_extensions import TypedDict

from flaretrace import work
from flaretrace.audit.derivatives import Gradient
from flaretrace.audit.goal import result_term
from flaretrace.audit.kinks import Kink, switched
from flaretrace.audit.ledger import is_fixed
from flaretrace.audit.uncertainty import Interval, combine, read_uncertainties
from flaretrace.engine.answer import Finding, Origin
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import Graph, Missing, Node, WhatIf, in_order
from flaretrace.engine.intake import EvaluationRequest, Value, refuse
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import DATE_UNIT, DEVICES
from flaretrace.wire import Wire, documented

MAX_INPUTS = 600
_NUDGE = 1e-6


class Uncertainties(Wire):
    uncertainties: dict[str, Value] = Field(default_factory=dict, max_length=MAX_INPUTS)
    """By an input's `name` in the answer: its 95 % half-width as a share of the reading, such as "2 %"."""


class SensitivityRequest(EvaluationRequest, Uncertainties):
    pass


@documented
class InputEffect(TypedDict):
    name: str
    """As the request has it. A device's input or channel is `device.name`."""
    description: str
    origin: Origin
    quantity: str | None
    unit: str | None
    value: float | None
    """Null for a series, and for an input with several values."""
    tonnes_per_unit: float | None
    """For one unit more on each of its values. Null for a series, and where a factor that was not given decides it."""
    tonnes_per_percent: float
    method: Literal["derivative", "finite_difference"]
    finite_difference: float | None
    """`tonnes_per_percent` again, from working the result out a millionth to each side."""
    agrees: bool
    up_one_percent: float | None
    """The real change in tonnes, across any kinks."""
    down_one_percent: float | None
    kinks: list[Kink]


@documented
class Sensitivity(TypedDict):
    methodology: str
    emission_reductions: float
    applicable: bool
    credits: int | None
    inputs: list[InputEffect]
    """The largest `tonnes_per_percent` first."""
    interval: Interval | None
    """Given uncertainties. It does not alter the credits."""
    findings: list[Finding]
    """The evaluation's."""


@dataclass
class _Input:
    """One input's sums over the vintages. NaN stands for unknown."""

    node: Node
    origin: Origin
    values: set[float] = field(default_factory=set)
    per_unit: float = 0.0
    per_whole: float = 0.0
    opaque: bool = False
    changes: dict[float, float] = field(default_factory=lambda: dict.fromkeys((_NUDGE, -_NUDGE, 0.01, -0.01), 0.0))
    kinks: dict[str, Kink] = field(default_factory=dict)


def sensitivity(
    catalogue: Catalogue, request: EvaluationRequest, asked: Uncertainties, library: Library
) -> Sensitivity:
    work.use()
    goal, inputs = result_term(catalogue, request).name, dict[str, _Input]()
    answer = evaluate(catalogue, request, library, trace=False, visit=lambda done, _: _measure(done, goal, inputs))
    size = sum(abs(vintage["emission_reductions"] or 0.0) for vintage in answer["vintages"])
    size += max((abs(found.per_whole) for found in inputs.values()), default=0.0)
    effects = [_effect(name, found, size) for name, found in inputs.items()]
    effects.sort(key=lambda effect: (-float(f"{abs(effect['tonnes_per_percent']):.9g}"), effect["origin"] == "default"))
    tonnes, interval = answer["emission_reductions"] or 0.0, None
    if shares := read_uncertainties(asked.uncertainties, effects, catalogue.vocabulary.units):
        wide = {
            name: _Input(inputs[name].node, inputs[name].origin, changes={u: 0.0, -u: 0.0})
            for name, u in shares.items()
        }
        evaluate(catalogue, request, library, trace=False, visit=lambda done, _: _move(done, goal, wide))
        contributions = {
            e["name"]: abs(e["tonnes_per_percent"]) * 100 * shares[e["name"]] for e in effects if e["name"] in shares
        }
        kinked = {
            name: list(filter(math.isfinite, found.changes.values())) for name, found in wide.items() if found.kinks
        }
        interval = combine(tonnes, contributions, kinked)
    return Sensitivity(
        methodology=request.methodology,
        emission_reductions=tonnes,
        applicable=answer["applicable"],
        credits=answer["credits"],
        inputs=effects,
        interval=interval,
        findings=answer["findings"],
    )


def _groups(graph: Graph, goal: str) -> dict[tuple[str, Origin], list[Node]]:
    groups: dict[tuple[str, Origin], list[Node]] = {}
    for node in in_order([graph.named(goal)]):
        if named := _name(node, graph):
            groups.setdefault(named, []).append(node)
    if len(groups) > MAX_INPUTS:
        raise refuse(
            "/inputs", "too_much_work", f"A sensitivity can rank {MAX_INPUTS} inputs. Merge records or devices."
        )
    return groups


def _measure(graph: Graph, goal: str, inputs: dict[str, _Input]) -> None:
    groups, gradient = _groups(graph, goal), Gradient(graph, graph.named(goal))
    for (name, origin), nodes in groups.items():
        found = inputs.setdefault(name, _Input(nodes[0], origin))
        for node in nodes:
            slope, found.opaque = gradient.slopes.get(node, 0.0), found.opaque or node in gradient.opaque
            whole, step = slope * node.value, node.term.time
            found.per_whole += graph.timeline(node.at).total(whole, step) if step else float(np.nansum(whole))
            if not node.term.time:
                entry = node.entry
                found.per_unit += slope * float(node.portion)
                found.values |= set(map(float, entry.values.values())) if entry else {node.value}
    del gradient
    _move(graph, goal, inputs)


def _move(graph: Graph, goal: str, inputs: dict[str, _Input]) -> None:
    """Scale each input by each of its steps, and note the change and the branches that switch."""
    what_if, tonnes = WhatIf(graph), graph.named(goal).value
    for (name, _), nodes in _groups(graph, goal).items():
        for step in inputs[name].changes if name in inputs else ():
            with what_if.scaling(nodes, 1 + step) as moved:
                value = moved.named(goal).value
                inputs[name].changes[step] += math.nan if type(value) is Missing else value - tonnes
                at: Any = "here" if abs(step) == _NUDGE else "within_one_percent"
                for key, kind in switched(graph, moved):
                    inputs[name].kinks.setdefault(key, Kink(term=key, kind=kind, at=at))


def _name(node: Node, graph: Graph) -> tuple[str, Origin] | None:
    term, rule, device = node.term, node.rule, node.at.get(DEVICES)
    if term.type != "number" or term.unit in (DATE_UNIT, "yr") or type(node.value) is Missing:
        return None
    if rule and rule.outcome == "channel":
        flag = graph.program.vocabulary.channels[str(rule.value)].flag
        used = not flag and rule.read not in ("step", "mark", "logged") and graph.is_given(term, node.at)
        return (f"{device}.{rule.value}", "readings") if used else None
    if node.entry and node.entry.reason:
        return node.entry.name, "override"
    if node.entry:
        path = node.entry.pointer.partition("/inputs/")[2].replace("/", ".") or node.entry.name
        return f"{device}.{path}" if device else path, "input"
    return (term.name + (f"[{device}]" if device else ""), "default") if is_fixed(node) and not term.time else None


def _effect(name: str, found: _Input, size: float) -> InputEffect:
    def known(value: float) -> float | None:
        return float(value) + 0.0 if math.isfinite(value) else None

    term, changes = found.node.term, found.changes
    right, left = changes[_NUDGE] / _NUDGE / 100, -changes[-_NUDGE] / _NUDGE / 100
    central, noise = (left + right) / 2, 1e-9 * size + 1e-9
    per_percent = (known(central) or 0.0) if found.opaque else found.per_whole / 100
    if not math.isclose(left, right, rel_tol=1e-3, abs_tol=noise) and not any(
        k["at"] == "here" for k in found.kinks.values()
    ):
        found.kinks[term.name] = Kink(term=found.node.key, kind="min_max", at="here")
    value = next(iter(found.values)) if len(found.values) == 1 else None
    per_unit = known(found.per_unit) if not found.opaque else 100 * per_percent / value if value else None
    step = found.node.entry and found.node.entry.rates.get(found.node.entry_key)
    return InputEffect(
        name=name,
        description=term.description,
        origin=found.origin,
        quantity=term.quantity,
        unit=None if term.time else f"{term.unit}/{step}" if step else term.unit,
        value=value,
        tonnes_per_unit=None if term.time else per_unit,
        tonnes_per_percent=per_percent + 0.0,
        method="finite_difference" if found.opaque else "derivative",
        finite_difference=known(central),
        agrees=math.isclose(per_percent, central, rel_tol=1e-5, abs_tol=noise),
        up_one_percent=known(changes[0.01]),
        down_one_percent=known(changes[-0.01]),
        kinks=list(found.kinks.values())[:20],
    )
