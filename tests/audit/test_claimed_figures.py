"""A developer's figures: by month, as they are rounded, and against the programme's materiality."""

from datetime import datetime

import pytest

from bodies import india, v05, year
from forms import workbook
from loggers import csv, rows, sent
from sites import Site, ok

MARCH, APRIL = rows(744, datetime(2026, 3, 1), 3600), rows(720, datetime(2026, 4, 1), 3600, seed=1)
ENGINE = {"id": "e", "type": "engine"}


def check(client, body, **asked):
    return ok(client.post("/v1/claim-checks", json=body | asked))


@pytest.fixture(scope="module")
def closed(client):
    site = Site(client, devices=[ENGINE])
    ok(site.file(csv(MARCH + APRIL, "Time,Flow (Nm3/h),CH4 (%),Running", "{r.time},{r.flow},{r.ch4},1"), "e"), 201)
    return f"/calculations/{ok(site.close(), 201)['id']}"


def table(moved):
    months = [["Mar 2026", round(sent(MARCH, 3600) + moved, 1)], ["Apr 2026", round(sent(APRIL, 3600) - moved, 1)]]
    return workbook({"ER": [["Month", "Methane burnt (tCH4)"], *months]})


@pytest.mark.parametrize(("moved", "status"), [(0, "agrees"), (50, "departs")])
def test_tonnes_that_are_moved_between_months_are_seen(client, closed, moved, status):
    file = ok(client.post(f"/v1{closed}/attachments", content=table(moved)), 201)["id"]
    months = {"dataset": file, "columns": {"F_CH4_PJ": "Methane burnt (tCH4)"}}
    found = ok(client.post(f"/v1{closed}/claim-check", json={"months": months}))
    assert [one["ours"] for one in found["months"]] == pytest.approx([sent(MARCH, 3600), sent(APRIL, 3600)])
    assert [one["status"] for one in found["months"] + found["claims"]] == [status, status, "agrees"]


def test_the_page_asks_which_column_is_which_and_takes_a_bare_number_as_per_cent(client, closed):
    asking = client.post(f"{closed}/claim", files={"file": ("er.xlsx", table(50))}, data={"action": "check"}).text
    assert "Say below which figure each column" in asking
    form = {
        "/months/dataset": asking.partition('name="/months/dataset" value="')[2][:64],
        "/column/Methane burnt (tCH4)": "F_CH4_PJ",
    }
    page = client.post(
        f"{closed}/claim", data=form | {"/materiality": "0.5", "share:/materiality": "%", "/claims/ER": "1"}
    ).text
    assert "Months that depart: 2" in page
    assert "threshold of 0.5 %" in page
    assert 'class="notice error" role="status"' in page


def test_a_rounded_figure_agrees_and_a_typo_is_one_departure(client):
    body = india(F_CH4_EL=163.467)
    found = check(client, body, claims={"F_CH4_EL": 163.5, "F_CH4_PJ": 136.5, "BE": round(163.467 * 0.9 * 29.8)})
    assert [one["status"] for one in found["claims"]] == ["agrees", "departs", "agrees"]
    assert found["gross_misstatement"] == pytest.approx((163.467 - 136.5) * 0.9 * 29.8)
    assert check(client, v05(w_CH4=0.46), claims={"w_CH4": 0.5})["first_departure"]


@pytest.mark.parametrize(
    ("gas", "more", "share"),
    [
        (9e6, {}, 0.02),
        (6e7, {}, 0.01),
        (1e8, {}, 0.005),
        (6e7, {"period": {"start": "2008-01-01", "end": "2008-06-30"}}, 0.005),
        (9e6, {"scale": "small"}, 0.05),
        (9e6, {"scale": "micro"}, 0.10),
        (9e6, {"programme": "vcs", "period": year(2008)}, 0.005),
    ],
)
def test_materiality_is_the_programmes(client, gas, more, share):
    """A million Nm3 earn some 6,000 t here."""
    found = check(client, v05(LFG_flare=gas), claims={"ER": 1}, **more)
    assert (found["materiality"], "Flaretrace's own" in found["materiality_source"]) == (share, "programme" in more)


def test_a_comparison_names_only_what_moved_a_line(client):
    inputs = india(PE_EC=None, F_CH4_EL=100, EG_PJ=500, EC_PJ=10, EF_grid=0.7)["inputs"]
    sides = [{"methodology": "BM-WA03.002@1.0", "inputs": {"TDL": losses}} for losses in (0.03, 0.17)]
    (bridge,) = ok(client.post("/v1/comparisons", json={"period": year(2026), "inputs": inputs, "versions": sides}))[
        "bridges"
    ]
    reasons = {step["line"]: step["reasons"] for step in bridge["steps"] if step["reasons"]}
    assert reasons.keys() == {"displaced_electricity", "project_emissions"}
    assert all(len(own) == 1 and own[0].endswith("3 % becomes 17 %.") for own in reasons.values())


def test_a_month_that_is_left_out_is_named_and_hides_no_departure(client):
    site = Site(client, devices=[ENGINE])
    may = rows(24, datetime(2026, 5, 1), 3600, seed=2)
    ok(
        site.file(csv(MARCH + APRIL + may, "Time,Flow (Nm3/h),CH4 (%),Running", "{r.time},{r.flow},{r.ch4},1"), "e"),
        201,
    )
    path, months = f"/v1/calculations/{ok(site.close(), 201)['id']}", {"F_CH4_PJ": "Methane burnt (tCH4)"}
    sheet = workbook({"ER": [["Month", *months.values()], ["Mar 2026", 900], ["Apr 2026", 900]]})
    file = ok(client.post(f"{path}/attachments", content=sheet), 201)["id"]
    found = ok(client.post(f"{path}/claim-check", json={"months": {"dataset": file, "columns": months}}))
    assert (found["material"], found["claims"][0]["claimed"]) == (True, pytest.approx(1800 + sent(may, 3600)))
    assert "2026-05" in found["findings"][0]["message"]
