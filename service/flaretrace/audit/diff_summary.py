"""A diff in a few plain sentences."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from flaretrace.audit.changes import Change, Changes

if TYPE_CHECKING:
    from flaretrace.audit.diff import TermDiff, TermSide

_SHOWN = 6


def summarise(before: str, after: str, terms: Sequence["TermDiff"], others: Changes) -> str:
    def having(status: str, worked_out: bool | None = None) -> list["TermDiff"]:
        found = [term for term in terms if term["status"] == status]
        found.sort(key=lambda term: not _any_side(term)["numbers"])
        return [t for t in found if worked_out is None or bool(_any_side(t)["numbers"]) == worked_out]

    changed = having("changed", True) + [t for t in having("changed", False) if t["before"] and t["before"]["numbers"]]
    count = len(changed)
    opening = (
        "no numbered equation changes"
        if not count
        else f"{count} numbered equation{' changes' if count == 1 else 's change'}"
    )
    sentences = [f"From {before} to {after}, {opening}.", *map(_change, changed[:_SHOWN])]
    if rest := [term for term in having("changed") if term not in changed[:_SHOWN]]:
        sentences.append(
            f"{'Also changed' if changed else 'Changed'}: {_listed([_any_side(t)['symbol'] for t in rest])}."
        )
    for status, words in (("added", "New"), ("removed", "Gone")):
        if found := having(status, True):
            sentences.append(f"{words}: {_listed([_named(_any_side(term)) for term in found], '; ')}.")
        if found := having(status, False):
            sentences.append(
                f"{words} among inputs and rules in prose: {_listed([_any_side(t)['symbol'] for t in found])}."
            )
    if found := having("undecided"):
        sentences.append(
            f"Neither shown to be equivalent nor to differ: {_listed([_any_side(t)['symbol'] for t in found])}."
        )
    if found := having("equivalent"):
        sentences.append(f"Only renamed, renumbered or rearranged: {_listed([_any_side(t)['symbol'] for t in found])}.")
    sentences += [f"The programme is {c['after']} in place of {c['before']}." for c in others["programme"]]
    revalued = [change for change in others["defaults"] if change["status"] == "changed"]
    sentences += [f"{c['name']} goes from {c['before']} to {c['after']}." for c in revalued[:_SHOWN]]
    if others["tools"]:
        sentences.append(f"Tools: {_listed([_tool(change) for change in others['tools']])}.")
    for name, listed in (
        ("monitoring duties", others["monitoring"]),
        ("applicability conditions", others["conditions"]),
        ("inputs' ranges", others["ranges"]),
    ):
        if listed:
            sentences.append(f"Among the {name}, {len(listed)} {'differs' if len(listed) == 1 else 'differ'}.")
    return " ".join(sentences)


def _any_side(term: "TermDiff") -> "TermSide":
    side = term["after"] or term["before"]
    assert side is not None
    return side


def _named(side: "TermSide") -> str:
    first, _, rest = side["description"].partition(",")[0].partition(" (")[0].partition(" ")
    numbers = f", eq. {', '.join(side['numbers'])}" if side["numbers"] else ""
    return f"{first.lower() if first[1:].islower() else first} {rest}".strip() + f" ({side['symbol']}{numbers})"


def _change(term: "TermDiff") -> str:
    old, new = (
        list(dict.fromkeys(name for f in side["formulas"] if f["number"] for name in f["symbols"]))
        for side in (term["before"] or _any_side(term), _any_side(term))
    )
    gained, lost = [name for name in new if name not in old], [name for name in old if name not in new]
    steps = [side["step"] or "vintage" for side in (term["before"] or _any_side(term), _any_side(term))]
    if steps[0] != steps[1] and not (gained or lost):
        what = f"is worked out by the {steps[1]} in place of the {steps[0]}"
    elif gained and lost:
        what = f"uses {_listed(gained)} in place of {_listed(lost)}"
    else:
        what = (
            f"gains {_listed(gained)}" if gained else f"loses {_listed(lost)}" if lost else "is worked out differently"
        )
    named = _named(_any_side(term))
    return f"{named[0].upper()}{named[1:]} {what}."


def _tool(change: Change) -> str:
    if change["status"] == "changed":
        return f"{change['after']} replaces {change['before']}"
    return f"the call {change['name']} of {change['after'] or change['before']} is {change['status']}"


def _listed(names: Sequence[str], separator: str = ", ") -> str:
    names = list(dict.fromkeys(names))
    shown = names[: _SHOWN + 2]
    return separator.join(shown) + (f" and {len(names) - len(shown)} more" if names != shown else "")
