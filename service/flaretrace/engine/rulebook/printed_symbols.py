"""An equation in the symbols that a caller uses: the text's own, or ours."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from flaretrace.rules.formula import Formula, formula_of, symbols_of
from flaretrace.rules.program import Rule, Term
from flaretrace.rules.syntax import substituted

_INDEX = re.compile(r"(?<=.)_[yhmtijkxa]$")
"""A subscript for a step of time or a member of a set."""
_INNER_INDEX = re.compile(r"(?<=.)_[tik](?=_|$)")


@dataclass(frozen=True)
class Variant:
    term: Term
    rule: Rule
    path: tuple[Rule, ...]
    formula: Formula
    terms: Mapping[str, Term]
    """By each symbol of the formula."""
    keys: Mapping[str, str]
    """By symbol: the name under which the caller gave it."""
    unknown: list[str]

    @property
    def left_out(self) -> list[Term]:
        return [term for name, term in self.terms.items() if name not in self.keys]

    @property
    def fits(self) -> bool:
        return not self.unknown and all(term.role == "parameter" for term in self.left_out)

    @property
    def respelt(self) -> tuple[int, int]:
        """How far the caller's names are from the formula's: the letters that differ, then the names that do."""
        letters = sum(abs(len(_letters(_spelt(key))) - len(_letters(name))) for name, key in self.keys.items())
        return letters, sum(name != key for name, key in self.keys.items())


def printed_formula(term: Term, rule: Rule, kept: Collection[str] = ()) -> Formula:
    """The rule's formula in the text's symbols, but for those of ours that are `kept`."""
    assert rule.formula is not None
    formula = rule.as_printed.get(term.symbol, rule.formula)
    printed = {name: new.syntax for name, new in rule.as_printed.items() if name not in (*kept, term.symbol)}
    return formula_of(substituted(formula.syntax, printed)) if printed else formula


def variant_for(term: Term, rule: Rule, path: tuple[Rule, ...], given: Collection[str]) -> Variant:
    """Our formula if the caller's symbols are all ours, and else the text's."""
    assert rule.formula is not None
    ours = symbols_of(rule.formula)
    known = {*ours, *(name for formula in rule.as_printed.values() for name in symbols_of(formula))}
    keys = {_symbol(key, known): key for key in sorted(given, key=lambda key: key in known)}
    renamed = {new.text: rule.scope.terms[name] for name, new in rule.as_printed.items() if new.syntax.kind == "name"}

    def of(formula: Formula, names: Mapping[str, Term]) -> Variant:
        terms = {name: names.get(name) or rule.scope.terms[name] for name in symbols_of(formula)}
        used = {name: key for name, key in keys.items() if name in terms}
        return Variant(term, rule, path, formula, terms, used, [key for key in given if key not in used.values()])

    own, printed = of(rule.formula, {}), of(printed_formula(term, rule, keys.keys() & set(ours)), renamed)
    return own if own.fits or len(own.unknown) < len(printed.unknown) else printed


def _symbol(key: str, known: Collection[str]) -> str:
    """The texts use Greek letters, part subscripts with commas or not at all, and add those of time and of sets."""
    name = _spelt(key)
    bare = _INDEX.sub("", name)
    spellings = (name, bare, _INDEX.sub("", bare), name.removesuffix("y"), _INNER_INDEX.sub("", bare))
    for compared in (_letters, _stem):
        for spelling in spellings:
            same = (
                [spelling] if spelling in known else [found for found in known if compared(found) == _letters(spelling)]
            )
            if len(same) == 1:
                return same[0]
    return key


def _spelt(key: str) -> str:
    return re.sub(r"[-,/ ]+", "_", "".join(map(_latin, unicodedata.normalize("NFKC", key))))


def _latin(letter: str) -> str:
    name = unicodedata.name(letter, "")
    return name.split()[-1].lower().replace("epsilon", "eps") if name.startswith("GREEK SMALL LETTER") else letter


def _letters(name: str) -> str:
    return name.replace("_", "")


def _stem(name: str) -> str:
    return _letters(_INDEX.sub("", name))
