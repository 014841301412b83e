"""A project's credits by vintage, beside its forecast."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from sqlmodel import Session
from typing_extensions import TypedDict

from flaretrace.engine.answer.shapes import VintageResult
from flaretrace.engine.intake.vintages import cut, day_number, day_text
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.issuance import Issuance, issuance_of
from flaretrace.projects.plans import forms_of
from flaretrace.projects.record import current
from flaretrace.projects.standing import outstanding
from flaretrace.rules.arithmetic import months_after
from flaretrace.store.activity import CalibrationDue
from flaretrace.store.records import live_of, record_in
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented


@documented
class VintageSummary(TypedDict):
    year: int
    days_monitored: int
    emission_reductions: float
    credits: int
    forecast: float | None
    """The forecast's emission reductions for the year."""
    forecast_for_days_monitored: float | None
    """Its share by days. Null unless the forecast covers every day that was monitored."""
    share_of_forecast: float | None
    calculations: list[str]


@documented
class ProjectSummary(Issuance):
    project: str
    emission_reductions: float
    credits: int
    """Of all its live periods, whatever their status."""
    forecast: float | None
    deficit_outstanding: int
    """Negative if a correction shrank a deficit that a later period had made up. Superseding that period restores it."""
    vintages: list[VintageSummary]
    plans: dict[str, list[dict[str, Any]]]
    """By device: the reading plans that its next files are held against."""
    calibrations: list[CalibrationDue]
    """When each instrument of the register is next due, the earliest first."""


def summarise_project(workspace: Workspace, identifier: str) -> ProjectSummary:
    project, records = current(workspace, identifier)
    monitored: dict[int, list[tuple[str, VintageResult]]] = defaultdict(list)
    with workspace.database.session() as session:
        plans = forms_of(session, workspace, project.id, records, [device.id for device in project.devices])
        live, forecast = live_of(session, workspace, project.id, "ex_post"), _forecast(session, workspace, project.id)
        issuance = issuance_of(session, workspace, project.id, live)
        for summary in live:
            for vintage in _vintages(session, workspace, summary["id"]):
                monitored[vintage["year"]].append((summary["id"], vintage))
    vintages = [_vintage(year, monitored[year], forecast[year]) for year in sorted({*monitored, *forecast})]
    forecasts = [vintage["forecast"] for vintage in vintages if vintage["forecast"] is not None]
    return ProjectSummary(
        project=project.id,
        emission_reductions=sum(vintage["emission_reductions"] for vintage in vintages),
        credits=sum(vintage["credits"] for vintage in vintages),
        forecast=sum(forecasts) if forecasts else None,
        deficit_outstanding=outstanding(project, live),
        vintages=vintages,
        plans=plans,
        calibrations=calibrations_due(project),
        **issuance,
    )


def _vintages(session: Session, workspace: Workspace, identifier: str) -> list[VintageResult]:
    vintages = record_in(session, workspace, identifier)["vintages"]
    for vintage in vintages:
        del vintage["terms"]
    return vintages


def _forecast(
    session: Session, workspace: Workspace, project: str, replacing: str | None = None
) -> dict[int, list[VintageResult]]:
    forecast = defaultdict(list)
    for summary in live_of(session, workspace, project, "ex_ante", replacing):
        for part in (part for v in _vintages(session, workspace, summary["id"]) for part in _by_calendar_year(v)):
            forecast[part["year"]].append(part)
    return forecast


def forecasts_for(
    workspace: Workspace, project: str, vintages: Sequence[VintageResult], replacing: str | None = None
) -> dict[int, float | None]:
    """By year, the project's forecast for the days of these vintages. None where it does not cover them."""
    with workspace.database.session() as session:
        forecast = _forecast(session, workspace, project, replacing)
    return {
        v["year"]: _vintage(v["year"], [("", v)], forecast[v["year"]])["forecast_for_days_monitored"] for v in vintages
    }


def forecast_for(
    workspace: Workspace, project: str, vintages: Sequence[VintageResult], replacing: str | None = None
) -> float | None:
    by_year = list(forecasts_for(workspace, project, vintages, replacing).values())
    return None if None in by_year else sum(filter(None, by_year), 0.0)


def calibrations_due(project: ProjectRecord) -> list[CalibrationDue]:
    found = []
    for device, instrument in ((own, one) for own in project.devices for one in own.instruments):
        last = max((certificate.done for certificate in instrument.certificates), default=None)
        due = (
            date.fromisoformat(day_text(months_after(day_number(last), instrument.interval_months)))
            if last
            else project.crediting_period.start
        )
        found.append(
            CalibrationDue(device=device.id, channel=instrument.channel, serial=instrument.serial, last=last, due=due)
        )
    return sorted(found, key=lambda entry: entry["due"])


def _by_calendar_year(forecast: VintageResult) -> Iterator[VintageResult]:
    """A forecast may be in the project's own years."""
    for part in cut(date.fromisoformat(forecast["start"]), date.fromisoformat(forecast["end"])):
        tonnes = (forecast["emission_reductions"] or 0.0) * part.share
        yield VintageResult(
            year=part.year, start=str(part.start), end=str(part.end), emission_reductions=tonnes, credits=None
        )


def _days(part: VintageResult) -> set[int]:
    return set(range(date.fromisoformat(part["start"]).toordinal(), date.fromisoformat(part["end"]).toordinal() + 1))


def _vintage(year: int, monitored: list[tuple[str, VintageResult]], forecast: list[VintageResult]) -> VintageSummary:
    days = set[int]().union(*(_days(part) for _, part in monitored))
    tonnes = sum(part["emission_reductions"] or 0.0 for _, part in monitored)
    comparable = None
    if days and days <= set[int]().union(*map(_days, forecast)):
        comparable = sum(
            (part["emission_reductions"] or 0.0) * len(days & _days(part)) / len(_days(part)) for part in forecast
        )
    return VintageSummary(
        year=year,
        days_monitored=len(days),
        emission_reductions=tonnes,
        credits=sum(p["credits"] or 0 for _, p in monitored),
        forecast=sum(part["emission_reductions"] or 0.0 for part in forecast) if forecast else None,
        forecast_for_days_monitored=comparable,
        share_of_forecast=tonnes / comparable if comparable else None,
        calculations=[identifier for identifier, _ in monitored],
    )
