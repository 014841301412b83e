"""The rule files behind one digest, as text that can be stored and loaded again."""

from dataclasses import dataclass
from functools import lru_cache

from flaretrace.rules.catalogue import Catalogue, build_catalogue
from flaretrace.rules.yaml_file import YamlFile


@dataclass(frozen=True)
class Snapshot:
    methodology: str
    programme: str
    files: tuple[tuple[str, str], ...]
    """Names and texts, sorted by name. The names keep the vocabularies in their order."""


def snapshot_of(catalogue: Catalogue, methodology: str, programme: str) -> Snapshot:
    documents = {**catalogue.programs[methodology].files, **catalogue.programmes[programme].files}
    files = [(f"{ref}.yaml", file.text) for ref, file in documents.items()]
    files += [(f"vocabulary/{index:03}.yaml", file.text) for index, file in enumerate(catalogue.vocabulary.files)]
    return Snapshot(methodology, programme, tuple(sorted(files)))


@lru_cache(maxsize=16)
def catalogue_of(snapshot: Snapshot) -> Catalogue:
    """The files pass every check that installed ones do."""
    files = [YamlFile(f"rules/{name}", text) for name, text in snapshot.files]
    return build_catalogue(files, only={snapshot.methodology, snapshot.programme})
