import csv
import io
from datetime import timedelta

import pytest

from flaretrace.portfolio.looking import after_an_upgrade
from live_sites import MINUTE, NOW, LiveSite
from servers import key_for
from sites import FLARE, ok
from visits import visit


def portfolio(api, **params):
    """Once the looks have caught up."""
    for _ in range(20):
        items = ok(api.get("/v1/portfolio", params=params))["items"]
        if all(item["up_to_date"] for item in items):
            return items
    raise AssertionError(items)


def test_those_that_need_attention_come_first(api):
    instrument = {"channel": "flow", "accuracy": "2 %", "interval_months": 12}
    LiveSite(api, name="A sound one").report(0, 30)
    LiveSite(api, name="B due", devices=[FLARE | {"instruments": [instrument]}])
    asked = LiveSite(api, name="C asked", ago=timedelta(days=3))
    asked.report(0, 100)
    closed = ok(asked.close(), 201)["id"]
    ok(api.post(f"/v1/calculations/{closed}/notes", json={"kind": "cl", "text": "Why?"}), 201)
    LiveSite(api, name="D silent", alerts={}).report(0, 40)
    LiveSite(api, name="E losing").report(0, 50, range(40, 50))
    LiveSite(api, name="F losing more").report(0, 60, range(30, 60))
    items = portfolio(api)
    assert [(item["name"][0], *item["attention"]) for item in items] == [
        ("F", "losing_credit"),
        ("E", "losing_credit"),
        ("D", "silent"),
        ("C", "request"),
        ("B", "calibration_due"),
        ("A",),
    ]
    assert items[0]["open_period"]["emission_reductions"] == pytest.approx(30 * MINUTE)
    assert items[3]["by_status"]["closed"]["credits"] == int(100 * MINUTE)
    page = api.get("/projects").text
    assert [page.index(item["name"]) for item in items] == sorted(page.index(item["name"]) for item in items)


def test_an_item_follows_each_change_and_says_when_it_has_yet_to(own, monkeypatch):
    site = LiveSite(own, ago=timedelta(days=3))
    site.report(0, 60)
    assert portfolio(own)[0]["devices"][0]["readings_until"] == site.time(60)
    path = f"/v1/calculations/{ok(site.close(), 201)['id']}"
    assert (list(portfolio(own)[0]["by_status"]), portfolio(own)[0]["open_period"]["start"]) == (["closed"], None)
    ok(own.post(f"{path}/notes", json={"opinion": "unmodified", "text": "Fair"}), 201)
    ok(own.post(f"{path}/status", json={"status": "issued"}), 201)
    assert portfolio(own)[0]["issued"] == int(60 * MINUTE)
    monkeypatch.setattr("flaretrace.portfolio.looking._FEW", 0)
    site.report(2000, 2060)
    LiveSite(own, name="Z new")
    stale, new = ok(own.get("/v1/portfolio"))["items"]
    assert (stale["up_to_date"], new["up_to_date"], new["issued"], new["open_period"]) == (False, False, None, None)


def test_projects_take_metadata_are_found_by_reference_and_can_be_archived(api):
    first = LiveSite(api, reference="VCS 12", metadata={"owner": "=1+1"})
    second = LiveSite(api, reference="VCS 123", name="@South")

    def found(**params):
        listed = [item["id"] for item in ok(api.get("/v1/projects", params=params))["items"]]
        assert sorted(listed) == sorted(item["project"] for item in portfolio(api, **params))
        return listed

    assert found(reference="VCS 12") == [first.id]
    south, north = csv.DictReader(io.StringIO(api.get("/v1/portfolio/csv").text.lstrip("\ufeff")))
    assert (south["name"], north["metadata.owner"], north["credits_issued"]) == ("'@South", "'=1+1", "0")
    patched = ok(api.patch(first.path, json={"archived": True}))
    assert (patched["metadata"], patched["reference"], patched["revision"]) == ({"owner": "=1+1"}, "VCS 12", 2)
    assert (found(), found(archived=True)) == ([second.id], [first.id])
    assert ok(api.put(first.path, json=patched))["archived"]
    api.post(f"/projects/{first.id}/archive", data={"restore": ""})
    assert found(archived=True) == []


def test_a_key_for_one_project_sees_that_one_and_its_activity(api):
    api.headers.update(key_for(api, "acme", "admin"))
    mine, other = LiveSite(api), LiveSite(api)
    for site in (mine, other):
        site.report(0, 30, range(10, 30))
    key = {
        "Authorization": "Bearer " + ok(api.post("/v1/keys", json={"role": "read", "projects": [mine.id]}), 201)["key"]
    }
    for route in ("portfolio", "activity"):
        assert [item["project"] for item in ok(api.get(f"/v1/{route}", headers=key))["items"]] == [mine.id]
    theirs = ok(api.get("/v1/activity", params={"project": other.id}))["next_cursor"]
    assert api.get("/v1/activity", params={"cursor": theirs}, headers=key).status_code == 422


def test_events_take_a_range_of_time(own):
    site = LiveSite(own, ago=timedelta(days=3), timezone="Asia/Kolkata")
    site.report(0, 100, [*range(10, 20), *range(40, 50), *range(70, 80)])
    stored = ok(site.close(), 201)["id"]
    local = (NOW - timedelta(days=3, minutes=-45 - 330)).replace(tzinfo=None).isoformat()
    for path in (site.path, f"/v1/calculations/{stored}"):
        for span, count in (({"start": site.time(20), "end": site.time(70)}, 1), ({"start": local}, 2)):
            page = ok(own.get(f"{path}/events", params=span | {"cause": "no_flame"}))
            assert (len(page["items"]), page["tonnes"]) == (count, pytest.approx(count * 10 * MINUTE))
        assert own.get(f"{path}/events", params={"start": site.time(9), "end": site.time(1)}).status_code == 422
    assert site.get("events")["items"] == [], "the open period has none"


def test_another_release_works_the_figures_out_again(own, monkeypatch):
    LiveSite(own)
    database, before = own.app.state.service.database, portfolio(own)[0]["as_of"]
    after_an_upgrade(database)
    assert portfolio(own)[0]["as_of"] == before
    monkeypatch.setattr("flaretrace.portfolio.looking.__version__", "9")
    after_an_upgrade(database)
    assert portfolio(own)[0]["as_of"] > before


def test_the_form_sets_alerts_and_keeps_metadata(own):
    site = LiveSite(own, metadata={"customer": "7"})
    assert visit(own, f"/projects/{site.id}/edit").press("Save the project", {"/alerts/least_loss": "2.5"}).errors == []
    saved = ok(own.get(site.path))
    assert (saved["alerts"], saved["metadata"]) == ({"least_loss": 2.5, "silence_hours": 50_000}, {"customer": "7"})
