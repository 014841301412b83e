"""A mode's verdict, with the step that decided it and the questions that are still open."""

from collections.abc import Sequence
from functools import lru_cache

from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.answer.shapes import Question, Verdict
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Missing, Node, upstream
from flaretrace.rules.graph import reachable
from flaretrace.rules.program import Goals, Program, Term


@lru_cache(maxsize=256)
def verdict_terms(program: Program, with_checks: bool = False) -> frozenset[Term]:
    """What the modes with a verdict are worked out from, and the others are not."""
    apart, credited = (
        reachable(
            (term for goals in program.goals.values() if bool(goals.verdict) == kind for term in goals.required),
            with_checks=with_checks,
        )
        for kind in (True, False)
    )
    return frozenset(term for term in apart - credited if isinstance(term, Term))


def without_verdict(evaluator: Evaluator, nodes: Sequence[Node], with_answers: bool = False) -> list[Node]:
    """A mode without a verdict may consult one. Its steps stay out of that answer, with their checks and findings.

    `with_answers` keeps the request's inputs behind those steps.
    """
    program = evaluator.program
    apart = frozenset() if program.goals[evaluator.lookup.mode].verdict else verdict_terms(program)
    kept = [node for node in nodes if node.entry or node.term not in apart]
    steps = list(dict.fromkeys(node for node in nodes if node not in kept)) if with_answers else []
    known = set(steps)
    for step in steps:
        fresh = [node for node in dict.fromkeys((*step.operands, *step.deciders)) if node not in known]
        known.update(fresh)
        steps += fresh
    return kept + [node for node in steps if node.entry]


def verdict_of(evaluator: Evaluator, goals: Goals, nodes: Sequence[Node], findings: Findings) -> Verdict:
    outcome, step = (evaluator.node(term, {}) for term in goals.verdict)
    asked = [fault for node in upstream([outcome], set()) for fault in node.asks]
    scenario: list[str] = []
    if goals.scenario:
        over, labels = evaluator.program.scope.sets[goals.scenario], evaluator.lookup.given.labels
        if isinstance(found := evaluator.members(over, {}, Node(step.term, step.key, {})), Missing):
            asked += found.faults if asked else ()
        elif over.kind == "categories":
            scenario = [f"{member}: {over.categories[member]}" for member in found]
        else:
            scenario = [labels.get((over.axis, member), f"Entry {member} of {over.axis}") for member in found]
    answers = (node.entry for node in nodes if node.entry and node.term.is_question)
    if bare := list(dict.fromkeys(entry.pointer.removeprefix("/inputs/") for entry in answers if not entry.evidence)):
        message = f"These answers have no evidence: {', '.join(bare[:20])}. A validator will ask for it."
        findings.find("no_evidence", "info", message)
    return Verdict(
        outcome=outcome.value,
        text=outcome.term.options[outcome.value],
        step=step.value,
        step_text=step.term.options[step.value],
        scenario=scenario,
        unanswered=[Question(pointer=fault.pointer, message=fault.message) for fault in dict.fromkeys(asked)],
    )
