"""What a part requires and provides, and what happens when two documents have one name."""

from collections.abc import Callable, Iterator, Mapping

from flaretrace.errors import RuleError
from flaretrace.rules.layers.names import names_in
from flaretrace.rules.program import DEVICES, TIME_STEPS
from flaretrace.rules.schema.documents import NAMED_SECTIONS, DocumentSpec

Key = tuple[str, str]
"""`check`, `tool` or `name`, and the name."""
Owners = Mapping[Key, DocumentSpec]
"""The document that brought each name in."""

_BUILT_IN = frozenset({DEVICES, *TIME_STEPS, "mode", "period", "device", "ruling"})
_KINDS = {"checks": "check", "tools": "tool"}
_MENTIONING = (*NAMED_SECTIONS, "checks", "conditions", "modes")


def keys_of(spec: DocumentSpec) -> Iterator[tuple[Key, str]]:
    """Each with its section."""
    for section in (*NAMED_SECTIONS, "checks"):
        yield from (((_KINDS.get(section, "name"), name), section) for name in getattr(spec, section))


def is_private(key: Key, owner: DocumentSpec) -> bool:
    if owner.kind != "part" or owner.format == 1:
        return False
    kind, name = key
    term, members = owner.terms.get(name), owner.sets.get(name)
    in_requests = (
        name in owner.inputs or name in owner.parameters or (term and term.supply) or (members and members.records)
    )
    return kind == "check" or not (in_requests or name in owner.provides)


def behind(part: DocumentSpec, owners: Owners) -> Owners:
    """Of what the parts inside a part provide, only what it provides itself is seen from outside."""
    inner = {owner.ref: owner for owner in owners.values() if owner.format > 1}
    narrowed = {
        ref: owner.model_copy(update={"provides": [n for n in owner.provides if n in part.provides]})
        for ref, owner in inner.items()
    }
    return {key: narrowed.get(owner.ref, owner) for key, owner in owners.items()}


def private_name(name: str, part: DocumentSpec) -> str:
    """What a part's own name becomes, beside a document that has it too."""
    return f"{name}_in_{''.join(c if c.isalnum() else '_' for c in part.id)}"


def mentions(spec: DocumentSpec) -> Iterator[tuple[tuple[str, ...], str]]:
    """The names that a document uses and does not define, each with where."""
    known = _BUILT_IN | {name for (kind, name), _ in keys_of(spec) if kind != "check"}
    for name, entry in (spec.inputs | spec.terms).items():
        known |= {f"{name}_{way}" for way in entry.adjustments} if entry else set()
    for section in _MENTIONING:
        for entry, stated in getattr(spec, section).items():
            yield from (((section, entry), name) for name in sorted(names_in(stated) - known))
    for field in ("show", "components", "emissions", "ledger"):
        yield from (((field,), name) for name in sorted(names_in(getattr(spec, field), field) - known))


def broken_promises(
    spec: DocumentSpec,
    inherited: Owners,
    parts: Mapping[str, DocumentSpec],
    error: Callable[[tuple[str, ...], str], RuleError],
) -> Iterator[RuleError]:
    """Where a document of format 2 reaches past what parts offer, or a part past what it declares."""
    declared = {*spec.requires, *(name for names in spec.uses.values() for name in names)}
    for path, name in mentions(spec):
        owner = inherited.get(("name", name)) or inherited.get(("tool", name))
        if owner and is_private(("name", name), owner):
            yield error(path, f"{name} is private to the part {owner.id}")
        elif spec.kind == "part" and not owner and name not in declared and path[0] != "tools":  # or else an option
            yield error(
                path, f"{name} is not defined. If the part needs it from elsewhere, list it in `requires` or `uses`"
            )
    own = {name for (_, name), _ in keys_of(spec)}
    for field, known in (("provides", own | {name for _, name in inherited}), ("replaces", own)):
        yield from (error((field,), f"{name} has no entry here") for name in getattr(spec, field) if name not in known)
    for ref, names in spec.uses.items():
        for name in names:
            # A name may have moved to another part since the file was written.
            if ref not in parts or not any(offers(part, name) for part in (parts[ref], *parts.values())):
                yield error(("uses", ref), f"no part {ref} provides {name}")


def offers(part: DocumentSpec, name: str) -> bool:
    """Whether the part defines the name, and others may use it."""
    is_defined = any(name in getattr(part, section) for section in NAMED_SECTIONS)
    return is_defined and not is_private(("name", name), part)


def lacking(parts: list[DocumentSpec], whole: DocumentSpec) -> dict[str, str]:
    """What to say of each name that a part needs, and the whole document lacks."""
    said: dict[str, str] = {}
    for part in parts:
        said |= {
            name: f"the part {part.id} takes it from {ref}: extend that too"
            for ref, names in part.uses.items()
            for name in names
        }
        said |= {name: f"the part {part.id} requires it: {meaning}" for name, meaning in part.requires.items()}
    return {name: text for name, text in said.items() if not any(name in getattr(whole, s) for s in NAMED_SECTIONS)}
