"""Probes and metrics."""

from typing import Literal

from fastapi import APIRouter, Response
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from typing_extensions import TypedDict

from flaretrace.api.problems import problems
from flaretrace.api.service import CurrentService
from flaretrace.metrics import registry
from flaretrace.version import __version__

router = APIRouter(tags=["Health"])


class Health(TypedDict):
    status: Literal["ok"]


class Readiness(Health):
    engine: str
    methodologies: int


@router.get("/healthz")
async def check_health() -> Health:
    """The process answers."""
    return Health(status="ok")


@router.get("/readyz", responses=problems(503))
def check_readiness(service: CurrentService) -> Readiness:
    """The service can take requests, and its database answers."""
    service.database.ping()
    count = sum(program.spec.kind == "methodology" for program in service.catalogue.programs.values())
    return Readiness(status="ok", engine=__version__, methodologies=count)


@router.get("/metrics", include_in_schema=False)
def get_metrics() -> Response:
    return Response(generate_latest(registry()), media_type=CONTENT_TYPE_LATEST)
