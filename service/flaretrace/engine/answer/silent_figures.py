"""Two slips in rule files that would give a plausible figure in silence. They are looked for in what a vintage ran."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Node, show
from flaretrace.rules.formula import symbols_of
from flaretrace.rules.monthly.rewriting import DAYS, PART
from flaretrace.rules.program import Scope, Term, condition_text
from flaretrace.rules.syntax import Syntax

_OF_THE_WHOLE_YEAR = ("year", "days_in_year", "year_start", "year_end")
"""The facts of a period that do not change with its length."""


def report_silent_figures(evaluator: Evaluator, nodes: Sequence[Node], findings: Findings) -> None:
    if evaluator.goals.result is None:
        return
    vintage = evaluator.vintage
    for node in filter(_is_fixed_at_zero, nodes):
        lost = _lost_by_case(evaluator, node) or _lost_as_factor(node, nodes)
        if lost and evaluator.feeds(node.term, node.at):
            message = (
                f"{node.key} is taken as 0 for want of an input, so {lost.name} counts for nothing. "
                "Give what goes with it."
            )
            findings.find("taken_as_zero", "warning", message, node.key, node.term.citation, vintage.year)
    if vintage.days == vintage.days_in_year:
        return
    for node in _ignoring_the_period(evaluator.results[0]):
        message = (
            f"{node.key} is {show(node)} however short the period is, and these {vintage.days} days take all of it. If "
            "it is a whole year's figure, the rules must multiply it by period.days / period.days_in_year."
        )
        findings.find("whole_year_counted", "warning", message, node.key, node.term.citation, vintage.year)


def _is_fixed_at_zero(node: Node) -> bool:
    rule = node.rule
    return rule is not None and rule.outcome in ("unclaimed", "value") and type(rule.value) is float and not rule.value


def _is_some_quantity(node: Node) -> bool:
    return node.term.is_quantity and type(node.value) is float and node.value != 0


def _lost_by_case(evaluator: Evaluator, zero: Node) -> Term | None:
    """An amount that the request gives, and that another case of the term would have counted."""
    for amount in _amounts_that_need_a_rate(zero.term):
        if evaluator.is_given(amount, zero.at) and _is_some_quantity(evaluator.node(amount, zero.at)):
            return amount
    return None


@lru_cache(maxsize=4096)
def _amounts_that_need_a_rate(term: Term) -> list[Term]:
    """Those in a case of the term that is taken only if one of its rates is given."""
    amounts = []
    for rule, path in term.rule.leaves() if term.rule and not term.time else ():
        read = {name: rule.scope.terms[name] for name in symbols_of(rule.formula)}
        conditions = condition_text(path) or ""
        if any(other.supply == "rate" and f"given({name})" in conditions for name, other in read.items()):
            amounts += [other for other in read.values() if other.supply == "amount" and other.axes == term.axes]
    return amounts


def _lost_as_factor(zero: Node, nodes: Sequence[Node]) -> Term | None:
    """A quantity that stands in one product with a rate that the request lacks."""
    for user in nodes if zero.term.supply == "rate" else ():
        if user.rule is None or user.rule.formula is None or zero not in user.operands:
            continue
        formula, terms = user.rule.formula, user.rule.scope.terms
        for slot, places in zip(formula.slots, formula.cofactors, strict=True):
            if isinstance(slot, str) and terms[slot] is zero.term:
                beside = {terms[name] for place in places for name in place}
                lost = (node.term for node in user.operands if node.term in beside and _is_some_quantity(node))
                if quantity := next(lost, None):
                    return quantity
    return None


def _ignoring_the_period(node: Node) -> Iterator[Node]:
    """The quantities that are added into the node, and that are the same for any part of the year."""
    if not _follow_the_period([node]):
        yield from filter(_is_some_quantity, [node])
    elif node.rule and node.rule.formula and not _follow_the_period(node.deciders):
        yield from _ignoring_it_in(node.rule.formula.syntax, node.rule.scope, node)


def _ignoring_it_in(syntax: Syntax, scope: Scope, owner: Node) -> Iterator[Node]:
    """Each part of a sum must follow the period, and one factor of a product. Of a function, nothing is known."""
    read = _read_in(syntax, scope, owner)
    if not _follow_the_period(read):
        quantities = [node for node in read if node.term.is_quantity]
        if quantities and all(map(_is_some_quantity, quantities)):
            yield quantities[0]
    elif syntax.kind == "name":
        yield from _ignoring_the_period(read[0])
    elif syntax.kind in ("+", "-", "neg"):
        for part in syntax.args:
            yield from _ignoring_it_in(part, scope, owner)
    elif syntax.kind in ("*", "/"):
        left, right = (_follow_the_period(_read_in(part, scope, owner)) for part in syntax.args)
        if left and not right:
            yield from _ignoring_it_in(syntax.args[0], scope, owner)
        elif right and not left and syntax.kind == "*":
            yield from _ignoring_it_in(syntax.args[1], scope, owner)


def _read_in(syntax: Syntax, scope: Scope, owner: Node) -> list[Node]:
    terms = {scope.terms.get(name) for name in _names(syntax)}
    return [node for node in owner.operands if node.term in terms]


def _names(syntax: Syntax) -> Iterator[str]:
    if syntax.kind == "name":
        yield syntax.text
    for part in syntax.args:
        yield from _names(part)


def _follow_the_period(nodes: Sequence[Node]) -> bool:
    """Whether any of them is worked out from something that changes with the period's length."""
    pending, seen = list(nodes), set[Node]()
    for node in pending:
        if node not in seen:
            if _is_of_the_period(node):
                return True
            seen.add(node)
            pending += node.operands
    return False


def _is_of_the_period(node: Node) -> bool:
    term = node.term
    if term.time:
        return True
    if term.fact:
        group, name = term.fact[0], term.fact[-1]
        return group in ("share", PART, DAYS) or (group == "period" and name not in _OF_THE_WHOLE_YEAR)
    return node.entry is not None and (term.month_of or term).supply == "amount" and not node.entry.year_axis
