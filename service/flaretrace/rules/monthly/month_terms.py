"""The terms that hold another term's value in one month, and the sets and facts that they need."""

from collections.abc import Callable, Container
from dataclasses import replace

from flaretrace.rules.declarations import declare_fact
from flaretrace.rules.formula import Guard, formula_of, guard_of
from flaretrace.rules.monthly.rewriting import DAYS, HOLDS, MONTHS, PART, VINTAGE, Rewriter
from flaretrace.rules.monthly.variation import Variation, syntax_of
from flaretrace.rules.program import Citation, Program, Rule, Scope, Set, Term, with_first_case
from flaretrace.rules.syntax import Syntax, named, node, parse

OURS = Citation({"document": "Flaretrace", "section": "Figures by month"}, "secondary")
BY_DAYS = ":by_days"
"""Ends the id of a rule that shares a vintage's figure among its months."""

_FACTS = {
    PART: "The month's share of the vintage's days",
    DAYS: "Days of the vintage that fall in the month",
    HOLDS: "1 within the month, and 0 outside it",
}


class NotByMonthError(ValueError):
    """Carries what would differ by month, and cannot."""


def free_name(wanted: str, taken: Container[str]) -> str:
    while wanted in taken:
        wanted += "_"
    return wanted


def defined(rule: Rule, syntax: Syntax, boolean: bool = False) -> Rule:
    """The rule, with this formula or condition as its outcome."""
    plain = replace(rule, written=syntax.text, formula=None, test=None, cases=(), by=(), table={}, as_printed={})
    return (
        replace(plain, outcome="test", test=guard_of(syntax))
        if boolean
        else replace(plain, outcome="formula", formula=formula_of(syntax))
    )


class MonthTerms:
    """Each is declared when a formula first needs it, and defined by `finish` from the rules as they were."""

    def __init__(self, program: Program, variation: Variation) -> None:
        self.variation, self.terms, self.sets = variation, dict(program.terms), dict(program.sets)
        self._rules = {term: term.rule for term in program.terms.values() if term.rule}
        self.switching = {term for term in self._rules if not term.time and variation.switches(term)}
        self._made: dict[tuple[object, str], Term] = {}
        self._pending: list[Callable[[], None]] = []
        months, vintage = (free_name(name, {*self.sets, *self.terms}) for name in (MONTHS, VINTAGE))
        self._own = {
            MONTHS: Set(months, months, "years", program.scope, reach="of_vintage", monthly=True),
            VINTAGE: Set(vintage, vintage, "categories", program.scope, categories={"whole": "The whole vintage"}),
        }
        self.sets |= {members.name: members for members in self._own.values()}
        self.months = months

    def rewriter(self, scope: Scope) -> Rewriter:
        return Rewriter(self.variation, self, scope)

    def finish(self) -> None:
        while self._pending:
            self._pending.pop()()

    def members(self, scope: Scope, which: str) -> Syntax:
        members = self._own[which]
        name = free_name(members.name, {name for name, other in scope.sets.items() if other is not members})
        scope.sets[name] = members
        return named(name)

    def fact(self, scope: Scope, which: str) -> Syntax:
        if (None, which) not in self._made:
            fact = self._made[None, which] = declare_fact(f"{self.months}.{which}", _FACTS[which], scope)
            fact.fact, fact.axes, fact.time = (which, self.months), (self.months,), "month" if which == HOLDS else None
        return self._named(scope, self._made[None, which].name, self._made[None, which])

    def same_month(self, scope: Scope, other: str) -> Syntax:
        axis = scope.sets[other].axis
        if (axis, "same") not in self._made:
            fact = self._made[axis, "same"] = declare_fact(f"{axis}.is_month", "1 if the two months are one", scope)
            fact.fact, fact.axes = ("same", axis), (axis, self.months)
        return self._named(scope, f"{other}.is_month", self._made[axis, "same"])

    def in_month(self, scope: Scope, name: str) -> Syntax:
        term = scope.terms[name]
        if (term, "month") not in self._made:
            derived = self._derived(term, "month", f"{term.description.rstrip('.')}, in the month")
            derived.axes, derived.month_of = (*term.axes, self.months), term
            self._pending.append(lambda: setattr(derived, "rule", self._monthly_rule(term, derived)))
        return self._named(scope, f"{name}_month", self._made[term, "month"])

    def as_series(self, scope: Scope, name: str) -> Syntax:
        term = scope.terms[name]
        if (term, "series") not in self._made:
            if term.type == "choice":
                raise NotByMonthError(term.name)
            derived = self._derived(term, "series", f"{term.description.rstrip('.')}, month by month")
            derived.time, derived.role, own = "month", "term", term.scope
            value, holds, rewrite = self.in_month(own, self.name_of(term)), self.fact(own, HOLDS), self.rewriter(own)
            syntax = rewrite.over_months(node("*", value, holds))
            if term.type == "boolean":
                syntax = rewrite.over_months(node("and", value, node(">", holds, Syntax("number", "0"))), "any")
            derived.rule = defined(Rule(derived.name, "needs", OURS, own), syntax, term.type == "boolean")
        return self._named(scope, f"{name}_series", self._made[term, "series"])

    def name_of(self, term: Term) -> str:
        return self._named(term.scope, term.symbol, term).text

    def _named(self, scope: Scope, wanted: str, term: Term) -> Syntax:
        while scope.terms.setdefault(wanted, term) is not term:
            wanted += "_"
        return named(wanted)

    def _derived(self, term: Term, kind: str, description: str) -> Term:
        name = free_name(f"{term.name}_{kind}", self.terms)
        self.terms[name] = self._made[term, kind] = derived = replace(
            term,
            name=name,
            symbol=name.rpartition(".")[2],
            description=description,
            rule=None,
            checks=(),
            supply=None,
            quantity=None,
            adjusted=(),
            stands_for=None,
            alias_of=None,
            monthly=False,
            is_printed=False,
            role="input" if term.role == "input" else "term",
        )
        return derived

    def _monthly_rule(self, term: Term, derived: Term) -> Rule:
        rule = self._in_month(self._rules[term], term, derived)
        if not term.supply:
            return rule
        name = self.name_of(term)
        return with_first_case(
            rule, replace(self._from_whole(term, derived), when=Guard("stated", f"given({name})", name))
        )

    def _from_whole(self, term: Term, derived: Term) -> Rule:
        whole = named(self.name_of(term))
        if not self.variation.is_amount(term):
            return defined(Rule(f"{derived.name}:steady", "needs", OURS, term.scope), whole)
        return defined(
            Rule(derived.name + BY_DAYS, "needs", OURS, term.scope), self.rewriter(term.scope).by_days(whole)
        )

    def _in_month(self, rule: Rule, term: Term, derived: Term) -> Rule:
        rewrite, amount, switching = self.rewriter(rule.scope), self.variation.is_amount(term), term in self.switching
        in_month = rewrite.alone if term.monthly else rewrite.rate
        rule = replace(
            rule,
            id=derived.name + rule.id.removeprefix(term.name),
            when=rule.when and guard_of(in_month(parse(rule.when.text))),
            finding=rule.finding if switching else None,
        )
        if rule.cases:
            return replace(rule, cases=tuple(self._in_month(case, term, derived) for case in rule.cases))
        syntax = syntax_of(rule)
        if term.type == "number" and not switching and not (syntax if amount else self.variation.leaf_varies(rule)):
            return replace(self._from_whole(term, derived), when=rule.when)
        if syntax:
            return defined(rule, rewrite.share(syntax) if amount else in_month(syntax), term.type == "boolean")
        if amount and rule.outcome in ("value", "default"):
            return defined(rule, rewrite.by_days(Syntax("number", repr(rule.value))))
        if amount and rule.outcome in ("table", "programme"):
            raise NotByMonthError(term.name)
        return replace(rule, by=tuple(rewrite.rate(named(name)).text for name in rule.by))
