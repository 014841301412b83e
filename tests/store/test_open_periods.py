from datetime import datetime

import pytest

from bodies import india
from flaretrace.projects import closing, definitions, files
from loggers import RANGE, csv, destroyed, rows, sent

WORTH = 0.9 * 29.8
PROJECT = {
    "name": "North cell",
    "methodology": "BM-WA03.002@1.0",
    "crediting_period": {"start": "2026-01-01", "end": "2035-12-31"},
    "inputs": india()["inputs"],
    "devices": [{"id": name, "type": "enclosed_flare", "inputs": RANGE} for name in ("flare-1", "flare-12")],
}


def day(number, seed=0):
    return rows(1440, datetime(2026, 3, number), seed=number + seed)


def made(api, **changes):
    answer = api.post("/v1/projects", json=PROJECT | {"devices": PROJECT["devices"][:1]} | changes)
    assert answer.status_code == 201, answer.text
    return answer.json()["id"]


def add(api, project, data, **params):
    return api.post(
        f"/v1/projects/{project}/files", content=data if isinstance(data, str) else csv(data), params=params
    )


def test_each_days_file_raises_the_credits_so_far_and_closing_starts_the_next_period(api):
    project = made(api)
    for last in (1, 2):
        assert add(api, project, day(last)).status_code == 201
        so_far = api.post("/v1/evaluations", json={"project": project}).json()
        expected = sum(destroyed(day(number)) for number in range(1, last + 1)) * WORTH
        assert so_far["emission_reductions"] == pytest.approx(expected)
    lost = api.post("/v1/evaluations/events", json={"project": project}).json()["tonnes"]
    assert lost == pytest.approx(0.9 * sent(day(1) + day(2)) * WORTH - expected)
    assert add(api, project, day(2)).status_code == 200
    assert api.get("/v1/calculations").json()["items"] == []

    body = {"project": project, "name": "Two days", "metadata": {"batch": "7"}}
    closed = api.post("/v1/calculations", json=body).json()
    assert (closed["credits"], closed["name"], closed["metadata"]) == (int(expected), "Two days", {"batch": "7"})
    assert api.post("/v1/evaluations", json={"project": project}).json()["errors"][0]["pointer"] == "/period"
    add(api, project, day(3))
    following = api.post("/v1/evaluations", json={"project": project}).json()
    assert following["vintages"][0]["start"] == "2026-03-03"
    assert following["emission_reductions"] == pytest.approx(destroyed(day(3)) * WORTH)
    assert add(api, project, day(2, seed=9)).json()["items"][0]["remarks"][0]["code"] == "period_closed"


def test_a_file_that_fits_two_devices_goes_to_neither_unless_it_is_named(client):
    project = made(client, devices=PROJECT["devices"])
    doubt = add(client, project, day(4), name="march.csv")
    assert (doubt.status_code, doubt.json()["errors"][0]["code"]) == (422, "ambiguous_device")
    assert client.get(f"/v1/projects/{project}/files").json()["items"] == []
    for seed, (name, device) in enumerate([("Flare 12 March.csv", "flare-12"), ("flare_1.csv", "flare-1")]):
        assert [file["device"] for file in add(client, project, day(5, seed), name=name).json()["items"]] == [device]
    assert add(client, project, day(6), device="flare-2").status_code == 422


def test_a_file_goes_to_the_device_whose_plan_it_fits_and_can_be_taken_away(client):
    project, header = made(client, devices=PROJECT["devices"]), "time,LFG flow (Nm3/h),methane (%),flame,exhaust (degC)"
    add(client, project, day(7), device="flare-1")
    add(client, project, csv(day(7, 30), header), device="flare-12")
    (added,) = add(client, project, csv(day(8, 30), header), name="export.csv").json()["items"]
    assert added["device"] == "flare-12"
    assert client.delete(f"/v1/datasets/{added['dataset']}").status_code == 409
    assert client.delete(f"/v1/projects/{project}/files/{added['dataset']}").status_code == 204
    so_far = client.post("/v1/evaluations", json={"project": project}).json()
    assert so_far["emission_reductions"] == pytest.approx((destroyed(day(7)) + destroyed(day(7, 30))) * WORTH)


def test_late_calibration_follows_from_the_register(client):
    certificates = [{"done": "2025-03-10"}, {"done": "2026-03-20", "error_found": "1 %"}]
    meter = {
        "channel": "flow",
        "serial": "FT-1",
        "accuracy": "4 %",
        "interval_months": 12,
        "certificates": certificates,
    }
    project = made(client, devices=[PROJECT["devices"][0] | {"instruments": [meter]}])
    add(client, project, day(11))
    so_far = client.post("/v1/evaluations", json={"project": project}).json()
    assert so_far["emission_reductions"] == pytest.approx(destroyed(day(11)) * WORTH * 0.96)
    (due,) = client.get(f"/v1/projects/{project}/summary").json()["calibrations"]
    assert (due["serial"], due["last"], due["due"]) == ("FT-1", "2026-03-20", "2027-03-20")


@pytest.mark.parametrize(("volume", "is_found"), [(1e5, False), (9e7, True)])
def test_a_period_well_above_its_forecast_is_found(client, volume, is_found):
    project = made(client, devices=[])
    inputs = {"waste": dict.fromkeys(map(str, range(2020, 2036)), 100000), "composition": {"food": 0.5, "inert": 0.5}}
    inputs |= {"climate": "tropical_wet", "site_type": "managed_anaerobic"}
    body = {"project": project, "mode": "ex_ante", "inputs": inputs}
    assert (stored := client.post("/v1/calculations", json=body)).status_code == 201, stored.text
    totals = {"lfg_volume": volume, "ch4_fraction": 0.5, "flare_efficiency": 0.9}
    body = {"project": project, "period": {"start": "2027-01-01", "end": "2027-12-31"}}
    body["devices"] = [{"id": "f", "type": "enclosed_flare", "inputs": totals}]
    findings = client.post("/v1/calculations", json=body).json()["findings"]
    assert any(finding["code"] == "above_forecast" for finding in findings) == is_found


def test_a_months_row_is_not_credited_in_two_periods(client):
    flare = {"id": "f", "type": "enclosed_flare", "inputs": {"flare_efficiency": 0.9}}
    project = made(client, devices=[flare | {"readings": {"part_months": "period"}}])
    add(client, project, "Month,LFG flow (Nm3),CH4 (%)\n2026-04,300001,50\n2026-05,300002,50\n")
    closed = [
        client.post(
            "/v1/calculations", json={"project": project, "period": {"start": f"2026-{start}", "end": f"2026-{end}"}}
        )
        for start, end in (("04-01", "04-15"), ("04-16", "04-30"), ("05-01", "05-31"))
    ]
    assert [answer.status_code for answer in closed] == [201, 409, 201]


def test_the_last_of_two_files_is_the_one_that_came_last_and_the_overlap_is_said(client):
    project = made(client, devices=[PROJECT["devices"][0] | {"readings": {"duplicates": "last"}}])
    for number in (13, 14):
        add(client, project, day(number))
    corrected = day(13, seed=40) + day(14, seed=40)
    assert add(client, project, corrected).json()["items"][0]["remarks"][0]["code"] == "days_overlap"
    so_far = client.post("/v1/evaluations", json={"project": project}).json()
    assert so_far["emission_reductions"] == pytest.approx(destroyed(corrected) * WORTH)


def test_a_file_goes_by_the_name_that_it_has_now_and_a_date_is_no_devices_number(client):
    project = made(client, devices=PROJECT["devices"])
    assert add(client, project, day(15), name="flare 1-4-2026.csv").status_code == 422
    (file,) = add(client, project, day(15), name="flare-12.csv").json()["items"]
    assert (file["device"], file["name"]) == ("flare-12", "flare-12.csv")


def test_an_amount_that_the_project_fixes_is_found_in_every_period(client):
    totals = {"lfg_volume": "1000000 Nm3", "ch4_fraction": 0.5, "flare_efficiency": 0.9}
    for volume, count in (("1000000 Nm3", 1), ("1000000 Nm3/yr", 0)):
        project = made(
            client, devices=[{"id": "f", "type": "enclosed_flare", "inputs": totals | {"lfg_volume": volume}}]
        )
        body = {"project": project, "period": {"start": "2026-05-01", "end": "2026-05-01"}}
        findings = client.post("/v1/calculations", json=body).json()["findings"]
        assert [finding["code"] for finding in findings].count("amount_in_every_period") == count


def test_an_edit_keeps_files_with_their_devices_and_their_days_in_the_sites_zone(client):
    project, definition = made(client), PROJECT | {"devices": PROJECT["devices"][:1]}
    add(client, project, csv(day(16), line="{r.time:%Y-%m-%dT%H:%M:%SZ},{r.flow},{r.ch4},{r.flame},{r.exhaust}"))
    assert client.put(f"/v1/projects/{project}", json=PROJECT | {"devices": PROJECT["devices"][1:]}).status_code == 409
    assert client.put(f"/v1/projects/{project}", json=definition | {"timezone": "Asia/Kolkata"}).status_code == 200
    so_far = client.post("/v1/evaluations", json={"project": project}).json()
    assert so_far["emission_reductions"] == pytest.approx(destroyed(day(16)) * WORTH)
    assert (
        add(client, project, rows(start=datetime(2062, 1, 1))).json()["errors"][0]["code"] == "outside_crediting_period"
    )


def test_a_question_of_dates_is_answered_once_in_the_browser_or_by_an_earlier_file(client):
    line = "{r.time:%d/%m/%Y %H:%M},{r.flow},{r.ch4},{r.flame},{r.exhaust}"
    first, second = made(client), made(client)
    for number in (13, 2):
        assert add(client, first, csv(day(number, seed=50), line=line)).status_code == 201
    assert client.post("/v1/evaluations", json={"project": first}).status_code == 200

    page = client.post(f"/projects/{second}/files", files={"files": ("day.csv", csv(day(4, seed=50), line=line))})
    assert "The day comes first" in page.text


def meanwhile(monkeypatch, module, name, action):
    """Act once, just before that function is first called."""
    original = getattr(module, name)

    def interrupted(*arguments):
        monkeypatch.setattr(module, name, original)
        done.append(action())
        return original(*arguments)

    monkeypatch.setattr(module, name, interrupted)
    return (done := [])


@pytest.mark.parametrize("moment", ["drafted", "_write"])
def test_two_closes_with_one_key_give_one_calculation(api, monkeypatch, moment):
    project = made(api)
    add(api, project, day(1))

    def close():
        return api.post("/v1/calculations", json={"project": project}, headers={"Idempotency-Key": "March"})

    first = meanwhile(monkeypatch, closing, moment, close)
    second = close()
    assert (first[0].status_code, second.status_code, second.json()["id"]) == (201, 200, first[0].json()["id"])


def test_an_upload_and_an_edit_that_drops_its_device_never_both_succeed(api, monkeypatch):
    project, without = made(api, devices=PROJECT["devices"]), PROJECT | {"devices": PROJECT["devices"][:1]}

    def edit():
        return api.put(f"/v1/projects/{project}", json=without)

    def upload():
        return add(api, project, day(1), device="flare-12")

    edited = meanwhile(monkeypatch, files, "_attach", edit)
    assert (upload().status_code, edited[0].status_code, edit().status_code) == (422, 200, 200)
    api.put(f"/v1/projects/{project}", json=PROJECT)
    uploaded = meanwhile(monkeypatch, definitions, "_checked", upload)
    assert (edit().status_code, uploaded[0].status_code) == (409, 201)
