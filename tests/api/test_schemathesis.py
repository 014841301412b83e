"""Generated requests, well formed and not, against every operation of the OpenAPI document."""

import json
from pathlib import Path

import pytest
import schemathesis
from hypothesis import given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from bodies import india, v05
from loggers import RANGE, csv, rows
from servers import listening

pytestmark = pytest.mark.slow

SCHEMA = schemathesis.openapi.from_dict(
    json.loads((Path(__file__).parents[2] / "openapi" / "openapi.json").read_text())
)
OPERATIONS = [result.ok() for result in SCHEMA.get_all_operations()]
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]


@pytest.fixture(scope="module")
def service(tmp_path_factory, catalogue):
    """With one of everything stored, so that the answers to known ids are checked too."""
    folder = tmp_path_factory.mktemp("schemathesis")
    with listening(f"sqlite:///{folder}/f.db", catalogue, run_jobs=True) as client:
        period = {"start": "2026-03-14", "end": "2026-03-15"}
        ids = {"ref": "ACM0001@19", "dataset": client.post("/v1/datasets", content=csv(rows())).json()["id"]}
        body = india(
            {
                "period": period,
                "devices": [
                    {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": ids["dataset"]}}
                ],
            }
        )
        project = {"name": "Site", "methodology": body["methodology"], "crediting_period": period}
        ids["project"] = client.post("/v1/projects", json=project).json()["id"]
        ids["calculation"] = client.post("/v1/calculations", json=body | {"project": ids["project"]}).json()["id"]
        ids["job"] = client.post("/v1/jobs", json={"select": {}, "under": {"programme": "vcs"}}).json()["id"]
        yield str(client.base_url), ids, body


@pytest.mark.parametrize("operation", OPERATIONS, ids=lambda operation: operation.label)
@pytest.mark.filterwarnings("ignore")
def test_no_answer_is_a_500_or_breaks_the_schema(service, operation):
    url, ids, body = service

    @settings(max_examples=12)
    @given(operation.as_strategy() | operation.as_strategy(GenerationMode.NEGATIVE), st.booleans())
    def check(case, realistic):
        if realistic:
            case.path_parameters = {name: ids.get(name, value) for name, value in (case.path_parameters or {}).items()}
        case.validate_response(case.call(base_url=url, timeout=120), checks=CHECKS)

    check()
    valid = {
        "/v1/comparisons": {"calculation": ids["calculation"], "versions": [{"methodology": "ACM0001@19"}]},
        "/v1/claim-checks": v05({"claims": {"ER": 1}}),
        "/v1/sensitivities": body | {"uncertainties": {"f.flow": "2 %"}},
        **dict.fromkeys(["/v1/evaluations", "/v1/calculations", "/v1/ruling-prices"], body),
    }
    if operation.method.upper() == "POST" and operation.path in valid:
        case = operation.Case(body=valid[operation.path], media_type="application/json")
        case.validate_response(answer := case.call(base_url=url, timeout=120), checks=CHECKS)
        assert answer.status_code in (200, 201)
