"""The synthetic site as a project: from its forecast, through an issued period, to an open one."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from importlib.resources import files
from typing import Any

from flaretrace.demo.site import batches, logger_files
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import ConflictError
from flaretrace.ingest.batches import Batch
from flaretrace.projects.batches import add_batch
from flaretrace.projects.closing import create_calculation
from flaretrace.projects.definitions import ProjectRecord, create_project
from flaretrace.projects.files import Upload, add_file
from flaretrace.projects.issuance import StatusRequest, set_status
from flaretrace.projects.requests import CalculationRequest, ProjectDefinition
from flaretrace.projects.verifying import NoteRequest, add_note
from flaretrace.rules.yaml_file import YamlFile
from flaretrace.store.keys import Caller
from flaretrace.store.records import Filters, list_calculations
from flaretrace.store.workspace import Workspace

_KEY = "flaretrace demo"


def demo_project(workspace: Workspace) -> tuple[ProjectRecord, bool]:
    """A tenant has it once. Asking again completes one that was cut short."""
    demo = YamlFile("project.yaml", (files(__package__) / "project.yaml").read_text("utf-8")).data
    project, new = create_project(workspace, read_request(ProjectDefinition, demo["project"]), _KEY)
    if len(list_calculations(workspace, Filters(project=project.id))["items"]) < len(demo["calculations"]):
        for name, text in logger_files(demo["days"], by_month=True).items():
            add_file(workspace, project.id, Upload(text.encode(), name))
        for batch in batches(demo["days"]):
            add_batch(workspace, project.id, read_request(Batch, batch))
        for body in demo["calculations"]:
            asked = read_request(CalculationRequest, body | {"project": project.id})
            create_calculation(workspace, asked, f"{_KEY} {body['name']}")
    for stored in list_calculations(workspace, Filters(project=project.id, live=True))["items"][::-1]:
        if stored["supersedes"] is None:
            with suppress(ConflictError):  # a person has taken the period another way
                _verify(workspace, stored["id"], demo["verification"].get(stored["name"], ()))
    return project, new


def _verify(workspace: Workspace, calculation: str, steps: Sequence[Mapping[str, Any]]) -> None:
    """A reply, and the note that closes a request, are of the latest request."""
    caller, request = Caller(workspace.tenant, "verify"), None
    for number, step in enumerate(steps):
        key = f"{_KEY} {calculation} {number}"
        if "status" in step:
            set_status(workspace, caller, calculation, read_request(StatusRequest, step), key)
            continue
        said = {name: request if name in ("reply_to", "closes") else value for name, value in step.items()}
        note, _ = add_note(workspace, caller, calculation, read_request(NoteRequest, said), key)
        if "kind" in note:
            request = note["id"]
