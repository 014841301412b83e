"""`extends`: lay a document over those that it starts from."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from flaretrace.errors import RuleError, RuleFaults, suggest
from flaretrace.rules.layers import privacy
from flaretrace.rules.layers.document import INHERITED, SECTIONS, Document
from flaretrace.rules.layers.equations import outdated_wiring, symbols_in, with_equations
from flaretrace.rules.layers.names import by_table, renamed, rules_in
from flaretrace.rules.layers.privacy import Key
from flaretrace.rules.layers.wiring import joined
from flaretrace.rules.schema.base import Cited, Spec
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, WIRING, DocumentSpec
from flaretrace.rules.schema.terms import OUTCOMES, RuleSpec, SuppliedSpec
from flaretrace.rules.yaml_file import YamlFile

MAX_DEPTH = 30

Stated = Mapping[str, tuple[DocumentSpec, YamlFile]]


def resolve(ref: str, stated: Stated, resolved: dict[str, Document], via: tuple[str, ...] = ()) -> Document:
    if ref in resolved:
        return resolved[ref]
    own = _alone(ref, stated)
    spec, text = own.spec, stated[ref][0]
    if len(via) > MAX_DEPTH:
        raise own.error(("extends",), f"extended more than {MAX_DEPTH} deep")
    stack, faults = _Stack(spec.format > 1), RuleFaults()
    for parent in spec.parents:
        if parent not in stated or stated[parent][0].kind == "wiring":
            raise own.error(("extends",), f"there is no document {parent}.{suggest(parent, stated)}")
        if parent in (*via, ref):
            raise own.error(("extends",), f"documents extend each other: {' -> '.join((*via, ref, parent))}")
        layer = resolve(parent, stated, resolved, (*via, ref))
        stack.of_texts |= layer.printed
        if parent not in text.parents and layer.spec.kind != "part":  # only its wiring is borrowed
            layer = replace(layer, printed=frozenset())
        stack.add(layer, layer.unfilled if spec.format > 1 else layer.spec, faults)
        stack.equations |= layer.spec.equations if parent in text.parents else {}
        for error in outdated_wiring(layer.unfilled, spec, own.error):
            faults.add(error)
    if spec.format > 1:
        for error in own.warnings:
            faults.add(error)
        parts = {other: part for other, (part, _) in stated.items() if part.kind == "part"}
        for error in privacy.broken_promises(spec, stack.owners, parts, own.error):
            faults.add(error)
    stack.add(own, spec, faults)
    faults.raise_any()
    equations = {number: equation for number, equation in (stack.equations | spec.equations).items() if equation}
    whole = spec.model_copy(update=stack.entries(spec.kind == "part") | {"equations": equations})
    document = replace(
        own,
        spec=whole,
        unfilled=whole,
        origins=stack.origins,
        refs=frozenset(stack.refs),
        owners=privacy.behind(spec, stack.owners) if spec.kind == "part" and spec.format > 1 else stack.owners,
        printed=frozenset(stack.printed | symbols_in(equations)),
        warnings=tuple(stack.warnings),
        lacking=privacy.lacking([stated[other][0] for other in sorted(stack.refs)], whole),
    )
    filled = spec.format > 1 and spec.kind != "part"
    resolved[ref] = replace(document, spec=with_equations(whole, document.error)) if filled else document
    return resolved[ref]


def _alone(ref: str, stated: Stated) -> Document:
    """A document before anything is inherited."""
    (text, file), wiring = stated[ref], stated.get(ref + WIRING)
    spec = joined(text, file, *wiring) if wiring else text
    origins: dict[tuple[str, str], YamlFile] = {}
    for source, source_file in [(text, file), *filter(None, [wiring])]:
        origins |= {
            (section, name): source_file for section in (*SECTIONS, "equations") for name in getattr(source, section)
        }
        origins |= {
            (key, ""): source_file for key in (*INHERITED, "show", "extends", "replaces") if getattr(source, key)
        }
    symbols = {name: entry for section in SYMBOL_SECTIONS for name, entry in getattr(text, section).items() if entry}
    return Document(
        spec,
        spec,
        (file, wiring[1]) if wiring else (file,),
        origins,
        frozenset([ref, ref + WIRING] if wiring else [ref]),
        {key: spec for key, _ in privacy.keys_of(spec)},
        frozenset(name for name, entry in symbols.items() if wiring or _cites_a_text(entry, text)),
        tuple(_counting_intervals(spec, wiring[1] if wiring else file)),
    )


def _counting_intervals(spec: DocumentSpec, file: YamlFile) -> Iterator[RuleError]:
    message = "count_around counts intervals of a minute or less, whatever the logger's step. Write readings_around or hours_around"
    for section in SYMBOL_SECTIONS:
        for name, entry in getattr(spec, section).items():
            if entry and any("count_around" in (rule.formula or "") for rule, _ in rules_in(entry, ())):
                yield file.error((section, name), message)


def _cites_a_text(entry: Any, spec: DocumentSpec) -> bool:
    """Without wiring beside it, only its citations show which of a file's symbols are printed."""
    rules = [rule for rule, _ in rules_in(entry, ())]
    if spec.kind == "part" and spec.format > 1:
        return bool(entry.unit) and any(rule.document for rule in rules)
    cited = any(rule.equation or rule.section or rule.printed or rule.from_programme for rule in rules)
    return cited or bool(entry.monitoring) or (spec.kind != "part" and not any(rule.rulings for rule in rules))


@dataclass
class _Stack:
    is_strict: bool = False
    """In a document of format 1, the later of two entries replaces the earlier, whatever parts declare."""
    fields: dict[str, Any] = field(default_factory=lambda: {"show": []} | {section: {} for section in SECTIONS})
    origins: dict[tuple[str, str], YamlFile] = field(default_factory=dict)
    owners: dict[Key, DocumentSpec] = field(default_factory=dict)
    equations: dict[str, Any] = field(default_factory=dict)
    refs: set[str] = field(default_factory=set)
    printed: set[str] = field(default_factory=set)
    of_texts: set[str] = field(default_factory=set)
    """The symbols of any text that went into it, also of one whose wiring alone is borrowed."""
    warnings: list[RuleError] = field(default_factory=list)

    def add(self, layer: Document, spec: DocumentSpec, faults: RuleFaults) -> None:
        if self.fields != _Stack().fields:
            later = _Stack()
            later._lay_over(layer, spec)
            for key, section in privacy.keys_of(spec):
                if key in self.owners and self.owners[key].ref != layer.owners[key].ref:
                    with faults.noted():
                        self._settle(key, section, later, layer)
            spec = spec.model_copy(update=later.fields)
            layer = replace(layer, origins=later.origins, owners=later.owners, printed=frozenset(later.printed))
        self._lay_over(layer, spec)

    def _settle(self, key: Key, section: str, later: "_Stack", layer: Document) -> None:
        """Two documents each bring in this name."""
        first, second, (kind, name) = self.owners[key], layer.owners[key], key
        if first.kind != "part" and second.kind != "part" and kind == "name" and name not in second.replaces:
            self._refuse_namesake(name, section, later, layer)
        if first.kind != "part" and (second.kind != "part" or second.format == 1 or name in second.replaces):
            return
        if second.format == 1 or not self.is_strict:
            if (
                kind == "name"
                and second.format == 1
                and first.kind == "part"
                and getattr(later.fields[section][name], "description", None)
            ):
                message = f"this replaces the {name} of the part {first.id}. If that is not meant, give it another name"
                self.warnings.append(layer.error((section, name), message))
        elif name in second.replaces:
            if kind != "check" and privacy.is_private(key, first):
                raise layer.error((section, name), f"it is private to the part {first.id}, and cannot be replaced")
        elif privacy.is_private(key, first):
            self._rename(key, first)
        elif privacy.is_private(key, second):
            later._rename(key, second)
        else:
            message = (
                f"{first.ref} has this name too. To change that one, list it in `replaces`. Otherwise rename this one"
            )
            raise layer.error((section, name), message)

    def _refuse_namesake(self, name: str, section: str, later: "_Stack", layer: Document) -> None:
        """Restating an entry changes it. Describing anew a term of the wiring is more likely chance."""
        ours, owner = self.fields["terms"].get(name), self.owners["name", name]
        theirs = later.fields[section][name]
        if ours and not ours.supply and name not in self.of_texts and getattr(theirs, "description", None):
            message = f"the wiring of {owner.ref} has this name too. To change that term, list it in `replaces`. Otherwise rename this one"
            if self.is_strict:
                raise layer.error((section, name), message)
            self.warnings.append(layer.error((section, name), message.replace("list it in `replaces`", "keep it")))

    def _rename(self, key: Key, part: DocumentSpec) -> None:
        kind, name = key
        change = by_table({name: (new := privacy.private_name(name, part))})
        if kind != "check":
            self.fields = {field: renamed(value, change, field) for field, value in self.fields.items()}
            self.printed = set(map(change, self.printed))
        elif check := self.fields["checks"].get(name):
            self.fields["checks"][name] = check.model_copy(update={"code": check.code or name})
        for section in (*SYMBOL_SECTIONS, "sets") if kind == "name" else (f"{kind}s",):
            self.fields[section] = {change(own): entry for own, entry in self.fields[section].items()}
            if (section, name) in self.origins:
                self.origins[section, new] = self.origins.pop((section, name))
        self.owners[kind, new] = self.owners.pop(key)

    def _lay_over(self, layer: Document, spec: DocumentSpec) -> None:
        fields, seen = self.fields, set[str]()
        fields |= {"emissions": None} if spec.components or spec.ledger else {}  # those were of another result
        fields |= {key: getattr(spec, key) for key in INHERITED if getattr(spec, key)}
        fields["show"] = list(dict.fromkeys([*fields["show"], *spec.show]))
        for section in SECTIONS:
            for name, entry in getattr(spec, section).items():
                if section in SYMBOL_SECTIONS and entry is not None:
                    if name in seen:
                        raise layer.error((section, name), "defined in two sections")
                    seen.add(name)
                    for other in SYMBOL_SECTIONS:
                        if other != section:
                            fields[other].pop(name, None)
                inherited = fields[section].get(name)
                fields[section][name] = _merge(inherited, entry) if inherited and entry else entry
        self.origins |= layer.origins
        self.owners = {**layer.owners, **self.owners}
        self.refs |= layer.refs
        self.printed |= layer.printed
        self.warnings += (warning for warning in layer.warnings if warning not in self.warnings)

    def entries(self, with_nulls: bool) -> dict[str, Any]:
        """A part keeps its nulls, so that it can remove entries from whatever it is laid over."""
        kept = {
            s: {name: entry for name, entry in self.fields[s].items() if with_nulls or entry is not None}
            for s in SECTIONS
        }
        return self.fields | kept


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
