"""Datasets are checked, repaired, listed and deleted."""

import pytest
from typer.testing import CliRunner

from bodies import india, v05
from flaretrace.cli import app
from flaretrace.jobs.items import run_batch
from loggers import RANGE, csv, destroyed, rows
from servers import key_for, serving
from tampering import code_of, execute, unguard

DATA = rows(1000)
TEXT, TONNES = csv(DATA), pytest.approx(destroyed(DATA) * 0.9 * 29.8)


def upload(client, text=TEXT):
    return client.post("/v1/datasets", content=text, params={"name": "flare.csv"}).json()["id"]


def body(dataset):
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}
    return india({"period": {"start": "2026-03-14", "end": "2026-03-15"}, "devices": [device]})


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE dataset_chunk SET data = substr(data, 1, 2000)",
        "DELETE FROM dataset_chunk",
        "UPDATE dataset SET size = 7",
    ],
)
def test_a_damaged_dataset_is_never_served_and_an_upload_repairs_it(api, damage):
    dataset = upload(api)
    stored = api.post("/v1/calculations", json=body(dataset)).headers["location"]
    unguard(api, "dataset", "dataset_chunk")
    execute(api, damage)
    replies = [api.get(f"/v1/datasets/{dataset}{end}") for end in ("", "/content")]
    replies += [
        api.get(f"{stored}/bundle"),
        api.post(f"{stored}/replay"),
        api.post("/v1/calculations", json=body(dataset)),
    ]
    assert {code_of(reply) for reply in replies} == {(409, "damaged")}
    upload(api)
    assert api.get(f"/v1/datasets/{dataset}/content").text == TEXT
    assert api.post(f"{stored}/replay").json()["matches"]


def test_only_a_dataset_that_nothing_uses_is_deleted(api):
    used, spare = upload(api), upload(api, csv(DATA[:900]))
    calculation = api.post("/v1/calculations", json=body(used)).json()["id"]
    first = api.get("/v1/datasets", params={"limit": 1}).json()
    (second,) = api.get("/v1/datasets", params={"cursor": first["next_cursor"]}).json()["items"]
    assert (first["items"][0]["used_by"], second["used_by"], second["name"]) == ([], [calculation], "flare.csv")
    assert code_of(api.delete(f"/v1/datasets/{used}")) == (409, "dataset_in_use")
    assert api.delete(f"/v1/datasets/{spare}").status_code == 204
    assert code_of(api.post("/v1/evaluations", json=body(spare))) == (422, "unknown_dataset")
    for table in ("dataset_chunk", "dataset_name"):
        assert execute(api, f"SELECT sha256 FROM {table}") == [(used,)]


def test_a_quota_is_each_tenants_own(database_url, catalogue):
    with serving(database_url, catalogue, quota_bytes=len(TEXT), tenant_quota_bytes={"large": 10**9}) as client:
        for tenant, status in (("small", 413), ("large", 201)):
            client.headers.update(key_for(client, tenant))
            replies = [client.post("/v1/datasets", content=text) for text in (TEXT, TEXT, csv(DATA[:5]))]
            assert [reply.status_code for reply in replies] == [201, 200, status]


def test_a_job_is_removed_once_it_has_ended(api, database_url):
    service = api.app.state.service
    first, second, waiting = (
        api.post("/v1/jobs", json={"items": [v05()], "store": True}).json()["id"] for _ in range(3)
    )
    assert code_of(api.delete(f"/v1/jobs/{first}")) == (409, "job_under_way")
    for job in (first, second):
        run_batch(service.database, service.workspace, job, 0, 0)
    assert api.delete(f"/v1/jobs/{first}").status_code == 204
    assert run_batch(service.database, service.workspace, first, 0, 0) is None
    for days, left in (("1", {second, waiting}), ("0", {waiting})):
        CliRunner().invoke(app, ["prune", "--jobs-older-than", days], env={"FLARETRACE_DATABASE_URL": database_url})
        assert {job["id"] for job in api.get("/v1/jobs").json()["items"]} == left
    assert len(api.get("/v1/calculations").json()["items"]) == 2
