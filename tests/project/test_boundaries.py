import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from bodies import v05
from flaretrace.rules import syntax

ROOT = Path(__file__).parents[2]


def test_the_engine_knows_no_landfill():
    words = re.compile(r"CH4|CO2|LFG|GWP|ACM0|AM00|WA03|TOOL\d|methane|landfill|\bflares?\b|0\.000716", re.IGNORECASE)
    sources = [path for part in ("rules", "engine") for path in (ROOT / "service" / "flaretrace" / part).rglob("*.py")]
    assert len(sources) > 20
    assert [(path.name, words.findall(path.read_text())) for path in sources if words.search(path.read_text())] == []


def test_once_its_formulas_are_compiled_an_evaluation_parses_nothing_and_never_enters_sympy(evaluate):
    evaluate(v05(AF=0.1))
    entered = set()
    sys.setprofile(lambda frame, *_: entered.add(frame.f_code.co_filename))
    try:
        evaluate(v05())
    finally:
        sys.setprofile(None)
    assert any("evaluator" in name for name in entered)
    assert [name for name in entered if "sympy" in name or name == syntax.__file__] == []


@pytest.mark.slow
def test_a_wheel_carries_the_rules_and_works_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = "from flaretrace.rules.catalogue import *; print(shipped_folder(), len(load_catalogue().programs))"
    output = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path / "site", check=True, capture_output=True, text=True
    )
    folder, count = output.stdout.rsplit(maxsplit=1)
    assert Path(folder) == (tmp_path / "site" / "flaretrace" / "methodologies").resolve()
    assert int(count) > 10
