"""A project's figures for the portfolio: its credits, its open period, and what waits for an answer."""

from datetime import date

from typing_extensions import TypedDict

from flaretrace.projects.history import History
from flaretrace.projects.issuance import Issuance, issuance_of
from flaretrace.projects.open_period import open_period
from flaretrace.projects.questions import open_questions
from flaretrace.store.records import live_of
from flaretrace.store.tables import now
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented


@documented
class BriefOpenPeriod(TypedDict):
    start: date | None
    """Null if every reading is in a closed period."""
    end: date | None
    emission_reductions: float | None
    """Provisional, and without what is awaited."""
    awaiting: list[str]
    """The names of the inputs and devices that are still missing."""


class Figures(Issuance):
    as_of: str
    open_period: BriefOpenPeriod
    questions: int
    requests: int


def figures_of(workspace: Workspace, project: str) -> Figures:
    as_of, period = now(), open_period(workspace, project)[0]
    with workspace.database.session() as session:
        live, history = live_of(session, workspace, project, "ex_post"), History(session, workspace, project)
        requests = {request["id"] for one in live for request in history.requests(one["id"]) if request["open"]}
        issuance = issuance_of(session, workspace, project, live)
    brief = BriefOpenPeriod(
        start=period["start"],
        end=period["end"],
        emission_reductions=period["emission_reductions"],
        awaiting=list(dict.fromkeys(one["name"] for one in period["awaiting"] if period["start"])),
    )
    questions = len(open_questions(workspace, project)["items"])
    return Figures(as_of=as_of, open_period=brief, questions=questions, requests=len(requests), **issuance)
