"""What every page shares: its headers, its errors, and reading its form."""

import secrets
from collections.abc import AsyncIterator, Callable, Coroutine, Mapping
from contextlib import asynccontextmanager
from http import HTTPStatus
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse
from fastapi.routing import APIRoute
from starlette.datastructures import FormData
from starlette.formparsers import FormParser, MultiPartException, MultiPartParser

from flaretrace.api.bodies import limited
from flaretrace.api.problems import FAILURES, failure_of, status_of
from flaretrace.api.service import service_of
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import Model, read_request, shape_faults
from flaretrace.errors import RequestError
from flaretrace.exports.documents.formats import Format
from flaretrace.web.places import zones_by_place
from flaretrace.web.rendering import templates

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; form-action 'self'; "
        "base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}
_AWAY = "The database cannot be reached. Reload this page in a moment."
_MAX_FIELDS = 10_000


def page(request: Request, template: str, status: int = 200, **values: Any) -> Response:
    caller = getattr(request.state, "caller", None)
    shared = {
        "visitor": caller,
        "path": request.url.path,
        "query": dict(request.query_params),
        "once": secrets.token_hex(16),
    }
    text = templates().get_template(template).render(shared | values, zones=zones_by_place)
    return HTMLResponse(text, status, _HEADERS)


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
            return page(request, "error.html", status, title=HTTPStatus(status).phrase, messages=messages)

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
    return {name: value.replace("\r\n", "\n") for name, value in form.multi_items() if isinstance(value, str)}


async def posted_texts(request: Request) -> dict[str, str]:
    async with form_of(request) as form:
        return texts_of(form)


Posted = Annotated[dict[str, str], Depends(posted_texts)]


def once_of(form: Mapping[str, str]) -> str | None:
    """The key that a page put into its form, so that a second click stores nothing more."""
    return "".join(filter(str.isalnum, form.get("once", "")))[:64] or None


def filters_of(request: Request, model: type[Model]) -> Model:
    """A form sends its empty fields too."""
    return read_request(model, {name: text.strip() for name, text in request.query_params.items() if text.strip()})


def format_of(form: Mapping[str, str]) -> Format | None:
    """That of the document which the pressed button asks for."""
    formats: dict[str, Format] = {"report": "html", "pdf": "pdf", "docx": "docx"}
    return formats.get(form.get("action", ""))
