"""A stored calculation, run again under other rules or under the corrected ones."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from flaretrace.audit.comparison import Comparison
from flaretrace.audit.sides import ComparisonRequest
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import Fault, RequestError
from flaretrace.exports.replay import differ
from flaretrace.store.records import CalculationRecord, compare_stored, get_calculation
from flaretrace.store.workspace import Workspace

Outcome = dict[str, Any]

_INPUTS = "/versions/0/inputs/"


def rerun(workspace: Workspace, identifier: str, under: dict[str, Any], carry_over: bool) -> Outcome:
    record = get_calculation(workspace, identifier)
    comparison, carried = _compared(workspace, record, under, carry_over)
    before, after = comparison["results"]
    stored = record["emission_reductions"]
    if differ(stored or 0.0, before["emission_reductions"] or 0.0):
        raise refuse(
            "/calculation", "replay_differs", "Today's engine does not give the stored figure. Replay it to see why."
        )
    result = brief(after)
    result["findings"] = [*map(_carried_over, carried), *_brief_findings(comparison["findings"]), *result["findings"]]
    steps = {step["line"]: step["tonnes"] for step in comparison["bridges"][0]["steps"]}
    return {"result": result, "before": brief(before), "steps": steps}


def _compared(
    workspace: Workspace, record: CalculationRecord, under: dict[str, Any], carry_over: bool
) -> tuple[Comparison, list[str]]:
    """With the names of the inputs that were carried over."""
    carried: dict[str, Any] = {}
    while True:
        side = under | {"inputs": under.get("inputs", {}) | carried}
        request = read_request(ComparisonRequest, {"calculation": record["id"], "versions": [side]})
        try:
            return compare_stored(workspace, request, trace=False), list(carried)
        except RequestError as error:
            found = dict(_worked_out(record, error.faults)) if carry_over else {}
            if found.keys() <= carried.keys():
                raise
            carried |= found


def _worked_out(record: CalculationRecord, faults: Sequence[Fault]) -> Iterator[tuple[str, Mapping[str, str]]]:
    """The missing inputs for which the stored trace has a figure, each by year."""
    missing = (f.pointer.removeprefix(_INPUTS) for f in faults if f.code == "missing" and f.pointer.startswith(_INPUTS))
    for name in missing:
        terms: dict[str, Any] = {str(one["year"]): one["terms"].get(name, {}) for one in record["vintages"]}
        if all(term.get("origin") == "equation" and isinstance(term.get("value"), float) for term in terms.values()):
            yield name, {year: f"{term['value']!r} {term.get('unit') or ''}".strip() for year, term in terms.items()}


def _carried_over(name: str) -> dict[str, str]:
    message = f"{name} is as the stored calculation worked it out. Any change in it is not in the difference."
    return {"code": "carried_over", "severity": "warning", "message": message}


def corrected(workspace: Workspace, identifier: str) -> Outcome:
    """Held against the stored figures, so that it needs no ledger, and shows a correction to the engine too."""
    stored = get_calculation(workspace, identifier)
    result = workspace.evaluate(read_request(EvaluationRequest, stored["request"] | {"digest": None}))
    changed = [
        key
        for then, now in zip(stored["vintages"], result["vintages"], strict=True)
        for key in stored["outputs"]
        if key not in now["terms"] or differ(then["terms"][key]["value"], now["terms"][key].get("value"))
    ]
    known = {finding["code"] for finding in stored["findings"]}
    return {
        "result": brief(result),
        "before": brief(stored),
        "changes": bool(changed) or any(stored[name] != result[name] for name in ("credits", "applicable")),
        "difference": (result["emission_reductions"] or 0.0) - (stored["emission_reductions"] or 0.0),
        "new_findings": list(dict.fromkeys(f["code"] for f in result["findings"] if f["code"] not in known)),
    }


def brief(result: Evaluation) -> dict[str, Any]:
    vintages = [
        {"year": v["year"], "emission_reductions": v["emission_reductions"], "credits": v["credits"]}
        for v in result["vintages"]
    ]
    return {
        "methodology": result["methodology"]["ref"],
        "digest": result["methodology"]["digest"],
        "programme": result["programme"],
        "mode": result["mode"],
        "applicable": result["applicable"],
        "emission_reductions": result["emission_reductions"],
        "credits": result["credits"],
        "vintages": vintages,
        "findings": _brief_findings(result["findings"]),
    }


def _brief_findings(findings: Any) -> list[dict[str, str]]:
    return [{name: finding[name] for name in ("code", "severity", "message")} for finding in findings]
