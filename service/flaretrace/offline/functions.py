"""Evaluate, compare, check a claim and export, from a request that is a mapping or a file.

Keyword arguments replace the request's fields. A bad request raises `RequestError`, whose `faults` name each field.
"""

import io
import os
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from flaretrace.audit import claims as claim_checks
from flaretrace.audit import comparison
from flaretrace.audit.sides import ComparisonRequest
from flaretrace.engine import evaluation
from flaretrace.engine.intake import EvaluationRequest, read_request, refuse
from flaretrace.engine.intake.json_body import check_payload
from flaretrace.ingest.library import Library
from flaretrace.offline.files import LocalFiles, read_document
from flaretrace.offline.results import ClaimResult, ComparisonResult, Result
from flaretrace.offline.table import Table
from flaretrace.rules.catalogue import Catalogue, load_catalogue, read_folder
from flaretrace.rules.releases import pinned_rules
from flaretrace.rules.yaml_file import YamlFile
from flaretrace.settings import Settings

AnyPath = str | os.PathLike[str]
Request = Mapping[str, Any] | AnyPath | None
Folders = AnyPath | Sequence[AnyPath]
Model = TypeVar("Model", bound=BaseModel)


def evaluate(request: Request = None, /, *, rules: Folders = (), **fields: Any) -> Result:
    """Emission reductions and credits, with every term traced. `rules` are folders of your own rule files."""
    body, library = _read(EvaluationRequest, request, fields)
    return Result(evaluation.evaluate(_pinned(body, rules), body, library))


def compare(
    request: Request = None, /, versions: Sequence[str | Mapping[str, Any]] = (), *, rules: Folders = (), **fields: Any
) -> ComparisonResult:
    """One site under several `versions`, with each difference bridged. They stand in for a request's `methodology`."""
    listed = [versions] if isinstance(versions, str | Mapping) else versions
    sides = [{"methodology": side} if isinstance(side, str) else side for side in listed]
    stated = {"versions": sides, "methodology": None} if sides else {}
    body, library = _read(ComparisonRequest, request, stated | fields)
    if body.calculation is not None:
        raise refuse("/calculation", "invalid_value", "Stored calculations are compared through the API.")
    return ComparisonResult(comparison.compare(body, partial(pinned_rules, _installed(rules)), library))


def check_claim(
    request: Request = None, /, claims: Mapping[str, Any] | None = None, *, rules: Folders = (), **fields: Any
) -> ClaimResult:
    """Hold a report's figures, by their symbols, against our own."""
    body, library = _read(
        claim_checks.ClaimRequest, request, fields if claims is None else {"claims": claims, **fields}
    )
    return ClaimResult(claim_checks.check_claims(_pinned(body, rules), body, body, library))


def export(
    request: Request,
    path: AnyPath,
    /,
    *,
    intervals: bool = False,
    all_terms: bool = False,
    title: str | None = None,
    rules: Folders = (),
    **fields: Any,
) -> Path:
    """Write a workbook (.xlsx), with a row for each interval if asked, or a report (.pdf, .docx or .html).

    `title` is the project's name.
    """
    from flaretrace.exports.documents.formats import rendered
    from flaretrace.exports.report.reports import report_of
    from flaretrace.exports.report.statements import check_statements
    from flaretrace.exports.subject import Context, Subject
    from flaretrace.exports.workbook.writer import write_workbook

    form: Any = (path := Path(path)).suffix.lower()[1:]
    if form not in ("xlsx", "pdf", "docx", "html"):
        raise ValueError(f"{path} must end in .xlsx, .pdf, .docx or .html")
    body, library = _read(EvaluationRequest, request, fields)
    subject, data = Subject(_pinned(body, rules), body, library, context=Context(title)), io.BytesIO()
    check_statements(body.statements, subject.program)
    if form == "xlsx":
        write_workbook(subject, data, intervals)
    else:
        data.write(rendered(report_of(subject, all_terms), form))
    path.write_bytes(data.getbuffer())
    return path


def methodologies(*, rules: Folders = ()) -> Table:
    """The versions and tools that a request can name."""
    specs = ((ref, program.spec, program.goals) for ref, program in _installed(rules).programs.items())
    rows = [
        (ref, spec.kind, spec.provenance, spec.programme, ", ".join(modes), spec.title) for ref, spec, modes in specs
    ]
    return Table(("ref", "kind", "provenance", "programme", "modes", "title"), rows)


def _read(model: type[Model], request: Request, fields: Mapping[str, Any]) -> tuple[Model, Library]:
    """A file's paths are relative to its folder, and any others to the working folder."""
    files = LocalFiles(Path())
    if request is None or isinstance(request, Mapping):
        document = files.adopt({key: value for key, value in (request or {}).items() if key not in fields})
    elif not isinstance(request, str | os.PathLike):
        raise TypeError(f"give the request, as a mapping or a path, and not a {type(request).__name__}")
    elif isinstance(stated := read_document(Path(request)), dict):
        beside = LocalFiles(Path(request).parent, files.sources)
        document = beside.adopt({key: value for key, value in stated.items() if key not in fields})
    else:
        raise refuse("", "invalid_value", f"{request} must hold a request, with fields such as methodology and period.")
    document |= files.adopt({key: value for key, value in fields.items() if value is not None})
    check_payload(document)
    return read_request(model, document), Library(files)


def _pinned(body: EvaluationRequest, rules: Folders) -> Catalogue:
    return pinned_rules(_installed(rules), body.methodology, body.programme, body.digest)


def _installed(rules: Folders) -> Catalogue:
    own = [rules] if isinstance(rules, str | os.PathLike) else rules
    folders = tuple(Path(folder).resolve() for folder in (*Settings().rule_folders, *own))
    return _loaded(folders, tuple(file for folder in folders for file in read_folder(folder)))


@lru_cache(maxsize=4)
def _loaded(folders: tuple[Path, ...], files: tuple[YamlFile, ...]) -> Catalogue:
    """The files are part of the key, so that one that is edited is loaded again."""
    return load_catalogue(folders)
