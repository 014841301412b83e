"""A project's readings through a real server, beside a polars script that reads them and does only the arithmetic.

Name some of `uploads`, `days`, `batches`, `years` and `neighbours` to run only those. Of the year's batches, all but
the last three days' are written straight into the database, unless `every-batch` is given too.
"""

import math
import sys
import tempfile
from calendar import isleap
from collections.abc import Iterator
from itertools import islice
from typing import Any

import httpx
import polars as pl
from measuring import best_of, hardware, memory_bytes, report, service
from seeding import seed_batches

from sites import FIRST_YEAR, add_files, as_csv, close, new_project, site, so_far, with_polars

RUNS = 3
CHANNELS = {"flow (Nm3/h)": "flow", "ch4 (%)": "ch4", "exhaust_temperature (degC)": "exhaust_temperature"}
UNITS = {"flow": "Nm3/h", "ch4": "%", "exhaust_temperature": "degC"}


def script() -> tuple[float, float]:
    """Its seconds, and the tonnes of site 0."""
    files = list(map(as_csv, site(0)))
    return best_of(7, lambda: with_polars(files))


def same(tonnes: float, expected: float) -> None:
    assert math.isclose(tonnes, expected, rel_tol=1e-9), (tonnes, expected)


def uploads() -> None:
    peer, expected = script()
    for name, european, target in (
        ("Upload and first evaluation", False, 3),
        ("The same, day first with decimal commas", True, 4),
    ):
        sites = iter([[as_csv(rows, european) for rows in site(seed)] for seed in reversed(range(RUNS))])
        with service() as (client, _):
            projects = [new_project(client) for _ in range(RUNS)]
            fresh = iter(projects)
            seconds, tonnes = best_of(RUNS, lambda: so_far(client, add_files(client, next(fresh), next(sites))))  # noqa: B023
            again, _ = best_of(5, lambda: so_far(client, projects[-1]))  # noqa: B023
        same(tonnes, expected)
        report(name, seconds / peer, f"at most {target}", f"{seconds:.2f} s and {peer:.2f} s")
    report("Evaluating again, with nothing changed", again / peer, "at most 0.2", f"{again:.3f} s")


def days() -> None:
    (peer, expected), rows = script(), site(0)
    daily = iter([[as_csv(device[day * 1440 : (day + 1) * 1440]) for device in rows] for day in range(365)])
    with tempfile.TemporaryDirectory() as folder:
        with service(FLARETRACE_DATABASE_URL=f"sqlite:///{folder}/days.db") as (client, _):
            project = new_project(client)
            for _ in range(365 - RUNS):
                add_files(client, project, next(daily))
            so_far(client, project)
            seconds, tonnes = best_of(RUNS, lambda: so_far(client, add_files(client, project, next(daily))))
            same(tonnes, expected)
            report("Adding a year's last daily files, and evaluating", seconds / peer, "at most 2", f"{seconds:.2f} s")
            calculation = close(client, project)
        same(calculation["emission_reductions"], expected)
        with service(FLARETRACE_DATABASE_URL=f"sqlite:///{folder}/days.db") as (client, _):
            warm_up(client)
            seconds, _ = best_of(1, lambda: client.get(f"/calculations/{calculation['id']}").raise_for_status())
    report("That year, closed: first view of its page after a restart", seconds / peer, "at most 5", f"{seconds:.2f} s")


def warm_up(client: httpx.Client) -> None:
    """With another project's day, so that what is measured is not the process's first import of anything."""
    project = add_files(client, new_project(client), list(map(as_csv, site(99, 1, FIRST_YEAR))))
    client.get(f"/calculations/{close(client, project)['id']}").raise_for_status()


def quarter_hours(rows: list[pl.DataFrame]) -> Iterator[dict[str, Any]]:
    time = pl.col("timestamp").dt.strftime("%Y-%m-%dT%H:%M:%SZ").alias("time")
    frames = [
        frame.rename(CHANNELS, strict=False).with_columns(time, device=pl.lit(f"d{index}")).drop("timestamp")
        for index, frame in enumerate(rows)
    ]
    for start in range(0, rows[0].height, 15):
        yield {
            "step_seconds": 60,
            "units": UNITS,
            "rows": [row for one in frames for row in one[start : start + 15].to_dicts()],
        }


def batches() -> None:
    (peer, expected), rows, first = script(), site(0), {}
    with tempfile.TemporaryDirectory() as folder:
        shared = {"FLARETRACE_DATABASE_URL": f"sqlite:///{folder}/batches.db"}
        with service(**shared) as (client, _):
            warm_up(client)
            projects = {
                "file": add_files(client, new_project(client), list(map(as_csv, rows))),
                "batches": new_project(client),
            }
            listed, path = quarter_hours(rows), f"/v1/projects/{projects['batches']}/readings"
            if "every-batch" not in sys.argv:
                seed_batches(shared["FLARETRACE_DATABASE_URL"], projects["batches"], islice(listed, 96 * 362))
                so_far(client, projects["batches"])
            seconds, sent = best_of(1, lambda: sum(client.post(path, json=one).status_code == 201 for one in listed))
            print(f"{sent:,} batches of four devices, at {1000 * seconds / sent:.0f} ms each", flush=True)
        for _ in range(RUNS):
            with service(**shared) as (client, _):
                so_far(client, add_files(client, new_project(client), list(map(as_csv, site(98, 30)))))
                for name, project in projects.items():
                    seconds, tonnes = best_of(1, lambda: so_far(client, project))  # noqa: B023
                    first[name] = min(seconds, first.get(name, math.inf))
                    same(tonnes, expected)
        report(
            "A year of batches after a restart, to one file",
            first["batches"] / first["file"],
            "at most 1.3",
            f"{first['batches']:.2f} s",
        )
        with service(**shared) as (client, _):
            seconds, calculation = best_of(1, lambda: close(client, projects["batches"]))
    same(calculation["emission_reductions"], expected)
    report("Closing it", seconds / peer, "at most 100", f"{seconds:.1f} s")


def years() -> None:
    peaks = []
    for count in (1, 10):
        with service() as (client, pid):
            project, expected = new_project(client), 0.0
            for year in range(FIRST_YEAR, FIRST_YEAR + count):
                files = list(map(as_csv, site(year, 365 + isleap(year), year)))
                expected += with_polars(files)
                add_files(client, project, files)
            same(so_far(client, project), expected)
            peaks.append(memory_bytes(pid))
    report("Ten years' peak memory, to one year's", peaks[1] / peaks[0], "at most 1.5", f"{peaks[1] / 1e6:.0f} MB")


def neighbours() -> None:
    """Each project has a month of one flare."""
    with service() as (client, _):
        projects = iter(
            [add_files(client, new_project(client, 1), [as_csv(site(seed, 31)[0])]) for seed in range(300 + RUNS)]
        )
        close(client, next(projects))
        few, _ = best_of(RUNS, lambda: close(client, next(projects)))
        for _ in range(300 - RUNS - 1):
            close(client, next(projects))
        many, calculation = best_of(RUNS, lambda: close(client, next(projects)))
    assert all(finding["code"] != "readings_already_credited" for finding in calculation["findings"])
    report("Closing a period beside 300 projects, to beside one", many / few, "at most 2", f"{many:.2f} s")


if __name__ == "__main__":
    hardware()
    for part in (uploads, days, batches, years, neighbours):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
