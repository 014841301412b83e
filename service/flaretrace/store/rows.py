"""What the stores of projects, calculations and jobs share: ids and idempotency keys."""

import re
import uuid
from typing import Any, TypeVar

from pydantic import BaseModel
from sqlmodel import Session, select

from flaretrace.engine.intake.figures import refuse
from flaretrace.exports.canonical import canonical_sha256

Row = TypeVar("Row", bound=Any)

ID = re.compile(r"[a-z]+_[0-9a-f]{32}")


def new_id(prefix: str) -> str:
    return f"{prefix}_{uuid.uuid4().hex}"


def body_sha256(body: BaseModel) -> str:
    return canonical_sha256(body.model_dump(mode="json", exclude_unset=True))


def earlier_try(session: Session, table: type[Row], tenant: str, key: str | None, sha256: str) -> Row | None:
    if key is None:
        return None
    row = session.exec(select(table).where(table.tenant == tenant, table.idempotency_key == key)).first()
    if row is not None and row.body_sha256 != sha256:
        message = "This Idempotency-Key was used with another body. Use a new key for a new request."
        raise refuse("/header/Idempotency-Key", "idempotency_key_reused", message)
    return row
