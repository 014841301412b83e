"""Read stored calculations."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Annotated, Any, NotRequired, cast

from pydantic import Field
from sqlalchemy import bindparam
from sqlalchemy.orm import aliased
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.audit.comparison import Comparison, compare
from flaretrace.audit.sides import ComparisonRequest
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import DamagedError
from flaretrace.exports.bundle import Contents
from flaretrace.exports.replay import pinned
from flaretrace.exports.signing import Signed
from flaretrace.exports.subject import Subject
from flaretrace.rules.schema.base import Mode
from flaretrace.store import integrity
from flaretrace.store.packing import unpack
from flaretrace.store.paging import Paging, next_cursor, page_of
from flaretrace.store.reach import Reach
from flaretrace.store.status import Status
from flaretrace.store.tables import Calculation, NoteSeal
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented

Successor = aliased(Calculation)
_STATUS: Any = select(NoteSeal.status).where(NoteSeal.calculation == Calculation.id).scalar_subquery().label("status")
_CLOSED_DAYS: Any = (
    select(
        Calculation.id,
        Calculation.created_at,
        col(Calculation.period_start).label("start"),
        col(Calculation.period_end).label("end"),
    )
    .outerjoin(Successor, col(Successor.supersedes) == Calculation.id)
    .where(Calculation.project == bindparam("project"), Calculation.mode == "ex_post", col(Successor.id).is_(None))
    .order_by(col(Calculation.period_start))
)


@documented
class CalculationRecord(Evaluation):
    id: str
    name: str | None
    metadata: dict[str, str]
    """The caller's own."""
    created_at: str
    project: str | None
    supersedes: str | None
    superseded_by: str | None
    """Null while the calculation is live. It and `status` are the only fields that can change."""
    status: Status
    datasets: list[str]
    """The SHA-256 of each file."""
    manifest_sha256: str
    """`flaretrace verify` prints the same for this calculation's bundle."""
    signatures: list[Signed]
    """Of the manifest's RFC 8785 bytes. Empty unless the service has a signing key."""
    request: dict[str, Any]
    """Complete, with what the project supplied."""
    notice: NotRequired[str]


@documented
class CalculationSummary(TypedDict):
    id: str
    name: str | None
    metadata: dict[str, str]
    created_at: str
    project: str | None
    supersedes: str | None
    superseded_by: str | None
    status: Status
    methodology: str
    programme: str
    mode: str
    digest: str
    period_start: date
    period_end: date
    emission_reductions: float | None
    credits: int | None
    deficit_added: int
    damaged: NotRequired[str]
    """What is wrong, if the stored row no longer fits its manifest. Its figures are then left out."""


class CalculationPage(TypedDict):
    items: list[CalculationSummary]
    next_cursor: str | None


Plain = Annotated[str, Field(pattern=r"^[!-~]{1,200}$")]
Search = Annotated[str, Field(pattern=r"^\P{Cc}{1,80}$")]


class Filters(Paging):
    project: Plain | None = None
    methodology: Plain | None = None
    mode: Mode | None = None
    status: Status | None = None
    name: Search | None = Field(default=None, description="Keeps those whose name has this text.")
    start: date | None = Field(default=None, description="Keeps calculations whose period ends on or after this day.")
    end: date | None = Field(default=None, description="Keeps calculations whose period starts on or before this day.")
    live: bool | None = Field(
        default=None, description="True keeps only those that are not superseded, and false only those that are."
    )


def summaries(reach: Reach, filters: Filters) -> Any:
    """A query for everything but the documents."""
    columns = [getattr(Calculation, name) for name in (*integrity.COLUMNS, "tenant", "manifest")]
    query = select(*columns, col(Successor.id).label("superseded_by"), _STATUS).where(reach.rows(Calculation))  # type: ignore[call-overload]
    query = query.outerjoin(Successor, Successor.supersedes == Calculation.id)
    for name in ("project", "methodology", "mode"):
        if (wanted := getattr(filters, name)) is not None:
            query = query.where(getattr(Calculation, name) == wanted)
    if filters.status:
        query = query.where(_STATUS.element == filters.status)
    if filters.name:
        query = query.where(col(Calculation.name).icontains(filters.name, autoescape=True))
    if filters.start:
        query = query.where(Calculation.period_end >= filters.start)
    if filters.end:
        query = query.where(Calculation.period_start <= filters.end)
    if filters.live is not None:
        query = query.where(col(Successor.id).is_(None) if filters.live else col(Successor.id).is_not(None))
    return query


def _checked(session: Session, workspace: Workspace, rows: Sequence[Any]) -> Iterator[CalculationSummary]:
    signatures = integrity.signatures_of(session, [row.id for row in rows])
    for row in rows:
        summary = {name: getattr(row, name) for name in (*integrity.COLUMNS, "superseded_by")} | {
            "status": row.status or "closed"
        }
        try:
            summary["metadata"] = integrity.metadata_of(session, row, workspace.signer, signatures[row.id])
        except DamagedError as error:
            summary |= {
                "metadata": {},
                "emission_reductions": None,
                "credits": None,
                "deficit_added": 0,
                "damaged": str(error),
            }
        yield cast(CalculationSummary, summary)


def live_of(
    session: Session, workspace: Workspace, project: str, mode: Mode, replacing: str | None = None
) -> list[CalculationSummary]:
    """Raises DamagedError if any of the project's live calculations was altered, other than one that is being replaced."""
    query = summaries(workspace.reach, Filters(project=project, live=True)).order_by(Calculation.period_start)
    live = [found for found in _checked(session, workspace, session.exec(query).all()) if found["id"] != replacing]
    for summary in (summary for summary in live if "damaged" in summary):
        raise DamagedError(summary["damaged"])
    return [summary for summary in live if summary["mode"] == mode]


def closed_days(session: Session, project: str) -> Sequence[Any]:
    """The `id`, `start`, `end` and `created_at` of its live periods, in order. They are not checked, so no figure rests on this."""
    return session.connection().execute(_CLOSED_DAYS, {"project": project}).all()


def list_calculations(workspace: Workspace, filters: Filters, *where: Any) -> CalculationPage:
    with workspace.database.session() as session:
        rows = session.exec(page_of(summaries(workspace.reach, filters).where(*where), Calculation, filters)).all()
        items = list(_checked(session, workspace, rows[: filters.limit]))
    return CalculationPage(items=items, next_cursor=next_cursor(rows, filters))


def successor_of(session: Session, identifier: str) -> str | None:
    return session.exec(select(Calculation.id).where(Calculation.supersedes == identifier)).first()


def record_of(session: Session, workspace: Workspace, row: Calculation) -> CalculationRecord:
    """Raises DamagedError if the row was altered."""
    signatures = integrity.signatures_of(session, [row.id])[row.id]
    manifest = integrity.check(session, row, workspace.signer, signatures)
    record = {
        "id": row.id,
        "name": row.name,
        "metadata": manifest.get("metadata", {}),
        "created_at": row.created_at,
        "project": row.project,
        "supersedes": row.supersedes,
        "superseded_by": successor_of(session, row.id),
        "status": session.exec(select(NoteSeal.status).where(NoteSeal.calculation == row.id)).first() or "closed",
        **unpack(row.result),
        "request": unpack(row.request),
        "datasets": [name.removeprefix("data/") for name in manifest["files"] if name.startswith("data/")],
        "manifest_sha256": integrity.packed_sha256(row.manifest),
        "signatures": signatures,
    }
    return cast(CalculationRecord, record | {"findings": workspace.reach.findings(record["findings"])})


def record_in(session: Session, workspace: Workspace, identifier: str, at: str = "") -> CalculationRecord:
    return record_of(session, workspace, workspace.reach.owned(session, Calculation, identifier, at))


def get_calculation(workspace: Workspace, identifier: str, at: str = "") -> CalculationRecord:
    with workspace.database.session() as session:
        return record_in(session, workspace, identifier, at)


def pinned_body(workspace: Workspace, identifier: str, at: str = "") -> dict[str, Any]:
    """A stored calculation's request, pinned to the rules, the reading plans and the offsets that it was worked out with."""
    return _pinned(workspace, get_calculation(workspace, identifier, at))


def _pinned(workspace: Workspace, record: CalculationRecord) -> dict[str, Any]:
    digest = record["methodology"]["digest"]
    rules = workspace.rules(record["methodology"]["ref"], record["programme"], digest)
    return pinned(rules, record["request"], record, workspace.library) | {"digest": digest}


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
        row = workspace.reach.owned(session, Calculation, identifier)
        signatures = integrity.signatures_of(session, [row.id])[row.id]
        manifest = integrity.check(session, row, workspace.signer, signatures)
    integrity.check_rules(row.id, manifest, rules := workspace.stored_rules(row.digest, manifest["files"]))
    return Contents(manifest, unpack(row.request), unpack(row.result), rules, signatures)
