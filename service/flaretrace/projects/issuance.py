"""The steps from closed to issued, and a project's credits at each."""

import math
import time
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from sqlmodel import Session
from typing_extensions import TypedDict

from flaretrace.engine.answer.shapes import VintageResult
from flaretrace.engine.intake.request import Label, Period, Prose, read_request
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import DamagedError
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.projects.history import History
from flaretrace.projects.verifying import conflict, refuse_open_requests, refuse_superseded
from flaretrace.store.keys import Caller
from flaretrace.store.notes import NoteRecord, opened_chain
from flaretrace.store.records import CalculationRecord, CalculationSummary, live_of, record_in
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
    """Once it is verified, no more than the verified tonnes."""
    credits: int


@documented
class Issuance(TypedDict):
    by_status: dict[Status, StatusTotal]
    """Of its live periods."""
    issued: int
    """All credits that were ever issued, also for calculations that are superseded since."""
    over_issued: int
    """By how much those exceed what their periods now earn. One vintage does not make up for another."""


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
            due, project = _earned(history, identifier), record["project"]
            live = live_of(chain.session, workspace, project, "ex_post", identifier) if project else []
            ahead = history.issued() - _backed(history, live)
            said["vintages"] = {year: max(0, credits - ahead[year]) for year, credits in due.items()}
            said["credits"] = sum(said["vintages"].values())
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


def _earned(history: History, identifier: str) -> Counter[str]:
    vintages = record_in(history.session, history.workspace, identifier)["vintages"]
    return Counter({str(year): n for year, n in verified_credits(vintages, history.opinion(identifier)).items()})


def _backed(history: History, live: Sequence[CalculationSummary]) -> Counter[str]:
    """By vintage, what these periods still earn of that for which they were last issued."""
    found = Counter[str]()
    for one in live:
        if issued := history.last_issued(one["id"]):
            found += _earned(history, one["id"]) & _earned(history, issued)
    return found


def issuance_of(session: Session, workspace: Workspace, project: str, live: Sequence[CalculationSummary]) -> Issuance:
    history = History(session, workspace, project)
    issued = history.issued()
    found = Issuance(by_status={}, issued=issued.total(), over_issued=(issued - _backed(history, live)).total())
    for one in live:
        credits, tonnes = one["credits"] or 0, one["emission_reductions"] or 0.0
        opinion = history.opinion(one["id"])
        if opinion and "verified" in opinion and one["status"] in ("verified", "issued"):
            credits, tonnes = _earned(history, one["id"]).total(), min(tonnes, sum(opinion["verified"].values()))
        total = found["by_status"].setdefault(
            one["status"], StatusTotal(calculations=0, emission_reductions=0.0, credits=0)
        )
        total["calculations"] += 1
        total["emission_reductions"] += tonnes
        total["credits"] += credits
    return found


def issued_for(session: Session, workspace: Workspace, identifier: str | None) -> int | None:
    """For it and those that it corrects. None if none of them is issued."""
    if identifier is None:
        return None
    history = History(session, workspace, None, identifier)
    with suppress(DamagedError):  # a damaged record must stay correctable
        return history.issued().total() if history.last_issued(identifier) else None
    return None
