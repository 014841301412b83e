"""Layouts, containers, clocks and cells that give the clean twin's tonnes."""

import gzip
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from bodies import codes, india, value
from flaretrace.errors import RequestError
from forms import DATA, NAMES, table, text, workbook, zipped
from loggers import csv, destroyed, flare, rows, run, sent

TAGS = {
    "flow": ("FT101.PV", "Nm3/h"),
    "ch4": ("AT101.PV", "%"),
    "flame": ("BS101", ""),
    "exhaust": ("TT102.PV", "degC"),
}
NAMED_TAGS = dict(zip(TAGS, NAMES[1:], strict=True))
BY_TAG = {
    "columns": {
        name.replace("exhaust", "exhaust_temperature"): {"tag": tag} | ({"unit": unit} if unit else {})
        for name, (tag, unit) in TAGS.items()
    }
}
MINUTE = timedelta(minutes=1)


def each(line):
    return [line(name, r, getattr(r, name)) for r in DATA for name in TAGS]


def headed(header, on=1, off=0, separator=","):
    return text(
        [header.split(","), *([r.time, r.flow, r.ch4, on if r.flame else off, r.exhaust] for r in DATA)], separator
    )


def timed(pattern, shift=timedelta()):
    write = pattern if callable(pattern) else lambda time: time.strftime(pattern)
    return text(table(time=lambda time: write(time + shift)), ";")


def half(time, morning, afternoon):
    return morning if time.hour < 12 else afternoon


def unix(time):
    return int(time.replace(tzinfo=UTC).timestamp())


def html(cells):
    return "<html><style>td {}</style><p>Report</p><table>" + "".join(
        "<tr>" + "".join(f"<td>{c}&nbsp;" for c in row) for row in cells
    )


def xml(cells):
    rows = (
        "<Row>" + "".join(f'<Cell><Data ss:Type="String">{c}</Data></Cell>' for c in row) + "</Row>" for row in cells
    )
    return '<?xml version="1.0"?><Workbook><Worksheet><Table>' + "".join(rows) + "</Table></Worksheet></Workbook>"


CHINESE = "时间,沼气流量(Nm3/h),甲烷浓度(%),火焰状态,排气温度(℃)"
SCFM = [replace(r, flow=r.flow / 60 / (0.028316846592 * 491.67 / 519.67)) for r in DATA]
FORMS = {
    "tags that are named": (text([["Tag", "Time", "Value"], *each(lambda n, r, v: [TAGS[n][0], r.time, v])]), BY_TAG),
    "tags without a header": (text(each(lambda n, r, v: [r.time, TAGS[n][0], v])), BY_TAG),
    "tags that are words": text([["Time", "Variable", "Value"], *each(lambda n, r, v: [r.time, NAMED_TAGS[n], v])]),
    "tags with units and descriptions": text(
        [
            ["Name", "Description", "Timestamp", "Value", "Units", "Quality"],
            *each(lambda n, r, v: [TAGS[n][0], NAMED_TAGS[n].split(" (")[0], r.time, v, TAGS[n][1], "Good"]),
        ]
    ),
    "a panel's log": (
        text(
            [
                ["VarName", "TimeString", "VarValue", "Validity", "Time_ms"],
                *each(
                    lambda n, r, v: [
                        f'"{TAGS[n][0]}"',
                        f'"{r.time:%d.%m.%Y %H:%M:%S}"',
                        str(v).replace(".", ","),
                        1,
                        "46095458333,3",
                    ]
                ),
                ["$RT_OFF$", "14.03.2026 13:00:07", 0, 2, 0],
                ["$RT_COUNT$", 481, "", "", ""],
            ],
            ";",
        ),
        BY_TAG,
    ),
    "a clock beside each tag": text(
        [
            [cell for name in NAMES[1:] for cell in ("Time", name)],
            *(
                [a.time, a.flow, b.time, b.ch4, a.time, a.flame, b.time, b.exhaust]
                for a, b in zip(DATA, DATA[::-1], strict=True)
            ),
        ]
    ),
    "a tag's name over its clock": text(
        [
            [cell for name in NAMES[1:] for cell in (name, "")],
            *([r.time, r.flow, r.time, r.ch4, r.time, r.flame, r.time, r.exhaust] for r in DATA),
        ]
    ),
    "stacked headers": text(
        [
            ["", "Gas", "", "Flare", ""],
            ["Time", "Flow", "CH4", "Flame", "Temperature"],
            ["", "Nm3/h", "%", "", "degC"],
            *table()[1:],
        ]
    ),
    "two devices under merged cells": workbook(
        {
            "Log": [
                ["Time", "Flare", None, None, None, "Engine", None],
                [None, "Flow (Nm3/h)", "CH4 (%)", "Flame", "Stack temp (C)", "Flow (Nm3/h)", "CH4 (%)"],
                *([*row, 77, 44] for row in table()[1:]),
            ]
        },
        ["A1:A2", "B1:E1", "F1:G1"],
    ),
    "a date in merged cells": workbook(
        {
            "Log": [
                ["Date", "Time", *NAMES[1:]],
                *([r.time.date(), r.time.time(), r.flow, r.ch4, r.flame, r.exhaust] for r in DATA),
            ]
        },
        ["A2:A121"],
    ),
    "a date in the day's first row": text(
        [
            ["Date", "Time", *NAMES[1:]],
            *([r.time.date() if r is DATA[0] else "", r.time.time(), r.flow, r.ch4, r.flame, r.exhaust] for r in DATA),
        ]
    ),
    "a column for each part of the time": text(
        [
            ["Year", "Month", "Day", "Hour", "Minute", *NAMES[1:]],
            *([*row[0].timetuple()[:5], *row[1:]] for row in table()[1:]),
        ]
    ),
    "times as four digits": text(
        [["Date", "Time", *NAMES[1:]], *([f"{t:%Y%m%d}", f"{t:%H%M}", *rest] for t, *rest in table()[1:])]
    ),
    "start and end columns": text([["From", "To", *NAMES[1:]], *([t, t + MINUTE, *rest] for t, *rest in table()[1:])]),
    "remarks that are left out": text(
        [[*NAMES, "Comment"], *([*row, "check"][: 5 + (i == 7)] for i, row in enumerate(table()[1:]))]
    ),
    "a remark over two lines": text(
        [[*NAMES, "Comment"], *([*row, '"a,\nb"' * (i == 7)] for i, row in enumerate(table()[1:]))]
    ),
    "a sheet of notes and a sheet for each hour": workbook(
        {
            "Read me": [["About"], ["Exported", datetime(2026, 4, 1)], ["Rows", 120]],
            "11": table(DATA[:60]),
            "12": table(DATA[60:]),
        }
    ),
    "a zip": zipped(
        {
            "a/1.csv": csv(DATA[:70]),
            "a/2.csv.gz": gzip.compress(csv(DATA[60:]).encode()),
            "notes.pdf": b"%PDF\xff",
            "__MACOSX/._1": "x",
        }
    ),
    "a zip of workbooks": zipped(
        {"1.xlsx": workbook({"a": table(DATA[:70])}), "2.xlsx": workbook({"a": table(DATA[70:])})}
    ),
    "HTML": html(table()),
    "a spreadsheet's XML": xml(table()),
    "NULs at both ends": b"\0" * 4096 + csv(DATA).encode() + b"\0" * 4096,
    "NULs after a cut row": csv(DATA[:50]).encode()
    + b"2026-03-14 11:50:00,9"
    + b"\0" * 512
    + text(table(DATA[50:])[1:]).encode(),
    "TOA5": text(
        [
            ["TOA5", "Site", "CR1000"],
            ["TIMESTAMP", "RECORD", "Flow_Avg", "CH4_Avg", "Flame", "Stack_Temp_Avg", "Flow_Max"],
            ["TS", "RN", "Nm3/h", "%", "", "Deg C", "Nm3/h"],
            ["", "", "Avg", "Avg", "Smp", "Avg", "Max"],
            *([f'"{r.time + MINUTE}"', i, r.flow, r.ch4, -r.flame, r.exhaust, 1999] for i, r in enumerate(DATA)),
        ]
    ),
    "joined exports with another unit": csv(DATA[:60])
    + "\nExport 2\n"
    + text(table(SCFM[60:], ["Time", "Flow (scfm)", *NAMES[2:]])),
    "joined exports with a new column": csv(DATA[:60])
    + text([row[0], "O2 (%)" if row[0] == "timestamp" else 1, *row[1:]] for row in table(DATA[60:])),
    "Spanish": headed(
        "Fecha,Caudal de biogás a antorcha (Nm3/h),Metano (%),Llama,Temperatura de escape (°C)", "Encendida", "Apagada"
    ),
    "Portuguese": headed(
        "Data,Vazão (Nm³/h),Teor de metano (%),Chama,Temperatura da chaminé (°C)", "Acesa", "Apagada"
    ).encode("cp1252"),
    "French": headed(
        "Horodatage,Débit biogaz (Nm3/h),Teneur en CH4 (%),Présence flamme,Température des fumées (°C)",
        "Allumée",
        "Éteinte",
    ),
    "German": headed(
        "Zeit,Deponiegasdurchfluss [Nm³/h],Methangehalt [Vol.-%],Flamme,Brennkammertemperatur [°C]", "EIN", "AUS"
    ),
    "Italian": headed(
        "Data,Portata biogas (Nm3/h),Metano (%),Presenza fiamma,Temperatura fumi (°C)", "Acceso", "Spento"
    ),
    "Turkish": headed(
        "Tarih,Gaz debisi (Nm3/saat),Metan oran\u0131 (%),Alev durumu,Baca s\u0131cakl\u0131ğ\u0131 (°C)",
        "AÇIK",
        "KAPALI",
    ).encode("cp1254"),
    "Chinese": headed(CHINESE, "有", "无"),
    "Chinese in its code page": headed(CHINESE, "开", "关").encode("gbk"),
    "Chinese in Big5": headed("時間,沼氣流量(Nm3/h),甲烷濃度(%),火焰,排氣溫度(℃)").encode("big5"),
    "Japanese": headed("日時,ガス流量(Nm3/h),メタン濃度(%),火炎,排ガス温度(℃)").encode("cp932"),
    "Korean": headed("시간,가스 유량(Nm3/h),메탄 농도(%),화염,배기 온도(℃)").encode("cp949"),
    "a legend": headed("Time,Flow Nm3/h avg,CH4 %,Flame (1 = on),Exhaust temp C"),
    "units in cells": text(
        [
            ["Time", "Flow", "CH4", "Flame", "Exhaust temp"],
            *(
                [r.time, f"{r.flow} Nm³/h" if i % 2 else f"{s.flow} scfm", f"{r.ch4}%", r.flame, f"{r.exhaust}°C"]
                for i, (r, s) in enumerate(zip(DATA, SCFM, strict=True))
            ),
        ]
    ),
    "blocks of time": timed(lambda t: f"{t:%d/%m/%Y %H:%M}-{t + MINUTE:%H:%M}"),
    "start to end": timed(lambda t: f"{t:%Y-%m-%d %H:%M} to {t + MINUTE:%Y-%m-%d %H:%M}"),
    "an ISO interval": timed(lambda t: f"{t:%Y-%m-%dT%H:%M:%S}Z/{t + MINUTE:%Y-%m-%dT%H:%M:%S}Z"),
    "an offset that looks like an end": timed("%Y-%m-%d %H:%M-05:00", timedelta(hours=-5)),
    "a. m. and p. m.": timed(lambda t: f"{t:%d/%m/%Y %I:%M:%S}\u00a0{half(t, 'a.', 'p.')}\u00a0m."),
    "a Chinese afternoon": timed(lambda t: f"{t:%Y/%m/%d} {half(t, '上午', '下午')} {t:%I:%M:%S}"),
    "a Korean afternoon": timed(lambda t: f"{t:%Y. %m. %d.} {half(t, '오전', '오후')} {t:%I:%M:%S}"),
    "a Turkish afternoon": timed(lambda t: f"{t:%d.%m.%Y %I:%M} {half(t, 'ÖÖ', 'ÖS')}"),
    "a Chinese date": timed("%Y年%m月%d日 %H时%M分%S秒"),
    "a Spanish date": timed("sábado, %d de marzo de %Y %H:%M"),
    "a German date": timed("Sa., %d. März %Y um %H:%M Uhr"),
    "a French date": timed("%d mars %Y à %Hh%M"),
    "a Turkish date": timed("%d Mart %Y Cumartesi %H:%M"),
    "a Thai year": timed("%d/%m/2569 %H:%M"),
    "an American date": timed("Saturday, March %dth, %Y at %I:%M %p"),
    "as JavaScript writes it": timed(
        "%a %b %d %Y %H:%M:%S GMT+0100 (Central European Standard Time)", timedelta(hours=1)
    ),
    "as a web server writes it": timed("%d/%b/%Y:%H:%M:%S +0530", timedelta(hours=5.5)),
    "as SAS writes it": timed(lambda t: f"{t:%d%b%Y:%H:%M:%S}".upper()),
    "as Oracle writes it": timed(lambda t: f"{t:%d-%b-%y %I.%M.%S.000000 %p}".upper()),
    "as date writes it": timed("%a %b %d %H:%M:%S UTC %Y"),
    "as Java writes it": timed("%Y-%m-%dT%H:%M+01:00[Europe/Paris]", timedelta(hours=1)),
    "as .NET writes it": timed(lambda t: f"/Date({unix(t)}000)/"),
    "microseconds": timed(lambda t: f"{unix(t)}000000"),
    "nanoseconds": timed(lambda t: f"{unix(t)}000000000"),
    "an offset in a title": "Site 4;;\nTime zone;UTC+05:30\n" + timed("%F %T", timedelta(hours=5.5)),
    "a zone in a title": "All times in America/Lima\n" + timed("%F %T", timedelta(hours=-5)),
    "the export's own time in a title": "Exported 2026-04-01 08:00 UTC+02:00\n" + csv(DATA),
}


@pytest.mark.parametrize("name", FORMS)
def test_form(catalogue, name):
    file, options = FORMS[name] if isinstance(FORMS[name], tuple) else (FORMS[name], {})
    answer = run(catalogue, flare(file, **options))
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(DATA), rel=1e-9)
    assert "column_assumed" not in codes(answer)
    followed = run(catalogue, flare(file, plans=answer["devices"][0]["plans"]))
    assert (followed["vintages"], followed["devices"]) == (answer["vintages"], answer["devices"])


QUARTERS = [100 + (n * 37) % 50 for n in range(192)]
STARTS = [datetime(2026, 3, 14) + 15 * n * MINUTE for n in range(192)]
HOURS = [sum(QUARTERS[n : n + 4]) for n in range(0, 192, 4)]


def by_day(names, values=QUARTERS, before=()):
    half = len(values) // 2
    return text([names, ["14/03/2026", *before, *values[:half]], ["15/03/2026", *before, *values[half:]]])


def nem12(*more):
    days = [["300", f"202603{14 + n}", *QUARTERS[96 * n : 96 * n + 96], "A", "", "", "20260316000000"] for n in (0, 1)]
    other = [["200", "N1", "E1B1", "B1", "B1", "", "M1", "kWh", 30, ""], ["300", "20260314", *[9] * 48, "A"]]
    return text(
        [
            ["100", "NEM12", "202603160000", "A", "B"],
            *other,
            ["200", "N1", "E1B1", "E1", "E1", "", "M1", "KWH", 15, ""],
            *days,
            *more,
            ["900"],
        ]
    )


def registers(line):
    return text(
        [
            ["Time", "Register", "Energy (kWh)"],
            *(row for t, q in zip(STARTS, QUARTERS, strict=True) for row in line(t, q)),
        ]
    )


KWH = {"columns": {"output": {"unit": "kWh"}}}
BOTH = {"where": {"Register": ["T1", "T2"]}}
TOTALS = [1_234_567 + sum(QUARTERS[:n]) for n in range(193)]
METERS = {
    "days by block": (by_day(["Date", *(f"{t:%H:%M}-{t + 15 * MINUTE:%H:%M}" for t in STARTS[:96])]), KWH),
    "days by end": (by_day(["Date", *(f"{t + 15 * MINUTE:%H:%M}" for t in STARTS[:96])]), KWH),
    "days under a title": ("Import kWh\n" + by_day(["Date", *(f"{t:%H:%M}" for t in STARTS[:96])]), {}),
    "days by hour number": (by_day(["Date", "Channel", "UOM", *range(1, 25)], HOURS, ["Import", "kWh"]), {}),
    "NEM12": (nem12(), {}),
    "hours from 1": (
        text([["Date", "Hour", "Import (kWh)"], *([STARTS[4 * n].date(), n % 24 + 1, h] for n, h in enumerate(HOURS))]),
        {},
    ),
    "hours from 0": (
        text([["Fecha", "Hora", "Consumo (kWh)"], *([STARTS[4 * n].date(), n % 24, h] for n, h in enumerate(HOURS))]),
        {},
    ),
    "numbered blocks": (
        text([["Date", "Block", "kWh"], *([STARTS[n].date(), n % 96 + 1, q] for n, q in enumerate(QUARTERS))]),
        {},
    ),
    "watts": (text([["Time", "Power (W)"], *([t, q * 4000] for t, q in zip(STARTS, QUARTERS, strict=True))]), {}),
    "both directions": (
        text([["Time", "Export (kWh)", "Import (kWh)"], *([t, 5, q] for t, q in zip(STARTS, QUARTERS, strict=True))]),
        {},
    ),
    "three phases": (
        text(
            [
                ["Time", "L1 (kW)", "L2 (kW)", "Total (kW)"],
                *([t, q, q, 4 * q] for t, q in zip(STARTS, QUARTERS, strict=True)),
            ]
        ),
        {},
    ),
    "registers by turns": (registers(lambda t, q: [[t, "T1" if t.hour < 7 else "T2", q], [t, "Out", 3]]), BOTH),
    "registers side by side": (registers(lambda t, q: [[t, "T1", q - 20], [t, "T2", 20]]), BOTH),
    "Indian digit grouping": (
        text(
            [
                ["Time", "Import total (kWh)"],
                *(
                    [STARTS[0] + 15 * n * MINUTE, f'"{t // 100_000},{t // 1000 % 100:02},{t % 1000:03}"']
                    for n, t in enumerate(TOTALS)
                ),
            ]
        ),
        {},
    ),
}
IMPORTING = india(F_CH4_EL=100, PE_EC=None, grid_emission_factor=0.5, grid_losses=0)


def imported(catalogue, file, **options):
    answer = run(catalogue, flare(file, kind="import_meter", inputs={}, **options), body=IMPORTING)
    return value(answer, "metered_electricity[f]") * 1000, answer


@pytest.mark.parametrize("name", METERS)
def test_meter(catalogue, name):
    kwh, answer = imported(catalogue, METERS[name][0], **METERS[name][1])
    assert (kwh, "data_gap" in codes(answer)) == (pytest.approx(sum(QUARTERS)), False)
    assert imported(catalogue, METERS[name][0], plans=answer["devices"][0]["plans"])[0] == kwh


def test_an_estimate_in_nem12_is_no_reading(catalogue):
    kwh, answer = imported(catalogue, nem12(["400", 1, 2, "S14"]))
    assert kwh == pytest.approx(sum(QUARTERS) - sum(QUARTERS[96:98]) + 2 * max(QUARTERS))
    assert "bad_quality" in codes(answer)


@pytest.mark.parametrize(("day", "hours"), [("2026-03-29", 23), ("2026-10-25", 25)])
def test_numbered_hours_on_a_day_of_summer_time(catalogue, day, hours):
    file = text([["Date", "Hour", "Import (kWh)"], *([day, n + 1, HOURS[n]] for n in range(hours))])
    device = flare(file, kind="import_meter", inputs={}, timestamp_marks="end")
    answer = run(catalogue, device, body=IMPORTING, start=day, end=day, timezone="Europe/Madrid")
    assert value(answer, "metered_electricity[f]") * 1000 == pytest.approx(sum(HOURS[:hours]))


def engine(data, **options):
    lines = csv(data, "Time,Flow (Nm3/h),CH4 (%),Running", "{r.time},{r.flow},{r.ch4},{r.flame}")
    return flare(lines, kind="engine", inputs={}, **options)


def running(*arguments):
    return [replace(r, flame=1) for r in rows(*arguments)]


@pytest.mark.parametrize("coarse_rows", [4, 24])
@pytest.mark.parametrize("fine_first", [True, False])
def test_a_step_that_changes(catalogue, coarse_rows, fine_first):
    start = datetime(2026, 3, 14, 8)
    fine = running(60, start if fine_first else start + 15 * coarse_rows * MINUTE)
    coarse = running(coarse_rows, start + 60 * MINUTE if fine_first else start, 900)
    answer = run(catalogue, engine(sorted(fine + coarse, key=lambda r: r.time)))
    assert value(answer, "F_CH4_EL") == pytest.approx(sent(fine) + sent(coarse, 900))
    assert "step_changes" in codes(answer)


@pytest.mark.parametrize("step", [59, 60.4, 61])
def test_a_clock_that_drifts_loses_no_hour(catalogue, step):
    data = [
        replace(r, flow=900 + n % 2, ch4=50)
        for n, r in enumerate(running(int(10_800 / step) + 1, datetime(2026, 3, 14, 8), step))
    ]
    steady = sent([replace(data[0], flow=900.5)], 10_800)
    assert value(run(catalogue, engine(data)), "F_CH4_EL") == pytest.approx(steady, rel=1e-5)


def test_a_stop_between_two_rows_spoils_its_hour_and_a_start_fills_no_gap(catalogue):
    data = running(16, datetime(2026, 3, 14, 8), 900)
    stop, start = (
        replace(data[5], time=data[5].time + 4 * MINUTE, flame=0),
        replace(data[9], time=data[9].time - 4 * MINUTE),
    )
    harmless = replace(data[1], time=data[1].time + 7 * MINUTE, flow=data[1].flow * 1.2)
    answer = run(catalogue, engine([*data[:9], *data[10:], stop, start, harmless]))
    assert value(answer, "F_CH4_EL") == pytest.approx(sent(data[:4] + data[12:], 900))
    assert "events_between_rows" in codes(answer)


def test_a_slower_channel_in_the_same_file(catalogue):
    held = [replace(r, ch4=DATA[n - n % 15].ch4) for n, r in enumerate(DATA)]
    answer = run(catalogue, flare(csv([replace(r, ch4="" if n % 15 else r.ch4) for n, r in enumerate(DATA)])))
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(held))


def on_change(spoil=lambda n, row: row):
    changes = [replace(r, flame="") if n and r.flame == DATA[n - 1].flame else r for n, r in enumerate(DATA)]
    return text([NAMES, *(spoil(n, row) for n, row in enumerate(table(changes)[1:]))])


def test_values_hold_only_on_request_and_only_so_long(catalogue):
    unasked = run(catalogue, flare(on_change()))
    assert value(unasked, "F_CH4_flared") < destroyed(DATA) / 2
    assert "sparse_channel" in codes(unasked)
    held = run(catalogue, flare(on_change(), columns={"flame": {"hold_seconds": 7200}}))
    assert (value(held, "F_CH4_flared"), "values_held" in codes(held)) == (pytest.approx(destroyed(DATA)), True)
    fresh = [r for n, r in enumerate(DATA) if n < 2 or not (DATA[n - 1].flame and DATA[n - 2].flame)]
    assert value(
        run(catalogue, flare(on_change(), columns={"flame": {"hold_seconds": 120}})), "F_CH4_flared"
    ) == pytest.approx(destroyed(fresh))


@pytest.mark.parametrize(
    "spoil",
    [lambda row: ["1970-01-01 00:00:00", *row[1:]], lambda row: row[:-1], lambda row: [*row[:3], "Bad", row[4]]],
)
def test_no_value_holds_across_a_row_that_may_have_changed_it(catalogue, spoil):
    out = next(n for n, r in enumerate(DATA) if not r.flame)
    file = on_change(lambda n, row: spoil([*row[:3], 0, row[4]]) if n == out - 2 else row)
    answer = run(catalogue, flare(file, columns={"flame": {"hold_seconds": 7200}}))
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(DATA[: out - 2] + DATA[out:]))


@pytest.mark.parametrize("reset", [datetime(1970, 1, 1), datetime(2000, 1, 1)])
@pytest.mark.parametrize("pattern", ["%F %T", "%d/%m/%y %H:%M", "%s"])
def test_rows_from_a_reset_clock_are_set_aside(catalogue, reset, pattern):
    data = [replace(r, time=reset + (n - 40) * MINUTE) if 40 <= n < 90 else r for n, r in enumerate(DATA)]
    file = text(table(data, time=unix if pattern == "%s" else lambda time: time.strftime(pattern)))
    answer = run(catalogue, flare(file, date_order="dmy"))
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(DATA[:40] + DATA[90:]))
    assert any("clock that was reset" in found["message"] for found in answer["findings"])


@pytest.mark.parametrize(
    ("names", "good", "bad"),
    [
        ("{0},{1},{2},{3},{4},Quality", "Good", "Bad Input"),
        ("{0},{1},Flow quality,{2},{3},{4}", "192", "24"),
        ("{0},{1},Status,{2},Status,{3},{4}", "OK", "Fault"),
        ("{0},Valid,{1},{2},{3},{4}", "1", "0"),
    ],
)
def test_a_bad_flag_makes_its_reading_missing(catalogue, names, good, bad):
    line = ",".join(cell if "{" in cell else "{5}" for cell in names.split(","))
    lines = [line.format(*row, bad if 20 <= n < 30 else good) for n, row in enumerate(table()[1:])]
    answer = run(catalogue, flare("\n".join([names.format(*NAMES), *lines])))
    assert (value(answer, "F_CH4_flared"), "bad_quality" in codes(answer)) == (
        pytest.approx(destroyed(DATA[:20] + DATA[30:])),
        True,
    )


def test_findings_and_questions_concern_only_the_period(catalogue):
    before = [replace(r, time=r.time - timedelta(days=5)) for r in DATA]
    damaged = text([*table(before), [before[3].time, 1, 50, 1, 900], [before[4].time, "NR", 50], *table()[1:]])
    unknown = csv(before, "timestamp,Xyz flow (furlongs),a,b,c")
    clean, answer = (run(catalogue, flare(*files)) for files in ([csv(DATA)], [damaged, unknown]))
    assert codes(answer) - codes(clean) == {"readings_outside_period"}
    with pytest.raises(RequestError, match="different values"):
        run(catalogue, flare(damaged), start="2026-03-09")
