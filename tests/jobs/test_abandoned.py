"""Runs that the queue has given up on."""

import sys
import threading

import pytest
from sqlalchemy import text

from bodies import v05
from flaretrace.errors import UnavailableError
from flaretrace.jobs import items
from flaretrace.jobs.abandoned import queue_again
from servers import eventually, serving
from tampering import execute


class Entries(list):
    def enqueue(self, session, job, first, last):
        self.append((first, last))


def statuses(client, job):
    return [item["status"] for item in client.get(f"/v1/jobs/{job}/items").json()["items"]]


@pytest.mark.parametrize(
    ("store", "run", "suspect", "queued", "failed"),
    [
        (False, (0, 3), True, [(1, 1), (2, 2), (3, 3)], []),
        (False, (2, 2), True, [], [2]),
        (False, (2, 2), False, [(2, 2)], []),
        (False, (0, 0), True, [], []),
        (True, (0, 3), True, [(1, 3)], []),
        (True, (1, 3), True, [(2, 3)], [1]),
        (True, (1, 3), False, [(1, 3)], []),
    ],
)
def test_only_an_item_that_no_attempt_got_past_is_failed(client, store, run, suspect, queued, failed):
    service, entries = client.app.state.service, Entries()
    job = client.post("/v1/jobs", json={"items": [v05()] * 4, "store": store}).json()["id"]
    items.run_batch(service.database, service.workspace, job, 0, 0)
    queue_again(service.database, entries, job, *run, suspect=suspect)
    assert entries == queued
    assert [number for number, status in enumerate(statuses(client, job)) if status == "failed"] == failed


def test_a_worker_goes_on_in_order_after_an_item_that_ended_its_workers(database_url, catalogue):
    with serving(database_url, catalogue) as client:
        job = client.post("/v1/jobs", json={"items": [v05()] * 12, "store": True}).json()["id"]
        database = client.app.state.service.database
        table = "workflow_status" if database.is_sqlite else "dbos.workflow_status"
        with database.session() as session:
            session.connection().execute(text(f"UPDATE {table} SET status = 'MAX_RECOVERY_ATTEMPTS_EXCEEDED'"))
            session.connection().execute(text("UPDATE job_item SET tries = 2 WHERE number = 0"))
    with serving(database_url, catalogue, run_jobs=True, worker_lease_seconds=2) as client:
        eventually(lambda: client.get(f"/v1/jobs/{job}").json()["totals"])
        lost, *rest = client.get(f"/v1/jobs/{job}/items").json()["items"]
        stored = sorted(client.get("/v1/calculations").json()["items"], key=lambda item: item["created_at"])
    assert lost["errors"][0]["code"] == "worker_lost"
    assert [item["calculation"] for item in rest] == [item["id"] for item in stored]


def test_an_outage_while_a_worker_stops_fails_no_item(database_url, catalogue, monkeypatch):
    tried = threading.Event()

    def away(*_):
        tried.set()
        raise UnavailableError

    with monkeypatch.context() as outage, serving(database_url, catalogue, run_jobs=True) as client:
        outage.setattr(items, "run_batch", away)
        job = client.post("/v1/jobs", json={"items": [v05()]}).json()["id"]
        outage.setattr(client.app.state.service.queue, "enqueue", away)
        assert tried.wait(60)
    with serving(database_url, catalogue, run_jobs=True, worker_lease_seconds=2) as client:
        eventually(lambda: statuses(client, job) != ["pending"])
        assert statuses(client, job) == ["done"]


def test_an_item_that_was_only_beside_a_deadly_one_is_not_blamed(database_url, catalogue, monkeypatch):
    """Both runs were lost with their worker as often as the queue allows, but only one item ever died alone."""
    with serving(database_url, catalogue) as client:
        service = client.app.state.service
        guilty, innocent = (client.post("/v1/jobs", json={"items": [v05()]}).json()["id"] for _ in range(2))
        with monkeypatch.context() as deadly:
            deadly.setattr(items, "_outcome", lambda *_: sys.exit())
            for _ in range(2):
                with pytest.raises(SystemExit):
                    items.run_batch(service.database, service.workspace, guilty, 0, 0, alone=True)
        table = "workflow_status" if service.database.is_sqlite else "dbos.workflow_status"
        execute(client, f"UPDATE {table} SET status = 'MAX_RECOVERY_ATTEMPTS_EXCEEDED'")
    with serving(database_url, catalogue, run_jobs=True, worker_lease_seconds=2) as client:
        eventually(lambda: ["pending"] not in (statuses(client, guilty), statuses(client, innocent)))
        assert (statuses(client, guilty), statuses(client, innocent)) == (["failed"], ["done"])
