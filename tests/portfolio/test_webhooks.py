import subprocess
import sys
from pathlib import Path

import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from bodies import v05
from flaretrace.webhooks import delivering
from flaretrace.webhooks.hosts import objection_to
from live_sites import MINUTE, LiveSite
from receivers import receiving
from servers import eventually, key_for, listening, real_server, serving
from sites import ok

HOSTS = ["127.0.0.1"]


@pytest.fixture
def hooked(database_url, catalogue):
    with serving(database_url, catalogue, webhook_hosts=HOSTS) as client:
        yield client


def hook(api, receiver, **more):
    return ok(api.post("/v1/webhooks", json={"url": receiver.url, **more}), 201)


def close(api):
    return ok(api.post("/v1/calculations", json=v05()), 201)["id"]


def send_what_is_due(api, hosts=HOSTS):
    database = api.app.state.service.database
    for webhook in delivering.webhooks_due(database):
        delivering.deliver(database, hosts, webhook, lambda: False)


def deliveries(api, webhook, **params):
    return ok(api.get(f"/v1/webhooks/{webhook['id']}/deliveries", params=params))["items"]


def test_it_delivers_the_feeds_later_entries_signed(hooked):
    close(hooked)
    with receiving() as receiver, receiving() as choosy:
        webhook, _ = hook(hooked, receiver), hook(hooked, choosy, types=["note.added"])
        hooked.post(f"/v1/calculations/{close(hooked)}/notes", json={"text": "Seen"})
        for _ in range(2):
            send_what_is_due(hooked)
    feed = ok(hooked.get("/v1/activity"))["items"]
    assert [Webhook(webhook["secret"]).verify(*call) for call in receiver.calls] == feed[1:]
    assert ([headers["webhook-id"] for _, headers in receiver.calls], choosy.entries) == (
        [e["id"] for e in feed[1:]],
        feed[2:],
    )
    assert "secret" not in hooked.get("/v1/webhooks").text
    assert [one["entry"] for one in deliveries(hooked, webhook, limit=1, cursor=feed[2]["id"])] == [feed[1]["id"]]


def test_it_backs_off_gives_up_and_can_be_sent_again(hooked, monkeypatch):
    monkeypatch.setattr(delivering, "TIMEOUT_SECONDS", 0.5)
    with receiving(500, None, 307) as receiver, receiving() as elsewhere:
        webhook, receiver.location = hook(hooked, receiver), elsewhere.url
        close(hooked)
        for _ in range(2):
            send_what_is_due(hooked)
        (waiting,) = deliveries(hooked, webhook)
        assert (waiting["status"], waiting["attempts"], waiting["outcome"]) == ("pending", 1, "Answered 500.")
        assert waiting["next_attempt_at"] > waiting["tried_at"]
        monkeypatch.setattr(delivering, "WAIT_SECONDS", (0,))
        for status, outcome in (
            ("failed", "Answered 307. Redirects are not followed."),
            ("delivered", "Answered 204."),
        ):
            ok(hooked.post(f"/v1/webhooks/{webhook['id']}/deliveries/{waiting['entry']}"), 202)
            send_what_is_due(hooked)
            assert [one["outcome"] for one in deliveries(hooked, webhook, status=status)] == [outcome]
    assert ([headers["webhook-id"] for _, headers in receiver.calls], elsewhere.calls) == ([waiting["entry"]] * 4, [])


def test_both_secrets_sign_for_a_day_after_a_rotation(hooked, monkeypatch):
    with receiving() as receiver:
        webhook = hook(hooked, receiver)
        secrets = [webhook["secret"], ok(hooked.post(f"/v1/webhooks/{webhook['id']}/secret"))["secret"]]
        monkeypatch.setattr("flaretrace.webhooks.subscriptions.DAY", -1)
        secrets.append(ok(hooked.post(f"/v1/webhooks/{webhook['id']}/secret"))["secret"])
        close(hooked)
        send_what_is_due(hooked)
    assert Webhook(secrets[0]).verify(*receiver.calls[0]) == Webhook(secrets[2]).verify(*receiver.calls[0])
    with pytest.raises(WebhookVerificationError):
        Webhook(secrets[1]).verify(*receiver.calls[0])


def test_nothing_goes_out_once_its_host_is_taken_off_the_list_or_it_is_deleted(hooked):
    with receiving() as receiver:
        webhook = hook(hooked, receiver)
        close(hooked)
        send_what_is_due(hooked, hosts=[])
        (refused,) = deliveries(hooked, webhook)
        assert "FLARETRACE_WEBHOOK_HOSTS" in refused["outcome"]
        hooked.post(f"/v1/webhooks/{webhook['id']}/deliveries/{refused['entry']}")
        assert hooked.delete(f"/v1/webhooks/{webhook['id']}").status_code == 204
        close(hooked)
        send_what_is_due(hooked)
    assert receiver.calls == []


@pytest.mark.parametrize(
    ("url", "is_allowed"),
    [
        ("https://hooks.example/in?token=1", True),
        ("https://HOOKS.example:8443", True),
        ("https://port.example", True),
        ("http://[::1]:9/", True),
        ("http://port.example", False),
        ("https://hooks.example.other.example", False),
        ("https://hooks.example@other.example", False),
        ("https://user@hooks.example", False),
        ("https://other.example#hooks.example", False),
        ("https://hooks.example:99999", False),
        ("ftp://hooks.example", False),
        ("hooks.example", False),
        ("https://hooks.example/\n", False),
    ],
)
def test_only_listed_hosts_are_allowed(url, is_allowed):
    assert (objection_to(url, ["hooks.example", "port.example:443", "[::1]"]) is None) == is_allowed


def test_no_host_is_allowed_by_default(client):
    with receiving() as receiver:
        (error,) = ok(client.post("/v1/webhooks", json={"url": receiver.url}), 422)["errors"]
    assert (error["pointer"], error["code"]) == ("/url", "url_not_allowed")


def test_the_webhook_of_a_key_for_one_project_gets_that_ones_until_the_key_ends(hooked):
    admin = key_for(hooked, "acme", "admin")
    hooked.headers.update(admin)
    mine, other = LiveSite(hooked), LiveSite(hooked)
    key = ok(hooked.post("/v1/keys", json={"role": "write", "projects": [mine.id]}), 201)
    with receiving() as receiver:
        own = {"Authorization": f"Bearer {key['key']}", "Idempotency-Key": "a"}
        made = [hooked.post("/v1/webhooks", json={"url": receiver.url}, headers=own).json() for _ in range(2)]
        for site in (mine, other):
            site.report(0, 30, range(10, 30))
        theirs = ok(hooked.get("/v1/activity", params={"project": other.id}))["next_cursor"]
        assert hooked.post(f"/v1/webhooks/{made[0]['id']}/deliveries/{theirs}").status_code == 404
        mine.news()
        send_what_is_due(hooked)
        hooked.delete(f"/v1/keys/{key['id']}")
        mine.report(30, 60)
        assert [kind for kind, _ in mine.news()] == ["loss.ended"]
        send_what_is_due(hooked)
    assert (made[0], [entry["project"] for entry in receiver.entries]) == (made[1], [mine.id])


def test_a_dead_receiver_delays_no_other_and_the_guides_program_runs(database_url, catalogue, tmp_path, monkeypatch):
    monkeypatch.setattr(delivering, "TIMEOUT_SECONDS", 300)
    with listening(database_url, catalogue, run_jobs=True, webhook_hosts=HOSTS) as api, receiving(None) as dead:
        webhook = hook(api, dead)
        close(api)
        eventually(lambda: dead.calls)
        program = [sys.executable, Path(__file__).parents[2] / "examples" / "integrator.py", str(api.base_url)]
        printed = subprocess.run(program, cwd=tmp_path, capture_output=True, text=True, timeout=100)
        assert (len(dead.calls), deliveries(api, webhook)[-1]["attempts"]) == (1, 0)
    assert printed.stdout.splitlines() == [
        f"flare-1: No flame, {30 * MINUTE:.2f} tCO2e so far",
        f"{int(1410 * MINUTE - 0.4)} credits",
    ], printed.stderr
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.slow
def test_a_delivery_and_a_look_survive_a_killed_process(database_url, tmp_path):
    settings = {"database_url": database_url, "webhook_hosts": "127.0.0.1", "worker_lease_seconds": 2}
    with receiving(None) as receiver:
        with real_server(tmp_path / "log", **settings) as (api, _):
            site, _ = LiveSite(api), hook(api, receiver)
            close(api)
            eventually(lambda: receiver.calls)
            site.report(0, 30, range(10, 30))
        with real_server(tmp_path / "log", **settings):
            eventually(lambda: len(receiver.calls) >= 3)
    assert [entry["type"] for entry in receiver.entries] == ["period.closed", "period.closed", "loss.started"]
    assert receiver.entries[0] == receiver.entries[1]
