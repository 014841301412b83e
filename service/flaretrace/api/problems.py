"""Every error as an RFC 9457 problem document."""

import errno
import json
import logging
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from flaretrace.engine.intake.request import shape_faults
from flaretrace.errors import (
    BusyError,
    ConflictError,
    DamagedError,
    DiskFullError,
    Fault,
    ForbiddenError,
    NotFoundError,
    RequestError,
    StoppedError,
    TooLargeError,
    UnavailableError,
    UpgradedError,
)

MEDIA_TYPE = "application/problem+json"
MAX_ERRORS = 200

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_STATUS: Mapping[type[RequestError], int] = {
    ForbiddenError: 403,
    NotFoundError: 404,
    ConflictError: 409,
    TooLargeError: 413,
}


class ProblemError(BaseModel):
    pointer: str = Field(description="A JSON pointer into the body, or `/query/NAME`. Empty for the whole request.")
    code: str = Field(description="An open set: expect new codes.")
    message: str


class Problem(BaseModel):
    type: str
    title: str
    status: int
    detail: str
    errors: list[ProblemError]


def status_of(error: RequestError) -> int:
    return _STATUS.get(type(error), 422)


def problem(status: int, faults: Sequence[Fault], headers: Mapping[str, str] | None = None) -> Response:
    detail = faults[0].message if len(faults) == 1 else f"The request has {len(faults)} faults."
    errors = [asdict(fault) | {"pointer": fault.pointer[:400]} for fault in faults[:MAX_ERRORS]]
    document = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": detail}
    return Response(json.dumps(document | {"errors": errors}), status, headers, MEDIA_TYPE)


FAILURES = (UnavailableError, BusyError, StoppedError, DamagedError, OSError)
"""What may end a request that was not at fault."""


def failure_of(error: Exception) -> tuple[int, Fault, dict[str, str]]:
    """The status, the fault and the headers. An OSError other than a full disk is raised again."""
    log = logging.getLogger("flaretrace")
    if isinstance(error, StoppedError):
        return 422, error.fault, {}  # not a status that clients retry
    if isinstance(error, BusyError):
        message = "The service has all the heavy work that it can take. Try again in a few seconds."
        return 503, Fault("", "busy", message), {"Retry-After": "5"}
    if isinstance(error, DamagedError):
        log.error("damage found: %s", error)
        return 409, error.fault, {}
    if isinstance(error, DiskFullError) or getattr(error, "errno", None) in _NO_ROOM:
        whose = "database's" if isinstance(error, DiskFullError) else "service's temporary"
        log.error("the %s disk is full", whose)
        message = f"The {whose} disk is full, or a limit on its files is reached. Nothing was stored. Its operator must make room."
        return 507, Fault("", "disk_full", message), {}
    if isinstance(error, UpgradedError):
        log.error("the database has a later format than this release")
        return 503, Fault("", "upgrading", "The service is being upgraded. Try again shortly."), {"Retry-After": "10"}
    if not isinstance(error, UnavailableError):
        raise error
    log.error("the database is unavailable: %s", str(getattr(error.__cause__, "orig", ""))[:300])
    message = "The database cannot be reached. Try again, with the same Idempotency-Key if the request had one."
    return 503, Fault("", "database_unavailable", message), {"Retry-After": "2"}


def failed(error: Exception) -> Response:
    status, fault, headers = failure_of(error)
    return problem(status, [fault], headers)


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """The `responses` of a route, for OpenAPI."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    return {status: {"description": HTTPStatus(status).phrase, "content": content} for status in statuses}


def faults_of(request: Request, error: RequestValidationError) -> list[Fault]:
    """Those of the body point into it, and the others start with their place, such as `/query`."""
    route, by_place = request.scope["route"], defaultdict(list)
    for item in error.errors():
        by_place[item["loc"][0]].append({**item, "loc": item["loc"][1:]})
    faults: list[Fault] = []
    for place, items in by_place.items():
        fields = getattr(route.dependant, f"{place}_params")
        found = shape_faults(items, fields[0].field_info.annotation if fields else None)
        faults += found if place == "body" else (replace(one, pointer=f"/{place}{one.pointer}") for one in found)
    return faults


def answer_with_problems(app: FastAPI) -> None:
    @app.exception_handler(RequestError)
    async def refused(_: Request, error: RequestError) -> Response:
        return problem(status_of(error), error.faults)

    async def cut_off(_: Request, error: Exception) -> Response:
        return failed(error)

    for kind in FAILURES:
        app.add_exception_handler(kind, cut_off)

    @app.exception_handler(RequestValidationError)
    async def malformed(request: Request, error: RequestValidationError) -> Response:
        return problem(422, faults_of(request, error))

    @app.exception_handler(HTTPException)
    async def unrouted(_: Request, error: HTTPException) -> Response:
        code = HTTPStatus(error.status_code).phrase.lower().replace(" ", "_")
        return problem(error.status_code, [Fault("", code, f"{error.detail}. See /docs.")], error.headers)
