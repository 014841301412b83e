"""However a steady site's figures are written down, they are worth the same."""

import calendar
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

OLDER = {"EL_IMP": 0, "ET": 0}
NEWER = {"requirement": "amount", "existing_system": "none", "PE_EC": 0, "PE_FC": 0}
NORMAL = 101325 * 16.04 / (8314 * 273.15) / 1000
# For each version: its fixed inputs, the name of its baseline, its density of methane and what is left after oxidation.
VERSIONS = {
    "ACM0001@05": (OLDER, "MD_reg", 0.0007168, 1),
    "ACM0001@06": ({"EL_PR": 0, "ET_PR": 0}, "MD_reg", 0.0007168, 1),
    "ACM0001@07": ({"PE_EC": 0, "PE_FC": 0}, "MD_reg", 0.0007168, 1),
    "ACM0001@19": (NEWER, "F_CH4_BL_R", NORMAL, 0.9),
    "BM-WA03.002@1.0": (NEWER, "F_CH4_BL_R", NORMAL, 0.9),
}
days = st.dates(date(2021, 1, 1), date(2023, 12, 31))  # years of 365 days


def between(start, end):
    return [start + timedelta(days=n) for n in range((end - start).days + 1)]


def written(daily, unit, form, start, end):
    covered = between(start, end)
    if form == "whole":
        return daily * len(covered)
    if form in ("yr", "d"):
        return f"{daily * (365 if form == 'yr' else 1)} {unit}/{form}"
    keys = [f"{day:%Y-%m}" if form == "months" else f"{day:%Y}" for day in covered]
    return {key: daily * keys.count(key) for key in keys}


def site(ref, gas, duty, form, start, end):
    fixed, baseline, _, _ = VERSIONS[ref]
    flare = {"lfg_volume": written(gas, "Nm3", form, start, end), "ch4_fraction": 0.5, "flare_efficiency": 0.9}
    return {
        "methodology": ref,
        "programme": "vcs",
        "period": {"start": str(start), "end": str(end)},
        "inputs": fixed | {baseline: written(duty, "tCH4", form, start, end)},
        "devices": [{"id": "f", "type": "enclosed_flare", "inputs": flare}],
    }


@given(
    st.sampled_from(list(VERSIONS)), st.integers(0, 50000), st.integers(0, 20), st.sets(days, min_size=3, max_size=3)
)
def test_whole_cut_in_two_by_month_and_as_rates(evaluate, ref, gas, duty, three):
    start, cut, end = sorted(three)
    _, _, density, left = VERSIONS[ref]
    expected = (gas * 0.5 * density * 0.9 * left - duty) * 28 * len(between(start, end))
    for form in ("whole", "years", "months", "yr", "d"):
        for parts in ([(start, end)], [(start, cut), (cut + timedelta(days=1), end)]):
            found = sum(evaluate(site(ref, gas, duty, form, *part))["emission_reductions"] for part in parts)
            assert found == pytest.approx(expected, abs=1e-5), (form, parts)


def contract(flared, start, end, deficit=0):
    """AM0002, with a baseline of 20 % of what 100,000 t a year give off."""
    months = {f"{day:%Y-%m}": flared[day.month - 1] for day in between(start, end)}
    inputs = {
        "LFG_flare": months,
        "w_CH4": 0.5,
        "PE_flare": 0,
        "k": 0.1,
        "L0": 100,
        "FD": 0.2,
        "EP": 0,
        "CH4_LFG_contract": 0.5,
        "WASTE_contract": dict.fromkeys(("2005", "2006", "2007"), 100000),
        "WASTE_actual": "100000 t/yr",
    }
    period = {"start": str(start), "end": str(end)}
    return {"methodology": "AM0002@03", "period": period, "inputs": inputs, "deficit_brought_forward": deficit}


@given(st.lists(st.integers(0, 200000), min_size=12, max_size=12), st.integers(1, 11))
def test_a_cut_never_forgives_a_shortfall(evaluate, flared, month):
    start, cut, end = date(2007, 1, 1), date(2007, month, calendar.monthrange(2007, month)[1]), date(2007, 12, 31)
    whole, first = evaluate(contract(flared, start, end)), evaluate(contract(flared, start, cut))
    second = evaluate(contract(flared, cut + timedelta(days=1), end, first["deficit_carried_forward"]))
    assert first["emission_reductions"] + second["emission_reductions"] <= whole["emission_reductions"] + 1e-6
    assert first["credits"] + second["credits"] - second["deficit_carried_forward"] <= whole["credits"]
