"""What no page answers itself, such as a mistyped address or a limit on requests, is a page too for a browser."""

import json

from fastapi import Request
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from flaretrace.api.problems import MEDIA_TYPE
from flaretrace.web.pages import error_page

_NO_PAGE = "Check the address. If it is a result that was not stored, calculate it again."


class RefusalsAsPages:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_page = scope["type"] == "http" and not scope["path"].startswith("/v1/")
        if not (is_page and "text/html" in Headers(scope=scope).get("accept", "")):
            return await self._app(scope, receive, send)
        refused: list[Message] = []

        async def held_if_refused(message: Message) -> None:
            is_start = message["type"] == "http.response.start"
            if refused or (is_start and Headers(raw=message["headers"]).get("content-type") == MEDIA_TYPE):
                refused.append(message)
            else:
                await send(message)

        await self._app(scope, receive, held_if_refused)
        if refused:
            problem = json.loads(b"".join(message.get("body", b"") for message in refused))
            status, messages = problem["status"], [fault["message"] for fault in problem["errors"]]
            if status in (404, 405):
                status, messages = 404, [_NO_PAGE]
            answer = error_page(Request(scope), status, messages)
            answer.raw_headers += [one for one in refused[0]["headers"] if not one[0].startswith(b"content-")]
            await answer(scope, receive, send)
        return None
