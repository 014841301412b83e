"""Sums and their kin as spreadsheet formulas."""

from typing import TYPE_CHECKING, Any

import sympy

from flaretrace.engine.graph import TIME, At, Missing, Node
from flaretrace.engine.intake import refuse
from flaretrace.exports.workbook import conditions
from flaretrace.exports.workbook.printer import MAX_ARGUMENTS, MISSING, Code, call, text_of, unbracketed
from flaretrace.exports.workbook.rows import InputRow, SumRow
from flaretrace.exports.workbook.series import SheetColumn
from flaretrace.rules.formula import Aggregate, Formula, evaluated
from flaretrace.rules.program import Scope
from flaretrace.rules.syntax import WINDOWS

if TYPE_CHECKING:
    from flaretrace.exports.workbook.cells import Cells

_FUNCTIONS = {"sum": "SUM", "count": "SUM", "mean": "AVERAGE", "stdev": "STDEV", "lowest": "MIN", "highest": "MAX"}
_PASSING_OVER_ERRORS = {"mean": 1, "highest": 4, "lowest": 5, "stdev": 7}
_INLINE_LENGTH = 200


def total(cells: "Cells", slot: Aggregate, scope: Scope, at: At, owner: Node) -> Code:
    over, scratch, seen = scope.sets[slot.over], Node(owner.term, owner.key, at), list[Node]()
    if type(value := cells.graph.aggregate(slot, scope, at, scratch, seen)) is Missing:
        return MISSING
    if over.kind == "time":
        return (
            _over_time(cells, slot, scope, at, owner, value)
            if cells.series
            else _frozen(cells, slot, scope, at, owner, value, seen)
        )
    if slot.function == "previous":
        formula, place = cells.graph.earlier(slot, scope, at, scratch)
        return cells.formula(formula, scope, place, owner)
    if slot.function == "irr_count":
        return _frozen(cells, slot, scope, at, owner, value, seen)
    found = cells.graph.members(over, at, scratch)
    places = [] if isinstance(found, Missing) else [{**at, over.axis: member} for member in found]
    bodies = [_body(cells, slot, scope, place, owner) for place in places]
    if not any(isinstance(code, str) for code, _ in bodies):
        return float(value if TIME not in at else cells.graph.timeline(at).full(value, at[TIME])[0])
    parts = [unbracketed(text_of(code)) for code, _ in bodies]
    if len(bodies) == 1 and slot.function in ("sum", "count", "mean", "lowest", "highest"):
        return bodies[0][0]
    if TIME not in at and (len(",".join(parts)) > _INLINE_LENGTH or slot.function == "irr"):
        labels = (f"{owner.key}: {slot.text} at {', '.join(map(str, place.values()))}" for place in places)
        parts = [cells.rows.sum([SumRow(cells.year, label, *body) for label, body in zip(labels, bodies, strict=True)])]
    if slot.function == "irr":
        return f"IRR({','.join(parts)},{value:.4f})"
    if len(parts) > MAX_ARGUMENTS and slot.function == "stdev":
        raise refuse(
            "/query/intervals",
            "too_much_work",
            f"{slot.text} has too many parts for a spreadsheet. Leave the intervals out.",
        )
    if len(parts) > MAX_ARGUMENTS and slot.function == "mean":
        return f"({call('SUM', parts)}/{len(parts)})"
    return call(_FUNCTIONS[slot.function], parts)


def _body(cells: "Cells", slot: Aggregate, scope: Scope, at: At, owner: Node) -> tuple[Code, Any]:
    if isinstance(slot.body, Formula):
        return cells.formula(slot.body, scope, at, owner), cells.value(slot.body, scope, at, owner)
    if slot.body is None:
        return 1.0, 1.0
    code = conditions.condition(cells, slot.body, scope, at, owner)
    value = 1.0 * conditions.truth(cells, slot.body, scope, at, owner)
    return f"IF({unbracketed(code)},1,0)" if isinstance(code, str) else float(code), value


def _over_time(cells: "Cells", slot: Aggregate, scope: Scope, at: At, owner: Node, value: Any) -> Code:
    assert cells.series is not None
    sheet = cells.series.of(at, slot.over)
    if slot.function in (*WINDOWS, "previous"):
        return sheet.add(SheetColumn(slot.text, "Values: they do not follow an edit of the readings", None, value))
    code, values = _body(cells, slot, scope, {**at, TIME: slot.over}, owner)
    if TIME in at and cells.series.of(at, at[TIME]) is sheet and slot.function != "stdev":
        return code
    title = slot.body.text if slot.body else "1"
    span = sheet.span(sheet.add(SheetColumn(title, f"For {owner.key}", text_of(code), values)), TIME not in at)
    if slot.function in ("sum", "count"):
        return f"SUM({span})"
    return f"IF(COUNT({span})>0,_xlfn.AGGREGATE({_PASSING_OVER_ERRORS[slot.function]},6,{span}),NA())"


def _frozen(cells: "Cells", slot: Aggregate, scope: Scope, at: At, owner: Node, value: float, seen: list[Node]) -> Code:
    """A total whose parts are not in the workbook. It shows #N/A once a cell that went into it is edited."""
    factors = _plain_factors(cells, slot, scope, at)
    inside, pending = dict[Node, None](), [node for node in seen if node not in factors]
    while pending:
        if (node := pending.pop()) not in inside:
            inside[node] = None
            pending += [*node.operands, *node.deciders] if node.term.time else []
    numbers = [node for node in inside if not node.term.time and type(node.value) is float]
    tests = [
        f"ABS({code}-{text_of(n.value)})<={text_of(abs(n.value) * 1e-12)}"
        for n in numbers
        if isinstance(code := cells.node(n), str)
    ]
    label = f"{owner.key}: {slot.text}" + "".join(f" / {node.key}" for node in factors)
    for node in factors:
        value /= node.value
    timed = scope.sets[slot.over].kind == "time"
    note = (
        "Summed from the readings. Ask for the intervals to see how."
        if timed
        else "A spreadsheet has no function for this."
    )
    unit = _unit_of(slot, owner, factors)
    row = InputRow(
        f"{label}, {cells.year}",
        value,
        unit,
        "readings" if timed else "value",
        "The logger files" if timed else "",
        note,
    )
    cell = cells.rows.input(
        (row.name, value), row, f"{owner.key}_{slot.function}" + (f"_{cells.year}" if cells.rows.by_vintage else "")
    )
    if tests:
        unchanged = [(test, True) for test in tests]
        guarded = f"IF({conditions.all_or_any(cells, False, unchanged, label)},{cell},NA())"
        cell = cells.rows.sum([SumRow(cells.year, f"{label}, while what went into it is unchanged", guarded, value)])
    return "(" + "*".join([cell, *(text_of(cells.node(node)) for node in factors)]) + ")" if factors else cell


def _plain_factors(cells: "Cells", slot: Aggregate, scope: Scope, at: At) -> list[Node]:
    """Terms that only multiply every part of a sum. They stay live."""
    if slot.function != "sum" or not isinstance(body := slot.body, Formula):
        return []
    factors, found = sympy.Mul.make_args(evaluated(body.expr)), []
    for symbol, name in zip(body.symbols, body.slots, strict=True):
        alone = symbol in factors and sum(symbol in factor.free_symbols for factor in factors) == 1
        if alone and isinstance(name, str) and not (term := scope.terms[name]).time and not term.axes:
            found += [node] if (node := cells.graph.node(term, at)).value else []
    return found


def _unit_of(slot: Aggregate, owner: Node, factors: list[Node]) -> str:
    """Known where the total, with its factors, is all of its term."""
    formula = owner.rule and owner.rule.formula
    if not (formula and formula.expr.is_Atom and formula.slots == (slot,)):
        return "as in its formula"
    return "/".join(
        [owner.term.unit or "1", *(f"({n.term.unit})" for n in factors if n.term.unit not in ("1", "fraction"))]
    )
