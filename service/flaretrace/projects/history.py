"""What has been said across a project's calculations: the requests that bear on one, and what was issued for it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.store import integrity
from flaretrace.store.notes import Kind, NoteRecord, chain_of
from flaretrace.store.tables import Calculation, Note
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented


@documented
class ActionRequest(TypedDict):
    id: str
    """That of the note which raised it."""
    kind: Kind
    label: str
    """Such as `CAR 2`."""
    open: bool
    notes: list[NoteRecord]
    """The request, its replies, and the note that closed it."""


class ActionRequests(TypedDict):
    items: list[ActionRequest]


def label_of(note: Mapping[str, Any]) -> str:
    return f"{note['kind'].upper()} {note['number']}"


@dataclass
class History:
    """Of a project, or of a calculation that is in none and those that it corrects."""

    session: Session
    workspace: Workspace
    project: str | None
    calculation: str = ""

    @cached_property
    def _calculations(self) -> dict[str, Any]:
        columns: Any = Calculation.id, Calculation.supersedes, Calculation.period_start, Calculation.mode
        if self.project:
            return {
                row.id: row for row in self.session.exec(select(*columns).where(Calculation.project == self.project))
            }
        found: dict[str, Any] = {}
        at: str | None = self.calculation
        while at:
            found[at] = self.session.exec(select(*columns).where(Calculation.id == at)).one()
            at = found[at].supersedes
        return found

    @cached_property
    def notes(self) -> list[NoteRecord]:
        """Oldest first."""
        noted = col(Calculation.id).in_(select(Note.calculation).where(col(Note.calculation).in_(self._calculations)))
        rows = self.session.exec(select(Calculation.id, Calculation.manifest).where(noted)).all()
        chains = (
            chain_of(self.session, self.workspace, own, integrity.packed_sha256(manifest))[0] for own, manifest in rows
        )
        return sorted((note for chain in chains for note in chain), key=lambda note: note["created_at"])

    def lineage(self, calculation: str) -> Iterator[str]:
        """It, and those that it corrects."""
        at: str | None = calculation
        while at:
            yield at
            at = self._calculations[at].supersedes

    def requests(self, calculation: str) -> list[ActionRequest]:
        """Its own, those of what it corrects, and the FARs that earlier periods left to it."""
        own, here = set(self.lineage(calculation)), self._calculations[calculation]

        def is_earlier(note: NoteRecord) -> bool:
            other = self._calculations[note["calculation"]]
            return bool(other.period_start < here.period_start or (other.mode != "ex_post" == here.mode))

        found = []
        for raised in (note for note in self.notes if "kind" in note):
            thread = [
                raised,
                *(note for note in self.notes if raised["id"] in (note.get("reply_to"), note.get("closes"))),
            ]
            closing = next((note for note in thread if "closes" in note), None)
            is_settled = closing is not None and closing["calculation"] not in own and is_earlier(closing)
            if raised["calculation"] in own or (raised["kind"] == "far" and is_earlier(raised) and not is_settled):
                found.append(
                    ActionRequest(
                        id=raised["id"], kind=raised["kind"], label=label_of(raised), open=not closing, notes=thread
                    )
                )
        return found

    def next_number(self, kind: Kind) -> int:
        return 1 + sum(note.get("kind") == kind for note in self.notes)

    def issued(self) -> Counter[str]:
        """All its credits, by vintage."""
        return sum((Counter(note.get("vintages", {})) for note in self.notes), Counter[str]())

    def last_issued(self, calculation: str) -> str | None:
        """It, or the latest of those that it corrects."""
        issued = {note["calculation"] for note in self.notes if note.get("status") == "issued"}
        return next((one for one in self.lineage(calculation) if one in issued), None)

    def opinion(self, calculation: str) -> NoteRecord | None:
        return next((n for n in reversed(self.notes) if n["opinion"] and n["calculation"] == calculation), None)


def requests_of(workspace: Workspace, identifier: str) -> ActionRequests:
    with workspace.database.session() as session:
        row = workspace.reach.owned(session, Calculation, identifier)
        return ActionRequests(items=History(session, workspace, row.project, row.id).requests(row.id))
