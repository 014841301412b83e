"""The catalogue: versions, their equations, parameters and rulings, and the vocabulary."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path, Query, Response
from pydantic import BaseModel, ConfigDict, Field
from typing_extensions import TypedDict

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.problems import problems
from flaretrace.api.service import Publisher, Reader
from flaretrace.engine.intake.request_schema import request_schema
from flaretrace.engine.rulebook import description
from flaretrace.engine.rulebook.one_equation import EquationRequest, EquationResult, evaluate_equation
from flaretrace.engine.rulebook.rule_format import rule_format_schema
from flaretrace.errors import Fault, NotFoundError, RequestError
from flaretrace.projects.publishing import PublicationAnswer, PublicationRequest, Withdrawal, publish, set_withdrawn
from flaretrace.rules.program import Program
from flaretrace.rules.schema.base import Mode, Provenance
from flaretrace.rules.schema.documents import RulingSpec
from flaretrace.rules.schema.vocabulary import VocabularySpec
from flaretrace.wire import documented

router = APIRouter(prefix="/v1", tags=["Methodologies"], route_class=JsonRoute)


def _version(ref: Annotated[str, Path(description="A methodology's or a tool's ref.")], workspace: Reader) -> Program:
    try:
        return workspace.catalogue.program(ref, "")
    except RequestError as error:
        raise NotFoundError(*error.faults) from None


Version = Annotated[Program, Depends(_version)]


class ProgrammeInfo(TypedDict):
    id: str
    title: str
    issuer: str | None
    provenance: Provenance | None
    parameters: list[description.ParameterInfo]


@documented
class Listing(TypedDict):
    methodologies: list[description.Summary]
    tools: list[description.Summary]
    programmes: list[ProgrammeInfo]
    published: list[str]
    """The refs among them that are the tenant's own."""
    withdrawn: list[str]
    """Those of these that are closed to new use."""


class PublishOptions(BaseModel):
    model_config = ConfigDict(extra="forbid")  # a mistyped dry run must not publish for good

    dry_run: bool = Field(default=False, description="Only checks.")
    strict: bool = Field(default=False, description="Refuses the files for a warning too.")


class Equations(TypedDict):
    equations: list[description.EquationInfo]


class Rulings(TypedDict):
    rulings: dict[str, RulingSpec]


@router.get("/methodologies")
def list_methodologies(workspace: Reader) -> Listing:
    """Every methodology version, tool and programme."""
    catalogue = workspace.catalogue
    summaries = [description.summary(catalogue, program) for program in catalogue.programs.values()]
    programmes = [
        ProgrammeInfo(
            id=name,
            title=programme.spec.title,
            issuer=programme.spec.issuer,
            provenance=programme.spec.provenance,
            parameters=[description.parameter_info(term, programme) for term in programme.terms.values()],
        )
        for name, programme in catalogue.programmes.items()
    ]
    methodologies, tools = ([item for item in summaries if item["kind"] == kind] for kind in ("methodology", "tool"))
    own = [ref for ref in workspace.published.numbers if ref in catalogue.programs or ref in catalogue.programmes]
    return Listing(
        methodologies=methodologies,
        tools=tools,
        programmes=programmes,
        published=own,
        withdrawn=sorted(catalogue.withdrawn),
    )


@router.post(
    "/methodologies",
    status_code=201,
    responses={200: {"model": PublicationAnswer, "description": "A dry run, or nothing was new"}, **problems(413, 422)},
)
def publish_methodology(
    body: PublicationRequest,
    publisher: Publisher,
    workspace: Reader,
    response: Response,
    options: Annotated[PublishOptions, Query()],
) -> PublicationAnswer:
    """Check rule files, run their examples, and publish them to the tenant. A published ref never changes."""
    answer = publish(workspace, body.files, publisher.key_id, dry_run=options.dry_run, strict=options.strict)
    response.status_code = 201 if answer["published"] and answer["items"] else 200
    return answer


@router.put("/methodologies/{ref}/withdrawal", responses=problems(404, 422))
def withdraw_methodology(ref: str, _: Publisher, workspace: Reader) -> Withdrawal:
    """Close a published ref to new projects, and to new calculations outside a project. All else goes on."""
    return set_withdrawn(workspace, ref, True)


@router.delete("/methodologies/{ref}/withdrawal", responses=problems(404, 422))
def restore_methodology(ref: str, _: Publisher, workspace: Reader) -> Withdrawal:
    """Open it to new use again."""
    return set_withdrawn(workspace, ref, False)


@router.get("/methodologies/{ref}", responses=problems(404, 422))
def get_methodology(program: Version, workspace: Reader) -> description.Detail:
    """A version's tools, applicability conditions, project boundary and baseline scenarios."""
    return description.detail(workspace.catalogue, program)


@router.get("/methodologies/{ref}/equations", responses=problems(404, 422))
def list_equations(program: Version) -> Equations:
    """Each formula as text and LaTeX, with its number. A tool's equations are listed under the tool."""
    return Equations(equations=description.equations(program))


@router.post("/methodologies/{ref}/equations/{equation}", responses=problems(404, 413, 422))
def evaluate_one_equation(
    program: Version,
    equation: Annotated[str, Path(description="A printed number, a term's name, or an equation's id.")],
    request: EquationRequest,
    workspace: Reader,
) -> EquationResult:
    """Evaluate one equation alone. Where it has variants, the symbols given choose among them."""
    return evaluate_equation(workspace.catalogue, program, equation, request)


@router.get("/methodologies/{ref}/parameters", responses=problems(404, 422))
def list_parameters(program: Version, workspace: Reader) -> description.Parameters:
    """Inputs and fixed parameters, with units, defaults, sources, monitoring frequency and QA/QC."""
    return description.parameters(workspace.catalogue, program)


@router.get("/methodologies/{ref}/rulings", responses=problems(404, 422))
def list_rulings(program: Version, workspace: Reader) -> Rulings:
    """How doubtful places in the text are read, why, and which other readings a request can select."""
    return Rulings(rulings=description.rulings(workspace.catalogue, program))


@router.get("/methodologies/{ref}/schema", responses=problems(404, 422))
def get_request_schema(program: Version) -> dict[str, Any]:
    """A JSON Schema of this version's requests and their inputs."""
    return request_schema(program)


@router.get("/methodologies/{ref}/example", responses=problems(404, 422))
def get_example_request(program: Version, workspace: Reader, mode: Mode | None = None) -> dict[str, Any]:
    """A request that can be posted to /v1/evaluations as it is."""
    mode = mode or next(iter(program.goals))
    if (program.ref, mode) not in workspace.examples:
        raise NotFoundError(Fault("/query/mode", "no_example", f"{program.ref} has no example in mode {mode}."))
    return workspace.examples[program.ref, mode]


@router.get("/vocabulary")
def get_vocabulary(workspace: Reader) -> VocabularySpec:
    """The units, shared names, device types and device inputs that every version accepts."""
    return workspace.catalogue.vocabulary.spec


@router.get("/rule-format")
def get_rule_format() -> dict[str, Any]:
    """The JSON Schema of rule files, for editors."""
    return rule_format_schema()
