"""What must hold on every route, taken from the application itself so that a new route cannot escape."""

import json
import re
from datetime import datetime

import pytest

from bodies import india
from flaretrace.jobs.items import run_batch
from flaretrace.web.draft import draft_of
from flaretrace.web.routers import PAGES
from loggers import RANGE, csv, rows
from servers import key_for

PERIOD = {"start": "2026-03-14", "end": "2026-03-15"}
PROJECT = {
    "name": "Secret site",
    "methodology": "BM-WA03.002@1.0",
    "crediting_period": {"start": "2026-03-14", "end": "2026-12-31"},
    "inputs": india()["inputs"],
    "devices": [{"id": "f", "type": "enclosed_flare", "inputs": RANGE}],
}
STORING = {
    "POST /v1/datasets",
    "POST /v1/calculations",
    "POST /v1/projects",
    "PUT /v1/projects/{project}",
    "DELETE /v1/datasets/{dataset}",
    "DELETE /v1/jobs/{job}",
    "POST /v1/jobs",
    "POST /v1/jobs/{job}/cancel",
    "POST /v1/projects/demo",
    "POST /v1/projects/{project}/files",
    "POST /v1/projects/{project}/readings",
    "DELETE /v1/projects/{project}/files/{dataset}",
    "PUT /v1/projects/{project}/files/{dataset}/reading",
    "POST /v1/calculations/{calculation}/notes",
    "PATCH /v1/calculations/{calculation}/statements",
    "POST /calculations/{calculation}/statements",
    "POST /v1/calculations/{calculation}/status",
    "POST /v1/calculations/{calculation}/attachments",
    *("GET /v1/keys", "POST /v1/keys", "DELETE /v1/keys/{key}", "GET /keys", "POST /keys"),
    *("GET /v1/webhooks", "POST /v1/webhooks", "DELETE /v1/webhooks/{webhook}", "POST /v1/webhooks/{webhook}/secret"),
    *("GET /v1/webhooks/{webhook}/deliveries", "POST /v1/webhooks/{webhook}/deliveries/{entry}"),
    *("PATCH /v1/projects/{project}", "POST /projects/{project}/archive"),
    *("POST /v1/methodologies", "PUT /v1/methodologies/{ref}/withdrawal", "DELETE /v1/methodologies/{ref}/withdrawal"),
    *("GET /publish", "POST /publish", "POST /impact"),
    "POST /projects/demo",
    "GET /projects/new",
    "POST /projects/new",
    "GET /projects/{project}/edit",
    "POST /projects/{project}/edit",
    "POST /projects/{project}/files",
    "POST /calculations/{calculation}/notes",
}


def routes(client):
    api = [f"{method.upper()} {path}" for path, methods in client.app.openapi()["paths"].items() for method in methods]
    pages = [route for router in PAGES for route in router.routes]
    return [
        *(route for route in api if " /v1" in route and "signing-keys" not in route),
        *(f"{min(route.methods)} {route.path}" for route in pages),
    ]


def body_with(dataset):
    return india(
        {
            "period": PERIOD,
            "devices": [{"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}],
        }
    )


def requests_for(route, ids):
    """Each way in which the route can be made to name something that is stored."""
    body, rerun = body_with(ids["dataset"]), {"calculation": ids["calculation"], "versions": [{"programme": "vcs"}]}
    common = {name: value for name, value in body.items() if name != "methodology"}
    bodies = {
        "POST /v1/calculations": [
            body,
            india({"period": PERIOD, "project": ids["project"]}),
            india({"supersedes": ids["calculation"]}),
        ],
        "POST /v1/comparisons": [rerun, common | {"versions": [{"methodology": "ACM0001@19"}] * 2}],
        "POST /v1/claim-checks": [body | {"claims": {"ER": 1}}],
        "POST /v1/calculations/{calculation}/claim-check": [{"claims": {"ER": 1}}],
        "POST /v1/calculations/{calculation}/sensitivity": [{}],
        "POST /v1/projects": [PROJECT | {"name": "Other"}],
        "PUT /v1/projects/{project}": [PROJECT],
        "POST /v1/projects/{project}/readings": [
            {"step_seconds": 60, "rows": [{"device": "f", "time": "2026-03-20T00:00:00Z", "flame": 1}]}
        ],
        "POST /v1/projects/{project}/files/{dataset}/reading": [{"device": "f"}],
        "PUT /v1/projects/{project}/files/{dataset}/reading": [{"device": "f"}],
        "POST /v1/calculations/{calculation}/notes": [{"text": "Seen"}],
        "PATCH /v1/calculations/{calculation}/statements": [{"statements": {"deviations": "None"}}],
        "POST /v1/calculations/{calculation}/status": [{"status": "submitted"}],
        "PATCH /v1/projects/{project}": [{"archived": True}],
        "POST /v1/keys": [{"role": "read", "projects": [ids["project"]]}],
        "POST /v1/jobs": [{"select": {"project": ids["project"]}, "under": {}}],
    }
    forms = {
        "POST /calculate": draft_of(body) | {"action": "calculate"},
        "POST /projects/{project}/period": {"action": "calculate"},
        "POST /calculations/{calculation}/claim": {"/claims/ER": "1"},
        "POST /calculations/{calculation}/notes": {"text": "Seen"},
        "POST /calculations/{calculation}/statements": {"/statements/deviations": "None"},
        "POST /compare": {"calculation": ids["calculation"], "from": "BM-WA03.002@1.0", "to": "ACM0001@19"},
    }
    bodies |= {f"{name}/report": listed for name, listed in bodies.items()}
    if route.startswith("POST /result"):
        forms[route] = {"request": json.dumps(body), "action": "report"}
    if route.startswith("POST /v1/evaluations") or route == "POST /v1/ruling-prices":
        bodies[route] = [body, {"project": ids["project"]}]
    query = (
        {"device": "f"}
        if route.endswith(("intervals", "channels"))
        else {"project": ids["project"]}
        if route in ("GET /v1/calculations", "GET /v1/activity")
        else {}
    )
    query |= forms["POST /compare"] if route == "GET /compare" else {}
    method, path = route.format(
        **ids, ref="ACM0001@05", equation="4", revision=1, key="0" * 12, attachment=ids["dataset"]
    ).split()
    if route in forms:
        return [{"method": method, "url": path, "data": forms[route]}]
    return [
        {"method": method, "url": path, "params": query, "json": None if method == "GET" else one}
        for one in bodies.get(route, [body])
    ]


@pytest.fixture
def stored(api):
    owner = key_for(api, "acme")
    ids = {"dataset": api.post("/v1/datasets", content=csv(rows()), headers=owner).json()["id"]}
    ids["project"] = api.post("/v1/projects", json=PROJECT, headers=owner).json()["id"]
    ids["calculation"] = api.post(
        "/v1/calculations", json=body_with(ids["dataset"]) | {"project": ids["project"]}, headers=owner
    ).json()["id"]
    api.post(
        f"/v1/projects/{ids['project']}/files", content=csv(rows(start=datetime(2026, 4, 1), seed=1)), headers=owner
    )
    note = {"text": "Seen", "attachments": [ids["dataset"]]}
    api.post(f"/v1/calculations/{ids['calculation']}/notes", json=note, headers=key_for(api, "acme", "verify"))
    ids["job"] = api.post("/v1/jobs", json={"select": {}, "under": {"programme": "vcs"}}, headers=owner).json()["id"]
    ids["entry"] = api.get("/v1/activity", headers=owner).json()["next_cursor"]
    api.app.state.service.settings.webhook_hosts.append("127.0.0.1")  # no worker runs, so nothing is sent
    ids["webhook"] = api.post("/v1/webhooks", json={"url": "http://127.0.0.1/secret"}, headers=owner).json()["id"]
    return ids


def key_of_a_stranger(api, who, role="write"):
    """Another tenant's, or one of this tenant that is for another project."""
    if who == "tenant":
        return key_for(api, "other", role)
    admin = key_for(api, "acme", "admin")
    project = api.post("/v1/projects", json=PROJECT | {"name": "Theirs"}, headers=admin).json()["id"]
    return {"X-API-Key": api.post("/v1/keys", json={"role": role, "projects": [project]}, headers=admin).json()["key"]}


@pytest.mark.parametrize("who", ["tenant", "project"])
def test_a_stranger_cannot_tell_what_exists_from_what_does_not(api, stored, who):
    absent = {name: identifier[:-8] + "0" * 8 for name, identifier in stored.items()}
    stranger, verifier = key_of_a_stranger(api, who), key_of_a_stranger(api, who, "verify")

    def seen(request):
        answer = api.request(**request, headers=verifier if request["url"].endswith("notes") else stranger)
        assert "Secret site" not in answer.text
        assert not [one for one in stored.values() if one in answer.text and one not in str(request)], request["url"]
        return answer.status_code, re.sub(r"[0-9a-f]{32,}|[0-9a-f]{12,}\.\.\.|\d{4}-[\d-]+T[\d:.]+Z", "", answer.text)

    for route in (route for route in routes(api) if route != "POST /v1/datasets" and "demo" not in route):
        for real, made_up in zip(requests_for(route, stored), requests_for(route, absent), strict=True):
            assert seen(real) == seen(made_up), route
            if re.search(r"\{(dataset|project|calculation|job|webhook)\}", route):
                assert seen(real)[0] == 404, route
    assert (
        api.get("/v1/jobs", headers=stranger).json()["items"]
        == api.get("/v1/calculations", headers=stranger).json()["items"]
        == []
    )
    assert api.post("/v1/datasets", content=csv(rows()), headers=stranger).status_code == 201, (
        "200 would show that it was known"
    )


@pytest.mark.parametrize("who", ["tenant", "project"])
def test_a_job_reaches_only_what_its_key_does(api, stored, who):
    stranger, service = key_of_a_stranger(api, who), api.app.state.service
    for body in ({"calculations": [stored["calculation"]], "under": {}}, {"items": [body_with(stored["dataset"])]}):
        job = api.post("/v1/jobs", json=body, headers=stranger).json()["id"]
        run_batch(service.database, service.workspace, job, 0, 0)
        assert (
            api.get(f"/v1/jobs/{job}/items", headers=stranger)
            .json()["items"][0]["errors"][0]["code"]
            .startswith("unknown_")
        )


def test_a_read_only_key_reads_everything_and_stores_nothing_and_no_key_gets_nothing(api, stored):
    auditor = key_for(api, "acme", "read")
    for route in routes(api):
        request = requests_for(route, stored)[0]
        assert api.request(**request).status_code == 401, route
        expected = 403 if route in STORING else 422 if route.endswith(("{equation}", "/v1/diff")) else 200
        assert api.request(**request, headers=auditor).status_code == expected, route
    assert api.get("/metrics").status_code == 401
    assert 'route="/v1/jobs/{job}",status="200"' in api.get("/metrics", headers=auditor).text
