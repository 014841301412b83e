"""Devices get a record, and projects their revisions. Records and fingerprints are made when they are first needed."""

import sqlalchemy as sa
from alembic import op

revision = "5"
down_revision = "4"

_INDEXES = {
    "number": ["number"],
    "kind": ["kind", "device"],
    "days": ["device", "last_day", "first_day"],
}


def _required(kind: type[sa.types.TypeEngine], *names: str) -> list[sa.Column]:  # type: ignore[type-arg]
    return [sa.Column(name, kind, nullable=False) for name in names]


def _key(kind: type[sa.types.TypeEngine], *names: str) -> list[sa.Column]:  # type: ignore[type-arg]
    return [sa.Column(name, kind, primary_key=True, autoincrement=False) for name in names]


def _project() -> sa.Column[str]:
    return sa.Column("project", sa.String, sa.ForeignKey("project.id"), primary_key=True)


def upgrade() -> None:
    op.add_column("dataset", sa.Column("is_batch", sa.Boolean))
    _number_files()
    _keep_revisions()
    _watch_periods()
    op.create_table(
        "device_record",
        _project(),
        *_key(sa.String, "device"),
        *_required(sa.String, "read_as", "epoch"),
        *_required(sa.Integer, "number"),
        *(sa.Column(name, sa.BigInteger) for name in ("first_second", "last_second")),
        *_required(sa.LargeBinary, "plans"),
    )
    op.create_table(
        "month_piece",
        _project(),
        *_key(sa.String, "device"),
        *_key(sa.Integer, "month", "number"),
        *_required(sa.BigInteger, "first_second", "last_second"),
        *_required(sa.Integer, "count"),
        *_required(sa.String, "measures", "sha256"),
        *_required(sa.LargeBinary, "data"),
    )
    op.create_table(
        "batch_answer",
        *_key(sa.String, "tenant", "idempotency_key"),
        *_required(sa.String, "body_sha256"),
        *_required(sa.LargeBinary, "answer"),
    )
    op.create_table(
        "fingerprint",
        *_key(sa.String, "calculation"),
        *_key(sa.Integer, "number"),
        *_required(sa.String, "facts"),
        *_required(sa.LargeBinary, "means", "signature"),
    )
    op.create_table(
        "sights", *_key(sa.String, "calculation"), *_required(sa.String, "release"), *_required(sa.LargeBinary, "data")
    )
    op.drop_table("reading_marks")
    op.drop_table("parsed_columns")


def _number_files() -> None:
    for column in (
        sa.Column("number", sa.Integer, nullable=False, server_default="0"),
        sa.Column("kind", sa.String, nullable=False, server_default="file"),
        sa.Column("corrects", sa.String),
        sa.Column("first_second", sa.BigInteger, nullable=False, server_default="0"),
        sa.Column("last_second", sa.BigInteger, nullable=False, server_default="0"),
        sa.Column("facts", sa.LargeBinary),
    ):
        op.add_column("project_file", column)
    connection = op.get_bind()
    files = connection.execute(sa.text("SELECT project, device, sha256 FROM project_file ORDER BY created_at, device"))
    numbered = [{**file._mapping, "number": number} for number, file in enumerate(files, 1)]
    if numbered:
        own = "project = :project AND device = :device AND sha256 = :sha256"
        connection.execute(sa.text(f"UPDATE project_file SET number = :number WHERE {own}"), numbered)
    for name, columns in _INDEXES.items():
        op.create_index(f"project_file_{name}", "project_file", ["project", *columns])


def _keep_revisions() -> None:
    op.create_table(
        "project_revision",
        _project(),
        *_key(sa.Integer, "revision"),
        sa.Column("created_at", sa.String),
        *_required(sa.LargeBinary, "definition"),
    )
    op.execute(
        "INSERT INTO project_revision (project, revision, created_at, definition) "
        "SELECT id, revision, CASE WHEN revision = 1 THEN created_at END, definition FROM project"
    )


def _watch_periods() -> None:
    """Each is looked at once, when its project is next asked for its open period."""
    table = op.create_table(
        "period_watch",
        *_key(sa.String, "project", "calculation"),
        *_required(sa.BigInteger, "first_second", "last_second"),
        *_required(sa.Integer, "changes", "checked"),
        sa.Column("difference", sa.Float),
    )
    closed = sa.text("SELECT project, id FROM calculation WHERE project IS NOT NULL AND mode = 'ex_post'")
    unchecked = {"first_second": 0, "last_second": 0, "changes": 1, "checked": 0}
    op.bulk_insert(
        table, [{"project": project, "calculation": own, **unchecked} for project, own in op.get_bind().execute(closed)]
    )
