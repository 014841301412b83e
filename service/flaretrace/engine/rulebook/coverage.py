"""Which equations and cases the worked examples leave unreached."""

from collections.abc import Hashable, Iterable, Iterator, Set

from flaretrace.rules.program import Program, Rule
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS


def unreached(programs: Iterable[Program], reached: Set[Rule]) -> dict[str, list[str]]:
    """The ids of the unreached rules, by ref.

    Each numbered equation must be reached in its own version. A case that several versions share word for word
    needs an example in only one of them, and a case of the shipped rules needs none from a folder that builds on them.
    """
    definitions = {_definition(rule) for rule in reached}
    missed = {}
    for program in programs:
        own = list(_to_be_reached(program))
        numbers = {program.equation_behind(rule) for rule in own if rule in reached} | {None}
        missed[program.ref] = [
            rule.id
            for rule in own
            if _definition(rule) not in definitions or program.equation_behind(rule) not in numbers
        ]
    return missed


def sharing(programs: Iterable[Program], reached: Set[Rule], others: Iterable[Program]) -> set[str]:
    """The refs of those others that have, word for word, a case of these programs which is not yet reached."""
    wanted = {_definition(rule) for program in programs for rule in _to_be_reached(program) if rule not in reached}
    return {other.ref for other in others if any(_definition(rule) in wanted for _, rule, _ in other.rules())}


def _to_be_reached(program: Program) -> Iterator[Rule]:
    is_shipped = program.files[program.ref].is_vetted
    authors = [file.data for file in program.files.values() if not file.is_vetted]
    stated = {name for data in authors for section in SYMBOL_SECTIONS for name in data.get(section, ())}
    for term, rule, _ in program.rules():
        if term.scope.prefix or term.only_explains or rule.outcome in ("needs", "programme", "mode"):
            continue
        if is_shipped or term.symbol in stated or program.number_of(rule):
            yield rule


def _definition(rule: Rule) -> Hashable:
    name = rule.id.rpartition(".")[2]
    return name, rule.when and rule.when.text, rule.outcome, rule.written, rule.value, tuple(rule.table.items())
