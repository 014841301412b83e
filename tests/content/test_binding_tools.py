"""In the tools and the calibration rules, two statements of one fact bind each other."""

import pytest

from bodies import codes, finding, india, value, year
from cash_flows import as_inputs
from flaretrace.errors import RequestError

FIVE = ("2021", "2022", "2023", "2024", "2025")
GRID = {"data_vintage": "ex_ante", "crediting_period": "first", "EF_grid_BM": 0.5}
ADJUSTED = {"om_method": "adjusted", "LASL": 0.1, "HASL": 0.2}
ONE_YEAR = {"om_method": "average", "data_vintage": "ex_post", "data_lag": 1, "crediting_period": "first"}
GAS = {"EG": {"2025": 1000}, "fuel": "natural_gas", "commissioned": "2020-01-01"}
TURBINE = GAS | {"technology": "gas_open_cycle", "capacity": 50}
STEAM = {"EG": {"2025": 1000}, "fuel": "diesel", "technology": "oil_steam_turbine", "capacity": 0.5}
CAPTIVE = {"project_supply": "captive", "baseline_supply": "captive"}
PLANT = {"EG_captive": 400, "captive_fuels": [{"FC": 100, "NCV": 43, "EF_CO2": 0.0741}]}
USED = {"side": "project", "scenario": "A", "electricity": 720, "missing_days": 5}
MADE = USED | {"side": "baseline"}
OFF_GRID = {"side": "project", "scenario": "B", "electricity": 1000}


def tool(ref, **inputs):
    return {"methodology": ref, "period": year(2026), "inputs": inputs}


def source(listed, **inputs):
    other = {"EC_PJ": 0} if listed["side"] == "baseline" else {}
    return tool("TOOL05@03", electricity_sources=[listed], EF_grid=1, TDL=0, **other, **inputs)


def grid(must_run, years=FIVE, more=(), **inputs):
    """`must_run` of every 1,000 MWh come from hydro power, and the rest have a factor of 1."""
    fossil = {"must_run": False, "EF_EL": 1, "EG": dict.fromkeys(years, 1000 - must_run)}
    hydro = {"must_run": True, "EG": dict.fromkeys(years, must_run)}
    return tool("TOOL07@07", **GRID, power_units=[fossil, hydro, *more], **inputs)


def units(*listed, **inputs):
    return tool("TOOL07@07", **ONE_YEAR, power_units=list(listed), **inputs)


def certified(*records, others=()):
    """An engine with 1 t of methane on each day of 2020."""
    listed = [{"instrument": "flow", "max_permissible_error": 0.1, "error_found": 0} | each for each in records]
    engine = {"id": "e", "type": "engine", "inputs": {"methane": 366} | ({"calibrations": listed} if listed else {})}
    return india({"methodology": "ACM0001@19", "period": year(2020), "devices": [engine, *others]})


@pytest.mark.parametrize(
    ("body", "says"),
    [
        (source(MADE | {"lowest_day": 2.01}), "lowest_day is"),
        (source(USED | {"highest_day": 1.99}), "highest_day is"),
        (source(USED | {"highest_day": 0}), "highest_day is"),
        (source(USED | {"highest_day": 0}) | {"period": {"start": "2026-01-01", "end": "2026-01-05"}}, "No day has"),
        (source(USED | {"rated_power": "80 kW"}), "rated_power of"),
        (source(USED | {"electricity": 0, "rated_power": 0}), "rated_power of"),
        (source(OFF_GRID | {"alternative": "B4", "PP_CP": 0.1}), "PP_CP of"),
        (
            source(OFF_GRID | {"alternative": "B3"}, captive_plants=[{"site": "own", "FC": {"diesel": 20}}]),
            "all the energy",
        ),
        (tool("TOOL05@03", EC_PJ=1, EC_BL=9, **CAPTIVE, **PLANT, one_captive_site=False), "cannot serve both"),
        (grid(900, **ADJUSTED, Share_LCMR=0.5), "Share_LCMR is"),
        (grid(600, **ADJUSTED, Share_LCMR=0.9), "Share_LCMR is"),
        (grid(900, FIVE[2:], **ADJUSTED, Share_LCMR=0.45), "Share_LCMR is"),
        (grid(600, om_method="simple", Share_LCMR=0.3), "Share_LCMR is"),
        (grid(900, **ADJUSTED, EG_LCMR=dict.fromkeys(FIVE, 500)), "EG_LCMR is"),
        (grid(900, **ADJUSTED, EG_total=dict.fromkeys(FIVE, 950)), "EG_total is"),
        (grid(900, **ADJUSTED | {"LASL": 0.3}), "above HASL"),
        (grid(900, om_method="simple", LASL=100), "mean load"),
        (units(GAS | {"efficiency": 0.5}, off_grid_by_default=True, favoured_country=False), "favoured_country is"),
        (
            units(
                GAS | {"efficiency": 0.5},
                cm_method="simplified",
                favoured_country=False,
                renewable_share=0.1,
                gas_makes_power=False,
            ),
            "burn natural gas",
        ),
        (
            tool(
                "TOOL07@07",
                **ONE_YEAR,
                EF_grid_BM=0.5,
                FC_system={"diesel": {"2025": 100}},
                EG_system={"2025": 400},
                EG_LCMR={"2025": 600},
                EG_total={"2025": 500},
            ),
            "do not add up",
        ),
        (grid(900, FIVE[1:], om_method="simple", Share_LCMR=0.3, share_approach="share_of_means"), "Share_LCMR is"),
        (grid(100, FIVE[1:], **ADJUSTED, Share_LCMR=0.9, share_approach="share_of_means"), "Share_LCMR is"),
        (units(TURBINE | {"unit_capacity": 0.01}), "class of off-grid plants"),
        (
            units(TURBINE, {"off_grid": True, **TURBINE, "unit_capacity": 60}, EF_grid_BM=0.5),
            "more than the capacity of the whole class",
        ),
        (units(STEAM | {"FC": {"diesel": {"2025": 5000}}}, EF_grid_BM=0.5), "no power plant has"),
        (units(TURBINE | {"fuel": "lignite"}), "no efficiency for"),
        (units(TURBINE | {"capacity": "50 kW"}), "cannot have made"),
        (units(TURBINE | {"technology": "coal_fb", "fuel": "bituminous_coal"}), "no value for coal_fb"),
        (units(GAS | {"technology": "gas_engine"}), "capacity"),
        (
            tool(
                "TOOL04@06.0.1",
                waste={"2026": 1000},
                composition={"food": 1},
                climate="tropical_wet",
                site_type="unmanaged_deep",
                depth=3,
            ),
            "unmanaged_shallow",
        ),
    ],
)
def test_it_is_refused(evaluate, body, says):
    with pytest.raises(RequestError, match=says):
        evaluate(body)


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (tool("TOOL05@03", EC_PJ=1, EC_BL=9, **CAPTIVE, **PLANT), "one_plant_for_both_sides"),
        (grid(900, FIVE[2:], **ADJUSTED, Share_LCMR=0.6), "share_differs_from_table"),
        (grid(400, om_method="simple", Share_LCMR=0.3), "share_differs_from_table"),
        (grid(600, om_method="simple", EG_total=dict.fromkeys(FIVE, 2000)), "share_differs_from_table"),
        (units(TURBINE | {"efficiency": 0.3}), "efficiency_below_default"),
        (units(TURBINE | {"commissioned": "2026-01-01"}), "generation_before_commissioning"),
        (units(GAS | {"EF_EL": 1, "FC": {"natural_gas": {"2025": 150}}}), "factor_beside_fuel"),
        (tool("TOOL03@03", fuels=[{"fuel": "diesel", "FC": 1, "EF_CO2": 0.0561}]), "below_ipcc_range"),
    ],
)
def test_it_is_reported(evaluate, body, code):
    assert finding(evaluate(body), code)["severity"] == "warning"


@pytest.mark.parametrize(
    ("used", "made", "shared", "tonnes"),
    [
        (100, 1000, {}, (130, 400)),
        (1000, 100, {}, (1300, 40)),
        (100, 1000, {"one_captive_site": True}, (40, 400)),
        (1000, 100, {"one_captive_site": True}, (1300, 130)),
    ],
)
def test_captive_totals_are_compared_only_at_one_site(evaluate, used, made, shared, tonnes):
    answer = evaluate(tool("TOOL05@03", EC_PJ=used, EC_BL=made, **CAPTIVE, **shared))
    assert (value(answer, "PE_EC"), value(answer, "BE_EC")) == pytest.approx(tonnes)


def test_a_day_that_equals_the_mean_day_stands(evaluate):
    assert value(evaluate(source(USED | {"highest_day": 2})), "PE_EC") == pytest.approx(730)
    assert value(evaluate(source(MADE | {"lowest_day": 2})), "BE_EC") == pytest.approx(730)


def test_a_long_term_share_stands_and_is_reported(evaluate):
    answer = evaluate(grid(900, **ADJUSTED, Share_LCMR=0.5, share_is_long_term=True))
    assert (value(answer, "EF_grid_OM"), "share_differs_from_table" in codes(answer)) == (pytest.approx(0.95), True)


def test_a_given_share_needs_no_whole_table(evaluate):
    imports = {"is_import": True, "EG": dict.fromkeys(FIVE[2:], 10)}
    answer = evaluate(grid(900, more=[imports], **ADJUSTED, Share_LCMR=0.9))
    assert (value(answer, "EF_grid_OM"), "share_differs_from_table" in codes(answer)) == (pytest.approx(0.4), False)


@pytest.mark.parametrize(
    ("day", "efficiency"), [("2000-12-31", 0.3), ("2001-01-01", 0.39), ("2012-07-02", 0.39), ("2013-06-30", 0.44)]
)
def test_the_day_of_commissioning_selects_the_efficiency(evaluate, day, efficiency):
    answer = evaluate(units(TURBINE | {"commissioned": day}))
    assert value(answer, "EF_grid_CM") == pytest.approx(0.0543 * 3.6 / efficiency)


def test_an_old_unit_takes_the_default_in_the_build_margin_only(evaluate):
    answer = evaluate(units(TURBINE | {"commissioned": "2005-01-01", "efficiency": 0.36}))
    assert value(answer, "EF_grid_OM") == pytest.approx(0.0543 * 3.6 / 0.36)
    assert value(answer, "EF_grid_BM") == pytest.approx(0.0543 * 3.6 / 0.39)


def test_an_off_grid_class_takes_the_efficiency_of_one_plant(evaluate):
    engines = {"off_grid": True, "FC": {"diesel": {"2025": 100}}, "technology": "oil_engine", "unit_capacity": "40 kW"}
    answer = evaluate(units({"EG": {"2025": 1000}, "EF_EL": 0.6}, engines, EF_grid_BM=0.5))
    assert value(answer, "EF_grid_OM") == pytest.approx((600 + 4140 * 0.0726) / (1000 + 4140 * 0.33 / 3.6))


def test_a_small_steam_turbine_takes_seven_per_cent(evaluate):
    factor = 0.0726 * 3.6 / 0.07
    answer = evaluate(units(STEAM, EF_grid_BM=0.5))
    assert (value(answer, "EF_grid_OM"), "implausible_value" in codes(answer)) == (pytest.approx(factor), True)
    answer = evaluate(units(STEAM, {"EG": {"2025": 9000}, "EF_EL": 0.6}, EF_grid_BM=0.5))
    assert value(answer, "EF_grid_OM") == pytest.approx(0.1 * factor + 0.9 * 0.6)
    assert "implausible_value" not in codes(answer)


def test_an_off_grid_class_of_steam_turbines_takes_it_too(evaluate):
    steam = {"off_grid": True, "FC": {"diesel": {"2025": 200}}, "technology": "oil_steam_turbine", "unit_capacity": 0.5}
    answer = evaluate(units({"EG": {"2025": 1000}, "EF_EL": 0.6}, steam, EF_grid_BM=0.5))
    assert value(answer, "EF_grid_OM") == pytest.approx((600 + 8280 * 0.0726) / (1000 + 8280 * 0.07 / 3.6))


def test_a_unit_that_has_closed_is_held_against_its_capacity(evaluate):
    closed = STEAM | {"must_run": False, "EG": dict.fromkeys(FIVE[:4], 1e5) | {"2025": 0}}
    with pytest.raises(RequestError, match="cannot have made"):
        evaluate(grid(100, more=[closed], om_method="simple"))


def test_a_plant_names_its_technology_under_a_methodology(evaluate):
    body = india(F_CH4_EL=200, electricity_generated=1000, grid_losses=0, **ONE_YEAR, power_units=[TURBINE])
    assert value(evaluate(body), "BE_EC") == pytest.approx(1000 * 0.0543 * 3.6 / 0.44)


LONG = {"done": "2019-07-01", "interval_months": 24}


@pytest.mark.parametrize(
    ("records", "late_days"),
    [
        ([LONG], 0),
        ([LONG, LONG], 0),
        ([LONG | {"due": "2019-08-10"}], 0),
        ([LONG | {"due": "2020-07-01"}], 184),
        ([LONG | {"due": "2020-06-30", "interval_months": 36}], 185),
        ([{"done": "2020-01-01", "due": "2020-07-01", "interval_months": 12}], 184),
        ([LONG | {"due": "2021-07-01", "interval_months": 12}], 184),
        ([LONG, LONG | {"interval_months": 12}], 184),
        ([LONG | {"interval_months": 12}, LONG], 184),
        ([LONG, {"done": "2020-04-01", "interval_months": 6}], 92),
    ],
)
def test_of_two_intervals_the_shorter_holds(evaluate, records, late_days):
    answer = evaluate(certified(*records))
    assert value(answer, "F_CH4_EL") == pytest.approx(366 - 0.1 * late_days)
    assert ("intervals_disagree" in codes(answer)) == bool(late_days)


def test_an_early_calibration_is_reported_and_not_deducted(evaluate):
    """From 15 March there are 292 days."""
    answer = evaluate(certified({"due": "2020-03-15", "done": "2019-12-15", "interval_months": 24}))
    assert (value(answer, "F_CH4_EL"), finding(answer, "early_calibration")["hours"]) == (pytest.approx(366), 292 * 24)
    assert "early_calibration" not in codes(evaluate(certified(LONG | {"due": "2019-08-10"})))


OLD = {"due": "2015-03-01", "done": "2015-02-20"}


@pytest.mark.parametrize(
    ("records", "days"),
    [
        ([OLD], [366]),
        ([OLD, {"due": "2019-07-01", "done": "2019-06-30"}], [184]),
        ([OLD, {"due": "2020-07-01", "done": "2020-06-20"}], [171]),
        ([OLD, {"due": "2025-03-01"}], [366]),
        ([OLD, {"due": "2021-03-01", "done": "2021-03-01"}], [366]),
        ([OLD | {"due": "2025-03-01"}], [366]),
        ([OLD, {"due": "2020-01-01", "done": "2020-01-01"}], []),
    ],
)
def test_an_old_certificate_without_an_interval_is_reported(evaluate, records, days):
    answer = evaluate(certified(*records))
    assert [each["hours"] / 24 for each in answer["findings"] if each["code"] == "period_not_certified"] == days
    assert value(answer, "F_CH4_EL") == pytest.approx(366)


def test_devices_without_certificates_get_one_note(evaluate):
    def notes(body):
        found = [each for each in evaluate(body)["findings"] if each["code"] == "no_calibrations"]
        return [(each["severity"], each.get("device")) for each in found]

    second = {"id": "f", "type": "engine", "inputs": {"methane": 1}}
    assert notes(certified(others=[second])) == [("info", None)]
    assert notes(certified(others=[second]) | {"period": {"start": "2020-01-01", "end": "2021-12-31"}}) == [
        ("info", None)
    ]
    assert notes(certified(LONG, others=[second])) == [("info", "f")]
    assert notes(certified(LONG)) == []


def test_tax_losses_are_used_where_they_are_asked_for(evaluate, refusal):
    figures = {"investment": [1000] + [0] * 10, "revenue": [0] + [400] * 10, "depreciation_years": 10, "tax_rate": 0.25}
    body = tool("TOOL27@06", **as_inputs(figures), benchmark=0.1) | {"mode": "additionality"}
    assert "breaks even" in refusal(body)["/inputs/tax_losses"].message
    body["inputs"]["tax_losses"] = "lost"
    assert "input_not_used" not in codes(evaluate(body))
