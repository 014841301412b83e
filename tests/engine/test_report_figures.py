"""Figures as monitoring reports print them: rates, months, tables of months, and the project's own years."""

import math

import pytest

from bodies import codes, finding, india, v05, value
from loggers import DENSITY
from spreadsheets import needs_libreoffice, recalculated, total_in, workbook_of

QUARTER = {"period": {"start": "2008-01-01", "end": "2008-03-31"}}
GAS, SHARES = (400e3, 800e3, 600e3), (0.6, 0.3, 0.5)
TONNES = sum(gas * share for gas, share in zip(GAS, SHARES, strict=True)) * 0.0007168 * 0.9 * 0.8 * 21 - 72
NO_TOTALS = {"LFG_flare": None, "w_CH4": None, "PE_flare": None}


def months(values):
    return {f"2008-{number:02}": figure for number, figure in enumerate(values, 1)}


def flare(inputs=None, **readings):
    device = {"id": "f", "type": "enclosed_flare", "inputs": {"flare_efficiency": 0.9} | (inputs or {})}
    return v05(QUARTER | {"devices": [device | ({"readings": readings} if readings else {})]}, **NO_TOTALS)


BY_MONTH = flare({"lfg_volume": months(GAS), "ch4_fraction": months(SHARES)})


@pytest.mark.parametrize(
    ("written", "mwh"),
    [
        ("0.12 GWh", 120),
        ("120\u00a0000 kWh", 120),
        ("1.2e8 Wh", 120),
        ("432 GJ", 120),
        ("10 MWh/month", 120),
        ("1 MWh/d", 366),
        ("120 MWh/yr", 120),
        ("100 MMBtu", 105.505585262 / 3.6),
    ],
)
def test_units_as_documents_print_them(evaluate, written, mwh):
    assert value(evaluate(v05(EL_IMP=written)), "EL_IMP") == pytest.approx(mwh)


def test_a_yearly_rate_is_scaled_to_the_days_of_each_vintage(evaluate):
    answer = evaluate(v05({"period": {"start": "2008-07-01", "end": "2009-06-30"}}, AF=None, MD_reg="500 tCH4/yr"))
    assert [value(answer, "MD_reg", n) for n in (0, 1)] == pytest.approx([500 * 184 / 366, 500 * 181 / 365])


@pytest.mark.parametrize("inputs", [{"AF": "0.2 1/yr"}, {"w_CH4": "50 %/yr"}, {"EL_IMP": "120 MWh*yr"}])
def test_a_unit_of_time_is_never_dropped(refusal, inputs):
    assert refusal(v05(**inputs))[f"/inputs/{next(iter(inputs))}"].code == "invalid_unit"


@pytest.mark.parametrize(
    "table",
    [
        "Month,LFG flow (Nm3),CH4 (%)\n2008-01,400000,60\n2008-02,800000,30\n2008-03,600000,50\nTotal,1800000,\n",
        "Informe\nMes;Caudal (Nm³);Metano (%)\nmarzo 2008;600000;50,0\nenero 2008;400000;60,0\nfebrero 2008;800000;30,0\n",
        "Year,Month,Gas (Nm3),CH4\n2008,January,400000,60%\n,February,800000,30%\n,3,600000,50%\n",
        ",Jan 2008,Feb 2008,Mar 2008\nlfg_volume (Nm3),400000,800000,600000\nch4_fraction (%),60,30,50\n",
    ],
)
def test_a_table_of_months_gives_what_maps_give(evaluate, table):
    assert evaluate(BY_MONTH)["emission_reductions"] == pytest.approx(TONNES)
    assert evaluate(flare(series=table))["emission_reductions"] == pytest.approx(TONNES)


def test_the_sites_own_inputs_can_be_a_table(evaluate):
    table = {"series": "Month,EL_IMP (kWh)\n2008-01,50000\n2008-02,30000\n2008-03,40000\n"}
    body = BY_MONTH | {"inputs": {"AF": 0.2, "CEF_electricity": 0.6, "ET": 0}, "table": table}
    assert evaluate(body)["emission_reductions"] == pytest.approx(TONNES)


def test_a_month_that_is_left_out_is_not_zero(refusal):
    faults = refusal(flare({"lfg_volume": months(GAS[:2]), "ch4_fraction": 0.5}))
    assert "2008-03" in faults["/devices/0/inputs/lfg_volume"].message


def test_the_balance_is_tested_in_each_month(evaluate):
    body = v05(QUARTER, LFG_flare=months(GAS), LFG_total=months([700e3] * 3), PE_flare=900)
    assert "2008-02" in str(finding(evaluate(body), "used_exceeds_captured"))
    whole = v05(QUARTER, LFG_flare=sum(GAS), LFG_total=2100e3, PE_flare=900)
    assert "used_exceeds_captured" not in codes(evaluate(whole))


def test_the_audit_tools_and_replay_take_months(client):
    claim = client.post("/v1/claim-checks", json=BY_MONTH | {"claims": {"LFG_flare": 1.1 * sum(GAS)}}).json()
    assert claim["overstatement"] == pytest.approx(0.1 * (TONNES + 72))
    ranked = {item["name"]: item for item in client.post("/v1/sensitivities", json=BY_MONTH).json()["inputs"]}
    (volume,) = (item for name, item in ranked.items() if "lfg_volume" in name)
    assert volume["tonnes_per_percent"] == pytest.approx(0.01 * (TONNES + 72))
    stored = client.post("/v1/calculations", json=BY_MONTH).json()
    assert client.post(f"/v1/calculations/{stored['id']}/replay").json()["matches"]


def test_a_forecast_in_the_projects_own_years(evaluate, refusal):
    waste = {"waste": {"2010": 1000, "2011": 0}, "composition": {"food": 1}}
    body = {
        "methodology": "TOOL04@06.0.1",
        "mode": "ex_ante",
        "period": {"start": "2010-07-24", "end": "2012-07-23", "year_starts": "07-24"},
        "inputs": waste | {"climate": "tropical_wet", "site_type": "managed_anaerobic"},
    }
    first = 0.75 * 21 * 0.9 * 16 / 12 * 0.5 * 0.5 * 150 * (1 - math.exp(-0.4))
    answer = evaluate(body)
    assert [vintage["year"] for vintage in answer["vintages"]] == [2010, 2011]
    assert [value(answer, "BE_CH4_SWDS", n) for n in (0, 1)] == pytest.approx([first, first * math.exp(-0.4)])
    assert "/period/year_starts" in refusal(india({"period": body["period"]}))


OWN = """
    {format: 1, kind: methodology, id: OWN, version: "1", title: Own, provenance: primary, programme: whole,
     modes: {ex_post: {result: ER}}, components: {baseline: [ER], project: []},
     inputs: {given_tonnes: {description: Tonnes, kind: amount, unit: tCO2e}},
     terms: {ER: {description: Reductions, unit: tCO2e, equation: "1", formula: given_tonnes}}}
"""
WHOLE = """
    {format: 1, kind: programme, id: whole, title: Whole, provenance: primary, extends: cdm, crediting: {decimals: 0, carry_deficit: true}}
"""


@needs_libreoffice
def test_the_engine_and_the_workbook_round_a_half_alike(rules, evaluate, tmp_path):
    own = rules('terms: {result: {description: One, unit: "1", equation: "1", formula: "1"}}', OWN, WHOLE)
    bodies = [v05({"methodology": "OWN@1"}) | {"inputs": {"given_tonnes": tonnes}} for tonnes in (48.5, 49.5, 48.51)]
    books = recalculated([workbook_of(own, body) for body in bodies], tmp_path)
    assert [total_in(book)[1] for book in books] == [evaluate(body, own)["credits"] for body in bodies] == [48, 50, 49]


def test_a_bare_device_input_has_one_unit_under_every_version(rules, evaluate):
    own = rules(
        """
        inputs: {lfg_volume: {description: Gas, per: devices, kind: amount, unit: scf}},
        terms: {result: {description: Gas, unit: scf, equation: "1", formula: "sum(devices, lfg_volume)"}}
        """
    )
    body = v05({"methodology": "T@1"}) | {"inputs": {}}
    answer = evaluate(body | {"devices": [{"id": "e", "type": "engine", "inputs": {"lfg_volume": 1000}}]}, own)
    assert value(answer, "result") == pytest.approx(1000 / 0.028316846592 * 519.67 / 491.67)


def test_tables_may_use_a_reports_own_headers(evaluate):
    series = "Month,LFG flow (Nm3/d),CH4 (%),Operating hours (h)\n2026-01,10000,50,372\n2026-02,9000,50,672\n"
    period = {"period": {"start": "2026-01-01", "end": "2026-02-28"}}
    answer = evaluate(india(period | {"devices": [{"id": "e", "type": "engine", "readings": {"series": series}}]}))
    assert value(answer, "F_CH4_EL") == pytest.approx((310_000 / 2 + 252_000) * 0.5 * DENSITY)
    table = {"series": "Month,LFG_electricity (Nm3),CH4 (%)\n2026-01,310000,50\n2026-02,290000,40\n"}
    assert value(evaluate(india(period | {"table": table})), "F_CH4_EL") == pytest.approx(271_000 * DENSITY)
