import io
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import httpx
import numpy as np
import polars as pl
import pytest

from bodies import india, v05
from flaretrace.client import ApiError, Client
from forms import DATA, NAMES, table
from loggers import RANGE, csv, destroyed, rows
from servers import eventually, listening, real_server

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def url(tmp_path_factory, catalogue):
    folder = tmp_path_factory.mktemp("client")
    with listening(f"sqlite:///{folder}/f.db", catalogue, run_jobs=True) as client:
        yield str(client.base_url)


class LosingAnswers(httpx.HTTPTransport):
    """Every other request reaches the service, and its answer is lost."""

    sent = 0

    def handle_request(self, request):
        response, self.sent = super().handle_request(request), self.sent + 1
        if self.sent % 2:
            response.close()
            raise httpx.ReadError("lost")
        return response


def test_a_lost_answer_is_retried_and_nothing_is_stored_twice(url):
    with Client(url, transport=LosingAnswers()) as client:
        dataset = client.upload(io.BytesIO(csv(rows()).encode()))
        device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset["id"]}}
        stored = client.calculate(india({"devices": [device], "period": {"start": "2026-03-14", "end": "2026-03-15"}}))
        assert stored["emission_reductions"] == pytest.approx(destroyed(rows()) * 0.9 * 29.8)
        assert [found["id"] for found in client.calculations(methodology="BM-WA03.002@1.0")] == [stored["id"]]


def test_lists_are_paged_and_files_are_streamed(url, tmp_path):
    with Client(url, trust_env=False) as client:
        made = [client.calculate(v05({"methodology": "ACM0001@04"}, PE_flare=None, FE=0.9))["id"] for _ in range(5)]
        assert [found["id"] for found in client.calculations(methodology="ACM0001@04", limit=2)] == made[::-1]
        job = client.wait_for_job(
            client.submit_job({"calculations": made, "under": {"programme": "vcs"}})["id"], every=0.1
        )
        assert [item["steps"]["gwp"] for item in client.job_items(job["id"], limit=2)] == pytest.approx(
            [2903.04 * 0.8 * 7] * 5
        )
        client.download(made[0], "bundle", tmp_path / "bundle.zip")
        assert zipfile.is_zipfile(tmp_path / "bundle.zip")
        assert client.upload(ROOT / "examples" / "synthetic-site" / "flare.csv")["rows"] == 3 * 1440
        with pytest.raises(ApiError, match="404"):
            client.download("..", "report", tmp_path / "none.html")
        assert [path.name for path in tmp_path.iterdir()] == ["bundle.zip"]


def test_a_refusal_carries_its_problem(url):
    with Client(url, trust_env=False) as client, pytest.raises(ApiError, match="AF") as caught:
        client.evaluate(v05(AF=None))
    assert (caught.value.problem["status"], caught.value.errors[0]["pointer"]) == (422, "/inputs/AF")
    assert caught.value.request_id


def test_retries_end():
    answers = []
    busy = httpx.MockTransport(
        lambda request: answers.append(request) or httpx.Response(503, text="busy", headers={"Retry-After": "0"})
    )
    with Client(retries=2, transport=busy) as client, pytest.raises(ApiError, match="503: busy"):
        client.calculate({})
    assert (len(answers), len({request.headers["idempotency-key"] for request in answers})) == (3, 1)


def python(code, folder, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=folder, capture_output=True, text=True, env=os.environ | environment
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_it_imports_nothing_heavy_and_its_documented_use_runs(url, tmp_path):
    code = re.search(
        r"```python\n(.*?)```", (ROOT / "docs/guides/integrators/jobs-and-client.md").read_text(), re.DOTALL
    )[1]
    heavy = "import sys; print({'sympy', 'numpy', 'fastapi', 'pydantic', 'sqlalchemy'} & set(sys.modules), totals[0]['items'], missing[0])"
    assert python(code.replace("http://127.0.0.1:8000", url) + heavy, tmp_path).startswith("set() 1 /inputs/")


@pytest.mark.slow
def test_a_request_in_progress_is_answered_before_the_service_stops(tmp_path):
    with real_server(tmp_path / "log", database_url=f"sqlite:///{tmp_path}/f.db") as (client, process):

        def body():
            yield b"timestamp,flow (Nm3/h)\n"
            client.get("/healthz")  # by its answer, the service has seen the upload's first bytes too
            process.terminate()
            eventually(lambda: "Shutting down" in (tmp_path / "log").read_text())
            yield b"2026-01-01 00:00,1\n2026-01-01 00:01,1\n"

        assert client.post("/v1/datasets", content=body()).status_code == 201
        process.wait(60)
    assert "Application shutdown complete" in (tmp_path / "log").read_text()


def test_frames_and_paths_in_a_request_are_uploaded(url, tmp_path):
    (path := tmp_path / "first.csv").write_text(csv(DATA[:60]))
    frame = pl.DataFrame(table(DATA[60:])[1:], schema=NAMES, orient="row")
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": [path, frame]}}
    body = india({"period": {"start": "2026-03-14", "end": "2026-03-14"}, "devices": [device]}, PE_EC=np.float32(0.1))
    with Client(url) as client:
        answer = client.evaluate(body, trace="printed")
    assert answer["emission_reductions"] == pytest.approx(0.9 * destroyed(DATA) * 29.8 - 0.1, abs=1e-10)


def test_a_projects_life_through_the_client(url, tmp_path):
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE}
    span = {"start": "2026-01-01", "end": "2026-12-31"}
    (tmp_path / "day.csv").write_text(csv(rows(seed=5)))
    with Client(url) as client:
        definition = {"name": "Site", "methodology": "BM-WA03.002@1.0", "crediting_period": span, "devices": [device]}
        body = {"project": client.create_project(definition | {"inputs": india()["inputs"]})["id"]}
        assert [file["device"] for file in client.add_file(body["project"], tmp_path / "day.csv")] == ["f"]
        hours = sum(event["hours"] for event in client.events(body, limit=2, cause="no_flame"))
        assert hours == pytest.approx(sum(not row.flame for row in rows(seed=5)) / 60)
        client.document(body, tmp_path / "report.pdf")
        stored = client.calculate(body)["id"]
        client.document({"claims": {"ER": 1}}, tmp_path / "findings.docx", calculation=stored)
        client.add_note(stored, "Seen", opinion="unmodified")
        assert [note["opinion"] for note in client.notes(stored)] == ["unmodified"]
    assert [(tmp_path / name).read_bytes()[:2] for name in ("report.pdf", "findings.docx")] == [b"%P", b"PK"]
