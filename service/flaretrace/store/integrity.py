"""Hold a stored calculation against its manifest, and the manifest against its signatures, whenever it is read."""

import hashlib
import threading
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any

from cachetools import LRUCache
from sqlmodel import Session, col, select

from flaretrace.errors import DamagedError, RequestError
from flaretrace.exports.bundle import REQUEST, RESULT
from flaretrace.exports.canonical import canonical, canonical_sha256
from flaretrace.exports.signing import ALGORITHM, Signed, Signer
from flaretrace.ingest.ids import sha256_of
from flaretrace.rules.snapshot import Snapshot
from flaretrace.store.packing import unpack
from flaretrace.store.tables import Calculation, Signature

_IDENTITY = ("id", "created_at", "project", "supersedes", "name")
_PINNED = ("methodology", "programme", "digest")
_FIGURES = ("mode", "period_start", "period_end", "emission_reductions", "credits", "deficit_added")
COLUMNS = (*_IDENTITY, *_PINNED, *_FIGURES)
"""Those that lists show, and that the guards of a project go by."""

_hashes: LRUCache[bytes, str] = LRUCache(50_000)
_held: LRUCache[Any, dict[str, str]] = LRUCache(5000)
_LARGE = 20_000
_lock = threading.Lock()


def damaged(identifier: str, what: str) -> DamagedError:
    return DamagedError(f"The stored record {identifier} has been altered: {what}. Restore it from a backup.")


def summary_of(row: Any) -> dict[str, Any]:
    """For the manifest, so that a list can be checked without the documents. The tenant's name stays out of bundles."""
    figures = {
        name: str(value) if name.startswith("period") else value for name in _FIGURES for value in [getattr(row, name)]
    }
    return figures | {"owner": sha256_of(f"{row.id} {row.tenant}".encode())}


def packed_sha256(packed: bytes) -> str:
    """Of the document's RFC 8785 form. That is slow to make, so it is remembered by the hash of the stored bytes."""
    key = hashlib.sha256(packed).digest()
    with _lock:
        known = _hashes.get(key)
    if known is None:
        known = canonical_sha256(unpack(packed))
        remember(packed, known)
    return known


def remember(packed: bytes, sha256: str) -> None:
    with _lock:
        _hashes[hashlib.sha256(packed).digest()] = sha256


def signatures_of(session: Session, records: Collection[str]) -> Mapping[str, list[Signed]]:
    found, listed = defaultdict(list), list(records)
    for start in range(0, len(listed), 500):
        query = select(Signature).where(col(Signature.record).in_(listed[start : start + 500]))
        for row in session.exec(query.order_by(col(Signature.public_key))):
            found[row.record].append(Signed(algorithm=ALGORITHM, public_key=row.public_key, signature=row.signature))
    return found


def sign(session: Session, signer: Signer, record: str, message: bytes) -> list[Signed]:
    if (signed := signer.sign(message)) is None:
        return []
    session.add(Signature(record=record, public_key=signed["public_key"], signature=signed["signature"]))
    return [signed]


def metadata_of(session: Session, row: Any, signer: Signer, signatures: Collection[Signed]) -> dict[str, str]:
    """Checks a row of a list. A manifest may name a year of batches, so one that held is not opened again."""
    if len(row.manifest) < _LARGE:
        return dict(check(session, row, signer, signatures).get("metadata", {}))
    columns = [getattr(row, name) for name in (*COLUMNS, "tenant")]
    key = hashlib.sha256(row.manifest).digest(), repr(columns), repr(signatures), *signer.trusted, signer.required
    with _lock:
        known = _held.get(key)
    if known is None:
        known = check(session, row, signer, signatures).get("metadata", {})
        with _lock:
            _held[key] = known
    return dict(known)


def check(session: Session, row: Any, signer: Signer, signatures: Collection[Signed]) -> dict[str, Any]:
    """The manifest. A row without its documents is checked as far as its columns go."""
    try:
        manifest: dict[str, Any] = unpack(row.manifest)
        if "summary" not in manifest and not isinstance(row, Calculation):
            row = session.get_one(Calculation, row.id)
        fault = _column_fault(row, manifest) or (
            _document_fault(row, manifest) if isinstance(row, Calculation) else None
        )
        if not fault and (signatures or signer.required):
            fault = signer.fault(canonical(manifest), signatures)
    except (DamagedError, RequestError, LookupError, TypeError, AttributeError):
        fault = "one of its documents is no longer readable"
    if fault:
        raise damaged(row.id, fault)
    return manifest


def _column_fault(row: Any, manifest: Mapping[str, Any]) -> str | None:
    expected = {name: manifest["calculation"].get(name) for name in _IDENTITY} | {
        name: manifest[name] for name in _PINNED
    }
    found = {name: getattr(row, name) for name in expected} | summary_of(row)
    wrong = [name for name, value in (expected | manifest.get("summary", {})).items() if found[name] != value]
    return f"its {wrong[0]} is not that of its manifest" if wrong else None


def _document_fault(row: Calculation, manifest: Mapping[str, Any]) -> str | None:
    for name, packed in ((REQUEST, row.request), (RESULT, row.result)):
        if packed_sha256(packed) != manifest["files"][name]:
            return f"{name} differs from its hash"
    if "summary" in manifest:
        return None
    request, result, found = unpack(row.request), unpack(row.result), summary_of(row)
    expected = {name: result[name] for name in ("mode", "emission_reductions", "credits")}
    expected |= {f"period_{end}": request["period"][end] for end in ("start", "end")}
    wrong = [name for name, value in expected.items() if found[name] != value]
    carried = result["deficit_carried_forward"]
    added = 0 if carried is None else carried - request.get("deficit_brought_forward", 0)
    if not -0.001 < added - row.deficit_added < 1:
        wrong.append("deficit_added")  # what was brought forward was rounded up
    return f"its {wrong[0]} is not that of its result" if wrong else None


def check_rules(identifier: str, manifest: Mapping[str, Any], rules: Snapshot) -> None:
    listed = {name: sha256 for name, sha256 in manifest["files"].items() if name.startswith("rules/")}
    if (rules.methodology, rules.programme) != (manifest["methodology"], manifest["programme"]) or listed != {
        f"rules/{name}": sha256_of(text.encode()) for name, text in rules.files
    }:
        raise damaged(identifier, "its rule files differ from their hashes")
