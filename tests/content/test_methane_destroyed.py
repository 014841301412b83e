"""The part that authors build on: the same gas gives the same methane however it comes, and no zero is silent."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authors import DENSITY, TUTORIAL, WORTH, changed, logged, period_of
from bodies import codes, value
from flaretrace.audit.events import events_of
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import shipped_folder
from flaretrace.rules.documents import stated_in
from flaretrace.rules.layers.privacy import offers

FLARE, ENGINE = "Q_flare: {formula: CH4_flared}", "Q_engine: {formula: CH4_power}"
SITE_TOTALS = {"open_flare": "lfg_to_flares", "engine": "lfg_to_engines"}
EFFICIENCY = {"open_flare": 0.98, "engine": 1}


@pytest.fixture(scope="module")
def demo():
    return changed()


@pytest.fixture(scope="module")
def by_volume():
    """A text that prints gas times share times density."""
    return changed((FLARE, "Q_flare: {formula: '0'}"), (ENGINE, "Q_engine: {formula: LFG_burnt * w_burnt * D_CH4}"))


@pytest.fixture(scope="module")
def by_device():
    """A text whose table gives each type of device an efficiency."""
    table = """
  DE:
    description: Efficiency
    per: burners
    unit: fraction
    section: Defaults
    cases:
      engine: {when: device.type == "engine", value: 0.9}
      other: {when: otherwise, value: 0.5}"""
    own = 'Q_engine: {formula: "sum(burners, methane_burnt * DE)"}'
    return changed((FLARE, "Q_flare: {formula: '0'}"), (ENGINE, own + table))


def totals(kind, name="a", **inputs):
    return {"id": name, "type": kind, "inputs": inputs}


@settings(max_examples=8)
@given(
    kind=st.sampled_from(list(SITE_TOTALS)),
    hours=st.lists(st.tuples(st.integers(100, 2000), st.integers(30, 60)), min_size=2, max_size=2),
)
def test_totals_months_and_readings_give_the_same_methane(evaluate, demo, by_volume, kind, hours):
    """An hour of gas in January, and one in February."""
    gas, methane = sum(flow for flow, _ in hours), sum(flow * share / 100 for flow, share in hours)
    volumes = {f"2026-0{month}": flow for month, (flow, _) in enumerate(hours, 1)}
    shares = {f"2026-0{month}": share / 100 for month, (_, share) in enumerate(hours, 1)}
    first, second = (logged(kind, [(*hour, 1)] * 60, start=f"2026-0{n}-01 08") for n, hour in enumerate(hours, 1))
    first["readings"]["series"] += "\n" + second["readings"]["series"].partition("\n")[2]
    ways = [
        period_of(first, end="2026-02-28"),
        period_of(totals(kind, lfg_volume=gas, ch4_fraction=methane / gas), end="2026-02-28"),
        period_of(totals(kind, lfg_volume=volumes, ch4_fraction=shares), end="2026-02-28"),
        period_of(totals(kind, lfg_volume=volumes), end="2026-02-28", ch4_fraction=shares),
        period_of(end="2026-02-28", ch4_fraction=shares, **{SITE_TOTALS[kind]: volumes}),
    ]
    for body in ways:
        assert evaluate(body, demo)["emission_reductions"] == pytest.approx(
            methane * DENSITY * EFFICIENCY[kind] * WORTH
        )
        answer = evaluate(body, by_volume)
        assert answer["emission_reductions"] == pytest.approx(methane * DENSITY * WORTH)
        assert value(answer, "LFG_burnt") == pytest.approx(gas)
        assert not (codes(answer) | codes(evaluate(body, demo))) & {"device_not_credited", "total_not_counted"}


def test_gas_counts_only_while_the_device_works(evaluate, by_volume):
    flare = logged("open_flare", [(600, 50, 1), (600, 40, 0), (1200, 60, 1)])
    engine = totals("engine", "e", lfg_volume=100, ch4_fraction=0.5, working_hours=2190)
    answer = evaluate(period_of(flare, engine), by_volume)
    assert (value(answer, "LFG_burnt"), value(answer, "w_burnt")) == pytest.approx((10 + 20 + 25, (5 + 12 + 12.5) / 55))


def test_each_device_can_have_its_own_efficiency(evaluate, by_device):
    devices = totals("engine", methane=100), totals("open_flare", "f", methane=100, time_alight=0.8)
    assert evaluate(period_of(*devices), by_device)["emission_reductions"] == pytest.approx((90 + 40) * WORTH)


def test_supply_and_electricity(evaluate, refusal):
    own = 'Q_engine: {formula: "CH4_supplied + (EL_generated - EL_consumed) * 0.01 [tCH4/MWh]"}'
    rules = changed((ENGINE, own))
    devices = totals("pipeline", methane=100), totals("export_meter", "m", electricity=500)
    answer = evaluate(period_of(*devices, electricity_consumed=200), rules)
    assert (answer["emission_reductions"], "device_not_credited" in codes(answer)) == (
        pytest.approx(103 * WORTH),
        False,
    )
    assert list(refusal(period_of(*devices), rules)) == ["/inputs/EL_consumed"]
    assert (
        "as a device"
        in refusal(period_of(*devices, electricity_consumed=0, lfg_to_network=5), rules)["/inputs"].message
    )


def test_the_sites_share_never_replaces_a_logged_one(evaluate, demo):
    answer = evaluate(period_of(logged("open_flare", [(600, 40, 1)] * 3), ch4_fraction=0.6), demo)
    assert answer["emission_reductions"] == pytest.approx(30 * 0.4 * DENSITY * 0.98 * WORTH)
    assert "input_not_used" in codes(answer)


def test_a_flare_without_a_flame_column_is_told_why_it_earns_nothing(evaluate, demo):
    answer = evaluate(period_of(logged("open_flare", [(600, 50)] * 3, "flow (Nm3/h),ch4 (%)")), demo)
    found = {finding["code"]: finding for finding in answer["findings"]}
    assert (answer["emission_reductions"], "columns.flame" in found["no_operating_evidence"]["message"]) == (0, True)
    assert found["flare_not_burning"]["tonnes"] == pytest.approx(15 * DENSITY * 28)


def test_a_flame_that_goes_out_is_an_event_with_its_tonnes(demo):
    body = period_of(
        logged("open_flare", [(600, 50, 1), (600, 50, 0), (600, 50, 1)]), start="2026-03-01", end="2026-03-01"
    )
    events = events_of(demo, read_request(EvaluationRequest, body), Library())
    (out,) = (event for event in events if event["cause"] == "no_flame")
    assert out["tonnes"] == pytest.approx(5 * DENSITY * 0.98 * WORTH)


def test_a_hot_exhaust_shows_a_flame(evaluate, demo):
    flare = logged("enclosed_flare", [(600, 50, 900)] * 3, "flow (Nm3/h),ch4 (%),exhaust temperature (degC)")
    answer = evaluate(period_of(flare), demo)
    assert answer["emission_reductions"] == pytest.approx(15 * DENSITY * 0.98 * WORTH)
    assert not codes(answer) & {"no_operating_evidence", "flare_not_burning"}


@pytest.mark.parametrize(
    ("rules", "body", "code"),
    [
        ("demo", period_of(totals("boiler", methane=5)), "device_not_credited"),
        ("demo", period_of(totals("trucks", methane=5)), "device_not_credited"),
        ("demo", period_of(lfg_to_boilers=5, ch4_fraction=0.5), "total_not_counted"),
        ("by_device", period_of(lfg_to_flares=5, ch4_fraction=0.5), "total_not_counted"),
        ("by_device", period_of(methane_for_electricity=5), "total_not_counted"),
    ],
)
def test_gas_that_the_version_does_not_count_is_reported(evaluate, request, rules, body, code):
    answer = evaluate(body, request.getfixturevalue(rules))
    assert (answer["emission_reductions"], code in codes(answer)) == (0, True)


SHARED = logged("open_flare", [(600, 50, 1)] * 60) | {"serves": ["b"]}, logged("boiler", [(1,)] * 60, "operating", "b")


@pytest.mark.parametrize(
    ("rules", "body", "words"),
    [
        ("demo", period_of(), "No gas is reported"),
        ("by_device", period_of(), "No gas is reported"),
        ("demo", period_of(lfg_to_flares=1000), "w_CH4 (or ch4_fraction) is required"),
        ("demo", period_of(totals("engine", lfg_volume=1000)), "ch4_fraction is required"),
        ("demo", period_of(totals("engine", methane=1), lfg_to_engines=1000, ch4_fraction=0.5), "Give one"),
        ("demo", period_of(*SHARED), "a meter of its own"),
        ("by_volume", period_of(totals("engine", methane=1)), "works from volumes"),
        ("by_volume", period_of(methane_for_heat=1), "works from volumes"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(refusal, request, rules, body, words):
    assert words in " ".join(fault.message for fault in refusal(body, request.getfixturevalue(rules)).values())


def test_the_volume_cannot_be_multiplied_by_another_share(refusal):
    rules = changed((ENGINE, "Q_engine: {formula: LFG_burnt * w_CH4 * D_CH4}"))
    faults = refusal(period_of(logged("open_flare", [(600, 40, 1)] * 3), ch4_fraction=0.6), rules)
    assert "without w_burnt" in faults["/inputs"].message


def test_the_balance_is_checked_whatever_the_version_shows(evaluate):
    rules = changed(("    result: ER\n", "    result: ER\n    show: [MD]\n"))
    body = period_of(totals("engine", methane=100), totals("main_meter", "m", methane=50))
    assert "used_exceeds_captured" in codes(evaluate(body, rules))


def test_shipped_parts_have_no_cycle_and_say_truly_whose_names_they_use(catalogue):
    parts = {ref: spec for ref, (spec, _) in stated_in(catalogue.files.values()).items() if spec.kind == "part"}
    for part in parts.values():
        assert [name for ref, names in part.uses.items() for name in names if not offers(parts[ref], name)] == []
    left = {ref: {*part.uses, *part.parents} for ref, part in parts.items()}
    while free := [ref for ref, needed in left.items() if not needed & left.keys()]:
        left = {ref: needed for ref, needed in left.items() if ref not in free}
    assert left == {}


@pytest.mark.parametrize("text", [TUTORIAL / "demo.yaml", shipped_folder() / "rggi-lfg" / "md.yaml"])
def test_a_simple_protocols_wiring_is_shorter_than_its_text(text):
    assert len(text.with_suffix(".wiring.yaml").read_text().splitlines()) < len(text.read_text().splitlines())
