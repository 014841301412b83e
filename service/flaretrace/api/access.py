"""Who is calling. This runs before any body is read, so a refusal is quick."""

import ipaddress
import math
import time
from urllib.parse import urlencode, urlsplit

from anyio import CapacityLimiter, to_thread
from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import FixedWindowRateLimiter
from starlette.requests import HTTPConnection
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from flaretrace.api.problems import failed, problem
from flaretrace.api.service import Service
from flaretrace.errors import Fault, UnavailableError
from flaretrace.store.keys import OPEN_TENANT, Caller, has_keys, identify

_PUBLIC = ("/healthz", "/readyz", "/docs", "/openapi.json", "/sign-in", "/sign-out", "/v1/signing-keys")
_PUBLIC_PREFIXES = ("/static-offline-docs/", "/static/")
COOKIE = "flaretrace_key"
"""Holds the key for the pages. The API never reads it."""
_HOT_PATH = "/v1/evaluations"
_HOT_SECONDS = 0.25
"""How long that one route, which stores nothing, trusts a look-up of a key. Every other route asks each time."""


def is_loopback(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost"
    return bool((getattr(address, "ipv4_mapped", None) or address).is_loopback)


def _refusal(status: int, code: str, message: str, headers: dict[str, str] | None = None) -> Response:
    return problem(status, [Fault("", code, message)], headers)


class Access:
    def __init__(self, app: ASGIApp, service: Service) -> None:
        self._app, self._service = app, service
        self._rate = RateLimitItemPerMinute(service.settings.requests_per_minute)
        self._limiter = FixedWindowRateLimiter(MemoryStorage())
        self._recent: dict[str, tuple[float, Caller]] = {}
        self._threads = CapacityLimiter(8)  # its own, so that long evaluations cannot hold up a refusal

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["path"] not in _PUBLIC and not scope["path"].startswith(_PUBLIC_PREFIXES):
            try:
                refusal = await self._admit(HTTPConnection(scope))
            except UnavailableError as error:
                refusal = failed(error)
            if refusal:
                return await refusal(scope, receive, send)
        return await self._app(scope, receive, send)

    async def _admit(self, connection: HTTPConnection) -> ASGIApp | None:
        scheme, _, bearer = connection.headers.get("authorization", "").partition(" ")
        key = bearer.strip() if scheme.lower() == "bearer" else connection.headers.get("x-api-key", "")
        path = connection.scope["path"]
        is_page = not key and not path.startswith("/v1/")
        if is_page and (key := connection.cookies.get(COOKIE, "")) and not same_origin(connection):
            return _refusal(403, "foreign_origin", "Pages of other sites cannot send forms here.")
        caller = await self._caller(key, path == _HOT_PATH)
        if caller is None and is_page and "text/html" in connection.headers.get("accept", ""):
            if connection.scope["method"] != "GET":
                return self._sign_in_in_place
            back = path + (f"?{connection.url.query}" if connection.url.query else "")
            return RedirectResponse(f"/sign-in?{urlencode({'next': back})}", 303)
        if caller is None:
            message = (
                "The key is unknown or revoked, or has expired."
                if key
                else "Send an API key as `Authorization: Bearer KEY`."
            )
            return _refusal(401, "unauthorized", message, {"WWW-Authenticate": "Bearer"})
        connection.state.caller = caller
        if caller.key_id is None:
            return self._guard_open_service(connection)
        if not self._limiter.hit(self._rate, caller.key_id):
            wait = math.ceil(self._limiter.get_window_stats(self._rate, caller.key_id).reset_time - time.time())
            message = f"A key can make {self._rate.amount:,} requests a minute. Wait {max(wait, 1)} s."
            return _refusal(429, "rate_limited", message, {"Retry-After": str(max(wait, 1))})
        return None

    async def _sign_in_in_place(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Without a redirect the browser keeps the form that it sent, and a reload sends it again."""
        await self._app({**scope, "method": "GET", "path": "/sign-in", "query_string": b"resend=true"}, receive, send)

    async def _caller(self, key: str, hot: bool) -> Caller | None:
        if hot and (recent := self._recent.get(key)) and recent[0] > time.monotonic():
            return recent[1]
        until = time.monotonic() + _HOT_SECONDS
        caller = await to_thread.run_sync(self._look_up, key, limiter=self._threads)
        if caller:
            self._recent[key] = until, caller
        else:
            self._recent.pop(key, None)
        return caller

    def _look_up(self, key: str) -> Caller | None:
        if key:
            return identify(self._service.database, key)
        return None if has_keys(self._service.database) else Caller(OPEN_TENANT, "write")

    def _guard_open_service(self, connection: HTTPConnection) -> Response | None:
        """Without keys, only this machine may call, and no web page that its user happens to have open."""
        host = connection.headers.get("host", "")
        if not self._service.settings.allow_open_network:
            if not (connection.client and is_loopback(connection.client.host)):
                return _refusal(403, "not_local", "With no API key, the service answers only its own machine.")
            if not is_loopback(_hostname(f"//{host}")):
                return _refusal(403, "foreign_host", "With no API key, the Host header must be localhost or 127.0.0.1.")
        if not same_origin(connection):
            return _refusal(403, "foreign_origin", "With no API key, pages of other sites cannot call the service.")
        return None


def same_origin(connection: HTTPConnection) -> bool:
    """A browser leaves its scheme's own port out of Origin, and a proxy may add it to Host."""
    if (origin := connection.headers.get("origin")) is None:
        return True
    scheme, _, place = origin.lower().partition("://")
    host, port = connection.headers.get("host", "").lower(), {"http": ":80", "https": ":443"}.get(scheme, "")
    return place.removesuffix(port) == host.removesuffix(port) != ""


def _hostname(url: str) -> str:
    try:
        return urlsplit(url).hostname or ""
    except ValueError:
        return ""
