"""Whether two aligned terms are worked out alike."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import sympy
from sympy.logic.inference import satisfiable

from flaretrace.audit.algebra import aggregate, equal
from flaretrace.audit.alignment import Alignment
from flaretrace.rules.formula import Aggregate, Formula, Guard, evaluated
from flaretrace.rules.graph import covered
from flaretrace.rules.printers import Expr
from flaretrace.rules.program import Rule, Scope, Set, Term
from flaretrace.rules.syntax import Syntax

_MAX_ROUNDS = 12
_MAX_OPERATIONS = 600
_MAX_ATOMS = 14


@dataclass
class Prover:
    alignment: Alignment
    _terms: tuple[dict[Expr, Term], dict[Expr, Term]] = field(default_factory=lambda: ({}, {}))
    _axes: dict[Expr, frozenset[str]] = field(default_factory=dict)
    _comparisons: dict[Expr, Expr] = field(default_factory=dict)
    _choices: dict[str, list[Expr]] = field(default_factory=dict)

    def fingerprint(self, term: Term, side: int) -> Hashable:
        """Equal for two terms that differ at most in their symbols, citations and the names of their cases."""

        def rule(found: Rule) -> Hashable:
            texts = [self._written(part, found.scope, side) for part in (found.when, found.formula, found.test)]
            table = tuple(found.table.items()), tuple(self.alignment.name(found.scope.terms[n], side) for n in found.by)
            outcome = "value" if found.outcome == "default" else found.outcome
            return outcome, *texts, found.value, found.read, table, frozenset(map(rule, found.cases))

        return term.unit, term.type, term.axes, term.time, rule(term.rule) if term.rule else None

    def _written(self, part: Formula | Guard | None, scope: Scope, side: int) -> Hashable:
        def name(text: str) -> Hashable:
            if text in scope.sets:
                return self._members(scope.sets[text], side)
            return (self.alignment.name(term, side), term.unit) if (term := scope.terms.get(text)) else text

        def tree(syntax: Syntax) -> Hashable:
            leaf = name(syntax.text) if syntax.kind == "name" else None if syntax.args else syntax.text
            return syntax.kind, leaf, *map(tree, syntax.args)

        if isinstance(part, Guard):
            return part.kind, name(part.name), part.options, *(self._written(p, scope, side) for p in part.parts)
        return tree(part.syntax) if part else None

    def _members(self, members: Set, side: int) -> str:
        """A set by what is in it."""
        if members.parent is None:
            return members.name
        where = self._guard(members.where, members.scope, side) if members.where else ""
        return f"{self._members(members.parent, side)}{sorted(members.types or ())}{members.linked or ''}{where}"

    def alike(self, first: Term, second: Term) -> bool | None:
        """True if shown equal, false if shown to differ, and None if neither."""
        if (first.axes, first.time, first.type) != (second.axes, second.time, second.type):
            return False
        outcomes = [(side, *leaf) for side, term in enumerate((first, second)) for leaf in self._leaves(term, side)]
        if first.type == "boolean":
            tests = [sympy.Or(*(when & value for s, when, value in outcomes if s == side)) for side in (0, 1)]
            return self._same_truth(*tests)
        verdicts = {
            (i, j): self._same_value(one, other)
            for i, (side, _, one) in enumerate(outcomes)
            if side == 0
            for j, (side, _, other) in enumerate(outcomes)
            if side == 1
        }
        found: list[bool | None] = []
        for (i, j), verdict in verdicts.items():
            if verdict is not True:
                # Two outcomes that differ must never apply at once.
                apart = self._never(outcomes[i][1], outcomes[j][1])
                found.append(True if apart else None if None in (apart, verdict) else False)
        unmatched = any(all(v is False for pair, v in verdicts.items() if i in pair) for i in range(len(outcomes)))
        return False if unmatched or False in found else None if None in found else True

    def _leaves(self, term: Term, side: int) -> list[tuple[Expr, Expr]]:
        """Each outcome with the condition under which it applies."""

        def walk(rule: Rule, when: Expr) -> list[tuple[Expr, Expr]]:
            if not rule.cases:
                return [(when, self._outcome(term, rule, side))]
            guards = {case: self._guard(case.when, case.scope, side) for case in rule.cases if case.when}
            otherwise = ~sympy.Or(*guards.values())
            return [leaf for case in rule.cases for leaf in walk(case, when & guards.get(case, otherwise))]

        return walk(term.rule, sympy.true) if term.rule else []

    def _outcome(self, term: Term, rule: Rule, side: int) -> Expr:
        if rule.test:
            return self._guard(rule.test, rule.scope, side)
        if rule.formula:
            return self._formula(rule.formula, rule.scope, side) * self._scale(term)
        if rule.outcome in ("value", "default", "unclaimed") and not isinstance(rule.value, str):
            if term.type == "boolean":
                return sympy.true if rule.value else sympy.false
            return sympy.Rational(repr(float(rule.value))) * self._scale(term)
        by = [self.alignment.name(rule.scope.terms[name], side) for name in rule.by]
        outcome = "value" if rule.outcome == "default" else rule.outcome
        return sympy.Symbol(f"<{outcome} {rule.value} {rule.read} {by} {sorted(rule.table.items())}>")

    def _scale(self, term: Term) -> Expr:
        if (common := self.alignment.unit(term)) == term.unit or not (common and term.unit):
            return sympy.S.One
        return sympy.Rational(self.alignment.programs[0].vocabulary.units.conversion(term.unit, common)[0])

    def _formula(self, formula: Formula, scope: Scope, side: int) -> Expr:
        slots = zip(formula.symbols, formula.slots, strict=True)
        return evaluated(formula.expr).xreplace({symbol: self._slot(slot, scope, side) for symbol, slot in slots})

    def _slot(self, slot: str | Aggregate, scope: Scope, side: int) -> Expr:
        if isinstance(slot, str):
            symbol = sympy.Symbol(self.alignment.name(term := scope.terms[slot], side), real=True)
            self._terms[side][symbol] = term
            self._axes[symbol] = self._axes.get(symbol, frozenset()) | set(term.axes) | covered(term.time)
            return symbol / self._scale(term)
        over = scope.sets[slot.over]
        args = [self._formula(part, scope, side) for part in slot.parts if isinstance(part, Formula)]
        test = self._guard(slot.body, scope, side) if isinstance(slot.body, Guard) else ""
        return aggregate(slot.function, over.axis, f"{self._members(over, side)}{test}", *args or [sympy.S.One])

    def _guard(self, guard: Guard, scope: Scope, side: int) -> Expr:
        kind, inner = guard.kind, [self._guard(part, scope, side) for part in guard.guards]
        if kind in ("and", "or", "not"):
            return {"and": sympy.And, "or": sympy.Or, "not": sympy.Not}[kind](*inner)
        if guard.sides:
            left, right = (self._formula(part, scope, side) for part in guard.sides)
            more, less = self._positive(left - right), self._positive(right - left)
            return {">": more, "<": less, "<=": ~more, ">=": ~less, "!=": more | less, "==": ~(more | less)}[kind]
        if guard.name in scope.sets and kind in ("given", "any", "all"):
            return sympy.Symbol(f"{kind}({self._members(scope.sets[guard.name], side)}{inner})")
        term = scope.terms[guard.name]
        name = self.alignment.name(term, side)
        if kind == "among":
            known = self._choices.setdefault(name, [])
            known += [atom for option in term.options if (atom := sympy.Symbol(f"{name}={option}")) not in known]
            return sympy.Or(*(sympy.Symbol(f"{name}={option}") for option in guard.options))
        if kind == "flag" and term not in self.alignment.names and term.rule and term.rule.test and not term.supply:
            return self._guard(term.rule.test, term.rule.scope, side)
        return sympy.Symbol(f"{kind}({name})")

    def _positive(self, expr: Expr) -> Expr:
        self._comparisons[atom := sympy.Symbol(f"{expr} > 0")] = expr
        return atom

    def _same_truth(self, first: Expr, second: Expr) -> bool | None:
        verdicts = [self._never(first, ~second), self._never(~first, second)]
        return False if False in verdicts else None if None in verdicts else True

    def _never(self, first: Expr, second: Expr) -> bool | None:
        """Whether two conditions exclude each other. Comparisons are atoms, so two on the same symbols leave doubt."""
        atoms = first.free_symbols | second.free_symbols
        rules = [_one_of(options, atoms) for options in self._choices.values() if atoms.intersection(options)]
        if len(atoms) > _MAX_ATOMS and first != ~second and ~first != second:
            return None if first != second else False
        if satisfiable(sympy.And(first, second, *rules)) is False:
            return True
        own = [
            {a for a in one.free_symbols - other.free_symbols if a in self._comparisons}
            for one, other in ((first, second), (second, first))
        ]
        symbols = [{frozenset(self._comparisons[atom].free_symbols) for atom in side} for side in own]
        if not symbols[0] & symbols[1]:
            return False
        if len(unknowns := set().union(*(self._comparisons.get(atom, atom).free_symbols for atom in atoms))) > 1:
            return None
        return self._never_on_a_line(first & second, unknowns.pop())

    def _never_on_a_line(self, both: Expr, unknown: Expr) -> bool | None:
        """Thresholds on one symbol are decided at each threshold, between them, and beyond them."""
        lines = {atom: self._comparisons[atom] for atom in both.free_symbols}
        if not all(line.diff(unknown).is_Number and line.diff(unknown) for line in lines.values()):
            return None
        roots = sorted({-line.subs(unknown, 0) / line.diff(unknown) for line in lines.values()})
        points = [roots[0] - 1, *roots, *((low + high) / 2 for low, high in pairwise(roots)), roots[-1] + 1]
        return not any(both.subs({atom: line.subs(unknown, x) > 0 for atom, line in lines.items()}) for x in points)

    def _same_value(self, first: Expr, second: Expr) -> bool | None:
        """Terms that only one side uses are replaced by their formulas, and in the end all terms are."""
        verdict: bool | None = False
        pair = [first, second]
        for everything in (False, True):
            for _ in range(_MAX_ROUNDS):
                odd = pair[0].free_symbols ^ pair[1].free_symbols
                opened = [
                    self._open(expr, side, expr.free_symbols if everything else odd) for side, expr in enumerate(pair)
                ]
                if pair[0] == pair[1] or opened == pair:
                    break
                if max(map(sympy.count_ops, opened)) > _MAX_OPERATIONS:
                    return False if everything and verdict is False else None
                pair = opened
            if verdict := equal(pair[0], pair[1], self._axes):
                break
        return verdict

    def _open(self, expr: Expr, side: int, symbols: set[Expr]) -> Expr:
        formulas = {}
        for symbol in symbols & expr.free_symbols:
            term = self._terms[side].get(symbol)
            if term and term.rule and not term.supply and not term.scope.prefix:
                constant = term.rule.outcome == "value" and term not in self.alignment.names and term.type == "number"
                if term.rule.formula or constant:
                    formulas[symbol] = self._outcome(term, term.rule, side)
        return expr.xreplace(formulas)


def _one_of(options: Sequence[Expr], atoms: set[Any]) -> Expr:
    used = [option for option in options if option in atoms]
    at_most = [~(one & other) for index, one in enumerate(used) for other in used[:index]]
    return sympy.And(*at_most, sympy.Or(*used) if len(used) == len(options) else sympy.true)
