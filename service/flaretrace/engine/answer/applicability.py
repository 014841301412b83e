"""A version's applicability conditions, from the caller's answers and from the data."""

from collections.abc import Mapping, Sequence
from typing import Literal

from flaretrace.engine.answer.findings import Findings, source_of
from flaretrace.engine.answer.shapes import ConditionResult
from flaretrace.engine.answer.verdict import without_verdict
from flaretrace.engine.graph.conditions import holds
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Node
from flaretrace.rules.program import Condition

Standing = dict[Condition, bool]
"""The conditions that bear on a request, each with whether its data refute it."""


def examine(evaluator: Evaluator, nodes: Sequence[Node], standing: Standing) -> list[Node]:
    """Add one vintage to `standing`. A tool's conditions count only if it ran. Returns the nodes that refute any."""
    program = evaluator.lookup.program
    ran = {node.term.scope for node in nodes if node.term.role == "term"}
    ran.add(program.scope)
    scratch = Node(program.scope.terms["mode"], "conditions", {})
    evidence: list[Node] = []
    for condition in program.conditions.values():
        asked, fails, scope = condition.asked_when, condition.fails_when, condition.scope
        if (
            scope in ran
            and not condition.withdrawn
            and (asked is None or holds(evaluator, asked, scope, {}, scratch, []) is not False)
        ):
            seen: list[Node] = []
            refuted = fails is not None and holds(evaluator, fails, scope, {}, scratch, seen) is True
            standing[condition] = standing.get(condition, False) or refuted
            evidence += without_verdict(evaluator, seen, with_answers=refuted)
    return evidence


def judge(
    conditions: Mapping[str, Condition], standing: Standing, answers: Mapping[str, bool], findings: Findings
) -> list[ConditionResult]:
    results: list[ConditionResult] = []
    for name, condition in conditions.items():
        if condition not in standing and name not in answers:
            continue
        if condition.withdrawn:
            findings.find("condition_not_used", "info", f"The answer to {name} has no effect. {condition.withdrawn}")
            continue
        status: Literal["met", "failed", "unanswered"] = "met" if answers.get(name) else "unanswered"
        if standing.get(condition) or answers.get(name) is False:
            status = "failed"
            how = "The request's data show" if standing.get(condition) else "The request says"
            message = f"{how} that the condition {name} is not met, so nothing is credited. It reads: {condition.text}"
            findings.find("not_applicable", "error", message, citation=condition.citation)
        results.append({"id": name, "text": condition.text, "status": status, "source": source_of(condition.citation)})
    if unanswered := [result["id"] for result in results if result["status"] == "unanswered"]:
        message = (
            f"The result assumes these applicability conditions, which were not answered: {', '.join(unanswered)}."
        )
        findings.find("conditions_unanswered", "warning", message)
    return results
