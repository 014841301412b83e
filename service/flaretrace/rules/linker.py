"""Link a document and the tools that it calls into one program."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from flaretrace.errors import RuleFaults, suggest
from flaretrace.rules import declarations
from flaretrace.rules.answers import check_answer
from flaretrace.rules.definitions import Definer, typed
from flaretrace.rules.dimensions import check_formula, set_named, term_named
from flaretrace.rules.formula import Formula, compile_formula
from flaretrace.rules.goals import goals_of
from flaretrace.rules.layers.document import Document
from flaretrace.rules.program import DEVICES, REDUCTIONS, Call, Check, Condition, Program, Rule, Scope, Set, Term
from flaretrace.rules.schema.base import Provenance, weakest
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, CallSpec, RulingSpec
from flaretrace.rules.schema.terms import SuppliedSpec
from flaretrace.rules.soundness import Place, finish
from flaretrace.rules.syntax import FormulaError
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.rules.yaml_file import YamlFile

MAX_TERMS = 5000


def link(
    document: Document, documents: Mapping[str, Document], files: Mapping[str, YamlFile], vocabulary: Vocabulary
) -> Program:
    with document.at("kind"):
        declarations.check_complete(document.spec)
    linker = _Linker(documents, vocabulary)
    top = linker.declare(document, "", "primary", None, (document.spec.ref,))
    linker.faults.raise_any()  # a name that failed would be reported again wherever it is used
    for define in linker.pending:
        with linker.faults.noted():
            define()
    for part in (goals_of, _crediting, check_answer):
        with linker.faults.noted():
            part(top)
    linker.faults.raise_any()
    program = Program(
        document.spec,
        vocabulary,
        top.scope,
        linker.terms,
        linker.sets,
        goals_of(top),
        linker.conditions,
        linker.rulings,
        tuple(linker.calls),
        {ref: files[ref] for ref in sorted(linker.refs)},
        warnings=document.warnings,
        crediting=_crediting(top),
    )
    return finish(program, document, linker.places)


@dataclass(frozen=True)
class _Caller:
    definer: Definer
    name: str
    spec: CallSpec


@dataclass
class _Linker:
    documents: Mapping[str, Document]
    vocabulary: Vocabulary
    terms: dict[str, Term] = field(default_factory=dict)
    sets: dict[str, Set] = field(default_factory=dict)
    conditions: dict[str, Condition] = field(default_factory=dict)
    rulings: dict[str, RulingSpec] = field(default_factory=dict)
    calls: list[Call] = field(default_factory=list)
    refs: set[str] = field(default_factory=set)
    places: dict[Term | Set, Place] = field(default_factory=dict)
    pending: list[Callable[[], object]] = field(default_factory=list)
    """Formulas are read only once every name exists."""
    faults: RuleFaults = field(default_factory=RuleFaults)

    def __post_init__(self) -> None:
        self._builtin = Scope("")
        self._builtin.sets = {members.name: members for members in declarations.builtin_sets(self._builtin)}
        self.sets |= self._builtin.sets
        self._builtin.terms = {fact.name: fact for fact in declarations.builtin_facts(self._builtin, self.vocabulary)}

    def declare(
        self, document: Document, prefix: str, ceiling: Provenance, caller: _Caller | None, via: tuple[str, ...]
    ) -> Definer:
        scope = Scope(prefix, dict(self._builtin.terms), dict(self._builtin.sets))
        definer = Definer(document, scope, self.vocabulary, ceiling)
        self.refs |= document.refs
        own = self._unshared(definer, caller)
        for name in own["rulings"]:
            ruling = document.entries("rulings")[name]
            if self.rulings.setdefault(name, ruling) != ruling:
                raise document.error(("rulings", name), "another document here has a ruling of this name")
            scope.terms[f"ruling.{name}"] = declarations.ruling_fact(name, ruling, scope)
        for name in own["sets"]:
            with document.at("sets", name):
                self._declare_set(definer, name)
        for section in SYMBOL_SECTIONS:
            for name in own[section]:
                with self.faults.noted(), document.at(section, name):
                    self._declare_term(definer, section, name, caller)
        for name in own["tools"]:
            self._call(_Caller(definer, name, document.entries("tools")[name]), via)
        self.pending += (partial(self._define_check, definer, name) for name in own["checks"])
        self.pending.append(lambda: self._define_conditions(definer, own["conditions"], caller is None))
        return definer

    def _unshared(self, definer: Definer, caller: _Caller | None) -> dict[str, list[str]]:
        """The entries to declare. A part that a tool and its caller both extend exists once, as the caller has it."""
        document, scope = definer.document, definer.scope
        outer = caller.definer if caller else None
        both = [self.documents[r] for r in document.refs & outer.document.refs if r in self.documents] if outer else []
        shared_files = [part.files[0] for part in both if part.spec.kind == "part"]
        own: dict[str, list[str]] = {}
        shared: set[str] = set()
        for section in ("rulings", "sets", *SYMBOL_SECTIONS, "tools", "checks", "conditions"):
            own[section] = []
            for name in document.entries(section):
                if outer is None or not any(document.origins[section, name] is file for file in shared_files):
                    own[section].append(name)
                    continue
                shared.add(name)
        if outer:
            kept = shared | {f"ruling.{name}" for name in shared}
            scope.terms |= {k: v for k, v in outer.scope.terms.items() if k in kept or k.partition(".")[0] in shared}
            scope.sets |= {k: v for k, v in outer.scope.sets.items() if k in shared}
        return own

    def _shared(self, existing: Term | Set, place: Place) -> None:
        """Tools share their inputs with the caller by name, so one name must mean one declaration."""
        other, path = self.places[existing]
        if other.origins[path] is not place[0].origins[place[1]]:
            raise FormulaError(f"{other.spec.ref} has this name too: bind it in the call, or rename one of them")

    def _declare_set(self, definer: Definer, name: str) -> None:
        document, scope = definer.document, definer.scope
        spec, place = document.entries("sets")[name], (document, ("sets", name))
        if name in scope.sets:
            raise FormulaError("this name is built in")
        members = declarations.declare_set(name, spec, scope, self.vocabulary)
        if members.name in self.sets:
            self._shared(members := self.sets[members.name], place)
        else:
            self.sets[members.name], self.places[members] = members, place
        scope.sets[name] = members
        scope.terms |= declarations.member_facts(name, members)
        if spec.ordered_by:
            members.order = compile_formula(spec.ordered_by)
            self.pending.append(partial(definer.guard, f"{spec.ordered_by} > 0", ("sets", name, "ordered_by")))
        if spec.where:
            self.pending.append(lambda: setattr(members, "where", definer.guard(spec.where, ("sets", name, "where"))))

    def _declare_term(self, definer: Definer, section: str, name: str, caller: _Caller | None) -> None:
        document, scope, path = definer.document, definer.scope, (section, name)
        spec = document.entries(section)[name]
        if name in scope.terms or name in scope.sets:
            raise FormulaError("this name is already a set, or built in")
        term = declarations.declare_term(name, spec, scope, definer.cite(spec, path), self.vocabulary)
        term.is_printed = name in document.printed
        term.listed_in = (spec.document if spec.equation or spec.section else None) or document.spec.ref
        if caller and name in caller.spec.bind:
            scope.terms[name] = self._bind(term, caller)
            return
        if caller and term.role == "input":
            term.name = name
            if name in self.terms:
                self._shared(self.terms[name], (document, path))
                scope.terms[name] = self.terms[name]
                return
        elif caller:
            # Only the methodology decides which results a caller may supply, and which terms line up across versions.
            term.supply = term.quantity = None
        scope.terms[name] = self.terms[term.name] = term
        self.places[term] = (document, path)
        self.pending.append(partial(_check_events, definer, term, path))
        self.pending += (partial(_check_shown, definer, other, path) for other in term.shows)
        self.pending.append(lambda: setattr(term, "rule", definer.rule(term, spec, path, term.name, term.citation)))
        for way, adjustment in spec.adjustments.items() if isinstance(spec, SuppliedSpec) and term.supply else ():
            stated = declarations.declare_adjusted(term, way, adjustment, self.vocabulary)
            if stated.symbol in scope.terms:
                raise FormulaError(f"its adjustment {way} makes the name {stated.symbol}, which is taken")
            scope.terms[stated.symbol] = self.terms[stated.name] = stated
            term.adjusted += (stated,)
            self.pending.append(partial(definer.adjust, stated, adjustment, (*path, "adjustments", way)))

    def _bind(self, term: Term, caller: _Caller) -> Term:
        outer, text, path = caller.definer, caller.spec.bind[term.symbol], ("tools", caller.name)
        source = outer.scope.terms.get(text) if isinstance(text, str) else None
        if source and isinstance(text, str) and (text == term.symbol or term.type == "choice"):
            with outer.document.at(*path, "bind", term.symbol):
                term_named(text, outer.scope, term.type)
                if term.unit:
                    check_formula(compile_formula(text), term.unit, outer.scope, outer.units)
                if source.options.keys() - term.options.keys():
                    raise FormulaError(f"{text} has options that the tool does not know")
            return source
        term.role, term.supply, term.quantity, term.monitoring, term.alias_of = "term", None, None, None, source
        term.citation = outer.cite(caller.spec, path)
        self.terms[term.name], self.places[term] = term, (outer.document, path)

        def define() -> None:
            with outer.document.at(*path, "bind", term.symbol):
                constant = isinstance(text, bool) or term.type == "choice"
                rule = Rule(term.name, "value", term.citation, outer.scope)
                term.rule = replace(rule, value=typed(text, term)) if constant else outer.formula(rule, term, str(text))

        self.pending.append(define)
        return term

    def _call(self, caller: _Caller, via: tuple[str, ...]) -> None:
        outer, spec, path = caller.definer, caller.spec, ("tools", caller.name)
        tools = {ref: document for ref, document in self.documents.items() if document.spec.kind == "tool"}
        ref = spec.ref or ""
        if ref not in tools or ref in via:
            problem = "a tool cannot call itself" if ref in via else f"there is no tool {ref}.{suggest(ref, tools)}"
            raise outer.document.error((*path, "ref"), problem)
        if len(self.terms) + 20 * len(self.calls) > MAX_TERMS or len(via) > 10:
            raise outer.document.error(path, f"the calls of tools nest too deep, or make more than {MAX_TERMS:,} terms")
        symbols = [name for section in SYMBOL_SECTIONS for name in tools[ref].entries(section)]
        for name in spec.bind.keys() - set(symbols):
            raise outer.document.error((*path, "bind", name), f"{ref} has no {name}.{suggest(name, symbols)}")
        citation = outer.cite(spec, path)
        if len(citation.source) == 1:
            raise outer.document.error(path, "cite where the text calls this tool: give `section` or `rulings`")
        prefix = f"{outer.scope.prefix}{caller.name}"
        self.calls.append(Call(prefix, ref, spec.known_as, spec.bind, citation))
        ceiling = weakest(outer.ceiling, spec.provenance or "primary")
        inner = self.declare(tools[ref], prefix + ".", ceiling, caller, (*via, ref)).scope
        # A symbol that could not be declared is absent, and its fault is noted.
        declared = [name for name in (*symbols, *tools[ref].spec.sets) if name in inner.terms]
        outer.scope.terms |= {f"{caller.name}.{name}": inner.terms[name] for name in declared}
        outer.scope.sets |= {f"{caller.name}.{name}": inner.sets[name] for name in tools[ref].spec.sets}

    def _define_check(self, definer: Definer, name: str) -> None:
        document, scope = definer.document, definer.scope
        spec, path = document.entries("checks")[name], ("checks", name)
        if not (spec.term and spec.when and spec.message):
            raise document.error(path, "a check needs `term`, `when` and `message`")
        with document.at(*path, "term"):
            term = term_named(spec.term, scope)
        when = definer.guard(spec.when, (*path, "when"))
        message = definer.message(spec.code or name, spec.severity, spec.message, (*path, "message"))
        with document.at(*path, "effect"):
            if effect := compile_formula(spec.effect) if spec.effect else None:
                check_formula(effect, self.vocabulary.spec.credit_unit or "1", scope, definer.units)
        if not any(check.when is when and check.message == message for check in term.checks):
            citation = definer.cite(spec, path)
            term.checks += (Check(scope.prefix + name, when, message, citation, scope, spec.per, effect, spec.monthly),)

    def _define_conditions(self, definer: Definer, names: list[str], top: bool) -> None:
        document, scope = definer.document, definer.scope
        for name in names:
            spec, path = document.entries("conditions")[name], ("conditions", name)
            if not spec.text:
                raise document.error(path, "a condition needs `text`")
            asked, fails = (
                definer.guard(test, (*path, key)) if (test := getattr(spec, key)) else None
                for key in ("asked_when", "fails_when")
            )
            text, citation = " ".join(spec.text.split()), definer.cite(spec, path)
            condition = Condition(name, text, asked, fails, citation, scope, spec.withdrawn)
            if top or name not in self.conditions:
                self.conditions[name] = condition


def _check_events(definer: Definer, term: Term, path: tuple[str, str]) -> None:
    with definer.document.at(*path):
        for name in term.for_events:
            if not set(term_named(name, term.scope).axes) <= {DEVICES}:
                raise FormulaError(f"{name} must be a term of the device or the site")
        if term.earns and term.earns.mended_with:
            set_named(term.earns.mended_with, term.scope)
        if term.event and term.event.channel not in (None, *definer.vocabulary.channels):
            raise FormulaError(f"{term.event.channel} is not a channel")


def _check_shown(definer: Definer, name: str, path: tuple[str, ...]) -> None:
    with definer.document.at(*path, "shows"):
        if term_named(name, definer.scope).time:
            raise FormulaError(f"{name} is a series")


def _crediting(top: Definer) -> Formula | None:
    spec, tonnes = top.document.spec.crediting, top.vocabulary.spec.credit_unit or "1"
    if spec is None or not (spec.formula or spec.unit):
        return None
    reductions = replace(declarations.declare_fact(REDUCTIONS, "A vintage's result", top.scope), unit=tonnes)
    own = {name: term for name, term in top.scope.terms.items() if not (term.axes or term.time or term.supply)}
    with top.document.at("crediting", "formula"):
        formula = compile_formula(spec.formula or REDUCTIONS)
        if REDUCTIONS not in formula.slots or not all(isinstance(slot, str) for slot in formula.slots):
            raise FormulaError(f"it must use {REDUCTIONS}, and no sum")
        check_formula(formula, spec.unit or tonnes, replace(top.scope, terms=own | {REDUCTIONS: reductions}), top.units)
    return formula
