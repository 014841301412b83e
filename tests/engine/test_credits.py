import pytest

from bodies import codes, finding, india, v05
from flaretrace.engine.answer.credits import round_down
from flaretrace.errors import ConflictError


def with_yearly_results(*tonnes, **fields):
    """Exports and imports at a factor of 1 put any figure into each vintage."""
    years = range(2008, 2008 + len(tonnes))
    exports, imports = ({str(y): max(0, sign * t) for y, t in zip(years, tonnes, strict=True)} for sign in (1, -1))
    period = {"start": "2008-01-01", "end": f"{years[-1]}-12-31"}
    inputs = {"EL_EX_LFG": exports, "EL_IMP": imports, "CEF_electricity": 1, "ET": 0}
    return {"methodology": "ACM0001@05", "period": period, "inputs": inputs, **fields}


def test_float_error_does_not_cost_a_credit(catalogue):
    rule = catalogue.programmes["cdm"].spec.crediting
    assert int((1 - 0.9) * 1000) == 99
    assert round_down((1 - 0.9) * 1000, rule) == 100
    assert round_down(99.99999, rule) == 99


@pytest.mark.parametrize(
    ("tonnes", "brought", "credits", "carried"),
    [
        ((10.6, 10.6), 0, [10, 10], 0),
        ((-4.2, 10.9), 0, [0, 5], 0),
        ((-30, 10, 25), 0, [0, 0, 5], 0),
        ((10, -3), 0, [10, 0], 3),
        ((10, 10), 25, [0, 0], 5),
    ],
)
def test_deficits_carry_forward_and_fractions_do_not(evaluate, tonnes, brought, credits, carried):
    answer = evaluate(with_yearly_results(*tonnes, deficit_brought_forward=brought))
    assert [vintage["credits"] for vintage in answer["vintages"]] == credits
    assert (answer["credits"], answer["deficit_carried_forward"]) == (sum(credits), carried)
    assert answer["emission_reductions"] == pytest.approx(sum(tonnes))


def test_rounding_by_terms_takes_each_component_against_the_project(evaluate):
    # 0.9 x 10 x 29.8 = 268.2 and 5.9 round down; 1.1 and 2.1 round up.
    body = india(F_CH4_EL=10, BE_EC=5.9, PE_EC=1.1, PE_FC=2.1)
    assert evaluate(body)["credits"] == 270
    answer = evaluate(body | {"rounding": "terms"})
    assert (answer["credits"], answer["emission_reductions"]) == (268 + 5 - 2 - 3, pytest.approx(270.9))


def test_a_failed_condition_leaves_the_terms_and_no_credits(evaluate):
    answer = evaluate(v05({"conditions": {"gas_would_be_released": False}, "deficit_brought_forward": 7}))
    assert (answer["applicable"], answer["credits"], answer["vintages"][0]["credits"]) == (False, 0, 0)
    assert (answer["emission_reductions"], answer["deficit_carried_forward"]) == (pytest.approx(48699.072), 7)
    assert "gas_would_be_released" in finding(answer, "not_applicable")["message"]


def test_unanswered_conditions_are_one_finding(evaluate):
    unanswered = [item for item in evaluate(v05())["findings"] if item["code"] == "conditions_unanswered"]
    assert len(unanswered) == 1
    assert "gas_would_be_released, gas_is_flared_or_used" in unanswered[0]["message"]
    answers = {"gas_would_be_released": True, "gas_is_flared_or_used": True}
    assert codes(evaluate(v05({"conditions": answers}))) == set()


def test_a_result_cites_the_rulings_that_touch_it(evaluate):
    cited = {ruling["id"] for ruling in evaluate(v05())["rulings"]}
    assert {"flare_slip_once", "whole_tonnes", "factor_of_nothing"} <= cited
    assert not {"borrowed_forecast", "gwp_from_2021"} & cited
    later = evaluate(v05({"period": {"start": "2022-01-01", "end": "2022-12-31"}}))
    assert next(r for r in later["rulings"] if r["id"] == "gwp_from_2021")["terms"] == ["GWP_CH4"]


def test_an_alternative_reading_is_a_finding(evaluate):
    # 8,000,000 Nm3 captured is 2,867.2 tCH4; the slip is 322.56 tCH4.
    answer = evaluate(v05({"rulings": {"lower_of": "less_slip"}}, LFG_total=8e6))
    assert answer["emission_reductions"] == pytest.approx((2867.2 - 322.56) * 0.8 * 21 - 72)
    assert "alternative_ruling" in codes(answer)


def test_a_period_before_the_version_is_a_finding(evaluate):
    assert "before_version" in codes(evaluate(india({"period": {"start": "2025-03-26", "end": "2025-12-31"}})))
    assert "before_version" not in codes(evaluate(india({"period": {"start": "2025-03-27", "end": "2025-12-31"}})))


def test_a_digest_pins_the_rules(evaluate):
    digest = evaluate(v05())["methodology"]["digest"]
    assert evaluate(v05({"digest": digest}))["credits"] == 48699
    with pytest.raises(ConflictError):
        evaluate(v05({"digest": digest, "programme": "vcs"}))
