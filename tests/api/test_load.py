"""The budget for heavy work, deadlines, and callers that leave. Nothing here is timed."""

import asyncio
import gc
import gzip
import io
import json
import os
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pytest

from bodies import v05
from flaretrace import work
from flaretrace.client import ApiError, Client
from flaretrace.errors import BusyError, Fault, StoppedError, TooLargeError
from flaretrace.work import Budget, Work, doing
from servers import eventually, real_server, serving
from tampering import code_of


def test_memory_and_turns_are_shared_and_what_needs_more_than_all_runs_alone():
    budget = Budget(100, 2)
    first, second, third = (Work(budget, patience=0) for _ in range(3))
    budget.grant(first, 60)
    with pytest.raises(BusyError):
        budget.grant(second, 50)
    budget.grant(second, 40)
    with pytest.raises(BusyError):
        budget.grant(third, 0)
    budget.release(first)
    with pytest.raises(BusyError):
        budget.grant(third, 1000)
    budget.release(second)
    budget.grant(third, 1000)
    assert third.held == 100


def test_two_that_wait_for_each_others_memory_do_not_both_fail():
    budget, both = Budget(100, 2), threading.Barrier(2)

    def grow(_):
        with doing(Work(budget)):
            work.use(40)
            both.wait(60)
            try:
                work.use(90)
            except BusyError:
                return "gave way"
            return "grew"

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(grow, range(2))) == ["gave way", "grew"]


def test_beyond_the_budget_heavy_work_gets_503_and_light_work_goes_on(tmp_path, catalogue):
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue, heavy_requests=1, wait_seconds=0) as client:
        with doing(Work(client.app.state.service.budget)):
            work.use()
            heavy = [client.post(path, json=v05()) for path in ("/v1/sensitivities", "/v1/evaluations/workbook")]
            heavy.append(client.post("/v1/datasets", content=b"1,2\n" * 400_000))
            assert {(*code_of(reply), reply.headers["retry-after"]) for reply in heavy} == {(503, "busy", "5")}
            assert client.get("/readyz").status_code == client.post("/v1/evaluations", json=v05()).status_code == 200
        assert client.post("/v1/sensitivities", json=v05()).status_code == 200


def test_work_ends_at_its_deadline_with_a_status_that_no_client_retries(tmp_path, catalogue):
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue, deadline_seconds=1e-9) as client:
        assert code_of(client.post("/v1/calculations", json=v05())) == (422, "deadline_exceeded")
        assert client.get("/v1/calculations").json()["items"] == []


def test_work_stops_when_its_caller_leaves(client, monkeypatch):
    begun, stopped = threading.Event(), []

    def endless(*_):
        begun.set()
        try:
            eventually(work.check)
        except StoppedError:
            stopped.append(True)
            raise

    monkeypatch.setattr("flaretrace.audit.sensitivity._measure", endless)
    messages = [{"type": "http.request", "body": json.dumps(v05()).encode()}]

    async def receive():
        if not messages:
            await asyncio.to_thread(begun.wait, 60)
        return messages.pop() if messages else {"type": "http.disconnect"}

    headers = [(b"host", b"127.0.0.1"), (b"content-length", b"9")]
    scope = {"type": "http", "method": "POST", "path": "/v1/sensitivities", "query_string": b"", "headers": headers}
    asyncio.run(client.app(scope | {"client": ("127.0.0.1", 1)}, receive, lambda _: asyncio.sleep(0)))
    assert stopped == [True]


@pytest.mark.parametrize(
    ("outcome", "slow", "sent"), [("timeout", False, 1), (504, True, 1), (504, False, 2), (503, True, 2)]
)
def test_the_client_does_not_multiply_a_slow_request(monkeypatch, outcome, slow, sent):
    requests = []

    def answer(request):
        requests.append(request)
        if outcome == "timeout":
            raise httpx.ReadTimeout("no answer")
        return httpx.Response(outcome, headers={"Retry-After": "0"})

    monkeypatch.setattr("flaretrace.client._SLOW_SECONDS", -1 if slow else 3600)
    with (
        Client(retries=1, transport=httpx.MockTransport(answer)) as client,
        pytest.raises((ApiError, httpx.ReadTimeout)),
    ):
        client.evaluate(v05())
    assert len(requests) == sent


def test_a_failure_has_its_request_id(tmp_path, catalogue, monkeypatch):
    monkeypatch.delattr("flaretrace.store.records.page_of")
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        client._transport.raise_server_exceptions = False
        reply = client.get("/v1/calculations", headers={"X-Request-Id": "mine"})
    assert (*code_of(reply), reply.headers["x-request-id"]) == (500, "internal_error", "mine")


def test_a_nul_never_reaches_the_database(api):
    sides = [{"methodology": "ACM0001@05", "digest": "a\0"}, {"methodology": "ACM0001@04"}]
    common = {name: value for name, value in v05().items() if name != "methodology"}
    assert api.post("/v1/comparisons", json=common | {"versions": sides}).status_code == 422
    assert api.post("/v1/jobs", json={"select": {}, "under": sides[0]}).status_code == 422
    assert api.get("/v1/calculations", params={"name": "a\0"}).status_code == 422


class Ballast(bytearray):
    """Stands for a file in memory. Unlike bytes, it can be watched."""


@pytest.mark.parametrize(
    "error", [TooLargeError(Fault("", "too_large", "No.")), StoppedError(1), KeyError("a fault of ours")]
)
def test_what_failed_work_held_is_freed_although_nothing_else_collects(client, monkeypatch, error):
    watched = []

    def fail(*_):
        work.use(2 << 20)
        held = [Ballast(100)]
        held.append(held)
        watched.append(weakref.ref(held[0]))
        raise type(error)(*getattr(error, "faults", [1]))

    monkeypatch.setattr("flaretrace.ingest.files.containers._gunzip", fail)
    monkeypatch.setattr(client._transport, "raise_server_exceptions", False)
    gc.disable()
    try:
        assert client.post("/v1/datasets", content=b"\x1f\x8b").status_code in (413, 422, 500)
        assert eventually(lambda: watched[0]() is None, 20)
    finally:
        gc.enable()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc")
def test_refused_uploads_leave_the_process_no_larger(tmp_path):
    line = b"2026-01-01 00:00,1,2,3\n" * 40_000
    with gzip.GzipFile(fileobj=(bomb := io.BytesIO()), mode="wb", compresslevel=6) as packed:
        for _ in range(760):
            packed.write(line)
    with real_server(tmp_path / "log", database_url=f"sqlite:///{tmp_path}/f.db") as (client, process):

        def resident():
            return int(Path(f"/proc/{process.pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

        before = resident()
        for _ in range(3):
            assert client.post("/v1/datasets", content=bomb.getvalue()).status_code == 413
        assert eventually(lambda: resident() < before + 100e6, 20)
