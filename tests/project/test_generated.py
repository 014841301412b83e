import json
from pathlib import Path

import jsonschema

from flaretrace.engine.rulebook.reference import reference
from flaretrace.engine.rulebook.rule_format import rule_format_schema
from flaretrace.rules.catalogue import read_folder, shipped_folder

ROOT = Path(__file__).parents[2]


def test_the_openapi_document_is_current(client):
    assert json.loads((ROOT / "openapi" / "openapi.json").read_text()) == client.get("/openapi.json").json(), (
        "run `make generate`"
    )


def test_the_openapi_examples_are_real(client):
    operation = client.get("/openapi.json").json()["paths"]["/v1/evaluations"]["post"]
    examples = operation["requestBody"]["content"]["application/json"]["examples"].values()
    replies = [client.post("/v1/evaluations", json=example["value"]) for example in examples]
    assert {reply.status_code for reply in replies} == {200}
    assert operation["operationId"] == "create_evaluation"


def test_every_operation_has_an_example_that_fits_its_schema(client):
    document = client.get("/openapi.json").json()
    for path, operation in ((path, one) for path, methods in document["paths"].items() for one in methods.values()):
        parts = [operation.get("requestBody", {}), *(a for s, a in operation["responses"].items() if s[0] == "2")]
        contents = [(kind, content) for part in parts for kind, content in part.get("content", {}).items()]
        shown = [*(content for _, content in contents), *operation.get("parameters", ())]
        assert any("example" in one or "examples" in one for one in shown), path
        assert all("example" in one for one in operation.get("parameters", ()) if one["required"]), path
        for content in (content for kind, content in contents if kind.endswith("json") and "example" in content):
            jsonschema.validate(content["example"], content["schema"] | {"components": document["components"]})


def test_large_answers_are_compressed(client):
    assert client.get("/v1/methodologies/ACM0001@19/equations").headers["content-encoding"] == "gzip"


def test_the_rule_schema_is_current_and_accepts_every_shipped_file():
    published = json.loads((ROOT / "methodologies" / "schema.json").read_text())
    assert published == rule_format_schema(), "run `make generate`"
    validator = jsonschema.Draft202012Validator(published)
    assert [file.name for file in read_folder(shipped_folder()) if not validator.is_valid(file.data)] == []
    assert not validator.is_valid({"format": 1, "kind": "tool", "id": "T", "title": "T", "term": {}})


def test_the_rule_reference_is_current(catalogue):
    assert (ROOT / "docs/reference/rule-reference.md").read_text() == reference(catalogue), "run `make generate`"
