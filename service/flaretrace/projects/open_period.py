"""What a project has earned since its last closed period, and what else is still to be claimed."""

from contextlib import suppress
from datetime import date
from typing import Literal

from typing_extensions import TypedDict

from flaretrace.engine.answer.shapes import Finding
from flaretrace.errors import quote
from flaretrace.projects.days import DaySpan, open_days, unclaimed
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.drafts import Draft
from flaretrace.projects.outdated import OutdatedPeriod, outdated
from flaretrace.projects.provisional import Awaited, awaited_device, provisional
from flaretrace.projects.record import TRIES, current
from flaretrace.projects.working import worked
from flaretrace.store.device_records import RecordChangedError
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import documented


@documented
class LastReading(TypedDict):
    id: str
    readings_until: str | None
    """The end of its last reading."""


@documented
class UnclaimedDays(TypedDict):
    start: date
    end: date
    emission_reductions: float | None
    """As provisional as the open period's."""


@documented
class OpenPeriod(TypedDict):
    provisional: Literal[True]
    start: date | None
    """Null if every reading is in a closed period."""
    end: date | None
    emission_reductions: float | None
    """So far, and without what is awaited. Null if no figure can be given without that."""
    awaiting: list[Awaited]
    devices: list[LastReading]
    findings: list[Finding]
    unclaimed: list[UnclaimedDays]
    """Days with readings before or between the closed periods. If nothing comes after those, the first is the open period."""
    outdated: list[OutdatedPeriod]
    """Closed periods that would come out otherwise now."""


def open_period(workspace: Workspace, project: str) -> tuple[OpenPeriod, Draft | None]:
    """Also the request behind its figure."""
    for _ in range(TRIES):
        with suppress(RecordChangedError):
            return _open_period(workspace, project)
    raise RecordChangedError


def _open_period(workspace: Workspace, identifier: str) -> tuple[OpenPeriod, Draft | None]:
    project, records = current(workspace, identifier)
    with workspace.database.session() as session:
        earlier = list(unclaimed(session, project))
        days = open_days(session, project) or next(iter(earlier), None)
    lasts = {
        name: moment(one.last_second, project.timezone).isoformat() for name, one in records.items() if one.last_second
    }
    answer = OpenPeriod(
        provisional=True,
        start=days.start if days else None,
        end=days.end if days else None,
        emission_reductions=0.0,
        awaiting=[],
        devices=[LastReading(id=device.id, readings_until=lasts.get(device.id)) for device in project.devices],
        findings=[],
        unclaimed=[_unclaimed(workspace, project, one) for one in earlier],
        outdated=outdated(workspace, project.id),
    )
    if days is None:
        expected = (device.id for device in project.devices if device.in_service.end is None)
        answer["awaiting"] = [awaited_device(name, f"{quote(name)} has no readings to claim.") for name in expected]
        return answer, None
    found = provisional(workspace, project, days)
    answer["awaiting"], answer["emission_reductions"] = found.awaiting, None
    if found.draft:
        result = worked(workspace, found.draft).result
        answer["emission_reductions"], answer["findings"] = result["emission_reductions"], result["findings"]
    return answer, found.draft


def _unclaimed(workspace: Workspace, project: ProjectRecord, days: DaySpan) -> UnclaimedDays:
    draft = provisional(workspace, project, days).draft
    tonnes = worked(workspace, draft).result["emission_reductions"] if draft else None
    return UnclaimedDays(start=days.start, end=days.end, emission_reductions=tonnes)
