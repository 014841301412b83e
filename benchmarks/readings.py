"""Minute data for four devices, through a real server, beside a polars script that does only the arithmetic."""

import io
import math
import sqlite3
import tempfile
from contextlib import closing
from functools import partial
from typing import Any

import httpx
import numpy as np
import polars as pl
from measuring import best_of, hardware, memory_bytes, report, service

TYPES = ("enclosed_flare", "enclosed_flare", "engine", "engine")
RANGE = {"exhaust_temperature_min": 700, "exhaust_temperature_max": 1200, "flow_min": 200, "flow_max": 2000}
FIRST_YEAR = 2026
RUNS = 5


def logger_file(kind: str, minutes: int, seed: int) -> bytes:
    """Synthetic readings, with outages and a few missing values."""
    draw = np.random.default_rng(seed)
    running = np.repeat(draw.random(minutes // 20 + 1) > 0.01, 20)[:minutes]
    columns = {
        "timestamp": np.datetime64(f"{FIRST_YEAR}-01-01", "ms") + np.arange(minutes) * 60_000,
        "flow (Nm3/h)": draw.normal(900, 40, minutes).round(1),
        "ch4 (%)": np.where(draw.random(minutes) < 1e-4, np.nan, draw.normal(50, 1, minutes).round(2)),
    }
    if kind == "engine":
        columns["operating"] = running.astype(int)
    else:
        exhaust = np.where(running, draw.normal(950, 60, minutes), 30).astype(int)
        columns |= {"flame": running.astype(int), "exhaust_temperature (degC)": exhaust}
    return pl.DataFrame(columns).fill_nan(None).write_csv(datetime_format="%Y-%m-%d %H:%M").encode()


def with_polars(files: list[bytes]) -> float:
    """The quickest that we could write: stated types, one lazy plan for each file, and all four run together."""
    flow, exhaust = pl.col("flow (Nm3/h)"), pl.col("exhaust_temperature (degC)")
    methane, plans = flow * pl.col("ch4 (%)"), []
    for kind, data in zip(TYPES, files, strict=True):
        names = data[: data.index(b"\n")].decode().split(",")
        frame = pl.scan_csv(
            data, schema=dict(zip(names, (pl.String, pl.Float64, pl.Float64, pl.Int8, pl.Int16), strict=False))
        )
        if kind == "engine":
            hours = frame.group_by(pl.col("timestamp").str.head(13)).agg(
                tonnes=methane.sum() * pl.col("operating").min()
            )
            plans.append(hours.select(pl.col("tonnes").sum()))
        else:
            burning = (pl.col("flame") == 1) & exhaust.is_between(700, 1200) & flow.is_between(200, 2000)
            plans.append(frame.filter(burning).select(0.9 * methane.sum()))
    destroyed = sum(found.item() for found in pl.collect_all(plans, engine="streaming"))
    return float(destroyed / 100 * (101325 * 16.04 / (8314 * 273.15)) / 60_000 * 0.9 * 29.8)


def request_for(datasets: list[str], end: str) -> dict[str, Any]:
    devices = [
        {"id": f"d{index}", "type": kind, "inputs": {} if kind == "engine" else RANGE, "readings": {"dataset": dataset}}
        for index, (kind, dataset) in enumerate(zip(TYPES, datasets, strict=False))
    ]
    inputs = {"requirement": "none", "existing_system": "none", "PE_EC": 0, "PE_FC": 0}
    period = {"start": f"{FIRST_YEAR}-01-01", "end": end}
    return {"methodology": "BM-WA03.002@1.0", "period": period, "inputs": inputs, "devices": devices}


def upload(client: httpx.Client, files: list[bytes]) -> list[str]:
    """Streamed, as a real client sends a file."""
    streams = (iter(partial(io.BytesIO(data).read, 1 << 20), b"") for data in files)
    return [client.post("/v1/datasets", content=stream).raise_for_status().json()["id"] for stream in streams]


def evaluate(client: httpx.Client, datasets: list[str], years: int) -> float:
    body = request_for(datasets, f"{FIRST_YEAR + years - 1}-12-31")
    return float(client.post("/v1/evaluations", json=body).raise_for_status().json()["emission_reductions"])


def site(years: int, seed: int) -> list[bytes]:
    minutes = (np.datetime64(f"{FIRST_YEAR + years}-01-01") - np.datetime64(f"{FIRST_YEAR}-01-01")).astype(int) * 1440
    return [logger_file(kind, int(minutes), 10 * seed + index) for index, kind in enumerate(TYPES)]


def stored_bytes(path: str) -> int:
    with closing(sqlite3.connect(path)) as connection:
        return sum(
            connection.execute(f"SELECT sum(length(data)) FROM {table}").fetchone()[0]
            for table in ("dataset_chunk", "parsed_columns")
        )


def main() -> None:
    hardware()
    sites = [site(1, seed) for seed in range(RUNS)]
    files = sites[-1]
    peer, expected = best_of(RUNS, lambda: with_polars(files))
    with tempfile.TemporaryDirectory() as folder:
        shared = {"FLARETRACE_DATABASE_URL": f"sqlite:///{folder}/shared.db"}
        with service(**shared) as (client, _):
            fresh = iter(sites)  # the same bytes again would not be stored again
            whole, tonnes = best_of(RUNS, lambda: evaluate(client, upload(client, next(fresh)), 1))
            uploaded = [upload(client, one) for one in sites]
            warm, _ = best_of(RUNS, lambda: evaluate(client, uploaded[-1], 1))
        with service(**shared) as (client, _):
            unseen = iter(uploaded)
            cold, again = best_of(RUNS, lambda: evaluate(client, next(unseen), 1))
        stored = stored_bytes(f"{folder}/shared.db") / sum(len(data) for one in sites for data in one)
    assert math.isclose(tonnes, expected, rel_tol=1e-9), (tonnes, expected)
    assert again == tonnes
    report("Upload and first evaluation, to polars", whole / peer, "at most 3", f"{whole:.2f} s and {peer:.2f} s")
    report("Evaluating uploaded data", warm / peer, "at most 0.6", f"{warm:.2f} s")
    report("The same on a replica that has not seen the files", cold / peer, "at most 1.2", f"{cold:.2f} s")
    report("Stored size, to the CSV", stored, "at most 0.7", "originals and parsed columns")

    files = site(10, 9)
    tenfold, peak = math.inf, 0
    for _ in range(2):
        with service() as (client, pid):
            seconds, tonnes = best_of(1, lambda: evaluate(client, upload(client, files), 10))
            tenfold, peak = min(tenfold, seconds), max(peak, memory_bytes(pid))
    assert math.isclose(tonnes, with_polars(files), rel_tol=1e-9)
    report("Ten years, to one", tenfold / whole, "at most 12", f"{tenfold:.1f} s")
    report("Its peak memory in GB", peak / 1e9, "under 2", f"{sum(map(len, files)) / 1e6:.0f} MB of CSV")


if __name__ == "__main__":
    main()
