"""Projects: what stays fixed from one monitoring period to the next."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import update
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.engine.intake.request import read_request
from flaretrace.errors import ConflictError, Fault, ForbiddenError, RequestError, quote
from flaretrace.exports.report.instruments import CALIBRATIONS
from flaretrace.exports.report.statements import check_statements
from flaretrace.projects.requests import CalculationRequest, ProjectDefinition, ProjectPatch, complete
from flaretrace.rules.schema.base import Mode
from flaretrace.store.packing import pack, unpack
from flaretrace.store.paging import Paging, next_cursor, page_of
from flaretrace.store.reach import Reach
from flaretrace.store.records import Plain, Search, live_of
from flaretrace.store.rows import ID, body_sha256, earlier_try, new_id
from flaretrace.store.searching import folded
from flaretrace.store.tables import Project, ProjectFile, ProjectRevision, now
from flaretrace.store.watches import look_again, touch, watch
from flaretrace.store.workspace import Workspace

_LEFT_TO_PERIODS = ("missing", "missing_year", "not_computable")
_IN_THE_REGISTER = {
    "instrument": "/{0}/channel",
    "max_permissible_error": "/{0}/accuracy",
    "interval_months": "/{0}/interval_months",
    "done": "/{0}/certificates/{1}/done",
    "error_found": "/{0}/certificates/{1}/error_found",
}
"""Where each field of a calibration's record came from."""


class ProjectRecord(ProjectDefinition):
    id: str
    created_at: str
    revision: int
    """Rises with each edit."""


class ProjectPage(TypedDict):
    items: list[ProjectRecord]
    next_cursor: str | None


def record_of(row: Project) -> ProjectRecord:
    return ProjectRecord.model_validate(
        {**unpack(row.definition), "id": row.id, "created_at": row.created_at, "revision": row.revision}
    )


def create_project(
    workspace: Workspace, definition: ProjectDefinition, key: str | None = None
) -> tuple[ProjectRecord, bool]:
    """The project, and whether this call made it."""
    if workspace.reach.projects is not None:
        raise ForbiddenError(Fault("", "limited_key", "This key is for some projects only, and cannot add one."))
    workspace.refuse_withdrawn(definition.methodology, definition.programme)
    sha256, tenant = body_sha256(definition), workspace.tenant
    row = Project(
        id=new_id("proj"),
        tenant=tenant,
        created_at=now(),
        revision=1,
        definition=_checked(workspace, definition),
        idempotency_key=key,
        body_sha256=sha256,
    )
    try:
        with workspace.database.session() as session:
            session.add(row)
            session.flush()
            _keep_revision(session, row, row.created_at)
            watch(session, row.id)
    except IntegrityError:
        with workspace.database.session() as session:
            if earlier := earlier_try(session, Project, tenant, key, sha256):
                return record_of(earlier), False
        raise
    return record_of(row), True


def get_project(workspace: Workspace, identifier: str, at: str = "") -> ProjectRecord:
    with workspace.database.session() as session:
        return record_of(workspace.reach.owned(session, Project, identifier, at))


def replace_project(
    workspace: Workspace, identifier: str, definition: ProjectDefinition, revision: int | None
) -> ProjectRecord:
    before = get_project(workspace, identifier)
    if definition.methodology != before.methodology or definition.programme not in (None, before.programme):
        workspace.refuse_withdrawn(definition.methodology, definition.programme)
    packed = _checked(workspace, definition, before.statements)
    with workspace.database.session() as session:
        row = lock_project(session, workspace.reach, identifier)
        if revision not in (None, row.revision):
            raise ConflictError(
                Fault("/revision", "stale_revision", f"The project is now at revision {row.revision}. Read it again.")
            )
        _refuse_stranding(session, workspace, identifier, definition)
        dropped = {device.id for device in record_of(row).devices} - {device.id for device in definition.devices}
        having = select(ProjectFile.device).where(
            ProjectFile.project == identifier, col(ProjectFile.device).in_(dropped)
        )
        if device := session.exec(having.order_by(col(ProjectFile.device))).first():
            message = f"{quote(device)} has readings, which go by its name. Keep it, and end its in_service, or remove its files first."
            raise ConflictError(Fault("/devices", "device_has_files", message))
        row.definition, row.revision = packed, row.revision + 1
        _keep_revision(session, row, now())
        touch(session, row.id)
    return record_of(row)


def patch_project(workspace: Workspace, identifier: str, patch: ProjectPatch) -> ProjectRecord:
    with workspace.database.session() as session:
        row = lock_project(session, workspace.reach, identifier)
        before = unpack(row.definition)
        changes = patch.model_dump(mode="json", exclude_unset=True)
        if "alerts" in changes:
            changes["alerts"] = before.get("alerts", {}) | changes["alerts"]
        after = before | changes
        if after != before:
            row.definition, row.revision = pack(after), row.revision + 1
            _keep_revision(session, row, now())
            look_again(session, row.id, "alerts")
    return record_of(row)


def _keep_revision(session: Session, row: Project, time: str) -> None:
    session.add(ProjectRevision(project=row.id, revision=row.revision, created_at=time, definition=row.definition))


def _refuse_stranding(session: Session, workspace: Workspace, identifier: str, definition: ProjectDefinition) -> None:
    span = definition.crediting_period
    for mode in get_args(Mode):
        for live in live_of(session, workspace, identifier, mode):
            if not span.start <= live["period_start"] <= live["period_end"] <= span.end:
                message = (
                    f"{live['id']} covers {live['period_start']} to {live['period_end']}, and would lie outside the "
                    "crediting period. Supersede it with a shorter period first."
                )
                raise ConflictError(Fault("/crediting_period", "outside_crediting_period", message))


def lock_project(session: Session, reach: Reach, identifier: str) -> Project:
    """A write that changes nothing takes the row's lock on PostgreSQL, and the file's on SQLite."""
    own = (col(Project.id) == (identifier if ID.fullmatch(identifier) else ""), reach.rows(Project))
    session.connection().execute(update(Project).where(*own).values(revision=Project.revision))
    return reach.owned(session, Project, identifier)


def all_projects(workspace: Workspace, reach: Reach) -> list[ProjectRecord]:
    with workspace.database.session() as session:
        return list(
            map(record_of, session.exec(select(Project).where(reach.rows(Project)).order_by(col(Project.created_at))))
        )


class ProjectSearch(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Search | None = Field(default=None, description="Keeps those whose name, site or reference has this text.")
    reference: Search | None = Field(default=None, description="Keeps those with exactly this reference.")
    methodology: Plain | None = None
    archived: bool = Field(default=False, description="True gives the archived projects in place of the others.")

    def keeps(self, definition: Mapping[str, Any]) -> bool:
        names = " ".join(definition.get(field) or "" for field in ("name", "site", "reference"))
        return (
            folded(self.name or "") in folded(names)
            and self.reference in (None, definition.get("reference"))
            and self.methodology in (None, definition["methodology"])
            and self.archived == definition.get("archived", False)
        )


class ProjectFilters(ProjectSearch, Paging):
    pass


def list_projects(workspace: Workspace, paging: Paging) -> ProjectPage:
    filters, found = ProjectFilters.model_validate(paging.model_dump()), list[ProjectRecord]()
    scan = Paging(limit=max(paging.limit, 100), cursor=paging.cursor)
    while len(found) <= paging.limit:  # a definition is one packed document, so the database cannot search it
        with workspace.database.session() as session:
            rows = session.exec(page_of(select(Project).where(workspace.reach.rows(Project)), Project, scan)).all()
        found += [record_of(row) for row in rows[: scan.limit] if filters.keeps(unpack(row.definition))]
        if (cursor := next_cursor(rows, scan)) is None:
            break
        scan.cursor = cursor
    return ProjectPage(items=found[: paging.limit], next_cursor=next_cursor(found, paging))


def _in_definition(pointer: str, definition: ProjectDefinition) -> str:
    listed = re.match(rf"/devices/(\d+)/inputs/{CALIBRATIONS}(?:/(\d+)/(\w+))?", pointer)
    if listed and (instruments := definition.devices[int(listed[1])].instruments):
        places = [(n, m) for n, one in enumerate(instruments) for m in range(len(one.certificates) or 1)]
        within = _IN_THE_REGISTER.get(listed[3], "").format(*places[int(listed[2] or 0)])
        return f"/devices/{listed[1]}/instruments{within}"
    return "/crediting_period" if pointer == "/period" else pointer


def _checked(workspace: Workspace, definition: ProjectDefinition, stated: Collection[str] = ()) -> bytes:
    """Try the definition on its whole crediting period. All that it may lack is what the periods will bring."""
    program = workspace.catalogue.program(definition.methodology)
    check_statements((key for key in definition.statements if key not in stated), program, of_project=True)
    programme = workspace.catalogue.programme(program, definition.programme)
    definition = definition.model_copy(update={"programme": programme.ref})
    try:
        trial = {"period": definition.crediting_period.model_dump(), "mode": next(iter(program.goals))}
        workspace.evaluate(complete(read_request(CalculationRequest, trial), definition), trace=False)
    except RequestError as error:
        moved = (replace(f, pointer=_in_definition(f.pointer, definition)) for f in error.faults)
        if faults := [fault for fault in moved if fault.code not in _LEFT_TO_PERIODS]:
            raise RequestError(*faults) from None
    return pack(definition.model_dump(mode="json", exclude_unset=True, include=set(ProjectDefinition.model_fields)))
