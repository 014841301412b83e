"""Which of a project's closed periods a change may have touched."""

from sqlalchemy import update
from sqlmodel import Session, col

from flaretrace.readings.record import ALWAYS, Span
from flaretrace.store.tables import PeriodWatch


def touch(session: Session, project: str, span: Span = ALWAYS) -> None:
    meets = col(PeriodWatch.first_second) <= span[1], col(PeriodWatch.last_second) >= span[0]
    own = update(PeriodWatch).where(col(PeriodWatch.project) == project, *meets)
    session.connection().execute(own.values(changes=PeriodWatch.changes + 1))
