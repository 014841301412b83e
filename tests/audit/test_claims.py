import pytest

from bodies import codes, india, v05, year
from loggers import DENSITY, RANGE, csv, rows


def check(client, body, claims, **fields):
    return client.post("/v1/claim-checks", json=body | {"claims": claims} | fields).json()


def test_oxidation_on_project_less_baseline_methane_is_found(client):
    body, wrong = india(F_CH4_EL=3000, requirement="capture_and_flare", PE_EC=120), 0.9 * (3000 - 600) * 29.8
    answer = check(
        client, body, {"ER": wrong - 120, "BE": wrong, "BE_CH4": wrong, "F_CH4_BL": 600, "methane_destroyed": 3000}
    )
    assert (answer["first_departure"]["term"], answer["first_departure"]["source"]["equation"]) == ("BE_CH4", "2")
    assert answer["overstatement"] == pytest.approx(0.1 * 600 * 29.8)
    assert [claim["status"] for claim in answer["claims"]] == ["agrees", "agrees", "departs", "follows", "follows"]
    assert answer["material"]
    assert not check(client, body, {"BE_CH4": wrong}, materiality="5 %")["material"]


def test_two_departures_share_the_misstatement(client):
    claims = {"MD_flared": 2803.04, "ER": 2803.04 * 0.8 * 21}  # 100 t too few, and the imports forgotten
    answer = check(client, v05(), claims)
    assert [claim["tonnes"] for claim in answer["claims"]] == pytest.approx([-1680, 72])
    assert answer["claimed_emission_reductions"] == pytest.approx(claims["ER"])
    assert "understates the reductions by 1,608 t" in answer["summary"]


def test_rounded_figures_agree_within_the_tolerance(client):
    assert check(client, v05(), {"ER": 48699, "MD_flared": "2903000 kgCH4"})["first_departure"] is None
    assert check(client, v05(), {"MD_flared": 2903}, tolerance=0)["overstatement"] == pytest.approx(-0.04 * 0.8 * 21)


def test_a_total_covers_all_vintages_and_a_map_only_its_own(client):
    body = india({"period": {"start": "2026-01-01", "end": "2027-12-31"}}, F_CH4_EL={"2026": 100, "2027": 300})
    assert check(client, body, {"F_CH4_PJ": 410})["overstatement"] == pytest.approx(10 * 0.9 * 29.8)
    assert check(client, body, {"F_CH4_PJ": {"2027": 290}})["first_departure"]["year"] == 2027


def test_a_stored_calculation_can_be_audited(client):
    path = "/v1/calculations/" + client.post("/v1/calculations", json=v05()).json()["id"]
    assert client.post(f"{path}/claim-check", json={"claims": {"ER": 50000}}).json()["overstatement"] == pytest.approx(
        1300.928
    )
    assert client.post(f"{path}/sensitivity", json={}).json()["inputs"][0]["name"] in ("LFG_flare", "w_CH4")
    assert client.get(f"{path}/ruling-prices").json()["emission_reductions"] == pytest.approx(48699.072)


@pytest.mark.parametrize(
    ("claims", "at"),
    [
        ({"MD_flard": 1}, "/claims/MD_flard"),
        ({"ER": "1 MWh"}, "/claims/ER"),
        ({"ER": {"2009": 1}}, "/claims/ER/2009"),
        ({}, "/claims"),
    ],
)
def test_a_bad_claim_is_refused(client, claims, at):
    assert check(client, v05(), claims)["errors"][0]["pointer"] == at


DEVICE = {
    "id": "f",
    "type": "enclosed_flare",
    "inputs": {"lfg_volume": 9e6, "ch4_fraction": 0.5, "flare_efficiency": 0.9},
}


def test_a_sites_total_stands_for_its_devices(client):
    body = v05({"devices": [DEVICE]}, LFG_flare=None, w_CH4=None, PE_flare=None)
    answer = check(client, body, {"MD_flared": 2903.04 * 1.32, "LFG_flare": 9.9e6, "w_CH4": 0.6})
    assert answer["overstatement"] == pytest.approx(0.32 * 2903.04 * 0.8 * 21)
    assert answer["claims"][-1]["status"] == "follows"


def test_a_departure_with_no_tonnes_gives_no_verdict(client):
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"series": csv(rows())}}
    body = v05(
        {"devices": [device], "period": {"start": "2026-03-14", "end": "2026-03-15"}},
        LFG_flare=None,
        w_CH4=None,
        PE_flare=None,
    )
    assert check(client, body, {"LFG_flare": 1e5})["material"] is None
    assert check(client, body, {"GWP_CH4": 25})["overstatement"] > 0


def test_neither_a_failed_condition_nor_a_wide_tolerance_passes(client):
    failed = check(client, v05({"conditions": {"gas_would_be_released": False}}), {"ER": 48699})
    assert (failed["material"], failed["credits"]) == (True, 0)
    loose = check(client, v05(), {"ER": 50500}, tolerance="5 %", materiality="2 %")
    assert (loose["material"], loose["claimed_emission_reductions"]) == (True, pytest.approx(50500))


def test_a_total_follows_from_an_earlier_claim_in_unlike_vintages(client):
    body = v05({"period": {"start": "2008-01-01", "end": "2009-12-31"}}, EL_IMP={"2008": 10, "2009": 900})
    answer = check(client, body, {"CEF_electricity": 0.3, "ER": 2903.04 * 0.8 * 21 - 910 * 0.3})
    assert [claim["status"] for claim in answer["claims"]] == ["departs", "departs", "follows", "follows"]


def test_a_report_that_rounds_each_component_agrees(client):
    body = india({"rounding": "terms"}, F_CH4_EL=100.03, PE_EC=0.1, PE_FC=0.1)  # 2682.8 - 0.2, or 2682 - 1 - 1
    assert check(client, body, {"ER": 2680})["first_departure"] is None
    assert check(client, body | {"rounding": "total"}, {"ER": 2680})["first_departure"]["term"] == "ER"


def test_every_audit_carries_the_evaluations_findings(client):
    body = v05(LFG_total=5e6)
    sides = [{"methodology": "ACM0001@05"}, {"methodology": "ACM0001@05", "programme": "vcs"}]
    compared = client.post(
        "/v1/comparisons", json={"versions": sides, "period": body["period"], "inputs": body["inputs"]}
    )
    answers = [
        check(client, body, {"LFG_flare": 9e6}),
        *(client.post(f"/v1/{route}", json=body).json() for route in ("sensitivities", "ruling-prices")),
        *compared.json()["results"],
    ]
    assert ["used_exceeds_captured" in codes(answer) for answer in answers] == [True] * 5


def test_a_tools_figures_can_be_checked(client):
    body = {"methodology": "TOOL03@02", "period": year(2020)}
    body["inputs"] = {"fuels": [{"fuel": "diesel", "FC": "10 t"}]}
    assert check(client, body, {"PE_FC": 10 * 43.3 * 0.0748})["first_departure"] is None
    assert check(client, body, {"PE_FC": 100})["first_departure"]["term"] == "PE_FC"


def test_a_term_is_priced_on_plain_totals(client):
    answer = check(client, v05(), {"MD_flared": 3003.04})
    assert answer["overstatement"] == pytest.approx(100 * 0.8 * 21)


def test_months_are_checked_one_by_one(client):
    def two(january, february):
        return {"2026-01": january, "2026-02": february}

    period = {"period": {"start": "2026-01-01", "end": "2026-02-28"}}
    body = india(period, LFG_electricity=two(900_000, 100_000), w_CH4=two(0.55, 0.35))
    per_nm3 = DENSITY * 0.9 * 29.8
    for right in (0.53, 0.45, two(0.55, 0.35)):  # weighted by flow, plain, and by month
        assert check(client, body, {"w_CH4": right})["first_departure"] is None
    assert check(client, body, {"w_CH4": 0.583})["overstatement"] == pytest.approx(53_000 * per_nm3)
    swapped = check(client, body, {"LFG_electricity": two(100_000, 900_000)})
    assert swapped["overstatement"] == pytest.approx(-160_000 * per_nm3)
