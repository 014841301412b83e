import pytest

from flaretrace.engine.rulebook import description
from flaretrace.rules.catalogue import load_for, read_folder, shipped_folder
from flaretrace.rules.documents import is_vocabulary
from flaretrace.rules.yaml_file import YamlFile

NUMBERS = {
    "AM0002@02": ("reconstructed", [f"u{n}" for n in range(1, 10)]),
    "AM0002@03": ("primary", [f"u{n}" for n in range(1, 10)]),
    "AM0003@03": ("reconstructed", range(1, 7)),
    "AM0003@04": ("primary", range(1, 7)),
    "ACM0001@04": ("reconstructed", ["1a", *range(1, 8)]),
    "ACM0001@05": ("primary", ["1a", *range(1, 8)]),
    "ACM0001@06": ("reconstructed", [1, 2, 3, 4, 6, 7, 8]),
    "ACM0001@07": ("primary", range(1, 13)),
    "ACM0001@19": ("secondary", range(1, 27)),
    "BM-WA03.002@1.0": ("primary", range(1, 27)),
    "VMR0016@1.0": ("secondary", range(1, 27)),
    "RGGI-LFG@MD": ("primary", []),
}


def test_the_versions_ship(catalogue):
    assert {ref for ref, program in catalogue.programs.items() if program.spec.kind == "methodology"} == set(NUMBERS)


@pytest.mark.parametrize("ref", NUMBERS)
def test_a_version_has_the_equations_of_its_text_and_no_others(catalogue, ref):
    program, (provenance, numbers) = catalogue.programs[ref], NUMBERS[ref]
    assert {equation["number"] for equation in description.equations(program)} - {None} == set(map(str, numbers))
    assert program.spec.provenance == provenance
    assert all((program.conditions, program.spec.duties))
    assert ref == "RGGI-LFG@MD" or all(
        (program.spec.boundary, program.spec.baseline_scenarios)
    )  # that text has neither


@pytest.mark.parametrize("ref", NUMBERS)
def test_results_can_never_be_supplied(catalogue, ref):
    supplied = {term.name for term in catalogue.programs[ref].terms.values() if term.supply}
    assert not supplied & {"ER", "ER_net", "BE", "PE", "MD_project", "F_CH4_PJ"}


def test_shipped_files_pass_the_checks_that_loading_spares_them():
    for file in read_folder(shipped_folder()):
        assert file.is_vetted
        assert is_vocabulary(YamlFile(file.name, file.text)) == (file.data["kind"] == "vocabulary")


@pytest.mark.parametrize(("ref", "programme"), [("ACM0001@05", None), ("VMR0016@1.0", "cdm"), ("TOOL04@02", None)])
def test_one_version_loads_alone_with_the_same_digest(catalogue, ref, programme):
    alone = load_for(ref, programme)
    assert list(alone.programs) == [ref]
    whole, own = ((c.programs[ref], c.programme(c.programs[ref], programme)) for c in (catalogue, alone))
    assert alone.digest(*own) == catalogue.digest(*whole)
