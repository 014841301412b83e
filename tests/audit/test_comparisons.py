import math
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bodies import codes, finding, v05, year
from flaretrace.audit.bridge import shapley
from flaretrace.audit.ledger import ledgered
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.rulebook.examples import examples_of
from flaretrace.errors import RequestError
from flaretrace.ingest.library import Library
from loggers import RANGE, csv, destroyed, rows

INDIA = {
    "methodology": "BM-WA03.002@1.0",
    "inputs": {"requirement": "none", "existing_system": "none", "PE_FC": 0, "PE_EC": 0},
}
FLARE = {"id": "f", "type": "enclosed_flare", "inputs": {"methane": 1000, "flare_efficiency": 0.9}}
VERSIONS = (
    "AM0002@02 AM0002@03 AM0003@03 AM0003@04 ACM0001@04 ACM0001@05 ACM0001@06 ACM0001@07 ACM0001@19 BM-WA03.002@1.0"
)


def by_hand(x):
    gains = x["displaced_electricity"] + x["displaced_heat"] + x["displaced_gas"] + x["cap"]
    net = x["methane_destroyed"] * (1 - x["oxidation"]) - x["baseline_methane"]
    return net * x["gwp"] + gains - x["project_emissions"] - x["leakage"]


def compare(client, *versions, status=200, **common):
    body = {name: value for name, value in (v05() | common).items() if name != "methodology"}
    answer = client.post("/v1/comparisons", json=body | {"versions": list(versions)})
    assert answer.status_code == status, answer.text
    return answer.json()


def steps(answer, index=0):
    return {step["line"]: step["tonnes"] for step in answer["bridges"][index]["steps"] if step["tonnes"]}


def scaled(value, draw):
    if isinstance(value, dict):
        return {key: scaled(inner, draw) for key, inner in value.items()}
    if isinstance(value, list):
        return [scaled(inner, draw) for inner in value]
    return value * draw.choice([1, 1, draw.uniform(0.2, 1.05)]) if type(value) in (int, float) else value


@pytest.fixture(scope="module")
def examples(catalogue):
    return [e for e in examples_of(catalogue) if not e.spec.expect.errors and e.request.get("mode") != "additionality"]


@pytest.mark.parametrize("ref", VERSIONS.split())
@settings(max_examples=4)
@given(draw=st.randoms(use_true_random=True))
def test_every_ledger_equals_its_own_result(catalogue, examples, ref, draw):
    tried = 0
    for example in (example for example in examples if example.ref == ref):
        body = example.request | {
            key: scaled(example.request[key], draw) for key in ("inputs", "devices") if key in example.request
        }
        try:
            side = ledgered(catalogue, read_request(EvaluationRequest, body), Library(), trace=False)
        except RequestError as error:
            assert "ledger_mismatch" not in {fault.code for fault in error.faults}  # noqa: PT017
            continue
        tried += 1
        for vintage in side.result["vintages"]:
            assert by_hand(side.lines[vintage["year"]]) == pytest.approx(
                vintage["emission_reductions"], rel=1e-12, abs=1e-7
            )
    assert tried


@given(st.lists(st.floats(0, 1e4), min_size=20, max_size=20))
def test_a_step_is_the_mean_effect_over_all_orders(catalogue, numbers):
    ledger = catalogue.vocabulary.spec.ledger
    before = dict(zip(ledger.lines, numbers[:10], strict=True))
    moving = [*list(ledger.lines)[:4], "leakage"]
    after = before | dict(zip(moving, numbers[10:], strict=False))
    expected = dict.fromkeys(ledger.lines, 0.0)
    for order in permutations(moving):
        now = dict(before)
        for line in order:
            expected[line] += (by_hand(now | {line: after[line]}) - by_hand(now)) / 120
            now[line] = after[line]
    assert shapley(ledger.formula, before, after) == pytest.approx(expected, rel=1e-9, abs=1e-2)


def test_a_bridge_adds_up_and_names_what_is_behind_it(client):
    old = {"methodology": "ACM0001@05", "inputs": {"AF": 0, "EL_IMP": 0, "ET": 0}}
    answer = compare(client, old, INDIA, inputs={}, devices=[FLARE])
    # 900 t go from 21 to 0.9 x 29.8. Each of the two changes takes the mean of the other.
    assert steps(answer) == pytest.approx({"oxidation": -90 * 25.4, "gwp": 900 * 0.95 * 8.8})
    assert answer["bridges"][0]["difference"] == pytest.approx(900 * (0.9 * 29.8 - 21))
    lines = {step["line"]: step for step in answer["bridges"][0]["steps"]}
    assert lines["oxidation"]["after"]["parameters"][0]["source"]["section"] == "Parameter table 1"
    assert {"3", "4"} <= {e["source"]["equation"] for e in lines["methane_destroyed"]["before"]["equations"]}


def test_programmes_are_bridged_vintage_by_vintage_and_a_supplied_gwp_is_flagged(client):
    period = {"start": "2012-01-01", "end": "2013-12-31"}
    inputs = v05(LFG_flare={"2012": 1e6, "2013": 2e6}, PE_flare={"2012": 2100, "2013": 2100}, AF=0)["inputs"]
    sides = {"methodology": "ACM0001@05"}, {"methodology": "ACM0001@05", "programme": "vcs"}
    answer = compare(client, *sides, period=period, inputs=inputs)
    assert answer["labels"] == ["ACM0001@05 (cdm)", "ACM0001@05 (vcs)"]
    assert math.fsum(steps(answer).values()) == pytest.approx(358.4 * 7 + 716.8 * 3)
    assert "gwp_inside_supplied_term" in codes(answer) & codes(answer["results"][1])


def test_inputs_carry_over_by_quantity_with_their_units(client):
    inputs = {"LFG": 1e6, "w_CH4": 0.5, "PE_flare": 1000, "EP": 50000, "EC": 0.8, "EAF": 0.2}
    later = {"methodology": "ACM0001@05", "inputs": {"ET": 0, "baseline_share": 0.1}}
    terms = compare(client, {"methodology": "AM0003@04"}, later, inputs=inputs)["results"][1]["vintages"][0]["terms"]
    assert [terms[name]["value"] for name in ("LFG_flare", "EL_IMP", "CEF_electricity", "AF")] == [1e6, 50, 0.8, 0.1]


def test_null_removes_and_devices_merge_by_id(client):
    base = {"methodology": "ACM0001@05"}
    patch = {"id": "f", "inputs": {"methane": None, "lfg_volume": 1e6, "ch4_fraction": 0.5}}
    sides = (
        base,
        base | {"devices": [patch]},
        base | {"devices": [{"id": "f", "remove": True}], "inputs": {"EL_IMP": 10, "CEF_electricity": 1}},
    )
    answer = compare(client, *sides, inputs={"AF": 0, "EL_IMP": 0, "ET": 0}, devices=[FLARE])
    assert steps(answer) == pytest.approx({"methane_destroyed": (358.4 - 1000) * 0.9 * 21})
    assert steps(answer, 1) == pytest.approx({"methane_destroyed": -900 * 21, "project_emissions": -10})


def test_a_side_that_lacks_inputs_is_named_with_them(client):
    errors = compare(
        client, {"methodology": "ACM0001@05"}, {"methodology": "ACM0001@04"}, {"methodology": "ACM0001@07"}, status=422
    )["errors"]
    assert [error["pointer"] for error in errors] == ["/versions/1/inputs/FE", "/versions/2/inputs/PE_FC"]
    assert errors[0]["message"].startswith("Side 2, ACM0001@04: FE")


def test_site_volumes_reach_india(client):
    india = INDIA | {"inputs": INDIA["inputs"] | {"EL_IMP": None}}
    methane = 4.5e6 * 101325 * 16.04 / (8314 * 273.15) / 1000
    result = compare(client, {"methodology": "ACM0001@05"}, india)["results"][1]
    assert result["emission_reductions"] == pytest.approx(0.9 * (methane * 29.8 - 6773.76))


def test_gas_that_a_side_cannot_read_is_not_taken_for_none(client):
    older = {"methodology": "ACM0001@05", "inputs": {"AF": 0, "ET": 0, "EL_IMP": 0}}
    common = {"inputs": {"F_CH4_EL": 100}}
    error = compare(client, INDIA, older, status=422, **common)["errors"][0]
    assert error["pointer"].startswith("/versions/1/inputs")


@pytest.mark.parametrize(
    ("versions", "common", "at"),
    [
        ([{"methodology": "ACM0001@05"}], {}, "/versions"),
        ([{"methodology": "ACM0001@05", "rulings": {"lower_off": None}}] * 2, {}, "/versions/0/rulings/lower_off"),
        ([{"methodology": "ACM0001@05", "inputs": {"EL_IMPP": None}}] * 2, {}, "/versions/0/inputs/EL_IMPP"),
        ([{"methodology": "ACM0001@05"}, {}], {}, "/versions/1/methodology"),
        ([{"methodology": "ACM0001@05"}, {"methodology": "TOOL03@02"}], {}, "/versions/1/methodology"),
        ([{"methodology": "ACM0001@05"}] * 2, {"inputs": v05(w_CH4=50)["inputs"]}, "/inputs/w_CH4"),
        ([{"methodology": "ACM0001@05"}] * 2, {"inputs": v05(LFG_flair=5)["inputs"]}, "/inputs/LFG_flair"),
        ([{"methodology": "ACM0001@05", "devices": [{"id": "x"}]}] * 2, {}, "/versions/0/devices/0/type"),
    ],
)
def test_faults_point_into_the_body_that_was_sent(client, versions, common, at):
    assert compare(client, *versions, status=422, **common)["errors"][0]["pointer"] == at


def test_the_zero_floor_is_the_cap(client, examples):
    body = next(e.request for e in examples if e.ref == "AM0002@03" and "not_additional" in e.spec.expect.findings)
    answer = client.post(
        "/v1/comparisons",
        json={k: v for k, v in body.items() if k != "methodology"} | {"versions": [{"methodology": "AM0002@03"}] * 2},
    ).json()
    lines = {step["line"]: step["vintages"][0]["before"] for step in answer["bridges"][0]["steps"]}
    assert lines["cap"] == pytest.approx((lines["baseline_methane"] - lines["methane_destroyed"]) * lines["gwp"])
    assert lines["cap"] > 0


def test_a_stored_calculation_with_readings_against_another_version(client):
    data = rows()
    dataset = client.post("/v1/datasets", content=csv(data)).json()["id"]
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}
    stored = client.post("/v1/calculations", json=INDIA | {"period": year(2026), "devices": [device]}).json()
    answer = client.post(
        "/v1/comparisons",
        json={"calculation": stored["id"], "versions": [{"methodology": "ACM0001@19"}, {"programme": "vcs"}]},
    ).json()
    assert answer["results"][0]["methodology"] == stored["methodology"]
    assert steps(answer) == pytest.approx({"gwp": destroyed(data) * 0.9 * (21 - 29.8)})
    assert steps(answer, 1) == pytest.approx({"gwp": destroyed(data) * 0.9 * (28 - 29.8)})


def test_rulings_are_priced(client):
    answer = client.post("/v1/ruling-prices", json=v05(LFG_total=8e6)).json()
    dearest = answer["rulings"][0]
    assert (dearest["id"], dearest["prices"][0]["choice"]) == ("lower_of", "less_slip")
    assert dearest["prices"][0]["tonnes"] == pytest.approx(-6773.76 * 0.8)
    assert any(not ruling["prices"] for ruling in answer["rulings"])
    back = client.post("/v1/ruling-prices", json=v05({"rulings": {"lower_of": "less_slip"}}, LFG_total=8e6)).json()
    assert back["rulings"][0]["prices"][0]["tonnes"] == pytest.approx(6773.76 * 0.8)


def test_an_activity_that_one_side_lacks_an_input_for_is_reported(client):
    answer = compare(
        client,
        {"methodology": "ACM0001@05"},
        {"methodology": "AM0003@04"},
        inputs=v05(LFG_electricity=2e6, LFG_total=2e7)["inputs"],
    )
    assert "MD_electricity is 0 because EG was not given" in finding(answer, "activity_not_claimed")["message"]


def test_a_forecast_beside_a_monitored_result_is_pointed_out(client):
    forecast = client.get("/v1/methodologies/ACM0001@05/example", params={"mode": "ex_ante"}).json()
    sides = [{name: body[name] for name in body if name != "period"} for body in (v05(), forecast)]
    answer = client.post("/v1/comparisons", json={"period": forecast["period"], "versions": sides}).json()
    assert [found["side"] for found in answer["findings"] if found["code"] == "modes_differ"] == [1]
