"""From closed to issued."""

import io
import zipfile
from collections import Counter
from dataclasses import replace
from datetime import date, datetime, timedelta

import docx
import pytest

from flaretrace.client import Client
from flaretrace.exports.verification import verify
from loggers import csv, destroyed, rows
from servers import key_for
from sites import WORTH, Site, codes, day, ok

PDF = b"%PDF-1.4 <script>alert(1)</script>"


class Period:
    def __init__(self, site, number, last=None, **more):
        days = (f"2026-03-{one:02}" for one in (number, last or number))
        self.api, self.record = site.api, ok(site.close(*days, **more), 201)
        self.id, self.path = self.record["id"], f"/v1/calculations/{self.record['id']}"

    def say(self, headers=None, **note):
        return self.api.post(f"{self.path}/notes", json={"text": "Seen"} | note, headers=headers)

    def step(self, status, **more):
        return self.api.post(f"{self.path}/status", json={"status": status} | more)

    def get(self, what="", **params):
        return ok(self.api.get(f"{self.path}/{what}".rstrip("/"), params=params))

    def requests(self):
        return {one["label"]: one["open"] for one in self.get("requests")["items"]}


def code(answer):
    return answer.status_code, answer.json()["errors"][0]["code"]


@pytest.fixture
def site(api):
    site = Site(api)
    for number in (1, 2, 3):
        ok(site.file(day(number), name=f"day-{number}.csv"), 201)
    return site


def test_a_request_holds_back_a_positive_opinion_also_after_a_correction(site):
    first = Period(site, 1)
    car, far = (ok(first.say(kind=kind, term="ER"), 201)["id"] for kind in ("car", "far"))
    assert code(first.say(opinion="unmodified")) == (409, "requests_open")
    corrected, following = Period(site, 1, supersedes=first.id), Period(site, 2)
    assert code(first.say(opinion="adverse")) == (409, "superseded")
    assert code(corrected.say(opinion="modified")) == (409, "requests_open")
    assert (corrected.requests(), following.requests()) == ({"CAR 1": True, "FAR 1": True}, {"FAR 1": True})
    assert code(following.say(closes=car)) == (422, "unknown_request")
    ok(corrected.say(closes=car), 201)
    assert code(corrected.say(reply_to=car)) == (409, "request_closed")
    ok(corrected.say(opinion="unmodified"), 201)
    ok(following.say(closes=far), 201)
    assert (ok(following.say(kind="car"), 201)["number"], Period(site, 3).requests()) == (2, {})


def test_the_project_can_only_reply_and_its_evidence_is_a_download_in_the_bundle(site):
    period, api = Period(site, 1), site.api
    verifier, api.headers["Authorization"] = key_for(api, "default", "verify"), key_for(api, "default")["Authorization"]
    request = ok(period.say(verifier, kind="cl"), 201)["id"]
    file = ok(api.post(f"{period.path}/attachments", content=PDF, params={"name": "seal.html"}), 201)["id"]
    assert [period.say(**note).status_code for note in ({}, {"closes": request}, {"opinion": "unmodified"})] == [
        403
    ] * 3
    ok(period.say(reply_to=request, attachments=[file]), 201)
    got = api.get(f"{period.path}/attachments/{file}")
    assert (got.content, got.headers["content-type"]) == (PDF, "application/octet-stream")
    assert got.headers["content-disposition"] == 'attachment; filename="seal.html"'
    assert api.delete(f"/v1/datasets/{file}").status_code == 409
    bundle, without = api.get(f"{period.path}/bundle").content, io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(bundle)) as whole, zipfile.ZipFile(without, "w") as altered:
        for name in whole.namelist():
            altered.writestr(name, b"other" if name == f"attachments/{file}" else whole.read(name))
    assert (verify(io.BytesIO(bundle)).problems, verify(without).problems) == (
        [],
        [f"attachments/{file} differs from its hash."],
    )


def test_steps_come_in_order_and_totals_go_by_status(site):
    issued, rejected = Period(site, 1), Period(site, 2)
    assert [code(issued.step(status)) for status in ("issued", "verified")] == [(409, "out_of_order")] * 2
    ok(issued.step("submitted"), 201)
    assert code(issued.say(opinion="modified", verified={"2026": 1e6})) == (422, "out_of_range")
    ok(issued.say(opinion="modified", assurance="reasonable", verified={"2026": 100.7}), 201)
    assert ok(issued.step("issued", reference="CER-1"), 201)["credits"] == 100
    assert [issued.step("withdrawn").status_code, issued.say(opinion="adverse").status_code] == [409, 409]
    ok(rejected.say(opinion="unmodified"), 201)
    ok(rejected.say(opinion="adverse"), 201)
    totals = {status: total["credits"] for status, total in site.get("summary")["by_status"].items()}
    assert totals == {"issued": 100, "rejected": int(destroyed(day(2)) * WORTH)}
    assert [one["id"] for one in ok(site.api.get("/v1/calculations?status=rejected"))["items"]] == [rejected.id]
    assert '<dd id="credits">100</dd>' in site.api.get(f"/projects/{site.id}").text


def test_correcting_an_issued_period_needs_a_reason_and_shows_what_was_over_issued(site):
    first = Period(site, 1)
    ok(first.say(opinion="unmodified"), 201)
    ok(first.step("issued"), 201)
    lower = {"supersedes": first.id, "overrides": {"GWP_CH4": {"value": 20, "reason": "As validated"}}}
    assert ok(site.close(**lower), 422)["errors"][0]["pointer"] == "/reason"
    corrected, summary = Period(site, 1, reason="A wrong factor", **lower), site.get("summary")
    then, now = (int(destroyed(day(1)) * 0.9 * gwp) for gwp in (29.8, 20))
    assert (summary["issued"], summary["over_issued"], corrected.get()["status"]) == (then, then - now, "closed")
    assert "supersedes_verified" in codes(corrected.record)
    assert ok(site.api.post(f"{corrected.path}/replay"))["matches"]
    ok(corrected.say(opinion="unmodified"), 201)
    assert ok(corrected.step("issued"), 201)["credits"] == 0
    assert verify(io.BytesIO(site.api.get(f"{first.path}/bundle").content)).superseded_by == corrected.id
    for tab in ("/notes", "/claim", "/events", "/sample", "/verification-report"):
        assert "is superseded by" in site.api.get(first.path.removeprefix("/v1") + tab).text, tab


def test_what_is_not_understood_or_has_not_ended_cannot_be_submitted(api):
    site, tomorrow = Site(api), date.today() + timedelta(days=2)
    ok(site.file("Kerroin: 3\n" + csv(day(1))), 201)
    assert code(Period(site, 1).step("submitted")) == (409, "not_understood")
    totals = [{"id": "flare-1", "inputs": {"lfg_volume": 1000, "ch4_fraction": 0.5, "flare_efficiency": 0.9}}]
    early = ok(site.close(str(tomorrow), str(tomorrow), devices=totals), 201)["id"]
    assert code(api.post(f"/v1/calculations/{early}/status", json={"status": "submitted"})) == (409, "period_not_ended")


def test_a_second_project_with_the_same_reference_is_a_finding_that_a_limited_key_reads_without_its_name(api):
    first, second = Site(api, reference="CDM 1234"), Site(api, reference="cdm-1234")
    for site in (first, second):
        ok(site.file(day(1)), 201)
    theirs, own = Period(first, 1), Period(second, 1)
    assert first.id in str(own.record["findings"])
    api.headers.update(key_for(api, "default", "admin"))
    api.headers["Authorization"] = (
        "Bearer " + ok(api.post("/v1/keys", json={"role": "read", "projects": [second.id]}), 201)["key"]
    )
    for findings in (own.get()["findings"], second.evaluate("2026-03-01", "2026-03-01")["findings"]):
        assert {"reference_used_twice", "readings_already_credited"} <= codes({"findings": findings})
        assert first.id not in str(findings)
        assert theirs.id not in str(findings)


def test_a_key_ends_and_can_be_revoked(site, monkeypatch):
    api = site.api
    api.headers.update(key_for(api, "default", "admin"))
    admin, last_day = (
        Client(str(api.base_url), transport=api._transport, headers=api.headers),
        date.today() + timedelta(days=9),
    )
    made = [admin.create_key("verify", projects=[site.id], expires=str(last_day)) for _ in range(2)]
    admin.revoke_key(made[1]["id"])

    def answers():
        return [api.get(site.path, headers={"Authorization": f"Bearer {one['key']}"}).status_code for one in made]

    assert (answers(), [bool(one["revoked_at"]) for one in admin.api_keys()]) == ([200, 401], [False, False, True])
    for time, expected in (
        (f"{last_day}T23:59:00.000000Z", 200),
        (f"{last_day + timedelta(days=1)}T00:00:01.000000Z", 401),
    ):
        monkeypatch.setattr("flaretrace.store.keys.now", lambda time=time: time)
        assert answers()[0] == expected


def test_a_sample_follows_the_tonnes_has_the_files_cells_and_is_drawn_again(api):
    site, data = Site(api), rows(1440, datetime(2026, 3, 1))
    data = [replace(row, flow=round(row.flow / 3, 1)) if row.time.hour < 12 else row for row in data]
    site.edit(devices=[{"id": "flare-1", "type": "open_flare"}])
    ok(site.file(data[:1400]), 201)
    ok(site.batch(data[1400:]), 201)
    period, lines = Period(site, 1), csv(data).splitlines()
    sample = period.get("sample", size=200, seed=7)
    assert sample == period.get("sample", size=200, seed=7) != period.get("sample", size=200, seed=8)
    assert all(item in sample["items"] for item in period.get("sample", size=20, seed=7)["items"])
    assert sample["tonnes"] * WORTH == pytest.approx(period.record["emission_reductions"])
    for item in sample["items"]:
        row = data[int(item["start"][11:13]) * 60 + int(item["start"][14:16])]
        assert row.flame
        assert (
            ",".join(item["cells"]) == lines[item["row"] - 1] if row in data[:1400] else str(row.flow) in item["cells"]
        )
        assert item["start"][11:16] in ",".join(item["cells"])
    assert 125 < Counter(item["start"][11:13] >= "12" for item in sample["items"])[True] < 175


def test_the_verification_report_has_what_the_verifier_recorded(site):
    period, ours = Period(site, 1), destroyed(day(1)) * WORTH

    def report():
        file = docx.Document(io.BytesIO(site.api.get(f"{period.path}/verification-report?format=docx").content))
        return " ".join(t.text or "" for t in file.element.body.iter("{*}t"))

    assert "No opinion has been given" in report()
    request = ok(period.say(kind="car", text="The meter <drifts>"), 201)["id"]
    ok(period.say(reply_to=request, text="It was replaced"), 201)
    ok(period.say(closes=request, text="Accepted"), 201)
    ok(period.say(sample={"size": 3, "seed": 1}, text="All three agree"), 201)
    ok(period.say(claims={"claims": {"ER": ours + 40}}), 201)
    ok(period.say(opinion="modified", assurance="limited", verified={"2026": 90}), 201)
    expected = ["Limited", f"2026 {ours:,.2f} 90.00 90", "All match", "All three agree", "day-1.csv, row", "CAR 1"]
    expected += ["The meter <drifts>", "It was replaced", "Accepted", "Overstatement, net 40.00", "0.5 %"]
    assert [text for text in expected if text not in report()] == []
    assert site.api.get(f"{period.path}/verification-report?format=pdf").content.startswith(b"%PDF")


def test_the_page_keeps_a_text_that_is_refused_and_takes_a_second_note_after_back(site):
    path = Period(site, 1).path
    page, form = path.removeprefix("/v1") + "/notes", {"once": "a1", "form": "note"}
    for text in ("First", "First", "Second" * 1000):
        assert site.api.post(page, data=form | {"text": text}).status_code == 200
    refused = site.api.post(page, data=form | {"text": "Long" * 6000})
    assert (refused.status_code, "Long" * 6000 in refused.text) == (422, True)
    assert [len(note["text"]) for note in ok(site.api.get(f"{path}/notes"))["items"]] == [5, 6000]


def issue(period):
    ok(period.say(opinion="unmodified"), 201)
    return ok(period.step("issued"), 201)["credits"]


def test_days_that_a_correction_gives_up_are_not_issued_again(site):
    both = Period(site, 1, last=2)
    assert issue(both) == int(destroyed(day(1) + day(2)) * WORTH)
    assert issue(Period(site, 1, supersedes=both.id, reason="Two periods")) == 0
    assert issue(Period(site, 2)) == 0
    assert site.get("summary")["over_issued"] <= 1  # each period is rounded down


def test_issued_credits_guard_every_later_correction(site):
    first = Period(site, 1)
    ok(first.say(opinion="modified", verified={"2026": 100}), 201)
    ok(first.step("issued"), 201)
    second = Period(site, 1, supersedes=first.id, reason="Once")
    assert ok(site.close(supersedes=second.id), 422)["errors"][0]["pointer"] == "/reason"
    third = Period(site, 1, supersedes=second.id, reason="Twice")
    assert "100 credits had been issued" in third.record["findings"][0]["message"]


def test_a_file_keeps_its_name_from_a_key_for_another_project(site):
    other = Site(site.api)
    site.api.headers.update(key_for(site.api, "default", "admin"))
    key = ok(site.api.post("/v1/keys", json={"name": "Other", "role": "write", "projects": [other.id]}), 201)["key"]
    site.api.headers["Authorization"] = f"Bearer {key}"
    ok(other.file(day(1), name="mine.csv"), 201)
    assert "day-1" not in site.api.get("/v1/datasets").text + str(ok(other.close(), 201))
