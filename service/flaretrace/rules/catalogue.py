"""Every rule file of a service, loaded, checked and compiled."""

import hashlib
import re
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import rfc8785

from flaretrace.errors import Fault, RequestError, RuleError, quote, suggest
from flaretrace.rules.inheritance import Document, resolve
from flaretrace.rules.linker import link
from flaretrace.rules.program import Program
from flaretrace.rules.schema.documents import DocumentSpec
from flaretrace.rules.vocabulary import Vocabulary, join_vocabularies
from flaretrace.rules.yaml_file import YamlFile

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
    _digests: dict[tuple[str, str], str] = field(default_factory=dict)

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
            content: dict[str, Any] = {
                "documents": {ref: self.files[ref].data for ref in program.documents | programme.documents},
                "vocabulary": [file.data for file in self.vocabulary.files],
            }
            self._digests[key] = "sha256:" + hashlib.sha256(rfc8785.dumps(content)).hexdigest()
        return self._digests[key]


def shipped_folder() -> Path:
    """The rule files inside the installed package, or at the top of a checkout."""
    package = Path(__file__).resolve().parents[1]
    inside = package / "methodologies"
    return inside if inside.is_dir() else package.parents[1] / "methodologies"


def read_folder(folder: Path) -> list[YamlFile]:
    if not folder.is_dir():
        raise RuleError("no such folder", str(folder))
    files = []
    for path in sorted(folder.rglob("*")):
        # Kubernetes mounts keep a second copy of each file in a hidden folder.
        if path.suffix in (".yaml", ".yml") and not any(part[0] == "." for part in path.relative_to(folder).parts):
            try:
                files.append(YamlFile(str(path), path.read_text(encoding="utf-8-sig")))
            except (OSError, UnicodeDecodeError) as error:
                raise RuleError(f"cannot be read as UTF-8 text: {error}", str(path)) from None
    return files


def load_catalogue(extra_folders: Iterable[Path] = ()) -> Catalogue:
    """The shipped rules, and those in `extra_folders`."""
    folders = dict.fromkeys(folder.resolve() for folder in (shipped_folder(), *extra_folders))
    files = {file.name: file for folder in folders for file in read_folder(folder)}
    return build_catalogue(list(files.values()))


def build_catalogue(files: Sequence[YamlFile], only: Container[str] | None = None) -> Catalogue:
    """With `only`, the other documents are there just to be extended or called."""
    examples = [file for file in files if file.name.endswith(EXAMPLES_SUFFIX)]
    vocabularies: list[YamlFile] = []
    stated: dict[str, tuple[DocumentSpec, YamlFile]] = {}
    for file in files:
        if file in examples:
            continue
        try:
            rfc8785.dumps(file.data)
        except rfc8785.CanonicalizationError as error:
            raise RuleError(f"holds a value that JSON cannot: {error}", file.name) from None
        if isinstance(file.data, dict) and file.data.get("kind") == "vocabulary":
            vocabularies.append(file)
            continue
        spec = file.validate(DocumentSpec)
        if spec.ref in stated:
            raise file.error(("id",), f"{spec.ref} is already defined in {stated[spec.ref][1].name}")
        stated[spec.ref] = spec, file

    vocabulary = join_vocabularies(vocabularies)
    resolved: dict[str, Document] = {}
    documents = {ref: resolve(ref, stated, resolved) for ref in sorted(stated, key=_natural_order)}
    wanted = {ref: document for ref, document in documents.items() if only is None or ref in only}
    # Tools come first, so that a fault in one is reported against the tool and not against a caller.
    linked = {
        kind: {ref: link(doc, documents, vocabulary) for ref, doc in wanted.items() if doc.spec.kind == kind}
        for kind in ("programme", "tool", "methodology")
    }
    programs = linked["methodology"] | linked["tool"]
    for ref, program in programs.items() if only is None else ():
        _check_programmes(program, documents[ref], linked["programme"], documents)
    return Catalogue(vocabulary, programs, linked["programme"], {r: d.file for r, d in documents.items()}, examples)


def _natural_order(ref: str) -> list[str]:
    return [part.zfill(8) if part.isdigit() else part for part in re.split(r"(\d+)", ref)]


def _check_programmes(
    program: Program, document: Document, programmes: Mapping[str, Program], documents: Mapping[str, Document]
) -> None:
    own = program.spec.programme or ""
    if own not in programmes:
        raise document.error(("programme",), f"there is no programme {own}.{suggest(own, programmes)}")
    units = program.vocabulary.units
    for term, rule, _ in program.rules():
        if rule.outcome != "programme":
            continue
        if rule.value not in programmes[own].terms:
            raise document.error(("parameters", term.symbol), f"the programme {own} has no {rule.value}")
        for name, programme in programmes.items():
            value = programme.terms.get(str(rule.value))
            if value and not units.same(units.parse(value.unit or "1"), units.parse(term.unit or "1")):
                raise documents[name].error(("parameters", value.name), f"{program.ref} needs it in {term.unit}")
