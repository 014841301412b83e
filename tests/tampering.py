"""Change a test's own database behind the service's back, as its owner could."""

from sqlalchemy import text


def execute(client, statement, **values):
    with client.app.state.service.database.engine.begin() as connection:
        result = connection.execute(text(statement), values)
        return result.all() if result.returns_rows else None


def unguard(client, *tables):
    for table in tables:
        if client.app.state.service.database.is_sqlite:
            for change in ("update", "delete"):
                execute(client, f"DROP TRIGGER IF EXISTS {table}_no_{change}")
        else:
            execute(client, f"ALTER TABLE {table} DISABLE TRIGGER USER")


def code_of(reply):
    return reply.status_code, reply.json()["errors"][0]["code"]
