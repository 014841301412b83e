"""The categories that a request names beside those that the rules list."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from flaretrace.engine.intake.figures import refuse
from flaretrace.errors import pointer, quote
from flaretrace.rules.program import OWN, Program, Set

NAME = "[A-Za-z][A-Za-z0-9_]{0,39}"
MAX_CATEGORIES = 50

OwnCategories = Mapping[str, Sequence[str]]
"""By the name of their set."""


def own_categories(inputs: Mapping[str, Any], program: Program) -> OwnCategories:
    """The keys of each set's `named_by` input. Anywhere else, a name that is not known is taken for a slip."""
    found = {}
    for members in program.sets.values():
        if members.named_by and not members.parent:
            naming = members.scope.terms[members.named_by]
            for key in (naming.key, naming.quantity):
                if key in inputs:
                    found[members.name] = _names_in(inputs[key], str(key), members)
    return found


def _names_in(raw: Any, key: str, members: Set) -> list[str]:
    if not isinstance(raw, dict) or not 0 < len(raw) <= MAX_CATEGORIES:
        message = f"{key} must be a map of 1 to {MAX_CATEGORIES} categories, each with its value."
        raise refuse(pointer("inputs", key), "invalid_value", message)
    taken = {name.casefold() for name in (*members.categories, OWN)}
    for name in raw:
        if not re.fullmatch(NAME, str(name)):
            message = f"{key}: name a category with up to 40 letters, digits or _, starting with a letter."
            raise refuse(pointer("inputs", key, name), "invalid_value", message)
        if name.casefold() in taken:
            message = f"{key} is for the project's own categories, and {quote(name)} is taken. Give it another name."
            raise refuse(pointer("inputs", key, name), "invalid_value", message)
        taken.add(name.casefold())
    return list(raw)


def how_to_name(members: Set) -> str:
    """A sentence to append to the refusal of a category."""
    if not members.named_by:
        return ""
    return f" To add one of your own, give it in {members.scope.terms[members.named_by].key}."
