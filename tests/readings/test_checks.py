"""A verifier's checks: each is one finding, with its time ranges and its tonnes."""

from dataclasses import replace
from datetime import datetime

import pytest

from bodies import codes, finding, india, terms, v05, value
from flaretrace.errors import RequestError
from loggers import DENSITY, HEADER, RANGE, csv, destroyed, flare, rows, run, sent

DAYS = rows(48, datetime(2026, 3, 14), 3600)
ENGINE = "timestamp,flow (Nm3/h),ch4 (%),operating"


def engine(data, kind="engine", name="e", **inputs):
    return flare(csv(data, ENGINE, "{r.time},{r.flow},{r.ch4},1"), kind=kind, name=name, inputs=inputs)


def spans(found):
    return [(span["start"][5:16], span["end"][5:16]) for span in found["ranges"]]


def test_findings_are_grouped_with_their_ranges_and_tonnes(catalogue):
    data = rows(2880, datetime(2026, 3, 14))
    answer = run(catalogue, flare(csv(data)))
    (unlit,) = (found for found in answer["findings"] if found["code"] == "flare_not_burning")
    dark = [r for r in data if not r.flame]
    assert (unlit["hours"], unlit["tonnes"]) == pytest.approx((len(dark) / 60, sent(dark) * 29.8))
    assert unlit["range_count"] == sum(not r.flame and (i == 0 or data[i - 1].flame) for i, r in enumerate(data))
    assert (len(unlit["ranges"]), unlit["device"]) == (100, "f")
    assert {case["highest"]: case["hours"] for case in answer["devices"][0]["hours"]} == pytest.approx(
        {0: len(dark) / 60, 0.9: 48 - len(dark) / 60}
    )


def test_a_series_is_a_summary_in_the_trace(catalogue):
    flow = terms(run(catalogue, engine(DAYS[:24])))["flow_normal[e]"]
    assert "value" not in flow
    assert (flow["origin"], flow["summary"]["missing"], flow["summary"]["highest"]) == (
        "readings",
        1440,
        max(r.flow for r in DAYS[:24]),
    )


def test_months_and_vintages_are_cut_in_the_sites_zone(catalogue):
    data = rows(48, datetime(2026, 12, 30, 12), 3600)
    device = engine(data)
    device["readings"]["timezone"] = "UTC"
    answer = run(catalogue, device, start="2026-12-30", end="2027-01-02", timezone="Asia/Dhaka")
    halves = [sent(data[:30], 3600), sent(data[30:], 3600)]
    assert [value(answer, "F_CH4_EL", index) for index in (0, 1)] == pytest.approx(halves)
    months = {month["month"]: month["values"]["methane_destroyed"] for month in answer["devices"][0]["months"]}
    assert months == pytest.approx({"2026-12": halves[0], "2027-01": halves[1]})


def test_more_used_than_captured_on_one_day_shows_although_the_vintage_balances(catalogue):
    captured = [replace(r, flow=r.flow * (0.9 if r.time.day == 14 else 1.5)) for r in DAYS]
    answer = run(catalogue, engine(DAYS), engine(captured, "main_meter", "m"))
    (excess,) = (found for found in answer["findings"] if found["code"] == "used_exceeds_captured")
    assert spans(excess) == [("03-14T00:00", "03-15T00:00")]
    assert excess["tonnes"] == pytest.approx(0.1 * sent(DAYS[:24], 3600) * 29.8)


def test_flow_from_before_the_meter_was_installed_earns_nothing(catalogue):
    answer = run(catalogue, engine(DAYS, meter_installed="2026-03-15"))
    assert value(answer, "F_CH4_EL") == pytest.approx(sent(DAYS[24:], 3600))
    assert finding(answer, "readings_before_meter")["tonnes"] == pytest.approx(sent(DAYS[:24], 3600) * 29.8)


def test_an_outage_filled_with_a_mean_looks_frozen(catalogue):
    filled = [replace(r, flow=1000.5) if 10 <= index < 30 else r for index, r in enumerate(DAYS)]
    assert spans(finding(run(catalogue, engine(filled)), "frozen_sensor")) == [("03-14T10:00", "03-15T06:00")]
    assert "frozen_sensor" not in codes(run(catalogue, engine(DAYS)))


@pytest.mark.parametrize(("temperature", "code"), [(1370, "reading_out_of_range"), (60, "warm_gas")])
def test_every_channel_is_checked_even_if_no_equation_reads_it(catalogue, temperature, code):
    text = csv(
        DAYS,
        ENGINE + ",temperature (degC)",
        lambda r: f"{r.time},{r.flow},{r.ch4},1,{temperature if r is DAYS[5] else 59.9}",
    )
    answer = run(catalogue, flare(text, kind="engine", inputs={}))
    assert spans(finding(answer, code)) == [("03-14T05:00", "03-14T06:00")]
    assert value(answer, "F_CH4_EL") == pytest.approx(sent(DAYS, 3600))


def test_late_calibration_is_a_term_of_its_own(catalogue):
    late = {
        "instrument": "flow",
        "due": "2026-03-01",
        "done": "2026-03-14",
        "max_permissible_error": "2 %",
        "error_found": "-3 %",
    }
    answer = run(catalogue, engine(DAYS, calibrations=[late]))
    deduction = 0.03 * sent(DAYS[:24], 3600)
    assert value(answer, "calibration_deduction[e]") == pytest.approx(deduction)
    assert value(answer, "F_CH4_EL") == pytest.approx(sent(DAYS, 3600) - deduction)
    assert finding(answer, "late_calibration")["tonnes"] == pytest.approx(deduction * 29.8)


def test_substitution_is_off_unless_asked_for_and_labels_what_it_fills(catalogue):
    holed = [replace(r, flow="") if index in (10, 11) else r for index, r in enumerate(DAYS)]
    kept = sent(DAYS[:10] + DAYS[12:], 3600)
    assert value(run(catalogue, engine(holed)), "F_CH4_EL") == pytest.approx(kept)
    answer = run(catalogue, engine(holed, substitute_gaps=True))
    mean = sum(r.flow for r in DAYS[6:10] + DAYS[12:16]) / 8
    assert value(answer, "F_CH4_EL") == pytest.approx(kept + mean * (DAYS[10].ch4 + DAYS[11].ch4) / 100 * DENSITY)
    assert spans(finding(answer, "gap_substituted")) == [("03-14T10:00", "03-14T12:00")]


def test_coarse_evidence_earns_nothing_unless_the_caller_vouches_for_it(catalogue):
    answer = run(catalogue, flare(csv(DAYS)))
    assert (answer["credits"], finding(answer, "evidence_too_coarse")["hours"]) == (0, 48)
    answer = run(catalogue, flare(csv(DAYS), inputs=RANGE | {"logger_applies_rules": True}))
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(DAYS, 3600))
    assert "logger_applied_rules" in codes(answer)


@pytest.mark.parametrize(
    "body", [india(), v05(LFG_flare=None, w_CH4=None, PE_flare=None)], ids=["by minute", "by hour"]
)
def test_hourly_flows_held_against_the_makers_range_are_reported(catalogue, body):
    minutes = [replace(r, flame=1, exhaust=900) for r in rows(180)]
    evidence = csv(minutes, "timestamp,flame,exhaust_temperature (degC)", "{r.time},{r.flame},{r.exhaust}")
    gas = csv(DAYS, "timestamp,flow (Nm3/h),ch4 (%)", "{r.time},{r.flow},{r.ch4}")
    assert finding(run(catalogue, flare(gas, evidence), body=body), "flow_range_on_means")["hours"] == 3
    assert "flow_range_on_means" not in codes(run(catalogue, flare(csv(minutes)), body=body))


def test_a_gap_in_the_baselines_meter_counts_against_the_project(catalogue):
    old = engine(DAYS[:40], "existing_system", "old")
    answer = run(catalogue, engine(DAYS), old, body=india(existing_system="metered"))
    assert value(answer, "F_CH4_BL") == pytest.approx(
        sent(DAYS[:40], 3600) + 8 * max(sent([r], 3600) for r in DAYS[:40])
    )


def test_one_file_serves_several_devices(catalogue):
    text = csv(DAYS, "timestamp,A flow (Nm3/h),B flow (Nm3/h),ch4 (%),operating", "{r.time},{r.flow},100,{r.ch4},1")
    devices = (
        flare(text, kind="engine", name=name, inputs={}, columns={"flow": f"{name} flow (Nm3/h)"}) for name in "AB"
    )
    expected = sent(DAYS, 3600) + sent([replace(r, flow=100) for r in DAYS], 3600)
    assert value(run(catalogue, *devices), "F_CH4_EL") == pytest.approx(expected)


def test_one_column_read_by_two_devices_is_found_unless_their_rows_differ(catalogue):
    line = "{r.time},{r.flow},{r.ch4},{r.flame},{r.exhaust},"
    text = csv(rows(), HEADER + ",Unit", f"{line}A\n{line.replace('r.flow', 'r.ch4')}B")

    def codes(*units):
        devices = [flare(text, name=f"f{number}", where={"Unit": unit}) for number, unit in enumerate(units)]
        return {finding["code"] for finding in run(catalogue, *devices)["findings"]}

    assert codes("A", "A") - codes("A", "B") == {"same_readings_twice"}


@pytest.mark.parametrize(
    ("kind", "header"),
    [
        ("import_meter", "Export (kW)"),
        ("export_meter", "Power consumption (kW)"),
        ("import_meter", "Power A (kW),Power B (kW)"),
    ],
)
def test_an_electricity_meter_does_not_guess_at_the_other_direction(catalogue, kind, header):
    text = csv(DAYS, f"timestamp,{header}", "{r.time}" + ",{r.flow}" * header.count("kW"))
    body = india(F_CH4_EL=10, PE_EC=None if kind == "import_meter" else 0, grid_emission_factor=0.5, grid_losses=0)
    with pytest.raises(RequestError, match=r"/devices/0/readings/columns/output: .* Set columns.output"):
        run(catalogue, flare(text, kind=kind, inputs={}), body=body)


def test_a_blower_that_runs_proves_nothing_about_the_engine(catalogue):
    text = csv(DAYS, ENGINE.replace("operating", "Blower running,Blower power (kW)"), "{r.time},{r.flow},{r.ch4},1,15")
    with pytest.raises(RequestError, match=r"'Blower running' .* says 'blower'"):
        run(catalogue, flare(text, kind="engine", inputs={}))
    answer = run(catalogue, flare(text, kind="engine", inputs={}, columns={"operating": None, "output": None}))
    assert (answer["credits"], "no_operating_evidence" in codes(answer)) == (0, True)


def test_a_running_total_that_is_headed_as_a_rate_is_queried(catalogue):
    text = "\n".join([ENGINE, *(f"{r.time},{900 * n},50,1" for n, r in enumerate(DAYS))])
    with pytest.raises(RequestError, match="climbs like a running total"):
        run(catalogue, flare(text, kind="engine", inputs={}))
    answer = run(catalogue, flare(text, kind="engine", inputs={}, columns={"flow": {"kind": "rate"}}))
    assert value(answer, "F_CH4_EL") == pytest.approx(900 * sum(range(48)) * 0.5 * DENSITY)


def test_one_column_is_not_two_measurements(catalogue):
    with pytest.raises(RequestError, match="both flow and ch4"):
        run(catalogue, flare(csv(DAYS), columns={"flow": {"index": 2, "unit": "Nm3/h"}, "ch4": {"index": 2}}))


def test_a_daily_share_beside_an_hourly_flow_is_reported(catalogue):
    gas = csv(DAYS, "timestamp,flow (Nm3/h),operating", "{r.time},{r.flow},1")
    daily = csv(rows(4, datetime(2026, 3, 14), 86_400), "timestamp,ch4 (%)", "{r.time},{r.ch4}")
    answer = run(catalogue, flare(gas, daily, kind="engine", inputs={}))
    assert finding(answer, "ch4_coarser_than_flow")["hours"] == 48
    assert "ch4_coarser_than_flow" not in codes(run(catalogue, engine(DAYS)))


@pytest.mark.parametrize(
    "body", [india(), v05(LFG_flare=None, w_CH4=None, PE_flare=None)], ids=["by minute", "by hour"]
)
def test_a_burning_flare_without_its_exhaust_measurements_is_told_so(catalogue, body):
    data = [replace(r, flame=1, exhaust=900) for r in rows(120)]
    text = csv(
        data,
        HEADER + ",exhaust_o2 (%),exhaust_ch4 (ppm)",
        lambda r: f"{r.time},{r.flow},{r.ch4},1,900," + ("10,50" if r.time.hour == 22 else ","),
    )
    answer = run(catalogue, flare(text), body=body)
    assert (finding(answer, "exhaust_not_measured")["hours"], "flare_not_burning" in codes(answer)) == (1, False)


HOURS = rows(180, datetime(2026, 3, 14, 8))


@pytest.mark.parametrize(
    ("kind", "header", "line", "words"),
    [
        ("open_flare", "flame,stack temp (C)", lambda r, odd: f"1,{30 if odd else 900}", "exhaust is below 100"),
        ("open_flare", "flame,stack temp (C)", lambda r, odd: f"{int(not odd)},900", "may be a fault flag"),
        ("engine", "running,steam (t/h)", lambda r, odd: f"1,{0 if odd else 2}", "makes nothing"),
        (
            "engine",
            "running,power (kW)",
            lambda r, odd: f"1,{r.flow * r.ch4 * (0.06 if odd else 0.035)}",
            "efficiency outside",
        ),
    ],
)
def test_channels_that_disagree_are_found_with_their_tonnes(catalogue, kind, header, line, words):
    text = csv(
        HOURS,
        f"timestamp,flow (Nm3/h),ch4 (%),{header}",
        lambda r: f"{r.time},{r.flow},{r.ch4},{line(r, r.time.hour == 9)}",
    )
    found = finding(run(catalogue, flare(text, kind=kind, inputs={})), "channels_disagree")
    assert (words in found["message"], spans(found)) == (True, [("03-14T09:00", "03-14T10:00")])
    assert found["tonnes"] == pytest.approx(sent(HOURS[60:120]) * 29.8)


def test_a_flow_at_the_top_of_its_range_is_found(catalogue):
    clipped = [replace(r, flow=1500) if 60 <= n < 80 else r for n, r in enumerate(HOURS)]
    found = finding(run(catalogue, flare(csv(clipped))), "reading_at_ceiling")
    assert (spans(found), found["tonnes"]) == (
        [("03-14T09:00", "03-14T09:20")],
        pytest.approx(sent(clipped[60:80]) * 29.8),
    )
    assert "reading_at_ceiling" not in codes(run(catalogue, flare(csv(HOURS))))


def test_a_flame_temperature_earns_nothing_until_it_is_declared(catalogue):
    text = csv(HOURS, "timestamp,flow (Nm3/h),ch4 (%),flame temp (C)", "{r.time},{r.flow},{r.ch4},{r.exhaust}")
    undeclared = run(catalogue, flare(text))
    assert (
        undeclared["credits"],
        "flame_temperature_min" in finding(undeclared, "no_operating_evidence")["message"],
    ) == (0, True)
    declared = run(catalogue, flare(text, inputs=RANGE | {"flame_temperature_min": "500 degC"}))
    assert value(declared, "F_CH4_flared") == pytest.approx(destroyed(HOURS))
    assert finding(declared, "flame_from_temperature")["tonnes"] == pytest.approx(
        sent([r for r in HOURS if r.flame]) * 29.8
    )
