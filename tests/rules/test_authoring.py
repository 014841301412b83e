"""What an author is told of a fault, and what a mode or a request may state for itself."""

import math
import zipfile

import pytest

from authors import RELEASED, changed, period_of, with_files
from bodies import codes, india, year
from flaretrace.audit.ledger import ledgered
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import RuleError
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import shipped_folder
from worked_examples import ANSWERED


@pytest.mark.parametrize(
    ("change", "place", "words"),
    [
        (("unit: tCH4/Nm3", "unit: kgCH4/Nm3"), ("demo.yaml", "parameters.D_CH4"), "does not fit "),
        (("D_CH4", "rho"), ("demo.wiring.yaml", "extends"), "D_CH4 is missing"),
        (
            ("\nconditions:", "  k: {description: K, unit: 1/yr, value: 1, section: X}\nconditions:"),
            ("demo.yaml", "parameters.k"),
            "has this name too",
        ),
        (
            ("value: 0.000716", "formula: 'CH4_power / 1 [Nm3]'"),
            ("demo.yaml", "parameters.D_CH4"),
            "in terms of itself",
        ),
        (("value: 0.000716", "per: devices, value: 0.000716"), ("demo.wiring.yaml", "extends"), "varies by devices"),
    ],
)
def test_a_fault_is_told_at_the_authors_own_line(change, place, words):
    with pytest.raises(RuleError) as caught:
        changed(change)
    faults = [caught.value, *caught.value.others]
    assert {fault.file for fault in faults} <= {"demo.yaml", "demo.wiring.yaml"}
    assert any(words in fault.message for fault in faults if (fault.file, fault.term) == place), str(caught.value)
    assert len(faults) <= 4


def test_an_unknown_unit_says_how_to_declare_one_and_that_works():
    with pytest.raises(RuleError, match="'mmBtuCH4' is not a known unit") as caught:
        changed(("unit: Nm3, section: Forecast", "unit: mmBtuCH4, section: Forecast"))
    vocabulary = caught.value.message.partition("it is: ")[2]
    assert with_files({"units.yaml": vocabulary}).vocabulary.units.conversion("mmBtuCH4", "t") == (1, 0)


def test_components_and_the_ledger_differ_by_mode(evaluate):
    rules = changed()
    waste = {"waste": {"2026": 1000}, "k": 0.05, "L0": 100, "collection_efficiency": 1}
    forecast = period_of() | {"mode": "ex_ante", "inputs": waste}
    measured = period_of(methane_for_electricity=10.1, PE=0.5)
    destroyed = 5000 * 0.000716 * 0.98
    parts = [
        evaluate(body | {"rounding": "terms"}, rules)["vintages"][0]["components"] for body in (forecast, measured)
    ]
    assert [[part["rounded"] for part in one] for one in parts] == [[math.floor(destroyed * 25.2)], [254, 1]]
    lines = [
        ledgered(rules, read_request(EvaluationRequest, body), Library()).lines[2026] for body in (forecast, measured)
    ]
    assert [(one["methane_destroyed"], one["project_emissions"], one["leakage"]) for one in lines] == [
        (pytest.approx(destroyed), 0, 0),
        (10.1, 0.5, 0),
    ]


def test_a_mode_with_a_result_needs_components():
    with pytest.raises(RuleError, match=r"modes\.ex_ante: a methodology needs `components`"):
        changed(("    components: {baseline: [ER_forecast], project: []}\n", ""))


def decay(**inputs):
    site = {"waste": {"2015": 1000}, "climate": "temperate_dry", "site_type": "managed_anaerobic"}
    return {"methodology": "TOOL04@06.0.1", "period": year(2015), "inputs": site | inputs}


def test_an_own_type_of_waste_with_a_listed_ones_values_gives_the_same_forecast(evaluate):
    site = {"waste": {"2025": 9000, "2026": 8000}, "climate": "tropical_wet", "site_type": "managed_anaerobic"}
    own = {"composition": {"scraps": 0.6, "wood": 0.4}, "DOC_own": {"scraps": 0.15}, "k_own": {"scraps": 0.4}}
    listed = {"composition": {"food": 0.6, "wood": 0.4}}
    first, second = (evaluate(india({"mode": "ex_ante"}, **site, **mix)) for mix in (own, listed))
    assert first["emission_reductions"] == pytest.approx(second["emission_reductions"])
    assert codes(first) - codes(second) == {"own_waste_type"}


@pytest.mark.parametrize(
    ("inputs", "at", "words"),
    [
        (
            {"composition": {"fod": 1}},
            "/inputs/composition/fod",
            "Did you mean food? To add one of your own, give it in DOC_own and k_own.",
        ),
        ({"composition": {"food": 1}, "DOC_own": {"Food": 0.4}}, "/inputs/DOC_own/Food", "is taken"),
        ({"composition": {"food": 1}, "DOC_own": {"a b": 0.4}}, "/inputs/DOC_own/a b", "letters"),
        ({"composition": {"food": 1}, "DOC_own": 0.4}, "/inputs/DOC_own", "must be a map"),
        ({"composition": {"x": 1}, "DOC_own": {"x": 0.4}, "k_own": {"food": 0.1}}, "/inputs/k_own/food", "own"),
    ],
)
def test_a_slip_in_a_category_is_refused(refusal, inputs, at, words):
    assert words in refusal(decay(**inputs))[at].message


def test_a_set_may_have_only_the_requests_categories(rules, evaluate, refusal):
    own = rules(
        """sets: {kinds: {named_by: [carbon], keys_of: [mass]}},
        inputs: {carbon: {description: C, kind: rate, unit: fraction, per: kinds},
                 mass: {description: M, kind: amount, unit: t, per: kinds}},
        terms: {result: {description: R, unit: t, section: S, formula: 'sum(kinds, mass * carbon)'}}"""
    )
    body = {"methodology": "T@1", "period": year(2020)}
    answer = evaluate(body | {"inputs": {"mass": {"a": 10, "b": 100}, "carbon": {"a": 0.5, "b": 0.2}}}, own)
    assert answer["vintages"][0]["terms"]["result"]["value"] == 25
    assert "/inputs/carbon" in refusal(body, own)


@pytest.mark.parametrize("name", ["rggi-lfg/md", "acm0001/04", "am0002/02"])
def test_a_copy_of_a_released_version_stands_on_todays_parts_with_its_figures(evaluate, name):
    with zipfile.ZipFile(shipped_folder() / "releases" / "0.2.0.zip") as archive:
        texts = {file: archive.read(file).decode() for file in (f"{name}.yaml", f"{name}.wiring.yaml")}
    identifier = name.partition("/")[0].upper()
    rules = with_files({file: text.replace(f"\nid: {identifier}", "\nid: COPY") for file, text in texts.items()})
    (program,) = rules.programs.values()
    examples = [one for one in ANSWERED if one.ref == program.ref.replace("COPY", identifier)]
    expected = {one.index: one for one in examples if one.spec.expect.emission_reductions is not None}
    assert (program.held_back, len(expected) > 2) == (None, True)
    for example in expected.values():
        tonnes = evaluate(example.request | {"methodology": program.ref}, rules)["emission_reductions"]
        assert tonnes == pytest.approx(example.spec.expect.emission_reductions, abs=example.spec.expect.tolerance)


def test_a_folders_part_may_use_a_name_that_has_moved(evaluate):
    part = """{format: 2, kind: part, id: mine, title: Mine, uses: {site: [engines, methane_used], readings: [from_readings]},
      provides: [Q], terms: {Q: {description: Q, unit: tCH4, section: S, formula: 'sum(engines, methane_used)'}}}"""
    texts = {path.name: path.read_text() for path in RELEASED.iterdir()} | {"mine.yaml": part}
    wiring = texts["demo.wiring.yaml"].replace("extends: site", "extends: [site, mine]")
    rules = with_files(texts | {"demo.wiring.yaml": wiring.replace('"sum(engines, methane_used)"', "Q")})
    answer = evaluate(period_of({"id": "e", "type": "engine", "inputs": {"methane": 100}}), rules)
    assert (answer["emission_reductions"], "corrections_exist" in codes(answer)) == (pytest.approx(2520), False)
