"""Nothing typed is lost and nothing untrue is said, after a second click, Back, a reload or another's edit."""

import pytest

from bodies import india, v05
from flaretrace.web.merging import merged
from servers import key_for, serving
from sites import FLARE, Site, day, ok
from visits import Page, visit

NEW = {"/name": "Once", "/crediting_period/start": "2026-01-01", "/crediting_period/end": "2035-12-31"}
DAYS = ("2026-03-01", "2026-03-01")


def named(client, name):
    return [one["name"] for one in client.get("/v1/projects", params={"name": name}).json()["items"]]


def closed(client, **changes):
    site = Site(client, **changes)
    site.file(day(1, seed=len(named(client, "North"))))
    return site, ok(site.close(*DAYS), 201)


def say(client, calculation, **note):
    return ok(client.post(f"/v1/calculations/{calculation['id']}/notes", json={"text": "Seen"} | note), 201)


@pytest.fixture
def keyed(catalogue, tmp_path):
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        client.headers.update(key_for(client, "acme", "admin"))
        yield client


def test_a_second_click_on_save_is_no_conflict_and_what_the_form_lacks_is_kept(client):
    site = Site(client, statements={"monitoring_system": "Two\nlines: 5"})
    page = visit(client, f"/projects/{site.id}/edit").fill({"/site": "Here"})
    assert [page.press("Save the project").answer.url.path for _ in range(2)] == [f"/projects/{site.id}"] * 2
    saved = ok(client.get(site.path))
    assert (saved["site"], saved["revision"], saved["statements"]) == (
        "Here",
        2,
        {"monitoring_system": "Two\nlines: 5"},
    )


def test_anothers_edit_is_kept_and_a_clash_is_shown_once_with_both_values(client):
    site = Site(client)
    page = visit(client, f"/projects/{site.id}/edit")
    site.edit(reference="Theirs", site="There", devices=[{"id": "e", "type": "engine"}, FLARE])
    page = page.press("Save the project", {"/site": "Here", "/devices/0/inputs/flow_min": "123"})
    assert [(target, "\u201cThere\u201d" in text) for target, text in page.errors] == [("/site", True)]
    assert page.press("Save the project").errors == []
    saved = ok(client.get(site.path))
    assert (saved["site"], saved["reference"]) == ("Here", "Theirs")
    assert {one["id"]: one["inputs"].get("flow_min") for one in saved["devices"]} == {"flare-1": 123, "e": None}


def test_what_one_removes_and_the_other_changes_is_a_clash():
    base, clashes = {"devices": [{"id": "a", "n": 1}], "x": 1}, []
    assert merged(base, {"devices": [{"id": "a", "n": 2}]}, {"x": 1}, clashes) == {"devices": []}
    assert [at for at, _ in clashes] == ["/devices"]


def test_going_back_to_a_new_projects_form_makes_no_second_one_unasked(client):
    address = str(visit(client, "/projects/new").answer.url)
    made = [visit(client, address).press("Save the project", NEW).answer.url.path for _ in range(2)]
    assert (made[0], named(client, "Once")) == (made[1], ["Once"])
    asked = visit(client, address).press("Save the project", NEW | {"/name": "Once more"})
    assert named(client, "Once") == ["Once"]
    asked.press("Save the changes to it")
    assert named(client, "Once") == ["Once more"]
    asked.press("Save as another project", {"/name": "Once again"})
    assert named(client, "Once") == ["Once again", "Once more"]


def test_a_second_forecast_can_replace_the_first(client):
    site = Site(client)
    for generated in ("1000", "2000"):
        form = visit(client, f"/projects/{site.id}").follow("Add a forecast")
        typed = {"/inputs/BE_CH4_SWDS": generated, "/period/end": "2035-12-31"}
        review = Page(
            client,
            client.post(
                form.answer.url.path,
                data={n: c.value for n, c in form.fields.items() if c.is_sent} | typed | {"action": "calculate"},
            ),
        )
        if generated == "1000":
            review.press("Store in the project")
    review.press("Let this replace it").press("Store the correction")
    stored = client.get("/v1/calculations", params={"project": site.id}).json()["items"]
    assert [one["superseded_by"] for one in stored] == [None, stored[0]["id"]]


def test_the_reason_for_correcting_an_issued_period_is_asked_for_at_calculate(client):
    _, period = closed(client)
    say(client, period, opinion="unmodified")
    ok(client.post(f"/v1/calculations/{period['id']}/status", json={"status": "issued"}), 201)
    page = visit(client, f"/calculations/{period['id']}").follow("Correct").press("Calculate")
    assert [target for target, _ in page.errors] == ["/reason"]
    stored = page.press("Calculate", {"/reason": "A meter"}).press("Store the correction")
    assert "and is now" not in stored.words, "the form changes nothing that was not typed"
    assert client.get(f"/v1/calculations/{period['id']}").json()["superseded_by"] in stored.answer.url.path


def test_after_a_modified_opinion_the_verified_credits_are_shown_and_start_the_next(client):
    site, period = closed(client)
    say(client, period, opinion="modified", verified={"2026": 12.5})
    page = visit(client, f"/projects/{site.id}")
    assert "2026-03-01 to 2026-03-01: 12</title>" in page.html
    assert f"12 of {period['credits']}" in page.words
    assert visit(client, f"/calculations/{period['id']}/notes").shown["verified:2026"] == "12.5"


def test_a_recorded_claim_check_shows_its_result(client):
    stored = ok(client.post("/v1/calculations", json=v05()), 201)["id"]
    page = visit(client, f"/calculations/{stored}/claim").press(
        "Check the claim", {"/claims/ER": "50000", "/materiality": "5"}
    )
    notes = page.press("Record this check", {"/text": "Too much"})
    for page in (notes.follow("the check of the developer's figures"), visit(client, f"/calculations/{stored}/claim")):
        assert all(text in page.words for text in ("Too much", "50,000 48,699.07 departs"))
        assert (page.shown["/claims/ER"], page.shown["/materiality"]) == ("50000", "5")


def test_compare_asks_for_all_of_a_versions_inputs_at_once(client):
    stored = ok(
        client.post(
            "/v1/calculations", json=india({"devices": [{"id": "e", "type": "engine", "inputs": {"methane": 100}}]})
        ),
        201,
    )
    page = visit(client, "/compare", calculation=stored["id"], to="AM0003@04", **{"from": "BM-WA03.002@1.0"})
    assert "/versions/1/inputs/EG" in page.shown
    needed = [target for target, _ in page.press("Work out the tonnes").errors]
    assert set(needed) <= page.shown.keys()
    page = page.press("Work out the tonnes", dict.fromkeys(needed, "0"))
    assert (page.errors, "Difference" in page.figures) == ([], True)


def test_reloading_the_page_of_a_new_key_makes_no_other_and_shows_it_no_more(keyed):
    page = visit(keyed, "/keys").press("Make the key", {"/name": "Auditor", "/reach": "all"})
    assert (page.answer.request.method, "ftk_" in page.words) == ("GET", True)
    assert "ftk_" not in visit(keyed, "/keys").html
    assert [one["name"] for one in keyed.get("/v1/keys").json()["items"]] == ["", "Auditor"]


def test_a_read_only_key_is_offered_nothing_that_stores_and_its_pages_are_not_kept(keyed):
    site, period = closed(keyed)
    site.edit(inputs=india(PE_EC="1 tCO2e/d")["inputs"])
    assert "Correct it" in visit(keyed, f"/projects/{site.id}").words
    keyed.headers.update(key_for(keyed, "acme", "read"))
    for page in (visit(keyed, f"/projects/{site.id}"), visit(keyed, f"/calculations/{period['id']}")):
        assert not any(text in page.html for text in ("supersedes=", "Add a forecast", "/edit"))
        assert page.answer.headers["cache-control"] == "no-store"


def test_search_finds_a_projects_name_whatever_its_accents(api):
    site = Site(api, name="\u0130stanbul Kemerburgaz")
    ok(
        site.close(
            "2026-01-01",
            "2026-01-31",
            name="Ocak Y\u0131l\u0131",
            devices=[{"id": "flare-1", "inputs": {"methane": 0}}],
        ),
        201,
    )
    for text, is_found in (("istanbul", True), ("ISTANBUL", True), ("ocak yili", True), ("ankara", False)):
        assert ("Ocak" in visit(api, "/calculations", name=text).words) == is_found
    assert named(api, "istanbul") == ["\u0130stanbul Kemerburgaz"]


@pytest.mark.slow
def test_the_demo_has_batches_a_correction_an_open_period_requests_and_an_issued_period(keyed):
    for _ in range(2):
        page = visit(keyed, "/").press("Open the demo site")
    assert {"Issued", "Submitted", "Open period, provisional"} <= page.figures.keys()
    assert "The gateway sent an hour of methane" in page.words
    notes = page.follow("First period").follow("Verification").words
    assert [notes.count(text) for text in ("CAR 1 closed", "FAR 1 open", "unmodified opinion", "FAR 2")] == [1, 1, 1, 0]
