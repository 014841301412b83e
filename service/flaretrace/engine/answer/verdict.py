"""A mode's verdict, with the step that decided it and the questions that are still open."""

from collections.abc import Sequence

from flaretrace.engine.answer.findings import Report
from flaretrace.engine.answer.shapes import Question, Verdict
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Missing, Node, upstream
from flaretrace.rules.program import Goals


def verdict_of(evaluator: Evaluator, goals: Goals, nodes: Sequence[Node], report: Report) -> Verdict:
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
        report.find("no_evidence", "info", message)
    return Verdict(
        outcome=outcome.value,
        text=outcome.term.options[outcome.value],
        step=step.value,
        step_text=step.term.options[step.value],
        scenario=scenario,
        unanswered=[Question(pointer=fault.pointer, message=fault.message) for fault in dict.fromkeys(asked)],
    )
