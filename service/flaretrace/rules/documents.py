"""A set of documents that extend and call each other, and the choice of the shipped ones that a folder's build on."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import rfc8785

from flaretrace.errors import RuleError, RuleFaults
from flaretrace.rules.blame import at_own_lines
from flaretrace.rules.layers.document import Document
from flaretrace.rules.layers.inheritance import resolve
from flaretrace.rules.linker import link
from flaretrace.rules.program import Program
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, WIRING, DocumentSpec
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.rules.yaml_file import YamlFile

Stated = dict[str, tuple[DocumentSpec, YamlFile]]


def is_vocabulary(file: YamlFile) -> bool:
    try:
        rfc8785.dumps(None if file.is_vetted else file.data)
    except rfc8785.CanonicalizationError as error:
        raise RuleError(f"holds a value that JSON cannot: {error}", file.name) from None
    return isinstance(file.data, dict) and file.data.get("kind") == "vocabulary"


def stated_in(files: Iterable[YamlFile], earlier: Stated | None = None) -> Stated:
    stated, faults, earlier = dict(earlier or {}), RuleFaults(), earlier or {}
    for file in files:
        with faults.noted():
            spec = file.validate(DocumentSpec)
            if spec.ref in stated:
                raise file.error(("id",), f"{spec.ref} is already defined in {stated[spec.ref][1].name}")
            stated[spec.ref] = spec, file
    faults.raise_any()
    for ref, (spec, file) in stated.items():
        text = ref.removesuffix(WIRING)
        if spec.kind == "wiring" and (text not in stated or (text in earlier) != (ref in earlier)):
            faults.add(file.error(("id",), f"these folders have no {text} for this to be the wiring of"))
    faults.raise_any()
    return stated


@dataclass(frozen=True)
class Documents:
    stated: Stated
    beneath: "Documents | None" = None
    """Some of them, which are resolved already."""

    @cached_property
    def _outcome(self) -> tuple[dict[str, Document], RuleFaults]:
        resolved, faults = dict(self.beneath.resolved if self.beneath else {}), RuleFaults()
        for ref in (ref for ref, (spec, _) in self.stated.items() if spec.kind != "wiring"):
            with faults.noted():
                resolve(ref, self.stated, resolved)
        return resolved, faults

    @property
    def resolved(self) -> Mapping[str, Document]:
        resolved, faults = self._outcome
        faults.raise_any()
        return resolved

    def link(self, ref: str, vocabulary: Vocabulary) -> Program:
        files = {name: file for name, (_, file) in self.stated.items()}
        return link(self.resolved[ref], self.resolved, files, vocabulary)


@dataclass(frozen=True)
class OwnDocuments:
    """Those of a service's own folders. One that no longer fits the shipped documents builds on an earlier release's."""

    own: Stated
    shipped: Documents
    releases: Mapping[str, Stated]

    @cached_property
    def _bases(self) -> Mapping[str | None, Documents]:
        """By release, the newest first. None is the installed one."""
        bases: dict[str | None, Documents] = {None: Documents(self.own | self.shipped.stated, self.shipped)}
        return bases | {release: Documents(stated | self.own) for release, stated in self.releases.items()}

    def link(self, ref: str, vocabulary: Vocabulary) -> Program:
        """On the newest release that it fits. Where a name is in doubt, the newest that it links with at all is the last resort."""
        releases, refusal, reason, last_resort = [None, *self._fitting(ref)], None, "", None
        for place, release in enumerate(releases):
            try:
                program = self._bases[release].link(ref, vocabulary)
            except RuleError as error:
                refusal, reason = refusal or error, reason or f"{error.term}: {error.message}".lstrip(": ")
                continue
            program = replace(program, held_back=(release, reason)) if release else program
            if not (taken := self._taken(program, release, releases[place + 1 :])):
                return program
            last_resort, reason = last_resort or program, reason or f"the shipped rules now have the name {taken} too"
        if last_resort:
            return last_resort
        assert refusal is not None
        raise at_own_lines(refusal, ref, self.own, self.shipped.stated)

    def _fitting(self, ref: str) -> list[str]:
        """A file cannot be older than its format."""
        newest = {release: max(spec.format for spec, _ in stated.values()) for release, stated in self.releases.items()}
        return [release for release, known in newest.items() if known >= self.own[ref][0].format]

    def _taken(self, program: Program, release: str | None, older: Sequence[str | None]) -> str | None:
        """A name that these documents bring in as their own, and that the release has gained since an older one."""
        stated = self.releases[release] if release else self.shipped.stated
        mine = [self.own[ref][0] for ref in program.documents if ref in self.own]
        if older and (refs := [spec.ref for spec in mine if spec.ref in stated]):
            return refs[0]

        def names_in(documents: Stated) -> set[str]:
            return {name for ref in program.documents if ref in documents for name in _defined(documents[ref][0])}

        gained = {name for old in older if old for name in names_in(stated) - names_in(self.releases[old])}
        return min(gained & {name for spec in mine for name in _defined(spec)}, default=None)


def _defined(spec: DocumentSpec) -> Iterator[str]:
    """What a document defines in full. To change an inherited entry, it need not describe it again."""
    for section in SYMBOL_SECTIONS:
        yield from (name for name, entry in getattr(spec, section).items() if entry and entry.description)
    yield from (name for name, members in spec.sets.items() if members and (members.of or members.description))
    yield from (name for name, call in spec.tools.items() if call and call.ref)
