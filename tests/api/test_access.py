import pytest
from sqlalchemy import text
from typer.testing import CliRunner

from bodies import v05
from flaretrace.cli import app
from servers import key_for, real_server, serving


@pytest.fixture
def url(tmp_path):
    return f"sqlite:///{tmp_path}/flaretrace.db"


def flaretrace(url, *arguments):
    return CliRunner().invoke(app, arguments, env={"FLARETRACE_DATABASE_URL": url}, catch_exceptions=False)


def test_keys_are_made_and_revoked_from_the_command_line(api, database_url):
    assert api.get("/v1/projects").status_code == 200
    key = flaretrace(database_url, "keys", "create", "--tenant", "acme", "--name", "registry").stdout.strip()
    assert api.get("/v1/projects").headers["www-authenticate"] == "Bearer"
    assert api.get("/v1/projects", headers={"Authorization": f"Bearer {key}"}).status_code == 200
    assert api.get("/v1/projects", headers={"X-API-Key": key[:-1] + "!"}).status_code == 401
    listing = flaretrace(database_url, "keys", "list").stdout
    with api.app.state.service.database.engine.connect() as connection:
        assert key[17:] not in listing + str(connection.execute(text("SELECT * FROM api_keys")).all())
    assert flaretrace(database_url, "keys", "revoke", listing.splitlines()[-1].split()[0]).exit_code == 0
    assert api.get("/v1/projects", headers={"X-API-Key": key}).status_code == 401
    assert api.get("/v1/projects").status_code == 401, "revoking the last key must not open the service"
    assert api.get("/healthz").status_code == 200


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:8000", "Origin": "http://localhost:8000"}, 200),
        ({"Host": "[::1]:8000"}, 200),
        ({"Host": "rebound.example"}, 403),
        ({"Host": "localhost.example"}, 403),
        ({"Host": "["}, 403),
        ({"Origin": "https://elsewhere.example"}, 403),
        ({"Origin": "http://127.0.0.1:3000"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_an_open_service_checks_host_and_origin(client, headers, status):
    assert client.post("/v1/evaluations", json=v05(), headers=headers).status_code == status


@pytest.mark.parametrize(("allowed", "status"), [(False, 403), (True, 200)])
def test_an_open_service_answers_only_its_own_machine(url, catalogue, allowed, status):
    # The address is only a label on an in-process request: no connection is made.
    with serving(url, catalogue, client=("192.0.2.1", 1), allow_open_network=allowed) as client:
        assert client.get("/v1/projects").status_code == status


def test_an_open_service_refuses_to_listen_beyond_loopback(url, monkeypatch):
    bound = []
    monkeypatch.setattr("uvicorn.run", lambda _, host, **options: bound.append(host))
    monkeypatch.setattr("flaretrace.logs.configure_logs", lambda _: None)
    refused = flaretrace(url, "serve", "--host", "0.0.0.0")
    assert (refused.exit_code, bound) == (1, [])
    assert "flaretrace keys create" in refused.stderr
    flaretrace(url, "keys", "create", "--tenant", "acme")
    assert (flaretrace(url, "serve", "--host", "0.0.0.0").exit_code, bound) == (0, ["0.0.0.0"])


def test_each_key_has_its_own_rate(url, catalogue):
    with serving(url, catalogue, requests_per_minute=3) as client:
        busy, other = key_for(client, "a"), key_for(client, "a")
        replies = [client.get("/v1/projects", headers=busy) for _ in range(4)]
        assert [reply.status_code for reply in replies] == [200, 200, 200, 429]
        assert 1 <= int(replies[-1].headers["retry-after"]) <= 60
        assert client.get("/v1/projects", headers=other).status_code == 200


@pytest.mark.slow
def test_keys_never_reach_the_log(url, tmp_path):
    key, log = flaretrace(url, "keys", "create", "--tenant", "acme").stdout.strip(), tmp_path / "log"
    with real_server(log, database_url=url, log_level="debug") as (client, process):
        client.get("/v1/projects", headers={"Authorization": f"Bearer {key}", "X-Request-ID": key})
        client.get(f"/v1/projects/{key}%0Aforged", params={"api_key": key})
        process.terminate()
        process.wait()
    lines = log.read_text()
    assert key[17:] not in lines
    assert f'"key_id": "{key[4:16]}"' in lines
    assert all(line.startswith("{") for line in lines.splitlines())


def test_a_migration_registers_the_first_key_once(url, catalogue):
    def migrate(key):
        environment = {"FLARETRACE_DATABASE_URL": url, "FLARETRACE_KEY": key}
        return CliRunner().invoke(app, ["migrate", "--first-key-for", "acme"], env=environment).exit_code

    first, second = (f"ftk_{digit * 12}_{'x' * 43}" for digit in "12")
    assert [migrate("short"), migrate(first), migrate(second)] == [1, 0, 0]
    with serving(url, catalogue, auto_migrate=False) as client:
        assert [client.get("/v1/jobs", headers={"X-API-Key": key}).status_code for key in (first, second)] == [200, 401]
