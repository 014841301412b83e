"""Evaluate terms on demand. Only the branches taken are visited, so only they need inputs.

A value is a float, a boolean, a choice, a gap, or an array with one entry for each step of time.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from flaretrace import work
from flaretrace.engine.graph.conditions import bound_guard, holds, members
from flaretrace.engine.graph.formulas import arguments, bound_formula, bound_term
from flaretrace.engine.graph.goal_seek import solve
from flaretrace.engine.graph.nodes import TIME, At, Missing, Node, Part, not_computable, upstream
from flaretrace.engine.graph.over_sets import aggregate
from flaretrace.engine.graph.previous import earlier
from flaretrace.engine.graph.vintage_inputs import Lookup
from flaretrace.engine.intake.timeline import Timeline
from flaretrace.engine.intake.vintages import Vintage
from flaretrace.errors import Fault, RequestError
from flaretrace.readings.record import ALWAYS, Span
from flaretrace.rules.formula import Aggregate, Formula
from flaretrace.rules.program import DEVICES, Goals, Program, Rule, Scope, Term

MAX_TERMS = 400_000
"""In one evaluation, over all its vintages."""

MAX_SERIES_BYTES = 4_000_000_000
"""In one vintage."""

_BYTES_PER_TERM = 2000
_SITE: At = {}


class Evaluator:
    def __init__(self, lookup: Lookup, programme: Program, budget: int = MAX_TERMS) -> None:
        self.lookup, self.programme, self.budget = lookup, programme, budget
        self._members_left, self._bytes_left = 25 * budget, MAX_SERIES_BYTES
        self.nodes: dict[Any, Node] = {}
        self.selections: dict[Any, tuple[Sequence[Any] | Missing, list[Node]]] = {}
        self.results: list[Node] = []
        self._beside: dict[int, list[Evaluator]] = {}
        self._feeding: set[tuple[Term, str | None]] | None = None

    @property
    def program(self) -> Program:
        return self.lookup.program

    @property
    def goals(self) -> Goals:
        return self.lookup.program.goals[self.lookup.mode]

    @property
    def vintage(self) -> Vintage:
        return self.lookup.vintage

    @property
    def devices(self) -> dict[str, bool]:
        return {name: name in self.lookup.given.logged for name in self.lookup.given.devices}

    def timeline(self, at: At) -> Timeline:
        return self.lookup.timeline(at)

    def accountable(self, device: str) -> Span:
        logged = self.lookup.given.logged.get(device)
        return logged.accountable() if logged else ALWAYS

    def is_given(self, term: Term, at: At) -> bool:
        return self.lookup.is_given(term, at)

    def whose(self, term: Term, at: At) -> tuple[str | int, ...]:
        return self.lookup.owner(term, at)

    def node(self, term: Term, at: At) -> Node:
        index = (term, *[at[axis] for axis in term.axes]) if term.axes else term
        if known := self.nodes.get(index):
            return known
        placed = term.axes or term.time
        node = self.nodes[index] = self._placed(term, at) if placed else Node(term, term.name, _SITE, [], [])
        own = node.at
        if term.fact:
            node.value = self.lookup.fact(term, own)
        elif (entry := self.lookup.entry(term, own)) is None or not self.lookup.fill(node, entry):
            assert term.rule is not None
            node.value = value = self._series(term.rule, node) if term.time else self._single(term.rule, node)
            if type(value) is np.ndarray and all(value is not other.value for other in node.operands):
                self._bytes_left -= value.nbytes if value.base is None else 0
                if self._bytes_left < 0:
                    raise _too_much("too much memory for its series")
        return node

    def named(self, name: str) -> Node:
        """A term of the site as a whole."""
        return self.node(self.lookup.program.terms[name], {})

    def _placed(self, term: Term, at: At) -> Node:
        if (count := len(self.nodes)) > self.budget:
            raise too_many_terms()
        if term.time or not count % 64:
            work.check()
            if count > 10_000:
                work.use(count * _BYTES_PER_TERM)
        own = {axis: at[axis] for axis in term.axes}
        key = f"{term.name}[{','.join(map(str, own.values()))}]" if own else term.name
        types = term.device_types if DEVICES in own else None
        lent = types is not None and self.lookup.given.devices[own[DEVICES]].type not in types
        return Node(term, key, own | {TIME: term.time} if term.time else own, is_lent=lent)

    def beside(self, days: int) -> "list[Evaluator]":
        """Evaluators of the days just before the vintage, and of those just after it."""
        if days not in self._beside:
            own, day = self.lookup.vintage, timedelta(days=1)
            spans = ((own.start - days * day, own.start - day), (own.end + day, own.end + days * day))
            self._beside[days] = [self.for_days(replace(own, start=start, end=end)) for start, end in spans]
        return self._beside[days]

    def for_days(self, vintage: Vintage) -> "Evaluator":
        return Evaluator(self.lookup.for_days(vintage), self.programme, self.budget)

    def feeds(self, term: Term, at: At) -> bool:
        """Whether the results are worked out from the term, for this device."""
        if self._feeding is None:
            behind = upstream(self.results, set())
            if weights := {node for node in behind if (node.term.month_of or node.term).only_a_weight}:
                behind = [*upstream(self.results, weights), *weights]
            self._feeding = {(node.term.month_of or node.term, node.at.get(DEVICES)) for node in behind}
        return (term, at.get(DEVICES) if DEVICES in term.axes else None) in self._feeding

    def spend(self, members: int) -> None:
        """Nested sums multiply, without making a term for each step."""
        self._members_left -= members
        if members > 32:
            work.check()
        if self._members_left < 0:
            raise _too_much("sums over too many members")

    def release(self) -> None:
        """Free the vintage's arrays now. Nodes refer to each other, so the collector would get to them late."""
        self._beside.clear()
        if self.lookup.given.logged:
            for node in self.nodes.values():
                if node.term.time:
                    node.value, node.parts, node.rejected = None, (), None

    def _single(self, rule: Rule, node: Node) -> Any:
        while rule.cases:
            if isinstance(chosen := self._case(rule, node), Missing):
                return chosen
            rule = chosen
            node.cases += (rule,)
        node.rule = rule
        return self._outcome(rule, node)

    def _case(self, rule: Rule, node: Node) -> Rule | Missing:
        """The one case that applies. They were proved exclusive at load."""
        gaps: list[Missing] = []
        tried: list[Node] = []
        for case in rule.cases:
            before = len(tried)
            answer = bound_guard(case.when, case.scope)(self, node.at, node, tried) if case.when else not gaps
            if type(answer) is Missing:
                gaps.append(answer)
            elif answer:
                node.deciders += tried[before:] if case.when else tried
                return case
        node.deciders += tried
        return Missing.join(gaps)

    def _series(self, rule: Rule, node: Node) -> Any:
        """Cases that each hold for part of the time. One that never holds is not worked out."""
        pending, parts = [Part(rule, (), True)], []
        while pending:
            part = pending.pop()
            if not part.rule.cases:
                parts.append(part)
                continue
            if isinstance(chosen := self._cases(part.rule, node, part.mask), Missing):
                return chosen
            pending += [Part(case, (*part.cases, case), mask) for case, mask in reversed(chosen)]
        values = [self._outcome(part.rule, node) for part in parts]
        if Missing in map(type, values):
            return Missing.join(values)
        if not parts:
            return not_computable(node, "none of its cases applies, because readings are missing")
        widest = max(parts, key=lambda part: np.count_nonzero(part.mask))
        node.parts, node.rule, node.cases = tuple(parts), widest.rule, widest.cases
        if parts[0].mask is True:
            return values[0]
        merged = np.full(len(parts[0].mask), False if node.term.type == "boolean" else np.nan)
        for part, value in zip(parts, values, strict=True):
            np.copyto(merged, value, where=part.mask)
        return merged

    def _cases(self, rule: Rule, node: Node, within: Any) -> list[tuple[Rule, Any]] | Missing:
        """The cases that apply to a series, each with where."""
        chosen: list[tuple[Rule, Any]] = []
        gaps: list[Missing] = []
        tried: list[Node] = []
        rest = within
        for case in rule.cases:
            seen: list[Node] = []
            if case.when is None and gaps:
                break
            mask = case.when is None or bound_guard(case.when, case.scope)(self, node.at, node, seen)
            tried += seen
            if mask is True:
                node.deciders += seen if case.when and not chosen else tried
                return [*chosen, (case, rest)]
            if isinstance(mask, Missing):
                gaps.append(mask)
            elif mask is not False and (mask := mask & rest).any():
                chosen.append((case, True if mask.all() else mask))
                if not (rest := rest & ~mask).any():
                    gaps.clear()
                    break
        node.deciders += tried
        return Missing.join(gaps) if gaps else chosen

    def _outcome(self, rule: Rule, node: Node) -> Any:
        outcome = rule.outcome
        if rule.formula:
            return bound_formula(rule.formula, rule.scope)(self, node.at, node, node.operands)
        if rule.test:
            return bound_guard(rule.test, rule.scope)(self, node.at, node, node.operands)
        if outcome == "needs":
            return self.lookup.missing(node.term, node.at, rule.note)
        if outcome == "channel":
            return self.lookup.channel(node, rule)
        if outcome == "table":
            row = tuple(bound_term(rule.scope.terms[name])(self, node.at, node, node.operands) for name in rule.by)
            if Missing in map(type, row):
                return Missing.join(row)
            return (
                rule.table[row]
                if row in rule.table
                else not_computable(node, f"its table has no value for {', '.join(row)}")
            )
        if outcome == "solves":
            return solve(self, rule, node)
        if outcome == "mode":
            return self.lookup.credits(node, str(rule.value))
        if outcome == "programme":
            if rule.value not in self.programme.terms:
                message = f"The programme {self.programme.ref} has no {rule.value}: choose another."
                return Missing((Fault("/programme", "invalid_value", message),))
            source = self.node(self.programme.terms[str(rule.value)], {})
            node.rule, node.cases = source.rule, source.cases
            return source.value
        return rule.value

    def compute(self, formula: Formula, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any:
        """The value of `formula`. The nodes that it read are added to `seen`."""
        return bound_formula(formula, scope)(self, at, owner, seen)

    def aggregate(self, slot: Aggregate, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any:
        """Formulas and sums contain each other, so they meet here."""
        return aggregate(self, slot, scope, at, owner, seen)

    arguments, holds, members, earlier = arguments, holds, members, earlier


def too_many_terms() -> RequestError:
    return _too_much(f"more than {MAX_TERMS:,} terms")


def _too_much(what: str) -> RequestError:
    return RequestError(Fault("/period", "too_much_work", f"This needs {what}. Split the period, or merge records."))
