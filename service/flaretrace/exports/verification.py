"""Check a bundle offline. Nothing in it is trusted: no entry is written to disk, and its rules are only data."""

import json
import zipfile
import zlib
from dataclasses import dataclass, field
from typing import IO, Any

from pydantic import BaseModel, ConfigDict, ValidationError

from flaretrace.engine.intake import parse_json
from flaretrace.errors import Fault, RequestError
from flaretrace.exports.bundle import FORMAT, MANIFEST, REQUEST, RESULT, Contents
from flaretrace.exports.canonical import canonical_sha256
from flaretrace.exports.replay import Replay, replay
from flaretrace.readings import limits
from flaretrace.readings.library import Library, sha256_of
from flaretrace.rules.snapshot import Snapshot

MAX_ENTRIES = 20_000
MAX_RULE_FILES = 200
_MAX_BYTES = {"data": limits.MAX_FILE_BYTES, "rules": 500_000, RESULT: 300_000_000}
_MAX_OTHER_BYTES = 20_000_000


class Manifest(BaseModel):
    model_config = ConfigDict(strict=True)

    calculation: dict[str, str | None]
    methodology: str
    programme: str
    digest: str
    files: dict[str, str]


@dataclass
class Verdict:
    manifest: Manifest
    manifest_sha256: str
    problems: list[str] = field(default_factory=list)
    """Each names a file."""
    replay: Replay | None = None
    credits: int | None = None

    @property
    def holds(self) -> bool:
        return not self.problems and self.replay is not None and self.replay["matches"]


def _refuse(message: str) -> RequestError:
    return RequestError(Fault("", "invalid_bundle", message))


@dataclass(frozen=True)
class _Archive:
    zip: zipfile.ZipFile

    def read(self, name: str) -> bytes:
        limit = _MAX_BYTES.get(name.partition("/")[0], _MAX_OTHER_BYTES)
        try:
            if self.zip.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError("only deflate is read")
            if self.zip.getinfo(name).file_size > limit:
                raise _refuse(f"{name} is larger than {limit:,} bytes.")
            with self.zip.open(name) as entry:
                return entry.read(limit)
        except KeyError:
            raise _refuse(f"{name} is missing.") from None
        except (
            zipfile.BadZipFile,
            zlib.error,
            EOFError,
            NotImplementedError,
            RuntimeError,
            OSError,
            ValueError,
        ) as error:
            raise _refuse(f"{name} cannot be read: {error}") from None

    def json(self, name: str) -> Any:
        data = self.read(name)
        try:
            parse_json(data)
        except RequestError as error:
            raise _refuse(f"{name}: {error.faults[0].message}") from None
        # RFC 8785 writes large floats without a point, and they must be read back as floats.
        return json.loads(data, parse_int=lambda digits: int(digits) if len(digits) < 16 else float(digits))

    def __contains__(self, sha256: str) -> bool:
        return f"data/{sha256}" in self.zip.namelist()

    def __getitem__(self, sha256: str) -> bytes:
        return self.read(f"data/{sha256}")


def verify(file: IO[bytes]) -> Verdict:
    """Raises RequestError if the file is not a bundle at all."""
    try:
        archive = _Archive(zipfile.ZipFile(file))
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise _refuse("This is not a zip file.") from None
    names = [name for name in archive.zip.namelist() if not name.endswith("/")]
    rule_names = sorted(name for name in names if name.startswith("rules/"))
    if len(names) > MAX_ENTRIES or len(rule_names) > MAX_RULE_FILES or len(set(names)) < len(names):
        raise _refuse("The bundle has too many entries, or two of one name.")
    document = archive.json(MANIFEST)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise _refuse(f"{MANIFEST} is not of format {FORMAT}. A later format needs a later release of Flaretrace.")
    try:
        verdict = Verdict(Manifest.model_validate(document), canonical_sha256(document))
    except ValidationError as invalid:
        raise _refuse(f"{MANIFEST}: {invalid.errors()[0]['loc'][0]} is missing or wrong.") from None
    manifest = verdict.manifest
    verdict.problems += [f"{name} is not in the manifest." for name in names if name not in (*manifest.files, MANIFEST)]
    for name, expected in manifest.files.items():
        try:
            found = canonical_sha256(archive.json(name)) if name in (REQUEST, RESULT) else sha256_of(archive.read(name))
        except RequestError as error:
            verdict.problems.append(error.faults[0].message)
        else:
            misnamed = name.startswith("data/") and name != f"data/{found}"
            verdict.problems += [f"{name} differs from its hash."] * (found != expected or misnamed)
    try:
        texts = tuple((name.removeprefix("rules/"), archive.read(name).decode()) for name in rule_names)
        rules = Snapshot(manifest.methodology, manifest.programme, texts)
        contents = Contents(document, archive.json(REQUEST), archive.json(RESULT), rules)
        verdict.replay, verdict.credits = replay(contents, Library(archive)), contents.result["credits"]
    except RequestError as error:
        verdict.problems.append(error.faults[0].message)
    except (LookupError, TypeError, AttributeError, UnicodeDecodeError):
        verdict.problems.append(f"{REQUEST}, {RESULT} or a rule file does not have the form that a bundle gives it.")
    if verdict.replay and verdict.replay["digest"] != manifest.digest:
        verdict.problems.append(f"{MANIFEST} and {RESULT} name different digests.")
    verdict.problems = list(dict.fromkeys(verdict.problems))
    return verdict
