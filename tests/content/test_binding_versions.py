"""What one step of a version settles binds its other steps, in every mode."""

import pytest

from bodies import codes, finding, india, terms, v05, value, year
from cash_flows import as_inputs
from flaretrace.errors import RequestError

INDIA, V19, VERRA = "BM-WA03.002@1.0", "ACM0001@19", "VMR0016@1.0"
LISTED = {"nameplate_capacity": 5, "gas_used_before": False, "supplies_gas": False}
PROJECT = {"is_project": True, "complies": True, "prevented": True, "gas_scenario": "LFG1"}
OTHER = {"complies": True, "prevented": False, "gas_scenario": "LFG2"}
UNLAWFUL = OTHER | {"complies": False, "not_enforced": False}
BARRIERS = {"credits_lift_barriers": True, "investment_analysis": "none", "N_all": 2, "N_diff": 0}
FORECAST = {"BE_CH4_SWDS": 100_000}
V07 = {"AF": 0, "PE_EC": 0, "PE_FC": 0}
BURNT = {"LFG_total": 6e6, "LFG_electricity": 6e6, "w_CH4": 0.5}
MODES = ["ex_post", "ex_ante", "additionality"]


def request(ref, mode, **inputs):
    return {"methodology": ref, "mode": mode, "period": year(2026), "inputs": inputs}


def boiler(ref=INDIA, device=None, **inputs):
    devices = [{"id": "b", "type": "boiler", "inputs": {"methane": 1000, "eta_HG_PJ": 0.72} | (device or {})}]
    return india({"methodology": ref, "devices": devices}, **inputs)


def v07(mode, power, **inputs):
    alternatives = [PROJECT | {"power_scenario": "P1"}, OTHER | {"power_scenario": power}]
    ruled_out = {name: True for name in ("P2", "P3", "P4", "P5", "P6") if name != power}
    figures = V07 | (BURNT if mode == "ex_post" else FORECAST) | {"EL_LFG": 10_000, "EF_grid": 0.8}
    answers = BARRIERS | {"alternatives": alternatives, "ruled_out": ruled_out, "fuel_available": True}
    return request("ACM0001@07", mode, **figures | answers | inputs)


def combined(mode, gas, ref=INDIA, power=None, **inputs):
    own, other = ({"power_scenario": "E1"}, {"power_scenario": power}) if power else ({}, {})
    ruled_out = {
        name: True for name in ("LFG2", "LFG3", "LFG4", "LFG5", "LFG6", "E2", "E3") if name not in (gas, power)
    }
    answers = {"alternatives": [PROJECT | own, OTHER | other | {"gas_scenario": gas}], "ruled_out": ruled_out}
    figures = {"F_CH4_sent_flare": 1000, "PE_flare": 2980} if mode == "ex_post" else FORECAST
    return india({"methodology": ref, "mode": mode}, **figures | BARRIERS | answers | {"fuel_available": True} | inputs)


@pytest.mark.parametrize("ref", [INDIA, V19, VERRA])
@pytest.mark.parametrize(
    ("kind", "efficiency"),
    [("new_gas", 0.92), ("old_gas", 0.92), ("new_oil", 0.9), ("old_oil", 0.9), ("old_coal", 0.9), ("other", 1)],
)
def test_a_boilers_age_plays_no_part(evaluate, ref, kind, efficiency):
    answer = evaluate(boiler(ref, {"baseline_boiler": kind, "EF_CO2_BL_HG": 54.3}))
    assert value(answer, "BE_HG") == pytest.approx(0.0504 * 0.72 / efficiency * 1000 * 54.3)
    assert "unverified_source" not in codes(answer)


@pytest.mark.parametrize("ref", [INDIA, V19])
def test_the_positive_list_fixes_the_heat_baseline(evaluate, ref):
    coal = {"baseline_fuel": "bituminous_coal"}
    for claimed in (coal, {"EF_CO2_BL_HG": 89.5}, {"eta_HG_BL": 0.8}, {"baseline_boiler": "oil"}):
        with pytest.raises(RequestError, match="simplified"):
            evaluate(boiler(ref, claimed, **LISTED))
    for other in ({"procedure": "combined_tool"}, {"nameplate_capacity": 10.5}, {"supplies_gas": True}):
        assert value(evaluate(boiler(ref, coal, **LISTED | other)), "BE_HG") == pytest.approx(50.4 * 0.72 * 89.5)


@pytest.mark.parametrize("mode", MODES)
def test_a_nameplate_must_give_the_output(evaluate, mode):
    def body(output):
        return india(
            {"mode": mode},
            **LISTED,
            **FORECAST,
            EG_PJ=output,
            grid_emission_factor=0.7,
            electricity_consumed=0,
            PE_EC=None,
        )

    assert evaluate(body(5 * 8760))["applicable"]
    with pytest.raises(RequestError, match="nameplate_capacity"):
        evaluate(body(12 * 8760))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(("power", "eligible"), [("P6", True), ("P5", False), ("P2", False)])
def test_table_2_holds_in_every_mode(evaluate, mode, power, eligible):
    answer = evaluate(v07(mode, power))
    assert answer["applicable"] == eligible
    assert mode == "additionality" or (answer["credits"] > 0) == eligible


@pytest.mark.parametrize("ref", [INDIA, V19])
@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(("gas", "eligible"), [("LFG2", True), ("LFG4", False)])
def test_paragraph_7_holds_in_every_mode(evaluate, ref, mode, gas, eligible):
    assert evaluate(combined(mode, gas, ref))["applicable"] == eligible


def test_an_ineligible_baseline_binds_before_common_practice_is_answered(evaluate):
    body = v07("ex_ante", "P5")
    del body["inputs"]["N_all"], body["inputs"]["N_diff"]
    assert not evaluate(body)["applicable"]


@pytest.mark.parametrize("mode", ["ex_post", "ex_ante"])
@pytest.mark.parametrize("ruled_out", [{"P2": True}, {"P2": False}])
def test_an_ineligible_baseline_binds_before_the_other_scenarios_are_ruled_out(evaluate, mode, ruled_out):
    assert evaluate(v07(mode, "P5", ruled_out=ruled_out))["credits"] == 0
    others = {"LFG5": ruled_out["P2"]}
    assert evaluate(combined(mode, "LFG4", ruled_out=others))["credits"] == 0
    assert evaluate(combined(mode, "LFG3", V19, ruled_out=others, new_site=True))["credits"] == 0


def test_an_open_choice_of_power_does_not_hide_an_ineligible_baseline_for_the_gas(evaluate):
    body = combined("ex_ante", "LFG4", power="E3")
    body["inputs"]["alternatives"].append(OTHER | {"gas_scenario": "LFG4", "power_scenario": "E2"})
    for alternative in body["inputs"]["alternatives"]:
        alternative["emissions"] = 1
    assert not evaluate(body)["applicable"]


def test_an_unsettled_baseline_is_reported(evaluate):
    for body in (v07("ex_ante", "P6"), combined("ex_post", "LFG2")):
        assert "baseline_not_settled" not in codes(evaluate(body))
        del body["inputs"]["ruled_out"]
        answer = evaluate(body)
        assert (answer["applicable"], finding(answer, "baseline_not_settled")["severity"]) == (True, "warning")
    assert "baseline_not_settled" not in codes(evaluate(combined("ex_post", "LFG4", ruled_out=None, **LISTED)))


def test_answers_that_leave_no_baseline_are_reported(evaluate):
    ruled_out = dict.fromkeys(("P2", "P3", "P4", "P5", "P6"), True)
    scarce = {"electricity_baseline": "captive_default", "fuel_available": False, "fuel_partly_available": False}
    for body in (
        v07("ex_ante", "P6", ruled_out=ruled_out | {"P5": False}),
        v07("ex_ante", "P6", ruled_out=ruled_out, alternatives=[PROJECT | {"power_scenario": "P1"}, OTHER]),
        v07("ex_ante", "P4", **scarce),
        combined("ex_post", "LFG2", ruled_out={"LFG4": False}),
    ):
        assert "baseline_not_settled" in codes(evaluate(body))


@pytest.mark.parametrize("mode", ["ex_post", "ex_ante"])
def test_credits_do_not_show_the_steps_of_a_verdict_that_they_pass(evaluate, mode):
    answer = evaluate(v07(mode, "P6"))
    assert not {"verdict", "baseline_is_chosen"} & terms(answer).keys()
    assert finding(answer, "input_not_used")["severity"] == "info"


def test_an_ineligible_baseline_beside_a_credit_price_is_answered_with_its_cause(evaluate):
    flows = {"investment": [1000] + [0] * 10, "revenue": [0] + [100] * 10, "depreciation_years": 10, "tax_rate": 0}
    finances = as_inputs(flows) | {"investment_analysis": "benchmark", "benchmark": 0.1, "credit_price": 5}
    for mode in MODES:
        body = v07(mode, "P5", **finances) | {"period": year(int(min(finances["revenue"])) + 1)}
        answer = evaluate(body)
        assert not answer["applicable"]
        assert terms(answer).keys() & {"power_scenario[1]", "power_scenario[2]"}


@pytest.mark.parametrize("mode", MODES)
def test_a_new_site_may_not_be_unmanaged_in_the_baseline(evaluate, mode):
    def status(**inputs):
        answer = evaluate(combined(mode, "LFG3", **inputs))
        return {condition["id"]: condition["status"] for condition in answer["conditions"]}.get(
            "unmanaged_site_is_not_new"
        )

    assert (status(), status(new_site=True), status(new_site=False)) == ("unanswered", "failed", None)
    assert evaluate(combined(mode, "LFG2", new_site=True))["applicable"]


def test_a_project_that_the_law_requires_earns_nothing(evaluate):
    alternatives = [PROJECT | {"prevented": False}, UNLAWFUL]
    body = request("ACM0001@07", "ex_ante", **V07, **FORECAST, first_of_its_kind=True, alternatives=alternatives)
    assert evaluate(body)["credits"] == 0
    plain = [{name: answer for name, answer in one.items() if name != "gas_scenario"} for one in alternatives]
    assert evaluate(v05(alternatives=plain))["credits"] == 0


def test_common_practice_is_reported_in_a_forecast(evaluate):
    assert "not_additional" not in codes(evaluate(v07("ex_ante", "P6")))
    assert "not_additional" in codes(evaluate(v07("ex_ante", "P6", N_all=10)))
    assert "not_additional" in codes(evaluate(combined("ex_ante", "LFG2", N_all=10)))


@pytest.mark.parametrize(
    ("ref", "energy"),
    [("ACM0001@04", "EL_EX_LFG"), ("ACM0001@05", "LFG_thermal"), ("ACM0001@06", "EL_LFG"), ("ACM0001@07", "ET_LFG")],
)
def test_simple_cost_beside_energy_is_refused(evaluate, ref, energy):
    gas = ({"gas_scenario": "LFG1"}, {"gas_scenario": "LFG2"}) if ref > "ACM0001@05" else ({}, {})
    alternatives = [gas[0] | {"is_project": True, "complies": True, "cost": 5}, gas[1] | {"complies": True, "cost": 0}]
    inputs = {"alternatives": alternatives, "investment_analysis": "simple_cost", "earns_without_credits": False}
    inputs |= {"N_all": 2, "N_diff": 0}
    assert "simple_cost_with_energy" not in codes(evaluate(request(ref, "additionality", **inputs)))
    if gas[0]:
        baseline = {"power_scenario": "P6"} if energy == "EL_LFG" else {"heat_scenario": "H4"}
        alternatives[1] |= baseline
    with pytest.raises(RequestError, match="simple cost analysis may not"):
        evaluate(request(ref, "additionality", **inputs, **{energy: 30}))


@pytest.mark.parametrize("mode", MODES)
def test_simple_cost_beside_energy_is_refused_in_every_mode(evaluate, mode):
    simple = {"investment_analysis": "simple_cost", "earns_without_credits": False}
    for body in (v07(mode, "P6", **simple), combined(mode, "LFG2", power="E3", F_CH4_EL=500, **simple)):
        own, other = body["inputs"]["alternatives"]
        body["inputs"]["alternatives"] = [own | {"prevented": False, "cost": 5}, other | {"cost": 0}]
        with pytest.raises(RequestError, match="simple cost analysis may not"):
            evaluate(body)


@pytest.mark.parametrize("ref", ["AM0003@03", "AM0003@04"])
@pytest.mark.parametrize(("benchmark", "additional"), [(0.215, False), (0.24, True)])
@pytest.mark.parametrize("closing", [0, -1])
def test_a_closing_cost_does_not_void_the_threshold(evaluate, ref, benchmark, additional, closing):
    """The return is 21.4 % either way."""
    flows = {"2004": -1000} | dict.fromkeys(map(str, range(2005, 2015)), 250) | {"2015": closing}
    answer = evaluate(request(ref, "additionality", cash_flows=flows, benchmark_irr=benchmark, irr_threshold=0.02))
    assert value(answer, "additional") == additional


def test_working_hours_by_month_weigh_each_months_gas(evaluate):
    gas, hours = {"2008-01": 1e6, "2008-02": 3e6}, {"2008-01": 744, "2008-02": 348}
    inputs = {"LFG_flare": None, "PE_flare": None, "LFG_total": 4e6, "LFG_electricity": gas}
    period = {"period": {"start": "2008-01-01", "end": "2008-02-29"}}
    assert "working_hours_assumed" in codes(evaluate(v05(period, **inputs)))
    answer = evaluate(v05(period, **inputs, engine_hours=hours))
    assert value(answer, "MD_electricity") == pytest.approx((1e6 + 3e6 / 2) * 0.5 * 0.0007168)


CONTRACT = {"WASTE_contract": {"2025": 1e5, "2026": 1e5}, "WASTE_actual": 1e5, "k": 0.1, "L0": 100, "FD": 0.2}
CONTRACT |= {"CH4_LFG_contract": 0.5, "LFG_flare": 1e6, "w_CH4": 0.5, "PE_flare": 750, "EP": 0}
POWER = {"EG_PJ": 5000, "grid_emission_factor": 0.7, "electricity_consumed": 0, "PE_EC": None}


@pytest.mark.parametrize(
    ("body", "says"),
    [
        (boiler(device={"baseline_boiler": "old_gas", "baseline_fuel": "lignite"}), "does not burn"),
        (india(**LISTED | {"nameplate_capacity": 0}, F_CH4_EL=500), "larger plant"),
        (india(F_CH4_EL=500, new_site=True, existing_system="no_data"), "A new site"),
        (india(F_CH4_EL=500, F_CH4_BL_sys=100), "show more"),
        (india(F_CH4_EL=500, F_CH4_BL_R=100), "show more"),
        (india(nameplate_capacity=1, F_CH4_EL=2500, BE_EC=17_600), "larger plant"),
        (india(F_CH4_EL=1000, requirement="capture_and_flare", F_CH4_BL_R=197), "below the 20 %"),
        (india({"methodology": VERRA}, F_CH4_EL=1000, existing_system="no_data", F_CH4_BL_sys=0), "below the 20 %"),
        (v07("ex_ante", "P4"), "other source"),
        (v07("ex_ante", "P4", ruled_out={"P2": True}), "other source"),
        (v07("ex_ante", "P6", electricity_baseline="captive_default"), "other source"),
        (combined("ex_ante", "LFG2", power="E2", **POWER), "other is claimed"),
        (combined("ex_ante", "LFG2", power="E3", **POWER, baseline_supply="captive"), "other is claimed"),
        (v05(LFG_total=1e7, LFG_electricity=1e6, engine_hours=9000), "more than those days have"),
        (request("AM0002@03", "ex_post", **CONTRACT, WASTE_contract_period=2e5), "cannot exceed"),
        (request("AM0002@03", "ex_post", **CONTRACT, WASTE_contract_period=5e4), "must equal"),
    ],
)
def test_it_is_refused(evaluate, body, says):
    with pytest.raises(RequestError, match=says):
        evaluate(body)


def test_the_source_that_the_alternatives_find_is_accepted(evaluate):
    assert evaluate(v07("ex_ante", "P4", electricity_baseline="captive_default"))["applicable"]
    assert evaluate(combined("ex_ante", "LFG2", power="E3", **POWER))["applicable"]
    assert evaluate(combined("ex_ante", "LFG2", power="E2", **POWER, baseline_supply="captive"))["applicable"]


@pytest.mark.parametrize(
    ("factor", "reported"), [(0, False), (54.3, False), (58.3, False), (100, True), (0.0561, True)]
)
def test_a_gas_factor_is_held_against_ipccs_range(evaluate, factor, reported):
    answer = evaluate(india(F_CH4_NG=100, supply_route="gas_network", EF_CO2_NG=factor))
    assert ("gas_factor_outside_range" in codes(answer)) == reported


def test_the_simplified_procedure_off_the_list_is_reported(evaluate):
    assert "not_on_positive_list" in codes(evaluate(india(procedure="simplified", nameplate_capacity=15)))
    assert "not_on_positive_list" not in codes(evaluate(india(procedure="simplified", nameplate_capacity=10)))


@pytest.mark.parametrize("ref", [V19, VERRA])
def test_a_ruling_on_indias_numbering_names_that_text(catalogue, ref):
    for name in ("misprints", "layout_of_paragraph_37", "existing_meter", "flares_by_minute", "captured_methane"):
        ruling = catalogue.programs[ref].rulings[name]
        assert "India's text" in ruling.reading + ruling.reason


def test_a_return_above_the_benchmark_is_reported_in_a_period(evaluate):
    period = {"LFG": 1e6, "w_CH4": 0.5, "PE_flare": 750, "EP": 0}
    finances = {"cash_flows": {"2024": -100, "2025": 150}, "benchmark_irr": 0.1, "irr_threshold": 0.02}
    assert "not_additional" not in codes(evaluate(request("AM0003@04", "ex_post", **period)))
    assert "not_additional" in codes(evaluate(request("AM0003@04", "ex_post", **period, **finances)))


@pytest.mark.parametrize("mode", ["ex_post", "additionality"])
def test_a_first_of_its_kind_among_counted_projects_is_refused(evaluate, mode):
    assert evaluate(v05({"mode": mode}, first_of_its_kind=True, N_all=2, N_diff=2))["applicable"]
    with pytest.raises(RequestError, match="first of its kind"):
        evaluate(v05({"mode": mode}, first_of_its_kind=True, N_all=2, N_diff=1))


def test_a_first_of_its_kind_among_activities_under_way_is_reported(evaluate):
    answers = {"first_of_its_kind": True, "similar_activities": True, "essential_distinctions": False}
    assert "first_among_others" in codes(evaluate(request("ACM0001@05", "additionality", **answers)))


def test_displaced_electricity_needs_gas_to_make_it(evaluate):
    assert "energy_exceeds_gas" not in codes(evaluate(india(F_CH4_EL=1000, BE_EC=3000)))
    assert "energy_exceeds_gas" in codes(evaluate(india(F_CH4_EL=1000, BE_EC=3e6)))


@pytest.mark.parametrize("ref", [INDIA, V19, VERRA])
@pytest.mark.parametrize(("burnt", "reported"), [(0, True), (740, True), (750, False)])
def test_flared_gas_displaces_no_electricity(evaluate, ref, burnt, reported):
    """10,000 t at 2 t/MWh are 5,000 MWh, which at 48 % of 14 MWh take 744 t of methane."""
    body = india({"methodology": ref}, F_CH4_sent_flare=1000, PE_flare=2980, F_CH4_EL=burnt, BE_EC=10_000)
    assert ("energy_exceeds_gas" in codes(evaluate(body))) == reported


def test_displaced_emissions_are_held_against_the_plants_size(evaluate):
    """At 2 t/MWh, 1 MW displaces at most 17,522 t in a year, and 10 MW 175,220 t."""
    assert evaluate(india(nameplate_capacity=1, F_CH4_EL=2500, BE_EC=17_500))["applicable"]
    assert "not_on_positive_list" in codes(evaluate(india(procedure="simplified", F_CH4_EL=2e4, BE_EC=176_000)))


@pytest.mark.parametrize(
    ("inputs", "baseline"),
    [
        ({"requirement": "capture_and_flare", "F_CH4_BL_R": 199}, 199),
        ({"requirement": "capture_and_flare", "F_CH4_BL_R": 0, "existing_system": "no_data"}, 200),
    ],
)
def test_a_shortfall_on_the_fixed_share_that_gains_next_to_nothing_is_reported(evaluate, inputs, baseline):
    answer = evaluate(india(F_CH4_EL=1000, **inputs))
    assert (value(answer, "F_CH4_BL"), "baseline_below_default" in codes(answer)) == (pytest.approx(baseline), True)


@pytest.mark.parametrize("ref", ["AM0002@02", "AM0002@03"])
def test_a_tonnage_for_part_of_a_year_is_held_against_its_days(evaluate, ref):
    """73 days are a fifth of the year, and so 20,000 t."""

    def body(tonnage):
        flare = {"FE": 0.9} if ref == "AM0002@02" else {"PE_flare": 750}
        inputs = {name: figure for name, figure in CONTRACT.items() if name != "PE_flare"} | flare
        inputs |= {"WASTE_actual": 20_000, "WASTE_contract_period": tonnage}
        return request(ref, "ex_post", **inputs) | {"period": {"start": "2026-01-01", "end": "2026-03-14"}}

    reported = ["implausible_value" in codes(evaluate(body(tonnage))) for tonnage in (14_900, 15_100, 24_900, 25_100)]
    assert reported == [True, False, False, True]
    with pytest.raises(RequestError, match="as for a closed site"):
        evaluate(body(0))


@pytest.mark.parametrize("ref", ["AM0003@03", "AM0003@04"])
@pytest.mark.parametrize("closing", [0, -1])
def test_a_closing_cost_does_not_stand_in_for_the_threshold(evaluate, ref, closing):
    """The return is 10.3 % either way."""
    flows = {"2004": -1000} | dict.fromkeys(map(str, range(2005, 2015)), 165) | {"2015": closing}
    answer = evaluate(request(ref, "additionality", cash_flows=flows, benchmark_irr=0.11))
    assert ("additional" in terms(answer), "no_threshold" in codes(answer)) == (False, True)
    answer = evaluate(request(ref, "additionality", cash_flows=flows, benchmark_irr=0.1))
    assert (value(answer, "additional"), "no_threshold" in codes(answer)) == (False, False)
