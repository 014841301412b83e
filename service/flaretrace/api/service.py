"""What the routes of one running service share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

from fastapi import Depends, Header, Request

from flaretrace.engine.rulebook.examples import ready_requests
from flaretrace.errors import Fault, ForbiddenError
from flaretrace.jobs.queue import JobQueue
from flaretrace.readings.library import ParseCache
from flaretrace.rules.catalogue import Catalogue, load_catalogue
from flaretrace.settings import Settings
from flaretrace.store.database import Database
from flaretrace.store.workspace import Workspace


@dataclass(frozen=True)
class Service:
    settings: Settings
    catalogue: Catalogue
    database: Database
    cache: ParseCache

    @cached_property
    def examples(self) -> dict[tuple[str, str], dict[str, Any]]:
        return ready_requests(self.catalogue)

    @classmethod
    def of(cls, settings: Settings, catalogue: Catalogue | None = None) -> "Service":
        """Raises RuleError if a rule file is wrong. The database is not touched yet."""
        database = Database(settings.database_url.get_secret_value())
        return cls(
            settings, catalogue or load_catalogue(settings.rule_folders), database, ParseCache(settings.cache_bytes)
        )

    @cached_property
    def queue(self) -> JobQueue:
        return JobQueue(self.database)

    def migrate(self) -> None:
        self.database.migrate(self.settings.auto_migrate)
        if self.settings.auto_migrate:
            self.queue.migrate()

    @contextmanager
    def working(self) -> Iterator[None]:
        """Run jobs in this process meanwhile."""
        from flaretrace.jobs.worker import Worker

        worker = Worker(self.database, self.queue, self.workspace, self.settings.worker_lease_seconds)
        worker.start()
        try:
            yield
        finally:
            worker.stop()

    def workspace(self, tenant: str) -> Workspace:
        return Workspace(self.database, tenant, self.catalogue, self.cache)


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def workspace_of(request: Request) -> Workspace:
    return service_of(request).workspace(request.state.caller.tenant)


async def _service(request: Request) -> Service:
    return service_of(request)


async def _reader(request: Request) -> Workspace:
    return workspace_of(request)


def writable_workspace(request: Request) -> Workspace:
    if request.state.caller.role != "write":
        raise ForbiddenError(Fault("", "read_only_key", "This key is read-only. Use one with the role write."))
    return workspace_of(request)


async def _writer(request: Request) -> Workspace:
    return writable_workspace(request)


CurrentService = Annotated[Service, Depends(_service)]
Reader = Annotated[Workspace, Depends(_reader)]
Writer = Annotated[Workspace, Depends(_writer)]
IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        pattern=r"^[ -~]{1,200}$",
        description="A retry with the same key and body gets the first answer, with status 200.",
    ),
]
