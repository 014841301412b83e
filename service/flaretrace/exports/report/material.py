"""What a report needs from each vintage's graph, kept once the graph is gone."""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from flaretrace.audit.months import Months
from flaretrace.engine.answer import Source, TracedTerm, role_of
from flaretrace.engine.graph import Graph, Missing, Node
from flaretrace.exports.report.statements import Statements
from flaretrace.exports.report.view import ResultView
from flaretrace.exports.subject import Subject
from flaretrace.exports.words import in_words, source_in_words
from flaretrace.rules.formula import Aggregate, Formula
from flaretrace.rules.program import DEVICES, SIDES, Rule, Term

_MOST_SUMMANDS = 12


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
    is_read: bool
    """A result is worked out from it."""
    arguments: list[Any]
    summands: dict[str, list[Any]]
    """By member: the arguments of the body of its formula's one short sum."""
    channels: frozenset[tuple[str, str]]
    """The devices and channels that it is measured by."""
    sides: tuple[str, ...] = ()
    """Of the emissions that are worked out from it."""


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
    sides: dict[int, dict[str, float]] = field(default_factory=dict)
    """Each vintage's emissions, as the version names them."""
    months: dict[str, MonthColumn] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.program, self.view = self.subject.program, ResultView(self.subject, self._vintage)
        self.result = self.view.result
        self._traces = {vintage["year"]: vintage["terms"] for vintage in self.result["vintages"]}
        if self.view.drift:
            self.uses, self.sides, self.months = [], {}, {}
        self.uses = [use for use in self.uses if use.key in self._traces[use.year]]
        self._names = {
            (use.members.get(DEVICES), axis, member): label
            for use in self.uses
            if (label := self.traced(use).get("label"))
            for axis, member in use.members.items()
        }
        stated = self.subject.context.statements
        self.statements = Statements(self.subject.request.statements if stated is None else stated)
        self.steps: dict[tuple[str, str], set[int]] = {}
        """Each logged channel's intervals in seconds, by device and channel."""
        for device in self.result["devices"]:
            for channel, column in (
                pair for plan in device.get("plans", ()) for pair in plan.get("columns", {}).items()
            ):
                if column and column.get("step_seconds"):
                    self.steps.setdefault((device["id"], channel), set()).add(column["step_seconds"])

    def cite(self, source: Source) -> str:
        """A place in the text that has it, under the name by which the methodology calls that text."""
        document, programmes = source.get("document", ""), self.subject.catalogue.programmes
        if document in programmes:
            return programmes[document].spec.title
        if document == self.program.ref:
            return source_in_words(source | {"document": self.program.spec.numbered_as or document})
        known_as = self._known_as(document)
        is_a_ref = known_as and " " not in known_as
        return f"{source_in_words(source)} (for {known_as})" if is_a_ref else source_in_words(source)

    def named(self, ref: str) -> str:
        known, known_as = self.subject.catalogue.programs.get(ref), self._known_as(ref)
        name = f"{ref}: {known.spec.title}" if known else ref
        return f"{name} (for {known_as})" if known_as else name

    def _known_as(self, ref: str) -> str | None:
        return next((call.known_as for call in self.program.calls if call.ref == ref and call.known_as), None)

    def traced(self, use: Use) -> TracedTerm:
        return self._traces[use.year][use.key]

    def label(self, use: Use) -> str:
        """Of its members."""
        return ", ".join(self._member(axis, member, use) for axis, member in use.members.items())

    def whose(self, use: Use) -> str:
        """With its vintage, where that tells it from another."""
        is_dated = any(self.program.sets[axis].kind == "years" for axis in use.members if axis in self.program.sets)
        year = str(use.year) if len(self._traces) > 1 and not is_dated else ""
        return ", ".join(filter(None, (year, self.label(use))))

    def _member(self, axis: str, member: Any, use: Use) -> str:
        if (known := self.program.sets.get(axis)) is None or known.kind not in ("records", "categories"):
            return str(member)
        if known.kind == "records":
            return self._names.get((use.members.get(DEVICES), axis, member)) or f"Entry {member}"
        return in_words(member) if member.islower() else f"{member}: {known.categories.get(member, '')}".strip(": ")

    def _vintage(self, graph: Graph, nodes: list[Node]) -> None:
        goals = graph.program.goals[self.subject.request.mode]
        roots = [graph.node(term, {}) for term in goals.required if not term.axes]
        idle = {node for node in nodes if node not in roots and _is_idle(node)}
        read = {other for node in nodes for other in (*node.operands, *node.deciders)}
        live = _reached([*roots, *(node for node in nodes if node not in read)], idle)
        behind = _reached(roots, idle, deciders=False)
        result = graph.node(goals.result, {}) if goals.result else None
        feeding = self._emissions(graph, result, idle) if result else []
        self.uses += [
            replace(_use(graph, n, n in idle, n in behind), sides=_sides_of(n, feeding))
            for n in nodes
            if not n.term.fact and (n in live or n.entry)
        ]
        if result and self.subject.request.mode == "ex_post":
            for key, column in (months := Months(graph, result)).columns.items():
                blank = MonthColumn(column.node.term, column.node.at.get(DEVICES), column.basis, column.adds_up, {})
                known = self.months.get(key, blank)
                self.months[key] = replace(
                    known, values=known.values | dict(zip(months.labels, map(float, column.values), strict=True))
                )

    def _emissions(self, graph: Graph, result: Node, idle: set[Node]) -> list[dict[str, Collection[Node]]]:
        """Notes each side's tonnes. Gives the nodes that each is worked out from, and then those that decide how."""
        read: dict[str, list[Node]] = {side: [] for side in graph.goals.emissions}
        tonnes = {
            side: graph.compute(formula, graph.program.scope, {}, Node(result.term, side, {}), read[side])
            for side, formula in graph.goals.emissions.items()
        }
        is_known = bool(tonnes) and Missing not in map(type, tonnes.values())
        if is_known and math.isclose(sum(SIDES[side] * tonnes[side] for side in tonnes), result.value, abs_tol=1e-6):
            self.sides[graph.vintage.year] = tonnes
        read.pop("adjustment", None)
        return [{side: _reached(nodes, idle, deciders) for side, nodes in read.items()} for deciders in (False, True)]


def _sides_of(node: Node, feeding: Iterable[dict[str, Collection[Node]]]) -> tuple[str, ...]:
    return next(filter(None, (tuple(side for side in way if node in way[side]) for way in feeding)), ())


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


def short_sum(formula: Formula) -> Aggregate | None:
    sums = [slot for slot in formula.slots if isinstance(slot, Aggregate)]
    is_one = (
        len(sums) == 1
        and sums[0].function == "sum"
        and isinstance(body := sums[0].body, Formula)
        and not body.expr.is_Atom
    )
    return sums[0] if is_one else None


def _summands(graph: Graph, node: Node, rule: Rule) -> dict[str, list[Any]]:
    if not (rule.formula and (slot := short_sum(rule.formula)) and isinstance(slot.body, Formula)):
        return {}
    over, scratch = rule.scope.sets[slot.over], Node(node.term, node.key, node.at)
    members = (
        () if over.kind == "time" or isinstance(found := graph.members(over, node.at, scratch), Missing) else found
    )
    listed = (
        members
        if len(members) <= _MOST_SUMMANDS and not any(isinstance(one, Aggregate) for one in slot.body.slots)
        else ()
    )
    return {str(m): _known(graph.arguments(slot.body, rule.scope, {**node.at, over.axis: m}, scratch)) for m in listed}


def _known(values: Iterable[Any]) -> list[Any]:
    return [None if type(value) is Missing else value for value in values]


def _use(graph: Graph, node: Node, is_idle: bool, is_read: bool) -> Use:
    role, rule, arguments, summands = role_of(node), node.rule, [], {}
    if (
        rule
        and rule.formula
        and type(node.value) is float
        and (role == "printed" or (is_read and set(node.at) <= {DEVICES}))
    ):
        arguments = _known(graph.arguments(rule.formula, rule.scope, node.at, Node(node.term, node.key, node.at)))
        summands = {} if is_idle else _summands(graph, node, rule)
    members = {axis: member for axis, member in node.at.items() if axis in node.term.axes}
    channels = frozenset(_channels(node) if role != "support" and (node.term.monitoring or role == "input") else ())
    whose = node.term, node.key, graph.vintage.year, members
    return Use(*whose, node.rules, role, bool(node.entry), is_idle, is_read, arguments, summands, channels)
