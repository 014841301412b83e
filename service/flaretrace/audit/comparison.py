"""One body under several versions, programmes or rulings."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from typing_extensions import TypedDict

from flaretrace.audit.bridge import Bridge, bridge
from flaretrace.audit.ledger import Ledgered, ledgered
from flaretrace.audit.sides import Body, ComparisonRequest, Overlay, Side
from flaretrace.engine.answer import Evaluation, Finding
from flaretrace.engine.graph import Node, upstream
from flaretrace.engine.intake import EvaluationRequest, figure, read_request, refuse
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.formula import Guard
from flaretrace.rules.program import Severity
from flaretrace.wire import documented

RulesFor = Callable[[str, str | None, str | None], Catalogue]
"""The rules for a methodology, a programme and a pinned digest."""


@documented
class SideFinding(Finding):
    side: int
    """Its place in `results`."""


@documented
class Comparison(TypedDict):
    labels: list[str]
    results: list[Evaluation]
    bridges: list[Bridge]
    """One for each side after the first, against the first."""
    findings: list[SideFinding]
    """What makes the sides less than comparable. Each result has its own findings too."""


def compare(
    request: ComparisonRequest, rules_for: RulesFor, library: Library, stored: Body | None = None, trace: bool = True
) -> Comparison:
    """`stored` is the request of the calculation that is named, with its digest."""
    common, sides = _common_body(request, stored)
    bodies = [_rule_fields(common, side, stored) for _, side in sides]
    catalogues = [rules_for(body["methodology"], body["programme"], body["digest"]) for body in bodies]
    programs = [
        catalogue.program(body["methodology"], f"{at}/methodology")
        for catalogue, body, (at, _) in zip(catalogues, bodies, sides, strict=True)
    ]
    done: list[Ledgered] = []
    faults: list[Fault] = []
    findings: list[SideFinding] = []
    for index, (at, side) in enumerate(sides):
        overlay = Overlay(programs[index], [p for p in programs if p is not programs[index]], at)
        overlay.lay(common, side)
        overlay.body |= bodies[index]
        try:
            faults += overlay.faults
            done.append(ledgered(catalogues[index], read_request(EvaluationRequest, overlay.body), library, trace))
            _refuse_lost_inputs(done[-1], overlay, common.get("inputs", {}))
        except RequestError as error:
            label = f"Side {index + 1}, {programs[index].ref}"
            located = [
                replace(f, pointer=overlay.locate(f.pointer), message=f"{label}: {f.message}") for f in error.faults
            ]
            if type(error) is not RequestError:
                raise type(error)(*located) from None
            faults += located
        if overlay.unused:
            message = f"{programs[index].ref} has no use for {', '.join(overlay.unused)}, which another side reads."
            findings.append(_finding(index, "input_not_used", "warning", message))
    if faults:
        raise RequestError(*faults)
    for index, result in enumerate(done):
        findings += [*_unclaimed_activities(index, result, done), *_stale_supplies(index, result, done)]
        if (mode := result.request.mode) != done[0].request.mode:
            message = f"This side is {mode} and the first is {done[0].request.mode}. The bridge holds more than rules."
            findings.append(_finding(index, "modes_differ", "warning", message))
        if not result.result["applicable"]:
            message = (
                f"{result.program.ref} does not apply to this project. Its tonnes are bridged, but earn no credits."
            )
            findings.append(_finding(index, "not_applicable", "warning", message))
    bridges = [bridge(done[0], other) for other in done[1:]]
    return Comparison(labels=_labels(done), results=[side.result for side in done], bridges=bridges, findings=findings)


def _common_body(request: ComparisonRequest, stored: Body | None) -> tuple[Body, list[tuple[str, Side]]]:
    common = request.model_dump(mode="json", exclude_unset=True, exclude={"versions", "calculation"})
    sides = [(pointer("versions", index), side) for index, side in enumerate(request.versions)]
    if stored is not None:
        if common:
            message = f"The calculation gives the common body. Put {min(common)} under a version, or leave it out."
            raise refuse(pointer(min(common)), "given_twice", message)
        return stored, [("/calculation", Side()), *sides]
    faults = [Fault(f"{at}/methodology", "missing", "methodology is required.") for at, s in sides if not s.methodology]
    if request.period is None:
        faults.append(Fault("/period", "missing", "period is required, unless a calculation is named."))
    if len(sides) < 2:
        faults.append(Fault("/versions", "invalid_value", "Give two versions or more, or name a calculation."))
    if faults:
        raise RequestError(*faults)
    return common, sides


def _rule_fields(common: Body, side: Side, stored: Body | None) -> Body:
    """A stored calculation's digest holds for the sides that keep its version and programme."""
    stated = side.model_fields_set
    methodology = side.methodology or common.get("methodology")
    keeps_rules = stored is not None and side.methodology is None and not stated & {"programme", "digest"}
    return {
        "methodology": methodology,
        "programme": side.programme if "programme" in stated else common.get("programme"),
        "digest": common.get("digest") if keeps_rules else side.digest,
    }


def _refuse_lost_inputs(side: Ledgered, overlay: Overlay, common: Body) -> None:
    """An activity that the side credits, but cannot read in the form given, would otherwise look like a rule's effect."""
    quantities, nodes = side.program.vocabulary.quantities, [n for nodes in side.site.values() for n in nodes]
    faults = []
    for name, shared in overlay.unused.items():
        target = quantities[shared].counts_towards if shared else None
        lacking = [node for node in nodes if target and node.term.quantity == target]
        if lacking and all(node.value <= 0 for node in lacking) and common.get(name) not in (0, "0"):
            message = (
                f"It cannot use {name}, and so has no {lacking[0].key}. Describe the site as devices, give this side "
                f"its own input, or set {name} to null under it to claim nothing."
            )
            faults.append(Fault("/inputs", "missing", message))
    if faults:
        raise RequestError(*faults)


def _unclaimed_activities(index: int, side: Ledgered, sides: Sequence[Ledgered]) -> Iterator[SideFinding]:
    """An activity that another side is credited with, and that this one reads from an input that was not given."""

    def having(ledger: Ledgered, quantity: str | None) -> list[Node]:
        return [node for nodes in ledger.site.values() for node in nodes if node.term.quantity == quantity]

    for target in dict.fromkeys(
        filter(None, (spec.counts_towards for spec in side.program.vocabulary.quantities.values()))
    ):
        ours = having(side, target)
        if all(node.value <= 0 for node in ours) and any(n.value > 0 for other in sides for n in having(other, target)):
            absent = {
                n.key: None for n in upstream(ours, set()) if n.rule and n.rule.outcome == "unclaimed" and n.term.supply
            }
            if absent:
                message = (
                    f"{ours[0].key} is 0 because {' and '.join(absent)} was not given, and another side has this activity. "
                    "That part of the bridge is a missing input, not a rule."
                )
                yield _finding(index, "activity_not_claimed", "warning", message, ours[0].key)


def _stale_supplies(index: int, side: Ledgered, sides: Sequence[Ledgered]) -> list[SideFinding]:
    """A supplied figure keeps the parameter that it was worked out with. Its check names that parameter."""
    found: dict[str, SideFinding] = {}
    for year, nodes in side.site.items():
        for node, code, name in _embedded(nodes):
            ours = _value_of(nodes, name)
            for other in (other.site[year] for other in sides):
                theirs = _value_of(other, name)
                if None not in (ours, theirs) and ours != theirs and _value_of(other, node.key) == node.value:
                    message = (
                        f"{node.key} was supplied, so it has a {name} inside it. That is {figure(ours or 0)} on this side "
                        f"and {figure(theirs or 0)} on another, and the figure is the same on both. Give each side its own."
                    )
                    found.setdefault(node.key, _finding(index, code, "warning", message, node.key))
    side.result["findings"][:0] = [
        Finding(code=f["code"], severity=f["severity"], message=f["message"], term=f["term"], source={}, vintages=[])
        for f in found.values()
    ]
    return list(found.values())


def _embedded(nodes: Sequence[Node]) -> Iterator[tuple[Node, str, str]]:
    def overridden(guard: Guard) -> list[str]:
        return [guard.name] if guard.kind == "overridden" else [n for inner in guard.guards for n in overridden(inner)]

    for node in nodes:
        for check in node.term.checks if node.entry and node.value else ():
            yield from ((node, check.message.code, check.scope.terms[n].name) for n in overridden(check.when))


def _value_of(nodes: Sequence[Node], key: str) -> float | None:
    return next((node.value for node in nodes if node.key == key), None)


def _finding(side: int, code: str, severity: Severity, message: str, term: str | None = None) -> SideFinding:
    return SideFinding(side=side, code=code, severity=severity, message=message, term=term, source={}, vintages=[])


def _labels(sides: Sequence[Ledgered]) -> list[str]:
    """Each side's ref, with whatever tells it from another side of that ref."""
    labels = []
    for side in sides:
        same_version = [other for other in sides if other.program.ref == side.program.ref]
        programmes = {side.program.spec.programme, *(other.result["programme"] for other in same_version)}
        notes = [side.result["programme"]] if len(programmes) > 1 else []
        notes += [
            choice
            for name, choice in side.request.rulings.items()
            if any(t.request.rulings.get(name) != choice for t in same_version)
        ]
        labels.append(side.program.ref + (f" ({', '.join(notes)})" if notes else ""))
    return [label if labels.count(label) == 1 else f"{label}, side {index + 1}" for index, label in enumerate(labels)]
