"""A client that openapi-python-client generates from the OpenAPI document, with no setting of its own."""

import importlib
import io
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from bodies import v05
from loggers import csv, destroyed
from servers import listening
from sites import PROJECT, UNITS, WORTH, batch_row, day

DOCUMENT = Path(__file__).parents[2] / "openapi" / "openapi.json"


def test_no_two_schemas_have_one_title():
    schemas = json.loads(DOCUMENT.read_text())["components"]["schemas"]
    assert [title for title, count in Counter(one["title"] for one in schemas.values()).items() if count > 1] == []


def test_it_has_no_warning_and_takes_a_project_from_its_readings_to_its_report(catalogue, tmp_path, monkeypatch):
    (tmp_path / "config.yaml").write_text("post_hooks: []")
    command = [
        Path(sys.executable).with_name("openapi-python-client"),
        "generate",
        "--meta",
        "none",
        "--fail-on-warning",
    ]
    command += ["--path", DOCUMENT, "--config", "config.yaml", "--output-path", "generated"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    generated, models, types = (importlib.import_module("generated" + end) for end in ("", ".models", ".types"))

    with listening(f"sqlite:///{tmp_path}/f.db", catalogue) as api:
        client = generated.Client(str(api.base_url)).set_httpx_client(api)

        def call(operation, *arguments, **more):
            return importlib.import_module(f"generated.api.{operation}").sync(*arguments, client=client, **more)

        answer = call("evaluations.create_evaluation", body=models.EvaluationRequest.from_dict(v05()))
        assert (answer.credits_, answer.vintages[0].terms["MD_flared"].source.equation) == (48699, "4")
        file = csv(day(1)).encode()
        assert call("datasets.create_dataset", body=types.File(io.BytesIO(file))).ready
        project = call("projects.create_project", body=models.ProjectDefinition.from_dict(PROJECT)).id
        added = call("projects.add_project_file", project, body=types.File(io.BytesIO(file)))
        batch = models.Batch.from_dict({"step_seconds": 60, "units": UNITS, "rows": list(map(batch_row, day(2)))})
        assert (added.items[0].device, call("projects.add_project_readings", project, body=batch).added) == (
            "flare-1",
            1440,
        )
        tonnes = destroyed(day(1) + day(2)) * WORTH
        assert call("portfolio.get_portfolio").items[0].open_period.emission_reductions == pytest.approx(tonnes)
        closed = call("calculations.create_calculation", body=models.CalculationRequest(project=project))
        assert closed.credits_ == call("portfolio.list_activity").items[-1].data.credits_ == int(tonnes)
        for operation, more, start in (
            ("workbooks_and_reports.get_calculation_report", {"format_": "pdf"}, b"%PDF"),
            ("workbooks_and_reports.get_calculation_workbook", {}, b"PK"),
            ("calculations.get_calculation_bundle", {}, b"PK"),
            ("events.get_calculation_events_csv", {}, "\ufeffid,".encode()),
        ):
            forms = {name: models.GetCalculationReportFormat(value) for name, value in more.items()}
            assert call(operation, closed.id, **forms).payload.read().startswith(start)
