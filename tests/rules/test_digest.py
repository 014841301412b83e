import pytest

from flaretrace.rules.catalogue import build_catalogue, read_folder, shipped_folder
from flaretrace.rules.yaml_file import YamlFile

FILES = read_folder(shipped_folder())


def digest(catalogue):
    return catalogue.digest(catalogue.programs["ACM0001@07"], catalogue.programmes["cdm"])


def edited(name, old, new):
    (target,) = (file for file in FILES if file.name.replace("\\", "/").endswith(name))
    assert old in target.text
    files = [YamlFile(f.name, f.text.replace(old, new)) if f is target else f for f in FILES]
    return build_catalogue(files, only={"ACM0001@07", "AM0002@03", "cdm", "vcs"})


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("acm0001/07.yaml", "value: 0.8}", "value: 0.9}"),
        ("acm0001/05.yaml", "value: 0.0007168", "value: 0.000716"),
        ("tools/tool03-02.yaml", "diesel: 74.8", "diesel: 74.1"),
        ("vocabulary.yaml", 'TJ: {times: "1000", of: GJ}', 'TJ: {times: "1000", of: GJ, aliases: [terajoule]}'),
        ("programmes/cdm.yaml", "value: 25", "value: 28"),
    ],
)
def test_the_digest_covers_parents_tools_vocabulary_and_programme(catalogue, name, old, new):
    assert digest(edited(name, old, new)) != digest(catalogue)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("acm0001/07.yaml", "\n", "\r\n"),
        ("acm0001/07.yaml", "format: 2", "# a comment\nformat: 2"),
        ("am0002/03.yaml", "value: 0.000662", "value: 0.000663"),
        ("programmes/vcs.yaml", "value: 28", "value: 27"),
        ("words.yaml", "flow: flow, flows,", "flow: flow, flows, throughput,"),
        ("vocabulary.yaml", "scfm: scf/min,", "scfm: scf/min, scfpm: scf/min,"),
    ],
)
def test_layout_and_unrelated_files_leave_the_digest_alone(catalogue, name, old, new):
    assert digest(edited(name, old, new)) == digest(catalogue)
