"""The open period, and closing and correcting what was reviewed."""

import html
import re
from datetime import UTC, datetime, timedelta

import pytest

from loggers import destroyed, rows, sent
from sites import FLARE, PROJECT, WORTH, Site, codes, day, ok
from tampering import code_of, execute

ENGINE = {"id": "engine-1", "type": "engine"}
BARE = {name: value for name, value in PROJECT["inputs"].items() if name not in ("PE_EC", "PE_FC")}


def test_the_open_period_names_what_it_lacks_and_counts_the_rest(api):
    site = Site(api, inputs=BARE, devices=[FLARE, ENGINE])
    assert [one["name"] for one in site.get("open-period")["awaiting"]] == ["flare-1", "engine-1"]
    site.batch(day(1)[:600])
    found = site.get("open-period")
    assert (found["provisional"], "credits" in found, found["end"]) == (True, False, "2026-03-01")
    assert found["emission_reductions"] == pytest.approx(destroyed(day(1)[:600]) * WORTH)
    assert sorted(one["kind"] for one in found["awaiting"]) == ["device", "input", "input"]
    assert "data_gap" not in codes(found)
    assert site.close().status_code == 422


def test_the_rest_of_today_is_no_loss_and_an_event_keeps_its_id(client):
    start = datetime.now(UTC).replace(tzinfo=None, hour=0, minute=0, second=0, microsecond=0)
    span = {"start": str(start.date()), "end": str(start.date() + timedelta(400))}
    site, out = Site(client, crediting_period=span), [row for row in rows(3000, start) if not row.flame][:120]
    out = [type(row)(start + timedelta(minutes=n), row.flow, row.ch4, 0, 30) for n, row in enumerate(out)]
    events = []
    for count in (60, 120):
        site.batch(out[:count])
        (event,) = ok(client.post("/v1/evaluations/events", json={"project": site.id}))["items"]
        assert (event["hours"], event["tonnes"]) == (count / 60, pytest.approx(0.9 * sent(out[:count]) * WORTH))
        events.append(event["id"])
    assert events[0] == events[1]
    assert "period_not_ended" in codes(ok(site.close(), 201))


def test_closing_stores_what_was_reviewed_or_nothing(api):
    site, days = Site(api), ("2026-03-01", "2026-03-02")
    site.file(day(1))
    review = site.evaluate(*days)["review"]
    site.file(day(2))
    assert code_of(site.close(*days, reviewed=review)) == (409, "changed_since_review")
    review = site.evaluate(*days)["review"]
    site.edit(rounding="terms")
    assert code_of(site.close(*days, reviewed=review)) == (409, "changed_since_review")
    review = site.evaluate(*days)["review"]
    site.file(day(3))
    assert ok(site.close(*days, reviewed=review), 201)["emission_reductions"] == pytest.approx(
        destroyed(day(1) + day(2)) * WORTH
    )


def test_the_page_closes_only_the_figure_that_it_showed(client):
    site = Site(client)
    site.file(day(1)[:500])
    path, form = f"/projects/{site.id}/period", {"/period/start": "2026-03-01", "/period/end": "2026-03-01"}

    def store(page):
        hidden = {
            name: html.unescape(re.search(f'name="{name}" value="(.*?)"', page.text)[1])
            for name in ("sent", "reviewed")
        }
        return client.post(path, data=hidden | {"action": "store"}, follow_redirects=False)

    shown = client.post(path, data=form | {"action": "calculate"})
    site.file(day(1)[500:])
    refused = store(shown)
    assert (refused.status_code, "Nothing was stored" in refused.text, store(refused).status_code) == (409, True, 303)


def test_a_correction_keeps_the_periods_own_figures_and_shows_each_difference(api):
    site, gross = Site(api, inputs=BARE), destroyed(day(1)) * WORTH
    site.file(day(1))
    closed = ok(site.close(inputs={"PE_EC": 20, "PE_FC": 3}), 201)
    site.edit(inputs=BARE | {"PE_EC": 0})
    days = {"start": "2026-03-01", "end": "2026-03-01"}
    assert site.tonnes(supersedes=closed["id"], period=days, inputs={"PE_FC": 3}) == pytest.approx(gross - 23)
    assert 'value="20"' in api.get(f"/projects/{site.id}/period?supersedes={closed['id']}").text
    corrected = ok(site.close(supersedes=closed["id"], inputs={"PE_FC": 4}), 201)
    assert corrected["emission_reductions"] == pytest.approx(gross - 24)
    said = {one["code"]: one["message"] for one in corrected["findings"]}
    assert "PE_FC was 3, and is now 4" in said["differs_from_stored"]
    assert "PE_EC" in said["kept_from_stored"]
    assert ok(api.post(f"/v1/calculations/{corrected['id']}/replay"))["matches"]
    assert [one["inputs"].get("PE_EC") for one in site.get("revisions")["items"]] == [0, None]
    assert site.get("revisions/1")["inputs"] == BARE


def test_earlier_days_that_no_period_has_stay_in_sight(client):
    site = Site(client)
    site.file(day(31, month=1) + day(1, month=2))
    assert "readings_unclaimed" in codes(ok(site.close("2026-02-01", "2026-02-28"), 201))
    found, january = site.get("open-period"), pytest.approx(destroyed(day(31, month=1)) * WORTH)
    assert (found["start"], found["emission_reductions"]) == ("2026-01-31", january)
    site.file(day(1))
    assert site.get("open-period")["unclaimed"] == [
        {"start": "2026-01-31", "end": "2026-01-31", "emission_reductions": january}
    ]


def test_late_readings_change_nothing_stored_and_are_priced(api):
    site = Site(api)
    site.file(day(1)[:700])
    closed = ok(site.close(), 201)
    assert ok(site.batch(day(1)[700:]), 201)["remarks"][0]["code"] == "period_closed"
    (late,) = site.get("open-period")["outdated"]
    assert (late["calculation"], late["difference"]) == (closed["id"], pytest.approx(destroyed(day(1)[700:]) * WORTH))
    assert "from the same rules and data" not in api.get(f"/calculations/{closed['id']}").text
    ok(site.close(supersedes=closed["id"]), 201)
    assert site.get("open-period")["outdated"] == []


def test_a_device_counts_only_on_its_days_of_service(client):
    site = Site(client)
    site.file(day(1) + day(2) + day(3))
    closed = ok(site.close("2026-03-01", "2026-03-01"), 201)
    site.edit(devices=[FLARE, FLARE | {"id": "flare-2", "in_service": {"start": "2026-03-03"}}])
    assert ok(site.close(supersedes=closed["id"]), 201)["credits"] == closed["credits"]
    site.file(day(2, seed=20) + day(3, seed=20), "flare-2")
    result = site.evaluate()
    assert result["emission_reductions"] == pytest.approx(destroyed(day(2) + day(3) + day(3, seed=20)) * WORTH)
    assert "readings_out_of_service" in codes(result)
    assert "data_gap" not in codes(result)


def test_a_closed_period_is_outdated_by_a_reading_beside_it_a_removal_or_an_edit(client):
    meter = {"id": "grid", "type": "import_meter"}
    site = Site(client, inputs=BARE | {"PE_FC": 0, "EF_grid": 1, "TDL": 0}, devices=[FLARE, meter])
    second_half = [ok(site.file(part), 201) for part in (day(1)[:700], day(1)[700:])][1]["items"][0]["dataset"]

    def total(hour, kwh):
        row = {
            "device": "grid",
            "time": f"{datetime(2026, 3, 1) + timedelta(hours=hour):%Y-%m-%dT%H:%M}Z",
            "output": kwh,
        }
        ok(site.batch([row], step_seconds=3600, units={"output": "kWh"}, kinds={"output": "running_total"}), 201)

    def difference():
        return [one["difference"] for one in site.get("open-period")["outdated"]]

    for hour in range(24):
        total(hour, 5000 + 100 * hour)
    ok(site.close("2026-03-01", "2026-03-01"), 201)
    site.edit(name="Another name")
    assert difference() == []
    total(24, 5000 + 2300 + 40)  # the last hour had taken the highest, 100 kWh
    assert difference() == [pytest.approx(0.06)]
    client.delete(f"{site.path}/files/{second_half}")
    assert difference() == [pytest.approx(0.06 - destroyed(day(1)[700:]) * WORTH)]
    site.edit(devices=[FLARE, meter, ENGINE])
    assert difference() == [None]


def test_saving_the_form_unchanged_keeps_a_devices_days_of_service(client):
    site = Site(client, devices=[FLARE | {"in_service": {"start": "2026-03-02"}}])
    site.file(day(1) + day(2))
    page = client.get(f"/projects/{site.id}/edit").text
    assert re.search(r'<input[^>]*name="/devices/0/in_service/start"[^>]*value="2026-03-02"', page)


def test_a_closed_periods_page_is_the_same_with_and_without_what_was_kept_for_it(api):
    site = Site(api)
    site.file(day(1)[:900])
    path = f"/calculations/{ok(site.close(), 201)['id']}"
    site.batch(day(1)[900:])
    kept = api.get(path).text
    execute(api, "DELETE FROM sights")
    assert re.sub('name="once" value=".*?"', "", api.get(path).text) == re.sub('name="once" value=".*?"', "", kept)
