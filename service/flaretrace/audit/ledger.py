"""A result put into the shared ledger, with what stands behind each line."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

from typing_extensions import TypedDict

from flaretrace.engine.answer import Evaluation, Source, source_of
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import Graph, Missing, Node, upstream
from flaretrace.engine.intake import EvaluationRequest, refuse
from flaretrace.errors import RequestError
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.formula import compile_formula
from flaretrace.rules.program import Program
from flaretrace.rules.schema.vocabulary import LedgerSpec
from flaretrace.wire import documented

About = tuple[str, str | None]
"""A figure's description and unit."""


class EquationUsed(TypedDict):
    term: str
    expression: str
    source: Source


class ParameterUsed(TypedDict):
    name: str
    value: float
    unit: str | None
    source: Source


@documented
class Behind(TypedDict):
    """How one side comes by a line."""

    expression: str
    terms: list[str]
    """Keys in that side's trace."""
    equations: list[EquationUsed]
    """The numbered equations on the way to the line."""
    parameters: list[ParameterUsed]
    """The fixed values and defaults. One that changes by vintage is listed with each value."""


@dataclass
class Ledgered:
    """An evaluation with its ledger."""

    request: EvaluationRequest
    program: Program
    spec: LedgerSpec
    result: Evaluation = field(init=False)
    lines: dict[int, dict[str, float]] = field(default_factory=dict)
    """By vintage."""
    behind: dict[str, Behind] = field(default_factory=dict)
    _figures: dict[str, dict[About, dict[Node, float]]] = field(default_factory=dict)
    site: dict[int, list[Node]] = field(default_factory=dict)
    """Each vintage's site-level nodes."""

    def figures(self, line: str) -> dict[About, list[float]]:
        """The inputs and parameters that move it. An amount is that of all vintages together."""
        found = {}
        for about, nodes in self._figures.get(line, {}).items():
            values = defaultdict[object, float](float)
            for node, value in nodes.items():
                values[node.key if node.term.is_quantity else node] += value
            found[about] = list(dict.fromkeys(values.values()))
        return found

    def take(self, graph: Graph, nodes: list[Node]) -> None:
        year, program, lines = graph.vintage.year, graph.program, {}
        result = graph.node(program.goals[self.request.mode].required[0], {})
        reads: dict[str, list[Node]] = {name: [] for name in self.spec.lines}
        for name, seen in reads.items():
            value = graph.compute(graph.goals.ledger[name], program.scope, {}, Node(result.term, name, {}), seen)
            if isinstance(value, Missing):
                raise RequestError(*value.faults)
            lines[name] = value
        total = total_of(self.spec, lines)
        if not math.isclose(total, result.value, abs_tol=1e-6 + 1e-11 * max(map(abs, lines.values())), rel_tol=1e-11):
            message = f"The ledger of {self.program.ref} gives {total:g}, and its result {result.value:g}. Mend the rule file."
            raise refuse("/methodology", "ledger_mismatch", message)
        self.lines[year], self.site[year] = lines, [node for node in nodes if not node.at]
        # A line that is a term of its own is not explained again under the lines that use it.
        own = {name: seen[0] for name, seen in reads.items() if graph.goals.ledger[name].syntax.kind == "name"}
        for name, seen in reads.items():
            self._explain(name, seen, {node for other, node in own.items() if other != name})

    def _explain(self, line: str, seen: list[Node], others: set[Node]) -> None:
        blank = Behind(
            expression=self.program.goals[self.request.mode].ledger[line].text, terms=[], equations=[], parameters=[]
        )
        behind = self.behind.setdefault(line, blank)
        behind["terms"] += [
            n.key for n in dict.fromkeys(seen) if n.key not in behind["terms"] and type(n.value) is not Missing
        ]
        idle = {n for n in upstream(seen, others) if type(n.value) is float and not n.value and n.term.is_quantity}
        for node in upstream(seen, others | idle):
            if type(node.value) is float and (node.entry or is_fixed(node)) and not node.term.month_of:
                about = node.term.description.partition(" (write ")[0], node.term.unit
                self._figures.setdefault(line, {}).setdefault(about, {})[node] = node.value
        for node in upstream(seen, others):
            for rule in node.rules:
                source = source_of(rule.citation)
                if rule.formula and "equation" in source:
                    equation = EquationUsed(term=node.term.name, expression=rule.formula.text, source=source)
                    if equation not in behind["equations"]:
                        behind["equations"].append(equation)
                elif is_fixed(node):
                    fixed = ParameterUsed(name=node.key, value=node.value, unit=node.term.unit, source=source)
                    if fixed not in behind["parameters"]:
                        behind["parameters"].append(fixed)
            if node.entry and node.entry.reason and type(node.value) is float:
                fixed = ParameterUsed(
                    name=node.key, value=node.value, unit=node.term.unit, source={"document": "request"}
                )
                if fixed not in behind["parameters"]:
                    behind["parameters"].append(fixed)


def is_fixed(node: Node) -> bool:
    """A number that the rules supply: a parameter, or the default of an input."""
    if node.rule is None or type(node.value) is not float:
        return False
    return node.rule.outcome in ("default", "table") or (node.rule.outcome == "value" and node.term.role == "parameter")


def total_of(spec: LedgerSpec, lines: dict[str, float]) -> float:
    formula = compile_formula(spec.formula)
    return float(formula.function(*(lines[str(slot)] for slot in formula.slots)))


def ledgered(catalogue: Catalogue, request: EvaluationRequest, library: Library, trace: bool = True) -> Ledgered:
    program, spec = catalogue.program(request.methodology), catalogue.vocabulary.spec.ledger
    if request.mode == "additionality":
        raise refuse("/mode", "invalid_choice", "Only ex_post and ex_ante give tonnes to compare.")
    goals = program.goals.get(request.mode)  # the evaluation refuses a mode that the version lacks
    if spec is None or not (goals or program).ledger:
        raise refuse("/methodology", "no_ledger", f"{program.ref} has no ledger, so its tonnes cannot be compared.")
    side = Ledgered(request, program, spec)
    side.result = evaluate(catalogue, request, library, trace=trace, visit=side.take)
    return side
