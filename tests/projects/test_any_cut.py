"""The same readings give the same tonnes, however they are cut into files, batches and periods, and in any order."""

import random
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import pairwise

import pytest

from loggers import HEADER, csv, destroyed, rows, sent
from sites import FLARE, PROJECT, WORTH, Site, batch_row, codes, day, ok

STEP = 60
ENGINE = {"id": "engine", "type": "engine"}
METER = {"id": "grid", "type": "import_meter"}


def pieces(draw, data, most):
    cuts = sorted(draw.sample(range(4, len(data) - 4, 4), draw.randint(1, most)))
    found = [data[max(0, start - draw.choice((0, 0, 3))) : end] for start, end in pairwise([0, *cuts, len(data)])]
    draw.shuffle(found)
    return found


def periods(draw, first, days):
    cuts = sorted(draw.sample(range(1, days), 2))
    return [(str(first + timedelta(a)), str(first + timedelta(b - 1))) for a, b in pairwise([0, *cuts, days])]


def send(site, draw, piece):
    if draw.random() < 0.5:
        return site.batch(draw.sample(piece, len(piece)), step_seconds=STEP)
    return site.file(csv(piece).replace(",None", ","), step_seconds=STEP)


@pytest.mark.parametrize("seed", range(4))
def test_a_filled_gap_earns_the_same_in_any_cut(client, seed):
    draw, first = random.Random(seed), date(2026, 12, 27) if seed % 2 else date(2026, 3, 27)
    data = [
        replace(row, flame=1, exhaust=900)
        for row in rows(1440 * 10, datetime.combine(first, datetime.min.time()), STEP, seed)
    ]
    gap = range(start := draw.randrange(1440 * 3, 1440 * 5), start + draw.randrange(1500, 3000))
    data = [replace(row, flow=None) if index in gap else row for index, row in enumerate(data)]
    filling = {"devices": [{"id": "flare-1", "type": "engine", "inputs": {"substitute_gaps": True}}]}
    whole, cut = Site(client, **filling), Site(client, **filling)
    ok(whole.file(csv(data).replace(",None", ",")), 201)
    for piece in pieces(draw, data, 12):
        assert send(cut, draw, piece).status_code == 201
    expected = whole.tonnes()
    assert expected > 1.05 * sent([row for row in data if row.flow]) * WORTH
    closed = [ok(cut.close(*days), 201) for days in draw.sample(periods(draw, first, 10), 3)]
    assert sum(one["emission_reductions"] for one in closed) == pytest.approx(expected, rel=1e-9)
    assert all(ok(client.post(f"/v1/calculations/{one['id']}/replay"))["matches"] for one in closed)


@pytest.mark.parametrize("seed", range(2))
def test_corrections_and_copies_in_any_order_leave_the_corrected_readings(api, seed):
    draw, site, data = random.Random(seed), Site(api), rows(400, datetime(2026, 3, 31, 21), STEP, seed)
    originals, now = pieces(draw, data, 6), list(data)
    for piece in originals:
        assert send(site, draw, piece).status_code == 201
    for number in range(3):
        start = draw.randrange(380)
        now[start : start + 12] = mended = [
            replace(row, flow=500.0 + number + n % 3) for n, row in enumerate(now[start : start + 12])
        ]
        reason = {"corrects": f"Mend {number}", "step_seconds": STEP}
        assert (site.batch(mended, **reason) if draw.random() < 0.5 else site.file(mended, **reason)).status_code == 201
        assert send(site, draw, draw.choice(originals)[number:]).status_code in (200, 201)
    assert site.tonnes() == pytest.approx(expected := destroyed(now, STEP) * WORTH)
    assert [row["flow"] for row in site.get("readings")["items"]] == [row.flow for row in now]
    site.edit(devices=[FLARE | {"readings": {"decimal": "point"}}])  # the record is made again from the originals
    assert ok(site.close(), 201)["emission_reductions"] == pytest.approx(expected)


def meter_site(api, gaps):
    inputs = {name: value for name, value in PROJECT["inputs"].items() if name != "PE_EC"}
    site = Site(
        api,
        inputs=inputs | {"EF_grid": 1, "TDL": 0},
        devices=[FLARE, METER | {"inputs": {"rated_power": "0.5 MW"}}],
    )
    hours = [datetime(2026, 1, 1) + timedelta(hours=n) for n in range(24 * 59)]
    kept = [time for time in hours if not any(start <= time < start + timedelta(5) for start in gaps)]
    ok(
        site.file(
            "timestamp,power (kW)\n" + "".join(f"{time},{100 + time.month * (time.hour % 2)}\n" for time in kept),
            "grid",
        ),
        201,
    )
    ok(site.file(rows(len(hours), hours[0], 3600)), 201)
    return site, sum(100 + time.month * (time.hour % 2) for time in kept) / 1000


def imported(result):
    return sum(
        month["values"]["electricity"]
        for device in result["devices"]
        if device["id"] == "grid"
        for month in device["months"]
    )


@pytest.mark.parametrize("cut", ["2026-01-12", "2026-01-31", "2026-02-05", "2026-02-12"])
def test_days_without_a_meter_are_counted_over_three_months_whatever_the_periods(client, cut):
    site, logged = meter_site(client, [datetime(2026, 1, 10), datetime(2026, 2, 10)])
    # January's five days take the year's highest power. With February's they come to more than seven, at the rating.
    expected = logged + 120 * 0.102 + 120 * 0.5
    assert imported(site.evaluate("2026-01-01", "2026-02-28")) == pytest.approx(expected)
    parts = [("2026-01-01", cut), (str(date.fromisoformat(cut) + timedelta(1)), "2026-02-28")]
    closed = [ok(site.close(*days), 201) for days in parts]
    assert sum(map(imported, closed)) == pytest.approx(expected)
    assert all(ok(client.post(f"/v1/calculations/{one['id']}/replay"))["matches"] for one in closed)


def test_an_answer_about_one_file_leaves_the_others_their_columns(api):
    site, january, february = Site(api), day(31, month=1), day(1, month=2)
    ok(site.file(january), 201)
    closed = ok(site.close(), 201)
    header = HEADER.replace("flow (Nm3/h)", "flow A (Nm3/h),flow B (Nm3/h)")
    site.file(csv(february, header, "{r.time},1,{r.flow},{r.ch4},{r.flame},{r.exhaust}"))
    site.edit(devices=[FLARE | {"readings": {"columns": {"flow": "flow B (Nm3/h)"}}}])
    assert site.tonnes("2026-01-31", "2026-02-01") == pytest.approx(destroyed(january + february) * WORTH)
    assert ok(site.close(supersedes=closed["id"]), 201)["emission_reductions"] == pytest.approx(
        destroyed(january) * WORTH
    )


def test_a_changed_answer_moves_a_file_to_its_days(api):
    site, data = Site(api, devices=[FLARE | {"readings": {"date_order": "mdy"}}]), day(2, month=3)
    ok(site.file(csv(data, line="{r.time:%d/%m/%Y %H:%M},{r.flow},{r.ch4},{r.flame},{r.exhaust}")), 201)
    assert site.get("files")["items"][0]["first_day"] == "2026-02-03"
    site.edit(devices=[FLARE | {"readings": {"date_order": "dmy"}}])
    assert (site.get("files")["items"][0]["first_day"], site.get("open-period")["start"]) == (
        "2026-03-02",
        "2026-03-02",
    )
    assert site.tonnes() == pytest.approx(destroyed(data) * WORTH)


def test_where_the_last_counts_a_resent_original_undoes_nothing_and_a_bad_reading_withdraws(api):
    site, data = Site(api, devices=[FLARE | {"readings": {"duplicates": "last"}}]), day(1)
    mended = [replace(row, flow=400.0 + n % 7) for n, row in enumerate(data[:600])]
    for text in (csv(data), csv(mended), csv(data), csv(data) + "\n"):
        assert site.file(text).status_code in (200, 201)
    assert site.tonnes() == pytest.approx(destroyed(mended + data[600:]) * WORTH)
    ok(site.file(csv([replace(row, flow="Bad") for row in data[600:700]] + data[700:900])), 201)
    assert site.tonnes() == pytest.approx(destroyed(mended + data[700:]) * WORTH)


@pytest.mark.parametrize(
    "options", [{"timestamp_marks": "end"}, {"timezone": "Asia/Kolkata"}, {"timezone": "America/Lima"}]
)
def test_the_same_gas_on_another_clock_is_found_in_another_project(api, options):
    data, first, second = day(2) + day(3), Site(api), Site(api, devices=[FLARE | {"readings": options}])
    first.file(data)
    closed = ok(first.close(), 201)
    second.file(csv(data) + "\n")
    (found,) = (one for one in second.evaluate()["findings"] if one["code"] == "readings_already_credited")
    assert closed["id"] in found["message"]
    assert found["hours"] > 40


def test_the_same_gas_on_a_second_device_is_found_and_other_gas_is_not(api):
    site = Site(api, devices=[FLARE, FLARE | {"id": "flare-2"}])
    site.file(day(1) + day(2))
    site.file(day(1, seed=50), "flare-2")
    assert "same_readings_twice" not in codes(site.evaluate())
    site.batch([batch_row(row, "flare-2") for row in day(2)])
    assert "same_readings_twice" in codes(site.evaluate())


def test_a_month_of_a_table_earns_once_although_the_table_is_replaced(api):
    site, table = (
        Site(api, devices=[{"id": "engine", "type": "engine", "readings": {"part_months": "period"}}]),
        "month,gas (Nm3),methane (%)\n2026-06,500000,50\n",
    )
    old = ok(site.file(table, "engine"), 201)["items"][0]["dataset"]
    ok(site.close("2026-06-01", "2026-06-15"), 201)
    api.delete(f"{site.path}/files/{old}")
    ok(site.file(table + "2026-07,480000,50\n", "engine"), 201)
    assert ok(site.close(), 409)["errors"][0]["code"] == "double_counting"


@pytest.mark.parametrize("seed", range(3))
def test_files_that_come_and_go_leave_just_those_that_stay(client, seed):
    draw, site, held = random.Random(seed), Site(client), {}
    for _ in range(14):
        if held and draw.random() < 0.45:
            assert client.delete(f"{site.path}/files/{held.pop(max(held))}").status_code == 204
        else:
            number = draw.randint(1, 9)
            held[number] = site.file(day(number)[:90]).json()["items"][0]["dataset"]
        expected = sum(destroyed(day(number)[:90]) for number in held) * WORTH
        assert site.get("open-period")["emission_reductions"] == pytest.approx(expected)
    assert {row["dataset"] for row in site.get("readings")["items"]} == set(held.values())


def test_a_test_of_operation_applies_on_the_days_that_have_its_column(client):
    site, days = (
        Site(client, devices=[ENGINE]),
        [rows(96, datetime(2026, 3, number), 900, number) for number in (1, 2, 3)],
    )
    for data, (more, cells) in zip(
        days, [("operating", "1"), ("operating,power (kW)", "1,800"), ("power (kW)", "800")], strict=True
    ):
        ok(
            site.file(
                csv(data, f"timestamp,flow (Nm3/h),ch4 (%),{more}", "{r.time},{r.flow},{r.ch4}," + cells), "engine"
            ),
            201,
        )
    assert site.tonnes() == pytest.approx(sum(sent(data, 900) for data in days) * WORTH)


def test_a_file_too_short_to_show_its_step_conflicts_with_no_copy_of_its_rows(client):
    site, data = Site(client), day(1)[:20]
    ok(site.file(data[:2]), 201)
    assert ok(site.batch(data[1:]), 201)["added"] == 18
    assert [row["step_seconds"] for row in site.get("readings")["items"]] == [60] * 20
    assert site.tonnes() == pytest.approx(destroyed(data) * WORTH)
