"""One formula or condition, written for the whole vintage, for one of its months, or for a series."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Protocol

from flaretrace.rules.monthly.variation import Variation, factors, is_over_months, is_over_time, operands
from flaretrace.rules.program import Scope
from flaretrace.rules.syntax import ROUNDINGS, Syntax, named, node

MONTHS, VINTAGE = "months", "vintage"
PART, DAYS, HOLDS = "part", "days", "holds"


class Names(Protocol):
    """Adds to a scope what a rewritten formula needs, and gives its name there."""

    def members(self, scope: Scope, which: str) -> Syntax: ...

    def fact(self, scope: Scope, which: str) -> Syntax: ...

    def same_month(self, scope: Scope, other: str) -> Syntax: ...

    def in_month(self, scope: Scope, name: str) -> Syntax: ...

    def as_series(self, scope: Scope, name: str) -> Syntax: ...


def _mapped(syntax: Syntax, change: Callable[[Syntax], Syntax]) -> Syntax:
    old = operands(syntax)
    new = [change(arg) for arg in old]
    return syntax if new == list(old) else node(syntax.kind, *syntax.args[: len(syntax.args) - len(old)], *new)


@dataclass(frozen=True)
class Rewriter:
    variation: Variation
    names: Names
    scope: Scope

    def over_months(self, syntax: Syntax, function: str = "sum") -> Syntax:
        return node(function, self.names.members(self.scope, MONTHS), syntax)

    def by_days(self, syntax: Syntax) -> Syntax:
        return node("*", syntax, self.names.fact(self.scope, PART))

    def whole(self, syntax: Syntax) -> Syntax:
        """For the vintage. A monthly rate that multiplies no amount is left as it is."""
        variation, scope = self.variation, self.scope
        if not variation.mentions(syntax, scope):
            return syntax
        if is_over_time(syntax, scope):
            return self.series(syntax)
        if syntax.kind in ROUNDINGS:  # the vintage's figure is rounded, and not each month's
            return _mapped(syntax, self.whole)
        parts = factors(syntax) if syntax.kind in ("*", "/") else operands(syntax)
        if variation.adds_up(syntax, scope) and any(variation.varies(part, scope) for part in parts):
            return self.over_months(self.share(syntax))
        return _mapped(syntax, self.whole)

    def series(self, syntax: Syntax) -> Syntax:
        if syntax.kind == "name" and self.variation.varies(syntax, self.scope):
            return self.names.as_series(self.scope, syntax.text)
        return _mapped(syntax, self.series)

    def rate(self, syntax: Syntax) -> Syntax:
        """With the month's rates, and the vintage's amounts."""
        if not self.variation.varies(syntax, self.scope):
            return self.whole(syntax)
        return self.names.in_month(self.scope, syntax.text) if syntax.kind == "name" else _mapped(syntax, self.rate)

    def alone(self, syntax: Syntax) -> Syntax:
        """As if the month were the whole period."""
        if is_over_time(syntax, self.scope) and syntax.kind not in ("any", "all"):
            return self._within_month(syntax)
        if syntax.kind == "name" and self.variation.adds_up(syntax, self.scope):
            return self.share(syntax)
        return (
            self.rate(syntax)
            if syntax.kind == "name" or is_over_time(syntax, self.scope)
            else _mapped(syntax, self.alone)
        )

    def share(self, syntax: Syntax) -> Syntax:
        """The month's part of an amount. The parts add up to the vintage's."""
        variation, scope, kind, args = self.variation, self.scope, syntax.kind, syntax.args
        if variation.degree(syntax, scope) is None:
            return syntax
        if not variation.adds_up(syntax, scope):
            return self.by_days(self.rate(syntax))
        if kind == "name":
            return (
                self.names.fact(scope, DAYS)
                if scope.terms[syntax.text].fact
                else self.names.in_month(scope, syntax.text)
            )
        if is_over_time(syntax, scope):
            return self._within_month(syntax) if kind in ("sum", "count") else self.by_days(self.series(syntax))
        if is_over_months(syntax, scope):
            return node(kind, args[0], node("*", self.rate(args[1]), self.names.same_month(scope, args[0].text)))
        if kind in ("+", "-", "neg", "sum", "mean"):
            return _mapped(syntax, self.share)
        if kind in ("*", "/", "shifted") and variation.adds_up(args[0], scope):
            return node(kind, self.share(args[0]), self.rate(args[1]))
        if kind == "*":
            return node(kind, self.rate(args[0]), self.share(args[1]))
        if kind in ("min", "max", "abs"):
            return self._of_winner(kind, args if kind != "abs" else (args[0], node("neg", args[0])))
        return self.by_days(_mapped(syntax, self.rate))

    def _within_month(self, syntax: Syntax) -> Syntax:
        timed, holds = self.series(syntax), self.names.fact(self.scope, HOLDS)
        if syntax.args[0].text != "month":
            return node("sum", named("month"), node("*", timed, holds))
        if syntax.kind != "count":
            return node("sum", named("month"), node("*", timed.args[1], holds))
        now = node(">", holds, Syntax("number", "0"))
        return node("count", named("month"), node("and", now, timed.args[1]) if timed.args[1:] else now)

    def _of_winner(self, kind: str, args: tuple[Syntax, ...]) -> Syntax:
        """The vintage's totals decide a minimum or a maximum, and each month takes its part of the one that wins."""
        totals, vintage = [self.rate(arg) for arg in args], self.names.members(self.scope, VINTAGE)
        beats, parts = "<" if kind == "min" else ">", []
        for place, arg in enumerate(args):
            if self.variation.degree(arg, self.scope) is not None:
                tests = [
                    node(f"{beats}=" if i > place else beats, totals[place], other)
                    for i, other in enumerate(totals)
                    if i != place
                ]
                wins = node("count", vintage, node("and", *tests) if tests[1:] else tests[0])
                parts.append(node("*", wins, self.share(arg)))
        return reduce(lambda total, part: node("+", total, part), parts)
