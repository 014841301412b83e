"""Strict JSON: no repeated keys, no NaN or infinity, no broken text, and a limit on nesting."""

import json
import math
import re
from typing import Any

from flaretrace.errors import Fault, RequestError, pointer, quote

MAX_NESTING = 20

_SURROGATE = re.compile("[\ud800-\udfff]")


class _Repeated(dict[str, Any]):
    key: str


def parse_json(data: bytes) -> Any:
    try:
        parsed = json.loads(data, object_pairs_hook=_object)
    except RecursionError:
        raise RequestError(_too_deep(())) from None
    except json.JSONDecodeError as error:
        message = f"The body is not JSON: {error.msg} at line {error.lineno}, column {error.colno}."
        raise RequestError(Fault("", "invalid_json", message)) from None
    except ValueError:
        raise RequestError(Fault("", "invalid_json", "The body is not UTF-8 JSON, or a number is too long.")) from None
    check_payload(parsed)
    return parsed


def check_payload(data: Any) -> None:
    faults: list[Fault] = []
    _walk(data, (), faults)
    if faults:
        raise RequestError(*faults[:50])


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) == len(pairs):
        return mapping
    repeated, seen = _Repeated(mapping), set()
    for key, _ in pairs:
        if key in seen:
            repeated.key = key
        seen.add(key)
    return repeated


def _walk(data: Any, path: tuple[str | int, ...], faults: list[Fault]) -> None:
    if isinstance(data, float):
        if not math.isfinite(data):
            faults.append(Fault(pointer(*path), "out_of_range", f"{_name(path)} must be a finite number."))
    elif isinstance(data, str):
        if not data.isascii() and _SURROGATE.search(data):
            faults.append(Fault(pointer(*path), "invalid_value", f"{_name(path)} holds half a surrogate pair."))
    elif isinstance(data, dict | list) and len(path) >= MAX_NESTING:
        faults.append(_too_deep(path))
    elif isinstance(data, list):
        for index, item in enumerate(data):
            _walk(item, (*path, index), faults)
    elif isinstance(data, dict):
        _walk_object(data, path, faults)


def _walk_object(data: dict[str, Any], path: tuple[str | int, ...], faults: list[Fault]) -> None:
    if any(not key.isascii() and _SURROGATE.search(key) for key in data):
        faults.append(Fault(pointer(*path), "invalid_value", "A name here holds half a surrogate pair."))
        return
    if isinstance(data, _Repeated):
        faults.append(
            Fault(pointer(*path, data.key), "given_twice", f"{quote(data.key)} is given twice: give it once.")
        )
    for key, item in data.items():
        _walk(item, (*path, key), faults)


def _name(path: tuple[str | int, ...]) -> str:
    return next((step[:80] for step in reversed(path) if isinstance(step, str) and not step.isdigit()), "The value")


def _too_deep(path: tuple[str | int, ...]) -> Fault:
    return Fault(pointer(*path), "too_deep", f"The request is nested more than {MAX_NESTING} deep.")
