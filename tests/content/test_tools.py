"""The tools for additionality, investment and the grid, against sources and separate arithmetic."""

import io
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import flaretrace
from bodies import codes, terms, value, year
from cash_flows import as_inputs, flows, present_value, rate_of_return
from spreadsheets import edited, needs_libreoffice, recalculated, terms_in, workbook_of

EXAMPLE = Path(__file__).parents[2] / "examples/fifteen-megawatts/request.yaml"
INDIA = {
    "2016-17": (0.963628, 0.872335, 0.917981, 0.969511, 0.920923),
    "2017-18": (0.954268, 0.866089, 0.910178, 0.959842, 0.912965),
    "2018-19": (0.960309, 0.881226, 0.920768, 0.964800, 0.923013),
    "2019-20": (0.954080, 0.868219, 0.911149, 0.960319, 0.914269),
    "2020-21": (0.940173, 0.865259, 0.902716, 0.949316, 0.907287),
    "2021-22": (0.960456, 0.868670, 0.914563, 0.967501, 0.918086),
    "2022-23": (0.971125, 0.866743, 0.918934, 0.976888, 0.921815),
    "2023-24": (0.961134, 0.552152, 0.756643, 0.964109, 0.758131),
    "2024-25": (0.960970, 0.511918, 0.736444, 0.964706, 0.738312),
    "2025-26": (0.963418, 0.445932, 0.704675, 0.969405, 0.707669),
}
"""OM with imports, BM, CM with imports, and OM and CM without. Central Electricity Authority, CO2 Baseline Database for
the Indian Power Sector v22.0, as extracted by Bharatnomy-in/BN-DATA."""
PLANTS = """Plants of a made-up grid
Name;Commissioned;must run;fuel;efficiency (%);EG 2025 (GWh);FC 2025 bituminous coal (t)
Coal;01.02.2018;no;;;1,5;600
Gas;25.03.2020;no;Natural gas;50;0,5;
Hydro;01.01.2021;yes;;;2;
"""
GRID = {"om_method": "average", "data_vintage": "ex_post", "crediting_period": "first"}
FIGURES = {
    "investment": [1000] + [0] * 10,
    "revenue": [0] + [160] * 10,
    "operating_costs": [0] + [40] * 10,
    "depreciation_years": 10,
    "tax_rate": 0.25,
    "tax_losses": "lost",
}


def tool(ref, mode="ex_post", **inputs):
    return {"methodology": ref, "mode": mode, "period": year(2025), "inputs": inputs}


@pytest.mark.parametrize(("om", "bm", "cm", "om_without", "cm_without"), INDIA.values(), ids=INDIA)
def test_indias_combined_margins(evaluate, om, bm, cm, om_without, cm_without):
    for operating, combined in ((om, cm), (om_without, cm_without)):
        answer = evaluate(tool("TOOL07@07", EF_grid_OM=operating, EF_grid_BM=bm, crediting_period="first"))
        assert value(answer, "EF_grid_CM") == pytest.approx(combined, abs=1e-6)


def plants(text=PLANTS, **options):
    return tool("TOOL07@07", **GRID, power_units={"series": text, **options})


def test_plants_are_read_from_a_file_that_a_calculation_keeps(client):
    dataset = client.post("/v1/datasets", content=PLANTS.encode()).json()["id"]
    stored = client.post("/v1/calculations", json=tool("TOOL07@07", **GRID, power_units={"dataset": dataset})).json()
    assert value(stored, "EF_grid_CM") == pytest.approx((600 * 19.9 * 0.0895 + 500 * 0.0543 * 3.6 / 0.5) / 4000)
    assert (
        terms(stored)["commissioned[2]"] | {"value": "2020-03-25", "label": "Gas"} == terms(stored)["commissioned[2]"]
    )
    assert client.get(f"/v1/calculations/{stored['id']}/bundle").content.count(dataset[:64].encode()) > 1


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("efficiency (%)", "heat rate", "unknown_column"),
        ("Hydro;01.01.2021;yes;;;2;", "Hydro;01.01.2021;yes;;2;", "unreadable"),
        ("Hydro;01.01.2021;yes", "Total;01.01.2021;yes", "unreadable"),
        (";0,5;", ";n/a;", "invalid_value"),
        ("yes", "partly", "invalid_value"),
        ("25.03.2020", "05.03.2020", "ambiguous_date"),
        ("fuel;", "efficiency;", "invalid_value"),
        (";2;", ";;", "missing"),
    ],
)
def test_a_table_of_plants_is_never_guessed_at(refusal, old, new, code):
    faults = refusal(plants(PLANTS.replace(old, new)))
    assert {fault.code for fault in faults.values()} == {code}
    assert all(at.startswith("/inputs/power_units") for at in faults)


def test_a_column_can_be_named_or_passed_over(evaluate):
    renamed = PLANTS.replace("efficiency (%)", "Wirkungsgrad").replace("Name;", "Owner;")
    columns = {"efficiency": {"header": "Wirkungsgrad", "unit": "%"}, "Owner": None}
    assert value(evaluate(plants(renamed, columns=columns)), "EF_grid_CM") == value(evaluate(plants()), "EF_grid_CM")


@settings(max_examples=15)
@given(st.lists(st.tuples(st.integers(1, 900), st.integers(0, 12)), min_size=1, max_size=30))
def test_the_build_margin_is_that_of_the_newest_units(evaluate, units):
    rows = [
        {"commissioned": f"2024-01-{31 - age:02}", "EG": {"2025": mwh}, "EF_EL": factor / 10}
        for age, (mwh, factor) in enumerate(units)
    ]
    count = min(5, len(units))
    while 5 * sum(mwh for mwh, _ in units[:count]) < sum(mwh for mwh, _ in units):
        count += 1
    expected = sum(mwh * factor / 10 for mwh, factor in units[:count]) / sum(mwh for mwh, _ in units[:count])
    assert value(evaluate(tool("TOOL07@07", **GRID, power_units=rows[::-1])), "EF_grid_BM") == pytest.approx(expected)


@settings(max_examples=5)
@given(
    st.lists(st.integers(100, 400), min_size=12, max_size=12),
    st.integers(1, 20),
    st.integers(1, 20),
    st.sampled_from(["lost", "offset", "carried_forward"]),
)
def test_returns_agree_with_a_separate_model(evaluate, revenue, written_off, loan, losses):
    figures = FIGURES | {
        "investment": [700, 300] + [0] * 11,
        "revenue": [0, *revenue],
        "operating_costs": [0] + [30] * 12,
        "depreciation_years": written_off,
        "tax_losses": losses,
        "debt_share": 0.4,
        "interest_rate": 0.07,
        "loan_years": loan,
    }
    answer = evaluate(tool("TOOL27@06", "additionality", **as_inputs(figures), benchmark=0.12, indicator="equity"))
    assert value(answer, "IRR[project,base]") == pytest.approx(rate_of_return(flows(figures)))
    assert value(answer, "NPV[revenue_up]") == pytest.approx(
        present_value(flows(figures, "equity", {"revenue": 0.1}), 0.12)
    )
    reaching = flows(figures, "equity", {"revenue": value(answer, "break_even[revenue]")})
    assert present_value(reaching, 0.12) == pytest.approx(0, abs=1e-6)


@needs_libreoffice
def test_libreoffice_finds_the_same_irr_and_npv_and_the_verdict_follows_an_edit(catalogue, evaluate, tmp_path):
    alternatives = [{"is_project": True, "complies": True, "prevented": False}, {"complies": True}]
    asked = {"alternatives": alternatives, "investment_analysis": "benchmark", "N_all": 0, "N_diff": 0}
    body = tool("ACM0001@05", "additionality", **as_inputs(FIGURES), benchmark=0.1, **asked)
    answer, data = evaluate(body), workbook_of(catalogue, body)
    book, output = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    cells = [f"D{row[0].row}" for row in book["Terms"] if "cash_flow[project" in row[1].value]
    book["Terms"].append(["2025", "own", None, f"={cells[0]}+NPV(0.1,{','.join(cells[1:])})"])
    book.save(output)
    plain, cheap = map(terms_in, recalculated([output.getvalue(), edited(data, {"investment[2026]": 500})], tmp_path))
    irr, npv = "additionality.finance.IRR[project,base]", "additionality.finance.NPV[base]"
    assert plain[2025, irr] == pytest.approx(value(answer, irr), rel=1e-9)
    assert plain[2025, "own"] == pytest.approx(value(answer, npv), rel=1e-9)
    assert cheap[2025, irr] == pytest.approx(rate_of_return(flows(FIGURES | {"investment": [500] + [0] * 10})))
    assert (plain[2025, "verdict"], cheap[2025, "verdict"]) == ("additional", "not_additional")


def test_the_fifteen_megawatt_project_sells_the_credits_of_its_own_forecast():
    forecast, verdict = (flaretrace.evaluate(EXAMPLE, mode=mode).answer for mode in ("ex_ante", "additionality"))
    sold = [value(verdict, f"credits_sold[{year}]") for year in range(2026, 2038)]
    assert sold == [0, *(vintage["credits"] for vintage in forecast["vintages"]), 0]
    assert (verdict["verdict"]["outcome"], verdict["verdict"]["step"]) == ("additional", "investment")
    assert not [f for answer in (forecast, verdict) for f in answer["findings"] if f["severity"] != "info"]
    assert terms(verdict)["investment_analysis"]["evidence"] == "The feasibility study."


def test_credit_revenue_needs_what_the_forecast_needs(refusal):
    alternatives = [{"is_project": True, "complies": True}, {"complies": True}]
    asked = {"alternatives": alternatives, "investment_analysis": "benchmark", "credit_price": 5}
    assert "/inputs/AF" in refusal(tool("ACM0001@05", "additionality", **as_inputs(FIGURES), benchmark=0.1, **asked))


def test_evidence_belongs_to_an_answer(evaluate, refusal):
    body = tool("TOOL01@07", "additionality", first_of_its_kind=True)
    assert "no_evidence" in codes(evaluate(body))
    assert "no_evidence" not in codes(
        evaluate(body | {"evidence": {"first_of_its_kind": "A letter\nfrom the ministry"}})
    )
    assert (
        "first_of_its_kind" in refusal(body | {"evidence": {"first_of_kind": "x"}})["/evidence/first_of_kind"].message
    )


def test_the_form_asks_the_open_questions_and_takes_a_pasted_table(client):
    fields = {
        "/methodology": "ACM0001@05",
        "/mode": "additionality",
        "/period/start": "2025-01-01",
        "/period/end": "2025-12-31",
    }

    def posted(action, more):
        return client.post("/calculate", data=fields | more | {"action": action}).text

    assert all(f'name="/inputs/{name}"' in posted("update", {}) for name in ("alternatives", "investment_analysis"))
    answers = {
        "/inputs/alternatives": "name\tis_project\tcomplies\tcost\r\n<b>Flare\tyes\tyes\t500\r\nVenting\t\tyes\t0\r\n",
        "/inputs/investment_analysis": "simple_cost",
        "/inputs/earns_without_credits": "false",
        "/evidence/investment_analysis": "Quotes",
    }
    assert "Still unanswered" in posted("calculate", answers)
    page = posted("calculate", answers | {"/inputs/similar_projects": "[]"})
    assert 'id="verdict">The project is additional' in page
    assert "Quotes" in page
    assert "<b>Flare" not in page


def test_one_site_is_priced_under_every_open_protocol(client):
    engine = {"id": "e", "type": "engine", "inputs": {"methane": 100}}
    body = {
        "period": year(2027),
        "devices": [engine],
        "inputs": {"requirement": "none", "existing_system": "none", "PE_EC": 0, "PE_FC": 0},
        "versions": [{"methodology": ref} for ref in ("BM-WA03.002@1.0", "VMR0016@1.0", "RGGI-LFG@MD")],
    }
    answer = client.post("/v1/comparisons", json=body).json()
    tonnes = [result["emission_reductions"] for result in answer["results"]]
    assert tonnes == pytest.approx([90 * 29.8, 90 * 28, 90 * 28 * 0.98])
    assert [sum(s["tonnes"] for s in b["steps"]) for b in answer["bridges"]] == pytest.approx(
        [t - tonnes[0] for t in tonnes[1:]]
    )
