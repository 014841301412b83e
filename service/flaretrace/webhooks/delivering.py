"""Turn new entries into deliveries, and send those that are due. One that may not have arrived is sent again."""

import asyncio
import ssl
import time
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from functools import cache

import httpx
import standardwebhooks
from pydantic_core import to_json
from sqlalchemy import delete, update
from sqlmodel import col, select

from flaretrace.metrics import DELIVERIES
from flaretrace.store.activity import Entry, latest
from flaretrace.store.database import Database
from flaretrace.store.keys import reach_of
from flaretrace.store.packing import unpack
from flaretrace.store.tables import Activity, Delivery, Webhook, as_stored, now
from flaretrace.version import __version__
from flaretrace.webhooks.hosts import objection_to
from flaretrace.webhooks.subscriptions import signing_secrets

TIMEOUT_SECONDS = 10.0
"""For a whole attempt, however slowly the receiver drips its answer."""
WAIT_SECONDS = (5, 30, 120, 600, 1800, 3600, 2 * 3600, 4 * 3600, 8 * 3600, 12 * 3600, 24 * 3600)
"""After each failed attempt. After one more, the delivery has failed."""
_KEPT = timedelta(days=30)
_AT_ONCE = 500


def webhooks_due(database: Database) -> Sequence[str]:
    """Those that have something to send, once each has its deliveries for the entries that are new to it."""
    newest = latest(Webhook.tenant).correlate(Webhook).scalar_subquery()
    with database.session() as session:
        behind = session.exec(select(Webhook, newest).where(Webhook.taken < newest)).all()
    for webhook, number in behind:
        _take(database, webhook, min(number, webhook.taken + _AT_ONCE))
    with database.session() as session:
        return session.exec(select(Delivery.webhook).where(col(Delivery.due) <= time.time()).distinct()).all()


def _take(database: Database, webhook: Webhook, last: int) -> None:
    reach = reach_of(database, webhook.tenant, webhook.key)
    wanted = select(Activity.number).where(reach.rows(Activity), col(Activity.number).between(webhook.taken + 1, last))
    if webhook.types:
        wanted = wanted.where(col(Activity.type).in_(webhook.types.split()))
    moved = update(Webhook).where(col(Webhook.id) == webhook.id, col(Webhook.taken) == webhook.taken).values(taken=last)
    with database.session() as session:
        if session.connection().execute(moved).rowcount:  # or else another process has taken them
            for number in session.exec(wanted).all():
                database.insert_new(session, Delivery(webhook=webhook.id, number=number, due=time.time()))


def deliver(database: Database, hosts: Sequence[str], identifier: str, is_stopping: Callable[[], bool]) -> None:
    """All of one webhook's that are due. First attempts go first, in the feed's order."""
    while not is_stopping():
        due = select(Delivery).where(Delivery.webhook == identifier, col(Delivery.due) <= time.time())
        with database.session() as session:
            webhook = session.get(Webhook, identifier)
            delivery = session.exec(due.order_by(col(Delivery.attempts) > 0, col(Delivery.number)).limit(1)).first()
            if webhook is None or delivery is None:
                break
            entry = unpack(session.get_one(Activity, (webhook.tenant, delivery.number)).document)
        objection = objection_to(webhook.url, hosts)
        arrived, outcome = (False, objection) if objection else asyncio.run(_post(webhook, entry))
        _note(database, delivery, arrived, outcome)
    is_old = col(Delivery.due).is_(None), col(Delivery.tried_at) < as_stored(datetime.now(UTC) - _KEPT)
    with database.session() as session:
        session.connection().execute(delete(Delivery).where(col(Delivery.webhook) == identifier, *is_old))


_trusted = cache(ssl.create_default_context)


async def _post(webhook: Webhook, entry: Entry) -> tuple[bool, str]:
    """Whether it arrived, and what happened. The answer's body is never read, and no redirect is followed."""
    body, sent = to_json(entry).decode(), datetime.now(UTC)
    signatures = (standardwebhooks.Webhook(secret).sign(entry["id"], sent, body) for secret in signing_secrets(webhook))
    headers = {
        "content-type": "application/json",
        "user-agent": f"Flaretrace/{__version__}",
        "webhook-id": entry["id"],
        "webhook-timestamp": str(int(sent.timestamp())),
        "webhook-signature": " ".join(signatures),
    }
    try:
        async with (
            asyncio.timeout(TIMEOUT_SECONDS),
            httpx.AsyncClient(verify=_trusted(), trust_env=False, timeout=None, follow_redirects=False) as client,
            client.stream("POST", webhook.url, content=body, headers=headers) as answer,
        ):
            if answer.is_redirect:
                return False, f"Answered {answer.status_code}. Redirects are not followed."
            return answer.is_success, f"Answered {answer.status_code}."
    except TimeoutError:
        return False, f"No answer within {TIMEOUT_SECONDS:g} s."
    except (httpx.HTTPError, httpx.InvalidURL, OSError) as error:
        return False, f"No answer: {type(error).__name__}."


def _note(database: Database, delivery: Delivery, arrived: bool, outcome: str) -> None:
    """Unless it was meanwhile asked for again."""
    goes_on = not arrived and delivery.attempts < len(WAIT_SECONDS)
    status = "delivered" if arrived else "pending" if goes_on else "failed"
    due = time.time() + WAIT_SECONDS[delivery.attempts] if goes_on else None
    own = update(Delivery).where(
        col(Delivery.webhook) == delivery.webhook,
        col(Delivery.number) == delivery.number,
        col(Delivery.due) == delivery.due,
    )
    with database.session() as session:
        session.connection().execute(
            own.values(status=status, attempts=delivery.attempts + 1, due=due, tried_at=now(), outcome=outcome)
        )
    DELIVERIES.labels(status).inc()
