"""Reading JSON bodies strictly and within a size limit, and writing JSON answers quickly."""

from collections.abc import AsyncIterator, Callable, Coroutine
from typing import Any

from fastapi import Request, Response
from fastapi.routing import APIRoute
from pydantic_core import to_json
from starlette.requests import ClientDisconnect

from flaretrace.engine.intake.json_body import parse_json
from flaretrace.errors import Fault, RequestError, TooLargeError


async def limited(request: Request, limit: int) -> AsyncIterator[bytes]:
    """The body's chunks. A declared length past the limit is refused before anything is read."""
    too_large = TooLargeError(Fault("", "too_large", f"The body is larger than {limit:,} bytes. Send less at once."))
    declared = request.headers.get("content-length", "")
    if declared.isascii() and declared.isdigit() and (len(declared) > 18 or int(declared) > limit):
        raise too_large
    size = 0
    try:
        async for chunk in request.stream():
            size += len(chunk)
            if size > limit:
                raise too_large
            yield chunk
    except ClientDisconnect:
        raise RequestError(Fault("", "incomplete_body", "The connection closed before the body ended.")) from None


class _ParsedRequest(Request):
    parsed: Any

    async def body(self) -> bytes:
        return b"{}"  # FastAPI asks only whether there is one

    async def json(self) -> Any:
        return self.parsed


class JsonRoute(APIRoute):
    """Hands FastAPI a body that we parsed. Its own parser takes NaN, and the last of two equal keys."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()
        if self.body_field is None:
            return handler

        async def handle(request: Request) -> Response:
            limit = request.app.state.service.settings.max_request_bytes
            parsed = parse_json(b"".join([chunk async for chunk in limited(request, limit)]))
            # The body is JSON whatever its label says, so that a plain `curl -d` works.
            headers = [header for header in request.scope["headers"] if header[0] != b"content-type"]
            request.scope["headers"] = [*headers, (b"content-type", b"application/json")]
            replacement = _ParsedRequest(request.scope, request.receive)
            replacement.parsed = parsed
            return await handler(replacement)

        return handle


def json_response(content: Any, status: int = 200, headers: dict[str, str] | None = None) -> Response:
    """Skips FastAPI's second pass over an answer that the engine has already typed."""
    return Response(to_json(content, inf_nan_mode="null"), status, headers, "application/json")
