"""Two releases never work on one database, and a migration waits for nobody for long."""

import gzip
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg
import pytest
from alembic import command
from alembic.config import Config
from typer.testing import CliRunner

from bodies import v05
from flaretrace.cli import app
from flaretrace.errors import SetupError, UnavailableError
from flaretrace.jobs.items import run_batch
from flaretrace.store import migrations
from flaretrace.store.database import Database
from servers import migrate_at_once, serving
from tampering import code_of, execute, unguard

FORMAT_3 = Path(__file__).parents[1] / "fixtures" / "format-3" / "database.sqlite.gz"


def test_what_an_earlier_release_sends_is_refused_as_an_outage(api, database_url):
    """It reads keys for each request and the job for each item, and it may have a record on its way."""
    api.post("/v1/calculations", json=v05())
    path = database_url.removeprefix("sqlite:///")
    driver, place = (psycopg, database_url) if path == database_url else (sqlite3, path)
    copy = "INSERT INTO calculation SELECT * FROM calculation"
    for statement in ("SELECT 1 FROM api_key LIMIT 1", "SELECT id FROM job WHERE id = 'job_1'", copy):
        with closing(driver.connect(place)) as connection, pytest.raises(driver.OperationalError):
            connection.execute(statement)


def test_this_release_stands_back_once_a_later_one_has_migrated(api):
    service, job = api.app.state.service, api.post("/v1/jobs", json={"items": [v05()]}).json()["id"]
    execute(api, "UPDATE alembic_version SET version_num = '999'")
    replies = api.get("/readyz"), api.post("/v1/calculations", json=v05()), api.get("/v1/datasets")
    assert {code_of(reply) for reply in replies} == {(503, "upgrading")}
    with pytest.raises(UnavailableError):
        run_batch(service.database, service.workspace, job, 0, 0)
    assert execute(api, "SELECT status FROM job_item") == [("pending",)]


def test_a_file_that_an_earlier_upgrade_left_unguarded_is_kept_and_its_loss_is_found(catalogue, tmp_path):
    (tmp_path / "f.db").write_bytes(gzip.decompress(FORMAT_3.read_bytes()))
    with closing(sqlite3.connect(tmp_path / "f.db")) as connection, connection:
        connection.execute("DELETE FROM dataset_use")
    with serving(url := f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        (dataset,) = client.get("/v1/datasets").json()["items"]
        assert code_of(client.delete(f"/v1/datasets/{dataset['id']}")) == (409, "dataset_in_use")
        unguard(client, "dataset")
        for table in ("dataset_use", "dataset"):
            execute(client, f"DELETE FROM {table}")
    checked = CliRunner().invoke(app, ["check-store"], env={"FLARETRACE_DATABASE_URL": url})
    assert (checked.exit_code, f"The dataset {dataset['id']} of calc_" in checked.stderr) == (1, True)


def test_a_migration_gives_way_to_a_long_transaction_and_says_so(postgres_url):
    with closing(Database(postgres_url)) as database:
        with database.engine.begin() as connection:
            config = Config(attributes={"connection": connection})
            config.set_main_option("script_location", str(Path(migrations.__file__).parent))
            command.upgrade(config, "3")
        with psycopg.connect(postgres_url) as reader:
            reader.execute("SELECT * FROM job")
            with pytest.raises(SetupError, match="Nothing is half done"):
                database.migrate(seconds=0)
            assert reader.execute("SELECT version_num FROM alembic_version").fetchone() == ("3",)
        database.migrate(seconds=0)
        database.ping()


def test_processes_may_migrate_at_once_and_leave_no_lock(postgres_url):
    migrate_at_once(postgres_url)
    with psycopg.connect(postgres_url) as connection:
        own = "SELECT oid FROM pg_database WHERE datname = current_database()"
        assert (
            connection.execute(f"SELECT * FROM pg_locks WHERE locktype = 'advisory' AND database = ({own})").fetchall()
            == []
        )
        assert connection.execute("SELECT count(*) FROM dbos.workflow_status").fetchone() == (0,)
