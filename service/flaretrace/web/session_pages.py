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


def is_secure(request: Request) -> bool:
    return request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")


@router.get("/static/{name}")
def static(name: str) -> Response:
    if name not in _STATIC:
        raise NotFoundError(Fault("", "not_found", "There is no such file."))
    text = (files(__package__) / "static" / name).read_text("utf-8")
    return Response(text, 200, {"Cache-Control": "max-age=300"}, _STATIC[name])


@router.get("/sign-in")
def sign_in_form(
    request: Request, service: CurrentService, back: Annotated[str, Query(alias="next")] = "/", resend: bool = False
) -> Response:
    answer = page(request, "sign_in.html", 401 if resend else 200, back=back, refused=False, resend=resend)
    if not resend and (key := request.cookies.get(COOKIE)) and identify(service.database, key) is None:
        answer.headers["Clear-Site-Data"] = '"cache"'
        answer.delete_cookie(COOKIE)
    return answer


@router.post("/sign-in", dependencies=[Depends(_from_our_page)])
def sign_in(
    request: Request, service: CurrentService, form: Annotated[dict[str, str], Depends(posted_texts)]
) -> Response:
    key, back = form.get("key", "").strip(), form.get("next", "/")
    if identify(service.database, key) is None:
        return page(request, "sign_in.html", 401, back=back, refused=True, resend=False)
    response = RedirectResponse(back if _OWN_PAGE.fullmatch(back) else "/", 303)
    response.set_cookie(COOKIE, key, httponly=True, samesite="lax", secure=is_secure(request))
    return response


@router.get("/signed-in")
def signed_in() -> Response:
    """Is reached only with a key that holds."""
    return Response(status_code=204)


@router.post("/sign-out", dependencies=[Depends(_from_our_page)])
def sign_out() -> Response:
    response = RedirectResponse("/sign-in", 303, {"Clear-Site-Data": '"cache"'})
    response.delete_cookie(COOKIE)
    return response
