"""Find the tenant's other calculations in which the same readings already earn."""

import json
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from sqlmodel import Session, col, select

from flaretrace import work
from flaretrace.engine.answer.shapes import Finding
from flaretrace.engine.fingerprints import Fingerprint, shared_hours
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.errors import DamagedError, RequestError, quote
from flaretrace.projects.standing import NEAR
from flaretrace.projects.working import work_out
from flaretrace.store.reach import Reach
from flaretrace.store.records import Filters, pinned_request, summaries
from flaretrace.store.tables import Calculation, DatasetUse, StoredFingerprint
from flaretrace.store.workspace import Workspace

CODE = "readings_already_credited"
_NAMED = 10
_AT_ONCE = 50


class _Other(NamedTuple):
    id: str
    project: str | None
    shares_a_day: bool


@dataclass
class Neighbours:
    """The live calculations near a period. Those of no project are working copies to each other, and are held only against projects."""

    workspace: Workspace
    request: EvaluationRequest
    own: Sequence[Fingerprint]
    project: str | None
    replacing: str | None
    _seen: set[str] = field(default_factory=set)

    def unseen(self, session: Session) -> list[_Other]:
        period = self.request.period
        if self.request.mode != "ex_post" or not (self.own or self._tables()):
            return []
        near = Filters(mode="ex_post", live=True, start=period.start - NEAR, end=period.end + NEAR)
        columns = Calculation.id, Calculation.project, Calculation.period_start, Calculation.period_end
        query = (
            summaries(Reach(self.workspace.tenant), near).with_only_columns(*columns).order_by(Calculation.created_at)
        )
        return [
            _Other(other, project, start <= period.end and period.start <= end)
            for other, project, start, end in session.connection().execute(query)
            if other not in self._seen and other != self.replacing and (project or self.project)
        ]

    def _tables(self) -> list[str]:
        """The files of monthly figures."""
        logged = {found.device for found in self.own}
        sources = (self.request.table, *(device.readings for device in self.request.devices if device.id not in logged))
        return [name[:64] for source in sources if source for name in source.datasets][:10_000]

    def findings(self, state: Hashable | None = None) -> list[Finding]:
        """For the calculations that have been stored since this was last asked. With the period's state, they are kept."""
        with self.workspace.database.session() as session:
            others = self.unseen(session)
        self._seen |= {other.id for other in others}
        # Within its own project, the guard against overlapping periods answers.
        if not (others := [other for other in others if not (other.shares_a_day and other.project == self.project)]):
            return []

        def find() -> list[Finding]:
            return list(islice(self._findings(others), _NAMED))

        found = (
            self.workspace.cache.fetch((CODE, state, *others), find, lambda _: 9000 + 200 * len(others))
            if state
            else find()
        )
        return [finding.copy() for finding in found]

    def _findings(self, others: Sequence[_Other]) -> Iterator[Finding]:
        tables = DatasetUse.tenant == self.workspace.tenant, col(DatasetUse.sha256).in_(self._tables())
        with self.workspace.database.session() as session:
            with_a_table = set(session.exec(select(DatasetUse.used_by).where(*tables)))
        for start in range(0, len(others), _AT_ONCE):
            work.check()
            part = others[start : start + _AT_ONCE]
            stored = (
                _stored(replace(self.workspace, reach=Reach(self.workspace.tenant)), [other.id for other in part])
                if self.own
                else {}
            )
            for other in part:
                place = f"{other.id}, of the project {other.project}" if other.project else other.id
                yield from self._compared(place, stored.get(other.id, ()))
                if other.shares_a_day and other.id in with_a_table:
                    yield _finding(f"A file of this period already earns in {place}.")

    def _compared(self, place: str, others: Sequence[Fingerprint]) -> Iterator[Finding]:
        hours: Counter[tuple[str, str]] = Counter()
        for own in self.own:
            for other in others:
                hours[own.device, other.device] += shared_hours(own, other)
        for (device, theirs), count in (+hours).items():
            text = f"Device {quote(device)}: {count:,} h of its readings are those of {quote(theirs)} in {place}."
            yield _finding(text) | {"device": device, "hours": float(count)}


def fingerprint_rows(calculation: str, found: Sequence[Fingerprint]) -> list[StoredFingerprint]:
    return [
        StoredFingerprint(
            calculation=calculation,
            number=number,
            facts=json.dumps([one.device, one.start, one.offsets, one.channels, one.amounts]),
            means=one.means.astype("<f4").tobytes(),
            signature=one.signature.astype("<i8").tobytes(),
        )
        for number, one in enumerate(found)
    ] or [StoredFingerprint(calculation=calculation, number=0, facts="", means=b"", signature=b"")]


def _fingerprint(row: Any) -> Fingerprint:
    device, start, offsets, channels, amounts = json.loads(row.facts)
    means = np.frombuffer(row.means, "<f4").reshape(len(channels), -1)
    return Fingerprint(device, start, offsets, channels, amounts, means, np.frombuffer(row.signature, "<i8"))


def _stored(workspace: Workspace, calculations: Sequence[str]) -> dict[str, list[Fingerprint]]:
    """Those that were never kept, or are spoilt, are made now."""
    rows, found = defaultdict(list), {}
    query = select(StoredFingerprint).where(col(StoredFingerprint.calculation).in_(calculations))
    with workspace.database.session() as session:
        for row in session.connection().execute(query):
            rows[row.calculation].append(row)
    for calculation in calculations:
        try:
            kept = [_fingerprint(row) for row in rows[calculation] if row.facts] if rows[calculation] else None
        except (ValueError, TypeError):
            kept = None
        found[calculation] = _made(workspace, calculation) if kept is None else kept
    return found


def _made(workspace: Workspace, calculation: str) -> list[Fingerprint]:
    try:
        request = pinned_request(workspace, calculation)
        found = work_out(workspace, request, False).fingerprints if any(one.readings for one in request.devices) else []
    except (RequestError, DamagedError):
        return []
    with workspace.database.session() as session:
        for row in fingerprint_rows(calculation, found):
            workspace.database.insert_new(session, row)
    return found


def _finding(text: str) -> Finding:
    message = f"{text} The same gas can earn only once: supersede one of the two, unless they are different meters."
    return Finding(code=CODE, severity="warning", message=message, term=None, source={}, vintages=[])
