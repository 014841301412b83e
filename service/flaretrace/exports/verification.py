"""Check a bundle offline. Nothing in it is trusted: no entry is written to disk, and its rules are only data."""

import json
import zipfile
import zlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import IO, Any

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from flaretrace.engine.intake import Period, parse_json, read_request
from flaretrace.errors import Fault, RequestError
from flaretrace.exports.bundle import (
    FORMAT,
    MANIFEST,
    NOTES,
    REQUEST,
    RESULT,
    SEAL,
    SEALED_FROM,
    SIGNATURES,
    SUCCESSOR,
    Contents,
    attached,
    note_bytes,
    reaches,
)
from flaretrace.exports.canonical import canonical, canonical_sha256
from flaretrace.exports.replay import Replay, replay
from flaretrace.exports.signing import Signed, holds
from flaretrace.ingest import limits
from flaretrace.ingest.library import Library, sha256_of
from flaretrace.rules.snapshot import Snapshot
from flaretrace.time_zones import zone_names

MAX_ENTRIES = 2_000_000
MAX_RULE_FILES, MAX_RULE_BYTES = 200, 500_000
_MAX_BYTES = {
    "data": limits.MAX_FILE_BYTES,
    "rules": MAX_RULE_BYTES,
    **dict.fromkeys((MANIFEST, REQUEST, RESULT), 300_000_000),
}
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
    signed_by: list[str] = field(default_factory=list)
    """The public keys whose signatures fit the manifest."""
    notes: list[dict[str, Any]] = field(default_factory=list)
    superseded_by: str | None = None
    other_offsets: list[str] = field(default_factory=list)
    """The time zones whose recorded offsets are not today's."""

    @property
    def holds(self) -> bool:
        return not self.problems and self.replay is not None and self.replay["matches"]


def _refuse(message: str) -> RequestError:
    return RequestError(Fault("", "invalid_bundle", message))


@dataclass(frozen=True)
class _Archive:
    zip: zipfile.ZipFile

    def read(self, name: str) -> bytes:
        limit = _MAX_BYTES.get(name.replace("attachments/", "data/").partition("/")[0], _MAX_OTHER_BYTES)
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
        return f"data/{sha256}" in self.zip.NameToInfo

    def __getitem__(self, sha256: str) -> bytes:
        return self.read(f"data/{sha256}")


def verify(file: IO[bytes], trusted: Collection[str] = ()) -> Verdict:
    """Raises RequestError if the file is not a bundle at all. With `trusted` public keys, one of them must have signed it."""
    try:
        archive = _Archive(zipfile.ZipFile(file))
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise _refuse("This is not a zip file.") from None
    names = [name for name in archive.zip.namelist() if not name.endswith("/")]
    rule_names = sorted(name for name in names if name.startswith("rules/"))
    if len(names) > MAX_ENTRIES or len(rule_names) > MAX_RULE_FILES or len(set(names)) < len(names):
        raise _refuse("The bundle has too many entries, or two of one name.")
    document = archive.json(MANIFEST)
    if not isinstance(document, dict) or document.get("format") not in range(1, FORMAT + 1):
        raise _refuse(f"{MANIFEST} is not of format 1 to {FORMAT}. A later format needs a later release of Flaretrace.")
    try:
        verdict = Verdict(Manifest.model_validate(document), canonical_sha256(document))
    except ValidationError as invalid:
        raise _refuse(f"{MANIFEST}: {invalid.errors()[0]['loc'][0]} is missing or wrong.") from None
    manifest = verdict.manifest
    files = dict(manifest.files)
    try:
        _check_signatures(archive, document, trusted, verdict)
        files |= {f"attachments/{sha256}": sha256 for sha256 in attached(verdict.notes)}
        verdict.superseded_by = str(archive.json(SUCCESSOR))[:80] if SUCCESSOR in names else None
    except RequestError as error:
        verdict.problems.append(error.faults[0].message)
    except (ValidationError, LookupError, TypeError, AttributeError):
        verdict.problems.append(f"{SIGNATURES}, {NOTES} or {SEAL} does not have the form that a bundle gives it.")
    listed = {*files, MANIFEST, SIGNATURES, NOTES, SEAL, SUCCESSOR}
    verdict.problems[:0] = [f"{name} is not in the manifest." for name in names if name not in listed]
    verdict.problems += _unlike_their_hashes(archive, files)
    try:
        texts = tuple((name.removeprefix("rules/"), archive.read(name).decode()) for name in rule_names)
        rules = Snapshot(manifest.methodology, manifest.programme, texts)
        contents = Contents(document, archive.json(REQUEST), archive.json(RESULT), rules)
        verdict.replay, verdict.credits = replay(contents, Library(archive)), contents.result["credits"]
        period, recorded = read_request(Period, contents.request["period"]), contents.result.get("offsets", {})
        verdict.other_offsets = [n for n in zone_names() & recorded.keys() if recorded[n] != period.offsets_in(n)]
    except RequestError as error:
        verdict.problems.append(error.faults[0].message)
    except (LookupError, TypeError, AttributeError, UnicodeDecodeError):
        verdict.problems.append(f"{REQUEST}, {RESULT} or a rule file does not have the form that a bundle gives it.")
    if verdict.replay and verdict.replay["digest"] != manifest.digest:
        verdict.problems.append(f"{MANIFEST} and {RESULT} name different digests.")
    verdict.problems = list(dict.fromkeys(verdict.problems))
    return verdict


def _unlike_their_hashes(archive: _Archive, files: dict[str, str]) -> Iterator[str]:
    for name, expected in files.items():
        try:
            found = canonical_sha256(archive.json(name)) if name in (REQUEST, RESULT) else sha256_of(archive.read(name))
        except RequestError as error:
            yield error.faults[0].message
            continue
        is_misnamed = name.startswith("data/") and name != f"data/{found}"
        if found != expected or is_misnamed:
            yield f"{name} differs from its hash."


def _check_signatures(archive: _Archive, manifest: dict[str, Any], trusted: Collection[str], verdict: Verdict) -> None:
    def signers(name: str, signatures: Any, message: bytes, needed: Collection[str]) -> list[str]:
        listed = TypeAdapter(list[Signed]).validate_python(signatures)
        keys = [signed["public_key"] for signed in listed if holds(signed, message)]
        if len(keys) < len(listed):
            verdict.problems.append(f"A signature of {name} does not fit it.")
        elif needed and not set(keys) & set(needed):
            verdict.problems.append(f"{name} is not signed by the key that was expected.")
        return keys

    signatures, notes = (
        archive.json(name) if name in archive.zip.namelist() else list[Any]() for name in (SIGNATURES, NOTES)
    )
    verdict.signed_by = signers(MANIFEST, signatures, canonical(manifest), trusted)
    verdict.notes, follows = TypeAdapter(list[dict[str, Any]]).validate_python(notes), verdict.manifest_sha256
    for number, note in enumerate(verdict.notes, 1):
        name, message = f"Note {number} of {NOTES}", note_bytes(note)
        if note.get("follows") != follows or note.get("sha256") != (follows := sha256_of(message)):
            verdict.problems.append(f"{name} was altered, or one before it was removed.")
        signers(name, note.get("signatures", []), message, trusted)
    if manifest["format"] >= SEALED_FROM:
        seal = TypeAdapter(dict[str, Any]).validate_python(archive.json(SEAL))
        if not reaches(verdict.manifest.calculation.get("id") or "", verdict.notes, seal):
            verdict.problems.append(f"{NOTES} lacks a note that {SEAL} counts.")
        signers(SEAL, seal.get("signatures", []), note_bytes(seal), trusted)
