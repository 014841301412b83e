"""Processes of earlier releases are shut out, and each chain of notes is sealed."""

import json
import zlib
from contextlib import suppress

import sqlalchemy as sa
from alembic import context, op

revision = "4"
down_revision = "3"

_RENAMED = {"api_key": "api_keys", "job": "jobs"}
"""Earlier releases check the format only when they start, but read one of these for every request and every job."""
_FENCED = ("calculation", "note", "project_file")
"""For what such a process had begun before the migration."""
_REFUSAL = "the database has been migrated by a later release"


def upgrade() -> None:
    for old, new in _RENAMED.items():
        op.rename_table(old, new)
    if op.get_bind().dialect.name == "sqlite":
        _fence_sqlite()
    else:
        _fence_postgresql()
    _record_uses()
    _seal_notes()


def _fence_sqlite() -> None:
    for table in _FENCED:
        op.execute(
            f"CREATE TRIGGER {table}_same_format BEFORE INSERT ON {table} "
            "WHEN flaretrace_format() IS NOT (SELECT version_num FROM alembic_version) "
            f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        )


def _fence_postgresql() -> None:
    """With the code of an outage, which earlier releases answer with 503, and for which they fail no job."""
    refuse = f"RAISE EXCEPTION '{_REFUSAL}' USING ERRCODE = 'cannot_connect_now'"
    op.execute(f"CREATE FUNCTION refuse_release() RETURNS boolean STABLE LANGUAGE plpgsql AS $$ BEGIN {refuse}; END $$")
    op.execute(
        "CREATE FUNCTION same_format() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        "IF current_setting('flaretrace.format', true) IS DISTINCT FROM (SELECT version_num FROM alembic_version) "
        f"THEN {refuse}; END IF; RETURN NEW; END $$"
    )
    for old, new in _RENAMED.items():
        op.execute(f"CREATE VIEW {old} AS SELECT * FROM {new} WHERE refuse_release()")
    for table in _FENCED:
        op.execute(f"CREATE TRIGGER same_format BEFORE INSERT ON {table} FOR EACH ROW EXECUTE FUNCTION same_format()")


def _record_uses() -> None:
    """Of the calculations that release 0.1.0 stored after the migration to format 3."""
    connection, after = op.get_bind(), ""
    page = sa.text(
        "SELECT id, tenant, manifest FROM calculation "
        "WHERE id > :after AND id NOT IN (SELECT used_by FROM dataset_use) ORDER BY id LIMIT 500"
    )
    use = sa.text(
        "INSERT INTO dataset_use (tenant, sha256, used_by) "
        "SELECT tenant, sha256, :id FROM dataset WHERE tenant = :tenant AND sha256 = :sha256"
    )
    while rows := connection.execute(page, {"after": after}).all():
        for after, tenant, manifest in rows:
            with suppress(zlib.error, ValueError, LookupError, TypeError):  # a damaged row says so when it is read
                for name, sha256 in json.loads(zlib.decompress(manifest))["files"].items():
                    if name.startswith("data/"):
                        connection.execute(use, {"id": after, "tenant": tenant, "sha256": sha256})


def _seal_notes() -> None:
    table = op.create_table(
        "note_seal",
        sa.Column("calculation", sa.String, primary_key=True),
        sa.Column("notes", sa.Integer, nullable=False),
        *(sa.Column(name, sa.String) for name in ("last", "public_key", "signature")),
    )
    connection, signer = op.get_bind(), context.config.attributes.get("signer")
    ends = sa.text(
        "SELECT id, (SELECT count(*) FROM note WHERE note.calculation = c.id) AS notes, "
        "(SELECT sha256 FROM note WHERE note.calculation = c.id ORDER BY number DESC LIMIT 1) AS last FROM calculation c"
    )
    rows = []
    for identifier, notes, last in connection.execute(ends).all():
        seal = {"calculation": identifier, "last": last, "notes": notes}
        signed = (signer and signer.sign(json.dumps(seal, separators=(",", ":")).encode())) or {}
        rows.append(seal | {name: signed.get(name) for name in ("public_key", "signature")})
    op.bulk_insert(table, rows)
