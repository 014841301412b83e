"""Stored calculations."""

from fastapi import Request, Response

from flaretrace.api import exports
from flaretrace.api.calculations import get_calculation_bundle
from flaretrace.api.service import Reader
from flaretrace.projects.definitions import get_project
from flaretrace.store import notes, records
from flaretrace.store.explaining import stored_sights
from flaretrace.store.searching import named_or_of_a_project
from flaretrace.web.pages import filters_of, page, page_router
from flaretrace.web.results import result_page
from flaretrace.web.verified import fewer_verified

router = page_router()


@router.get("/calculations")
def calculations_page(request: Request, workspace: Reader) -> Response:
    filters = filters_of(request, records.Filters)
    found = [named_or_of_a_project(workspace, filters.name)] if filters.name else []
    listing = records.list_calculations(workspace, filters.model_copy(update={"name": None}), *found)
    named = {item["project"] for item in listing["items"] if "damaged" not in item} - {None}
    names = {project: get_project(workspace, str(project)).name for project in named}
    refs = [ref for ref, program in workspace.catalogue.programs.items() if program.spec.kind == "methodology"]
    verified = fewer_verified(workspace, listing["items"])
    return page(request, "calculations.html", listing=listing, names=names, refs=refs, verified=verified)


@router.get("/calculations/{calculation}")
def calculation_page(calculation: str, request: Request, workspace: Reader) -> Response:
    subject = records.stored_subject(workspace, calculation)
    project = subject.stored and subject.stored["project"] and get_project(workspace, subject.stored["project"])
    return result_page(
        request,
        subject,
        project or None,
        sights=stored_sights(workspace, calculation),
        notes=notes.notes_of(workspace, calculation),
    )


# The same downloads as the API's, at paths where the pages' cookie counts.
router.get("/calculations/{calculation}/workbook")(exports.get_calculation_workbook)
router.get("/calculations/{calculation}/report")(exports.get_calculation_report)
router.get("/calculations/{calculation}/bundle")(get_calculation_bundle)
