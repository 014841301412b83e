"""The days for which a project has readings, and those of them that no period has claimed."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any, NamedTuple

from sqlalchemy import func
from sqlmodel import Session, select

from flaretrace.projects.definitions import ProjectRecord
from flaretrace.store.records import closed_days
from flaretrace.store.tables import ProjectFile

_DAY = timedelta(days=1)


class DaySpan(NamedTuple):
    start: date
    end: date


def meeting(project: str, device: str, days: DaySpan) -> tuple[Any, ...]:
    own = ProjectFile.project == project, ProjectFile.device == device
    return *own, ProjectFile.last_day >= days.start, ProjectFile.first_day <= days.end


def has_readings(session: Session, project: str, device: str, days: DaySpan, *where: Any) -> bool:
    return (
        session.exec(select(ProjectFile.device).where(*meeting(project, device, days), *where).limit(1)).first()
        is not None
    )


def with_readings(session: Session, project: ProjectRecord, days: DaySpan) -> DaySpan | None:
    """From the first to the last of these days on which a device in service has any."""
    found, ends = [], select(func.min(ProjectFile.first_day), func.max(ProjectFile.last_day))
    for device, service in ((device.id, device.in_service) for device in project.devices):
        own = DaySpan(max(days.start, service.start or days.start), min(days.end, service.end or days.end))
        first, last = session.exec(ends.where(*meeting(project.id, device, own))).one()
        if first and own.start <= own.end:
            found.append(DaySpan(max(own.start, first), min(own.end, last)))
    return DaySpan(min(one.start for one in found), max(one.end for one in found)) if found else None


def open_days(session: Session, project: ProjectRecord) -> DaySpan | None:
    """From the end of the last closed period, or else from the first reading, to the last day that has one."""
    span, closed = project.crediting_period, closed_days(session, project.id)
    start = max(days.end for days in closed) + _DAY if closed else span.start
    found = with_readings(session, project, DaySpan(start, span.end))
    return found and DaySpan(start if closed else found.start, found.end)


def unclaimed(
    session: Session, project: ProjectRecord, also: DaySpan | None = None, replacing: str | None = None
) -> Iterator[DaySpan]:
    """Days with readings that lie before or between its periods. `also` is one that is about to be closed."""
    closed = [DaySpan(days.start, days.end) for days in closed_days(session, project.id) if days.id != replacing]
    start = project.crediting_period.start
    for days in sorted([*closed, *filter(None, [also])]):
        if start < days.start and (found := with_readings(session, project, DaySpan(start, days.start - _DAY))):
            yield found
        start = max(start, days.end + _DAY)
