"""A fault that shows in a shipped file, told at the line of the author's own file that brought it about."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence

from flaretrace.errors import RuleError
from flaretrace.rules.schema.documents import NAMED_SECTIONS, WIRING, DocumentSpec
from flaretrace.rules.yaml_file import YamlFile

Stated = Mapping[str, tuple[DocumentSpec, YamlFile]]
Place = tuple[YamlFile, tuple[str, ...]]


def at_own_lines(error: RuleError, ref: str, own: Stated, shipped: Stated) -> RuleError:
    """One slip can break many shipped entries. Only the first is told."""
    documents = list(_made_of(ref, own, set()))
    theirs = {file.name: (spec, file) for spec, file in shipped.values()}
    faults: dict[object, RuleError] = {}
    for fault in (error, *error.others):
        if fault.file not in theirs:
            faults[len(faults)] = RuleError(fault.message, fault.file, fault.line, fault.term)
            continue
        spec, file = theirs[fault.file]
        place = _cause(fault, file, documents)
        reason = fault.message.partition(" (as part of ")[0]
        message = f"this does not fit {fault.term} of {spec.ref.removesuffix(WIRING)}: {reason}"
        faults.setdefault(place, place[0].error(place[1], message))
    first, *others = faults.values()
    return RuleError(first.message, first.file, first.line, first.term, others)


def _made_of(ref: str, own: Stated, seen: set[str]) -> Iterator[tuple[DocumentSpec, YamlFile]]:
    """The author's files behind a document, its wiring first."""
    for name in (ref + WIRING, ref):
        if name in own and name not in seen:
            seen.add(name)
            spec = own[name][0]
            yield own[name]
            for other in (*spec.parents, *(call.ref for call in spec.tools.values() if call and call.ref)):
                yield from _made_of(other, own, seen)


def _cause(fault: RuleError, broken: YamlFile, documents: Sequence[tuple[DocumentSpec, YamlFile]]) -> Place:
    """The own entry that the fault or the broken entry names; else the call of that tool; else `extends`."""
    entry = broken.data
    for step in fault.term.split(".")[:2]:
        entry = entry.get(step) if isinstance(entry, dict) else None
    words = re.findall(r"\w+", " ".join((fault.message, fault.term, _formulas_of(entry))))
    stated: dict[str, Place] = {}
    for spec, file in documents:
        for section in NAMED_SECTIONS:
            for name in getattr(spec, section):
                stated.setdefault(name, (file, (section, name)))
    if named := next((word for word in words if word in stated), None):
        return stated[named]
    for spec, file in documents:
        for name, call in spec.tools.items():
            if call and call.ref == f"{broken.data['id']}@{broken.data.get('version')}":
                return file, ("tools", name)
    return next(((file, ("extends",)) for spec, file in documents if spec.parents), (documents[0][1], ("id",)))


def _formulas_of(entry: object) -> str:
    """An entry as text, without its prose."""
    if not isinstance(entry, dict):
        return json.dumps(entry)
    prose = ("description", "note", "needs", "message", "section", "how", "unclaimed")
    return " ".join(_formulas_of(value) for key, value in entry.items() if key not in prose)
