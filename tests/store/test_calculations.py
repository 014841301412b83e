import io
import json
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import yaml
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import exc, text
from sqlmodel import SQLModel

from bodies import india, v05, year
from flaretrace.errors import SetupError
from flaretrace.rules.catalogue import load_catalogue
from servers import serving

ROUTE = "/v1/calculations"


def test_a_calculation_comes_back_as_it_was_answered(api):
    created = api.post(ROUTE, json=v05())
    record = created.json()
    assert (created.status_code, record["credits"], record["request"]) == (201, 48699, v05())
    assert api.get(created.headers["location"]).json() == record
    assert api.post("/v1/evaluations", json=v05()).json().items() <= record.items()
    assert "terms" not in api.get(created.headers["location"], params={"trace": False}).json()["vintages"][0]


def test_a_refused_request_stores_nothing(api):
    assert api.post(ROUTE, json=v05(AF=None)).status_code == 422
    assert api.post(ROUTE, json=v05({"methodology": None})).json()["errors"][0]["pointer"] == "/methodology"
    assert api.get(ROUTE).json() == {"items": [], "next_cursor": None}


def test_records_are_immutable_in_the_database_itself(api):
    location = api.post(ROUTE, json=v05()).headers["location"]
    assert {api.request(method, location).status_code for method in ("PUT", "PATCH", "DELETE")} == {405}
    for statement in ("UPDATE calculation SET credits = 1", "DELETE FROM calculation", "DELETE FROM rule_snapshot"):
        with (
            pytest.raises(exc.DBAPIError, match="immutable"),
            api.app.state.service.database.engine.begin() as connection,
        ):
            connection.execute(text(statement))


def test_a_correction_supersedes_once(api):
    first = api.post(ROUTE, json=v05()).json()
    with ThreadPoolExecutor(6) as pool:
        replies = list(pool.map(lambda n: api.post(ROUTE, json=v05({"supersedes": first["id"]}, EL_IMP=n)), range(6)))
    assert sorted(reply.status_code for reply in replies) == [201] + [409] * 5
    (second,) = (reply.json() for reply in replies if reply.is_success)
    assert api.get(f"{ROUTE}/{first['id']}").json() == first | {"superseded_by": second["id"]}
    assert [item["id"] for item in api.get(ROUTE, params={"live": True}).json()["items"]] == [second["id"]]


def test_retries_with_one_key_store_one_calculation_even_at_once(api):
    headers = {"Idempotency-Key": "report 7"}
    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(lambda _: api.post(ROUTE, json=v05(), headers=headers), range(8)))
    assert sorted(reply.status_code for reply in replies) == [200] * 7 + [201]
    assert len({reply.content for reply in replies}) == len(api.get(ROUTE).json()["items"]) == 1
    assert api.post(ROUTE, json=v05(AF=0), headers=headers).json()["errors"][0]["code"] == "idempotency_key_reused"


def test_lists_are_filtered_and_paged_without_gaps_while_rows_arrive(api):
    stored = [api.post(ROUTE, json=v05({"period": year(number)})).json()["id"] for number in range(2008, 2013)]
    other = api.post(ROUTE, json=india()).json()["id"]

    def listed(**filters):
        return [item["id"] for item in api.get(ROUTE, params=filters).json()["items"]]

    assert listed(methodology="BM-WA03.002@1.0") == [other]
    assert listed(start="2009-12-31", end="2011-01-01") == stored[3:0:-1]
    seen, query = [], {"limit": 2, "methodology": "ACM0001@05"}
    while query.get("cursor", True):
        page = api.get(ROUTE, params=query).json()
        seen += [item["id"] for item in page["items"]]
        query["cursor"] = page["next_cursor"]
        api.post(ROUTE, json=v05())
    assert seen == stored[::-1]
    assert {api.get(ROUTE, params=bad).status_code for bad in ({"cursor": "x"}, {"project": "\x00"}, {"limit": 0})} == {
        422
    }
    assert listed(project="';DROP--") == []


def test_the_migrations_make_the_tables_that_the_models_describe(api):
    def ours(name, kind, _):
        return kind != "table" or name in SQLModel.metadata.tables

    with api.app.state.service.database.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts={"include_name": ours})
        assert compare_metadata(context, SQLModel.metadata) == []


def test_a_database_from_a_later_release_is_left_alone(api):
    database = api.app.state.service.database
    with database.engine.begin() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '999'"))
    with pytest.raises(SetupError, match="later release"):
        database.migrate()


def test_rules_with_one_digest_and_other_comments_each_keep_their_own_text(database_url, tmp_path):
    source, stored = Path(__file__).parents[1] / "fixtures" / "release-0.2.0" / "rules", []
    for number in range(2):
        folder = shutil.copytree(source, tmp_path / f"rules-{number}")
        (folder / "demo.yaml").write_text((source / "demo.yaml").read_text() + f"# Wording {number}\n")
        example = yaml.safe_load((folder / "demo.examples.yaml").read_text())
        body = json.loads(json.dumps(example["examples"][0]["request"], default=str)) | {
            "methodology": example["methodology"]
        }
        with serving(database_url, load_catalogue([folder])) as api:
            stored.append(api.post(ROUTE, json=body).json())
            bundles = [zipfile.ZipFile(io.BytesIO(api.get(f"{ROUTE}/{one['id']}/bundle").content)) for one in stored]
    assert stored[0]["methodology"]["digest"] == stored[1]["methodology"]["digest"]
    for number, bundle in enumerate(bundles):
        assert any(f"# Wording {number}".encode() in bundle.read(name) for name in bundle.namelist())
