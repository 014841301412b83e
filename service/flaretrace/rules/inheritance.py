"""`extends`: lay a document over those that it starts from."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from flaretrace.errors import RuleError, suggest
from flaretrace.rules.schema.base import Cited, Spec
from flaretrace.rules.schema.documents import DocumentSpec
from flaretrace.rules.schema.terms import OUTCOMES, RuleSpec, SuppliedSpec
from flaretrace.rules.syntax import FormulaError
from flaretrace.rules.units import UnitError
from flaretrace.rules.yaml_file import YamlFile

MAX_DEPTH = 30
SYMBOL_SECTIONS = ("inputs", "parameters", "terms")

_SECTIONS = (
    *SYMBOL_SECTIONS,
    *("modes", "sets", "tools", "checks", "conditions", "rulings", "duties", "baseline_scenarios"),
)
_INHERITED = ("programme", "components", "ledger", "crediting", "boundary", "additionality")


@dataclass(frozen=True, eq=False)
class Document:
    spec: DocumentSpec
    file: YamlFile
    origins: Mapping[tuple[str, str], YamlFile]
    """The file that last stated each entry, by section and name."""
    refs: frozenset[str]

    def entries(self, section: str) -> Mapping[str, Any]:
        entries: Mapping[str, Any] = getattr(self.spec, section)
        return entries

    def error(self, path: tuple[str, ...], message: str) -> RuleError:
        file = self.origins.get((path[0], path[1] if len(path) > 1 and path[0] in _SECTIONS else ""), self.file)
        return file.error(path, message if file is self.file else f"{message} (as part of {self.spec.ref})")

    @contextmanager
    def at(self, *path: str) -> Iterator[None]:
        """Give any fault in a formula or unit the place in the file that it came from."""
        try:
            yield
        except (FormulaError, UnitError) as error:
            raise self.error(path, str(error)) from None


def resolve(
    ref: str,
    stated: Mapping[str, tuple[DocumentSpec, YamlFile]],
    resolved: dict[str, Document],
    via: tuple[str, ...] = (),
) -> Document:
    if ref in resolved:
        return resolved[ref]
    spec, file = stated[ref]
    if len(via) > MAX_DEPTH:
        raise file.error(("extends",), f"extended more than {MAX_DEPTH} deep")
    layers: list[Document] = []
    for parent in [spec.extends] if isinstance(spec.extends, str) else spec.extends:
        if parent not in stated:
            raise file.error(("extends",), f"there is no document {parent}.{suggest(parent, stated)}")
        if parent in (*via, ref):
            raise file.error(("extends",), f"documents extend each other: {' -> '.join((*via, ref, parent))}")
        layers.append(resolve(parent, stated, resolved, (*via, ref)))

    fields: dict[str, Any] = {section: {} for section in _SECTIONS}
    origins: dict[tuple[str, str], YamlFile] = {}
    for layer in layers:
        _lay_over(fields, layer.spec, file)
        origins |= layer.origins
    _lay_over(fields, spec, file)
    origins |= {(section, name): file for section in _SECTIONS for name in getattr(spec, section)}
    origins |= {(key, ""): file for key in _INHERITED if getattr(spec, key)}
    if spec.kind != "part":
        _drop_removed(fields)
    refs = frozenset([ref]).union(*(layer.refs for layer in layers))
    resolved[ref] = Document(spec.model_copy(update=fields), file, origins, refs)
    return resolved[ref]


def _lay_over(fields: dict[str, Any], spec: DocumentSpec, file: YamlFile) -> None:
    fields |= {key: getattr(spec, key) for key in _INHERITED if getattr(spec, key)}
    seen: set[str] = set()
    for section in _SECTIONS:
        for name, entry in getattr(spec, section).items():
            if section in SYMBOL_SECTIONS and entry is not None:
                if name in seen:
                    raise file.error((section, name), "defined in two sections")
                seen.add(name)
                for other in SYMBOL_SECTIONS:
                    if other != section:
                        fields[other].pop(name, None)
            inherited = fields[section].get(name)
            fields[section][name] = _merge(inherited, entry) if inherited and entry else entry


def _merge(old: Spec, new: Spec) -> Spec:
    """Restated keys replace inherited ones. A new definition also drops the old one's citation and note."""
    stated = {key: getattr(new, key) for key in new.model_fields_set}
    if isinstance(old, RuleSpec) and isinstance(new, RuleSpec):
        if old.cases and new.cases:
            stated["cases"] = old.cases | new.cases
        elif stated.keys() & set(OUTCOMES):
            stated = {key: getattr(new, key) for key in RuleSpec.model_fields} | stated
    if isinstance(old, SuppliedSpec) and stated.get("unit", old.unit) != old.unit:
        stated = {"adjustments": {}} | stated  # their factors gave the old unit
    if isinstance(new, Cited) and stated.keys() & {"equation", "section"}:
        stated = {"equation": None, "section": None} | stated
    return old.model_copy(update=stated)


def _drop_removed(fields: dict[str, Any]) -> None:
    """A part keeps its nulls, so that it can remove entries from whatever it is laid over."""
    for section in _SECTIONS:
        fields[section] = {name: entry for name, entry in fields[section].items() if entry is not None}
