"""Time and peak memory of reading each layout, at ten times the rows. Each file is read in a process of its own."""

import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import polars as pl
from measuring import hardware, memory_bytes, report

MINUTES = 150_000
LAYOUTS = {
    "A column for each channel": ("wide", "%Y-%m-%d %H:%M"),
    "The same with day-first dates": ("wide", "%d/%m/%Y %H:%M"),
    "A row for each tag and time": ("tags", "%Y-%m-%d %H:%M"),
}


def write(path: Path, layout: str, pattern: str, minutes: int) -> float:
    """Returns the sum of the flows."""
    draw = np.random.default_rng(0)
    frame = pl.DataFrame(
        {
            "Time": np.datetime64("2026-01-01", "ms") + np.arange(minutes) * 60_000,
            "Flow (Nm3/h)": draw.normal(900, 40, minutes).round(1),
            "CH4 (%)": draw.normal(50, 1, minutes).round(2),
            "Running": np.ones(minutes),
        }
    )
    long = frame.unpivot(index="Time", variable_name="Tag", value_name="Value").sort("Time")
    (long if layout == "tags" else frame).write_csv(path, datetime_format=pattern)
    return float(frame["Flow (Nm3/h)"].sum())


def read(path: Path) -> None:
    from flaretrace.ingest.lexicon import lexicon_of
    from flaretrace.ingest.library import Library
    from flaretrace.ingest.opening import Reader
    from flaretrace.ingest.options import ReadOptions
    from flaretrace.readings.track import Channel
    from flaretrace.rules.catalogue import load_catalogue

    reader, name = Reader(lexicon_of(load_catalogue().vocabulary), device_type="engine"), "0" * 64
    before, started = memory_bytes(os.getpid(), "VmRSS"), time.perf_counter()
    flow = Library({name: path.read_bytes()}).series(None, [name], ReadOptions(), reader).channels["flow"]
    assert isinstance(flow, Channel)
    print(time.perf_counter() - started, memory_bytes(os.getpid()) - before, flow.tracks[0].values.sum())


def measure(layout: str, pattern: str, minutes: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        total = write(path := Path(folder, "log.csv"), layout, pattern, minutes)
        runs = [subprocess.check_output([sys.executable, __file__, path]).split() for _ in range(2)]
    assert math.isclose(float(runs[0][2]), total)
    return min(float(run[0]) for run in runs), min(float(run[1]) for run in runs)


def main() -> None:
    hardware()
    for name, form in LAYOUTS.items():
        (seconds, peak), (more_seconds, more_peak) = (measure(*form, minutes) for minutes in (MINUTES, 10 * MINUTES))
        report(f"{name}: time", more_seconds / seconds, "at most 12", f"{seconds:.2f} s and {more_seconds:.2f} s")
        report(f"{name}: memory", more_peak / peak, "at most 12", f"{peak / 1e6:.0f} MB and {more_peak / 1e6:.0f} MB")


if __name__ == "__main__":
    read(Path(sys.argv[1])) if sys.argv[1:] else main()
