"""The steps from closed to issued, and a project's credits at each."""

import math
import time
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sqlmodel import Session
from typing_extensions import TypedDict

from flaretrace.engine.answer.shapes import VintageResult
from flaretrace.engine.intake.request import Label, Period, Prose, read_request
from flaretrace.engine.intake.timeline import bounds
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.projects.history import History
from flaretrace.projects.verifying import conflict, refuse_open_requests, refuse_superseded
from flaretrace.store.keys import Caller
from flaretrace.store.notes import NoteRecord, opened_chain
from flaretrace.store.records import CalculationRecord, CalculationSummary, record_in
from flaretrace.store.status import Status
from flaretrace.store.workspace import Workspace
from flaretrace.wire import Wire, documented

AFTER: dict[str, tuple[Status, ...]] = {
    "submitted": ("closed", "rejected", "withdrawn"),
    "issued": ("verified",),
    "withdrawn": ("closed", "submitted", "verified", "rejected"),
}
"""The steps that the project takes, each with where it can be taken from."""


class StatusRequest(Wire):
    status: Status
    """`submitted`, `issued` or `withdrawn`. An opinion sets `verified` and `rejected`."""
    reference: Label | None = None
    """The registry's, for this step."""
    reason: Prose | None = None


@documented
class StatusTotal(TypedDict):
    calculations: int
    emission_reductions: float
    credits: int
    """Once it is verified, no more than the verified tonnes give."""


@documented
class Issuance(TypedDict):
    by_status: dict[Status, StatusTotal]
    """Of its live periods."""
    issued: int
    """All credits that were ever issued, also for calculations that are superseded since."""
    over_issued: int
    """By how much those exceed what their periods' corrections earn."""


def verified_credits(vintages: Iterable[VintageResult], opinion: Mapping[str, Any] | None) -> dict[int, int]:
    found, verified = {}, (opinion or {}).get("verified", {})
    for vintage in vintages:
        credits, ours = vintage["credits"] or 0, vintage["emission_reductions"] or 0.0
        tonnes = verified.get(str(vintage["year"]), ours)
        if tonnes < math.floor(ours):  # a programme's own unit is in proportion
            credits = (
                math.floor(credits * tonnes / ours) if "crediting" in vintage else min(credits, math.floor(tonnes))
            )
        found[vintage["year"]] = credits
    return found


def set_status(
    workspace: Workspace, caller: Caller, identifier: str, body: StatusRequest, key: str | None = None
) -> tuple[NoteRecord, bool]:
    """The note that records the step, and whether this call made it."""
    said: dict[str, Any] = body.model_dump(exclude={"reason"}, exclude_none=True) | {"text": body.reason or ""}
    sent = canonical_sha256([identifier, caller.key_id, said])
    with opened_chain(workspace, identifier) as chain:
        if earlier := chain.earlier(key, sent):
            return earlier, False
        record = chain.record
        _refuse_out_of_order(record, body.status)
        if body.status == "issued":
            history = History(chain.session, workspace, record["project"], identifier)
            refuse_open_requests(history, identifier, "/status")
            due = sum(verified_credits(record["vintages"], history.opinion(identifier)).values())
            said["credits"] = max(0, due - history.issued(identifier))
        return chain.append(caller, said, key, sent), True


def _refuse_out_of_order(record: CalculationRecord, status: Status) -> None:
    refuse_superseded(record)
    if status not in AFTER:
        raise conflict(
            "/status", "out_of_order", f"No calculation is set to {status}. Give submitted, issued or withdrawn."
        )
    if record["status"] not in AFTER[status]:
        message = f"It is {record['status']}, and can be {status} only when it is {' or '.join(AFTER[status])}."
        raise conflict("/status", "out_of_order", message)
    if status == "withdrawn":
        return
    if status == "issued" and (record["mode"] != "ex_post" or record["credits"] is None):
        raise conflict("/status", "out_of_order", "Only a monitoring period earns credits that can be issued.")
    for finding in (finding for finding in record["findings"] if finding["code"] == "not_understood"):
        raise conflict(
            "/status", "not_understood", f"Settle this on the file's page, and correct the period: {finding['message']}"
        )
    period = read_request(Period, record["request"]["period"])
    if record["mode"] == "ex_post" and bounds(period.start, period.end, period.zone)[1] > time.time():
        raise conflict("/status", "period_not_ended", f"The period runs to {period.end}. Wait until it has ended.")


def issuance_of(session: Session, workspace: Workspace, project: str, live: Sequence[CalculationSummary]) -> Issuance:
    history, found = History(session, workspace, project), Issuance(by_status={}, issued=0, over_issued=0)
    for one in live:
        credits, issued, opinion = one["credits"] or 0, history.issued(one["id"]), history.opinion(one["id"])
        if opinion and "verified" in opinion and one["status"] in ("verified", "issued"):
            credits = sum(verified_credits(record_in(session, workspace, one["id"])["vintages"], opinion).values())
        total = found["by_status"].setdefault(
            one["status"], StatusTotal(calculations=0, emission_reductions=0.0, credits=0)
        )
        total["calculations"] += 1
        total["emission_reductions"] += one["emission_reductions"] or 0.0
        total["credits"] += credits
        found["issued"] += issued
        found["over_issued"] += max(0, issued - credits)
    return found
