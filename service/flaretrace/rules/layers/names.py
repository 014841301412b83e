"""The names that a document's entries mention, and the same entries with some of them renamed."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from flaretrace.rules.schema.base import Spec
from flaretrace.rules.schema.terms import RuleSpec

_IN_FORMULA = re.compile(r'\[[^\]]*\]|"\w*"|\d[\w.]*|(?P<name>[A-Za-z]\w*)(?P<call>\s*\((?!\s*"))?(?:\.\w+)*', re.ASCII)
_IN_MESSAGE = re.compile(r"\{(?P<name>\w+)(?P<call>\()?[\w.]*\}")
_FORMULAS = frozenset(
    {
        "formula",
        "when",
        "where",
        "effect",
        "times",
        "term",
        "per",
        "of",
        "keys_of",
        "instead_of",
        "by",
        "bind",
        "asked_when",
        "fails_when",
        "result",
        "require",
        "show",
        "shows",
        "mended_with",
        "mended_to",
        "value_from",
        "limit_from",
        "once",
        "verdict",
        "decided_by",
        "scenario",
        "ordered_by",
        "changing",
        "zeroes",
        "baseline",
        "project",
        "leakage",
        "adjustment",
        "ledger",
    }
)
_WORDS = frozenset({"and", "or", "not", "in", "otherwise"})

Change = Callable[[str], str]


def in_formula(text: str, change: Change, pattern: re.Pattern[str] = _IN_FORMULA) -> str:
    def changed(found: re.Match[str]) -> str:
        name = found["name"]
        return found[0] if not name or found["call"] or name in _WORDS else found[0].replace(name, change(name), 1)

    return pattern.sub(changed, text)


def renamed(value: Any, change: Change, field: str = "") -> Any:
    """An entry, or a field of one."""
    if isinstance(value, Spec):
        stated = {key: renamed(getattr(value, key), change, key) for key in value.model_fields_set}
        return value.model_copy(update=stated)
    if isinstance(value, dict):
        return {key: renamed(inner, change, field) for key, inner in value.items()}
    if isinstance(value, list):
        return [renamed(inner, change, field) for inner in value]
    if isinstance(value, str) and (field in _FORMULAS or field == "message"):
        return in_formula(value, change, _IN_MESSAGE if field == "message" else _IN_FORMULA)
    return value


def names_in(value: Any, field: str = "") -> set[str]:
    found: set[str] = set()

    def note(name: str) -> str:
        found.add(name)
        return name

    renamed(value, note, field)
    return found


def by_table(names: Mapping[str, str]) -> Change:
    return lambda name: names.get(name, name)


def rules_in(rule: RuleSpec, path: tuple[str, ...]) -> Iterator[tuple[RuleSpec, tuple[str, ...]]]:
    """A definition and all its cases, each with its place in the file."""
    yield rule, path
    for name, case in (rule.cases or {}).items():
        yield from rules_in(case, (*path, "cases", name)) if case else ()
