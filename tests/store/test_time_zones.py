"""A result depends on no machine's database of time zones, and a stored one not on the package's either."""

import io
import zoneinfo
from datetime import datetime
from importlib.resources import files

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bodies import codes, india
from flaretrace import time_zones
from flaretrace.exports.verification import verify
from flaretrace.time_zones import moment, offsets_of, zone_named, zone_names
from loggers import csv, rows, sent

DATA = rows(72, datetime(2026, 11, 14), 3600)
ZONE = "America/Los_Angeles"


def body(**period):
    text = csv(DATA, "timestamp,flow (Nm3/h),ch4 (%),operating", "{r.time:%Y-%m-%dT%H:%M}Z,{r.flow},{r.ch4},1")
    period = {"start": "2026-11-15", "end": "2026-11-15", "timezone": ZONE} | period
    return india({"period": period, "devices": [{"id": "e", "type": "engine", "readings": {"series": text}}]})


def tonnes(hours_behind):
    return pytest.approx(sent(DATA[24 + hours_behind : 48 + hours_behind], 3600) * 0.9 * 29.8)


def forget_zones():
    for remembered in (time_zones._installed, time_zones.changes_of):
        remembered.cache_clear()
    zoneinfo.ZoneInfo.clear_cache()


@pytest.fixture
def change_the_law(tmp_path, monkeypatch):
    """The zone stays on summer time, as the machine or the package has it."""
    (path := tmp_path / "zoneinfo" / ZONE).parent.mkdir(parents=True)
    path.write_bytes((files("tzdata") / "zoneinfo" / "Etc/GMT+7").read_bytes())

    def change(where):
        zone_names()
        if where == "machine":
            zoneinfo.reset_tzpath([tmp_path / "zoneinfo"])
        else:
            monkeypatch.setattr(time_zones, "files", lambda _: tmp_path)
        forget_zones()

    yield change
    zoneinfo.reset_tzpath()
    forget_zones()


def test_the_machines_database_is_not_read(evaluate, change_the_law):
    change_the_law("machine")
    assert evaluate(body())["emission_reductions"] == tonnes(8)


def test_a_stored_result_keeps_its_offsets_when_the_law_changes(client, change_the_law):
    stored = client.post("/v1/calculations", json=body()).json()
    path = f"/v1/calculations/{stored['id']}"
    assert (stored["emission_reductions"], "2026-11-01T01:00:00-08:00" in stored["offsets"][ZONE]) == (tonnes(8), True)
    hours = client.get(f"{path}/intervals", params={"device": "e", "step": "hour"}).json()
    change_the_law("package")
    assert client.post("/v1/evaluations", json=body()).json()["emission_reductions"] == tonnes(7)
    assert client.post(f"{path}/replay").json()["differences"] == []
    assert client.get(f"{path}/intervals", params={"device": "e", "step": "hour"}).json() == hours
    assert "Replay it" not in client.get(f"{path}/report").text
    verdict = verify(io.BytesIO(client.get(f"{path}/bundle").content))
    assert (verdict.holds, verdict.other_offsets) == (True, [ZONE])
    pinned = client.post("/v1/evaluations", json=body(offsets=stored["offsets"])).json()
    assert (pinned["emission_reductions"], "offsets_changed" in codes(pinned)) == (tonnes(8), True)


def test_no_hour_is_credited_twice_across_a_change_of_the_law(client, change_the_law):
    definition = {"name": "p", "methodology": "BM-WA03.002@1.0", "timezone": ZONE}
    definition["crediting_period"] = {"start": "2026-01-01", "end": "2026-12-31"}
    project = {"project": client.post("/v1/projects", json=definition).json()["id"]}
    offsets = client.post("/v1/calculations", json=body() | project).json()["offsets"]
    change_the_law("package")
    following = {"start": "2026-11-16", "end": "2026-11-16"}
    assert "1 h twice" in client.post("/v1/calculations", json=body(**following) | project).json()["detail"]
    assert client.post("/v1/evaluations", json=body(**following, offsets=offsets) | project).status_code == 422


@given(st.sampled_from(sorted(zone_names())), st.integers(1950, 2060), st.integers(0, 364 * 24), st.booleans())
def test_recorded_offsets_give_the_zones_own_times(name, year, hour, fold):
    offsets, own = offsets_of(name, year - 1, year + 1), zone_named(name)
    recorded = zone_named(name, offsets)
    changes = [int(datetime.fromisoformat(start).timestamp()) for start in offsets[1:]]
    somewhere = int(datetime(year, 1, 1, tzinfo=own).timestamp()) + 3600 * hour
    for second in (somewhere, *(change + shift for change in changes for shift in (-1800, -1, 0, 1800))):
        assert (time := moment(second, own)).isoformat() == moment(second, recorded).isoformat()
        assert time.replace(fold=fold).timestamp() == time.replace(tzinfo=recorded, fold=fold).timestamp()


@pytest.mark.parametrize("offsets", [[], ["x"], ["2026-01-01T00:00"], ["2026-06-01T00:00Z", "2026-01-01T00:00Z"]])
def test_unsound_offsets_are_refused(refusal, offsets):
    assert list(refusal(body(offsets={ZONE: offsets}))) == ["/period/offsets/America~1Los_Angeles"]
