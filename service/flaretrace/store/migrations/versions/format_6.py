"""Keys can be for some projects and can end, and calculations have a status."""

import json
import zlib
from contextlib import suppress

import sqlalchemy as sa
from alembic import op

revision = "6"
down_revision = "5"

_STATUS = {"unmodified": "verified", "modified": "verified", "adverse": "rejected", "disclaimed": "rejected"}


def upgrade() -> None:
    for table, column in (("api_keys", "projects"), ("api_keys", "expires"), ("jobs", "key")):
        op.add_column(table, sa.Column(column, sa.String))
    op.create_table(
        "dataset_holder", *(sa.Column(name, sa.String, primary_key=True) for name in ("tenant", "sha256", "key"))
    )
    op.add_column("note_seal", sa.Column("status", sa.String, nullable=False, server_default="closed"))
    connection, latest = op.get_bind(), {}
    for calculation, document in connection.execute(sa.text("SELECT calculation, document FROM note ORDER BY number")):
        with suppress(zlib.error, ValueError, LookupError, TypeError):  # a damaged note says so when it is read
            latest[calculation] = _STATUS[json.loads(zlib.decompress(document))["opinion"]]
    update = sa.text("UPDATE note_seal SET status = :status WHERE calculation = :calculation")
    for calculation, status in latest.items():
        connection.execute(update, {"calculation": calculation, "status": status})
