"""The tutorial's protocol, changed as an author might change it, and loaded from memory."""

from functools import cache
from pathlib import Path

from flaretrace.rules.catalogue import build_catalogue, read_folder, shipped_folder
from flaretrace.rules.yaml_file import YamlFile

TUTORIAL = Path(__file__).parents[1] / "examples" / "own-version"
RELEASED = Path(__file__).parent / "fixtures" / "release-0.2.0" / "rules"
DENSITY = 0.000716
WORTH = 0.9 * 28
"""Of a tonne of methane destroyed."""


@cache
def _shipped():
    return read_folder(shipped_folder())


def with_files(texts):
    own = [YamlFile(name, text) for name, text in texts.items()]
    refs = {f"{file.data['id']}@{file.data['version']}" for file in own if "version" in file.data}
    return build_catalogue([*_shipped(), *own], only={*refs, "cdm", "vcs", "rggi", "ccts", "demo-registry"}, own=own)


def changed(*changes, folder=TUTORIAL):
    """Each change is a text that stands in the folder's files, and what replaces it."""
    texts = {path.name: path.read_text() for path in folder.iterdir()}
    for old, new in changes:
        assert any(old in text for text in texts.values()), old
        texts = {name: text.replace(old, new) for name, text in texts.items()}
    return with_files(texts)


def period_of(*devices, start="2026-01-01", end="2026-12-31", **inputs):
    period = {"start": start, "end": end}
    return {"methodology": "DEMO@01", "period": period, "inputs": {"PE": 0} | inputs, "devices": list(devices)}


def logged(kind, rows, header="flow (Nm3/h),ch4 (%),flame", name="a", start="2026-03-01 08"):
    """A row for each minute."""
    lines = [f"{start}:{minute:02},{','.join(map(str, row))}" for minute, row in enumerate(rows)]
    return {"id": name, "type": kind, "readings": {"series": "\n".join([f"timestamp,{header}", *lines])}}
