"""The order in which a version's text prints things, read from the files that state that text."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from flaretrace.rules.program import Program
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, EquationSpec


def equation_numbers(program: Program) -> list[str]:
    """A file that restates only some equations has no order of its own, and takes that of the numbers."""
    numbers = list(program.spec.equations)
    listed = [number for number in program.files[program.ref].data.get("equations", {}) if number in numbers]
    return listed if len(listed) == len(numbers) else sorted(numbers, key=number_order)


def number_order(number: str) -> tuple[int, str]:
    return int("".join(filter(str.isdecimal, number)) or 0), number


def symbols_of_equation(equation: EquationSpec) -> list[str]:
    """From left to right, under the names that the file lists them by."""
    names = re.findall(r"[A-Za-z]\w*", re.sub(r"\[[^\]]*\]", "", equation.formula))
    return list(dict.fromkeys(equation.where.get(name, name) for name in names))


def printed_symbols(program: Program) -> list[str]:
    """Each where an equation first has it, and then the others as the files list them."""
    names = []
    for number in equation_numbers(program):
        equation = program.spec.equations[number]
        names += symbols_of_equation(equation) if equation else []
    for text in _texts(program, program.ref):
        names += (name for section in text if section in SYMBOL_SECTIONS for name in text[section])
    live = set(program.terms.values())
    return [name for name in dict.fromkeys(names) if program.scope.terms.get(name) in live]


def prose_formulas(program: Program) -> set[str]:
    """The formulas that the text's files give outside their numbered equations."""
    sections = (text.get(section, {}) for text in _texts(program, program.ref) for section in SYMBOL_SECTIONS)
    return {formula for entries in sections for formula in _formulas_in(entries)}


def _texts(program: Program, ref: str) -> Iterator[Mapping[str, Any]]:
    """The version's own file, after those of the texts that it extends."""
    data = program.files[ref].data
    if data["kind"] != "part":
        parents = data.get("extends", [])
        for parent in [parents] if isinstance(parents, str) else parents:
            yield from _texts(program, parent)
        yield data


def _formulas_in(entries: Mapping[str, Any]) -> Iterator[str]:
    for entry in filter(None, entries.values()):
        if entry.get("formula"):
            yield " ".join(entry["formula"].split())
        yield from _formulas_in(entry.get("cases") or {})
