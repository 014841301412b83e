import io
import json
import zipfile

import pytest
from typer.testing import CliRunner

from bodies import india, v05
from flaretrace.cli import app
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.verification import verify
from flaretrace.ingest.library import sha256_of
from flaretrace.rules.catalogue import build_catalogue, read_folder, shipped_folder
from flaretrace.rules.yaml_file import YamlFile
from loggers import RANGE, csv, rows
from servers import serving


@pytest.fixture(scope="module")
def edited():
    files = read_folder(shipped_folder())
    return build_catalogue(
        [YamlFile(file.name, file.text.replace("value: 0.0007168", "value: 0.0007")) for file in files],
        only={"ACM0001@05", "cdm", "vcs"},
    )


def test_a_calculation_replays_after_the_installed_rules_were_edited(api, database_url, edited):
    stored = api.post("/v1/calculations", json=v05()).json()
    with serving(database_url, edited) as later:
        assert later.post("/v1/evaluations", json=v05()).json()["credits"] < 48699
        replayed = later.post(f"/v1/calculations/{stored['id']}/replay").json()
        assert (replayed["matches"], replayed["differences"]) == (True, [])
        pinned = v05({"digest": stored["methodology"]["digest"]})
        assert later.post("/v1/evaluations", json=pinned).json()["credits"] == 48699
        assert later.post("/v1/evaluations", json=pinned | {"programme": "vcs"}).status_code == 409


def test_a_replay_names_what_an_engine_now_gets_wrong(api, monkeypatch):
    stored = api.post("/v1/calculations", json=v05()).json()
    monkeypatch.setattr("flaretrace.engine.credits.round_down", lambda tonnes, _: round(tonnes) + 1)
    replayed = api.post(f"/v1/calculations/{stored['id']}/replay").json()
    assert not replayed["matches"]
    assert replayed["differences"][0]["where"] == "credits"


@pytest.fixture(scope="module")
def stored(client):
    dataset = client.post("/v1/datasets", content=csv(rows())).json()["id"]
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}
    body = india(
        {
            "methodology": "ACM0001@19",
            "programme": "vcs",
            "devices": [device],
            "period": {"start": "2026-03-14", "end": "2026-03-15"},
        }
    )
    record = client.post("/v1/calculations", json=body).json()
    with zipfile.ZipFile(io.BytesIO(client.get(f"/v1/calculations/{record['id']}/bundle").content)) as bundle:
        return record, {name: bundle.read(name) for name in bundle.namelist()}


def zipped(entries):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as bundle:
        for name, data in entries.items():
            bundle.writestr(name, data)
    return output


def resealed(entries, name, old, new):
    """Change a file, and the manifest to match, as a forger would."""
    assert old in entries[name]
    data, manifest = entries[name].replace(old, new), json.loads(entries["manifest.json"])
    manifest["files"][name] = canonical_sha256(json.loads(data)) if name.endswith(".json") else sha256_of(data)
    return entries | {name: data, "manifest.json": json.dumps(manifest)}


def test_a_bundle_verifies_from_the_command_line(stored, tmp_path):
    record, entries = stored
    (tmp_path / "bundle.zip").write_bytes(zipped(entries).getvalue())
    result = CliRunner().invoke(app, ["verify", str(tmp_path / "bundle.zip")])
    assert result.exit_code == 0
    assert record["manifest_sha256"] in result.stdout
    assert "(the same as those installed here)" in result.stdout
    assert str(shipped_folder()).encode() not in b"".join(entries.values())


def test_the_layout_of_its_json_does_not_matter(stored):
    _, entries = stored
    assert verify(zipped(entries | {"result.json": json.dumps(json.loads(entries["result.json"]), indent=2)})).holds


def test_a_changed_added_or_missing_file_is_named(stored):
    record, entries = stored
    data = f"data/{record['datasets'][0]}"
    verdict = verify(zipped(entries | {data: entries[data].replace(b",0,30", b",1,900"), "../x": b""}))
    assert verdict.problems == ["../x is not in the manifest.", f"{data} differs from its hash."]
    assert "2026 F_CH4_flared" in [difference["where"] for difference in verdict.replay["differences"]]
    assert (
        f"{data} is missing."
        in verify(zipped({name: value for name, value in entries.items() if name != data})).problems
    )


def test_a_forged_result_is_caught_by_recomputing(stored):
    verdict = verify(zipped(resealed(stored[1], "result.json", b'"value":28}', b'"value":30}')))
    assert (verdict.problems, [difference["where"] for difference in verdict.replay["differences"]]) == (
        [],
        ["2026 GWP_CH4"],
    )


@pytest.mark.parametrize(
    ("new", "words"),
    [
        (b"ER = __import__('os').getpid()", "not allowed"),
        (b"!!python/object/apply:os.getpid []", "tags"),
        (b"ER = BE - PE + 9^9^9^9 * 1 [tCO2e]", "no finite value"),
        (b"ER = ER", "itself"),
    ],
)
def test_rule_files_in_a_bundle_are_only_data(stored, new, words):
    verdict = verify(zipped(resealed(stored[1], "rules/ACM0001@19.yaml", b"ER = BE - PE", new)))
    assert not verdict.holds
    assert words in verdict.replay["differences"][0]["recomputed"]


def test_rules_that_would_never_finish_are_stopped(rules, refusal):
    sets = ", ".join(f"s{n}: {{categories: {{{', '.join(f'c{i}: C' for i in range(60))}}}}}" for n in range(6))
    formula = "".join(f"sum(s{n}, " for n in range(6)) + "1" + ")" * 6
    catalogue = rules(
        f'sets: {{{sets}}}, terms: {{result: {{description: R, unit: "1", section: S, formula: "{formula}"}}}}'
    )
    body = {"methodology": "T@1", "period": {"start": "2000-01-01", "end": "2059-12-31"}}
    assert refusal(body, catalogue)["/period"].code == "too_much_work"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda _: b"not a zip", "not a zip"),
        (lambda entries: zipped(entries | {"manifest.json": '{"format": 3}'}).getvalue(), "later release"),
        (lambda entries: zipped(entries | {"rules/big.yaml": b" " * 5_000_000}).getvalue(), "rules/big.yaml is larger"),
        (lambda entries: zipped(entries | {"result.json": "[]"}).getvalue(), "does not have the form"),
    ],
)
def test_what_is_no_bundle_is_a_message(stored, tmp_path, content, words):
    (tmp_path / "bundle.zip").write_bytes(content(stored[1]))
    result = CliRunner().invoke(app, ["verify", str(tmp_path / "bundle.zip")], catch_exceptions=False)
    assert result.exit_code == 1
    assert words in result.output
