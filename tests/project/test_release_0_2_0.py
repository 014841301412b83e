"""What release 0.2.0 stored opens, replays and verifies. The fixture is never made again."""

import gzip
import io
import json
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from typer.testing import CliRunner

from bodies import year
from flaretrace.cli import app
from flaretrace.exports.verification import verify
from flaretrace.rules.catalogue import build_catalogue, load_catalogue, shipped_folder
from flaretrace.rules.releases import pinned_rules
from flaretrace.rules.yaml_file import YamlFile
from loggers import DENSITY, destroyed, rows, sent
from servers import eventually, serving
from tampering import code_of, execute, unguard

FIXTURE = Path(__file__).parents[1] / "fixtures" / "release-0.2.0"
WRITER = "ftk_" + "0" * 12 + "_" + "fixture".ljust(43, "0")
WORTH = 0.9 * 29.8


def tonnes(*days, flare_seeds=None):
    """Each day has 600 minutes of a flare and 24 hours of an engine."""
    flare = [rows(600, datetime(2026, 3, day), seed=seed) for day, seed in zip(days, flare_seeds or days, strict=True)]
    engine = [row for day in days for row in rows(24, datetime(2026, 3, day), 3600, seed=100 + day) if row.flame]
    return (sum(map(destroyed, flare)) + sent(engine, 3600)) * WORTH


def months(*rows):
    return sum(volume * share for volume, share in rows) * DENSITY * 0.9 * WORTH


STORED = {
    "First, superseded": tonnes(13, 14, flare_seeds=(13, 64)),
    "First": tonnes(13, 14),
    "Second": tonnes(15),
    "Months": months((400_000, 0.5), (300_000, 0.48)),
    "Own version": 0.9 * 100 * 28 - 5,
    "From a job": 48699.072,
    "Vancouver": sent(rows(72, datetime(2026, 11, 14), 3600)[32:56], 3600) * WORTH,  # at -08:00, as the law then was
}


def unpacked(folder):
    """The settings of the service that made it."""
    (folder / "f.db").write_bytes(gzip.decompress((FIXTURE / "database.sqlite.gz").read_bytes()))
    form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    (folder / "key.pem").write_bytes(Ed25519PrivateKey.from_private_bytes(bytes(range(32))).private_bytes(*form))
    return {
        "database_url": f"sqlite:///{folder}/f.db",
        "signing_key_file": folder / "key.pem",
        "require_signatures": True,
    }


def flaretrace(settings, *arguments):
    return CliRunner().invoke(app, arguments, env={f"FLARETRACE_{k.upper()}": str(v) for k, v in settings.items()})


def by_name(client, route):
    client.headers["X-API-Key"] = WRITER
    return {item["name"]: item for item in client.get(route).json()["items"]}


@pytest.fixture(scope="module")
def opened(catalogue, tmp_path_factory):
    with serving(catalogue=catalogue, **unpacked(tmp_path_factory.mktemp("release"))) as client:
        yield client, by_name(client, "/v1/calculations"), by_name(client, "/v1/projects")


def test_its_calculations_have_their_tonnes(opened):
    _, calculations, _ = opened
    assert calculations.keys() == {*STORED, "Forecast"}
    assert {name: calculations[name]["emission_reductions"] for name in STORED} == pytest.approx(STORED)
    assert (calculations["First"]["status"], calculations["Second"]["status"]) == ("verified", "closed")
    assert calculations["First, superseded"]["superseded_by"] == calculations["First"]["id"]


@pytest.mark.parametrize("name", [*STORED, "Forecast"])
def test_each_replays_and_verifies(opened, name):
    client, calculations, _ = opened
    path = f"/v1/calculations/{calculations[name]['id']}"
    replay, verdict = client.post(f"{path}/replay").json(), verify(io.BytesIO(client.get(f"{path}/bundle").content))
    assert (replay["differences"], verdict.problems, verdict.holds, len(verdict.signed_by)) == ([], [], True, 1)
    report = client.get(f"{path}/report")
    assert (report.status_code, "Replay it" in report.text) == (200, False)


def test_its_notes_and_its_bundle(opened):
    client, calculations, _ = opened
    opinions = [
        [note["opinion"] for note in client.get(f"/v1/calculations/{calculations[name]['id']}/notes").json()["items"]]
        for name in ("First, superseded", "First")
    ]
    assert opinions == [["adverse"], [None, None, "unmodified"]]
    with (FIXTURE / "bundle.zip").open("rb") as file:
        verdict = verify(file, [client.get("/v1/signing-keys").json()["items"][0]["public_key"]])
    assert (verdict.holds, verdict.credits, len(verdict.notes)) == (True, int(STORED["First"]), 3)


def test_its_projects_go_on_with_their_files_and_plans(opened):
    client, _, projects = opened
    expected = {"Daily files": (10, tonnes(16, 17)), "Table of months": (1, months((350_000, 0.46)))}
    for name, (files, so_far) in expected.items():
        assert len(client.get(f"/v1/projects/{projects[name]['id']}/files").json()["items"]) == files
        answer = client.post("/v1/evaluations", json={"project": projects[name]["id"]}).json()
        assert answer["emission_reductions"] == pytest.approx(so_far)


def test_its_waiting_job_is_run_and_the_store_is_whole(catalogue, tmp_path):
    with serving(catalogue=catalogue, run_jobs=True, **(settings := unpacked(tmp_path))) as client:
        client.headers["X-API-Key"] = WRITER
        waiting, ended = (f"/v1/jobs/{job['id']}" for job in client.get("/v1/jobs").json()["items"])
        assert client.get(ended).json()["totals"][0]["credits"] == 48699
        assert eventually(lambda: client.get(waiting).json()["totals"])[0]["credits"] == int(2903.04 * 21 - 72)
    assert flaretrace(settings, "check-store").stdout == "Everything that is stored is whole.\n"


def test_a_migration_without_the_key_leaves_notes_readable_and_asks_for_them_to_be_signed(catalogue, tmp_path):
    settings = unpacked(tmp_path)
    assert flaretrace({"database_url": settings["database_url"]}, "migrate").exit_code == 0
    with serving(catalogue=catalogue, **settings) as client:
        notes = f"/v1/calculations/{by_name(client, '/v1/calculations')['First']['id']}/notes"
        assert len(client.get(notes).json()["items"]) == 3
        assert "is not signed" in flaretrace(settings, "check-store").stderr
        assert [flaretrace(settings, "check-store", *flag).exit_code for flag in (["--sign"], [])] == [0, 0]
        unguard(client, "note")
        execute(client, "DELETE FROM note WHERE number = 2")
        assert code_of(client.get(notes)) == (409, "damaged")


def test_every_digest_can_be_pinned():
    installed = load_catalogue([FIXTURE / "rules", FIXTURE.parent / "format-1" / "rules"])
    for ref, digests in json.loads((FIXTURE / "digests.json").read_text()).items():
        programme = installed.programs[ref].spec.programme
        rules = pinned_rules(installed, ref, None, digests[programme])
        assert rules.digest(rules.programs[ref], rules.programmes[programme]) == digests[programme], ref


def test_its_archive_has_the_digests_that_it_gave():
    with zipfile.ZipFile(shipped_folder() / "releases" / "0.2.0.zip") as archive:
        files = [YamlFile(name, archive.read(name).decode()) for name in archive.namelist()]
    rules, digests = build_catalogue(files), json.loads((FIXTURE / "digests.json").read_text())
    assert len(rules.programs) == 31
    for ref, program in rules.programs.items():
        assert {name: rules.digest(program, one) for name, one in rules.programmes.items()} == digests[ref]


def test_a_users_folder_gives_the_same_tonnes_and_passes_its_check(evaluate):
    body = {"methodology": "DEMO@01", "period": year(2026), "inputs": {"PE": 5}}
    body["devices"] = [{"id": "engine", "type": "engine", "inputs": {"methane": 100}}]
    assert evaluate(body, load_catalogue([FIXTURE / "rules"]))["emission_reductions"] == pytest.approx(
        STORED["Own version"]
    )
    assert flaretrace({}, "check", str(FIXTURE / "rules")).exit_code == 0
