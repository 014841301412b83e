"""One request that a probe sends, with what came of it."""

import math
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from flaretrace.engine.answer.shapes import Finding
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Node, upstream
from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.maps import Entry
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import Fault, RequestError
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import Program, Term

Request = dict[str, Any]


@dataclass
class Trial:
    catalogue: Catalogue
    request: Request
    tonnes: float = math.nan
    """Not a number if the request was refused, or its mode credits nothing."""
    faults: tuple[Fault, ...] = ()
    findings: list[Finding] = field(default_factory=list)
    given: dict[str, tuple[Term, Entry]] = field(default_factory=dict)
    """The request's inputs, by pointer."""
    counted: set[str] = field(default_factory=set)
    """The pointers of those that the result is worked out from."""
    zeros: set[Term] = field(default_factory=set)
    """The inputs that the request lacks, and that the result takes as 0."""
    worked_out: dict[Term, float] = field(default_factory=dict)
    """The site's terms that the result rests on, and that were worked out from such inputs."""

    @property
    def program(self) -> Program:
        return self.catalogue.programs[self.request["methodology"]]

    @property
    def mode(self) -> str:
        return str(self.request.get("mode", "ex_post"))

    @property
    def is_refused(self) -> bool:
        return math.isnan(self.tonnes)

    def of(self, request: Request) -> "Trial":
        """Another request under the same rules."""
        return trial_of(self.catalogue, request)

    def says_more_than(self, other: "Trial", only_warnings: bool = False) -> list[Finding]:
        """Its findings that the other lacks."""
        known = {(finding["code"], finding["term"]) for finding in other.findings}
        fresh = [finding for finding in self.findings if (finding["code"], finding["term"]) not in known]
        return [finding for finding in fresh if finding["severity"] == "warning" or not only_warnings]

    def note(self, evaluator: Evaluator, _: list[Node]) -> None:
        self.given = {entry.pointer: (term, entry) for (term, _), entry in evaluator.lookup.given.entries.items()}
        for node in upstream(evaluator.results[:1], set()):
            if node.entry:
                self.counted.add(node.entry.pointer)
            elif node.term.supply and not node.term.axes and _rests_on_inputs(node):
                self.worked_out[node.term] = node.value
            elif node.term.supply and node.value == 0:
                self.zeros.add(node.term)


def trial_of(catalogue: Catalogue, request: Request) -> Trial:
    trial = Trial(catalogue, request)
    try:
        answer = evaluate(catalogue, read_request(EvaluationRequest, request), trace=False, visit=trial.note)
    except RequestError as error:
        trial.faults = error.faults
        return trial
    if answer["emission_reductions"] is not None:
        trial.tonnes, trial.findings = answer["emission_reductions"], answer["findings"]
    return trial


def _rests_on_inputs(node: Node) -> bool:
    return isinstance(node.value, float) and any(other.entry for other in upstream([node], set()))


def exceeds(first: float, second: float) -> bool:
    """By more than floats can be off. False if either request was refused."""
    return first > second and not math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-6)


def differ(first: float, second: float) -> bool:
    return exceeds(first, second) or exceeds(second, first)


def in_tonnes(tonnes: float) -> str:
    return figure(tonnes, "t")


def name_at(pointer: str) -> str:
    return pointer.removeprefix("/inputs").removeprefix("/")


def holder_of(request: Request, pointer: str) -> tuple[dict[str, Any], str] | None:
    """The map that has the value, and its key. None for what a table gives, which has no place in the request."""
    *steps, key = (step.replace("~1", "/").replace("~0", "~") for step in pointer.split("/")[1:])
    holder: Any = request
    for step in steps:
        if isinstance(holder, list) and step.isdecimal() and int(step) < len(holder):
            holder = holder[int(step)]
        elif isinstance(holder, dict):
            holder = holder.get(step)
        else:
            return None
    return (holder, key) if isinstance(holder, dict) and key in holder and "inputs" in steps else None


def without(request: Request, *pointers: str) -> Request:
    changed = deepcopy(request)
    for pointer in pointers:
        if found := holder_of(changed, pointer):
            holder, key = found
            del holder[key]
            changed.get("evidence", {}).pop(key, None)
    return changed


def with_inputs(request: Request, inputs: Mapping[str, Any]) -> Request:
    return request | {"inputs": {**request.get("inputs", {}), **inputs}}
