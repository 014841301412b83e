"""One vintage's graph as cells.

What choices settle is folded away. What numbers settle stays live as an IF, so that an edited input takes the case that
the rules would take, or shows #N/A where that case needs something that was not given.
"""

import math
import re
from typing import Any

import numpy as np

from flaretrace.engine.answer import role_of, shown_nodes, source_of
from flaretrace.engine.graph import ANY_FACTOR, TIME, At, Graph, Missing, Node, in_order
from flaretrace.engine.intake import day_text
from flaretrace.exports.words import source_in_words
from flaretrace.exports.workbook import conditions, totals
from flaretrace.exports.workbook.conditions import is_worked_choice
from flaretrace.exports.workbook.printer import MISSING, Code, code_of, text_of
from flaretrace.exports.workbook.rows import InputRow, Rows, TermRow
from flaretrace.exports.workbook.series import SeriesSheets, SheetColumn, is_plain
from flaretrace.rules.formula import Aggregate, Formula
from flaretrace.rules.program import DATE_UNIT, Rule, Scope, Term


class Cells:
    def __init__(self, graph: Graph, nodes: list[Node], rows: Rows, intervals: bool) -> None:
        self.graph, self.rows, self.year = graph, rows, graph.vintage.year
        self.series = SeriesSheets(graph) if intervals else None
        self._codes: dict[Node, Code] = {}
        self._places: dict[Node, tuple[TermRow, str]] = {}
        listed = [node for node in shown_nodes(nodes) if not node.term.time]
        for node in sorted(listed, key=lambda node: role_of(node) == "support"):
            self._place(node, used=True)
        # A term that reads its own previous value is written from its first member on.
        chained = [node for node in listed if any(other.term is node.term for other in node.operands)]
        linked = set(chained)
        for node in [*(node for node in in_order(chained) if node in linked), *listed]:
            self.node(node)

    def _place(self, node: Node, used: bool = False) -> tuple[TermRow, str]:
        if node not in self._places:
            self._places[node] = (row := TermRow(self.year, node, used)), self.rows.term(row)
        return self._places[node]

    def node(self, node: Node) -> Code:
        """How other formulas refer to the node."""
        if node not in self._codes:
            self._codes[node] = MISSING  # for a case that is not taken, and leads back here
            self._codes[node] = (
                MISSING if type(node.value) is Missing else self._series(node) if node.term.time else self._single(node)
            )
        return self._codes[node]

    def _single(self, node: Node) -> Code:
        term = node.term
        settled = not is_worked_choice(term) and (
            term.type == "choice"
            or (
                not any(rule.formula or rule.test for rule in node.rules)
                and not (term.type == "boolean" and node.cases and term.role == "term")
                and (term.type == "boolean" or term.unit in ("yr", DATE_UNIT))
            )
        )
        if term.fact or settled:
            if node in self._places:
                self._places[node][0].code = (
                    node.value if term.fact else self._input(node, node.rule, node.value, fixed=True)
                )
            return node.value  # type: ignore[no-any-return]
        row, cell = self._place(node)
        row.code = self._given(node) if node.entry else self._rule(node, term.rule)
        return row.code if type(row.code) is bool or term.unit in ("yr", DATE_UNIT) else cell

    def _series(self, node: Node) -> Code:
        assert self.series is not None
        term, rule = node.term, node.rule
        read = bool(term.fact or (rule and rule.outcome == "channel"))
        if read and (type(node.value) is not np.ndarray or not node.value.strides[0]):
            return float(np.ravel(node.value)[0])
        code = None if read else self._given(node) if node.entry else self._rule(node, term.rule)
        if code is not None and is_plain(code):
            return code
        source = "readings" if read and not term.fact else source_in_words(source_of(rule.citation if rule else None))
        note = ", ".join(filter(None, (term.description, term.unit, source)))
        return self.series.of(node.at, node.at[TIME]).add(SheetColumn(node.key, note, code, node.value))

    def _given(self, node: Node) -> Code:
        assert node.entry is not None
        cell, portion = self._checked(node, None, node.entry.values[node.entry_key]), node.portion
        return cell if portion == 1 else f"({cell}*({portion.numerator}/{portion.denominator}))"

    def _checked(self, node: Node, rule: Rule | None, value: Any) -> str:
        """An input's cell, or #N/A if it is emptied or put out of range. A spreadsheet would take an empty cell for 0."""
        cell, bounds = self._input(node, rule, value), node.term.range
        ends = (
            (">" + ("=" if bounds.text[0] == "[" else ""), bounds.low),
            ("<" + ("=" if bounds.text[-1] == "]" else ""), bounds.high),
        )
        tests = [f"{cell}{sign}{text_of(end)}" for sign, end in ends if math.isfinite(end) and value in bounds]
        return f"IF(AND({','.join([f'ISNUMBER({cell})', *tests])}),{cell},NA())"

    def is_given(self, term: Term, at: At) -> Code:
        """An input that was left out counts as given once its cell is edited."""
        term = term.alias_of or term
        given = self.graph.is_given(term, at)
        if (
            given
            or not term.supply
            or term.type != "number"
            or term.unit in ("yr", DATE_UNIT)
            or set(term.axes) - at.keys()
        ):
            return given
        node = self.graph.node(term, at)
        if node.rule is None or node.rule.outcome not in ("unclaimed", "default", "value"):
            return False
        return f"({self._input(node, node.rule, node.value)}<>{text_of(node.value)})"

    def _input(self, node: Node, rule: Rule | None, value: Any, fixed: bool = False) -> str:
        """One cell serves all the vintages, and all the members of a set, that take the same figure."""
        term, entry = node.term, node.entry
        shown = day_text(value) if term.unit == DATE_UNIT else value
        unit = None if term.unit == DATE_UNIT else term.unit
        if entry:
            steps = [step for step in node.entry_key if step is not None]
            unit = f"{unit}/{step}" if (step := entry.rates.get(node.entry_key)) else unit
            name = (term.month_of or term).name + (
                f"[{','.join(map(str, marks))}]" if (marks := [*self.graph.whose(term, node.at), *steps]) else ""
            )
            origin, source = (
                ("override", entry.reason) if entry.reason else ("input", entry.evidence or "Stated in the request")
            )
            return self.rows.input(
                (entry, *steps), InputRow(name, shown, unit, origin, source, term.description, fixed)
            )
        source = source_in_words(source_of(rule.citation if rule else None))
        description = term.description + (f". {rule.note}" if rule and rule.note else "")
        description += f" (case: {re.sub('[_:]', ' ', rule.id.partition(':')[2])})" if rule and ":" in rule.id else ""
        origin = "default" if value is not None else "not given"
        return self.rows.input((node.key, value), InputRow(node.key, shown, unit, origin, source, description, fixed))

    def _rule(self, node: Node, rule: Rule | None) -> Code:
        assert rule is not None
        if not rule.cases:
            return self._outcome(node, rule)
        branches: list[tuple[Code, Code]] = []
        result: Code = MISSING
        for case in rule.cases:
            test = case.when is None or conditions.condition(self, case.when, case.scope, node.at, node)
            if test is True:
                result = self._rule(node, case)
                break
            if test is not False:
                branches.append((test, self._rule(node, case)))
        for test, value in reversed(branches):
            result = value if value == result else f"IF({test},{text_of(value)},{text_of(result)})"
        return result

    def _outcome(self, node: Node, rule: Rule) -> Code:
        if rule.formula:
            return self.formula(rule.formula, rule.scope, node.at, node)
        if rule.test:
            return conditions.condition(self, rule.test, rule.scope, node.at, node)
        if rule.outcome == "needs":
            return MISSING
        if rule.outcome == "solves":
            return self._solved(node, rule)
        value = rule.value
        if node.term.type == "choice":
            return f'"{value}"'
        if rule.outcome == "mode":
            return self._checked(node, rule, node.value) if node.rule is rule else MISSING
        if rule.outcome == "programme":
            rule, value = node.rule or rule, node.value
        elif rule.outcome == "table":
            row = tuple(self.graph.node(rule.scope.terms[name], node.at).value for name in rule.by)
            if row not in rule.table:
                return MISSING
            value = rule.table[row]
        editable = node.term.role != "term" or node.term.supply or rule.outcome in ("default", "table")
        return (
            self._checked(node, rule, value)
            if editable and node.term.type == "number" and not node.term.time
            else value
        )

    def _solved(self, node: Node, rule: Rule) -> Code:
        """A spreadsheet's Goal Seek is no formula, so the answer holds only while the term that it brings to 0 is unchanged."""
        if node.rule is not rule:
            return MISSING
        target = self.graph.node(rule.scope.terms[rule.by[1]], node.at)
        unchanged = f"ABS({text_of(self.node(target))}-{text_of(target.value)})<={text_of(abs(target.value) * 1e-9)}"
        return f"IF({unchanged},{text_of(node.value)},NA())"

    def formula(self, formula: Formula, scope: Scope, at: At, owner: Node) -> Code:
        if (named := scope.terms.get(formula.text)) and named.type == "choice":
            code = self.node(self.graph.node(named, at))
            return code if is_worked_choice(named) or code == MISSING else f'"{code}"'
        codes = [
            totals.total(self, slot, scope, at, owner)
            if isinstance(slot, Aggregate)
            else self.node(self.graph.node(scope.terms[slot], at))
            for slot in formula.slots
        ]
        if str not in map(type, codes):
            value = self.value(formula, scope, at, owner)
            return MISSING if type(value) is Missing else float(np.ravel(value)[0])
        for index in (index for index, code in enumerate(codes) if code == MISSING):
            codes[index] = self._waived(formula, index, codes, scope, at)
        return code_of(formula.expr, dict(zip(formula.symbols, codes, strict=True)))

    def _waived(self, formula: Formula, index: int, codes: list[Code], scope: Scope, at: At) -> Code:
        """A factor that was not given has an empty cell, and is needed once its quantity is not 0."""
        name, cofactors = formula.slots[index], frozenset.intersection(*formula.cofactors[index])
        zeros = [f"{text_of(codes[formula.slots.index(n)])}=0" for n in sorted(cofactors) if scope.terms[n].is_quantity]
        if not isinstance(name, str) or scope.terms[name].is_quantity or not zeros:
            return MISSING
        cell = self._input(self.graph.node(scope.terms[name], at), None, None)
        return f"IF(ISNUMBER({cell}),{cell},IF({zeros[0] if not zeros[1:] else 'OR(' + ','.join(zeros) + ')'},{ANY_FACTOR},NA()))"

    def value(self, formula: Formula, scope: Scope, at: At, owner: Node) -> Any:
        return self.graph.compute(formula, scope, at, Node(owner.term, owner.key, at), [])
