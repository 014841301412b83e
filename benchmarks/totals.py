"""ACM0001@05 from totals, with its trace: in process beside zen-engine, and over HTTP beside a bare FastAPI route."""

import asyncio
import json
import math
import os
import re
import sys
import time
from functools import partial
from itertools import pairwise
from typing import Any

import uvicorn
import zen
from fastapi import FastAPI, Response
from measuring import best_of, free_port, hardware, report, running, service

from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.rules.catalogue import load_catalogue

INPUTS = {
    "LFG_total": 14e6,
    "LFG_flare": 9e6,
    "LFG_electricity": 4e6,
    "LFG_thermal": 5e5,
    "w_CH4": 0.5,
    "PE_flare": 6773.76,
    "AF": 0.2,
    "EL_EX_LFG": 6000,
    "EL_IMP": 120,
    "CEF_electricity": 0.6,
    "ET": 2,
    "CEF_thermal": 74,
}
BODY = {"methodology": "ACM0001@05", "period": {"start": "2008-01-01", "end": "2008-12-31"}, "inputs": INPUTS}
EQUATIONS = {
    "D_CH4": "0.0007168",
    "GWP_CH4": "21",
    "MD_flared": "LFG_flare * w_CH4 * D_CH4 - PE_flare / GWP_CH4",
    "MD_electricity": "LFG_electricity * w_CH4 * D_CH4",
    "MD_thermal": "LFG_thermal * w_CH4 * D_CH4",
    "MD_total": "LFG_total * w_CH4 * D_CH4",
    "MD_project": "min([MD_flared + MD_electricity + MD_thermal, MD_total])",
    "MD_reg": "MD_project * AF",
    "EL": "EL_EX_LFG - EL_IMP",
    "ER": "(MD_project - MD_reg) * GWP_CH4 + EL * CEF_electricity - ET * CEF_thermal",
}
CALLS, CONNECTIONS = 2000, 8


def decision(one_node: bool) -> Any:
    """With a node for each equation, zen-engine's trace has each one's inputs and output, as ours has."""
    groups = [list(EQUATIONS)] if one_node else [[name] for name in EQUATIONS]
    nodes: list[dict[str, Any]] = [{"id": "in", "type": "inputNode", "name": "in"}]
    for names in groups:
        own = rf"\b({'|'.join(names)})\b"  # within a node, an earlier result is $.name
        expressions = [{"id": name, "key": name, "value": re.sub(own, r"$.\1", EQUATIONS[name])} for name in names]
        nodes.append(
            {
                "id": names[0],
                "type": "expressionNode",
                "name": names[0],
                "content": {"expressions": expressions, "passThrough": True},
            }
        )
    nodes.append({"id": "out", "type": "outputNode", "name": "out"})
    edges = [{"id": b["id"], "sourceId": a["id"], "targetId": b["id"], "type": "edge"} for a, b in pairwise(nodes)]
    return zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))


def in_process() -> float:
    catalogue = load_catalogue()

    def evaluations() -> list[Any]:
        return [evaluate(catalogue, read_request(EvaluationRequest, BODY))["emission_reductions"] for _ in range(500)]

    def decisions(graph: Any) -> list[Any]:
        return [graph.evaluate(INPUTS, {"trace": True})["result"]["ER"] for _ in range(500)]

    for one_node, shape, target in ((False, "a node for each equation", "under 1"), (True, "all in one node", "none")):
        theirs = partial(decisions, decision(one_node))
        # In turns, so that a slow spell of the machine falls on both.
        turns = [(best_of(1, evaluations), best_of(1, theirs)) for _ in range(30)]
        (ours, tonnes), (peer, expected) = map(min, zip(*turns, strict=True))
        assert math.isclose(tonnes[0], expected[0], rel_tol=1e-12)
        detail = f"{ours * 2e3:.0f} and {peer * 2e3:.0f} us"
        report(f"Time in process, to zen-engine with {shape}", ours / peer, target, detail)
    return float(expected[0])


async def _requests_per_second(port: int) -> float:
    """A plain socket client, so that the server is what is measured."""
    body = json.dumps(BODY).encode()
    request = (
        b"POST /v1/evaluations HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s"
        % (len(body), body)
    )

    async def connection() -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        for _ in range(CALLS // CONNECTIONS):
            writer.write(request)
            head = await reader.readuntil(b"\r\n\r\n")
            assert head.startswith(b"HTTP/1.1 200")
            await reader.readexactly(int(head.partition(b"content-length: ")[2].split()[0]))
        writer.close()

    started = time.perf_counter()
    await asyncio.gather(*(connection() for _ in range(CONNECTIONS)))
    return CALLS / (time.perf_counter() - started)


def bare_service(port: int) -> None:
    """/v1/evaluations validates the same body, and returns a constant in the way that ANSWER_AS says."""
    app, text = FastAPI(), os.environ["ANSWER"].encode()
    answer = json.loads(text) if os.environ["ANSWER_AS"] == "dict" else None

    @app.post("/v1/evaluations", response_model=None)
    async def constant(request: EvaluationRequest) -> Any:
        return answer or Response(text, media_type="application/json")

    uvicorn.run(app, port=port, access_log=False, log_level="warning")


def over_http(expected: float) -> None:
    with service() as (client, _):
        answer = client.post("/v1/evaluations", json=BODY)
        assert math.isclose(answer.json()["emission_reductions"], expected, rel_tol=1e-12)
        ours = max(asyncio.run(_requests_per_second(client.base_url.port or 0)) for _ in range(3))
    for form, target in (("dict", "at least 0.4"), ("bytes", "none")):
        port = free_port()
        with running([__file__, str(port)], f"http://127.0.0.1:{port}", {"ANSWER": answer.text, "ANSWER_AS": form}):
            peer = max(asyncio.run(_requests_per_second(port)) for _ in range(3))
        report(
            f"Requests a second, to a bare route that returns constant {form}",
            ours / peer,
            target,
            f"{ours:.0f} and {peer:.0f}",
        )


if __name__ == "__main__":
    if sys.argv[1:]:
        bare_service(int(sys.argv[1]))
    else:
        hardware()
        over_http(in_process())
