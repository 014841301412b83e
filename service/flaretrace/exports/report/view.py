"""All that is shown about one result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import cast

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
)
from flaretrace.engine.graph import Graph, Node
from flaretrace.engine.intake import bounds
from flaretrace.errors import RequestError
from flaretrace.exports.documents.charts import Chart, bars
from flaretrace.exports.report.device_charts import channel_chart, edges_of, monthly_charts
from flaretrace.exports.subject import Subject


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
    visit: Callable[[Graph, list[Node]], None] | None = None
    """Sees each vintage's graph too."""
    result: Evaluation = field(init=False)
    """As it was stored, if it was."""
    drift: str | None = None
    charts: dict[str, list[Chart]] = field(default_factory=dict)
    """By device."""
    events: list[Event] = field(default_factory=list)

    def __post_init__(self) -> None:
        request = self.subject.request
        goals = self.subject.program.goals.get(request.mode)
        self._finder = EventFinder(goals.result.name) if goals and goals.result else None
        self._edges = edges_of(*bounds(request.period.start, request.period.end, request.period.zone))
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
            self._envelopes = {}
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
        return [channel_chart(one, self._edges, self.subject.request.period.zone, events) for one in channels[:1]]

    @property
    def losses(self) -> list[CauseTotal]:
        return totals_of(self.events)

    def _vintage(self, graph: Graph, nodes: list[Node]) -> None:
        if self.visit:
            self.visit(graph, nodes)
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
