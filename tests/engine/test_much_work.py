"""Work follows the data, and too much of it is refused before it is done."""

import math
from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bodies import india, value
from flaretrace.engine import vintage_run
from flaretrace.engine.evaluation import evaluate as evaluate_request
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.rulebook.examples import examples_of
from flaretrace.exports.replay import _differences, _figures
from loggers import RANGE, csv, rows, sent


def both_ways(catalogue, body):
    request = read_request(EvaluationRequest, body)
    thin, whole = (evaluate_request(catalogue, request, every_step=flag) for flag in (False, True))
    assert list(_differences(dict(_figures(whole)), dict(_figures(thin)))) == []
    for one, other in zip(thin["findings"], whole["findings"], strict=True):
        assert one == other | {name: pytest.approx(other[name]) for name in ("hours", "tonnes") if name in other}


def test_four_rows_by_the_second_take_few_cells_however_long_the_period(catalogue):
    data, sizes = rows(4, step=1), []
    device = {
        "id": "e",
        "type": "gas_network",
        "inputs": {"operating_evidence": "flow"},
        "readings": {"series": csv(data, "timestamp,flow (Nm3/h),ch4 (%)", "{r.time},{r.flow},{r.ch4}")},
    }
    request = read_request(EvaluationRequest, india({"devices": [device]}, EF_CO2_NG=56.1))
    answer = evaluate_request(
        catalogue, request, visit=lambda graph, _: sizes.append(graph.timeline({"devices": "e"}).size("interval"))
    )
    assert sizes[0] < 8760 + 10
    assert answer["devices"][0]["months"][2]["values"]["methane_sent"] == pytest.approx(sent(data, 1))


def test_shared_cells_give_every_worked_example_the_same_terms_and_findings(catalogue):
    logged = [e for e in examples_of(catalogue) if not e.spec.expect.errors and "readings" in str(e.request)]
    assert len(logged) > 30
    for example in logged:
        both_ways(catalogue, example.request)


@settings(max_examples=12)
@given(
    st.sampled_from([1, 7, 20, 60, 600]),
    st.sampled_from([900, 3600]),
    st.integers(0, 3600),
    st.sets(st.integers(5, 60), max_size=9),
)
def test_shared_cells_suit_any_mix_of_steps_and_gaps(catalogue, quick, slow, late, holes):
    start = datetime(2026, 12, 31, 10)
    burning = [
        row for n, row in enumerate(rows(70, start + timedelta(seconds=late // quick * quick), quick)) if n not in holes
    ]
    running = csv(
        rows(70, start, slow, 1), "timestamp,flow (Nm3/h),ch4 (%),operating", lambda r: f"{r.time},{r.flow},{r.ch4},1"
    )
    running = "\n".join(
        line.replace(line.split(",")[1], "", 1) if n in holes else line for n, line in enumerate(running.splitlines())
    )
    devices = [
        {
            "id": "f",
            "type": "enclosed_flare",
            "inputs": RANGE,
            "readings": {"series": csv(burning), "step_seconds": quick},
        },
        {"id": "e", "type": "engine", "inputs": {"substitute_gaps": True}, "readings": {"series": running}},
    ]
    both_ways(catalogue, india({"devices": devices, "period": {"start": "2026-12-30", "end": "2027-01-04"}}))


def decay(months, first_year, last_year, composition):
    waste = {f"{1980 + n // 12}-{n % 12 + 1:02}": 1000.0 + n for n in range(months)}
    inputs = {"climate": "tropical_wet", "site_type": "managed_anaerobic", "application": "gas_capture"}
    inputs |= {"monthly_waste": waste, "monthly_composition": composition(waste)}
    period = {"start": f"{first_year}-01-01", "end": f"{last_year}-12-31"}
    return {"methodology": "TOOL04@06.0.1", "period": period, "inputs": inputs}


@pytest.mark.parametrize("by_month", [False, True])
def test_fifty_years_of_months_decay_as_the_printed_sum_does(evaluate, by_month):
    mix = {"food": 0.6, "paper": 0.4}
    answer = evaluate(decay(600, 2028, 2029, lambda waste: dict.fromkeys(waste, mix) if by_month else mix))
    carbon = math.fsum(
        (1000 + laid) * share * doc * math.exp(-k / 12 * (month - laid)) * (1 - math.exp(-k / 12))
        for month in range(588, 600)
        for laid in range(month + 1)
        for share, doc, k in ((0.6, 0.15, 0.4), (0.4, 0.4, 0.07))
    )
    assert value(answer, "BE_CH4_SWDS", 1) == pytest.approx(0.75 * 21 * 0.9 * 16 / 12 * 0.5 * 0.5 * carbon, rel=1e-12)


def test_too_much_is_refused_from_the_last_vintage_before_the_others_are_begun(refusal, monkeypatch):
    begun, make = [], vintage_run.Run.evaluator
    monkeypatch.setattr(vintage_run, "MAX_TERMS", 10_000)
    monkeypatch.setattr(
        vintage_run.Run,
        "evaluator",
        lambda run, vintage, budget: begun.append(vintage.year) or make(run, vintage, budget),
    )
    assert refusal(decay(600, 1980, 2029, lambda _: {"food": 1}))["/period"].code == "too_much_work"
    assert set(begun) <= {1980, 2029}
