"""A condition as a spreadsheet formula, or as true or false where no cell can change it."""

from typing import TYPE_CHECKING, Any

import numpy as np

from flaretrace.engine.graph import TIME, At, Missing, Node
from flaretrace.exports.workbook.printer import MISSING, Code, call, text_of, unbracketed
from flaretrace.exports.workbook.rows import SumRow
from flaretrace.exports.workbook.series import SheetColumn
from flaretrace.rules.dimensions import compares_choices
from flaretrace.rules.formula import Guard
from flaretrace.rules.program import Scope, Term

if TYPE_CHECKING:
    from flaretrace.exports.workbook.cells import Cells

_INLINE_LENGTH = 1500
_SIGNS = {"==": "=", "!=": "<>"}


def is_worked_choice(term: Term) -> bool:
    """A verdict, or another choice that figures may decide."""
    rule = term.rule
    return term.type == "choice" and term.role == "term" and rule is not None and bool(rule.cases or rule.formula)


def truth(cells: "Cells", guard: Guard, scope: Scope, at: At, owner: Node) -> Any:
    return cells.graph.holds(guard, scope, at, Node(owner.term, owner.key, at), [])


def _settled(value: Any) -> Code:
    return MISSING if type(value) is Missing else bool(np.all(value))


def condition(cells: "Cells", guard: Guard, scope: Scope, at: At, owner: Node) -> Code:
    kind = guard.kind
    if compares_choices(guard, scope):
        return _settled(truth(cells, guard, scope, at, owner))
    if guard.sides:
        left, right = (cells.formula(side, scope, at, owner) for side in guard.sides)
        if str not in (type(left), type(right)):
            return _settled(truth(cells, guard, scope, at, owner))
        test = unbracketed(text_of(left)) + _SIGNS.get(kind, kind) + unbracketed(text_of(right))
        return f"IFERROR({test},FALSE())" if TIME in at else f"({test})"
    if kind == "among" and is_worked_choice(term := scope.terms[guard.name]):
        cell = text_of(cells.node(cells.graph.node(term, at)))
        return "OR(" + ",".join(f'{cell}="{option}"' for option in sorted(guard.options)) + ")"
    if kind in ("flag", "recorded"):
        node = cells.graph.node(scope.terms[guard.name], at)
        code = cells.node(node)
        if kind == "flag":
            return code
        return (
            f"ISNUMBER({code})"
            if isinstance(code, str) and node.term.time
            else _settled(truth(cells, guard, scope, at, owner))
        )
    if kind == "not":
        inner = condition(cells, guard.guards[0], scope, at, owner)
        return f"NOT({unbracketed(inner)})" if isinstance(inner, str) else not inner
    if kind == "given" and guard.name not in scope.sets:
        return cells.is_given(scope.terms[guard.name], at)
    if kind not in ("and", "or", "any", "all"):
        return _settled(truth(cells, guard, scope, at, owner))
    if guard.name and scope.sets[guard.name].kind == "time":
        return _over_time(cells, guard, scope, at, owner)
    return _of_several(cells, guard, scope, at, owner)


def _of_several(cells: "Cells", guard: Guard, scope: Scope, at: At, owner: Node) -> Code:
    """Of several conditions, or of one for each member of a set."""
    tests = [(test, at) for test in guard.guards]
    if guard.name:
        over = scope.sets[guard.name]
        if isinstance(found := cells.graph.members(over, at, Node(owner.term, owner.key, at)), Missing):
            return MISSING
        tests = [(guard.guards[0], {**at, over.axis: member}) for member in found]
    return _combined(cells, guard.kind in ("or", "any"), tests, scope, owner)


def _combined(cells: "Cells", decisive: bool, tests: list[tuple[Guard, At]], scope: Scope, owner: Node) -> Code:
    """A part that cannot be worked out goes last, behind an IF, because AND and OR would pass its error on."""
    sound: list[tuple[str, Any]] = []
    lacking: list[tuple[str, Any]] = []
    for test, place in tests:
        if (code := condition(cells, test, scope, place, owner)) is decisive:
            return decisive
        if isinstance(code, str):
            (lacking if type(value := truth(cells, test, scope, place, owner)) is Missing else sound).append(
                (code, value)
            )
    label = None if any(TIME in place for _, place in tests) else owner.key
    first, last = (all_or_any(cells, decisive, parts, label) if parts else "" for parts in (sound, lacking))
    if first and last:
        return f"IF({first},TRUE(),{last})" if decisive else f"IF({first},{last},FALSE())"
    return first or last or not decisive


def all_or_any(cells: "Cells", decisive: bool, parts: list[tuple[str, Any]], label: str | None) -> str:
    """Of tests, each with its value. With a label, many go into rows of their own, where a formula would be too long."""
    if len(parts) == 1:
        return parts[0][0]
    codes = [unbracketed(code) for code, _ in parts]
    if label and sum(map(len, codes)) > _INLINE_LENGTH:
        codes = [cells.rows.sum([SumRow(cells.year, f"{label}: a test", *part) for part in parts])]
    return call("OR" if decisive else "AND", codes)


def _over_time(cells: "Cells", guard: Guard, scope: Scope, at: At, owner: Node) -> Code:
    if cells.series is None:
        return _settled(truth(cells, guard, scope, at, owner))
    test, fine = guard.guards[0], {**at, TIME: guard.name}
    code, sheet = condition(cells, test, scope, fine, owner), cells.series.of(at, guard.name)
    if not isinstance(code, str) or (TIME in at and cells.series.of(at, at[TIME]) is sheet):
        return code
    cell = sheet.add(SheetColumn(test.text, f"For {owner.key}", code, truth(cells, test, scope, fine, owner)))
    return f"{'OR' if guard.kind == 'any' else 'AND'}({sheet.span(cell, TIME not in at)})"
