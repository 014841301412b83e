"""Requests and rule files that were written against an earlier release."""

import json
import zipfile
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bodies import codes, v05, year
from flaretrace.cli import app
from flaretrace.jobs.items import run_batch
from flaretrace.rules.catalogue import load_catalogue, shipped_folder
from flaretrace.rules.folders import releases
from flaretrace.rules.releases import pinned_rules

FIXTURES = Path(__file__).parents[1] / "fixtures"
DIGESTS = json.loads((FIXTURES / "release-0.1.0" / "digests.json").read_text())
PINNED = {"digest": DIGESTS["ACM0001@05"]["cdm"]}


def duty(**fields):
    """A baseline of 100 t a year over two years, which that release took for 100 t in all."""
    period = {"start": "2008-01-01", "end": "2009-12-31"}
    return v05({"period": period} | fields, AF=None, MD_reg="100 tCH4/yr")


def tonnes(baseline):
    return (2903.04 - baseline) * 21 - 72


def test_every_released_digest_can_be_pinned():
    installed = load_catalogue([FIXTURES / "format-1" / "rules"])
    for ref, digests in DIGESTS.items():
        programme = installed.programs[ref].spec.programme
        rules = pinned_rules(installed, ref, None, digests[programme])
        assert rules.digest(rules.programs[ref], rules.programmes[programme]) == digests[programme], ref


def test_a_pinned_answer_on_a_fresh_database_says_that_corrections_exist(api):
    pinned, current = (api.post("/v1/evaluations", json=body).json() for body in (duty(**PINNED), duty()))
    assert (pinned["emission_reductions"], current["emission_reductions"]) == pytest.approx((tonnes(100), tonnes(200)))
    assert "corrections_exist" in codes(pinned) - codes(current)
    assert api.post("/v1/evaluations", json=duty(digest="sha256:" + "0" * 64)).status_code == 409


def test_the_command_takes_a_released_digest():
    output = CliRunner().invoke(app, ["evaluate", "-", "--json"], input=json.dumps(v05(PINNED))).stdout
    assert (json.loads(output)["credits"], "corrections_exist" in codes(json.loads(output))) == (48699, True)


def test_a_job_finds_the_calculations_that_corrections_change(api):
    service = api.app.state.service
    stored = [api.post("/v1/calculations", json=body).json()["id"] for body in (duty(**PINNED), v05(PINNED))]
    assert all(api.post(f"/v1/calculations/{name}/replay").json()["matches"] for name in stored)
    job = api.post("/v1/jobs", json={"calculations": stored, "corrections": True}).json()["id"]
    run_batch(service.database, service.workspace, job, 0, 1)
    items = api.get(f"/v1/jobs/{job}/items").json()["items"]
    assert [(item["changes"], item["difference"]) for item in items] == [(True, pytest.approx(-2100)), (False, 0)]
    assert api.get(f"/v1/jobs/{job}").json()["totals"][0]["changes"] == 1
    assert ",changes,difference," in api.get(f"/v1/jobs/{job}/csv").text


def test_a_name_that_the_vocabulary_has_gained_stops_no_folder(catalogue):
    old = next(file.data for file in releases()["0.1.0"] if file.name.endswith("vocabulary.yaml"))
    new = catalogue.vocabulary.files[0].data
    sections = ("units", "quantities", "device_types", "device_inputs", "channels")
    assert {name for section in sections for name in new[section].keys() - old[section].keys()} == set(new["yielding"])


@pytest.mark.parametrize("name", ["acm0001/05.yaml", "acm0001/07.yaml", "am0002/03.yaml", "bm-wa03.002/1.0.yaml"])
def test_a_users_copy_of_a_released_version_still_loads_and_evaluates(name, evaluate, tmp_path):
    with zipfile.ZipFile(shipped_folder() / "releases" / "0.1.0.zip") as archive:
        text = archive.read(name).decode()
    identifier = next(line for line in text.splitlines() if line.startswith("id: "))
    (tmp_path / "copy.yaml").write_text(text.replace(identifier, "id: COPY", 1))
    rules = load_catalogue([tmp_path])
    (ref,) = (ref for ref in rules.programs if ref.startswith("COPY"))
    assert rules.programs[ref].goals["ex_post"].result.unit == "tCO2e"
    if ref == "COPY@05":
        assert evaluate(v05({"methodology": ref, "period": year(2008)}), rules)["credits"] == 48699
