"""Webhooks, which deliver the entries of the activity feed."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.problems import problems
from flaretrace.api.service import CurrentService, IdempotencyKey, Writer
from flaretrace.webhooks import subscriptions
from flaretrace.webhooks.subscriptions import (
    DeliveryFilters,
    DeliveryPage,
    DeliveryRecord,
    WebhookList,
    WebhookRecord,
    WebhookRequest,
)

router = APIRouter(prefix="/v1/webhooks", tags=["Webhooks"], route_class=JsonRoute)


@router.post(
    "", status_code=201, responses={200: {"model": WebhookRecord, "description": "A retry"}, **problems(413, 422)}
)
def create_webhook(
    body: WebhookRequest, workspace: Writer, service: CurrentService, response: Response, key: IdempotencyKey = None
) -> WebhookRecord:
    """From now on it gets each entry that this key can read, signed with its `secret`."""
    record, new = subscriptions.create_webhook(workspace, service.settings.webhook_hosts, body, key)
    response.status_code = 201 if new else 200
    return record


@router.get("")
def list_webhooks(workspace: Writer) -> WebhookList:
    """Oldest first, and without their secrets."""
    return subscriptions.list_webhooks(workspace)


@router.delete("/{webhook}", status_code=204, responses=problems(404, 422))
def delete_webhook(webhook: str, workspace: Writer) -> None:
    """Its pending deliveries are dropped. The feed keeps their entries."""
    subscriptions.remove_webhook(workspace, webhook)


@router.post("/{webhook}/secret", responses=problems(404, 422))
def rotate_webhook_secret(webhook: str, workspace: Writer) -> WebhookRecord:
    """A new secret. For 24 hours each delivery also has a signature by the old one."""
    return subscriptions.rotate_secret(workspace, webhook)


@router.get("/{webhook}/deliveries", responses=problems(404, 422))
def list_webhook_deliveries(
    webhook: str, filters: Annotated[DeliveryFilters, Query()], workspace: Writer
) -> DeliveryPage:
    """Newest first. Those that have ended are kept for 30 days."""
    return subscriptions.list_deliveries(workspace, webhook, filters)


@router.post("/{webhook}/deliveries/{entry}", status_code=202, responses=problems(404, 422))
def send_entry_again(webhook: str, entry: str, workspace: Writer) -> DeliveryRecord:
    """Send an entry again, with the same `webhook-id`."""
    return subscriptions.send_again(workspace, webhook, entry)
