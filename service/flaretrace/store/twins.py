"""Find the tenant's other calculations in which the same readings already earn."""

import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from sqlmodel import Session, col, select

from flaretrace import work
from flaretrace.engine import marks
from flaretrace.engine.answer.shapes import Evaluation, Finding
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.marks import Marks
from flaretrace.errors import DamagedError, RequestError, quote
from flaretrace.readings.ids import split_id
from flaretrace.store.records import Filters, pinned_request, summaries
from flaretrace.store.standing import NEAR
from flaretrace.store.tables import Calculation, DatasetUse, ReadingMarks
from flaretrace.store.workspace import Workspace

CODE = "readings_already_credited"
_NAMED = 10


def evaluate_marked(
    workspace: Workspace, request: EvaluationRequest, trace: bool = True
) -> tuple[Evaluation, list[Marks]]:
    found: list[Marks] = []
    wanted = request.mode == "ex_post"
    result = workspace.evaluate(
        request, trace=trace, visit=lambda graph, nodes: found.extend(marks.marks_of(graph, nodes) if wanted else ())
    )
    return result, found


@dataclass
class Twins:
    """Calculations that belong to no project are working copies to each other, and are held only against projects."""

    workspace: Workspace
    request: EvaluationRequest
    own: Sequence[Marks]
    project: str | None
    replacing: str | None
    _seen: set[str] = field(default_factory=set)

    def unseen(self, session: Session) -> list[tuple[str, str | None, bool]]:
        """The live calculations near the period, each with its project, and whether it shares a day with it."""
        period = self.request.period
        if self.request.mode != "ex_post" or not (self.own or self._tables()):
            return []
        near = Filters(mode="ex_post", live=True, start=period.start - NEAR, end=period.end + NEAR)
        columns = Calculation.id, Calculation.project, Calculation.period_start, Calculation.period_end
        query = summaries(self.workspace.tenant, near).with_only_columns(*columns).order_by(Calculation.created_at)
        return [
            (other, project, start <= period.end and period.start <= end)
            for other, project, start, end in session.connection().execute(query)
            if other not in self._seen and other != self.replacing and (project or self.project)
        ]

    def _tables(self) -> set[str]:
        """The files of monthly figures."""
        logged = {found.device for found in self.own}
        sources = (self.request.table, *(device.readings for device in self.request.devices if device.id not in logged))
        return {split_id(name)[0] for source in sources if source for name in source.datasets}

    def findings(self) -> list[Finding]:
        """For the calculations that have been stored since this was last asked."""
        with self.workspace.database.session() as session:
            others = self.unseen(session)
            sharing = select(DatasetUse.used_by).where(
                DatasetUse.tenant == self.workspace.tenant, col(DatasetUse.sha256).in_(self._tables())
            )
            with_a_table = set(session.exec(sharing)) if others else set()
        found: list[Finding] = []
        for other, project, overlaps in others:
            work.check()
            self._seen.add(other)
            if overlaps and project == self.project:
                continue  # the guard against double counting answers that
            place = f"{other}, of the project {project}" if project else other
            found += self._compared(place, self._marks_of(other)) if self.own else []
            if overlaps and other in with_a_table:
                found.append(_finding(f"A file of this period already earns in {place}."))
        return found[:_NAMED]

    def _compared(self, place: str, others: Sequence[Marks]) -> Iterator[Finding]:
        hours: Counter[tuple[str, str]] = Counter()
        for own in self.own:
            for other in others:
                hours[own.device, other.device] += marks.shared_hours(own, other)
        for (device, theirs), count in (+hours).items():
            text = f"Device {quote(device)}: {count:,} h of its readings are those of {quote(theirs)} in {place}."
            yield _finding(text) | {"device": device, "hours": float(count)}

    def _marks_of(self, identifier: str) -> list[Marks]:
        """Those of a calculation from before marks were kept are made now."""
        database, found = self.workspace.database, list[Marks]()
        with database.session() as session:
            stored = session.get(ReadingMarks, identifier)
        with suppress(zipfile.BadZipFile, zlib.error, ValueError, LookupError, TypeError):
            if stored:
                return marks.from_bytes(stored.data)
        try:
            request = pinned_request(self.workspace, identifier)
            if any(device.readings for device in request.devices):
                found = evaluate_marked(self.workspace, request, trace=False)[1]
        except (RequestError, DamagedError):
            return []
        with database.session() as session:
            database.insert_new(session, ReadingMarks(calculation=identifier, data=marks.to_bytes(found)))
        return found


def _finding(text: str) -> Finding:
    message = f"{text} The same gas can earn only once: supersede one of the two, unless they are different meters."
    return Finding(code=CODE, severity="warning", message=message, term=None, source={}, vintages=[])
