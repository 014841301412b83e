"""Every rule file of a service, loaded, checked and compiled."""

import hashlib
import re
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import rfc8785

from flaretrace.errors import Fault, RequestError, RuleFaults, quote, suggest
from flaretrace.rules.documents import Documents, OwnDocuments, Stated, is_vocabulary, stated_in
from flaretrace.rules.folders import is_shipped, read_folder, releases, shipped_folder
from flaretrace.rules.needed import files_behind
from flaretrace.rules.program import Program
from flaretrace.rules.vocabulary import Vocabulary, join_vocabularies
from flaretrace.rules.yaml_file import YamlFile

__all__ = ["Catalogue", "build_catalogue", "load_catalogue", "load_for", "read_folder", "shipped_folder"]

EXAMPLES_SUFFIX = ".examples.yaml"


@dataclass(frozen=True, eq=False, repr=False)
class Catalogue:
    vocabulary: Vocabulary
    programs: Mapping[str, Program]
    """Methodologies and tools, by ref."""
    programmes: Mapping[str, Program]
    files: Mapping[str, YamlFile]
    """The file of each document, by ref."""
    example_files: Sequence[YamlFile]
    of_release: str | None = None
    """Set for the rules of an earlier release, which have been corrected since."""
    withdrawn: frozenset[str] = frozenset()
    """The refs that are closed to new use."""
    _digests: dict[tuple[str, str], str] = field(default_factory=dict)

    @property
    def rule_files(self) -> list[YamlFile]:
        """All but the examples."""
        return [*self.vocabulary.files, *self.files.values()]

    def program(self, ref: str, pointer: str = "/methodology") -> Program:
        if ref not in self.programs:
            message = f"There is no methodology {quote(ref)}.{suggest(ref, self.programs)}"
            raise RequestError(Fault(pointer, "unknown_methodology", message))
        return self.programs[ref]

    def programme(self, program: Program, name: str | None) -> Program:
        name = (program.spec.programme or "") if name is None else name
        if name not in self.programmes:
            message = f"There is no programme {quote(name)}.{suggest(name, self.programmes)}"
            raise RequestError(Fault("/programme", "unknown_programme", message))
        return self.programmes[name]

    def digest(self, program: Program, programme: Program) -> str:
        """A hash of the parsed content of every file behind a result. Comments and layout do not count."""
        key = program.ref, programme.ref
        if key not in self._digests:
            # A tenant's catalogue has programs that were compiled before some of its vocabularies came.
            vocabulary = max(program.vocabulary, programme.vocabulary, key=lambda one: len(one.files))
            content: dict[str, Any] = {
                "documents": {ref: file.data for ref, file in {**program.files, **programme.files}.items()},
                "vocabulary": vocabulary.digested,
            }
            self._digests[key] = "sha256:" + hashlib.sha256(rfc8785.dumps(content)).hexdigest()
        return self._digests[key]


def load_catalogue(extra_folders: Iterable[Path] = ()) -> Catalogue:
    """The shipped rules, and those in `extra_folders`."""
    folders = dict.fromkeys(folder.resolve() for folder in (shipped_folder(), *extra_folders))
    files = {file.name: file for folder in folders for file in read_folder(folder)}
    return build_catalogue(list(files.values()), own=[file for file in files.values() if not is_shipped(file)])


def load_for(ref: str, programme: str | None, extra_folders: Sequence[Path] = ()) -> Catalogue:
    """Enough for requests under one version, which takes a fraction of the time. It has the same digest."""
    if not extra_folders and (files := files_behind(ref, programme)):
        return build_catalogue(
            files, only={ref, *(file.data["id"] for file in files if file.data["kind"] == "programme")}
        )
    return load_catalogue(extra_folders)


def build_catalogue(
    files: Sequence[YamlFile], only: Container[str] | None = None, own: Container[YamlFile] = ()
) -> Catalogue:
    """With `only`, the other documents are there just to be extended or called. `own` are the files that are not shipped."""
    examples = [file for file in files if file.name.endswith(EXAMPLES_SUFFIX)]
    vocabularies = [file for file in files if file not in examples and is_vocabulary(file)]
    others = [file for file in files if file not in examples and file not in vocabularies]
    beneath = tuple(file for file in others if file not in own)
    is_ours = all(file.is_vetted for file in beneath)  # snapshots are many, and must not push ours out
    shipped = (_shipped if is_ours else _shipped.__wrapped__)(beneath, tuple(vocabularies))
    added, vocabulary = _own_documents([file for file in others if file in own], shipped.documents), shipped.vocabulary
    stated = shipped.documents.stated | added.own
    wanted = [ref for ref in sorted(stated, key=_natural_order) if only is None or ref in only]
    linked: dict[str, dict[str, Program]] = {}
    faults = RuleFaults()
    # Tools come first, so that a fault in one is reported against the tool and not against a caller.
    for kind in ("programme", "tool", "methodology"):
        linked[kind] = {}
        for ref in (ref for ref in wanted if stated[ref][0].kind == kind):
            with faults.noted():
                linked[kind][ref] = added.link(ref, vocabulary) if ref in added.own else shipped.link(ref)
    faults.raise_any()
    programs = linked["methodology"] | linked["tool"]
    for program in programs.values() if only is None else ():
        check_programmes(program, linked["programme"])
    return Catalogue(
        vocabulary, programs, linked["programme"], {ref: file for ref, (_, file) in stated.items()}, examples
    )


def laid_over(installed: Catalogue, files: Sequence[YamlFile], only: Container[str]) -> Catalogue:
    """As if these files were in one more folder. Only their examples are kept."""
    everything = [*installed.rule_files, *files]
    return build_catalogue(everything, only, own={file for file in everything if not is_shipped(file)})


@dataclass(frozen=True)
class _Shipped:
    """Linked once, however many folders are then laid over them."""

    documents: Documents
    vocabulary: Vocabulary
    _programs: dict[str, Program] = field(default_factory=dict)

    def link(self, ref: str) -> Program:
        if ref not in self._programs:
            self._programs[ref] = self.documents.link(ref, self.vocabulary)
        return self._programs[ref]


@lru_cache(maxsize=8)
def _shipped(files: tuple[YamlFile, ...], vocabularies: tuple[YamlFile, ...]) -> _Shipped:
    return _Shipped(Documents(stated_in(files)), join_vocabularies(vocabularies))


@cache
def _stated_in_releases() -> dict[str, Stated]:
    return {release: stated_in(f for f in files if not is_vocabulary(f)) for release, files in releases().items()}


def _own_documents(files: Sequence[YamlFile], shipped: Documents) -> OwnDocuments:
    """A folder may have a ref that was shipped after it was written, and no other that is shipped."""
    earlier = _stated_in_releases() if files else {}
    always = {ref: found for ref, found in shipped.stated.items() if all(ref in stated for stated in earlier.values())}
    own = {ref: found for ref, found in stated_in(files, always).items() if ref not in always}
    return OwnDocuments(own, shipped, earlier)


def _natural_order(ref: str) -> list[str]:
    return [part.zfill(8) if part.isdigit() else part for part in re.split(r"(\d+)", ref)]


def check_programmes(program: Program, programmes: Mapping[str, Program]) -> None:
    own, file = program.spec.programme or "", program.files[program.ref]
    if own not in programmes:
        raise file.error(("programme",), f"there is no programme {own}.{suggest(own, programmes)}")
    units = program.vocabulary.units
    for term, rule, _ in program.rules():
        if rule.outcome != "programme":
            continue
        if rule.value not in programmes[own].terms:
            raise file.error(("parameters", term.symbol), f"the programme {own} has no {rule.value}")
        for name, programme in programmes.items():
            value = programme.terms.get(str(rule.value))
            if value and not units.same(units.parse(value.unit or "1"), units.parse(term.unit or "1")):
                raise programme.files[name].error(("parameters", value.name), f"{program.ref} needs it in {term.unit}")
