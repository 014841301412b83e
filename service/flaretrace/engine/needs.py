"""Which inputs a request's choices call for, however incomplete it still is."""

import re

from flaretrace.engine.answer.device_reports import DeviceReports
from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.graph.nodes import Missing, Node
from flaretrace.engine.intake.matching import take_in
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.vintage_run import Run
from flaretrace.errors import Fault, pointer
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import DEVICES, Program, Scalar, Term

UNCLAIMED, WORKED_FROM = "None claimed", "Optional"


def needed_inputs(
    catalogue: Catalogue, request: EvaluationRequest, library: Library, lacking: list[Fault] | None = None
) -> dict[str, Scalar | None]:
    """By pointer, the inputs that the first vintage reads and cannot work out, each with its default if it has one.

    `lacking` is given the faults of those that are missing, which name the other ways to give them.
    """
    program, given = take_in(request, catalogue.program(request.methodology), library)
    vintages = request.period.vintages
    DeviceReports(request, given, library, program, Findings())
    run = Run(request, program, catalogue.programme(program, request.programme), given, request.rulings, Findings())
    evaluator = run.evaluator(vintages[0])
    lookup = evaluator.lookup
    roots = [
        evaluator.node(term, {}) for goals in filter(None, [program.goals.get(request.mode)]) for term in goals.required
    ]
    needed: dict[str, Scalar | None] = {}
    pending, seen = roots[::-1], dict[Node, None]()
    while pending:
        if (node := pending.pop()) in seen:
            continue
        seen[node] = None
        # A factor is left out only if its quantity is an input of 0. One that is worked out may be 0 just for now.
        idle = any(
            other.value == 0 and not (other.rule and other.rule.formula)
            for other in node.operands
            if not other.term.time
        )
        read = [
            other for other in (*node.operands, *node.deciders) if not (idle and other.term.symbol in node.not_needed)
        ]
        pending += reversed(read)
        owner, entry = lookup.owner(node.term, node.at), lookup.entry(node.term, node.at)
        if node.term.supply and len(owner) < 2 and (entry or (node.rule and not node.rule.formula)):
            at = entry.pointer if entry else given.pointers[owner] + pointer(node.term.key)
            claims_nothing = node.rule is not None and node.rule.outcome == "unclaimed"
            if not (entry or node.at) and (source := _worked_from(node.term, claims_nothing)):
                needed.setdefault(pointer("inputs", source), WORKED_FROM)
            needed.setdefault(
                at, None if entry or type(node.value) is Missing else UNCLAIMED if claims_nothing else node.value
            )
    defaults: dict[str, dict[float, str]] = {}
    for node in (node for node in seen if not node.at and type(node.value) is float):
        for term in _instead_of_default(node):
            defaults.setdefault(pointer("inputs", term.key), {}).setdefault(node.value, _default_of(node))
    for at, values in defaults.items():
        needed.setdefault(at, f"Default: {', '.join(values.values())}")
    faults = [fault for fault in Missing.join(node.value for node in roots).faults if fault.code == "missing"]
    needed |= {fault.pointer: None for fault in faults}
    if lacking is not None:
        lacking += faults
    needed |= {"/".join(fault.pointer.split("/")[:3]): None for node in seen for fault in node.asks}
    evaluator.release()
    return needed


def _default_of(node: Node) -> str:
    value = f"{100 * node.value:g} %" if node.term.unit == "fraction" else f"{node.value:g}"
    return f"{value} for {node.term.symbol}"


def _worked_from(term: Term, claims_nothing: bool) -> str | None:
    """The site's input that, once it is given, has this term worked out. A report would state that, and not the term."""
    for case in term.rule.cases if term.rule and term.role == "term" else ():
        for name in re.findall(r"(?<!not )given\(([\w.]+)\)", case.when.text if case.when and case.formula else ""):
            found, listed = case.scope.terms.get(name), case.scope.sets.get(name)
            if found and found.role == "input" and found.supply == "amount" and DEVICES not in found.axes:
                return found.key
            if listed and listed.kind == "records" and not (listed.per_device or claims_nothing):
                return str(name).rpartition(".")[2]
    return None


def _instead_of_default(node: Node) -> list[Term]:
    """The inputs that another case of the term would take as they are, where this one has fallen back on a default."""
    last = node
    while last.rule and last.rule.formula and last.rule.formula.syntax.kind == "name" and last.operands:
        last = last.operands[0]
    if not (last.rule and last.rule.outcome == "default" and node.term.rule and node.cases):
        return []
    named = (rule.scope.terms.get(rule.formula.text) for rule, _ in node.term.rule.leaves() if rule.formula)
    return [term for term in named if term and term.supply == "rate" and not term.axes]


def limits_of(program: Program, device_type: str) -> list[str]:
    """The inputs that the readings of this type of device must be held against."""
    named = (t.scope.terms.get(str(t.event.limit_from)) for t in program.terms.values() if t.event)
    return list(dict.fromkeys(t.key for t in named if t and t.supply and device_type in (t.device_types or ())))
