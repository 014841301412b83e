"""Readings that programs send: new ones, repeated ones, conflicts, corrections and their listing."""

import io
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from flaretrace.client import Client
from flaretrace.exports.verification import verify
from loggers import destroyed
from sites import FLARE, UNITS, WORTH, Site, batch_row, day, ok
from tampering import code_of, execute

DATA = day(1)


def test_batches_of_one_row_or_of_several_devices_add_up_and_are_bundled(api):
    site, other = Site(api, devices=[FLARE, FLARE | {"id": "flare-2"}]), day(1, seed=9)
    for row in DATA[:40]:
        ok(site.batch([row]), 201)
    answer = ok(site.batch([*map(batch_row, DATA[40:]), *(batch_row(row, "flare-2") for row in other)]), 201)
    assert (answer["rows"], answer["added"], site.get("files")["items"]) == (2840, 2840, [])
    assert execute(api, "SELECT count(*) FROM month_piece")[0][0] < 20
    closed = ok(site.close(), 201)
    assert closed["emission_reductions"] == pytest.approx(destroyed(DATA + other) * WORTH)
    assert verify(io.BytesIO(api.get(f"/v1/calculations/{closed['id']}/bundle").content)).holds
    assert "Batches of readings (41)" in api.get(f"/v1/calculations/{closed['id']}/report").text
    assert ok(api.get(f"/v1/datasets/{answer['dataset']}"))["format"] == "batch"


def test_a_correction_counts_is_priced_and_is_not_undone_by_the_original(api):
    site, mended = Site(api), [replace(row, flow=300.0) for row in DATA[:100]]
    original = ok(site.batch(DATA), 201)["dataset"]
    conflict = ok(site.batch(mended), 409)["errors"][0]
    assert (conflict["code"], conflict["pointer"]) == ("conflicting_readings", "/rows/0/flow")
    assert all(text in conflict["message"] for text in (original, "300 Nm3/h", f"{DATA[0].flow:g} Nm3/h"))
    correction = ok(site.batch(mended, corrects="Wrong range <b>"), 201)
    for again in (DATA, DATA[50:150], mended):
        assert ok(site.batch(again))["added"] == 0
    assert site.tonnes() == pytest.approx(destroyed(mended + DATA[100:]) * WORTH)
    worth = pytest.approx((destroyed(mended) - destroyed(DATA[:100])) * WORTH)
    assert [(one["reason"], one["tonnes"]) for one in site.get("corrections")["items"]] == [("Wrong range <b>", worth)]
    first, later = (
        site.get("readings", device="flare-1", start=f"2026-03-01T0{hour}:00", limit=1)["items"][0] for hour in (0, 2)
    )
    assert (first["flow"], first["dataset"], later["dataset"], later["row"]) == (
        300,
        correction["dataset"],
        original,
        121,
    )
    assert first["set_aside"] == [{"channel": "flow", "value": DATA[0].flow, "dataset": original, "row": 1}]
    closed = ok(site.close(), 201)
    assert [one["tonnes"] for one in closed["findings"] if one["code"] == "readings_corrected"] == [worth]
    for path in (f"/v1/calculations/{closed['id']}/report", f"/projects/{site.id}"):
        assert "Wrong range &lt;b&gt;" in api.get(path).text


def test_null_withdraws_a_reading_only_with_a_reason(client):
    site, nulls = (
        Site(client),
        [{"device": "flare-1", "time": batch_row(row)["time"], "flow": None} for row in DATA[:60]],
    )
    site.file(DATA)
    assert code_of(site.batch(nulls)) == (409, "conflicting_readings")
    ok(site.batch(nulls, corrects="The meter was out"), 201)
    assert site.tonnes() == pytest.approx(destroyed(DATA[60:]) * WORTH)
    first = site.get("readings", limit=1)["items"][0]
    assert (first["flow"], first["exhaust_temperature"], first["sources"]["ch4"]["row"]) == (None, DATA[0].exhaust, 2)


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"device": "flare-9"}, "/rows/2/device"),
        ({"time": "2026-03-01T00:02:00"}, "/rows/2/time"),
        ({"time": "2026-02-30T00:02:00Z"}, "/rows/2/time"),
        ({"time": "2019-03-01T00:02:00Z"}, "/rows/2/time"),
        ({"time": "2026-03-01T01:01:00+01:00"}, "/rows/2/time"),
        ({"flow": "900"}, "/rows/2/flow"),
        ({"flame": 2}, "/rows/2/flame"),
        ({"flwo": 1}, "/rows/2/flwo"),
        ({"output": 1}, "/units/output"),
    ],
)
def test_a_bad_batch_is_refused_whole_and_names_its_row(client, change, pointer):
    site, listed = Site(client), [batch_row(row) for row in DATA[:5]]
    listed[2] |= change
    assert [fault["pointer"] for fault in ok(site.batch(listed), 422)["errors"]] == [pointer]
    assert site.get("readings")["items"] == []


def test_a_key_gives_the_first_answer_and_writers_at_once_lose_nothing(api):
    site, parts = Site(api), [DATA[start : start + 120] for start in range(0, 1440, 120)]
    first = ok(site.batch(parts[0], key="one"), 201)
    assert ok(site.batch(parts[0], key="one")) == first
    assert code_of(site.batch(parts[1], key="one")) == (422, "idempotency_key_reused")
    with ThreadPoolExecutor(4) as pool:
        statuses = sorted(answer.status_code for answer in pool.map(site.batch, parts[1:] * 2))
    assert statuses == [200] * 11 + [201] * 11
    assert site.tonnes() == pytest.approx(destroyed(DATA) * WORTH)


def test_a_spoilt_month_is_made_again_from_the_originals(api):
    site = Site(api)
    site.batch(DATA)  # a batch leaves no rows in memory
    execute(api, "UPDATE month_piece SET data = :data", data=b"spoilt")
    assert site.get("open-period")["emission_reductions"] == pytest.approx(destroyed(DATA) * WORTH)


def test_lists_come_by_cursor(client):
    site = Site(client)
    for number in (3, 1, 2):
        site.file(day(number)[::10])
    for what, key, expected in (("files", "first_day", 3), ("readings", "time", 432)):
        found, params = [], {"limit": expected // 2}
        while params.get("cursor", True):
            page = site.get(what, **params)
            found, params["cursor"] = found + [item[key] for item in page["items"]], page["next_cursor"]
        assert found == sorted(set(found))
        assert len(found) == expected
        assert code_of(client.get(f"{site.path}/{what}?cursor=x")) == (422, "invalid_value")
    assert "next_cursor" not in site.get("files")


def test_the_client_adds_and_lists_readings(client):
    site, flaretrace = Site(client), Client(str(client.base_url), transport=client._transport)
    flaretrace.add_readings(site.id, {"step_seconds": 60, "units": UNITS, "rows": [batch_row(row) for row in DATA[:9]]})
    assert [row["row"] for row in flaretrace.readings(site.id, limit=4)] == list(range(1, 10))
    assert flaretrace.open_period(site.id)["emission_reductions"] == pytest.approx(destroyed(DATA[:9]) * WORTH)
