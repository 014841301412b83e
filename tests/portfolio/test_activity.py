import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta

import pytest

from bodies import v05
from flaretrace.jobs.items import run_batch
from flaretrace.store.activity import ActivityFilters, announce, list_activity
from flaretrace.store.database import Database
from flaretrace.store.reach import Reach
from live_sites import MINUTE, LiveSite
from sites import ok


def test_a_periods_way_to_issue_is_in_the_feed_once(api):
    site = LiveSite(api, ago=timedelta(days=3))
    site.report(0, 100)
    once = {"Idempotency-Key": "a"}
    for _ in range(2):
        path = "/v1/calculations/" + api.post("/v1/calculations", json={"project": site.id}, headers=once).json()["id"]
        api.post(f"{path}/status", json={"status": "submitted"}, headers=once)
    assert api.post(f"{path}/status", json={"status": "issued"}).status_code == 409
    ok(api.post(f"{path}/notes", json={"text": "Fair", "opinion": "unmodified"}), 201)
    news = site.news()
    assert [(kind, data.get("status")) for kind, data in news] == [
        ("period.closed", None),
        ("period.status_changed", "submitted"),
        ("note.added", None),
        ("period.status_changed", "verified"),
    ]
    assert (news[0][1]["credits"], site.news()) == (int(100 * MINUTE), [])
    assert len(ok(api.get("/v1/activity", params={"type": "note.added"}))["items"]) == 1


def test_nothing_is_stored_without_its_entry(own, monkeypatch):
    monkeypatch.setattr("flaretrace.store.activity.new_id", lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        own.post("/v1/calculations", json=v05())
    assert ok(own.get("/v1/calculations"))["items"] == []


def test_a_job_finishes_once(api):
    service = api.app.state.service
    first, second = (ok(api.post("/v1/jobs", json={"items": [v05(), {}] * 3}), 202)["id"] for _ in range(2))
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda n: run_batch(service.database, service.workspace, first, n % 6, n % 6), range(12)))
    for job in (second, second, first):
        ok(api.post(f"/v1/jobs/{job}/cancel"))
    assert [entry["data"] for entry in ok(api.get("/v1/activity"))["items"]] == [
        {"job": first, "done": 3, "failed": 3, "cancelled": 0},
        {"job": second, "done": 0, "failed": 0, "cancelled": 6},
    ]


def test_a_reader_misses_no_entry_while_replicas_commit_slowly(database_url):
    def write(replica):
        draw = random.Random(replica)
        with closing(Database(database_url)) as database:
            for number in range(15):
                with database.session() as session:
                    announce(session, "acme", "job.finished", None, {"job": f"{replica} {number}"})
                    time.sleep(draw.random() / 100)

    read, cursor = [], None
    with closing(Database(database_url)) as database, ThreadPoolExecutor(4) as pool:
        writers = [pool.submit(write, replica) for replica in range(4)]
        while True:
            were_done = all(writer.done() for writer in writers)
            with database.session() as session:
                page = list_activity(session, Reach("acme"), ActivityFilters(cursor=cursor, limit=7))
            read, cursor = read + [entry["data"]["job"] for entry in page["items"]], page["next_cursor"] or cursor
            if were_done and not page["items"]:
                break
    assert sorted(read) == sorted(f"{replica} {number}" for replica in range(4) for number in range(15))
