"""A version that credits devices, and also reads the share of methane for a deduction."""

import pytest

from authors import DENSITY, WORTH, changed, period_of
from sites import codes

OLD_FLARE = "(Q_flare * DE_flare + Q_engine) - 1000 [Nm3] * period.days * w_burnt * D_CH4"


@pytest.fixture(scope="module")
def deducting():
    return changed(("MD = Q_flare * DE_flare + Q_engine", f"MD = {OLD_FLARE}"))


def engine(volume):
    return {"id": "e", "type": "engine", "inputs": {"lfg_volume": volume, "ch4_fraction": 0.5}}


@pytest.mark.parametrize("volume", [1e6, {"2026-01": 0, "2026-02": 1e6}, {"2026-01": 4e5, "2026-02": 6e5}])
def test_a_month_without_gas_does_not_shrink_the_deduction(evaluate, deducting, volume):
    answer = evaluate(period_of(engine(volume), end="2026-02-28"), deducting)
    assert answer["emission_reductions"] == pytest.approx((1e6 - 59_000) * 0.5 * DENSITY * WORTH)


def test_gas_that_only_the_share_reads_is_said_not_to_count(evaluate, deducting):
    boiler = {"id": "b", "type": "boiler", "inputs": {"lfg_volume": 1e6, "ch4_fraction": 0.5}}
    assert "total_not_counted" in codes(
        evaluate(period_of(engine(1e6), lfg_to_boilers=1e6, ch4_fraction=0.5), deducting)
    )
    assert "device_not_credited" in codes(evaluate(period_of(engine(1e6), boiler), deducting))


def test_a_version_that_reads_the_sites_share_beside_devices_says_so(evaluate):
    mistaken = changed(("MD = Q_flare * DE_flare + Q_engine", f"MD = {OLD_FLARE.replace('w_burnt', 'w_CH4')}"))
    borrowing = {"id": "e", "type": "engine", "inputs": {"lfg_volume": 1e6}}
    assert "logged_share_not_used" in codes(evaluate(period_of(engine(1e6), ch4_fraction=0.05), mistaken))
    assert "logged_share_not_used" not in codes(evaluate(period_of(borrowing, ch4_fraction=0.5), changed()))
