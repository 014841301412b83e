"""Prometheus metrics. No label holds a tenant, an id or any text of a caller's."""

import os

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, multiprocess, start_http_server

from flaretrace.errors import SetupError

SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"
"""Where the processes of one service keep their counts."""

REQUEST_SECONDS = Histogram(
    "flaretrace_request_seconds",
    "Time to answer a request.",
    ["method", "route", "status"],
    buckets=(0.005, 0.025, 0.1, 0.5, 2.5, 10, 60),
)
JOB_ITEMS = Counter("flaretrace_job_items", "Items of jobs that this process worked out.", ["status"])
DELIVERIES = Counter("flaretrace_webhook_attempts", "Attempts to deliver, by the status that they left.", ["status"])


def registry() -> CollectorRegistry:
    if SHARED_FOLDER not in os.environ:
        return REGISTRY
    shared = CollectorRegistry()
    multiprocess.MultiProcessCollector(shared)  # type: ignore[no-untyped-call]
    return shared


def serve_metrics(host: str, port: int) -> None:
    try:
        start_http_server(port, host, registry())
    except OSError as error:
        raise SetupError(f"Cannot serve metrics on {host}:{port}: {error.strerror}") from None
