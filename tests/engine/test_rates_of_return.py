import pytest
from hypothesis import given
from hypothesis import strategies as st

from flaretrace.engine.graph.reducers import rates_of_return


@pytest.mark.parametrize(
    ("flows", "rates"),
    [
        ([-100, 110], [0.1]),
        ([0, -100, 0, 121, 0], [0.1]),
        ([-100, 50], [-0.5]),
        ([-100, 230, -132], [0.1, 0.2]),
        ([-100, 220, -121], [0.1]),
        ([-100, 100, -100], []),
        ([-100, -10], []),
        ([0, 0], []),
    ],
)
def test_every_rate_is_found(flows, rates):
    assert rates_of_return(flows) == pytest.approx(rates, abs=1e-6)


@given(st.floats(-0.3, 2), st.lists(st.floats(1, 1e7), min_size=1, max_size=50))
def test_an_investment_priced_at_a_rate_returns_that_rate(rate, income):
    price = sum(flow / (1 + rate) ** (age + 1) for age, flow in enumerate(income))
    assert rates_of_return([-price, *income]) == pytest.approx([rate], abs=1e-9)
