import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from bodies import india, v05
from flaretrace.engine.answer.shapes import Evaluation

ROUTE = "/v1/evaluations"


def problem(reply, status):
    assert (reply.status_code, reply.headers["content-type"]) == (status, "application/problem+json")
    assert reply.json()["status"] == status
    return reply.json()["errors"]


def test_an_answer_has_credits_and_a_trace(client):
    answer = client.post(ROUTE, json=v05()).json()
    assert TypeAdapter(Evaluation).validate_python(answer) == answer
    assert (answer["credits"], answer["mode"], answer["programme"]) == (48699, "ex_post", "cdm")
    flared = answer["vintages"][0]["terms"]["MD_flared"]
    assert flared["value"] == pytest.approx(2903.04)
    assert flared["source"] == {"document": "ACM0001@05", "equation": "4"}
    assert flared["expression"] == "LFG_flare * w_CH4 * D_CH4 - PE_flare / GWP_CH4"
    assert flared["depends_on"] == ["LFG_flare", "w_CH4", "D_CH4", "PE_flare", "GWP_CH4"]


def test_the_trace_can_be_left_out(client):
    full, short = (client.post(ROUTE, params={"trace": trace}, json=v05()).json() for trace in (True, False))
    del full["vintages"][0]["terms"]
    assert short == full


def test_a_body_is_json_whatever_its_label(client):
    headers = {"content-type": "application/x-www-form-urlencoded"}
    assert client.post(ROUTE, content=json.dumps(v05()), headers=headers).json()["credits"] == 48699


@pytest.mark.parametrize("literal", ["1e999", "-1e999", "NaN", "Infinity", "true", "null", '"\\ud800"', "9" * 400])
def test_what_is_not_a_finite_number_is_refused(client, literal):
    reply = client.post(ROUTE, content=json.dumps(v05(AF="HERE")).replace('"HERE"', literal))
    assert [error["pointer"] for error in problem(reply, 422)] == ["/inputs/AF"]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "invalid_json"),
        (b"{", "invalid_json"),
        (b"\xff\x01\x80", "invalid_json"),
        (b"1" * 5000, "invalid_json"),
        (b"[" * 100_000, "too_deep"),
        (b"[" * 30 + b"]" * 30, "too_deep"),
        (b"[]", "invalid_value"),
        (b"7", "invalid_value"),
        (b'{"inputs": {"AF": 0, "AF": 1}}', "given_twice"),
        (b'{"\\udc00": 1}', "invalid_value"),
    ],
    ids=range(10),
)
def test_a_broken_body_is_a_422(client, content, code):
    assert problem(client.post(ROUTE, content=content), 422)[0]["code"] == code


def test_a_body_of_null_is_a_422(client):
    assert problem(client.post(ROUTE, content=b"null"), 422)[0]["code"] in ("invalid_value", "missing")


def test_a_body_past_the_limit_is_a_413_with_or_without_a_length(client):
    assert problem(client.post(ROUTE, content=b" " * 4_000_001), 413)[0]["code"] == "too_large"
    assert problem(client.post(ROUTE, content=iter([b" " * 3_000_000] * 2)), 413)[0]["code"] == "too_large"


def test_other_errors_are_problem_documents_too(client):
    assert problem(client.post(ROUTE, json=v05({"digest": "sha256:0"})), 409)[0]["pointer"] == "/digest"
    assert problem(client.post(ROUTE, params={"trace": "maybe"}, json=v05()), 422)[0]["pointer"] == "/query/trace"
    assert problem(client.get(ROUTE), 405)[0]["code"] == "method_not_allowed"
    assert problem(client.get("/nowhere"), 404)[0]["code"] == "not_found"


JUNK = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.sampled_from(["", "5 t", "50 %", "none", "food", "1e-320"]),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(
            st.sampled_from(["2026", "2025", "2026-01", "food", "FC", "fuel", "D", "x"]), inner, max_size=3
        )
    ),
    max_leaves=5,
)
NAMES = (
    "F_CH4_EL F_CH4_sent_flare PE_flare requirement waste monthly_waste composition fuels trips EG_PJ phi PE_FC climate"
)


@settings(max_examples=200)
@given(st.dictionaries(st.sampled_from(NAMES.split()), JUNK, max_size=4), st.sampled_from(["ex_post", "ex_ante"]))
def test_no_input_causes_a_500(client, inputs, mode):
    body = india({"mode": mode})
    body["inputs"] |= inputs
    assert client.post(ROUTE, content=json.dumps(body)).status_code in (200, 422)
