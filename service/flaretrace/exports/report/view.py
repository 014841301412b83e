"""All that is shown about one result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import cast

from flaretrace.audit.events import CauseTotal, Event, totals_of
from flaretrace.engine.answer import (
    Evaluation,
    TracedTerm,
    VintageResult,
    printed_terms,
)
from flaretrace.engine.graph import Graph, Node
from flaretrace.errors import RequestError
from flaretrace.exports.documents.charts import Chart, bars
from flaretrace.exports.report.answer import Answer, answers_of
from flaretrace.exports.report.device_charts import channel_chart, monthly_charts
from flaretrace.exports.report.sights import SightFinder, Sights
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
    sights: Sights | None = None
    """Those that were kept with a stored result. It is then not worked out again."""
    result: Evaluation = field(init=False)
    """As it was stored, if it was."""
    drift: str | None = None
    charts: dict[str, list[Chart]] = field(default_factory=dict)
    """By device."""
    events: list[Event] = field(default_factory=list)

    def __post_init__(self) -> None:
        finder = SightFinder(self.subject.program, self.subject.request)
        if self.sights and self.subject.stored:
            self.result, sights = cast(Evaluation, self.subject.stored), self.sights
        else:
            self._work_out(finder)
            sights = Sights(events=[], channels={}) if self.drift else finder.sights
        self.events, self._channels, self._edges = sights["events"], sights["channels"], finder.edges
        for device in self.result["devices"]:
            self.charts[device["id"]] = [*self._readings_chart(device["id"]), *monthly_charts(device)]

    def _work_out(self, finder: SightFinder) -> None:
        def visit(graph: Graph, nodes: list[Node]) -> None:
            if self.visit:
                self.visit(graph, nodes)
            finder.visit(graph, nodes)

        try:
            fresh = self.subject.evaluate(visit)
            self.result, self.drift = cast(Evaluation, self.subject.stored or fresh), self.subject.drift(fresh)
        except RequestError as error:
            if self.subject.stored is None:
                raise
            self.result = cast(Evaluation, self.subject.stored)
            self.drift = f"Today's engine refuses the stored request: {error.faults[0].message}"

    def _readings_chart(self, device: str) -> list[Chart]:
        """Of its first channel of amounts."""
        specs = self.subject.catalogue.vocabulary.channels
        channels = sorted(self._channels.get(device, ()), key=lambda channel: not specs[channel["channel"]].accumulates)
        events = [event for event in self.events if event["device"] == device and event["channel"]]
        return [channel_chart(one, self._edges, self.subject.request.period.zone, events) for one in channels[:1]]

    @property
    def losses(self) -> list[CauseTotal]:
        return totals_of(self.events)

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

    @cached_property
    def answers(self) -> list[Answer]:
        """Of a result without credits."""
        return answers_of(self.subject.catalogue, self.subject.program, self.result)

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
            child = Branch(key, terms[key], [], key in seen and bool(terms[key]["depends_on"]), False)
            branch.children.append(child)
            if key not in seen:
                opened.append(child)
            seen.add(key)
    return opened
