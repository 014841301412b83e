import math
import re

import jsonschema
import pytest

BASE = "/v1/methodologies"


def test_every_version_serves_all_its_pages_and_its_examples_run(client):
    listing = client.get(BASE).json()
    assert len(listing["methodologies"]) == 12
    assert [programme["id"] for programme in listing["programmes"]] == ["ccts", "cdm", "rggi", "vcs"]
    for item in (*listing["methodologies"], *listing["tools"]):
        pages = {
            page: client.get(f"{BASE}/{item['ref']}{page}")
            for page in ("", "/equations", "/parameters", "/rulings", "/schema")
        }
        assert {reply.status_code for reply in pages.values()} == {200}
        jsonschema.Draft202012Validator.check_schema(pages["/schema"].json())
        for mode in item["modes"]:
            example = client.get(f"{BASE}/{item['ref']}/example", params={"mode": mode}).json()
            answer = client.post("/v1/evaluations", json=example).json()
            assert answer["methodology"]["digest"] == pages[""].json()["digests"][answer["programme"]]
            assert (answer["credits"] is None) == (item["kind"] == "tool" or mode == "additionality")


def test_an_equation_has_its_number_text_and_latex(client):
    equations = client.get(f"{BASE}/ACM0001@07/equations").json()["equations"]
    (ninth,) = (equation for equation in equations if equation["number"] == "9")
    assert ninth["formula"].endswith("* 3.6 [GJ/MWh]")
    assert ninth["latex"].startswith(r"\mathit{CEF}_{\mathrm{elec,BL}} = \frac{")
    assert ninth["condition"] == 'electricity_baseline == "captive_fuel"'


def test_parameters_show_values_and_monitoring(client):
    listed = {item["name"]: item for item in client.get(f"{BASE}/ACM0001@05/parameters").json()["parameters"]}
    assert [value["value"] for value in listed["GWP_CH4"]["values"]] == [21, 25, 21]
    assert (listed["w_CH4"]["monitoring"]["table"], listed["D_CH4"]["role"]) == ("ID 6", "fixed")


def test_an_unknown_version_is_a_404_with_the_nearest(client):
    reply = client.get(f"{BASE}/ACM0001@7/equations")
    assert reply.status_code == 404
    assert "Did you mean ACM0001@07?" in reply.json()["detail"]


FLARED = {"LFG_flare": 9e6, "w_CH4": "50 %", "PE_flare": 6773.76}


@pytest.mark.parametrize(
    ("path", "body", "expected"),
    [
        ("ACM0001@05/equations/4", {"inputs": FLARED, "year": 2008}, 2903.04),
        ("ACM0001@05/equations/MD_flared", {"inputs": FLARED | {"GWP_CH4": 21}}, 2903.04),
        ("ACM0001@05/equations/MD_flared:totals", {"inputs": FLARED, "programme": "vcs"}, 3225.6 - 6773.76 / 28),
        ("BM-WA03.002@1.0/equations/2", {"inputs": {"F_CH4_PJ": 100, "F_CH4_BL": 10}}, 80 * 29.8),
        ("BM-WA03.002@1.0/equations/26", {"inputs": {"BE": -5, "PE": 10}}, -15),
        (
            "BM-WA03.002@1.0/equations/17",
            {"inputs": {"R_efficiency": [1, 0.5], "F_CH4_HG_dest": [100, 200], "EF_CO2_BL_HG": 50}},
            0.0504 * 10000,
        ),
        (
            "AM0002@03/equations/u4",
            {"inputs": {"k": 0.1, "L0": 100, "WASTE_contract_a": [5, 7], "t": [2000, 2001], "y": 2001}},
            10 * (5 * math.exp(-0.1) + 7),
        ),
    ],
)
def test_one_equation_alone(client, path, body, expected):
    assert client.post(f"{BASE}/{path}", json=body).json()["value"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("path", "inputs", "status", "words"),
    [
        ("ACM0001@05/equations/4", FLARED, 422, "GWP_CH4 is required.*give year"),
        ("ACM0001@05/equations/2", {"MD_project": 1, "AF": 20}, 422, "at most 1"),
        ("ACM0001@05/equations/2", {"MD_project": [1], "AF": 0}, 422, "list too many"),
        ("ACM0001@05/equations/2", {"MD_projet": 1, "AF": 0}, 422, "Did you mean MD_project"),
        ("ACM0001@05/equations/99", {}, 404, "no equation"),
        ("BM-WA03.002@1.0/equations/14", {"F_CH4_BL_prior": 1, "F_CH4_prior": 0, "F_CH4_PJ": 1}, 422, "above 0"),
        ("AM0003@04/equations/IRR", {"cash_flows": [1, 2]}, 422, "no finite value"),
    ],
)
def test_one_equation_refuses_bad_input(client, path, inputs, status, words):
    reply = client.post(f"{BASE}/{path}", json={"inputs": inputs})
    assert reply.status_code == status
    assert re.search(words, reply.text)


def test_probes(client):
    assert client.get("/healthz").json() == {"status": "ok"}
    assert client.get("/readyz").json()["methodologies"] == 12


def test_the_interactive_docs_load_nothing_from_elsewhere(client):
    page = client.get("/docs").text
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert len(assets) == 3
    assert "://" not in page
    assert {client.get(asset).status_code for asset in assets} == {200}
