"""The rules that a pinned digest names: the installed ones, a stored snapshot's, or an earlier release's."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from flaretrace.errors import RuleError
from flaretrace.rules.catalogue import Catalogue, build_catalogue
from flaretrace.rules.folders import is_shipped, releases
from flaretrace.rules.snapshot import Snapshot, catalogue_of


def pinned_rules(
    installed: Catalogue,
    ref: str,
    programme: str | None,
    digest: str | None,
    stored: Callable[[str], Snapshot | None] = lambda _: None,
) -> Catalogue:
    """The installed rules if no others have the digest. An evaluation then says that they do not have it either."""
    if digest is None or _digest(installed, ref, programme) == digest:
        return installed
    candidates = _candidates(installed, ref, programme, stored(digest))
    return next((rules for rules in candidates if _digest(rules, ref, programme) == digest), installed)


def _candidates(installed: Catalogue, ref: str, programme: str | None, stored: Snapshot | None) -> Iterator[Catalogue]:
    if stored:
        yield _dated(catalogue_of(stored), installed)
    elif (program := installed.programs.get(ref)) and (
        name := programme or program.spec.programme or ""
    ) in installed.programmes:
        for release in releases():
            with suppress(RuleError):  # a folder's files may need what a later release added
                yield _released(installed, release, ref, name)


def _digest(rules: Catalogue, ref: str, name: str | None) -> str | None:
    program = rules.programs.get(ref)
    programme = rules.programmes.get(name or (program and program.spec.programme) or "")
    return rules.digest(program, programme) if program and programme else None


@lru_cache(maxsize=32)
def _released(installed: Catalogue, release: str, ref: str, programme: str) -> Catalogue:
    """A release's files, with those of the extra folders that this version is made of."""
    documents = {**installed.programs[ref].files, **installed.programmes[programme].files}
    files = [*installed.vocabulary.files, *documents.values()]
    own = [file for file in files if not is_shipped(file) and file not in releases()[release]]
    shipped = list(releases()[release])
    if installed.programs[ref].held_back:  # it builds on an older release's documents, which are among its own
        of_programme = installed.programmes[programme].files
        shipped = [file for file in shipped if file.data["kind"] == "vocabulary" or file.data.get("id") in of_programme]
        own = [*dict.fromkeys([*own, *installed.programs[ref].files.values()])]
    return _dated(build_catalogue([*shipped, *own], only={ref, programme}), installed)


@lru_cache(maxsize=32)
def _dated(rules: Catalogue, installed: Catalogue) -> Catalogue:
    """Marked with the release whose files it has, if the installed ones have replaced them."""
    old, new = ({file.text for file in (*c.files.values(), *c.vocabulary.files)} for c in (rules, installed))
    shared = {release: old & {file.text for file in files} for release, files in releases().items()}
    corrected = [release for release, texts in shared.items() if texts - new]
    return replace(rules, of_release=max(corrected, key=lambda release: len(shared[release]), default=None))
