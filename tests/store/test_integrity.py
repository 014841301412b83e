"""What is stored cannot change unnoticed."""

import io
import json
import zipfile

import pytest
from sqlalchemy import exc
from typer.testing import CliRunner

from bodies import v05, year
from flaretrace.cli import app
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.verification import verify
from flaretrace.store.packing import pack, unpack
from servers import serving
from tampering import code_of, execute, unguard

PROJECT = {"name": "p", "methodology": "ACM0001@05", "crediting_period": {"start": "2008-01-01", "end": "2009-12-31"}}
DAMAGED = (409, "damaged")


def stored(client):
    project = client.post("/v1/projects", json=PROJECT).json()["id"]
    return client.post("/v1/calculations", json=v05({"project": project})).json()


def alter(client, column, change):
    document = unpack(execute(client, f"SELECT {column} FROM calculation")[0][0])
    execute(client, f"UPDATE calculation SET {column} = :packed", packed=pack(change(document)))


def forge(client):
    """More credits, with every hash and column made to fit."""
    unguard(client, "calculation")
    alter(client, "result", lambda result: result | {"credits": 99_999})
    files = {"result.json": canonical_sha256(unpack(execute(client, "SELECT result FROM calculation")[0][0]))}
    alter(
        client, "manifest", lambda m: m | {"files": m["files"] | files, "summary": m["summary"] | {"credits": 99_999}}
    )
    execute(client, "UPDATE calculation SET credits = 99999")


def test_every_reader_notices_an_altered_document(api):
    record = stored(api)
    path = f"/v1/calculations/{record['id']}"
    unguard(api, "calculation")
    alter(api, "result", lambda result: result | {"findings": []})
    replies = [api.get(path + end) for end in ("", "/bundle", "/report", "/workbook", "/ruling-prices")]
    replies += [api.post(f"{path}/replay"), api.get(f"/v1/projects/{record['project']}/summary")]
    assert {code_of(reply) for reply in replies} == {DAMAGED}
    assert api.get(path.removeprefix("/v1")).status_code == 409


@pytest.mark.parametrize(
    "change",
    [
        "credits = 1",
        "emission_reductions = 1",
        "period_end = '2008-06-30'",
        "deficit_added = 5",
        "mode = 'ex_ante'",
        "manifest = request",
    ],
)
def test_an_altered_column_is_neither_listed_nor_relied_on(api, change):
    record = stored(api)
    unguard(api, "calculation")
    execute(api, f"UPDATE calculation SET {change}")
    (listed,) = api.get("/v1/calculations").json()["items"]
    assert (listed["credits"], record["id"] in listed["damaged"]) == (None, True)
    second_half = v05({"project": record["project"], "period": {"start": "2008-07-01", "end": "2008-12-31"}})
    assert code_of(api.get(f"/v1/calculations/{record['id']}")) == DAMAGED
    assert code_of(api.post("/v1/calculations", json=second_half)) == DAMAGED


def test_a_damaged_calculation_can_be_superseded(api):
    record = stored(api)
    unguard(api, "calculation")
    execute(api, "UPDATE calculation SET credits = 1")
    correction = api.post("/v1/calculations", json=v05({"supersedes": record["id"]}))
    assert correction.status_code == 201, correction.text
    assert api.get(f"/v1/projects/{record['project']}/summary").json()["credits"] == 48699


def test_altered_rules_are_noticed(api):
    record = stored(api)
    unguard(api, "rule_snapshot")
    files = unpack(execute(api, "SELECT files FROM rule_snapshot")[0][0])
    execute(api, "UPDATE rule_snapshot SET files = :packed", packed=pack([[n, t + "# more\n"] for n, t in files]))
    assert code_of(api.post(f"/v1/calculations/{record['id']}/replay")) == DAMAGED


def test_no_statement_replaces_or_empties_a_table_of_records(api):
    stored(api)
    api.post("/v1/datasets", content="timestamp,flow (Nm3/h)\n2026-01-01 00:00,5\n2026-01-01 00:01,5\n")
    on_sqlite = api.app.state.service.database.is_sqlite
    for table in ("calculation", "rule_snapshot", "dataset", "dataset_chunk"):
        for statement in (
            f"REPLACE INTO {table} SELECT * FROM {table}" if on_sqlite else f"TRUNCATE {table} CASCADE",
            f"DELETE FROM {table}",
        ):
            with pytest.raises(exc.DBAPIError, match="immutable"):
                execute(api, statement)


@pytest.fixture
def key(tmp_path):
    made = CliRunner().invoke(app, ["signing-key", str(tmp_path / "key.pem")])
    return tmp_path / "key.pem", made.stdout.strip()


def test_a_signature_shows_a_forgery_whose_hashes_fit(database_url, catalogue, key):
    with serving(database_url, catalogue, signing_key_file=key[0], require_signatures=True) as client:
        record = stored(client)
        assert (
            client.get("/v1/signing-keys").json()["items"][0]["public_key"]
            == record["signatures"][0]["public_key"]
            == key[1]
        )
        forge(client)
        assert "signature does not fit" in client.get(f"/v1/calculations/{record['id']}").json()["detail"]
        unguard(client, "signature")
        execute(client, "DELETE FROM signature")
        assert "not signed" in client.get(f"/v1/calculations/{record['id']}").json()["detail"]


def test_verify_holds_a_bundle_against_the_published_key(tmp_path, catalogue, key):
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue, signing_key_file=key[0]) as client:
        bundle = client.get(f"/v1/calculations/{stored(client)['id']}/bundle").content

    def rewritten(change):
        with zipfile.ZipFile(io.BytesIO(bundle)) as source, zipfile.ZipFile(output := io.BytesIO(), "w") as target:
            for name, data in change({name: source.read(name) for name in source.namelist()}).items():
                target.writestr(name, data)
        return output

    def renamed(entries):
        manifest = json.loads(entries["manifest.json"])
        manifest["calculation"]["project"] = None
        return entries | {"manifest.json": json.dumps(manifest)}

    other = CliRunner().invoke(app, ["signing-key", str(tmp_path / "other.pem")]).stdout.strip()
    unsigned = rewritten(lambda entries: {name: data for name, data in entries.items() if name != "signatures.json"})
    assert verify(io.BytesIO(bundle), [key[1]]).holds
    assert not verify(io.BytesIO(bundle), [other]).holds
    assert not verify(rewritten(renamed)).holds
    assert (verify(unsigned).holds, verify(unsigned, [key[1]]).holds) == (True, False)


def test_the_command_signs_what_is_whole_and_finds_what_was_removed(tmp_path, catalogue, key, monkeypatch):
    url = f"sqlite:///{tmp_path}/f.db"
    monkeypatch.setattr("flaretrace.api.service.load_catalogue", lambda _: catalogue)
    settings = {"FLARETRACE_DATABASE_URL": url, "FLARETRACE_SIGNING_KEY_FILE": str(key[0])}
    with serving(url, catalogue) as client:
        first, second = (
            client.post("/v1/calculations", json=v05({"period": year(n)})).json()["id"] for n in (2008, 2009)
        )
        assert CliRunner().invoke(app, ["check-store", "--sign"], env=settings).exit_code == 0
        assert client.get(f"/v1/calculations/{first}").json()["signatures"][0]["public_key"] == key[1]
        unguard(client, "calculation")
        execute(client, "DELETE FROM calculation WHERE id = :id", id=second)
    checked = CliRunner().invoke(app, ["check-store"], env=settings)
    assert (checked.exit_code, f"{second} has been removed" in checked.stderr) == (1, True)


@pytest.fixture
def noted(database_url, catalogue, key):
    """A signed calculation with two notes, its seal after the first, and a way to check the store."""
    settings = {"database_url": database_url, "signing_key_file": key[0], "require_signatures": True}
    environment = {f"FLARETRACE_{name.upper()}": str(value) for name, value in settings.items()}
    with serving(catalogue=catalogue, **settings) as client:
        path = f"/v1/calculations/{stored(client)['id']}"
        client.post(f"{path}/notes", json={"text": "Seen"})
        (seal,) = execute(client, "SELECT last, signature FROM note_seal")
        client.post(f"{path}/notes", json={"text": "Overstated", "opinion": "adverse"})
        unguard(client, "note", "signature")
        yield client, path, seal, lambda *more: CliRunner().invoke(app, ["check-store", *more], env=environment)


def remove_notes(client, first):
    execute(client, "DELETE FROM signature WHERE record IN (SELECT id FROM note WHERE number >= :first)", first=first)
    execute(client, "DELETE FROM note WHERE number >= :first", first=first)


@pytest.mark.parametrize(
    ("first", "cover"),
    [
        (1, "SELECT 1"),
        (0, "DELETE FROM note_seal"),
        (0, "UPDATE note_seal SET notes = 0, last = NULL"),
        (0, "UPDATE note_seal SET notes = 0, last = NULL, signature = NULL, public_key = NULL"),
    ],
)
def test_the_newest_notes_cannot_vanish(noted, first, cover):
    client, path, _, check = noted
    assert check().exit_code == 0
    remove_notes(client, first)
    execute(client, cover)
    assert {code_of(client.get(path + end)) for end in ("/notes", "/bundle", "/report")} == {DAMAGED}
    assert (code_of(client.post(f"{path}/notes", json={"text": "More"})), check().exit_code) == (DAMAGED, 1)


def test_a_witness_notices_an_earlier_state_put_back(noted, tmp_path):
    client, _, (last, signature), check = noted
    witness = "--witness", str(tmp_path / "seen.json")
    assert check(*witness).exit_code == 0
    remove_notes(client, 1)
    execute(
        client,
        "UPDATE note_seal SET notes = 1, status = 'closed', last = :last, signature = :old",
        last=last,
        old=signature,
    )
    assert ["the witness saw is gone" in check(*witness).stderr for _ in range(2)] == [True, True]


def test_a_bundle_cannot_lose_its_newest_note(noted, key):
    client, path, _, _ = noted
    with zipfile.ZipFile(io.BytesIO(client.get(f"{path}/bundle").content)) as bundle:
        entries = {name: bundle.read(name) for name in bundle.namelist()}
    first, seal = json.loads(entries["notes.json"])[:1], json.loads(entries["seal.json"])
    fewer, refitted = {"notes.json": json.dumps(first)}, seal | {"notes": 1, "last": first[0]["sha256"]}
    changes = [{}, fewer, fewer | {"seal.json": None}]
    changes += [fewer | {"seal.json": json.dumps(refitted | signed)} for signed in ({}, {"signatures": []})]
    verdicts = []
    for change in changes:
        with zipfile.ZipFile(output := io.BytesIO(), "w") as target:
            for name, data in (entry for entry in (entries | change).items() if entry[1]):
                target.writestr(name, data)
        verdicts.append(verify(output, [key[1]]).holds)
    assert verdicts == [True, False, False, False, False]
