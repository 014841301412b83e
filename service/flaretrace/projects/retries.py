"""What an earlier try has made."""

from sqlmodel import select

from flaretrace.projects.definitions import ProjectRecord, record_of
from flaretrace.store.tables import Project
from flaretrace.store.workspace import Workspace


def project_made_with(workspace: Workspace, key: str) -> ProjectRecord | None:
    """By its idempotency key, whatever its body was."""
    with workspace.database.session() as session:
        row = session.exec(select(Project).where(workspace.reach.rows(Project), Project.idempotency_key == key)).first()
        return record_of(row) if row else None
