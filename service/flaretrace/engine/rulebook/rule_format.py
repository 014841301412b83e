"""The JSON Schema of rule files and worked examples, for editors."""

from typing import Any

from pydantic import TypeAdapter

from flaretrace.engine.rulebook.examples import ExamplesSpec
from flaretrace.rules.schema.documents import DocumentSpec
from flaretrace.rules.schema.vocabulary import VocabularySpec


def rule_format_schema() -> dict[str, Any]:
    schema = TypeAdapter(DocumentSpec | VocabularySpec | ExamplesSpec).json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Flaretrace rule file", **schema}
