"""What differs between two versions apart from their equations."""

from collections.abc import Callable, Mapping
from typing import Literal

from typing_extensions import TypedDict

from flaretrace.audit.alignment import Alignment
from flaretrace.engine.intake import figure
from flaretrace.engine.rulebook import parameter_info
from flaretrace.rules.graph import rule_uses
from flaretrace.rules.program import Program, Set, Term
from flaretrace.rules.schema.terms import MonitoringSpec


class Change(TypedDict):
    name: str
    status: Literal["changed", "added", "removed"]
    before: str | None
    after: str | None


class Changes(TypedDict):
    """Only what differs is listed."""

    programme: list[Change]
    modes: list[Change]
    defaults: list[Change]
    units: list[Change]
    ranges: list[Change]
    required_inputs: list[Change]
    tools: list[Change]
    monitoring: list[Change]
    conditions: list[Change]


TOPICS = {
    "programme": "Programme",
    "modes": "Modes",
    "defaults": "Defaults",
    "units": "Units",
    "ranges": "Ranges",
    "required_inputs": "Required inputs",
    "tools": "Tools",
    "monitoring": "Monitoring duties",
    "conditions": "Conditions",
}


def changes(alignment: Alignment, programmes: tuple[Program, Program]) -> Changes:
    def by_program(read: Callable[[Program], Mapping[str, str]]) -> list[Change]:
        return _differences(*map(read, alignment.programs))

    def by_term(read: Callable[[Term, int], str | None], paired: bool = False) -> list[Change]:
        found = [
            {
                _label(alignment, term): text
                for term in alignment.own(side)
                if (term in alignment.names or not paired) and (text := read(term, side))
            }
            for side in (0, 1)
        ]
        return _differences(*found)

    rules = (term.rule for program in alignment.programs for term in program.terms.values() if term.rule)
    asked_for = {target for rule in rules for target, _, read in rule_uses(rule) if not read}
    duties = by_program(
        lambda p: {name.casefold(): _duty(d) or d.description for name, d in p.spec.duties.items() if d}
    )
    return Changes(
        programme=_differences(*({"programme": programme.ref} for programme in programmes)),
        modes=by_program(lambda program: {mode: mode for mode in program.goals}),
        defaults=by_term(lambda term, side: _defaults(term, programmes[side])),
        units=by_term(lambda term, _: term.unit, paired=True),
        ranges=[
            c for c in by_term(lambda term, _: term.range.text if term.supply else None) if c["status"] == "changed"
        ],
        required_inputs=by_term(lambda term, _: _requirement(term, asked_for)),
        tools=by_program(lambda program: {call.name: call.ref for call in program.calls if "." not in call.name}),
        monitoring=by_term(lambda term, _: _duty(term.monitoring)) + duties,
        conditions=by_program(lambda program: {name: c.text for name, c in program.conditions.items()}),
    )


def _differences(before: Mapping[str, str], after: Mapping[str, str]) -> list[Change]:
    return [
        Change(
            name=name,
            before=before.get(name),
            after=after.get(name),
            status="added" if name not in before else "removed" if name not in after else "changed",
        )
        for name in sorted(before.keys() | after.keys(), key=lambda name: (name.casefold(), name))
        if before.get(name) != after.get(name)
    ]


def _label(alignment: Alignment, term: Term) -> str:
    pair = alignment.pairs.get(alignment.names.get(term, ""), (term,))
    return " / ".join(sorted({other.name for other in pair}))


def _defaults(term: Term, programme: Program) -> str | None:
    """The fixed values of a parameter, or the defaults of an input, without the readings that must be asked for."""
    texts = []
    for value in parameter_info(term, programme)["values"]:
        condition = value["condition"] or ""
        if value["rows"]:
            texts.append(", ".join(f"{' '.join(row['key'].values())} {figure(row['value'])}" for row in value["rows"]))
        elif value["value"] is not None and (
            value["kind"] == "default" or (value["kind"], term.role) == ("value", "parameter")
        ):
            dated = term.rule and term.rule.outcome == "programme" and condition
            texts.append(
                figure(value["value"], term.unit) + (f" ({condition.replace('period.', '')})" if dated else "")
            )
        if "ruling." in condition and '"adopted"' in condition and texts:
            return texts[-1]
    return "; ".join(texts) or None


def _requirement(term: Term, asked_for: set[Term | Set]) -> str | None:
    """`asked_for` has the inputs whose presence chooses a case."""
    if not term.supply or term.rule is None:
        return None
    outcomes = {rule.outcome for rule, _ in term.rule.leaves()}
    if "needs" not in outcomes or (outcomes == {"needs"} and term in asked_for):
        return "optional"
    return "required where it is used" if outcomes == {"needs"} else "required, unless it can be worked out"


def _duty(duty: MonitoringSpec | None) -> str | None:
    """Without the table's number, which says nothing about the duty."""
    return "; ".join(filter(None, (duty.frequency, duty.source, duty.qa))) or None if duty else None
