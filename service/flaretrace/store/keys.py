"""API keys. Only a hash is kept; a key is 256 random bits, so a slow hash would add nothing."""

import hashlib
import hmac
import re
import secrets
from dataclasses import dataclass
from typing import Literal

from sqlmodel import col, select

from flaretrace.store.database import Database
from flaretrace.store.tables import ApiKey, now

Role = Literal["write", "read", "verify"]

KEY = re.compile(r"ftk_([0-9a-f]{12})_[\w-]{43}", re.ASCII)
OPEN_TENANT = "default"
"""Owns what is stored while no key exists. A key for this tenant reaches it later."""


@dataclass(frozen=True, slots=True)
class Caller:
    tenant: str
    role: str
    key_id: str | None = None


def create_key(database: Database, tenant: str, role: Role, name: str = "") -> str:
    key = f"ftk_{secrets.token_hex(6)}_{secrets.token_urlsafe(32)}"
    register_key(database, key, tenant, role, name)
    return key


def register_key(database: Database, key: str, tenant: str, role: Role, name: str) -> None:
    with database.session() as session:
        session.add(
            ApiKey(id=key.split("_")[1], sha256=_hash(key), tenant=tenant, role=role, name=name, created_at=now())
        )


def revoke_key(database: Database, identifier: str) -> bool:
    with database.session() as session:
        if key := session.get(ApiKey, identifier):
            key.revoked_at = key.revoked_at or now()
        return key is not None


def list_keys(database: Database) -> list[ApiKey]:
    with database.session() as session:
        return list(session.exec(select(ApiKey).order_by(col(ApiKey.created_at))))


def has_keys(database: Database) -> bool:
    """Revoked keys count, so that revoking the last one does not open the service."""
    with database.session() as session:
        return session.exec(select(ApiKey.id).limit(1)).first() is not None


def identify(database: Database, key: str) -> Caller | None:
    if not (match := KEY.fullmatch(key)):
        return None
    with database.session() as session:
        stored = session.get(ApiKey, match[1])
    if stored and not stored.revoked_at and hmac.compare_digest(stored.sha256, _hash(key)):
        return Caller(stored.tenant, stored.role, stored.id)
    return None


def _hash(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()
