"""A vintage's result month by month, along the text's own equations. Each column adds up to its term.

Readings and figures by month fall in their months. Any other amount is shared by days. Of a minimum or a maximum, the
months follow the side that holds for the vintage.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, Literal

import numpy as np
import sympy

from flaretrace.engine.answer import role_of
from flaretrace.engine.graph import TIME, At, Graph, Missing, Node, upstream
from flaretrace.rules.formula import Aggregate, Formula
from flaretrace.rules.printers import Expr, is_negated
from flaretrace.rules.program import DEVICES, Scope

DAYS = sympy.Dummy("days")
"""The month's share of the vintage's days."""
_MOST_MEMBERS, _MOST_INLINED, _DEEPEST = 4, 6, 40


@dataclass(frozen=True, eq=False)
class Whole:
    """A figure of the vintage, or with `shares` the part of it that falls in each month."""

    of: Node | tuple[Aggregate, Scope, At, Node]
    shares: Any = None


@dataclass(frozen=True, eq=False)
class MonthColumn:
    key: str
    node: Node
    values: Any
    basis: Literal["equation", "measured", "days"]
    expr: Expr
    cited: Node
    """Whose rule it follows: its own, or that of a term whose value it only takes."""
    adds_up: bool = True


@dataclass(frozen=True)
class _Piece:
    whole: Expr
    total: float
    expr: Expr = None
    """For one month. None for a factor."""
    months: Any = None
    is_measured: bool = False


@dataclass
class Months:
    graph: Graph
    result: Node
    by_month: bool = True
    """Without it the vintage is one row."""
    columns: dict[str, MonthColumn] = field(default_factory=dict)
    """Each after those that it reads."""
    meanings: dict[Expr, MonthColumn | Whole | Sequence[Node]] = field(default_factory=dict)
    """What the symbols in the columns' formulas stand for. A sequence has a node for each month."""

    def __post_init__(self) -> None:
        vintage = self.graph.vintage
        self.labels = [str(month) for month in vintage.months()] if self.by_month else [str(vintage.year)]
        self.days = [vintage.days_of(month) for month in vintage.months()] if self.by_month else [vintage.days]
        self._shares, self._pieces, self._depth = np.array(self.days) / vintage.days, dict[Node, _Piece](), 0
        self._node(self.result)
        needed = {self.result.key}
        for column in reversed(self.columns.values()):
            needed |= {read.key for read in self._read_by(column.expr)} if column.key in needed else set()
        self.columns = {key: column for key, column in self.columns.items() if key in needed}

    def of(self, node: Node) -> dict[str, float]:
        """Any amount by month. Empty if nothing that it follows from is known by month."""
        if not self.labels[1:]:
            return {self.labels[0]: float(node.value)}
        piece = self._node(node)
        return dict(zip(self.labels, map(float, piece.months), strict=True)) if piece.is_measured else {}

    def _symbol(self, meaning: MonthColumn | Whole | Sequence[Node]) -> Expr:
        self.meanings[symbol := sympy.Dummy()] = meaning
        return symbol

    def _read_by(self, expr: Expr) -> list[MonthColumn]:
        return [
            found for symbol in expr.atoms(sympy.Dummy) if isinstance(found := self.meanings.get(symbol), MonthColumn)
        ]

    def _by_days(self, piece: _Piece) -> _Piece:
        if piece.expr is not None:
            return piece
        return replace(
            piece, expr=_times(piece.whole, DAYS) if self.by_month else piece.whole, months=piece.total * self._shares
        )

    def _shared(self, of: Any, whole: _Piece, parts: _Piece) -> _Piece:
        """One figure, in the proportions of `parts`."""
        if not (parts.is_measured and parts.total and self.by_month):
            return self._by_days(whole)
        shares = parts.months / parts.total if self.labels[1:] else None
        return replace(parts, whole=whole.whole, expr=self._symbol(Whole(of, shares)))

    def _node(self, node: Node) -> _Piece:
        if node not in self._pieces:
            self._depth += 1
            self._pieces[node] = self._worked_out(node)
            self._depth -= 1
        return self._pieces[node]

    def _is_nothing(self, node: Node) -> bool:
        """It is 0, and no figure of the request goes into it. Any other 0 has a column, which shows an edit."""
        return not node.value and not any(
            one.entry or one.term.time for one in upstream([node], set()) if one.term.is_quantity
        )

    def _worked_out(self, node: Node) -> _Piece:
        term, formula = node.term, node.rule and node.rule.formula
        if type(node.value) is Missing:
            return _Piece(sympy.nan, 0.0)
        whole = _Piece(self._symbol(Whole(node)), float(node.value))
        is_amount = term.is_quantity and term.supply != "rate" and term.role not in ("parameter", "fact")
        if node is not self.result and (not is_amount or set(node.at) - {DEVICES} or self._is_nothing(node)):
            return whole
        parts = (
            self._formula(formula, node.rule.scope, node.at, node)
            if node.rule and formula and self._depth < _DEEPEST
            else whole
        )
        is_spelt_out = parts.expr is not None and bool(read := self._read_by(parts.expr))
        is_shown = role_of(node) != "support" or node is self.result
        if not is_spelt_out or (not is_shown and len(parts.expr.atoms(sympy.Dummy)) > _MOST_INLINED):
            parts, is_spelt_out = self._shared(node, whole, parts), False
        if not is_shown:
            return replace(parts, whole=whole.whole)
        basis: Any = "equation" if is_spelt_out else "measured" if parts.is_measured else "days"
        column = MonthColumn(node.key, node, parts.months, basis, parts.expr, node)
        if is_spelt_out and parts.expr.is_Atom and not read[0].cited.entry:
            column = replace(column, basis=read[0].basis, expr=read[0].expr, cited=read[0].cited)
        self.columns[node.key] = column
        return replace(parts, whole=whole.whole, expr=self._symbol(column))

    def _formula(self, formula: Formula, scope: Scope, at: At, owner: Node) -> _Piece:
        slots = {
            symbol: self._node(self.graph.node(scope.terms[slot], at))
            if isinstance(slot, str)
            else self._total(slot, scope, at, owner)
            for symbol, slot in zip(formula.symbols, formula.slots, strict=True)
        }
        try:
            return self._piece(formula.expr, slots)
        except (ArithmeticError, NotImplementedError):
            return _Piece(sympy.nan, 0.0)

    def _piece(self, expr: Expr, slots: dict[Expr, _Piece]) -> _Piece:
        if expr.is_Atom:
            return slots[expr] if expr in slots else _Piece(expr, float(expr))
        parts = [self._piece(argument, slots) for argument in expr.args]
        if expr.is_Add:
            return self._sum(parts)
        if expr.is_Mul:
            return _product(*parts)
        if any(part.whole is sympy.nan for part in parts):
            return _Piece(sympy.nan, 0.0)
        if expr.is_Pow:
            return _Piece(sympy.Pow(parts[0].whole, parts[1].whole, evaluate=False), parts[0].total ** parts[1].total)
        if expr.func in (sympy.Max, sympy.Min):
            return (max if expr.func is sympy.Max else min)(parts, key=lambda part: part.total)
        raise NotImplementedError

    def _sum(self, parts: list[_Piece]) -> _Piece:
        """A summand with a factor that was not needed is 0."""
        parts = [part for part in parts if part.whole is not sympy.nan] or [_Piece(sympy.S.Zero, 0.0)]
        whole = _Piece(reduce(_plus, (part.whole for part in parts)), sum(part.total for part in parts))
        if all(part.expr is None for part in parts):
            return whole
        parts = list(map(self._by_days, parts))
        expr, months = reduce(_plus, (part.expr for part in parts)), sum(part.months for part in parts)
        return replace(whole, expr=expr, months=months, is_measured=any(part.is_measured for part in parts))

    def _total(self, slot: Aggregate, scope: Scope, at: At, owner: Node) -> _Piece:
        graph, over, scratch, of = (
            self.graph,
            scope.sets[slot.over],
            Node(owner.term, owner.key, at),
            (slot, scope, at, owner),
        )
        if type(value := graph.aggregate(slot, scope, at, scratch, [])) is Missing:
            return _Piece(sympy.nan, 0.0)
        whole = _Piece(self._symbol(Whole(of)), float(value))
        if slot.function != "sum" or not isinstance(body := slot.body, Formula) or not value:
            return whole
        if over.kind == "time":
            months = graph.timeline(at).full(graph.aggregate(slot, scope, {**at, TIME: "month"}, scratch, []), "month")
            return self._shared(of, whole, replace(whole, months=months, is_measured=True))
        members = graph.members(over, at, scratch)
        places = [] if isinstance(members, Missing) else [{**at, over.axis: member} for member in members]
        if over.monthly and [str(place[over.axis]) for place in places] == self.labels:
            months = np.array([graph.compute(body, scope, place, scratch, []) for place in places])
            parts = replace(whole, months=months, is_measured=True)
            if any(isinstance(name, Aggregate) for name in body.slots):
                return self._shared(of, whole, parts)
            rows = {
                s: [graph.node(scope.terms[str(name)], p) for p in places]
                for s, name in zip(body.symbols, body.slots, strict=True)
            }
            if any(type(node.value) is Missing for nodes in rows.values() for node in nodes):
                return self._shared(of, whole, parts)
            with sympy.evaluate(False):
                return replace(parts, expr=body.expr.xreplace({s: self._each(nodes) for s, nodes in rows.items()}))
        if over.axis != DEVICES:
            return whole
        parts = self._sum([self._formula(body, scope, place, owner) for place in places])
        if len(places) <= _MOST_MEMBERS and parts.expr is not None and self._read_by(parts.expr):
            return replace(parts, whole=whole.whole)
        return self._shared(of, whole, parts)

    def _each(self, nodes: list[Node]) -> Expr:
        """A figure that was given by month has a column."""
        first, symbol = nodes[0], self._symbol(nodes)
        if not (first.entry and (term := first.term.month_of)):
            return symbol
        key = term.name + (f"[{first.at[DEVICES]}]" if DEVICES in first.at else "")
        at = {DEVICES: first.at[DEVICES]} if DEVICES in first.at else {}
        values = np.array([node.value for node in nodes])
        column = MonthColumn(key, Node(term, key, at), values, "measured", symbol, first, term.is_quantity)
        return self._symbol(self.columns.setdefault(key, column))


def _plus(left: Expr, right: Expr) -> Expr:
    return sympy.Add(left, right, evaluate=False)


def _times(left: Expr, right: Expr) -> Expr:
    """A sign stays in front."""
    if is_negated(left):
        return _times(sympy.S.NegativeOne, _times(left.args[1], right))
    return sympy.Mul(left, right, evaluate=False)


def _product(left: _Piece, right: _Piece) -> _Piece:
    """Of two amounts, one is taken by month and the other whole."""
    if left.whole is sympy.nan or right.whole is sympy.nan:
        return _Piece(sympy.nan, 0.0)
    whole = _Piece(_times(left.whole, right.whole), left.total * right.total)
    if right.expr is not None and (left.expr is None or right.is_measured or not left.is_measured):
        return replace(
            whole, expr=_times(left.whole, right.expr), months=left.total * right.months, is_measured=right.is_measured
        )
    if left.expr is not None:
        return replace(
            whole, expr=_times(left.expr, right.whole), months=left.months * right.total, is_measured=left.is_measured
        )
    return whole
