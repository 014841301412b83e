"""Look at the projects that are due. Any number of processes can, and each finding is still announced once."""

import logging
import math
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sqlalchemy import case, update
from sqlmodel import col, select

from flaretrace.errors import BusyError, DamagedError, DiskFullError, RequestError, StoppedError, UnavailableError
from flaretrace.portfolio.alerts import look_for_alerts
from flaretrace.portfolio.figures import figures_of
from flaretrace.store.activity import Data, EntryType, announce
from flaretrace.store.database import Database
from flaretrace.store.device_records import RecordChangedError
from flaretrace.store.packing import pack, unpack
from flaretrace.store.reach import Reach
from flaretrace.store.tables import Project, ProjectWatch
from flaretrace.store.watches import WAIT_SECONDS, Kind
from flaretrace.store.workspace import Workspace
from flaretrace.version import __version__

LEASE_SECONDS = 30
"""A look that has not ended by then is begun again, since its process may be gone."""
_FEW, _CATCH_UP_SECONDS = 12, 1.5


def due(database: Database, kind: Kind, by: float, limit: int, *where: Any) -> Sequence[tuple[str, ProjectWatch]]:
    """Each with its tenant, the longest due first."""
    query = select(Project.tenant, ProjectWatch).join(Project).where(*where)
    query = query.where(ProjectWatch.kind == kind, col(ProjectWatch.due) <= by).order_by(col(ProjectWatch.due))
    with database.session() as session:
        return session.exec(query.limit(limit)).all()


def after_an_upgrade(database: Database) -> None:
    """Another release may give other figures, so each project is looked at again."""
    with database.session() as session:
        outdated = update(ProjectWatch).where(
            col(ProjectWatch.release) != __version__, col(ProjectWatch.kind) == "figures"
        )
        session.connection().execute(outdated.values(changes=ProjectWatch.changes + 1, due=time.time(), release=None))


def look(workspace: Workspace, watch: ProjectWatch) -> None:
    """Unless another process has begun to. What it finds, and the entries for that, are stored together or not at all."""
    unchanged = (
        col(ProjectWatch.project) == watch.project,
        col(ProjectWatch.kind) == watch.kind,
        col(ProjectWatch.looks) == watch.looks,
    )
    with workspace.database.session() as session:
        claim = update(ProjectWatch).where(*unchanged, col(ProjectWatch.due) == watch.due)
        claim = claim.values(due=time.time() + LEASE_SECONDS).returning(col(ProjectWatch.changes))
        if (changes := session.connection().execute(claim).scalar()) is None:
            return
    try:
        found, news, next_look = _found(workspace, watch)
    except RecordChangedError:
        return  # that change has made it due again
    again = case((col(ProjectWatch.changes) == changes, next_look), else_=time.time() + 1)
    outcome = {"found": pack(found), "checked": changes, "looks": watch.looks + 1, "due": again}
    outcome["release"] = __version__
    with workspace.database.session() as session:
        if session.connection().execute(update(ProjectWatch).where(*unchanged).values(outcome)).rowcount:
            for kind, data in news:
                announce(session, workspace.tenant, kind, watch.project, data)


def _found(workspace: Workspace, watch: ProjectWatch) -> tuple[Any, list[tuple[EntryType, Data]], float | None]:
    if watch.kind == "alerts":
        done = look_for_alerts(workspace, watch.project, found_by(watch.found))
        return done.found, done.news, done.next_look if math.isfinite(done.next_look) else None
    try:
        return figures_of(workspace, watch.project), [], None
    except RecordChangedError:
        raise
    except (RequestError, DamagedError) as error:
        return {"problem": str(error)}, [], None


def found_by(packed: bytes | None) -> Any:
    """None before the first look. What a look found can be found again, so damage to it does not matter."""
    with suppress(DamagedError):
        return unpack(packed) if packed else None
    return None


def look_or_log(workspace: Workspace, watch: ProjectWatch) -> None:
    """One project's fault must not keep the others from their looks. It is tried again after the lease."""
    try:
        look(workspace, watch)
    except (UnavailableError, DiskFullError, BusyError, StoppedError):
        raise
    except Exception:
        logging.getLogger("flaretrace.alerts").exception("the look at %s failed", watch.project)


def catch_up(workspace: Workspace, kinds: Sequence[Kind], project: str | None = None) -> None:
    """While only a few projects wait for a look, a reader need not wait for the workers to see what it has just sent."""
    until, whole = time.monotonic() + _CATCH_UP_SECONDS, replace(workspace, reach=Reach(workspace.tenant))
    where = (
        [workspace.reach.rows(Project)] if project is None else [workspace.reach.rows(Project), Project.id == project]
    )
    for kind in kinds:
        waiting = due(workspace.database, kind, time.time() + WAIT_SECONDS[kind], _FEW + 1, *where)
        if len(waiting) > _FEW:
            continue
        with suppress(DiskFullError, BusyError):
            for _, watch in reversed(waiting):
                if time.monotonic() < until:
                    look_or_log(whole, watch)
