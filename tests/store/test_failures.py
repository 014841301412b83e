"""Real processes, killed; and a database that goes away."""

import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path

import httpx
import pytest

from bodies import india, v05, year
from loggers import csv, rows
from servers import eventually, real_server, serving


@pytest.mark.slow
@pytest.mark.parametrize(("moment", "on_retry"), [("before", 201), ("after", 200)])
def test_a_kill_during_concurrent_writes_loses_nothing_acknowledged_and_leaves_no_half(
    database_url, catalogue, tmp_path, moment, on_retry
):
    # The kill comes at the commit of the twentieth write. It meets the other seven writers wherever they are.
    program = (Path(__file__).parents[1] / "dying.py", "19", moment)
    acknowledged, unanswered = {}, {}
    with real_server(tmp_path / "log", program=program, database_url=database_url) as (client, process):
        definition = {"name": "p", "methodology": "BM-WA03.002@1.0", "crediting_period": year(2026)}
        project = client.post("/v1/projects", json=definition).json()["id"]

        def write(number):
            day = date(2026, 1, 1) + timedelta(number)
            with suppress(httpx.TransportError):
                text = csv(rows(30), line=f"{day} {{r.time:%H:%M}},{{r.flow}},{{r.ch4}},1,900")
                dataset = client.post("/v1/datasets", content=text).json()["id"]
                device = {"id": "f", "type": "open_flare", "readings": {"dataset": dataset}}
                body = unanswered[str(number)] = india(
                    {"project": project, "period": {"start": str(day), "end": str(day)}, "devices": [device]}
                )
                once = {"Idempotency-Key": str(number)}
                while (answer := client.post("/v1/calculations", json=body, headers=once)).status_code == 503:
                    pass  # on a slow machine, the wait for the other writers runs out
                acknowledged[answer.json()["id"]] = answer.json()
                del unanswered[str(number)]

        with ThreadPoolExecutor(8) as pool:
            list(pool.map(write, range(60)))
        assert process.wait(60) == -9
    assert len(acknowledged) >= 12

    with serving(database_url, catalogue) as restarted:
        assert {name: restarted.get(f"/v1/calculations/{name}").json() for name in acknowledged} == acknowledged
        for item in restarted.get("/v1/calculations").json()["items"]:
            assert restarted.post(f"/v1/calculations/{item['id']}/replay").json()["matches"]
        retried = {
            key: restarted.post("/v1/calculations", json=body, headers={"Idempotency-Key": key}).status_code
            for key, body in unanswered.items()
        }
        assert retried["19"] == on_retry
        assert set(retried.values()) <= {200, 201}
        assert len(restarted.get("/v1/calculations").json()["items"]) == len(acknowledged) + len(unanswered)


class Relay:
    """Stands between the service and the test's PostgreSQL, on loopback, and can cut every connection."""

    def __init__(self, postgres):
        self.target, self.up, self.sockets = postgres.get_postmaster_info(), True, []
        self.listener = socket.create_server(("127.0.0.1", 0))
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        with suppress(OSError):
            while True:
                near, _ = self.listener.accept()
                if not self.up:
                    near.close()
                    continue
                path = self.target.socket_path
                far = socket.socket(socket.AF_UNIX if path else socket.AF_INET)
                far.connect(str(path) if path else ("127.0.0.1", self.target.port))
                self.sockets += [near, far]
                for pair in ((near, far), (far, near)):
                    threading.Thread(target=self.copy, args=pair, daemon=True).start()

    def copy(self, source, target):
        with suppress(OSError):
            while data := source.recv(65536):
                target.sendall(data)

    def cut(self):
        self.up = False
        while self.sockets:
            with suppress(OSError), self.sockets.pop() as connection:
                connection.shutdown(socket.SHUT_RDWR)


def assert_unavailable_and_then_recovered(client, location, restore):
    for reply in (client.get(location), client.post("/v1/calculations", json=v05()), client.get("/readyz")):
        assert (reply.status_code, reply.headers["retry-after"]) == (503, "2")
        assert reply.json()["errors"][0]["code"] == "database_unavailable"
    assert client.get("/healthz").status_code == 200
    restore()
    assert eventually(lambda: client.get("/readyz").is_success)
    assert (
        client.get(location).json()["credits"] == client.post("/v1/calculations", json=v05()).json()["credits"] == 48699
    )


def test_a_postgresql_outage_is_a_503_and_the_service_recovers(postgres, postgres_url, catalogue):
    relay = Relay(postgres)
    name = (
        postgres_url.rpartition("?")[0].rpartition("/")[2] if "?" in postgres_url else postgres_url.rpartition("/")[2]
    )
    try:
        with serving(f"postgresql://postgres@127.0.0.1:{relay.listener.getsockname()[1]}/{name}", catalogue) as client:
            location = client.post("/v1/calculations", json=v05()).headers["location"]
            relay.cut()
            assert_unavailable_and_then_recovered(client, location, lambda: setattr(relay, "up", True))
    finally:
        relay.cut()
        relay.listener.close()


def test_a_lost_sqlite_volume_is_a_503_and_the_service_recovers(tmp_path, catalogue):
    volume, away = tmp_path / "volume", tmp_path / "away"
    volume.mkdir()
    with serving(f"sqlite:///{volume}/flaretrace.db", catalogue) as client:
        location = client.post("/v1/calculations", json=v05()).headers["location"]
        client.app.state.service.database.close()
        volume.rename(away)
        assert_unavailable_and_then_recovered(client, location, lambda: away.rename(volume))
