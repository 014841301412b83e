"""Call every operation of a service on an empty database, and keep what was sent and answered as its example.

`make generate` writes them to service/flaretrace/api/examples.json.
"""

import json
import re
import sys
import tempfile
import time
from typing import Any

from fastapi.testclient import TestClient

from flaretrace.app import create_app
from flaretrace.settings import Settings
from flaretrace.store.keys import create_key

FILE = "timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)\n" + "".join(
    f"2026-03-14 10:0{minute},{1000 + minute},50.{minute},1,{500 if minute in (4, 5) else 900}\n"
    for minute in range(10)
)
LIMITS = {"exhaust_temperature_min": 700, "exhaust_temperature_max": 1200, "flow_min": 200, "flow_max": 2000}
PROJECT = {
    "name": "North cell",
    "methodology": "BM-WA03.002@1.0",
    "crediting_period": {"start": "2026-01-01", "end": "2035-12-31"},
    "timezone": "Asia/Kolkata",
    "inputs": {"requirement": "none", "existing_system": "none", "PE_EC": 0, "PE_FC": 0},
    "devices": [{"id": "flare-1", "type": "enclosed_flare", "inputs": LIMITS}],
}
TOTALS = {
    "methodology": "ACM0001@05",
    "period": {"start": "2008-01-01", "end": "2008-12-31"},
    "inputs": {
        "LFG_flare": 9000000,
        "w_CH4": "50 %",
        "PE_flare": 6773.76,
        "AF": 0.2,
        "EL_IMP": "120 MWh",
        "CEF_electricity": 0.6,
        "ET": 0,
    },
}
LOGGED = {
    "methodology": PROJECT["methodology"],
    "period": {"start": "2026-03-14", "end": "2026-03-14"},
    "inputs": PROJECT["inputs"],
    "devices": [PROJECT["devices"][0] | {"readings": {"series": FILE}}],
}
COMPARISON = {name: TOTALS[name] for name in ("period", "inputs")} | {
    "versions": [{"methodology": "ACM0001@05", "programme": programme} for programme in ("cdm", "vcs")]
}
CLAIM = TOTALS | {"claims": {"MD_project": 3225.6, "ER": 54118}}
PROGRAMME = """format: 2
kind: programme
id: my-registry
title: My registry, which counts as the CDM does
provenance: primary
extends: cdm
"""
HOOK = "platform.example"
WINDOW = {"device": "flare-1", "start": "2026-03-14T10:03", "end": "2026-03-14T10:05"}
LONG_MAPS = ("terms", "quantities", "device_inputs", "units", "properties", "$defs", "channels", "words", "headers")
CHANGING = re.compile(
    r"\b(?:calc|proj|job|note|act|hook|loss)_[0-9a-f]{32}|(?<=_sha256\": \")\w{64}|(?<=\"follows\": \")\w{64}"
)


def cut(value: Any, name: str = "") -> Any:
    if isinstance(value, list):
        return [cut(item) for item in value[:2]]
    if isinstance(value, dict):
        return {key: cut(item, key) for key, item in list(value.items())[: 2 if name in LONG_MAPS else None]}
    return float(f"{value:.10g}") if isinstance(value, float) else value


class Recorder:
    def __init__(self, client: TestClient) -> None:
        self.client, self.examples, self.ids = client, {}, {"ref": "ACM0001@05"}

    def __call__(self, route: str, body: Any = None, **query: Any) -> Any:
        method, path = route.split()
        sent = {"content": body} if isinstance(body, str) else {"json": body}
        answer = self.client.request(method, path.format(**self.ids), params=query, **sent)
        answer.raise_for_status()
        kind = answer.headers.get("content-type", "").partition(";")[0]
        found = (
            answer.json()
            if kind.endswith("json") and answer.content
            else answer.text.lstrip("\ufeff")
            if kind == "text/csv"
            else None
        )
        parameters = {name: self.ids[name] for name in re.findall(r"\{(\w+)\}", path)} | query
        self.examples.setdefault(
            route, {"parameters": parameters, "body": body, "status": answer.status_code, "answer": cut(found)}
        )
        return found


def walk(call: Recorder) -> None:
    for part in (calculate, keep_a_project, explain, run_a_job, publish, manage_keys):
        part(call)


def calculate(call: Recorder) -> None:
    for route in ("/healthz", "/readyz", "/v1/methodologies", "/v1/vocabulary", "/v1/rule-format", "/v1/signing-keys"):
        call(f"GET {route}")
    for end in ("", "/equations", "/parameters", "/rulings", "/schema", "/example"):
        call("GET /v1/methodologies/{ref}" + end)
    call("GET /v1/diff", **{"from": "ACM0001@04", "to": "ACM0001@05"})
    for route, body in (
        ("ruling-prices", TOTALS),
        ("sensitivities", TOTALS),
        ("claim-checks", CLAIM),
        ("comparisons", COMPARISON),
    ):
        call(f"POST /v1/{route}", body)
    call("POST /v1/evaluations/workbook", TOTALS)
    for route, body in (("evaluations", TOTALS), ("claim-checks", CLAIM), ("comparisons", COMPARISON)):
        call(f"POST /v1/{route}/report", body, format="pdf", title="North cell")


def keep_a_project(call: Recorder) -> None:
    call.ids["dataset"] = call("POST /v1/datasets", FILE, name="flare-1 March.csv")["id"]
    for route in (
        "GET /v1/datasets",
        "GET /v1/datasets/{dataset}",
        "GET /v1/datasets/{dataset}/content",
        "DELETE /v1/datasets/{dataset}",
    ):
        call(route)
    call.ids["project"] = call("POST /v1/projects", PROJECT)["id"]
    call("PUT /v1/projects/{project}", PROJECT | {"site": "Pune", "revision": 1})
    call("POST /v1/projects/{project}/files", FILE, name="flare-1 March.csv")
    for method in ("POST", "PUT"):
        answers = {"device": "flare-1", "answers": {"timestamp_marks": "start"}}
        call(f"{method} /v1/projects/{{project}}/files/{{dataset}}/reading", answers)
    row = {"device": "flare-1", "time": "2026-03-14T10:00:00+05:30", "flow": 903.2}
    batch = {
        "step_seconds": 60,
        "units": {"flow": "Nm3/h"},
        "corrects": "The meter's range was set wrong",
        "rows": [row],
    }
    call("POST /v1/projects/{project}/readings", batch)
    call("GET /v1/projects/{project}/readings", device="flare-1", limit=2)
    call.ids["revision"] = "1"
    call("PATCH /v1/projects/{project}", {"metadata": {"owner": "City of Pune"}, "alerts": {"least_loss": 0.1}})
    call("GET /v1/projects/{project}/events", start="2026-03-14T10:00", end="2026-03-14T10:10")
    for end in ("open-period", "questions", "corrections", "revisions", "revisions/{revision}"):
        call(f"GET /v1/projects/{{project}}/{end}")
    call.ids["calculation"] = call("POST /v1/calculations", {"project": call.ids["project"], "name": "14 March"})["id"]
    for route in (
        "projects",
        "projects/{project}",
        "projects/{project}/files",
        "projects/{project}/summary",
        "calculations",
    ):
        call(f"GET /v1/{route}")


def explain(call: Recorder) -> None:
    stored = "/v1/calculations/{calculation}"
    for end, query in (("events", {"limit": 2}), ("events/csv", {}), ("intervals", WINDOW), ("channels", WINDOW)):
        call(f"POST /v1/evaluations/{end}", LOGGED, **query)
        call(f"GET {stored}/{end}", **query)
    call(f"POST {stored}/notes", {"text": "The damper stuck open, as the operator's log shows.", "finding": 0})
    call(f"PATCH {stored}/statements", {"statements": {"deviations": "There were none."}})
    call("POST /v1/evaluations/statements", TOTALS)
    verify(call, stored)
    for end in ("", "/notes", "/statements", "/bundle", "/workbook", "/ruling-prices"):
        call(f"GET {stored}{end}")
    call(f"GET {stored}/report", format="docx")
    call(f"POST {stored}/replay")
    call(f"POST {stored}/sensitivity", {})
    call(f"POST {stored}/claim-check", {"claims": {"F_CH4_PJ": 0.054}})
    call(f"POST {stored}/claim-check/report", {"claims": {"F_CH4_PJ": 0.054}}, format="pdf")
    watch(call)
    call("DELETE /v1/projects/{project}/files/{dataset}")


def run_a_job(call: Recorder) -> None:
    call.ids["job"] = call("POST /v1/jobs", {"items": [TOTALS | {"reference": "2008"}]})["id"]
    while call.client.get("/v1/jobs/{job}".format(**call.ids)).json()["pending"]:
        time.sleep(0.1)
    for route in ("GET /v1/jobs", *(f"GET /v1/jobs/{{job}}{end}" for end in ("", "/items", "/csv"))):
        call(route)
    for route in ("POST /v1/jobs/{job}/cancel", "DELETE /v1/jobs/{job}", "POST /v1/projects/demo"):
        call(route)


def publish(call: Recorder) -> None:
    call("POST /v1/methodologies", {"files": {"my-registry.yaml": PROGRAMME}})
    call.ids["ref"] = "my-registry"
    for method in ("PUT", "DELETE"):
        call(f"{method} /v1/methodologies/{{ref}}/withdrawal")


def manage_keys(call: Recorder) -> None:
    call.client.headers["X-API-Key"] = create_key(call.client.app.state.service.database, "default", "admin")
    asked = {"role": "verify", "name": "Lead auditor", "projects": [call.ids["project"]], "expires": "2099-12-31"}
    call.ids["key"] = call("POST /v1/keys", asked)["id"]
    call("GET /v1/keys")
    call("DELETE /v1/keys/{key}")


def verify(call: Recorder, stored: str) -> None:
    call(f"POST {stored}/status", {"status": "submitted", "reference": "MR-1"})
    request = call(f"POST {stored}/notes", {"kind": "cl", "text": "Show the meter's certificate."})["id"]
    call.ids["attachment"] = call(f"POST {stored}/attachments", "Certificate 17", name="certificate.txt")["id"]
    call(f"POST {stored}/notes", {"reply_to": request, "text": "Here it is.", "attachments": [call.ids["attachment"]]})
    for end in ("requests", "attachments/{attachment}"):
        call(f"GET {stored}/{end}")
    call(f"GET {stored}/sample", size=2, seed=1)
    call(f"GET {stored}/sample/sheet", size=2, seed=1, format="pdf")
    call(f"GET {stored}/verification-report", format="pdf")


def watch(call: Recorder) -> None:
    """Archived, so that the answers do not depend on today's date."""
    call("PATCH /v1/projects/{project}", {"archived": True})
    while not call.client.get("/v1/portfolio?archived=true").json()["items"][0]["up_to_date"]:
        time.sleep(0.1)
    for route in ("portfolio", "portfolio/csv"):
        call(f"GET /v1/{route}", archived=True)
    call.ids["entry"] = call("GET /v1/activity", type="period.closed")["items"][0]["id"]
    call.ids["webhook"] = call("POST /v1/webhooks", {"url": f"https://{HOOK}/in", "types": ["loss.started"]})["id"]
    hook = "/v1/webhooks/{webhook}"
    for route in ("GET /v1/webhooks", f"POST {hook}/secret", f"GET {hook}/deliveries"):
        call(route)
    call.client.app.state.service.settings.webhook_hosts.clear()  # so that nothing is ever sent there
    for route in (f"POST {hook}/deliveries/{{entry}}", f"DELETE {hook}"):
        call(route)


def steady(text: str) -> str:
    """Ids and times differ at each run. Numbering them keeps the file the same until the service changes."""
    seen: dict[str, str] = {}

    def numbered(found: re.Match[str]) -> str:
        kind, _, digits = found[0].rpartition("_")
        return seen.setdefault(found[0], f"{kind}_" * bool(kind) + f"{len(seen) + 1:0{len(digits)}x}")

    text = re.sub(r"whsec_[\w+/=]+", "whsec_...", text)
    text = re.sub(r"ftk_[\w-]+", "ftk_...", re.sub(r'"[0-9a-f]{12}"', f'"{"0" * 12}"', text))
    text = re.sub(r"(?<=\"sha256\": \")\w{64}(?=\",\s+\"signatures)", "0" * 64, CHANGING.sub(numbered, text))
    return re.sub(r"\d{4}-[\d-]+T[\d:]+\.\d+Z", "2026-03-15T09:00:00.000000Z", text)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        app = create_app(
            Settings(database_url=f"sqlite:///{folder}/examples.db", log_level="error", webhook_hosts=[HOOK])
        )
        with TestClient(app, base_url="http://127.0.0.1", client=("127.0.0.1", 1)) as client:
            walk(recorder := Recorder(client))
    lines = (f"{json.dumps(route)}: {json.dumps(example)}" for route, example in recorder.examples.items())
    sys.stdout.write(steady("{\n" + ",\n".join(lines) + "\n}\n"))


if __name__ == "__main__":
    main()
