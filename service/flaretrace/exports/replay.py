"""Work a stored result out again with its own rules, and say where it differs."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from typing_extensions import TypedDict

from flaretrace import __version__
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.request import EvaluationRequest, read_request
from flaretrace.errors import RequestError, RuleError
from flaretrace.exports.bundle import Contents
from flaretrace.readings.library import Library
from flaretrace.rules.snapshot import catalogue_of
from flaretrace.wire import documented

MAX_DIFFERENCES = 200
_OF_THE_SERVICE = ("corrections_exist",)
"""Findings that depend on what is installed, and not on the calculation."""


class Difference(TypedDict):
    where: str
    stored: Any
    recomputed: Any


@documented
class Replay(TypedDict):
    matches: bool
    """Credits are equal, and every term is within 1e-9, relative or absolute: processors round a last bit differently."""
    digest: str
    stored_engine: str
    engine: str
    differences: list[Difference]


def replay(contents: Contents, library: Library) -> Replay:
    stored = contents.result
    try:
        request = read_request(EvaluationRequest, {**contents.request, "digest": None})
        recomputed = dict(_figures(evaluate(catalogue_of(contents.rules), request, library)))
        found = list(_differences(dict(_figures(stored)), recomputed))
    except (RequestError, RuleError) as error:
        found = [Difference(where="evaluation", stored="answered", recomputed=f"refused: {error}"[:2000])]
    return Replay(
        matches=not found, digest=stored["methodology"]["digest"], stored_engine=stored["engine"], engine=__version__,
        differences=found[:MAX_DIFFERENCES],
    )  # fmt: skip


def _figures(result: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """What must come out the same. Wording may change between releases, and a release may add findings."""
    yield from ((name, result["methodology"][name]) for name in ("ref", "digest"))
    for name in ("programme", "mode", "applicable", "emission_reductions", "credits", "deficit_carried_forward"):
        yield name, result[name]
    yield from ((f"finding {f['code']}", True) for f in result["findings"] if f["code"] not in _OF_THE_SERVICE)
    for vintage in result["vintages"]:
        year = vintage["year"]
        yield from ((f"{year} {name}", vintage[name]) for name in ("start", "end", "emission_reductions", "credits"))
        for key, term in vintage["terms"].items():
            if "summary" in term:
                yield from (
                    (f"{year} {key} {name}", term["summary"][name]) for name in ("missing", "lowest", "highest", "mean")
                )
            else:
                yield f"{year} {key}", term["value"]
    for device in result["devices"]:
        for month in device["months"]:
            yield from ((f"{month['month']} {name}[{device['id']}]", value) for name, value in month["values"].items())


def _differences(stored: Mapping[str, Any], recomputed: Mapping[str, Any]) -> Iterator[Difference]:
    for where in {**stored, **recomputed}:
        old, new = stored.get(where), recomputed.get(where)
        if where.startswith("finding ") and new:
            continue
        if differ(old, new):
            yield Difference(where=where, stored=old, recomputed=new)


def differ(old: Any, new: Any) -> bool:
    if isinstance(new, float) and isinstance(old, int | float):
        return not math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-9)
    return bool(old != new)
