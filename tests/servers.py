"""The service, in this process or in its own."""

import os
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import httpx
import uvicorn
from fastapi.testclient import TestClient

from flaretrace.app import create_app
from flaretrace.jobs.queue import JobQueue
from flaretrace.settings import Settings
from flaretrace.store.database import Database
from flaretrace.store.keys import create_key

_routes = []


def application(database_url, catalogue, **settings):
    app = create_app(Settings(database_url=database_url, **{"run_jobs": False} | settings), catalogue)
    # FastAPI compiles its routes on first use. They hold no state, so every application takes those of the first.
    own = [route for route in app.router.routes if hasattr(route, "path")]
    _routes[:] = _routes or [route for route in app.router.routes if route not in own]
    app.router.routes[:] = [*own, *_routes]
    return app


def serving(database_url, catalogue, client=("127.0.0.1", 50000), **settings):
    return TestClient(application(database_url, catalogue, **settings), base_url="http://127.0.0.1", client=client)


@contextmanager
def listening(database_url, catalogue, **settings):
    """On a port of loopback, from a thread."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        server = uvicorn.Server(
            uvicorn.Config(application(database_url, catalogue, **settings), log_config=None, ws="none")
        )
        (thread := threading.Thread(target=server.run, args=([listener],))).start()
        try:
            eventually(lambda: server.started or not thread.is_alive())
            with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


def key_for(client, tenant, role="write"):
    return {"Authorization": f"Bearer {create_key(client.app.state.service.database, tenant, role)}"}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def eventually(check, seconds=90):
    """Wait for something that another process does. The limit only keeps a failure from hanging."""
    deadline = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


@contextmanager
def command(log, *arguments, program=("-m", "flaretrace"), **settings):
    environment = os.environ | {f"FLARETRACE_{name.upper()}": str(value) for name, value in settings.items()}
    with open(log, "ab") as output:
        process = subprocess.Popen(
            [sys.executable, *program, *arguments], env=environment, stdout=output, stderr=output
        )
    try:
        yield process
    finally:
        process.kill()
        process.wait()


@contextmanager
def real_server(log, **settings):
    port = free_port()
    with (
        command(log, "serve", "--port", str(port), **settings) as process,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as client,
    ):

        def ready():
            assert process.poll() is None, log.read_text()
            try:
                return client.get("/readyz").status_code == 200
            except httpx.TransportError:
                return False

        eventually(ready)
        yield client, process


def migrate_at_once(url):
    def migrate(_):
        with closing(Database(url)) as database:
            database.migrate()
            JobQueue(database).migrate()
            database.ping()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(migrate, range(4)))
