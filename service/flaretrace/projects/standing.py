"""Where a new period stands in its project: what it may not overlap, and the deficit that it inherits."""

from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from sqlmodel import Session

from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import Period
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import ConflictError, Fault
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.rules.schema.base import Mode
from flaretrace.store.records import CalculationSummary, live_of, record_in, successor_of
from flaretrace.store.tables import Calculation
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import zone_named

NEAR = timedelta(days=2)
"""No two time zones are further apart."""


class Standing(NamedTuple):
    project: ProjectRecord | None
    deficit: int = 0
    conflict: Fault | None = None
    """Why the period cannot be stored."""


def project_named(
    session: Session, workspace: Workspace, named: str | None, replacing: str | None, mode: Mode
) -> str | None:
    """The one that is named, or that of the calculation that is superseded."""
    if replacing is None:
        return named
    old = workspace.reach.owned(session, Calculation, replacing, "/supersedes")
    if successor := successor_of(session, old.id):
        message = f"{old.id} is already superseded by {successor}. Correct that one."
        raise ConflictError(Fault("/supersedes", "already_superseded", message))
    if named not in (None, old.project) or old.mode != mode:
        raise refuse(
            "/supersedes", "invalid_value", "A correction keeps the project and the mode of what it supersedes."
        )
    return old.project


def standing_of(
    session: Session, workspace: Workspace, project: ProjectRecord, period: Period, mode: Mode, replacing: str | None
) -> Standing:
    others = live_of(session, workspace, project.id, mode, replacing)
    overlaps = (_overlap(session, workspace, other, period, project.timezone) for other in others)
    conflict = next((Fault("/period", "double_counting", message) for message in overlaps if message), None)
    if mode != "ex_post":
        return Standing(project, 0, conflict)
    # What earlier periods left, unless a later one has already made it up.
    earlier = [other for other in others if other["period_end"] < period.start]
    return Standing(project, max(0, min(outstanding(project, earlier), outstanding(project, others))), conflict)


def _overlap(
    session: Session, workspace: Workspace, other: CalculationSummary, period: Period, zone: str
) -> str | None:
    """By days, and by instants: the project's time zone may have been edited since the other was stored."""
    first, last = other["period_start"], other["period_end"]
    if first <= period.end and period.start <= last:
        return (
            f"{other['id']} already covers {first} to {last}, so this would count days twice. Change the period, or "
            "name that calculation in supersedes."
        )
    if other["mode"] != "ex_post" or first > period.end + NEAR or period.start > last + NEAR:
        return None
    record = record_in(session, workspace, other["id"])
    name = record["request"]["period"].get("timezone", "UTC")
    then = zone_named(name, record.get("offsets", {}).get(name))
    (start, end), (other_start, other_end) = bounds(period.start, period.end, zone), bounds(first, last, then)
    if (seconds := min(end, other_end) - max(start, other_start)) <= 0:
        return None
    change = "whose offset has been changed since" if name == zone else f"and the project is now in {zone}"
    return (
        f"{other['id']} covers {first} to {last} in {name}, {change}, so this would count {seconds / 3600:g} h twice. "
        "Supersede that calculation under the new time zone first, or restore the old one."
    )


def outstanding(project: ProjectRecord, calculations: Sequence[CalculationSummary]) -> int:
    return project.opening_deficit + sum(calculation["deficit_added"] for calculation in calculations)
