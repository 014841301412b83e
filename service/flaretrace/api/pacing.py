"""Give each request its deadline and its place in the budget, and tell its work when the caller has left."""

import asyncio
import threading

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from flaretrace.api.service import Service
from flaretrace.work import Work, doing

_WATCH_AFTER = 0.1
"""Seconds. Most requests are answered by then, and are spared the cost of watching."""


class Pacing:
    def __init__(self, app: ASGIApp, service: Service) -> None:
        self._app, self._service = app, service

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        settings = self._service.settings
        work = Work(
            self._service.budget, settings.deadline_seconds, settings.wait_seconds, loop_thread=threading.get_ident()
        )
        caller = _Caller(work, receive)
        if not any(
            name == b"transfer-encoding" or (name == b"content-length" and value != b"0")
            for name, value in scope["headers"]
        ):
            caller.watch_soon()

        async def send_when_done(message: Message) -> None:
            caller.stop_watching()
            work.failed |= message.get("status", 0) >= 400
            work.budget.release(work)  # a slow download holds no turn
            await send(message)

        try:
            with doing(work):
                await self._app(scope, caller.receive, send_when_done)
        finally:
            caller.stop_watching()
        return None


class _Caller:
    """A server tells of a closed connection only when it is asked for the next message."""

    def __init__(self, work: Work, receive: Receive) -> None:
        self._work, self._receive = work, receive
        self._timer: asyncio.TimerHandle | None = None
        self._watcher: asyncio.Task[None] | None = None
        self._unread: list[Message] = []

    async def receive(self) -> Message:
        message = self._unread.pop() if self._unread else await self._receive()
        self._work.peak += len(message.get("body", b""))
        if message["type"] == "http.request" and not message.get("more_body"):
            self._work.restart()  # the time that an upload takes to arrive is the caller's
            self.watch_soon()
        return message

    def watch_soon(self) -> None:
        self._timer = self._timer or asyncio.get_running_loop().call_later(_WATCH_AFTER, self._start)

    def _start(self) -> None:
        self._watcher = asyncio.create_task(self._watch())

    async def _watch(self) -> None:
        while (message := await self._receive())["type"] != "http.disconnect":
            self._unread.append(message)
        self._work.abandoned = True

    def stop_watching(self) -> None:
        for pending in (self._timer, self._watcher):
            if pending:
                pending.cancel()
