import html
import io
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bodies import india, v05
from flaretrace.cli import app
from flaretrace.errors import SetupError
from flaretrace.exports.verification import verify
from flaretrace.jobs.items import run_batch
from flaretrace.rules.catalogue import load_catalogue
from loggers import destroyed
from servers import key_for, listening, serving
from sites import PROJECT, WORTH, Site, codes, day, ok

OWN = """
format: 2
kind: methodology
id: OWN
version: "{version}"
title: India's rules, with another oxidation
provenance: secondary
programme: ccts
extends: BM-WA03.002@1.0
parameters:
  OX_top_layer: {{value: {oxidised}, section: Table 1}}
"""
EXAMPLES = """
format: 2
kind: examples
methodology: OWN@{version}
examples:
  - name: A hundred tonnes
    source: 100 t of methane, less what is oxidised, at 29.8
    request:
      period: {{start: 2026-01-01, end: 2026-12-31}}
      inputs: {{requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}}
      devices: [{{id: e, type: engine, inputs: {{methane: 100 {unit}, working_hours: 8760}}}}]
    expect: {{emission_reductions: {tonnes}}}
"""
UNIT = "{format: 2, kind: vocabulary, units: {sack: {times: '1', of: tCH4}}}"


def files(version=1, oxidised=0.2, tonnes=None, unit="tCH4"):
    tonnes = tonnes or round(100 * (1 - oxidised) * 29.8, 6)
    return {
        f"own/{version}.yaml": OWN.format(version=version, oxidised=oxidised),
        f"own/{version}.examples.yaml": EXAMPLES.format(version=version, tonnes=tonnes, unit=unit),
    }


@pytest.fixture(autouse=True)
def _without_probes(monkeypatch):
    monkeypatch.setattr("flaretrace.projects.publishing.probe", lambda *_: [])


def publish(api, texts, **params):
    return api.post("/v1/methodologies", json={"files": texts}, params=params)


def digest(api, ref):
    return ok(api.get(f"/v1/methodologies/{ref}"))["digest"]


def test_it_holds_for_its_tenant_on_every_replica_and_for_no_other(api, database_url, catalogue):
    admin, other = key_for(api, "acme", "admin"), key_for(api, "other", "admin")
    with serving(database_url, catalogue) as replica:
        replica.headers.update(key_for(api, "acme"))
        assert (publish(replica, files()).status_code, replica.get("/v1/methodologies/OWN@1").status_code) == (403, 404)
        api.headers.update(admin)
        assert ok(publish(api, files(), dry_run=True))["published"] is False
        assert (publish(api, files(), dryrun=True).status_code, api.get("/v1/methodologies/OWN@1").status_code) == (
            422,
            404,
        )
        assert [(one["ref"], one["examples"]) for one in ok(publish(api, files()), 201)["items"]] == [("OWN@1", 1)]
        body = ok(replica.get("/v1/methodologies/OWN@1/example"))
        assert ok(replica.post("/v1/evaluations", json=body))["emission_reductions"] == pytest.approx(2384)
        assert replica.post("/v1/evaluations", json=body, headers=other).status_code == 422
        assert "OWN" not in replica.get("/v1/methodologies", headers=other).text


def test_a_ref_never_changes_and_a_later_publication_moves_no_digest(own):
    ok(publish(own, files()), 201)
    site = Site(own, methodology="OWN@1")
    site.file(day(1))
    stored, digests = ok(site.close(), 201), [digest(own, ref) for ref in ("OWN@1", "ACM0001@05")]
    assert stored["emission_reductions"] == pytest.approx(destroyed(day(1)) * 0.8 * 29.8)
    assert ok(publish(own, files()))["items"] == []
    wiring = {"w.yaml": '{format: 2, kind: wiring, id: OWN, version: "1"}'}
    shipped = {"v.yaml": OWN.format(version="05", oxidised=0).replace("OWN", "ACM0001")}
    for changed in (files(oxidised=0.3), wiring, shipped):
        assert ok(publish(own, changed), 409)["errors"][0]["code"] == "already_published"
    second = ok(publish(own, files() | files(2, 0.3, unit="sack") | {"units.yaml": UNIT}), 201)
    assert ([one["ref"] for one in second["items"]], [digest(own, ref) for ref in ("OWN@1", "ACM0001@05")]) == (
        ["OWN@2"],
        digests,
    )
    later = ok(own.post("/v1/calculations", json=ok(own.get("/v1/methodologies/OWN@2/example"))), 201)
    assert (stored["methodology"]["digest"], later["methodology"]["digest"]) == (digests[0], digest(own, "OWN@2"))
    for one in (stored, later):
        assert verify(io.BytesIO(own.get(f"/v1/calculations/{one['id']}/bundle").content)).holds
        assert own.get(f"/calculations/{one['id']}").status_code == 200
    assert own.get("/v1/diff", params={"from": "OWN@1", "to": "OWN@2"}).status_code == 200


@pytest.mark.parametrize(
    ("texts", "code", "said"),
    [
        (files(tonnes=2682), "example_fails", "own/1.examples.yaml:6"),
        ({"own/1.yaml": files()["own/1.yaml"]}, "no_example", "OWN@1"),
        ({"own/1.examples.yaml": files()["own/1.examples.yaml"]}, "example_fails", "OWN@1"),
        (files(oxidised="[", tonnes=1), "invalid_rules", "own/1.yaml:"),
        ({"a.yaml": "a: &x [1]\nb: *x"}, "invalid_rules", "aliases"),
        ({"a.yaml": "!!python/name:os.getcwd"}, "invalid_rules", "tags"),
        ({"a.yaml": ""}, "invalid_rules", "a.yaml"),
        ({"../a.yaml": ""}, "invalid_value", "plain name"),
        ({"a.yaml": "#" * 500_001}, "too_large", "500,000"),
    ],
)
def test_bad_files_are_refused_by_name_and_nothing_is_kept(client, texts, code, said):
    answer = publish(client, texts)
    assert [error["code"] for error in ok(answer, 422)["errors"] if said in error["message"]][:1] == [code], answer.text
    assert str(Path(__file__).parents[2]) not in answer.text
    assert ok(client.get("/v1/methodologies"))["published"] == []


def test_a_withdrawn_version_takes_nothing_new_and_its_projects_go_on(own):
    ok(publish(own, files()), 201)
    site, other, body = Site(own, methodology="OWN@1"), Site(own), ok(own.get("/v1/methodologies/OWN@1/example"))
    ok(own.put("/v1/methodologies/OWN@1/withdrawal"))
    project = PROJECT | {"methodology": "OWN@1"}
    project_of = {"POST": "/v1/projects", "PUT": other.path}
    refused = [own.request(method, path, json=project) for method, path in project_of.items()]
    for answer in (*refused, own.post("/v1/calculations", json=body)):
        assert ok(answer, 409)["errors"][0]["code"] == "withdrawn"
    site.edit(site="Pune")
    site.file(day(1))
    assert "withdrawn" in codes(ok(site.close(), 201)) & codes(ok(own.post("/v1/evaluations", json=body)))
    assert (
        ok(own.get("/v1/methodologies"))["withdrawn"],
        own.put("/v1/methodologies/ACM0001@05/withdrawal").status_code,
    ) == (["OWN@1"], 404)
    ok(own.delete("/v1/methodologies/OWN@1/withdrawal"))
    ok(own.post("/v1/calculations", json=body), 201)


def written(folder, texts):
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def test_a_folder_cannot_take_over_a_published_ref(own, tmp_path):
    ok(publish(own, files()), 201)
    rules = load_catalogue([written(tmp_path / "rules", files(oxidised=0))])
    with (
        pytest.raises(SetupError, match="OWN@1, which default has published"),
        serving(str(own.app.state.service.database.url), rules),
    ):
        pass


def rerun(api, **body):
    job, service = ok(api.post("/v1/jobs", json=body), 202), api.app.state.service
    while run_batch(service.database, service.workspace, job["id"], 0, job["size"]) is not None:
        pass
    return ok(api.get(f"/v1/jobs/{job['id']}"))


def test_each_project_moves_to_a_version_that_wants_its_own_figure(own):
    stored = {}
    for name, exported in (("North", 400), ("South", 700)):
        site = Site(own, name=name, methodology="ACM0001@19", devices=[], inputs={})
        inputs = india()["inputs"] | {"EG_PJ": exported, "grid_emission_factor": 0.5, "grid_losses": 0}
        engine = {"id": "e", "type": "engine", "inputs": {"methane": 200, "working_hours": 8760}}
        answer = site.close("2026-01-01", "2026-12-31", inputs=inputs, devices=[engine])
        stored[name] = ok(answer, 201)
    asked = {"select": {"methodology": "ACM0001@19"}, "under": {"methodology": "VMR0016@1.0", "programme": None}}
    assert [(one["calculations"], one["failed"]) for one in rerun(own, **asked)["projects"]] == [(0, 1), (0, 1)]
    job = rerun(own, **asked, carry_over=True, own_inputs={stored["North"]["id"]: {"BE_EC": 150}})
    south, north = sorted(job["projects"], key=lambda one: one["name"], reverse=True)
    methane = 200 * 0.9 * 28
    assert (north["emission_reductions"], south["emission_reductions"]) == pytest.approx((methane + 150, methane + 350))
    assert south["difference"] == pytest.approx(methane + 350 - stored["South"]["emission_reductions"])
    assert (south["programmes_before"], south["programmes"]) == (["cdm"], ["vcs"])
    assert ("carried_over" in north["warnings"], "carried_over" in south["warnings"]) == (False, True)
    assert f"{north['project']},North" in own.get(f"/v1/jobs/{job['id']}/csv").text
    assert own.post("/v1/jobs", json=asked | {"own_inputs": {"calc_x": {}}}).status_code == 422


def test_the_commands_publish_price_and_withdraw(catalogue, tmp_path):
    folder = str(written(tmp_path / "rules", files()))
    with listening(f"sqlite:///{tmp_path}/f.db", catalogue, run_jobs=True) as api:
        site = Site(api)
        site.file(day(1))
        ok(site.close(), 201)
        api.post("/v1/calculations", json=v05())

        def run(*arguments):
            done = CliRunner().invoke(app, [*arguments, "--url", str(api.base_url)])
            return done.exit_code, done.output.splitlines()[-1]

        assert run("withdraw", "OWN@1") == (1, "You have not published 'OWN@1'.")
        assert (run("publish", folder), run("withdraw", "OWN@1")) == ((0, "Published."), (0, "Withdrawn."))
        status, row = run("impact", "BM-WA03.002@1.0", "OWN@1")
    assert (status, row.split()[:2], row.split()[7]) == (0, ["North", "cell"], f"{-destroyed(day(1)) * WORTH / 9:,.3f}")


def test_the_page_checks_publishes_prices_and_withdraws(own):
    def chosen(texts):
        return own.post("/publish", files=[("files", (name, text.encode())) for name, text in texts.items()])

    site = Site(own)
    site.file(day(1))
    ok(site.close(), 201)
    assert "1.examples.yaml:6" in chosen(files(tonnes=1)).text
    checked = chosen(files()).text
    assert ("These can be published" in checked, ok(own.get("/v1/methodologies"))["published"]) == (True, [])
    kept = {name: html.unescape(text) for name, text in re.findall(r'name="(file:[^"]+)" value="([^"]*)"', checked)}
    for _ in range(2):
        assert 'name="withdraw" value="OWN@1"' in own.post("/publish", data=kept).text
    assert "No period has been closed under" in own.post("/impact", data={"from": "OWN@1", "to": "OWN@1"}).text
    waiting, service = own.post("/impact", data={"from": "BM-WA03.002@1.0", "to": "OWN@1"}), own.app.state.service
    run_batch(service.database, service.workspace, waiting.url.path.rpartition("/")[2], 0, 0)
    assert (waiting.headers["refresh"], f"{-destroyed(day(1)) * WORTH / 9:,.3f}" in own.get(waiting.url).text) == (
        "2",
        True,
    )
    assert 'name="restore"' in own.post("/publish", data={"withdraw": "OWN@1"}).text
