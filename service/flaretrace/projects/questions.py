"""What a project's files still leave to be settled, once for each form of file."""

import json
from collections.abc import Iterator
from typing import Literal

from sqlmodel import col, select
from typing_extensions import TypedDict

from flaretrace.errors import quote
from flaretrace.ingest.options import PlannedAside
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.reading import Reading
from flaretrace.projects.record import current
from flaretrace.projects.waiting import waiting
from flaretrace.readings.sources import Source
from flaretrace.store.device_records import source_of
from flaretrace.store.tables import ProjectFile
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented

Kind = Literal["question", "not_understood", "waiting"]
_Point = tuple[Kind, str, str]
"""With what makes it the same in another file, and its text."""


@documented
class OpenQuestion(TypedDict):
    kind: Kind
    """A `question` keeps a column from being read. A `waiting` file was dropped on the page, and is not yet added."""
    device: str | None
    dataset: str
    """The first file that raises it."""
    name: str | None
    files: int
    message: str


class OpenQuestions(TypedDict):
    items: list[OpenQuestion]


def open_questions(workspace: Workspace, identifier: str) -> OpenQuestions:
    project, records = current(workspace, identifier)
    key = "questions", project.id, *sorted((name, one.epoch, one.number) for name, one in records.items())
    held = workspace.cache.fetch(key, lambda: _of_its_files(workspace, project), lambda found: 1000 * len(found) + 100)
    dropped: dict[str, OpenQuestion] = {}
    for file in waiting(workspace, project.id):
        name, message = workspace.datasets.name_of(file.dataset), "It cannot be added until a question is answered."
        first = OpenQuestion(
            kind="waiting", device=file.device or None, dataset=file.dataset, name=name, files=0, message=message
        )
        dropped.setdefault(file.device or file.dataset, first)["files"] += 1
    return OpenQuestions(items=[*dropped.values(), *held])


def _of_its_files(workspace: Workspace, project: ProjectRecord) -> list[OpenQuestion]:
    own = select(ProjectFile).where(ProjectFile.project == project.id, col(ProjectFile.kind).in_(("file", "months")))
    with workspace.database.session() as session:
        files = session.exec(own.order_by(col(ProjectFile.number))).all()
    found: dict[tuple[str, ...], OpenQuestion] = {}
    for file in files:
        points = _of_months(workspace, project, file) if file.kind == "months" else _of_source(source_of(file))
        for (kind, same), message in {(kind, same): message for kind, same, message in points}.items():
            first = OpenQuestion(
                kind=kind, device=file.device, dataset=file.dataset, name=file.name, files=0, message=message
            )
            found.setdefault((file.device, kind, same), first)["files"] += 1
    return list(found.values())


def _of_source(source: Source) -> Iterator[_Point]:
    faults = [*source.faults, *(fault for table in source.tables for own in table.questions.values() for fault in own)]
    yield from (("question", f"{fault.pointer} {fault.code}", fault.message) for fault in faults)
    for table in source.tables:
        for aside in map(PlannedAside.model_validate, json.loads(table.plan).get("beside", ())):
            if aside.verdict == "not_understood":
                yield _not_understood(aside.kind, aside.text)


def _of_months(workspace: Workspace, project: ProjectRecord, file: ProjectFile) -> Iterator[_Point]:
    account = Reading(workspace, project, file.dataset, file.device, {}).account
    yield from (("question", f"{one['option']} {one['code']}", one["message"]) for one in account["questions"])
    yield from (
        _not_understood(one["kind"], one["text"]) for one in account["beside"] if one["verdict"] == "not_understood"
    )


def _not_understood(kind: str, text: str) -> _Point:
    return (
        "not_understood",
        f"{kind} {text}",
        f"The {kind} {quote(text)} is not understood, or is not as in the earlier files.",
    )
