"""What the routes of one running service share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from fastapi import Depends, Header, Request

from flaretrace.cache import Cache
from flaretrace.errors import Fault, ForbiddenError
from flaretrace.exports.signing import Signer, signer_of
from flaretrace.jobs.queue import JobQueue
from flaretrace.rules.catalogue import Catalogue, load_catalogue
from flaretrace.settings import Settings
from flaretrace.store.database import Database
from flaretrace.store.keys import Caller
from flaretrace.store.publications import refuse_installed_twice
from flaretrace.store.reach import Reach
from flaretrace.store.workspace import Workspace
from flaretrace.work import Budget


@dataclass(frozen=True)
class Service:
    settings: Settings
    catalogue: Catalogue
    database: Database
    cache: Cache
    budget: Budget
    signer: Signer

    @classmethod
    def of(cls, settings: Settings, catalogue: Catalogue | None = None) -> "Service":
        """Raises RuleError if a rule file is wrong. The database is not touched yet."""
        database = Database(settings.database_url.get_secret_value())
        budget, cache = Budget(settings.work_bytes, settings.heavy_requests), Cache(settings.cache_bytes)
        return cls(
            settings, catalogue or load_catalogue(settings.rule_folders), database, cache, budget, signer_of(settings)
        )

    @cached_property
    def queue(self) -> JobQueue:
        return JobQueue(self.database)

    def migrate(self) -> None:
        self.database.migrate(self.settings.auto_migrate, self.signer, self.settings.migration_wait_seconds)
        if self.settings.auto_migrate:
            self.queue.migrate(self.settings.migration_wait_seconds)
        refuse_installed_twice(self.database, self.catalogue)

    @contextmanager
    def working(self) -> Iterator[None]:
        """Run jobs, alerts and webhooks in this process meanwhile."""
        from flaretrace.jobs.worker import Worker

        lease, hosts = self.settings.worker_lease_seconds, self.settings.webhook_hosts
        worker = Worker(self.database, self.queue, self.workspace, lease, self.budget, hosts)
        worker.start()
        try:
            yield
        finally:
            worker.stop()

    def workspace(self, reach: Reach | str) -> Workspace:
        """A tenant's name stands for all that it has."""
        reach = Reach(reach) if isinstance(reach, str) else reach
        quota = self.settings.tenant_quota_bytes.get(reach.tenant, self.settings.quota_bytes)
        return Workspace(self.database, reach, self.catalogue, self.cache, self.signer, quota)


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def workspace_of(request: Request) -> Workspace:
    return service_of(request).workspace(request.state.caller.reach)


async def _service(request: Request) -> Service:
    return service_of(request)


async def _reader(request: Request) -> Workspace:
    return workspace_of(request)


def writable_workspace(request: Request) -> Workspace:
    if not request.state.caller.may_write:
        raise ForbiddenError(Fault("", "read_only_key", "This key is read-only. Use one with the role write."))
    return workspace_of(request)


async def _writer(request: Request) -> Workspace:
    return writable_workspace(request)


async def _party(request: Request) -> Caller:
    caller: Caller = request.state.caller
    if not (caller.may_verify or caller.may_write):
        raise ForbiddenError(Fault("", "not_a_verifier", "This key is read-only. Use one with the role verify."))
    return caller


async def _admin(request: Request) -> Caller:
    caller: Caller = request.state.caller
    if caller.role != "admin":
        message = (
            "Keys are managed by one with the role admin. Make the first with `flaretrace keys create --role admin`."
        )
        raise ForbiddenError(Fault("", "not_an_admin", message))
    return caller


async def _publisher(request: Request) -> Caller:
    """While the service has no keys, its one user is its admin."""
    caller: Caller = request.state.caller
    if not caller.may_publish:
        message = (
            "Rules are published by a key with the role admin. Make one with `flaretrace keys create --role admin`."
        )
        raise ForbiddenError(Fault("", "not_an_admin", message))
    return caller


_ONCE = "A retry with the same key and body gets the first answer, with status 200."


async def _once(
    request: Request,
    key: Annotated[str | None, Header(alias="Idempotency-Key", pattern=r"^[ -~]{1,200}$", description=_ONCE)] = None,
) -> str | None:
    """Those of an API key for some projects are its own, so that it cannot meet another's."""
    holder = request.state.caller.reach.key
    return f"{holder}\t{key}" if key and holder else key


Party = Annotated[Caller, Depends(_party)]
"""A verifier, or the project."""
Admin = Annotated[Caller, Depends(_admin)]
Publisher = Annotated[Caller, Depends(_publisher)]
CurrentService = Annotated[Service, Depends(_service)]
Reader = Annotated[Workspace, Depends(_reader)]
Writer = Annotated[Workspace, Depends(_writer)]
IdempotencyKey = Annotated[str | None, Depends(_once)]
