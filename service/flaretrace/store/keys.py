"""API keys. Only a hash is kept; a key is 256 random bits, so a slow hash would add nothing."""

import hashlib
import hmac
import re
import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, time
from typing import Annotated, Any, Literal, NotRequired, cast

from pydantic import BeforeValidator, Field
from sqlmodel import col, select
from typing_extensions import TypedDict

from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import Instant, Label, read_day
from flaretrace.errors import pointer
from flaretrace.store.database import Database
from flaretrace.store.reach import Reach
from flaretrace.store.tables import ApiKey, Project, as_stored, now
from flaretrace.wire import Wire, documented

Role = Literal["write", "read", "verify", "admin"]

KEY = re.compile(r"ftk_([0-9a-f]{12})_[\w-]{43}", re.ASCII)
OPEN_TENANT = "default"
"""Owns what is stored while no key exists. A key for this tenant reaches it later."""


@dataclass(frozen=True, slots=True)
class Caller:
    tenant: str
    role: str
    key_id: str | None = None
    projects: frozenset[str] | None = None

    @property
    def reach(self) -> Reach:
        return Reach(self.tenant) if self.projects is None else Reach(self.tenant, self.projects, self.key_id)

    @property
    def may_write(self) -> bool:
        return self.role in ("write", "admin")

    @property
    def may_publish(self) -> bool:
        return self.role == "admin" or self.key_id is None

    @property
    def may_verify(self) -> bool:
        return self.role == "verify" or self.key_id is None


def _instant(value: Any) -> Any:
    """A day lasts to its end in UTC."""
    if isinstance(value, str) and len(value) == len("2026-01-31"):
        return datetime.combine(read_day(value), time.max, UTC).isoformat()
    return value


class KeyRequest(Wire):
    role: Role
    """`read` stores nothing. `verify` also adds notes and opinions. `admin` writes, and makes and revokes keys."""
    name: Label | None = None
    """Who holds it."""
    projects: Annotated[list[Annotated[str, Field(max_length=80)]], Field(min_length=1, max_length=500)] | None = None
    """To the key, other projects and all that belongs to them do not exist. Default: all."""
    expires: Annotated[Instant, BeforeValidator(_instant)] | None = None
    """Its last day, or an instant with an offset."""


@documented
class KeyRecord(TypedDict):
    id: str
    role: str
    name: str
    projects: list[str] | None
    created_at: str
    expires: str | None
    revoked_at: str | None
    key: NotRequired[str]
    """Only in the answer that makes it. It cannot be shown again."""


class KeyList(TypedDict):
    items: list[KeyRecord]


def key_record(row: ApiKey) -> KeyRecord:
    shown = row.model_dump(include={"id", "role", "name", "created_at", "expires", "revoked_at"})
    return cast(KeyRecord, shown | {"projects": None if row.projects is None else row.projects.split()})


def _new_key() -> str:
    return f"ftk_{secrets.token_hex(6)}_{secrets.token_urlsafe(32)}"


def _row(key: str, tenant: str, role: Role, name: str) -> ApiKey:
    return ApiKey(id=key.split("_")[1], sha256=_hash(key), tenant=tenant, role=role, name=name, created_at=now())


def create_key(database: Database, tenant: str, role: Role, name: str = "") -> str:
    register_key(database, key := _new_key(), tenant, role, name)
    return key


def register_key(database: Database, key: str, tenant: str, role: Role, name: str) -> None:
    with database.session() as session:
        session.add(_row(key, tenant, role, name))


def issue_key(database: Database, tenant: str, asked: KeyRequest) -> KeyRecord:
    if asked.role == "admin" and asked.projects:
        raise refuse("/projects", "invalid_value", "An admin's key can make keys for any project. Leave projects out.")
    row = _row(key := _new_key(), tenant, asked.role, asked.name or "")
    row.expires = as_stored(asked.expires) if asked.expires else None
    if row.expires and row.expires <= now():
        raise refuse("/expires", "out_of_range", "expires has passed. Give a day that is to come.")
    with database.session() as session:
        for index, project in enumerate(asked.projects or ()):
            Reach(tenant).owned(session, Project, project, pointer("projects", index))
        row.projects = " ".join(dict.fromkeys(asked.projects)) if asked.projects else None
        session.add(row)
        return key_record(row) | {"key": key}


def revoke_key(database: Database, identifier: str, tenant: str | None = None) -> bool:
    with database.session() as session:
        key = session.get(ApiKey, identifier) if identifier.isalnum() else None
        if key is None or tenant not in (None, key.tenant):
            return False
        key.revoked_at = key.revoked_at or now()
        return True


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
    return _caller(stored) if stored and hmac.compare_digest(stored.sha256, _hash(key)) else None


def _caller(key: ApiKey) -> Caller | None:
    if key.revoked_at or (key.expires and key.expires < now()):
        return None
    return Caller(key.tenant, key.role, key.id, None if key.projects is None else frozenset(key.projects.split()))


def reach_of(database: Database, tenant: str, key: str | None) -> Reach:
    """Of a job. It reaches no project once its key has ended."""
    if key is None:
        return Reach(tenant)
    with database.session() as session:
        caller = _caller(session.get_one(ApiKey, key))
    return caller.reach if caller else Reach(tenant, frozenset(), key)


def _hash(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()
