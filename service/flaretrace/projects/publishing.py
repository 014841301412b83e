"""Check a tenant's rule files, publish them, and close them to new use. They are only ever data."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Annotated

from pydantic import Field
from sqlalchemy.exc import IntegrityError
from typing_extensions import TypedDict

from flaretrace import work
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.rulebook.examples import Example, ExamplesSpec, examples_of, try_example
from flaretrace.engine.rulebook.probes import probe
from flaretrace.errors import ConflictError, Fault, NotFoundError, RequestError, RuleError, pointer, quote
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.verification import MAX_RULE_BYTES, MAX_RULE_FILES
from flaretrace.rules.catalogue import EXAMPLES_SUFFIX, Catalogue, check_programmes, laid_over
from flaretrace.rules.documents import is_vocabulary
from flaretrace.rules.schema.documents import WIRING, DocumentSpec
from flaretrace.rules.snapshot import snapshot_of
from flaretrace.rules.yaml_file import YamlFile
from flaretrace.store.packing import pack
from flaretrace.store.publications import programmes_in
from flaretrace.store.tables import Publication, now
from flaretrace.store.workspace import Workspace
from flaretrace.wire import Wire, documented

MAX_PUBLICATIONS = 200
_NAME = re.compile(r"(\w[\w.@ -]*/)*\w[\w.@ -]*\.ya?ml")


class PublicationRequest(Wire):
    files: Annotated[dict[Annotated[str, Field(max_length=200)], str], Field(min_length=1, max_length=MAX_RULE_FILES)]
    """The YAML of each file, by its name. Worked examples are in files that end in `.examples.yaml`."""


@documented
class PublishedDocument(TypedDict):
    ref: str
    kind: str
    title: str
    examples: int
    """How many worked examples were run for it. All of them hold."""


@documented
class PublicationAnswer(TypedDict):
    published: bool
    """False after a dry run."""
    items: list[PublishedDocument]
    """What is new. Files that the tenant has already published are passed over."""
    warnings: list[str]
    """From the probes and the checks that `flaretrace check` runs."""


@documented
class Withdrawal(TypedDict):
    ref: str
    withdrawn: bool


def publish(
    workspace: Workspace, texts: Mapping[str, str], key: str | None, *, dry_run: bool = False, strict: bool = False
) -> PublicationAnswer:
    """All of the files or none. With `strict`, a warning refuses them too."""
    work.use()
    files = [_file(name, text) for name, text in sorted(texts.items())]
    while True:
        workspace = replace(workspace)  # which asks anew what is published
        try:
            new = _new_among(workspace, files)
            answer = _checked(workspace, new)
        except RuleError as error:
            raise RequestError(*(_fault(one, texts) for one in (error, *error.others))) from None
        if strict and answer["warnings"]:
            raise RequestError(*(Fault("/files", "rule_warning", warning) for warning in answer["warnings"]))
        if dry_run or not new or _stored(workspace, new, key):
            return answer | {"published": not dry_run}


def _file(name: str, text: str) -> YamlFile:
    if not _NAME.fullmatch(name):
        raise refuse(pointer("files", name), "invalid_value", f"{quote(name)} must be a plain name that ends in .yaml.")
    if len(text.encode(errors="replace")) > MAX_RULE_BYTES:
        raise refuse(
            pointer("files", name), "too_large", f"{name} is over {MAX_RULE_BYTES:,} bytes. Split it into parts."
        )
    return YamlFile(name, text.removeprefix("\ufeff"))


def _fault(error: RuleError, own: Mapping[str, str]) -> Fault:
    """Of the service's own files, no path is given away."""
    name = error.file if error.file in own else PurePath(error.file).name
    message = str(RuleError(error.message, name, error.line, error.term))
    return Fault(pointer("files", error.file) if error.file in own else "/files", "invalid_rules", message)


def _ref_of(file: YamlFile) -> str | None:
    """That of the version which it is a part of. None for a vocabulary."""
    if not isinstance(file.data, dict):
        raise RuleError("this is no rule file. One starts with `format:` and `kind:`", file.name)
    if file.name.endswith(EXAMPLES_SUFFIX):
        return file.validate(ExamplesSpec).methodology
    return None if is_vocabulary(file) else file.validate(DocumentSpec).ref.removesuffix(WIRING)


def _new_among(workspace: Workspace, files: Sequence[YamlFile]) -> list[YamlFile]:
    """So that a whole folder can be sent again with one more version in it."""
    published = workspace.published
    earlier = [file.data for file in published.files(published.count)]
    new = [file for file in files if file.data not in earlier]
    taken = []
    for file, ref in ((file, _ref_of(file)) for file in new):
        if ref in published.numbers or ref in workspace.installed.files:
            state = "is published" if ref in published.numbers else "comes with the service"
            message = f"{ref} {state}, and never changes. Give the rules of {file.name} a new version."
            taken.append(Fault(pointer("files", file.name), "already_published", message))
    if taken:
        raise ConflictError(*taken)
    if new and published.count >= MAX_PUBLICATIONS:
        raise refuse("/files", "out_of_range", f"A tenant can publish {MAX_PUBLICATIONS} times.")
    return new


def _refs_in(files: Sequence[YamlFile]) -> list[str]:
    documents = (file for file in files if not file.name.endswith(EXAMPLES_SUFFIX))
    return list(dict.fromkeys(filter(None, map(_ref_of, documents))))


def _checked(workspace: Workspace, new: Sequence[YamlFile]) -> PublicationAnswer:
    if not new:
        return PublicationAnswer(published=False, items=[], warnings=[])
    refs, files = _refs_in(new), [*workspace.published.files(workspace.published.count), *new]
    rules = laid_over(workspace.installed, files, {*refs, *workspace.installed.programmes, *programmes_in(files)})
    examples = [example for example in examples_of(rules) if example.file in new]
    for ref in (ref for ref in refs if ref in rules.programs):
        check_programmes(rules.programs[ref], rules.programmes)
    faults, warnings = list(_unfit(rules, refs, examples)), list[str]()
    for example in examples:
        work.check()
        outcome, at = try_example(rules, example), pointer("files", example.file.name)
        faults += [Fault(at, "example_fails", f"{example.place}: {failure}") for failure in outcome.failures]
        warnings += [f"{example.place}: {warning}" for warning in outcome.warnings]
    if faults:
        raise RequestError(*faults)
    warnings += [warning for ref in refs if ref in rules.programs for warning in _warnings_of(rules, ref, new)]
    items = [
        PublishedDocument(
            ref=ref,
            kind=rules.files[ref].data["kind"],
            title=rules.files[ref].data.get("title", ""),
            examples=sum(example.ref == ref for example in examples),
        )
        for ref in refs
    ]
    return PublicationAnswer(published=False, items=items, warnings=list(dict.fromkeys(warnings)))


def _unfit(rules: Catalogue, refs: Sequence[str], examples: Sequence[Example]) -> Iterator[Fault]:
    """A version needs an example with a result, and its bundles must stay within their limit."""
    for ref, program in ((ref, rules.programs[ref]) for ref in refs if ref in rules.programs):
        at = pointer("files", rules.files[ref].name)
        if not any(example.ref == ref and not example.spec.expect.errors for example in examples):
            message = f"{ref} has no worked example with a result. Add one, in a file that ends in {EXAMPLES_SUFFIX}."
            yield Fault(at, "no_example", message)
        if len(snapshot_of(rules, ref, program.spec.programme or "").files) > MAX_RULE_FILES:
            yield Fault(at, "too_large", f"{ref} is made of over {MAX_RULE_FILES} files. Join some of them.")


def _warnings_of(rules: Catalogue, ref: str, new: Sequence[YamlFile]) -> Iterator[str]:
    program = rules.programs[ref]
    if program.held_back:
        release, reason = program.held_back
        yield f"{ref} builds on the rules of release {release}, without the corrections since: {reason}"
    yield from (str(warning) for warning in program.warnings if warning.file in {file.name for file in new})
    yield from (f"{ref}: {one.example}: probe {one.probe}: {one.message}" for one in probe(rules, ref))


def _stored(workspace: Workspace, new: Sequence[YamlFile], key: str | None) -> bool:
    """False if another publication came first, so that these must be checked beside it."""
    texts = [[file.name, file.text] for file in new]
    row = Publication(
        tenant=workspace.tenant,
        number=workspace.published.count + 1,
        created_at=now(),
        key=key,
        refs=" ".join(_refs_in(new)),
        sha256=canonical_sha256(texts),
        files=pack(texts),
    )
    try:
        with workspace.database.session() as session:
            session.add(row)
    except IntegrityError:
        return False
    return True


def set_withdrawn(workspace: Workspace, ref: str, withdrawn: bool) -> Withdrawal:
    if (number := workspace.published.numbers.get(ref)) is None:
        raise NotFoundError(Fault("", "unknown_methodology", f"You have not published {quote(ref)}."))
    with workspace.database.session() as session:
        workspace.database.lock(session, f"publications of {workspace.tenant}")
        row = session.get_one(Publication, (workspace.tenant, number))
        others = set(row.withdrawn.split()) - {ref}
        row.withdrawn = " ".join(sorted(others | {ref} if withdrawn else others))
    return Withdrawal(ref=ref, withdrawn=withdrawn)
