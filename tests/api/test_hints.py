import pytest

from bodies import v05
from sites import PROJECT

NOWHERE = "/v1/calculations/calc_" + "0" * 32


@pytest.mark.parametrize(
    ("route", "body", "at", "hint"),
    [
        (f"POST {NOWHERE}/notes", {"text": "Seen", "verifed": {}}, "/verifed", "verified"),
        (f"POST {NOWHERE}/notes", {"text": "Seen", "instrument": []}, "/instrument", None),
        (f"POST {NOWHERE}/status", {"status": "issued", "verified": {}}, "/verified", None),
        ("POST /v1/projects", PROJECT | {"alerts": {"least_los": 1}}, "/alerts/least_los", "least_loss"),
        ("POST /v1/projects", PROJECT | {"least_los": 1}, "/least_los", None),
        (
            "POST /v1/evaluations",
            v05({"devices": [{"id": "a", "type": "engine", "reading": {}}]}),
            "/devices/0/reading",
            "readings",
        ),
        (
            "POST /v1/evaluations",
            v05({"overrides": {"AF": {"value": 1, "reason": "a", "valeu": 1}}}),
            "/overrides/AF/valeu",
            "value",
        ),
        ("GET /v1/portfolio?archive=true", None, "/query/archive", "archived"),
    ],
)
def test_an_unknown_fields_hint_comes_from_its_own_object(client, route, body, at, hint):
    (error,) = client.request(*route.split(), json=body).json()["errors"]
    assert (error["pointer"], error["message"].partition("Did you mean ")[2].rstrip("?") or None) == (at, hint)
