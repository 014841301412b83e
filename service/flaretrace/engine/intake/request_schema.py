"""A JSON Schema of the requests that one version takes.

Which inputs are required depends on the branches taken, so the schema requires none: the service lists them.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from flaretrace.engine.intake.matching import accepted_names
from flaretrace.engine.intake.own_categories import NAME
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.intake.row_tables import RECORD_TEXTS, YEAR
from flaretrace.rules.program import ADOPTED, DEVICES, Program, Set, Term
from flaretrace.rules.schema.vocabulary import QuantitySpec

Schema = dict[str, Any]

_WITH_UNIT = {"type": "string", "pattern": r"^\s*[-+\u2212]?[0-9.]"}


def request_schema(program: Program) -> Schema:
    schema = EvaluationRequest.model_json_schema()
    properties, vocabulary = schema["properties"], program.vocabulary
    properties["methodology"] = {"const": program.ref}
    properties["mode"] = {"enum": list(program.goals)}
    properties["inputs"] = _inputs(program, (), vocabulary.quantities)
    properties["conditions"] = _closed(
        {k: {"type": "boolean", "description": v.text} for k, v in program.conditions.items()}
    )
    properties["rulings"] = _closed(
        {
            name: {"enum": [ADOPTED, *spec.alternatives], "description": spec.reading}
            for name, spec in program.rulings.items()
        }
    )
    device = schema["$defs"]["Device"]["properties"]
    device["type"] = {"enum": list(vocabulary.device_types)}
    device["inputs"] = _inputs(program, (DEVICES,), vocabulary.device_inputs)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": f"Request for {program.ref}"}


def _closed(properties: Mapping[str, Schema]) -> Schema:
    return {"type": "object", "properties": dict(properties), "additionalProperties": False}


def _inputs(program: Program, axes: tuple[str, ...], shared: Mapping[str, QuantitySpec]) -> Schema:
    properties = {
        name: _named(program, name, targets) for name, targets in accepted_names(program).get(axes, {}).items()
    }
    calculated = {term.quantity for term in program.terms.values() if not term.supply and not axes}
    for name, spec in shared.items():
        if name not in properties and name not in calculated:
            properties[name] = {"description": f"{spec.description}. {program.ref} accepts this and does not use it."}
    return _closed(properties)


def _named(program: Program, name: str, targets: Sequence[Term | Set]) -> Schema:
    first = targets[0]
    if isinstance(first, Set):
        axes = (*first.owners, first.name)
        row: Schema = _inputs(program, axes, {}) if first.kind == "records" else {"type": "object", "required": [YEAR]}
        if first.kind == "records":
            row["properties"] = {name: {"type": "string"} for name in RECORD_TEXTS} | row["properties"]
        in_a_file = [] if first.per_device else [{"$ref": "#/$defs/Readings"}]
        return {"description": first.description, "anyOf": [{"type": "array", "items": row}, *in_a_file]}
    unit = program.bare_unit(first, name)
    forms = [form for term in targets if isinstance(term, Term) for form in _forms(program, term, unit)]
    return {"description": first.description + (f" [{unit}]" if unit else ""), "anyOf": forms}


def _forms(program: Program, term: Term, unit: str | None) -> list[Schema]:
    axes = {program.sets[axis].kind: program.sets[axis] for axis in term.axes}
    history, categories = axes.get("years"), axes.get("categories")
    dates = r"^[0-9]{4}-[0-9]{2}$" if history and history.monthly else r"^[0-9]{4}(-[0-9]{2})?$"

    def keyed(keys: Schema, forms: list[Schema]) -> Schema:
        return {"type": "object", "minProperties": 1, "propertyNames": keys, "additionalProperties": {"anyOf": forms}}

    scalars = _scalars(term, unit)
    undated = [keyed(_category_names(categories), scalars)] if categories else scalars
    dated = [keyed({"pattern": dates}, undated)]
    if categories:
        dated.append(keyed(_category_names(categories), [keyed({"pattern": dates}, scalars)]))
    return dated if history and term.supply == "amount" else undated + dated


def _category_names(members: Set) -> Schema:
    return {"pattern": f"^{NAME}$"} if members.named_by else {"enum": list(members.categories)}


def _scalars(term: Term, unit: str | None) -> list[Schema]:
    if term.supply == "date":
        return [{"type": "string", "format": "date"}]
    if term.type != "number":
        return [{"enum": list(term.options)} if term.options else {"type": "boolean"}]
    number: Schema = {"type": "number"}
    bounds = term.range
    if math.isfinite(bounds.low) and (unit == term.unit or bounds.low == 0):
        number["minimum" if bounds.text[0] == "[" else "exclusiveMinimum"] = bounds.low
    if math.isfinite(bounds.high) and unit == term.unit:
        number["maximum" if bounds.text[-1] == "]" else "exclusiveMaximum"] = bounds.high
    return [number, _WITH_UNIT]
