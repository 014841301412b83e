"""What the service says of itself: probes, metrics and its public keys."""

from typing import Literal

from anyio import CapacityLimiter, to_thread
from fastapi import APIRouter, Response
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from typing_extensions import TypedDict

from flaretrace.api.problems import problems
from flaretrace.api.service import CurrentService
from flaretrace.exports.signing import ALGORITHM
from flaretrace.metrics import registry
from flaretrace.version import __version__

router = APIRouter(tags=["Health"])


class Health(TypedDict):
    status: Literal["ok"]


class Readiness(Health):
    engine: str
    methodologies: int


class SigningKey(TypedDict):
    algorithm: str
    public_key: str
    current: bool


class SigningKeys(TypedDict):
    items: list[SigningKey]


@router.get("/healthz")
async def check_health() -> Health:
    """The process answers."""
    return Health(status="ok")


@router.get("/readyz", responses=problems(503))
async def check_readiness(service: CurrentService) -> Readiness:
    """The service can take requests, and its database answers."""
    await to_thread.run_sync(service.database.ping, limiter=CapacityLimiter(1))  # not behind other requests' threads
    count = sum(program.spec.kind == "methodology" for program in service.catalogue.programs.values())
    return Readiness(status="ok", engine=__version__, methodologies=count)


@router.get("/v1/signing-keys", tags=["Calculations"])
async def list_signing_keys(service: CurrentService) -> SigningKeys:
    """The public keys for `flaretrace verify --public-key`. No API key is needed."""
    signer = service.signer
    return SigningKeys(
        items=[
            SigningKey(algorithm=ALGORITHM, public_key=key, current=key == signer.public_key) for key in signer.trusted
        ]
    )


@router.get("/metrics", include_in_schema=False)
def get_metrics() -> Response:
    return Response(generate_latest(registry()), media_type=CONTENT_TYPE_LATEST)
