from functools import partial

import jsonschema
import pytest

from flaretrace.engine.intake.request_schema import request_schema
from flaretrace.engine.rulebook.coverage import unreached
from shown import read_again
from worked_examples import ANSWERED, CATALOGUE, EXAMPLES, VERSIONS, evaluated, outcome_of


def name(example):
    return f"{example.ref}: {example.spec.name}"


@pytest.mark.parametrize("example", EXAMPLES, ids=name)
def test_worked_example(example):
    outcome = outcome_of(CATALOGUE, example)
    assert outcome.failures == outcome.warnings == []


def test_every_equation_and_case_is_reached_by_an_example():
    reached = {rule for example in EXAMPLES for rule in outcome_of(CATALOGUE, example).reached}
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
def test_what_is_shown_is_what_ran(ref):
    """Python's own reading of each shown expression, on the values that it names, gives the shown result."""
    for example in (example for example in ANSWERED if example.ref == ref):
        read = {}
        answer = evaluated(example.request, every_step=True, visit=partial(read_again, read))
        for vintage in answer["vintages"]:
            terms = vintage["terms"]
            for key, term in terms.items():
                assert {*term["depends_on"], *term.get("decided_by", ())} <= terms.keys(), key
                if term["origin"] == "equation":
                    assert term["source"].keys() & {"equation", "section"}, key
                if "expression" in term and isinstance(term.get("value"), float):
                    shown = read[vintage["year"], key](term["expression"], terms)
                    assert shown == pytest.approx(term["value"], rel=1e-9, abs=1e-9), (example.spec.name, key)


@pytest.mark.parametrize("ref", VERSIONS)
def test_rounding_by_terms_never_gives_more(ref):
    for example in (e for e in ANSWERED if e.ref == ref and e.request.get("mode") != "additionality"):
        total, terms = (evaluated(example.request | {"rounding": way}, trace=False) for way in ("total", "terms"))
        assert 0 <= total["credits"] - terms["credits"] <= 8 * len(total["vintages"]), example.spec.name
