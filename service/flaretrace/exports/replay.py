"""Work a stored result out again with its own rules, and say where it differs."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NotRequired

from typing_extensions import TypedDict

from flaretrace.engine.evaluation import evaluate, zones_used
from flaretrace.engine.intake import EvaluationRequest, Period, read_request
from flaretrace.errors import RequestError, RuleError
from flaretrace.exports.bundle import Contents
from flaretrace.exports.earlier_offsets import earlier_offsets
from flaretrace.exports.planned import as_it_was_read, predates_plans
from flaretrace.ingest.library import Library
from flaretrace.readings import remarks
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.snapshot import catalogue_of
from flaretrace.version import __version__
from flaretrace.wire import documented

MAX_DIFFERENCES = 200
_NO_FIGURES = remarks.CODES | {
    "amount_in_every_period",
    "differs_from_stored",
    "kept_from_stored",
    "month_shared",
    "month_taken_whole",
    "months_outside_period",
    "period_not_ended",
    "reason_for_correction",
    "reference_used_twice",
    "supersedes_verified",
    "readings_unclaimed",
    "corrections_exist",
    "offsets_changed",
    "same_readings_twice",
    "readings_already_credited",
    "above_forecast",
}
"""Findings about what is installed or stored, and about how a plan came to be. What they say of a reading shows in its terms."""


class Difference(TypedDict):
    where: str
    stored: Any
    recomputed: Any


@documented
class Misreading(TypedDict):
    message: str
    stored_emission_reductions: float | None
    stored_credits: int | None
    emission_reductions: float | None
    """From the same request, files and rules, as the files are read today. Null if that raises a question."""
    credits: int | None


@documented
class Replay(TypedDict):
    matches: bool
    """Credits are equal, and every term is within 1e-9, relative or absolute: processors round a last bit differently."""
    digest: str
    stored_engine: str
    engine: str
    differences: list[Difference]
    misreading: NotRequired[Misreading]
    """For a calculation from before reading plans, if its files were not read as they would be today."""


def replay(contents: Contents, library: Library) -> Replay:
    stored = contents.result
    try:
        rules = catalogue_of(contents.rules)
        found = _recomputed(rules, pinned(rules, contents.request, stored, library), stored, library)
    except (RequestError, RuleError) as error:
        found = [Difference(where="evaluation", stored="answered", recomputed=f"refused: {error}"[:2000])]
    answer = Replay(
        matches=not found,
        digest=stored["methodology"]["digest"],
        stored_engine=stored["engine"],
        engine=__version__,
        differences=found[:MAX_DIFFERENCES],
    )
    with suppress(RuleError):
        if wrong := misreading(catalogue_of(contents.rules), contents.request, stored, library):
            answer["misreading"] = wrong
    return answer


def pinned(rules: Catalogue, request: Mapping[str, Any], stored: Mapping[str, Any], library: Library) -> dict[str, Any]:
    """A stored request, with the reading plans and the offsets that its result was worked out with."""
    document = as_it_was_read(request, stored, list(rules.vocabulary.channels))
    if "offsets" in stored or not stored["devices"]:
        return document
    period = read_request(Period, document["period"])
    others = [
        document | {"period": document["period"] | {"offsets": {name: offsets}}}
        for name in zones_used(period.timezone, stored["devices"])
        for offsets in earlier_offsets(name, period)
    ]
    for candidate in [document, *others] if others else ():
        with suppress(RequestError):
            if not _recomputed(rules, candidate, stored, library):
                return candidate
    return document


def _recomputed(
    rules: Catalogue, document: dict[str, Any], stored: Mapping[str, Any], library: Library
) -> list[Difference]:
    request = read_request(EvaluationRequest, document | {"digest": None})
    # Sums over single steps round otherwise than those over runs of steps, and earlier releases had only those.
    for every_step in (False, True):
        recomputed = dict(_figures(evaluate(rules, request, library, every_step=every_step)))
        if not (found := list(_differences(dict(_figures(stored)), recomputed))) or not stored["devices"]:
            break
    return found


def misreading(
    rules: Catalogue, request: Mapping[str, Any], stored: Mapping[str, Any], library: Library
) -> Misreading | None:
    if not predates_plans(stored):
        return None
    then, tonnes, credits = stored["emission_reductions"], None, None
    try:
        fresh = evaluate(
            rules, read_request(EvaluationRequest, {**request, "digest": None}), replace(library, settles=True)
        )
    except RequestError as error:
        message = f"Its files were read by a guess, which may have been wrong. Today they raise a question: {error.faults[0].message}"
    else:
        tonnes, credits = fresh["emission_reductions"], fresh["credits"]
        outputs = [
            [vintage["terms"][key].get("value") for vintage in found["vintages"] for key in stored["outputs"]]
            for found in (stored, fresh)
        ]
        if not any(map(differ, *outputs)):
            return None
        old, new = (
            (then, tonnes)
            if tonnes is not None
            else (math.fsum(v for v in values if isinstance(v, float)) for values in outputs)
        )
        message = f"The old reading of its files was wrong. It gave {old:,.3f} t, and they give {new:,.3f} t under the same rules."
    return Misreading(
        message=f"{message} Supersede the calculation to correct it.",
        stored_emission_reductions=then,
        stored_credits=stored["credits"],
        emission_reductions=tonnes,
        credits=credits,
    )


def _figures(result: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """What must come out the same. Wording may change between releases, and a release may add findings."""
    yield from ((name, result["methodology"][name]) for name in ("ref", "digest"))
    for name in ("programme", "mode", "applicable", "emission_reductions", "credits", "deficit_carried_forward"):
        yield name, result[name]
    yield from ((f"finding {f['code']}", True) for f in result["findings"] if f["code"] not in _NO_FIGURES)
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
