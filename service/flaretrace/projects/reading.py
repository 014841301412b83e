"""How a device reads one of a project's files, what each answer about it is worth, and confirming that for its form."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NotRequired

from pydantic import Field
from typing_extensions import TypedDict

from flaretrace.engine.intake.figures import unknown_key
from flaretrace.engine.intake.request import Label, read_request
from flaretrace.errors import Fault, NotFoundError, RequestError
from flaretrace.ingest.account import Account, AccountedFile, days_of
from flaretrace.ingest.answers import Answer, with_answer
from flaretrace.ingest.batches import Reason
from flaretrace.ingest.ids import split_id, unknown_dataset
from flaretrace.ingest.options import ReadOptions
from flaretrace.projects.days import DaySpan
from flaretrace.projects.definitions import ProjectRecord, replace_project
from flaretrace.projects.files import AddedFiles, Upload, add_file
from flaretrace.projects.plans import forms_of
from flaretrace.projects.provisional import Provisional, provisional
from flaretrace.projects.record import Form, current, options_for, reader_of
from flaretrace.projects.requests import PeriodDevice, ProjectDefinition
from flaretrace.projects.waiting import waiting
from flaretrace.projects.working import worked
from flaretrace.store.tables import ProjectFile
from flaretrace.store.workspace import Workspace
from flaretrace.wire import Wire, documented

MOST_PRICED = 12
"""Each answer takes a reading of the file and an evaluation."""


class ReadingRequest(Wire):
    device: Label
    answers: ReadOptions = Field(default_factory=ReadOptions)
    """Laid over the device's own options and plans."""
    corrects: Reason | None = None
    """If the file is new to the project: why its readings replace those that are held."""


@documented
class PricedAnswer(Answer):
    emission_reductions: float | None
    """Of the project, provisionally, on the file's days. Null while another question is open."""


@documented
class FileReading(TypedDict):
    account: Account
    emission_reductions: float | None
    """Of the project, provisionally, on the file's days, with this file as all of the device's readings."""
    answers: NotRequired[list[PricedAnswer]]
    """Those of its questions, and of what is not understood."""


@dataclass
class Reading(AccountedFile):
    workspace: Workspace
    project: ProjectRecord
    dataset: str
    device_id: str
    answers: Mapping[str, Any]

    def __post_init__(self) -> None:
        workspace, devices = self.workspace, {device.id: device for device in self.project.devices}
        sha256 = stored_hash(workspace, self.dataset)
        if self.device_id not in devices:
            raise unknown_key("/device", "a device of the project", self.device_id, devices)
        self.device, records = devices[self.device_id], current(workspace, self.project.id)[1]
        with workspace.database.session() as session:
            forms = forms_of(session, workspace, self.project.id, records, [self.device_id]).get(self.device_id, [])
        self.document = with_answer(options_for(self.dataset, self.device, forms), self.answers)
        self.options = read_request(ReadOptions, self.document)
        self.file, self.reader = workspace.file(sha256), reader_of(workspace, self.project, self.device)

    def answered(self, options: Mapping[str, Any]) -> "Reading":
        return Reading(self.workspace, self.project, self.dataset, self.device_id, _joined(self.answers, options))

    @cached_property
    def _provisional(self) -> Provisional:
        span, days = self.project.crediting_period, days_of(self.account, self.project.timezone)
        if self.account["questions"] or not days or days[1] < span.start or span.end < days[0]:
            return Provisional()
        readings = {"dataset": self.dataset, "columns": {}, "where": {}, "ignore": []} | self.document
        device = read_request(PeriodDevice, {"id": self.device_id, "readings": readings})
        within = DaySpan(max(days[0], span.start), min(days[1], span.end))
        return provisional(self.workspace, self.project, within, device)

    def tonnes(self) -> float | None:
        draft = self._provisional.draft
        if not draft or all(one.id != self.device_id for one in draft.request.devices):
            return None
        return worked(self.workspace, draft).result["emission_reductions"]

    def caveats(self) -> list[str]:
        found = self._provisional
        return [one["message"] for one in found.awaiting if one["device"] == self.device_id or not found.draft]

    def twins(self) -> list[str]:
        """The other devices that hold the file, and take the same amounts from it."""
        with self.workspace.database.session() as session:
            held = (
                session.get(ProjectFile, (self.project.id, one.id, self.file.sha256)) for one in self.project.devices
            )
            others = [(file.device, file.dataset) for file in held if file and file.device != self.device_id]
        own = self._amounts()
        return [
            name
            for name, dataset in others
            if own and own & Reading(self.workspace, self.project, dataset, name, {})._amounts()
        ]

    def _amounts(self) -> set[tuple[Any, ...]]:
        """Each with its table, its rows and its column."""
        opened, found = self.opened, set[tuple[Any, ...]]()
        for one in opened.figures:
            table = one.table.text.part, one.table.section, repr(one.options.where)
            found |= {(*table, column.heading.index) for column in one.figures if column.is_amount}
        for logged in opened.source.tables:
            read = (logged.columns[name] for name in opened.amounts if name in logged.columns)
            found |= {(logged.part, logged.section, logged.where, column.index) for column in read}
        return found


def _joined(answers: Mapping[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    """A null that takes back one of the project's own answers must stay."""
    joined = with_answer(answers, more)
    for name, choice in (*answers.get("columns", {}).items(), *more.get("columns", {}).items()):
        taken_back = {key: None for key, value in choice.items() if value is None} if isinstance(choice, dict) else {}
        if taken_back and isinstance(own := joined.setdefault("columns", {}).get(name, {}), dict):
            joined["columns"][name] = taken_back | own
    return joined


def stored_hash(workspace: Workspace, dataset: str) -> str:
    with suppress(RequestError):
        if (sha256 := split_id(dataset)[0]) in workspace.datasets:
            return sha256
    raise NotFoundError(Fault("", "unknown_dataset", unknown_dataset(dataset).faults[0].message))


def reading_of(workspace: Workspace, project: str, dataset: str, asked: ReadingRequest) -> Reading:
    return Reading(
        workspace, current(workspace, project)[0], dataset, asked.device, asked.answers.model_dump(exclude_unset=True)
    )


def review(reading: Reading) -> FileReading:
    account = reading.account
    offered = [answer for point in (*account["questions"], *account["beside"]) for answer in point.get("answers", ())]
    priced = [
        PricedAnswer(
            **answer, emission_reductions=reading.answered(answer["options"]).tonnes() if n < MOST_PRICED else None
        )
        for n, answer in enumerate(offered)
    ]
    return FileReading(account=account, emission_reductions=reading.tonnes(), answers=priced)


def confirm(reading: Reading, corrects: str | None = None) -> AddedFiles:
    """Its plan joins the project's definition, and the file its record. So do the files that waited for the same answers."""
    workspace, project = reading.workspace, reading.project
    if questions := reading.account["questions"]:
        raise RequestError(
            *(
                Fault(f"/answers/{q['option'].replace('.', '/')}".rstrip("/"), q["code"], q["message"])
                for q in questions
            )
        )
    definition = project.model_dump(mode="json", exclude_unset=True, include=set(ProjectDefinition.model_fields))
    device = next(one for one in definition["devices"] if one["id"] == reading.device_id)
    own = _without_overruled(device.get("readings") or {}, reading.answers)
    device["readings"] = own | {"plans": _with_plans(own.get("plans", []), list(map(_confirmed, reading.opened.plans)))}
    if (edited := read_request(ProjectDefinition, definition)).devices != project.devices:
        replace_project(workspace, project.id, edited, project.revision)
    others = [one for one in waiting(workspace, project.id) if one.device == reading.device_id]
    added = _add(workspace, project.id, reading.dataset, reading.device_id, corrects)
    for other in (other for other in others if other.dataset != reading.file.sha256):
        with suppress(RequestError):
            added["items"] += _add(workspace, project.id, other.dataset, other.device, corrects)["items"]
    return added


def _add(workspace: Workspace, project: str, dataset: str, device: str, corrects: str | None) -> AddedFiles:
    sha256, carried = split_id(dataset)
    upload = Upload(workspace.datasets[sha256], None, ReadOptions(**carried.model_dump()), sha256)
    return add_file(workspace, project, upload, device, corrects)[0]


def _without_overruled(options: Mapping[str, Any], answers: Mapping[str, Any]) -> dict[str, Any]:
    """A device's own options come before any plan, so those that the answers overrule are changed with them."""
    columns = {
        name: choice for name, choice in answers.get("columns", {}).items() if name in options.get("columns", {})
    }
    same = {
        name: value for name, value in answers.items() if name in options and name not in ("columns", "ignore", "plans")
    }
    return with_answer(options, same | {"columns": columns})


def _confirmed(plan: Form) -> Form:
    """A column that was only assumed has now been seen."""
    columns = {
        name: column and {k: v for k, v in column.items() if k != "basis"}
        for name, column in plan.get("columns", {}).items()
    }
    return plan | {"columns": columns}


def _with_plans(plans: Sequence[Form], newer: Sequence[Form]) -> list[Form]:
    """Each replaces the one for the same headers and lines, and keeps the values that that one has seen."""

    def form(plan: Form) -> Any:
        return plan.get("headers"), [one["text"] for one in plan.get("beside", ()) if one["kind"] == "line"]

    for plan in newer:
        seen = {
            one["text"]: one.get("values", [])
            for old in plans
            if form(old) == form(plan)
            for one in old.get("beside", ())
        }
        for one in (one for one in plan.get("beside", ()) if one.get("values")):
            one["values"] = sorted({*one["values"], *seen.get(one["text"], ())})[:100]
        plans = [*(old for old in plans if form(old) != form(plan)), plan]
    return list(plans)[-20:]
