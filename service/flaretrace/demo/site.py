"""The readings of a synthetic site: a flare, an engine and an export meter. Every number is drawn from a seeded generator."""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache
from itertools import groupby
from typing import Any

START = datetime(2026, 3, 30)
_OFFSET = "+05:30"
HEADERS = {
    "flare-1": ["Synthetic data;Flare 1", "Date;Time;LFG flow;CH4;Flame;Exhaust temp", ";;Nm³/h;%;;°C"],
    "engine-1": ["timestamp,flow (m3/h),ch4 (%),temperature (degC),pressure (kPa),operating"],
    "export": ["timestamp,energy total (kWh)"],
}
_FAULTS = {
    "blown_out": (600, 90, 23),
    "analyser_off": (2000, 120, 47),
    "tripped": (3015, 185, 31),
    "too_cool": (9000, 240, 37),
}
"""The minute in which each first comes, how many minutes it lasts, and after how many days it comes again."""


def rows(days: int) -> Iterator[tuple[str, datetime, str]]:
    """Each row, with its device and its time. The meter has one more, which closes its last interval."""
    draw, counter, minutes = random.Random(1).gauss, 1_250_000.0, days * 1440
    for minute in range(minutes + 1):
        time, share = START + timedelta(minutes=minute), draw(51, 0.8)
        faults = {
            name
            for name, (first, length, every) in _FAULTS.items()
            if minute >= first and (minute - first) % (every * 1440 + 330) < length
        }
        if minute < minutes:
            ch4 = "NR" if "analyser_off" in faults else f"{share:.1f}"
            exhaust = draw(35, 2) if "blown_out" in faults else draw(620 if "too_cool" in faults else 950, 25)
            row = f"{time:%d/%m/%Y;%H:%M};{draw(450, 15):.1f};{ch4};{int('blown_out' not in faults)};{exhaust:.0f}"
            yield "flare-1", time, row.replace(".", ",")
        if minute % 15 == 0:
            if minute < minutes:
                state = f"{draw(47, 1.5):.1f},{draw(97, 0.4):.2f},{'f' if 'tripped' in faults else 't'}"
                yield "engine-1", time, f"{time:%Y-%m-%d %H:%M},{draw(720, 20):.1f},{share:.1f},{state}"
            yield "export", min(time, START + timedelta(minutes=minutes - 1)), f"{time:%Y-%m-%d %H:%M},{counter:.0f}"
            counter += 0 if "tripped" in faults else draw(280, 6)


@lru_cache(maxsize=1)
def logger_files(days: int, by_month: bool = False) -> dict[str, str]:
    """By name. The two days of March go with April."""

    def name(row: tuple[str, datetime, str]) -> tuple[str, str]:
        return row[0], f" {max(row[1], datetime(2026, 4, 1)):%Y-%m}" if by_month else ""

    groups = groupby(sorted(rows(days), key=name), name)
    return {
        f"{device}{month}.csv": "\n".join([*HEADERS[device], *(row[2] for row in own), ""])
        for (device, month), own in groups
    }


def batches(day: int) -> list[dict[str, Any]]:
    """The day after so many days of files, as a program sends it. One hour's share of methane is too low, and is then corrected."""
    draw = random.Random(2).gauss

    def row(device: str, minute: int, **values: float) -> dict[str, Any]:
        time = START + timedelta(days=day, minutes=minute)
        return {"device": device, "time": f"{time:%Y-%m-%dT%H:%M}{_OFFSET}"} | {
            k: round(v, 1) for k, v in values.items()
        }

    flare = [
        row("flare-1", minute, flow=draw(450, 15), ch4=draw(51, 0.8), flame=1, exhaust_temperature=draw(950, 25))
        for minute in range(1440)
    ]
    right = [{name: one[name] for name in ("device", "time", "ch4")} for one in flare[540:600]]
    for one in flare[540:600]:
        one["ch4"] = round(0.8 * one["ch4"], 1)
    engine, export = [], []
    counter = float(
        logger_files(day, by_month=True)[f"export {START + timedelta(days=day - 1):%Y-%m}.csv"].rpartition(",")[2]
    )
    for minute in range(0, 1440, 15):
        gas = {"flow": draw(720, 20), "ch4": draw(51, 0.8), "temperature": draw(47, 1.5), "pressure": draw(97, 0.4)}
        engine.append(row("engine-1", minute, **gas, operating=1))
        export.append(row("export", minute, output=round(counter)))
        counter += draw(280, 6)
    of_engine = {"flow": "m3/h", "ch4": "%", "temperature": "degC", "pressure": "kPa", "output": "kWh"}
    reason = "The gateway sent an hour of methane with the wrong span. These are the analyser's own values."
    return [
        {"step_seconds": 60, "units": {"flow": "Nm3/h", "ch4": "%", "exhaust_temperature": "degC"}, "rows": flare},
        {"step_seconds": 900, "units": of_engine, "kinds": {"output": "running_total"}, "rows": engine + export},
        {"step_seconds": 60, "units": {"ch4": "%"}, "rows": right, "corrects": reason},
    ]
