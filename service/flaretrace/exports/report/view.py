"""All that is shown about one result."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, cast

from markupsafe import Markup

from flaretrace.audit.envelopes import EnvelopeFinder
from flaretrace.audit.events import CauseTotal, Event, EventFinder, totals_of
from flaretrace.engine.answer import (
    Evaluation,
    MemberTable,
    TracedTerm,
    VintageResult,
    member_tables,
    printed_terms,
    reported_beside,
    role_in,
    role_of,
)
from flaretrace.engine.graph import Graph, Node
from flaretrace.engine.intake import bounds
from flaretrace.errors import RequestError
from flaretrace.exports.report.charts import Chart, bars
from flaretrace.exports.report.device_charts import channel_chart, edges_of, monthly_charts
from flaretrace.exports.report.typeset import number, typeset, with_numbers
from flaretrace.exports.subject import Subject
from flaretrace.rules.printers import latex_symbol, latex_text
from flaretrace.rules.program import Rule

MAX_MEMBERS = 6
"""How many members of a set are worked through for one equation."""


@dataclass(frozen=True)
class Working:
    node: Node
    rule: Rule
    printed: Markup
    filled: Markup | None
    """None for a series."""


@dataclass(frozen=True)
class Branch:
    key: str
    term: TracedTerm
    children: list["Branch"]
    repeated: bool
    decides: bool


@dataclass
class ResultView:
    subject: Subject
    all_terms: bool = False
    """With Flaretrace's own terms among the equations and the fixed values."""
    result: Evaluation = field(init=False)
    """As it was stored, if it was."""
    drift: str | None = None
    workings: dict[int, list[Working]] = field(default_factory=dict)
    left_out: int = 0
    charts: dict[str, list[Chart]] = field(default_factory=dict)
    """By device."""
    events: list[Event] = field(default_factory=list)

    def __post_init__(self) -> None:
        request = self.subject.request
        goals = self.subject.program.goals.get(request.mode)
        self._finder = EventFinder(goals.result.name) if goals and goals.result else None
        self._edges = edges_of(*bounds(request.period.start, request.period.end, request.period.timezone))
        self._envelopes = {
            device.id: EnvelopeFinder(device.id, self._edges) for device in request.devices if device.readings
        }
        try:
            fresh = self.subject.evaluate(self._vintage)
            self.result, self.drift = cast(Evaluation, self.subject.stored or fresh), self.subject.drift(fresh)
        except RequestError as error:
            if self.subject.stored is None:
                raise
            self.result = cast(Evaluation, self.subject.stored)
            self.drift = f"Today's engine refuses the stored request: {error.faults[0].message}"
        if self.drift:
            self.workings, self._envelopes = {}, {}
        elif self._finder:
            self.events = self._finder.events
        for device in self.result["devices"]:
            self.charts[device["id"]] = [*self._readings_chart(device["id"]), *monthly_charts(device)]

    def _readings_chart(self, device: str) -> list[Chart]:
        """Of its first channel of amounts."""
        specs, found = self.subject.catalogue.vocabulary.channels, self._envelopes.get(device)
        channels = sorted(
            found.channels if found else (), key=lambda channel: not specs[channel["channel"]].accumulates
        )
        events = [event for event in self.events if event["device"] == device and event["channel"]]
        return [channel_chart(one, self._edges, self.subject.request.period.timezone, events) for one in channels[:1]]

    @property
    def losses(self) -> list[CauseTotal]:
        return totals_of(self.events)

    def _vintage(self, graph: Graph, nodes: list[Node]) -> None:
        counts = Counter[Rule]()
        workings = self.workings[graph.vintage.year] = []
        for node in (node for node in nodes if self.all_terms or role_of(node) != "support"):
            for rule in node.rules:
                if (
                    rule.formula
                    and node.term.type == "number"
                    and (not node.term.time or "equation" in rule.citation.source)
                ):
                    counts[rule] += 1
                    if counts[rule] > (1 if node.term.time else MAX_MEMBERS):
                        self.left_out += not node.term.time
                    else:
                        workings.append(_working(graph, node, rule))
        for envelopes in self._envelopes.values():
            envelopes.visit(graph, nodes)
        if self._finder:
            self._finder.visit(graph, nodes)

    @property
    def vintage_chart(self) -> Chart | None:
        vintages = self.result["vintages"]
        if self.result["credits"] is None or len(vintages) < 3:
            return None
        credits = {"Credits": [float(vintage["credits"] or 0) for vintage in vintages]}
        return bars(
            "Credits by vintage",
            [str(vintage["year"]) for vintage in vintages],
            credits,
            self.result.get("credit_unit", "t"),
        )

    @property
    def beside(self) -> list[MemberTable]:
        terms = self.result["vintages"][0]["terms"]
        return member_tables(terms, reported_beside(terms, self.result["outputs"]))

    def terms_from(self, *origins: str) -> list[tuple[str, TracedTerm, list[int]]]:
        """The figures of these origins, each with the vintages that have that value."""
        found: dict[tuple[str, Any], tuple[str, TracedTerm, list[int]]] = {}
        for vintage in self.result["vintages"]:
            for key, term in vintage["terms"].items():
                if term["origin"] in origins and "value" in term and (self.all_terms or role_in(term) != "support"):
                    found.setdefault((key, term["value"]), (key, term, []))[2].append(vintage["year"])
        return list(found.values())

    def provenance(self) -> list[tuple[str, str, int]]:
        """How many terms rest on each document, by how well they are sourced."""
        terms = {key: term for vintage in self.result["vintages"] for key, term in vintage["terms"].items()}
        ruled = (term for term in terms.values() if term["origin"] in ("equation", "default"))
        counts = Counter((term["source"].get("document", ""), term["provenance"]) for term in ruled)
        return sorted((*pair, count) for pair, count in counts.items())

    def tree(self, vintage: VintageResult, whole: bool = False) -> list[Branch]:
        """Each term opens once. A condition's terms come after all that the formulas read."""
        terms = vintage["terms"] if whole else printed_terms(vintage["terms"], self.result["outputs"])
        seen = set[str]()
        roots = [Branch(key, terms[key], [], False, False) for key in self.result["outputs"] if key in terms]
        opened = _open(roots, terms, seen)
        for branch in opened:
            deciding = [
                Branch(key, terms[key], [], False, True) for key in branch.term.get("decided_by", ()) if key not in seen
            ]
            branch.children.extend(deciding)
            opened += _open(deciding, terms, seen)
        return roots


def _open(roots: list[Branch], terms: Mapping[str, TracedTerm], seen: set[str]) -> list[Branch]:
    opened = list(roots)
    seen.update(branch.key for branch in roots)
    for branch in opened:
        for key in branch.term["depends_on"]:
            branch.children.append(
                child := Branch(key, terms[key], [], key in seen and bool(terms[key]["depends_on"]), False)
            )
            opened += [child] * (key not in seen)
            seen.add(key)
    return opened


def _working(graph: Graph, node: Node, rule: Rule) -> Working:
    assert rule.formula is not None
    formula, symbol = rule.formula, latex_symbol(node.term.symbol)
    printed = typeset(f"{symbol} = {formula.latex}")
    if node.term.time:
        return Working(node, rule, printed, None)
    values = graph.arguments(formula, rule.scope, node.at, Node(node.term, node.key, node.at))
    known = [None if slot in node.not_needed else value for slot, value in zip(formula.slots, values, strict=True)]
    unit = "" if node.term.unit in (None, "1", "fraction") else r"\;" + latex_text(node.term.unit or "")
    middle = "" if formula.expr.is_Atom else f" = {with_numbers(formula, known)}"
    return Working(node, rule, printed, typeset(f"{symbol}{middle} = {number(node.value)}{unit}"))
