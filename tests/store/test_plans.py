"""Reading plans are stored, followed by replay, and kept by a project."""

import gzip
import io
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from bodies import codes, india
from flaretrace.exports.verification import verify
from loggers import HEADER, RANGE, csv, destroyed, rows, sent
from servers import serving

RELEASED = Path(__file__).parents[1] / "fixtures" / "release-0.1.0" / "readings.sqlite.gz"
LINE = "{r.time:%d/%m/%Y %H:%M},{r.flow},{r.ch4},{r.flame},{r.exhaust}"


def test_replay_follows_the_plan_and_does_not_guess_again(api, monkeypatch):
    dataset = api.post("/v1/datasets", content=csv(rows(), HEADER.replace("flow", "Northern flow"), LINE)).json()["id"]
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}
    body = india({"period": {"start": "2026-03-14", "end": "2026-03-15"}, "devices": [device]})
    stored = api.post("/v1/calculations", json=body).json()
    (plan,) = stored["devices"][0]["plans"]
    assert (plan["date_order"], plan["columns"]["flow"]["basis"], plan["columns"]["flow"]["step_seconds"]) == (
        "dmy",
        "assumed",
        60,
    )
    monkeypatch.setattr("flaretrace.ingest.choosing.choose", None)
    path = f"/v1/calculations/{stored['id']}"
    assert api.post(f"{path}/replay").json()["matches"]
    assert {
        api.get(f"{path}/{part}").status_code for part in ("report", "workbook", "intervals?device=f", "ruling-prices")
    } == {200}
    assert verify(io.BytesIO(api.get(f"{path}/bundle").content)).holds


def test_a_project_answers_for_the_next_file_and_notices_one_that_no_longer_fits(api):
    definition = {
        "name": "North",
        "methodology": "BM-WA03.002@1.0",
        "inputs": india()["inputs"],
        "crediting_period": {"start": "2026-01-01", "end": "2026-12-31"},
        "devices": [{"id": "f", "type": "enclosed_flare", "inputs": RANGE}],
    }
    project = api.post("/v1/projects", json=definition).json()["id"]

    def period(month, day, header, **options):
        data = rows(60, datetime(2026, month, day, 8), seed=month)
        dataset = api.post("/v1/datasets", content=csv(data, header, LINE)).json()["id"]
        days = dict.fromkeys(("start", "end"), f"2026-{month:02}-{day:02}")
        body = {
            "project": project,
            "period": days,
            "devices": [{"id": "f", "readings": {"dataset": dataset, **options}}],
        }
        return api.post("/v1/calculations", json=body).json(), destroyed(data) * 0.9 * 29.8

    odd = HEADER.replace("flow (Nm3/h)", "FT101")
    period(3, 14, odd, columns={"flow": {"header": "FT101", "unit": "Nm3/h"}})
    for month in (4, 5):
        answer, tonnes = period(month, 2, odd)
        assert (answer["emission_reductions"], "plan_followed" in codes(answer)) == (pytest.approx(tonnes), True)
        assert api.post(f"/v1/calculations/{answer['id']}/replay").json()["matches"]
    assert api.get(f"/v1/projects/{project}/summary").json()["plans"]["f"][0]["columns"]["flow"]["header"] == "FT101"
    assert "FT102" in period(6, 14, odd.replace("101", "102"))[0]["errors"][0]["message"]
    answer, tonnes = period(6, 14, HEADER)
    assert (answer["emission_reductions"], "plan_changed" in codes(answer)) == (pytest.approx(tonnes), True)


@pytest.fixture(scope="module")
def released(catalogue, tmp_path_factory):
    """Calculations that release 0.1.0 stored, each of one engine and named for its file."""
    path = tmp_path_factory.mktemp("released") / "f.db"
    path.write_bytes(gzip.decompress(RELEASED.read_bytes()))
    with serving(f"sqlite:///{path}", catalogue) as client:
        records = [
            client.get(f"/v1/calculations/{item['id']}").json()
            for item in client.get("/v1/calculations").json()["items"]
        ]
        yield client, {record["devices"][0]["id"]: record for record in records}


QUARTERS = [replace(r, flame=1) for r in rows(16, datetime(2026, 3, 14, 8), 900)]
RIGHT = sent(QUARTERS, 900) * 0.9 * 29.8


@pytest.mark.parametrize(
    ("name", "matches", "today"),
    [
        ("clean", True, "the same"),
        ("running total", True, "the same"),
        ("air flow", True, RIGHT),
        ("short rows", True, sent(QUARTERS[:8], 900) * 0.9 * 29.8),
        ("stop between rows", False, sent(QUARTERS[4:], 900) * 0.9 * 29.8),
    ],
)
def test_a_calculation_from_before_plans_replays_and_exports(released, name, matches, today):
    client, records = released
    path = f"/v1/calculations/{records[name]['id']}"
    replay, report = client.post(f"{path}/replay").json(), client.get(f"{path}/report")
    assert (replay["matches"], report.status_code, client.get(f"{path}/workbook").status_code) == (matches, 200, 200)
    if today == "the same":
        assert (records[name]["emission_reductions"], "misreading" in replay) == (pytest.approx(RIGHT), False)
    else:
        wrong = replay["misreading"]
        assert (wrong["stored_emission_reductions"], wrong["emission_reductions"]) == (
            records[name]["emission_reductions"],
            pytest.approx(today),
        )
        assert "Supersede the calculation" in report.text
