from functools import partial
from itertools import combinations, pairwise

import pytest

from flaretrace.audit.changes import TOPICS
from flaretrace.audit.diff import diff

MIRROR = {"added": "removed", "removed": "added"}


def statuses(answer):
    return {term["name"]: term["status"] for term in answer["terms"] if term["status"] != "same"}


def test_v04_to_v05_is_the_flare_equation_and_what_it_reads(client):
    answer = client.get("/v1/diff", params={"from": "ACM0001@04", "to": "ACM0001@05"}).json()
    assert statuses(answer) == {
        "methane_flared": "changed",
        "flare_emissions": "added",
        "flare_efficiency": "removed",
        "combustion_efficiency": "removed",
        "last_combustion_efficiency": "removed",
    }
    flared = next(term for term in answer["terms"] if term["name"] == "methane_flared")
    assert flared["before"]["formulas"][0]["expression"] == "LFG_flare * w_CH4 * D_CH4 * FE"
    assert flared["after"]["numbers"] == ["4"]
    assert "1 numbered equation changes" in answer["summary"]
    assert answer["tools"] == [{"name": "flaring", "status": "added", "before": None, "after": "TOOL06@01"}]


def test_v05_to_v07_has_the_pipeline_the_heat_and_the_split(catalogue):
    answer = diff(catalogue, "ACM0001@05", "ACM0001@07")
    found = statuses(answer)
    assert {
        found[name] for name in ("methane_supplied", "heat_generated", "baseline_emissions", "project_emissions")
    } == {"added"}
    assert found["methane_destroyed"] == found["emission_reductions"] == "changed"
    assert "methane_flared" not in found
    for words in ("natural gas network", "displaced heat", "uses BE, PE"):
        assert words in answer["summary"]


def test_india_differs_from_v19_by_its_programme(catalogue):
    answer = diff(catalogue, "ACM0001@19", "BM-WA03.002@1.0")
    assert (statuses(answer), answer["supporting_terms"], answer["tools"]) == ({}, [], [])
    assert [(change["name"], change["after"]) for change in answer["defaults"]] == [("GWP_CH4", "29.8 tCO2e/tCH4")]


def test_terms_line_up_across_families_by_shared_name(catalogue):
    answer = diff(catalogue, "AM0003@04", "ACM0001@05")
    flared = next(term for term in answer["terms"] if term["name"] == "methane_flared")
    assert (flared["status"], flared["how"]) == ("equivalent", ["renamed", "renumbered"])
    assert {"name": "EL_IMP / EP", "status": "changed", "before": "kWh", "after": "MWh"} in answer["units"]


@pytest.mark.parametrize(
    "pairs", [pairwise, pytest.param(partial(combinations, r=2), marks=pytest.mark.slow)], ids=["neighbours", "all"]
)
def test_every_diff_mirrors_its_reverse(catalogue, pairs):
    def mirrored(entries):
        flipped = [
            e | {"status": MIRROR.get(e["status"], e["status"]), "before": e["after"], "after": e["before"]}
            for e in entries
        ]
        return sorted(flipped, key=repr)

    versions = [ref for ref, program in catalogue.programs.items() if program.spec.kind == "methodology"]
    assert len(versions) == 12
    for first, second in pairs(versions):
        forward, backward = diff(catalogue, first, second), diff(catalogue, second, first)
        for key in ("terms", "supporting_terms", *TOPICS):
            assert sorted(forward[key], key=repr) == mirrored(backward[key]), (first, second, key)
    for ref in versions:
        assert statuses(diff(catalogue, ref, ref)) == {}


INPUTS = """
    sets: {lots: {records: true}},
    inputs: {a: {description: A, kind: rate, unit: "1"}, b: {description: B, kind: rate, unit: "1"},
             m: {description: M, kind: rate, unit: "1", per: lots}},
    checks: {all_used: {term: result, when: "a + b + sum(lots, m) < 0", message: Never., section: "1"}},
"""


def terms_of(definitions):
    listed = ", ".join(
        f'{name}: {{description: T, unit: "1", equation: "1", {rule}}}' for name, rule in definitions.items()
    )
    return f"{INPUTS} terms: {{{listed}}}"


def verdict(rules, first, second):
    head = (
        '{format: 1, kind: tool, id: T, version: "2", title: T, provenance: primary, programme: cdm,'
        " modes: {ex_post: {require: [result]}},"
    )
    first, second = ({"result": f'formula: "{side}"'} if isinstance(side, str) else side for side in (first, second))
    answer = diff(rules(terms_of(first), head + terms_of(second) + "}"), "T@1", "T@2")
    return {term["name"]: term["status"] for term in answer["terms"]}


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        ("a * (1 - b)", "a - b * a", "equivalent"),
        ("a / b / 1000", "0.001 * a / b", "equivalent"),
        ("a * sum(lots, 2 * m)", "sum(lots, m * a) + sum(lots, a * m)", "equivalent"),
        ("min(a, b)", "min(b, a)", "equivalent"),
        ("sum(lots, m * m)", "sum(lots, m) * sum(lots, m)", "changed"),
        ("0.0007168 * a", "0.000716 * a", "changed"),
        ("1.0000001 * a", "a", "changed"),
        ("max(0, a - b)", "a - b", "changed"),
        ("min(a, b) + max(a, b)", "a + b", "undecided"),
        ("min(a, 1e12)", "a", "undecided"),
        ("(a + b + 1)^40 * (a + b + 1)", "(a + b + 1)^40 * (a + b) + (a + b + 1)^40", "undecided"),
    ],
)
def test_equivalence_is_shown_refuted_or_left_open(rules, first, second, status):
    assert verdict(rules, first, second)["result"] == status


def test_intermediate_terms_are_expanded_and_renamed_ones_are_found(rules):
    split = {"result": "formula: a - part", "part": "formula: a * b"}
    assert verdict(rules, "a * (1 - b)", split)["result"] == "equivalent"
    renamed = verdict(rules, split, {"result": "formula: a - piece", "piece": "formula: a * b"})
    assert renamed["result"] == renamed["part / piece"] == "equivalent"


@pytest.mark.parametrize(
    ("cases", "status"),
    [
        ("y: {when: a <= 1, formula: b}, x: {when: otherwise, formula: a}", "equivalent"),
        ("x: {when: a > 1, formula: b}, y: {when: otherwise, formula: a}", "changed"),
        ("x: {when: b > 1, formula: a}, y: {when: otherwise, formula: b}", "changed"),
        ("x: {when: a > 2, formula: a}, y: {when: otherwise, formula: b}", "changed"),
    ],
)
def test_cases_are_compared_with_their_conditions(rules, cases, status):
    first = {"result": "cases: {x: {when: a > 1, formula: a}, y: {when: otherwise, formula: b}}"}
    assert verdict(rules, first, {"result": f"cases: {{{cases}}}"})["result"] == status


def test_an_unknown_version_is_named(client):
    answer = client.get("/v1/diff", params={"from": "ACM0001@05", "to": "ACM0001@7"})
    assert (answer.status_code, answer.json()["errors"][0]["pointer"]) == (422, "/to")


def test_one_of_two_calls_is_not_the_tool(rules):
    inner = '{format: 1, kind: tool, id: I, version: "1", title: I, provenance: primary, programme: cdm, modes: {ex_post: {require: [x]}},'
    inner += " terms: {x: {description: X, unit: '1', value: 1, section: S}}}"
    body = "tools: {a: {ref: I@1, section: S}, b: {ref: I@1, section: S}},"
    body += " terms: {result: {description: R, unit: '1', formula: a.x + b.x, section: S}}"
    later = (
        '{format: 1, kind: tool, id: T, version: "2", title: T, provenance: primary, extends: T@1, tools: {b: null},'
    )
    later += " terms: {result: {formula: a.x, section: S}}}"
    assert "the call b of I@1 is removed" in str(diff(rules(body, inner, later), "T@1", "T@2")["summary"])
