"""A period that has part of a month may take a table's whole row for it. Then no other can take any of that row."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from sqlmodel import Session

from flaretrace.engine.intake.matching import take_in
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.intake.vintages import Month
from flaretrace.errors import Fault, RequestError
from flaretrace.exports.planned import as_it_was_read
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
            if month != Month.of(theirs.year, theirs.month) or not (own := _amounts(workspace, request, month)).figures:
                continue
            stored = _as_stored(record_in(session, workspace, other.id), workspace)
            taken = _amounts(workspace, stored, month)
            if not (both := own.figures.keys() & taken.figures.keys()) or not (own.is_whole or taken.is_whole):
                continue
            message = f"{other.id} has taken the whole row of {month} from a table of months"
            if held or own.is_whole != taken.is_whole or any(own.figures[key] == taken.figures[key] for key in both):
                yield Fault("/period", "double_counting", f"{message}, and so would this period. {_FIX}")
            else:
                yield Fault(
                    "/period", "month_shared", f"{message}. Check that this period's row has none of those days."
                )
            break


def _as_stored(record: Mapping[str, Any], workspace: Workspace) -> EvaluationRequest:
    channels = list(workspace.vocabulary().channels)
    return read_request(EvaluationRequest, as_it_was_read(record["request"], record, channels))


class _Taken(NamedTuple):
    figures: dict[Any, float] = {}
    """By input and device."""
    is_whole: bool = False
    """The month's row is not shared out by days."""


def _amounts(workspace: Workspace, request: EvaluationRequest, month: Month) -> _Taken:
    """What its tables give for the month."""
    if not (request.table or any(device.readings and not device.readings.project for device in request.devices)):
        return _Taken()
    with suppress(RequestError):
        given = take_in(request, workspace.rules_for(request).program(request.methodology), workspace.library)[1]
        figures = {
            (term.name, owner, key[1]): float(value)
            for (term, owner), entry in given.entries.items()
            if term.supply == "amount"
            and entry.by_month
            and ("/table/" in entry.pointer or "/readings/" in entry.pointer)
            for key, value in entry.values.items()
            if key[0] == month and value
        }
        return _Taken(figures, str(month) in given.tables.taken_whole)
    return _Taken()
