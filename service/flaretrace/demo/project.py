"""The synthetic site as a project, from its forecast to an open period."""

from importlib.resources import files

from flaretrace.demo.site import logger_files
from flaretrace.engine.intake.request import read_request
from flaretrace.projects.closing import create_calculation
from flaretrace.projects.definitions import ProjectRecord, create_project
from flaretrace.projects.files import Upload, add_file
from flaretrace.projects.requests import CalculationRequest, ProjectDefinition
from flaretrace.rules.yaml_file import YamlFile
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
        for body in demo["calculations"]:
            create_calculation(
                workspace, read_request(CalculationRequest, body | {"project": project.id}), f"{_KEY} {body['name']}"
            )
    return project, new
