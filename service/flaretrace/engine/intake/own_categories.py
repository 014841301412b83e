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
    """The keys of each set's `named_by` inputs. Anywhere else, a name that is not known is taken for a slip."""
    found = {}
    for members in (members for members in program.sets.values() if not members.parent):
        naming = [members.scope.terms[name] for name in members.named_by]
        keys = [key for term in naming for key in (term.key, term.quantity) if key and key in inputs]
        if keys:
            found[members.name] = list(
                dict.fromkeys(name for key in keys for name in _names_in(inputs[key], key, members))
            )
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
    keys = " and ".join(members.scope.terms[name].key for name in members.named_by)
    return f" To add one of your own, give it in {keys}."
