"""A bare number is in the unit beside its field, and figures are shown in the units that they came in."""

import random
from datetime import datetime, timedelta

import pytest

from bodies import india, v05
from flaretrace.engine.intake.figures import read_number
from flaretrace.web.draft import draft_of, value_of
from flaretrace.web.shares import as_shown, with_shares_read
from sites import Site, ok
from visits import Page, visit


def typed_as(text, written="%"):
    return with_shares_read({"/a": text, "share:/a": written})["/a"]


def test_any_share_is_shown_in_per_cent_and_saved_as_it_was(catalogue):
    draw = random.Random(26)
    for _ in range(200):
        share = draw.randrange(1, 10**5) / 10**5
        for text in (repr(share), f"{share * 100:.3f} %"):
            shown, written = as_shown(text)
            assert float(shown) == pytest.approx(100 * share)
            saved = value_of(typed_as(shown, written), "")
            assert saved == value_of(text, "")
            assert read_number(saved, "", "fraction", "fraction", "", catalogue.vocabulary.units) == pytest.approx(
                share
            )


@pytest.mark.parametrize(
    ("text", "meant"),
    [("0.5", "0.5 %"), ("\u00b12%", "2%"), ("+/- 2", "2 %"), ("300 ppm", "300 ppm"), ("{2020: 0.5}", '2020: "0.5 %"')],
)
def test_a_share_is_typed_in_per_cent(text, meant):
    assert typed_as(text) == meant


def test_a_program_that_posts_a_request_as_a_form_keeps_its_fractions(client):
    page = Page(client, client.post("/calculate", data=draft_of(v05())))
    assert (page.shown["/inputs/AF"], page.press("Calculate").figures["Credits"]) == ("20", "48,699")
    assert "48,699" in client.post("/calculate", data=draft_of(v05()) | {"action": "calculate"}).text
    refused = page.press("Calculate", {"/inputs/AF": "120"})
    assert refused.errors[0][1].endswith("at most 100 %, and is 120 %.")


def test_shares_by_year_that_no_grid_holds_keep_their_meaning(client):
    body = india({"overrides": {"OX_top_layer": {"value": {"2026": 0.2}, "reason": "Measured"}}}, F_CH4_EL=100)
    page = Page(client, client.post("/calculate", data=draft_of(body)))
    assert page.press("Calculate").figures["Credits"] == f"{round(100 * 0.8 * 29.8):,}"


def test_a_permissible_error_of_a_half_is_half_a_per_cent(client):
    site, at = Site(client), "/devices/0/instruments/0"
    typed = {"channel": "flow", "accuracy": "0.5", "interval_months": "12", "certificates/0/done": "2025-12-01"}
    visit(client, f"/projects/{site.id}/edit").press(
        "Save the project", {f"{at}/{name}": text for name, text in typed.items()}
    )
    assert ok(client.get(site.path))["devices"][0]["instruments"][0]["accuracy"] == "0.5 %"
    refused = visit(client, f"/projects/{site.id}/edit").press("Save the project", {f"{at}/accuracy": "200"})
    assert [(target, text[-13:]) for target, text in refused.errors] == [(f"{at}/accuracy", "and is 200 %.")]


def test_rows_have_the_files_units_and_the_repeated_hour_its_offset(client):
    times = (datetime(2026, 10, 24, 22) + timedelta(minutes=15 * step) for step in range(24))
    series = "timestamp,flow (m3/h),ch4 (%),temperature (degF),pressure (mbar),operating\n"
    series += "".join(f"{time:%Y-%m-%dT%H:%M}Z,700,50,104,970,1\n" for time in times)
    period = {"start": "2026-10-25", "end": "2026-10-26", "timezone": "Europe/Berlin"}
    devices = [{"id": "e", "type": "engine", "readings": {"series": series}}]
    stored = ok(client.post("/v1/calculations", json=india({"period": period, "devices": devices})), 201)["id"]
    window = {"start": "2026-10-25T01:00+02:00", "end": "2026-10-25T04:00+01:00"}
    page = visit(client, f"/calculations/{stored}/readings", **window)
    assert "CH4 (%) Temperature (degF) Pressure (mbar)" in page.words.replace("\u00b0", "deg")
    assert all(
        f"{time} 700 50 104 970" in page.words for time in ("01:59", "02:30 (UTC+02:00)", "02:30 (UTC+01:00)", "03:00")
    )
    assert "2026-10-26 00:00 to 2026-10-27 00:00" in page.press("Show this day", {"day": "2026-10-26"}).words


def test_a_sensitivity_has_the_units_that_were_typed(client):
    inputs = {"lfg_volume": "100000 m3", "ch4_fraction": 0.5, "temperature": 47, "pressure": "970 mbar"}
    body = india({"devices": [{"id": "e", "type": "engine", "inputs": inputs}]})
    stored = ok(client.post("/v1/calculations", json=body), 201)["id"]
    for tab in ("", "/sensitivity"):
        assert all(
            text in visit(client, f"/calculations/{stored}{tab}").words for text in ("47 \u00b0C", "970 mbar", "50 %")
        )
