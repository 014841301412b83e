"""The FastAPI application."""

from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager, closing
from functools import cache

from anyio import to_thread
from fastapi import FastAPI
from fastapi.concurrency import run_in_threadpool
from fastapi.middleware.gzip import GZipMiddleware
from fastapi_offline import FastAPIOffline

from flaretrace.api import (
    audits,
    calculations,
    datasets,
    evaluations,
    events,
    exports,
    health,
    jobs,
    keys,
    methodologies,
    portfolio,
    projects,
    readings,
    verification,
    webhooks,
)
from flaretrace.api.access import Access
from flaretrace.api.downloads import DOCX, PDF, XLSX, ZIP
from flaretrace.api.observing import Observer
from flaretrace.api.openapi import build_document
from flaretrace.api.pacing import Pacing
from flaretrace.api.problems import answer_with_problems, problems
from flaretrace.api.service import Service
from flaretrace.rules.catalogue import Catalogue
from flaretrace.settings import Settings
from flaretrace.version import __version__
from flaretrace.web import session_pages
from flaretrace.web.refusals import RefusalsAsPages
from flaretrace.web.routers import PAGES

_COMPRESSED_FROM = 32_000
_PACKED = (ZIP, XLSX, DOCX, PDF, "application/octet-stream")
_THREADS = 120
"""More than can wait for a turn, so that light requests always find one."""


def create_app(settings: Settings | None = None, catalogue: Catalogue | None = None) -> FastAPI:
    """Raises RuleError if a rule file is wrong. The database is first touched when the application starts."""
    service = Service.of(settings or Settings(), catalogue)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        to_thread.current_default_thread_limiter().total_tokens = _THREADS
        # In threads, because DBOS would otherwise take this event loop for its own work.
        with closing(service.database), ExitStack() as jobs_running:
            await run_in_threadpool(service.migrate)
            if service.settings.run_jobs:
                await run_in_threadpool(jobs_running.enter_context, service.working())
            yield
            await run_in_threadpool(jobs_running.close)

    app = FastAPIOffline(
        title="Flaretrace",
        version=__version__,
        summary="Carbon credits for landfill-gas projects, with every term traced to its equation.",
        redoc_url=None,  # ReDoc fetches a logo from its maker's site
        swagger_ui_parameters={"validatorUrl": None},
        generate_unique_id_function=lambda route: route.name,
        lifespan=lifespan,
    )
    app.state.service = service
    for routes in (
        evaluations,
        datasets,
        calculations,
        projects,
        readings,
        events,
        portfolio,
        webhooks,
        audits,
        verification,
        exports,
        jobs,
        keys,
        methodologies,
    ):
        app.include_router(routes.router, responses=problems(401, 403, 409, 429, 503, 507))
    app.include_router(health.router)
    for pages in (*PAGES, session_pages.router):
        app.include_router(pages, include_in_schema=False)
    app.add_middleware(GZipMiddleware, minimum_size=_COMPRESSED_FROM, compresslevel=3, exclude_content_types=_PACKED)
    app.add_middleware(Pacing, service=service)
    app.add_middleware(Access, service=service)
    app.add_middleware(Observer)
    app.add_middleware(RefusalsAsPages)
    answer_with_problems(app)
    app.openapi = cache(lambda: build_document(app, service))  # type: ignore[method-assign]
    return app
