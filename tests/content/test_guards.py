"""Slips that would give a plausible wrong number are reported or refused."""

import pytest

from bodies import codes, india, v05, without_nulls, year
from flaretrace.engine.rulebook.examples import ready_requests

CAPTIVE = {"baseline_supply": "captive", "captive_fuels": [{"FC": 1e5, "NCV": 43, "EF_CO2": 0.074}], "EG_captive": 400}


@pytest.fixture(scope="module")
def varied(catalogue):
    examples = ready_requests(catalogue)

    def varied(ref, inputs):
        body = examples[ref, "ex_post"]
        return body | {"inputs": without_nulls(body["inputs"] | inputs)}

    return varied


@pytest.mark.parametrize(
    ("ref", "inputs", "code"),
    [
        ("ACM0001@05", {"EL_EX_LFG": 5e6, "electricity_generated": None}, "energy_exceeds_gas"),
        ("ACM0001@07", {"ET_LFG": 15000, "CEF_ther_BL": 56}, "energy_exceeds_gas"),
        ("ACM0001@04", {"FE": 1}, "high_flare_efficiency"),
        ("AM0002@03", {"WASTE_actual": 880}, "implausible_value"),
        ("AM0002@03", {"L0": 0.12}, "implausible_value"),
        ("AM0002@03", {"w_CH4": 0.1}, "implausible_value"),
        ("AM0002@03", {"lfg_to_engines": 1}, "not_applicable"),
        ("AM0002@03", {"lfg_captured": 1}, "used_exceeds_captured"),
        ("AM0003@04", {"EG": 4e6, "HR": 10.8, "EC_CH4": 50.4}, "implausible_value"),
        ("BM-WA03.002@1.0", {"EG_PJ": 5e6, "electricity_generated": None}, "energy_exceeds_gas"),
        ("BM-WA03.002@1.0", {"requirement": "none", "rho_reg": 0}, "baseline_case_contradicted"),
        ("TOOL03@02", {"fuels": [{"fuel": "diesel", "FC": 1, "NCV": 11.9}]}, "below_ipcc_range"),
        ("TOOL03@02", {"fuels": [{"fuel": "diesel", "FC_volume": 1, "NCV_volume": 0.036}]}, "below_ipcc_range"),
    ],
)
def test_reported(evaluate, varied, ref, inputs, code):
    assert code not in codes(evaluate(varied(ref, {})))
    assert code in codes(evaluate(varied(ref, inputs)))


@pytest.mark.parametrize(
    ("ref", "inputs", "words"),
    [
        ("ACM0001@05", {"AF": None, "eps_required": 0.9, "eps_project": 0.3}, "AF comes to 3"),
        ("AM0003@04", {"EAF": None, "eps_required": 0.9, "eps_project": 0.3}, "EAF comes to 3"),
        ("BM-WA03.002@1.0", {"requirement": "none", "rho_reg": 0.2}, "show more"),
        ("BM-WA03.002@1.0", {"requirement": "capture_and_flare", "F_CH4_BL_R": 0}, "below the 20 %"),
        ("BM-WA03.002@1.0", {"existing_system": "no_data", "F_CH4_BL_sys": 0}, "below the 20 %"),
        ("BM-WA03.002@1.0", CAPTIVE, "no fossil-fired plant"),
    ],
)
def test_refused(refusal, varied, ref, inputs, words):
    assert words in " ".join(fault.message for fault in refusal(varied(ref, inputs)).values())


FLARE = {"id": "f", "type": "enclosed_flare", "inputs": {"methane": 100, "flare_efficiency": 0.9}}
BY_DEVICES = {"LFG_flare": None, "w_CH4": None, "PE_flare": None}


def test_a_shared_meter_needs_readings(refusal):
    other = {"id": "g", "type": "open_flare", "inputs": {"methane": 1, "flare_efficiency": 0.5}}
    assert list(refusal(v05({"devices": [FLARE | {"serves": ["g"]}, other]}, **BY_DEVICES))) == ["/devices/0/readings"]


def test_a_missing_total_asks_no_volume_of_devices_that_give_methane(refusal):
    engine = {"id": "e", "type": "engine", "inputs": {"methane": 100}}
    assert set(refusal(v05({"devices": [FLARE, engine]}, **BY_DEVICES))) == {"/inputs/LFG_total", "/inputs/w_CH4"}


@pytest.mark.parametrize("devices", [[], [{"id": "f", "type": "open_flare", "inputs": {"methane": 1}}]])
def test_the_flaring_tool_alone_needs_readings(refusal, devices):
    faults = refusal({"methodology": "TOOL06@04", "period": year(2020), "devices": devices})
    assert ["works on readings" in fault.message for fault in faults.values()] == [True]


def test_a_year_is_whole(refusal):
    assert "whole number" in refusal(india(project_start_year=2006.5))["/inputs/project_start_year"].message


def test_a_negative_baseline_blames_no_meter(evaluate):
    assert "baseline_below_existing_system" not in codes(evaluate(v05(PE_flare=80000)))
