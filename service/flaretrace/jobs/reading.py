"""A job's progress, its items and its totals."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated, Any, Literal, NotRequired, cast

from pydantic import BaseModel, ConfigDict, Field
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.jobs.ending import counts_of
from flaretrace.jobs.requests import is_rerun
from flaretrace.projects.definitions import all_projects
from flaretrace.store.packing import unpack
from flaretrace.store.paging import Paging, next_cursor, page_of
from flaretrace.store.tables import Calculation, Job, JobItem
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented

ItemStatus = Literal["pending", "done", "failed", "cancelled"]


class BriefVintage(TypedDict):
    year: int
    emission_reductions: float | None
    credits: int | None


class BriefResult(TypedDict):
    methodology: str
    digest: str
    programme: str
    mode: str
    applicable: bool
    emission_reductions: float | None
    credits: int | None
    vintages: list[BriefVintage]
    findings: list[dict[str, str]]


@documented
class Item(TypedDict):
    number: int
    """Its place in the request, from 0."""
    status: ItemStatus
    ended_at: str | None
    reference: NotRequired[str]
    calculation: NotRequired[str]
    """The one that was run again, or the one that was stored."""
    project: NotRequired[str | None]
    """Of the calculation that was run again."""
    result: NotRequired[BriefResult]
    before: NotRequired[BriefResult]
    steps: NotRequired[dict[str, float]]
    """The bridge, in tonnes by ledger line."""
    changes: NotRequired[bool]
    """With `corrections`: whether the installed rules give another result. If they refuse the request, it has `errors`."""
    difference: NotRequired[float]
    """With `corrections`: the corrected emission reductions, less the stored ones."""
    new_findings: NotRequired[list[str]]
    """With `corrections`: the codes that the stored result did not have."""
    errors: NotRequired[list[dict[str, str]]]


class ItemPage(TypedDict):
    items: list[Item]
    next_cursor: str | None


class ItemPaging(BaseModel):
    model_config = ConfigDict(extra="forbid")

    limit: Annotated[int, Field(ge=1, le=1000)] = 200
    cursor: Annotated[str, Field(pattern=r"^[0-9]{1,9}$")] | None = None
    status: ItemStatus | None = None


@documented
class Totals(TypedDict):
    """Over the items that are done. Forecasts are never added to monitored results."""

    mode: str
    items: int
    not_applicable: int
    """Items whose tonnes are in the total, but that earn no credits because a condition failed."""
    emission_reductions: float
    credits: int
    emission_reductions_before: NotRequired[float]
    credits_before: NotRequired[int]
    steps: NotRequired[dict[str, float]]
    """The summed bridge."""
    changes: NotRequired[int]
    """With `corrections`: how many of the items would change."""


@documented
class ProjectImpact(TypedDict):
    project: str | None
    """Null for the calculations that are in none."""
    name: str | None
    calculations: int
    """Those that are in the sums. A forecast is not, unless the job selects forecasts."""
    failed: int
    """Those that could not be run again, or were cancelled. The sums lack them."""
    programmes_before: list[str]
    programmes: list[str]
    """Under which the credits are counted."""
    emission_reductions_before: float
    emission_reductions: float
    difference: float
    credits_before: int
    credits: int
    warnings: list[str]
    """The codes of the warnings that its results did not have before."""


@documented
class JobProgress(TypedDict):
    id: str
    created_at: str
    status: Literal["queued", "running", "finished", "cancelled"]
    """`finished` says that every item has ended, not that none failed."""
    definition: dict[str, Any]
    size: int
    pending: int
    done: int
    failed: int
    cancelled: int


@documented
class JobRecord(JobProgress):
    totals: list[Totals] | None
    """By mode. Null while items are pending."""
    projects: NotRequired[list[ProjectImpact]]
    """Once stored calculations have been run again: each project, the one that moves most first."""


class JobPage(TypedDict):
    items: list[JobProgress]
    next_cursor: str | None


def _progress(session: Session, job: Job) -> JobProgress:
    counts = counts_of(session, job.id)
    ended: Any = "cancelled" if counts["cancelled"] else "finished"
    return JobProgress(
        id=job.id,
        created_at=job.created_at,
        definition=unpack(job.definition),
        size=job.size,
        status=ended if not counts["pending"] else "queued" if counts["pending"] == job.size else "running",
        pending=counts["pending"],
        done=counts["done"],
        failed=counts["failed"],
        cancelled=counts["cancelled"],
    )


def get_job(workspace: Workspace, identifier: str) -> JobRecord:
    with workspace.database.session() as session:
        progress = _progress(session, workspace.reach.owned(session, Job, identifier))
    record = cast(JobRecord, {**progress, "totals": None})
    if progress["pending"]:
        return record
    record["totals"] = _totals(all_items(workspace, identifier, "done"))
    if is_rerun(progress["definition"]):
        mode = (progress["definition"].get("select") or {}).get("mode", "ex_post")
        record["projects"] = _by_project(workspace, all_items(workspace, identifier), mode)
    return record


def _by_project(workspace: Workspace, items: Iterator[Item], mode: str) -> list[ProjectImpact]:
    names = {project.id: project.name for project in all_projects(workspace, workspace.reach)}
    found: dict[str | None, Any] = {}
    for item in (item for item in items if item["status"] != "done" or item["result"]["mode"] == mode):
        blank: dict[str, Any] = dict.fromkeys(ProjectImpact.__annotations__, 0) | {
            "warnings": [],
            "programmes": [],
            "programmes_before": [],
        }
        row = found.setdefault(
            item["project"], blank | {"project": item["project"], "name": names.get(item["project"] or "")}
        )
        if item["status"] != "done":
            row["failed"] += 1
            continue
        row["calculations"] += 1
        for result, suffix in ((item["before"], "_before"), (item["result"], "")):
            row[f"emission_reductions{suffix}"] += result["emission_reductions"] or 0.0
            row[f"credits{suffix}"] += result["credits"] or 0
            row[f"programmes{suffix}"] = sorted({*row[f"programmes{suffix}"], result["programme"]})
        row["difference"] = row["emission_reductions"] - row["emission_reductions_before"]
        row["warnings"] = sorted({*row["warnings"], *(warnings_of(item["result"]) - warnings_of(item["before"]))})
    return sorted(found.values(), key=lambda row: -abs(row["difference"]))


def warnings_of(result: BriefResult) -> set[str]:
    return {finding["code"] for finding in result["findings"] if finding["severity"] != "info"}


def list_jobs(workspace: Workspace, paging: Paging) -> JobPage:
    with workspace.database.session() as session:
        rows = session.exec(page_of(select(Job).where(workspace.reach.rows(Job)), Job, paging)).all()
        return JobPage(
            items=[_progress(session, row) for row in rows[: paging.limit]], next_cursor=next_cursor(rows, paging)
        )


def list_items(workspace: Workspace, identifier: str, paging: ItemPaging) -> ItemPage:
    with workspace.database.session() as session:
        job = workspace.reach.owned(session, Job, identifier)
        query = select(JobItem).where(JobItem.job == job.id, JobItem.number >= int(paging.cursor or 0))
        query = query.where(JobItem.status == paging.status) if paging.status else query
        rows = session.exec(query.order_by(col(JobItem.number)).limit(paging.limit + 1)).all()
    rerun, listed = is_rerun(unpack(job.definition)), []
    for row in rows[: paging.limit]:
        sent, name = unpack(row.request), "calculation" if rerun else "reference"
        item = {"number": row.number, "status": row.status, "ended_at": row.ended_at}
        item |= {name: sent[name]} if isinstance(sent.get(name), str) else {}
        listed.append(cast(Item, item | (unpack(row.outcome) if row.outcome else {})))
    if rerun:
        _add_projects(workspace, listed)
    return ItemPage(items=listed, next_cursor=str(rows[-1].number) if len(rows) > paging.limit else None)


def _add_projects(workspace: Workspace, items: list[Item]) -> None:
    named = col(Calculation.id).in_([item["calculation"] for item in items])
    with workspace.database.session() as session:
        query = select(Calculation.id, Calculation.project).where(workspace.reach.rows(Calculation), named)
        projects = dict(session.exec(query).all())
    for item in items:
        item["project"] = projects.get(item["calculation"])


def all_items(workspace: Workspace, identifier: str, status: ItemStatus | None = None) -> Iterator[Item]:
    cursor: str | None = "0"
    while cursor:
        page = list_items(workspace, identifier, ItemPaging(limit=500, cursor=cursor, status=status))
        yield from page["items"]
        cursor = page["next_cursor"]


def _totals(items: Iterator[Item]) -> list[Totals]:
    """Summed as fractions, so that no number of items adds any error."""
    sums: dict[str, Counter[Any]] = {}
    for item in (item for item in items if item["result"]["credits"] is not None):
        total = sums.setdefault(item["result"]["mode"], Counter())
        total.update({"items": 1, "not_applicable": int(not item["result"]["applicable"])})
        total.update({"changes": int(item["changes"])} if "changes" in item else {})
        for result, suffix in ((item["result"], ""), (item.get("before"), "_before")):
            if result:
                total.update({f"emission_reductions{suffix}": Fraction(result["emission_reductions"] or 0)})
                total.update({f"credits{suffix}": result["credits"] or 0})
        total.update({(line,): Fraction(tonnes) if tonnes else 0 for line, tonnes in item.get("steps", {}).items()})
    listed = []
    for mode, total in sums.items():
        figures = {k: v if type(v) is int else float(v) for k, v in total.items() if isinstance(k, str)}
        steps = {key[0]: float(value) for key, value in total.items() if isinstance(key, tuple)}
        listed.append(cast(Totals, {"mode": mode, **figures, **({"steps": steps} if steps else {})}))
    return listed
