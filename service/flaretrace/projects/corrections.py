"""The corrections that a project's readings have had, each with what it does to the tonnes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from sqlmodel import col, select
from typing_extensions import TypedDict

from flaretrace.engine.answer.shapes import Finding
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import RequestError
from flaretrace.projects.days import DaySpan, open_days, unclaimed
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.drafts import Draft, drafted
from flaretrace.projects.provisional import provisional
from flaretrace.projects.record import current
from flaretrace.projects.requests import PeriodRequest
from flaretrace.projects.working import with_datasets, worked
from flaretrace.readings.series import correction_text
from flaretrace.store.device_records import FILES
from flaretrace.store.paging import Paging, cursor_at, place_of
from flaretrace.store.records import closed_days
from flaretrace.store.tables import ProjectFile
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import documented

_PRICED = 50
"""In one period's findings."""


@documented
class ReadingCorrection(TypedDict):
    device: str
    dataset: str
    name: str | None
    reason: str
    added_at: str
    start: str
    end: str
    tonnes: float | None
    """The emission reductions with it, less those without it. Null if its periods cannot be worked out both ways."""


class CorrectionPage(TypedDict):
    items: list[ReadingCorrection]
    next_cursor: str | None


def corrections_of(workspace: Workspace, project: str) -> list[ProjectFile]:
    """Newest first."""
    own = ProjectFile.project == project, col(ProjectFile.kind).in_((*FILES, "correction"))
    with workspace.database.session() as session:
        found = session.exec(select(ProjectFile).where(*own, col(ProjectFile.corrects).is_not(None)))
        return sorted(found, key=lambda file: (file.number, file.device), reverse=True)


def list_corrections(workspace: Workspace, identifier: str, paging: Paging) -> CorrectionPage:
    project, place = (
        current(workspace, identifier)[0],
        place_of(paging.cursor, tuple[int, str]) if paging.cursor else None,
    )
    files = [file for file in corrections_of(workspace, project.id) if not place or (file.number, file.device) < place]
    items = [
        ReadingCorrection(
            device=file.device,
            dataset=file.dataset,
            name=file.name,
            reason=file.corrects or "",
            added_at=file.created_at,
            start=moment(file.first_second, project.timezone).isoformat(),
            end=moment(file.last_second, project.timezone).isoformat(),
            tonnes=_tonnes(workspace, project, file),
        )
        for file in files[: paging.limit]
    ]
    last = files[paging.limit - 1] if len(files) > paging.limit else None
    return CorrectionPage(items=items, next_cursor=cursor_at(last.number, last.device) if last else None)


def _tonnes(workspace: Workspace, project: ProjectRecord, file: ProjectFile) -> float | None:
    with suppress(RequestError):
        worths = [_worth(workspace, draft, file) if draft else None for draft in _periods_of(workspace, project, file)]
        return None if None in worths else sum(filter(None, worths), 0.0)
    return None


def _periods_of(workspace: Workspace, project: ProjectRecord, file: ProjectFile) -> Iterator[Draft | None]:
    with workspace.database.session() as session:
        periods = [*closed_days(session, project.id), *unclaimed(session, project), open_days(session, project)]
    for days in (days for days in periods if days and days.start <= file.last_day and file.first_day <= days.end):
        if isinstance(days, DaySpan):
            yield provisional(workspace, project, days).draft
        else:
            yield drafted(workspace, PeriodRequest(supersedes=days.id))


def _worth(workspace: Workspace, draft: Draft, file: ProjectFile) -> float | None:
    def both_ways() -> list[float | None]:
        done = worked(workspace, draft)
        with suppress(RequestError):
            without = workspace.evaluate(_without(with_datasets(workspace, draft, done), file), trace=False)
            return [(done.result["emission_reductions"] or 0.0) - (without["emission_reductions"] or 0.0)]
        return [None]

    return workspace.cache.fetch(
        ("worth", file.project, file.device, file.number, draft.state), both_ways, lambda _: 3000
    )[0]


def _without(request: EvaluationRequest, file: ProjectFile) -> EvaluationRequest:
    document = request.model_dump(mode="json", exclude_unset=True)
    for readings in (device.get("readings") or {} for device in document["devices"] if device["id"] == file.device):
        if isinstance(readings.get("dataset"), list):
            readings["dataset"] = [dataset for dataset in readings["dataset"] if dataset != file.dataset]
            readings.get("corrections", {}).pop(file.dataset, None)
    return read_request(EvaluationRequest, document)


def add_tonnes(workspace: Workspace, draft: Draft, findings: Sequence[Finding]) -> None:
    """To each finding about a correction, for the report."""
    listed = [finding for finding in findings if finding["code"] == "readings_corrected"][:_PRICED]
    for file in corrections_of(workspace, draft.standing.project.id) if listed and draft.standing.project else ():
        ending = correction_text(workspace.records.whole(file.project, file.device).source(file.number))
        for finding in (one for one in listed if one.get("device") == file.device and one["message"].endswith(ending)):
            if (tonnes := _worth(workspace, draft, file)) is not None:
                finding["tonnes"] = tonnes
                finding["message"] += f" That changes the emission reductions by {tonnes:+,.3f} t."
