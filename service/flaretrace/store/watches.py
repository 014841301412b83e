"""Note that a project has changed, so that its closed periods, its alerts and its figures are looked at again."""

import time
from typing import Literal

from sqlalchemy import case, update
from sqlmodel import Session, col

from flaretrace.readings.record import ALWAYS, Span
from flaretrace.store.tables import PeriodWatch, ProjectWatch

Kind = Literal["alerts", "figures"]

WAIT_SECONDS: dict[Kind, float] = {"alerts": 2, "figures": 10}
"""From a change to its look, so that changes which come together take one."""
_MOST_PUT_OFF: dict[Kind, int] = {"alerts": 0, "figures": 100}
"""So many changes in a row each put the look off anew. A back-fill's figures are then worked out once, at its end."""


def watch(session: Session, project: str) -> None:
    for kind, seconds in WAIT_SECONDS.items():
        session.add(ProjectWatch(project=project, kind=kind, due=time.time() + seconds))


def touch(session: Session, project: str, span: Span = ALWAYS) -> None:
    """Its readings of this time have changed, or its definition has."""
    meets = col(PeriodWatch.first_second) <= span[1], col(PeriodWatch.last_second) >= span[0]
    own = update(PeriodWatch).where(col(PeriodWatch.project) == project, *meets)
    session.connection().execute(own.values(changes=PeriodWatch.changes + 1))
    for kind in WAIT_SECONDS:
        look_again(session, project, kind)


def look_again(session: Session, project: str | None, kind: Kind = "figures") -> None:
    if project is None:
        return
    due, soon = col(ProjectWatch.due), time.time() + WAIT_SECONDS[kind]
    own = update(ProjectWatch).where(col(ProjectWatch.project) == project, col(ProjectWatch.kind) == kind)
    has_waited = col(ProjectWatch.changes) - ProjectWatch.checked >= _MOST_PUT_OFF[kind]
    then = case((has_waited & (due < soon), due), else_=soon)
    session.connection().execute(own.values(changes=ProjectWatch.changes + 1, due=then))
