"""A stored calculation's sensitivity, ruling prices and replay."""

from typing import Any

from fastapi import Request, Response

from flaretrace.api import audits, calculations
from flaretrace.api.service import Reader
from flaretrace.audit.sensitivity import Uncertainties
from flaretrace.projects.definitions import get_project
from flaretrace.store import records
from flaretrace.store.records import CalculationRecord
from flaretrace.store.workspace import Workspace
from flaretrace.web.own_units import OwnUnits
from flaretrace.web.pages import page, page_router

router = page_router()


def shown_with(workspace: Workspace, stored: CalculationRecord) -> dict[str, Any]:
    """What the head and the tabs of a stored calculation's pages need."""
    project = get_project(workspace, stored["project"]) if stored["project"] else None
    return {
        "stored": stored,
        "project": project,
        "base": f"/calculations/{stored['id']}",
        "period": stored["request"]["period"],
    }


def stored_page(
    request: Request, workspace: Workspace, stored: CalculationRecord, template: str, status: int = 200, **values: Any
) -> Response:
    return page(request, template, status, **shown_with(workspace, stored), **values)


@router.get("/calculations/{calculation}/sensitivity")
def sensitivity_page(calculation: str, request: Request, workspace: Reader) -> Response:
    found = audits.create_calculation_sensitivity(calculation, Uncertainties(), workspace)
    stored, asked = records.get_calculation(workspace, calculation), records.pinned_request(workspace, calculation)
    units = OwnUnits.of(workspace.rules_for(asked).program(asked.methodology), stored["request"], stored["devices"])
    return stored_page(request, workspace, stored, "sensitivity.html", found=found, units=units)


@router.get("/calculations/{calculation}/rulings")
def rulings_page(calculation: str, request: Request, workspace: Reader) -> Response:
    found = audits.get_calculation_ruling_prices(calculation, workspace)
    return stored_page(
        request, workspace, records.get_calculation(workspace, calculation), "ruling_prices.html", found=found
    )


@router.get("/calculations/{calculation}/replay")
def replay_page(calculation: str, request: Request, workspace: Reader) -> Response:
    found = calculations.replay_calculation(calculation, workspace)
    return stored_page(request, workspace, records.get_calculation(workspace, calculation), "replay.html", found=found)
