"""Walk what a vintage's results rest on, running each term's checks and reporting each assumption."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.answer.shapes import Finding
from flaretrace.engine.answer.verdict import without_verdict
from flaretrace.engine.graph.conditions import bound_guard
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import TIME, At, Missing, Node, show, upstream
from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.maps import Entry
from flaretrace.errors import Fault, quote
from flaretrace.rules.definitions import PLACEHOLDER
from flaretrace.rules.program import DEVICES, Check, Citation, Message, Rule, Scope, Term


class Checks:
    def __init__(self, evaluator: Evaluator, findings: Findings) -> None:
        self.evaluator, self.findings, self.lookup = evaluator, findings, evaluator.lookup
        self.nodes: list[Node] = []
        """Every node with a value behind the roots or behind a finding about them, results first."""
        self._seen: set[Node] = set()
        self._evidence: list[Node] = []

    def add(self, roots: Iterable[Node]) -> list[Node]:
        self._evidence, seen = list(roots), self._seen
        while self._evidence:
            pending, self._evidence = [node for node in reversed(self._evidence) if node not in seen], []
            while pending:
                node = pending.pop()
                if node not in seen and type(node.value) is not Missing:
                    seen.add(node)
                    self.nodes.append(node)
                    if node.rule:
                        read = node.operands + node.deciders
                        self._inspect_worked(node, node.rule, read)
                        pending += reversed(read)
                    elif node.entry:
                        self._inspect_given(node, node.entry)
                    if node.term.month_of:
                        self._evidence.append(self.evaluator.node(node.term.month_of, node.at))
                    if node.term.checks:
                        self._run_checks(node)
                    for name in node.term.shows:
                        self._show(node.term.scope.terms[name], node.at)
        return self.nodes

    def _show(self, term: Term, at: At) -> None:
        """One that has no value is left out. One that lacks an input is an error."""
        places, scratch = [at], Node(term, term.name, at)
        for over in (over for name in term.per if (over := term.scope.sets[name]).axis not in at):
            found = [(place, self.evaluator.members(over, place, scratch)) for place in places]
            self._lacks(members for _, members in found)
            places = [{**p, over.axis: m} for p, members in found if not isinstance(members, Missing) for m in members]
        nodes = [self.evaluator.node(term, place) for place in places]
        self._lacks(node.value for node in nodes)
        self._evidence += nodes + scratch.deciders

    def _lacks(self, values: Iterable[Any]) -> None:
        faults = Missing.join(values).faults
        self.findings.faults += (f for f in faults if f.code != "not_computable" and f not in self.lookup.questions)

    def _inspect_given(self, node: Node, entry: Entry) -> None:
        term = node.term
        if entry.reason:
            message = f"{term.name} is overridden by the request: {entry.reason}"
            self.findings.find("override", "warning", message, term.name, term.citation, self.lookup.vintage.year)
        elif term.citation.rulings:
            self.findings.cite(term.citation.rulings, term.name)

    def _inspect_worked(self, node: Node, rule: Rule, read: list[Node]) -> None:
        term, findings = node.term, self.findings
        for other in read:
            if other.term.fact and other.term.fact[0] == "ruling":
                findings.cite(other.term.fact[1:], term.name)
        for part in node.parts:
            self._report_rule(node, part.rule, part.mask)
        if not node.parts:
            self._report_rule(node, rule, True)
        if node.not_needed:
            findings.events.add("factor_not_needed")
        if node.rejected and rule.read == "value":
            mask, values = node.rejected
            found = " to ".join(dict.fromkeys(figure(float(end), term.unit) for end in (values.min(), values.max())))
            text = (
                f"{rule.value} read {found}, where it must be {term.range.describe()}. These readings count as missing."
            )
            self._find(Message("reading_out_of_range", "warning", "", ()), text, rule.citation, node, node.at, mask)

    def _report_rule(self, node: Node, rule: Rule, mask: Any) -> None:
        if rule.citation.rulings:
            self.findings.cite(rule.citation.rulings, node.term.name)
        if rule.finding:
            self._say(rule.finding, rule.citation, rule.scope, node, node.at, mask)
        elif rule.outcome == "default":
            message = f"{node.key} was not given, and is taken as {show(node)}."
            self.findings.find("default_used", "info", message, node.key, rule.citation, self.lookup.vintage.year)
        if rule.citation.provenance == "unverified":
            self.findings.unverified.setdefault(node.term.name, rule.note if not node.term.time else None)

    def _run_checks(self, node: Node) -> None:
        scratch, evidence = Node(node.term, node.key, node.at, [], []), self._evidence
        for check in node.term.checks:
            if check.months:
                self._run_by_month(check, check.months, node, scratch)
                continue
            at, before = {**node.at, TIME: check.time} if check.time else node.at, len(evidence)
            mask = bound_guard(check.when, check.scope)(self.evaluator, at, scratch, evidence)
            evidence[before:] = without_verdict(self.evaluator, evidence[before:])
            if mask is False:
                continue
            if type(mask) is Missing:
                del evidence[before:]
            elif np.any(mask):
                self._report_check(check, node, scratch, at, mask)

    def _run_by_month(self, check: Check, months: str, node: Node, scratch: Node) -> None:
        """A share by days is no evidence of what happened in a month."""
        for month in self.lookup.vintage.months():
            at, read = {**node.at, months: month}, list[Node]()
            holds = bound_guard(check.when, check.scope)(self.evaluator, at, scratch, read)
            if holds is True and not any(other.spread_over_months for other in upstream(read, set())):
                self._evidence += read
                dated = replace(check.message, template=f"In {month!s}: {check.message.template}")
                if finding := self._report_check(replace(check, message=dated), node, scratch, at, True):
                    within = np.equal(self.lookup.vintage.months(), month)
                    self.findings.date(finding, self.lookup.timeline(at), within, "month")

    def _report_check(self, check: Check, node: Node, scratch: Node, at: At, mask: Any) -> Finding | None:
        finding = self._say(check.message, check.citation, check.scope, node, at, mask)
        if finding and check.effect:
            effect = self.evaluator.compute(check.effect, check.scope, at, scratch, self._evidence)
            if type(effect) is not Missing:
                tonnes = (
                    self.lookup.timeline(at).total(np.where(mask, effect, 0.0)[()], at[TIME]) if TIME in at else effect
                )
                finding["tonnes"] = finding.get("tonnes", 0.0) + float(tonnes)
        return finding

    def _say(self, message: Message, citation: Citation, scope: Scope, node: Node, at: At, mask: Any) -> Finding | None:
        named = {name: self.evaluator.node(scope.terms[name], at) for name in message.names}
        self._evidence += named.values()
        return self._find(
            message, PLACEHOLDER.sub(lambda match: show(named[match[1]]), message.template), citation, node, at, mask
        )

    def _find(self, message: Message, text: str, citation: Citation, node: Node, at: At, mask: Any) -> Finding | None:
        lookup, device = self.lookup, at.get(DEVICES)
        label = lookup.given.labels.get(lookup.owner(node.term, node.at)) if lookup.given.labels else None
        text = f"{quote(label)}: {text}" if label else text
        text = text if device is None else f"Device {quote(device)}: {text}"
        if message.severity == "error":
            entry = node.entry or lookup.entry(node.term, node.at)
            place = entry.pointer if entry else lookup.given.pointers.get(lookup.owner(node.term, node.at))
            if node.term.time and device in lookup.given.logged:
                place = f"{lookup.given.logged[device].pointer}/columns"
            self.findings.faults.append(Fault(place or "/inputs", message.code, text))
            return None
        finding = self.findings.find(message.code, message.severity, text, node.key, citation, lookup.vintage.year)
        if device is not None:
            finding["device"] = device
        if TIME in at:
            self.findings.date(finding, lookup.timeline(at), mask, at[TIME])
        return finding
