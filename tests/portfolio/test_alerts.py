import random
import time
from datetime import timedelta
from itertools import pairwise

import pytest

from flaretrace.portfolio import alerts, looking
from live_sites import MINUTE, NOW, LiveSite
from sites import FLARE, ok

DAY = 1440


def test_a_loss_is_announced_once_when_it_starts_and_once_when_it_ends(api):
    site, out = LiveSite(api), range(20, 50)
    heard = []
    for first in range(0, 90, 15):
        site.report(first, first + 15, out)
        heard.append(site.told())
    assert heard == [[], [("loss.started", 20, 30, 10)], [], [("loss.ended", 20, 50, 30)], [], []]
    started, ended = (entry["data"] for entry in ok(api.get("/v1/activity"))["items"])
    assert (started["id"], started["ongoing"], ended["ongoing"]) == (ended["id"], True, False)


@pytest.mark.parametrize("seed", range(4))
def test_the_same_losses_are_announced_however_the_readings_are_cut(own, seed):
    draw, out, minute = random.Random(seed), set(), 10
    while minute < 240:
        length = draw.choice([1, 2, 4, 9, 30])
        out |= set(range(minute, minute + length))
        minute += length + draw.choice([1, 4, 5, 6, 20])
    expected, minutes = [], sorted(out)
    breaks = [0, *(n + 1 for n, (a, b) in enumerate(pairwise(minutes)) if b - a > 5), len(minutes)]
    for first, last in pairwise(breaks):
        if (last - first) * MINUTE >= 1:
            expected.append(("loss.ended", minutes[first], minutes[last - 1] + 1, last - first))
    site, heard = LiveSite(own), []
    for first, last in pairwise([0, *sorted(draw.sample(range(1, 300), 8)), 300]):
        site.report(first, last, out)
        heard += site.told()
    assert [word for word in heard if word[0] == "loss.ended"] == expected
    assert [word[1] for word in heard if word[0] == "loss.started"] == [word[1] for word in expected]


def test_a_project_sets_the_least_loss(own):
    site = LiveSite(own, alerts={"least_loss": 19.5 * MINUTE, "silence_hours": 99})
    site.report(0, 60, [*range(5, 20), *range(45, 60)])
    assert site.told() == []
    site.report(60, 65, range(60, 65))
    assert site.told() == [("loss.started", 45, 65, 20)]


def test_a_loss_that_is_corrected_away_ends_with_nothing(own):
    site = LiveSite(own)
    site.report(0, 30, range(10, 30))
    assert site.told() == [("loss.started", 10, 30, 20)]
    site.report(0, 30, corrects="The sensor was dirty")
    assert site.told() == [("loss.ended", 10, 30, 0), ("loss.retracted", 10, 30, 0)]
    assert ok(own.get("/v1/portfolio"))["items"][0]["losses"] == []


def test_a_loss_of_many_days_keeps_its_start_and_all_its_tonnes(own):
    site, out = LiveSite(own, ago=timedelta(days=13)), range(100, 12 * DAY)
    site.report(0, 10 * DAY, out)
    assert site.told() == [("loss.started", 100, 10 * DAY, 10 * DAY - 100)]
    site.report(10 * DAY, 11 * DAY, out)
    assert site.told() == []
    site.report(11 * DAY, 12 * DAY + 15, out)
    assert site.told() == [("loss.ended", 100, 12 * DAY, 12 * DAY - 100)]


def test_an_engine_loses_by_the_hour_and_the_hour_under_way_is_no_loss(own):
    site, heard = LiveSite(own, devices=[{"id": "engine-1", "type": "engine"}]), []
    for first in range(0, 210, 15):
        site.report(first, first + 15, [80, 140], "engine-1")
        heard += [word[:3] for word in site.told()]
    assert heard == [
        ("loss.started", 60, 90),
        ("loss.ended", 60, 120),
        ("loss.started", 120, 150),
        ("loss.ended", 120, 180),
    ]


def test_a_back_fill_floods_nobody_and_live_losses_still_come(own):
    site = LiveSite(own, ago=timedelta(days=12))
    out = {minute for minute in range(12 * DAY) if 100 <= minute % 360 < 120}
    for day in range(10):
        site.report(day * DAY, (day + 1) * DAY, out)
        own.get("/v1/activity")
    assert [kind for kind, _ in site.news()] == ["loss.started", "loss.ended"] * 3
    site.report(10 * DAY, 12 * DAY, out)
    assert [word[1] - 11 * DAY for word in site.told()[::2]] == [100, 460, 820, 1180]


def test_two_looks_at_once_announce_once(api):
    site, service = LiveSite(api), api.app.state.service
    site.report(0, 30, range(10, 30))
    workspace, original, others = service.workspace("default"), looking.look_for_alerts, [1]

    def overtaken(*arguments):
        found = original(*arguments)
        while others and others.pop():  # the lease has run out, and another process is quicker
            ((_, watch),) = looking.due(service.database, "alerts", time.time() + 60, 5)
            looking.look(workspace, watch)
        return found

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(looking, "look_for_alerts", overtaken)
        assert site.told() == [("loss.started", 10, 30, 20)]
    assert not others


def test_silence_is_announced_by_the_clock_alone_and_again_only_after_a_reading(own, monkeypatch):
    site, service = LiveSite(own, ago=timedelta(hours=1), alerts={}), own.app.state.service

    def later(hours):
        now = NOW.timestamp() + 3600 * hours
        monkeypatch.setattr(alerts, "time", lambda: now)
        for _, watch in looking.due(service.database, "alerts", now, 5):
            looking.look(service.workspace("default"), watch)
        return [(kind, data["readings_until"]) for kind, data in site.news() if "loss" not in kind]

    site.report(0, 60)
    assert (site.news(), later(1.9)) == ([], [])
    assert (later(2.1), later(30)) == ([("device.silent", site.time(60))], [])
    site.report(1800, 1860)
    assert (later(31), later(32.1)) == ([], [("device.silent", site.time(1860))])


def test_a_calibration_is_announced_once_for_each_time_that_it_falls_due(own):
    def register(days_ago):
        done = {"done": str((NOW - timedelta(days=days_ago)).date())}
        return [
            FLARE
            | {"instruments": [{"channel": "flow", "accuracy": "2 %", "interval_months": 12, "certificates": [done]}]}
        ]

    site = LiveSite(own, devices=register(300))
    assert site.news() == []
    site.edit(devices=register(350))
    assert [(kind, data["channel"]) for kind, data in site.news()] == [("calibration.due", "flow")]
    site.edit(site="Pune")
    assert site.news() == []


def test_an_archived_project_raises_nothing_and_goes_on_where_it_was(own):
    site = LiveSite(own)
    site.report(0, 30, range(10, 30))
    site.news()
    ok(own.patch(site.path, json={"archived": True}))
    site.report(30, 60, range(30, 60))
    assert (site.news(), ok(own.get("/v1/portfolio?archived=true"))["items"][0]["attention"]) == ([], [])
    ok(own.patch(site.path, json={"archived": False}))
    assert (site.news(), ok(own.get("/v1/portfolio"))["items"][0]["attention"]) == ([], ["losing_credit"])
    site.report(60, 90)
    assert site.told() == [("loss.ended", 10, 60, 50)]


def test_a_gap_that_a_late_batch_fills_is_retracted_once(own):
    site = LiveSite(own)
    for first in (0, 30):
        site.report(first, first + 15)
    assert site.told() == [("loss.started", 15, 30, 15), ("loss.ended", 15, 30, 15)]
    site.report(15, 30)
    assert site.told() == [("loss.retracted", 15, 30, 0)]
    site.report(45, 60)
    assert site.told() == []


def test_a_row_that_is_dated_in_the_future_neither_makes_a_loss_nor_hides_one(own):
    site = LiveSite(own)
    site.report(0, 30)
    site.report(3 * DAY, 3 * DAY + 1)
    assert (site.told(), ok(own.get("/v1/portfolio"))["items"][0]["devices"][0]["readings_until"]) == (
        [],
        site.time(30),
    )
    site.report(30, 60, range(40, 60))
    assert site.told() == [("loss.started", 40, 60, 20)]


def test_an_engine_whose_readings_begin_within_an_hour_raises_nothing(own):
    site = LiveSite(own, devices=[{"id": "engine-1", "type": "engine"}])
    for first in range(15, 150, 15):
        site.report(first, first + 15, device="engine-1")
        assert site.told() == []


def test_a_device_that_never_reports_is_silent_once_the_project_sets_a_silence(own):
    site = LiveSite(
        own, ago=timedelta(hours=4), devices=[FLARE, {"id": "engine-1", "type": "engine"}], alerts={"least_loss": 7}
    )
    site.report(0, 240)
    assert (site.news(), "No readings from engine-1" in own.get("/projects").text) == ([], True)
    assert ok(own.patch(site.path, json={"alerts": {"silence_hours": 3}}))["alerts"] == {
        "least_loss": 7,
        "silence_hours": 3,
    }
    assert site.news() == [("device.silent", {"device": "engine-1", "readings_until": None})]


def test_a_project_that_cannot_be_worked_out_says_that_it_is_not_watched(own):
    site = LiveSite(own, inputs={})
    site.report(0, 30, range(10, 30))
    (item,) = ok(own.get("/v1/portfolio"))["items"]
    assert (site.news(), item["attention"]) == ([], ["question"])
    assert "requirement" in item["devices"][0]["not_watched"]


def test_one_devices_long_loss_does_not_bring_anothers_old_ones_up_again(own):
    site = LiveSite(own, ago=timedelta(days=12), devices=[FLARE, FLARE | {"id": "flare-2"}])
    for first, last in pairwise([0, DAY, 11 * DAY, 11 * DAY + 15, 11 * DAY + 30]):
        site.report(first, last, range(200, 12 * DAY))
        site.report(first, last, range(100, 120), "flare-2")
        own.get("/v1/activity")
    assert [word[:2] for word in site.told()] == [("loss.started", 100), ("loss.ended", 100), ("loss.started", 200)]
