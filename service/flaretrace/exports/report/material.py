"""What a report needs from each vintage's graph, kept once the graph is gone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from flaretrace.engine.answer import TracedTerm, role_of
from flaretrace.engine.graph import Graph, Missing, Node
from flaretrace.exports.months import Months
from flaretrace.exports.report.view import ResultView
from flaretrace.exports.subject import Subject
from flaretrace.exports.words import in_words
from flaretrace.rules.program import DEVICES, Rule, Term


@dataclass(frozen=True)
class Use:
    """A term in one vintage, for one member of each of its sets."""

    term: Term
    key: str
    year: int
    members: dict[str, Any]
    rules: tuple[Rule, ...]
    role: str
    is_given: bool
    is_idle: bool
    """It is 0, because what it works on is."""
    arguments: list[Any]
    channels: frozenset[tuple[str, str]]
    """The devices and channels that it is measured by."""


@dataclass(frozen=True)
class MonthColumn:
    term: Term
    device: str | None
    basis: str
    adds_up: bool
    values: dict[str, float]


@dataclass
class Material:
    subject: Subject
    uses: list[Use] = field(default_factory=list)
    """Without those that serve only what is idle."""
    sides: dict[int, tuple[float, float]] = field(default_factory=dict)
    """Each vintage's project emissions and leakage."""
    months: dict[str, MonthColumn] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.program, self.view = self.subject.program, ResultView(self.subject, self._vintage)
        self.result = self.view.result
        self._traces = {vintage["year"]: vintage["terms"] for vintage in self.result["vintages"]}
        if self.view.drift:
            self.uses, self.sides, self.months = [], {}, {}
        self.uses = [use for use in self.uses if use.key in self._traces[use.year]]

    def traced(self, use: Use) -> TracedTerm:
        return self._traces[use.year][use.key]

    def label(self, use: Use) -> str:
        """Of its members."""
        named = (self._member(axis, member) for axis, member in use.members.items())
        return self.traced(use).get("label") or ", ".join(named)

    def _member(self, axis: str, member: Any) -> str:
        known = self.program.sets.get(axis)
        if known and known.kind == "records":
            return f"entry {member}"
        return in_words(member) if known and known.kind == "categories" else str(member)

    def _vintage(self, graph: Graph, nodes: list[Node]) -> None:
        year, program = graph.vintage.year, graph.program
        goals = program.goals[self.subject.request.mode]
        roots = [graph.node(term, {}) for term in goals.required if not term.axes]
        idle = {node for node in nodes if node not in roots and _is_idle(node)}
        read = {other for node in nodes for other in (*node.operands, *node.deciders)}
        live = _reached([*roots, *(node for node in nodes if node not in read)], idle)
        self.uses += [_use(graph, n, n in idle) for n in nodes if not n.term.fact and (n in live or n.entry)]
        if goals.result is None:
            return
        result = graph.node(goals.result, {})
        if program.ledger:
            project, leakage = (
                graph.compute(program.ledger[line], program.scope, {}, Node(result.term, line, {}), [])
                if line in program.ledger
                else 0.0
                for line in ("project_emissions", "leakage")
            )
            self.sides |= {} if Missing in (type(project), type(leakage)) else {year: (project, leakage)}
        if self.subject.request.mode == "ex_post":
            for key, column in (months := Months(graph, result)).columns.items():
                blank = MonthColumn(column.node.term, column.node.at.get(DEVICES), column.basis, column.adds_up, {})
                known = self.months.get(key, blank)
                self.months[key] = replace(
                    known, values=known.values | dict(zip(months.labels, map(float, column.values), strict=True))
                )


def _is_idle(node: Node) -> bool:
    if type(node.value) is not float or node.value or node.entry or not node.rule or not node.term.is_quantity:
        return False
    if node.rule.formula and node.rule.formula.expr.is_Number:
        return False
    amounts = (one for one in node.operands if one.term.is_quantity and one.term.role != "parameter")
    return not any(one.term.time or one.value for one in amounts)


def _reached(roots: Iterable[Node], ends: set[Node], deciders: bool = True) -> dict[Node, None]:
    found, pending = dict[Node, None](), list(roots)
    while pending:
        if (node := pending.pop()) not in found:
            found[node] = None
            pending += (
                [one for one in node.operands if one in ends]
                if node in ends
                else [*node.operands, *node.deciders * deciders]
            )
    return found


def _channels(node: Node) -> Iterator[tuple[str, str]]:
    for one in _reached([node], set(), deciders=False):
        yield from ((one.at[DEVICES], str(rule.value)) for rule in one.rules if rule.outcome == "channel")


def _use(graph: Graph, node: Node, is_idle: bool) -> Use:
    role, rule, arguments = role_of(node), node.rule, []
    if role == "printed" and rule and (formula := rule.formula) and not node.term.time:
        values = graph.arguments(formula, rule.scope, node.at, Node(node.term, node.key, node.at))
        arguments = [
            None if slot in node.not_needed else value for slot, value in zip(formula.slots, values, strict=True)
        ]
    members = {axis: member for axis, member in node.at.items() if axis in node.term.axes}
    channels = frozenset(_channels(node) if role != "support" and (node.term.monitoring or role == "input") else ())
    return Use(
        node.term,
        node.key,
        graph.vintage.year,
        members,
        node.rules,
        role,
        bool(node.entry),
        is_idle,
        arguments,
        channels,
    )
