"""A period's result as it is reviewed before it is closed: with what only the project can say of it."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress

from flaretrace.engine.answer.shapes import Evaluation, Finding
from flaretrace.engine.intake.request import Period
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import DamagedError, quote
from flaretrace.ingest.ids import sha256_of
from flaretrace.projects.days import DaySpan, unclaimed
from flaretrace.projects.definitions import ProjectRecord, all_projects
from flaretrace.projects.double_counting import Neighbours
from flaretrace.projects.drafts import Draft
from flaretrace.projects.fixed_amounts import fixed_amounts
from flaretrace.projects.issuance import issued_for
from flaretrace.projects.summary import forecast_for
from flaretrace.projects.superseding import differences
from flaretrace.projects.working import Worked, with_datasets, worked
from flaretrace.store.reach import Reach
from flaretrace.store.records import get_calculation
from flaretrace.store.workspace import Workspace

_WELL_ABOVE = 1.2
"""Flaretrace's own threshold. A registry asks for the reason of any excess."""


def evaluate_draft(workspace: Workspace, draft: Draft, trace: bool = True) -> Evaluation:
    """With the findings that storing it would bring."""
    if draft.standing.project is None:
        result = workspace.evaluate(draft.request, trace=trace)
        result["findings"][:0] = _if_withdrawn(workspace, draft)
        return result
    done = worked(workspace, draft, trace, fingerprints=True)
    done.result["findings"][:0] = added_findings(workspace, draft, done)
    done.result["review"] = review_of(draft, done.result)
    return done.result


def review_of(draft: Draft, result: Evaluation) -> str:
    """Stands for the request, the project and the figures. Readings that change none of them leave it as it is."""
    request, project = draft.request.model_dump(mode="json"), draft.standing.project
    for device in (device for device in request["devices"] if device["readings"]):
        del device["readings"]["monitored"]
    figures = [vintage["emission_reductions"] or 0.0 for vintage in result["vintages"]]
    figures += [
        value for device in result["devices"] for month in device["months"] for value in month["values"].values()
    ]
    pinned = [result["methodology"]["digest"], project and project.revision, draft.replacing, result["credits"]]
    return sha256_of(json.dumps([request, *pinned, *(f"{figure:.8g}" for figure in figures)], sort_keys=True).encode())[
        :32
    ]


def added_findings(workspace: Workspace, draft: Draft, done: Worked) -> list[Finding]:
    assert draft.standing.project is not None
    neighbours = Neighbours(workspace, draft.request, done.fingerprints, draft.standing.project.id, draft.replacing)
    found = [*neighbours.findings(draft.state), *project_findings(workspace, draft, done)]
    found = [*on_superseding(workspace, draft.replacing, done.result), *workspace.reach.findings(found)]
    conflict = draft.standing.conflict
    return [*found, _warning(conflict.code, conflict.message)] if conflict else found


def on_superseding(
    workspace: Workspace, old: str | None, result: Evaluation, reason: str | None = None
) -> list[Finding]:
    """What a verifier has vouched for is not replaced without remark."""
    with suppress(DamagedError):
        if stored := get_calculation(workspace, old) if old else None:
            with workspace.database.session() as session:
                issued = issued_for(session, workspace, old)
            message = (
                f"This corrects {old}, which was {stored['status']}, from {stored['credits'] or 0:,} calculated "
                f"credits to {result['credits'] or 0:,}."
            )
            message += f" {issued:,} credits had been issued for the period." if issued is not None else ""
            if reason:
                message += f" The reason: {reason}"
            if issued is not None or stored["status"] == "verified":
                return [_warning("supersedes_verified", message)]
            return [_warning("reason_for_correction", message)] if reason else []
    return []


def _same_reference(workspace: Workspace, project: ProjectRecord, period: Period) -> Iterator[Finding]:
    def plain(reference: str | None) -> str:
        return "".join(filter(str.isalnum, (reference or "").casefold()))

    for other in all_projects(workspace, Reach(workspace.tenant)) if project.reference else ():
        meets = other.crediting_period.start <= period.end and period.start <= other.crediting_period.end
        if other.id != project.id and meets and plain(other.reference) == plain(project.reference) and other.reference:
            message = f"The registry number {quote(project.reference)} is also that of the project {other.id}, on some of these days."
            yield _warning("reference_used_twice", f"{message} One site must not earn twice.")


def _if_withdrawn(workspace: Workspace, draft: Draft) -> Iterator[Finding]:
    if ref := workspace.published.withdrawn_among(draft.request.methodology, draft.request.programme):
        yield _warning("withdrawn", f"{ref} is withdrawn from new use. Only what was begun under it can go on.")


def project_findings(workspace: Workspace, draft: Draft, done: Worked) -> Iterator[Finding]:
    yield from _if_withdrawn(workspace, draft)
    if (project := draft.standing.project) is None:
        return
    result, period, span = done.result, draft.request.period, project.crediting_period
    yield from (_warning(fault.code, fault.message) for fault in draft.doubts)
    if draft.replacing:
        with suppress(DamagedError):
            stored, request = get_calculation(workspace, draft.replacing), with_datasets(workspace, draft, done)
            for text in differences(stored, request, result["methodology"]["digest"]):
                yield _warning("differs_from_stored", f"Since the calculation that this corrects: {text}")
    if result["mode"] != "ex_post":
        return
    yield from _same_reference(workspace, project, period)
    if bounds(period.start, period.end, period.zone)[1] > time.time():
        yield _warning(
            "period_not_ended",
            f"The period runs to {period.end}, and has not ended. Later readings would need a correction.",
        )
    with workspace.database.session() as session:
        left = list(unclaimed(session, project, DaySpan(period.start, period.end), draft.replacing))
    for days in [days for days in left if days.end < period.start][:10]:
        yield _warning(
            "readings_unclaimed",
            f"The readings of {days.start} to {days.end} are in no period. Enter one for those days.",
        )
    if (period.start, period.end) != (span.start, span.end):
        program = workspace.rules_for(draft.request).program(project.methodology)
        yield from (_warning(fault.code, fault.message) for fault in fixed_amounts(program, project))
    if (tonnes := result["emission_reductions"]) is None:
        return
    forecast = forecast_for(workspace, project.id, result["vintages"], draft.replacing)
    if forecast is not None and tonnes > _WELL_ABOVE * max(forecast, 0):
        message = f"The period's {tonnes:,.0f} t are well above the {forecast:,.0f} t that were forecast for its days. "
        yield _warning("above_forecast", f"{message}A verifier will ask why.") | {"tonnes": tonnes - forecast}


def _warning(code: str, message: str) -> Finding:
    return Finding(code=code, severity="warning", message=message, term=None, source={}, vintages=[])
