"""Logger files for tests, and the tonnes that they should give by plain arithmetic."""

import random
from dataclasses import dataclass
from datetime import datetime, timedelta

from bodies import india
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.ingest.library import Library, sha256_of

DENSITY = 101325 * 16.04 / (8314 * 273.15) / 1000
HEADER = "timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)"
RANGE = {"exhaust_temperature_min": 700, "exhaust_temperature_max": 1200, "flow_min": 200, "flow_max": 2000}


@dataclass(frozen=True)
class Row:
    time: datetime
    flow: float
    ch4: float
    flame: int
    exhaust: int


def rows(count=180, start=datetime(2026, 3, 14, 22), step=60, seed=0):
    draw = random.Random(seed)
    lit = [draw.random() > 0.1 for _ in range(count)]
    return [
        Row(
            start + timedelta(seconds=step * i),
            draw.randint(8000, 12000) / 10,
            draw.randint(4500, 5500) / 100,
            int(on),
            900 if on else 30,
        )
        for i, on in enumerate(lit)
    ]


def csv(data, header=HEADER, line="{r.time:%Y-%m-%d %H:%M:%S},{r.flow},{r.ch4},{r.flame},{r.exhaust}"):
    body = [line(r) if callable(line) else line.format(r=r) for r in data]
    return "\n".join([header, *body, ""])


def sent(data, step=60):
    return sum(r.flow * r.ch4 / 100 * DENSITY * step / 3600 for r in data)


def destroyed(data, step=60):
    return 0.9 * sent([r for r in data if r.flame], step)


def flare(*files, inputs=RANGE, kind="enclosed_flare", name="f", **options):
    return {"id": name, "type": kind, "inputs": inputs, "readings": {"dataset": list(files), **options}}


def run(catalogue, *devices, body=None, start="2026-03-14", end="2026-03-15", timezone="UTC"):
    """Evaluate devices whose `dataset` holds the files themselves."""
    files, listed = {}, []
    for device in devices:
        if "dataset" in device.get("readings", {}):
            data = [file.encode() if isinstance(file, str) else file for file in device["readings"]["dataset"]]
            files |= {sha256_of(file): file for file in data}
            device = device | {"readings": device["readings"] | {"dataset": [sha256_of(file) for file in data]}}
        listed.append(device)
    request = (body or india()) | {"period": {"start": start, "end": end, "timezone": timezone}, "devices": listed}
    return evaluate(catalogue, read_request(EvaluationRequest, request), Library(files))
