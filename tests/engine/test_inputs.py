import copy

import pytest

from bodies import codes, finding, india, terms, v05, value, year

TWO_YEARS = {"period": {"start": "2008-01-01", "end": "2009-12-31"}}
FLARE = {
    "id": "f",
    "type": "enclosed_flare",
    "inputs": {"lfg_volume": 9e6, "ch4_fraction": 0.5, "flare_efficiency": 0.9},
}


def by_device(*devices):
    return v05({"devices": list(devices)}, LFG_flare=None, w_CH4=None, PE_flare=None)


def test_symbols_shared_names_units_and_devices_agree(evaluate):
    bodies = [
        v05(),
        v05(w_CH4="50 %", EL_IMP="120000 kWh"),
        v05(EL_IMP=None, CEF_electricity=None, electricity_consumed=120, grid_emission_factor=0.6),
        by_device(FLARE),
    ]
    assert [evaluate(body)["emission_reductions"] for body in bodies] == pytest.approx([48699.072] * 4)


def test_a_bare_number_under_a_shared_name_is_in_the_vocabularys_unit(evaluate):
    body = {"methodology": "AM0003@04", "period": year(2008), "inputs": {"electricity_consumed": 300, "EC": 0.5}}
    assert value(evaluate(body), "EP") == 300_000


def test_one_error_lists_everything_wrong_or_missing(refusal):
    faults = refusal(v05(PE_flare=None, AF=None, EL_IMP=None, ET=None, w_CH4=52))
    assert set(faults) == {f"/inputs/{name}" for name in ("PE_flare", "AF", "EL_IMP", "ET", "w_CH4", "CEF_thermal")}
    assert '"52 %"' in faults["/inputs/w_CH4"].message


@pytest.mark.parametrize(
    ("body", "pointer", "code", "hint"),
    [
        (v05(LFG_flair=1), "/inputs/LFG_flair", "unknown_name", "Did you mean LFG_flare?"),
        (v05(ER=1), "/inputs/ER", "not_an_input", "calculated"),
        (v05(methane_destroyed=1), "/inputs/methane_destroyed", "not_an_input", "calculated"),
        (v05(GWP_CH4=25), "/inputs/GWP_CH4", "fixed_parameter", "overrides"),
        (v05(lfg_volume=1), "/inputs/lfg_volume", "unknown_name", "inputs of a device"),
        (v05(MD_reg=1), "/inputs/MD_reg", "given_twice", "AF"),
        (v05(electricity_consumed=1), "/inputs/electricity_consumed", "given_twice", "EL_IMP"),
        (v05({"devices": [FLARE]}), "/inputs/LFG_flare", "given_twice", "the device 'f'"),
        (v05(AF=True), "/inputs/AF", "invalid_value", "not true"),
        (v05(AF=[1]), "/inputs/AF", "invalid_value", "must be a number"),
        (v05(AF={}), "/inputs/AF", "invalid_value", "empty"),
        (v05(AF={"all": 1}), "/inputs/AF/all", "invalid_value", "map by year"),
        (v05(LFG_flare=-1), "/inputs/LFG_flare", "out_of_range", "at least 0"),
        (v05(LFG_flare=float("nan")), "/inputs/LFG_flare", "out_of_range", "finite"),
        (v05(LFG_flare=10**400), "/inputs/LFG_flare", "out_of_range", "finite"),
        (v05(LFG_flare="9000000 m3"), "/inputs/temperature", "missing", "Nm3"),
        (v05(LFG_flare="9000000 t"), "/inputs/LFG_flare", "invalid_unit", "Nm3"),
        (v05(grid_losses="3 MWh"), "/inputs/grid_losses", "invalid_unit", "plain number"),
        (v05(TWO_YEARS, AF={"2008": 0.2}), "/inputs/AF", "missing_year", "lacks 2009"),
        (india(requirement="None"), "/inputs/requirement", "invalid_choice", "capture_only"),
        (india(PE_FC=None, fuels={"FC": 1}), "/inputs/fuels", "invalid_value", "list"),
        (india(PE_FC=None, fuels=[{"fuel": "diesel"}]), "/inputs/fuels/0/FC", "missing", "FC_volume"),
        (
            india(PE_FC=None, fuels=[{"fuel": "diesel", "FC": 1, "NVC": 1}]),
            "/inputs/fuels/0/NVC",
            "unknown_name",
            "NCV",
        ),
        (by_device(FLARE, FLARE), "/devices/1/id", "given_twice", "its own"),
        (by_device(FLARE | {"type": "flare"}), "/devices/0/type", "unknown_name", "open_flare"),
        (by_device(FLARE | {"type": "engine"}), "/devices/0/inputs/flare_efficiency", "unknown_name", "open_flare"),
        (by_device(FLARE | {"type": "open_flare"}), "/devices/0/inputs/flare_efficiency", "out_of_range", "0.5"),
        (by_device(FLARE | {"inputs": {"lfg_volume": 1}}), "/devices/0/inputs/ch4_fraction", "missing", "'f'"),
        (v05({"methodology": "ACM0001@5"}), "/methodology", "unknown_methodology", "ACM0001@05"),
        (v05({"programme": "verra"}), "/programme", "unknown_programme", "vcs"),
        (v05({"methodology": "RGGI-LFG@MD", "mode": "additionality"}), "/mode", "invalid_choice", "ex_post or ex_ante"),
        (v05({"conditions": {"nope": True}}), "/conditions/nope", "unknown_name", "gas_would_be_released"),
        (v05({"rulings": {"lower_of": "other"}}), "/rulings/lower_of", "invalid_choice", "less_slip"),
        (v05({"overrides": {"AF": {"value": 0, "reason": "x"}}}), "/overrides/AF", "not_a_parameter", "inputs"),
        (v05({"overrides": {"gwp": {"value": 0, "reason": "x"}}}), "/overrides/gwp/value", "out_of_range", "above 0"),
        (v05({"overrides": {"GWP_CH4": {"value": 25}}}), "/overrides/GWP_CH4/reason", "missing", "required"),
        (v05({"period": {"start": "2009-01-01", "end": "2008-01-01"}}), "/period", "invalid_value", "before start"),
        (v05({"period": {"start": 2008, "end": "2008-12-31"}}), "/period/start", "invalid_value", "YYYY-MM-DD"),
        (v05({"period": year(2008) | {"timezone": "../x"}}), "/period/timezone", "invalid_value", "IANA"),
        (v05({"device": []}), "/device", "unknown_field", "devices"),
        (v05(EL_EX_LFG=1e15, CEF_electricity=3), "/inputs", "out_of_range", "units"),
    ],
)
def test_bad_input_names_the_field_and_the_fix(refusal, body, pointer, code, hint):
    fault = refusal(body)[pointer]
    assert fault.code == code
    assert hint in fault.message


def test_a_total_is_shared_out_by_days_and_a_rate_is_not(evaluate):
    answer = evaluate(v05(TWO_YEARS))
    assert value(answer, "LFG_flare", 0) == pytest.approx(9e6 * 366 / 731)
    assert value(answer, "w_CH4", 1) == 0.5
    assert "LFG_flare" in finding(answer, "apportioned_by_days")["message"]


@pytest.mark.parametrize(
    ("inputs", "code", "severity"),
    [
        ({"grid_losses": 0.1}, "input_not_used", "info"),
        ({"k": 0.1}, "input_not_used", "warning"),
        ({"AF": {"2008": 0.2, "2009": 0.3}}, "years_outside_period", "info"),
    ],
)
def test_nothing_is_dropped_without_a_finding(evaluate, inputs, code, severity):
    answer = evaluate(v05(**inputs))
    assert answer["credits"] == 48699
    assert finding(answer, code)["severity"] == severity
    assert next(iter(inputs)) in finding(answer, code)["message"]


def test_an_activity_left_out_claims_nothing_and_the_trace_says_so(evaluate):
    boiler = terms(evaluate(v05()))["LFG_thermal"]
    assert (boiler["value"], boiler["origin"]) == (0, "default")
    assert boiler["note"].startswith("Not claimed")


def test_a_supplied_term_does_not_cite_the_equation_that_it_replaces(evaluate):
    supplied = terms(evaluate(v05(AF=None, MD_reg=100)))["MD_reg"]
    assert (supplied["origin"], supplied["source"].get("equation"), supplied["depends_on"]) == ("input", None, [])


def test_an_override_is_traced_and_warns_of_a_gwp_inside_a_supplied_term(evaluate):
    answer = evaluate(v05({"overrides": {"GWP_CH4": {"value": 25, "reason": "what if"}}}))
    assert terms(answer)["GWP_CH4"]["origin"] == "override"
    assert {"override", "gwp_inside_supplied_term"} <= codes(answer)


def test_only_waste_may_stop_early(evaluate, refusal):
    site = {"composition": {"food": 1}, "climate": "tropical_wet", "site_type": "unmanaged_deep"}
    assert "waste_ends" in codes(evaluate(india({"mode": "ex_ante"}, waste={"2020": 1000}, **site)))
    for waste in ({"2020": 1, "2022": 1}, {"2027": 1}):
        assert refusal(india({"mode": "ex_ante"}, waste=waste, **site))["/inputs/waste"].code == "missing_year"


def test_a_missing_map_does_not_hide_what_else_its_sum_needs(refusal):
    faults = refusal({"methodology": "TOOL04@06.0.1", "period": year(2020)})
    assert set(faults) == {"/inputs/waste", "/inputs/composition", "/inputs/climate", "/inputs/site_type"}


def test_an_answer_shares_nothing_with_the_next(evaluate):
    def scribble(value):
        for inner in list(value.values() if isinstance(value, dict) else value):
            if isinstance(inner, dict | list):
                scribble(inner)
        value.clear()

    first = evaluate(v05())
    expected = copy.deepcopy(first)
    scribble(first)
    overridden = evaluate(v05({"overrides": {"GWP_CH4": {"value": 25, "reason": "a later period"}}}))
    assert overridden["vintages"][0]["terms"]["GWP_CH4"]["origin"] == "override"
    assert evaluate(v05()) == expected
