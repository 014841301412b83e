"""A project with readings, for tests."""

from datetime import datetime

from bodies import india
from loggers import RANGE, csv, rows

WORTH = 0.9 * 29.8
"""Tonnes for a tonne of methane that is destroyed."""
FLARE = {"id": "flare-1", "type": "enclosed_flare", "inputs": RANGE}
PROJECT = {
    "name": "North cell",
    "methodology": "BM-WA03.002@1.0",
    "crediting_period": {"start": "2026-01-01", "end": "2035-12-31"},
    "inputs": india()["inputs"],
    "devices": [FLARE],
}
UNITS = {"flow": "Nm3/h", "ch4": "%", "exhaust_temperature": "degC"}


def day(number, seed=0, month=3):
    return rows(1440, datetime(2026, month, number), seed=number + seed)


def ok(answer, status=200):
    assert answer.status_code == status, answer.text
    return answer.json()


class Site:
    def __init__(self, api, **changes):
        self.api, self.definition = api, PROJECT | changes
        self.id = ok(api.post("/v1/projects", json=self.definition), 201)["id"]
        self.path = f"/v1/projects/{self.id}"

    def edit(self, **changes):
        self.definition = self.definition | changes
        return ok(self.api.put(self.path, json=self.definition))

    def file(self, data, device="flare-1", **params):
        text = data if isinstance(data, str) else csv(data)
        return self.api.post(f"{self.path}/files", content=text, params={"device": device, **params})

    def batch(self, data, device="flare-1", key=None, **more):
        listed = [row if isinstance(row, dict) else batch_row(row, device) for row in data]
        body = {"step_seconds": 60, "units": UNITS, "rows": listed} | more
        return self.api.post(f"{self.path}/readings", json=body, headers={"Idempotency-Key": key} if key else {})

    def _body(self, start, end, more):
        return {"project": self.id, **more} | ({"period": {"start": start, "end": end}} if start else {})

    def evaluate(self, start=None, end=None, **more):
        return ok(self.api.post("/v1/evaluations?trace=false", json=self._body(start, end, more)))

    def tonnes(self, start=None, end=None, **more):
        return self.evaluate(start, end, **more)["emission_reductions"]

    def close(self, start=None, end=None, **more):
        return self.api.post("/v1/calculations?trace=false", json=self._body(start, end, more))

    def get(self, what, **params):
        return ok(self.api.get(f"{self.path}/{what}", params=params))


def batch_row(row, device="flare-1"):
    values = {"flow": row.flow, "ch4": row.ch4, "flame": row.flame, "exhaust_temperature": row.exhaust}
    return {"device": device, "time": f"{row.time.isoformat()}Z"} | values


def codes(result):
    return {finding["code"] for finding in result["findings"]}
