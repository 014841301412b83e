"""A period of a project as it stands now: its days and its whole request."""

from dataclasses import dataclass, field
from typing import Any

from sqlmodel import Session, col, select

from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import EvaluationRequest, Period
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import Fault
from flaretrace.exports.report.statements import check_statements
from flaretrace.projects.days import DaySpan, has_readings, meeting, open_days, unclaimed
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.plans import forms_of
from flaretrace.projects.record import Records, current
from flaretrace.projects.requests import PeriodRequest, complete
from flaretrace.projects.shared_months import shared_months
from flaretrace.projects.standing import Standing, project_named, standing_of
from flaretrace.projects.superseding import started_from_stored
from flaretrace.store.records import closed_days
from flaretrace.store.tables import DeviceRecord, ProjectFile
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment


@dataclass(frozen=True)
class Draft:
    request: EvaluationRequest
    standing: Standing
    replacing: str | None = None
    records: Records = field(default_factory=dict)
    doubts: list[Fault] = field(default_factory=list)
    """They become warnings."""
    closed: list[str] = field(default_factory=list)
    """The project's live periods."""

    @property
    def reads_records(self) -> bool:
        return any(device.readings and device.readings.project for device in self.request.devices)

    @property
    def state(self) -> tuple[Any, ...]:
        """All that its result depends on, beside the service's rules."""
        records = sorted((name, record.epoch, record.number) for name, record in self.records.items())
        return self.request.model_dump_json(), *records


def drafted(workspace: Workspace, body: EvaluationRequest) -> Draft:
    draft = _drafted(workspace, body)
    if body.statements:
        check_statements(body.statements, workspace.rules_for(draft.request).program(draft.request.methodology))
    return draft


def _drafted(workspace: Workspace, body: EvaluationRequest) -> Draft:
    if not isinstance(body, PeriodRequest):
        return Draft(body, Standing(None))
    with workspace.database.session() as session:
        named = project_named(session, workspace, body.project, body.supersedes, body.mode)
    if named is None:
        return Draft(complete(body, None), Standing(None), body.supersedes)
    project, records = current(workspace, named, "/project")
    with workspace.database.session() as session:
        return _draft(session, workspace, body, project, records)


def _draft(
    session: Session, workspace: Workspace, body: PeriodRequest, project: ProjectRecord, records: Records
) -> Draft:
    replacing, fixing, doubts = body.supersedes, project, list[Fault]()
    closed = [days.id for days in closed_days(session, project.id)]
    if replacing:
        body, fixing, doubts = started_from_stored(session, workspace, body, project)
    period = body.period or _default_period(session, project, body.mode)
    standing = standing_of(session, workspace, project, period, body.mode, replacing)
    sent, days = {device.id for device in body.devices if device.readings}, DaySpan(period.start, period.end)
    held = [state for name, state in records.items() if name not in sent and body.mode == "ex_post"]
    sources = {
        state.device: _source(session, project, state, days)
        for state in held
        if has_readings(session, project.id, state.device, days)
    }
    tables = {name for name, source in sources.items() if "dataset" in source}
    plans = forms_of(session, workspace, project.id, records, sent | tables, replacing)
    request = complete(body.model_copy(update={"period": period}), fixing, standing.deficit, plans, sources)
    if body.mode == "ex_post" and not standing.conflict:
        shared = list(shared_months(session, workspace, project.id, request, replacing, bool(tables)))
        standing = standing._replace(
            conflict=next((fault for fault in shared if fault.code == "double_counting"), None)
        )
        doubts += [fault for fault in shared if fault.code != "double_counting"]
    return Draft(request, standing, replacing, records, doubts, closed)


def _source(session: Session, project: ProjectRecord, state: DeviceRecord, days: DaySpan) -> dict[str, Any]:
    """Where a device's readings for these days are: in its record, or in tables of months."""
    own = ProjectFile.project == project.id, ProjectFile.kind == "months", ProjectFile.device == state.device
    tables = session.exec(select(col(ProjectFile.first_day), col(ProjectFile.last_day)).where(*own))
    if any(first <= days.end and days.start <= last for first, last in tables.all()):
        files = select(ProjectFile.dataset).where(*meeting(project.id, state.device, days))
        return {"dataset": list(session.exec(files.order_by(col(ProjectFile.number))))}
    first, last = state.first_second or 0, state.last_second or 0
    # The period in which its readings begin has missed those before them.
    spans = (bounds(closed.start, closed.end, project.timezone) for closed in closed_days(session, project.id))
    first = next((start for start, end in spans if start <= first < end), first)
    monitored = {"start": moment(first, "UTC").isoformat(), "end": moment(last, "UTC").isoformat()}
    return {"project": project.id, "monitored": monitored}


def _default_period(session: Session, project: ProjectRecord, mode: str) -> Period:
    span = project.crediting_period
    if days := open_days(session, project) if mode == "ex_post" else DaySpan(span.start, span.end):
        return Period(start=days.start, end=days.end)
    message = "The project has no readings after its last closed period. Add some, or give period."
    if earlier := next(unclaimed(session, project), None):
        message += f" Those of {earlier.start} to {earlier.end} are in no period."
    raise refuse("/period", "missing", message)
