"""Checks on a linked program as a whole. What no result can reach is dropped from it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from flaretrace.errors import RuleError, RuleFaults, suggest
from flaretrace.rules.formula import Formula, Guard
from flaretrace.rules.graph import Graph, GraphError, Use, covered, misplaced_step, reachable, uses
from flaretrace.rules.layers.document import Document
from flaretrace.rules.program import DEVICES, TIME_STEPS, Check, Message, Program, Scope, Set, Term
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS

Place = tuple[Document, tuple[str, str]]


def finish(program: Program, document: Document, places: Mapping[Term | Set, Place]) -> Program:
    def error(item: Term | Set, message: str) -> RuleError:
        owner, path = places.get(item, (document, ("modes",)))
        return owner.error(path, message)

    try:
        live = _live(program, {term for term, (owner, _) in places.items() if owner is document})
    except GraphError as fault:
        raise error(fault.term, str(fault)) from None

    faults = RuleFaults()
    for item, (owner, path) in places.items():
        if item not in live and owner is document and _must_be_used(path, document):
            faults.add(error(item, "no mode, check or condition uses this"))
    faults.raise_any()
    terms = {name: term for name, term in program.terms.items() if term in live}
    axes = {DEVICES}.union(*(term.axes for term in terms.values()))
    sets = {name: members for name, members in program.sets.items() if members in live or name in axes}
    return replace(program, terms=terms, sets=sets)


def _live(program: Program, own: set[Term | Set]) -> set[Term | Set]:
    """What a result, a report or an event can reach. All of it is checked on the way."""
    graph = Graph(dict(program.sets))
    _settle_axes(program, graph, own)
    roots = _roots(program, graph)
    explaining = [term for term in program.terms.values() if term.earns or term.event or term.report == "intervals"]
    live, in_results = reachable([*roots, *explaining]), reachable(roots, with_events=False, with_asked=False)
    for term in program.terms.values():
        term.only_explains = term not in in_results
    for term in program.terms.values():
        if term in live:
            _check_names(term, program, graph)
    for members in program.sets.values():
        if members in live:
            live.update(_sources_of(members))
    return live


def _roots(program: Program, graph: Graph) -> list[Term | Set]:
    roots: list[Term | Set] = []
    for target, bound, read in _site_level_uses(program):
        if graph.free_axes([(target, bound, read)]):
            raise GraphError(target, "a mode, a component, the ledger or a condition can only use site-level terms")
        roots.append(target)
    roots += (term for term in program.terms.values() if term.report == "months" and not term.scope.prefix)
    if program.spec.kind == "programme":
        roots += program.terms.values()
    return roots


def _sources_of(members: Set) -> Iterable[Term]:
    """The inputs whose keys are the set's members."""
    naming = () if members.parent else members.named_by
    for name in (*members.keys_of, *naming):
        source = members.scope.terms.get(name)
        if source is None or not source.supply or members.axis not in source.axes:
            raise GraphError(members, f"{name} is not an input `per` this set")
        if name in naming and source.axes != (members.axis,):
            raise GraphError(members, f"{name} names its categories, so it must be `per` this set alone")
        yield source


def _must_be_used(path: tuple[str, str], document: Document) -> bool:
    """An inherited term may be set to a plain value, so that the tool which it read can be removed."""
    section, name = path
    if section not in SYMBOL_SECTIONS or document.origins[path] not in document.files:
        return False
    is_own = document.owners["name", name].ref == document.spec.ref
    return is_own or document.spec.format == 1 or document.entries(section)[name].value is None


def _site_level_uses(program: Program) -> Iterable[Use]:
    for goals in program.goals.values():
        yield from ((term, frozenset(), True) for term in (*goals.required, *goals.shown))
        yield from uses(goals.once, program.scope) if isinstance(goals.once, Guard) else ()
        yield from [(program.scope.sets[goals.scenario], frozenset(), True)] if goals.scenario else ()
        components = (formula for _, formula in goals.components)
        for formula in (*components, *goals.emissions.values(), *goals.ledger.values()):
            yield from uses(formula, program.scope)
    for condition in program.conditions.values():
        for guard in (condition.asked_when, condition.fails_when):
            yield from uses(guard, condition.scope)


def _settle_axes(program: Program, graph: Graph, own: set[Term | Set]) -> None:
    """A document states the axes of its own terms. A tool's terms also take on those of what is bound to them."""
    order = list(program.sets)
    found = {term: graph.axes(term) for term in program.terms.values()}
    for term, axes in found.items():
        if extra := axes - set(term.axes) - covered(term.time):
            if term.supply or (term in own and not term.scope.prefix):
                raise GraphError(term, f"it varies by {min(extra)}: sum over that set, or add it to `per`")
            term.axes = tuple(sorted(axes - set(TIME_STEPS), key=order.index))
            term.time = next((step for step in TIME_STEPS if step in axes), None)
    for term in program.terms.values():
        term.checks = tuple(_with_step(check, term, graph) if check.scope.prefix else check for check in term.checks)


def _with_step(check: Check, term: Term, graph: Graph) -> Check:
    steps = graph.free_axes(uses(check.when, check.scope)) | covered(check.time or term.time)
    return replace(check, time=next((step for step in TIME_STEPS if step in steps), None))


def _check_names(term: Term, program: Program, graph: Graph) -> None:
    for name in term.instead_of if term.supply else ():
        if name not in term.scope.terms and name not in term.scope.sets:
            raise GraphError(term, f"instead_of: {name} is not defined.{suggest(name, term.scope.terms)}")
    if term.supply and term.axes == (DEVICES,) and term.key not in program.vocabulary.device_inputs:
        raise GraphError(term, f"add {term.key} to device_inputs in the vocabulary, so that every version accepts it")
    for rule, path in term.rule.leaves() if term.rule else ():
        for part in (rule.formula, rule.test, *(case.when for case in path)):
            if problem := misplaced_step(part, rule.scope, term.time):
                raise GraphError(term, problem)
        if rule.finding:
            _check_finding(term, rule.finding, rule.scope, (), term.time, graph)
    for check in term.checks:
        _check_finding(term, check.message, check.scope, (check.when, check.effect), check.time or term.time, graph)


def _check_finding(
    term: Term, message: Message, scope: Scope, parts: Iterable[Formula | Guard | None], step: str | None, graph: Graph
) -> None:
    read: list[Use] = [(scope.terms[name], frozenset(), True) for name in message.names]
    for part in parts:
        read += uses(part, scope)
        if problem := misplaced_step(part, scope, step):
            raise GraphError(term, f"its finding {message.code}: {problem}")
    if extra := graph.free_axes(read) - set(term.axes) - covered(step):
        raise GraphError(term, f"its finding {message.code} varies by {min(extra)}, and the term does not")
