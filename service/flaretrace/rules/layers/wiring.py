"""A version's text and the wiring beside it, as one document."""

import re
from typing import Any

from flaretrace.errors import RuleFaults
from flaretrace.rules.layers.names import rules_in
from flaretrace.rules.schema.base import Spec
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, DocumentSpec
from flaretrace.rules.schema.terms import OUTCOMES
from flaretrace.rules.syntax import PREDICATES
from flaretrace.rules.yaml_file import YamlFile

_OF_WIRING = re.compile(
    rf"\b({'|'.join(name for name in PREDICATES if name != 'known')})\s*\(|\b(mode|device\.has_readings|from_readings)\b"
)
_OF_TEXT = ("title", "issuer", "provenance", "provenance_note", "in_force_from")


def joined(text: DocumentSpec, text_file: YamlFile, wiring: DocumentSpec, wiring_file: YamlFile) -> DocumentSpec:
    """Each key of an entry stands in one of the two files."""
    faults, fields = RuleFaults(), {}
    _check_text(text, text_file, faults)
    _check_wiring(wiring, wiring_file, faults)
    for field in wiring.model_fields_set - {"format", "kind", "id", "version", "extends", "replaces"}:
        if field in _OF_TEXT:
            faults.add(wiring_file.error((field,), f"this belongs in {text.ref}'s own file"))
        elif own := getattr(text, field):
            with faults.noted():
                fields[field] = _both(own, getattr(wiring, field), (field,), wiring_file)
        else:
            fields[field] = getattr(wiring, field)
    faults.raise_any()
    lists = {"extends": [*text.parents, *wiring.parents], "replaces": [*text.replaces, *wiring.replaces]}
    return text.model_copy(update=fields | lists)


def _both(own: Any, added: Any, path: tuple[str, ...], file: YamlFile) -> Any:
    if isinstance(own, Spec) and isinstance(added, Spec):
        first, second = ({key: getattr(spec, key) for key in spec.model_fields_set} for spec in (own, added))
        whole = own.model_copy(update=_both(first, second, path, file))
        outcomes = [key for key in OUTCOMES if getattr(whole, key, None) is not None]
        if len(outcomes) > 1 and outcomes != ["printed", "formula"]:
            raise file.error(path, f"with the text's file, it has both {' and '.join(outcomes)}")
        return whole
    if not (isinstance(own, dict) and isinstance(added, dict)):
        raise file.error(path, "the text's file states this already")
    order = (added | own) if path[-1] == "cases" else (own | added)
    return {
        key: _both(own[key], added[key], (*path, key), file) if key in own and key in added else value
        for key, value in order.items()
    }


def _check_text(text: DocumentSpec, file: YamlFile, faults: RuleFaults) -> None:
    if text.format == 1:
        faults.add(file.error(("format",), "a file with wiring beside it needs format: 2"))
    written: list[tuple[tuple[str, ...], str]] = [
        (("equations", number), equation.formula) for number, equation in text.equations.items() if equation
    ]
    for section in SYMBOL_SECTIONS:
        for name, entry in getattr(text, section).items():
            for rule, path in rules_in(entry, (section, name)) if entry else ():
                written.append((path, f"{getattr(rule, 'when', '')} {rule.formula or ''}"))
    for path, formula in written:
        if found := _OF_WIRING.search(formula):
            faults.add(file.error(path, f"{found[1] or found[2]} is about the request, and belongs in the wiring"))


def _check_wiring(wiring: DocumentSpec, file: YamlFile, faults: RuleFaults) -> None:
    for section in SYMBOL_SECTIONS:
        for name, entry in getattr(wiring, section).items():
            for rule, path in rules_in(entry, (section, name)) if entry else ():
                if rule.equation and not rule.document and (rule.formula or rule.cases):
                    message = "wiring has no equation number of its own: write `printed`, or `applies` with `how`"
                    faults.add(file.error((*path, "equation"), message))
