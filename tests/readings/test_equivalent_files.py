"""An ordinary export gives the same tonnes as the same readings in a clean file."""

import gzip
import io
import json
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import openpyxl
import polars as pl
import pytest

from bodies import codes, finding, value
from loggers import HEADER, RANGE, csv, destroyed, flare, rows, run, sent

DATA = rows()
CLEAN = csv(DATA)
LINES = CLEAN.splitlines()
NAMES = HEADER.split(",")
VALUES = "{r.flow},{r.ch4},{r.flame},{r.exhaust}"
RECORDS = [dict(zip(NAMES, (r.time.isoformat(), r.flow, r.ch4, r.flame, r.exhaust), strict=True)) for r in DATA]
SCF = 0.028316846592 * 273.15 / (273.15 + 140 / 9)


def timed(pattern, header=HEADER):
    return csv(
        DATA,
        header,
        lambda r: f"{pattern(r.time) if callable(pattern) else r.time.strftime(pattern)},{VALUES.format(r=r)}",
    )


def workbook(*more_sheets):
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Flare"
    for row in (["Monthly export"], [], NAMES, *([r.time, r.flow, r.ch4, bool(r.flame), r.exhaust] for r in DATA)):
        book.active.append(row)
    for name in more_sheets:
        sheet = book.create_sheet(name)
        sheet.append(["a", "b"])
        sheet.append([1, 2])
    book.save(output)
    return output.getvalue()


def parquet():
    output = io.BytesIO()
    frame = pl.read_csv(CLEAN.encode(), try_parse_dates=True)
    zoned = pl.col("timestamp").dt.replace_time_zone("UTC").dt.convert_time_zone("Asia/Kolkata")
    frame.with_columns(zoned).write_parquet(output)
    return output.getvalue()


def counter():
    totals = [1e6]
    for r in DATA:
        totals.append(totals[-1] + r.flow / 60)
    lines = [f"{r.time},{total!r},{r.ch4},{r.flame},{r.exhaust}" for r, total in zip(DATA, totals, strict=False)]
    return [
        HEADER.replace("flow (Nm3/h)", "Gas total (Nm3)"),
        *lines,
        f"{DATA[-1].time + timedelta(minutes=1)},{totals[-1]!r},,,",
    ]


FANCY = "Zeit,Deponie Nord LFG Flow [Nm³/h],AT-101 Methane (vol%),Flame detected,Stack temp (°C)"
TWINS = {
    "full-width digits": CLEAN.replace(",900", ",\uff19\uff10\uff10"),
    "clean": CLEAN,
    "CRLF and a byte-order mark": "\ufeff" + CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "thousands marks": csv(DATA, line='{r.time},"{r.flow:,.1f}",{r.ch4},{r.flame},{r.exhaust}'),
    "padding": CLEAN.replace(",", " , "),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "UTF-16": csv(DATA, FANCY).encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows code page": csv(DATA, FANCY).encode("cp1252"),
    "DOS code page": csv(DATA, FANCY).encode("cp850"),
    "title and units rows": csv(
        DATA, "Site report\nExported,2026-04-01\n\nTime,Flow,CH4,Flame,Exhaust temp\n,Nm3/h,%,,degC"
    ),
    "units as suffixes": csv(DATA, "timestamp,flow_nm3_h,ch4_pct,flame,exhaust_temp_c"),
    "a PLC tag for flow": csv(DATA, HEADER.replace("flow", "FT-101")),
    "no unit on the share": csv(DATA, HEADER.replace(" (%)", "")),
    "per cent signs": csv(DATA, HEADER.replace(" (%)", ""), "{r.time},{r.flow},{r.ch4}%,{r.flame},{r.exhaust}"),
    "newest first": csv(DATA[::-1]),
    "repeated rows and headers": "\n".join([*LINES[:100], "", LINES[0], *LINES[80:]]),
    "a totals row": CLEAN + "Total,180000,,,\n",
    "words for flags": csv(DATA, line=lambda r: f"{r.time},{r.flow},{r.ch4},{'ft'[r.flame]},{r.exhaust}"),
    "day first": timed("%d/%m/%Y %H:%M"),
    "month first with AM and PM": timed("%m/%d/%y %I:%M:%S %p"),
    "month names": timed("%d-%b-%Y %H:%M"),
    "as C's ctime writes it": timed("%a %b %d %H:%M:%S %Y"),
    "time before date": timed("%H:%M %d/%m/%Y"),
    "another machine's columns": csv(
        DATA, HEADER + ",Blower running,Rated power (kW)", "{r.time},{r.flow},{r.ch4},{r.flame},{r.exhaust},1,9"
    ),
    "compact": timed("%Y%m%d%H%M"),
    "date and time apart": timed("%d.%m.%Y,%H:%M", HEADER.replace("timestamp", "Date,Time")),
    "24:00": CLEAN.replace("2026-03-15 00:00:00", "2026-03-14 24:00"),
    "offsets": timed(lambda time: time.replace(tzinfo=UTC).astimezone(ZoneInfo("America/Lima")).isoformat()),
    "an offset in the header": timed(
        lambda time: time - timedelta(hours=5), HEADER.replace("timestamp", "Time (UTC-05:00)")
    ),
    "half seconds": timed(lambda time: time + timedelta(seconds=0.48 + 0.04 * (time.minute % 2))),
    "spreadsheet serials": timed(lambda time: f"{(time - datetime(1899, 12, 30)) / timedelta(days=1):.8f}"),
    "Unix times": timed(lambda time: int(time.replace(tzinfo=UTC).timestamp())),
    "a clock that drifts": timed(lambda time: time + timedelta(seconds=time.minute % 4)),
    "scfm and Fahrenheit": csv(
        DATA,
        "timestamp,flow (scfm),ch4,flame,stack temp (F)",
        lambda r: f"{r.time},{r.flow / 60 / SCF},{r.ch4 / 100},{r.flame},{r.exhaust * 1.8 + 32}",
    ),
    "volume by interval": csv(
        DATA, HEADER.replace("Nm3/h", "Nm3"), lambda r: f"{r.time},{r.flow / 60},{r.ch4},{r.flame},{r.exhaust}"
    ),
    "running total": "\n".join(counter()),
    "gzip": gzip.compress(CLEAN.encode()),
    "JSON records": json.dumps({"site": "x", "data": RECORDS}),
    "JSON lines": "\n".join(map(json.dumps, RECORDS)),
    "JSON columns": json.dumps({name: [record[name] for record in RECORDS] for name in NAMES}),
    "workbook": workbook(),
    "Parquet": parquet(),
}


@pytest.mark.parametrize("name", TWINS)
def test_twin(catalogue, name):
    assert value(run(catalogue, flare(TWINS[name])), "F_CH4_flared") == pytest.approx(destroyed(DATA), rel=1e-9)


@pytest.mark.parametrize(
    ("files", "options"),
    [
        ([timed(lambda time: time + timedelta(minutes=1))], {"timestamp_marks": "end"}),
        ([timed(lambda time: time + timedelta(hours=5.5))], {"timezone": "Asia/Kolkata"}),
        ([workbook("Notes")], {"sheet": "Flare"}),
        (
            [csv(DATA, "t,a,a,c,d")],
            {
                "columns": {
                    "flow": {"index": 1, "unit": "Nm3/h"},
                    "ch4": {"index": 2, "unit": "%"},
                    "flame": "c",
                    "exhaust_temperature": {"header": "d", "unit": "degC"},
                }
            },
        ),
        ([csv(DATA[:120]), TWINS["month first with AM and PM"]], {}),
        (
            [
                csv(DATA, "timestamp,flow (Nm3/h),ch4 (%)", "{r.time},{r.flow},{r.ch4}"),
                csv(DATA, "timestamp,flame,exhaust_temperature (degC)", "{r.time},{r.flame},{r.exhaust}"),
            ],
            {},
        ),
    ],
    ids=["end marks", "zone", "sheet", "column map", "overlapping files", "a file for each instrument"],
)
def test_twin_with_options(catalogue, files, options):
    assert value(run(catalogue, flare(*files, **options)), "F_CH4_flared") == pytest.approx(destroyed(DATA), rel=1e-9)


def test_a_short_series_can_be_given_inline(catalogue):
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"series": RECORDS}}
    assert value(run(catalogue, device), "F_CH4_flared") == pytest.approx(destroyed(DATA))


@pytest.mark.parametrize("cell", ["NR", "NA", "  ", ">>>", "-9999", "Bad", "I/O Timeout", "0", "inf", "130"])
def test_what_is_not_a_reading_earns_nothing_and_is_reported(catalogue, cell):
    spoilt = csv(DATA, line=lambda r: f"{r.time},{r.flow},{cell if r in DATA[10:20] else r.ch4},{r.flame},{r.exhaust}")
    answer = run(catalogue, flare(spoilt))
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(DATA[:10] + DATA[20:]))
    assert {"start": "2026-03-14T22:10:00+00:00", "end": "2026-03-14T22:20:00+00:00"} in finding(answer, "data_gap")[
        "ranges"
    ]
    assert cell.isspace() or codes(answer) & {"unreadable_cells", "reading_out_of_range"}


@pytest.mark.parametrize(
    ("fault", "lost"),
    [
        (lambda index, totals: 0 if 50 <= index < 53 else totals[index], range(49, 53)),
        (lambda index, totals: totals[index] - (40 if index == 50 else 0), range(49, 51)),
        (lambda index, totals: totals[index] + (9e4 if index == 50 else 0), range(49, 51)),
        (lambda index, totals: totals[50] if 50 <= index < 60 else totals[index], range(50, 60)),
        (lambda index, totals: totals[index] - (totals[50] - 1 if index >= 50 else 0), range(49, 50)),
        (lambda index, totals: totals[index] + 3000 * min(max(index - 50, 0), 2), range(50, 52)),
    ],
    ids=[
        "drops to zero and comes back",
        "runs backwards",
        "spikes",
        "freezes and jumps",
        "is reset",
        "jumps in two rows",
    ],
)
def test_a_faulty_running_total_earns_nothing_for_those_intervals(catalogue, fault, lost):
    header, *lines = (line.split(",") for line in counter())
    totals = [float(line[1]) for line in lines]
    text = "\n".join(
        ",".join(line)
        for line in (header, *([line[0], repr(fault(i, totals)), *line[2:]] for i, line in enumerate(lines)))
    )
    answer = run(catalogue, flare(text))
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed([r for i, r in enumerate(DATA) if i not in lost]))
    assert finding(answer, "counter_fault")["hours"] == pytest.approx(len(lost) / 60)


@pytest.mark.parametrize("step", [60, 3600])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("day", "hours"), [("2026-03-29", 23), ("2026-10-25", 25)])
def test_summer_time(catalogue, day, hours, order, step):
    zone = ZoneInfo("Europe/Berlin")
    data = rows(hours * 3600 // step, datetime.fromisoformat(day).replace(tzinfo=zone).astimezone(UTC), step)
    local = csv(data[::order], line=lambda r: f"{r.time.astimezone(zone):%Y-%m-%d %H:%M},{VALUES.format(r=r)}")
    device = flare(local, inputs=RANGE | {"logger_applies_rules": True})
    answer = run(catalogue, device, start=day, end=day, timezone="Europe/Berlin")
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(data, step))
    assert "data_gap" not in codes(answer)
    assert sum(case["hours"] for case in answer["devices"][0]["hours"]) == pytest.approx(hours)


@pytest.mark.parametrize("name", TWINS)
def test_a_file_reads_the_same_in_slabs(catalogue, name, monkeypatch):
    monkeypatch.setattr("flaretrace.ingest.tables.cells._SLAB_BYTES", 700)
    test_twin(catalogue, name)


def test_a_stray_quote_does_not_swallow_the_rows_after_it(catalogue):
    lines = [f"{line},remark" for line in LINES]
    lines[20] = lines[20].replace("remark", '"check valve')
    assert value(run(catalogue, flare("\n".join(lines))), "F_CH4_flared") == pytest.approx(destroyed(DATA), rel=1e-9)


@pytest.mark.parametrize(
    ("header", "hours"),
    [
        ("Dutch time", 24),
        ("MGMT_TIME", 24),
        ("TimestampUTC", 23),
        ("utcTime", 23),
        ("time_utc", 23),
        ("Time (GMT+1)", 24),
    ],
)
def test_only_the_word_utc_in_a_header_sets_the_zone(catalogue, header, hours):
    data = rows(24 * 60, datetime(2026, 3, 14))
    device = flare(csv(data, HEADER.replace("timestamp", header)))
    answer = run(catalogue, device, end="2026-03-14", timezone="Europe/Amsterdam")
    assert answer["emission_reductions"] == pytest.approx(destroyed(data[: hours * 60]) * 0.9 * 29.8)


def hourly_engine(text):
    return flare(text, kind="engine", inputs={})


def test_ten_digits_that_are_all_hours_of_a_date_are_no_unix_times(catalogue):
    data = rows(48, datetime(2026, 3, 14), 3600)
    text = csv(data, "timestamp,flow (Nm3/h),ch4 (%),operating", "{r.time:%Y%m%d%H},{r.flow},{r.ch4},1")
    assert value(run(catalogue, hourly_engine(text)), "F_CH4_EL") == pytest.approx(sent(data, 3600))


def test_hourly_exports_that_overlap_across_the_repeated_hour(catalogue):
    zone, data = ZoneInfo("Europe/Berlin"), rows(25, datetime(2026, 10, 24, 22, tzinfo=UTC), 3600)

    def export(part):
        return csv(
            part,
            "timestamp,flow (Nm3/h),ch4 (%),operating",
            lambda r: f"{r.time.astimezone(zone):%F %H:%M},{r.flow},{r.ch4},1",
        )

    device = hourly_engine(export(data[:10]) + export(data))
    answer = run(catalogue, device, start="2026-10-25", end="2026-10-25", timezone=zone.key)
    assert value(answer, "F_CH4_EL") == pytest.approx(sent(data, 3600))


def test_a_workbook_with_a_new_kind_of_error_cell_is_read(catalogue):
    book, output = openpyxl.load_workbook(io.BytesIO(workbook())), io.BytesIO()
    cell = book.active.cell(4, 2, "#SPILL!")
    cell.data_type = "e"
    book.save(output)
    assert value(run(catalogue, flare(output.getvalue())), "F_CH4_flared") == pytest.approx(destroyed(DATA[1:]))


@pytest.mark.parametrize("pattern", ["%d.%m.%Y %H:%M", "%m/%d/%Y %H:%M:%S"])
@pytest.mark.parametrize("odd", ["", "Summe;;;;\n"])
def test_dates_with_the_year_last_and_decimal_commas_in_one_pass(catalogue, pattern, odd):
    text = csv(
        DATA,
        HEADER.replace(",", ";"),
        lambda r: f"{r.time:{pattern}};" + VALUES.format(r=r).replace(",", ";").replace(".", ","),
    )
    assert value(run(catalogue, flare(text + odd)), "F_CH4_flared") == pytest.approx(destroyed(DATA))
