"""The shipped rules and their worked examples, each loaded and answered once."""

from functools import cache

from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.rulebook.examples import examples_of, try_example
from flaretrace.rules.catalogue import load_catalogue
from flaretrace.rules.folders import is_shipped

CATALOGUE = load_catalogue()
EXAMPLES = list(examples_of(CATALOGUE))
ANSWERED = [example for example in EXAMPLES if not example.spec.expect.errors]
VERSIONS = [ref for ref, program in CATALOGUE.programs.items() if program.spec.kind == "methodology"]


def evaluated(body, **options):
    return evaluate(CATALOGUE, read_request(EvaluationRequest, body), **options)


def answer_of(example):
    """Not to be changed."""
    return _answer(EXAMPLES.index(example))


@cache
def _answer(index):
    return evaluated(EXAMPLES[index].request)


_outcomes = {}


def outcome_of(catalogue, example):
    """`try_example`, which a shipped example passes through once for each linking of its rules."""
    if not is_shipped(example.file):
        return try_example(catalogue, example)
    if (key := (catalogue.programs[example.ref], example.file.name, example.index)) not in _outcomes:
        _outcomes[key] = try_example(catalogue, example)
    return _outcomes[key]
