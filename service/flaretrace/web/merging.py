"""Two people's edits of one definition, put together."""

from collections.abc import Iterator
from typing import Any

from flaretrace.errors import pointer

Clash = tuple[str, Any]
"""Where both changed the same thing in different ways, and what the other made of it."""


def merged(base: Any, theirs: Any, ours: Any, clashes: list[Clash], at: str = "") -> Any:
    """Ours wins a clash. None is what is not there. Lists are merged only if their entries have ids."""
    if theirs in (base, ours):
        return ours
    if ours == base:
        return theirs
    sides = (base, theirs, ours)
    if all(isinstance(side, dict) for side in (theirs, ours)) and isinstance(base or {}, dict):
        found = {
            key: merged((base or {}).get(key), theirs.get(key), ours.get(key), clashes, at + pointer(key))
            for key in ours | theirs
        }
        return {key: value for key, value in found.items() if value is not None}
    if all(map(_has_ids, sides)):
        return list(_by_ids(sides, clashes, at))
    clashes.append((at, theirs))
    return ours


def _has_ids(side: Any) -> bool:
    ids = [one.get("id") if isinstance(one, dict) else None for one in side] if isinstance(side, list) else [None]
    return side is None or (all(isinstance(one, str) for one in ids) and len(set(ids)) == len(ids))


def _by_ids(sides: tuple[Any, Any, Any], clashes: list[Clash], at: str) -> Iterator[Any]:
    base, theirs, ours = ({one["id"]: one for one in side or ()} for side in sides)
    count = 0
    for name in ours | theirs:
        place = at + pointer(count) if name in ours else at
        if (entry := merged(base.get(name), theirs.get(name), ours.get(name), clashes, place)) is not None:
            count += 1
            yield entry
