"""What each mode of a document works out, and how its result is accounted for."""

from dataclasses import replace
from typing import Literal

from flaretrace.errors import RuleFaults, suggest
from flaretrace.rules.definitions import Definer, Path
from flaretrace.rules.dimensions import check_formula, set_named, term_named
from flaretrace.rules.formula import Formula, compile_formula
from flaretrace.rules.program import Goals
from flaretrace.rules.schema.base import Mode
from flaretrace.rules.schema.documents import ComponentsSpec, EmissionsSpec, ModeSpec
from flaretrace.rules.syntax import FormulaError


def goals_of(top: Definer) -> dict[Mode, Goals]:
    goals, faults = {}, RuleFaults()
    for mode, spec in top.document.spec.modes.items():
        assert spec is not None
        with faults.noted():
            with top.document.at("modes", mode):
                goals[mode] = _goals(top, mode, spec)
            goals[mode] = _with_accounts(goals[mode], top, mode, spec)
    faults.raise_any()
    return goals


def _goals(top: Definer, mode: Mode, spec: ModeSpec) -> Goals:
    credited = top.document.spec.kind == "methodology" and mode != "additionality"
    if bool(spec.result) != credited:
        raise FormulaError("give `result`" if credited else "nothing is credited here: use `require`")
    result = term_named(spec.result, top.scope, "number") if spec.result else None
    required = [term_named(name, top.scope) for name in spec.require]
    shown = [term_named(name, top.scope) for name in spec.show]
    if result:
        with top.document.at("show"):
            shown += [term_named(name, top.scope) for name in top.document.spec.show if name not in spec.show]
    if bool(spec.verdict) != bool(spec.decided_by) or (spec.scenario and not spec.verdict):
        raise FormulaError("`verdict` and `decided_by` go together, and `scenario` with them")
    verdict = [term_named(name, top.scope, "choice") for name in (spec.verdict, spec.decided_by) if name]
    if spec.scenario:
        set_named(spec.scenario, top.scope)
    once = top.guard(spec.once, ("modes", mode, "once")) if isinstance(spec.once, str) else spec.once
    if once and result:
        raise FormulaError("credits are counted by vintage: leave `once` out")
    needed = tuple(dict.fromkeys((*filter(None, [result]), *required, *verdict)))
    return Goals(result, needed, tuple(shown), once, tuple(verdict), spec.scenario)


def _with_accounts(goals: Goals, top: Definer, mode: Mode, own: ModeSpec) -> Goals:
    """The components, the emissions and the ledger: the mode's own, or else the document's."""
    document, faults = top.document.spec, RuleFaults()
    if goals.result is None:
        if own.components or own.emissions or own.ledger:
            raise top.document.error(("modes", mode), "without a `result` there are no components, emissions or ledger")
        return goals

    def path(key: str) -> Path:
        return ("modes", mode, key) if getattr(own, key) else (key,)

    components, unit = own.components or document.components, goals.result.unit
    if components is None:
        raise top.document.error(("modes", mode), "a methodology needs `components`")
    emissions = own.emissions or (None if own.components or own.ledger else document.emissions)
    with faults.noted():
        goals = replace(goals, components=_components(top, components, unit, path("components")))
    with faults.noted():
        if emissions:
            goals = replace(
                goals, emissions=_emissions(top, emissions, path("emissions")), emissions_note=emissions.note
            )
    with faults.noted():
        goals = replace(goals, ledger=_ledger(top, own.ledger or document.ledger, path("ledger")))
    faults.raise_any()
    return goals


def _components(
    top: Definer, spec: ComponentsSpec, unit: str | None, path: Path
) -> tuple[tuple[Literal["baseline", "project"], Formula], ...]:
    components: list[tuple[Literal["baseline", "project"], Formula]] = []
    components += [("baseline", _formula(top, text, unit, path)) for text in spec.baseline]
    components += [("project", _formula(top, text, unit, path)) for text in spec.project]
    return tuple(components)


def _emissions(top: Definer, spec: EmissionsSpec, path: Path) -> dict[str, Formula]:
    stated, unit = spec.model_dump(exclude={"note"}), top.vocabulary.spec.credit_unit
    return {side: _formula(top, text, unit, (*path, side)) for side, text in stated.items()}


def _ledger(top: Definer, stated: dict[str, str], path: Path) -> dict[str, Formula]:
    if not stated:
        return {}
    shared = top.vocabulary.spec.ledger
    lines = shared.lines if shared else {}
    faults, formulas = RuleFaults(), dict.fromkeys(lines, compile_formula("0"))
    for name, text in stated.items():
        with faults.noted():
            if name not in lines:
                raise top.document.error(
                    (*path, name), f"the vocabulary's ledger has no such line.{suggest(name, lines)}"
                )
            formulas[name] = _formula(top, text, lines[name].unit, (*path, name))
    faults.raise_any()
    return formulas


def _formula(top: Definer, text: str, unit: str | None, path: Path) -> Formula:
    with top.document.at(*path):
        formula = compile_formula(text)
        check_formula(formula, unit or "1", top.scope, top.units)
    return formula
