"""Rounding, previous values, counts of readings, and a programme's formula for credits."""

import math

import pytest

from bodies import terms, tool, value
from flaretrace.audit.sensitivity import Uncertainties, sensitivity
from flaretrace.engine.intake import EvaluationRequest, read_request
from flaretrace.errors import RuleError
from flaretrace.ingest.library import Library
from spreadsheets import needs_libreoffice, recalculated, total_in, workbook_of

X = "inputs: {x: {description: X, kind: rate, unit: '1', range: '(-inf, inf)'}},"
STOCK = """
{format: 2, kind: methodology, id: M, version: "1", title: Stock, provenance: primary, programme: buffered,
 modes: {ex_post: {result: ER}}, components: {baseline: [ER], project: []},
 sets: {years: {years: through_period_end, keys_of: [added]}, now: {of: years, where: years == period.year}},
 inputs: {added: {description: Added, per: years, kind: amount, unit: tCO2e}},
 equations: {"1": "stock = added + previous(years, stock, 0) * exp(-0.1)", "2": "ER = round(sum(now, stock), 1)"},
 terms: {stock: {description: Stock, per: years, unit: tCO2e}, ER: {description: Result, unit: tCO2e}}}
"""
BUFFERED = """
{format: 2, kind: programme, id: buffered, title: Buffered, provenance: primary,
 parameters: {buffer: {description: Buffer, unit: fraction, value: 0.03, section: Test}},
 crediting: {decimals: 6, carry_deficit: true, unit: shortCO2e, formula: "reductions * (1 - buffer) * 1.1023 [shortCO2e/tCO2e, rounded]"}}
"""
SHORT = "{format: 2, kind: vocabulary, units: {shortCO2e: {times: '0.90718474', of: tCO2e}}}"
BODY = tool(added={str(year): 1000 for year in range(1950, 2021)}) | {"methodology": "M@1"}
TONNES = round(sum(1000 * math.exp(-0.1 * age) for age in range(71)), 1)


def result(formula):
    return f"terms: {{result: {{description: R, unit: '1', section: Test, formula: '{formula}'}}}}"


@pytest.fixture(scope="module")
def stock(rules):
    return rules(X + result("x"), SHORT, STOCK, BUFFERED)


@pytest.mark.parametrize(
    ("formula", "x", "expected"),
    [
        ("round(x)", 2.5, 3),
        ("round(x)", -2.5, -3),
        ("round(x, 2)", 1.005, 1.01),
        ("round(x, -2)", 1250, 1300),
        ("floor(x * 100)", 0.29, 29),
        ("floor(x)", -0.5, -1),
        ("ceil(x * 100)", 0.07, 7),
    ],
)
def test_rounding_is_a_spreadsheets(evaluate, rules, formula, x, expected):
    assert value(evaluate(tool(x=x), rules(X + result(formula))), "result") == pytest.approx(expected)


def test_a_stock_reads_its_own_previous_year_and_a_programme_issues_by_its_formula(evaluate, stock):
    answer = evaluate(BODY, stock)
    assert answer["emission_reductions"] == TONNES
    assert (answer["credits"], answer["credit_unit"]) == (math.floor(TONNES * 0.97 * 1.1023), "shortCO2e")
    assert answer["vintages"][0]["crediting"]["inputs"] == {"reductions": TONNES, "buffer": 0.03}


def test_slopes_pass_through_previous_and_round(stock):
    found = sensitivity(stock, read_request(EvaluationRequest, BODY), Uncertainties(), Library())
    assert sum(row["tonnes_per_percent"] for row in found["inputs"]) == pytest.approx(TONNES / 100, rel=1e-4)


@needs_libreoffice
def test_the_workbook_has_them_too(stock, tmp_path):
    (book,) = recalculated([workbook_of(stock, BODY)], tmp_path)
    assert total_in(book) == (pytest.approx(TONNES), math.floor(TONNES * 0.97 * 1.1023))


def test_only_a_terms_own_previous_value_may_close_a_circle(rules):
    with pytest.raises(RuleError, match="in terms of itself"):
        rules(
            X + result("x"),
            SHORT,
            BUFFERED,
            STOCK.replace("previous(years, stock, 0)", "previous(years, sum(years, stock), 0)"),
        )


FLOW = "flow: {description: F, per: interval, channel: flow, unit: Nm3/h},"


def logged(series, start="2020-12-31", end="2021-01-01"):
    device = {
        "id": "d",
        "type": "engine",
        "readings": {"series": "timestamp,flow (Nm3/h)\n" + series, "step_seconds": 3600},
    }
    return tool() | {"period": {"start": start, "end": end}, "devices": [device]}


def test_the_previous_month_is_found_across_new_year(evaluate, rules):
    body = f"""terms: {{{FLOW}
      peak: {{description: P, per: [devices, month], unit: Nm3/h, section: Test, formula: 'highest(interval, flow)'}},
      before: {{description: B, per: [devices, month], unit: Nm3/h, section: Test, formula: 'previous(month, peak, 7 [Nm3/h])'}},
      result: {{description: R, unit: Nm3/h, section: Test, formula: 'sum(devices, sum(month, before))'}}}}"""
    answer = evaluate(logged("2020-12-31 10:00,100\n2021-01-01 10:00,300\n"), rules(body))
    assert [terms(answer, vintage)["result"]["value"] for vintage in (0, 1)] == [7, 100]


def test_readings_around_counts_the_loggers_rows(evaluate, rules):
    body = f"""terms: {{{FLOW}
      result: {{description: R, unit: '1', section: Test, formula: 'sum(devices, highest(interval, readings_around(flow, 2 [h])))'}}}}"""
    series = "".join(f"2020-12-31 {hour:02}:00,100\n" for hour in range(24) if hour != 12)
    assert value(evaluate(logged(series, end="2020-12-31"), rules(body)), "result") == 4


def test_a_term_that_reads_its_own_previous_value_asks_for_its_input(stock, refusal):
    assert list(refusal(BODY | {"inputs": {}}, stock)) == ["/inputs/added"]


def test_a_sensitivity_follows_a_previous_value_over_new_year(rules):
    lagged = """
    {format: 2, kind: methodology, id: L, version: "1", title: Lag, provenance: primary, programme: cdm,
     modes: {ex_post: {result: ER}}, components: {baseline: [ER], project: []},
     inputs: {rate: {description: Rate, kind: rate, unit: tCO2e/h}},
     terms: {made: {description: Made, per: day, unit: tCO2e, section: T, formula: rate * day.hours},
             ER: {description: Result, unit: tCO2e, section: T, formula: "sum(day, previous(day, made, 0))"}}}
    """
    body = {"methodology": "L@1", "period": {"start": "2020-12-31", "end": "2021-01-01"}, "inputs": {"rate": 100}}
    found = sensitivity(
        rules(X + result("x"), lagged), read_request(EvaluationRequest, body), Uncertainties(), Library()
    )
    assert [effect["tonnes_per_percent"] for effect in found["inputs"]] == pytest.approx([24])
