"""Nodes as the terms of an answer."""

from collections.abc import Mapping, Sequence

import numpy as np

from flaretrace.cores import side_by_side
from flaretrace.engine.answer.findings import source_of
from flaretrace.engine.answer.series_summaries import summarise
from flaretrace.engine.answer.shapes import Origin, Role, SeriesSummary, Source, TracedTerm
from flaretrace.engine.graph.nodes import Node
from flaretrace.engine.graph.vintage_inputs import Lookup
from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.vintages import day_text
from flaretrace.rules.program import DATE_UNIT, condition_text


def trace(nodes: Sequence[Node], lookup: Lookup) -> dict[str, TracedTerm]:
    shown = shown_nodes(nodes)
    summaries = _summaries([node for node in shown if node.term.time], lookup) if lookup.given.devices else {}
    return {node.key: _traced(node, shown, lookup, summaries) for node in shown}


def _summaries(series: list[Node], lookup: Lookup) -> dict[Node, SeriesSummary]:
    """A series that is only passed on from term to term is summed up once."""
    keys = {node: id(node.value) if type(node.value) is np.ndarray and len(node.parts) < 2 else node for node in series}
    first = {key: (node, lookup.timeline(node.at)) for node, key in keys.items()}
    size = max((timeline.size("interval") for _, timeline in first.values()), default=0)
    found = dict(zip(first, side_by_side(lambda pair: summarise(*pair), list(first.values()), size), strict=True))
    return {node: found[key] | {"step": node.term.time or ""} for node, key in keys.items()}


def shown_nodes(nodes: Sequence[Node]) -> dict[Node, None]:
    """The mode, a ruling or a member of a set is shown only where a formula uses it as a number."""
    facts = {node for node in nodes if node.term.fact}
    if any(fact.term.type == "number" for fact in facts):
        facts -= {operand for node in nodes for operand in node.operands if operand.term.type == "number"}
    return {node: None for node in nodes if node not in facts}


def _traced(node: Node, shown: dict[Node, None], lookup: Lookup, summaries: Mapping[Node, SeriesSummary]) -> TracedTerm:
    term, entry = node.term, node.entry
    way = (
        (node.rule, term, node.cases, len(node.parts) > 1, node.is_lent)
        if node.rule
        else (term, entry and not entry.reason)
    )
    described: TracedTerm = term.scope.prepared.get(way) or term.scope.prepared.setdefault(way, _described(node))
    traced = described.copy()
    traced["source"] = described["source"].copy()
    traced["depends_on"] = _keys(node.operands, shown, True) if node.operands else []
    if term.time:
        traced["summary"] = summaries.get(node) or summarise(node, lookup.timeline(node.at))
    else:
        traced["value"] = day_text(node.value) if term.unit == DATE_UNIT else node.value
    if lookup.given.labels and (label := lookup.given.labels.get(lookup.owner(term, node.at))):
        traced["label"] = label
    if entry:
        traced["pointer"] = entry.pointer
        if entry.evidence:
            traced["evidence"] = entry.evidence
        if note := entry.reason or _how_scaled(node):
            traced["note"] = note
    if node.rule:
        if node.deciders and (deciders := _keys(node.deciders, shown, False)):
            traced["decided_by"] = deciders
        if node.not_needed:
            traced["not_needed"] = list(node.not_needed)
        if node.rule.citation.rulings:
            traced["rulings"] = list(node.rule.citation.rulings)
    return traced


def _how_scaled(node: Node) -> str | None:
    if node.entry and (step := node.entry.rates.get(node.entry_key)):
        return f"Given as {figure(node.entry.values[node.entry_key], node.term.unit)} a {step}, and scaled to the days covered."
    return "This vintage's share, by days, of the total given." if node.apportioned else None


def _keys(nodes: list[Node], shown: dict[Node, None], with_facts: bool) -> list[str]:
    keys = {}
    for node in nodes:
        if node in shown and (with_facts or not node.term.fact):
            keys[node] = node.key
    return [*keys.values()]


def _described(node: Node) -> TracedTerm:
    """What is the same for every request that reaches the term in this way."""
    term, rule = node.term, node.rule
    citation = rule.citation if rule else term.citation
    traced = TracedTerm(
        unit=None if term.unit == DATE_UNIT else term.unit,
        description=term.description,
        origin=_origin(node),
        role=role_of(node),
        source=source_of(citation) if rule or term.fact else _input_source(node),
        provenance=citation.provenance,
        depends_on=[],
    )
    if not term.time:
        traced["value"] = 0.0  # a place for it, so that no copy has to grow
    if term.quantity:
        traced["quantity"] = term.quantity
    if rule and len(node.parts) < 2:
        traced["rule"] = rule.id
        if written := rule.formula or rule.test:
            traced["expression"] = written.text
        if condition := condition_text(node.cases):
            traced["condition"] = condition
        if rule.how:
            traced["how"] = rule.how
        if rule.note:
            traced["note"] = rule.note
    return traced


def role_of(node: Node) -> Role:
    term, rule = node.term, node.rule
    if node.entry or (rule and rule.outcome == "channel" and rule.read == "value"):
        return "input"
    if not term.is_printed:
        return "support"
    # A tool's symbol that only takes another term's value is wiring, as is a symbol that is lent to other devices.
    passes_on = term.scope.prefix and rule and rule.formula and rule.formula.syntax.kind == "name"
    return "support" if passes_on or node.is_lent else "printed"


def _origin(node: Node) -> Origin:
    if node.rule and node.rule.outcome == "channel":
        return "readings"
    if node.rule:
        worked = node.rule.outcome in ("formula", "test", "mode", "solves") or len(node.parts) > 1
        return (
            "equation" if worked or (node.term.type == "choice" and node.cases and not node.term.supply) else "default"
        )
    return "override" if node.entry and node.entry.reason else "input"


def _input_source(node: Node) -> Source:
    """Where the text asks for the value. A term that was supplied must not cite the equation that it replaced."""
    term = node.term
    if node.entry and node.entry.reason:
        return {"document": "request"}
    if term.monitoring and term.monitoring.table:
        return {"document": term.listed_in, "section": term.monitoring.table}
    return source_of(term.citation) if term.role == "input" else {"document": term.listed_in}
