from dataclasses import replace
from datetime import datetime

import pytest

from bodies import india
from flaretrace.audit.envelopes import Zoom, envelopes_of
from flaretrace.audit.events import events_of
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.intervals import Window, interval_page
from flaretrace.ingest.library import Library, sha256_of
from loggers import RANGE, csv, rows, sent

NEWER = {"requirement": "none", "existing_system": "none", "PE_EC": 0, "PE_FC": 0}
VERSIONS = {
    "ACM0001@05": {"EL_IMP": 0, "ET": 0, "AF": 0.2},
    "ACM0001@07": {"PE_EC": 0, "PE_FC": 0, "AF": 0.2},
    "ACM0001@19": NEWER,
    "BM-WA03.002@1.0": NEWER,
    "VMR0016@1.0": NEWER,
}
SOUND = [replace(row, flame=1, exhaust=900) for row in rows(2880, datetime(2025, 12, 31))]
# The first minute of each fault, its length and what it changes. The second runs over New Year.
FAULTS = [(130, 95, {"flame": 0, "exhaust": 30}), (1400, 150, {"exhaust": 450}), (2000, 70, {"flow": 2500})]


def with_faults(faults, data=SOUND):
    data = list(data)
    for first, length, change in faults:
        data[first : first + length] = [replace(row, **change) for row in data[first : first + length]]
    return data


def asked(data, ref="BM-WA03.002@1.0", **inputs):
    file = (data if isinstance(data, str) else csv(data)).encode()
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": sha256_of(file)}}
    body = india({"methodology": ref, "period": {"start": "2025-12-31", "end": "2026-01-01"}, "devices": [device]})
    body["inputs"] = VERSIONS[ref] | inputs
    return read_request(EvaluationRequest, body), Library({sha256_of(file): file})


def test_each_fault_is_one_event_with_its_value_its_limit_and_its_tonnes(catalogue):
    data = with_faults(FAULTS)
    events = events_of(catalogue, *asked(data))
    assert [(e["start"][:16], e["end"][:16], e["channel"], e["value"], e["limit"]) for e in events] == [
        ("2025-12-31T02:10", "2025-12-31T03:45", "flame", 0, 1),
        ("2025-12-31T23:20", "2026-01-01T01:50", "exhaust_temperature", 450, 700),
        ("2026-01-01T09:20", "2026-01-01T10:30", "flow", 2500, 2000),
    ]
    for event, (first, length, _) in zip(events, FAULTS, strict=True):
        assert event["tonnes"] == pytest.approx(sent(data[first : first + length]) * 0.9 * 0.9 * 29.8)


@pytest.mark.parametrize("ref", VERSIONS)
@pytest.mark.parametrize("mended", [0, 1])
def test_mending_one_events_readings_raises_the_result_by_its_tonnes(catalogue, ref, mended):
    faults = FAULTS[:2]
    request, library = asked(with_faults(faults), ref)
    events, before = events_of(catalogue, request, library), evaluate(catalogue, request, library)
    after = evaluate(catalogue, *asked(with_faults([faults[1 - mended]]), ref))
    gained = after["emission_reductions"] - before["emission_reductions"]
    assert gained > 5
    assert (len(events), events[mended]["tonnes"]) == (2, pytest.approx(gained))


def test_minutes_with_several_causes_are_counted_once(catalogue):
    data = with_faults([(100, 60, {"exhaust": 450}), (130, 60, {"flame": 0})])
    events = events_of(catalogue, *asked(data))
    assert sum(event["hours"] for event in events) == pytest.approx(1.5)
    assert sum(event["tonnes"] for event in events) == pytest.approx(sent(data[100:190]) * 0.9 * 0.9 * 29.8)


def test_sound_readings_have_no_events_and_a_gap_is_marked_as_an_estimate(catalogue):
    assert events_of(catalogue, *asked(SOUND)) == []
    (event,) = events_of(catalogue, *asked(SOUND[:600] + SOUND[660:]))
    assert (event["start"][11:16], event["hours"], event["estimated"]) == ("10:00", 1, True)
    assert event["tonnes"] == pytest.approx(sent(SOUND[600:660]) * 0.9 * 0.9 * 29.8, rel=0.05)


def test_a_chart_of_two_days_keeps_one_cold_minute(catalogue):
    found = envelopes_of(catalogue, *asked(with_faults([(777, 1, {"exhaust": 123})])), Zoom(device="f"))
    exhaust = next(channel for channel in found["channels"] if channel["channel"] == "exhaust_temperature")
    assert len(exhaust["lowest"]) < 1000
    assert (min(exhaust["lowest"]), max(exhaust["highest"])) == (pytest.approx(123), pytest.approx(900))
    assert {limit["value"] for limit in exhaust["limits"]} == {700, 1200}


@pytest.mark.parametrize("ref", ["ACM0001@07", "BM-WA03.002@1.0"])
def test_hourly_intervals_give_flow_methane_and_efficiency(catalogue, ref):
    page = interval_page(catalogue, *asked(SOUND, ref), Window(device="f", step="hour", limit=1))
    first = dict(
        zip((column["key"].partition("[")[0] for column in page["columns"]), page["rows"][0]["values"], strict=True)
    )
    assert first["flow_in_hour"] == pytest.approx(sum(row.flow for row in SOUND[:60]) / 60)
    assert first["methane_in_hour"] == pytest.approx(sent(SOUND[:60]), rel=0.003)
    assert first["efficiency_in_hour"] == pytest.approx(0.9)
