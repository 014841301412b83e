"""A program, rewritten for the inputs that a request gives by month."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from flaretrace.rules.definitions import PLACEHOLDER
from flaretrace.rules.formula import Formula, Guard, formula_of, guard_of
from flaretrace.rules.monthly.copying import copy_of
from flaretrace.rules.monthly.rewriting import Rewriter
from flaretrace.rules.monthly.twins import OURS, NotByMonthError, Twins, defined
from flaretrace.rules.monthly.variation import Variation, syntax_of
from flaretrace.rules.program import Check, Program, Rule, Scope, Term, with_first_case
from flaretrace.rules.syntax import named, parse

_MEAN = "The mean of its months, by days. Each product takes the month's own value."


@lru_cache(maxsize=64)
def by_month(original: Program, names: frozenset[str]) -> Program:
    """Every term keeps its name and stays the vintage's. `NAME_month` is added where a product needs it."""
    program = copy_of(original)
    given = {program.terms[name] for name in names}
    twins = Twins(program, Variation(program, given))
    rules = {term: _rule_of(term, twins, term in given) for term in program.terms.values() if term.rule}
    for term in program.terms.values():
        term.checks = tuple(new for check in term.checks for new in _checks(check, term, twins))
    for members in program.sets.values():
        if members.where and twins.variation.varies(parse(members.where.text), members.scope):
            raise NotByMonthError(members.name)
        members.where = _condition(members.where, members.scope, twins)
    derived = replace(
        program,
        components=tuple((side, _total(formula, program.scope, twins)) for side, formula in program.components),
        ledger={line: _total(formula, program.scope, twins) for line, formula in program.ledger.items()},
        conditions={
            name: replace(
                c,
                asked_when=_condition(c.asked_when, c.scope, twins),
                fails_when=_condition(c.fails_when, c.scope, twins),
            )
            for name, c in program.conditions.items()
        },
    )
    twins.finish()
    for term, rule in rules.items():
        term.rule = rule
    return replace(derived, terms=twins.terms, sets=twins.sets)


def _rule_of(term: Term, twins: Twins, given: bool) -> Rule:
    assert term.rule is not None
    if term.type == "number" and term in twins.switching:
        rule = _of_months(Rule(term.name, "needs", OURS, term.scope), term, twins)
    else:
        rule = _whole(term.rule, term, twins)
    if not given:
        return rule
    name = twins.name_of(term)
    case = Rule(f"{term.name}:by_month", "needs", OURS, term.scope, Guard("by_month", f"by_month({name})", name))
    return with_first_case(rule, _of_months(case, term, twins))


def _of_months(rule: Rule, term: Term, twins: Twins) -> Rule:
    """An amount is the sum of its months, and a rate their mean."""
    if (syntax := syntax_of(rule)) and not twins.variation.is_amount(term):  # its twin's other cases may read the term
        rewrite = twins.rewriter(rule.scope)
        return defined(replace(rule, note=_MEAN), rewrite.over_months(rewrite.by_days(rewrite.rate(syntax))))
    rewrite, month = twins.rewriter(term.scope), twins.in_month(term.scope, twins.name_of(term))
    rule = replace(rule, scope=term.scope) if rule.scope is term.scope else Rule(rule.id, "needs", OURS, term.scope)
    if twins.variation.is_amount(term):
        return defined(rule, rewrite.over_months(month))
    return defined(replace(rule, note=_MEAN), rewrite.over_months(rewrite.by_days(month)))


def _whole(rule: Rule, term: Term, twins: Twins) -> Rule:
    rewrite = twins.rewriter(rule.scope)
    change = rewrite.series if term.time else rewrite.whole
    if rule.when and twins.variation.mentions(when := parse(rule.when.text), rule.scope):
        rule = replace(rule, when=guard_of(change(when)))
    if rule.cases:
        return replace(rule, cases=tuple(_whole(case, term, twins) for case in rule.cases))
    syntax = syntax_of(rule)
    if not term.time and term.type == "number" and twins.variation.leaf_varies(rule):
        return _of_months(rule, term, twins)
    if term.time and not syntax and twins.variation.leaf_varies(rule):
        raise NotByMonthError(term.name)
    if syntax is None or not twins.variation.mentions(syntax, rule.scope):
        return rule
    return defined(rule, change(syntax), term.type == "boolean")


def _total(formula: Formula, scope: Scope, twins: Twins) -> Formula:
    rewrite, syntax = twins.rewriter(scope), formula.syntax
    varies = twins.variation.varies(syntax, scope)
    return formula_of(rewrite.over_months(rewrite.share(syntax)) if varies else rewrite.whole(syntax))


def _condition(guard: Guard | None, scope: Scope, twins: Twins) -> Guard | None:
    """It holds if it holds in any month."""
    if guard is None or not twins.variation.mentions(syntax := parse(guard.text), scope):
        return guard
    rewrite = twins.rewriter(scope)
    varies = twins.variation.varies(syntax, scope)
    return guard_of(rewrite.over_months(rewrite.rate(syntax), "any") if varies else rewrite.whole(syntax))


def _checks(check: Check, term: Term, twins: Twins) -> Iterator[Check]:
    rewrite, when = twins.rewriter(check.scope), parse(check.when.text)
    if check.time or term.time:
        effect = check.effect and formula_of(rewrite.series(check.effect.syntax))
        yield replace(check, when=guard_of(rewrite.series(when)), effect=effect)
        return
    varies = twins.variation.varies(when, check.scope)
    if not varies:
        effect = check.effect and _total(check.effect, check.scope, twins)
        yield replace(check, when=guard_of(rewrite.whole(when)), effect=effect)
    if varies or check.monthly:
        yield _for_each_month(check, rewrite, twins.months)


def _for_each_month(check: Check, rewrite: Rewriter, months: str) -> Check:
    change = rewrite.alone if check.monthly else rewrite.rate
    template = PLACEHOLDER.sub(lambda found: f"{{{change(named(found[1])).text}}}", check.message.template)
    share = rewrite.alone if check.monthly else rewrite.share
    return replace(
        check,
        when=guard_of(change(parse(check.when.text))),
        message=replace(check.message, template=template, names=tuple(PLACEHOLDER.findall(template))),
        effect=formula_of(share(check.effect.syntax)) if check.effect else None,
        months=months,
    )
