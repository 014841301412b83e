"""Which terms are amounts, which add up over the months, and which are rates that differ from month to month.

A formula's degree is the power with which it grows with the length of the period: 1 for an amount, and 0 for a rate
or for the ratio of two amounts. An amount that is multiplied by a monthly rate is summed over the months, so only
rates and conditions pass the variation on.
"""

from collections.abc import Iterable, Iterator, Sequence

from flaretrace.rules.program import Program, Rule, Scope, Term
from flaretrace.rules.syntax import AGGREGATES, PRESENCE, QUANTIFIERS, ROUNDINGS, WINDOWS, Syntax, parse


def operands(syntax: Syntax) -> Sequence[Syntax]:
    """The parts whose values are read: not the name of a set, nor a name that is only asked about."""
    if syntax.kind in PRESENCE:
        return ()
    over_set = syntax.kind in (*AGGREGATES, *QUANTIFIERS) and syntax.kind not in WINDOWS
    return syntax.args[1:] if over_set else syntax.args


def is_over_time(syntax: Syntax, scope: Scope) -> bool:
    if syntax.kind not in (*AGGREGATES, *QUANTIFIERS):
        return False
    return syntax.kind in WINDOWS or scope.sets[syntax.args[0].text].kind == "time"


def is_over_months(syntax: Syntax, scope: Scope) -> bool:
    return syntax.kind == "sum" and scope.sets[syntax.args[0].text].reach == "of_vintage"


def syntax_of(rule: Rule) -> Syntax | None:
    return rule.formula.syntax if rule.formula else parse(rule.test.text) if rule.test else None


class Variation:
    def __init__(self, program: Program, given: Iterable[Term]) -> None:
        """`given` are the inputs that the request has by month."""
        self._sets, self._degrees = program.sets, dict[Term, int | None]()
        singles = [term for term in program.terms.values() if term.rule and not term.time]
        rates = [term for term in singles if not self.is_amount(term)]
        self.varying = {term for term in rates if term.monthly or term in given}
        while fresh := {term for term in rates if term not in self.varying and self._follows(term)}:
            self.varying |= fresh

    def is_amount(self, term: Term) -> bool:
        return (self._term_degree(term) or 0) > 0

    def _term_degree(self, term: Term) -> int | None:
        if term not in self._degrees:
            self._degrees[term] = None  # for a term that reads its own previous value
            if term.supply:
                history = any(self._sets[axis].kind == "years" for axis in term.axes if axis in self._sets)
                self._degrees[term] = int(term.supply == "amount" and not history)
            elif term.rule is None or term.time or term.type != "number":
                self._degrees[term] = int(term.fact == ("period", "days"))
            else:
                leaves = (rule for rule, _ in term.rule.leaves())
                self._degrees[term] = _highest(
                    self.degree(r.formula.syntax, r.scope) if r.formula else 0 for r in leaves
                )
        return self._degrees[term]

    def degree(self, syntax: Syntax, scope: Scope) -> int | None:
        """None for a zero, which is of any degree."""
        kind = syntax.kind
        if kind == "number":
            return 0 if float(syntax.text) else None
        if kind == "name":
            return self._term_degree(scope.terms[syntax.text])
        inner = [self.degree(arg, scope) for arg in operands(syntax)]
        if kind in ("sum", "count") and (is_over_time(syntax, scope) or is_over_months(syntax, scope)):
            return 1 + (_highest(inner) or 0)
        if kind in ("+", "-", "neg", "min", "max", "abs", "sum", "mean", "lowest", "highest", "previous"):
            return _highest(inner)
        if kind in ROUNDINGS:
            return inner[0]
        if kind in ("*", "/", "shifted"):
            left, right = inner
            return None if left is None else left + (right or 0) * (-1 if kind == "/" else 1)
        if kind == "^" and syntax.args[1].text.isdigit():
            return (inner[0] or 0) * int(syntax.args[1].text)
        return 0

    def adds_up(self, syntax: Syntax, scope: Scope) -> bool:
        return (self.degree(syntax, scope) or 0) > 0

    def mentions(self, syntax: Syntax, scope: Scope) -> bool:
        if syntax.kind == "name":
            return scope.terms[syntax.text] in self.varying
        return any(self.mentions(arg, scope) for arg in operands(syntax))

    def varies(self, syntax: Syntax, scope: Scope) -> bool:
        """Whether it still differs by month once its amounts are summed."""
        if syntax.kind == "name":
            return scope.terms[syntax.text] in self.varying
        inside = any(self.varies(arg, scope) for arg in operands(syntax))
        return inside and not is_over_time(syntax, scope) and not self.adds_up(syntax, scope)

    def switches(self, term: Term) -> bool:
        """Whether the months may take different cases."""
        assert term.rule is not None
        cases = {case for _, path in term.rule.leaves() for case in path if case.when}
        return term.monthly or any(self.varies(parse(case.when.text), case.scope) for case in cases if case.when)

    def leaf_varies(self, rule: Rule) -> bool:
        syntax = syntax_of(rule)
        return any(rule.scope.terms[name] in self.varying for name in rule.by) or bool(
            syntax and self.varies(syntax, rule.scope)
        )

    def _follows(self, term: Term) -> bool:
        assert term.rule is not None
        return self.switches(term) or any(self.leaf_varies(rule) for rule, _ in term.rule.leaves())


def factors(syntax: Syntax) -> Iterator[Syntax]:
    if syntax.kind in ("*", "/"):
        yield from (factor for arg in syntax.args for factor in factors(arg))
    else:
        yield syntax


def _highest(degrees: Iterable[int | None]) -> int | None:
    return max((degree for degree in degrees if degree is not None), default=None)
