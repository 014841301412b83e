"""A program, rewritten for the inputs that a request gives by month."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from flaretrace.rules.definitions import PLACEHOLDER
from flaretrace.rules.formula import Formula, Guard, formula_of, guard_of
from flaretrace.rules.monthly.copying import copy_of
from flaretrace.rules.monthly.month_terms import OURS, MonthTerms, NotByMonthError, defined
from flaretrace.rules.monthly.rewriting import Rewriter
from flaretrace.rules.monthly.variation import Variation, syntax_of
from flaretrace.rules.program import Check, Goals, Program, Rule, Scope, Term, with_first_case
from flaretrace.rules.syntax import named, parse

_MEAN = "The mean of its months, by days. Each product takes the month's own value."


@lru_cache(maxsize=64)
def by_month(original: Program, names: frozenset[str]) -> Program:
    """Every term keeps its name and stays the vintage's. `NAME_month` is added where a product needs it."""
    program = copy_of(original)
    given = {program.terms[name] for name in names}
    month_terms = MonthTerms(program, Variation(program, given))
    rules = {term: _rule_of(term, month_terms, term in given) for term in program.terms.values() if term.rule}
    for term in program.terms.values():
        term.checks = tuple(new for check in term.checks for new in _checks(check, term, month_terms))
    for members in program.sets.values():
        if members.where and month_terms.variation.varies(parse(members.where.text), members.scope):
            raise NotByMonthError(members.name)
        members.where = _condition(members.where, members.scope, month_terms)
    derived = replace(
        program,
        goals={mode: _goals(goals, program.scope, month_terms) for mode, goals in program.goals.items()},
        conditions={
            name: replace(
                c,
                asked_when=_condition(c.asked_when, c.scope, month_terms),
                fails_when=_condition(c.fails_when, c.scope, month_terms),
            )
            for name, c in program.conditions.items()
        },
    )
    month_terms.finish()
    for term, rule in rules.items():
        term.rule = rule
    return replace(derived, terms=month_terms.terms, sets=month_terms.sets)


def _goals(goals: Goals, scope: Scope, month_terms: MonthTerms) -> Goals:
    return replace(
        goals,
        components=tuple((side, _total(formula, scope, month_terms)) for side, formula in goals.components),
        emissions={side: _total(formula, scope, month_terms) for side, formula in goals.emissions.items()},
        ledger={line: _total(formula, scope, month_terms) for line, formula in goals.ledger.items()},
    )


def _rule_of(term: Term, month_terms: MonthTerms, given: bool) -> Rule:
    assert term.rule is not None
    if term.type == "number" and term in month_terms.switching:
        rule = _of_months(Rule(term.name, "needs", OURS, term.scope), term, month_terms)
    else:
        rule = _whole(term.rule, term, month_terms)
    if not given:
        return rule
    name = month_terms.name_of(term)
    case = Rule(f"{term.name}:by_month", "needs", OURS, term.scope, Guard("by_month", f"by_month({name})", name))
    return with_first_case(rule, _of_months(case, term, month_terms))


def _of_months(rule: Rule, term: Term, month_terms: MonthTerms) -> Rule:
    """An amount is the sum of its months, and a rate their mean."""
    if (syntax := syntax_of(rule)) and not month_terms.variation.is_amount(
        term
    ):  # its monthly term's other cases may read the term
        rewrite = month_terms.rewriter(rule.scope)
        return defined(replace(rule, note=_MEAN), rewrite.over_months(rewrite.by_days(rewrite.rate(syntax))))
    rewrite, month = month_terms.rewriter(term.scope), month_terms.in_month(term.scope, month_terms.name_of(term))
    rule = replace(rule, scope=term.scope) if rule.scope is term.scope else Rule(rule.id, "needs", OURS, term.scope)
    if month_terms.variation.is_amount(term):
        return defined(rule, rewrite.over_months(month))
    return defined(replace(rule, note=_MEAN), rewrite.over_months(rewrite.by_days(month)))


def _whole(rule: Rule, term: Term, month_terms: MonthTerms) -> Rule:
    rewrite = month_terms.rewriter(rule.scope)
    change = rewrite.series if term.time else rewrite.whole
    if rule.when and month_terms.variation.mentions(when := parse(rule.when.text), rule.scope):
        rule = replace(rule, when=guard_of(change(when)))
    if rule.cases:
        return replace(rule, cases=tuple(_whole(case, term, month_terms) for case in rule.cases))
    syntax = syntax_of(rule)
    if not term.time and term.type == "number" and month_terms.variation.leaf_varies(rule):
        return _of_months(rule, term, month_terms)
    if term.time and not syntax and month_terms.variation.leaf_varies(rule):
        raise NotByMonthError(term.name)
    if syntax is None or not month_terms.variation.mentions(syntax, rule.scope):
        return rule
    return defined(rule, change(syntax), term.type == "boolean")


def _total(formula: Formula, scope: Scope, month_terms: MonthTerms) -> Formula:
    rewrite, syntax = month_terms.rewriter(scope), formula.syntax
    varies = month_terms.variation.varies(syntax, scope)
    return formula_of(rewrite.over_months(rewrite.share(syntax)) if varies else rewrite.whole(syntax))


def _condition(guard: Guard | None, scope: Scope, month_terms: MonthTerms) -> Guard | None:
    """It holds if it holds in any month."""
    if guard is None or not month_terms.variation.mentions(syntax := parse(guard.text), scope):
        return guard
    rewrite = month_terms.rewriter(scope)
    varies = month_terms.variation.varies(syntax, scope)
    return guard_of(rewrite.over_months(rewrite.rate(syntax), "any") if varies else rewrite.whole(syntax))


def _checks(check: Check, term: Term, month_terms: MonthTerms) -> Iterator[Check]:
    rewrite, when = month_terms.rewriter(check.scope), parse(check.when.text)
    if check.time or term.time:
        effect = check.effect and formula_of(rewrite.series(check.effect.syntax))
        yield replace(check, when=guard_of(rewrite.series(when)), effect=effect)
        return
    varies = month_terms.variation.varies(when, check.scope)
    if not varies:
        effect = check.effect and _total(check.effect, check.scope, month_terms)
        yield replace(check, when=guard_of(rewrite.whole(when)), effect=effect)
    if varies or check.monthly:
        yield _for_each_month(check, rewrite, month_terms.months)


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
