"""A tenant's keys, for its admin."""

from fastapi import APIRouter

from flaretrace.api.bodies import JsonRoute
from flaretrace.api.problems import problems
from flaretrace.api.service import Admin, CurrentService
from flaretrace.errors import Fault, NotFoundError, quote
from flaretrace.store import keys
from flaretrace.store.keys import KeyList, KeyRecord, KeyRequest

router = APIRouter(prefix="/v1/keys", tags=["Keys"], route_class=JsonRoute)


@router.post("", status_code=201, responses=problems(413, 422))
def create_key(body: KeyRequest, admin: Admin, service: CurrentService) -> KeyRecord:
    """A key for the admin's tenant, or for some of its projects."""
    return keys.issue_key(service.database, admin.tenant, body)


@router.get("")
def list_keys(admin: Admin, service: CurrentService) -> KeyList:
    """Oldest first, and without their secrets."""
    return KeyList(
        items=[keys.key_record(row) for row in keys.list_keys(service.database) if row.tenant == admin.tenant]
    )


@router.delete("/{key}", status_code=204, responses=problems(404, 422))
def revoke_key(key: str, admin: Admin, service: CurrentService) -> None:
    """By its `id`. It stops at once."""
    if not keys.revoke_key(service.database, key, admin.tenant):
        raise NotFoundError(Fault("", "unknown_key", f"There is no key with the id {quote(key[:12])}."))
