"""`solves`: the value of a parameter at which a term is 0."""

from typing import TYPE_CHECKING, Any

import mpmath

from flaretrace.engine.graph.nodes import Missing, Node, not_computable
from flaretrace.rules.program import Rule

if TYPE_CHECKING:
    from flaretrace.engine.graph.evaluator import Evaluator


def solve(evaluator: "Evaluator", rule: Rule, owner: Node) -> Any:
    changed, target = (evaluator.node(rule.scope.terms[name], owner.at) for name in rule.by)
    owner.operands += [changed, target]
    if isinstance(target.value, Missing):
        return target.value

    def at_value(value: Any) -> float:
        trial = evaluator.for_days(evaluator.vintage)
        trial.node(changed.term, owner.at).value = float(value)
        if isinstance(found := trial.node(target.term, owner.at).value, Missing):
            raise _NoValueError(found)
        return float(found)

    try:
        for end in (owner.term.range.low, owner.term.range.high):
            if (beyond := at_value(end)) * target.value <= 0 and beyond != target.value:
                size = max(abs(beyond), abs(target.value))
                bracket = (changed.value, end)
                return float(mpmath.findroot(lambda x, s=size: at_value(x) / s, bracket, solver="anderson", tol=1e-24))
    except _NoValueError as error:
        return error.args[0]
    except ValueError:
        return not_computable(owner, f"{target.key} jumps past 0")
    return not_computable(owner, f"{target.key} is not 0 for any {changed.key} in {owner.term.range.text}")


class _NoValueError(Exception):
    pass
