"""A tenant's datasets, with what uses them."""

from collections import defaultdict
from typing import Any

from sqlalchemy import and_
from sqlmodel import col, select
from typing_extensions import TypedDict

from flaretrace.store.paging import Paging, next_cursor, page_of
from flaretrace.store.tables import Dataset, DatasetName, DatasetUse
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented


@documented
class DatasetSummary(TypedDict):
    id: str
    name: str | None
    bytes: int
    created_at: str
    used_by: list[str]
    """Calculations and projects, at most twenty. Only a dataset that none uses can be deleted."""


@documented
class DatasetPage(TypedDict):
    items: list[DatasetSummary]
    next_cursor: str | None
    used_bytes: int
    """Of all the tenant's datasets, as they were uploaded."""
    quota_bytes: int | None


def list_datasets(workspace: Workspace, paging: Paging) -> DatasetPage:
    identifier: Any = col(Dataset.sha256).label("id")
    named = and_(
        col(DatasetName.tenant) == Dataset.tenant, col(DatasetName.sha256) == Dataset.sha256, workspace.reach.names
    )
    query = select(identifier, DatasetName.name, Dataset.size, Dataset.created_at).outerjoin(DatasetName, named)
    users = defaultdict(list)
    with workspace.database.session() as session:
        rows = session.exec(page_of(query.where(workspace.reach.rows(Dataset)), Dataset, paging, "sha256")).all()
        listed = DatasetUse.tenant == workspace.tenant, col(DatasetUse.sha256).in_([row[0] for row in rows])
        for sha256, user in session.exec(
            select(DatasetUse.sha256, DatasetUse.used_by).where(*listed, workspace.reach.uses)
        ):
            users[sha256].append(user)
        used = workspace.datasets.used_bytes(session)
    items = [
        DatasetSummary(id=sha256, name=name, bytes=size, created_at=created, used_by=sorted(users[sha256])[:20])
        for sha256, name, size, created in rows[: paging.limit]
    ]
    return DatasetPage(
        items=items, next_cursor=next_cursor(rows, paging), used_bytes=used, quota_bytes=workspace.datasets.quota
    )
