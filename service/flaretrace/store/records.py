"""Read stored calculations."""

from datetime import date
from typing import Annotated, Any, NotRequired, cast

from pydantic import Field
from sqlalchemy.orm import aliased
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.audit.comparison import Comparison, compare
from flaretrace.audit.sides import ComparisonRequest
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.exports.bundle import Contents
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.planned import as_it_was_read
from flaretrace.exports.subject import Subject
from flaretrace.rules.schema.base import Mode
from flaretrace.store.packing import unpack
from flaretrace.store.paging import Paging, next_cursor, page_of
from flaretrace.store.rows import owned
from flaretrace.store.tables import Calculation
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented

Successor = aliased(Calculation)

_LISTED = ("id", "created_at", "project", "supersedes", "methodology", "programme", "mode", "digest")
_FIGURES = ("period_start", "period_end", "emission_reductions", "credits", "deficit_added")


@documented
class CalculationRecord(Evaluation):
    id: str
    created_at: str
    project: str | None
    supersedes: str | None
    superseded_by: str | None
    """The one field that can change. Null while the calculation is live."""
    datasets: list[str]
    """The SHA-256 of each file."""
    manifest_sha256: str
    """`flaretrace verify` prints the same for this calculation's bundle."""
    request: dict[str, Any]
    """Complete, with what the project supplied."""
    notice: NotRequired[str]


class CalculationSummary(TypedDict):
    id: str
    created_at: str
    project: str | None
    supersedes: str | None
    superseded_by: str | None
    methodology: str
    programme: str
    mode: str
    digest: str
    period_start: date
    period_end: date
    emission_reductions: float | None
    credits: int | None
    deficit_added: int


class CalculationPage(TypedDict):
    items: list[CalculationSummary]
    next_cursor: str | None


Plain = Annotated[str, Field(pattern=r"^[!-~]{1,200}$")]


class Filters(Paging):
    project: Plain | None = None
    methodology: Plain | None = None
    mode: Mode | None = None
    start: date | None = Field(default=None, description="Keeps calculations whose period ends on or after this day.")
    end: date | None = Field(default=None, description="Keeps calculations whose period starts on or before this day.")
    live: bool | None = Field(
        default=None, description="True keeps only those that are not superseded, and false only those that are."
    )


def summaries(tenant: str, filters: Filters) -> Any:
    """A query for everything but the documents."""
    columns = [getattr(Calculation, name) for name in (*_LISTED, *_FIGURES)]
    query = select(*columns, col(Successor.id).label("superseded_by")).where(Calculation.tenant == tenant)  # type: ignore[call-overload]
    query = query.outerjoin(Successor, Successor.supersedes == Calculation.id)
    for name in ("project", "methodology", "mode"):
        if (wanted := getattr(filters, name)) is not None:
            query = query.where(getattr(Calculation, name) == wanted)
    if filters.start:
        query = query.where(Calculation.period_end >= filters.start)
    if filters.end:
        query = query.where(Calculation.period_start <= filters.end)
    if filters.live is not None:
        query = query.where(col(Successor.id).is_(None) if filters.live else col(Successor.id).is_not(None))
    return query


def live_of(session: Session, tenant: str, project: str, mode: Mode) -> list[CalculationSummary]:
    query = summaries(tenant, Filters(project=project, mode=mode, live=True)).order_by(Calculation.period_start)
    return [cast(CalculationSummary, row._asdict()) for row in session.exec(query)]


def list_calculations(workspace: Workspace, filters: Filters) -> CalculationPage:
    with workspace.database.session() as session:
        rows = session.exec(page_of(summaries(workspace.tenant, filters), Calculation, filters)).all()
    return CalculationPage(
        items=[row._asdict() for row in rows[: filters.limit]], next_cursor=next_cursor(rows, filters)
    )


def successor_of(session: Session, identifier: str) -> str | None:
    return session.exec(select(Calculation.id).where(Calculation.supersedes == identifier)).first()


def record_of(row: Calculation, superseded_by: str | None) -> CalculationRecord:
    manifest = unpack(row.manifest)
    record = {
        "id": row.id,
        "created_at": row.created_at,
        "project": row.project,
        "supersedes": row.supersedes,
        "superseded_by": superseded_by,
        **unpack(row.result),
        "request": unpack(row.request),
        "datasets": [name.removeprefix("data/") for name in manifest["files"] if name.startswith("data/")],
        "manifest_sha256": canonical_sha256(manifest),
    }
    return cast(CalculationRecord, record)


def get_calculation(workspace: Workspace, identifier: str, at: str = "") -> CalculationRecord:
    with workspace.database.session() as session:
        row = owned(session, Calculation, workspace.tenant, identifier, at)
        return record_of(row, successor_of(session, row.id))


def pinned_body(workspace: Workspace, identifier: str, at: str = "") -> dict[str, Any]:
    """A stored calculation's request, pinned to the rules and the reading plans that it was worked out with."""
    return _pinned(workspace, get_calculation(workspace, identifier, at))


def _pinned(workspace: Workspace, record: CalculationRecord) -> dict[str, Any]:
    digest = record["methodology"]["digest"]
    if not record["devices"]:
        return record["request"] | {"digest": digest}
    rules = workspace.rules(record["methodology"]["ref"], record["programme"], digest)
    return as_it_was_read(record["request"], record, list(rules.vocabulary.channels)) | {"digest": digest}


def pinned_request(workspace: Workspace, identifier: str, at: str = "") -> EvaluationRequest:
    return read_request(EvaluationRequest, pinned_body(workspace, identifier, at))


def stored_subject(workspace: Workspace, identifier: str) -> Subject:
    record = get_calculation(workspace, identifier)
    return workspace.subject(read_request(EvaluationRequest, _pinned(workspace, record)), record)


def compare_stored(workspace: Workspace, request: ComparisonRequest, trace: bool = True) -> Comparison:
    stored = None if request.calculation is None else pinned_body(workspace, request.calculation, "/calculation")
    return compare(request, workspace.rules, workspace.library, stored, trace)


def contents_of(workspace: Workspace, identifier: str) -> Contents:
    with workspace.database.session() as session:
        row = owned(session, Calculation, workspace.tenant, identifier)
    return Contents(unpack(row.manifest), unpack(row.request), unpack(row.result), workspace.stored_rules(row.digest))
