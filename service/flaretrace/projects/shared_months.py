"""A table's row is taken whole by a period that has part of its month, so two periods cannot both take it."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from sqlmodel import Session

from flaretrace.engine.intake.matching import take_in
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.intake.vintages import Month
from flaretrace.errors import Fault, RequestError
from flaretrace.store.records import closed_days, record_in
from flaretrace.store.workspace import Workspace

_FIX = "Supersede it with a period that has that whole month, or give this period its own days' figures."


def shared_months(
    session: Session, workspace: Workspace, project: str, request: EvaluationRequest, replacing: str | None, held: bool
) -> Iterator[Fault]:
    """`double_counting` if the row is the same, or comes from a table that the project holds. Otherwise `month_shared`."""
    period = request.period
    for other in (other for other in closed_days(session, project) if other.id != replacing):
        for ours, theirs in ((period.start, other.end), (period.end, other.start)):
            month = Month.of(ours.year, ours.month)
            if month != Month.of(theirs.year, theirs.month) or not (own := _amounts(workspace, request, month)):
                continue
            stored = read_request(EvaluationRequest, record_in(session, workspace, other.id)["request"])
            taken = _amounts(workspace, stored, month)
            if not (both := own.keys() & taken.keys()):
                continue
            message = f"{other.id} has taken the whole row of {month} from a table of months"
            if held or any(own[key] == taken[key] for key in both):
                yield Fault("/period", "double_counting", f"{message}, and so would this period. {_FIX}")
            else:
                yield Fault(
                    "/period", "month_shared", f"{message}. Check that this period's row has none of those days."
                )
            break


def _amounts(workspace: Workspace, request: EvaluationRequest, month: Month) -> dict[Any, float]:
    """What its tables give for the month, by input and device."""
    if not (request.table or any(device.readings and not device.readings.project for device in request.devices)):
        return {}
    with suppress(RequestError):
        given = take_in(request, workspace.rules_for(request).program(request.methodology), workspace.library)[1]
        return {
            (term.name, owner, key[1]): float(value)
            for (term, owner), entry in given.entries.items()
            if term.supply == "amount"
            and entry.by_month
            and ("/table/" in entry.pointer or "/readings/" in entry.pointer)
            for key, value in entry.values.items()
            if key[0] == month and value
        }
    return {}
