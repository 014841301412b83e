"""What every page shares: its headers, its errors, and reading its form."""

import re
import secrets
from collections.abc import AsyncIterator, Callable, Coroutine, Iterable, Mapping
from contextlib import asynccontextmanager
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse
from fastapi.routing import APIRoute
from starlette.datastructures import FormData, UploadFile
from starlette.formparsers import FormParser, MultiPartException, MultiPartParser

from flaretrace.api.bodies import limited
from flaretrace.api.datasets import upload_of
from flaretrace.api.problems import FAILURES, failure_of, status_of
from flaretrace.api.service import service_of
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import Model, read_request, shape_faults
from flaretrace.errors import RequestError
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.documents.formats import Format
from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.options import FileOptions
from flaretrace.projects.files import Upload
from flaretrace.web.draft import without
from flaretrace.web.places import zones_by_place
from flaretrace.web.rendering import templates
from flaretrace.web.shares import with_shares_read
from flaretrace.web.sheets import PASTE, as_pasted
from flaretrace.web.wording import worded

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
}
_TITLES = {
    401: "You are signed out",
    403: "That is not allowed",
    404: "There is no such page",
    409: "That can no longer be done",
    413: "That is too large",
    422: "That could not be read",
    429: "That is too much at once",
}
_AWAY = "The database cannot be reached. Reload this page in a moment."
_MAX_FIELDS = 100_000


def page(request: Request, template: str, status: int = 200, **values: Any) -> Response:
    caller = getattr(request.state, "caller", None)
    shared = {
        "visitor": caller,
        "path": request.url.path,
        "query": dict(request.query_params),
        "once": secrets.token_hex(16),
    }
    text = templates().get_template(template).render(shared | values, zones=zones_by_place)
    # Back must bring a form again with what was typed in it. The script hides it if the key has ended meanwhile.
    is_kept = request.method == "POST" or "errors" in values
    return HTMLResponse(text, status, _HEADERS | {"Cache-Control": "private, no-cache" if is_kept else "no-store"})


def error_page(request: Request, status: int, messages: Iterable[str]) -> Response:
    """It leads to the project or the calculation that the address names."""
    nearest = re.match(r"/(projects|calculations)/[a-z]+_[0-9a-f]{32}(?=/)", request.url.path)
    shown = {
        "title": _TITLES.get(status, "The service cannot answer now"),
        "messages": list(map(worded, messages)),
        "nearest": nearest and nearest[0],
        "was_a_form": request.method == "POST",
    }
    return page(request, "error.html", status, **shown)


class _PageRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def handle(request: Request) -> Response:
            try:
                return await handler(request)
            except RequestValidationError as error:
                status, messages = 422, [fault.message for fault in shape_faults(error.errors())]
            except RequestError as error:
                status, messages = status_of(error), [fault.message for fault in error.faults]
            except FAILURES as error:
                status, fault, _ = failure_of(error)
                messages = [_AWAY if fault.code == "database_unavailable" else fault.message]
            return error_page(request, status, messages)

        return handle


def page_router() -> APIRouter:
    return APIRouter(route_class=_PageRoute)


@asynccontextmanager
async def form_of(request: Request, limit: int | None = None) -> AsyncIterator[FormData]:
    """`limit` allows for files. Text is held to the limit on a request's size."""
    most = service_of(request).settings.max_request_bytes
    multipart = request.headers.get("content-type", "").lower().startswith("multipart/form-data")
    chunks: Any = limited(request, limit if limit and multipart else most)
    try:
        if multipart:
            form = await MultiPartParser(request.headers, chunks, max_fields=_MAX_FIELDS, max_part_size=most).parse()
        else:
            form = await FormParser(request.headers, chunks).parse()
    except (MultiPartException, ValueError) as error:
        raise refuse("", "invalid_value", f"The form is not readable: {str(error)[:200]}") from None
    try:
        yield form
    finally:
        await form.close()


def texts_of(form: FormData) -> dict[str, str]:
    texts = {name: value.replace("\r\n", "\n") for name, value in form.multi_items() if isinstance(value, str)}
    return with_shares_read(texts)


def files_of(form: FormData) -> list[tuple[str, UploadFile]]:
    return [(name, file) for name, file in form.multi_items() if isinstance(file, UploadFile) and file.filename]


async def texts_and_sheets(request: Request, form: FormData) -> dict[str, str]:
    """A file that was chosen for a table is taken as if its cells had been pasted."""
    texts, lexicon = texts_of(form), lexicon_of(service_of(request).catalogue.vocabulary)
    for at, file in ((name, file) for name, file in files_of(form) if name.endswith(PASTE)):
        sheets = await run_in_threadpool(as_pasted, file.file, lexicon)
        texts = without(texts, at) | {at + name: text for name, text in sheets.items()}
    return texts


async def posted_texts(request: Request) -> dict[str, str]:
    async with form_of(request) as form:
        return texts_of(form)


async def _with_sheets(request: Request) -> dict[str, str]:
    async with form_of(request, limits.MAX_FILE_BYTES) as form:
        return await texts_and_sheets(request, form)


async def _with_files(request: Request) -> tuple[dict[str, str], list[Upload]]:
    async with form_of(request, limits.MAX_FILE_BYTES) as form:
        files = [await run_in_threadpool(upload_of, one.file, FileOptions(), one.filename) for _, one in files_of(form)]
        return texts_of(form), files


Posted = Annotated[dict[str, str], Depends(posted_texts)]
WithSheets = Annotated[dict[str, str], Depends(_with_sheets)]
WithFiles = Annotated[tuple[dict[str, str], list[Upload]], Depends(_with_files)]


def once_of(form: Mapping[str, str]) -> str | None:
    """The key that a page put into its form, so that a second click stores nothing more."""
    return "".join(filter(str.isalnum, form.get("once", "")))[:64] or None


def once_for(form: Mapping[str, str], said: Any) -> str | None:
    """A page that the browser went back to has its old key, and may say something new."""
    return once_of(form) and canonical_sha256([once_of(form), said])


def filters_of(request: Request, model: type[Model]) -> Model:
    """A form sends its empty fields too."""
    return read_request(model, {name: text.strip() for name, text in request.query_params.items() if text.strip()})


def format_of(form: Mapping[str, str]) -> Format | None:
    """That of the document which the pressed button asks for."""
    formats: dict[str, Format] = {"report": "html", "pdf": "pdf", "docx": "docx"}
    return formats.get(form.get("action", ""))
