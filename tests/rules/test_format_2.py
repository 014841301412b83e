"""A text with its wiring, and parts that keep their names to themselves."""

import textwrap

import pytest
from typer.testing import CliRunner

import flaretrace
from bodies import codes, value, year
from flaretrace.cli import app
from flaretrace.errors import RuleError
from flaretrace.rules.catalogue import load_catalogue

TEXT = """
format: 2
kind: methodology
id: DEMO
version: "1"
title: Demo
provenance: primary
programme: cdm
equations:
  "1": ER = 0.9 * MD * GWP_CH4
terms:
  ER: {description: Reductions, unit: tCO2e}
  MD: {description: Methane burnt, unit: tCH4, section: Monitoring}
"""
WIRING = """
format: 2
kind: wiring
id: DEMO
version: "1"
extends: site
modes: {ex_post: {result: ER, show: [uncredited_devices]}}
components: {baseline: [ER], project: []}
parameters:
  D_CH4: {description: Density, unit: tCH4/Nm3, value: 0.0007, section: Monitoring}
terms:
  MD: {formula: "sum(engines, methane_used)"}
  credited: {description: Credited, per: devices, formula: device.type == "engine", section: Monitoring}
  flare_eta: {description: Efficiency, per: [flares, minute], unit: fraction, value: 0, section: Monitoring}
"""
HALF = {"id": "e", "type": "engine", "inputs": {"methane": 100, "working_hours": 4392}}
STOPPED = "timestamp,flow (Nm3/h),ch4 (%),operating\n2008-01-01 00:00,100,50,1\n2008-01-01 01:00,100,50,0\n"


@pytest.fixture
def folder(tmp_path):
    def write(text=TEXT, wiring=WIRING, **others):
        for name, content in {"text": text, "wiring": wiring, **others}.items():
            (tmp_path / f"{name.replace('_', '.')}.yaml").write_text(textwrap.dedent(content))
        return tmp_path

    return write


def demo(rules, *devices):
    return flaretrace.evaluate(methodology="DEMO@1", period=year(2008), devices=devices, rules=rules).answer


def test_a_name_that_a_part_keeps_to_itself_is_free(folder):
    own = "  working_share: {description: Ours, unit: fraction, value: 0.1, section: Monitoring}\n"
    answer = demo(folder(wiring=WIRING.replace('"sum(', '"working_share * sum(') + own), HALF)
    assert answer["emission_reductions"] == pytest.approx(0.9 * 0.1 * 50 * 21)
    assert value(answer, "working_share_in_device_totals[e]") == 0.5


def test_a_provided_name_is_replaced_only_in_so_many_words(folder):
    own = "  methane_used: {description: Ours, per: devices, unit: tCH4, formula: methane, section: Monitoring}\n"
    with pytest.raises(RuleError, match=r"terms\.methane_used: device-totals has this name too.*`replaces`"):
        load_catalogue([folder(wiring=WIRING + own)])
    replaced = folder(wiring=WIRING + own + "replaces: [methane_used]\n")
    assert demo(replaced, HALF)["emission_reductions"] == pytest.approx(0.9 * 100 * 21)


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("wiring", "methane_used)", "methane * working_share)", "working_share is private to the part device-totals"),
        ("wiring", "  credited:", "  earns:", "credited is missing, and the part site requires it: Whether"),
        ("wiring", "MD: {", 'MD: {equation: "2", ', "wiring has no equation number of its own"),
        ("wiring", "MD: {", 'MD: {applies: "1", ', "needs `how`"),
        ("wiring", "MD: {", "MD: {unit: kgCH4, ", "the text's file states this already"),
        ("wiring", 'version: "1"', 'version: "2"', "no DEMO@2"),
        (
            "text",
            "section: Monitoring",
            "section: Monitoring, formula: 'count(devices, given(methane))'",
            "belongs in the wiring",
        ),
        ("text", "0.9 * MD", "0.9 * MX", r"text\.yaml:10: equations\.1: MX is not defined"),
        ("text", "terms:", '  "2": PE = 0\nterms:', "nothing runs it"),
        (
            "text",
            "0.9 * MD",
            "2204.62 [lb/t] * MD",
            r"it is 2204\.62262185\. If the text prints it so, write \[lb/t, rounded\]",
        ),
    ],
)
def test_a_fault_is_named(folder, file, old, new, words):
    with pytest.raises(RuleError, match=words):
        load_catalogue([folder(**{file: {"text": TEXT, "wiring": WIRING}[file].replace(old, new)})])


def test_one_run_reports_every_fault(folder):
    with pytest.raises(RuleError) as caught:
        load_catalogue([folder(TEXT.replace("0.9 * MD", "MX"), WIRING.replace("sum(engines", "sum(motors"))])
    assert [fault.term for fault in (caught.value, *caught.value.others)] == ["equations.1", "terms.MD.formula"]


def test_check_tests_the_components_and_the_ledger(folder):
    ledger = "ledger: {methane_destroyed: MD, oxidation: '0', baseline_methane: '0', gwp: GWP_CH4, displaced_electricity: '0',\n"
    ledger += "  displaced_heat: '0', displaced_gas: '0', project_emissions: '0', leakage: '0', cap: '0'}\n"
    examples = f"""
        format: 2
        kind: examples
        methodology: DEMO@1
        examples: [{{name: One, source: 0.9 x 50 x 21, request: {{period: {year(2008)}, devices: [{HALF}]}}, expect: {{credits: 945}}}}]
    """
    broken = folder(wiring=WIRING.replace("project: []", "project: [ER]") + ledger, demo_examples=examples)
    result = CliRunner().invoke(app, ["check", str(broken)])
    assert result.exit_code == 1
    assert "the components come to 0, and ER to 945" in result.output
    assert "the ledger comes to 1050, and ER to 945" in result.output


def test_check_warns_where_format_1_replaces_a_parts_term(tmp_path):
    (tmp_path / "old.yaml").write_text(
        '{format: 1, kind: methodology, id: OLD, version: "1", title: Old, provenance: primary, extends: ACM0001@05,\n'
        " terms: {Op: {description: Ours, per: [devices, hour], unit: '1', value: 1, section: Monitoring}}}"
    )
    result = CliRunner().invoke(app, ["check", str(tmp_path)])
    assert (result.exit_code, "replaces the Op of the part operation" in result.output) == (0, True)


def test_no_finding_says_that_credited_gas_earns_nothing(folder):
    engine = {"id": "e", "type": "engine", "readings": {"series": STOPPED, "step_seconds": 3600}}
    boiler = {"id": "b", "type": "boiler", "inputs": {"methane": 1}}
    assert {"gas_while_stopped", "device_not_credited"} <= codes(demo(folder(), engine, boiler))
    found = codes(demo(folder(wiring=WIRING.replace("engines, methane_used", "gas_users, methane")), engine, boiler))
    assert found & {"gas_while_stopped", "device_not_credited", "stopped_gas_credited"} == {"stopped_gas_credited"}


def test_a_kind_of_engine_earns_as_an_engine_and_a_folder_adds_words(tmp_path):
    (tmp_path / "vocabulary.yaml").write_text(
        "{format: 2, kind: vocabulary, device_types: {lean_burn: A lean-burn engine}, kind_of: {lean_burn: engine},\n"
        " words: {pl: {flow: przeplyw, engine: silnika}}}"
    )
    series = STOPPED.replace("flow", "Przeplyw silnika")
    devices = [
        HALF | {"type": "lean_burn"},
        {"id": "l", "type": "lean_burn", "readings": {"series": series, "step_seconds": 3600}},
    ]
    inputs = {"AF": 0, "EL_IMP": 0, "ET": 0}
    devices.append({"id": "m", "type": "main_meter", "inputs": {"methane": 101}})
    result = flaretrace.evaluate(
        methodology="ACM0001@05", period=year(2008), inputs=inputs, devices=devices, rules=tmp_path
    )
    assert result.emission_reductions == pytest.approx((50 + 50 * 0.0007168) * 21)
    assert not codes(result.answer) & {"column_assumed", "device_not_credited"}


def test_two_folders_may_define_one_unit_alike(tmp_path):
    units = ['{times: "0.00635029318", of: t}', '{times: "14", of: lb, aliases: [st]}', '{times: "15", of: lb}']
    for name, unit in zip("abc", units, strict=True):
        (tmp_path / name).mkdir()
        (tmp_path / name / "vocabulary.yaml").write_text(f"{{format: 1, kind: vocabulary, units: {{stone: {unit}}}}}")
    assert load_catalogue([tmp_path / "a", tmp_path / "b"]).vocabulary.units.conversion("st", "lb") == (14, 0)
    with pytest.raises(RuleError, match="defines it otherwise"):
        load_catalogue([tmp_path / "a", tmp_path / "c"])


def extending(body):
    head = "{format: 2, kind: methodology, id: OWN, version: '1', title: Own, provenance: primary, extends: ACM0001@05,"
    return f"{head} {body}}}"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"own": extending('equations: {"4": MD_flared = 0.5 * LFG_flare * w_CH4 * D_CH4}')},
            "has its old form in terms.MD_flared",
        ),
        (
            {"own": extending("terms: {MD_limit: {description: Ours, unit: tCH4, value: 1, section: X}}")},
            "has this name too",
        ),
        ({"wiring": WIRING.replace("D_CH4: {", "D: {")}, "D_CH4 is missing"),
        ({"wiring": WIRING.replace("tCH4/Nm3", "kgCH4/Nm3")}, "gives tCH4/kgCH4"),
        (
            {"wiring": WIRING + "ledger: {leakge: '0', gwp: GWP}"},
            "(?s)mean leakage.*GWP is not",
        ),
        ({"wiring": WIRING + "componets: {}"}, "Did you mean components"),
        ({"text": TEXT.replace("0.9 *", "0.907 [short_ton/tCO2e, rounded] *")}, "converts nothing"),
        ({"words": "{format: 2, kind: vocabulary, words: {pl: {flwo: przeplyw}}}"}, "Did you mean flow"),
    ],
)
def test_an_authors_slip_is_named(folder, changes, message):
    with pytest.raises(RuleError, match=message):
        load_catalogue([folder(**changes)])


def test_a_parts_symbol_is_printed_once_an_equation_has_it(folder):
    assert demo(folder(), HALF)["vintages"][0]["terms"]["GWP_CH4"]["role"] == "printed"
