"""A synthetic site with two flares and two engines, and the polars script that is the peer for its readings."""

import io
from functools import partial
from typing import Any

import httpx
import numpy as np
import polars as pl

TYPES = ("enclosed_flare", "enclosed_flare", "engine", "engine")
RANGE = {"exhaust_temperature_min": 700, "exhaust_temperature_max": 1200, "flow_min": 200, "flow_max": 2000}
FIRST_YEAR = 2026
INPUTS = {"requirement": "none", "existing_system": "none", "PE_EC": 0, "PE_FC": 0}


def logger_rows(kind: str, minutes: int, seed: int, year: int = FIRST_YEAR) -> pl.DataFrame:
    """Synthetic readings, with outages and a few missing values."""
    draw = np.random.default_rng(seed)
    running = np.repeat(draw.random(minutes // 20 + 1) > 0.01, 20)[:minutes]
    columns = {
        "timestamp": np.datetime64(f"{year}-01-01", "ms") + np.arange(minutes) * 60_000,
        "flow (Nm3/h)": draw.normal(900, 40, minutes).round(1),
        "ch4 (%)": np.where(draw.random(minutes) < 1e-4, np.nan, draw.normal(50, 1, minutes).round(2)),
    }
    if kind == "engine":
        columns["operating"] = running.astype(int)
    else:
        exhaust = np.where(running, draw.normal(950, 60, minutes), 30).astype(int)
        columns |= {"flame": running.astype(int), "exhaust_temperature (degC)": exhaust}
    return pl.DataFrame(columns).fill_nan(None)


def as_csv(rows: pl.DataFrame, european: bool = False) -> bytes:
    if european:
        return rows.write_csv(datetime_format="%d.%m.%Y %H:%M", separator=";", decimal_comma=True).encode()
    return rows.write_csv(datetime_format="%Y-%m-%d %H:%M").encode()


def site(seed: int, days: int = 365, year: int = FIRST_YEAR + 1) -> list[pl.DataFrame]:
    return [logger_rows(kind, days * 1440, 10 * seed + index, year) for index, kind in enumerate(TYPES)]


def with_polars(files: list[bytes]) -> float:
    """The quickest that we could write: stated types, one lazy plan for each file, and all four run together."""
    flow, exhaust = pl.col("flow (Nm3/h)"), pl.col("exhaust_temperature (degC)")
    methane, plans = flow * pl.col("ch4 (%)"), []
    for kind, data in zip(TYPES, files, strict=False):
        names = data[: data.index(b"\n")].decode().split(",")
        types = dict(zip(names, (pl.String, pl.Float64, pl.Float64, pl.Int8, pl.Int16), strict=False))
        time = pl.col("timestamp").str.to_datetime("%Y-%m-%d %H:%M", time_unit="ms", cache=False).to_physical()
        frame = pl.scan_csv(data, schema=types).with_columns(time).filter(pl.col("timestamp") > 0)
        if kind == "engine":
            hours = frame.group_by(pl.col("timestamp") // 3_600_000).agg(
                tonnes=methane.sum() * pl.col("operating").min()
            )
            plans.append(hours.select(pl.col("tonnes").sum()))
        else:
            burning = (pl.col("flame") == 1) & exhaust.is_between(700, 1200) & flow.is_between(200, 2000)
            plans.append(frame.filter(burning).select(0.9 * methane.sum()))
    destroyed = sum(found.item() for found in pl.collect_all(plans, engine="streaming"))
    return float(destroyed / 100 * (101325 * 16.04 / (8314 * 273.15)) / 60_000 * 0.9 * 29.8)


def definition(devices: int = len(TYPES), **readings: Any) -> dict[str, Any]:
    return {
        "name": "Benchmark",
        "methodology": "BM-WA03.002@1.0",
        "crediting_period": {"start": f"{FIRST_YEAR}-01-01", "end": f"{FIRST_YEAR + 9}-12-31"},
        "inputs": INPUTS,
        "devices": [
            {"id": f"d{index}", "type": kind, "inputs": {} if kind == "engine" else RANGE, "readings": readings}
            for index, kind in enumerate(TYPES[:devices])
        ],
    }


def new_project(client: httpx.Client, devices: int = len(TYPES), **readings: Any) -> str:
    return str(client.post("/v1/projects", json=definition(devices, **readings)).raise_for_status().json()["id"])


def add_files(client: httpx.Client, project: str, files: list[bytes]) -> str:
    """One for each device, streamed as a real client sends a file."""
    for index, data in enumerate(files):
        stream = iter(partial(io.BytesIO(data).read, 1 << 20), b"")
        client.post(f"/v1/projects/{project}/files", params={"device": f"d{index}"}, content=stream).raise_for_status()
    return project


def so_far(client: httpx.Client, project: str) -> float:
    return float(client.get(f"/v1/projects/{project}/open-period").raise_for_status().json()["emission_reductions"])


def close(client: httpx.Client, project: str) -> dict[str, Any]:
    answer = client.post("/v1/calculations", params={"trace": False}, json={"project": project})
    return dict(answer.raise_for_status().json())


def logger_file(kind: str, minutes: int, seed: int) -> bytes:
    return as_csv(logger_rows(kind, minutes, seed))


def request_for(datasets: list[str], end: str) -> dict[str, Any]:
    devices = [
        {"id": f"d{index}", "type": kind, "inputs": {} if kind == "engine" else RANGE, "readings": {"dataset": dataset}}
        for index, (kind, dataset) in enumerate(zip(TYPES, datasets, strict=False))
    ]
    period = {"start": f"{FIRST_YEAR}-01-01", "end": end}
    return {"methodology": "BM-WA03.002@1.0", "period": period, "inputs": INPUTS, "devices": devices}


def upload(client: httpx.Client, files: list[bytes]) -> list[str]:
    """Streamed, as a real client sends a file."""
    streams = (iter(partial(io.BytesIO(data).read, 1 << 20), b"") for data in files)
    return [client.post("/v1/datasets", content=stream).raise_for_status().json()["id"] for stream in streams]
