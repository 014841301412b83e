"""Worked examples: requests with expected figures, kept beside the rule files."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

from pydantic import JsonValue

from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph.evaluator import Evaluator
from flaretrace.engine.graph.nodes import Missing, Node
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import RequestError
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.formula import Formula, compile_formula
from flaretrace.rules.program import SIDES, Program, Rule
from flaretrace.rules.schema.base import Spec
from flaretrace.rules.yaml_file import YamlFile

_BALANCED_FROM = 2
"""The first format whose components and ledger must come to the result."""

Probe = Literal["halves", "totals", "left_out", "given_twice", "never_works"]


class ExpectSpec(Spec):
    emission_reductions: float | None = None
    credits: int | None = None
    applicable: bool | None = None
    terms: dict[str, float | bool | str] = {}
    """Values in the first vintage. For a series, its mean."""
    vintages: dict[str, dict[str, float | bool | str]] = {}
    """Values of terms by year."""
    scenario: list[str] = []
    """The names of the verdict's baseline scenarios."""
    unanswered: list[str] = []
    """The pointers of all the questions that the verdict lists."""
    findings: list[str] = []
    no_findings: list[str] = []
    errors: list[str] = []
    """The request must be refused, with an error at each of these pointers."""
    tolerance: float = 1e-6
    """Absolute. A relative difference of 1e-9 always passes."""


class ExampleSpec(Spec):
    name: str
    source: str
    """Where the expected figures come from: a document, or the arithmetic."""
    request: dict[str, JsonValue]
    """Without `methodology`."""
    expect: ExpectSpec
    excused: dict[Probe, str] = {}
    """Probes whose warnings about this example are meant, each with the reason."""


class ExamplesSpec(Spec):
    """The worked examples of a version. The first of each mode is served as its example request."""

    format: Literal[1, 2]
    kind: Literal["examples"]
    methodology: str
    examples: list[ExampleSpec]


@dataclass(frozen=True)
class Example:
    ref: str
    spec: ExampleSpec
    file: YamlFile
    index: int

    @property
    def request(self) -> dict[str, Any]:
        return {"methodology": self.ref, **self.spec.request}

    @property
    def place(self) -> str:
        return f"{self.file.name}:{self.file.line(('examples', self.index))}: {self.spec.name}"


@dataclass(frozen=True)
class Outcome:
    failures: list[str]
    reached: frozenset[Rule]
    """The rules that gave a value."""
    warnings: list[str] = field(default_factory=list)
    """From checks that are newer than the format of the version's file."""


def examples_of(catalogue: Catalogue) -> Iterator[Example]:
    for file in catalogue.example_files:
        spec = file.validate(ExamplesSpec)
        for index, example in enumerate(spec.examples):
            expected = example.expect.model_dump(exclude={"tolerance"}).values()
            if all(value in (None, [], {}) for value in expected):
                raise file.error(("examples", index, "expect"), "an example must expect something")
            yield Example(spec.methodology, example, file, index)


def ready_requests(catalogue: Catalogue) -> dict[tuple[str, str], dict[str, Any]]:
    """The first example of each version and mode that is not a refusal."""
    requests: dict[tuple[str, str], dict[str, Any]] = {}
    for example in examples_of(catalogue):
        if example.ref in catalogue.programs and not example.spec.expect.errors:
            requests.setdefault((example.ref, example.request.get("mode", "ex_post")), example.request)
    return requests


def try_example(catalogue: Catalogue, example: Example) -> Outcome:
    expect = example.spec.expect
    reached: set[Rule] = set()

    unbalanced: list[str] = []

    def visit(evaluator: Evaluator, nodes: list[Node]) -> None:
        try:
            unbalanced.extend(_imbalances(evaluator))
        except RequestError as error:
            unbalanced.append(f"the components or the ledger cannot be worked out: {error}")
        written = _rules_by_id(catalogue.programs[example.ref])  # months rewrite a rule
        reached.update(found for node in nodes for rule in node.rules for found in (rule, written.get(rule.id, rule)))

    try:
        answer = evaluate(catalogue, read_request(EvaluationRequest, example.request), visit=visit)
    except RequestError as error:
        pointers = [fault.pointer for fault in error.faults]
        failures = [f"no error at {at}, but at {', '.join(pointers)}" for at in expect.errors if at not in pointers]
        return Outcome(failures if expect.errors else [f"refused: {error}"], frozenset())
    failures = list(_differences(answer, expect))
    if catalogue.files[example.ref].data["format"] < _BALANCED_FROM:
        return Outcome(failures, frozenset(reached), unbalanced)
    return Outcome([*failures, *unbalanced], frozenset(reached))


@lru_cache(maxsize=64)
def _rules_by_id(program: Program) -> dict[str, Rule]:
    return {rule.id: rule for _, rule, _ in program.rules()}


def _imbalances(evaluator: Evaluator) -> Iterator[str]:
    """The components, the emissions and the ledger must each come to the result."""
    program, goals = evaluator.program, evaluator.goals
    if goals.result is None:
        return
    result, shared = evaluator.results[0], program.vocabulary.spec.ledger

    def value(formula: Formula) -> float:
        found = evaluator.compute(formula, program.scope, {}, Node(result.term, result.key, {}), [])
        return math.nan if isinstance(found, Missing) else float(found)

    parts = [value(formula) * (1 if side == "baseline" else -1) for side, formula in goals.components]
    totals = {"the components come": sum(parts)}
    if goals.emissions:
        totals["the emissions come"] = sum(SIDES[side] * value(one) for side, one in goals.emissions.items())
    if shared and goals.ledger:
        formula = compile_formula(shared.formula)
        totals["the ledger comes"] = formula.function(*(value(goals.ledger[str(line)]) for line in formula.slots))
    for what, total in totals.items():
        if not math.isclose(total, result.value, rel_tol=1e-9, abs_tol=1e-6):
            found = "no value, for want of an input" if math.isnan(total) else f"{total:.12g}"
            yield f"in {evaluator.vintage.year} {what} to {found}, and {result.key} to {result.value:.12g}"


def _differences(answer: Evaluation, expect: ExpectSpec) -> Iterator[str]:
    if expect.errors:
        yield "was not refused"
    figures: list[tuple[str, Any, Any]] = [
        ("emission_reductions", answer["emission_reductions"], expect.emission_reductions),
        ("credits", answer["credits"], expect.credits),
        ("applicable", answer["applicable"], expect.applicable),
    ]
    traces = {str(vintage["year"]): vintage["terms"] for vintage in answer["vintages"]}
    for year, terms in [(next(iter(traces)), expect.terms), *expect.vintages.items()]:
        for key, wanted in terms.items():
            term = traces.get(year, {}).get(key)
            figures.append(
                (f"{year} {key}", term and (term["summary"]["mean"] if "summary" in term else term["value"]), wanted)
            )
    for name, found, wanted in figures:
        numbers = isinstance(found, float) and isinstance(wanted, float)
        if wanted is not None and not (
            math.isclose(found, wanted, rel_tol=1e-9, abs_tol=expect.tolerance) if numbers else found == wanted
        ):
            yield f"{name} is {'absent' if found is None else found}, not {wanted}"
    verdict = answer.get("verdict")
    asked = sorted(question["pointer"] for question in verdict["unanswered"]) if verdict else []
    if expect.unanswered and asked != sorted(expect.unanswered):
        yield f"the unanswered questions are {', '.join(asked) or 'none'}"
    chosen = [name.partition(":")[0] for name in verdict["scenario"]] if verdict else []
    if expect.scenario and chosen != expect.scenario:
        yield f"the baseline scenario is {', '.join(chosen) or 'not known'}"
    codes = {finding["code"] for finding in answer["findings"]}
    yield from (f"no finding {code}" for code in expect.findings if code not in codes)
    yield from (f"unexpected finding {code}" for code in expect.no_findings if code in codes)
