import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bodies import india, v05
from flaretrace.cli import app

ROOT = Path(__file__).parents[2]
VERSION = """\
format: 1
kind: methodology
id: DEMO
version: "01"
title: Flaring, in one equation
provenance: primary
programme: cdm
modes:
  ex_post: {result: ER}
components: {baseline: [BE], project: [PE]}

inputs:
  gas: {description: Methane burnt, kind: amount, unit: tCH4}
  PE: {description: Project emissions, kind: amount, unit: tCO2e}
parameters:
  GWP_CH4: {description: Global warming potential, unit: tCO2e/tCH4, from_programme: GWP_CH4}
terms:
  BE: {description: Baseline emissions, unit: tCO2e, equation: "1", formula: gas * GWP_CH4}
  ER: {description: Emission reductions, unit: tCO2e, equation: "2", formula: BE - PE}
"""
EXAMPLES = """\
format: 1
kind: examples
methodology: DEMO@01
examples:
  - name: One year
    source: 100 x 21 - 50
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {gas: 100, PE: 50}
    expect: {emission_reductions: 2050, credits: 2050, terms: {BE: 2100}}
"""


def flaretrace(*arguments, **options):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False, **options)


@pytest.fixture
def folder(tmp_path):
    """A methodology in one file of format 1, with its example."""
    (tmp_path / "demo.yaml").write_text(VERSION)
    (tmp_path / "demo.examples.yaml").write_text(EXAMPLES)
    return tmp_path


def test_evaluate_prints_a_tree(tmp_path):
    (tmp_path / "request.json").write_text(json.dumps(v05()))
    output = flaretrace("evaluate", tmp_path / "request.json").stdout
    assert re.search(r"── MD_flared = 2,903.04 tCH4 +\[eq. 4\] +LFG_flare \* w_CH4", output)
    assert output.endswith("Credits: 48,699\n")


def test_evaluate_reads_yaml_and_extra_folders(folder):
    request = "methodology: DEMO@01\nperiod: {start: 2013-01-01, end: 2013-12-31}\ninputs: {gas: 1e2, PE: {2013: 0}}"
    result = flaretrace("evaluate", "-", "--json", input=request, env={"FLARETRACE_RULE_FOLDERS": str(folder)})
    assert json.loads(result.stdout)["credits"] == 2500


def test_the_synthetic_site_runs_from_local_files():
    output = flaretrace("evaluate", ROOT / "examples" / "synthetic-site" / "request.yaml").stdout
    # generate.py puts the flame out for 90 minutes, and the analyser for 120.
    assert "1.5 h  flaring.eta = 0" in output
    assert "(2 h, from 2026-03-31 09:20)" in output


def test_a_pattern_names_several_files(tmp_path):
    for day in (1, 2):
        (tmp_path / f"day{day}.csv").write_text(
            f"timestamp,flow (Nm3/h),ch4 (%),operating\n2026-01-0{day} 00:00,1000,50,1"
        )
    for name, exit_code in (("day*.csv", 0), ("night*.csv", 1)):
        body = india({"devices": [{"id": "e", "type": "engine", "readings": {"dataset": name, "step_seconds": 3600}}]})
        (tmp_path / "request.json").write_text(json.dumps(body))
        result = flaretrace("evaluate", tmp_path / "request.json")
        assert result.exit_code == exit_code
        assert ("night*.csv" in result.stderr) if exit_code else ("F_CH4_EL = 0.715665 tCH4" in result.stdout)


def test_a_devices_name_stays_text():
    flare = {"id": "[bold]f[/]", "type": "open_flare", "inputs": {"methane": 1, "flare_efficiency": 0.5}}
    body = v05({"devices": [flare]}, LFG_flare=None, w_CH4=None, PE_flare=None)
    assert "methane[[bold]f[/]]" in flaretrace("evaluate", "-", input=json.dumps(body)).stdout


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (json.dumps(v05(AF=None)), "/inputs/AF: AF"),
        ("a: [", "-:"),
        ("a: .nan", "finite"),
        (json.dumps(v05(**{"\x1b": 1})), r"\x1b"),
    ],
)
def test_a_bad_request_is_a_message_and_status_1(text, message):
    result = flaretrace("evaluate", "-", input=text)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr
    assert "\x1b" not in result.stderr


def test_check_runs_the_examples_in_a_folder(folder):
    result = flaretrace("check", folder, "--coverage")
    assert (result.exit_code, result.stdout) == (0, "DEMO@01: 1 examples\n1 examples hold, 0 do not\n")


def test_check_reports_a_wrong_figure(folder):
    (folder / "demo.examples.yaml").write_text(EXAMPLES.replace("BE: 2100", "BE: 2101"))
    result = flaretrace("check", folder)
    assert result.exit_code == 1
    assert "demo.examples.yaml:5: One year: 2008 BE is 2100.0, not 2101" in result.stderr


@pytest.mark.parametrize("command", ["check", "serve"])
def test_a_bad_rule_file_stops_the_start(folder, command):
    (folder / "demo.yaml").write_text(VERSION.replace("BE - PE", "BE - gas"))
    result = flaretrace(command, env={"FLARETRACE_RULE_FOLDERS": str(folder)})
    assert result.exit_code == 1
    assert "demo.yaml:19: terms.ER.formula: BE is in tCO2e, but gas is in tCH4" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "status", "pattern"),
    [
        (("diff", "ACM0001@04", "ACM0001@05"), 0, r"methane_flared +changed +MD_flared = .* FE"),
        (("compare", ROOT / "examples/audit/compare.yaml"), 0, r"Global warming potential +\+"),
        (("rulings", ROOT / "examples/synthetic-site/request.yaml"), 0, r"flares_by_minute +whole_hours +-"),
        (("sensitivity", ROOT / "examples/audit/sensitivity.yaml"), 0, r"EL_IMP +input +120 MWh +-0.720 +-0.6"),
        (("claim", ROOT / "examples/audit/claim.yaml"), 3, r"first departs at BE_CH4 .* by 1,500 t"),
    ],
)
def test_the_audit_commands_print_tables(arguments, status, pattern):
    result = flaretrace(*arguments)
    assert result.exit_code == status
    assert re.search(pattern, result.stdout)


def test_a_name_that_the_console_cannot_encode_is_escaped(tmp_path):
    device = {"id": "meşale-1", "type": "open_flare", "inputs": {"methane": 100, "flare_efficiency": 0.5}}
    (tmp_path / "request.json").write_text(json.dumps(india({"devices": [device]})))
    command = [sys.executable, "-m", "flaretrace", "evaluate", tmp_path / "request.json"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert (done.returncode, rb"me\u015fale-1" in done.stdout) == (0, True)


def test_a_check_that_is_newer_than_a_files_format_only_warns_unless_it_is_strict(folder):
    """The forecast is worked out without the gas that its components name."""
    forecast = VERSION.replace("ex_post: {result: ER}", "ex_post: {result: ER}\n  ex_ante: {result: ER_forecast}")
    forecast += '  ER_forecast: {description: Forecast, unit: tCO2e, equation: "3", formula: 0 - PE}\n'
    example = "  - {name: Forecast, source: Less 50, expect: {emission_reductions: -50},\n"
    example += "     request: {mode: ex_ante, period: {start: 2008-01-01, end: 2008-12-31}, inputs: {PE: 50}}}\n"
    (folder / "demo.yaml").write_text(forecast)
    (folder / "demo.examples.yaml").write_text(EXAMPLES + example)
    plain, strict = flaretrace("check", folder), flaretrace("check", folder, "--strict")
    assert (plain.exit_code, plain.stdout.splitlines()[-1], strict.exit_code) == (0, "2 examples hold, 0 do not", 1)
    assert re.match(
        r"warning: .*demo.examples.yaml:11: Forecast: in 2008 the components come to no value", plain.stderr
    )
