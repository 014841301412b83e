"""A tenant's webhooks, their secrets and their deliveries."""

import base64
import secrets
import time
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field
from sqlalchemy import and_, delete, func
from sqlmodel import Session, col, select
from typing_extensions import TypedDict

from flaretrace.engine.intake.figures import refuse
from flaretrace.errors import Fault, NotFoundError, quote
from flaretrace.readings.arrays import DAY
from flaretrace.store.activity import EntryType, latest, number_of
from flaretrace.store.keys import reach_of
from flaretrace.store.packing import pack, unpack
from flaretrace.store.paging import Paging
from flaretrace.store.rows import body_sha256, earlier_try, new_id
from flaretrace.store.tables import Activity, Delivery, Webhook, as_stored, now
from flaretrace.store.workspace import Workspace
from flaretrace.webhooks.hosts import objection_to
from flaretrace.wire import Wire, documented

DeliveryStatus = Literal["pending", "delivered", "failed"]

MAX_WEBHOOKS = 50
_MOST_SECRETS = 5


class WebhookRequest(Wire):
    url: Annotated[str, Field(max_length=2000)]
    """Its host must be one that the operator lists."""
    types: Annotated[list[EntryType], Field(min_length=1, max_length=50)] | None = None
    """Default: all, also those of later releases."""


@documented
class WebhookRecord(TypedDict):
    id: str
    url: str
    types: list[str] | None
    created_at: str
    secret: NotRequired[str]
    """Only in the answer that makes it."""


class WebhookList(TypedDict):
    items: list[WebhookRecord]


@documented
class DeliveryRecord(TypedDict):
    entry: str
    """The `id` of the entry, which is also the `webhook-id` of every attempt."""
    type: str
    project: str | None
    status: DeliveryStatus
    attempts: int
    tried_at: str | None
    outcome: str | None
    """Of the last attempt: the receiver's status, or why there was none."""
    next_attempt_at: str | None


class DeliveryPage(TypedDict):
    items: list[DeliveryRecord]
    next_cursor: str | None


class DeliveryFilters(Paging):
    status: DeliveryStatus | None = None


def _record(row: Webhook) -> WebhookRecord:
    return WebhookRecord(
        id=row.id, url=row.url, types=row.types.split() if row.types else None, created_at=row.created_at
    )


def _with_secret(row: Webhook) -> WebhookRecord:
    return _record(row) | {"secret": signing_secrets(row)[0]}


def _new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()


def signing_secrets(row: Webhook) -> list[str]:
    return [secret for secret, until in unpack(row.secrets) if until is None or until > time.time()]


def create_webhook(
    workspace: Workspace, hosts: Sequence[str], asked: WebhookRequest, key: str | None = None
) -> tuple[WebhookRecord, bool]:
    """The webhook, and whether this call made it. It gets the entries that come after it."""
    if objection := objection_to(asked.url, hosts):
        raise refuse("/url", "url_not_allowed", objection)
    tenant, sha256 = workspace.tenant, body_sha256(asked)
    with workspace.database.session() as session:
        workspace.database.lock(session, f"webhooks of {tenant}")
        if earlier := earlier_try(session, Webhook, tenant, key, sha256):
            return _with_secret(earlier), False
        if session.exec(select(func.count()).where(workspace.reach.rows(Webhook))).one() >= MAX_WEBHOOKS:
            raise refuse("", "out_of_range", f"You can have {MAX_WEBHOOKS} webhooks. Delete one first.")
        row = Webhook(
            id=new_id("hook"),
            tenant=tenant,
            created_at=now(),
            url=asked.url,
            types=" ".join(dict.fromkeys(asked.types)) if asked.types else None,
            key=workspace.reach.key,
            secrets=pack([(_new_secret(), None)]),
            taken=session.exec(latest(tenant)).one(),
            idempotency_key=key,
            body_sha256=sha256,
        )
        session.add(row)
    return _with_secret(row), True


def list_webhooks(workspace: Workspace) -> WebhookList:
    own = select(Webhook).where(workspace.reach.rows(Webhook)).order_by(col(Webhook.created_at))
    with workspace.database.session() as session:
        return WebhookList(items=list(map(_record, session.exec(own))))


def _locked(session: Session, workspace: Workspace, identifier: str) -> Webhook:
    workspace.database.lock(session, f"webhooks of {workspace.tenant}")
    return workspace.reach.owned(session, Webhook, identifier)


def remove_webhook(workspace: Workspace, identifier: str) -> None:
    with workspace.database.session() as session:
        session.delete(_locked(session, workspace, identifier))
        session.flush()
        session.connection().execute(delete(Delivery).where(col(Delivery.webhook) == identifier))


def rotate_secret(workspace: Workspace, identifier: str) -> WebhookRecord:
    """The old secret signs beside the new one for a day, so that the receiver can change over at any moment."""
    with workspace.database.session() as session:
        row = _locked(session, workspace, identifier)
        older = [(secret, until or time.time() + DAY) for secret, until in unpack(row.secrets)]
        row.secrets = pack([(_new_secret(), None), *older][:_MOST_SECRETS])
    return _with_secret(row)


def _deliveries(session: Session, webhook: Webhook, limit: int, *where: Any) -> list[DeliveryRecord]:
    of_it = and_(col(Activity.tenant) == webhook.tenant, col(Activity.number) == Delivery.number)
    query = select(Delivery, Activity).join(Activity, of_it).where(Delivery.webhook == webhook.id, *where)
    records: list[Any] = [
        {
            "entry": entry.id,
            "type": entry.type,
            "project": entry.project,
            **row.model_dump(include={"status", "attempts", "tried_at", "outcome"}),
            "next_attempt_at": as_stored(datetime.fromtimestamp(row.due, UTC)) if row.due else None,
        }
        for row, entry in session.exec(query.order_by(col(Delivery.number).desc()).limit(limit))
    ]
    return records


def list_deliveries(workspace: Workspace, identifier: str, filters: DeliveryFilters) -> DeliveryPage:
    where: list[Any] = [Delivery.status == filters.status] if filters.status else []
    with workspace.database.session() as session:
        webhook = workspace.reach.owned(session, Webhook, identifier)
        if filters.cursor is not None:
            if (number := number_of(session, workspace.reach, filters.cursor)) is None:
                raise refuse("/query/cursor", "invalid_value", "cursor must be the next_cursor of an earlier page.")
            where.append(Delivery.number < number)
        found = _deliveries(session, webhook, filters.limit + 1, *where)
    items = found[: filters.limit]
    return DeliveryPage(items=items, next_cursor=items[-1]["entry"] if len(found) > len(items) else None)


def send_again(workspace: Workspace, identifier: str, entry: str) -> DeliveryRecord:
    """With all its attempts anew. Any entry that the webhook reaches can be sent, also one from before it was made."""
    with workspace.database.session() as session:
        key = workspace.reach.owned(session, Webhook, identifier).key
    reach = reach_of(workspace.database, workspace.tenant, key)
    with workspace.database.session() as session:
        webhook = _locked(session, workspace, identifier)
        if (number := number_of(session, reach, entry)) is None:
            raise NotFoundError(Fault("", "unknown_entry", f"There is no entry {quote(entry)}."))
        row = session.get(Delivery, (webhook.id, number)) or Delivery(webhook=webhook.id, number=number)
        row.status, row.attempts, row.due = "pending", 0, time.time()
        session.add(row)
        return _deliveries(session, webhook, 1, Delivery.number == number)[0]
