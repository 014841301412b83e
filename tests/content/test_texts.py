"""Each file has the equations that its text prints, and cites only places that its text has."""

import re

import pytest

from bodies import india, terms, v05
from flaretrace.engine.rulebook.description import equations
from flaretrace.rules.definitions import OUR_RULINGS


def upto(last, pattern="{}", first=1):
    return [pattern.format(number) for number in range(first, last + 1)]


PRINTED = {
    "AM0002@03": upto(9, "u{}"),
    "AM0003@04": upto(6),
    "ACM0001@05": ["1", "1a", *upto(7, first=2)],
    "ACM0001@07": upto(12),
    "BM-WA03.002@1.0": upto(26),
    "ACM0001@06": ["1", "2", "3", "4", "6", "7", "8"],
    "TOOL03@02": upto(4),
    "TOOL03@03": upto(4),
    "TOOL04@02": ["1"],
    "TOOL05@03": upto(8),
    "TOOL07@07": [*upto(11), "15", "16"],
    "TOOL27@06": upto(2),
    "TOOL04@06.0.1": upto(12),
    "TOOL05@01": ["1", "2", "4"],
    "TOOL06@01": upto(15),
    "TOOL06@04": upto(15),
    "TOOL08@03": upto(17),
    "TOOL12@01.1": ["1"],
}
"""As each text numbers them. Of TOOL05@01, TOOL07@07 and the deleted text behind ACM0001@06, those that are encoded."""
SAME_TEXT = {
    "AM0002@02": "AM0002@03",
    "AM0003@03": "AM0003@04",
    "ACM0001@04": "ACM0001@05",
    "VMR0016@1.0": "BM-WA03.002@1.0",
    "ACM0001@19": "BM-WA03.002@1.0",
}
EARLY = "Applicability|Baseline|Emission Reduction|Leakage|Monitoring [Mm]ethodology|Project Boundary"
LATER = (
    "Applicability|Procedure for the selection of the most plausible baseline scenario|Step [1-4]|Table [12]|Project Boundary"
    "|Additionality|Monitoring methodology|Determination of CEF_(elec|ther),BL"
)
TABLES = "Data and parameters (not )?monitored"
PLACES = {
    "AM0002@03": rf"{EARLY}|Additionality|Baseline Data|Footnote 3|ID 2\.([1-9]|10)|ID 3\.[12]",
    "AM0003@04": rf"{EARLY}|Additionality, step [1-4]|Conversion Factors|Footnote 5|ID ([1-9]|10|3\.1)|The note below the table",
    "ACM0001@05": f"{EARLY}|Additionality|Footnote [25]|ID ([1-9]|1[0-5])",
    "ACM0001@06": rf"{LATER}|Emission Reduction|Determination of CEF_elec,PR|ID ([1-9]|1\d|2[0-7])",
    "ACM0001@07": f"{LATER}|{TABLES}|Baseline emissions|Ex-ante estimation|Project emissions",
    "TOOL03@02": TABLES,
    "TOOL04@02": TABLES,
    "TOOL04@06.0.1": (
        f"{TABLES}|Scope and applicability|Table [1-5]( and the text below it)?|Procedure to determine methane emissions from the SWDS"
        "|Determining the (amounts of waste types|fraction of DOC that decomposes|model correction factor)"
    ),
    "TOOL05@01": (
        f"{TABLES}|Scope, applicability and parameters|Option [AB][12]"
        "|Determination of the emission factor for electricity generation"
    ),
    "TOOL05@03": "Option [AB][12]|Determination of the emission factor for electricity generation",
    "TOOL06@01": "Scope and applicability|Step [1-7]|Table 1|Data and parameters to be monitored",
    "TOOL07@01.1": "Step 6",
    "TOOL09@03": "Appendix(, table [1-3]|, tables 2 and 3)?",
    "TOOL02@02.2": "Scope and applicability|Methodology procedure|Step [1-4]|Footnote 6",
    "RGGI-LFG@MD": r"Regulation \.0(2[BCDF]|3[BDEF])(\(\d\)( and \(\d\))?)?",
    "2006 IPCC Guidelines": r"Volume 5, Table 3\.3",
    "IPCC 2006 Guidelines, volume 2": r"Table 1\.[24]",
}
NUMBERED = {
    "BM-WA03.002@1.0": {"paragraph": 70, "parameter table": 20, "table": 3, "footnote": 4},
    "TOOL06@04": {"paragraph": 41, "data / parameter table": 11, "table": 1, "footnote": 3, "step": 3},
    "TOOL01@07": {"paragraph": 65, "figure": 1},
    "TOOL03@03": {"data / parameter table": 5},
    "TOOL05@03": {"paragraph": 37, "data / parameter table": 12},
    "TOOL07@07": {"paragraph": 107, "data / parameter table": 30, "appendix": 4},
    "TOOL24@03.1": {"paragraph": 18},
    "TOOL27@06": {"paragraph": 29},
}
"""The last of each kind of place."""


def citations(program):
    for term in (term for term in program.terms.values() if not term.fact):
        yield from (term.citation.source, *(check.citation.source for check in term.checks))
        if term.monitoring and term.monitoring.table:
            yield {"document": term.listed_in, "section": term.monitoring.table}
    yield from (rule.citation.source for _, rule, _ in program.rules())
    yield from (cited.citation.source for cited in (*program.conditions.values(), *program.calls))
    spec = program.spec
    own = [*(duty.table for duty in spec.duties.values()), *(case.section for case in spec.baseline_scenarios.values())]
    yield from (
        {"document": program.ref, "section": place}
        for place in (*own, spec.boundary and spec.boundary.section)
        if place
    )


def exists(source, program, catalogue):
    document, section = SAME_TEXT.get(source["document"], source["document"]), source.get("section")
    if number := source.get("equation"):
        return number in (PRINTED | {"TOOL07@01.1": ["13"]})[document]
    if document == OUR_RULINGS:
        return section in program.rulings
    if section is None or document in catalogue.programmes:
        return document in catalogue.files and (section is None or section in catalogue.programmes[document].terms)
    if document not in NUMBERED or re.fullmatch(PLACES.get(document, ""), section):
        return bool(re.fullmatch(PLACES[document], section))
    kind = None
    for words, number in re.findall(r"([a-z/ ]*?)s? (\d+)", re.sub(r"\(\w+\)|\b(and|to)\b", "", section.lower())):
        kind = words.strip() or kind
        if int(number) > NUMBERED[document][kind]:
            return False
    return kind is not None


def test_each_version_numbers_the_equations_of_its_text_once_and_in_order(catalogue):
    for ref, program in catalogue.programs.items():
        printed = PRINTED.get(SAME_TEXT.get(ref, ref), [])
        assert [info["number"] for info in equations(program) if info["number"]] == printed, ref
        if program.spec.provenance == "primary":
            assert list(catalogue.files[ref].data.get("equations", {})) == printed, ref


def test_every_citation_names_a_place_that_exists(catalogue):
    programs = (*catalogue.programs.values(), *catalogue.programmes.values())
    assert {
        (p.ref, *source.values()) for p in programs for source in citations(p) if not exists(source, p, catalogue)
    } == set()


def test_a_supplied_term_cites_its_text_and_the_gwp_its_programme(evaluate):
    trace = terms(evaluate(v05()))
    assert trace["PE_flare"]["source"] == {"document": "ACM0001@05", "section": "ID 5"}
    assert trace["GWP_CH4"]["source"]["document"] == "cdm"


def test_wiring_says_which_equation_it_applies(catalogue):
    fourth = [info for info in equations(catalogue.programs["ACM0001@05"]) if info["term"] == "MD_flared"]
    assert [(e["number"], e["applies"], e["role"], bool(e["how"])) for e in fourth] == [
        ("4", None, "printed", False),
        (None, "4", "support", True),
    ]


@pytest.mark.parametrize("route", ["evaluations", "calculations"])
def test_the_printed_view_joins_across_support_terms(client, route):
    body = india(
        {"devices": [{"id": "f", "type": "enclosed_flare", "inputs": {"methane": 100, "flare_efficiency": 0.9}}]}
    )
    whole, printed = (
        terms(client.post(f"/v1/{route}?trace={trace}", json=body).json()) for trace in ("true", "printed")
    )
    assert {key: term["value"] for key, term in printed.items()} == {
        k: t["value"] for k, t in whole.items() if t["role"] != "support"
    }
    assert whole["PE_flare"]["depends_on"] == ["PE_flare_device[f]"]
    assert printed["PE_flare"]["depends_on"] == ["methane[f]", "flare_efficiency[f]", "GWP_CH4"]
