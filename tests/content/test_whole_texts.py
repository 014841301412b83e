"""Every version can be ticked off: its file states its text whole, and the command and the API show it in order."""

import json
import re

import pytest
from typer.testing import CliRunner

from authors import with_files
from flaretrace.cli import app
from flaretrace.engine.rulebook import description
from worked_examples import VERSIONS

BY_REFERENCE = "VMR0016@1.0"
"""All that is known of it is that it is another text with other tools."""


@pytest.mark.parametrize("ref", [ref for ref in VERSIONS if ref != BY_REFERENCE])
def test_a_versions_own_file_states_its_text_whole(catalogue, ref):
    spec, file = catalogue.programs[ref].spec, catalogue.files[ref]
    assert "extends" not in file.data
    for section in ("equations", "conditions", "duties", "baseline_scenarios"):
        assert set(getattr(spec, section)) == set(file.data.get(section, {})), section
    assert not re.search(r": null\b", file.text)
    shown = description.whole_text(catalogue, catalogue.programs[ref])
    symbols = [*(symbol for equation in shown["equations"] for symbol in equation["symbols"]), *shown["other_symbols"]]
    listed = [name for section in ("terms", "inputs", "parameters") for name in file.data.get(section, {})]
    assert sorted(symbol["name"] for symbol in symbols) == sorted(listed)


def test_indias_file_has_no_device_and_no_symbol_of_the_earlier_versions(catalogue):
    assert re.findall(r"LFG_\w+|w_CH4|sum\((?!j,|hour,)|of: ", catalogue.files["BM-WA03.002@1.0"].text) == []


def test_the_api_gives_each_equation_with_the_symbols_that_it_brings_in(client):
    text = client.get("/v1/methodologies/ACM0001@04").json()["text"]
    assert [equation["number"] for equation in text["equations"]] == ["1", "1a", "2", "3", "4", "5", "6", "7"]
    fourth = text["equations"][4]
    assert fourth["formula"] == "MD_flared = LFG_flare * w_CH4 * D_CH4 * FE"
    assert [symbol["name"] for symbol in fourth["symbols"]] == ["LFG_flare", "w_CH4", "D_CH4", "FE"]
    assert fourth["symbols"][2]["values"][0]["value"] == 0.0007168
    parameters = client.get("/v1/methodologies/ACM0001@04/parameters").json()["parameters"]
    assert [parameter["name"] for parameter in parameters[:3]] == ["MD_reg", "GWP_CH4", "CEF_electricity"]


def test_a_folders_patch_is_shown_whole_and_in_order():
    patch = """{format: 2, kind: methodology, id: OWN, version: '1', title: Own, provenance: primary, extends: ACM0001@05,
      equations: {1a: EL = EL_EX_LFG - EL_IMP - EL_lost, 1b: EL_lost = 0.1 * EL_EX_LFG},
      terms: {EL_lost: {description: Lost, unit: MWh}}}"""
    rules = with_files({"own.yaml": patch})
    shown = description.whole_text(rules, rules.programs["OWN@1"])["equations"]
    assert [equation["number"] for equation in shown] == ["1", "1a", "1b", "2", "3", "4", "5", "6", "7"]
    assert [symbol["name"] for symbol in shown[1]["symbols"]] == ["EL_EX_LFG", "EL_IMP", "EL_lost"]


def test_the_command_prints_the_text_and_none_of_the_wiring(catalogue):
    for ref in catalogue.programs:
        result = CliRunner().invoke(app, ["show", ref])
        assert (result.exit_code, "given(" in result.output) == (0, False), ref
    output = CliRunner().invoke(app, ["show", "RGGI-LFG@MD"]).output
    assert re.search(r"(?s)= V \* M \* \(1 - OX\) \* GWP_CH4 / 2000 \[Regulation \.03D\].*= 0\.04246", output)
    assert json.loads(CliRunner().invoke(app, ["show", "ACM0001@06", "--json"]).output)["text"]["equations"]
    assert "Did you mean" in CliRunner().invoke(app, ["show", "ACM0001@5"]).stderr
