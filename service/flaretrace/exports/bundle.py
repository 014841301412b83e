"""A calculation as one zip: its request, raw files, rule files and result, and a manifest of their hashes."""

import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import IO, Any

from flaretrace.engine.answer import Evaluation
from flaretrace.engine.intake import EvaluationRequest
from flaretrace.exports.canonical import canonical, canonical_sha256
from flaretrace.exports.signing import Signed
from flaretrace.ingest.library import sha256_of, split_id
from flaretrace.rules.snapshot import Snapshot

FORMAT = 2
SEALED_FROM = 2
"""The first format whose bundles must say where their notes end."""
MANIFEST, REQUEST, RESULT = "manifest.json", "request.json", "result.json"
SIGNATURES, NOTES, SEAL = "signatures.json", "notes.json", "seal.json"
"""These come after the manifest, which therefore does not list them. A bundle has them only if they are not empty."""
SUCCESSOR = "successor.json"
"""Names the calculation that had superseded it when the bundle was made."""


@dataclass(frozen=True)
class Contents:
    manifest: dict[str, Any]
    request: dict[str, Any]
    result: Evaluation
    rules: Snapshot
    signatures: Sequence[Signed] = ()
    notes: Sequence[Mapping[str, Any]] = ()
    seal: Mapping[str, Any] | None = None
    superseded_by: str | None = None


def manifest_of(
    identity: Mapping[str, Any], request: EvaluationRequest, document: Any, result: Evaluation, rules: Snapshot
) -> dict[str, Any]:
    """`document` is the request as it is stored."""
    hashes = {split_id(name)[0] for name in request.datasets}
    files = {REQUEST: canonical_sha256(document), RESULT: canonical_sha256(result)}
    files |= {f"rules/{name}": sha256_of(text.encode()) for name, text in rules.files}
    files |= {f"data/{sha256}": sha256 for sha256 in sorted(hashes)}
    return {
        "format": FORMAT,
        "calculation": dict(identity),
        "engine": result["engine"],
        "methodology": rules.methodology,
        "programme": rules.programme,
        "digest": result["methodology"]["digest"],
        "files": files,
    }


def note_bytes(note: Mapping[str, Any]) -> bytes:
    """What a note's hash and signatures are of. It names the manifest and the note before it, so that they form a chain."""
    return canonical({name: value for name, value in note.items() if name not in ("sha256", "signatures")})


def seal_of(calculation: str, notes: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Where a chain ends. It is signed as a note is."""
    return {"calculation": calculation, "notes": len(notes), "last": notes[-1].get("sha256") if notes else None}


def reaches(calculation: str, notes: Sequence[Mapping[str, Any]], seal: Mapping[str, Any]) -> bool:
    """Whether a chain has all that was sealed. It may have grown since."""
    count = seal.get("notes")
    return isinstance(count, int) and note_bytes(seal_of(calculation, notes[:count])) == note_bytes(seal)


def attached(notes: Sequence[Mapping[str, Any]]) -> list[str]:
    """The hashes of the files that notes name."""
    tables = ((note.get("claims", {}).get("months") or {}).get("dataset", ()) for note in notes)
    claimed = (name[:64] for one in tables for name in ([one] if isinstance(one, str) else one))
    return sorted({*claimed, *(one["id"] for note in notes for one in note.get("attachments", ()))})


def write_bundle(
    contents: Contents, datasets: Callable[[Sequence[str]], Iterable[tuple[str, Iterable[bytes]]]], output: IO[bytes]
) -> None:
    """The same calculation always gives the same entries, with fixed dates."""
    entries: dict[str, Iterable[bytes]] = {
        MANIFEST: [canonical(contents.manifest)],
        REQUEST: [canonical(contents.request)],
        RESULT: [canonical(contents.result)],
    }
    seal = contents.seal if contents.manifest["format"] >= SEALED_FROM else None
    later = {SIGNATURES: contents.signatures, NOTES: contents.notes, SEAL: seal, SUCCESSOR: contents.superseded_by}
    entries |= {name: [canonical(found)] for name, found in later.items() if found}
    entries |= {f"rules/{name}": [text.encode()] for name, text in contents.rules.files}
    hashes = [sha256 for name, sha256 in contents.manifest["files"].items() if name.startswith("data/")]
    data = ((f"data/{sha256}", chunks) for sha256, chunks in datasets(hashes))
    evidence = ((f"attachments/{sha256}", chunks) for sha256, chunks in datasets(attached(contents.notes)))
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, parts in chain(entries.items(), data, evidence):
            info = zipfile.ZipInfo(name)
            info.compress_type, info.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
            with archive.open(info, "w") as entry:
                for part in parts:
                    entry.write(part)
