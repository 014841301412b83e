"""What changed in the rules between two versions."""

from functools import lru_cache
from typing import Literal

from typing_extensions import TypedDict

from flaretrace.audit.alignment import Alignment
from flaretrace.audit.changes import Changes, changes
from flaretrace.audit.diff_summary import summarise
from flaretrace.audit.equivalence import Prover
from flaretrace.engine.answer import Source, source_of
from flaretrace.engine.rulebook import EquationInfo, equation_info
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.definitions import OUR_RULINGS
from flaretrace.rules.program import Program, Term
from flaretrace.wire import documented

Status = Literal["same", "equivalent", "changed", "added", "removed", "undecided"]


@documented
class TermSide(TypedDict):
    symbol: str
    description: str
    role: str
    unit: str | None
    step: str | None
    """Of time, for a term that is a series."""
    numbers: list[str]
    """Of its equations, as printed."""
    formulas: list[EquationInfo]
    source: Source


@documented
class TermDiff(TypedDict):
    name: str
    """The shared name, or else the symbol."""
    status: Status
    """`undecided`: neither shown to be equivalent nor shown to differ, within a bounded amount of work."""
    how: list[Literal["renamed", "renumbered", "rearranged"]]
    """For `equivalent`."""
    before: TermSide | None
    after: TermSide | None


@documented
class _Head(TypedDict):
    summary: str
    before: str
    after: str
    terms: list[TermDiff]
    """The texts' own terms. One that only reads a changed term is not itself changed."""
    supporting_terms: list[TermDiff]
    """Flaretrace's terms for devices and readings. Only those that are not the same are listed."""


class Diff(_Head, Changes):
    pass


def diff(catalogue: Catalogue, before: str, after: str) -> Diff:
    first, second = catalogue.program(before, "/from"), catalogue.program(after, "/to")
    return _diff(first, second, catalogue.programme(first, None), catalogue.programme(second, None))


@lru_cache(maxsize=256)
def _diff(first: Program, second: Program, *programmes: Program) -> Diff:
    alignment = Alignment((first, second))
    prover = Prover(alignment)
    sides = {term: side for side in (1, 0) for term in alignment.own(side)}
    while alignment.match(lambda t: prover.fingerprint(t, sides[t]) if _is_worked_out(t) and not t.quantity else None):
        pass
    listed: dict[bool, list[TermDiff]] = {True: [], False: []}
    pairs: list[tuple[str, Term | None, Term | None]] = [(name, *pair) for name, pair in alignment.pairs.items()]
    pairs += [(term.quantity or term.name, term, None) for term in alignment.unmatched(0)]
    pairs += [(term.quantity or term.name, None, term) for term in alignment.unmatched(1)]
    for name, old, new in sorted(pairs, key=lambda pair: pair[0].casefold()):
        entry = TermDiff(
            name=name, status="added" if new else "removed", how=[], before=_side(first, old), after=_side(second, new)
        )
        if old and new:
            _judge(entry, old, new, prover)
        printed = any(_is_printed(term, program) for term, program in ((old, first), (new, second)) if term)
        if printed or entry["status"] != "same":
            listed[printed].append(entry)
    others = changes(alignment, (programmes[0], programmes[1]))
    summary = summarise(first.ref, second.ref, listed[True], others)
    return {
        "summary": summary,
        "before": first.ref,
        "after": second.ref,
        "terms": listed[True],
        "supporting_terms": listed[False],
        **others,
    }


def _judge(entry: TermDiff, old: Term, new: Term, prover: Prover) -> None:
    before, after = (side for side in (entry["before"], entry["after"]) if side)
    rearranged = prover.fingerprint(old, 0) != prover.fingerprint(new, 1)
    if rearranged and not (alike := prover.alike(old, new)):
        entry["status"] = "undecided" if alike is None else "changed"
        return
    texts = [[formula["expression"] for formula in side["formulas"]] for side in (before, after)]
    if old.name != new.name or (not rearranged and sorted(texts[0]) != sorted(texts[1])):
        entry["how"].append("renamed")
    if before["numbers"] != after["numbers"]:
        entry["how"].append("renumbered")
    if rearranged:
        entry["how"].append("rearranged")
    entry["status"] = "equivalent" if entry["how"] else "same"


def _is_worked_out(term: Term) -> bool:
    return term.rule is not None and any(rule.formula or rule.test for rule, _ in term.rule.leaves())


def _is_printed(term: Term, program: Program) -> bool:
    """Whether the text itself has the term. The rest is how Flaretrace gets there from devices and readings."""
    if term.quantity or term.monitoring:
        return True
    if term.time and program.spec.kind == "methodology":
        return False
    own = term.citation.source["document"] != OUR_RULINGS and len(term.citation.source) > 1
    numbered = any("equation" in rule.citation.source for rule, _ in (term.rule.leaves() if term.rule else ()))
    return term.type != "boolean" and (own or (numbered and len(term.citation.source) == 1))


def _side(program: Program, term: Term | None) -> TermSide | None:
    if term is None:
        return None
    leaves = term.rule.leaves() if term.rule else ()
    formulas = [equation_info(program, term, rule, path) for rule, path in leaves if rule.formula or rule.test]
    numbers = [formula["number"] for formula in formulas if formula["number"]]
    return TermSide(
        symbol=term.name,
        description=term.description,
        role=term.role,
        unit=term.unit,
        step=term.time,
        numbers=list(dict.fromkeys(numbers)),
        formulas=formulas,
        source=source_of(term.citation),
    )
