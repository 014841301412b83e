"""Forms in which real exports write their cells, times and counters."""

import base64
import io
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import openpyxl
import polars as pl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from bodies import india, value
from flaretrace.errors import RequestError
from loggers import RANGE, csv, destroyed, flare, rows, run, sent

DATA = rows(192, datetime(2026, 3, 14), 900)
HEADER, LINE = "Time,Flow (Nm3/h),CH4 (%),Running", "{r.time},{r.flow},{r.ch4},1"
STEP = timedelta(minutes=15)
BERLIN = ZoneInfo("Europe/Berlin")


def used(catalogue, file, **options):
    return value(run(catalogue, flare(file, kind="engine", inputs={}, **options)), "methane_used[f]")


def imported(catalogue, file, days=("2026-03-14", "2026-03-15"), zone="UTC", **options):
    """In kWh."""
    body, device = (
        india(PE_EC=None, grid_emission_factor=1, grid_losses=0),
        flare(file, kind="import_meter", inputs={}, **options),
    )
    return -1000 * run(catalogue, device, body=body, start=days[0], end=days[1], timezone=zone)["emission_reductions"]


def book(cells, formats=None, epoch=None):
    workbook, output = openpyxl.Workbook(), io.BytesIO()
    workbook.epoch = epoch or workbook.epoch
    for row in cells:
        workbook.active.append(row)
    for column, form in (formats or {}).items():
        for cell in workbook.active[column][1:]:
            cell.number_format = form
    workbook.save(output)
    return output.getvalue()


def with_offset():
    """polars cannot write such a zone, so another of as many letters is replaced in the file's schema."""
    times = pl.Series("Time", [r.time for r in DATA]).dt.replace_time_zone("UTC").dt.convert_time_zone("Israel")
    columns = {"Flow (Nm3/h)": [r.flow for r in DATA], "CH4 (%)": [r.ch4 for r in DATA], "Running": [1] * len(DATA)}
    pl.DataFrame({"Time": times} | columns).write_parquet(output := io.BytesIO())
    schema = pl.read_parquet_metadata(io.BytesIO(output.getvalue()))["ARROW:schema"].encode()
    changed = base64.b64encode(base64.b64decode(schema).replace(b"Israel", b"+05:30"))
    assert changed != schema
    return output.getvalue().replace(schema, changed)


def serial_1904(time):
    return (time - datetime(1904, 1, 1)) / timedelta(days=1)


def day_and_end(r):
    return [r.time.date(), (r.time.hour * 60 + r.time.minute + 15) / 1440, r.flow, r.ch4, 1]


NAMES = HEADER.split(",")
FORMS = {
    "per-cent cells": lambda: book([NAMES, *([r.time, r.flow, r.ch4 / 100, 1] for r in DATA)], {"C": "0.0%"}),
    "a sign that is only shown": lambda: book([NAMES, *([r.time, r.flow, r.ch4, 1] for r in DATA)], {"C": '0.0"%"'}),
    "serials from 1904": lambda: book(
        [NAMES, *([serial_1904(r.time), r.flow, r.ch4, 1] for r in DATA)], epoch=CALENDAR_MAC_1904
    ),
    "24:00 in a cell": lambda: book([["Date", *NAMES], *map(day_and_end, DATA)], {"B": "hh:mm"}),
    "per cent first": lambda: csv(
        DATA, HEADER.replace(",", ";"), lambda r: f"{r.time};{r.flow};%{r.ch4};1".replace(".", ",")
    ),
    "thousands as K": lambda: csv(
        DATA, HEADER, lambda r: f"{r.time},{f'{r.flow / 1000:.4f} K' if r.flow > 999 else r.flow},{r.ch4},1"
    ),
    "in a unit": lambda: csv(DATA, "Time,Flow (in Nm3/h),CH4 (in %),Running", LINE),
    "thousands of a unit": lambda: csv(
        DATA, HEADER.replace("(N", "('000 N"), lambda r: f"{r.time},{r.flow / 1000:.4f},{r.ch4},1"
    ),
    "MMSCFD": lambda: csv(
        DATA, HEADER.replace("Nm3/h", "MMSCFD"), lambda r: f"{r.time},{r.flow * 24 / 26791.125067617223},{r.ch4},1"
    ),
    "blanks": lambda: csv(
        DATA,
        "DATE   TIME   FLOW_Nm3/h   CH4_%   RUNNING",
        "{r.time:%Y-%m-%d}   {r.time:%H:%M}   {r.flow}   {r.ch4}   1",
    ),
    "seconds since the start": lambda: csv(
        DATA, "Trigger time,2026-03-14 00:00:00\n" + HEADER, lambda r: f"{900 * DATA.index(r):.6E},{r.flow},{r.ch4},1"
    ),
    "Parquet with an offset": with_offset,
}


@pytest.mark.parametrize("form", FORMS)
def test_it_gives_the_tonnes_of_its_plain_twin(catalogue, form):
    assert used(catalogue, FORMS[form]()) == pytest.approx(sent(DATA, 900))


def test_exhaust_oxygen_that_is_shown_as_per_cent_is_that(client):
    data = book([["Time", "Exhaust O2 (%)"], *([r.time, 0.12] for r in DATA)], {"B": "0.0%"})
    column = client.post("/v1/datasets", content=data).json()["columns"][1]
    assert (column["lowest"], column["value_unit"]) == (pytest.approx(0.12), "fraction")


@pytest.mark.parametrize("end", [65.535, 655.35, 32.767])
def test_the_end_of_a_register_is_no_reading_at_any_scale(catalogue, end):
    file = csv([replace(r, ch4=end) if r in DATA[8:12] else r for r in DATA], HEADER, LINE)
    assert used(catalogue, file) == pytest.approx(sent(DATA[:8] + DATA[12:], 900))


def test_a_column_that_is_added_before_a_closing_comma_is_not_read_in_anothers_place(catalogue):
    header = "Time,Running,CH4 (%),Flow (Nm3/h),"
    file = csv(DATA, header, lambda r: f"{r.time},1,{r.ch4},{'1500,' if r in DATA[160:] else ''}{r.flow},")
    assert used(catalogue, file) == pytest.approx(sent(DATA[:160], 900))


def test_a_row_for_each_channel_seconds_apart(catalogue):
    data = rows()
    lines = "{r.time:%F %H:%M}:00,{r.flow},,,\n{r.time:%F %H:%M}:02,,{r.ch4},,\n{r.time:%F %H:%M}:03,,,{r.flame},{r.exhaust}"
    result = run(catalogue, flare(csv(data, line=lines), inputs=RANGE))
    assert value(result, "F_CH4_flared") == pytest.approx(destroyed(data))


def test_a_meter_without_a_unit_is_told_so_unless_a_line_gives_it(catalogue):
    file = csv(DATA, "Time,Consumption", "{r.time},{r.flow}")
    with pytest.raises(RequestError, match=r"'Consumption' .* has no unit"):
        imported(catalogue, file)
    assert imported(catalogue, "UOM,kWh\n" + file) == pytest.approx(sum(r.flow for r in DATA))


def test_a_days_rows_without_a_time_and_its_numbered_columns(catalogue):
    total = sum(r.flow for r in DATA)
    assert imported(
        catalogue, csv(DATA, "Date,Import (kWh)", "{r.time:%F},{r.flow}"), step_seconds=900
    ) == pytest.approx(total)
    header = ",".join(["MPAN", "Date", *(f"{unit}_{n}" for unit in ("kWh", "kVArh") for n in range(1, 97))])
    days = [
        f"2000000000001,{day[0].time:%F}," + ",".join(str(r.flow) for r in day) + ",3" * 96
        for day in (DATA[:96], DATA[96:])
    ]
    assert imported(catalogue, "\n".join([header, *days])) == pytest.approx(total)


def test_a_column_of_durations_gives_each_row_its_length(catalogue):
    merged = [r for r in DATA if DATA.index(r) % 12 != 5]
    file = csv(
        merged,
        "Time,Import (kWh),Duration (min)",
        lambda r: f"{r.time},{r.flow},{30 if DATA.index(r) % 12 == 4 else 15}",
    )
    assert imported(catalogue, file) == pytest.approx(sum(r.flow for r in merged))


@pytest.mark.parametrize("header", ["Datum bis", "DATE_TO", "Period ending"])
def test_a_clock_that_says_end_is_asked_about(catalogue, header):
    file = csv(DATA, f"{header},Import (kWh)", lambda r: f"{r.time + STEP},{r.flow}")
    with pytest.raises(RequestError, match="timestamp_marks"):
        imported(catalogue, file)
    assert imported(catalogue, file, timestamp_marks="end") == pytest.approx(sum(r.flow for r in DATA))


@pytest.mark.parametrize(("day", "hours"), [("2026-03-29", 23), ("2026-10-25", 25)])
@pytest.mark.parametrize("minutes", [15, 60])
def test_starts_and_ends_over_a_change_of_the_clocks(catalogue, day, hours, minutes):
    start, count = datetime.fromisoformat(day).replace(tzinfo=BERLIN).astimezone(UTC), hours * 60 // minutes
    edges = [f"{(start + timedelta(minutes=minutes * n)).astimezone(BERLIN):%F %H:%M}" for n in range(count + 1)]
    lines = [f"{edges[n]},{edges[n + 1]},{DATA[n].flow}" for n in range(count)]
    found = imported(catalogue, "\n".join(["From,To,Import (kWh)", *lines]), (day, day), "Europe/Berlin")
    assert found == pytest.approx(sum(DATA[n].flow for n in range(count)))


@pytest.mark.parametrize(("first", "last"), [("2026-03-20", "2026-03-29"), ("2026-10-25", "2026-10-30")])
def test_days_of_23_and_25_hours(catalogue, first, last):
    days = [datetime.fromisoformat(first).date() + timedelta(days=n) for n in range(-20, 30)]
    amounts = {day: DATA[n].flow for n, day in enumerate(days)}
    file = "\n".join(["Date,Import (kWh)", *(f"{day},{amount}" for day, amount in amounts.items())])
    expected = sum(amount for day, amount in amounts.items() if first <= str(day) <= last)
    assert imported(catalogue, file, (first, last), "Europe/Berlin") == pytest.approx(expected)


def counter(rises, resets=False):
    total, lines = 0 if resets else 52_000, ["Time,Import meter reading (kWh)"]
    for n, rise in enumerate([*rises, 0]):
        lines.append(f"{datetime(2026, 3, 14) + n * STEP},{total}")
        total = rise + (0 if resets and n % 96 == 0 else total)
    return "\n".join(lines)


def test_a_counter_that_rests_and_one_that_starts_again_each_day(catalogue):
    resting = ([1, 1.25] * 7 + [0, 0, 0, 0, 40, 5]) * 10
    assert imported(catalogue, counter(resting)) == pytest.approx(sum(resting[:192]))
    steady = [100 + n % 9 for n in range(4 * 96)]
    assert imported(catalogue, counter(steady, resets=True)) == pytest.approx(sum(steady[:192]))


@pytest.mark.parametrize("mark", [".", ","])
@pytest.mark.parametrize("odd", ["", "NR", "nan", "-9999", "1.020", "1,020", "7 50", "1e3"])
def test_a_large_file_is_read_typed_as_it_would_be_as_text(catalogue, monkeypatch, mark, odd):
    def line(r):
        flow = odd if r.time.minute == 7 and r.time.hour == 0 else f"{r.flow:.1f}".replace(".", mark)
        return f"{r.time};{flow};{f'{r.ch4:.2f}'.replace('.', mark)};{r.flame}"

    def outcome(least):
        monkeypatch.setattr("flaretrace.ingest.tables.cells._WORTH_TYPES", least)
        try:
            result = run(catalogue, flare(text, kind="engine", inputs={}))
        except RequestError as error:
            return error.faults
        return result["emission_reductions"], result["findings"]

    text = csv(rows(1500, datetime(2026, 3, 14, 1)), "Time;Flow (Nm3/h);CH4 (%);Running", line)
    assert outcome(0) == outcome(10**9)
