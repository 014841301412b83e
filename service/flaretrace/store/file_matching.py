"""Which of a project's devices a new file belongs to. Where its plans and its name leave a doubt, the caller is asked."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from typing_extensions import TypedDict

from flaretrace import work
from flaretrace.engine.intake.figures import refuse, unknown_key
from flaretrace.errors import Fault, RequestError, quote
from flaretrace.readings.account import Account, Remark
from flaretrace.readings.ids import split_id
from flaretrace.readings.lexicon import words
from flaretrace.readings.options import ReadOptions
from flaretrace.store.datasets import plain_name
from flaretrace.store.project_files import EditedError, FileRecord, attach, files_in, latest_file_plans, list_files
from flaretrace.store.project_plans import latest_plans
from flaretrace.store.project_requests import ProjectDefinition, ProjectDevice
from flaretrace.store.projects import ProjectRecord, get_project, replace_project
from flaretrace.store.records import CalculationSummary, live_of
from flaretrace.store.tables import now
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import zone_named
from flaretrace.wire import documented

_DATE = re.compile(r"\d{4}([-_.])\d\d?\1\d\d?(?!\d)|(?<!\d)\d\d?([-_.])\d\d?\2\d{4}")


@documented
class AddedFile(FileRecord):
    questions: list[dict[str, str]]
    """Answer them in the device's `readings`, once for all its files."""
    remarks: list[Remark]


@documented
class AddedFiles(TypedDict):
    items: list[AddedFile]
    """One for each device that reads the file."""


@dataclass(frozen=True)
class _Trial:
    device: ProjectDevice
    account: Account
    has_plan: bool

    @property
    def fits(self) -> bool:
        codes = {remark["code"] for remark in self.account.get("remarks", ())}
        return "plan_followed" in codes if self.has_plan else "span" in self.account or "months" in self.account

    @property
    def is_suited(self) -> bool:
        return self.fits and (self.has_plan or self.account["ready"])


def add_file(
    workspace: Workspace, project: ProjectRecord, dataset: str, device: str | None, name: str | None
) -> tuple[AddedFiles, bool]:
    """What was added, and whether any of it is new. `name` is the one that it came under this time."""
    while True:
        try:
            return _add_file(workspace, project, dataset, device, name)
        except EditedError:
            work.check()
            project = get_project(workspace, project.id)


def _add_file(
    workspace: Workspace, project: ProjectRecord, dataset: str, device: str | None, name: str | None
) -> tuple[AddedFiles, bool]:
    known = {own.id: own for own in project.devices}
    if device is not None and device not in known:
        raise unknown_key("/query/device", "a device of the project", device, known)
    trials = _trials(workspace, project, dataset, [known[device]] if device else project.devices)
    chosen = trials if device else _matched(trials, plain_name(name) or "", workspace)
    files = [(_record(trial, dataset, name, project.timezone), _plans(trial.account)) for trial in chosen]
    span = project.crediting_period
    for file in (file for file, _ in files if file["last_day"] < span.start or span.end < file["first_day"]):
        message = f"The file has {file['first_day']} to {file['last_day']}, which is outside the crediting period. Check its dates."
        raise refuse("", "outside_crediting_period", message)
    with workspace.database.session() as session:
        closed, others = live_of(session, workspace, project.id, "ex_post"), files_in(session, workspace, project.id)
    new = attach(workspace, project, files)
    added: Any = [
        {
            **file,
            "questions": trial.account["questions"],
            "remarks": [
                *_too_late(file, closed),
                *_misplaced(file, project, others),
                *trial.account.get("remarks", ()),
            ],
        }
        for (file, _), trial in zip(files, chosen, strict=True)
    ]
    return AddedFiles(items=added), new


def _too_late(file: FileRecord, closed: Sequence[CalculationSummary]) -> Iterator[Remark]:
    for period in (p for p in closed if p["period_start"] <= file["last_day"] and file["first_day"] <= p["period_end"]):
        message = f"{period['period_start']} to {period['period_end']} is closed. The file counts there only if you correct {period['id']}."
        yield Remark(code="period_closed", severity="warning", message=message)
    if (
        closed
        and file["first_day"] < (last := max(p["period_end"] for p in closed))
        and not any(p["period_start"] <= file["first_day"] <= p["period_end"] for p in closed)
    ):
        message = f"It begins before {last}, in days that no period covers. The open period comes after that: enter one for these days."
        yield Remark(code="before_open_period", severity="warning", message=message)


def _misplaced(file: FileRecord, project: ProjectRecord, others: Sequence[FileRecord]) -> Iterator[Remark]:
    if file["last_day"] > project.crediting_period.end:
        message = f"It runs to {file['last_day']}, past the crediting period. Check its dates."
        yield Remark(code="outside_crediting_period", severity="warning", message=message)
    for other in (o for o in others if o["device"] == file["device"] and o["dataset"][:64] != file["dataset"][:64]):
        first, last = max(file["first_day"], other["first_day"]), min(file["last_day"], other["last_day"])
        if first < last or any((first, last) == (one["first_day"], one["last_day"]) for one in (file, other)):
            name = quote(other["name"] or other["dataset"][:12])
            message = f"{name}, added at {other['added_at'][:16]} UTC, also has {first} to {last}. If this corrects it, remove that one."
            yield Remark(code="days_overlap", severity="warning", message=message)
            return


def edit_project(
    workspace: Workspace, identifier: str, definition: ProjectDefinition, revision: int | None
) -> ProjectRecord:
    """Its files keep their devices, and their days follow its time zone."""
    before, project = get_project(workspace, identifier), replace_project(workspace, identifier, definition, revision)
    while project.timezone != before.timezone:
        with suppress(EditedError):
            _date_files(workspace, get_project(workspace, identifier))
            break
    return project


def _date_files(workspace: Workspace, project: ProjectRecord) -> None:
    devices = {device.id: device for device in project.devices}
    for file in (file for file in list_files(workspace, project.id) if file["device"] in devices):
        (trial,) = _trials(workspace, project, file["dataset"], [devices[file["device"]]])
        if days := days_of(trial.account, project.timezone):
            file["first_day"], file["last_day"] = days
            attach(workspace, project, [(file, _plans(trial.account))])


def plans_of(workspace: Workspace, project: str, devices: Collection[str]) -> dict[str, list[Any]]:
    """By device: those of its last closed period, and of its latest files."""
    with workspace.database.session() as session:
        closed = latest_plans(session, workspace, project, devices)
        return {name: [*closed.get(name, ()), *latest_file_plans(session, project, name)] for name in devices}


def _trials(
    workspace: Workspace, project: ProjectRecord, dataset: str, devices: Sequence[ProjectDevice]
) -> list[_Trial]:
    (sha256, carried), trials = split_id(dataset), []
    plans = plans_of(workspace, project.id, [device.id for device in devices])
    for device in devices:
        stated = carried.model_dump(exclude_none=True) | (
            device.readings.model_dump(exclude_unset=True) if device.readings else {}
        )
        options = ReadOptions.model_validate(stated | {"plans": stated.get("plans") or plans[device.id]})
        trials.append(_Trial(device, workspace.examine(sha256, options, device_type=device.type), bool(options.plans)))
    return trials


def _matched(trials: Sequence[_Trial], name: str, workspace: Workspace) -> list[_Trial]:
    named = [trial for trial in trials if _is_named(trial.device.id, name)]
    named = [t for t in named if not any(other is not t and _is_named(t.device.id, other.device.id) for other in named)]
    suited = [trial for trial in trials if trial.is_suited]
    if len(named) == 1 and (named[0].fits or not suited):
        return named
    if suited and not named and all(trial.has_plan for trial in suited) and _read_apart(suited, workspace):
        return suited
    if len(trials) == 1:
        return list(trials)
    listed = ", ".join(quote(trial.device.id) for trial in (suited if len(suited) > 1 else trials)[:20]) or "none yet"
    why = "fits the plans of several devices" if len(suited) > 1 else "fits no device's plan beyond doubt"
    message = f"{quote(name) if name else 'The file'} {why}. Set device to its own ({listed}), or put that in the file's name."
    raise refuse("/query/device", "ambiguous_device", message)


def _is_named(device: str, name: str) -> bool:
    """`flare-1` is in `Flare 1 March.csv` and in `flare1_03.csv`, and not in `flare-12.csv` or `flare 1-4-2026.csv`."""
    wanted, found = "".join(words(device)), words(_DATE.sub(" ", name))
    return bool(wanted) and any(
        "".join(found[i:j]) == wanted for i in range(len(found)) for j in range(i + 1, len(found) + 1)
    )


def _read_apart(trials: Sequence[_Trial], workspace: Workspace) -> bool:
    """Whether no two of them take the same amounts from the file."""
    channels = workspace.catalogue.vocabulary.channels
    taken = [
        (repr(plan.get("where")), plan.get("sheet"), plan.get("member"), column.get("title"))
        for trial in trials
        for plan in trial.account.get("plans", ())[:1]
        for name, column in plan.get("columns", {}).items()
        if column and channels[name].accumulates
    ]
    return len(trials) == 1 or len(set(taken)) == len(taken) >= len(trials)


def _plans(account: Account) -> list[dict[str, Any]]:
    return [
        {k: v for k, v in plan.items() if k != "tables"} for plan in account.get("plans", [])[-5:] if account["ready"]
    ]


def _record(trial: _Trial, dataset: str, name: str | None, zone: str) -> FileRecord:
    if (days := days_of(trial.account, zone)) is None:
        faults = [Fault(f"/query/{q['option']}", q["code"], q["message"]) for q in trial.account["questions"]]
        raise RequestError(*faults or [Fault("", "unreadable", "The file has no readings with times.")])
    name = plain_name(name) or trial.account.get("name")
    return FileRecord(
        device=trial.device.id, dataset=dataset, name=name, first_day=days[0], last_day=days[1], added_at=now()
    )


def days_of(account: Account, zone: str) -> tuple[date, date] | None:
    """The first and the last day that a file has. A single row past midnight, as a running total needs, is no day."""
    if months := account.get("months"):
        first, last = (date.fromisoformat(f"{month}-01") for month in (min(months), max(months)))
        return first, (last + timedelta(days=31)).replace(day=1) - timedelta(days=1)
    if "span" not in account:
        return None
    start, end = (datetime.fromisoformat(text) for text in (account["span"]["start"], account["span"]["end"]))
    start, end = (time.astimezone(zone_named(zone)) if time.tzinfo else time for time in (start, end))
    step = account.get("step_seconds", 0)
    return start.date(), max(start, end - timedelta(seconds=1 + step * (step < 86_400))).date()
