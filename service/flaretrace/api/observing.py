"""Give each request an id, a line in the log, and a place in the metrics."""

import logging
import re
import secrets
import time

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from flaretrace.api.problems import problem
from flaretrace.errors import Fault
from flaretrace.logs import request_id
from flaretrace.metrics import REQUEST_SECONDS

_LOG = logging.getLogger("flaretrace.requests")
_METHODS = ("GET", "POST", "PUT", "DELETE", "HEAD")
_SAFE_ID = re.compile(rb"[\w.-]{1,80}")


class Observer:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        offered = next((value for name, value in scope["headers"] if name == b"x-request-id"), b"")
        identifier = offered if _SAFE_ID.fullmatch(offered) else secrets.token_hex(8).encode()
        request_id.set(identifier.decode())
        started, status = time.perf_counter(), 0

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                added = [(b"x-request-id", identifier), (b"x-content-type-options", b"nosniff")]
                message["headers"] = [*message.get("headers", ()), *added]
            await send(message)

        try:
            await self._app(scope, receive, send_with_id)
        except Exception:
            if not status:
                message = f"The service failed. Its log has the cause, under the request id {identifier.decode()}."
                await problem(500, [Fault("", "internal_error", message)])(scope, receive, send_with_id)
            raise
        finally:
            self._record(scope, status or 500, time.perf_counter() - started)
        return None

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        route, method = getattr(scope.get("route"), "path", "other"), scope["method"]
        REQUEST_SECONDS.labels(method if method in _METHODS else "other", route, status).observe(seconds)
        # The query string and the headers are left out: they are where a key might be.
        fields = {
            "method": scope["method"],
            "path": scope["path"][:300],
            "status": status,
            "ms": round(seconds * 1000, 1),
        }
        if caller := scope.get("state", {}).get("caller"):
            fields |= {"tenant": caller.tenant, "key_id": caller.key_id}
        quiet = scope["path"] in ("/healthz", "/readyz", "/metrics") and status == 200
        _LOG.log(logging.DEBUG if quiet else logging.INFO, "request", extra={"fields": fields})
