"""`flaretrace serve` and `flaretrace worker`."""

import gc
import os
import signal
import sys
import tempfile
import threading
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING, Annotated

import typer

from flaretrace.cli.console import plain_errors
from flaretrace.errors import SetupError

if TYPE_CHECKING:
    from fastapi import FastAPI

SHUTDOWN_SECONDS = 30
"""How long requests in progress may take to finish after a signal."""


def application() -> "FastAPI":
    from flaretrace.app import create_app
    from flaretrace.logs import configure_logs
    from flaretrace.settings import Settings

    settings = Settings()
    app = create_app(settings)
    configure_logs(settings.log_level)
    sys.setswitchinterval(0.001)  # a light request gives up the interpreter dozens of times, and must get it back soon
    gc.freeze()  # the rules last as long as the process, so the collector need not walk them
    return app


def serve(
    host: Annotated[
        str, typer.Option(help="Address to listen on. Beyond loopback, an API key must exist.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Processes that answer requests.")] = 1,
) -> None:
    """Run the HTTP service."""
    import uvicorn

    from flaretrace.api.access import is_loopback
    from flaretrace.metrics import SHARED_FOLDER, serve_metrics
    from flaretrace.store.keys import has_keys

    # Built here even when workers will build their own, so that a bad set-up stops the start with one message.
    with plain_errors(), ExitStack() as stack:
        app = application()
        service = app.state.service
        with closing(service.database):
            service.migrate()
            if not (is_loopback(host) or service.settings.allow_open_network or has_keys(service.database)):
                raise SetupError(
                    f"No API key exists, so the service will not listen on {host}. Make one with "
                    "`flaretrace keys create --tenant NAME`, or set FLARETRACE_ALLOW_OPEN_NETWORK=true."
                )
        if workers > 1:
            os.environ[SHARED_FOLDER] = stack.enter_context(tempfile.TemporaryDirectory(prefix="flaretrace-"))
        if service.settings.metrics_port:
            serve_metrics(host, service.settings.metrics_port)
        uvicorn.run(
            app if workers == 1 else "flaretrace.cli.serve:application",
            factory=workers > 1,
            workers=workers,
            host=host,
            port=port,
            log_config=None,
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=SHUTDOWN_SECONDS,
        )


def worker(host: Annotated[str, typer.Option(help="Address for FLARETRACE_METRICS_PORT.")] = "127.0.0.1") -> None:
    """Run jobs, and answer no requests. Any number can share a PostgreSQL database."""
    from flaretrace.api.service import Service
    from flaretrace.logs import configure_logs
    from flaretrace.metrics import serve_metrics
    from flaretrace.settings import Settings

    with plain_errors():
        service, stopping = Service.of(Settings()), threading.Event()
        configure_logs(service.settings.log_level)
        gc.freeze()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stopping.set())
        with closing(service.database):
            service.migrate()
            with service.working():
                if service.settings.metrics_port:
                    serve_metrics(host, service.settings.metrics_port)
                while not stopping.wait(1):  # on Windows, a wait without an end hears no Ctrl-C
                    pass
