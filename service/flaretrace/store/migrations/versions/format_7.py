"""The activity feed, webhooks, what is known of each project at a glance, and published rule files."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "7"
down_revision = "6"


def _columns(kind: Any, *names: str, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, autoincrement=False, **options) for name in names]


def upgrade() -> None:
    op.create_table(
        "activity",
        *_columns(sa.String, "tenant", primary_key=True),
        *_columns(sa.BigInteger, "number", primary_key=True),
        *_columns(sa.String, "id", "type", nullable=False),
        *_columns(sa.String, "project", "key"),
        *_columns(sa.LargeBinary, "document", nullable=False),
        sa.UniqueConstraint("id", name="activity_id"),
    )
    op.create_index("activity_of_project", "activity", ["project", "number"])
    _add_webhooks()
    _watch_projects()
    op.create_table(
        "publication",
        *_columns(sa.String, "tenant", primary_key=True),
        *_columns(sa.Integer, "number", primary_key=True),
        *_columns(sa.String, "created_at", "refs", "withdrawn", "sha256", nullable=False),
        *_columns(sa.String, "key"),
        *_columns(sa.LargeBinary, "files", nullable=False),
    )


def _add_webhooks() -> None:
    op.create_table(
        "webhook",
        *_columns(sa.String, "id", primary_key=True),
        *_columns(sa.String, "tenant", "created_at", "url", "body_sha256", nullable=False),
        *_columns(sa.String, "types", "key", "idempotency_key"),
        *_columns(sa.LargeBinary, "secrets", nullable=False),
        *_columns(sa.BigInteger, "taken", nullable=False),
        sa.UniqueConstraint("tenant", "idempotency_key", name="webhook_once"),
    )
    op.create_table(
        "delivery",
        *_columns(sa.String, "webhook", primary_key=True),
        *_columns(sa.BigInteger, "number", primary_key=True),
        *_columns(sa.String, "status", nullable=False),
        *_columns(sa.Integer, "attempts", nullable=False),
        *_columns(sa.Float, "due"),
        *_columns(sa.String, "tried_at", "outcome"),
    )
    op.create_index("delivery_due", "delivery", ["due"])


def _watch_projects() -> None:
    """Each is due at once."""
    op.create_table(
        "project_watch",
        sa.Column("project", sa.String, sa.ForeignKey("project.id"), primary_key=True),
        *_columns(sa.String, "kind", primary_key=True),
        *_columns(sa.Integer, "changes", "checked", "looks", nullable=False),
        *_columns(sa.Float, "due"),
        *_columns(sa.String, "release"),
        *_columns(sa.LargeBinary, "found"),
    )
    op.create_index("project_watch_due", "project_watch", ["kind", "due"])
    for kind in ("alerts", "figures"):
        op.execute(
            "INSERT INTO project_watch (project, kind, changes, checked, looks, due) "
            f"SELECT id, '{kind}', 1, 0, 0, 0 FROM project"
        )
