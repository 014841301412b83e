"""All projects in one call, and the feed of what happened to them."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute, json_response
from flaretrace.api.downloads import download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.service import Reader
from flaretrace.portfolio.listing import Portfolio, portfolio_of, write_portfolio
from flaretrace.portfolio.looking import catch_up
from flaretrace.projects.definitions import ProjectSearch
from flaretrace.store import activity
from flaretrace.store.activity import ActivityFilters, ActivityPage

router = APIRouter(prefix="/v1", tags=["Portfolio"], route_class=JsonRoute)


@router.get("/portfolio", response_model=Portfolio, responses=problems(422))
def get_portfolio(search: Annotated[ProjectSearch, Query()], workspace: Reader) -> Response:
    """Every project, with those first that lose credit, are silent, wait for an answer, or have a calibration due."""
    return json_response(portfolio_of(workspace, search))


@router.get("/portfolio/csv", response_class=Response, responses=file_response("text/csv") | problems(422))
def get_portfolio_csv(search: Annotated[ProjectSearch, Query()], workspace: Reader) -> Response:
    """The same as one table."""
    portfolio = portfolio_of(workspace, search)
    return download(lambda output: write_portfolio(portfolio, output), "portfolio.csv", "text/csv")


@router.get("/activity", response_model=ActivityPage, responses=problems(422))
def list_activity(filters: Annotated[ActivityFilters, Query()], workspace: Reader) -> Response:
    """What happened, oldest first. A reader that goes on from the last entry that it has misses none."""
    catch_up(workspace, ["alerts"], filters.project)
    with workspace.database.session() as session:
        return json_response(activity.list_activity(session, workspace.reach, filters))
