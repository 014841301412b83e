"""Slips in rule files that would give a plausible figure in silence. They are looked for in what each vintage ran."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from flaretrace.engine.answer.findings import Report
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Node, show, upstream
from flaretrace.rules.formula import symbols_of
from flaretrace.rules.monthly.rewriting import DAYS, PART
from flaretrace.rules.program import Scope, Term
from flaretrace.rules.syntax import Syntax

_OF_THE_WHOLE_YEAR = ("year", "days_in_year", "year_start", "year_end")


def report_silent_figures(evaluator: Evaluator, nodes: Sequence[Node], report: Report) -> None:
    if evaluator.goals.result is None:
        return
    vintage, result = evaluator.vintage, evaluator.results[0]
    found = [("taken_as_zero", node, message) for node, message in _taken_as_zero(evaluator, nodes)]
    if vintage.days < vintage.days_in_year:
        found += [
            ("whole_year_counted", node, _whole_year(node, vintage.days)) for node in _Period().ignored_in(result)
        ]
    for code, node, message in found:
        report.find(code, "warning", message, node.key, node.term.citation, vintage.year)


def _taken_as_zero(evaluator: Evaluator, nodes: Sequence[Node]) -> Iterator[tuple[Node, str]]:
    """Where an amount that the request gives comes to nothing, because something that goes with it is absent."""
    zeros = {node for node in nodes if _is_unstated_zero(node)}
    for node in nodes:
        if node not in zeros:
            continue
        lost = [term for term in _amounts_of_other_cases(node.term) if _is_given_above_zero(evaluator, term, node)]
        if node.term.supply == "rate":
            lost += _multiplied_by(node, nodes)
        if lost and evaluator.feeds(node.term, node.at):
            message = f"{node.key} is taken as 0 for want of an input, so {lost[0].name} counts for nothing."
            yield node, f"{message} Give what goes with it."


def _is_unstated_zero(node: Node) -> bool:
    rule = node.rule
    return rule is not None and rule.outcome in ("unclaimed", "value") and type(rule.value) is float and not rule.value


@lru_cache(maxsize=4096)
def _amounts_of_other_cases(term: Term) -> list[Term]:
    """Those from which a case works the term out, but only if another input is given too."""
    amounts = []
    for rule, path in term.rule.leaves() if term.rule and not term.time else ():
        conditions = " ".join(case.when.text for case in path if case.when)
        asked = [rule.scope.terms[name] for name in symbols_of(rule.formula) if f"given({name})" in conditions]
        if any(other.supply == "rate" for other in asked):
            read = (rule.scope.terms[name] for name in symbols_of(rule.formula))
            amounts += [other for other in read if other.supply == "amount" and other.axes == term.axes]
    return amounts


def _is_given_above_zero(evaluator: Evaluator, term: Term, beside: Node) -> bool:
    if not evaluator.is_given(term, beside.at):
        return False
    value = evaluator.node(term, beside.at).value
    return type(value) is float and value > 0


def _multiplied_by(factor: Node, nodes: Sequence[Node]) -> Iterator[Term]:
    """The quantities above 0 that stand in one product with the factor."""
    for node in nodes:
        if node.rule is None or node.rule.formula is None or factor not in node.operands:
            continue
        formula, terms = node.rule.formula, node.rule.scope.terms
        for slot, places in zip(formula.slots, formula.cofactors, strict=True):
            in_product = isinstance(slot, str) and any(terms[name] is factor.term for name in places[0])
            yield from (other.term for other in node.operands if in_product and _is_quantity(other, terms[str(slot)]))


def _is_quantity(node: Node, term: Term) -> bool:
    return node.term is term and term.is_quantity and type(node.value) is float and node.value != 0


def _whole_year(node: Node, days: int) -> str:
    return (
        f"{node.key} is {show(node)} however short the period is, and these {days} days take all of it. If it is a whole "
        "year's figure, the rules must multiply it by period.days / period.days_in_year."
    )


class _Period:
    """Which figures follow the length of the period, as tonnes must."""

    def __init__(self) -> None:
        self._follows: dict[Node, bool] = {}

    def ignored_in(self, node: Node) -> Iterator[Node]:
        """The quantities that are added into the node, and that are the same for any part of the year."""
        if not self.follows(node):
            yield from [node] if _is_quantity(node, node.term) else []
        elif node.rule and node.rule.formula and not any(map(self.follows, node.deciders)):
            yield from self._ignored_in(node.rule.formula.syntax, node.rule.scope, node)

    def _ignored_in(self, syntax: Syntax, scope: Scope, owner: Node) -> Iterator[Node]:
        read = _read_in(syntax, scope, owner)
        if not any(map(self.follows, read)):
            has_value = all(node.value for node in read if type(node.value) is float and node.term.is_quantity)
            quantities = [node for node in read if _is_quantity(node, node.term)]
            yield from quantities[:1] if has_value else []
        elif syntax.kind == "name":
            yield from self.ignored_in(read[0])
        elif syntax.kind in ("+", "-", "neg"):
            for part in syntax.args:
                yield from self._ignored_in(part, scope, owner)
        elif syntax.kind in ("*", "/"):
            factors = syntax.args if syntax.kind == "*" else syntax.args[:1]
            following = [part for part in syntax.args if any(map(self.follows, _read_in(part, scope, owner)))]
            if len(following) == 1 and following[0] in factors:
                yield from self._ignored_in(following[0], scope, owner)

    def follows(self, node: Node) -> bool:
        if node not in self._follows:
            self._follows[node] = any(map(_is_of_the_period, upstream([node], set())))
        return self._follows[node]


def _read_in(syntax: Syntax, scope: Scope, owner: Node) -> list[Node]:
    terms = {scope.terms.get(name) for name in _names(syntax)}
    return [node for node in owner.operands if node.term in terms]


def _names(syntax: Syntax) -> Iterator[str]:
    if syntax.kind == "name":
        yield syntax.text
    for part in syntax.args:
        yield from _names(part)


def _is_of_the_period(node: Node) -> bool:
    term = node.term
    if term.time:
        return True
    if term.fact:
        group, name = term.fact[0], term.fact[-1]
        return group in ("share", PART, DAYS) or (group == "period" and name not in _OF_THE_WHOLE_YEAR)
    return node.entry is not None and (term.month_of or term).supply == "amount" and not node.entry.year_axis
