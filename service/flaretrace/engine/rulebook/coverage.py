"""Which equations and cases the worked examples leave unreached."""

from collections.abc import Hashable, Iterable, Set

from flaretrace.rules.program import Program, Rule


def unreached(programs: Iterable[Program], reached: Set[Rule]) -> dict[str, list[str]]:
    """The ids of the unreached rules, by ref.

    Each numbered equation must be reached in its own version. A case that several versions share word for word
    needs an example in only one of them.
    """
    definitions = {_definition(rule) for rule in reached}
    missed = {}
    for program in programs:
        own = [rule for term, rule, _ in program.rules() if not (term.scope.prefix or term.only_explains)]
        own = [rule for rule in own if rule.outcome not in ("needs", "programme", "mode")]
        numbers = {program.equation_behind(rule) for rule in own if rule in reached} | {None}
        missed[program.ref] = [
            rule.id
            for rule in own
            if _definition(rule) not in definitions or program.equation_behind(rule) not in numbers
        ]
    return missed


def _definition(rule: Rule) -> Hashable:
    name = rule.id.rpartition(".")[2]
    return name, rule.when and rule.when.text, rule.outcome, rule.written, rule.value, tuple(rule.table.items())
