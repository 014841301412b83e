"""Files that were dropped on a project's page, and that it cannot take until a question is answered."""

from typing import Any, NamedTuple

from sqlalchemy import delete
from sqlmodel import Session, col, select

from flaretrace.projects.definitions import lock_project
from flaretrace.store.tables import DatasetUse
from flaretrace.store.watches import look_again
from flaretrace.store.workspace import Workspace

_FOR = " awaiting an answer for "


class Waiting(NamedTuple):
    dataset: str
    device: str
    """Empty if that is the question."""


def _of(workspace: Workspace, project: str) -> tuple[Any, ...]:
    return DatasetUse.tenant == workspace.tenant, col(DatasetUse.used_by).startswith(project + _FOR, autoescape=True)


def wait(workspace: Workspace, project: str, file: Waiting) -> None:
    use = DatasetUse(tenant=workspace.tenant, sha256=file.dataset, used_by=project + _FOR + file.device)
    with workspace.database.session() as session:
        lock_project(session, workspace.reach, project)
        stop_waiting(session, workspace, project, file.dataset)
        workspace.database.insert_new(session, use)
        look_again(session, project)


def waiting(workspace: Workspace, project: str) -> list[Waiting]:
    with workspace.database.session() as session:
        uses = session.exec(select(DatasetUse).where(*_of(workspace, project)).limit(1000)).all()
    return [Waiting(use.sha256, use.used_by.partition(_FOR)[2]) for use in uses]


def stop_waiting(session: Session, workspace: Workspace, project: str, sha256: str) -> bool:
    """Whether it was."""
    if not sha256.isalnum():
        return False
    own = delete(DatasetUse).where(*_of(workspace, project), col(DatasetUse.sha256) == sha256)
    if was_waiting := bool(session.connection().execute(own).rowcount):
        look_again(session, project)
    return was_waiting
