"""An author's slips: the probes find each, and an answer that rests on one says so."""

import math

import pytest
from typer.testing import CliRunner

from authors import DENSITY, RELEASED, TUTORIAL, changed, logged, period_of
from bodies import codes
from flaretrace.cli import app
from flaretrace.engine.rulebook.probes import probe
from worked_examples import ANSWERED, VERSIONS, answer_of

FORECAST = "V_collected: {formula: decay.CH4_collected}"
WHOLE_YEAR = [
    (
        "tools:\n  decay: {ref: GAS-FORECAST@1, section: Forecast}",
        "sets:\n  t: {years: from_period_start, keys_of: [waste]}",
    ),
    (
        FORECAST,
        'V_collected: {formula: "collection_efficiency * k * L0 * sum(t, waste * exp(-k * (period.year - t)))"}',
    ),
    (
        "inputs:\n  PE:",
        "inputs:\n  waste: {description: Waste, kind: amount, unit: t, per: t}\n"
        "  k: {description: Decay, kind: rate, unit: 1/yr}\n  L0: {description: Yield, kind: rate, unit: Nm3/t}\n"
        "  collection_efficiency: {description: Collected, kind: rate, unit: fraction}\n  PE:",
    ),
]
# These change the released tutorial, which stands on `site`.
ENGINES = 'Q_engine: {formula: "sum(engines, methane_used)"}'
FLARES = '"sum(flares, line_share * sum(minute, line_methane * line_efficiency)) / DE_flare"'


def inputs(*lines):
    return "inputs:\n  PE:", "\n  ".join(["inputs:", *lines, "PE:"])


def example_with(given):
    return "inputs: {PE: 5}", f"inputs: {{PE: 5, {given}}}"


SHARE = "w: {description: Share, kind: rate, unit: fraction, quantity: ch4_fraction%s}"
VOLUME = "LFG: {description: Gas, kind: amount, unit: Nm3, quantity: lfg_to_engines%s}"
SITES_SHARE = [(FLARES, '"sum(flares, lfg_volume) * w * D_CH4"'), inputs(SHARE % ""), example_with("w: 0.6")]
ONLY_WITH_BOTH = """Q_engine: {formula: "sum(engines, methane_used) + Q_site"}
  Q_site:
    description: From the site's totals
    unit: tCH4
    section: Monitoring
    cases:
      volume: {when: given(LFG) and given(w), formula: LFG * w * D_CH4}
      none: {when: otherwise, unclaimed: none is reported.}"""
NO_SHARE_BY_CASE = [(ENGINES, ONLY_WITH_BOTH), inputs(SHARE % "", VOLUME % ""), example_with("LFG: 1000, w: 0.5")]
NO_SHARE_BY_VALUE = [
    (ENGINES, 'Q_engine: {formula: "sum(engines, methane_used) + LFG * w * D_CH4"}'),
    inputs(SHARE % ", unclaimed: no share is given.", VOLUME % ", unclaimed: no gas is given."),
    example_with("LFG: 1000, w: 0.5"),
]


def released(*changes):
    return changed(*changes, folder=RELEASED)


def warned(rules):
    return [f"{warning.probe}: {warning.message}" for warning in probe(rules, "DEMO@01")]


def test_a_forecast_that_claims_a_whole_year_for_half_of_one(evaluate):
    rules = changed(*WHOLE_YEAR)
    (warning,) = probe(rules, "DEMO@01")
    assert (warning.probe, warning.example) == ("halves", "A forecast for half a year")
    assert warning.message in " ".join(
        (TUTORIAL.parents[1] / "docs/guides/authors/add-a-version.md").read_text().split()
    )
    given = {"waste": {"2026": 1000}, "k": 0.05, "L0": 100, "collection_efficiency": 1}
    half, whole = (period_of(end=end) | {"mode": "ex_ante", "inputs": given} for end in ("2026-06-30", "2026-12-31"))
    assert "whole_year_counted" in codes(evaluate(half, rules)) - codes(evaluate(whole, rules))
    assert "whole_year_counted" not in codes(evaluate(half, changed()))


def test_a_yearly_figure_among_the_periods_own(evaluate):
    yearly = inputs("Q_more: {description: Methane in a year, kind: rate, unit: tCH4}")
    rules = changed(("Q_engine: {formula: CH4_power}", "Q_engine: {formula: CH4_power + Q_more}"), yearly)
    answer = evaluate(period_of(end="2026-01-31", methane_for_electricity=1, Q_more=12), rules)
    assert [finding["term"] for finding in answer["findings"] if finding["code"] == "whole_year_counted"] == ["Q_more"]


def test_a_sites_share_in_place_of_the_logged_one(evaluate):
    rules = released(*SITES_SHARE)
    assert "totals: The readings of ch4 at the open_flare do not count: lower ones give the same result." in warned(
        rules
    )
    assert "logged_share_not_used" in codes(evaluate(period_of(logged("open_flare", [(600, 40, 1)] * 3), w=0.6), rules))


def test_a_total_beside_readings_is_refused_whichever_term_the_version_reads(refusal):
    flare = logged("open_flare", [(600, 40, 1)] * 3) | {"inputs": {"lfg_volume": 900}}
    assert (
        refusal(period_of(flare, w=0.6), released(*SITES_SHARE))["/devices/0/inputs/lfg_volume"].code == "given_twice"
    )


@pytest.mark.parametrize("slip", [NO_SHARE_BY_CASE, NO_SHARE_BY_VALUE])
def test_a_volume_without_a_share(evaluate, slip):
    rules = released(*slip)
    messages = warned(rules)
    assert any(message.startswith("left_out: Without w ") for message in messages)
    assert any(message.startswith("given_twice: The site's lfg_to_engines") for message in warned(released(*slip[:2])))
    assert "taken_as_zero" in codes(evaluate(period_of(LFG=1000), rules))
    assert "taken_as_zero" not in codes(evaluate(period_of(LFG=1000, w=0.5), rules)) | codes(
        evaluate(period_of(), rules)
    )


def test_a_deduction_that_may_be_left_out():
    rules = changed(("kind: amount, unit: tCO2e,", "kind: amount, unit: tCO2e, unclaimed: none are given.,"))
    assert warned(rules)[0].startswith("left_out: Without PE the result is 43,863.019 t, not 43,743.019 t")


def test_a_flare_that_earns_without_burning():
    messages = warned(released((FLARES, '"sum(flares, methane)"')))
    tonnes = 300 * DENSITY * 0.98 * 0.9 * 28
    assert f"never_works: The open_flare shown never to work earns {tonnes:.3f} t in an hour." in messages


def test_totals_that_give_other_tonnes_than_readings():
    cases = """Q_engine: {formula: "sum(engines, Q)"}
  Q: {description: Q, per: engines, unit: tCH4, section: Monitoring, cases: {
    readings: {when: from_readings, formula: methane_used}, totals: {when: otherwise, formula: 0.9 * methane_used}}}"""
    assert any(
        message.startswith("totals: An hour of a working engine") for message in warned(released((ENGINES, cases)))
    )


def test_the_released_tutorial_says_why_a_flare_earns_nothing_and_why_totals_are_refused(evaluate, refusal):
    rules = released()
    answer = evaluate(period_of(logged("open_flare", [(600, 50)] * 3, "flow (Nm3/h),ch4 (%)")), rules)
    assert {"no_operating_evidence", "flare_not_burning"} <= codes(answer)
    assert "corrections_exist" not in codes(answer)
    (fault,) = refusal(period_of({"id": "f", "type": "open_flare", "inputs": {"methane": 1}}), rules).values()
    assert (
        fault.message
        == "DEMO@01 needs readings for the device 'f', and cannot work from its totals. Give its readings."
    )
    assert {message.partition(":")[0] for message in warned(rules)} == {"totals"}


def test_a_warning_that_is_meant_can_be_excused():
    name = "  - name: A forecast for half a year\n"
    assert warned(changed(*WHOLE_YEAR, (name, f"{name}    excused: {{halves: The text says so.}}\n"))) == []


def test_a_probe_reads_no_file_that_an_example_names(tmp_path):
    (tmp_path / "flare.csv").write_text("timestamp,flow (Nm3/h),ch4 (%),flame\n2026-03-01 08:00,600,50,1\n")
    totals = "inputs: {lfg_volume: 2000000, ch4_fraction: 0.5, time_alight: 0.95}"
    optional = "kind: amount, unit: tCO2e,", "kind: amount, unit: tCO2e, unclaimed: none are given.,"
    rules = changed((totals, f"readings: {{dataset: {tmp_path / 'flare.csv'}, step_seconds: 60}}"), optional)
    examples = {warning.example for warning in probe(rules, "DEMO@01")}
    assert (len(examples), "A year from totals" in examples) == (2, False)


def test_check_warns_at_the_examples_line_and_strict_fails(tmp_path):
    for path in TUTORIAL.iterdir():
        (tmp_path / path.name).write_text(
            path.read_text().replace("unit: tCO2e, section", "unit: tCO2e, value: 0, section")
        )
    plain, strict = (CliRunner().invoke(app, ["check", str(tmp_path), *flag]) for flag in ([], ["--strict"]))
    assert (plain.exit_code, strict.exit_code) == (0, 1)
    assert "demo.examples.yaml:5: A year from totals: probe left_out: Without PE" in plain.stderr


@pytest.mark.slow
@pytest.mark.parametrize("ref", VERSIONS)
def test_every_shipped_version_passes_the_probes(catalogue, ref):
    assert probe(catalogue, ref) == []


def test_no_shipped_example_is_taken_for_a_slip():
    slips = {"whole_year_counted", "taken_as_zero", "logged_share_not_used", "total_not_counted"}
    assert [example.spec.name for example in ANSWERED if codes(answer_of(example)) & slips] == []


def test_a_flare_that_is_out_is_reported_under_the_versions_without_a_flaring_tool(evaluate):
    flare = logged("open_flare", [(600, 50, 0)] * 3, start="2006-03-01 08")
    body = period_of(flare, start="2006-01-01", end="2006-12-31")
    answer = evaluate(body | {"methodology": "ACM0001@04", "inputs": {"AF": 0, "EL_IMP": 0, "ET": 0}})
    (finding,) = (finding for finding in answer["findings"] if finding["code"] == "flare_not_burning")
    assert math.isclose(finding["tonnes"], 15 * 0.0007168 * 21)


def test_a_calibration_without_its_instrument_is_refused(refusal):
    late = {"due": "2026-01-01", "done": "2026-12-31", "max_permissible_error": 0.05, "error_found": 0}
    engine = {"id": "e", "type": "engine", "inputs": {"methane": 100, "calibrations": [late]}}
    assert "without instrument" in refusal(period_of(engine), changed())["/inputs"].message
