"""Answers and figures that contradict each other must not yield a verdict or credits."""

import pytest

from bodies import codes, india, value, year
from cash_flows import as_inputs
from flaretrace.errors import RequestError
from loggers import RANGE

PROJECT = {"is_project": True, "complies": True, "prevented": False}
OTHER = {"complies": True, "prevented": False}
FINANCES = as_inputs(
    {
        "investment": [1000] + [0] * 10,
        "revenue": [0] + [160] * 10,
        "operating_costs": [0] + [40] * 10,
        "depreciation_years": 10,
        "tax_rate": 0,
    }
) | {"benchmark": 0.1}
RARE = {"N_all": 2, "N_diff": 0}
COSTS = {
    "alternatives": [PROJECT | {"cost": 500}, OTHER | {"cost": 0}],
    "investment_analysis": "simple_cost",
    "earns_without_credits": False,
}
COMPARED = FINANCES | RARE | {"investment_analysis": "comparison"}
FLARING = [PROJECT | {"gas_scenario": "LFG1"}, OTHER | {"gas_scenario": "LFG2", "NPV": 0}]
PLANT = {"site": "own", "EG": 10, "HG": 0, "FC": {"diesel": 3}}
FROM_PLANT = {"side": "baseline", "scenario": "B", "site": "own", "electricity": 4800}
USED = {"side": "project", "scenario": "B", "electricity": 5}
EXPORTED = {"side": "baseline", "scenario": "A", "electricity": 500}
GRID = {"om_method": "average", "data_vintage": "ex_post", "crediting_period": "first"}
UNIT = {"commissioned": "2020-01-01", "must_run": False, "EF_EL": 0.8, "EG": {"2025": 100}}


def verdict(ref, **inputs):
    return {"methodology": ref, "mode": "additionality", "period": year(2025), "inputs": inputs}


def tool(ref, **inputs):
    return {"methodology": ref, "period": year(2025), "inputs": inputs}


def sources(*listed, **inputs):
    return tool("TOOL05@03", electricity_sources=list(listed), **{"EC_PJ": 0} | inputs)


@pytest.mark.parametrize(
    ("body", "says"),
    [
        (verdict("TOOL01@07", **COSTS, **FINANCES, **RARE, listed_measure=True), "have revenue"),
        (verdict("TOOL02@02.2", **COSTS, **FINANCES, **RARE), "have revenue"),
        (verdict("TOOL02@02.2", **COSTS, **RARE, similar_activities=True, essential_distinctions=False), "the count"),
        (verdict("TOOL27@06", **FINANCES, technical_lifetime=25), "Give residual_value"),
        (
            verdict(
                "TOOL27@06",
                **FINANCES,
                indicator="equity",
                debt_share=0,
                loan_years=5,
                interest=dict.fromkeys(FINANCES["revenue"], 50),
            ),
            "without a loan",
        ),
        (
            verdict(
                "ACM0001@07",
                **COMPARED,
                alternatives=[*FLARING, OTHER | {"gas_scenario": "LFG2", "NPV": 9, "uneconomic": True}],
            ),
            "worth the most",
        ),
        (verdict("ACM0001@07", **COMPARED, alternatives=[*FLARING, OTHER | {"NPV": -9}]), "becomes of the gas"),
        (
            verdict(
                "ACM0001@07",
                **COMPARED,
                alternatives=[PROJECT | {"gas_scenario": "LFG2"}, FLARING[1]],
                ruled_out={"LFG1": True},
            ),
            "is scenario LFG1",
        ),
        (
            sources(FROM_PLANT, {"side": "project", "scenario": "B", "alternative": "B3"}, captive_plants=[PLANT]),
            "Option B3",
        ),
        (sources(EXPORTED | {"missing_days": 300, "longest_missing": 7, "lowest_day": 20}), "do not fit"),
        (sources({"side": "baseline", "scenario": "A", "share": 1}, EXPORTED, EC_BL=500), "do not add up"),
        (sources(USED, EC_PJ=5, captive_plants=[PLANT, PLANT | {"FC": {"diesel": 0}}]), "without fuel"),
        (sources(FROM_PLANT, USED, EC_PJ=5, captive_plants=[PLANT | {"HG": 20}]), "Give eta_boiler"),
        (tool("TOOL07@07", **GRID, power_units=[UNIT | {"EG": {"2025": 100, "2026": 100}}]), "plants of 2026"),
        (
            tool(
                "TOOL07@07",
                **GRID | {"om_method": "simple"},
                Share_LCMR=0.1,
                power_units=[UNIT, UNIT | {"is_import": True}],
            ),
            "An import",
        ),
        (india({"methodology": "VMR0016@1.0"}, F_CH4_EL=1000, electricity_generated=4800, BE_EC=2_500_000), "over 2 t"),
    ],
)
def test_it_is_refused(evaluate, body, says):
    with pytest.raises(RequestError, match=says):
        evaluate(body)


@pytest.mark.parametrize(("inputs", "asked"), [({"LFG_thermal": 5}, "H1"), ({"LFG_electricity": 5}, "P1")])
def test_gas_that_makes_energy_needs_its_baseline(refusal, inputs, asked):
    assert f"/inputs/ruled_out/{asked}" in refusal(verdict("ACM0001@07", **COMPARED, alternatives=FLARING, **inputs))


def test_naming_the_combined_tool_passes_over_the_positive_list(evaluate):
    inputs = {"nameplate_capacity": 5, "gas_used_before": False, "supplies_gas": False}
    assert evaluate(verdict("BM-WA03.002@1.0", **inputs))["verdict"]["outcome"] == "additional"
    assert (
        evaluate(verdict("BM-WA03.002@1.0", **inputs, procedure="combined_tool"))["verdict"]["outcome"] == "undecided"
    )


def test_leakage_does_not_raise_the_baselines_default(evaluate):
    answer = evaluate(
        sources(FROM_PLANT | {"electricity": 100}, USED | {"side": "leakage", "site": "own", "electricity": 101})
    )
    assert value(answer, "BE_EC") == pytest.approx(100 * 0.4)


@pytest.mark.parametrize(("step", "oxygen", "fallback"), [(3600, 8, False), (60, 0, True)])
def test_a_slow_or_bad_measurement_of_the_exhaust_destroys_nothing(evaluate, step, oxygen, fallback):
    row = {"flow (Nm3/h)": 600, "ch4 (%)": 50, "flame": 1, "exhaust_temperature (degC)": 900}
    row |= {"exhaust_o2 (%)": oxygen, "exhaust_ch4 (mg/Nm3)": 10}
    series = [row | {"timestamp": f"2025-01-01 00:0{minute}"} for minute in range(3)]
    columns = {name: {"step_seconds": step} for name in ("exhaust_o2", "exhaust_ch4")}
    if step > 60:
        series[1:] = [later | {"exhaust_o2 (%)": None, "exhaust_ch4 (mg/Nm3)": None} for later in series[1:]]
    inputs = RANGE | {"efficiency_method": "continuous", "option_a_fallback": fallback}
    device = {"id": "f", "type": "enclosed_flare", "inputs": inputs, "readings": {"series": series, "columns": columns}}
    answer = evaluate(india({"period": {"start": "2025-01-01", "end": "2025-01-01"}, "devices": [device]}))
    assert answer["emission_reductions"] == pytest.approx(0, abs=1e-9)


def test_a_carbon_share_below_the_range_is_reported(evaluate):
    assert "below_ipcc_range" in codes(evaluate(tool("TOOL03@03", fuels=[{"fuel": "diesel", "FC": "1 t", "w_C": 0.2}])))
