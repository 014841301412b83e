"""Which of a project's devices a new file belongs to. Where its plans and its name leave a doubt, the caller is asked."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from flaretrace.engine.intake.figures import refuse, unknown_key
from flaretrace.errors import TooLargeError, quote
from flaretrace.ingest.account import tried
from flaretrace.ingest.lexicon import words
from flaretrace.ingest.opening import File, Opened
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.record import plans_of
from flaretrace.ingest.questions import FileQuestion, Remark, appraise, asked_of
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.plans import forms_of
from flaretrace.projects.record import Records, described, options_for, reader_of
from flaretrace.projects.requests import ProjectDevice
from flaretrace.store.workspace import Workspace

_DATE = re.compile(r"\d{4}([-_.])\d\d?\1\d\d?(?!\d)|(?<!\d)\d\d?([-_.])\d\d?\2\d{4}")


@dataclass(frozen=True, eq=False)
class Trial:
    """A file, as one device reads it."""

    device: ProjectDevice
    opened: Opened
    described: dict[str, Any] | None
    questions: list[FileQuestion]
    remarks: list[Remark]
    has_plan: bool

    @property
    def fits(self) -> bool:
        if self.has_plan:
            return any(remark["code"] == "plan_followed" for remark in self.remarks)
        return self.described is not None

    @property
    def is_suited(self) -> bool:
        return self.fits and (self.has_plan or not self.questions)


def matched(
    workspace: Workspace,
    project: ProjectRecord,
    records: Records,
    file: File,
    dataset: str,
    name: str | None,
    device: str | None,
) -> list[Trial]:
    """A file whose device is given, or is in its name, is read just once."""
    known, name, trials = {own.id: own for own in project.devices}, name or "", dict[str, Trial]()

    def trial(one: str) -> Trial:
        return trials.get(one) or trials.setdefault(one, _trial(workspace, project, records, file, dataset, known[one]))

    if device is not None:
        if device not in known:
            raise unknown_key("/query/device", "a device of the project", device, known)
        return [trial(device)]
    named = devices_named(known, name)
    if len(named) == 1 and trial(named[0]).fits:
        return [trial(named[0])]
    suited = [found for found in map(trial, known) if found.is_suited]
    if len(known) == 1 or (len(named) == 1 and not suited):
        return [trial(next(iter(named or known)))]
    if suited and not named and all(found.has_plan for found in suited) and _read_apart(suited, workspace):
        return suited
    listed = ", ".join(map(quote, ([found.device.id for found in suited] if len(suited) > 1 else list(known))[:20]))
    why = "fits the plans of several devices" if len(suited) > 1 else "fits no device's plan beyond doubt"
    fix = f"Set device to its own ({listed or 'none yet'}), or put that in the file's name."
    message = f"{quote(name) if name else 'The file'} {why}. {fix}"
    raise refuse("/query/device", "ambiguous_device", message)


def _trial(
    workspace: Workspace, project: ProjectRecord, records: Records, file: File, dataset: str, device: ProjectDevice
) -> Trial:
    with workspace.database.session() as session:
        forms = forms_of(session, workspace, project.id, records, [device.id]).get(device.id, [])
    reader = reader_of(workspace, project, device)
    options = ReadOptions.model_validate(options_for(dataset, device, forms))
    if isinstance((opened := tried(file, options, reader)).error, TooLargeError):
        raise opened.error
    questions, remarks, _ = appraise(opened, reader, asked_of(opened, options, reader, file))
    has_plan = any((plan.layout == "months") == bool(opened.months) for plan in options.plans)
    return Trial(device, replace(opened, tables=()), described(opened, project.timezone), questions, remarks, has_plan)


def devices_named(devices: Iterable[str], name: str) -> list[str]:
    named = [one for one in devices if _is_named(one, name)]
    return [one for one in named if not any(other != one and _is_named(one, other) for other in named)]


def _is_named(device: str, name: str) -> bool:
    """`flare-1` is in `Flare 1 March.csv` and in `flare1_03.csv`, and not in `flare-12.csv` or `flare 1-4-2026.csv`."""
    wanted, found = "".join(words(device)), words(_DATE.sub(" ", name))
    return bool(wanted) and any(
        "".join(found[i:j]) == wanted for i in range(len(found)) for j in range(i + 1, len(found) + 1)
    )


def _read_apart(trials: Sequence[Trial], workspace: Workspace) -> bool:
    """Whether no two of them take the same amounts from the file."""
    channels = workspace.catalogue.vocabulary.channels
    taken = [
        (repr(plan.get("where")), plan.get("sheet"), plan.get("member"), column.get("title"))
        for trial in trials
        for plan in plans_of([trial.opened.source])[:1]
        for name, column in plan.get("columns", {}).items()
        if column and channels[name].accumulates
    ]
    return len(trials) == 1 or len(set(taken)) == len(taken) >= len(trials)
