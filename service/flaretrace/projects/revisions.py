"""A project's earlier definitions."""

from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.errors import Fault, NotFoundError
from flaretrace.projects.definitions import ProjectRecord, get_project
from flaretrace.projects.requests import ProjectDefinition
from flaretrace.store.packing import unpack
from flaretrace.store.paging import Paging, cursor_at, place_of
from flaretrace.store.tables import ProjectRevision
from flaretrace.store.workspace import Workspace

_NUMBER = col(ProjectRevision.revision)


class Revision(ProjectRecord):
    saved_at: str | None
    """Null for an edit that was made before revisions were kept."""


class RevisionPage(TypedDict):
    items: list[Revision]
    next_cursor: str | None


def _revision(project: ProjectRecord, row: ProjectRevision) -> Revision:
    own = {"id": project.id, "created_at": project.created_at, "revision": row.revision, "saved_at": row.created_at}
    return Revision.model_validate(unpack(row.definition) | own)


def list_revisions(workspace: Workspace, identifier: str, paging: Paging) -> RevisionPage:
    project = get_project(workspace, identifier)
    query = select(ProjectRevision).where(ProjectRevision.project == project.id).order_by(_NUMBER.desc())
    query = query.where(place_of(paging.cursor, tuple[int])[0] > _NUMBER) if paging.cursor else query
    with workspace.database.session() as session:
        rows = session.exec(query.limit(paging.limit + 1)).all()
    cursor = cursor_at(rows[paging.limit - 1].revision) if len(rows) > paging.limit else None
    return RevisionPage(items=[_revision(project, row) for row in rows[: paging.limit]], next_cursor=cursor)


def get_revision(workspace: Workspace, identifier: str, number: int) -> Revision:
    project = get_project(workspace, identifier)
    with workspace.database.session() as session:
        row = session.get(ProjectRevision, (project.id, number)) if 0 < number <= project.revision else None
    if row is None:
        raise NotFoundError(Fault("", "unknown_revision", "The project has kept no such revision."))
    return _revision(project, row)


def definition_at(session: Session, project: str, time: str) -> ProjectDefinition:
    """The one that was in force, or else the earliest that was kept."""
    own = select(ProjectRevision).where(ProjectRevision.project == project).limit(1)
    earlier = own.where(col(ProjectRevision.created_at) <= time).order_by(_NUMBER.desc())
    row = session.exec(earlier).first() or session.exec(own.order_by(_NUMBER)).one()
    return ProjectDefinition.model_validate(unpack(row.definition))
