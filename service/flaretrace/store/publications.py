"""The rule files that a tenant has published. Each publication builds on the installed rules and on those before it."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sqlmodel import col, select

from flaretrace.cache import Cache
from flaretrace.errors import DamagedError, RuleError, SetupError
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.rules.catalogue import Catalogue, laid_over
from flaretrace.rules.yaml_file import YamlFile
from flaretrace.store.database import Database
from flaretrace.store.packing import unpack
from flaretrace.store.tables import Publication

_CATALOGUE_BYTES = 3_000_000
"""About what a compiled version takes."""


@dataclass(frozen=True)
class Published:
    """As one request sees them. Each asks the database anew, so every replica has a publication at once."""

    database: Database
    tenant: str
    installed: Catalogue
    cache: Cache

    @cached_property
    def _index(self) -> Sequence[tuple[int, str, str]]:
        own = select(Publication.number, Publication.refs, Publication.withdrawn).where(
            Publication.tenant == self.tenant
        )
        with self.database.session() as session:
            return session.exec(own.order_by(col(Publication.number))).all()

    @property
    def count(self) -> int:
        return len(self._index)

    @cached_property
    def numbers(self) -> dict[str, int]:
        """By ref: that of its publication."""
        return {ref: number for number, refs, _ in self._index for ref in refs.split()}

    def files(self, last: int) -> list[YamlFile]:
        """Of the publications up to this one. Raises DamagedError."""
        return [file for number in range(1, last + 1) for file in self._files_of(number)]

    def _files_of(self, number: int) -> list[YamlFile]:
        def read() -> list[YamlFile]:
            with self.database.session() as session:
                row = session.get(Publication, (self.tenant, number))
            if row is None or canonical_sha256(texts := unpack(row.files)) != row.sha256:
                raise DamagedError(f"Publication {number} of the rules was altered. Restore it from a backup.")
            return [YamlFile(name, text) for name, text in texts]

        key = "publication", self.tenant, number
        return self.cache.fetch(key, read, lambda files: 20 * sum(len(file.text) for file in files) + 100)

    def is_installed(self, ref: str, programme: str | None) -> bool:
        """If so, no publication bears on it, and the database need not be asked."""
        return ref in self.installed.programs and (programme is None or programme in self.installed.programmes)

    def rules(self, ref: str, programme: str | None) -> Catalogue:
        """Those of the day on which the later of the two was published, so that its digest never moves."""
        if self.is_installed(ref, programme):
            return self.installed
        is_known = ref in self.installed.programs or ref in self.numbers
        last = max(self.numbers.get(ref, 0), self.numbers.get(programme or "", 0))
        return self._compiled(last, ref) if is_known and last else self.catalogue

    def _compiled(self, last: int, ref: str | None = None) -> Catalogue:
        """That publication's documents, every programme, and `ref`."""
        wanted = {name for name, number in self.numbers.items() if number == last} | ({ref} if ref else set())

        def compile_them() -> Catalogue:
            files = self.files(last)
            programmes = {*self.installed.programmes, *programmes_in(files)}
            try:
                return laid_over(self.installed, files, wanted | programmes)
            except RuleError as error:
                raise DamagedError(f"Publication {last} no longer fits the installed rules: {error.message}") from None

        return self.cache.fetch(("rules", self.tenant, last, *sorted(wanted)), compile_them, lambda _: _CATALOGUE_BYTES)

    @cached_property
    def catalogue(self) -> Catalogue:
        """All that the tenant can use, for lists and forms. To work anything out, ask for `rules`."""
        if not self._index:
            return self.installed
        key = "catalogue", self.tenant, *map(tuple, self._index)
        return self.cache.fetch(key, self._joined, lambda _: _CATALOGUE_BYTES)

    def _joined(self) -> Catalogue:
        latest = self.installed
        programs, programmes = dict(latest.programs), dict(latest.programmes)
        for number in range(1, self.count + 1):
            try:
                latest = self._compiled(number)
            except DamagedError as error:  # its own requests say so, and the others must go on
                logging.getLogger("flaretrace").error("%s", error)
            programs |= {ref: one for ref, one in latest.programs.items() if ref not in programs}
            programmes |= {ref: one for ref, one in latest.programmes.items() if ref not in programmes}
        examples = [*self.installed.example_files, *(latest.example_files if latest is not self.installed else ())]
        withdrawn = frozenset(ref for _, _, refs in self._index for ref in refs.split())
        return Catalogue(latest.vocabulary, programs, programmes, latest.files, examples, withdrawn=withdrawn)

    def withdrawn_among(self, ref: str, programme: str | None) -> str | None:
        if self.is_installed(ref, programme):
            return None
        return next((one for _, _, refs in self._index for one in refs.split() if one in (ref, programme)), None)


def programmes_in(files: Sequence[YamlFile]) -> list[str]:
    documents = (file.data for file in files if isinstance(file.data, dict))
    return [str(document.get("id")) for document in documents if document.get("kind") == "programme"]


def refuse_installed_twice(database: Database, installed: Catalogue) -> None:
    """A ref must not come to mean other rules because a folder was added."""
    with database.session() as session:
        for tenant, refs in session.exec(select(Publication.tenant, Publication.refs)):
            for ref in (ref for ref in refs.split() if ref in installed.files):
                raise SetupError(
                    f"{installed.files[ref].name} has {ref}, which {tenant} has published. Give it another id."
                )
