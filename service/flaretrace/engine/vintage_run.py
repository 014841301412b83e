"""One mode of a request, worked out vintage by vintage."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from flaretrace import work
from flaretrace.engine.answer import applicability, credits
from flaretrace.engine.answer.checks import Checks
from flaretrace.engine.answer.device_reports import DeviceReports
from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.answer.shapes import Verdict, VintageResult
from flaretrace.engine.answer.silent_figures import report_silent_figures
from flaretrace.engine.answer.trace import trace as trace_of
from flaretrace.engine.answer.unused_inputs import Usage
from flaretrace.engine.answer.verdict import verdict_of
from flaretrace.engine.graph.evaluator import MAX_TERMS, Evaluator, too_many_terms
from flaretrace.engine.graph.nodes import Missing, Node, show
from flaretrace.engine.graph.vintage_inputs import Lookup
from flaretrace.engine.intake.matching import Given
from flaretrace.engine.intake.request import MAX_MAGNITUDE, EvaluationRequest
from flaretrace.engine.intake.vintages import Vintage
from flaretrace.errors import Fault
from flaretrace.rules.formula import Guard
from flaretrace.rules.program import Program

Visit = Callable[[Evaluator, list[Node]], None]
"""Sees each vintage's graph while its series are still in memory."""


@dataclass
class Run:
    request: EvaluationRequest
    program: Program
    programme: Program
    given: Given
    rulings: Mapping[str, str]
    findings: Findings
    is_inner: bool = False
    usage: Usage = field(default_factory=Usage)
    standing: applicability.Standing = field(default_factory=dict)
    verdict: Verdict | None = None
    _inner: dict[str, tuple["Run", Mapping[int, float] | Missing]] = field(default_factory=dict)

    def evaluator(self, vintage: Vintage, budget: int = MAX_TERMS) -> Evaluator:
        mode, zone = self.request.mode, self.request.period.zone
        lookup = Lookup(self.program, self.given, vintage, mode, self.rulings, zone, self._credits_in)
        return Evaluator(lookup, self.programme, budget)

    def vintages(
        self, vintages: Sequence[Vintage], trace: bool, visit: Visit | None = None, devices: DeviceReports | None = None
    ) -> list[VintageResult]:
        """Faults go into the report."""
        goals, findings, results = self.program.goals[self.request.mode], self.findings, []
        once = goals.once and self._holds(goals.once, vintages[0])
        vintages = vintages[:1] if once else vintages
        ready = self._sized_up(vintages)
        for vintage in vintages:
            work.check()
            evaluator = ready.pop(vintage, None) or self.evaluator(vintage, _budget(vintages))
            required = evaluator.results = [evaluator.node(term, {}) for term in goals.required]
            findings.faults += [
                fault for node in required if type(node.value) is Missing for fault in node.value.faults
            ]
            checks = Checks(evaluator, findings)
            nodes = checks.add(required + [evaluator.node(term, {}) for term in goals.shown])
            checks.add(applicability.examine(evaluator, nodes, self.standing))
            if devices:
                devices.add(checks)
            self.usage.add(nodes)
            self._adopt(nodes)
            if vintage.end.year != vintage.year:
                _report_straddled(evaluator, nodes, findings)
            tonnes = required[0].value if goals.result else None
            if isinstance(tonnes, float) and abs(tonnes) > MAX_MAGNITUDE:
                findings.faults.append(
                    Fault("/inputs", "out_of_range", f"The result is {tonnes:g} t. Check the units.")
                )
            if not findings.faults:
                report_silent_figures(evaluator, nodes, findings)
                results.append(self._result(evaluator, nodes, tonnes, trace))
                if visit:
                    visit(evaluator, nodes)
            evaluator.release()
        return results

    def _sized_up(self, vintages: Sequence[Vintage]) -> dict[Vintage, Evaluator]:
        """Work grows from vintage to vintage. The last and the first go ahead, so that too much is refused at once."""
        if len(vintages) < 3 or self.given.logged:
            return {}
        ends = {vintage: self.evaluator(vintage, _budget(vintages)) for vintage in (vintages[-1], vintages[0])}
        for evaluator in ends.values():
            for term in self.program.goals[self.request.mode].required:
                evaluator.node(term, {})
        if sum(len(evaluator.nodes) for evaluator in ends.values()) * len(vintages) > 2 * MAX_TERMS:
            raise too_many_terms()
        return ends

    def _holds(self, test: Guard | bool, vintage: Vintage) -> bool:
        scope = self.program.scope
        scratch = Node(scope.terms["mode"], "once", {})
        return test if isinstance(test, bool) else self.evaluator(vintage).holds(test, scope, {}, scratch, []) is True

    def _result(self, evaluator: Evaluator, nodes: list[Node], tonnes: float | None, trace: bool) -> VintageResult:
        goals, vintage, rule = self.program.goals[self.request.mode], evaluator.vintage, self.programme.spec.crediting
        assert rule is not None
        start, end = vintage.start.isoformat(), vintage.end.isoformat()
        result = VintageResult(year=vintage.year, start=start, end=end, emission_reductions=tonnes, credits=None)
        if goals.result and self.request.rounding == "terms":
            result["components"] = credits.components(evaluator, evaluator.results[0], rule)
        if goals.result and self.programme.crediting:
            result["crediting"] = credits.by_formula(evaluator, self.programme.crediting, result)
        if goals.verdict and not self.verdict:
            self.verdict = verdict_of(evaluator, goals, nodes, self.findings)
        if trace:
            result["terms"] = trace_of(nodes, evaluator.lookup)
        return result

    def _credits_in(self, mode: str) -> Mapping[int, float] | Missing | None:
        rule, credited = self.programme.spec.crediting, [m for m, goals in self.program.goals.items() if goals.result]
        if self.is_inner or mode not in credited or rule is None:
            return None
        if mode not in self._inner:
            request = self.request.model_copy(update={"mode": mode})
            run = Run(request, self.program, self.programme, self.given, self.rulings, Findings(), is_inner=True)
            results = run.vintages(request.period.vintages, False)
            credits.issue(results, request.deficit_brought_forward, True, rule, run.findings)
            earned = {result["year"]: float(result["credits"] or 0) for result in results}
            self._inner[mode] = (
                run,
                Missing(tuple(dict.fromkeys(run.findings.faults))) if run.findings.faults else earned,
            )
        return self._inner[mode][1]

    def _adopt(self, nodes: Sequence[Node]) -> None:
        """Another mode's warnings, if the result rests on its credits."""
        for mode, (run, _) in self._inner.items():
            if any(node.rule and (node.rule.outcome, node.rule.value) == ("mode", mode) for node in nodes):
                self.findings.adopt(run.findings, f"In mode {mode}: ")
                self.usage.entries |= run.usage.entries
                self.usage.apportioned |= run.usage.apportioned


def _budget(vintages: Sequence[Vintage]) -> int:
    """For one of them. Where work grows evenly, the last has twice its share."""
    return min(MAX_TERMS, 2 * MAX_TERMS // len(vintages))


def _report_straddled(evaluator: Evaluator, nodes: list[Node], findings: Findings) -> None:
    """A project's own year takes the programme's values of the calendar year in which it starts."""
    year = evaluator.vintage.year
    later = evaluator.for_days(replace(evaluator.vintage, year=year + 1))
    for node in (node for node in nodes if node.rule and node.term.rule and node.term.rule.outcome == "programme"):
        if (other := later.node(node.term, node.at)).value != node.value:
            message = f"{node.key} is {show(node)} for all of the year {year}, although it is {show(other)} from 1 January {year + 1}."
            findings.find("value_changes_within_year", "warning", message, node.key, year=year)
