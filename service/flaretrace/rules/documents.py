"""A set of documents that extend and call each other, and the choice of the shipped ones that a folder's build on."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import rfc8785

from flaretrace.errors import RuleError, RuleFaults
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

    @cached_property
    def _outcome(self) -> tuple[dict[str, Document], RuleFaults]:
        resolved, faults = dict[str, Document](), RuleFaults()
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
    shipped: Stated
    releases: Mapping[str, Stated]

    @cached_property
    def _current(self) -> Documents:
        return Documents(self.own | self.shipped)

    @cached_property
    def _earlier(self) -> Mapping[str, Documents]:
        return {release: Documents(stated | self.own) for release, stated in self.releases.items()}

    def link(self, ref: str, vocabulary: Vocabulary) -> Program:
        try:
            program = self._current.link(ref, vocabulary)
        except RuleError as error:
            for release, earlier in self._earlier_programs(ref, vocabulary):
                return replace(earlier, held_back=(release, f"{error.term}: {error.message}".lstrip(": ")))
            raise
        for release in self._fitting(ref):
            if taken := self._taken_since(program, release):
                for _, earlier in self._earlier_programs(ref, vocabulary, release):
                    return replace(earlier, held_back=(release, f"the shipped rules now have the name {taken} too"))
        return program

    def _fitting(self, ref: str) -> list[str]:
        """A file cannot be older than its format."""
        newest = {release: max(spec.format for spec, _ in stated.values()) for release, stated in self.releases.items()}
        return [release for release, known in newest.items() if known >= self.own[ref][0].format]

    def _earlier_programs(
        self, ref: str, vocabulary: Vocabulary, only: str | None = None
    ) -> Iterator[tuple[str, Program]]:
        for release, documents in self._earlier.items():
            with suppress(RuleError):
                yield from (
                    [(release, documents.link(ref, vocabulary))]
                    if only in (None, release) and release in self._fitting(ref)
                    else []
                )

    def _taken_since(self, program: Program, release: str) -> str | None:
        """A name that these documents bring in as their own, and that the shipped ones have gained since the release."""
        mine = [self.own[ref][0] for ref in program.documents if ref in self.own]
        if refs := [spec.ref for spec in mine if spec.ref in self.shipped]:
            return refs[0]
        now, then = (
            {name for ref in program.documents if ref in stated for name in _defined(stated[ref][0])}
            for stated in (self.shipped, self.releases[release])
        )
        return min((now - then) & {name for spec in mine for name in _defined(spec)}, default=None)


def _defined(spec: DocumentSpec) -> Iterator[str]:
    """What a document defines in full. To change an inherited entry, it need not describe it again."""
    for section in SYMBOL_SECTIONS:
        yield from (name for name, entry in getattr(spec, section).items() if entry and entry.description)
    yield from (name for name, members in spec.sets.items() if members and (members.of or members.description))
    yield from (name for name, call in spec.tools.items() if call and call.ref)
