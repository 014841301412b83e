"""Compressed and parsed datasets that can be repaired and deleted; signatures; projects' files; verifiers' notes."""

import json
import zlib
from contextlib import suppress

import sqlalchemy as sa
from alembic import op

revision = "3"
down_revision = "2"

_REFUSE = "BEGIN SELECT RAISE(ABORT, 'stored records are immutable'); END"
_PERMITTED = "EXISTS (SELECT 1 FROM dataset_permit WHERE tenant = OLD.tenant AND sha256 = OLD.sha256)"
_KEYS = {
    "calculation": (["id"], ["tenant", "idempotency_key"], ["supersedes"]),
    "note": (["id"], ["tenant", "idempotency_key"], ["calculation", "number"]),
    "signature": (["record", "public_key"],),
    "rule_snapshot": (["tenant", "digest"],),
    "dataset": (["tenant", "sha256"],),
    "dataset_chunk": (["tenant", "sha256", "number"],),
}
"""Of each table whose rows never change."""


def _text(*names: str, primary_key: bool = False) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.String, nullable=False, primary_key=primary_key) for name in names]


def _bytes(name: str) -> sa.Column[bytes]:
    return sa.Column(name, sa.LargeBinary, nullable=False)


def upgrade() -> None:
    op.add_column("dataset_chunk", sa.Column("codec", sa.String))
    op.add_column("calculation", sa.Column("name", sa.String))
    op.add_column("job_item", sa.Column("tries", sa.Integer))
    op.create_table("dataset_permit", *_text("tenant", "sha256", primary_key=True))
    op.create_table(
        "dataset_use",
        *_text("tenant", "sha256", "used_by", primary_key=True),
        sa.ForeignKeyConstraint(["tenant", "sha256"], ["dataset.tenant", "dataset.sha256"]),
    )
    op.create_table(
        "parsed_columns",
        *_text("tenant", "sha256", "key", primary_key=True),
        *_text("created_at", "seal"),
        _bytes("data"),
    )
    op.create_table("reading_marks", *_text("calculation", primary_key=True), _bytes("data"))
    op.create_table("signature", *_text("record", "public_key", primary_key=True), *_text("signature"))
    op.create_table(
        "project_file",
        sa.Column("project", sa.String, sa.ForeignKey("project.id"), primary_key=True),
        *_text("device", "sha256", primary_key=True),
        *_text("dataset", "created_at"),
        sa.Column("name", sa.String),
        *(sa.Column(name, sa.Date, nullable=False) for name in ("first_day", "last_day")),
        _bytes("plans"),
    )
    op.create_table(
        "note",
        *_text("id", primary_key=True),
        *_text("tenant", "calculation", "body_sha256", "sha256"),
        sa.Column("number", sa.Integer, nullable=False),
        sa.Column("idempotency_key", sa.String),
        _bytes("document"),
        sa.UniqueConstraint("calculation", "number", name="note_in_order"),
        sa.UniqueConstraint("tenant", "idempotency_key", name="note_once"),
    )
    _guard_sqlite() if op.get_bind().dialect.name == "sqlite" else _guard_postgresql()
    _record_uses()
    _remove_unfinished_uploads()


def _guard_sqlite() -> None:
    for table, keys in _KEYS.items():
        unless = f"WHEN NOT {_PERMITTED}" * table.startswith("dataset")
        for change in ("update", "delete"):
            op.execute(f"DROP TRIGGER IF EXISTS {table}_no_{change}")
            op.execute(f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} {unless} {_REFUSE}")
        # REPLACE removes the row that is in its way without firing a delete trigger.
        clashes = (" AND ".join(f"{name} = NEW.{name}" for name in key) for key in (*keys, ["rowid"]))
        taken = " OR ".join(f"EXISTS (SELECT 1 FROM {table} WHERE {clash})" for clash in clashes)
        op.execute(f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN {taken} {_REFUSE}")


def _guard_postgresql() -> None:
    op.execute(
        "CREATE FUNCTION refuse_change_without_permit() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        f"IF NOT {_PERMITTED} THEN RAISE EXCEPTION 'stored records are immutable'; END IF; "
        "RETURN CASE WHEN TG_OP = 'DELETE' THEN OLD ELSE NEW END; END $$"
    )
    for table in _KEYS:
        guard = "refuse_change_without_permit" if table.startswith("dataset") else "refuse_change"
        op.execute(f"DROP TRIGGER IF EXISTS immutable ON {table}")
        op.execute(
            f"CREATE TRIGGER immutable BEFORE UPDATE OR DELETE ON {table} FOR EACH ROW EXECUTE FUNCTION {guard}()"
        )
        op.execute(f"CREATE TRIGGER no_truncate BEFORE TRUNCATE ON {table} EXECUTE FUNCTION refuse_change()")


def _record_uses() -> None:
    connection, after = op.get_bind(), ""
    page = sa.text("SELECT id, tenant, manifest FROM calculation WHERE id > :after ORDER BY id LIMIT 500")
    use = sa.text(
        "INSERT INTO dataset_use (tenant, sha256, used_by) "
        "SELECT tenant, sha256, :id FROM dataset WHERE tenant = :tenant AND sha256 = :sha256"
    )
    while rows := connection.execute(page, {"after": after}).all():
        for after, tenant, manifest in rows:
            with suppress(zlib.error, ValueError, LookupError, TypeError):  # a damaged row says so when it is read
                for name in (
                    name for name in json.loads(zlib.decompress(manifest))["files"] if name.startswith("data/")
                ):
                    connection.execute(use, {"id": after, "tenant": tenant, "sha256": name.removeprefix("data/")})


def _remove_unfinished_uploads() -> None:
    unfinished = "NOT EXISTS (SELECT 1 FROM dataset WHERE dataset.tenant = {0}.tenant AND dataset.sha256 = {0}.sha256)"
    op.execute(
        f"INSERT INTO dataset_permit SELECT DISTINCT tenant, sha256 FROM dataset_chunk WHERE {unfinished.format('dataset_chunk')}"
    )
    for table in ("dataset_chunk", "dataset_name"):
        op.execute(f"DELETE FROM {table} WHERE {unfinished.format(table)}")
    op.execute("DELETE FROM dataset_permit")
