"""Findings about how the request's inputs were taken: shared out, or not used at all."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.answer.verdict import verdict_terms
from flaretrace.engine.graph.nodes import Node
from flaretrace.engine.intake.maps import Entry
from flaretrace.engine.intake.matching import Given
from flaretrace.engine.intake.vintages import Vintage
from flaretrace.rules.graph import reachable
from flaretrace.rules.program import Program, Term
from flaretrace.rules.schema.base import Mode


@dataclass
class Usage:
    """What the vintages have read of the request so far."""

    entries: set[Entry] = field(default_factory=set)
    apportioned: dict[str, None] = field(default_factory=dict)
    spread: dict[str, None] = field(default_factory=dict)
    """The amounts that were shared among the months."""

    def add(self, nodes: Sequence[Node]) -> None:
        for node in nodes:
            if node.entry:
                self.entries.add(node.entry)
                if node.apportioned:
                    self.apportioned[node.entry.pointer] = None
            elif node.term.month_of and node.spread_over_months:
                whole = node.operands[0]
                if not (whole.entry and whole.entry.rates):
                    self.spread[whole.key] = None


def verdict_inputs(program: Program) -> frozenset[Term]:
    """The inputs that only a mode with a verdict reads."""
    return frozenset(term for term in verdict_terms(program) | verdict_terms(program, True) if term.supply)


@lru_cache(maxsize=256)
def _only_for_checks(program: Program) -> frozenset[Term]:
    """Those of a verdict's inputs that move no figure. A mode that consults the verdict does not run its checks."""
    modes = program.goals.values()
    checked = reachable((term for goals in modes if goals.verdict for term in goals.required), with_checks=True)
    needed = reachable((term for goals in modes for term in goals.required), with_checks=False)
    return frozenset(term for term in checked - needed if isinstance(term, Term) and term.supply)


def report_inputs(
    given: Given, usage: Usage, vintages: Sequence[Vintage], program: Program, mode: Mode, findings: Findings
) -> None:
    used, ref = usage.entries, program.ref
    if shared := list(usage.apportioned):
        message = (
            f"Totals were shared among the vintages by days: {_listed(shared)}. Give each vintage's own in a map by "
            "year or by month. If a figure is that of every year, put /yr in its unit."
        )
        findings.find("apportioned_by_days", "warning", message)
    if usage.spread:
        message = (
            f"Beside figures by month, totals were shared among the months by days: {_listed(list(usage.spread))}."
        )
        findings.find("apportioned_by_days", "warning", f"{message} Give them by month to avoid this.")
    if given.foreign:
        findings.find("input_not_used", "info", f"{ref} has no use for {_listed([at for _, at in given.foreign])}.")
    entries = [*given.entries.values(), *given.overrides.values()]
    _report_idle(given, entries, used, program, mode, findings)
    for code, message in (entry.doubt for entry in entries if entry.doubt and entry in used):
        findings.find(code, "warning", message)
    for code, severity, message in given.tables.notes:
        findings.find(code, severity, message)
    if dated := [(term, entry) for (term, _), entry in given.entries.items() if entry.years and not entry.year_axis]:
        _report_parts([entry for term, entry in dated if term.supply == "amount" and entry in used], vintages, findings)
    for monthly, unit in ((False, "years"), (True, "months")):
        if beyond := [e.pointer for e in entries if e.years and e.by_month == monthly and _reaches_beyond(e, vintages)]:
            message = f"{unit.capitalize()} outside the period were left out of {_listed(beyond)}."
            findings.find(f"{unit}_outside_period", "info", message)


def _report_idle(
    given: Given, entries: Sequence[Entry], used: set[Entry], program: Program, mode: Mode, findings: Findings
) -> None:
    """One request may describe a project for its credits and for its verdict, and a list is read as far as needed."""
    read = {entry.pointer for entry in used}
    idle = dict.fromkeys(entry.pointer for entry in entries if entry.pointer not in read)
    if not idle:
        return
    lists_read = {
        owner[-2] for (term, owner), entry in given.entries.items() if owner[1:] and entry in used and term.axes[1:]
    }
    spared = verdict_inputs(program) | _only_for_checks(program)
    quiet = []
    for (term, owner), entry in given.entries.items():
        is_in_a_list_read = bool(owner[1:]) and owner[-2] in lists_read
        if entry.pointer in idle and (program.goals[mode].verdict or term in spared or is_in_a_list_read):
            quiet.append(entry.pointer)
    for at in quiet:
        idle.pop(at, None)
    if mode == "ex_ante":
        quiet = list(dict.fromkeys("/".join(at.split("/")[:3]) for at in quiet))
    if quiet:
        findings.find("input_not_used", "info", f"This result does not need {_listed(quiet)}.")
    if idle:
        message = f"No branch that this request takes reads {_listed(list(idle))}. Check its mode and choices."
        findings.find("input_not_used", "warning", message)


def _reaches_beyond(entry: Entry, vintages: Sequence[Vintage]) -> bool:
    first, last = vintages[0], vintages[-1]
    low, high = (first.months()[0], last.months()[-1]) if entry.by_month else (first.year, last.year)
    return not entry.year_axis and (entry.years[0] < low or entry.years[-1] > high)


def _report_parts(amounts: Sequence[Entry], vintages: Sequence[Vintage], findings: Findings) -> None:
    """A figure that stands under a year or a month is taken whole, however little of that the period covers."""
    first, last = vintages[0], vintages[-1]
    years = {vintage.year for vintage in (first, last) if vintage.days < vintage.days_in_year}
    months = {m for m in (first.months()[0], last.months()[-1]) if m.days_within(first.start, last.end) < m.days}
    for step, partial in (("year", years), ("month", months)):
        found: dict[str, bool] = {}
        for entry in (entry for entry in amounts if entry.by_month == (step == "month")):
            figures = list(entry.values.values())
            for key, value in entry.values.items():
                if key[0] in partial and value and key not in entry.rates:
                    repeated = figures.count(value) > 1 or _reaches_beyond(entry, vintages)
                    found[entry.pointer] = found.get(entry.pointer, False) or repeated
        if found:
            message = (
                f"The period covers only part of {' and '.join(map(str, sorted(partial)))}. The figures for that in "
                f"{_listed(list(found))} are taken as those of the days covered. If one is a whole {step}'s, put "
                f"/{'yr' if step == 'year' else step} in its unit."
            )
            findings.find(f"part_of_{step}", "warning" if any(found.values()) else "info", message)


def _listed(pointers: Sequence[str]) -> str:
    names = [pointer.removeprefix("/inputs/").removeprefix("/") for pointer in pointers]
    return ", ".join(names[:20]) + (f" and {len(names) - 20} more" if len(names) > 20 else "")
