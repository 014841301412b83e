"""Signing in with an API key, and the files that every page loads."""

import re
from importlib.resources import files
from typing import Annotated

from fastapi import Depends, Query, Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api.access import COOKIE, same_origin
from flaretrace.api.service import CurrentService
from flaretrace.errors import Fault, ForbiddenError, NotFoundError
from flaretrace.store.keys import identify
from flaretrace.web.pages import page, page_router, posted_texts

router = page_router()

_STATIC = {"base.css": "text/css", "pages.css": "text/css", "pages.js": "text/javascript", "icon.svg": "image/svg+xml"}
_OWN_PAGE = re.compile(r"/(?!/)[\w@.%=&?/+-]*", re.ASCII)


def _from_our_page(request: Request) -> None:
    if not same_origin(request):
        raise ForbiddenError(Fault("", "foreign_origin", "Pages of other sites cannot send forms here."))


@router.get("/static/{name}")
def static(name: str) -> Response:
    if name not in _STATIC:
        raise NotFoundError(Fault("", "not_found", "There is no such file."))
    text = (files(__package__) / "static" / name).read_text("utf-8")
    return Response(text, 200, {"Cache-Control": "max-age=300"}, _STATIC[name])


@router.get("/sign-in")
def sign_in_form(request: Request, back: Annotated[str, Query(alias="next")] = "/", resend: bool = False) -> Response:
    return page(request, "sign_in.html", 401 if resend else 200, back=back, refused=False, resend=resend)


@router.post("/sign-in", dependencies=[Depends(_from_our_page)])
def sign_in(
    request: Request, service: CurrentService, form: Annotated[dict[str, str], Depends(posted_texts)]
) -> Response:
    key, back = form.get("key", "").strip(), form.get("next", "/")
    if identify(service.database, key) is None:
        return page(request, "sign_in.html", 401, back=back, refused=True, resend=False)
    response = RedirectResponse(back if _OWN_PAGE.fullmatch(back) else "/", 303)
    secure = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    response.set_cookie(COOKIE, key, httponly=True, samesite="lax", secure=secure)
    return response


@router.post("/sign-out", dependencies=[Depends(_from_our_page)])
def sign_out() -> Response:
    response = RedirectResponse("/sign-in", 303, {"Clear-Site-Data": '"cache"'})
    response.delete_cookie(COOKIE)
    return response
