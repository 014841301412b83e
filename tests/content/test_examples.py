import math

import jsonschema
import pytest

from flaretrace.engine.intake.request_schema import request_schema
from flaretrace.engine.rulebook.coverage import unreached
from flaretrace.engine.rulebook.examples import examples_of, try_example
from flaretrace.rules.catalogue import load_catalogue

CATALOGUE = load_catalogue()
EXAMPLES = list(examples_of(CATALOGUE))
ANSWERED = [example for example in EXAMPLES if not example.spec.expect.errors]
VERSIONS = [ref for ref, program in CATALOGUE.programs.items() if program.spec.kind == "methodology"]


def name(example):
    return f"{example.ref}: {example.spec.name}"


@pytest.mark.parametrize("example", EXAMPLES, ids=name)
def test_worked_example(example):
    assert try_example(CATALOGUE, example).failures == []


def test_every_equation_and_case_is_reached_by_an_example():
    reached = {rule for example in EXAMPLES for rule in try_example(CATALOGUE, example).reached}
    programs = [*CATALOGUE.programs.values(), *CATALOGUE.programmes.values()]
    assert {ref: missed for ref, missed in unreached(programs, reached).items() if missed} == {}
    assert "F_CH4_BL:case_4" in unreached(programs, set())["BM-WA03.002@1.0"]


@pytest.mark.parametrize("ref", CATALOGUE.programs)
def test_examples_meet_their_versions_schema_and_cover_its_modes(ref):
    validator = jsonschema.Draft202012Validator(request_schema(CATALOGUE.programs[ref]))
    requests = [example.request for example in ANSWERED if example.ref == ref]
    assert [error.message for request in requests for error in validator.iter_errors(request)] == []
    assert not validator.is_valid(requests[0] | {"inputs": {"misspelt": 1}})
    assert {request.get("mode", "ex_post") for request in requests} == set(CATALOGUE.programs[ref].goals)


@pytest.mark.parametrize("ref", CATALOGUE.programs)
def test_what_is_shown_is_what_ran(ref, evaluate):
    """Python's own reading of each shown expression, on the shown values, gives the shown result."""
    functions = {"exp": math.exp, "sqrt": math.sqrt, "min": min, "max": max, "__builtins__": {}}
    for example in (example for example in ANSWERED if example.ref == ref):
        for vintage in evaluate(example.request, CATALOGUE)["vintages"]:
            terms = vintage["terms"]
            for key, term in terms.items():
                assert {*term["depends_on"], *term.get("decided_by", ())} <= terms.keys(), key
                if term["origin"] == "equation":
                    assert term["source"].keys() & {"equation", "section"}, key
                if "expression" in term and isinstance(term.get("value"), float):
                    values = {k.partition("[")[0].rpartition(".")[2]: terms[k].get("value") for k in term["depends_on"]}
                    values |= dict.fromkeys(term.get("not_needed", ()), 0.25)
                    try:
                        shown = eval(term["expression"].replace("^", "**"), functions, values)
                    except (NameError, SyntaxError):  # a sum over a set, a term of a tool, or lambda
                        continue
                    assert shown == pytest.approx(term["value"], rel=1e-12), key


@pytest.mark.parametrize("ref", VERSIONS)
def test_rounding_by_terms_never_gives_more(ref, evaluate):
    for example in (e for e in ANSWERED if e.ref == ref and e.request.get("mode") != "additionality"):
        total, terms = (evaluate(example.request | {"rounding": way}, CATALOGUE) for way in ("total", "terms"))
        assert 0 <= total["credits"] - terms["credits"] <= 8 * len(total["vintages"]), example.spec.name
