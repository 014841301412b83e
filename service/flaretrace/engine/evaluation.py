"""Evaluate a request."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from flaretrace.engine.answer import applicability, credits
from flaretrace.engine.answer.device_reports import DeviceReports
from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.answer.shapes import DeviceReport, Evaluation
from flaretrace.engine.answer.unknown_columns import report_unknown_columns
from flaretrace.engine.answer.unused_inputs import report_inputs
from flaretrace.engine.intake.figures import refuse, unknown_key
from flaretrace.engine.intake.matching import take_in
from flaretrace.engine.intake.request import EvaluationRequest, Period
from flaretrace.engine.vintage_run import Run, Visit
from flaretrace.errors import ConflictError, Fault, RequestError, pointer
from flaretrace.ingest.library import Library
from flaretrace.readings.unknown_columns import Only
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import ADOPTED, Program
from flaretrace.time_zones import zone_named, zone_names
from flaretrace.version import __version__

__all__ = ["Visit", "evaluate", "zones_used"]


def evaluate(
    catalogue: Catalogue,
    request: EvaluationRequest,
    library: Library | None = None,
    *,
    trace: bool = True,
    visit: Visit | None = None,
    only_year: int | None = None,
    every_step: bool = False,
) -> Evaluation:
    """Raises RequestError, with every fault found, if the request cannot be answered.

    With `every_step`, the series that `visit` sees have a cell for each step, however few the readings are.
    """
    program = catalogue.program(request.methodology)
    programme = catalogue.programme(program, request.programme)
    digest = catalogue.digest(program, programme)
    if request.digest not in (None, digest):
        message = f"The rules of {program.ref} under {programme.ref} are now {digest}. Pin that, or leave digest out."
        raise ConflictError(Fault("/digest", "digest_mismatch", message))
    _check_mode(request, program)
    library, vintages = library or Library(), request.period.vintages
    program, given = take_in(request, program, library)
    if every_step:
        given.held.every_step = True
    goals, crediting = program.goals[request.mode], programme.spec.crediting
    assert crediting is not None

    findings = Findings(given.faults)
    selected = _select(request, program, programme, findings)
    devices = DeviceReports(request, given, library, program, findings)
    run = Run(request, program, programme, given, selected, findings)
    results = run.vintages([v for v in vintages if only_year in (None, v.year)], trace, visit, devices)
    if findings.faults:
        raise RequestError(*findings.faults)

    conditions = applicability.judge(program.conditions, run.standing, request.conditions, findings)
    for condition in (condition for condition in conditions if condition["id"] in request.evidence):
        condition["evidence"] = request.evidence[condition["id"]]
    applicable = all(condition["status"] != "failed" for condition in conditions)
    report_inputs(given, run.usage, vintages, program, request.mode, findings)
    _report_version(catalogue, program, request, findings)
    answer = Evaluation(
        methodology={"ref": program.ref, "digest": digest, "provenance": program.spec.provenance or "unverified"},
        programme=programme.ref,
        engine=__version__,
        mode=request.mode,
        applicable=applicable,
        emission_reductions=None,
        credits=None,
        deficit_carried_forward=None,
        outputs=[term.name for term in goals.required],
        vintages=results,
        findings=[],
        conditions=conditions,
        rulings=[],
        devices=devices.finish(),
    )
    if goals.result:
        deficit = credits.issue(results, request.deficit_brought_forward, applicable, crediting, findings)
        answer["emission_reductions"] = math.fsum(result["emission_reductions"] or 0.0 for result in results)
        answer["credits"], answer["deficit_carried_forward"] = sum(r["credits"] or 0 for r in results), deficit
        if crediting.unit:
            answer["credit_unit"] = crediting.unit
    if run.verdict:
        answer["verdict"] = run.verdict
    if offsets := _offsets_used(request.period, answer["devices"], findings):
        answer["offsets"] = offsets
    if not library.only:
        report_unknown_columns(given, findings, partial(_tonnes_with, catalogue, request, library))
    answer["rulings"] = findings.rulings(program, programme, selected)
    answer["findings"] = findings.findings()
    return answer


def _check_mode(request: EvaluationRequest, program: Program) -> None:
    if request.mode not in program.goals:
        raise refuse(
            "/mode", "invalid_choice", f"{program.ref} has no mode {request.mode}: use {' or '.join(program.goals)}."
        )
    if request.mode == "ex_post" and request.period.year_starts not in (None, "01-01"):
        message = (
            "year_starts is for a forecast. Credits are issued by calendar year: leave it out, or set mode to ex_ante."
        )
        raise refuse("/period/year_starts", "invalid_value", message)


def _tonnes_with(catalogue: Catalogue, request: EvaluationRequest, library: Library, only: Only) -> float | None:
    return evaluate(catalogue, request, replace(library, only=only), trace=False)["emission_reductions"]


def _select(request: EvaluationRequest, program: Program, programme: Program, findings: Findings) -> dict[str, str]:
    """The valid choices among rulings. Unknown rulings and conditions are faults."""
    for name in request.conditions.keys() - program.conditions.keys():
        at = pointer("conditions", name)
        findings.faults += unknown_key(at, f"a condition of {program.ref}", name, program.conditions).faults
    selected = {}
    for name, choice in request.rulings.items():
        at, ruling = pointer("rulings", name), program.rulings.get(name) or programme.rulings.get(name)
        if ruling is None:
            open_to_choice = [key for key, known in program.rulings.items() if known.alternatives]
            findings.faults += unknown_key(at, f"a ruling of {program.ref}", name, open_to_choice).faults
        elif choice != ADOPTED and choice not in ruling.alternatives:
            message = f"{name} must be one of: {', '.join((ADOPTED, *ruling.alternatives))}."
            findings.faults.append(Fault(at, "invalid_choice", message))
        else:
            selected[name] = choice
    return selected


def _offsets_used(period: Period, devices: Sequence[DeviceReport], findings: Findings) -> dict[str, list[str]]:
    used = {}
    for name in zones_used(period.timezone, devices):
        installed = period.offsets_in(name)
        used[name] = period.offsets.get(name, installed)
        if used[name] != installed and period.offsets_in(zone_named(name, used[name])) != installed:
            message = f"{name} is pinned to other offsets than today's database of time zones has for it."
            findings.find("offsets_changed", "warning", message)
    return used


def zones_used(site_zone: str, devices: Sequence[DeviceReport]) -> list[str]:
    """Those whose offsets a law can change."""
    names = {site_zone, *(plan.get("timezone", "UTC") for device in devices for plan in device.get("plans", ()))}
    return sorted((names - {"UTC"}) & zone_names())


def _report_version(catalogue: Catalogue, program: Program, request: EvaluationRequest, findings: Findings) -> None:
    if catalogue.of_release:
        message = (
            f"The digest pins the rules of release {catalogue.of_release}. Corrections exist, and some of them alter "
            "tonnes. Leave digest out to apply them."
        )
        findings.find("corrections_exist", "warning", message)
    elif program.held_back:
        release, reason = program.held_back
        message = (
            f"{program.ref} builds on the rules of release {release}, because it does not fit today's ({reason}). "
            "Corrections exist, and some of them alter tonnes. Mend its file to apply them."
        )
        findings.find("corrections_exist", "warning", message)
    since = program.spec.in_force_from
    if since and request.period.start.isoformat() < since:
        findings.find("before_version", "warning", f"The period starts before {program.ref} existed ({since}).")
    if program.spec.provenance != "primary":
        message = f"{program.ref} is {program.spec.provenance}. {program.spec.provenance_note or ''}".strip()
        findings.find("not_from_primary_text", "info", message)
