"""Real processes on one PostgreSQL."""

import json
from contextlib import ExitStack

import psycopg
import pytest

from bodies import v05
from servers import command, eventually, real_server

COUNT_ENDINGS = """
    CREATE TABLE ending (number integer);
    CREATE FUNCTION note_ending() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN PERFORM pg_advisory_xact_lock_shared(1); INSERT INTO ending VALUES (NEW.number); RETURN NEW; END $$;
    CREATE TRIGGER note AFTER UPDATE OF status ON job_item FOR EACH ROW EXECUTE FUNCTION note_ending();
"""
SIZE = 1600


def worker_id(log):
    lines = [json.loads(line) for line in log.read_text().splitlines(keepends=True) if line.endswith("}\n")]
    return next((line["worker"] for line in lines if "worker" in line), None)


@pytest.mark.slow
@pytest.mark.parametrize("signal", ["kill", "terminate"])
def test_every_item_ends_exactly_once_when_a_worker_goes_for_good(postgres_url, tmp_path, signal):
    # A worker that is told to stop hands its items back, so nobody waits for its lease.
    settings = {
        "database_url": postgres_url,
        "run_jobs": False,
        "worker_lease_seconds": 2 if signal == "kill" else 3600,
    }
    with ExitStack() as stack:
        first, second = (stack.enter_context(real_server(tmp_path / f"api{n}", **settings))[0] for n in range(2))
        logs = [tmp_path / f"worker{n}" for n in range(2)]
        doomed, _ = (stack.enter_context(command(log, "worker", **settings)) for log in logs)
        identity, _ = (eventually(lambda log=log: worker_id(log)) for log in logs)
        database = stack.enter_context(psycopg.connect(postgres_url, autocommit=True))
        database.execute(COUNT_ENDINGS)
        database.execute("SELECT pg_advisory_lock(1)")  # no item can end yet, so the signal always meets work in hand
        path = first.post("/v1/jobs", json={"items": [v05(EL_IMP=n) for n in range(SIZE)]}).headers["location"]

        def holds_work():
            query = "SELECT count(*) FROM dbos.workflow_status WHERE executor_id = %s AND status = 'PENDING'"
            return database.execute(query, [identity]).fetchone()[0] == 2

        eventually(holds_work)
        getattr(doomed, signal)()
        if signal == "kill":
            doomed.wait(60)
        database.execute("SELECT pg_advisory_unlock(1)")
        assert doomed.wait(60) == (-9 if signal == "kill" else 0)
        job = eventually(lambda: (job := second.get(path).json())["totals"] and job)
        assert (job["done"], job["failed"]) == (SIZE, 0)
        assert job["totals"][0]["emission_reductions"] == pytest.approx(sum(48771.072 - 0.6 * n for n in range(SIZE)))
        assert database.execute("SELECT count(*), count(DISTINCT number) FROM ending").fetchone() == (SIZE, SIZE)
        assert signal == "terminate" or "taking over" in logs[1].read_text()
