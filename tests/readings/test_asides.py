"""Columns, titles and sheet names that hold no readings, and change what the readings mean."""

from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from bodies import india, value
from flaretrace.errors import RequestError
from forms import workbook
from loggers import csv, flare, rows, run, sent

STEP = timedelta(minutes=15)
DATA = [replace(r, flame=1) for r in rows(192, datetime(2026, 3, 14), 900)]
FIRST, SECOND, BAD = DATA[:96], DATA[96:], DATA[20:40]
GOOD = [r for r in DATA if r not in BAD]
HEADER, REST = "Time,Flow (Nm3/h),CH4 (%),Running", "{r.flow},{r.ch4},1"
LINE = "{r.time}," + REST


def used(catalogue, file, **options):
    return value(run(catalogue, flare(file, kind="engine", inputs={}, **options)), "methane_used[f]")


def imported(catalogue, *meters):
    devices = [flare(file, kind="import_meter", inputs={}, name=str(n), **o) for n, (file, o) in enumerate(meters)]
    return run(catalogue, *devices, body=india(PE_EC=None, grid_emission_factor=1))


def beside(header, good, bad):
    return csv(DATA, f"{HEADER},{header}", lambda r: f"{LINE.format(r=r)},{bad if r in BAD else good}")


def sheet(data):
    return [HEADER.split(","), *([r.time, r.flow, r.ch4, 1] for r in data)]


def toa5(names, units, processing, line):
    head = f'"TOA5","Site"\n"TIMESTAMP",{names}\n"TS",{units}\n"",{processing}'
    return csv(DATA, head, lambda r: f"{r.time + STEP},{line.format(r=r)}")


def daily(data):
    title = [["Date:", data[0].time.date()], HEADER.split(",")]
    return title + [[r.time.time(), r.flow, r.ch4, 1] for r in data]


def to_midnight(r):
    minutes = r.time.hour * 60 + r.time.minute + 15
    return f"{r.time:%d/%m/%Y},{minutes // 60:02}:{minutes % 60:02},{REST.format(r=r)}"


READ = {
    "a legend that names the flag": (csv(DATA, HEADER.replace("Running", "Run/Stop"), LINE), DATA),
    "an engine that is on or off": (csv(DATA, HEADER.replace("Running", "Engine On/Off"), LINE), DATA),
    "good": (beside("Good", True, False), GOOD),
    "questionable": (beside("questionable", 0, 1), GOOD),
    "OPC codes": (beside("Flow_Q", 192, 0), GOOD),
    "a meter's fault": (beside("Flow meter fault", 0, 1), GOOD),
    "estimates": (beside("Read type", "Actual", "Estimated"), GOOD),
    "the gas's quality is not the reading's": (beside("Gas quality", "Good", "Poor"), DATA),
    "a stop in a remark": (
        beside("Event", "", "") + "2026-03-14 17:35:13,,,,Engine trip\n",
        [r for r in DATA if r not in DATA[68:72]],
    ),
    "another remark": (beside("Event", "", "") + "2026-03-14 17:35:13,,,,Tank level alarm\n", DATA),
    "a unit in each row": (
        csv(
            DATA,
            HEADER.replace("Flow (Nm3/h)", "Flow,Flow unit"),
            lambda r: f"{r.time},{f'{r.flow * 24},Nm3/d' if r in BAD else f'{r.flow},Nm3/h'},{r.ch4},1",
        ),
        DATA,
    ),
    "a deviation beside the mean": (
        toa5("Flow_Avg,Flow_Std,CH4_Avg,Run", "Nm3/h,Nm3/h,%,", "Avg,Std,Avg,Smp", "{r.flow},3,{r.ch4},-1"),
        DATA,
    ),
    "Beijing time": (
        csv(DATA, HEADER.replace("Time", "北京时间"), lambda r: f"{r.time + timedelta(hours=8)},{REST.format(r=r)}"),
        DATA,
    ),
    "days that run to 24:00": (csv(DATA, f"Date,{HEADER}", to_midnight), DATA),
    "blocks without colons": (
        csv(DATA, f"Date,{HEADER}", lambda r: f"{r.time:%d/%m/%Y,%H%M}-{r.time + STEP:%H%M},{REST.format(r=r)}"),
        DATA,
    ),
    "intervals within hours": (
        csv(
            DATA,
            HEADER.replace("Time", "Date,Hour,Interval"),
            lambda r: f"{r.time:%d/%m/%Y},{r.time.hour + 1},{r.time.minute // 15 + 1},{REST.format(r=r)}",
        ),
        DATA,
    ),
    "a date in each sheet's title": (workbook({"14": daily(FIRST), "15": daily(SECOND)}), DATA),
}
ASKED = {
    "another device's rows": (beside("Device", "Engine 1", "Flare"), "where", {"where": {"Device": "Engine 1"}}, GOOD),
    "numbered sheets": (
        workbook({"Engine 1": sheet(FIRST), "Engine 2": sheet(SECOND)}),
        "sheet",
        {"sheet": "Engine 1"},
        FIRST,
    ),
    "a forecast": (workbook({"Actual": sheet(FIRST), "Forecast": sheet(SECOND)}), "sheet", {"sheet": "Actual"}, FIRST),
    "an offset in a column": (
        csv(DATA, f"{HEADER},UTC offset", lambda r: f"{r.time + timedelta(hours=8)},{REST.format(r=r)},+08:00"),
        "timezone",
        {"timezone": "+08:00"},
        DATA,
    ),
    "a sum of samples": (
        toa5("Flow_Tot,CH4_Avg,Run", "Nm3/h,%,", "Tot,Avg,Smp", "{r.flow},{r.ch4},-1"),
        "columns/flow",
        {"columns": {"flow": {"kind": "rate"}}},
        DATA,
    ),
}


@pytest.mark.parametrize("name", READ)
def test_it_is_read(catalogue, name):
    file, counted = READ[name]
    assert used(catalogue, file) == pytest.approx(sent(counted, 900))


@pytest.mark.parametrize("name", ASKED)
def test_it_is_asked_about(catalogue, name):
    file, option, answer, counted = ASKED[name]
    with pytest.raises(RequestError) as refusal:
        used(catalogue, file)
    assert refusal.value.faults[0].pointer == f"/devices/0/readings/{option}"
    assert used(catalogue, file, **answer) == pytest.approx(sent(counted, 900))


def test_exports_of_two_devices_are_not_joined(catalogue):
    file = "".join(csv(day, f"Device: Engine {n}\n{HEADER}", LINE) for n, day in enumerate((FIRST, SECOND), 1))
    with pytest.raises(RequestError, match="From row 99 it has another device's readings"):
        used(catalogue, file)


def test_a_held_value_lasts_through_the_last_interval_of_the_others(catalogue):
    lines = csv(
        DATA, "Tag,Time,Value\nRunning,2026-03-14 00:00,1", "Flow (Nm3/h),{r.time},{r.flow}\nCH4 (%),{r.time},{r.ch4}"
    )
    assert used(catalogue, lines, columns={"operating": {"hold_seconds": 200_000}}) == pytest.approx(sent(DATA, 900))


@pytest.mark.parametrize("names", [("Consumo (kWh)", "Consumo ponta (kWh)"), ("Import (kWh)", "Import peak (kWh)")])
def test_no_register_of_a_meter_is_dropped(catalogue, names):
    file = csv(DATA, ",".join(("Time", *names)), "{r.time},{r.flow},{r.ch4}")
    with pytest.raises(RequestError, match="give each a meter of its own"):
        imported(catalogue, (file, {}))
    answer = imported(catalogue, *((file, {"columns": {"output": name}}) for name in names))
    assert value(answer, "EC_PJ") == pytest.approx(sum(r.flow + r.ch4 for r in DATA) / 1000)


@pytest.mark.parametrize("header", ["3-phase power (kW)", "Power L1+L2+L3 (kW)"])
def test_all_three_phases_are_the_power(catalogue, header):
    answer = imported(catalogue, (csv(DATA, f"Time,{header}", "{r.time},{r.flow}"), {}))
    assert value(answer, "EC_PJ") == pytest.approx(sum(r.flow for r in DATA) / 4000)
