"""The docs' own examples run, and their map of the code is true."""

import re
from pathlib import Path

from typer.testing import CliRunner

from flaretrace import __version__
from flaretrace.cli import app

ROOT = Path(__file__).parents[2]


def test_the_walk_through_shows_files_that_hold():
    folder, page = ROOT / "examples" / "own-version", (ROOT / "docs/guides/authors/add-a-version.md").read_text()
    assert set(re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)) == {path.read_text() for path in folder.iterdir()}
    result = CliRunner().invoke(app, ["check", "--strict", "--coverage", str(folder)])
    assert (result.exit_code, result.output.splitlines()[-1]) == (0, "4 examples hold, 0 do not")


def test_the_notebooks_example_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(
        re.search(r"```python\n(.*?)```", (ROOT / "docs/guides/integrators/library.md").read_text(), re.DOTALL)[1],
        names,
    )
    assert len(names["result"].terms) <= 70 < len(names["result"].all_terms)


def test_the_architecture_page_names_every_folder_and_shared_module():
    page, package = (ROOT / "docs/reference/architecture.md").read_text(), ROOT / "service" / "flaretrace"
    folders = {f"{path.parent.name}/" for path in package.glob("*/**/__init__.py") if "migrations" not in path.parts}
    modules = {path.name for folder in (package, package / "engine") for path in folder.glob("[!_]*.py")}
    assert [name for name in sorted(folders | modules) if f"{name}`" not in page] == []


def test_the_command_gives_its_version_and_the_methodologies():
    assert CliRunner().invoke(app, ["--version"]).output == f"flaretrace {__version__}\n"
    assert re.search(r"ACM0001@05 +primary", CliRunner().invoke(app, ["methodologies"]).output)
