"""The OpenAPI document, with examples that come from the rule files and from running the service."""

import json
from importlib.resources import files
from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi

from flaretrace.api.problems import Problem
from flaretrace.api.service import Service
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.rulebook.examples import ready_requests
from flaretrace.engine.rulebook.one_equation import EquationRequest, equations_of, evaluate_equation
from flaretrace.rules.formula import symbols_of
from flaretrace.store.activity import MEANINGS

_JSON = "application/json"
_WEBHOOK_HEADERS = {
    "webhook-id": "The entry's `id`. It is the same in every attempt.",
    "webhook-timestamp": "The Unix time of this attempt.",
    "webhook-signature": "One for each secret that is in force, with spaces between them.",
}


def build_document(app: FastAPI, service: Service) -> dict[str, Any]:
    document = get_openapi(title=app.title, version=app.version, summary=app.summary, routes=app.routes)
    problem = Problem.model_json_schema(ref_template="#/components/schemas/{model}")
    document["components"]["schemas"] |= {**problem.pop("$defs"), "Problem": problem}
    _describe_defaults(document["components"]["schemas"])
    document["components"]["securitySchemes"] = {
        "key": {"type": "http", "scheme": "bearer", "description": "An API key."}
    }
    for operation in (
        method for name, path in document["paths"].items() if name.startswith("/v1") for method in path.values()
    ):
        operation["security"] = [{"key": []}, {}]  # none is needed until the first key is made

    document["webhooks"] = {kind: {"post": _webhook(kind, *meaning)} for kind, meaning in MEANINGS.items()}
    _add_recorded_examples(document["paths"])
    programs = service.catalogue.programs
    ready = {
        key: body
        for key, body in ready_requests(service.catalogue).items()
        if programs[key[0]].spec.kind == "methodology"
    }
    if not ready:
        return document
    operation = document["paths"]["/v1/evaluations"]["post"]
    operation["requestBody"]["content"][_JSON]["examples"] = {
        f"{ref} {mode}": {"summary": f"{ref}, {mode}", "value": body} for (ref, mode), body in ready.items()
    }
    body = next(iter(ready.values()))
    answer = evaluate(service.catalogue, read_request(EvaluationRequest, body))
    operation["responses"]["200"]["content"][_JSON]["example"] = answer
    _add_equation_example(document["paths"]["/v1/methodologies/{ref}/equations/{equation}"]["post"], service, answer)
    return document


def _describe_defaults(schemas: dict[str, Any]) -> None:
    """A generated client sends every default, and a field that is sent is not one that a project is left to supply."""
    for field in (field for schema in schemas.values() for field in schema.get("properties", {}).values()):
        default = field.pop("default", None)
        if default not in (None, [], {}):
            field["description"] = f"{field.get('description', '')} Default: `{json.dumps(default)}`.".lstrip()


def _webhook(kind: str, data: type, meaning: str) -> dict[str, Any]:
    own = {"type": {"const": kind}, "data": {"$ref": f"#/components/schemas/{data.__name__}"}}
    schema = {"allOf": [{"$ref": "#/components/schemas/Entry"}, {"type": "object", "properties": own}]}
    return {
        "operationId": "on_" + kind.replace(".", "_"),
        "summary": meaning,
        "description": "Signed as Standard Webhooks 1.0 says. It comes at least once, and may overtake an earlier one.",
        "tags": ["Webhooks"],
        "parameters": [
            {"name": name, "in": "header", "required": True, "description": text, "schema": {"type": "string"}}
            for name, text in _WEBHOOK_HEADERS.items()
        ],
        "requestBody": {"required": True, "content": {_JSON: {"schema": schema}}},
        "responses": {
            "2XX": {"description": "Received. Any other answer, or none within 10 s, brings another attempt."}
        },
    }


def _add_recorded_examples(paths: dict[str, Any]) -> None:
    """`make generate` records them. In an answer, each list and each long map is cut to two entries."""
    for route, example in json.loads((files(__package__) / "examples.json").read_bytes()).items():
        method, path = route.split()
        if (operation := paths.get(path, {}).get(method.lower())) is None:
            continue
        for parameter in (one for one in operation.get("parameters", ()) if one["name"] in example["parameters"]):
            parameter["example"] = example["parameters"][parameter["name"]]
        answer = operation["responses"][str(example["status"])]
        for part, value in ((operation.get("requestBody", {}), example["body"]), (answer, example["answer"])):
            if value is not None and part.get("content"):
                contents = part["content"]
                contents.get("text/csv", next(iter(contents.values())))["example"] = value


def _add_equation_example(operation: dict[str, Any], service: Service, answer: Evaluation) -> None:
    """The first formula in the example's trace, with the values that it had there."""
    program, terms = service.catalogue.programs[answer["methodology"]["ref"]], answer["vintages"][0]["terms"]
    for term, rule, _ in equations_of(program):
        symbols = symbols_of(rule.formula)
        if "equation" in rule.citation.source and symbols and all(name in terms for name in (term.name, *symbols)):
            body = {"inputs": {name: terms[name]["value"] for name in symbols}}
            result = evaluate_equation(service.catalogue, program, rule.id, read_request(EquationRequest, body))
            for parameter in operation["parameters"]:
                parameter["example"] = rule.id if parameter["name"] == "equation" else program.ref
            operation["requestBody"]["content"][_JSON]["example"] = body
            operation["responses"]["200"]["content"][_JSON]["example"] = result
            return
