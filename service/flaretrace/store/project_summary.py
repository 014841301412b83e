"""A project's credits by vintage, beside its forecast."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Any

from typing_extensions import TypedDict

from flaretrace.engine.answer.shapes import VintageResult
from flaretrace.engine.intake.vintages import cut
from flaretrace.store.project_plans import latest_plans
from flaretrace.store.projects import get_project
from flaretrace.store.records import live_of, record_in
from flaretrace.store.standing import outstanding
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
class ProjectSummary(TypedDict):
    project: str
    emission_reductions: float
    credits: int
    forecast: float | None
    deficit_outstanding: int
    """Negative if a correction shrank a deficit that a later period had made up. Superseding that period restores it."""
    vintages: list[VintageSummary]
    plans: dict[str, list[dict[str, Any]]]
    """By device: the reading plans that its next files are held against."""


def summarise_project(workspace: Workspace, identifier: str) -> ProjectSummary:
    project = get_project(workspace, identifier)
    monitored: dict[int, list[tuple[str, VintageResult]]] = defaultdict(list)
    forecast: dict[int, list[VintageResult]] = defaultdict(list)
    with workspace.database.session() as session:
        plans = latest_plans(session, workspace, project.id, [device.id for device in project.devices])
        live = live_of(session, workspace, project.id, "ex_post")
        for summary in (*live, *live_of(session, workspace, project.id, "ex_ante")):
            for vintage in record_in(session, workspace, summary["id"])["vintages"]:
                del vintage["terms"]
                if summary["mode"] == "ex_post":
                    monitored[vintage["year"]].append((summary["id"], vintage))
                for part in _by_calendar_year(vintage) if summary["mode"] == "ex_ante" else ():
                    forecast[part["year"]].append(part)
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
    )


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
