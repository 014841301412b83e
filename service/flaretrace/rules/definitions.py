"""Turn one definition in a document (a formula, a table, cases) into a checked rule."""

import itertools
import math
import re
from dataclasses import dataclass, replace
from typing import Any

from flaretrace.errors import suggest
from flaretrace.rules.dimensions import check_formula, check_guard, term_named
from flaretrace.rules.exclusivity import check_exclusive
from flaretrace.rules.formula import Guard, compile_formula, compile_guard, symbols_of
from flaretrace.rules.layers.document import Document
from flaretrace.rules.program import (
    DEVICES,
    OWN,
    Citation,
    Message,
    Rule,
    Scalar,
    Scope,
    Severity,
    Term,
    with_first_case,
)
from flaretrace.rules.schema.base import Cited, Provenance, weakest
from flaretrace.rules.schema.terms import AdjustmentSpec, CaseSpec, DatedSpec, RuleSpec, SolveSpec, TableSpec
from flaretrace.rules.syntax import FormulaError
from flaretrace.rules.units import Units
from flaretrace.rules.vocabulary import Vocabulary

OUR_RULINGS = "Flaretrace rulings"
PLACEHOLDER = re.compile(r"\{([\w.]+)\}")

Path = tuple[str, ...]


@dataclass(frozen=True)
class Definer:
    """Builds the rules of one document, as called under one prefix."""

    document: Document
    scope: Scope
    vocabulary: Vocabulary
    ceiling: Provenance
    """A call cannot be better sourced than the caller says it is."""

    @property
    def units(self) -> Units:
        return self.vocabulary.units

    def cite(self, spec: Cited, path: Path, outer: Citation | None = None) -> Citation:
        for ruling in spec.rulings:
            if ruling not in self.document.spec.rulings:
                hint = suggest(ruling, self.document.spec.rulings)
                raise self.document.error((*path, "rulings"), f"there is no ruling {ruling}.{hint}")
        source = dict(outer.source) if outer else {"document": self.document.spec.ref}
        provenance = outer.provenance if outer else self.document.spec.provenance or "unverified"
        if spec.equation or spec.section:
            if source["document"] == OUR_RULINGS:
                source, provenance = {"document": self.document.spec.ref}, self.document.spec.provenance or provenance
            place = {"equation": spec.equation, "section": spec.section}
            source = {"document": spec.document or source["document"]} | {k: v for k, v in place.items() if v}
        elif spec.rulings and len(source) == 1:
            source, provenance = {"document": OUR_RULINGS, "section": spec.rulings[0]}, weakest(provenance, "secondary")
        rulings = tuple(dict.fromkeys((*(outer.rulings if outer else ()), *spec.rulings)))
        return Citation(source, weakest(spec.provenance or provenance, self.ceiling), rulings)

    def guard(self, text: str, path: Path) -> Guard:
        with self.document.at(*path):
            guard = compile_guard(text)
            check_guard(guard, self.scope, self.units)
        return guard

    def message(self, code: str, severity: Severity, template: str, path: Path) -> Message:
        names = tuple(PLACEHOLDER.findall(template))
        with self.document.at(*path):
            for name in names:
                term_named(name, self.scope)
        return Message(code, severity, " ".join(template.split()), names)

    def rule(self, term: Term, spec: RuleSpec, path: Path, name: str, citation: Citation) -> Rule:
        # Where a file lists its equations, a value that is printed beside one cites it, and is not it.
        beside = self.document.spec.format > 1 and self.document.spec.equations and not spec.printed
        rule = Rule(
            name, "needs", citation, self.scope, note=spec.note, applies=bool(spec.applies), is_beside=bool(beside)
        )
        if spec.how:
            rule = replace(rule, how=" ".join(spec.how.split()))
        if spec.finding:
            finding = spec.finding
            message = self.message(finding.code, finding.severity, finding.message, (*path, "finding"))
            rule = replace(rule, finding=message)
        if re.search(r"\bfeeds\s*\(", f"{getattr(spec, 'when', '')} {spec.formula}"):
            raise self.document.error(path, "feeds() asks about the finished result, so only a check can use it")
        if isinstance(spec, CaseSpec) and not spec.when:
            raise self.document.error(path, "give `when`: a condition, or otherwise")
        if isinstance(spec, CaseSpec) and spec.when != "otherwise":
            rule = replace(rule, when=self.guard(spec.when, (*path, "when")))
        is_printed = spec.printed and not spec.how and spec.printed in self.document.spec.equations
        place = ("equations", str(spec.printed)) if is_printed else (*path, "formula") if spec.formula else path
        with self.document.at(*place):
            return self._outcome(rule, term, spec, path)

    def adjust(self, stated: Term, spec: AdjustmentSpec, path: Path) -> None:
        """Give the term that `stated` stands for the case in which it is given."""
        term = stated.stands_for
        assert term is not None
        if term.rule is None:  # its own fault is reported
            return
        stated.rule = Rule(stated.name, "needs", stated.citation, self.scope)
        citation = self.cite(spec, path)
        if len(citation.source) == 1:
            raise self.document.error(path, "cite its source: give `equation`, `section` or `rulings`")
        when = self.guard(f"given({stated.symbol})", path)
        with self.document.at(*path, "times"):
            case = Rule(f"{term.name}:{path[-1]}", "needs", citation, self.scope, when)
            term.rule = with_first_case(term.rule, self.formula(case, term, f"{stated.symbol} * {spec.times}"))

    def _outcome(self, rule: Rule, term: Term, spec: RuleSpec, path: Path) -> Rule:
        cases = _dated_cases(spec.dated) if spec.dated else {k: v for k, v in (spec.cases or {}).items() if v}
        if cases:
            return replace(rule, outcome="cases", cases=self._cases(rule, term, cases, path))
        if spec.unclaimed is not None:
            return replace(rule, outcome="unclaimed", value=typed(0.0, term), note=f"Not claimed: {spec.unclaimed}")
        if spec.channel:
            self._check_channel(term, spec.channel, "number" if spec.mark else spec.read)
            if spec.mark and spec.mark not in (marks := self.vocabulary.channels[spec.channel].marks):
                raise FormulaError(f"{spec.channel} has no mark {spec.mark}.{suggest(spec.mark, marks)}")
            read = "mark" if spec.mark else spec.read
            return replace(rule, outcome="channel", value=spec.channel, read=read, mark=spec.mark)
        if spec.from_programme:
            return replace(rule, outcome="programme", value=spec.from_programme)
        if spec.from_mode:
            return self._from_mode(rule, term, spec.from_mode)
        if spec.solves:
            return self._solving(rule, term, spec.solves)
        return self._stated(rule, term, spec)

    def _from_mode(self, rule: Rule, term: Term, mode: str) -> Rule:
        over = [self.scope.sets[name] for name in term.per]
        if [(members.kind, members.monthly) for members in over] != [("years", False)] or not term.unit:
            raise FormulaError("`from_mode` needs a number that is `per` one set of years")
        return replace(rule, outcome="mode", value=mode)

    def _solving(self, rule: Rule, term: Term, solves: SolveSpec) -> Rule:
        changed, _ = (term_named(name, self.scope, "number") for name in (solves.changing, solves.zeroes))
        if changed.unit != term.unit or term.time or not math.isfinite(term.range.low + term.range.high):
            raise FormulaError(f"`solves` needs the unit of {changed.symbol}, and a `range` with two ends")
        by = solves.changing, solves.zeroes
        return replace(rule, outcome="solves", by=by, note=rule.note or f"The {by[0]} at which {by[1]} is 0.")

    def _stated(self, rule: Rule, term: Term, spec: RuleSpec) -> Rule:
        """A formula, a value or a table. With none of them, the caller must give the value."""
        stated = next((v for v in (spec.formula, spec.value, spec.default, spec.table) if v is not None), None)
        if stated is None:
            if not term.supply and spec.needs is None:
                raise FormulaError("give a formula, a value, a table or cases")
            return replace(rule, note=spec.needs)
        if len(rule.citation.source) == 1:
            raise FormulaError("cite its source: give `equation`, `section` or `rulings`")
        if spec.formula is not None:
            return self._with_print(self.formula(rule, term, spec.formula), term, spec.as_printed)
        if spec.table:
            return replace(rule, outcome="table", by=tuple(spec.table.by), table=self._table(spec.table))
        return replace(rule, outcome="value" if spec.default is None else "default", value=typed(stated, term))

    def _check_channel(self, term: Term, name: str, read: str) -> None:
        channels, unit = self.vocabulary.channels, self.units.parse(term.unit or "1")
        if name not in channels:
            raise FormulaError(f"{name} is not a channel.{suggest(name, channels)}")
        if (term.axes, term.time, term.type) != ((DEVICES,), "interval", "number"):
            raise FormulaError("a channel needs a unit, and `per: interval`")
        possible = {"step": ["s"], "number": ["1"], "logged": ["1"]}.get(read, channels[name].units)
        if all(self.units.ratio(self.units.parse(other), unit) is None for other in possible):
            raise FormulaError(f"the unit must convert from {' or '.join(possible)}")

    def formula(self, rule: Rule, term: Term, text: str) -> Rule:
        rule = replace(rule, written=" ".join(text.split()))
        if term.type == "boolean":
            check_guard(test := compile_guard(text), self.scope, self.units)
            return replace(rule, outcome="test", test=test)
        if term.type == "choice":
            if odd := term_named(text, self.scope, "choice").options.keys() - term.options.keys():
                raise FormulaError(f"{text} has the option {min(odd)}, and this choice does not")
            return replace(rule, outcome="formula", formula=compile_formula(text))
        check_formula(formula := compile_formula(text), term.unit or "1", self.scope, self.units)
        return replace(rule, outcome="formula", formula=formula)

    def _with_print(self, rule: Rule, term: Term, as_printed: dict[str, str]) -> Rule:
        """The text's symbols are terms here, or new names for the one symbol that they replace."""
        printed = {name: compile_formula(text) for name, text in as_printed.items()}
        renamed = {f.text: term_named(name, self.scope) for name, f in printed.items() if f.syntax.kind == "name"}
        scope = replace(self.scope, terms=self.scope.terms | renamed)
        # A text leaves out factors that only carry a unit, such as the hour of an hourly flow.
        if (whole := printed.pop(term.symbol, None)) and not rule.how:
            check_formula(whole, term.unit or "1", self.scope, self.units)
        symbols = {name: term_named(name, self.scope) for name in symbols_of(whole or rule.formula)}
        for name, formula in printed.items():
            if name not in symbols:
                raise FormulaError(f"as_printed: {name} is not in the formula.{suggest(name, symbols)}")
            if formula.syntax.kind != "number":
                check_formula(formula, scope.terms[name].unit or "1", scope, self.units)
        return replace(rule, as_printed=printed | ({term.symbol: whole} if whole else {}))

    def _cases(self, outer: Rule, term: Term, specs: dict[str, CaseSpec], path: Path) -> tuple[Rule, ...]:
        cases = []
        for name, spec in specs.items():
            place = (*path, "cases", name)
            cases.append(self.rule(term, spec, place, f"{outer.id}:{name}", self.cite(spec, place, outer.citation)))
        try:
            check_exclusive(cases)
        except ArithmeticError:
            raise FormulaError("a constant in a condition cannot be computed") from None
        return tuple(sorted(cases, key=lambda case: case.when is None))

    def _table(self, spec: TableSpec) -> dict[tuple[str, ...], float]:
        table = {}
        for row in itertools.product(*(term_named(name, self.scope, "choice").options for name in spec.by)):
            cell: Any = spec.values
            for name, option in zip(spec.by, row, strict=True):
                choice, kinds = self.scope.terms[name], self.scope.terms[name].kinds
                if option == OWN and choice.fact and isinstance(cell, dict):  # no table knows the request's categories
                    cell = {OWN: None} | cell
                while isinstance(cell, dict) and option not in cell and option in kinds:
                    option = kinds[option]
                cell = cell.get(option, "") if isinstance(cell, dict) else cell and ""
            if cell is None:
                continue
            if isinstance(cell, bool) or not isinstance(cell, int | float):
                raise FormulaError(f"the table has no number for {', '.join(row)}")
            table[row] = float(cell)
        return table


def typed(value: Any, term: Term) -> Scalar:
    kind = "boolean" if isinstance(value, bool) else "choice" if isinstance(value, str) else "number"
    if kind != term.type or (kind == "choice" and value not in term.options):
        raise FormulaError(f"{value!r} is not a value that this {term.type} can have")
    scalar: Scalar = float(value) if kind == "number" else value
    return scalar


def _dated_cases(values: list[DatedSpec]) -> dict[str, CaseSpec]:
    cases = {}
    for dated in values:
        first, last = dated.first_year, dated.last_year
        # Written with > and <= alone, so that adjoining years leave no gap on the real line.
        bounds = [f"period.year > {first - 1}"] if first else []
        bounds += [f"period.year <= {last}"] if last else []
        name = "_".join(f"{word}_{year}" for word, year in (("from", first), ("to", last)) if year) or "always"
        if name in cases:
            raise FormulaError(f"two dated values apply {name.replace('_', ' ')}")
        fields = dated.model_dump(exclude={"first_year", "last_year"})
        cases[name] = CaseSpec(when=" and ".join(bounds) or "otherwise", **fields)
    return cases
