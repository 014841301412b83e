"""The Projects page: the portfolio, with those first that need attention."""

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from flaretrace.api.portfolio import get_portfolio_csv
from flaretrace.api.service import Reader, Writer
from flaretrace.portfolio.listing import last_reading, portfolio_of
from flaretrace.projects.definitions import ProjectSearch, patch_project
from flaretrace.projects.requests import ProjectPatch
from flaretrace.web.pages import Posted, filters_of, page, page_router

router = page_router()


@router.get("/projects")
def projects_page(request: Request, workspace: Reader) -> Response:
    search = filters_of(request, ProjectSearch)
    refs = [ref for ref, program in workspace.catalogue.programs.items() if program.spec.kind == "methodology"]
    items = portfolio_of(workspace, search)["items"]
    return page(request, "projects.html", items=items, search=search, refs=refs, last_reading=last_reading)


@router.get("/portfolio.csv")
def portfolio_table(request: Request, workspace: Reader) -> Response:
    return get_portfolio_csv(filters_of(request, ProjectSearch), workspace)


@router.post("/projects/{project}/archive")
def archive_project(project: str, workspace: Writer, form: Posted) -> Response:
    archived = "restore" not in form
    patch_project(workspace, project, ProjectPatch(archived=archived))
    return RedirectResponse("/projects?archived=true" if archived else "/projects", 303)
