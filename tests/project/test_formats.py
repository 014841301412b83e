"""What users stored with earlier formats must open whole. The fixtures are never made again."""

import gzip
import io
from datetime import datetime
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, text

from bodies import v05
from flaretrace.exports.verification import verify
from flaretrace.rules.catalogue import load_catalogue
from flaretrace.store import migrations
from flaretrace.store.database import Database
from loggers import csv, destroyed, rows
from servers import eventually, serving

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1"
KEY = "ftk_" + "0" * 12 + "_" + "fixture".ljust(43, "0")
CREDITS = int(destroyed(rows()) * 0.9 * 29.8)


def test_a_database_opens_with_its_key_project_dataset_calculations_and_jobs(catalogue, tmp_path):
    (tmp_path / "f.db").write_bytes(gzip.decompress((FORMAT_1 / "database.sqlite.gz").read_bytes()))
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue, run_jobs=True) as client:
        client.headers["X-API-Key"] = KEY
        listed = client.get("/v1/calculations").json()["items"]
        assert [(item["credits"], bool(item["superseded_by"])) for item in listed] == [
            (48699, False),
            (CREDITS, False),
            (CREDITS, True),
        ]
        for item in listed:
            assert client.post(f"/v1/calculations/{item['id']}/replay").json()["matches"]
            assert client.get(f"/calculations/{item['id']}").status_code == 200
        dataset = client.get(f"/v1/calculations/{listed[1]['id']}").json()["datasets"][0]
        assert client.get(f"/v1/datasets/{dataset}/content").text == csv(rows())
        assert client.get(f"/v1/projects/{listed[1]['project']}/summary").json()["credits"] == CREDITS
        queued, ended = (f"/v1/jobs/{job['id']}" for job in client.get("/v1/jobs").json()["items"])
        assert client.get(ended).json()["totals"][0]["credits"] == 48699
        assert eventually(lambda: client.get(queued).json()["totals"])[0]["credits"] == int(2903.04 * 21 - 72)


def test_a_bundle_verifies():
    with (FORMAT_1 / "bundle.zip").open("rb") as file:
        verdict = verify(file)
    assert (verdict.holds, verdict.credits) == (True, CREDITS)


def test_a_users_rule_files_load_and_give_the_same_tonnes(evaluate):
    answer = evaluate(v05({"methodology": "OWN@1"}), load_catalogue([FORMAT_1 / "rules"]))
    assert answer["emission_reductions"] == pytest.approx(2903.04 * 0.8 * 21 * 0.95 - 72)


def test_a_database_of_format_2_opens_with_its_names_and_plans(catalogue, tmp_path):
    (tmp_path / "f.db").write_bytes(gzip.decompress((FORMAT_1.parent / "format-2" / "database.sqlite.gz").read_bytes()))
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        (listed,) = client.get("/v1/calculations").json()["items"]
        record = client.get(f"/v1/calculations/{listed['id']}").json()
        assert (record["credits"], client.post(f"/v1/calculations/{listed['id']}/replay").json()["matches"]) == (
            CREDITS,
            True,
        )
        assert client.get(f"/v1/datasets/{record['datasets'][0]}").json()["name"] == "flare.csv"


def test_a_database_of_format_3_opens_with_its_files_notes_and_signatures(catalogue, tmp_path):
    (tmp_path / "f.db").write_bytes(gzip.decompress((FORMAT_1.parent / "format-3" / "database.sqlite.gz").read_bytes()))
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        (listed,) = client.get("/v1/calculations").json()["items"]
        path, project = f"/v1/calculations/{listed['id']}", f"/v1/projects/{listed['project']}"
        assert (listed["credits"], listed["name"], listed["metadata"]) == (CREDITS, "March", {"batch": "7"})
        assert [file["name"] for file in client.get(f"{project}/files").json()["items"]] == ["flare.csv"]
        verdict = verify(io.BytesIO(client.get(f"{path}/bundle").content))
        assert (verdict.holds, len(verdict.signed_by), verdict.notes[0]["opinion"]) == (True, 1, "unmodified")


def test_the_rows_of_format_1_migrate_on_postgresql(catalogue, postgres_url, tmp_path):
    (tmp_path / "f.db").write_bytes(gzip.decompress((FORMAT_1 / "database.sqlite.gz").read_bytes()))
    old, new, config, tables = Database(f"sqlite:///{tmp_path}/f.db"), Database(postgres_url), Config(), MetaData()
    config.set_main_option("script_location", str(Path(migrations.__file__).parent))
    with old.engine.connect() as source, new.engine.begin() as target:
        config.attributes["connection"] = target
        command.upgrade(config, "1")
        tables.reflect(target)
        for table in (table for table in tables.sorted_tables if table.name != "alembic_version"):
            for row in source.execute(table.select().order_by(text("rowid"))).mappings():
                target.execute(table.insert(), dict(row))
    old.close()
    new.close()
    with serving(postgres_url, catalogue) as client:
        client.headers["X-API-Key"] = KEY
        listed = client.get("/v1/calculations").json()["items"]
        assert [item["credits"] for item in listed] == [48699, CREDITS, CREDITS]
        assert all(client.post(f"/v1/calculations/{item['id']}/replay").json()["matches"] for item in listed)
        dataset = client.get(f"/v1/calculations/{listed[1]['id']}").json()["datasets"][0]
        assert client.get(f"/v1/datasets/{dataset}/content").text == csv(rows())
        assert client.delete(f"/v1/datasets/{dataset}").status_code == 409


@pytest.mark.parametrize(("number", "rows_held"), [(4, 180), (5, 240), (6, 240), (7, 240)])
def test_later_databases_open_with_their_projects_and_their_bundles_verify(catalogue, tmp_path, number, rows_held):
    """Each has a closed day from a file. Format 5 also has a batch for the next day, and a correction that withdraws half of it.

    In format 6 the day is also issued, after a request with an attachment.
    """
    folder = FORMAT_1.parent / f"format-{number}"
    (tmp_path / "f.db").write_bytes(gzip.decompress((folder / "database.sqlite.gz").read_bytes()))
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        (listed,) = client.get("/v1/calculations").json()["items"]
        project = f"/v1/projects/{listed['project']}"
        assert client.get(f"{project}/summary").json()["issued"] == CREDITS * (number > 5)
        assert (listed["credits"], client.post(f"/v1/calculations/{listed['id']}/replay").json()["matches"]) == (
            CREDITS,
            True,
        )
        assert len(client.get(f"{project}/readings").json()["items"]) == rows_held
        found, later = client.get(f"{project}/open-period").json(), rows(60, datetime(2026, 3, 16))[30:] * (number > 4)
        assert (found["emission_reductions"], found["outdated"]) == (pytest.approx(destroyed(later) * 0.9 * 29.8), [])
        assert client.get("/v1/portfolio").json()["items"][0]["project"] == listed["project"]
    for bundle in folder.glob("bundle.zip"):
        assert verify(io.BytesIO(bundle.read_bytes())).holds


def test_a_database_of_format_7_opens_with_its_feed_webhook_and_published_rules(catalogue, tmp_path):
    (tmp_path / "f.db").write_bytes(gzip.decompress((FORMAT_1.parent / "format-7" / "database.sqlite.gz").read_bytes()))
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        (webhook,) = client.get("/v1/webhooks").json()["items"]
        (delivery,) = client.get(f"/v1/webhooks/{webhook['id']}/deliveries").json()["items"]
        (entry,) = client.get("/v1/activity", params={"type": "note.added"}).json()["items"]
        assert (delivery["entry"], delivery["status"]) == (entry["id"], "pending")
        assert client.post("/v1/evaluations", json=v05({"programme": "my-registry"})).json()["credits"] == 48699
