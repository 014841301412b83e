"""No hour and no reading earns twice without a word."""

from concurrent.futures import ThreadPoolExecutor
from datetime import datetime

import pytest

from bodies import codes, finding, india, year
from loggers import HEADER, RANGE, csv, rows
from servers import key_for, serving
from tampering import code_of, execute

CODE = "readings_already_credited"
DAY = rows(1440, datetime(2026, 3, 14))
PROJECT = {"name": "p", "methodology": "BM-WA03.002@1.0", "crediting_period": year(2026)}


def project(client, **fields):
    return client.post("/v1/projects", json=PROJECT | fields).json()["id"]


def store(client, text, project, day="2026-03-14", **fields):
    dataset = client.post("/v1/datasets", content=text).json()["id"]
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}
    body = india({"project": project, "period": {"start": day, "end": day}, "devices": [device]} | fields)
    return client.post("/v1/calculations", json=body)


def test_an_edited_time_zone_cannot_make_periods_overlap(api):
    own, text = project(api, timezone="America/Los_Angeles"), csv(rows(4000, datetime(2026, 3, 13)))
    first = store(api, text, own).json()["id"]
    assert api.put(f"/v1/projects/{own}", json=PROJECT | {"timezone": "Asia/Tokyo"}).status_code == 200
    refused = store(api, text, own, "2026-03-15")
    assert (code_of(refused), "16 h twice" in refused.json()["detail"]) == ((409, "double_counting"), True)
    assert store(api, text, own, "2026-03-13").status_code == 201
    assert store(api, text, own, supersedes=first).status_code == 201
    assert store(api, text, own, "2026-03-15").status_code == 201


def test_an_edit_cannot_leave_a_calculation_outside_the_crediting_period(api):
    store(api, csv(DAY), own := project(api))
    later, wider = (
        {"crediting_period": {"start": start, "end": "2026-12-31"}} for start in ("2026-03-15", "2025-01-01")
    )
    assert code_of(api.put(f"/v1/projects/{own}", json=PROJECT | later)) == (409, "outside_crediting_period")
    assert api.put(f"/v1/projects/{own}", json=PROJECT | wider).status_code == 200


@pytest.mark.parametrize(
    ("again", "zone", "hours"),
    [
        (csv(DAY), "UTC", 24),
        (csv(DAY), "Asia/Kolkata", 24),
        (csv(DAY[120:600]), "UTC", 8),
        (
            csv(
                DAY[::-1],
                "Flame;Timestamp;Methane (%);Flow (Nm3/min);Exhaust temperature (degC)",
                lambda r: f"{r.flame};{r.time:%d/%m/%Y %H:%M};{r.ch4:.1f};{r.flow / 60:.3f};{r.exhaust}".replace(
                    ".", ","
                ),
            ),
            "UTC",
            24,
        ),
        (csv(DAY, HEADER, "{r.time:%Y-%m-%dT%H:%M}Z,{r.flow},{r.ch4},{r.flame},{r.exhaust}"), "Europe/Istanbul", 21),
    ],
    ids=["the same file", "another zone", "a part", "another form", "with offsets"],
)
def test_the_same_readings_in_another_project_are_reported(again, zone, hours, tmp_path, catalogue):
    with serving(f"sqlite:///{tmp_path}/f.db", catalogue) as api:
        first = store(api, csv(DAY), project(api)).json()
        second = store(api, again, project(api, timezone=zone)).json()
        assert CODE not in codes(first)
        assert (first["id"] in finding(second, CODE)["message"], finding(second, CODE)["hours"]) == (True, hours)
        assert api.post(f"/v1/calculations/{second['id']}/replay").json()["matches"]


def test_other_readings_a_correction_and_another_tenant_are_not(api):
    api.headers.update(key_for(api, "one"))
    first = store(api, csv(DAY), own := project(api)).json()["id"]
    assert CODE not in codes(store(api, csv(DAY), own, supersedes=first).json())
    assert CODE not in codes(store(api, csv(rows(1440, DAY[0].time, seed=1)), project(api)).json())
    api.headers.update(key_for(api, "two"))
    assert CODE not in codes(store(api, csv(DAY), project(api)).json())


def test_a_calculation_from_before_marks_were_kept_is_found(api):
    store(api, csv(DAY), project(api))
    execute(api, "DELETE FROM fingerprint")
    assert CODE in codes(store(api, csv(DAY), project(api)).json())


def test_two_that_arrive_together_do_not_both_pass(api):
    with ThreadPoolExecutor(2) as pool:
        answers = pool.map(lambda own: store(api, csv(DAY), own).json(), [project(api), project(api)])
        assert sorted(CODE in codes(answer) for answer in answers) == [False, True]
