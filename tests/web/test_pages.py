import html
import json
import re

import pytest

from bodies import india, v05
from flaretrace.web.draft import draft_of
from loggers import RANGE, csv, rows
from servers import key_for, serving

HTML = {"Accept": "text/html"}
NASTY = '"><script>x</script>{{7*7}}'


def words(answer):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", answer.text.partition("<body>")[2])).split())


def names(answer):
    """Of the inputs that have a field or a grid."""
    return {f"/inputs/{name}" for name in re.findall(r' id="/inputs/@?(\w+)(?:/~table)?"', answer.text)}


@pytest.mark.slow
def test_every_version_has_a_page_and_a_form(client, catalogue):
    for ref in catalogue.programs:
        for path in (
            f"/methodologies/{ref}",
            f"/calculate?methodology={ref}",
            f"/calculate?methodology={ref}&blank=1",
            f"/compare?from={ref}",
        ):
            answer = client.get(path)
            assert answer.status_code == 200, path
            assert "default-src 'none'" in answer.headers["content-security-policy"]
            assert not re.search(r" style=|\\[a-z]{3}", answer.text.partition("<textarea")[0]), path


def test_the_first_example_of_every_mode_gives_a_result_page_and_a_report(client):
    for body in client.app.state.service.workspace("default").examples.values():
        assert "Trace" in words(client.post("/calculate", data=draft_of(body) | {"action": "calculate"}))
        assert "Provenance" in words(client.post("/v1/evaluations/report", json=body))


def test_the_form_shows_only_what_the_choices_need(client):
    def shown(**inputs):
        return names(client.post("/calculate", data=draft_of(india(F_CH4_EL=10, **inputs))))

    assert shown(existing_system="historic") - shown() == {"/inputs/F_CH4_BL_prior", "/inputs/F_CH4_prior"}
    assert shown(requirement="amount") - shown() == {"/inputs/F_CH4_BL_R"}


def test_users_text_stays_text(api):
    device = {
        "id": NASTY,
        "type": "enclosed_flare",
        "inputs": RANGE,
        "readings": {"series": csv(rows()).replace("flame", "flame <i>")},
    }
    period = {"start": "2026-03-14", "end": "2026-03-15"}
    body = india({"devices": [device], "period": period, "overrides": {"GWP_CH4": {"value": 25, "reason": NASTY}}})
    project = api.post(
        "/v1/projects", json={"name": NASTY, "methodology": body["methodology"], "crediting_period": period}
    ).json()["id"]
    stored = api.post("/v1/calculations", json=body | {"project": project}).json()["id"]
    answers = [
        api.get(path)
        for path in (f"/calculations/{stored}", f"/calculations/{stored}/report", "/projects", f"/projects/{project}")
    ]
    answers += [
        api.post("/result", data={"request": json.dumps(body), "action": "edit"}),
        api.get("/compare", params={"from": NASTY}),
    ]
    for answer in answers:
        assert "<script>x" not in answer.text
        assert "<i>" not in answer.text
        assert "<script>x</script>{{7*7}}" in html.unescape(answer.text)


@pytest.mark.parametrize(
    "fields",
    [
        {"/methodology": "none"},
        {"/period": "x", "/inputs/w_CH4": "{a: [}", "/devices/7/type": "kiln", "/devices/7/readings/dataset": "x"},
        {"/devices": "x", "/overrides": "- 1", "/mode": "x", "/rulings/x/y": "1", "/inputs/AF": "a: .inf"},
        {"/programme": "x", "/inputs/fuels": "- 1", "/devices/x/id": "a", "add:site": "/inputs/nothing"},
    ],
)
def test_a_broken_form_is_an_error_page(client, fields):
    answer = client.post("/calculate", data=draft_of(v05()) | fields | {"action": "calculate"})
    assert (answer.status_code, answer.headers["content-type"][:9]) == (422, "text/html")


def test_the_cookie_opens_pages_and_not_the_api(catalogue, tmp_path):
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        key = key_for(client, "acme", "read")["Authorization"].split()[1]
        assert client.get("/projects", headers=HTML).url.path == "/sign-in"
        assert client.post("/sign-in", data={"key": key + "x"}).status_code == 401
        assert (
            client.post("/sign-in", data={"key": key}, headers={"Origin": "https://elsewhere.example"}).status_code
            == 403
        )
        signed = client.post("/sign-in", data={"key": key, "next": "//elsewhere.example"}, follow_redirects=False)
        assert (signed.headers["location"], "HttpOnly" in signed.headers["set-cookie"]) == ("/", True)
        assert (client.get("/projects").status_code, client.get("/v1/projects").status_code) == (200, 401)
        store = {"request": json.dumps(v05()), "action": "store"}
        assert "read-only" in words(client.post("/result", data=store))
        assert (
            client.post("/result", data=store, headers={"Origin": "https://elsewhere.example"}).json()["errors"][0][
                "code"
            ]
            == "foreign_origin"
        )
        client.post("/sign-out")
        assert client.get("/projects").status_code == 401


@pytest.mark.parametrize(
    ("target", "changed"),
    [("flaretrace.engine.credits.round_down", lambda *_: 7), ("flaretrace.engine.vintage_run.MAX_MAGNITUDE", 1)],
    ids=["another figure", "a refusal"],
)
def test_a_stored_result_is_shown_as_stored_whatever_the_engine_now_says(client, monkeypatch, target, changed):
    stored = client.post("/v1/calculations", json=v05()).json()["id"]
    monkeypatch.setattr(target, changed)
    for path in (f"/calculations/{stored}", f"/v1/calculations/{stored}/report"):
        assert re.search("The stored figures are shown.*(Credits 48,699|48,699 credits)", words(client.get(path)))


def test_the_form_asks_for_what_a_report_has_with_the_factors_behind_it(client):
    monitored = names(client.post("/calculate", data=draft_of(india(PE_EC=None, PE_FC=None))))
    assert {"/inputs/EC_PJ", "/inputs/EG_PJ", "/inputs/fuels", "/inputs/EF_grid"} <= monitored
    forecast = names(client.post("/calculate", data=draft_of(india({"mode": "ex_ante"}))))
    assert {"/inputs/waste", "/inputs/composition", "/inputs/climate"} <= forecast


@pytest.mark.parametrize(
    ("origin", "host", "status"),
    [
        ("https://site", "site:443", 401),
        ("http://site", "SITE:80", 401),
        ("https://[::1]", "[::1]:443", 401),
        ("https://site:8443", "site:8443", 401),
        ("https://site:8443", "site:443", 403),
        ("http://site", "site:443", 403),
        ("null", "site", 403),
    ],
)
def test_a_proxy_may_add_the_usual_port_to_the_host(client, origin, host, status):
    assert client.post("/sign-in", data={"key": "x"}, headers={"Origin": origin, "Host": host}).status_code == status
