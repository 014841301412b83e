"""A copy of a program whose terms, sets and scopes can be changed without touching the original's."""

from dataclasses import replace

from flaretrace.rules.program import Program, Rule, Scope, Set, Term


def copy_of(program: Program) -> Program:
    copier = _Copier()
    term, scope = copier.term, copier.scope
    goals = {
        mode: replace(
            goal,
            result=goal.result and term(goal.result),
            required=tuple(map(term, goal.required)),
            shown=tuple(map(term, goal.shown)),
            verdict=tuple(map(term, goal.verdict)),
        )
        for mode, goal in program.goals.items()
    }
    copied = replace(
        program,
        scope=scope(program.scope),
        terms={name: term(old) for name, old in program.terms.items()},
        sets={name: copier.members(old) for name, old in program.sets.items()},
        goals=goals,
        conditions={name: replace(old, scope=scope(old.scope)) for name, old in program.conditions.items()},
    )
    copier.fill_scopes()
    return copied


class _Copier:
    def __init__(self) -> None:
        self._scopes: dict[Scope, Scope] = {}
        self._terms: dict[Term, Term] = {}
        self._sets: dict[Set, Set] = {}
        self._empty: list[Scope] = []

    def scope(self, old: Scope) -> Scope:
        if old not in self._scopes:
            self._scopes[old] = Scope(old.prefix)
            self._empty.append(old)
        return self._scopes[old]

    def fill_scopes(self) -> None:
        while self._empty:
            old = self._empty.pop()
            self._scopes[old].terms = {name: self.term(term) for name, term in old.terms.items()}
            self._scopes[old].sets = {name: self.members(members) for name, members in old.sets.items()}

    def term(self, old: Term) -> Term:
        if old not in self._terms:
            new = self._terms[old] = replace(old, scope=self.scope(old.scope), rule=old.rule and self._rule(old.rule))
            new.checks = tuple(replace(check, scope=self.scope(check.scope)) for check in old.checks)
            new.alias_of = old.alias_of and self.term(old.alias_of)
            new.stands_for = old.stands_for and self.term(old.stands_for)
            new.adjusted = tuple(map(self.term, old.adjusted))
        return self._terms[old]

    def members(self, old: Set) -> Set:
        if old not in self._sets:
            self._sets[old] = replace(old, scope=self.scope(old.scope), parent=old.parent and self.members(old.parent))
        return self._sets[old]

    def _rule(self, old: Rule) -> Rule:
        return replace(old, scope=self.scope(old.scope), cases=tuple(map(self._rule, old.cases)))
