"""The catalogue, and a page for each version."""

from fastapi import Request, Response

from flaretrace.api.methodologies import Version
from flaretrace.api.service import Reader
from flaretrace.engine.rulebook import description
from flaretrace.web.pages import page, page_router

router = page_router()


@router.get("/methodologies")
def catalogue_page(request: Request, workspace: Reader) -> Response:
    catalogue = workspace.catalogue
    listed = [description.summary(catalogue, program) for program in catalogue.programs.values()]
    programmes = [
        (programme.spec, [description.parameter_info(term, programme) for term in programme.terms.values()])
        for programme in catalogue.programmes.values()
    ]
    return page(request, "catalogue.html", listed=listed, programmes=programmes, withdrawn=catalogue.withdrawn)


@router.get("/methodologies/{ref}")
def version_page(program: Version, request: Request, workspace: Reader) -> Response:
    """Each list keeps the order that the version's description gives it."""
    catalogue = workspace.catalogue
    groups: dict[str, list[description.EquationInfo]] = {"numbered": [], "prose": [], "ours": []}
    for equation in description.equations(program):
        unnumbered = "prose" if equation["role"] == "printed" else "ours"
        groups["numbered" if equation["number"] else unnumbered].append(equation)
    return page(
        request,
        "version.html",
        detail=description.detail(catalogue, program),
        is_withdrawn=program.ref in catalogue.withdrawn,
        equations=groups,
        tests={rule.id for _, rule, _ in program.rules() if rule.test},
        printed={name for name, term in program.terms.items() if term.is_printed and not term.scope.prefix},
        rulings=description.rulings(catalogue, program),
        **description.parameters(catalogue, program),
    )
