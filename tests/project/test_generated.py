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


def test_the_rule_schema_is_current_and_accepts_every_shipped_file():
    published = json.loads((ROOT / "methodologies" / "schema.json").read_text())
    assert published == rule_format_schema(), "run `make generate`"
    validator = jsonschema.Draft202012Validator(published)
    assert [file.name for file in read_folder(shipped_folder()) if not validator.is_valid(file.data)] == []
    assert not validator.is_valid({"format": 1, "kind": "tool", "id": "T", "title": "T", "term": {}})


def test_the_rule_reference_is_current(catalogue):
    assert (ROOT / "docs" / "rule-reference.md").read_text() == reference(catalogue), "run `make generate`"
