import copy
import math
import random
import re

import pytest

from bodies import india, v05
from flaretrace.audit.sensitivity import Uncertainties, sensitivity
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.ingest.library import Library
from loggers import RANGE, csv, destroyed, rows
from worked_examples import ANSWERED, CATALOGUE, VERSIONS, evaluated


def effects(client, body):
    answer = client.post("/v1/sensitivities", json=body)
    assert answer.status_code == 200, answer.text
    return {effect["name"]: effect for effect in answer.json()["inputs"]}


def test_slopes_are_those_of_the_equations_and_are_ranked(client):
    found = effects(client, v05())
    assert found["LFG_flare"]["tonnes_per_unit"] == pytest.approx(0.5 * 0.0007168 * 0.8 * 21)
    assert found["AF"]["tonnes_per_percent"] == pytest.approx(-2903.04 * 21 * 0.002)
    assert found["PE_flare"]["tonnes_per_unit"] == pytest.approx(-0.8)
    assert found["GWP_CH4"]["tonnes_per_unit"] == pytest.approx(3225.6 * 0.8)
    assert found["ET"]["tonnes_per_unit"] is None, "its factor was not given"
    sizes = [round(abs(effect["tonnes_per_percent"]), 6) for effect in found.values()]
    assert sizes == sorted(sizes, reverse=True)


def test_a_total_for_two_vintages_has_one_slope(client):
    found = effects(client, v05({"period": {"start": "2012-01-01", "end": "2013-12-31"}}))
    assert found["LFG_flare"]["tonnes_per_unit"] == pytest.approx(0.5 * 0.0007168 * 0.8 * (21 * 366 + 25 * 365) / 731)


def scaled(value, factor):
    if isinstance(value, dict):
        return {key: scaled(inner, factor) for key, inner in value.items()}
    if isinstance(value, str):
        number, unit = re.fullmatch(r"([-\d.e]+)(.*)", value).groups()
        return f"{float(number) * factor!r}{unit}"
    return value * factor


def nudge(body, effect, factor):
    """Scale it in the request itself. False if the request has no place for it."""
    name = effect["name"]
    if effect["origin"] == "default":
        term = CATALOGUE.programs[body["methodology"]].terms.get(name)
        if term and term.role == "parameter" and effect["value"] is not None:
            body.setdefault("overrides", {})[name] = {"value": effect["value"] * factor, "reason": "A test"}
        return name in body.get("overrides", {})
    if effect["origin"] != "input" or effect["unit"] in (
        "K",
        "degC",
        "h",
        "month",
    ):  # no scale from 0, or whole numbers
        return False
    place, path = body.get("inputs", {}), name.split(".")
    for device in (device for device in body.get("devices", ()) if device["id"] == path[0]):
        place, path = device["inputs"], path[1:]
    for step in path[:-1]:
        place = place[int(step) if isinstance(place, list) else step]
    if isinstance(place, list) or path[-1] not in place:
        return False
    place[path[-1]] = scaled(place[path[-1]], factor)
    return True


@pytest.mark.parametrize("ref", VERSIONS)
def test_slopes_predict_what_a_changed_request_gives(ref):
    """All of an example's inputs are moved at once, each by a share of its own, so a wrong slope cannot hide."""
    draw, checked = random.Random(ref), 0
    for example in (e for e in ANSWERED if e.ref == ref and e.request.get("mode") != "additionality"):
        found = sensitivity(CATALOGUE, read_request(EvaluationRequest, example.request), Uncertainties(), Library())
        body, changes = copy.deepcopy(example.request), []
        for effect in (effect for effect in found["inputs"] if not effect["kinks"]):
            slope, share = effect["tonnes_per_percent"], draw.uniform(1, 2) * 1e-7
            size = abs(found["emission_reductions"]) + abs(found["inputs"][0]["tonnes_per_percent"]) * 100
            assert slope == pytest.approx(effect["finite_difference"], rel=1e-5, abs=1e-9 * size + 1e-9), effect
            if slope and nudge(body, effect, 1 - share):
                changes.append(-100 * share * slope)
        change = evaluated(body, trace=False)["emission_reductions"] - found["emission_reductions"]
        assert change == pytest.approx(sum(changes), abs=1e-5 * sum(map(abs, changes)) + 1e-12), example.spec.name
        checked += len(changes)
    assert checked >= 5


def test_kinks_are_flagged(client):
    near = effects(client, v05(LFG_total=8.15e6))["LFG_total"]  # the lower-of rule takes over at 8,100,000
    assert near["tonnes_per_percent"] == near["up_one_percent"] == 0
    assert near["down_one_percent"] == pytest.approx(-(8.1e6 - 0.99 * 8.15e6) * 0.5 * 0.0007168 * 0.8 * 21)
    assert {"term": "MD_project", "kind": "threshold", "at": "within_one_percent"} in near["kinks"]
    tied = india(F_CH4_EL=1000, requirement="amount", F_CH4_BL_R=200, existing_system="no_data")
    assert {"term": "F_CH4_BL", "kind": "min_max", "at": "here"} in effects(client, tied)["F_CH4_BL_R"]["kinks"]


def test_a_channel_is_scaled_and_the_interval_leaves_the_credits_alone(client):
    data = rows()
    device = {
        "id": "f",
        "type": "enclosed_flare",
        "inputs": RANGE | {"exhaust_temperature_min": 895},
        "readings": {"series": csv(data)},
    }
    body = india({"devices": [device], "period": {"start": "2026-03-14", "end": "2026-03-15"}})
    answer = client.post("/v1/sensitivities", json=body | {"uncertainties": {"f.flow": "3 %", "f.ch4": 0.04}}).json()
    tonnes, found = destroyed(data) * 0.9 * 29.8, {effect["name"]: effect for effect in answer["inputs"]}
    assert found["f.flow"]["tonnes_per_percent"] == pytest.approx(tonnes / 100)
    assert found["f.exhaust_temperature"]["down_one_percent"] == pytest.approx(-tonnes)
    assert found["f.exhaust_temperature"]["kinks"]
    assert answer["interval"]["half_width"] == pytest.approx(0.05 * tonnes)
    assert answer["credits"] == math.floor(tonnes)


@pytest.mark.parametrize("asked", [{"LFG_flair": "2 %"}, {"LFG_flare": 2}, {"LFG_flare": "2 MWh"}])
def test_a_bad_uncertainty_is_refused(client, asked):
    answer = client.post("/v1/sensitivities", json=v05({"uncertainties": asked}))
    assert answer.json()["errors"][0]["pointer"] == f"/uncertainties/{next(iter(asked))}"


def test_the_interval_reaches_across_a_kink(client):
    interval = client.post(
        "/v1/sensitivities", json=v05({"uncertainties": {"LFG_total": "20 %"}}, LFG_total=9.2e6)
    ).json()["interval"]
    assert interval["low"] == pytest.approx(7.36e6 * 0.5 * 0.0007168 * 0.8 * 21 - 72)
    assert interval["across_kinks"] == ["LFG_total"]
